/*
 * All that a driver uses. What is declared here blocks, and is for typed calls, the rows' `run`
 * functions and immediate drawing. Tasks use session/exchange.h instead, which says how commands
 * are named.
 */
#ifndef DW_CORE_DRIVER_H
#define DW_CORE_DRIVER_H

#include "frame/frame.h"
#include "input/input.h"
#include "session/exchange.h"
#include "session/session.h"
#include "session/speed.h"

/* Returns from a blocking function with the status of `call`, a task that is given `task`. */
#define DW_RETURN_RUN(display, task, call)                                                         \
    do {                                                                                           \
        dw_task task[DW_TASK_DEPTH] = {{0}};                                                       \
        dispwire_status ran_;                                                                      \
                                                                                                   \
        while ((ran_ = (call)) == DW_PENDING)                                                      \
            dw_link_wait((display)->link, DW_NEVER);                                               \
        return ran_;                                                                               \
    } while (0)

/* Whether commands are being recorded for a frame: see dw_painter. */
static inline bool dw_is_recording(const dispwire_display *display)
{
    return display->frame && display->frame->recording;
}

/* Runs a task to its end. */
dispwire_status dw_run(dispwire_display *display, dw_task_fn run);

/* Sends a command, or has the row's `run` do that, without waiting for its answer. */
dispwire_status dw_send(dispwire_display *display, size_t row, const dw_values *args);
/* The same, and waits for its answer, if it has one. */
dispwire_status dw_ask(dispwire_display *display, size_t row, const dw_values *args,
                       dw_values *reply);
/* What a `run` calls for the plain exchange of its row. */
dispwire_status dw_exchange(dispwire_display *display, const dw_command *command,
                            const dw_values *args, dw_values *reply);
/* The same without waiting for the answer. */
dispwire_status dw_send_plainly(dispwire_display *display, const dw_command *command,
                                const dw_values *args);

/* The tasks of session/exchange.h, run to their end. */
dispwire_status dw_drain(dispwire_display *display);
dispwire_status dw_pause(dispwire_display *display, uint32_t duration_ms);
dispwire_status dw_write_raw(dispwire_display *display, const uint8_t *bytes, size_t size);
dispwire_status dw_read_raw(dispwire_display *display, uint8_t *bytes, size_t size,
                            uint32_t timeout_ms, size_t *received);

/* Opens every blocking call: refuses a handle that did not open, and reconnects or restores. */
dispwire_status dw_enter(dispwire_display *display);
/* The same for a family's own call, which refuses a handle of another family. */
dispwire_status dw_enter_family(dispwire_display *display, const dw_family *family);
/* Blocks until the frames that were submitted are on their way, so that what follows is on top. */
dispwire_status dw_finish_frame(dispwire_display *display);
/* A typed call: dw_enter_family() and dw_ask(), then forgets whatever the row may have changed. */
dispwire_status dw_call(dispwire_display *display, const dw_family *family, size_t row,
                        const dw_values *args, dw_values *reply);

/* The planner's cost of `bytes` and of `trips` waits for an answer. */
int dw_cost(const dispwire_display *display, int bytes, int trips);

#endif
