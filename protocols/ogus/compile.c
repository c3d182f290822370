#include "ogus/compile.h"

#include <limits.h>
#include <string.h>

enum {
    APART_COLUMNS = 12
};

bool dw_ogus_repeats_row(const dw_surface *canvas, dw_rect rect, int y)
{
    return y > rect.y &&
           memcmp(ogus_pixels(canvas, y) + rect.x, ogus_pixels(canvas, y - 1) + rect.x,
                  (size_t)rect.width * sizeof(dw_pixel)) == 0;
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

    const dw_pixel *row = ogus_pixels(canvas, y);

    for (int x = run.x; x < dw_right(run); x++) {
        if (row[x] != color)
            return false;
    }
    return (run.x == within.x || row[run.x - 1] != color) &&
           (dw_right(run) == dw_right(within) || row[dw_right(run)] != color);
}

int dw_ogus_put_fills(ogus_draft *draft, const dw_surface *canvas, const ogus_piece *piece,
                      int limit)
{
    dw_rect rect = piece->rect;
    int count = 0;

    if (piece->background != OGUS_PAGE_COLOR) {
        put_fill(draft, rect, piece->background);
        count++;
    }
    for (int y = rect.y; y < dw_bottom(rect) && count <= limit; y++) {
        const dw_pixel *row = ogus_pixels(canvas, y);

        if (dw_ogus_repeats_row(canvas, rect, y))
            continue;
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
        const dw_pixel *row = ogus_pixels(canvas, y) + rect.x;

        for (int x = 0; x < rect.width; x += two_color ? 16 : 1) {
            int word = two_color ? 0 : row[x];

            for (int bit = 0; two_color && bit < 16 && x + bit < rect.width; bit++)
                word |= (row[x + bit] == piece->foreground) << (15 - bit);
            put(draft, word);
        }
    }
}

static int begin_list(ogus_draft *draft, unsigned command)
{
    put(draft, (int)command);
    put(draft, 0);
    return draft->used - OGUS_LIST_HEAD_WORDS;
}

static void add_list(ogus_draft *draft, int start)
{
    if (draft->list_count < OGUS_VARIABLES)
        draft->lists[draft->list_count] = (ogus_span){start, draft->used - start};
    draft->list_count++;
}

static void end_list(ogus_draft *draft, int start, int packets)
{
    if (start + 1 < OGUS_HEAP_WORDS)
        draft->words[start + 1] = (uint16_t)packets;
    if (packets == 0)
        draft->used = start;
    else
        add_list(draft, start);
}

void dw_ogus_draft_copy(ogus_draft *draft, const uint16_t *list, int size)
{
    for (int i = 0; i < size; i++)
        put(draft, list[i]);
    add_list(draft, draft->used - size);
}

/* A list of the pieces of one command that start from column `left` and before `right`. */
static void put_list(ogus_draft *draft, const ogus_compiler *compiler, unsigned command, int left,
                     int right)
{
    int start = begin_list(draft, command);
    int packets = 0;

    for (int i = 0; i < compiler->piece_count; i++) {
        const ogus_piece *piece = &compiler->pieces[i];

        if (piece->command != command || piece->rect.x < left || piece->rect.x >= right)
            continue;
        if (command == OGUS_FILLS) {
            packets += dw_ogus_put_fills(draft, compiler->canvas, piece, INT_MAX);
        } else {
            put_bitmap(draft, compiler->canvas, piece);
            packets++;
        }
    }
    end_list(draft, start, packets);
}

void dw_ogus_draft_pieces(ogus_draft *draft, ogus_compiler *compiler, bool apart)
{
    int width = compiler->canvas->area.width;
    uint32_t *reach = compiler->columns; /* of the bitmaps that start in each column */

    put_list(draft, compiler, OGUS_FILLS, 0, width);
    memset(compiler->columns, 0, sizeof(compiler->columns));
    for (int i = 0; i < compiler->piece_count; i++) {
        dw_rect rect = compiler->pieces[i].rect;

        if (compiler->pieces[i].command != OGUS_FILLS)
            reach[rect.x] = (uint32_t)dw_max((int)reach[rect.x],
                                             apart ? dw_right(rect) + APART_COLUMNS : width);
    }
    for (int x = 0; x < width;) {
        int left = x;
        int right = dw_min(width, (int)reach[x]);

        while (++x < right)
            right = dw_min(width, dw_max(right, (int)reach[x]));
        for (unsigned command = OGUS_TWO_COLOR_BITMAPS; command <= OGUS_BITMAPS && right > 0;
             command++)
            put_list(draft, compiler, command, left, right);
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
