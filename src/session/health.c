/* Notices a panel that has died or restarted while nothing was asked of it. */
#include "session/private.h"

#include "input/input.h"

enum {
    HEARTBEAT_US = 2000000, /* of silence from the panel */
    RESTART_CHECK_US = 1000000,
};

void dw_session_watch(dispwire_display *display)
{
    display->session->watching = true;
}

static uint64_t restart_check_due_us(const dispwire_display *display)
{
    const dw_session *session = display->session;

    return session->watching && display->family->detect_restart ? session->restart_check_us
                                                                : DW_NEVER;
}

bool dw_session_suspects_restart(const dispwire_display *display)
{
    return restart_check_due_us(display) == 0;
}

static uint64_t heartbeat_due_us(const dispwire_display *display)
{
    const dw_session *session = display->session;

    if (!(session->watching || dw_input_is_listening(display)) ||
        dw_link_has(display->link, DISPWIRE_TRANSPORT_WRITE_ONLY))
        return DW_NEVER;
    if (session->failed_resyncs)
        return 0;
    return dw_later(dw_link_last_byte_us(display->link), session->heartbeat_us) + HEARTBEAT_US;
}

uint64_t dw_session_check_due_us(const dispwire_display *display)
{
    return dw_earlier(restart_check_due_us(display), heartbeat_due_us(display));
}

dispwire_status dw_session_check(dispwire_display *display, dw_task *task)
{
    dw_session *session = display->session;
    dispwire_status status = DISPWIRE_OK;

    DW_BEGIN(task);
    if (session->failed_resyncs) {
        DW_AWAIT(task, dw_session_get_in_step(display, task + 1));
    } else if (restart_check_due_us(display) <= dw_now(display)) {
        session->restart_check_us = dw_now(display) + RESTART_CHECK_US;
        DW_CATCH(task, status, display->family->detect_restart(display, task + 1));
    } else {
        DW_CATCH(task, status, display->family->heartbeat(display, task + 1));
        session->heartbeat_us = dw_now(display);
    }
    /* Only damage can make a panel refuse these, and a refusal is a sign of life too. */
    return status == DISPWIRE_ERROR_REFUSED ? DISPWIRE_OK : status;
    DW_END(task);
}
