#include "commands.h"
#include "panel.h"
#include "picture_fit.h"

#include <limits.h>

enum {
    AWAY_MS = 200
};

static bool is_away(const cli_context *cli, dispwire_status status)
{
    return status == DISPWIRE_ERROR_DISCONNECTED && dispwire_get_info(cli->lcd)->reconnect;
}

static dispwire_status send_exact(dispwire_display *lcd, const dispwire_image *frame)
{
    (void)dispwire_present(lcd, frame); /* its failure is the flush's too */
    return dispwire_flush(lcd);
}

/* Where a presented frame is refused, a submitted one becomes the nearest picture that fits. */
static dispwire_status send_nearest(dispwire_display *lcd, const dispwire_image *frame)
{
    dispwire_status status = dispwire_set_quality(lcd, DISPWIRE_QUALITY_EXACT);

    if (status == DISPWIRE_OK)
        status = dispwire_submit(lcd, frame);
    return status == DISPWIRE_OK ? dispwire_flush(lcd) : status;
}

/* With reconnect=on a panel that is away is waited for. */
static dispwire_status send_patiently(const cli_context *cli, const dispwire_image *frame,
                                      dispwire_status (*send)(dispwire_display *,
                                                              const dispwire_image *))
{
    for (bool warned = false;; warned = true) {
        dispwire_status status = send(cli->lcd, frame);

        if (!is_away(cli, status))
            return status;
        if (!warned)
            cli_say("warning: %s; waiting for the panel", dispwire_error_message(cli->lcd));
        (void)dispwire_sleep(cli->lcd, AWAY_MS);
        (void)dispwire_flush(cli->lcd); /* drops the failures of that wait */
    }
}

static cli_result send_frame(const cli_context *cli, const char *path, const dispwire_image *frame)
{
    dispwire_status status = send_patiently(cli, frame, send_exact);

    if (status == DISPWIRE_ERROR_NO_SPACE && !cli_value(cli, "--exact")) {
        status = send_patiently(cli, frame, send_nearest);
        if (status == DISPWIRE_OK)
            cli_say("warning: %s: too detailed for the panel's memory, so it shows the nearest "
                    "picture that fits",
                    path);
    }
    if (status != DISPWIRE_OK)
        cli_say("%s: %s", path, dispwire_error_message(cli->lcd));
    return cli_result_of(status);
}

static cli_result show(cli_context *cli, const char *path, const picture_fit *how)
{
    dispwire_image *image;

    CLI_TRY(cli_check_assets(
        cli, dispwire_assets_read_image(cli->assets, path, how->background, &image)));
    cli_result result = cli_open(cli);
    if (result == CLI_OK)
        result = cli_check(cli, dispwire_set_dither(cli->lcd, how->dither));
    if (result == CLI_OK)
        result = cli_fit_picture(cli, how, &image);
    if (result == CLI_OK)
        result = send_frame(cli, path, image);
    dispwire_assets_free_data(image);
    return result;
}

static cli_result run(cli_context *cli)
{
    picture_fit how;
    int delay_ms = 0;

    CLI_TRY(cli_read_fit(cli, &how));
    CLI_TRY(cli_number_value(cli, "--delay", 0, &delay_ms));
    CLI_TRY(cli_check_pictures(cli, 1));
    for (int i = 0; i < cli->operand_count; i++) {
        dispwire_status status = i && delay_ms ? dispwire_sleep(cli->lcd, delay_ms) : DISPWIRE_OK;

        if (!is_away(cli, status))
            CLI_TRY(cli_check(cli, status));
        CLI_TRY(show(cli, cli->operands[i], &how));
    }
    return CLI_OK;
}

const cli_command cli_show = {
    .name = "show",
    .usage = "-d SPEC show [OPTION...] IMAGE...",
    .summary = "show pictures, each in turn",
    .details = "Shows PNG, JPEG, BMP and PNM files in turn, sending what differs from the one\n"
               "before. A picture is centred, and scaled down if it is larger than the screen.\n"
               "All are checked before anything is sent. Where the panel cannot hold a picture,\n"
               "it shows the nearest one that it can, and there is a warning.\n",
    .examples = "  dispwire -d orbital:/dev/ttyUSB0 show logo.png\n"
                "  dispwire -d ilcd:/dev/ttyUSB0 show --fit contain --background black photo.jpg\n"
                "  dispwire -d glcm21:/dev/ttyS1 show --dither ordered --delay 500 frames/*.png\n",
    .options = {{"--exact", NULL, "fail on a picture that the panel cannot hold", NULL},
                CLI_FIT_OPTIONS,
                {"--delay", "MS", "wait this long between pictures", NULL}},
    .min_operands = 1,
    .max_operands = INT_MAX,
    .has_screen = true,
    .run = run,
};
