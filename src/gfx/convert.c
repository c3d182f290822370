#include "gfx/convert.h"

#include "base/sized.h"

#include <string.h>

enum {
    BATCH = 32 /* a mono word; and compilers turn loops of a fixed length into vector code */
};

#define EIGHT_BITS(from)                                                                           \
    1U << (from), 2U << (from), 4U << (from), 8U << (from), 16U << (from), 32U << (from),          \
        64U << (from), 128U << (from)

static size_t row_bytes(const dispwire_image *image)
{
    static const uint8_t bits[] = {1, 8, 16, 24, 32};

    return ((size_t)image->width * bits[image->format] + 7) / 8;
}

_Static_assert(sizeof(dispwire_image) == DW_FIRST_SIZE((dispwire_image *)0),
               "images are read in place; one that has grown needs dw_sized_read()");

dispwire_status dw_image_check(const dispwire_image *image, dw_error *error)
{
    if (!dw_sized_ok(image))
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "the image is null, or its size member is unset; use DISPWIRE_IMAGE()");
    if ((unsigned)image->format > DISPWIRE_FORMAT_XRGB8888)
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "the image's format, %d, is unknown",
                       (int)image->format);
    if (image->width < 1 || image->height < 1 || image->width > DISPWIRE_IMAGE_MAX_SIDE ||
        image->height > DISPWIRE_IMAGE_MAX_SIDE)
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "the image is %dx%d; each side must be 1 to %d pixels", image->width,
                       image->height, DISPWIRE_IMAGE_MAX_SIDE);
    if (!image->pixels)
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "the image's pixels are null");
    if (image->stride && image->stride < row_bytes(image))
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "the image's stride is %lu bytes, but a row takes %lu",
                       (unsigned long)image->stride, (unsigned long)row_bytes(image));
    return DISPWIRE_OK;
}

static const uint8_t *image_row(const dispwire_image *image, int y)
{
    return (const uint8_t *)image->pixels +
           (size_t)y * (image->stride ? image->stride : row_bytes(image));
}

static inline dispwire_color color_at(dispwire_format format, const uint8_t *row, size_t x)
{
    uint16_t rgb565;
    uint32_t xrgb;

    switch (format) {
    case DISPWIRE_FORMAT_MONO1:
        return row[x / 8] & 0x80 >> x % 8 ? DISPWIRE_BLACK : DISPWIRE_WHITE;
    case DISPWIRE_FORMAT_GRAY8:
        return row[x] * 0x010101U;
    case DISPWIRE_FORMAT_RGB565:
        memcpy(&rgb565, row + 2 * x, sizeof rgb565);
        return dw_from_rgb565(rgb565);
    case DISPWIRE_FORMAT_RGB888:
        return DISPWIRE_RGB(row[3 * x], row[3 * x + 1], row[3 * x + 2]);
    default:
        memcpy(&xrgb, row + 4 * x, sizeof xrgb);
        return xrgb & DISPWIRE_WHITE;
    }
}

dispwire_color dw_image_color(const dispwire_image *image, int x, int y)
{
    return color_at(image->format, image_row(image, y), (size_t)x);
}

/* 2 to 254. Bayer's matrix is the bits of x ^ y and y, interleaved and reversed. */
static int ordered_threshold(int x, int y)
{
    int rank = 0;

    for (int bit = 0; bit < 3; bit++)
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    return rank * 4 + 2;
}

/* Errors are in sixteenths. errors[i + 1] comes down to column i, and is reused for the next row.
 */
static void diffuse_row(const dw_converter *converter, dw_rect rect, int y, dw_surface *surface)
{
    const uint8_t *row = image_row(converter->image, y - converter->y);
    int16_t *errors = converter->errors;
    int previous = 0;

    for (int i = 0; i < rect.width; i++) {
        int luma =
            dw_luma(color_at(converter->image->format, row, (size_t)(rect.x + i - converter->x)));
        bool pure = luma == 0 || luma == 255; /* lettering beside a photograph stays clean */
        int value = pure ? luma : luma + (errors[i + 1] + 7 * previous) / 16;
        int error = value < 128 ? value : value - 255;

        dw_surface_set(surface, rect.x + i, y, value < 128);
        errors[i] = (int16_t)(i ? errors[i] + 3 * error : 0);
        errors[i + 1] = (int16_t)(5 * error + previous);
        previous = error;
    }
}

