#include "ogus/canvas/cuts.h"

#include "ogus/canvas/lists.h"
#include <string.h>

enum {
    SAMPLED_ROWS = 8,
};

int dw_ogus_find_background(const ogus_backgrounds *set, const dw_surface *frame, dw_rect band)
{
    int step = (band.height + SAMPLED_ROWS - 1) / SAMPLED_ROWS;
    int most = (band.height + step - 1) / step * band.width / 4;
    int found = 0;

    for (int i = 0; i < set->count; i++) {
        int same = 0;

        for (int y = band.y; y < dw_bottom(band); y += step) {
            const dw_pixel *mine = ogus_pixels(frame, y), *theirs = ogus_pixels(&set->at[i], y);

            for (int x = band.x; x < dw_right(band); x++)
                same += mine[x] == theirs[x];
        }
        if (same > most) {
            most = same;
            found = i + 1;
        }
    }
    return found;
}

static bool same_row(const dw_surface *a, const dw_surface *b, dw_rect rect, int y)
{
    return memcmp(ogus_pixels(a, y) + rect.x, ogus_pixels(b, y) + rect.x,
                  (size_t)rect.width * sizeof(dw_pixel)) == 0;
}

int dw_ogus_find_exact_background(const ogus_backgrounds *set, const dw_surface *frame,
                                  dw_rect rect)
{
    for (int i = 0; i < set->count; i++) {
        int y = rect.y;

        while (y < dw_bottom(rect) && same_row(&set->at[i], frame, rect, y))
            y++;
        if (y == dw_bottom(rect))
            return i + 1;
    }
    return 0;
}

static bool same_column(const dw_surface *a, const dw_surface *b, dw_rect rect, int x)
{
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        if (ogus_pixels(a, y)[x] != ogus_pixels(b, y)[x])
            return false;
    }
    return true;
}

dw_rect dw_ogus_find_difference(const dw_surface *picture, const dw_surface *frame, dw_rect rect)
{
    dw_rect group = {rect.x, rect.y, 1, rect.height};

    while (group.x < dw_right(rect) && same_column(picture, frame, rect, group.x))
        group.x++;
    if (group.x == dw_right(rect))
        return (dw_rect){0};
    for (int x = group.x + 1; x < dw_min(dw_right(rect), dw_right(group) + OGUS_GROUP_GAP + 1);
         x++) {
        if (!same_column(picture, frame, rect, x))
            group.width = x + 1 - group.x;
    }
    for (; same_row(picture, frame, group, group.y); group.height--)
        group.y++;
    while (same_row(picture, frame, group, dw_bottom(group) - 1))
        group.height--;
    return group;
}
