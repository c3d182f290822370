#include "core/engine.h"

#include "input/input.h"
#include "session/exchange.h"
#include "session/session.h"
#include <stdlib.h>

enum {
    MOST_JOBS_A_STEP = 256
};

typedef struct job {
    uint64_t (*due_us)(const dispwire_display *display);
    dw_task_fn run;
} job;

/* Of those that are due, the first runs. Only the first can without a connection. */
static const job JOBS[] = {
    {dw_session_recovery_due_us, dw_session_recover},
    {dw_input_set_up_due_us, dw_input_set_up},
    {dw_input_poll_due_us, dw_input_poll},
    {dw_session_check_due_us, dw_session_check},
};

struct dw_engine {
    dw_task_fn running; /* or null */
    dw_task tasks[DW_TASK_DEPTH];
    dw_error outage; /* why the panel is away or silent */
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
    return is_away(display) || dw_session_failed_resyncs(display);
}

static size_t job_count(const dispwire_display *display)
{
    return is_away(display) ? 1 : DW_COUNT(JOBS);
}

static void start(dw_engine *engine, dw_task_fn run)
{
    engine->running = run;
    engine->tasks[0] = (dw_task){0};
}

static bool start_due_job(dispwire_display *display)
{
    uint64_t now_us = dw_now(display);

    for (size_t i = 0; i < job_count(display); i++) {
        if (JOBS[i].due_us(display) <= now_us) {
            start(display->engine, JOBS[i].run);
            return true;
        }
    }
    return false;
}

static dispwire_status resume(dispwire_display *display)
{
    dw_engine *engine = display->engine;
    dispwire_status status = engine->running(display, engine->tasks);

    if (status == DW_PENDING)
        return status;
    engine->running = NULL;
    if (status != DISPWIRE_OK && is_down(display))
        engine->outage = display->error;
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
        start(engine, dw_task_listen);
    for (int jobs = 0; status == DISPWIRE_OK && jobs < MOST_JOBS_A_STEP; jobs++) {
        if (!engine->running && !start_due_job(display))
            break;
        status = resume(display);
        if (!had_events && dw_input_has_events(display))
            break; /* the program's answer to it may change what there is to do */
    }
    if (warning_due_us(display) <= dw_now(display))
        dw_input_warn(display);
    return status == DW_PENDING ? DISPWIRE_OK : status;
}

uint64_t dw_engine_deadline(const dispwire_display *display)
{
    uint64_t due_us = dw_earlier(dw_link_deadline(display->link), warning_due_us(display));

    if (display->engine->running)
        return dw_link_is_connected(display->link) ? due_us : 0;
    for (size_t i = 0; i < job_count(display); i++)
        due_us = dw_earlier(due_us, JOBS[i].due_us(display));
    return due_us;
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

    if (!is_down(display))
        return dw_is_line_fault(status) ? DISPWIRE_OK : status;
    if (status == DISPWIRE_OK && *outage->message)
        display->error = *outage;
    else if (status == DISPWIRE_OK)
        dw_error_set(&display->error, "the panel on %s does not answer", display->info.target);
    return DISPWIRE_ERROR_DISCONNECTED;
}

void dw_engine_finish_job(dispwire_display *display)
{
    while (display->engine->running && resume(display) == DW_PENDING)
        dw_link_wait(display->link, DW_NEVER);
}

bool dw_engine_is_setting_up(const dispwire_display *display)
{
    dw_task_fn running = display->engine->running;

    return running == dw_input_set_up || dw_input_set_up_due_us(display) != DW_NEVER;
}
