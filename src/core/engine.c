#include "core/engine.h"

#include "frame/frame.h"
#include "input/input.h"
#include "session/exchange.h"
#include "session/session.h"
#include <stdlib.h>

enum {
    MOST_JOBS_A_STEP = 256,
    CANCEL_INTERVAL_US = 50000,
};

struct dw_engine {
    dw_task_fn running; /* or null */
    dw_task_fn last;    /* the one that the last step ended with */
    dw_task tasks[DW_TASK_DEPTH];
    uint64_t bytes_at_start;
    bool suspicious; /* the check that is running follows a fault */
    dw_error outage; /* why the panel is away or silent */

    bool stepped, has_reader;
    dispwire_cancel_fn cancel;
    void *cancel_context;
    uint64_t next_cancel_us;
};

static uint64_t confirmation_due_us(const dispwire_display *display)
{
    return dw_frame_is_unconfirmed(display) ||
                   (display->engine->stepped && dw_session_has_unconfirmed(display))
               ? 0
               : DW_NEVER;
}

typedef struct job {
    uint64_t (*due_us)(const dispwire_display *display);
    dw_task_fn run;
    bool interleaves; /* it may come between the commands of one drawing operation */
} job;

/* Of those that are due, the first runs. */
static const job JOBS[] = {
    {dw_session_recovery_due_us, dw_session_recover, false},
    {dw_input_set_up_due_us, dw_input_set_up, false},
    {dw_input_poll_due_us, dw_input_poll, true},
    {dw_session_check_due_us, dw_session_check, false},
    {dw_frame_due_us, dw_frame_work, true},
    {confirmation_due_us, dw_task_drain, false},
};

dw_engine *dw_engine_new(void)
{
    return calloc(1, sizeof(dw_engine));
}

static bool is_away(const dispwire_display *display)
{
    return dw_session_get_state(display) == DW_RECONNECTING;
}

static bool is_down(const dispwire_display *display)
{
    return is_away(display) || dw_session_is_silent(display);
}

static uint64_t due_us(const dispwire_display *display, const job *candidate)
{
    if (is_away(display) ? candidate->run != dw_session_recover
                         : !candidate->interleaves && dw_frame_is_mid_operation(display))
        return DW_NEVER;
    return candidate->due_us(display);
}

static void start(dispwire_display *display, dw_task_fn run)
{
    dw_engine *engine = display->engine;

    engine->running = run;
    engine->tasks[0] = (dw_task){0};
    engine->bytes_at_start = display->stats.bytes_sent;
    engine->suspicious = run == dw_session_check && dw_session_suspects_restart(display);
}

static bool start_due_job(dispwire_display *display)
{
    uint64_t now_us = dw_now(display);

    for (size_t i = 0; i < DW_COUNT(JOBS); i++) {
        if (due_us(display, &JOBS[i]) <= now_us) {
            start(display, JOBS[i].run);
            return true;
        }
    }
    return false;
}

static dispwire_status resume(dispwire_display *display)
{
    dw_engine *engine = display->engine;
    bool own = engine->running == dw_frame_work;
    dispwire_status status = engine->running(display, engine->tasks);

    if (status == DW_PENDING)
        return status;
    engine->running = NULL;
    if (status == DISPWIRE_OK)
        return status;
    if (is_down(display))
        engine->outage = display->error;
    dw_frame_note_failure(display, status, own);
    return status;
}

static uint64_t warning_due_us(const dispwire_display *display)
{
    return is_down(display) ? DW_NEVER : dw_input_warning_due_us(display);
}

dispwire_status dw_engine_step(dispwire_display *display)
{
    dw_engine *engine = display->engine;
    bool had_events = dw_input_has_events(display);
    dispwire_status status = DISPWIRE_OK;

    if (!engine->running && !(is_away(display) && display->info.reconnect))
        start(display, dw_task_listen);
    for (int jobs = 0; status == DISPWIRE_OK && jobs < MOST_JOBS_A_STEP; jobs++) {
        if (!engine->running && !start_due_job(display))
            break;
        engine->last = engine->running;
        status = resume(display);
        /* The program's answer to an event may change what there is to do. */
        if (!had_events && dw_input_has_events(display))
            break;
        /* A unit that only computes takes a few milliseconds, and the program needs its turn. */
        if (engine->last == dw_frame_work && display->stats.bytes_sent == engine->bytes_at_start)
            break;
    }
    if (warning_due_us(display) <= dw_now(display))
        dw_input_warn(display);
    dw_frame_end_step(display);
    return status == DW_PENDING ? DISPWIRE_OK : status;
}

