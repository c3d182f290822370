/* The levels at which a band can be sent, and the pixels of those that are not exact. */
#ifndef DW_OGUS_CANVAS_REDUCE_H
#define DW_OGUS_CANVAS_REDUCE_H

#include "gfx/palette.h"

/* Each is meant to take less room than the one before. */
typedef enum ogus_level {
    OGUS_LOOSE,                    /* exact, in pieces that are cheap to move and to change */
    OGUS_COMPACT,                  /* exact, in the fewest words and variables */
    OGUS_REDUCED,                  /* the first that is not exact */
    OGUS_DRAFT = OGUS_REDUCED + 6, /* the cheapest that is safely legible */
    OGUS_LEVELS = OGUS_DRAFT + 7   /* the last fits whatever the picture */
} ogus_level;

enum {
    OGUS_REDUCE_COLUMNS = 96 /* every cell's width divides this */
};

/*
 * Writes a part of `band` of `frame` to `out`: the OGUS_REDUCE_COLUMNS from `left`, after those
 * before them. The result depends on no pixel outside the band.
 */
void dw_ogus_reduce(dw_surface *out, const dw_surface *frame, dw_rect band, int left,
                    const dw_palette *palette, ogus_level level);

#endif
