/* Arithmetic on colours, with channels of 0 to 255. */
#ifndef DW_GFX_RGB_H
#define DW_GFX_RGB_H

#include "gfx/surface.h"

typedef struct dw_rgb {
    int16_t red, green, blue;
} dw_rgb;

/* The sum of the weights in dw_rgb_dot(): greys `n` apart have a distance of this times n * n. */
enum {
    DW_RGB_WEIGHT = 8
};

static inline dw_rgb dw_rgb_of(dw_pixel pixel)
{
    int red = pixel >> 11, green = pixel >> 5 & 0x3F, blue = pixel & 0x1F;

    return (dw_rgb){(int16_t)(red << 3 | red >> 2), (int16_t)(green << 2 | green >> 4),
                    (int16_t)(blue << 3 | blue >> 2)};
}

static inline dw_pixel dw_rgb_to_pixel(dw_rgb color)
{
    return dw_to_rgb565(DISPWIRE_RGB(color.red, color.green, color.blue));
}

static inline int dw_rgb_luma(dw_rgb color)
{
    return (77 * color.red + 150 * color.green + 29 * color.blue) >> 8;
}

static inline dw_rgb dw_rgb_minus(dw_rgb a, dw_rgb b)
{
    return (dw_rgb){(int16_t)(a.red - b.red), (int16_t)(a.green - b.green),
                    (int16_t)(a.blue - b.blue)};
}

static inline int dw_rgb_dot(dw_rgb a, dw_rgb b)
{
    return 3 * a.red * b.red + 4 * a.green * b.green + a.blue * b.blue;
}

/* Squared, and weighted roughly as the eye does. */
static inline int dw_rgb_distance(dw_rgb a, dw_rgb b)
{
    dw_rgb step = dw_rgb_minus(a, b);

    return dw_rgb_dot(step, step);
}

static inline int dw_grey_distance(int levels)
{
    return DW_RGB_WEIGHT * levels * levels;
}

/* The largest difference in any channel. */
static inline int dw_rgb_gap(dw_rgb a, dw_rgb b)
{
    dw_rgb step = dw_rgb_minus(a, b);

    return dw_max(dw_max(dw_max(step.red, -step.red), dw_max(step.green, -step.green)),
                  dw_max(step.blue, -step.blue));
}

/* Whether no channel differs by more than `steps` of RGB565's five bits, which are 8 of 255 each.
 */
static inline bool dw_pixels_are_within(dw_pixel a, dw_pixel b, int steps)
{
    uint16_t red = (uint16_t)((a >> 11) - (b >> 11) + steps);
    uint16_t green = (uint16_t)((a >> 5 & 0x3F) - (b >> 5 & 0x3F) + 2 * steps);
    uint16_t blue = (uint16_t)((a & 0x1F) - (b & 0x1F) + steps);

    return (red <= 2 * steps) & (green <= 4 * steps) & (blue <= 2 * steps);
}

/* dw_rgb_distance() to the nearest blend of two colours. */
static inline int dw_rgb_blend_distance(dw_rgb color, dw_rgb from, dw_rgb to)
{
    dw_rgb line = dw_rgb_minus(to, from), offset = dw_rgb_minus(color, from);
    int length = dw_rgb_dot(line, line), along = dw_rgb_dot(offset, line);

    if (along <= 0)
        return dw_rgb_dot(offset, offset);
    if (along >= length)
        return dw_rgb_distance(color, to);
    return dw_rgb_dot(offset, offset) - (along * 2048 / length * along >> 11);
}

/* A weighted mean, whose weights may add up to 2^23. */
typedef struct dw_rgb_sum {
    int red, green, blue, weight;
} dw_rgb_sum;

static inline void dw_rgb_add(dw_rgb_sum *sum, dw_rgb color, int weight)
{
    sum->red += color.red * weight;
    sum->green += color.green * weight;
    sum->blue += color.blue * weight;
    sum->weight += weight;
}

static inline dw_rgb dw_rgb_mean(const dw_rgb_sum *sum)
{
    int weight = dw_max(sum->weight, 1);

    return (dw_rgb){(int16_t)(sum->red / weight), (int16_t)(sum->green / weight),
                    (int16_t)(sum->blue / weight)};
}

#endif
