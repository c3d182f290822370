/* What the host knows of the panel's picture, kept true as exact pixels are painted. */
#ifndef DW_CORE_SCREEN_H
#define DW_CORE_SCREEN_H

#include "config.h"
#include "core/driver.h"
#include "gfx/plan.h"

typedef struct dw_screen dw_screen;

struct dw_screen {
    dw_surface want;  /* the frame being presented; on a retained family, the canvas */
    dw_surface shown; /* what the panel has, where `known` says so */
    dw_surface known;
    dw_planner *planner; /* null on a retained family */
    int16_t *errors;     /* for dithering */

    dw_rect painting, unconfirmed;
    int paint_depth;
    bool presenting;

    /* For a retained family. */
    dw_rect changed; /* since the last commit */
    bool checked, loaded;
    bool astray; /* the panel may show something other than `shown` */
};

/* A constant in a build whose families are all of one kind, so the other kind's code is dropped. */
static inline bool dw_is_retained(const dispwire_display *display)
{
    return DW_ANY_RETAINED && (!DW_ANY_PLANNED || display->family->retainer);
}

/* Makes display->screen if need be. With `covering`, the whole picture is about to be replaced. */
dispwire_status dw_screen_prepare(dispwire_display *display, bool covering);
void dw_screen_free(dispwire_display *display);
dispwire_status dw_begin_drawing(dispwire_display *display, bool covering);
dispwire_status dw_check_cancel(dispwire_display *display);
dispwire_status dw_screen_commit_idle(dispwire_display *display);
/* Sends a retained family's canvas, if it has changed. */
dispwire_status dw_screen_commit(dispwire_display *display);

/* Brackets a call to the painter that may touch `rect`, which is unknown after it. */
void dw_paint_begin(dispwire_display *display, dw_rect rect);
dispwire_status dw_paint_end(dispwire_display *display, dispwire_status status);

/* Exact pixels, to the panel or the canvas. The rectangle is on the screen. */
dispwire_status dw_paint_fill(dispwire_display *display, dw_rect rect, dw_pixel pixel);
dispwire_status dw_paint_block(dispwire_display *display, dw_rect rect, const dw_surface *source);
/* Fills in a job's offer and target. See dw_painter for `scrap`. */
dispwire_status dw_paint_prepare(dispwire_display *display, dw_rect scrap, dw_plan_job *job);

#endif
