#include "assets/picture.h"
#include "assets/context.h"
#include "gfx/convert.h"

#include <stdlib.h>

dispwire_status dw_picture_new(const char *name, int64_t width, int64_t height, size_t pixel_bytes,
                               dispwire_image **image, dw_error *error)
{
    if (width < 1 || height < 1 || width > DISPWIRE_IMAGE_MAX_SIDE ||
        height > DISPWIRE_IMAGE_MAX_SIDE)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: %lldx%lld pixels, but each side must be 1 to %d", name,
                       (long long)width, (long long)height, DISPWIRE_IMAGE_MAX_SIDE);
    size_t stride = (size_t)width * pixel_bytes;
    *image = malloc(sizeof **image + stride * (size_t)height);
    if (!*image)
        return dw_fail(error, DISPWIRE_ERROR_NO_MEMORY, "%s: out of memory", name);
    **image = (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB888, (int)width, (int)height,
                                             stride, *image + 1);
    return DISPWIRE_OK;
}

uint8_t *dw_picture_row(dispwire_image *image, int y)
{
    return (uint8_t *)(image + 1) + (size_t)y * image->stride;
}

static uint8_t channel(dispwire_color color, int index)
{
    return (uint8_t)(color >> (16 - 8 * index));
}

dispwire_image *dw_picture_flatten(dispwire_image *image, dispwire_color background)
{
    size_t count = (size_t)image->width * (size_t)image->height;
    uint8_t *to = dw_picture_row(image, 0);
    const uint8_t *from = to;

    for (size_t i = 0; i < count; i++, from += DW_RGBA_BYTES) {
        int alpha = from[DW_RGB_BYTES];
        for (int c = 0; c < DW_RGB_BYTES; c++)
            *to++ =
                (uint8_t)((from[c] * alpha + channel(background, c) * (255 - alpha) + 127) / 255);
    }
    dispwire_image *smaller = realloc(image, sizeof *image + count * DW_RGB_BYTES);
    if (smaller)
        image = smaller;
    image->stride = (size_t)image->width * DW_RGB_BYTES;
    image->pixels = image + 1;
    return image;
}

dispwire_status dispwire_assets_center_image(dispwire_assets *assets, const dispwire_image *source,
                                             int width, int height, dispwire_color background,
                                             dispwire_image **image)
{
    if (image)
        *image = NULL;
    DW_TRY(dw_assets_enter(assets, source && image));
    DW_TRY(dw_image_check(source, &assets->error));
    dispwire_status status =
        dw_picture_new("the new image", width, height, DW_RGB_BYTES, image, &assets->error);
    if (status != DISPWIRE_OK)
        return status == DISPWIRE_ERROR_FORMAT ? DISPWIRE_ERROR_ARGUMENT : status;

    int left = (source->width - width) / 2;
    int top = (source->height - height) / 2;
    uint8_t *to = dw_picture_row(*image, 0);
    for (int y = top; y < top + height; y++) {
        for (int x = left; x < left + width; x++) {
            bool inside = x >= 0 && y >= 0 && x < source->width && y < source->height;
            dispwire_color color = inside ? dw_image_color(source, x, y) : background;
            for (int c = 0; c < DW_RGB_BYTES; c++)
                *to++ = channel(color, c);
        }
    }
    return DISPWIRE_OK;
}
