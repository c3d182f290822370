/* Pixels in a panel's own colours, addressed by their place on the screen. */
#ifndef DW_GFX_SURFACE_H
#define DW_GFX_SURFACE_H

#include "gfx/rect.h"
#include <dispwire/types.h>

/* RGB565, or on a mono surface 1 for lit and 0 for unlit. */
typedef uint16_t dw_pixel;

/* A mono surface, which also serves as a mask, has 32 pixels a word, the leftmost in bit 0. */
typedef struct dw_surface {
    dw_rect area;
    bool mono;
    size_t stride; /* in words or pixels */
    union {
        uint32_t *words;
        dw_pixel *pixels;
    };
} dw_surface;

/* Where a column, which is not negative, lies in a mono row. */
static inline int dw_word_of(int x)
{
    return (int)((unsigned)x / 32);
}

static inline int dw_bit_of(int x)
{
    return (int)((unsigned)x % 32);
}

/* All zero at first. False if memory ran out. */
bool dw_surface_init(dw_surface *surface, dw_rect area, bool mono);
void dw_surface_free(dw_surface *surface);

/* These clip to the surfaces. */
void dw_surface_fill(dw_surface *surface, dw_rect rect, dw_pixel pixel);
void dw_surface_copy(dw_surface *to, const dw_surface *from, dw_rect rect);
void dw_surface_invert(dw_surface *surface, dw_rect rect);

/* These do not. Here `to` gets the pixels that were `dx`, `dy` before it. */
void dw_surface_move(dw_surface *surface, dw_rect to, int dx, int dy);

static inline dw_pixel dw_surface_get(const dw_surface *surface, int x, int y)
{
    size_t row = (size_t)(y - surface->area.y) * surface->stride;
    size_t column = (size_t)(x - surface->area.x);

    if (surface->mono)
        return surface->words[row + column / 32] >> (column % 32) & 1;
    return surface->pixels[row + column];
}

static inline void dw_surface_set(dw_surface *surface, int x, int y, dw_pixel pixel)
{
    size_t row = (size_t)(y - surface->area.y) * surface->stride;
    size_t column = (size_t)(x - surface->area.x);

    if (!surface->mono)
        surface->pixels[row + column] = pixel;
    else if (pixel)
        surface->words[row + column / 32] |= (uint32_t)1 << (column % 32);
    else
        surface->words[row + column / 32] &= ~((uint32_t)1 << (column % 32));
}

/* A mono surface's words, counted from its own corner. */
static inline uint32_t *dw_mask_row(const dw_surface *mask, int y)
{
    return mask->words + (size_t)y * mask->stride;
}

/* The word after the last that a rectangle touches; the first is dw_word_of(x). */
static inline int dw_end_word(dw_rect rect)
{
    return dw_word_of(dw_right(rect) + 31);
}

/* The bits of a word that lie in a rectangle's columns, which must touch it. */
static inline uint32_t dw_word_bits(const dw_rect *rect, int word)
{
    uint32_t from = rect->x > word * 32 ? UINT32_MAX << dw_bit_of(rect->x) : UINT32_MAX;

    return dw_right(*rect) < word * 32 + 32 ? from & ~(UINT32_MAX << dw_bit_of(dw_right(*rect)))
                                            : from;
}

/* The 32 pixels from `x`, which is above -32; zero beyond the row's ends. */
static inline uint32_t dw_mask_bits(const dw_surface *mask, int x, int y)
{
    const uint32_t *row = dw_mask_row(mask, y);
    size_t word = (size_t)(x + 32) / 32;
    uint64_t low = word > 0 ? row[word - 1] : 0;
    uint64_t high = word < mask->stride ? row[word] : 0;

    return (uint32_t)((high << 32 | low) >> (x & 31));
}

static inline dw_pixel dw_to_rgb565(dispwire_color color)
{
    return (dw_pixel)((color >> 8 & 0xF800) | (color >> 5 & 0x07E0) | (color >> 3 & 0x001F));
}

/* The top bits are repeated below, so that white stays white. */
static inline dispwire_color dw_from_rgb565(dw_pixel pixel)
{
    unsigned red = pixel >> 11;
    unsigned green = pixel >> 5 & 0x3F;
    unsigned blue = pixel & 0x1F;

    return DISPWIRE_RGB(red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2);
}

/* 0 to 255, by the weights of ITU-R BT.601. */
static inline int dw_luma(dispwire_color color)
{
    return (int)((77 * (color >> 16 & 0xFF) + 150 * (color >> 8 & 0xFF) + 29 * (color & 0xFF)) >>
                 8);
}

dw_pixel dw_to_pixel(dispwire_color color, bool mono);

#endif
