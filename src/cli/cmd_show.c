#include "arguments.h"
#include "commands.h"
#include "panel.h"

#include <limits.h>
#include <sys/stat.h>

static cli_result read_image(const cli_context *cli, const char *path, dispwire_image **image)
{
    return cli_check_assets(cli,
                            dispwire_assets_read_image(cli->assets, path, DISPWIRE_WHITE, image));
}

static cli_result present(const cli_context *cli, const char *path, const dispwire_image *image)
{
    const dispwire_info *info = dispwire_get_info(cli->lcd);
    dispwire_image *frame;

    if (image->width > info->width || image->height > info->height)
        cli_say("%s is %dx%d and the screen %dx%d, so its edges are cut off", path, image->width,
                image->height, info->width, info->height);
    CLI_TRY(
        cli_check_assets(cli, dispwire_assets_center_image(cli->assets, image, info->width,
                                                           info->height, DISPWIRE_WHITE, &frame)));
    dispwire_status status = dispwire_present(cli->lcd, frame);
    dispwire_assets_free_data(frame);
    if (status == DISPWIRE_OK)
        status = dispwire_flush(cli->lcd);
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
    CLI_TRY(read_image(cli, path, &image));
    dispwire_assets_free_data(image);
    return CLI_OK;
}

static cli_result show(cli_context *cli, const char *path, dispwire_dither dither)
{
    dispwire_image *image;

    CLI_TRY(read_image(cli, path, &image));
    cli_result result = cli_open(cli);
    if (result == CLI_OK)
        result = cli_check(cli, dispwire_set_dither(cli->lcd, dither));
    if (result == CLI_OK)
        result = present(cli, path, image);
    dispwire_assets_free_data(image);
    return result;
}

static cli_result run(cli_context *cli)
{
    dispwire_dither dither;
    int delay_ms = 0;

    CLI_TRY(cli_dither_value(cli, &dither));
    CLI_TRY(cli_number_value(cli, "--delay", 0, &delay_ms));
    for (int i = 1; i < cli->operand_count; i++)
        CLI_TRY(check_ahead(cli, cli->operands[i]));
    for (int i = 0; i < cli->operand_count; i++) {
        if (i > 0 && delay_ms > 0)
            CLI_TRY(cli_check(cli, dispwire_sleep(cli->lcd, delay_ms)));
        CLI_TRY(show(cli, cli->operands[i], dither));
    }
    return CLI_OK;
}

const cli_command cli_show = {
    .name = "show",
    .usage = "-d SPEC show [--dither METHOD] [--delay MS] IMAGE...",
    .summary = "show pictures, each in turn",
    .details = "Shows PNG files in turn, sending what differs from the one before. A picture of\n"
               "another size is centred on white. All are checked before anything is sent.\n",
    .examples = "  dispwire -d orbital:/dev/ttyUSB0 show logo.png\n"
                "  dispwire -d glcm21:/dev/ttyS1 show --dither ordered --delay 500 frames/*.png\n",
    .options = {CLI_DITHER_OPTION, {"--delay", "MS", "wait this long between pictures", NULL}},
    .min_operands = 1,
    .max_operands = INT_MAX,
    .run = run,
};
