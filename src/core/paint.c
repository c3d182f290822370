#include "core/paint.h"

enum {
    DEAREST_TRIP_BYTES = 32 /* so that a slow adapter cannot make the planner careless of bytes */
};

int dw_cost(const dispwire_display *display, int bytes, int trips)
{
    uint64_t trip = dw_link_round_trip_bytes(display->link);

    return bytes + trips * (trip == UINT32_MAX ? 0 : (int)dw_earlier(trip, DEAREST_TRIP_BYTES));
}

dispwire_status dw_begin_drawing(dispwire_display *display, bool covering)
{
    DW_TRY(dw_check_open(display));
    DW_TRY(dw_session_check_silence(display));
    DW_TRY(dw_enter(display));

    const dw_renderer *renderer = display->family->renderer;

    if (!renderer)
        return covering ? DISPWIRE_OK : dw_finish_frame(display);
    DW_TRY(dw_frame_open(display, renderer));
    return renderer->begin_drawing(display, covering);
}

dispwire_status dw_painted(dispwire_display *display, dw_rect rect, dispwire_status status)
{
    dw_frame_overdraw(display, rect);
    if (status == DISPWIRE_OK && dw_session_get_state(display) == DW_RESTORING)
        return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                       "the panel restarted, or may have, in the middle of drawing");
    return status;
}

dispwire_status dw_paint_fill(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    if (!display->family->renderer)
        DW_TRY(dw_painted(display, rect, display->family->painter->fill(display, rect, pixel)));
    dw_frame_draw(display, rect, NULL, pixel);
    return DISPWIRE_OK;
}

static dispwire_status paint_runs(dispwire_display *display, dw_rect rect, const dw_surface *source)
{
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x, end = x; x < dw_right(rect); x = end) {
            dw_pixel pixel = dw_surface_get(source, x, y);

            while (end < dw_right(rect) && dw_surface_get(source, end, y) == pixel)
                end++;
            DW_TRY(dw_paint_fill(display, (dw_rect){x, y, end - x, 1}, pixel));
        }
    }
    return DISPWIRE_OK;
}

static dispwire_status find_block_area(dispwire_display *display, dw_rect rect, dw_rect *area)
{
    const dw_painter *painter = display->family->painter;

    *area = dw_whole_screen(display);
    if (!painter->prepare_block)
        return DISPWIRE_OK;
    DW_RETURN_RUN(display, task, painter->prepare_block(display, task, rect, area));
}

/* What the panel cannot take as raw pixels goes as runs of one colour. */
static dispwire_status send_block(dispwire_display *display, dw_rect rect, const dw_surface *source)
{
    dw_rect inside, around[4];

    DW_TRY(find_block_area(display, rect, &inside));
    inside = dw_rect_intersect(rect, inside);
    if (dw_rect_is_empty(inside))
        return paint_runs(display, rect, source);
    dw_rect_around(&rect, &inside, around);
    for (size_t i = 0; i < DW_COUNT(around); i++)
        DW_TRY(paint_runs(display, around[i], source));
    return display->family->painter->block(display, inside, source);
}

dispwire_status dw_paint_block(dispwire_display *display, dw_rect rect, const dw_surface *source)
{
    if (!display->family->renderer)
        DW_TRY(dw_painted(display, rect, send_block(display, rect, source)));
    dw_frame_draw(display, rect, source, 0);
    return DISPWIRE_OK;
}
