#include "ogus/canvas/compile.h"

#include "ogus/canvas/cuts.h"
#include <string.h>

enum {
    MANY_COLORS = 3,
    MAX_ICON_SIDE = 255,
    APART_COLUMNS = 12,
    MOST_PARTS = OGUS_MAX_WIDTH / OGUS_GROUP_GAP,
};

static bool repeats_row(const dw_surface *canvas, dw_rect rect, int y)
{
    return y > rect.y &&
           memcmp(ogus_pixels(canvas, y) + rect.x, ogus_pixels(canvas, y - 1) + rect.x,
                  (size_t)rect.width * sizeof(dw_pixel)) == 0;
}

/* Up to MANY_COLORS. */
static int count_colors(const dw_surface *canvas, dw_rect rect)
{
    dw_pixel first = ogus_pixels(canvas, rect.y)[rect.x];
    dw_pixel second = first;

    for (int y = rect.y; y < dw_bottom(rect); y++) {
        const dw_pixel *row = ogus_pixels(canvas, y);

        for (int x = rect.x; x < dw_right(rect); x++) {
            if (row[x] == first || row[x] == second)
                continue;
            if (second != first)
                return MANY_COLORS;
            second = row[x];
        }
    }
    return second == first ? 1 : 2;
}

int dw_ogus_band_end(const dw_surface *canvas, int top, int least_rows)
{
    bool after_gap = false;
    int lines = 1;
    int y = top + 1;

    for (; y < canvas->area.height; y++) {
        const dw_pixel *row = ogus_pixels(canvas, y);
        bool repeats = repeats_row(canvas, canvas->area, y);
        bool gap = repeats || memcmp(row, row + 1, (canvas->area.width - 1) * sizeof(*row)) == 0;

        /* A margin at the top is a band however low, so that what follows starts one. */
        if (!repeats &&
            (lines++ == OGUS_MAX_LINES ||
             (after_gap && !gap && (y - top >= least_rows || (top == 0 && lines == 2)))))
            break;
        after_gap = gap;
    }
    return y;
}

/* An icon's size is unknown, but it stands on the bare page, so any other colour bounds it. */
static bool may_hold_icon(const ogus_compiler *compiler, dw_rect rect)
{
    for (int i = 0; i < compiler->icons->count; i++) {
        const ogus_icon *icon = &compiler->icons->at[i];
        dw_rect near =
            dw_rect_intersect(rect, (dw_rect){icon->x, icon->y, MAX_ICON_SIDE, MAX_ICON_SIDE});

        if (!dw_rect_is_empty(near) &&
            dw_surface_get(compiler->frame, icon->x, icon->y) == OGUS_PAGE_COLOR &&
            count_colors(compiler->frame, (dw_rect){icon->x, icon->y, near.x - icon->x + 1,
                                                    near.y - icon->y + 1}) == 1)
            return true;
    }
    return false;
}

/* Takes as much of the top of `rect` as a region holds. */
static void set_region(ogus_region *region, const dw_surface *canvas, dw_rect rect)
{
    int y = rect.y;

    for (region->lines = 0; y < dw_bottom(rect); y++) {
        if (repeats_row(canvas, rect, y))
            continue;
        if (region->lines == OGUS_MAX_LINES)
            break;
        region->pixels[region->lines] = ogus_pixels(canvas, y);
        region->tops[region->lines++] = y;
    }
    region->tops[region->lines] = y;
    region->rect = (dw_rect){rect.x, rect.y, rect.width, y - rect.y};
}

static int words_of(ogus_piece piece)
{
    return piece.command == OGUS_BITMAPS
               ? OGUS_BITMAP_HEAD_WORDS + piece.rect.width * piece.rect.height
               : OGUS_TWO_COLOR_HEAD_WORDS +
                     ogus_two_color_row_words(piece.rect.width) * piece.rect.height;
}

static ogus_piece one_bitmap(const dw_surface *canvas, dw_rect rect)
{
    return (ogus_piece){rect, count_colors(canvas, rect) == MANY_COLORS ? OGUS_BITMAPS
                                                                        : OGUS_TWO_COLOR_BITMAPS};
}

