/* The two ends of queued drawing: the start of each call, and the flush that reports on them all.
 */
#include "core/driver.h"
#include "core/screen.h"

dispwire_status dw_begin_drawing(dispwire_display *display, bool covering)
{
    DW_TRY(dw_check_open(display));
    DW_TRY(dw_session_check_silence(display));
    DW_TRY(dw_enter(display));
    return dw_is_retained(display) ? dw_screen_prepare(display, covering) : DISPWIRE_OK;
}

static dispwire_status finish_drawing(dispwire_display *display)
{
    DW_TRY(dw_enter(display));
    (void)dw_session_keep_failure(display, dw_screen_commit(display));
    return dw_drain(display);
}

dispwire_status dispwire_flush(dispwire_display *display)
{
    DW_TRY(dw_check_open(display));
    (void)dw_session_keep_failure(display, finish_drawing(display));
    return dw_session_take_failure(display);
}
