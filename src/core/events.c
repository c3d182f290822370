/* Waiting for events, and keeping the panel reporting them. */
#include "core/internal.h"
#include "core/screen.h"

#include <limits.h>

enum {
    RECONNECT_INTERVAL_MS = 200,
    LULL_US = 20000, /* by then, a sound report that follows damage has come */
    RECHECK_US = 1000000,
};

void dw_doubt_reports(dispwire_display *display)
{
    display->reports_in_doubt = display->listening && display->family->listen &&
                                !(display->info.capabilities & DISPWIRE_CAN_DETECT_DAMAGE);
}

static dispwire_status mend_reports(dispwire_display *display)
{
    dispwire_status status = DISPWIRE_OK;

    if (display->reports_in_doubt && !display->reports_taken_over) {
        (void)dw_after_link(display, dw_link_drain(&display->link)); /* kept for flush */
        status = display->family->listen(display);
    }
    display->reports_in_doubt = false; /* a failure is a mishap, and brings the doubt back */
    /* Nobody asked for these commands, and on such a line a refusal means damage. */
    if (status != DISPWIRE_ERROR_REFUSED)
        return status;
    display->link.stats.bad_frames++;
    return DISPWIRE_OK;
}

static uint64_t count_mishaps(const dispwire_display *display)
{
    const dispwire_stats *stats = &display->link.stats;

    return stats->bad_frames + stats->timeouts + stats->reconnects;
}

/* What was damaged may have been a report, and while a poll went unanswered a tap may have passed.
 */
static uint64_t warning_due_us(const dispwire_display *display)
{
    const uint32_t inputs = DISPWIRE_CAN_TOUCH | DISPWIRE_CAN_KEYS | DISPWIRE_CAN_CONTROLS;

    if (!display->listening || display->events.count || !(display->info.capabilities & inputs) ||
        display->link.failed_resyncs || display->link.disconnected)
        return UINT64_MAX;
    if (display->mishaps_told != count_mishaps(display))
        return 0;
    return display->recheck_us ? display->recheck_us : UINT64_MAX;
}

static void warn_of_mishaps(dispwire_display *display)
{
    uint64_t due_us = warning_due_us(display);
    uint64_t now_us = dw_link_now(&display->link);

    if (now_us < due_us)
        return;
    display->mishaps_told = count_mishaps(display);
    dw_doubt_reports(display);
    /* Reports that are set up amid faults may be spoilt in turn, and only a touch can tell. */
    display->recheck_us = due_us == 0 && display->reports_in_doubt &&
                                  !display->reports_taken_over && !display->family->poll
                              ? now_us + RECHECK_US
                              : 0;
    dw_post_event(display, (dispwire_event){.type = DISPWIRE_EVENT_LOST, .x = -1, .y = -1});
}

/* The link gets back in step by itself. */
static bool is_passing(const dispwire_display *display, dispwire_status status)
{
    return (status == DISPWIRE_ERROR_TIMEOUT || status == DISPWIRE_ERROR_PROTOCOL) &&
           !display->link.failed_resyncs;
}

static dispwire_status start_listening(dispwire_display *display)
{
    dispwire_status status = DISPWIRE_OK;

    if (display->listening)
        return DISPWIRE_OK;
    DW_TRY(dw_enter(display));
    display->mishaps_told = count_mishaps(display);
    if (display->family->listen)
        status = display->family->listen(display);
    if (is_passing(display, status))
        display->needs_restoring = true;
    else
        DW_TRY(status);
    display->listening = true;
    return DISPWIRE_OK;
}

static dispwire_status gather_once(dispwire_display *display, uint64_t until_us)
{
    size_t queued = display->events.count;

    DW_TRY(dw_enter(display));
    DW_TRY(mend_reports(display));
    DW_TRY(dw_poll_if_due(display));
    if (display->events.count > queued)
        return DISPWIRE_OK;
    if (dw_is_polled(display) && display->next_poll_us < until_us)
        until_us = display->next_poll_us;
    return dw_after_link(display, dw_link_listen(&display->link, until_us));
}

