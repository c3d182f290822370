/* A caller's image into a panel's pixels. */
#ifndef DW_GFX_CONVERT_H
#define DW_GFX_CONVERT_H

#include "base/error.h"
#include "gfx/surface.h"

typedef struct dw_converter {
    const dispwire_image *image;
    int x, y; /* where the image's corner is on the screen */
    dispwire_dither dither;
    int16_t *errors; /* for diffusion: dw_converter_errors() of them, zero before the first row */
} dw_converter;

static inline size_t dw_converter_errors(int width)
{
    return (size_t)width + 1;
}

dispwire_status dw_image_check(const dispwire_image *image, dw_error *error);
dispwire_color dw_image_color(const dispwire_image *image, int x, int y);

/* `rect` lies within image and surface. A picture may come in bands, from the top down. */
void dw_convert(const dw_converter *converter, dw_rect rect, dw_surface *surface);

#endif
