#include "session/exchange.h"

#include "session/private.h"
#include <string.h>

enum {
    FILLER_CHUNK_BYTES = 96
};

/* One of the tasks below that use the link directly. What `what` points to is its own matter. */
typedef dispwire_status (*link_task)(dispwire_display *display, dw_task *task, const void *what);

static void note_confirmation(dispwire_display *display)
{
    dw_session *session = display->session;

    if (!dw_link_is_settled(display->link))
        return;
    session->unconfirmed = DW_UNCONFIRMED_NOTHING;
    if (session->picture)
        session->picture->confirmed(display);
}

static dispwire_status explain_refusal(dispwire_display *display, dw_task *task)
{
    dw_session *session = display->session;
    const char *refusal = session->refusal.message;
    dispwire_status status;

    DW_BEGIN(task);
    if (!display->family->explain || session->activity != DW_NO_ACTIVITY || !session->in_step)
        return DISPWIRE_OK;
    session->refusal = display->error;
    session->activity = DW_EXPLAINING;
    DW_CATCH(task, status, display->family->explain(display, task + 1));
    session->activity = DW_NO_ACTIVITY;
    /* A question that failed must not take the place of the refusal. */
    if (strncmp(display->error.message, refusal, strlen(refusal)) != 0)
        display->error = session->refusal;
    return status;
    DW_END(task);
}

/* Runs `use`, and tells the rest of the handle what has been confirmed or lost. */
static dispwire_status supervise(dispwire_display *display, dw_task *task, link_task use,
                                 const void *what)
{
    dw_session *session = display->session;
    dispwire_status ignored;

    DW_BEGIN(task);
    DW_CATCH(task, task->status, use(display, task + 1, what));
    if (session->activity == DW_RESYNC)
        return task->status;
    if (task->status == DISPWIRE_OK) {
        note_confirmation(display);
        return DISPWIRE_OK;
    }
    if (dw_link_doubtful_command(display->link))
        dw_error_append(&display->error, "; whether %s was carried out is unknown",
                        dw_link_doubtful_command(display->link));
    task->value = session->unconfirmed == DW_UNCONFIRMED_CHANGES;
    session->unconfirmed = DW_UNCONFIRMED_NOTHING;
    if (display->family->forget)
        display->family->forget(display);
    if (session->picture)
        session->picture->lost(display);
    if (task->status == DISPWIRE_ERROR_REFUSED)
        DW_CATCH(task, ignored, explain_refusal(display, task + 1));
    (void)ignored;
    return task->value ? dw_session_keep_failure(display, task->status) : task->status;
    DW_END(task);
}

static dispwire_status start_request(dispwire_display *display, const dw_request *request)
{
    DW_TRY(dw_link_step(display->link)); /* what has arrived by now cannot be the answer to this */
    return dw_link_send(display->link, request);
}

static dispwire_status queue(dispwire_display *display, dw_task *task, const void *request)
{
    DW_BEGIN(task);
    DW_AWAIT(task, dw_session_get_in_step(display, task + 1));
    DW_TRY(start_request(display, request));
    DW_AWAIT(task, dw_link_await_written(display->link));
    DW_END(task);
}

static dispwire_status exchange(dispwire_display *display, dw_task *task, const void *what)
{
    const dw_session *session = display->session;
    const dw_request *request = what;
    dispwire_status status;

    DW_BEGIN(task);
    DW_AWAIT(task, dw_link_await_replies(display->link));
    /* The answer also confirms the bytes before it, and those cannot be sent again. */
    task->value =
        request->repeatable && dw_link_is_settled(display->link) && session->activity != DW_RESYNC
            ? (int)dw_session_tries(session)
            : 1;
    do {
        DW_AWAIT(task, dw_session_get_in_step(display, task + 1));
        display->stats.retries += task->count > 0;
        status = start_request(display, request);
        if (status == DISPWIRE_OK)
            DW_CATCH(task, status, dw_link_await_replies(display->link));
    } while (dw_is_line_fault(status) && ++task->count < task->value);
    return status;
    DW_END(task);
}

