/*
 * The frame planner: finds a cheap list of operations that turns what a panel shows into what it
 * should show. It does no I/O, reads no clock, and allocates nothing while it plans.
 */
#ifndef DW_PLAN_PLAN_H
#define DW_PLAN_PLAN_H

#include "plan/op.h"

typedef struct dw_plan_job {
    const dw_cost_model *model;
    const dispwire_display *display; /* only passed on to the model's functions */
    /* Its corner is on the block grid. */
    const dw_surface *want;
    dw_rect part; /* what is to be put right */
    dw_rect area; /* holds `part`; nothing outside it is touched */
    /*
     * What the panel has, where that is known: the size of `want`, at 0,0. Null for nowhere. Each
     * operation is applied to these as it is chosen.
     */
    dw_surface *shown, *known;
    /* Or, the size of `want`: the only pixels that may be touched. */
    const dw_surface *stencil;
    /* Gets each operation, in the order in which they are to be sent. A failure ends the plan. */
    dispwire_status (*emit)(void *context, const dw_op *op);
    void *context;
} dw_plan_job;

/* The memory that planning takes, for surfaces of one size. */
typedef struct dw_planner dw_planner;

/* With `low_memory` it is for pictures that come in bands, and searches less. Null without memory.
 */
dw_planner *dw_planner_new(int width, int height, bool mono, bool low_memory);
void dw_planner_free(dw_planner *planner);

/* Finds the wrong pixels. The job must outlive the stages below, any of which may be left out. */
void dw_plan_start(dw_planner *self, const dw_plan_job *job);
/* Moves what has scrolled. `part` must be the whole area. */
dispwire_status dw_plan_scrolls(dw_planner *self);
/* Fills or inverts regions, where that leaves less to paint. This makes some right pixels wrong. */
dispwire_status dw_plan_backgrounds(dw_planner *self);
/* Paints all that is still wrong, and changes no pixel that is right. */
dispwire_status dw_plan_details(dw_planner *self);

/* For each row or column of a rectangle, from 0. Valid until the planner is next used. */
typedef struct dw_profile {
    const uint16_t *corners; /* of its one-coloured shapes: about four for each rectangle to send */
    const uint16_t *cuts;    /* the corners that a cut before this line would add */
} dw_profile;

/* Measures the pixels of `want` that are set in `mask`. Not for a `low_memory` planner. */
dw_profile dw_plan_profile(dw_planner *self, const dw_surface *want, const dw_surface *mask,
                           dw_rect rect, dw_axis axis);
/* The cost of so many corners. */
int dw_plan_corner_cost(const dw_cost_model *model, int corners);

#endif
