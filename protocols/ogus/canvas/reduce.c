#include "ogus/canvas/reduce.h"

#include "gfx/draft.h"

typedef struct reduction {
    dw_draft_level draft;
    /* Each cell is then left with so many colours; 0 for all that it has. */
    int colors, cell_width, cell_height;
    /* If not 0 there is no draft, and only pixels within so many steps take the cell's colour. */
    int steps;
} reduction;

/* A two-colour bitmap has a head of 6 words and rows of 16 pixels, so its cells are wide. */
static const reduction reductions[OGUS_LEVELS - OGUS_REDUCED] = {
    {.colors = 1, 8, 8, .steps = 1}, {.colors = 1, 8, 8, .steps = 2},
    {.colors = 1, 8, 8, .steps = 4}, {.colors = 1, 8, 8, .steps = 6},
    {.draft = DW_DRAFT_SMOOTH},      {.draft = DW_DRAFT_SHADED},
    {.draft = DW_DRAFT_FLAT},        {DW_DRAFT_FLAT, 2, 16, 4, 0},
    {DW_DRAFT_FLAT, 2, 16, 8, 0},    {DW_DRAFT_FLAT, 2, 16, 16, 0},
    {DW_DRAFT_FLAT, 2, 32, 32, 0},   {DW_DRAFT_FLAT, 2, 96, 32, 0},
    {DW_DRAFT_FLAT, 1, 16, 8, 0},
};

/* Gives back their own colours to the pixels that stand out from the cell's: text and edges. */
static void restore_details(dw_surface *out, const dw_surface *exact, dw_rect cell, int steps)
{
    for (int y = cell.y; y < dw_bottom(cell); y++) {
        for (int x = cell.x; x < dw_right(cell); x++) {
            dw_pixel pixel = dw_surface_get(exact, x, y);

            if (!dw_pixels_are_within(pixel, dw_surface_get(out, x, y), steps))
                dw_surface_set(out, x, y, pixel);
        }
    }
}

void dw_ogus_reduce(dw_surface *out, const dw_surface *frame, dw_rect band, int left,
                    const dw_palette *palette, ogus_level level)
{
    const reduction *how = &reductions[level - OGUS_REDUCED];
    dw_rect part =
        dw_rect_intersect(band, (dw_rect){left, band.y, OGUS_REDUCE_COLUMNS, band.height});
    dw_surface exact = *frame;

    exact.area = band;
    exact.pixels += (size_t)band.y * exact.stride;
    if (how->steps > 0)
        dw_surface_copy(out, &exact, part);
    else
        dw_draft(out, &exact, part, palette, how->draft);
    for (int y = part.y; how->colors > 0 && y < dw_bottom(part); y += how->cell_height) {
        for (int x = part.x; x < dw_right(part); x += how->cell_width) {
            dw_rect cell =
                dw_rect_intersect(part, (dw_rect){x, y, how->cell_width, how->cell_height});

            dw_draft_limit_colors(out, cell, how->colors);
            if (how->steps > 0)
                restore_details(out, &exact, cell, how->steps);
        }
    }
}
