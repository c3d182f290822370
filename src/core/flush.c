/* The two ends of queued drawing: the start of each call, and the flush that reports on them all.
 */
#include "core/internal.h"
#include "core/screen.h"

dispwire_status dw_begin_drawing(dispwire_display *display, bool covering)
{
    DW_TRY(dw_check_open(display));
    /* Or a thousand shapes for a silent panel would each wait for their own timeouts. */
    if (display->link.failed_resyncs && dw_link_now(&display->link) < display->rest_until_us) {
        display->error = display->first_error;
        return display->first_failure;
    }
    display->rest_until_us = 0;
    DW_TRY(dw_enter(display));
    return dw_is_retained(display) ? dw_screen_prepare(display, covering) : DISPWIRE_OK;
}

static dispwire_status finish_drawing(dispwire_display *display)
{
    DW_TRY(dw_enter(display));
    (void)dw_drawn(display, dw_screen_commit(display));
    return dw_after_link(display, dw_link_drain(&display->link));
}

dispwire_status dispwire_flush(dispwire_display *display)
{
    dispwire_status status;

    DW_TRY(dw_check_open(display));
    (void)dw_drawn(display, finish_drawing(display));
    status = display->first_failure;
    if (status != DISPWIRE_OK)
        display->error = display->first_error;
    display->first_failure = DISPWIRE_OK;
    display->rest_until_us = 0;
    return status;
}
