/*
 * A band is cut where its colours change, across and down in turn, for as long as that saves words.
 * Each piece becomes fills over a background, a two-colour bitmap or an RGB565 bitmap.
 */
#include "ogus/cut.h"

#include <limits.h>
#include <string.h>

enum {
    MANY_COLORS = 3,
    MAX_CUTS_DEEP = 5,
    ALIKE_COLUMNS = 8,
    MAX_BAND_LINES = 32, /* the first row, and those that differ from the one above */
    MAX_ICON_SIDE = 255,
    MOVE_WORDS = 4, /* a frame that patches one coordinate */
    /* Fine cuts in a bitmap bring fills, which must move with it, and change with every letter. */
    LOOSE_TOLL = 20,
    /* A plain gap of this area takes more words inside a two-colour bitmap than as a fill. */
    GAP_PIXELS = 16 * (OGUS_FILL_WORDS + OGUS_TWO_COLOR_HEAD_WORDS + 1),
};

typedef struct palette {
    int count; /* up to MANY_COLORS */
    dw_pixel colors[MANY_COLORS];
} palette;

static void add_color(palette *set, dw_pixel color)
{
    for (int i = 0; i < set->count; i++) {
        if (set->colors[i] == color)
            return;
    }
    if (set->count < MANY_COLORS)
        set->colors[set->count++] = color;
}

static palette palette_of(const dw_surface *canvas, dw_rect rect)
{
    /* A column is walked as if it were one row. */
    bool upright = rect.width == 1;
    size_t step = upright ? canvas->stride : 1;
    size_t end = upright ? step * (size_t)rect.height : (size_t)rect.width;
    dw_pixel first = ogus_pixels(canvas, rect.y)[rect.x];
    dw_pixel second = first;

    for (int y = rect.y; y < (upright ? rect.y + 1 : dw_bottom(rect)); y++) {
        const dw_pixel *line = ogus_pixels(canvas, y) + rect.x;

        if (dw_ogus_repeats_row(canvas, rect, y))
            continue;
        for (size_t at = 0; at < end; at += step) {
            /* One branch, which is seldom taken. */
            if ((unsigned)(line[at] ^ first) * (unsigned)(line[at] ^ second) == 0)
                continue;
            if (second != first)
                return (palette){MANY_COLORS, {first, second, line[at]}};
            second = line[at];
        }
    }
    return (palette){second == first ? 1 : 2, {first, second}};
}

/* The Boyer-Moore vote: right if one colour has more than half, and harmless if not. */
static dw_pixel majority_of(const dw_surface *canvas, dw_rect rect)
{
    dw_pixel leader = 0;
    int lead = 0;

    for (int y = rect.y; y < dw_bottom(rect); y++) {
        const dw_pixel *row = ogus_pixels(canvas, y);

        for (int x = rect.x; x < dw_right(rect); x++) {
            if (lead == 0)
                leader = row[x];
            lead += row[x] == leader ? 1 : -1;
        }
    }
    return leader;
}

/* An icon's size is unknown, but it stands on the bare page, so any other colour bounds it. */
static bool may_hold_icon(const ogus_compiler *compiler, dw_rect rect)
{
    for (int i = 0; i < compiler->icons->count; i++) {
        const ogus_icon *icon = &compiler->icons->at[i];
        dw_rect near =
            dw_rect_intersect(rect, (dw_rect){icon->x, icon->y, MAX_ICON_SIDE, MAX_ICON_SIDE});

        if (dw_rect_is_empty(near))
            continue;

        palette between =
            palette_of(compiler->canvas,
                       (dw_rect){icon->x, icon->y, near.x - icon->x + 1, near.y - icon->y + 1});

        if (between.count == 1 && between.colors[0] == OGUS_PAGE_COLOR)
            return true;
    }
    return false;
}

/* The cheapest way to draw `rect` in one piece, and its words. */
static int choose_piece(const ogus_compiler *compiler, dw_rect rect, ogus_piece *piece)
{
    const dw_surface *canvas = compiler->canvas;
    palette set = palette_of(canvas, rect);

    *piece = (ogus_piece){rect, OGUS_FILLS, set.colors[0], 0};
    if (set.count == 1)
        return piece->background == OGUS_PAGE_COLOR ? 0 : OGUS_FILL_WORDS;
    if (may_hold_icon(compiler, rect)) {
        piece->background = OGUS_PAGE_COLOR;
        return OGUS_FILL_WORDS * dw_ogus_put_fills(NULL, canvas, piece, INT_MAX);
    }

    int bitmap = set.count == MANY_COLORS ? OGUS_BITMAP_HEAD_WORDS + rect.width * rect.height
                                          : OGUS_TWO_COLOR_HEAD_WORDS +
                                                ogus_two_color_row_words(rect.width) * rect.height;

    piece->background = majority_of(canvas, rect);

    int fills = OGUS_FILL_WORDS * dw_ogus_put_fills(NULL, canvas, piece, bitmap / OGUS_FILL_WORDS);

    if (fills <= bitmap)
        return fills;
    piece->command = set.count == MANY_COLORS ? OGUS_BITMAPS : OGUS_TWO_COLOR_BITMAPS;
    piece->foreground = set.colors[set.colors[0] == piece->background ? 1 : 0];
    return bitmap;
}

