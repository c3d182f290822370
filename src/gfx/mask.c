#include "gfx/mask.h"

#include <string.h>

int dw_mask_count(const dw_surface *mask, dw_rect rect)
{
    int count = 0;

    for (int word = rect.x / 32; word < dw_end_word(rect); word++) {
        uint32_t bits = dw_word_bits(rect, word);

        for (int y = rect.y; y < dw_bottom(rect); y++)
            count += dw_count_bits(dw_mask_row(mask, y)[word] & bits);
    }
    return count;
}

dw_rect dw_mask_bounds(const dw_surface *mask, dw_rect rect)
{
    int left = dw_right(rect), right = 0, top = dw_bottom(rect), bottom = 0;

    for (int word = rect.x / 32; word < dw_end_word(rect) && rect.width > 0; word++) {
        uint32_t bits = dw_word_bits(rect, word);
        uint32_t columns = 0;

        for (int y = rect.y; y < dw_bottom(rect); y++) {
            uint32_t set = dw_mask_row(mask, y)[word] & bits;

            if (set) {
                columns |= set;
                top = dw_min(top, y);
                bottom = dw_max(bottom, y + 1);
            }
        }
        if (columns) {
            left = dw_min(left, word * 32 + dw_lowest_bit(columns));
            right = word * 32 + dw_highest_bit(columns) + 1;
        }
    }
    return right ? (dw_rect){left, top, right - left, bottom - top} : (dw_rect){0};
}

int dw_mask_next(const dw_surface *mask, int x, int y, int end)
{
    for (; x < end; x += 32 - x % 32) {
        uint32_t set = dw_mask_row(mask, y)[x / 32] >> x % 32;

        if (set)
            return dw_min(end, x + dw_lowest_bit(set));
    }
    return end;
}

int dw_mask_previous(const dw_surface *mask, int x, int y, int start)
{
    for (; x > start; x -= x % 32 + 1) {
        uint32_t set = dw_mask_row(mask, y)[x / 32] << (31 - x % 32);

        if (set)
            return dw_max(start, x - 31 + dw_highest_bit(set));
    }
    return start;
}

static uint32_t differing_pixels(const dw_pixel *a, const dw_pixel *b, int count, bool inverted)
{
    const uint64_t lanes = 0x7FFF7FFF7FFF7FFFU;
    uint64_t flip = inverted ? UINT64_MAX : 0;
    uint32_t bits = 0;
    int i = 0;

    /* Most of a frame is the same, or differs, in long stretches. */
    if (!inverted && memcmp(a, b, (size_t)count * sizeof *a) == 0)
        return 0;
    for (; i + 4 <= count; i += 4) {
        uint64_t four_a, four_b, change;

        memcpy(&four_a, a + i, sizeof four_a);
        memcpy(&four_b, b + i, sizeof four_b);
        change = four_a ^ four_b ^ flip;
        if (change == 0)
            continue;
        if ((((change & lanes) + lanes) | change | lanes) == UINT64_MAX)
            bits |= 0xFU << i;
        else
            for (int k = i; k < i + 4; k++)
                bits |= (uint32_t)(a[k] != (dw_pixel)(b[k] ^ flip)) << k;
    }
    for (; i < count; i++)
        bits |= (uint32_t)(a[i] != (dw_pixel)(b[i] ^ flip)) << i;
    return bits;
}

void dw_mask_compare(dw_surface *mask, dw_rect rect, const dw_surface *want, dw_view view)
{
    dw_rect seen = dw_rect_intersect(
        rect, (dw_rect){view.dx, view.dy, view.pixels->area.width, view.pixels->area.height});

    if (!dw_rect_equals(seen, rect))
        dw_surface_fill(mask, rect, 1);
    for (int word = seen.x / 32; word < dw_end_word(seen) && seen.width; word++) {
        uint32_t bits = dw_word_bits(seen, word);
        int x = dw_max(seen.x, word * 32);

        for (int y = seen.y; y < dw_bottom(seen); y++) {
            uint32_t *row = dw_mask_row(mask, y);
            uint32_t differ;

            if (want->mono)
                differ = dw_mask_row(want, y)[word] ^ (view.inverted ? UINT32_MAX : 0) ^
                         dw_mask_bits(view.pixels, word * 32 - view.dx, y - view.dy);
            else
                differ = differing_pixels(want->pixels + (size_t)y * want->stride + x,
                                          view.pixels->pixels +
                                              (size_t)(y - view.dy) * want->stride + (x - view.dx),
                                          dw_min(dw_right(seen), word * 32 + 32) - x, view.inverted)
                         << x % 32;
            if (view.known)
                differ |= ~dw_mask_bits(view.known, word * 32 - view.dx, y - view.dy);
            row[word] = (row[word] & ~bits) | (differ & bits);
        }
    }
}
