#include "frame/frame.h"

#include "frame/refresh.h"
#include "gfx/convert.h"
#include "session/session.h"
#include <stdlib.h>
#include <string.h>

enum {
    /* For each of the option `retries`: failures with no progress between them, and in all. */
    FAILURES_IN_A_ROW = 4,
    FAILURES_IN_ALL = 1000,
    RESTART_FAILURES = 100, /* what a restart counts for, as it undoes all progress */
    SILENT_RESYNCS = 2,     /* likewise for each retry; with three, a panel has 4 s to boot */
    RETRY_US = 1000000,
};

typedef struct dw_frame_private {
    int16_t *dither_errors;
    bool whole; /* `newest` has had a picture in every pixel */

    bool in_parts;       /* rectangles since the last step, which count as one frame */
    uint64_t waiting_us; /* when the oldest frame came that is not taken yet; DW_NEVER for none */
    uint64_t sending_us; /* likewise, of those that are still being sent */
    dw_refresh refresh;

    unsigned failures_in_a_row, failures_in_all;
    uint64_t retry_us;
    dispwire_status failure;
    dw_error error;
} dw_frame_private;

void dw_frame_close(dispwire_display *display)
{
    dw_frame *frame = display->frame;

    if (!frame)
        return;
    frame->renderer->destroy(display);
    dw_session_set_picture_hooks(display, NULL);
    dw_surface_free(&frame->newest);
    dw_surface_free(&frame->valid);
    if (frame->own)
        free(frame->own->dither_errors);
    free(frame->own);
    free(frame);
    display->frame = NULL;
}

static void on_confirmed(dispwire_display *display)
{
    dw_frame *frame = display->frame;

    if (dw_frame_is_mid_operation(display))
        return;
    if (frame->renderer->confirmed)
        frame->renderer->confirmed(display);
    frame->unconfirmed = false;
}

static void on_lost(dispwire_display *display)
{
    display->frame->renderer->lost(display);
    display->frame->unconfirmed = false;
}

static void on_blanked(dispwire_display *display)
{
    dw_frame *frame = display->frame;

    /* Whatever the panel drew over the frame has gone too. */
    if (frame->live && frame->own->whole)
        dw_surface_fill(&frame->valid, frame->valid.area, 1);
    frame->own->failures_in_all += RESTART_FAILURES;
    on_lost(display);
    frame->renderer->forget(display, frame->newest.area);
}

dispwire_status dw_frame_open(dispwire_display *display, const dw_renderer *renderer)
{
    static const dw_picture_hooks hooks = {on_confirmed, on_lost, on_blanked, dw_frame_close};
    dw_rect screen = dw_whole_screen(display);
    dw_frame *frame;

    if (display->frame)
        return DISPWIRE_OK;
    frame = display->frame = calloc(1, sizeof *frame);
    if (!frame)
        return dw_out_of_memory(&display->error);
    frame->renderer = renderer;
    frame->quality = DISPWIRE_QUALITY_STRICT;
    frame->own = calloc(1, sizeof *frame->own);
    if (frame->own) {
        frame->own->refresh = dw_refresh_start(display);
        frame->own->waiting_us = frame->own->sending_us = DW_NEVER;
        frame->own->dither_errors = calloc(dw_converter_errors(screen.width), sizeof(int16_t));
    }
    if (!frame->own || !frame->own->dither_errors ||
        !dw_surface_init(&frame->newest, screen, dw_is_mono(display)) ||
        !dw_surface_init(&frame->valid, screen, true) || !renderer->create(display)) {
        dw_frame_close(display);
        return dw_out_of_memory(&display->error);
    }
    dw_session_set_picture_hooks(display, &hooks);
    return DISPWIRE_OK;
}

static void count_frame(dispwire_display *display, bool whole)
{
    dw_frame_private *own = display->frame->own;

    if (whole || !own->in_parts) {
        display->stats.frames_submitted++;
        display->stats.frames_skipped += own->waiting_us != DW_NEVER;
    }
    own->in_parts = !whole;
    own->waiting_us = dw_earlier(own->waiting_us, dw_now(display));
}

void dw_frame_put(dispwire_display *display, int x, int y, const dispwire_image *image, bool live)
{
    dw_frame *frame = display->frame;
    dw_frame_private *own = frame->own;
    dw_rect rect =
        dw_rect_intersect(frame->newest.area, (dw_rect){x, y, image->width, image->height});
    bool whole = dw_rect_equals(rect, frame->newest.area);

    if (dw_rect_is_empty(rect))
        return;
    memset(own->dither_errors, 0, dw_converter_errors(rect.width) * sizeof *own->dither_errors);
    dw_convert(&(dw_converter){image, x, y, display->dither, own->dither_errors}, rect,
               &frame->newest);
    dw_surface_fill(&frame->valid, rect, 1);
    frame->changed = dw_rect_union(frame->changed, rect);
    frame->quality = live ? display->quality : DISPWIRE_QUALITY_STRICT;
    frame->live = live;
    own->whole |= whole;
    count_frame(display, whole);
    if (live)
        own->failures_in_all = 0; /* which is to end a wait for one frame, not a year of them */
    if (frame->renderer->submitted)
        frame->renderer->submitted(display, rect);
    frame->suspended = false;
}

dw_rect dw_frame_take(dispwire_display *display)
{
    dw_frame_private *own = display->frame->own;
    dw_rect changed = display->frame->changed;

    display->frame->changed = (dw_rect){0};
    display->stats.frames_shown += own->waiting_us != DW_NEVER;
    own->sending_us = dw_earlier(own->sending_us, own->waiting_us);
    own->waiting_us = DW_NEVER;
    own->in_parts = false;
    return changed;
}

