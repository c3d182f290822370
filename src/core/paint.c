/* Calls to the driver's painter, and what each does to the picture that the host keeps. */
#include "core/screen.h"

enum {
    DEAREST_TRIP_BYTES = 32 /* so that a slow adapter cannot make the planner careless of bytes */
};

int dw_cost(const dispwire_display *display, int bytes, int trips)
{
    uint64_t trip = dw_link_round_trip_bytes(display->link);

    return bytes + trips * (trip == UINT32_MAX ? 0 : (int)dw_earlier(trip, DEAREST_TRIP_BYTES));
}

static void start_painting(dispwire_display *display, dw_rect rect)
{
    display->screen->painting = rect;
    display->screen->unconfirmed = dw_rect_union(display->screen->unconfirmed, rect);
}

void dw_paint_begin(dispwire_display *display, dw_rect rect)
{
    /* A driver may hand a shape back to be composed, so these nest; the inner one adds nothing. */
    if (display->screen && display->screen->paint_depth++ == 0) {
        start_painting(display, dw_rect_intersect(dw_whole_screen(display), rect));
        if (!dw_is_retained(display))
            dw_mark_unknown(display, display->screen->painting);
    }
}

dispwire_status dw_paint_end(dispwire_display *display, dispwire_status status)
{
    if (display->screen && --display->screen->paint_depth == 0)
        display->screen->painting = (dw_rect){0};
    if (status == DISPWIRE_OK && dw_session_get_state(display) == DW_RESTORING)
        return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                       "the panel restarted, or may have, in the middle of drawing");
    return status;
}

/* Records exact pixels: those of `source`, or without one all `pixel`. */
static void record(dispwire_display *display, dw_rect rect, const dw_surface *source,
                   dw_pixel pixel)
{
    dw_screen *screen = display->screen;
    bool retained = dw_is_retained(display);
    dw_surface *surface;

    if (!screen)
        return;
    surface = retained ? &screen->want : &screen->shown;
    if (source)
        dw_surface_copy(surface, source, rect);
    else
        dw_surface_fill(surface, rect, pixel);
    if (retained)
        screen->changed = dw_rect_union(screen->changed, rect);
    else
        dw_surface_fill(&screen->known, rect, 1);
}

dispwire_status dw_paint_fill(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    const dw_painter *painter = display->family->painter;
    bool whole = painter->clear && dw_rect_equals(rect, dw_whole_screen(display));

    if (!dw_is_retained(display)) {
        dw_paint_begin(display, rect);
        DW_TRY(dw_paint_end(display, whole ? painter->clear(display, pixel)
                                           : painter->fill(display, rect, pixel)));
    }
    record(display, rect, NULL, pixel);
    return DISPWIRE_OK;
}

dispwire_status dw_paint_block(dispwire_display *display, dw_rect rect, const dw_surface *source)
{
    if (!dw_is_retained(display)) {
        dw_paint_begin(display, rect);
        DW_TRY(dw_paint_end(display, display->family->painter->block(display, rect, source)));
    }
    record(display, rect, source, 0);
    return DISPWIRE_OK;
}

/*
 * An invert or a move builds on pixels that are there, so the record is changed first: a failure,
 * or a restart that is noticed on the way, then has the last word.
 */
static dispwire_status finish_change(dispwire_display *display, dispwire_status status)
{
    if (status != DISPWIRE_OK)
        dw_mark_unknown(display, display->screen->painting);
    display->screen->painting = (dw_rect){0};
    return status;
}

static dispwire_status invert(dispwire_display *display, dw_rect rect)
{
    dw_surface_invert(&display->screen->shown, rect);
    start_painting(display, rect);
    return finish_change(display, display->family->painter->invert(display, rect));
}

static dispwire_status move_pixels(dispwire_display *display, const dw_move *move)
{
    dw_screen *screen = display->screen;
    dw_rect around[4];

    dw_rect_around(&move->spoiled, &move->to, around);
    dw_surface_move(&screen->shown, move->to, move->dx, move->dy);
    dw_surface_move(&screen->known, move->to, move->dx, move->dy);
    for (size_t i = 0; i < DW_COUNT(around); i++)
        dw_mark_unknown(display, around[i]);
    start_painting(display, move->spoiled);
    return finish_change(display, display->family->painter->move(display, move));
}

dispwire_status dw_paint_prepare(dispwire_display *display, dw_rect scrap, dw_plan_job *job)
{
    if (dw_is_retained(display))
        return DISPWIRE_OK;
    job->target = (dw_plan_target){display, dw_paint_fill, dw_paint_block, invert, move_pixels};
    dw_mark_unknown(display, scrap);
    return display->family->painter->offer(display, scrap, &job->offer);
}