static void take_back(ogus_lists *out, int used)
{
    out->packets -= (out->used - used) / OGUS_FILL_WORDS;
    out->used = used;
}

/* Puts the region's fills, and adds its bitmaps to the pieces. */
static void compile_region(ogus_compiler *compiler, bool loose, ogus_lists *out)
{
    ogus_region *region = &compiler->region;
    ogus_pieces *pieces = &compiler->pieces;
    int first = pieces->count;
    int count = 0;
    int used = out->used;
    int words = 0;

    dw_ogus_find_bitmaps(region, loose, pieces);
    for (int i = first; i < pieces->count; i++) {
        if (!may_hold_icon(compiler, pieces->at[i].rect)) {
            words += words_of(pieces->at[i]);
            pieces->at[first + count++] = pieces->at[i];
        }
    }
    pieces->count = first + count;

    int blanks = dw_ogus_put_fills(region, &pieces->at[first], count, true, out);
    int sparing = out->used - used;

    if (may_hold_icon(compiler, region->rect))
        return;
    /* Painting over the page may pay where little of it shows. */
    if (blanks > 0 && blanks < region->lines * region->rect.width / 2) {
        take_back(out, used);
        (void)dw_ogus_put_fills(region, &pieces->at[first], count, false, out);
        if (out->used - used >= sparing) {
            take_back(out, used);
            (void)dw_ogus_put_fills(region, &pieces->at[first], count, true, out);
        }
    }

    ogus_piece whole = one_bitmap(compiler->canvas, region->rect);

    if (words_of(whole) < words + out->used - used && first < OGUS_MAX_PIECES) {
        take_back(out, used);
        pieces->at[first] = whole;
        pieces->count = first + 1;
    }
}

/* A list of the pieces of one command that start from column `left` and before `right`. */
static void put_bitmaps(const ogus_compiler *compiler, unsigned command, int left, int right,
                        ogus_lists *out)
{
    dw_ogus_begin_list(out, command);
    for (int i = 0; i < compiler->pieces.count; i++) {
        const ogus_piece *piece = &compiler->pieces.at[i];

        if (piece->command == command && piece->rect.x >= left && piece->rect.x < right)
            dw_ogus_put_bitmap(out, command, compiler->canvas, piece->rect);
    }
    dw_ogus_end_list(out);
}

/* Bitmaps that lie `apart` get lists of their own, so that each can move and change alone. */
static void add_bitmap_lists(const ogus_compiler *compiler, int apart, ogus_lists *out)
{
    int width = compiler->canvas->area.width;
    int16_t reach[OGUS_MAX_WIDTH] = {0}; /* of the bitmaps that start in each column */

    for (int i = 0; i < compiler->pieces.count; i++) {
        dw_rect rect = compiler->pieces.at[i].rect;

        reach[rect.x] = (int16_t)dw_max(reach[rect.x], dw_min(width, dw_right(rect) + apart));
    }
    for (int x = 0; x < width;) {
        int left = x;
        int right = reach[x];

        while (++x < right)
            right = dw_max(right, reach[x]);
        if (right > 0) {
            put_bitmaps(compiler, OGUS_TWO_COLOR_BITMAPS, left, right, out);
            put_bitmaps(compiler, OGUS_BITMAPS, left, right, out);
        }
    }
}

static void compile_rect(ogus_compiler *compiler, dw_rect rect, bool loose, ogus_lists *out)
{
    for (int y = rect.y; y < dw_bottom(rect); y = dw_bottom(compiler->region.rect)) {
        set_region(&compiler->region, compiler->canvas,
                   (dw_rect){rect.x, y, rect.width, dw_bottom(rect) - y});
        compile_region(compiler, loose, out);
    }
}

