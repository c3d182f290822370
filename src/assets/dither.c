/* The conversion that a mono panel's driver makes, into an image. */
#include "assets/context.h"
#include "assets/picture.h"
#include "gfx/convert.h"

#include <stdlib.h>

static void convert_row(const dw_converter *converter, int y, uint8_t *bits)
{
    uint32_t words[DISPWIRE_IMAGE_MAX_SIDE / 32] = {0};
    dw_surface row = {.area = {0, y, converter->image->width, 1}, .mono = true, .words = words};

    dw_convert(converter, row.area, &row);
    for (int x = 0; x < row.area.width; x++)
        bits[x / 8] |= (uint8_t)(dw_surface_get(&row, x, y) << (7 - x % 8));
}

dispwire_status dispwire_assets_dither_image(dispwire_assets *assets, const dispwire_image *source,
                                             dispwire_dither dither, dispwire_image **image)
{
    DW_TRY(dw_picture_enter(assets, source, image));
    if ((unsigned)dither > DISPWIRE_DITHER_DIFFUSION)
        return dw_fail(&assets->error, DISPWIRE_ERROR_ARGUMENT,
                       "the dithering method, %d, is unknown", (int)dither);

    size_t stride = ((size_t)source->width + 7) / 8;
    int16_t *errors = calloc(dw_converter_errors(source->width), sizeof *errors);
    dispwire_image *mono = errors ? calloc(1, sizeof *mono + stride * source->height) : NULL;
    if (mono) {
        *mono = (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, source->width, source->height,
                                               stride, mono + 1);
        for (int y = 0; y < source->height; y++)
            convert_row(&(dw_converter){source, 0, 0, dither, errors}, y, dw_picture_row(mono, y));
    }
    free(errors);
    *image = mono;
    return mono ? DISPWIRE_OK : dw_out_of_memory(&assets->error);
}
