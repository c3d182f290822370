/*
 * The frame planner: finds a cheap way to turn what a panel shows into what it should show, from
 * the operations that its driver offers. Every operation must be exact to the pixel.
 * A cost is in bytes, with a wait counted as the bytes that could have gone in its time.
 */
#ifndef DW_GFX_PLAN_H
#define DW_GFX_PLAN_H

#include "gfx/surface.h"

/* Pixels that are on the screen already, taken to another place. */
typedef struct dw_move {
    dw_rect to; /* gets what was `dx`, `dy` before it; the two places may overlap */
    int dx, dy;
    dw_rect spoiled; /* holds `to`; the rest of it is left undefined */
    int cost;
} dw_move;

typedef struct dw_offer {
    /* Filling a pixel, a level or upright run and any other rectangle; and a change of colour. */
    int pixel_cost, run_cost, box_cost, color_cost;
    /* Optional: a fill's cost as things stand, for a panel on which the order matters. */
    int (*fill_cost)(dispwire_display *display, dw_rect rect, dw_pixel pixel);

    /* Raw pixels, in whole cells of a grid. Null if there are none. */
    int (*block_cost)(dispwire_display *display, dw_rect rect);
    int grid_x, grid_y;
    int block_rows; /* how high a block should be, if that is more than a cell */
    /*
     * Optional. Gets the bytes that the coming blocks may spend on speed, beyond their cost, with
     * the rows at hand still at most a hundredth dearer than as one block.
     */
    int *spare;

    int invert_cost; /* 0 if it cannot */
    bool clears;     /* filling a mono screen with 0 costs next to nothing */

    /*
     * Optional: given `to`, `dx` and `dy`, fills in the rest, and may make `to` the nearest that
     * the panel can do. False if there is nothing near.
     */
    bool (*quote_move)(dispwire_display *display, dw_move *move);
    bool moves_all; /* whatever is asked, the whole screen goes along */
} dw_offer;

/* Where the chosen operations go. They must keep `shown` and `known` true. */
typedef struct dw_plan_target {
    dispwire_display *display;
    dispwire_status (*fill)(dispwire_display *display, dw_rect rect, dw_pixel pixel);
    dispwire_status (*block)(dispwire_display *display, dw_rect rect, const dw_surface *source);
    dispwire_status (*invert)(dispwire_display *display, dw_rect rect);
    dispwire_status (*move)(dispwire_display *display, const dw_move *move);
} dw_plan_target;

typedef struct dw_plan_job {
    dw_offer offer;
    dw_plan_target target;
    /* Its corner is on the block grid. Nothing outside `area` is touched. */
    const dw_surface *want;
    dw_rect area;
    /* What the panel has, where that is known: the size of `want`, at 0,0. Null for nowhere. */
    const dw_surface *shown, *known;
    /* Or, the size of `want`: the only pixels that may be touched. */
    const dw_surface *stencil;
} dw_plan_job;

/* The memory that planning takes, for surfaces of one size. Planning itself allocates nothing. */
typedef struct dw_planner dw_planner;

/* Reached through a table, so that a program links it only for a family that names it. */
typedef struct dw_planning {
    /* A `frugal` one is for pictures that come in bands: it searches less. Null without memory. */
    dw_planner *(*create)(int width, int height, bool mono, bool frugal);
    void (*destroy)(dw_planner *planner);
    dispwire_status (*plan)(dw_planner *planner, const dw_plan_job *job);
} dw_planning;

extern const dw_planning dw_plan_by_cost;

#endif
