#include "picture_fit.h"
#include "words.h"

#include <string.h>
#include <sys/stat.h>

cli_result cli_read_fit(const cli_context *cli, picture_fit *how)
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

    *how = (picture_fit){.fit = DISPWIRE_FIT_SHRINK, .background = DISPWIRE_WHITE};
    if (fit) {
        words_start(&line, fit, strlen(fit));
        int row = WORDS_ROW(&line, "fit", fits);
        if (!words_finish(&line))
            return cli_fail(CLI_MISUSED, "--fit: %s", line.complaint);
        how->fit = fits[row].fit;
    }
    if (background) {
        words_start(&line, background, strlen(background));
        how->background = words_color(&line, NULL);
        if (!words_finish(&line))
            return cli_fail(CLI_MISUSED, "--background: %s", line.complaint);
    }
    return cli_dither_value(cli, &how->dither);
}

cli_result cli_check_pictures(const cli_context *cli, int first)
{
    for (int i = first; i < cli->operand_count; i++) {
        struct stat about;
        dispwire_image *image;

        /* A pipe can be read only once, so it is not read ahead. */
        if (stat(cli->operands[i], &about) == 0 && S_ISFIFO(about.st_mode))
            continue;
        CLI_TRY(cli_check_assets(cli, dispwire_assets_read_image(cli->assets, cli->operands[i],
                                                                 DISPWIRE_WHITE, &image)));
        dispwire_assets_free_data(image);
    }
    return CLI_OK;
}

cli_result cli_fit_picture(const cli_context *cli, const picture_fit *how, dispwire_image **image)
{
    const dispwire_info *info = dispwire_get_info(cli->lcd);
    dispwire_image *scaled;

    if ((*image)->width == info->width && (*image)->height == info->height)
        return CLI_OK;
    dispwire_status status = dispwire_assets_scale_image(cli->assets, *image, info->width,
                                                         info->height, how->fit, &scaled);

    dispwire_assets_free_data(*image);
    *image = NULL;
    if (status == DISPWIRE_OK)
        status = dispwire_assets_center_image(cli->assets, scaled, info->width, info->height,
                                              how->background, image);
    dispwire_assets_free_data(scaled);
    return cli_check_assets(cli, status);
}
