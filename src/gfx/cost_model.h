/*
 * What a driver tells the frame planner: the operations that its panel has, each exact to the
 * pixel, and their costs. A cost is in bytes, with a wait counted as the bytes that could have gone
 * in its time.
 */
#ifndef DW_GFX_COST_MODEL_H
#define DW_GFX_COST_MODEL_H

#include "gfx/surface.h"

/* Pixels that are on the screen already, taken to another place. */
typedef struct dw_move {
    dw_rect to; /* gets what was `dx`, `dy` before it; the two places may overlap */
    int dx, dy;
    dw_rect spoiled; /* holds `to`; the rest of it is left undefined */
    int cost;
} dw_move;

typedef struct dw_cost_model {
    /* Filling a pixel, a level or upright run and any other rectangle; and a change of colour. */
    int pixel_cost, run_cost, box_cost, color_cost;
    /* Optional: a fill's cost as things stand, for a panel on which the order matters. */
    int (*fill_cost)(const dispwire_display *display, dw_rect rect);

    /* Raw pixels, in whole cells of a grid. Null if there are none. */
    int (*block_cost)(const dispwire_display *display, dw_rect rect);
    int grid_x, grid_y;
    int block_rows;     /* how high a block should be, if that is more than a cell */
    dw_rect block_area; /* where blocks can go; empty for anywhere */
    /*
     * A frame's blocks are cut into pieces of at most this width and, rounded up to whole rows of
     * cells, this area. A piece must fit the transmit ring. 0 for no limit.
     */
    int piece_width, piece_pixels;
    /*
     * Optional. Gets the bytes that the plan's blocks may spend on speed, beyond their cost, with
     * their rows still at most a hundredth dearer than as one block.
     */
    int *spare_bytes;

    int invert_cost;  /* 0 if it cannot */
    int outline_cost; /* of a frame one pixel thick; 0 if it cannot */
    bool clears;      /* filling a mono screen with 0 costs next to nothing */

    /*
     * Optional: given `to`, `dx` and `dy`, fills in the rest, and may make `to` the nearest that
     * the panel can do. False if there is nothing near.
     */
    bool (*move_cost)(const dispwire_display *display, dw_move *move);
    bool moves_all; /* whatever is asked, the whole screen goes along */

    unsigned memories; /* a bit for each screen memory that pages may be kept in */
    int memory_cost;   /* of saving the screen in one, or of recalling it */
} dw_cost_model;

static inline int dw_fill_cost(const dw_cost_model *model, dw_rect rect)
{
    return rect.width > 1 && rect.height > 1   ? model->box_cost
           : rect.width > 1 || rect.height > 1 ? model->run_cost
                                               : model->pixel_cost;
}

#endif
