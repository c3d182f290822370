/*
 * What the planner's stages share. Each stage takes pixels out of `dirty`, those that are still
 * wrong, and leaves the rest to the next:
 *
 *   shift.c    finds what has scrolled, for grounds.c to move
 *   grounds.c  moves, fills or inverts whole regions, where that leaves less to paint (choice.h)
 *   stamps.c   copies small shapes, such as letters, that are on the screen already
 *   blocks.c   sends raw pixels where detail is dense
 *   strokes.c  covers what is left with rectangles, which order.c sends a colour at a time
 *
 * Coordinates are from the corner of `want`. A rectangle goes by address where that is less code.
 */
#ifndef DW_GFX_PLAN_PLANNER_H
#define DW_GFX_PLAN_PLANNER_H

#include "base/error.h"
#include "gfx/mask.h"
#include "gfx/plan/order.h"

enum {
    DW_ESTIMATE_UNIT = 16, /* estimates are in sixteenths of a byte */
    DW_MAX_CHOICES = 4,    /* to leave, two fills and an invert */
    DW_STAMP_SLOTS = 1024,
};

typedef enum dw_axis {
    DW_ROWS,
    DW_COLUMNS,
} dw_axis;

typedef struct dw_stamp {
    int16_t x, y;
} dw_stamp;

/* The most used members come first: code reaches those with shorter offsets. */
struct dw_planner {
    dw_surface dirty;
    const dw_plan_job *job;
    const dw_offer *offer;
    dw_rect area;
    dw_rect edged;     /* where the edges are up to date; it holds all that is being planned */
    int filled;        /* how many grounds have been filled there */
    int corner_cost;   /* a quarter of a typical stroke, as an estimate */
    uint16_t *corners; /* for each line of the longer side */

    dw_surface want;
    dw_surface trial; /* what `dirty` would be, after something that is being weighed */
    dw_surface edge_left, edge_up; /* the pixels of `want` that differ from that neighbour */

    /* For grounds.c: `span` lines of each choice. */
    int span;
    uint16_t *estimates, *cuts, *spread;
    uint8_t *history, *chosen[2];

    dw_stamp *stamps; /* where shapes were last seen, by their hash; null if frugal */

    int sweeps; /* for strokes, each over its share of the colours: fewer then have to wait */
    dw_order order;
};

static inline int dw_start_on(dw_rect rect, dw_axis axis)
{
    return axis == DW_ROWS ? rect.y : rect.x;
}

static inline int dw_length_on(dw_rect rect, dw_axis axis)
{
    return axis == DW_ROWS ? rect.height : rect.width;
}

static inline int dw_end_on(const dw_rect *rect, dw_axis axis)
{
    return axis == DW_ROWS ? dw_bottom(*rect) : dw_right(*rect);
}

/* The rows or columns of `rect` from `start` up to but without `end`. */
static inline dw_rect dw_slice(const dw_rect *rect, dw_axis axis, int start, int end)
{
    return axis == DW_ROWS ? (dw_rect){rect->x, start, rect->width, end - start}
                           : (dw_rect){start, rect->y, end - start, rect->height};
}

/* compare.c. A picture seen from elsewhere. */
typedef struct dw_view {
    const dw_surface *pixels;
    const dw_surface *known; /* or null if all are */
    int dx, dy;              /* how far it has moved */
    bool inverted;
} dw_view;

/* Within `rect`, sets just the pixels in which `view` is not known to equal `want`. */
void dw_mask_compare(dw_surface *mask, dw_rect rect, const dw_surface *want, const dw_view *view);

/* estimate.c. Counts for each line of a rectangle, from 0; all but the first may be null. */
typedef struct dw_tally {
    uint16_t *corners; /* of the one-coloured shapes in the mask: about four a stroke */
    uint16_t *cuts;    /* the corners that would be added by a cut before this line */
    uint16_t *spread;  /* groups of eight pixels that have a set one */
} dw_tally;

/* Sees no pixel outside `clip`, which holds `rect`. */
void dw_plan_tally(const dw_planner *self, const dw_surface *mask, const dw_rect *clip,
                   const dw_rect *rect, dw_axis axis, const dw_tally *tally);
/* What the pixels of `mask` in `rect` would cost as strokes, as an estimate. */
int dw_plan_estimate(const dw_planner *self, const dw_surface *mask, const dw_rect *clip,
                     dw_rect rect);

/* operations.c. These carry out an operation, and bring `dirty` up to date. */
dispwire_status dw_plan_fill(dw_planner *self, dw_rect rect, dw_pixel pixel);
dispwire_status dw_plan_invert(dw_planner *self, dw_rect rect);
dispwire_status dw_plan_move(dw_planner *self, const dw_move *move);
/* False if the panel cannot do it, or not within the area. */
bool dw_plan_quote(const dw_planner *self, dw_rect to, int dx, int dy, dw_move *move);
/* Within `rect`, sets the pixels of `mask` in which `want` is not `pixel`. */
void dw_plan_mark_others(const dw_planner *self, dw_surface *mask, const dw_rect *rect,
                         dw_pixel pixel);
void dw_plan_find_dirty(dw_planner *self, dw_rect rect);
void dw_plan_mark_edges(dw_planner *self, const dw_rect *rect, const dw_surface *picture);
void dw_plan_find_edges(dw_planner *self, const dw_rect *rect);
/* The first line from `line` on that has dirty pixels, or has none; or one past the rectangle. */
int dw_plan_next_line(const dw_planner *self, const dw_rect *rect, dw_axis axis, int line,
                      bool dirty);

dispwire_status dw_plan_shifts(dw_planner *self);
/* Looks for places where a move by `dx`, `dy` pays; with 0, 0, where a fill or an invert does. */
dispwire_status dw_plan_grounds(dw_planner *self, int dx, int dy);
dispwire_status dw_plan_stamps(dw_planner *self);
void dw_plan_move_stamps(dw_planner *self, const dw_move *move);
dispwire_status dw_plan_blocks(dw_planner *self);
dispwire_status dw_plan_strokes(dw_planner *self, dw_rect rect);
/* The cost of covering `trial`, which is used up; or, once that is plain, more than `limit`. */
int dw_plan_price_strokes(dw_planner *self, int limit);

#endif
