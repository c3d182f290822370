/* Mono surfaces as sets of pixels, 32 at a time. All surfaces here have their corner at 0,0. */
#ifndef DW_GFX_MASK_H
#define DW_GFX_MASK_H

#include "gfx/surface.h"

static inline int dw_count_bits(uint64_t bits)
{
    bits -= bits >> 1 & 0x5555555555555555U;
    bits = (bits & 0x3333333333333333U) + (bits >> 2 & 0x3333333333333333U);
    return (int)(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56);
}

/* Of a word that is not zero. */
static inline int dw_lowest_bit(uint32_t word)
{
#ifdef __GNUC__
    return __builtin_ctzl(word);
#else
    return dw_count_bits((word & (0U - word)) - 1);
#endif
}

static inline int dw_highest_bit(uint32_t word)
{
#ifdef __GNUC__
    return 63 - __builtin_clzll(word);
#else
    for (int shift = 1; shift < 32; shift *= 2)
        word |= word >> shift;
    return dw_count_bits(word) - 1;
#endif
}

int dw_mask_count(const dw_surface *mask, dw_rect rect);
bool dw_mask_all(const dw_surface *mask, dw_rect rect);
bool dw_mask_any(const dw_surface *mask, dw_rect rect);
/* Clears the pixels of `rect` in which `other` is not `keep`. */
void dw_mask_filter(dw_surface *mask, dw_rect rect, const dw_surface *other, bool keep);
/* Copies the pixels of `rect` in which `mask` is `where`, between two colour surfaces. */
void dw_surface_copy_where(dw_surface *to, const dw_surface *from, dw_rect rect,
                           const dw_surface *mask, bool where);
/* The columns of one word that have a set pixel in `rect`. */
uint32_t dw_mask_columns(const dw_surface *mask, const dw_rect *rect, int word);
/* The smallest rectangle around the set pixels of `rect`. */
dw_rect dw_mask_bounds(const dw_surface *mask, dw_rect rect);
/* The first set pixel of row `y` from `x` on, or `end`. */
int dw_mask_next(const dw_surface *mask, int x, int y, int end);
/* The last set pixel of row `y` up to `x`, or `start`. */
int dw_mask_previous(const dw_surface *mask, int x, int y, int start);

#endif
