#include "arguments.h"
#include "commands.h"
#include "panel.h"
#include "words.h"

#include <limits.h>
#include <string.h>
#include <sys/stat.h>

enum {
    AWAY_MS = 200
};

typedef struct style {
    dispwire_dither dither;
    dispwire_fit fit;
    dispwire_color background;
} style;

static cli_result read_style(const cli_context *cli, style *to)
{
    static const struct {
        const char *name;
        dispwire_fit fit;
    } fits[] = {
        {"shrink", DISPWIRE_FIT_SHRINK}, {"contain", DISPWIRE_FIT_CONTAIN},
        {"cover", DISPWIRE_FIT_COVER},   {"stretch", DISPWIRE_FIT_STRETCH},
        {"none", DISPWIRE_FIT_NONE},
    };
    const char *fit = cli_value(cli, "--fit");
    const char *background = cli_value(cli, "--background");
    words line;

    *to = (style){.fit = DISPWIRE_FIT_SHRINK, .background = DISPWIRE_WHITE};
    if (fit) {
        words_start(&line, fit, strlen(fit));
        int row = WORDS_ROW(&line, "fit", fits);
        if (!words_finish(&line))
            return cli_fail(CLI_MISUSED, "--fit: %s", line.complaint);
        to->fit = fits[row].fit;
    }
    if (background) {
        words_start(&line, background, strlen(background));
        to->background = words_color(&line, NULL);
        if (!words_finish(&line))
            return cli_fail(CLI_MISUSED, "--background: %s", line.complaint);
    }
    return cli_dither_value(cli, &to->dither);
}

static cli_result make_frame(const cli_context *cli, const dispwire_image *image, const style *how,
                             dispwire_image **frame)
{
    const dispwire_info *info = dispwire_get_info(cli->lcd);
    dispwire_image *scaled;
    dispwire_status status = dispwire_assets_scale_image(cli->assets, image, info->width,
                                                         info->height, how->fit, &scaled);

    if (status == DISPWIRE_OK)
        status = dispwire_assets_center_image(cli->assets, scaled, info->width, info->height,
                                              how->background, frame);
    dispwire_assets_free_data(scaled);
    return cli_check_assets(cli, status);
}

static bool is_away(const cli_context *cli, dispwire_status status)
{
    return status == DISPWIRE_ERROR_DISCONNECTED && dispwire_get_info(cli->lcd)->reconnect;
}

/* With reconnect=on a panel that is away is waited for. */
static dispwire_status present_and_flush(const cli_context *cli, const dispwire_image *frame)
{
    for (bool warned = false;; warned = true) {
        (void)dispwire_present(cli->lcd, frame); /* its failure is the flush's too */

        dispwire_status status = dispwire_flush(cli->lcd);

        if (!is_away(cli, status))
            return status;
        if (!warned)
            cli_say("warning: %s; waiting for the panel", dispwire_error_message(cli->lcd));
        (void)dispwire_sleep(cli->lcd, AWAY_MS);
        (void)dispwire_flush(cli->lcd); /* drops the failures of that wait */
    }
}

static cli_result present(const cli_context *cli, const char *path, const dispwire_image *image,
                          const style *how)
{
    dispwire_image *frame = NULL;

    CLI_TRY(make_frame(cli, image, how, &frame));
    dispwire_status status = present_and_flush(cli, frame);
    dispwire_assets_free_data(frame);
    if (status != DISPWIRE_OK)
        cli_say("%s: %s", path, dispwire_error_message(cli->lcd));
    return cli_result_of(status);
}

/* A pipe can be read only once, so it is not read ahead. */
static cli_result check_ahead(const cli_context *cli, const char *path)
{
    struct stat about;
    dispwire_image *image;

    if (stat(path, &about) == 0 && S_ISFIFO(about.st_mode))
        return CLI_OK;
    CLI_TRY(cli_check_assets(
        cli, dispwire_assets_read_image(cli->assets, path, DISPWIRE_WHITE, &image)));
    dispwire_assets_free_data(image);
    return CLI_OK;
}

static cli_result show(cli_context *cli, const char *path, const style *how)
{
    dispwire_image *image;

    CLI_TRY(cli_check_assets(
        cli, dispwire_assets_read_image(cli->assets, path, how->background, &image)));
    cli_result result = cli_open(cli);
    if (result == CLI_OK)
        result = cli_check(cli, dispwire_set_dither(cli->lcd, how->dither));
    if (result == CLI_OK)
        result = present(cli, path, image, how);
    dispwire_assets_free_data(image);
    return result;
}

static cli_result run(cli_context *cli)
{
    style how;
    int delay_ms = 0;

    CLI_TRY(read_style(cli, &how));
    CLI_TRY(cli_number_value(cli, "--delay", 0, &delay_ms));
    for (int i = 1; i < cli->operand_count; i++)
        CLI_TRY(check_ahead(cli, cli->operands[i]));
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
               "All are checked before anything is sent.\n",
    .examples = "  dispwire -d orbital:/dev/ttyUSB0 show logo.png\n"
                "  dispwire -d ilcd:/dev/ttyUSB0 show --fit contain --background black photo.jpg\n"
                "  dispwire -d glcm21:/dev/ttyS1 show --dither ordered --delay 500 frames/*.png\n",
    .options = {{"--fit", "HOW", "shrink (the default), contain, cover, stretch or none", NULL},
                {"--background", "COLOR", "for margins and transparency; white by default", NULL},
                CLI_DITHER_OPTION,
                {"--delay", "MS", "wait this long between pictures", NULL}},
    .min_operands = 1,
    .max_operands = INT_MAX,
    .has_screen = true,
    .run = run,
};
