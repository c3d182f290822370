/* The renderer's state, which paint.c and take_over.c share. */
#ifndef DW_OGUS_CANVAS_H
#define DW_OGUS_CANVAS_H

#include "frame/frame.h"
#include "ogus/canvas/scheduler.h"
#include "ogus/canvas/survey.h"
#include "ogus/writer.h"

/* How much is known of the panel's RAM. */
typedef enum ogus_stage {
    OGUS_UNKNOWN,
    OGUS_CHECKED,   /* it has the canvas project */
    OGUS_SURVEYING, /* the mark is written, and the lists are being read */
    OGUS_MAPPED,    /* the heap says what each variable shows, once the writer has sent it all */
} ogus_stage;

typedef struct ogus_canvas {
    ogus_scheduler scheduler;
    ogus_writer writer;
    ogus_write held; /* an ordered write that waits for the batch before it */
    ogus_survey survey;
    ogus_stage stage;

    bool has_picture; /* `newest` is whole: from the program, or completed from the panel */
    bool updating;
    bool uncounted; /* the frame last taken has not been counted as reduced */
    ogus_icons icons;

    /* What a refused frame goes back to. */
    dw_surface accepted;
    ogus_icons accepted_icons;
    bool has_accepted;
    dw_rect on_trial; /* where the scheduler's frame differs from that */

    bool doubted; /* the panel may have restarted */
    uint64_t updated_us, looked_us;
    dw_touch touch;
    unsigned sweep;   /* the scheduler's job at which the last sweep ended */
    int refresh_from; /* an address; 0 if no refresh is under way */
} ogus_canvas;

/* Null on a handle that has not drawn. */
static inline ogus_canvas *ogus_canvas_of(const dispwire_display *display)
{
    return display->frame ? display->frame->state : NULL;
}

/* Nothing in the RAM can be trusted. The next drawing sends the whole picture. */
void dw_ogus_forget_ram(dispwire_display *display);
/*
 * One unit of getting to OGUS_MAPPED. The old picture stays on show. Unless the canvas has a
 * picture, the pixels that `newest` does not speak for are read from the panel.
 */
dispwire_status dw_ogus_take_over(dispwire_display *display, dw_task *task);

#endif
