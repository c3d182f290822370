/*
 * A band is cut where its colours change, across and down in turn, for as long as that saves words.
 * Each piece becomes fills over a background, a two-colour bitmap or an RGB565 bitmap.
 */
#include "ogus/compile.h"

#include <limits.h>

enum {
    MANY_COLORS = 3,
    MAX_CUTS_DEEP = 5,
    MAX_ICON_SIDE = 255,
    /* A plain gap of this area takes more words inside a two-colour bitmap than as a fill. */
    GAP_PIXELS = 16 * (OGUS_FILL_WORDS + OGUS_TWO_COLOR_HEAD_WORDS + 1),
};

typedef struct palette {
    int count; /* up to MANY_COLORS */
    dw_pixel colors[MANY_COLORS];
} palette;

static const dw_pixel *row_of(const dw_surface *canvas, int y)
{
    return &canvas->pixels[(size_t)y * canvas->stride];
}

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
    dw_pixel last = row_of(canvas, rect.y)[rect.x];
    palette set = {1, {last}};

    for (int y = rect.y; y < dw_bottom(rect) && set.count < MANY_COLORS; y++) {
        const dw_pixel *row = row_of(canvas, y);

        for (int x = rect.x; x < dw_right(rect); x++) {
            if (row[x] != last) {
                last = row[x];
                add_color(&set, last);
            }
        }
    }
    return set;
}

