/* A rectangle that is being compiled, with each run of equal rows taken as one line. */
#ifndef DW_OGUS_CANVAS_REGION_H
#define DW_OGUS_CANVAS_REGION_H

#include "ogus/canvas/lists.h"

enum {
    OGUS_MAX_LINES = 32,
    OGUS_MAX_PIECES = 1024,
};

/* A rectangle that is drawn as a bitmap. */
typedef struct ogus_piece {
    dw_rect rect;
    unsigned command;
} ogus_piece;

typedef struct ogus_pieces {
    ogus_piece at[OGUS_MAX_PIECES];
    int count;
} ogus_pieces;

typedef struct ogus_region {
    dw_rect rect;
    int lines;
    int tops[OGUS_MAX_LINES + 1];
    const dw_pixel *pixels[OGUS_MAX_LINES];        /* each line, from the screen's left edge */
    uint8_t marks[OGUS_MAX_LINES][OGUS_MAX_WIDTH]; /* scratch */
} ogus_region;

/* Adds the bitmaps that are cheaper than the fills which they replace; fewer if `loose`. */
void dw_ogus_find_bitmaps(ogus_region *region, bool loose, ogus_pieces *pieces);

/*
 * Puts fills for all that the bitmaps leave. They never touch a bitmap, and with `spare_page` no
 * pixel of the page's colour either. Returns how many pixels of lines have that colour.
 */
int dw_ogus_put_fills(ogus_region *region, const ogus_piece *bitmaps, int count, bool spare_page,
                      ogus_lists *out);

#endif
