#include "gfx/mask.h"

#include <string.h>

int dw_mask_count(const dw_surface *mask, dw_rect rect)
{
    int count = 0;

    for (int word = dw_word_of(rect.x); word < dw_end_word(rect); word++) {
        uint32_t bits = dw_word_bits(&rect, word);

        for (int y = rect.y; y < dw_bottom(rect); y++)
            count += dw_count_bits(dw_mask_row(mask, y)[word] & bits);
    }
    return count;
}

bool dw_mask_any(const dw_surface *mask, dw_rect rect)
{
    for (int y = rect.y; y < dw_bottom(rect); y++)
        if (dw_mask_next(mask, rect.x, y, dw_right(rect)) < dw_right(rect))
            return true;
    return false;
}

bool dw_mask_all(const dw_surface *mask, dw_rect rect)
{
    return dw_mask_count(mask, rect) == rect.width * rect.height;
}

void dw_mask_filter(dw_surface *mask, dw_rect rect, const dw_surface *other, bool keep)
{
    uint32_t flip = keep ? 0 : UINT32_MAX;

    for (int word = dw_word_of(rect.x); word < dw_end_word(rect); word++) {
        uint32_t outside = ~dw_word_bits(&rect, word);

        for (int y = rect.y; y < dw_bottom(rect); y++)
            dw_mask_row(mask, y)[word] &= (dw_mask_row(other, y)[word] ^ flip) | outside;
    }
}

void dw_surface_copy_where(dw_surface *to, const dw_surface *from, dw_rect rect,
                           const dw_surface *mask, bool where)
{
    uint32_t flip = where ? 0 : UINT32_MAX;

    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int word = dw_word_of(rect.x); word < dw_end_word(rect); word++) {
            uint32_t bits = (dw_mask_row(mask, y)[word] ^ flip) & dw_word_bits(&rect, word);
            size_t first = (size_t)y * to->stride + (size_t)word * 32;

            if (bits == UINT32_MAX)
                memcpy(to->pixels + first, from->pixels + first, 32 * sizeof *to->pixels);
            for (; bits && bits != UINT32_MAX; bits &= bits - 1)
                to->pixels[first + dw_lowest_bit(bits)] = from->pixels[first + dw_lowest_bit(bits)];
        }
    }
}

uint32_t dw_mask_columns(const dw_surface *mask, const dw_rect *rect, int word)
{
    uint32_t columns = 0;

    for (int y = rect->y; y < dw_bottom(*rect); y++)
        columns |= dw_mask_row(mask, y)[word];
    return columns & dw_word_bits(rect, word);
}

dw_rect dw_mask_bounds(const dw_surface *mask, dw_rect rect)
{
    int end = dw_right(rect);
    int first = dw_word_of(rect.x), last = dw_end_word(rect) - 1;
    uint32_t left, right;

    for (; rect.height > 0 && dw_mask_next(mask, rect.x, rect.y, end) == end; rect.y++)
        rect.height--;
    if (rect.height <= 0)
        return (dw_rect){0};
    while (dw_mask_next(mask, rect.x, dw_bottom(rect) - 1, end) == end)
        rect.height--;
    while (!(left = dw_mask_columns(mask, &rect, first)))
        first++;
    while (!(right = dw_mask_columns(mask, &rect, last)))
        last--;
    rect.x = first * 32 + dw_lowest_bit(left);
    rect.width = last * 32 + dw_highest_bit(right) + 1 - rect.x;
    return rect;
}

int dw_mask_next(const dw_surface *mask, int x, int y, int end)
{
    const uint32_t *row = dw_mask_row(mask, y);

    for (; x < end; x = (x | 31) + 1) {
        uint32_t set = row[dw_word_of(x)] >> dw_bit_of(x);

        if (set)
            return dw_min(end, x + dw_lowest_bit(set));
    }
    return end;
}

int dw_mask_previous(const dw_surface *mask, int x, int y, int start)
{
    for (; x > start; x -= dw_bit_of(x) + 1) {
        uint32_t set = dw_mask_row(mask, y)[dw_word_of(x)] << (31 - dw_bit_of(x));

        if (set)
            return dw_max(start, x - 31 + dw_highest_bit(set));
    }
    return start;
}
