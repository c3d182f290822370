/*
 * Covers a region with fills, greedily: from the first pixel that is still wrong goes the rectangle
 * that puts most pixels right. A list is drawn in order, so it may cross what a later one paints.
 */
#include "ogus/canvas/region.h"

#include <string.h>

enum {
    WRONG,
    RIGHT,
    BLANK, /* right, since the page shows; but it may be painted over */
    TAKEN, /* by a bitmap, or to be left alone */
};

static int mark_pixels(ogus_region *region, const ogus_piece *bitmaps, int count, bool spare_page)
{
    int blanks = 0;

    for (int line = 0; line < region->lines; line++) {
        for (int x = region->rect.x; x < dw_right(region->rect); x++) {
            bool blank = region->pixels[line][x] == OGUS_PAGE_COLOR;

            region->marks[line][x] = !blank ? WRONG : spare_page ? TAKEN : BLANK;
            blanks += blank;
        }
    }
    for (int i = 0; i < count; i++) {
        dw_rect rect = bitmaps[i].rect;

        for (int line = 0; line < region->lines && region->tops[line] < dw_bottom(rect); line++) {
            if (region->tops[line] >= rect.y)
                memset(&region->marks[line][rect.x], TAKEN, (size_t)rect.width);
        }
    }
    return blanks;
}

/* How far right of `left`, up to `limit`, a line may be painted. */
static int reach(const ogus_region *region, int line, int left, int limit, dw_pixel color)
{
    const uint8_t *marks = region->marks[line];
    const dw_pixel *row = region->pixels[line];
    int x = left;

    while (x < limit && marks[x] != TAKEN && (marks[x] != RIGHT || row[x] == color))
        x++;
    return x;
}

/* In columns and lines. */
static dw_rect best_rect(const ogus_region *region, int left, int first, dw_pixel color)
{
    uint8_t gains[OGUS_MAX_WIDTH]; /* for each column, in the lines so far */
    int right = reach(region, first, left, dw_right(region->rect), color);
    dw_rect best = {0};
    int most = 0;

    while (region->pixels[first][right - 1] != color || region->marks[first][right - 1] != WRONG)
        right--;
    memset(&gains[left], 0, (size_t)(right - left));
    for (int line = first; line < region->lines && right > left; line++) {
        int gain = 0;
        int end = left;

        right = reach(region, line, left, right, color);
        for (int x = left; x < right; x++) {
            gains[x] += region->marks[line][x] == WRONG && region->pixels[line][x] == color;
            gain += gains[x];
            end = gains[x] ? x + 1 : end;
        }
        if (gain > most) {
            most = gain;
            best = (dw_rect){left, first, end - left, line + 1 - first};
        }
    }
    return best;
}

int dw_ogus_put_fills(ogus_region *region, const ogus_piece *bitmaps, int count, bool spare_page,
                      ogus_lists *out)
{
    int blanks = mark_pixels(region, bitmaps, count, spare_page);

    for (int first = 0; first < region->lines; first++) {
        for (int left = region->rect.x; left < dw_right(region->rect); left++) {
            if (region->marks[first][left] != WRONG)
                continue;

            dw_pixel color = region->pixels[first][left];
            dw_rect rect = best_rect(region, left, first, color);
            int top = region->tops[first];

            for (int line = first; line < dw_bottom(rect); line++) {
                for (int x = left; x < dw_right(rect); x++)
                    region->marks[line][x] = region->pixels[line][x] == color ? RIGHT : WRONG;
            }
            dw_ogus_put_fill(
                out, (dw_rect){left, top, rect.width, region->tops[dw_bottom(rect)] - top}, color);
        }
    }
    return blanks;
}
