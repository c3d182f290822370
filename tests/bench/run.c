#include "run.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static const double LONGEST_RUN_S = 3600;

/* The transport is the simulator's, but with a descriptor, and with its memory left uncounted. */
static dispwire_status line_write(void *context, const uint8_t *bytes, size_t size,
                                  uint32_t timeout_us, size_t *written)
{
    run *self = context;
    heap_use *watched = heap_watch(NULL);
    dispwire_status status =
        self->line->write(self->line->context, bytes, size, timeout_us, written);

    heap_watch(watched);
    return status;
}

static dispwire_status line_read(void *context, uint8_t *bytes, size_t capacity,
                                 uint32_t timeout_us, size_t *received)
{
    run *self = context;
    heap_use *watched = heap_watch(NULL);
    size_t early = self->early_count;
    dispwire_status status = self->line->read(self->line->context, bytes + early, capacity - early,
                                              early ? 0 : timeout_us, received);

    if (early)
        bytes[0] = self->early_byte;
    *received += early;
    self->early_count = 0;
    heap_watch(watched);
    return status;
}

static void line_sleep(void *context, uint32_t duration_us)
{
    run *self = context;
    heap_use *watched = heap_watch(NULL);

    self->line->sleep(self->line->context, duration_us);
    heap_watch(watched);
}

static uint64_t line_now(void *context)
{
    const run *self = context;

    return self->line->now(self->line->context);
}

static dispwire_status line_open(void *context, uint32_t baud)
{
    const run *self = context;

    return self->line->open(self->line->context, baud);
}

static dispwire_status line_set_baud(void *context, uint32_t baud)
{
    const run *self = context;

    return self->line->set_baud(self->line->context, baud);
}

/* The library only hands it on, and run_wait() stands in for poll(). */
static int line_descriptor(void *context)
{
    (void)context;
    return 0;
}

void run_check(const run *self, dispwire_status status)
{
    if (status != DISPWIRE_OK)
        give_up(self->spec, dispwire_error_message(self->display));
}

void run_open(run *self, const char *sim, const char *sim_options, const char *options)
{
    dispwire_transport line = {.size = sizeof line,
                               .context = self,
                               .write = line_write,
                               .read = line_read,
                               .now = line_now,
                               .sleep = line_sleep,
                               .open = line_open,
                               .set_baud = line_set_baud,
                               .descriptor = line_descriptor};
    dispwire_open_options open = {.size = sizeof open, .transport = &line};
    const char *model = strstr(sim, ",model=");

    *self = (run){0};
    snprintf(self->spec, sizeof self->spec, "%s%s", sim, sim_options);
    if (dispwire_sim_new(self->spec, &self->sim) != DISPWIRE_OK)
        give_up(self->spec, dispwire_sim_error_message(self->sim));
    self->line = dispwire_sim_get_transport(self->sim);
    line.flags = self->line->flags;
    snprintf(self->spec, sizeof self->spec, "%.*s%s%s", (int)strcspn(sim, ","), sim,
             model ? model : "", options);
    heap_watch(&self->heap);
    run_check(self, dispwire_open_with(self->spec, &open, &self->display));
    heap_watch(NULL);
}

void run_close(run *self)
{
    const dispwire_sim_report *report;

    dispwire_close(self->display);
    report = dispwire_sim_get_report(self->sim);
    if (report->violations)
        give_up(self->spec, report->first_violation);
    dispwire_sim_free(self->sim);
}

static double cpu_seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void run_submit(run *self, int x, int y, const dispwire_image *image)
{
    const dispwire_info *info = dispwire_get_info(self->display);
    double start = cpu_seconds();

    heap_watch(&self->heap);
    run_check(self, image->width == info->width && image->height == info->height
                        ? dispwire_submit(self->display, image)
                        : dispwire_submit_rect(self->display, x, y, image));
    heap_watch(NULL);
    self->submit_cpu_s += cpu_seconds() - start;
}

void run_step(run *self)
{
    double start = cpu_seconds(), spent;

    heap_watch(&self->heap);
    run_check(self, dispwire_step(self->display));
    heap_watch(NULL);
    spent = cpu_seconds() - start;
    self->step_cpu_s += spent;
    self->longest_step_s = fmax(self->longest_step_s, spent);
}

void run_wait(run *self, double limit_s)
{
    int timeout_ms = dispwire_get_poll_timeout(self->display);
    double wait_us = ceil(1e6 * (limit_s - run_seconds(self)));

    if (run_seconds(self) > LONGEST_RUN_S)
        give_up(self->spec, "the panel never catches up");
    wait_us = timeout_ms < 0 ? wait_us : fmin(wait_us, 1e3 * timeout_ms);
    /* Some time passes in any case, so that a loop that spins comes to an end. */
    if (self->early_count || wait_us < 1)
        self->line->sleep(self->line->context, 1);
    else
        self->line->read(self->line->context, &self->early_byte, 1, (uint32_t)wait_us,
                         &self->early_count);
}

void run_until(run *self, double time_s)
{
    while (run_seconds(self) < time_s) {
        run_step(self);
        run_wait(self, time_s);
    }
}

void run_settle(run *self)
{
    for (run_step(self); !dispwire_is_settled(self->display); run_step(self))
        run_wait(self, run_seconds(self) + 1);
}

double run_seconds(const run *self)
{
    return (double)self->line->now(self->line->context) / 1e6;
}

double run_bytes(const run *self)
{
    return (double)dispwire_sim_get_report(self->sim)->bytes_received;
}

double run_wire_seconds(const run *self)
{
    return (double)dispwire_sim_get_report(self->sim)->line_busy_us / 1e6;
}

bool run_was_reduced(const run *self)
{
    return dispwire_get_stats(self->display)->frames_reduced > 0;
}