static bool is_away(const dispwire_display *display)
{
    return display->link.disconnected && display->info.reconnect;
}

/* Keeps the link served until `until_us`, or with `eager` until there is an event. */
static dispwire_status gather(dispwire_display *display, int duration_ms, bool eager)
{
    dw_link *link = &display->link;
    uint64_t until_us = dw_link_now(link) + duration_ms * 1000ULL;
    dispwire_status status;

    /* What was drawn is to be seen while the program waits. A failure is kept for flush. */
    (void)dw_drawn(display, dw_screen_commit(display));
    do {
        status = gather_once(display, until_us);
        if (dw_link_now(link) >= link->last_byte_us + LULL_US)
            warn_of_mishaps(display);
        if (is_away(display)) {
            int64_t left_us = (int64_t)(until_us - dw_link_now(link));

            link->transport.sleep(link->transport.context,
                                  (uint32_t)dw_clamp(left_us, 0, RECONNECT_INTERVAL_MS * 1000));
        } else if (is_passing(display, status)) {
            status = DISPWIRE_OK;
        } else if (status != DISPWIRE_OK) {
            break;
        }
    } while (!(eager && display->events.count) && dw_link_now(link) < until_us);
    return status;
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
    dispwire_status status;

    if (event)
        *event = NULL;
    DW_TRY(check_duration(display, timeout_ms));
    if (!event)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "the place for the event is null");
    status = start_listening(display);
    warn_of_mishaps(display);
    if ((status == DISPWIRE_OK || is_away(display)) && !display->events.count)
        status = gather(display, timeout_ms, true);
    warn_of_mishaps(display);
    *event = dw_queue_pop(&display->events);
    if (*event)
        return DISPWIRE_OK;
    if (status == DISPWIRE_OK)
        return dw_fail(&display->error, DISPWIRE_ERROR_TIMEOUT, "no event within %d ms",
                       timeout_ms);
    return status == DISPWIRE_ERROR_TIMEOUT || display->link.failed_resyncs || is_away(display)
               ? DISPWIRE_ERROR_DISCONNECTED
               : status;
}

dispwire_status dispwire_sleep(dispwire_display *display, int duration_ms)
{
    DW_TRY(check_duration(display, duration_ms));
    return gather(display, duration_ms, false);
}

dispwire_status dispwire_set_watcher(dispwire_display *display, dispwire_watcher_fn watcher,
                                     void *context)
{
    DW_TRY(dw_check_open(display));
    display->watcher = watcher;
    display->watcher_context = context;
    return watcher ? start_listening(display) : DISPWIRE_OK;
}

int dispwire_get_descriptor(const dispwire_display *display)
{
    if (dw_check_open(display) != DISPWIRE_OK || display->link.disconnected ||
        !display->link.transport.descriptor)
        return -1;
    return display->link.transport.descriptor(display->link.transport.context);
}

int dispwire_get_poll_timeout(const dispwire_display *display)
{
    enum {
        BLIND_INTERVAL_MS = 10 /* for a transport that has nothing to wait on */
    };
    uint64_t due_us;
    uint64_t now_us;
    int longest_ms;

    if (dw_check_open(display) != DISPWIRE_OK || display->events.count)
        return 0;
    if (display->link.disconnected)
        return RECONNECT_INTERVAL_MS;
    if (!display->listening || display->needs_restoring || display->reports_in_doubt)
        return 0;
    now_us = dw_link_now(&display->link);
    due_us = dw_link_deadline(&display->link);
    if (dw_is_polled(display) && display->next_poll_us < due_us)
        due_us = display->next_poll_us;
    if (warning_due_us(display) < due_us)
        due_us = warning_due_us(display);
    longest_ms = dispwire_get_descriptor(display) < 0 ? BLIND_INTERVAL_MS : INT_MAX;
    if (due_us == UINT64_MAX)
        return longest_ms == INT_MAX ? -1 : longest_ms;
    return dw_clamp(((int64_t)(due_us - now_us) + 999) / 1000, 0, longest_ms);
}
