/* The tasks that connect, reconnect and restore. */
#include "session/private.h"

#include "input/input.h"

enum {
    BOOT_PATIENCE_MS = 3000,
    BOOT_RETRY_MS = 20,
    RECONNECT_INTERVAL_US = 200000,
};

static bool may_be_booting(const dispwire_display *display, dispwire_status status)
{
    return !display->session->in_step && dw_is_line_fault(status);
}

static dispwire_status ask_until(dispwire_display *display, dw_task *task, dw_task_fn ask,
                                 uint64_t until_us)
{
    dispwire_status status;

    DW_BEGIN(task);
    DW_CATCH(task, status, ask(display, task + 1));
    /* A refusal may only be the end of a command that an earlier program left half sent. */
    if (status == DISPWIRE_ERROR_REFUSED) {
        dw_session_lose_step(display);
        DW_CATCH(task, status, ask(display, task + 1));
    }
    while (may_be_booting(display, status) && dw_now(display) < until_us) {
        DW_CATCH(task, status, dw_task_pause(display, task + 1, BOOT_RETRY_MS));
        if (status == DISPWIRE_OK || dw_is_line_fault(status))
            DW_CATCH(task, status, ask(display, task + 1));
    }
    return status;
    DW_END(task);
}

dispwire_status dw_session_await_boot(dispwire_display *display, dw_task *task, dw_task_fn ask,
                                      uint32_t patience_ms)
{
    dispwire_status status;

    DW_BEGIN(task);
    task->time_us = dw_now(display) + patience_ms * 1000ULL;
    display->session->booting = true;
    DW_CATCH(task, status, ask_until(display, task + 1, ask, task->time_us));
    display->session->booting = false;
    return status;
    DW_END(task);
}

dispwire_status dw_session_connect(dispwire_display *display, dw_task *task)
{
    dw_session *session = display->session;
    dispwire_status status;

    DW_BEGIN(task);
    DW_TRY(dw_link_connect(display->link));
    session->in_step = true;
    session->failed_resyncs = 0;
    DW_CATCH(task, status,
             dw_session_await_boot(display, task + 1, display->family->identify, BOOT_PATIENCE_MS));
    display->info.baud = dw_link_baud(display->link);
    if (status == DISPWIRE_OK)
        DW_CATCH(task, status, dw_speed_raise(display, task + 1));
    if (!may_be_booting(display, status))
        return status;
    return dw_fail(&display->error, DISPWIRE_ERROR_TIMEOUT,
                   "%s; gave up after 3 s: check the power, wiring, family and baud rate",
                   display->error.message);
    DW_END(task);
}

/* Differs between two screens that cannot show the same frame. */
static int screen_format(const dispwire_display *display)
{
    return (display->info.width << 15 | display->info.height) << 1 | dw_is_mono(display);
}

static dispwire_status reconnect(dispwire_display *display, dw_task *task)
{
    dispwire_status status;

    DW_BEGIN(task);
    task->value = screen_format(display);
    dw_session_start_over(display);
    DW_CATCH(task, status, dw_session_connect(display, task + 1));
    if (screen_format(display) != task->value)
        dw_session_resized(display);
    if (status != DISPWIRE_OK) {
        dw_link_disconnect(display->link);
        display->session->reconnect_us = dw_now(display) + RECONNECT_INTERVAL_US;
        return status;
    }
    display->stats.reconnects++;
    dw_post_release(display);
    dw_post_event(display, (dispwire_event){.type = DISPWIRE_EVENT_RECONNECT, .x = -1, .y = -1});
    DW_END(task);
}

static dispwire_status restore_settings(dispwire_display *display, dw_task *task, bool with_levels)
{
    const int *settings = display->session->settings;

    DW_BEGIN(task);
    for (; task->count < DW_SETTING_COUNT; task->count++)
        if (settings[task->count] >= 0 && (with_levels || task->count == DW_BACKLIGHT))
            DW_AWAIT(task, display->family->set(display, task + 1, (dw_setting)task->count,
                                                settings[task->count]));
    DW_END(task);
}

static dispwire_status restore_all(dispwire_display *display, dw_task *task)
{
    DW_BEGIN(task);
    DW_AWAIT(task, restore_settings(display, task + 1, true));
    dw_input_restarted(display);
    if (dw_input_is_listening(display))
        DW_AWAIT(task, dw_input_set_up(display, task + 1));
    DW_AWAIT(task, dw_task_drain(display, task + 1));
    DW_END(task);
}

dispwire_status dw_session_recover(dispwire_display *display, dw_task *task)
{
    dw_session *session = display->session;
    dispwire_status status = DISPWIRE_OK;

    DW_BEGIN(task);
    if (!dw_link_is_connected(display->link) && display->info.reconnect)
        DW_AWAIT(task, reconnect(display, task + 1));
    if (session->restoration != DW_RESTORE_NOTHING)
        DW_AWAIT(task, dw_speed_raise(display, task + 1));
    task->value = (int)session->restoration;
    session->restoration = DW_RESTORE_NOTHING; /* first, so that a restart on the way counts */
    if (task->value == DW_RESTORE_VOLATILE)
        DW_AWAIT(task, restore_settings(display, task + 1, !display->family->saves_levels));
    if (task->value != DW_RESTORE_ALL)
        return DISPWIRE_OK;
    /* The panel has taken all of this before, so a refusal is most likely damage. */
    do {
        DW_CATCH(task, status, restore_all(display, task + 1));
    } while (status == DISPWIRE_ERROR_REFUSED && (unsigned)task->count++ < session->retries);
    if (status != DISPWIRE_OK && status != DISPWIRE_ERROR_REFUSED)
        session->restoration = DW_RESTORE_ALL;
    return status;
    DW_END(task);
}

uint64_t dw_session_recovery_due_us(const dispwire_display *display)
{
    const dw_session *session = display->session;

    if (!dw_link_is_connected(display->link))
        return display->info.reconnect ? session->reconnect_us : DW_NEVER;
    return session->restoration == DW_RESTORE_NOTHING ? DW_NEVER : 0;
}

void dw_session_hurry(dispwire_display *display)
{
    display->session->reconnect_us = 0;
}
