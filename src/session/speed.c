#include "session/private.h"

enum {
    FASTEST_FACTORY_BAUD = 115200,
    QUICK_TIMEOUT_MS = 50, /* at least, and otherwise a quarter of the option `timeout` */
    PROVING_ANSWERS = 4,
    MOST_MISSES = 3,
    TRIES_A_SPEED = 2,
};

/* The only speeds that are chosen, so that the next program knows where to look. */
static const uint32_t SPEEDS[] = {921600, 460800, 230400, 115200, 57600, 38400, 19200};

static dw_speed *speed_of(const dispwire_display *display)
{
    return &display->session->speed;
}

static bool can_change(const dispwire_display *display)
{
    return display->family->speed && dw_link_can_set_baud(display->link);
}

static bool is_at(const dispwire_display *display, uint32_t baud)
{
    return dw_link_baud(display->link) == baud;
}

void dw_speed_configure(dispwire_display *display, dw_spec *spec)
{
    dw_speed *speed = speed_of(display);

    speed->start = dw_link_baud(display->link);
    speed->limit = (uint32_t)dw_spec_int(spec, "max_baud", 300, 4000000, 0);
}

void dw_speed_note_answer(dispwire_display *display)
{
    dw_speed *speed = speed_of(display);
    uint32_t before = speed->heard;

    if (!can_change(display))
        return;
    display->info.baud = speed->heard = dw_link_baud(display->link);
    if (speed->heard != speed->start)
        speed->changed = speed->heard;
    else if (before && before != speed->start) /* its start-up message was garbage to the host */
        display->family->speed->restarted(display);
}

/* A wrong speed is expected here, so the wait for each answer is short. */
static void be_quick(dispwire_display *display, bool quick)
{
    int usual_ms = (int)display->session->timeout_ms;
    int quick_ms = dw_max(usual_ms / 4, dw_min(usual_ms, QUICK_TIMEOUT_MS));

    dw_link_set_timeout_ms(display->link, (uint32_t)(quick ? quick_ms : usual_ms));
}

