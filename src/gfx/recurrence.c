#include "gfx/recurrence.h"

enum {
    SIDE = 4 /* of the patches that are compared */
};

static uint32_t hash_patch(const dw_pixel *corner, size_t stride)
{
    uint32_t hash = 0;

    for (size_t y = 0; y < SIDE; y++)
        for (size_t x = 0; x < SIDE; x++)
            hash = (hash ^ hash >> 15 ^ corner[y * stride + x]) * 0x9E3779B1U;
    return hash;
}

/* Each corner of a shape sets the bit of its patch's hash, and is a repeat if that was set. */
int dw_recurring_share(const dw_surface *picture, dw_rect rect, dw_surface *scratch)
{
    uint64_t bits = scratch->stride * (uint64_t)scratch->area.height * 32;
    int64_t corners = 0, repeats = 0;

    dw_surface_fill(scratch, scratch->area, 0);
    for (int y = rect.y + 1; y + SIDE <= dw_bottom(rect); y++) {
        const dw_pixel *row = picture->pixels + (size_t)y * picture->stride;
        const dw_pixel *above = row - picture->stride;

        for (int x = rect.x + 1; x + SIDE <= dw_right(rect); x++) {
            if (row[x] == row[x - 1] || row[x] == above[x])
                continue;

            uint64_t bit = hash_patch(&above[x - 1], picture->stride) * bits >> 32;

            corners++;
            repeats += scratch->words[bit / 32] >> bit % 32 & 1;
            scratch->words[bit / 32] |= 1U << bit % 32;
        }
    }
    return corners ? (int)(100 * repeats / corners) : 0;
}
