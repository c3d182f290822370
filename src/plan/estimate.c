/*
 * What a set of pixels would cost to paint, without planning it. A shape takes about one rectangle
 * for every four of its corners, and corners can be counted 32 pixels at a time.
 */
#include "plan/planner.h"

#include <string.h>

/* One word of one row. */
typedef struct strip {
    uint32_t set, set_before; /* the pixels, and the ones to their left */
    uint32_t left, right;     /* those at that end of a one-coloured run */
    uint32_t edge_left, edge_up, edge_up_before;
} strip;

static inline strip load(const dw_planner *self, const dw_surface *mask, const dw_rect *clip,
                         int word, int y, uint32_t bits)
{
    const uint32_t *set, *edge_left, *edge_up;
    uint32_t set_after, edge_after;
    strip row = {0};

    if (y < clip->y || y >= dw_bottom(*clip))
        return row;
    set = dw_mask_row(mask, y) + word;
    row.set = *set & bits;
    if (!row.set)
        return row;
    edge_left = dw_mask_row(&self->edge_left, y) + word;
    edge_up = dw_mask_row(&self->edge_up, y) + word;
    row.edge_left = *edge_left;
    row.edge_up = *edge_up;
    row.set_before = row.set << 1;
    row.edge_up_before = row.edge_up << 1;
    set_after = row.set >> 1;
    edge_after = row.edge_left >> 1;
    if (clip->x < word * 32) {
        row.set_before |= set[-1] >> 31;
        row.edge_up_before |= edge_up[-1] >> 31;
    }
    if (dw_right(*clip) > word * 32 + 32) {
        set_after |= set[1] << 31;
        edge_after |= edge_left[1] << 31;
    }
    row.left = row.set & (~row.set_before | row.edge_left);
    row.right = row.set & (~set_after | edge_after);
    return row;
}

/* The level edges of `row` that face `other`, where they go on from the pixel before. */
static uint32_t level_edges(const strip *row, const strip *other, const strip *lower)
{
    return row->set & (~other->set | lower->edge_up) & row->set_before &
           (~other->set_before | lower->edge_up_before) & ~row->edge_left;
}

/* Counts two sets at once. `first` is the row's counter, or that of the word's first column. */
static inline void add(uint16_t *counts, int first, dw_axis axis, uint32_t a, uint32_t b)
{
    uint64_t bits = (uint64_t)a << 32 | b;

    if (axis == DW_ROWS) {
        counts[first] += (uint16_t)(bits ? dw_count_bits(bits) : 0);
        return;
    }
    for (; a; a &= a - 1)
        counts[first + dw_lowest_bit(a)]++;
    for (; b; b &= b - 1)
        counts[first + dw_lowest_bit(b)]++;
}

typedef struct row_group {
    int index;
    uint32_t set;
} row_group;

/* The first set pixel of each eight along a line. */
static inline uint32_t first_of_eight(uint32_t set, dw_axis axis, int y, row_group *group)
{
    uint32_t earlier = group->index == y >> 3 ? group->set : 0;

    /* Within each byte, taking one away clears the lowest set bit and no other that was set. */
    if (axis == DW_ROWS)
        return set & ~((set | 0x80808080U) - 0x01010101U);
    *group = (row_group){y >> 3, earlier | set};
    return set & ~earlier;
}

static void tally_word(const dw_planner *self, const dw_surface *mask, const dw_rect *clip,
                       const dw_rect *rect, dw_axis axis, const dw_tally *tally, int word)
{
    uint32_t seen = dw_word_bits(clip, word);
    uint32_t bits = dw_word_bits(rect, word);
    strip row = {0}, below = {0};
    row_group group = {0};
    int loaded = -1; /* the row that `below` holds */

    for (int y = rect->y; y < dw_bottom(*rect); y++) {
        int first = axis == DW_ROWS ? y - rect->y : word * 32 - rect->x;
        uint32_t left_on, right_on, left_top, right_top, left_foot, right_foot;
        strip above;

        if (!(dw_mask_row(mask, y)[word] & bits))
            continue;
        above = loaded == y ? row : load(self, mask, clip, word, y - 1, seen);
        row = loaded == y ? below : load(self, mask, clip, word, y, seen);
        loaded = y + 1;
        below = load(self, mask, clip, word, loaded, seen);

        left_on = row.left & above.left & ~row.edge_up;
        right_on = row.right & above.right & ~row.edge_up;
        left_top = bits & row.left & ~left_on;
        right_top = bits & row.right & ~right_on;
        left_foot = bits & row.left & (~below.left | below.edge_up);
        right_foot = bits & row.right & (~below.right | below.edge_up);
        add(tally->corners, first, axis, left_top, right_top);
        add(tally->corners, first, axis, left_foot, right_foot);
        /* Inner corners count twice: to paint around a hole takes more than to paint the hole. */
        add(tally->corners, first, axis, (left_top | right_top) & above.set & ~row.edge_up,
            (left_foot | right_foot) & below.set & ~below.edge_up);
        if (tally->cuts && axis == DW_ROWS)
            add(tally->cuts, first, axis, bits & left_on, bits & right_on);
        else if (tally->cuts)
            add(tally->cuts, first, axis, bits & level_edges(&row, &above, &row),
                bits & level_edges(&row, &below, &below));
        if (tally->spread)
            add(tally->spread, first, axis, first_of_eight(row.set & bits, axis, y, &group), 0);
    }
}

void dw_plan_tally(const dw_planner *self, const dw_surface *mask, const dw_rect *clip,
                   const dw_rect *rect, dw_axis axis, const dw_tally *tally)
{
    size_t size = (size_t)dw_length_on(*rect, axis) * sizeof *tally->corners;

    memset(tally->corners, 0, size);
    if (tally->cuts)
        memset(tally->cuts, 0, size);
    if (tally->spread)
        memset(tally->spread, 0, size);
    for (int word = dw_word_of(rect->x); word < dw_end_word(*rect); word++)
        tally_word(self, mask, clip, rect, axis, tally, word);
}

int dw_plan_estimate(const dw_planner *self, const dw_surface *mask, const dw_rect *clip,
                     dw_rect rect)
{
    int64_t corners = 0;

    dw_plan_tally(self, mask, clip, &rect, DW_ROWS, &(dw_tally){.corners = self->corners});
    for (int i = 0; i < rect.height; i++)
        corners += self->corners[i];
    return dw_clamp(corners * self->corner_cost, 0, INT32_MAX);
}