/* `count` rows or columns of `rect`, from the `first`. */
static dw_rect lines_of(dw_rect rect, bool rows, int first, int count)
{
    return rows ? (dw_rect){rect.x, rect.y + first, rect.width, count}
                : (dw_rect){rect.x + first, rect.y, count, rect.height};
}

/* Whether the ALIKE_COLUMNS from `x` are all the same as the one before them. */
static bool repeats_column(const dw_surface *canvas, dw_rect rect, int x)
{
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        const dw_pixel *at = ogus_pixels(canvas, y) + x;

        if (memcmp(at - 1, at, ALIKE_COLUMNS * sizeof(*at)) != 0)
            return false;
    }
    return true;
}

/* How many lines from the `first` are alike: plain, in the same two colours, or all in many. */
static int count_alike(const dw_surface *canvas, dw_rect rect, bool rows, int first)
{
    int total = (rows ? rect.height : rect.width) - first;
    int length = rows ? rect.width : rect.height;
    palette group = {0}, line = {0};
    int repeated = 0; /* the lines before this one are known to be like the last */
    dw_pixel gap_color = 0;
    int gap = 0; /* the plain lines at the group's end */

    for (int count = 0; count < total; count++) {
        if (!rows && count % ALIKE_COLUMNS == 1 && count + ALIKE_COLUMNS <= total &&
            repeats_column(canvas, rect, rect.x + first + count))
            repeated = count + ALIKE_COLUMNS;
        if (count >= repeated)
            line = palette_of(canvas, lines_of(rect, rows, first + count, 1));

        bool in_many = group.count == MANY_COLORS;
        bool gap_goes_on = line.count == 1 && line.colors[0] == gap_color;

        if (!gap_goes_on && gap * length >= GAP_PIXELS)
            return gap == count ? count : count - gap;
        for (int i = 0; i < line.count; i++)
            add_color(&group, line.colors[i]);
        if (count > 0 && (in_many ? line.count < MANY_COLORS : group.count == MANY_COLORS))
            return count;
        gap = gap_goes_on ? gap + 1 : line.count == 1;
        gap_color = line.colors[0];
    }
    return gap < total && gap * length >= GAP_PIXELS / 2 ? total - gap : total;
}

static int plan(ogus_compiler *compiler, dw_rect rect, bool rows, int depth);

/* Plans `rect` as strips. Returns their words, or `limit` or more if that is no gain. */
static int plan_strips(ogus_compiler *compiler, dw_rect rect, bool rows, int depth, int limit)
{
    int total = rows ? rect.height : rect.width;
    int words = 0;

    for (int first = 0; first < total && words < limit;) {
        int count = count_alike(compiler->canvas, rect, rows, first);

        if (count == total || compiler->piece_count == OGUS_MAX_PIECES)
            return limit;
        words += plan(compiler, lines_of(rect, rows, first, count), !rows, depth + 1);
        first += count;
    }
    return words;
}

/* Adds the pieces of `rect`, for one of which there must be room, and returns their words. */
static int plan(ogus_compiler *compiler, dw_rect rect, bool rows, int depth)
{
    int first_piece = compiler->piece_count;
    ogus_piece whole;
    int words = choose_piece(compiler, rect, &whole);

    if (whole.command != OGUS_FILLS)
        words +=
            whole.command == OGUS_BITMAPS ? compiler->toll : dw_min(compiler->toll, MOVE_WORDS);
    for (int turn = 0; turn < 2 && depth < MAX_CUTS_DEEP && words > 2 * OGUS_FILL_WORDS; turn++) {
        int cut = plan_strips(compiler, rect, turn == 0 ? rows : !rows, depth, words);

        if (cut < words)
            return cut;
        compiler->piece_count = first_piece;
    }
    compiler->pieces[compiler->piece_count++] = whole;
    return words;
}

int dw_ogus_band_end(const dw_surface *canvas, int top, int least_rows)
{
    bool after_gap = false;
    int lines = 1;
    int y = top + 1;

    for (; y < canvas->area.height; y++) {
        const dw_pixel *row = ogus_pixels(canvas, y);
        bool repeats = dw_ogus_repeats_row(canvas, canvas->area, y);
        bool gap = repeats || memcmp(row, row + 1, (canvas->area.width - 1) * sizeof(*row)) == 0;

        /* A margin at the top is a band however low, so that what follows starts one. */
        if (!repeats &&
            (lines++ == MAX_BAND_LINES ||
             (after_gap && !gap && (y - top >= least_rows || (top == 0 && lines == 2)))))
            break;
        after_gap = gap;
    }
    return y;
}

/* With `keep` plans `rect`, unless the pieces have run out; without, guesses its words. */
static int take(ogus_compiler *compiler, dw_rect rect, int guess, bool keep)
{
    if (rect.width == 0 || compiler->piece_count == OGUS_MAX_PIECES)
        return 0;
    return keep ? plan(compiler, rect, true, MAX_CUTS_DEEP - 2) : guess;
}

