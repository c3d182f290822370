/* Getting back in step with a panel whose answers are bare bytes, and which waits for ever. */
#include "orbital/driver.h"
#include <stdio.h>

enum {
    QUIET_MS = 100,
    MAX_QUIET_WAITS = 8,
    /* The two costly remedies take turns, so that a dead line is not slow to report. */
    ATTEMPTS_IN_ROUND = 4,
    FLOODING_ATTEMPT = 1,   /* outlasts another program's direct write of the whole screen */
    RELEARNING_ATTEMPT = 3, /* doubts the version itself, which noise may have stood in for */
    LARGEST_WIDTH = 240,
    LARGEST_HEIGHT = 64,
    LONGEST_COMMAND_BYTES = ORBITAL_DIRECT_HEADER_BYTES +
                            (LARGEST_WIDTH / ORBITAL_COLUMN_PIXELS + 1) * (LARGEST_HEIGHT + 1),
};

dispwire_status dw_orbital_settle(dispwire_display *display, dw_task *task, size_t count)
{
    size_t received;

    DW_BEGIN(task);
    DW_AWAIT(task, dw_task_write_filler(display, task + 1, ORBITAL_FILLER, count));
    do {
        DW_AWAIT(task, dw_task_read_raw(display, task + 1, NULL, ORBITAL_BUFFER_BYTES, QUIET_MS,
                                        &received));
    } while (received > 0 && ++task->count < MAX_QUIET_WAITS);
    DW_END(task);
}

dispwire_status dw_orbital_learn_version(dispwire_display *display, dw_task *task)
{
    dw_orbital *self = display->state;
    dispwire_status status;
    dw_values reply;

    DW_BEGIN(task);
    task->value = self->version_known;
    self->version_known = false;
    DW_CATCH(task, status, dw_task_ask(display, task + 1, ORBITAL_READ_VERSION, NULL, &reply));
    self->version_known = task->value || status == DISPWIRE_OK;
    DW_TRY(status);
    self->version = (uint8_t)reply.number[0];
    snprintf(display->firmware, sizeof display->firmware, "%X.%X", self->version >> 4U,
             self->version & 0xFU);
    DW_END(task);
}

/* A panel that moves files hears nothing, and then sends the answer that the upload was due. */
static dispwire_status await_moved_files(dispwire_display *display, dw_task *task)
{
    dw_orbital *self = display->state;

    DW_BEGIN(task);
    task->time_us = self->left_moving_us;
    self->left_moving_us = 0;
    while (dw_link_last_byte_us(display->link) <= task->time_us &&
           dw_now(display) < task->time_us + ORBITAL_MOVE_FILES_MS * 1000ULL)
        DW_AWAIT(task, dw_orbital_settle(display, task + 1, 0));
    DW_AWAIT(task, dw_orbital_settle(display, task + 1, ORBITAL_MAX_COMMAND_BYTES));
    DW_END(task);
}

dispwire_status dw_orbital_resync(dispwire_display *display, dw_task *task, unsigned attempt)
{
    const dw_orbital *self = display->state;
    unsigned turn = attempt % ATTEMPTS_IN_ROUND;

    /* Only a command of ours can have been cut short, and no answer will tell. */
    if (dw_link_has(display->link, DISPWIRE_TRANSPORT_WRITE_ONLY))
        return dw_task_write_filler(display, task, ORBITAL_FILLER,
                                    self->reading == ORBITAL_NO_READING
                                        ? ORBITAL_MAX_COMMAND_BYTES
                                        : ORBITAL_DIRECT_HEADER_BYTES +
                                              ORBITAL_LONGEST_DIRECT_DATA);
    DW_BEGIN(task);
    if (self->left_moving_us)
        DW_AWAIT(task, await_moved_files(display, task + 1));
    if (attempt > 0) {
        /* The command that the filler completes may draw anywhere. */
        dw_mark_unknown(display, dw_whole_screen(display));
        DW_AWAIT(task, dw_orbital_settle(display, task + 1,
                                         turn == FLOODING_ATTEMPT ? LONGEST_COMMAND_BYTES
                                                                  : ORBITAL_MAX_COMMAND_BYTES));
    } else if (!self->version_known || self->version == self->type) {
        /* Only silence tells this answer from a late barrier's. */
        DW_AWAIT(task, dw_orbital_settle(display, task + 1, 0));
    }
    if (turn == RELEARNING_ATTEMPT)
        DW_AWAIT(task, dw_orbital_learn_version(display, task + 1));
    else
        DW_AWAIT(task, dw_task_ask(display, task + 1, ORBITAL_READ_VERSION, NULL, NULL));
    DW_END(task);
}

dispwire_status dw_orbital_await_idle(dispwire_display *display, dw_task *task)
{
    if (dw_link_has(display->link, DISPWIRE_TRANSPORT_WRITE_ONLY))
        return DISPWIRE_OK;
    return dw_task_ask(display, task, ORBITAL_READ_MODULE_TYPE, NULL, NULL);
}
