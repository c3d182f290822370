#include "gfx/compare.h"

#include <string.h>

static inline uint64_t four_pixels(const dw_pixel *at)
{
    return at[0] | (uint64_t)at[1] << 16 | (uint64_t)at[2] << 32 | (uint64_t)at[3] << 48;
}

static uint32_t differing_pixels(const dw_pixel *a, const dw_pixel *b, int count, uint64_t flip)
{
    const uint64_t lanes = 0x7FFF7FFF7FFF7FFFU;
    uint32_t bits = 0;

    if (!flip && memcmp(a, b, (size_t)count * sizeof *a) == 0)
        return 0;
    for (; count & 3; count--)
        bits = bits << 1 | (a[count - 1] != (dw_pixel)(b[count - 1] ^ flip));
    while ((count -= 4) >= 0) {
        uint64_t change = four_pixels(a + count) ^ four_pixels(b + count) ^ flip;
        uint64_t tops = (((change & lanes) + lanes) | change) & ~lanes;

        /* The product has the four lanes' top bits side by side in its own. */
        bits = bits << 4 | (uint32_t)(tops * 0x0000200040008001U >> 60);
    }
    return bits;
}

/* A row at a time: a large frame does not fit the cache. */
static void compare_colors(dw_surface *mask, const dw_rect *rect, const dw_surface *want,
                           const dw_view *view)
{
    for (int y = rect->y; y < dw_bottom(*rect); y++) {
        const dw_pixel *a = want->pixels + (size_t)y * want->stride + rect->x;
        const dw_pixel *b =
            view->pixels->pixels + (size_t)(y - view->dy) * want->stride + (rect->x - view->dx);
        bool same = !view->inverted && memcmp(a, b, (size_t)rect->width * sizeof *a) == 0;
        uint32_t *at = dw_mask_row(mask, y) + dw_word_of(rect->x);

        for (int done = 0, skipped = dw_bit_of(rect->x); done < rect->width; skipped = 0, at++) {
            int count = dw_min(rect->width - done, 32 - skipped);

            *at &= ~(UINT32_MAX >> (32 - count) << skipped);
            if (!same)
                *at |= differing_pixels(a + done, b + done, count, view->inverted ? UINT64_MAX : 0)
                       << skipped;
            done += count;
        }
    }
}

/*
 * Takes `source` as the view has moved it, flipped, and sets the pixels in which that differs from
 * `base`; or, if `base` is the mask itself, adds it.
 */
static void merge(dw_surface *mask, const dw_rect *rect, const dw_surface *base,
                  const dw_surface *source, const dw_view *view, uint32_t flip)
{
    size_t stride = mask->stride;
    uint32_t exclusive = base == mask ? 0 : UINT32_MAX;
    int shift = -view->dx & 31;

    for (int word = dw_word_of(rect->x); word < dw_end_word(*rect); word++) {
        uint32_t bits = dw_word_bits(rect, word);
        int low = dw_word_of(word * 32 - view->dx + 32) - 1;
        /* Past a row's ends any word will do, as those bits are not used. */
        const uint32_t *lower = dw_mask_row(source, rect->y - view->dy) + dw_max(low, 0);
        size_t higher = low >= 0 && (size_t)low + 1 < stride;
        size_t first = (size_t)rect->y * stride + (size_t)word;
        uint32_t *to = mask->words + first;
        const uint32_t *from = base->words + first;

        for (size_t at = 0; at < (size_t)rect->height * stride; at += stride) {
            uint32_t moved =
                (uint32_t)(((uint64_t)lower[at + higher] << 32 | lower[at]) >> shift) ^ flip;
            uint32_t result = (from[at] | moved) & ~(from[at] & moved & exclusive);

            to[at] ^= (to[at] ^ result) & bits;
        }
    }
}

void dw_mask_compare(dw_surface *mask, dw_rect rect, const dw_surface *want, const dw_view *view)
{
    dw_rect seen = dw_rect_intersect(rect, dw_rect_shifted(view->pixels->area, view->dx, view->dy));

    if (!dw_rect_equals(seen, rect))
        dw_surface_fill(mask, rect, 1);
    if (dw_rect_is_empty(seen))
        return;
    if (want->mono)
        merge(mask, &seen, want, view->pixels, view, view->inverted ? UINT32_MAX : 0);
    else
        compare_colors(mask, &seen, want, view);
    if (view->known)
        merge(mask, &seen, mask, view->known, view, UINT32_MAX);
}

bool dw_surfaces_differ(const dw_surface *a, const dw_surface *b, dw_rect rect)
{
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        size_t first = (size_t)y * a->stride + (size_t)rect.x;

        if (!a->mono && memcmp(a->pixels + first, b->pixels + first,
                               (size_t)rect.width * sizeof *a->pixels) != 0)
            return true;
        for (int word = dw_word_of(rect.x); a->mono && word < dw_end_word(rect); word++)
            if ((dw_mask_row(a, y)[word] ^ dw_mask_row(b, y)[word]) & dw_word_bits(&rect, word))
                return true;
    }
    return false;
}

uint64_t dw_surface_hash(const dw_surface *surface)
{
    const uint8_t *bytes = (const uint8_t *)surface->words;
    size_t size = surface->stride * (size_t)surface->area.height *
                  (surface->mono ? sizeof *surface->words : sizeof *surface->pixels);
    uint64_t hash = 0;

    for (size_t at = 0; at + sizeof hash <= size; at += sizeof hash) {
        uint64_t word;

        memcpy(&word, bytes + at, sizeof word);
        hash = ((hash << 5 | hash >> 59) ^ word) * 0x9E3779B97F4A7C15U;
    }
    return hash;
}
