/* Where two pictures differ. All surfaces here have their corner at 0,0. */
#ifndef DW_GFX_COMPARE_H
#define DW_GFX_COMPARE_H

#include "gfx/surface.h"

/* A picture seen from elsewhere. */
typedef struct dw_view {
    const dw_surface *pixels;
    const dw_surface *known; /* or null if all are */
    int dx, dy;              /* how far it has moved */
    bool inverted;
} dw_view;

/* Within `rect`, sets just the pixels in which `view` is not known to equal `want`. */
void dw_mask_compare(dw_surface *mask, dw_rect rect, const dw_surface *want, const dw_view *view);

/* Whether any pixel of `rect` differs. */
bool dw_surfaces_differ(const dw_surface *a, const dw_surface *b, dw_rect rect);

/* Differs between two pictures, but for a rare accident. */
uint64_t dw_surface_hash(const dw_surface *surface);

#endif
