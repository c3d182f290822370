/*
 * Reduces a picture to a draft: flat backgrounds and hard-edged text in a few of its own colours,
 * which is cheap to send and still legible. No I/O, no allocation, and about 3 KiB of stack.
 */
#ifndef DW_GFX_DRAFT_H
#define DW_GFX_DRAFT_H

#include "gfx/palette.h"

enum {
    DW_DRAFT_TILE = 8, /* tiles are counted from the corner of the exact picture */
};

/* From the cheapest to the most faithful. All have the same backgrounds, so they can be mixed. */
typedef enum dw_draft_level {
    DW_DRAFT_FLAT,   /* as few colours as keep each tile legible */
    DW_DRAFT_SHADED, /* with a few tones for thin strokes and photographs */
    DW_DRAFT_SMOOTH, /* only backgrounds are flattened: text and edges stay exact */
} dw_draft_level;

/*
 * Writes the draft of `exact` into `rect` of `to`, clipped to both. They are distinct colour
 * surfaces. With the same palette and level, a pixel comes out the same in whichever rectangle it
 * is asked for. The palette of an earlier picture is safe to use, but gives a dearer draft.
 */
void dw_draft(dw_surface *to, const dw_surface *exact, dw_rect rect, const dw_palette *palette,
              dw_draft_level level);

/*
 * Leaves `rect` of a draft with at most `colors`, 1 or 2: its commonest, and the one whose loss
 * would show most.
 */
void dw_draft_limit_colors(dw_surface *draft, dw_rect rect, int colors);

#endif
