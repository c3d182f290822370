/*
 * The frame room: holds the newest picture that the program wants, and has a renderer bring the
 * panel up to it, one small unit of work at a time. It knows no family.
 */
#ifndef DW_FRAME_FRAME_H
#define DW_FRAME_FRAME_H

#include "handle/display.h"
#include "link/ring.h"

typedef struct dw_frame dw_frame;

/*
 * Keeps what the panel shows, and sends what differs. Only `work` and `begin_drawing` may send.
 * Polls, the program's own calls, newer frames and losses come between any two units of work.
 */
typedef struct dw_renderer {
    /* Sets frame->state. False without memory; `destroy` is called even then. */
    bool (*create)(dispwire_display *display);
    void (*destroy)(dispwire_display *display);

    /* Whether the panel may lack something of the newest frame that has not been sent. */
    bool (*has_work)(const dispwire_display *display);
    /*
     * One unit: a few milliseconds of computing, or about a window of commands. A unit that sends
     * nothing ends the step. After a line fault or a refusal it is simply called again. Any other
     * failure is reported; DISPWIRE_ERROR_NO_SPACE must leave the old picture, in `newest` too.
     */
    dw_task_fn work;
    /* Whether it has begun something that no other command than a poll may come into. Optional. */
    bool (*is_mid_operation)(const dispwire_display *display);
    /* Optional. Has `work` send all pixels again, without changing any that are right. */
    void (*refresh)(dispwire_display *display);
    /* Optional. Whether it is doing that, which is no part of `has_work`. */
    bool (*is_refreshing)(const dispwire_display *display);

    /* All that was sent is confirmed. Optional. Called often. */
    void (*confirmed)(dispwire_display *display);
    /* What was unconfirmed may or may not have been carried out. */
    void (*lost)(dispwire_display *display);
    /* The panel may show anything in `rect`, which is to be painted again. */
    void (*forget)(dispwire_display *display, dw_rect rect);
    /* Optional. The program has replaced `rect` of `newest`, which is in `changed` too. */
    void (*submitted)(dispwire_display *display, dw_rect rect);

    /*
     * Optional; may block. For a family whose immediate drawing goes to `newest`, not to the panel:
     * comes before each call. With `covering`, that call replaces the whole picture.
     */
    dispwire_status (*begin_drawing)(dispwire_display *display, bool covering);
    /* Immediate drawing has put these exact pixels in `newest`, and on the panel if it can. */
    void (*drawn)(dispwire_display *display, dw_rect rect);
    /* The panel draws something of its own in `rect`, which is to stay. */
    void (*overdrawn)(dispwire_display *display, dw_rect rect);
} dw_renderer;

struct dw_frame {
    const dw_renderer *renderer;
    void *state; /* the renderer's */

    /* For the renderer to read. */
    dw_surface newest;
    dw_surface valid;         /* a mask of the pixels that `newest` speaks for */
    dw_rect changed;          /* since dw_frame_take() */
    dispwire_quality quality; /* of the newest frame; strict for a present and before the first */
    bool live;                /* it was submitted, not presented */
    bool suspended;           /* nothing is sent until the next frame comes */

    /* For the renderer to set. */
    bool unconfirmed;   /* it has sent pixels that only a confirmation makes sure of */
    dw_ring *recording; /* while set, dw_send() puts commands here, and does not send them */

    struct dw_frame_private *own;
};

/* For a renderer. */

/* Returns `changed`, and empties it. That frame counts as shown. */
dw_rect dw_frame_take(dispwire_display *display);
/* Every pixel has been brought up to some frame that was taken since this was last called. */
void dw_frame_swept(dispwire_display *display);
/* The panel has certainly got more of the picture, so the faults so far do not count against it. */
void dw_frame_progressed(dispwire_display *display);

/* For a driver. The pixels in `rect` may not be what was sent, and are to be painted again. */
void dw_mark_unknown(dispwire_display *display, dw_rect rect);

/* For the core. All but the first do nothing, or say no, on a handle that has no frame yet. */

/* Gives the handle its frame, if it has none. */
dispwire_status dw_frame_open(dispwire_display *display, const dw_renderer *renderer);
void dw_frame_close(dispwire_display *display);

/* Copies `image`, which has been checked, with its corner at x, y. */
void dw_frame_put(dispwire_display *display, int x, int y, const dispwire_image *image, bool live);
/* Immediate drawing: the pixels of `source`, or without one all `pixel`; or what the panel likes.
 */
void dw_frame_draw(dispwire_display *display, dw_rect rect, const dw_surface *source,
                   dw_pixel pixel);
void dw_frame_overdraw(dispwire_display *display, dw_rect rect);
void dw_frame_suspend(dispwire_display *display);

bool dw_frame_has_work(const dispwire_display *display);
bool dw_frame_is_mid_operation(const dispwire_display *display);
bool dw_frame_awaits_refresh(const dispwire_display *display);
bool dw_frame_is_unconfirmed(const dispwire_display *display);

/* The engine's job, and when it is due. */
uint64_t dw_frame_due_us(const dispwire_display *display);
dispwire_status dw_frame_work(dispwire_display *display, dw_task *task);
/* At the end of each step: the next rectangle begins a new frame, and the lag is measured. */
void dw_frame_end_step(dispwire_display *display);

/* A job has failed, the frame's own or another. Decides whether to go on trying. */
void dw_frame_note_failure(dispwire_display *display, dispwire_status status, bool own);
/* Why it stopped trying, with the message; DISPWIRE_OK if it has not since this was last asked. */
dispwire_status dw_frame_take_failure(dispwire_display *display);
/* Tries again at once, with the count of failures at zero. */
void dw_frame_retry(dispwire_display *display);

#endif
