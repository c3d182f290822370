/* Images that this library owns: RGB888, in one block with their pixels behind them. */
#ifndef DW_ASSETS_PICTURE_H
#define DW_ASSETS_PICTURE_H

#include "assets/file.h"
#include <dispwire/assets.h>

#define DW_CUT_OFF "the file is cut off"

enum {
    DW_RGB_BYTES = 3,
    DW_RGBA_BYTES = 4,
};

/* Opens a public call that makes one image from another. */
dispwire_status dw_picture_enter(dispwire_assets *assets, const dispwire_image *source,
                                 dispwire_image **image);

dispwire_status dw_picture_check_sides(const char *name, int64_t width, int64_t height,
                                       dw_error *error);
/* Checks the sides, and refuses a large picture whose file is under `least_bytes` long. */
dispwire_status dw_picture_check_claim(const dw_file *file, int64_t width, int64_t height,
                                       uint64_t least_bytes, dw_error *error);

static inline dispwire_status dw_picture_damaged(const dw_file *file, const char *format, size_t at,
                                                 const char *reason, dw_error *error)
{
    return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: damaged %s near byte %zu: %s", file->name,
                   format, at, reason);
}

/* Finds a cut-off file before it costs time and memory: `end_mark` must come after byte `from`. */
dispwire_status dw_picture_check_end(const dw_file *file, const char *format, size_t from,
                                     const char *end_mark, dw_error *error);

/* Refuses a size past the limit. With DW_RGBA_BYTES, fill it and then dw_picture_flatten() it. */
dispwire_status dw_picture_new(const char *name, int64_t width, int64_t height, size_t pixel_bytes,
                               dispwire_image **image, dw_error *error);
uint8_t *dw_picture_row(dispwire_image *image, int y);
void dw_picture_fill(dispwire_image *image, dispwire_color color);
/* Lays straight RGBA over the background. The block may move. */
dispwire_image *dw_picture_flatten(dispwire_image *image, dispwire_color background);

/* 0 is red. */
static inline uint8_t dw_color_channel(dispwire_color color, int index)
{
    return (uint8_t)(color >> (16 - 8 * index));
}

/* Lays one pixel over the background. `rgb` may overlap `rgba` from below. */
static inline void dw_picture_blend(uint8_t *rgb, const uint8_t *rgba, dispwire_color background)
{
    int alpha = rgba[DW_RGB_BYTES];

    for (int c = 0; c < DW_RGB_BYTES; c++)
        rgb[c] =
            (uint8_t)((rgba[c] * alpha + dw_color_channel(background, c) * (255 - alpha) + 127) /
                      255);
}

/* 0 to `max` onto 0 to 255, rounded. */
static inline uint8_t dw_sample_to_byte(uint32_t sample, uint32_t max)
{
    return (uint8_t)(max == UINT8_MAX ? sample : ((uint64_t)sample * UINT8_MAX + max / 2) / max);
}

#endif
