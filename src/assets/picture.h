/* Images that this library owns: RGB888, in one block with their pixels behind them. */
#ifndef DW_ASSETS_PICTURE_H
#define DW_ASSETS_PICTURE_H

#include "assets/file.h"

enum {
    DW_RGB_BYTES = 3,
    DW_RGBA_BYTES = 4,
};

/* Refuses a size past the limit. With DW_RGBA_BYTES, fill it and then dw_picture_flatten() it. */
dispwire_status dw_picture_new(const char *name, int64_t width, int64_t height, size_t pixel_bytes,
                               dispwire_image **image, dw_error *error);
uint8_t *dw_picture_row(dispwire_image *image, int y);
/* Lays straight RGBA over the background. The block may move. */
dispwire_image *dw_picture_flatten(dispwire_image *image, dispwire_color background);

#endif
