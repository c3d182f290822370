/*
 * The panel says nothing when it restarts, and of the modes that a restart resets, only the font
 * can be read back: as the width of a text. So a font other than the first is left set, unless the
 * program has chosen one itself.
 */
#include "segcx/driver.h"

static dispwire_status ask_width(dispwire_display *display, dw_task *task, int *width)
{
    dw_values reply;

    DW_TRY(
        dw_task_ask(display, task, SEGCX_GET_TEXT_WIDTH, &(const dw_values){.text = "Wi"}, &reply));
    *width = (int)reply.number[0];
    return DISPWIRE_OK;
}

static dispwire_status set_font(dispwire_display *display, dw_task *task, int font)
{
    segcx_state *state = display->state;

    state->memory.font.known = false;
    return dw_task_ask(display, task, SEGCX_SET_FONT, DW_ARGS(font), NULL);
}

static dispwire_status search(dispwire_display *display, dw_task *task)
{
    segcx_restart_mark *mark = &((segcx_state *)display->state)->mark;

    DW_BEGIN(task);
    DW_AWAIT(task, set_font(display, task + 1, 0));
    DW_AWAIT(task, ask_width(display, task + 1, &task->value));
    do {
        DW_AWAIT(task, set_font(display, task + 1, task->count + 1));
        DW_AWAIT(task, ask_width(display, task + 1, &mark->width));
    } while (++task->count < SEGCX_LAST_FONT && mark->width == task->value);
    mark->spare_font = task->count;
    mark->searched = true;
    DW_END(task);
}

dispwire_status dw_segcx_detect_restart(dispwire_display *display, dw_task *task)
{
    segcx_restart_mark *mark = &((segcx_state *)display->state)->mark;

    DW_BEGIN(task);
    if (!mark->searched)
        DW_AWAIT(task, search(display, task + 1));
    if (mark->is_set) {
        DW_AWAIT(task, ask_width(display, task + 1, &task->value));
        mark->is_set = task->value == mark->width;
        if (!mark->is_set)
            dw_session_restarted(display);
    }
    if (!mark->is_set) {
        DW_AWAIT(task, set_font(display, task + 1,
                                mark->is_programs ? mark->programs_font : mark->spare_font));
        DW_AWAIT(task, ask_width(display, task + 1, &mark->width));
        mark->is_set = true;
    }
    DW_END(task);
}