/* The Boyer-Moore vote: right if one colour has more than half, and harmless if not. */
static dw_pixel majority_of(const dw_surface *canvas, dw_rect rect)
{
    dw_pixel leader = 0;
    int lead = 0;

    for (int y = rect.y; y < dw_bottom(rect); y++) {
        const dw_pixel *row = row_of(canvas, y);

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

static void put(ogus_draft *draft, int word)
{
    if (draft->used < OGUS_HEAP_WORDS)
        draft->words[draft->used] = (uint16_t)word;
    draft->used++;
}

/* With no draft, for counting, it does nothing. */
static void put_fill(ogus_draft *draft, dw_rect rect, dw_pixel color)
{
    if (!draft)
        return;
    put(draft, rect.x);
    put(draft, rect.y);
    put(draft, dw_right(rect) - 1);
    put(draft, dw_bottom(rect) - 1);
    put(draft, color);
}

/* Whether row `y` of `within` has this very run: as long, and no longer. */
static bool has_run(const dw_surface *canvas, dw_rect within, int y, dw_rect run, dw_pixel color)
{
    if (y < within.y || y >= dw_bottom(within))
        return false;

    const dw_pixel *row = row_of(canvas, y);

    for (int x = run.x; x < dw_right(run); x++) {
        if (row[x] != color)
            return false;
    }
    return (run.x == within.x || row[run.x - 1] != color) &&
           (dw_right(run) == dw_right(within) || row[dw_right(run)] != color);
}

/* The background, then each stack of equal runs. Returns how many, but gives up past `limit`. */
static int put_fills(ogus_draft *draft, const dw_surface *canvas, const ogus_piece *piece,
                     int limit)
{
    dw_rect rect = piece->rect;
    int count = 0;

    if (piece->background != OGUS_PAGE_COLOR) {
        put_fill(draft, rect, piece->background);
        count++;
    }
    for (int y = rect.y; y < dw_bottom(rect) && count <= limit; y++) {
        const dw_pixel *row = row_of(canvas, y);

        for (int x = rect.x; x < dw_right(rect);) {
            dw_pixel color = row[x];
            dw_rect run = {x, y, 0, 1};

            while (x < dw_right(rect) && row[x] == color)
                x++;
            run.width = x - run.x;
            if (color == piece->background || has_run(canvas, rect, y - 1, run, color))
                continue;
            while (draft && has_run(canvas, rect, dw_bottom(run), run, color))
                run.height++;
            put_fill(draft, run, color);
            count++;
        }
    }
    return count;
}

static void put_bitmap(ogus_draft *draft, const dw_surface *canvas, const ogus_piece *piece)
{
    dw_rect rect = piece->rect;
    bool two_color = piece->command == OGUS_TWO_COLOR_BITMAPS;

    put(draft, rect.x);
    put(draft, rect.y);
    put(draft, rect.width);
    put(draft, rect.height);
    if (two_color) {
        put(draft, piece->background);
        put(draft, piece->foreground);
    }
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        const dw_pixel *row = row_of(canvas, y) + rect.x;

        for (int x = 0; x < rect.width; x += two_color ? 16 : 1) {
            int word = two_color ? 0 : row[x];

            for (int bit = 0; two_color && bit < 16 && x + bit < rect.width; bit++)
                word |= (row[x + bit] == piece->foreground) << (15 - bit);
            put(draft, word);
        }
    }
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
        return OGUS_FILL_WORDS * put_fills(NULL, canvas, piece, INT_MAX);
    }

    int bitmap = set.count == MANY_COLORS ? OGUS_BITMAP_HEAD_WORDS + rect.width * rect.height
                                          : OGUS_TWO_COLOR_HEAD_WORDS +
                                                ogus_two_color_row_words(rect.width) * rect.height;

    piece->background = majority_of(canvas, rect);

    int fills = OGUS_FILL_WORDS * put_fills(NULL, canvas, piece, bitmap / OGUS_FILL_WORDS);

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

/* How many lines from the `first` are alike: plain, in the same two colours, or all in many. */
static int count_alike(const dw_surface *canvas, dw_rect rect, bool rows, int first)
{
    int total = (rows ? rect.height : rect.width) - first;
    int length = rows ? rect.width : rect.height;
    palette group = {0};
    dw_pixel gap_color = 0;
    int gap = 0; /* the plain lines at the group's end */

    for (int count = 0; count < total; count++) {
        palette line = palette_of(canvas, lines_of(rect, rows, first + count, 1));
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

    for (int turn = 0; turn < 2 && depth < MAX_CUTS_DEEP && words > 2 * OGUS_FILL_WORDS; turn++) {
        int cut = plan_strips(compiler, rect, turn == 0 ? rows : !rows, depth, words);

        if (cut < words)
            return cut;
        compiler->piece_count = first_piece;
    }
    compiler->pieces[compiler->piece_count++] = whole;
    return words;
}

static int begin_list(ogus_draft *draft, unsigned command)
{
    put(draft, (int)command);
    put(draft, 0);
    return draft->used - OGUS_LIST_HEAD_WORDS;
}

static void end_list(ogus_draft *draft, int start, int packets)
{
    if (packets == 0)
        draft->used = start;
    else if (start + 1 < OGUS_HEAP_WORDS)
        draft->words[start + 1] = (uint16_t)packets;
    draft->lists[draft->list_count++] = (ogus_span){start, draft->used - start};
}

void dw_ogus_draft_copy(ogus_draft *draft, const uint16_t *list, int size)
{
    draft->lists[draft->list_count++] = (ogus_span){draft->used, size};
    for (int i = 0; i < size; i++)
        put(draft, list[i]);
}

void dw_ogus_draft_band(ogus_draft *draft, ogus_compiler *compiler, dw_rect band)
{
    static const unsigned commands[OGUS_LISTS_PER_BAND] = {OGUS_FILLS, OGUS_TWO_COLOR_BITMAPS,
                                                           OGUS_BITMAPS};

    compiler->piece_count = 0;
    plan(compiler, band, false, 0);
    for (int list = 0; list < OGUS_LISTS_PER_BAND; list++) {
        int start = begin_list(draft, commands[list]);
        int packets = 0;

        for (int i = 0; i < compiler->piece_count; i++) {
            const ogus_piece *piece = &compiler->pieces[i];

            if (piece->command != commands[list])
                continue;
            if (piece->command == OGUS_FILLS) {
                packets += put_fills(draft, compiler->canvas, piece, INT_MAX);
            } else {
                put_bitmap(draft, compiler->canvas, piece);
                packets++;
            }
        }
        end_list(draft, start, packets);
    }
}

void dw_ogus_draft_icons(ogus_draft *draft, const ogus_icons *icons)
{
    bool listed[UINT8_MAX + 1] = {false};

    for (int first = 0; first < icons->count; first++) {
        uint8_t library = icons->at[first].library;

        if (listed[library])
            continue;
        listed[library] = true;

        int start = begin_list(draft, (unsigned)library << 8 | OGUS_ICONS);
        int packets = 0;

        for (int i = first; i < icons->count; i++) {
            if (icons->at[i].library != library)
                continue;
            put(draft, icons->at[i].x);
            put(draft, icons->at[i].y);
            put(draft, icons->at[i].index);
            packets++;
        }
        end_list(draft, start, packets);
    }
}
