/* Pixels to drawing lists. Pure: it knows neither the panel nor where the lists will lie. */
#ifndef DW_OGUS_COMPILE_H
#define DW_OGUS_COMPILE_H

#include "ogus/layout.h"

enum {
    OGUS_LISTS_PER_BAND = 3, /* fills, two-colour bitmaps, bitmaps */
    OGUS_MAX_PIECES = 512,
    OGUS_MAX_ICONS = 128,
};

/* Where a list lies, in words. */
typedef struct ogus_span {
    int start, size;
} ogus_span;

/* What every variable is to hold. `used` counts on past the capacity, for the error message. */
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
} ogus_compiler;

/* Each of these adds to the draft's lists, of which some may be empty. */
void dw_ogus_draft_copy(ogus_draft *draft, const uint16_t *list, int size);
/* OGUS_LISTS_PER_BAND lists, no two of which cover the same pixel. */
void dw_ogus_draft_band(ogus_draft *draft, ogus_compiler *compiler, dw_rect band);
/* A list for each library. */
void dw_ogus_draft_icons(ogus_draft *draft, const ogus_icons *icons);

#endif
