/* Cuts the canvas into bands, and bands into pieces, which it adds to a draft. */
#ifndef DW_OGUS_CUT_H
#define DW_OGUS_CUT_H

#include "ogus/compile.h"

/* Where the band from row `top` ends. The cuts depend on the pixels, so they move with a scroll. */
int dw_ogus_band_end(const dw_surface *canvas, int top, int least_rows);

/* With `apart` it spends words and variables on pieces that are cheap to move and to change. */
void dw_ogus_draft_band(ogus_draft *draft, ogus_compiler *compiler, dw_rect band, bool apart);
/* The whole canvas as one piece within plain margins. */
void dw_ogus_draft_boxed(ogus_draft *draft, ogus_compiler *compiler);

#endif