/* Adds a list of cuts for what the card's pictures have, and returns how many parts are left. */
static int add_cuts(const ogus_compiler *compiler, dw_rect band, dw_rect left[MOST_PARTS],
                    ogus_lists *out)
{
    const ogus_backgrounds *set = compiler->icons->count == 0 ? compiler->backgrounds : NULL;
    int picture = set ? dw_ogus_find_background(set, compiler->frame, band) : 0;
    int count = 0;

    left[0] = band;
    if (!picture)
        return 1;
    dw_ogus_begin_list(out, OGUS_CUTS);
    while (band.width > 0) {
        dw_rect part = dw_ogus_find_difference(&set->at[picture - 1], compiler->frame, band);

        if (dw_rect_is_empty(part)) {
            dw_ogus_put_cut(out, band, picture);
            break;
        }

        int other = dw_ogus_find_exact_background(set, compiler->frame, part);
        const dw_rect around[] = {
            {band.x, band.y, part.x - band.x, band.height},
            {part.x, band.y, part.width, part.y - band.y},
            {part.x, dw_bottom(part), part.width, dw_bottom(band) - dw_bottom(part)},
        };

        for (size_t i = 0; i < DW_COUNT(around); i++) {
            if (!dw_rect_is_empty(around[i]))
                dw_ogus_put_cut(out, around[i], picture);
        }
        if (other)
            dw_ogus_put_cut(out, part, other);
        else
            left[count++] = part;
        band = (dw_rect){dw_right(part), band.y, dw_right(band) - dw_right(part), band.height};
    }
    dw_ogus_end_list(out);
    return count;
}

void dw_ogus_compile_band(ogus_compiler *compiler, dw_rect band, bool loose, ogus_lists *out)
{
    dw_rect parts[MOST_PARTS];
    int count = add_cuts(compiler, band, parts, out);

    compiler->pieces.count = 0;
    dw_ogus_begin_list(out, OGUS_FILLS);
    for (int i = 0; i < count; i++)
        compile_rect(compiler, parts[i], loose, out);
    dw_ogus_end_list(out);
    add_bitmap_lists(compiler, loose ? APART_COLUMNS : OGUS_MAX_WIDTH, out);
}

/* `count` rows or columns of `rect`, from the `first`. */
static dw_rect lines_of(dw_rect rect, bool rows, int first, int count)
{
    return rows ? (dw_rect){rect.x, rect.y + first, rect.width, count}
                : (dw_rect){rect.x + first, rect.y, count, rect.height};
}

/* Puts a fill for the plain margin at one side of `box`, and returns the rest. */
static dw_rect put_margin(const dw_surface *canvas, dw_rect box, bool rows, bool far,
                          ogus_lists *out)
{
    int total = rows ? box.height : box.width;
    dw_rect edge = lines_of(box, rows, far ? total - 1 : 0, 1);
    dw_pixel color = dw_surface_get(canvas, edge.x, edge.y);
    int count = 0;

    for (; count < total - 1; count++) {
        edge = lines_of(box, rows, far ? total - 1 - count : count, 1);
        if (dw_surface_get(canvas, edge.x, edge.y) != color || count_colors(canvas, edge) > 1)
            break;
    }
    if (count > 0 && color != OGUS_PAGE_COLOR)
        dw_ogus_put_fill(out, lines_of(box, rows, far ? total - count : 0, count), color);
    return lines_of(box, rows, far ? 0 : count, total - count);
}

void dw_ogus_compile_boxed(const ogus_compiler *compiler, ogus_lists *out)
{
    dw_rect box = compiler->canvas->area;

    dw_ogus_begin_list(out, OGUS_FILLS);
    for (int side = 0; side < 4; side++)
        box = put_margin(compiler->canvas, box, side < 2, side % 2, out);
    dw_ogus_end_list(out);

    ogus_piece whole = one_bitmap(compiler->canvas, box);

    dw_ogus_begin_list(out, whole.command);
    dw_ogus_put_bitmap(out, whole.command, compiler->canvas, box);
    dw_ogus_end_list(out);
    /* It would cover an icon, so it must not pass for a picture that fits. */
    if (may_hold_icon(compiler, box))
        out->used += OGUS_HEAP_WORDS;
}