void dw_frame_swept(dispwire_display *display)
{
    display->frame->own->sending_us = DW_NEVER;
}

void dw_frame_end_step(dispwire_display *display)
{
    dw_frame_private *own = display->frame ? display->frame->own : NULL;
    uint64_t since_us;

    if (!own)
        return;
    own->in_parts = false;
    dw_refresh_update(&own->refresh, display, dw_frame_has_work(display));
    if (!dw_frame_has_work(display) && !dw_frame_is_unconfirmed(display)) {
        own->sending_us = DW_NEVER;
        own->failures_in_a_row = own->failures_in_all = 0;
    }
    since_us = dw_earlier(own->sending_us, own->waiting_us);
    display->stats.frame_lag_us = since_us == DW_NEVER ? 0 : dw_now(display) - since_us;
}

void dw_frame_draw(dispwire_display *display, dw_rect rect, const dw_surface *source,
                   dw_pixel pixel)
{
    dw_frame *frame = display->frame;

    if (!frame)
        return;
    if (source)
        dw_surface_copy(&frame->newest, source, rect);
    else
        dw_surface_fill(&frame->newest, rect, pixel);
    dw_surface_fill(&frame->valid, rect, 1);
    frame->renderer->drawn(display, rect);
}

void dw_frame_overdraw(dispwire_display *display, dw_rect rect)
{
    if (display->frame)
        display->frame->renderer->overdrawn(display,
                                            dw_rect_intersect(dw_whole_screen(display), rect));
}

void dw_mark_unknown(dispwire_display *display, dw_rect rect)
{
    if (display->frame && !dw_rect_is_empty(rect))
        display->frame->renderer->forget(display, rect);
}

void dw_frame_suspend(dispwire_display *display)
{
    if (display->frame)
        display->frame->suspended = true;
}

bool dw_frame_is_mid_operation(const dispwire_display *display)
{
    const dw_frame *frame = display->frame;

    return frame && frame->renderer->is_mid_operation && frame->renderer->is_mid_operation(display);
}

static bool has_pixels_to_send(const dispwire_display *display)
{
    const dw_frame *frame = display->frame;

    return frame && !frame->suspended && frame->renderer->has_work(display);
}

bool dw_frame_has_work(const dispwire_display *display)
{
    return has_pixels_to_send(display) ||
           (dw_frame_is_mid_operation(display) && display->frame->unconfirmed);
}

bool dw_frame_awaits_refresh(const dispwire_display *display)
{
    return display->frame && !display->frame->suspended && display->frame->own->refresh.awaited;
}

bool dw_frame_is_unconfirmed(const dispwire_display *display)
{
    return display->frame && display->frame->unconfirmed;
}

uint64_t dw_frame_due_us(const dispwire_display *display)
{
    const dw_frame *frame = display->frame;

    if (dw_frame_is_mid_operation(display))
        return 0;
    if (has_pixels_to_send(display))
        return frame->own->retry_us;
    if (!frame || frame->suspended || frame->unconfirmed)
        return DW_NEVER;
    return dw_later(frame->own->retry_us, dw_refresh_due_us(&frame->own->refresh, display));
}

dispwire_status dw_frame_work(dispwire_display *display, dw_task *task)
{
    dw_frame *frame = display->frame;

    DW_BEGIN(task);
    if (!dw_frame_is_mid_operation(display) && dw_refresh_begin(&frame->own->refresh, display))
        return DISPWIRE_OK;
    DW_AWAIT(task, frame->renderer->work(display, task + 1));
    DW_END(task);
}

void dw_frame_progressed(dispwire_display *display)
{
    display->frame->own->failures_in_a_row = 0;
}

static bool is_worth_retrying(const dispwire_display *display, dispwire_status status)
{
    const dw_frame_private *own = display->frame->own;
    unsigned retries = dw_session_retries(display);

    return (dw_is_line_fault(status) || status == DISPWIRE_ERROR_REFUSED) &&
           dw_session_get_state(display) != DW_RECONNECTING &&
           dw_session_failed_resyncs(display) < dw_later(SILENT_RESYNCS * retries, 1) &&
           own->failures_in_a_row <= FAILURES_IN_A_ROW * retries &&
           own->failures_in_all <= FAILURES_IN_ALL * retries;
}

void dw_frame_note_failure(dispwire_display *display, dispwire_status status, bool own_job)
{
    dw_frame *frame = display->frame;
    dw_frame_private *own;

    if (!frame || !(own_job || dw_frame_has_work(display)))
        return;
    own = frame->own;
    own->failures_in_a_row++;
    own->failures_in_all++;
    if (is_worth_retrying(display, status))
        return;
    own->failure = status;
    own->error = display->error;
    own->failures_in_a_row = own->failures_in_all = 0;
    /* The frame is tried again for ever. A fault on the line has taken its time already. */
    if (status == DISPWIRE_ERROR_NO_SPACE) {
        frame->suspended = true;
        (void)dw_session_keep_failure(display, status);
    } else if (own_job && !dw_is_line_fault(status) && status != DISPWIRE_ERROR_DISCONNECTED) {
        own->retry_us = dw_now(display) + RETRY_US;
    }
}

dispwire_status dw_frame_take_failure(dispwire_display *display)
{
    dw_frame_private *own = display->frame ? display->frame->own : NULL;
    dispwire_status status = own ? own->failure : DISPWIRE_OK;

    if (status != DISPWIRE_OK) {
        display->error = own->error;
        own->failure = DISPWIRE_OK;
    }
    return status;
}

void dw_frame_retry(dispwire_display *display)
{
    dw_frame_private *own = display->frame ? display->frame->own : NULL;

    if (own) {
        own->failures_in_a_row = own->failures_in_all = 0;
        own->retry_us = 0;
        own->failure = DISPWIRE_OK;
    }
}
