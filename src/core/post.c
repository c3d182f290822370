/* Events on their way from a driver into the queue, and the polling that finds them. */
#include "core/internal.h"

void dw_post_event(dispwire_display *display, dispwire_event event)
{
    event.time_us = dw_link_now(&display->link);
    if (!dw_queue_push(&display->events, &event))
        display->link.stats.lost_events++;
    if (display->watcher && display->watcher(display->watcher_context, &event))
        display->interrupted = true;
}

static void post_finger(dispwire_display *display, dispwire_event_type type)
{
    display->touching = type != DISPWIRE_EVENT_RELEASE;
    dw_post_event(display,
                  (dispwire_event){.type = type, .x = display->touch_x, .y = display->touch_y});
}

void dw_post_touch(dispwire_display *display, bool down, int x, int y)
{
    bool placed = display->info.capabilities & DISPWIRE_CAN_TOUCH_POSITION;
    bool moved;

    x = placed ? dw_clamp(x, 0, display->info.width - 1) : -1;
    y = placed ? dw_clamp(y, 0, display->info.height - 1) : -1;
    moved = x != display->touch_x || y != display->touch_y;
    display->recheck_us = 0;
    display->touch_x = x;
    display->touch_y = y;
    if (down != display->touching)
        post_finger(display, down ? DISPWIRE_EVENT_PRESS : DISPWIRE_EVENT_RELEASE);
    else if (down && moved)
        post_finger(display, DISPWIRE_EVENT_MOVE);
}

void dw_post_release(dispwire_display *display)
{
    if (display->touching)
        post_finger(display, DISPWIRE_EVENT_RELEASE);
}

void dw_post_reset(dispwire_display *display)
{
    dw_link_fault(&display->link, "the panel restarted");
    if (!display->opened)
        return; /* it has only finished booting */
    dw_forget(display, true);
    display->needs_restoring = true;
    dw_post_release(display);
    dw_post_event(display, (dispwire_event){.type = DISPWIRE_EVENT_RESET, .x = -1, .y = -1});
}

dispwire_status dw_poll_if_due(dispwire_display *display)
{
    dw_rect painting = display->painting;
    uint64_t interval_us = display->family->poll_ms * 1000ULL;
    dispwire_status status;

    if (!dw_is_polled(display) || display->polling || display->link.recovering ||
        dw_link_now(&display->link) < display->next_poll_us)
        return DISPWIRE_OK;
    display->next_poll_us = dw_link_now(&display->link) + interval_us;
    display->polling = true;
    display->painting = (dw_rect){0};
    status = display->family->poll(display);
    if (status == DISPWIRE_ERROR_REFUSED) { /* by damage, unless it happens again */
        display->link.stats.bad_frames++;
        status = display->family->poll(display);
    }
    display->painting = painting;
    display->polling = false;
    /* On a slow line, polling must still leave time for drawing. */
    if (display->next_poll_us < dw_link_now(&display->link) + interval_us / 2)
        display->next_poll_us = dw_link_now(&display->link) + interval_us / 2;
    return status;
}
