/* Frames from the program. Of the uniform calls, only these and images link the planner. */
#include "core/settle.h"

#include "core/driver.h"
#include "frame/planned.h"
#include "gfx/convert.h"

static dispwire_status put(dispwire_display *display, int x, int y, const dispwire_image *image,
                           bool whole, bool live)
{
    const dw_renderer *renderer = display->family->renderer;

    DW_TRY(dw_image_check(image, &display->error));
    if (whole && (image->width != display->info.width || image->height != display->info.height))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "the frame is %dx%d, but the panel is %dx%d", image->width, image->height,
                       display->info.width, display->info.height);
    DW_TRY(dw_frame_open(display, renderer ? renderer : &dw_planned_renderer));
    dw_frame_put(display, x, y, image, live);
    if (live)
        dw_session_watch(display);
    return DISPWIRE_OK;
}

dispwire_status dispwire_submit(dispwire_display *display, const dispwire_image *frame)
{
    DW_TRY(dw_check_open(display));
    return put(display, 0, 0, frame, true, true);
}

dispwire_status dispwire_submit_rect(dispwire_display *display, int x, int y,
                                     const dispwire_image *image)
{
    DW_TRY(dw_check_open(display));
    return put(display, x, y, image, false, true);
}

static dispwire_status present(dispwire_display *display, int x, int y, const dispwire_image *image,
                               bool whole)
{
    DW_TRY(dw_check_open(display));
    /* The panel that comes back may have another size. */
    if (dw_session_get_state(display) == DW_RECONNECTING)
        DW_TRY(dw_enter(display));
    DW_TRY(put(display, x, y, image, whole, false));
    return dw_await_present(display);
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

dispwire_status dispwire_set_quality(dispwire_display *display, dispwire_quality quality)
{
    DW_TRY(dw_check_open(display));
    if ((unsigned)quality > DISPWIRE_QUALITY_STRICT)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "the quality is %d; expected one of dispwire_quality", (int)quality);
    display->quality = quality;
    return DISPWIRE_OK;
}

dispwire_quality dispwire_get_quality(const dispwire_display *display)
{
    return display ? display->quality : DISPWIRE_QUALITY_PROGRESSIVE;
}
