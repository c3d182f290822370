#include "core/settle.h"

#include "core/driver.h"
#include "core/engine.h"

typedef enum goal {
    PRESENTED, /* sent, unless the watcher asks to stop */
    SENT,
    SETTLED,
} goal;

static bool is_sent(const dispwire_display *display)
{
    return !dw_frame_has_work(display);
}

static bool is_frame_settled(const dispwire_display *display)
{
    return is_sent(display) && !dw_frame_is_unconfirmed(display) &&
           !dw_engine_may_find_restart(display) && !dw_frame_awaits_refresh(display);
}

/* A present ends with the failure that is reported for it. A submitted frame goes on. */
static dispwire_status take_failure(dispwire_display *display)
{
    dispwire_status status = dw_frame_take_failure(display);

    if (status != DISPWIRE_OK && !display->frame->live)
        dw_frame_suspend(display);
    return status;
}

static dispwire_status step_until(dispwire_display *display, goal aim)
{
    bool (*is_reached)(const dispwire_display *) = aim == SETTLED ? is_frame_settled : is_sent;

    (void)dw_input_take_interruption(display);
    dw_frame_retry(display);
    dw_session_hurry(display);
    while (!is_reached(display)) {
        dispwire_status status;

        if ((!is_sent(display) || dw_frame_awaits_refresh(display)) &&
            (dw_engine_is_cancelled(display) ||
             (aim == PRESENTED && dw_input_take_interruption(display)))) {
            dw_frame_suspend(display);
            return dw_fail(&display->error, DISPWIRE_ERROR_CANCELLED,
                           "a callback cut the update short");
        }
        dw_engine_wait(display, dw_engine_next_cancel_us(display));
        status = dw_engine_step(display);
        DW_TRY(take_failure(display));
        if (!display->frame)
            return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                           "the panel has come back as %dx%d, and needs a new frame",
                           display->info.width, display->info.height);
        /* A fault that the frame has no part in, or one that has cost it nothing. */
        if (status != DISPWIRE_OK && is_sent(display) &&
            dw_engine_report(display, status) != DISPWIRE_OK)
            return status;
    }
    return DISPWIRE_OK;
}

dispwire_status dw_await_present(dispwire_display *display)
{
    return step_until(display, PRESENTED);
}

dispwire_status dw_finish_frame(dispwire_display *display)
{
    /* What is left of a job may find a restart, and so bring more work. */
    while (!is_sent(display)) {
        DW_TRY(step_until(display, SENT));
        dw_engine_finish_job(display);
    }
    return DISPWIRE_OK;
}

bool dispwire_is_settled(const dispwire_display *display)
{
    if (dw_check_open(display) != DISPWIRE_OK)
        return false;

    dw_session_state state = dw_session_get_state(display);

    return (state == DW_READY || state == DW_RESYNCHRONISING) && is_frame_settled(display) &&
           !dw_session_has_unconfirmed(display) && !dw_engine_is_setting_up(display);
}

static dispwire_status settle(dispwire_display *display)
{
    dispwire_status status = DISPWIRE_OK;

    if (dw_session_has_unconfirmed(display)) {
        dw_engine_finish_job(display);
        (void)dw_session_keep_failure(display, dw_drain(display));
    }
    if (display->frame)
        status = step_until(display, SETTLED);
    if (status != DISPWIRE_OK || dispwire_is_settled(display))
        return status;
    return dw_enter(display);
}

dispwire_status dispwire_flush(dispwire_display *display)
{
    DW_TRY(dw_check_open(display));
    if (dw_session_keep_failure(display, settle(display)) == DISPWIRE_ERROR_CANCELLED)
        return DISPWIRE_ERROR_CANCELLED;
    return dw_session_take_failure(display);
}

dispwire_status dispwire_suspend(dispwire_display *display)
{
    DW_TRY(dw_check_open(display));
    dw_frame_suspend(display);
    return DISPWIRE_OK;
}

dispwire_status dispwire_invalidate(dispwire_display *display)
{
    DW_TRY(dw_check_open(display));
    /* After a present, it is the next one that says which pixels are to be sent. */
    if (display->frame && !display->frame->live && !display->family->renderer)
        dw_frame_overdraw(display, dw_whole_screen(display));
    dw_mark_unknown(display, dw_whole_screen(display));
    dw_session_doubt(display);
    return DISPWIRE_OK;
}
