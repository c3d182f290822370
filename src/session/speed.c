/* Raises the line's speed, and puts it back. */
#include "session/speed_search.h"

enum {
    PROVING_ANSWERS = 4,
    MOST_MISSES = 3,
    TRIES_A_SPEED = 2,
};

/* Succeeds if the panel answers `answers` times at `baud` before it has missed a few. */
static dispwire_status prove(dispwire_display *display, dw_task *task, uint32_t baud, int answers)
{
    int *misses = &task->value;

    DW_BEGIN(task);
    while (task->count < answers) {
        DW_CATCH(task, task->status,
                 dw_speed_ask_at(display, task + 1, baud, !display->session->in_step));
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
    DW_CATCH(task, status, dw_speed_ask_at(display, task + 1, from, true));
    while (dw_is_line_fault(status) && task->count++ < MOST_MISSES) {
        DW_TRY(dw_link_set_baud(display->link, to));
        DW_CATCH(task, status, hooks->change(display, task + 1, from));
        DW_CATCH(task, status, dw_speed_ask_at(display, task + 1, from, true));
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
    dw_speed_of(display)->changed = to == dw_speed_of(display)->start ? from : to;
    dw_speed_of(display)->heard = 0;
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
    while (!dw_speed_is_at(display, baud) && task->count++ < TRIES_A_SPEED) {
        task->value = (int)dw_link_baud(display->link);
        session->activity = DW_RESYNC;
        dw_speed_be_quick(display, true);
        DW_CATCH(task, status, go(display, task + 1, (uint32_t)task->value, baud));
        dw_speed_be_quick(display, false);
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
    dw_speed *speed = dw_speed_of(display);

    DW_BEGIN(task);
    if (!speed->limit || !dw_speed_can_change(display) || dw_speed_is_at(display, speed->start))
        return DISPWIRE_OK;
    speed->tried = false;
    if (display->session->restoration == DW_RESTORE_NOTHING)
        display->session->restoration = DW_RESTORE_VOLATILE;
    DW_AWAIT(task, change_to(display, task + 1, speed->start));
    DW_END(task);
}

dispwire_status dw_speed_raise(dispwire_display *display, dw_task *task)
{
    dw_speed *speed = dw_speed_of(display);

    DW_BEGIN(task);
    if (!speed->limit || !dw_speed_can_change(display) || speed->tried)
        return DISPWIRE_OK;
    if (!display->opened) /* it may be where an earlier program left it */
        DW_AWAIT(task, dw_speed_lower(display, task + 1));
    for (; task->count < (int)DW_SPEED_COUNT && dw_speed_is_at(display, speed->start);
         task->count++)
        if (dw_speeds[task->count] <= speed->limit && dw_speeds[task->count] > speed->start)
            DW_AWAIT(task, change_to(display, task + 1, dw_speeds[task->count]));
    speed->tried = true;
    DW_END(task);
}

dispwire_status dw_speed_follow_restart(dispwire_display *display)
{
    dw_speed *speed = dw_speed_of(display);

    speed->heard = 0;
    return dw_speed_is_at(display, speed->start) ? DISPWIRE_OK
                                                 : dw_link_set_baud(display->link, speed->start);
}

void dw_speed_hand_over(dispwire_display *display, uint32_t baud)
{
    dw_speed *speed = dw_speed_of(display);

    speed->limit = 0;
    speed->heard = dw_speed_is_at(display, baud) ? baud : 0;
    if (baud != speed->start)
        speed->changed = baud;
}
