/*
 * Tasks: functions that never wait, written as if they did, in the manner of protothreads.
 *
 * A task returns DW_PENDING where it would wait. Its caller calls it again later, with the same
 * arguments and the same dw_task, and it goes on from that place:
 *
 *     static dispwire_status identify(dispwire_display *display, dw_task *task)
 *     {
 *         dw_values reply;
 *
 *         DW_BEGIN(task);
 *         DW_AWAIT(task, dw_task_ask(display, task + 1, GET_SIZE, NULL, &reply));
 *         display->info.width = (int)reply.number[0];
 *         DW_END(task);
 *     }
 *
 * Three rules follow from that:
 * - A local variable loses its value at each DW_AWAIT. Keep such values in the dw_task.
 * - The awaited call's arguments are evaluated at each resumption, so they have no side effects.
 * - DW_AWAIT cannot stand inside a switch, or twice on one line.
 */
#ifndef DW_BASE_TASK_H
#define DW_BASE_TASK_H

#include "base/error.h"

/* Not a result: the task has to be called again. It never leaves the library. */
#define DW_PENDING ((dispwire_status)127)

enum {
    DW_TASK_DEPTH = 24 /* how deeply tasks may nest */
};

/* The state of one running task. That of the task which it awaits is at `task + 1`. */
typedef struct dw_task {
    int line; /* where to go on */

    /* For the task's own use. All start as zero. */
    dispwire_status status;
    int count, value;
    uint64_t time_us;
} dw_task;

/* clang-format off */
#define DW_BEGIN(task) switch ((task)->line) { case 0:
#define DW_END(task) } return DISPWIRE_OK

/* Runs `call` until it ends, and stores its status in `result`. */
#define DW_CATCH(task, result, call)                                                               \
    do {                                                                                           \
        (task)[1] = (dw_task){0};                                                                  \
        (task)->line = __LINE__;                                                                   \
        if (false) { case __LINE__:; }                                                             \
        dispwire_status caught_ = (call);                                                          \
        if (caught_ == DW_PENDING)                                                                 \
            return DW_PENDING;                                                                     \
        (result) = caught_;                                                                        \
    } while (0)

/* Runs `call` until it ends, and returns from the task if it failed. */
#define DW_AWAIT(task, call)                                                                       \
    do {                                                                                           \
        (task)[1] = (dw_task){0};                                                                  \
        (task)->line = __LINE__;                                                                   \
        if (false) { case __LINE__:; }                                                             \
        DW_TRY(call);                                                                              \
    } while (0)
/* clang-format on */

typedef dispwire_status (*dw_task_fn)(dispwire_display *display, dw_task *task);

#endif