dispwire_status dw_task_queue(dispwire_display *display, dw_task *task, const dw_request *request)
{
    return supervise(display, task, dw_link_is_lockstep(display->link) ? exchange : queue, request);
}

dispwire_status dw_task_exchange(dispwire_display *display, dw_task *task,
                                 const dw_request *request)
{
    return supervise(display, task, exchange, request);
}

static dispwire_status run_row(dispwire_display *display, dw_task *task, size_t row,
                               const dw_values *args, bool wait, dw_values *reply)
{
    uint8_t wire[DW_MAX_WIRE_BYTES];
    const dw_command *command;
    dw_request request;
    dispwire_status status;

    DW_TRY(dw_find_command(display, row, &command));
    DW_TRY(dw_build_request(display, command, args, wire, &request));
    status = (wait && request.answered ? dw_task_exchange : dw_task_queue)(display, task, &request);
    if (reply)
        *reply = (dw_values){0};
    return status == DISPWIRE_OK ? dw_decode_reply(display, command, reply) : status;
}

dispwire_status dw_task_send(dispwire_display *display, dw_task *task, size_t row,
                             const dw_values *args)
{
    return run_row(display, task, row, args, false, NULL);
}

dispwire_status dw_task_ask(dispwire_display *display, dw_task *task, size_t row,
                            const dw_values *args, dw_values *reply)
{
    return run_row(display, task, row, args, true, reply);
}

static dispwire_status drain(dispwire_display *display, dw_task *task, const void *nothing)
{
    (void)task;
    (void)nothing;
    return dw_link_await_settled(display->link);
}

dispwire_status dw_task_drain(dispwire_display *display, dw_task *task)
{
    return supervise(display, task, drain, NULL);
}

static dispwire_status listen_once(dispwire_display *display, dw_task *task, const void *nothing)
{
    (void)task;
    (void)nothing;
    return dw_link_step(display->link);
}

dispwire_status dw_task_listen(dispwire_display *display, dw_task *task)
{
    return supervise(display, task, listen_once, NULL);
}

static dispwire_status listen_for(dispwire_display *display, dw_task *task, const void *duration_ms)
{
    DW_BEGIN(task);
    task->time_us = dw_link_idle_us(display->link) + *(const uint32_t *)duration_ms * 1000ULL;
    DW_AWAIT(task, dw_link_await_time(display->link, task->time_us));
    DW_END(task);
}

dispwire_status dw_task_pause(dispwire_display *display, dw_task *task, uint32_t duration_ms)
{
    return supervise(display, task, listen_for, &duration_ms);
}

static dispwire_status write_raw(dispwire_display *display, dw_task *task, const void *what)
{
    const dw_request *raw = what;

    DW_BEGIN(task);
    DW_TRY(dw_link_send_raw(display->link, raw->wire, raw->size));
    DW_AWAIT(task, dw_link_await_written(display->link));
    DW_END(task);
}

dispwire_status dw_task_write_raw(dispwire_display *display, dw_task *task, const uint8_t *bytes,
                                  size_t size)
{
    return supervise(display, task, write_raw, &(dw_request){.wire = bytes, .size = size});
}

dispwire_status dw_task_write_filler(dispwire_display *display, dw_task *task, uint8_t byte,
                                     size_t count)
{
    uint8_t filler[FILLER_CHUNK_BYTES];

    memset(filler, byte, sizeof filler);
    DW_BEGIN(task);
    for (; task->count < (int)count; task->count += FILLER_CHUNK_BYTES)
        DW_AWAIT(task,
                 dw_task_write_raw(display, task + 1, filler,
                                   (size_t)dw_min((int)count - task->count, FILLER_CHUNK_BYTES)));
    DW_END(task);
}

dispwire_status dw_task_read_raw(dispwire_display *display, dw_task *task, uint8_t *bytes,
                                 size_t size, uint32_t timeout_ms, size_t *received)
{
    dispwire_status status;

    if (!task->time_us)
        task->time_us = dw_link_idle_us(display->link) + timeout_ms * 1000ULL;
    *received = (size_t)task->count;
    status = dw_link_await_raw(display->link, bytes, size, task->time_us, received);
    task->count = (int)*received;
    return status;
}
