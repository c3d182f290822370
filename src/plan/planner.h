/*
 * What the planner's stages share. Each stage takes pixels out of `dirty`, those that are still
 * wrong, and leaves the rest to the next:
 *
 *   scroll.c       finds what has scrolled, for backgrounds.c to move
 *   backgrounds.c  moves, fills or inverts whole regions, where that leaves less to paint
 *   glyph_copy.c   copies detail that recurs, such as letters
 *   outlines.c     draws frames, with one command for four sides
 *   blocks.c       sends raw pixels where detail is dense
 *   rect_cover.c   covers what is left with rectangles, which order.c sends a colour at a time
 *
 * Coordinates are from the corner of `want`.
 */
#ifndef DW_PLAN_PLANNER_H
#define DW_PLAN_PLANNER_H

#include "base/error.h"
#include "gfx/compare.h"
#include "gfx/mask.h"
#include "plan/order.h"

enum {
    DW_ESTIMATE_UNIT = 16, /* estimates are in sixteenths of a byte */
    DW_MAX_CHOICES = 4,    /* to leave, two fills and an invert */
    DW_LATE_COPIES = 1024,
};

typedef struct dw_glyph_place {
    int16_t x, y;
} dw_glyph_place;

typedef struct dw_late_copy {
    dw_short_rect to;
    int16_t dx, dy;
} dw_late_copy;

struct dw_planner {
    const dw_plan_job *job;
    const dw_cost_model *model;
    dw_surface want;
    dw_rect area;
    dw_rect edged; /* where the edges are up to date; it holds all that is being planned */

    dw_surface dirty;
    dw_surface trial;              /* what `dirty` would be, after something that is being priced */
    dw_surface edge_left, edge_up; /* the pixels of `want` that differ from that neighbour */
    int corner_cost;               /* a quarter of a typical rectangle, as an estimate */
    uint16_t *corners;             /* for each line of the longer side */

    /* For backgrounds.c: `span` lines of each choice. */
    int span;
    uint16_t *estimates, *cuts, *spread;
    uint8_t *history, *chosen[2];

    /* For glyph_copy.c, which needs colour and is not for low_memory. */
    int glyph_slots, copy_count;
    dw_glyph_place *glyphs; /* where patches were last planned, by their hash; x is 0 for none */
    dw_late_copy *copies;

    int sweeps; /* for rectangles, each over its share of the colours: fewer then have to wait */
    dw_order order;
};

/* estimate.c. Counts for each line of a rectangle, from 0; all but the first may be null. */
typedef struct dw_tally {
    uint16_t *corners; /* of the one-coloured shapes in the mask: about four a rectangle */
    uint16_t *cuts;    /* the corners that would be added by a cut before this line */
    uint16_t *spread;  /* groups of eight pixels that have a set one */
} dw_tally;

/* Sees no pixel outside `clip`, which holds `rect`. */
void dw_plan_tally(const dw_planner *self, const dw_surface *mask, const dw_rect *clip,
                   const dw_rect *rect, dw_axis axis, const dw_tally *tally);
/* What the pixels of `mask` in `rect` would cost as rectangles, as an estimate. */
int dw_plan_estimate(const dw_planner *self, const dw_surface *mask, const dw_rect *clip,
                     dw_rect rect);

/* operations.c. Hands an operation on, from the corner of `want`. */
dispwire_status dw_plan_emit(const dw_plan_job *job, dw_op_kind kind, dw_rect rect, dw_pixel pixel);
/* These emit one, and bring `dirty` up to date. */
dispwire_status dw_plan_fill(dw_planner *self, dw_rect rect, dw_pixel pixel);
dispwire_status dw_plan_invert(dw_planner *self, dw_rect rect);
dispwire_status dw_plan_move(dw_planner *self, const dw_move *move);
/* False if the panel cannot do it, or not within the area. */
bool dw_plan_move_cost(const dw_planner *self, dw_rect to, int dx, int dy, dw_move *move);
/* Within `rect`, sets the pixels of `mask` in which `want` is not `pixel`. */
void dw_plan_mark_others(const dw_planner *self, dw_surface *mask, const dw_rect *rect,
                         dw_pixel pixel);
void dw_plan_find_dirty(dw_planner *self, dw_rect rect);
void dw_plan_mark_edges(dw_planner *self, const dw_rect *rect, const dw_surface *picture);
void dw_plan_find_edges(dw_planner *self, const dw_rect *rect);
/* The first line from `line` on that has dirty pixels, or has none; or one past the rectangle. */
int dw_plan_next_line(const dw_planner *self, const dw_rect *rect, dw_axis axis, int line,
                      bool dirty);

dispwire_status dw_plan_find_scrolls(dw_planner *self);
/* Looks for places where a move by `dx`, `dy` pays; with 0, 0, where a fill or an invert does. */
dispwire_status dw_plan_regions(dw_planner *self, int dx, int dy);
/* Makes the copies whose sources are about to be painted over. */
dispwire_status dw_plan_rescue_glyphs(dw_planner *self);
/* Makes the others, but for those that dw_plan_late_copies() makes once all else is painted. */
dispwire_status dw_plan_glyph_copy(dw_planner *self);
dispwire_status dw_plan_late_copies(dw_planner *self);
void dw_plan_move_glyphs(dw_planner *self, const dw_move *move);
dispwire_status dw_plan_outlines(dw_planner *self);
dispwire_status dw_plan_blocks(dw_planner *self);
dispwire_status dw_plan_rect_cover(dw_planner *self, dw_rect rect);
/* The cost of covering `trial` in `rect`, which uses it up; or at some point more than `limit`. */
int dw_plan_price_cover(dw_planner *self, dw_rect rect, int limit);

#endif
