/* Whole frames: what differs from the last one goes to the planner. */
#include "core/internal.h"
#include "core/screen.h"
#include "gfx/convert.h"

#include <string.h>

static dispwire_status send_difference(dispwire_display *display, dw_rect area)
{
    dw_screen *screen = display->screen;
    dw_plan_target target = dw_paint_target(display);

    if (display->family->retainer) {
        screen->changed = dw_rect_union(screen->changed, area);
        return dw_screen_commit(display);
    }
    for (int y = area.y; y < dw_bottom(area); y++)
        for (int x = area.x; x < dw_right(area); x++)
            dw_surface_set(&screen->dirty, x, y,
                           !dw_surface_get(&screen->known, x, y) ||
                               dw_surface_get(&screen->shown, x, y) !=
                                   dw_surface_get(&screen->want, x, y));
    return dw_plan(&target, &screen->want, &screen->dirty, area);
}

static dispwire_status present(dispwire_display *display, int x, int y, const dispwire_image *image,
                               bool whole)
{
    dw_rect area;
    dispwire_status status;

    DW_TRY(dw_check_open(display));
    DW_TRY(dw_image_check(image, &display->error));
    /* News of a restart may be waiting, and decides what has to be sent. */
    (void)dw_after_link(display, dw_link_listen(&display->link, 0));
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

    memset(display->screen->errors, 0, dw_converter_errors(area.width) * sizeof(int16_t));
    dw_convert(&(dw_converter){image, x, y, display->dither, display->screen->errors}, area,
               &display->screen->want);
    display->presenting = true;
    display->interrupted = false;
    status = send_difference(display, area);
    display->presenting = false;
    return status;
}

dispwire_status dispwire_present(dispwire_display *display, const dispwire_image *frame)
{
    return dw_drawn(display, present(display, 0, 0, frame, true));
}

dispwire_status dispwire_present_rect(dispwire_display *display, int x, int y,
                                      const dispwire_image *image)
{
    return dw_drawn(display, present(display, x, y, image, false));
}

dispwire_status dispwire_invalidate(dispwire_display *display)
{
    DW_TRY(dw_check_open(display));
    dw_forget(display, true);
    return DISPWIRE_OK;
}
