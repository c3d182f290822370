/* Events on their way from a driver, through the queue, to the program. */
#include "input/private.h"

#include <stdlib.h>

dw_input *dw_input_new(void)
{
    return calloc(1, sizeof(dw_input));
}

void dw_post_event(dispwire_display *display, dispwire_event event)
{
    dw_input *input = display->input;

    event.time_us = dw_now(display);
    if (!dw_queue_push(&input->queue, &event))
        display->stats.lost_events++;
    if (input->watcher && input->watcher(input->watcher_context, &event))
        input->interrupted = true;
}

static void post_finger(dispwire_display *display, dispwire_event_type type)
{
    dw_touch *touch = &display->input->touch;

    touch->down = type != DISPWIRE_EVENT_RELEASE;
    touch->edges += type != DISPWIRE_EVENT_MOVE;
    touch->time_us = dw_now(display);
    dw_post_event(display, (dispwire_event){.type = type, .x = touch->x, .y = touch->y});
}

void dw_post_touch(dispwire_display *display, bool down, int x, int y)
{
    dw_touch *touch = &display->input->touch;
    bool placed = display->info.capabilities & DISPWIRE_CAN_TOUCH_POSITION;
    bool moved;

    x = placed ? dw_clamp(x, 0, display->info.width - 1) : -1;
    y = placed ? dw_clamp(y, 0, display->info.height - 1) : -1;
    moved = x != touch->x || y != touch->y;
    display->input->recheck_us = 0; /* the reports work */
    touch->x = x;
    touch->y = y;
    if (down != touch->down)
        post_finger(display, down ? DISPWIRE_EVENT_PRESS : DISPWIRE_EVENT_RELEASE);
    else if (down && moved)
        post_finger(display, DISPWIRE_EVENT_MOVE);
}

void dw_post_release(dispwire_display *display)
{
    if (display->input->touch.down)
        post_finger(display, DISPWIRE_EVENT_RELEASE);
}

dw_touch dw_input_touch(const dispwire_display *display)
{
    return display->input->touch;
}

const dispwire_event *dw_input_take_event(dispwire_display *display)
{
    return dw_queue_pop(&display->input->queue);
}

bool dw_input_has_events(const dispwire_display *display)
{
    return display->input->queue.count > 0;
}

void dw_input_set_watcher(dispwire_display *display, dispwire_watcher_fn watcher, void *context)
{
    display->input->watcher = watcher;
    display->input->watcher_context = context;
}

bool dw_input_take_interruption(dispwire_display *display)
{
    bool interrupted = display->input->interrupted;

    display->input->interrupted = false;
    return interrupted;
}
