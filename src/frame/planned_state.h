/*
 * What the files of the planned renderer share.
 *
 * It works in rounds. A round takes a snapshot of the newest frame, moves what has scrolled, and
 * then plans and sends the rest in bands, from the top down. A newer frame may end the round
 * early, and the next one goes on from the same band, so every part of the screen gets its turn.
 *
 *   planned.c     sends the operations, and keeps track of what is confirmed
 *   round.c       takes a round through its phases, and runs the planner
 *   takeover.c    decides when a newer frame ends a round
 *   band.c        chooses the next band, and its quality
 *   answer.c      finds the program's answer to a touch
 *   page_cache.c  saves and recalls whole screens
 *   flash.c       measures what a background would wipe out
 */
#ifndef DW_FRAME_PLANNED_STATE_H
#define DW_FRAME_PLANNED_STATE_H

#include "frame/frame.h"
#include "gfx/compare.h"
#include "gfx/palette.h"
#include "plan/plan.h"

enum {
    DW_PLAN_OPS = 4096,
    DW_MOST_PAGES = 8,
    DW_SLICE_US = 150000, /* what a band may take while newer frames keep coming */
};

typedef enum dw_phase {
    DW_PHASE_START,      /* the next unit begins a round, with the page cache */
    DW_PHASE_SCROLL,     /* ...takes the snapshot, and plans its moves */
    DW_PHASE_CHOOSE,     /* ...chooses a band */
    DW_PHASE_DRAFT,      /* ...tries a draft of it */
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
    int cost; /* an estimate */
    bool may_draft;
    bool small;     /* it is sent whole, whatever newer frames come */
    bool wipes;     /* it may have backgrounds */
    dw_cursor next; /* once it has been sent */
} dw_band;

/* What has changed around the finger goes first, in rings from there outwards. */
typedef struct dw_answer {
    unsigned edges;        /* of the touch */
    int strength;          /* how many pixels near it differ from the round before */
    int rings, most_rings; /* that have been taken, and may be */
    dw_rect finger, taken;
} dw_answer;

/* How often the newest frame changes. */
typedef struct dw_frame_rate {
    bool submitted; /* since it was last looked at */
    uint64_t hash, changed_us, interval_us;
} dw_frame_rate;

typedef struct dw_page {
    dw_surface pixels; /* allocated when it is first used */
    uint64_t used;
} dw_page;

typedef struct dw_page_cache {
    dw_page pages[DW_MOST_PAGES]; /* by screen memory */
    unsigned stored;              /* a bit for each that the panel has */
    uint64_t uses, rested_us;
} dw_page_cache;

typedef struct dw_planned {
    /* The panel, once all that has been recorded has arrived. */
    dw_surface shown, known;
    dw_surface drafted;     /* a mask: where `shown` is a draft of `snapshot` */
    dw_surface unconfirmed; /* a mask */
    dw_rect unconfirmed_bounds;
    dw_rect due;           /* outside this, it shows `snapshot`... */
    dw_rect left_as_draft; /* ...or, in here, a draft that was all that its frame asked for */

    /* The round. */
    dw_phase phase;
    dw_surface snapshot;
    dw_rect area;   /* that it may touch... */
    bool has_holes; /* ...but for pixels there that no frame speaks for */
    dw_cost_model model;
    bool drafts, has_palette;
    bool drafts_lose; /* to exact copies, on this snapshot */
    dw_answer answer;
    int bands_sent;
    uint64_t started_us, hold_until_us;
    bool outdated; /* a frame waits that differs from the snapshot */
    bool streamed; /* it began while frames came faster than they are sent */
    bool updating; /* it has wrong pixels left, and not only drafts */

    /* Between rounds. */
    dw_cursor cursors[DW_BAND_TOUCH];
    uint64_t contended_until_us; /* newer frames are coming faster than they are sent */
    bool refinement_due, refreshing;
    unsigned turns;
    int answer_lead; /* how many bytes more answers have had than the rest, which is owed as many */
    dw_frame_rate rate;
    dw_page_cache cache;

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
    dw_rect last_confirmed;
    uint64_t commands, bad_frames; /* as of then */
    int trusted_operations;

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
/* Takes any phase but the first. False if that took so long that the step should end, or if all is
 * done. */
bool dw_round_advance(dispwire_display *display);

/* takeover.c. Whether the round should end now, for a newer frame. */
bool dw_takeover_is_due(dispwire_display *display);

/* band.c */
/* Fills in self->band. False if there is nothing left to send. */
bool dw_band_choose(dispwire_display *display);
/* For a band that may be a draft: makes it one if that is much cheaper, and else a smaller band. */
void dw_band_try_draft(dispwire_display *display);
/* What the pixels of `want` that are in `pending` would cost. */
int dw_band_estimate(const dispwire_display *display, const dw_surface *want, dw_rect rect);

/* answer.c. The first three compare the newest frame with the snapshot. */
void dw_answer_start(dispwire_display *display);
bool dw_answer_is_waiting(const dispwire_display *display);
bool dw_answer_is_outdated(const dispwire_display *display);
/* The pending pixels of the next ring that has any; empty after the last. */
dw_rect dw_answer_next_ring(dw_planned *self);

/* page_cache.c. Records what is worth doing ahead of the newest frame. A recall sets `painted`. */
dispwire_status dw_page_cache_use(dispwire_display *display, dw_rect *painted);
void dw_page_cache_free(dw_page_cache *cache);

/* flash.c */
bool dw_is_slow_enough_to_flash(const dispwire_display *display, int cost);
/* How many rows of `rect` can show `meanwhile`, on their way to `want`, without a flash. */
int dw_flash_free_rows(const dw_planned *self, const dw_view *meanwhile, const dw_surface *want,
                       dw_rect rect);

#endif