/* A strip as bitmaps between the plain gaps that pay. `inner` has its lines but the first. */
static int cut_at_gaps(ogus_compiler *compiler, dw_rect strip, uint32_t inner, bool keep)
{
    const dw_pixel *row = ogus_pixels(compiler->canvas, strip.y);
    int packet = OGUS_BITMAP_HEAD_WORDS + compiler->toll;
    int words = 0;
    int done = 0;

    for (int x = 0; x <= strip.width;) {
        int start = x;

        while (x < strip.width && !(compiler->columns[x] & inner) && row[x] == row[start])
            x++;

        int fill = x == start || row[start] == OGUS_PAGE_COLOR ? 0 : OGUS_FILL_WORDS;
        int head = start > done && x < strip.width ? packet : 0;

        if (start == strip.width || (x - start) * strip.height > fill + head) {
            words += take(compiler, lines_of(strip, false, done, start - done),
                          packet + (start - done) * strip.height, keep);
            words += take(compiler, lines_of(strip, false, start, x - start), fill, keep);
            done = x;
        }
        x += x == start;
    }
    return words;
}

/*
 * Plans a band in the strips that leave the fewest plain pixels in bitmaps. In anti-aliased text
 * that parts the small letters from what reaches above and below them.
 */
static int plan_tightly(ogus_compiler *compiler, dw_rect band)
{
    int tops[MAX_BAND_LINES + 1] = {band.y};
    int best[MAX_BAND_LINES + 1] = {0};
    int from[MAX_BAND_LINES + 1] = {0};
    int lines = 1;
    int words = 0;

    /* Bit n - 1 of a column says that it changes at line n. */
    memset(compiler->columns, 0, sizeof(compiler->columns));
    for (int y = band.y + 1; y < dw_bottom(band); y++) {
        const dw_pixel *row = ogus_pixels(compiler->canvas, y);
        const dw_pixel *above = ogus_pixels(compiler->canvas, y - 1);

        if (dw_ogus_repeats_row(compiler->canvas, band, y))
            continue;
        for (int x = 0; x < band.width; x++)
            compiler->columns[x] |= (uint32_t)(row[x] != above[x]) << (lines - 1);
        tops[lines++] = y;
    }
    tops[lines] = dw_bottom(band);
    for (int end = 1; end <= lines; end++) {
        best[end] = INT_MAX;
        for (int first = 0; first < end; first++) {
            int sum = best[first] +
                      cut_at_gaps(compiler,
                                  (dw_rect){0, tops[first], band.width, tops[end] - tops[first]},
                                  (1U << (end - 1)) - (1U << first), false);

            if (sum < best[end]) {
                best[end] = sum;
                from[end] = first;
            }
        }
    }
    for (int end = lines; end > 0; end = from[end])
        words += cut_at_gaps(compiler,
                             (dw_rect){0, tops[from[end]], band.width, tops[end] - tops[from[end]]},
                             (1U << (end - 1)) - (1U << from[end]), true);
    return words;
}

void dw_ogus_draft_band(ogus_draft *draft, ogus_compiler *compiler, dw_rect band, bool apart)
{
    int pixels = 0;

    compiler->toll = apart ? LOOSE_TOLL : 0;
    compiler->piece_count = 0;

    int words = plan(compiler, band, false, 0);
    int count = compiler->piece_count;

    for (int i = 0; i < count; i++) {
        if (compiler->pieces[i].command == OGUS_BITMAPS)
            pixels += compiler->pieces[i].rect.width * compiler->pieces[i].rect.height;
    }
    /* The search is slow, and gains only where there are bitmaps to trim. */
    if (pixels > band.width && plan_tightly(compiler, band) < words &&
        compiler->piece_count < OGUS_MAX_PIECES) {
        compiler->piece_count -= count;
        memmove(compiler->pieces, &compiler->pieces[count],
                compiler->piece_count * sizeof(ogus_piece));
    } else {
        compiler->piece_count = count;
    }
    dw_ogus_draft_pieces(draft, compiler, apart);
}

void dw_ogus_draft_boxed(ogus_draft *draft, ogus_compiler *compiler)
{
    dw_rect box = compiler->canvas->area;

    compiler->piece_count = 0;
    for (int side = 0; side < 4; side++) {
        bool rows = side < 2;
        bool far = side % 2;
        int total = rows ? box.height : box.width;
        int count = 0;
        palette margin = {0};

        for (; count < total - 1; count++) {
            palette line = palette_of(compiler->canvas,
                                      lines_of(box, rows, far ? total - 1 - count : count, 1));

            add_color(&margin, line.colors[0]);
            if (line.count > 1 || margin.count > 1)
                break;
        }
        if (count > 0)
            plan(compiler, lines_of(box, rows, far ? total - count : 0, count), rows,
                 MAX_CUTS_DEEP);
        box = lines_of(box, rows, far ? 0 : count, total - count);
    }
    plan(compiler, box, false, MAX_CUTS_DEEP);
    dw_ogus_draft_pieces(draft, compiler, false);
}
