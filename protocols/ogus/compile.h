/* Pieces of the canvas to drawing lists. Pure: it knows neither the panel nor where the lists will
 * lie. */
#ifndef DW_OGUS_COMPILE_H
#define DW_OGUS_COMPILE_H

#include "ogus/layout.h"

enum {
    OGUS_MAX_PIECES = 1024,
    OGUS_MAX_WIDTH = 800,
    OGUS_MAX_ICONS = 128,
};

/* Where a list lies, in words. */
typedef struct ogus_span {
    int start, size;
} ogus_span;

/* What every variable is to hold. `used` and `list_count` count on past the capacity. */
typedef struct ogus_draft {
    uint16_t words[OGUS_HEAP_WORDS];
    ogus_span lists[OGUS_VARIABLES];
    int used;
    int list_count;
} ogus_draft;

typedef struct ogus_icon {
    uint16_t x, y, index;
    uint8_t library;
} ogus_icon;

typedef struct ogus_icons {
    ogus_icon at[OGUS_MAX_ICONS];
    int count;
} ogus_icons;

/* A rectangle of the canvas, and the drawing command that is cheapest for it. */
typedef struct ogus_piece {
    dw_rect rect;
    unsigned command;
    dw_pixel background; /* under the fills, or the colour of a 0 bit */
    dw_pixel foreground;
} ogus_piece;

typedef struct ogus_compiler {
    const dw_surface *canvas;
    const ogus_icons *icons;
    ogus_piece pieces[OGUS_MAX_PIECES];
    int piece_count;
    int toll;                         /* what a bitmap counts for, beyond its words */
    uint32_t columns[OGUS_MAX_WIDTH]; /* scratch */
} ogus_compiler;

static inline const dw_pixel *ogus_pixels(const dw_surface *canvas, int y)
{
    return &canvas->pixels[(size_t)y * canvas->stride];
}

/* Whether row `y` of `rect` is the same as one just above it in `rect`. */
bool dw_ogus_repeats_row(const dw_surface *canvas, dw_rect rect, int y);
/*
 * The background, then each stack of equal runs. Returns how many, but gives up past `limit`.
 * With no draft it only counts.
 */
int dw_ogus_put_fills(ogus_draft *draft, const dw_surface *canvas, const ogus_piece *piece,
                      int limit);

/* Each of these adds lists to the draft. None is empty, and no two cover the same pixel. */
void dw_ogus_draft_copy(ogus_draft *draft, const uint16_t *list, int size);
/* Up to three; or with `apart`, more for bitmaps that lie apart, so that each can move alone. */
void dw_ogus_draft_pieces(ogus_draft *draft, ogus_compiler *compiler, bool apart);
/* A list for each library. */
void dw_ogus_draft_icons(ogus_draft *draft, const ogus_icons *icons);

#endif
