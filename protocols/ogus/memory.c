#include "ogus/memory.h"

#include <string.h>

dispwire_status dw_ogus_read_words(dispwire_display *display, dw_task *task, int address,
                                   uint16_t *words, int count)
{
    ogus_state *state = display->state;
    int *done = &task->count, *part = &task->value;
    dispwire_status status;
    dw_values reply;

    DW_BEGIN(task);
    while (*done < count) {
        *part = dw_min(count - *done, state->read_words);
        state->unanswered_read =
            ogus_read_key(OGUS_READ_VARIABLES_CODE, (unsigned)(address + *done), (unsigned)*part);
        state->reading = true;
        DW_CATCH(task, status,
                 dw_task_ask(display, task + 1, OGUS_READ_VARIABLES,
                             DW_ARGS(address + *done, *part), &reply));
        state->reading = false;
        DW_TRY(status);
        state->unanswered_read = 0;
        for (int i = 0; i < *part; i++)
            words[(*done)++] = dw_get_be16(&reply.data[2 * i]);
    }
    DW_END(task);
}

void dw_ogus_restarted(dispwire_display *display)
{
    ogus_state *state = display->state;

    /* It may have come back with another project. */
    memset(state->signature, 0, sizeof(state->signature));
    state->finger_down = false;
    state->run_time = 0;
    state->run_time_us = dw_now(display);
    state->receipts.has_verdicts = false;
    dw_session_restarted(display);
}
