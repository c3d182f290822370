/* Gets back in step with a panel whose reply was lost. */
#include "session/speed_search.h"

enum {
    MOST_RESYNCS_AT_ONCE = 3,
    LONG_SILENCE_ATTEMPTS = 2,
};

static dispwire_status resync_once(dispwire_display *display, dw_task *task)
{
    const dw_session *session = display->session;

    DW_BEGIN(task);
    task->time_us = dw_link_idle_us(display->link);
    DW_AWAIT(task, dw_link_await_quiet(display->link, task->time_us));
    /* On most families, a long silence is the only sign of a restart. */
    if (session->failed_resyncs == LONG_SILENCE_ATTEMPTS && display->opened &&
        !(session->watching && display->family->detect_restart))
        dw_session_start_over(display);
    DW_AWAIT(task, display->family->resync(display, task + 1, session->failed_resyncs));
    task->time_us = dw_link_idle_us(display->link);
    DW_AWAIT(task, dw_link_await_quiet(display->link, task->time_us));
    DW_END(task);
}

dispwire_status dw_session_get_in_step(dispwire_display *display, dw_task *task)
{
    dw_session *session = display->session;
    dispwire_status status;

    DW_BEGIN(task);
    if (session->in_step || session->activity == DW_RESYNC)
        return DISPWIRE_OK;
    DW_AWAIT(task, dw_link_await_replies(display->link));
    task->value = (int)session->activity;
    session->activity = DW_RESYNC;
    dw_link_ignore_refusals(display->link, true);
    task->count = dw_min((int)dw_session_tries(session), MOST_RESYNCS_AT_ONCE);
    do {
        DW_CATCH(task, task->status, resync_once(display, task + 1));
        DW_CATCH(task, status, dw_speed_search(display, task + 1, task->status));
        session->failed_resyncs = status == DISPWIRE_OK ? 0 : session->failed_resyncs + 1;
    } while (status != DISPWIRE_OK && dw_link_is_connected(display->link) && --task->count);
    dw_link_ignore_refusals(display->link, false);
    session->activity = (dw_activity)task->value;
    session->in_step = status == DISPWIRE_OK;
    if (session->in_step)
        dw_speed_note_answer(display);
    session->restart_check_us = 0;
    return status;
    DW_END(task);
}

bool dw_session_is_silent(const dispwire_display *display)
{
    const dw_session *session = display->session;

    return session->failed_resyncs >= (session->activity == DW_RESYNC ? MOST_RESYNCS_AT_ONCE : 1);
}
