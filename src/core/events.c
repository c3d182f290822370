/* Waiting for events, and what an event loop needs to do that itself. */
#include "core/driver.h"
#include "core/engine.h"

#include <limits.h>

enum {
    SET_UP_GRACE_US = 300000,
    AWAY_INTERVAL_MS = 200,
    /* For a transport that has nothing to wait on: while it is idle, and while a reply is due. */
    BLIND_INTERVAL_MS = 10,
    BLIND_REPLY_MS = 1,
};

static bool is_lost_for_good(const dispwire_display *display)
{
    return dw_session_get_state(display) == DW_RECONNECTING && !display->info.reconnect;
}

/* Steps for `duration_ms`, or with `for_event` until there is an event or something to report. */
static dispwire_status serve(dispwire_display *display, int duration_ms, bool for_event)
{
    uint64_t end_us = dw_now(display) + duration_ms * 1000ULL;

    for (;;) {
        dispwire_status failure = dw_engine_step(display);
        dispwire_status status = dw_engine_report(display, failure);
        bool reconnecting = dw_session_get_state(display) == DW_RECONNECTING;
        uint64_t until_us = end_us;

        /* A wait that ends without an event leaves the reports on, as a rule. */
        if (for_event && duration_ms && !reconnecting && dw_engine_is_setting_up(display))
            until_us = end_us + SET_UP_GRACE_US;
        if (dw_now(display) >= until_us || is_lost_for_good(display))
            return status;
        if (for_event && (dw_input_has_events(display) ||
                          (failure != DISPWIRE_OK && status != DISPWIRE_OK && !reconnecting)))
            return status;
        dw_engine_wait(display, until_us);
    }
}

static dispwire_status check_duration(dispwire_display *display, int duration_ms)
{
    DW_TRY(dw_check_open(display));
    if (duration_ms < 0)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "the time to wait is %d ms; it must be 0 or more", duration_ms);
    return DISPWIRE_OK;
}

dispwire_status dispwire_next_event(dispwire_display *display, int timeout_ms,
                                    const dispwire_event **event)
{
    dispwire_status status = DISPWIRE_OK;

    if (event)
        *event = NULL;
    DW_TRY(check_duration(display, timeout_ms));
    if (!event)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "the place for the event is null");
    dw_input_listen(display);
    dw_engine_note_reader(display);
    if (!dw_input_has_events(display))
        status = serve(display, timeout_ms, true);
    if (status != DISPWIRE_ERROR_DISCONNECTED)
        dw_input_warn(display);
    *event = dw_input_take_event(display);
    if (*event)
        return DISPWIRE_OK;
    DW_TRY(status);
    return dw_fail(&display->error, DISPWIRE_ERROR_TIMEOUT, "no event within %d ms", timeout_ms);
}

dispwire_status dispwire_sleep(dispwire_display *display, int duration_ms)
{
    DW_TRY(check_duration(display, duration_ms));
    return serve(display, duration_ms, false);
}

dispwire_status dispwire_set_watcher(dispwire_display *display, dispwire_watcher_fn watcher,
                                     void *context)
{
    dispwire_status status;

    DW_TRY(dw_check_open(display));
    dw_input_set_watcher(display, watcher, context);
    if (!watcher || dw_input_is_listening(display))
        return DISPWIRE_OK;
    DW_TRY(dw_enter(display));
    dw_input_listen(display);
    status = dw_run(display, dw_input_set_up);
    /* After a passing fault, the next step sets the reports up again. */
    return dw_is_line_fault(status) && !dw_session_failed_resyncs(display) ? DISPWIRE_OK : status;
}

int dispwire_get_descriptor(const dispwire_display *display)
{
    return dw_check_open(display) == DISPWIRE_OK ? dw_link_descriptor(display->link) : -1;
}

/* A program that steps may never ask for events; any other is called on to take them. */
static bool has_event_to_take(const dispwire_display *display)
{
    if (dw_engine_is_stepped(display))
        return dw_engine_has_reader(display) && dw_input_has_events(display);
    return dw_input_has_events(display) ||
           (!dw_input_is_listening(display) && dw_session_get_state(display) != DW_RECONNECTING);
}

static int longest_wait_ms(const dispwire_display *display)
{
    if (dw_session_get_state(display) == DW_RECONNECTING)
        return AWAY_INTERVAL_MS;
    if (dispwire_get_descriptor(display) >= 0)
        return INT_MAX;
    return dw_link_is_settled(display->link) ? BLIND_INTERVAL_MS : BLIND_REPLY_MS;
}

int dispwire_get_poll_timeout(const dispwire_display *display)
{
    if (dw_check_open(display) != DISPWIRE_OK || has_event_to_take(display))
        return 0;

    uint64_t due_us = dw_engine_deadline(display);
    int longest_ms = longest_wait_ms(display);

    if (due_us == DW_NEVER)
        return longest_ms == INT_MAX ? -1 : longest_ms;
    return dw_clamp(((int64_t)(due_us - dw_now(display)) + 999) / 1000, 0, longest_ms);
}
