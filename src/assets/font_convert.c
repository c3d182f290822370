/* Converting a font, and looking at the result. */
#include "assets/context.h"
#include "assets/font_format.h"
#include "base/sized.h"

#include <stdlib.h>

enum {
    CHART_COLUMNS = 16,
    WIDE_CHART_COLUMNS = 64,
    CHART_MAX_SIDE = 2048,
    CHART_GAP = 2,
};

static dispwire_status open_charset(dw_conversion *job)
{
    const char *asked = job->options->charset;
    const char *charset = asked ? asked : job->font->charset;

    if (job->options->format > DISPWIRE_FONT_FORMAT_OGUS_8BIT) {
        if (asked)
            return dw_fail(job->error, DISPWIRE_ERROR_ARGUMENT,
                           "a double-byte format has its own character set, so not '%s'", asked);
        charset = dw_ogus_font_charset(job->options->format);
    }
    if (charset && *charset && !dw_recoder_open(&job->recoder, charset, true))
        return dw_fail(job->error, asked ? DISPWIRE_ERROR_ARGUMENT : DISPWIRE_ERROR_UNSUPPORTED,
                       "iconv does not know the character set '%s'; 'iconv -l' lists them",
                       charset);
    return DISPWIRE_OK;
}

dispwire_status dispwire_font_convert(dispwire_assets *assets, dispwire_font *font,
                                      const dispwire_font_options *options,
                                      dispwire_font_file **file)
{
    dispwire_font_options taken;

    if (file)
        *file = NULL;
    DW_TRY(dw_assets_enter(assets, font && options && file));
    if (!dw_sized_read(&taken, options) ||
        (unsigned)taken.format > DISPWIRE_FONT_FORMAT_OGUS_UNICODE)
        return dw_fail(&assets->error, DISPWIRE_ERROR_ARGUMENT,
                       "dispwire_font_options has a wrong size or format");
    dw_conversion job = {.font = font, .options = &taken, .error = &assets->error};
    DW_TRY(open_charset(&job));
    dispwire_status status = taken.format == DISPWIRE_FONT_FORMAT_ORBITAL
                                 ? dw_orbital_font_write(&job)
                                 : dw_ogus_font_write(&job);
    dw_recoder_close(&job.recoder);
    if (status == DISPWIRE_OK)
        *file = job.file;
    else
        free(job.file);
    return status;
}

dispwire_status dispwire_font_preview(dispwire_assets *assets, const dispwire_font_file *file,
                                      dispwire_image **image)
{
    dw_sheet sheet;

    if (image)
        *image = NULL;
    DW_TRY(dw_assets_enter(assets, file && image));
    bool (*pixel)(const dispwire_font_file *, int, int, int) =
        file->format == DISPWIRE_FONT_FORMAT_ORBITAL ? dw_orbital_font_pixel : dw_ogus_font_pixel;
    int step_x = file->width + CHART_GAP;
    int step_y = file->height + CHART_GAP;
    int columns = file->format > DISPWIRE_FONT_FORMAT_OGUS_8BIT
                      ? dw_min(WIDE_CHART_COLUMNS, CHART_MAX_SIDE / step_x)
                      : dw_min(CHART_COLUMNS, file->count);
    int rows = dw_min((file->count + columns - 1) / columns, (CHART_MAX_SIDE - CHART_GAP) / step_y);

    DW_TRY(dw_sheet_new(CHART_GAP + columns * step_x, CHART_GAP + rows * step_y, &sheet, image,
                        &assets->error));
    for (int i = 0; i < dw_min(file->count, rows * columns); i++)
        for (int y = 0; y < file->height; y++)
            for (int x = 0; x < file->width; x++)
                if (pixel(file, i, x, y))
                    dw_sheet_set(sheet, CHART_GAP + i % columns * step_x + x,
                                 CHART_GAP + i / columns * step_y + y);
    return DISPWIRE_OK;
}