uint64_t dw_engine_deadline(const dispwire_display *display)
{
    uint64_t next_us = dw_earlier(dw_link_deadline(display->link), warning_due_us(display));

    if (display->engine->running)
        return dw_link_is_connected(display->link) ? next_us : 0;
    for (size_t i = 0; i < DW_COUNT(JOBS); i++)
        next_us = dw_earlier(next_us, due_us(display, &JOBS[i]));
    return next_us;
}

void dw_engine_wait(dispwire_display *display, uint64_t until_us)
{
    until_us = dw_earlier(until_us, dw_engine_deadline(display));
    if (until_us > dw_now(display))
        dw_link_wait(display->link, until_us);
}

dispwire_status dw_engine_report(dispwire_display *display, dispwire_status status)
{
    const dw_error *outage = &display->engine->outage;

    /* The frame has its own way to tell of a failure, and a refusal may have been of its pixels. */
    if (!is_down(display))
        return dw_is_line_fault(status) || display->engine->last == dw_frame_work ||
                       (status == DISPWIRE_ERROR_REFUSED && dw_frame_has_work(display))
                   ? DISPWIRE_OK
                   : status;
    if (status == DISPWIRE_OK && *outage->message)
        display->error = *outage;
    else if (status == DISPWIRE_OK)
        dw_error_set(&display->error, "the panel on %s does not answer", display->info.target);
    return DISPWIRE_ERROR_DISCONNECTED;
}

void dw_engine_finish_job(dispwire_display *display)
{
    while (display->engine->running || dw_frame_is_mid_operation(display)) {
        if (!display->engine->running)
            start(display, dw_frame_work);
        if (resume(display) == DW_PENDING)
            dw_link_wait(display->link, DW_NEVER);
    }
}

bool dw_engine_is_setting_up(const dispwire_display *display)
{
    dw_task_fn running = display->engine->running;

    return running == dw_input_set_up || dw_input_set_up_due_us(display) != DW_NEVER;
}

bool dw_engine_may_find_restart(const dispwire_display *display)
{
    const dw_engine *engine = display->engine;

    return display->frame && !display->frame->suspended &&
           (dw_session_suspects_restart(display) || (engine->running && engine->suspicious));
}

dispwire_status dispwire_step(dispwire_display *display)
{
    dispwire_status status, failure;

    DW_TRY(dw_check_open(display));
    display->engine->stepped = true;
    status = dw_engine_report(display, dw_engine_step(display));
    failure = dw_frame_take_failure(display);
    return status != DISPWIRE_OK || dw_is_line_fault(failure) ||
                   failure == DISPWIRE_ERROR_DISCONNECTED
               ? status
               : failure;
}

bool dw_engine_is_stepped(const dispwire_display *display)
{
    return display->engine->stepped;
}

void dw_engine_note_reader(dispwire_display *display)
{
    display->engine->has_reader = true;
}

bool dw_engine_has_reader(const dispwire_display *display)
{
    return display->engine->has_reader;
}

dispwire_status dispwire_set_cancel(dispwire_display *display, dispwire_cancel_fn cancel,
                                    void *context)
{
    DW_TRY(dw_check_open(display));
    display->engine->cancel = cancel;
    display->engine->cancel_context = context;
    return DISPWIRE_OK;
}

uint64_t dw_engine_next_cancel_us(const dispwire_display *display)
{
    return display->engine->cancel &&
                   (dw_frame_has_work(display) || dw_frame_awaits_refresh(display))
               ? display->engine->next_cancel_us
               : DW_NEVER;
}

bool dw_engine_is_cancelled(dispwire_display *display)
{
    dw_engine *engine = display->engine;

    if (dw_now(display) < dw_engine_next_cancel_us(display))
        return false;
    engine->next_cancel_us = dw_now(display) + CANCEL_INTERVAL_US;
    return engine->cancel(engine->cancel_context);
}
