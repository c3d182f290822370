/*
 * Brings the panel's RAM up to date with the newest frame, one write at a time. It does no I/O and
 * reads no clock, and each call does a few milliseconds of work at most.
 */
#ifndef DW_OGUS_CANVAS_SCHEDULER_H
#define DW_OGUS_CANVAS_SCHEDULER_H

#include "ogus/canvas/fit.h"
#include "ogus/canvas/job.h"

typedef struct ogus_goal {
    ogus_drafts drafts;
    bool may_reduce; /* or else a frame that cannot fit is refused */
} ogus_goal;

typedef enum ogus_step {
    OGUS_STEP_DONE,
    OGUS_STEP_BUSY, /* it has computed something, and has no write yet */
    OGUS_STEP_WRITE,
    OGUS_STEP_REDUCED, /* it cannot fit, and the nearest picture will go */
    OGUS_STEP_REFUSED, /* it cannot fit, and nothing of it has been written */
} ogus_step;

typedef enum ogus_phase {
    OGUS_CHOOSING,
    OGUS_FITTING,
    OGUS_PREPARING,
    OGUS_PLACING,
    OGUS_WRITING,
    OGUS_RESTING,
} ogus_phase;

typedef struct ogus_scheduler {
    ogus_heap heap;
    ogus_bands bands;
    ogus_row_state rows[OGUS_MAX_HEIGHT];
    ogus_goal goal;
    ogus_phase phase;
    bool has_written; /* since the frame was taken */

    ogus_fit fit;
    bool crowded, reduced; /* the last picture that was fitted fills most of the RAM, or more */
    bool fitted;           /* the bands' levels hold for this frame */

    ogus_job job;
    bool refining;    /* the job is for rows that have not changed */
    bool after_press; /* it was chosen after the last press */
    bool near_touch;  /* and lies near it */
    int first_row;    /* that the job was chosen for */
    int attempt;      /* at finding it room */
    unsigned jobs;    /* that have ended */
    int written;      /* words, of this job */
    int wasted;       /* words, of jobs given up since one ended */
    int touch_row;
    unsigned touch_until; /* the job up to which the rows near a touch go first */
    int touch_stops;      /* how many more jobs may be given up for it */
} ogus_scheduler;

/* On zeroed memory. False if memory ran out. */
bool dw_ogus_scheduler_init(ogus_scheduler *self, int width, int height);
void dw_ogus_scheduler_free(ogus_scheduler *self);

/* False while it needs the last frame for a moment longer, or has yet to send some of it. */
bool dw_ogus_scheduler_can_take(const ogus_scheduler *self);
/* Copies what has changed of a frame. */
void dw_ogus_scheduler_take(ogus_scheduler *self, const dw_surface *frame, dw_rect changed,
                            const ogus_icons *icons, ogus_goal goal);
void dw_ogus_scheduler_touch(ogus_scheduler *self, int row, bool pressed);
ogus_step dw_ogus_scheduler_next(ogus_scheduler *self, ogus_write *write);

/* Whether every row has been up to date since job `*sweep`, which is then moved on. */
bool dw_ogus_scheduler_has_swept(const ogus_scheduler *self, unsigned *sweep);

/* Nothing in the RAM is known. The caller fills in the heap's `shown` again before going on. */
void dw_ogus_scheduler_forget(ogus_scheduler *self);
/* The heap's lists, as they were read from the panel, show this picture. */
void dw_ogus_scheduler_adopt(ogus_scheduler *self, const dw_surface *picture,
                             const ogus_icons *icons);

#endif
