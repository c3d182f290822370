/* Compiles rows of a picture to drawing lists, exactly. It knows nothing of the panel's RAM. */
#ifndef DW_OGUS_CANVAS_COMPILE_H
#define DW_OGUS_CANVAS_COMPILE_H

#include "ogus/backgrounds.h"
#include "ogus/canvas/region.h"

typedef struct ogus_compiler {
    const dw_surface *canvas; /* what is compiled */
    const dw_surface *frame;  /* the exact picture, of which that may be a reduced part */
    const ogus_icons *icons;
    const ogus_backgrounds *backgrounds; /* null for none */
    ogus_region region;
    ogus_pieces pieces;
} ogus_compiler;

/* Where the band from row `top` ends. The cuts depend on the pixels, so they move with a scroll. */
int dw_ogus_band_end(const dw_surface *canvas, int top, int least_rows);

/*
 * Adds up to three lists, and one of cuts. With `loose` it spends words and variables on pieces
 * that are cheap to move and to change.
 */
void dw_ogus_compile_band(ogus_compiler *compiler, dw_rect band, bool loose, ogus_lists *out);
/* The whole canvas as one bitmap within plain margins. */
void dw_ogus_compile_boxed(const ogus_compiler *compiler, ogus_lists *out);

#endif
