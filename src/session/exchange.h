/*
 * The tasks through which everything reaches the link. Each gets in step first where it has to,
 * and tells the rest of the handle what a failure has cost. A failure may be an earlier command's.
 *
 * Commands are named by their row in the family's table; of rows that share a name, give the
 * first. `args` and `reply` may be null. A reply's data is valid until the next command. A row's
 * `run` is not called here, since it may block.
 */
#ifndef DW_SESSION_EXCHANGE_H
#define DW_SESSION_EXCHANGE_H

#include "handle/display.h"

/* Ends when the command has been written; on a lockstep link, when it has been answered. */
dispwire_status dw_task_send(dispwire_display *display, dw_task *task, size_t row,
                             const dw_values *args);
/* Ends with the command's answer, if it has one. Only idempotent commands are retried. */
dispwire_status dw_task_ask(dispwire_display *display, dw_task *task, size_t row,
                            const dw_values *args, dw_values *reply);
/* The same two for a request in hand. */
dispwire_status dw_task_queue(dispwire_display *display, dw_task *task, const dw_request *request);
dispwire_status dw_task_exchange(dispwire_display *display, dw_task *task,
                                 const dw_request *request);
/* Ends when all that was sent is confirmed. */
dispwire_status dw_task_drain(dispwire_display *display, dw_task *task);
/* Takes in what has arrived. */
dispwire_status dw_task_listen(dispwire_display *display, dw_task *task);
/* Listens for `duration_ms`, from when all written bytes have left. */
dispwire_status dw_task_pause(dispwire_display *display, dw_task *task, uint32_t duration_ms);

/* Past the codec and the window, for handshakes and filler. Drain first, unless in a resync. */
dispwire_status dw_task_write_raw(dispwire_display *display, dw_task *task, const uint8_t *bytes,
                                  size_t size);
dispwire_status dw_task_write_filler(dispwire_display *display, dw_task *task, uint8_t byte,
                                     size_t count);
/*
 * Reads up to `size` bytes within `timeout_ms`, counted as a pause is. Fewer is no error. `bytes`
 * keeps what came before a resumption, or is null to drop them.
 */
dispwire_status dw_task_read_raw(dispwire_display *display, dw_task *task, uint8_t *bytes,
                                 size_t size, uint32_t timeout_ms, size_t *received);

/* request.c: from a row of the table to a request, and back from its reply. No I/O. */

/* The row's form for this model. */
dispwire_status dw_find_command(dispwire_display *display, size_t row, const dw_command **command);
/* Checks the arguments against the row, and gives the bytes that they make, without the framing. */
dispwire_status dw_encode(dispwire_display *display, const dw_command *command,
                          const dw_values *args, uint8_t body[DW_MAX_BODY_BYTES], size_t *size);
dispwire_status dw_check_arguments(dispwire_display *display, const dw_command *command,
                                   const dw_values *args);
dispwire_status dw_build_request(dispwire_display *display, const dw_command *command,
                                 const dw_values *args, uint8_t wire[DW_MAX_WIRE_BYTES],
                                 dw_request *request);
dispwire_status dw_decode_reply(dispwire_display *display, const dw_command *command,
                                dw_values *reply);
/* Names the query that confirms unanswered commands. */
dispwire_status dw_set_barrier(dispwire_display *display, size_t row);

#endif
