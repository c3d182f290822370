/*
 * What the files of the planned renderer share.
 *
 * It works in rounds. A round takes a snapshot of the newest frame, moves what has scrolled, and
 * then plans and sends the rest in bands, from the top down. A newer frame ends the round early,
 * and the next one goes on from the same band, so every part of the screen gets its turn.
 *
 *   planned.c  sends the operations, and keeps track of what is confirmed
 *   round.c    decides when a round ends, and runs the planner
 *   band.c     chooses the next band, and its quality
 *   flash.c    measures what a background would wipe out
 */
#ifndef DW_FRAME_PLANNED_STATE_H
#define DW_FRAME_PLANNED_STATE_H

#include "frame/frame.h"
#include "gfx/palette.h"
#include "plan/plan.h"

enum {
    DW_PLAN_OPS = 4096,
    DW_SLICE_US = 150000, /* what a band may take while newer frames keep coming */
};

typedef enum dw_phase {
    DW_PHASE_START,      /* the next unit begins a round */
    DW_PHASE_CHOOSE,     /* ...chooses a band */
    DW_PHASE_BACKGROUND, /* ...plans its backgrounds */
    DW_PHASE_DETAIL,     /* ...plans the rest of it */
    DW_PHASE_SEND,
} dw_phase;

/* Each of the first three has a cursor. */
typedef enum dw_band_kind {
    DW_BAND_UPDATE,  /* of pixels that are wrong */
    DW_BAND_REFINE,  /* of a draft */
    DW_BAND_REFRESH, /* of pixels that are right, as far as the host knows */
    DW_BAND_TOUCH,   /* an update near the finger, out of turn */
    DW_BAND_MOVES,   /* what a round starts with */
} dw_band_kind;

typedef struct dw_cursor {
    int row;      /* the first below the last band */
    dw_rect rest; /* what is left of that band's rows */
} dw_cursor;

typedef struct dw_band {
    dw_band_kind kind;
    dw_rect rect;
    const dw_surface *want;
    int cost;       /* an estimate */
    bool small;     /* it is sent whole, whatever newer frames come */
    bool wipes;     /* it may have backgrounds */
    dw_cursor next; /* once it has been sent */
} dw_band;

typedef struct dw_planned {
    /* The panel, once all that has been recorded has arrived. */
    dw_surface shown, known;
    dw_surface drafted;     /* a mask: where `shown` is a draft of `snapshot` */
    dw_surface unconfirmed; /* a mask */
    dw_rect unconfirmed_bounds;
    dw_rect due; /* outside this, it shows `snapshot` */

    /* The round. */
    dw_phase phase;
    dw_surface snapshot;
    dw_rect area;   /* that it may touch... */
    bool has_holes; /* ...but for pixels there that no frame speaks for */
    dw_cost_model model;
    bool has_palette, has_touch_band;
    int bands_sent;
    uint64_t started_us, hold_until_us;
    bool outdated; /* a frame waits that differs from the snapshot */

    /* Between rounds. */
    dw_cursor cursors[DW_BAND_TOUCH];
    uint64_t contended_until_us; /* newer frames are coming faster than they are sent */
    bool refinement_due, refreshing;
    unsigned touch_edges; /* of the last touch whose answer has gone ahead */

    /* The band. */
    dw_band band;
    int most_rows; /* that one band can have without flashing; 0 until one would have */
    dw_plan_job job;
    dw_op_list list;
    int list_cost;
    bool list_overflowed;

    /* Sending. The first three are what a task that waits is working on. */
    dw_rect scratch;
    dw_op next;
    dw_request request;
    uint64_t confirmed_bytes, checkpoint_bytes;

    /* Working memory. */
    dw_planner *planner;
    dw_surface planned, planned_known; /* `shown` after the operations in the list */
    dw_surface wanted;                 /* a band's picture where it is not the snapshot's */
    dw_surface pending;                /* a mask: the pixels that a band is chosen from */
    dw_palette palette;
    dw_op ops[DW_PLAN_OPS];
    dw_ring ring;
} dw_planned;

static inline dw_planned *dw_planned_of(const dispwire_display *display)
{
    return display->frame->state;
}

/* round.c */
/* Ends the round if a newer frame should take over now. */
void dw_round_consider_newer(dispwire_display *display);
/* Drops what is planned and not yet recorded. The next unit begins a new round. */
void dw_round_drop(dw_planned *self);
/* The same, but the round goes on, and chooses its band again. */
void dw_round_replan(dw_planned *self);
/* Takes the next phase. False if that took so long that the step should end, or if all is done. */
bool dw_round_advance(dispwire_display *display);

/* band.c */
/* Fills in self->band. False if there is nothing left to send. */
bool dw_band_choose(dispwire_display *display);
/* Where the answer to a recent touch would be; empty if there was none. */
dw_rect dw_band_near_touch(const dispwire_display *display);

/* flash.c. How many rows of the band can have their planned backgrounds without a flash. */
int dw_flash_free_rows(const dw_planned *self);

#endif
