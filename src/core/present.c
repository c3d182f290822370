/* Whole frames: what differs from the last one goes to the planner. */
#include "core/driver.h"
#include "core/engine.h"
#include "core/screen.h"
#include "gfx/convert.h"
#include "gfx/mask.h"

#include <string.h>

/* Where the pixels around a rectangle are known, blocks may take in the rest of their cells. */
static dw_rect widen(dw_screen *screen, dw_rect area, const dw_offer *offer)
{
    dw_rect wide =
        dw_rect_union(area, dw_rect_on_grid(area, screen->want.area, dw_max(1, offer->grid_x),
                                            dw_max(1, offer->grid_y)));

    if (dw_rect_equals(wide, area) ||
        dw_mask_count(&screen->known, wide) - dw_mask_count(&screen->known, area) !=
            wide.width * wide.height - area.width * area.height)
        return area;
    dw_surface_copy(&screen->want, &screen->shown, wide);
    return wide;
}

static dispwire_status update(dispwire_display *display, const dw_converter *converter,
                              dw_rect area)
{
    dw_screen *screen = display->screen;
    dw_plan_job job = {.want = &screen->want, .shown = &screen->shown, .known = &screen->known};

    if (!dw_is_retained(display)) {
        bool is_scrap = !dw_mask_any(&screen->known, area);

        DW_TRY(dw_paint_prepare(display, is_scrap ? area : (dw_rect){0}, &job));
        job.area = widen(screen, area, &job.offer);
    }
    memset(screen->errors, 0, dw_converter_errors(area.width) * sizeof *screen->errors);
    dw_convert(converter, area, &screen->want);
    if (!dw_is_retained(display))
        return display->family->painter->planning->plan(screen->planner, &job);
    screen->changed = dw_rect_union(screen->changed, area);
    return dw_screen_commit(display);
}

static dispwire_status present(dispwire_display *display, int x, int y, const dispwire_image *image,
                               bool whole)
{
    dw_rect area;
    dispwire_status status;

    DW_TRY(dw_check_open(display));
    DW_TRY(dw_image_check(image, &display->error));
    /* News of a restart may be waiting, and decides what has to be sent. */
    dw_engine_finish_job(display);
    (void)dw_run(display, dw_task_listen);
    DW_TRY(dw_enter(display));
    if (whole && (image->width != display->info.width || image->height != display->info.height))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "the frame is %dx%d, but the panel is %dx%d", image->width, image->height,
                       display->info.width, display->info.height);
    area =
        dw_rect_intersect(dw_whole_screen(display), (dw_rect){x, y, image->width, image->height});
    DW_TRY(dw_screen_prepare(display, dw_rect_equals(area, dw_whole_screen(display))));
    if (dw_rect_is_empty(area))
        return DISPWIRE_OK;

    display->screen->presenting = true;
    (void)dw_input_take_interruption(display);
    status = update(display, &(dw_converter){image, x, y, display->dither, display->screen->errors},
                    area);
    display->screen->presenting = false;
    return status;
}

dispwire_status dispwire_present(dispwire_display *display, const dispwire_image *frame)
{
    return dw_session_keep_failure(display, present(display, 0, 0, frame, true));
}

dispwire_status dispwire_present_rect(dispwire_display *display, int x, int y,
                                      const dispwire_image *image)
{
    return dw_session_keep_failure(display, present(display, x, y, image, false));
}

dispwire_status dispwire_set_cancel(dispwire_display *display, dispwire_cancel_fn cancel,
                                    void *context)
{
    DW_TRY(dw_check_open(display));
    display->cancel = cancel;
    display->cancel_context = context;
    return DISPWIRE_OK;
}

dispwire_status dispwire_invalidate(dispwire_display *display)
{
    DW_TRY(dw_check_open(display));
    dw_mark_unknown(display, dw_whole_screen(display));
    dw_session_doubt(display);
    return DISPWIRE_OK;
}

dispwire_status dw_check_cancel(dispwire_display *display)
{
    bool cancelled;

    if (!display->screen || !display->screen->presenting)
        return DISPWIRE_OK;
    cancelled = dw_input_take_interruption(display);
    if (display->cancel && dw_now(display) >= display->next_cancel_us) {
        display->next_cancel_us = dw_now(display) + 50000;
        cancelled |= display->cancel(display->cancel_context);
    }
    if (!cancelled)
        return DISPWIRE_OK;
    if (display->family->forget)
        display->family->forget(display);
    return dw_fail(&display->error, DISPWIRE_ERROR_CANCELLED, "a callback cut the update short");
}