/* Inlined with a constant format, so that each format gets a loop of its own. */
static inline void read_as(dispwire_format format, const uint8_t *row, size_t first, int count,
                           dispwire_color *colors)
{
    for (int i = 0; i < count; i++)
        colors[i] = color_at(format, row, first + (size_t)i);
}

static void read_batch(dispwire_format format, const uint8_t *row, size_t first, int count,
                       dispwire_color *colors)
{
    if (format == DISPWIRE_FORMAT_XRGB8888 && count == BATCH)
        memcpy(colors, row + first * sizeof *colors, BATCH * sizeof *colors);
    else if (format == DISPWIRE_FORMAT_RGB888)
        read_as(DISPWIRE_FORMAT_RGB888, row, first, count, colors);
    else
        read_as(format, row, first, count, colors);
}

static uint32_t lit_pixels(const dispwire_color colors[BATCH], const uint8_t thresholds[BATCH])
{
    /* A table, since few vector units can shift each lane by its own count. */
    static const uint32_t bits[BATCH] = {EIGHT_BITS(0), EIGHT_BITS(8), EIGHT_BITS(16),
                                         EIGHT_BITS(24)};
    uint32_t lit = 0;
    uint32_t mixed = 0;

    /* Most frames for a mono panel are black and white already. */
    for (int i = 0; i < BATCH; i++) {
        lit |= bits[i] & ((colors[i] & 1) - 1);
        mixed |= colors[i] ^ colors[i] >> 1;
    }
    if (!(mixed & DISPWIRE_WHITE >> 1))
        return lit;
    lit = 0;
    for (int i = 0; i < BATCH; i++)
        lit |= bits[i] & (0U - (dw_luma(colors[i]) < thresholds[i]));
    return lit;
}

static void convert_row(const dw_converter *converter, dw_rect rect, int y, dw_surface *surface,
                        uint8_t thresholds[BATCH])
{
    const uint8_t *row = image_row(converter->image, y - converter->y);
    size_t start = (size_t)(y - surface->area.y) * surface->stride;
    dispwire_color colors[BATCH] = {0};
    dw_pixel pixels[BATCH];

    for (int i = 0; i < BATCH && surface->mono && converter->dither == DISPWIRE_DITHER_ORDERED; i++)
        thresholds[i] = (uint8_t)ordered_threshold(surface->area.x + i, y);
    for (int x = rect.x, count; x < dw_right(rect); x += count) {
        int column = x - surface->area.x;
        int skipped = dw_bit_of(column);

        count = dw_min(dw_right(rect) - x, BATCH - skipped);
        read_batch(converter->image->format, row, (size_t)(x - converter->x), count,
                   colors + skipped);
        if (surface->mono) {
            uint32_t *at = surface->words + start + dw_word_of(column);
            uint32_t bits = UINT32_MAX >> (BATCH - count) << skipped;

            *at = (*at & ~bits) | (lit_pixels(colors, thresholds) & bits);
            continue;
        }
        for (int i = 0; i < BATCH; i++)
            pixels[i] = dw_to_rgb565(colors[i]);
        memcpy(surface->pixels + start + column, pixels + skipped, (size_t)count * sizeof *pixels);
    }
}

void dw_convert(const dw_converter *converter, dw_rect rect, dw_surface *surface)
{
    uint8_t thresholds[BATCH];

    memset(thresholds, 128, sizeof thresholds);
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        if (surface->mono && converter->dither == DISPWIRE_DITHER_DIFFUSION)
            diffuse_row(converter, rect, y, surface);
        else
            convert_row(converter, rect, y, surface, thresholds);
    }
}
