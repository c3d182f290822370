#include "assets/picture.h"
#include "assets/context.h"
#include "gfx/convert.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* So small a picture is decoded until its fault, for the better message. */
    HARMLESS_PIXELS = 1024 * 1024
};

dispwire_status dw_picture_enter(dispwire_assets *assets, const dispwire_image *source,
                                 dispwire_image **image)
{
    if (image)
        *image = NULL;
    DW_TRY(dw_assets_enter(assets, source && image));
    return dw_image_check(source, &assets->error);
}

dispwire_status dw_picture_check_sides(const char *name, int64_t width, int64_t height,
                                       dw_error *error)
{
    if (width < 1 || height < 1 || width > DISPWIRE_IMAGE_MAX_SIDE ||
        height > DISPWIRE_IMAGE_MAX_SIDE)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: %lldx%lld pixels, but each side must be 1 to %d", name,
                       (long long)width, (long long)height, DISPWIRE_IMAGE_MAX_SIDE);
    return DISPWIRE_OK;
}

dispwire_status dw_picture_check_claim(const dw_file *file, int64_t width, int64_t height,
                                       uint64_t least_bytes, dw_error *error)
{
    DW_TRY(dw_picture_check_sides(file->name, width, height, error));
    if (width * height > HARMLESS_PIXELS && file->size < least_bytes)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: damaged or cut off at byte %zu, too soon for its %lldx%lld pixels",
                       file->name, file->size, (long long)width, (long long)height);
    return DISPWIRE_OK;
}

dispwire_status dw_picture_check_end(const dw_file *file, const char *format, size_t from,
                                     const char *end_mark, dw_error *error)
{
    size_t length = strlen(end_mark);

    for (size_t end = file->size; end >= from + length; end--)
        if (memcmp(file->bytes + end - length, end_mark, length) == 0)
            return DISPWIRE_OK;
    return dw_picture_damaged(file, format, file->size, DW_CUT_OFF, error);
}

dispwire_status dw_picture_new(const char *name, int64_t width, int64_t height, size_t pixel_bytes,
                               dispwire_image **image, dw_error *error)
{
    DW_TRY(dw_picture_check_sides(name, width, height, error));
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

void dw_picture_fill(dispwire_image *image, dispwire_color color)
{
    uint8_t *to = dw_picture_row(image, 0);

    for (int i = 0; i < image->width * image->height; i++)
        for (int c = 0; c < DW_RGB_BYTES; c++)
            *to++ = dw_color_channel(color, c);
}

dispwire_image *dw_picture_flatten(dispwire_image *image, dispwire_color background)
{
    size_t count = (size_t)image->width * (size_t)image->height;
    uint8_t *pixels = dw_picture_row(image, 0);

    for (size_t i = 0; i < count; i++)
        dw_picture_blend(pixels + i * DW_RGB_BYTES, pixels + i * DW_RGBA_BYTES, background);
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
    DW_TRY(dw_picture_enter(assets, source, image));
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
                *to++ = dw_color_channel(color, c);
        }
    }
    return DISPWIRE_OK;
}
