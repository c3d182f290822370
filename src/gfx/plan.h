/* The frame planner: turns pixels that must change into a panel's operations. */
#ifndef DW_GFX_PLAN_H
#define DW_GFX_PLAN_H

#include "gfx/surface.h"

typedef struct dw_plan_target {
    void *context;
    dispwire_status (*fill)(void *context, dw_rect rect, dw_pixel pixel);
    dispwire_status (*block)(void *context, dw_rect rect, const dw_surface *source);
    int grid_x, grid_y; /* the cell that blocks are aligned to; 0 for no blocks */
} dw_plan_target;

/* Paints the pixels of `want` that `dirty` marks, and touches none outside `area`. Uses `dirty` up.
 */
dispwire_status dw_plan(const dw_plan_target *target, const dw_surface *want, dw_surface *dirty,
                        dw_rect area);

#endif
