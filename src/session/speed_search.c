/* Finds the speed that a panel is at, when it does not answer at the host's. */
#include "session/speed_search.h"

enum {
    FASTEST_FACTORY_BAUD = 115200,
    QUICK_TIMEOUT_MS = 50, /* at least, and otherwise a quarter of the option `timeout` */
};

const uint32_t dw_speeds[DW_SPEED_COUNT] = {921600, 460800, 230400, 115200, 57600, 38400, 19200};

void dw_speed_note_answer(dispwire_display *display)
{
    dw_speed *speed = dw_speed_of(display);
    uint32_t before = speed->heard;

    if (!dw_speed_can_change(display))
        return;
    display->info.baud = speed->heard = dw_link_baud(display->link);
    if (speed->heard != speed->start)
        speed->changed = speed->heard;
    else if (before && before != speed->start) /* its start-up message was garbage to the host */
        display->family->speed->restarted(display);
}

void dw_speed_be_quick(dispwire_display *display, bool quick)
{
    int usual_ms = (int)display->session->timeout_ms;
    int quick_ms = dw_max(usual_ms / 4, dw_min(usual_ms, QUICK_TIMEOUT_MS));

    dw_link_set_timeout_ms(display->link, (uint32_t)(quick ? quick_ms : usual_ms));
}

dispwire_status dw_speed_ask_at(dispwire_display *display, dw_task *task, uint32_t baud,
                                bool rescue)
{
    DW_BEGIN(task);
    if (!dw_speed_is_at(display, baud))
        DW_TRY(dw_link_set_baud(display->link, baud));
    task->time_us = dw_link_idle_us(display->link);
    if (rescue)
        DW_AWAIT(task, dw_link_await_quiet(display->link, task->time_us));
    DW_AWAIT(task, display->family->resync(display, task + 1, rescue));
    task->time_us = dw_link_idle_us(display->link);
    if (rescue)
        DW_AWAIT(task, dw_link_await_quiet(display->link, task->time_us));
    DW_END(task);
}

/* The speed to try at place `index` of a search, or 0 to pass over that place. */
static uint32_t candidate(const dispwire_display *display, size_t index)
{
    const dw_speed *speed = dw_speed_of(display);
    uint32_t baud;

    if (index < 2)
        return index == 0 ? speed->start : speed->changed;
    if (index - 2 >= DW_SPEED_COUNT)
        return 0;
    /* An earlier program may have died at a raised speed. A factory's speed is a wrong `baud`. */
    baud = dw_speeds[index - 2];
    if (display->opened || baud <= speed->start || baud == speed->changed)
        return 0;
    if (speed->limit)
        return baud > FASTEST_FACTORY_BAUD || baud <= speed->limit ? baud : 0;
    /* Nobody has asked for these speeds, so they wait until the rescue at `baud` has failed. */
    return baud > FASTEST_FACTORY_BAUD && display->session->failed_resyncs ? baud : 0;
}

dispwire_status dw_speed_search(dispwire_display *display, dw_task *task, dispwire_status failure)
{
    dispwire_status status = failure;

    DW_BEGIN(task);
    if (!dw_speed_can_change(display) || !dw_is_line_fault(failure))
        return failure;
    dw_speed_of(display)->error = display->error;
    task->value = (int)dw_link_baud(display->link);
    dw_speed_be_quick(display, true);
    for (; task->count < 2 + DW_SPEED_COUNT; task->count++) {
        uint32_t baud = candidate(display, (size_t)task->count);

        if (baud == 0 || baud == (uint32_t)task->value)
            continue;
        DW_CATCH(task, status,
                 dw_speed_ask_at(display, task + 1, candidate(display, (size_t)task->count), true));
        if (status == DISPWIRE_OK || !dw_link_is_connected(display->link))
            break;
    }
    dw_speed_be_quick(display, false);
    if (status == DISPWIRE_OK || !dw_link_is_connected(display->link))
        return status;
    if (!dw_speed_is_at(display, (uint32_t)task->value))
        (void)dw_link_set_baud(display->link, (uint32_t)task->value);
    display->error = dw_speed_of(display)->error;
    return failure;
    DW_END(task);
}