/* One query at `baud`. With `rescue`, the line and the panel may hold the remains of others. */
static dispwire_status ask_at(dispwire_display *display, dw_task *task, uint32_t baud, bool rescue)
{
    DW_BEGIN(task);
    if (!is_at(display, baud))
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

/* Searching. */

/* The speed to try at place `index` of a search, or 0 to pass over that place. */
static uint32_t candidate(const dispwire_display *display, size_t index)
{
    const dw_speed *speed = speed_of(display);
    uint32_t baud;

    if (index < 2)
        return index == 0 ? speed->start : speed->changed;
    /* An earlier program may have died at a raised speed. A factory's speed is a wrong `baud`. */
    baud = SPEEDS[index - 2];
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
    if (!can_change(display) || !dw_is_line_fault(failure))
        return failure;
    speed_of(display)->error = display->error;
    task->value = (int)dw_link_baud(display->link);
    be_quick(display, true);
    for (; task->count < 2 + (int)DW_COUNT(SPEEDS); task->count++) {
        uint32_t baud = candidate(display, (size_t)task->count);

        if (baud == 0 || baud == (uint32_t)task->value)
            continue;
        DW_CATCH(task, status,
                 ask_at(display, task + 1, candidate(display, (size_t)task->count), true));
        if (status == DISPWIRE_OK || !dw_link_is_connected(display->link))
            break;
    }
    be_quick(display, false);
    if (status == DISPWIRE_OK || !dw_link_is_connected(display->link))
        return status;
    if (!is_at(display, (uint32_t)task->value))
        (void)dw_link_set_baud(display->link, (uint32_t)task->value);
    display->error = speed_of(display)->error;
    return failure;
    DW_END(task);
}

/* Changing. */

/* Succeeds if the panel answers `answers` times at `baud` before it has missed a few. */
static dispwire_status prove(dispwire_display *display, dw_task *task, uint32_t baud, int answers)
{
    int *misses = &task->value;

    DW_BEGIN(task);
    while (task->count < answers) {
        DW_CATCH(task, task->status, ask_at(display, task + 1, baud, !display->session->in_step));
        display->session->in_step = task->status == DISPWIRE_OK;
        if (task->status == DISPWIRE_OK)
            task->count++;
        else if (!dw_is_line_fault(task->status) || ++*misses == MOST_MISSES)
            return task->status;
    }
    DW_END(task);
}

/* The panel does not work at `to`: it has not gone there, or is not heard from there. */
static dispwire_status fall_back(dispwire_display *display, dw_task *task, uint32_t from,
                                 uint32_t to)
{
    const dw_speed_hooks *hooks = display->family->speed;
    dispwire_status status;

    DW_BEGIN(task);
    DW_CATCH(task, status, ask_at(display, task + 1, from, true));
    while (dw_is_line_fault(status) && task->count++ < MOST_MISSES) {
        DW_TRY(dw_link_set_baud(display->link, to));
        DW_CATCH(task, status, hooks->change(display, task + 1, from));
        DW_CATCH(task, status, ask_at(display, task + 1, from, true));
    }
    display->session->in_step = status == DISPWIRE_OK;
    DW_TRY(status);
    DW_AWAIT(task, hooks->prepare(display, task + 1, from));
    DW_END(task);
}

static dispwire_status go(dispwire_display *display, dw_task *task, uint32_t from, uint32_t to)
{
    const dw_speed_hooks *hooks = display->family->speed;
    dispwire_status status;

    DW_BEGIN(task);
    /* The panel must not go where the host cannot follow. */
    DW_TRY(dw_link_set_baud(display->link, to));
    DW_TRY(dw_link_set_baud(display->link, from));
    DW_CATCH(task, status, hooks->prepare(display, task + 1, to));
    /* On the way down, a poor line is the more reason to go on. */
    if (status != DISPWIRE_OK && (to > from || !dw_is_line_fault(status)))
        return status;
    speed_of(display)->changed = to == speed_of(display)->start ? from : to;
    speed_of(display)->heard = 0;
    /* The answer may come at either speed, so its loss proves nothing. */
    DW_CATCH(task, status, hooks->change(display, task + 1, to));
    if (status != DISPWIRE_OK && !dw_is_line_fault(status))
        return status;
    DW_CATCH(task, status, prove(display, task + 1, to, to > from ? PROVING_ANSWERS : 1));
    if (status != DISPWIRE_OK && dw_link_is_connected(display->link))
        DW_CATCH(task, status, fall_back(display, task + 1, from, to));
    return status;
    DW_END(task);
}

/* Fails only if the panel is lost. The link's speed tells whether the change was made. */
static dispwire_status change_to(dispwire_display *display, dw_task *task, uint32_t baud)
{
    dw_session *session = display->session;
    dispwire_status status;

    DW_BEGIN(task);
    DW_AWAIT(task, dw_task_drain(display, task + 1));
    DW_AWAIT(task, dw_session_get_in_step(display, task + 1));
    while (!is_at(display, baud) && task->count++ < TRIES_A_SPEED) {
        task->value = (int)dw_link_baud(display->link);
        session->activity = DW_RESYNC;
        be_quick(display, true);
        DW_CATCH(task, status, go(display, task + 1, (uint32_t)task->value, baud));
        be_quick(display, false);
        session->activity = DW_NO_ACTIVITY;
        if (!dw_link_is_connected(display->link))
            return status;
        if (status == DISPWIRE_ERROR_UNSUPPORTED)
            task->count = TRIES_A_SPEED;
        DW_AWAIT(task, dw_session_get_in_step(display, task + 1));
        dw_speed_note_answer(display);
    }
    DW_END(task);
}

dispwire_status dw_speed_lower(dispwire_display *display, dw_task *task)
{
    dw_speed *speed = speed_of(display);

    DW_BEGIN(task);
    if (!speed->limit || !can_change(display) || is_at(display, speed->start))
        return DISPWIRE_OK;
    speed->tried = false;
    if (display->session->restoration == DW_RESTORE_NOTHING)
        display->session->restoration = DW_RESTORE_VOLATILE;
    DW_AWAIT(task, change_to(display, task + 1, speed->start));
    DW_END(task);
}

dispwire_status dw_speed_raise(dispwire_display *display, dw_task *task)
{
    dw_speed *speed = speed_of(display);

    DW_BEGIN(task);
    if (!speed->limit || !can_change(display) || speed->tried)
        return DISPWIRE_OK;
    if (!display->opened) /* it may be where an earlier program left it */
        DW_AWAIT(task, dw_speed_lower(display, task + 1));
    for (; task->count < (int)DW_COUNT(SPEEDS) && is_at(display, speed->start); task->count++)
        if (SPEEDS[task->count] <= speed->limit && SPEEDS[task->count] > speed->start)
            DW_AWAIT(task, change_to(display, task + 1, SPEEDS[task->count]));
    speed->tried = true;
    DW_END(task);
}

dispwire_status dw_speed_follow_restart(dispwire_display *display)
{
    dw_speed *speed = speed_of(display);

    speed->heard = 0;
    return is_at(display, speed->start) ? DISPWIRE_OK
                                        : dw_link_set_baud(display->link, speed->start);
}

void dw_speed_hand_over(dispwire_display *display, uint32_t baud)
{
    dw_speed *speed = speed_of(display);

    speed->limit = 0;
    speed->heard = is_at(display, baud) ? baud : 0;
    if (baud != speed->start)
        speed->changed = baud;
}
