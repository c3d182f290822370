#include "present/loop.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_TESTS = 160,
    PATIENCE_MS = 600000,
    MOST_TURNS_AT_ONE_TIME = 2000,
};

static const char *const PANELS[] = {
    "glcm21",  "segcx", "ogus,model=agn320240,crc=on", "ilcd,model=dpc3020", "ilcd,model=dpc20xx",
    "orbital",
};

static void check_wait(const loop *self, uint32_t duration_us)
{
    if (duration_us && !self->may_wait)
        fail_msg("the transport was asked to wait for %u us", duration_us);
}

static dispwire_status line_write(void *context, const uint8_t *bytes, size_t size,
                                  uint32_t timeout_us, size_t *written)
{
    loop *self = context;

    check_wait(self, timeout_us);
    if (!self->clogged)
        return self->line->write(self->line->context, bytes, size, timeout_us, written);
    self->line->sleep(self->line->context, timeout_us);
    *written = 0;
    return DISPWIRE_OK;
}

static dispwire_status line_read(void *context, uint8_t *bytes, size_t capacity,
                                 uint32_t timeout_us, size_t *received)
{
    loop *self = context;
    dispwire_status status = DISPWIRE_OK;

    check_wait(self, timeout_us);
    if (self->arrived_size) {
        *received = capacity < self->arrived_size ? capacity : self->arrived_size;
        memcpy(bytes, self->arrived, *received);
        self->arrived_size -= *received;
        memmove(self->arrived, self->arrived + *received, self->arrived_size);
    } else {
        status = self->line->read(self->line->context, bytes, capacity, timeout_us, received);
    }
    if (self->silent)
        *received = 0;
    return status;
}

static uint64_t line_now(void *context)
{
    const loop *self = context;

    return self->line->now(self->line->context);
}

static void line_sleep(void *context, uint32_t duration_us)
{
    const loop *self = context;

    check_wait(self, duration_us);
    self->line->sleep(self->line->context, duration_us);
}

static dispwire_status line_open(void *context, uint32_t baud)
{
    loop *self = context;

    self->arrived_size = 0;
    return self->line->open(self->line->context, baud);
}

/* It only has to have one, or the timeouts would be those of a transport that must be polled. */
static int line_descriptor(void *context)
{
    (void)context;
    return 0;
}

static void loop_close(loop *self)
{
    if (!self->stage)
        return;
    self->may_wait = true;
    self->clogged = self->silent = false;
    /* With faults, the panel sees broken commands that are not the host's doing. */
    if (dispwire_sim_get_report(self->sim)->faults || self->events[DISPWIRE_EVENT_RESET] ||
        self->events[DISPWIRE_EVENT_RECONNECT] || dispwire_get_stats(self->lcd)->timeouts)
        self->stage->rig->sim = NULL;
    stage_close(self->stage);
    dispwire_sim_free(self->sim);
    *self = (loop){.panel = self->panel};
}

void loop_open(loop *self, const char *options, uint32_t seed)
{
    const char *name = self->panel;
    int family_length = (int)strcspn(name, ",");
    dispwire_transport line = {.size = sizeof line,
                               .context = self,
                               .write = line_write,
                               .read = line_read,
                               .now = line_now,
                               .sleep = line_sleep,
                               .open = line_open,
                               .descriptor = line_descriptor};
    dispwire_open_options with = {.size = sizeof with, .transport = &line};
    rig *panel = calloc(1, sizeof *panel);
    dispwire_status status;

    if (!panel)
        abort();
    loop_close(self);
    panel->sim = self->sim = sim_new(name);
    self->line = dispwire_sim_get_transport(self->sim);
    (void)snprintf(panel->spec, sizeof panel->spec, "%.*s:loop%s%s", family_length, name,
                   name + family_length, options);
    self->may_wait = true;
    status = dispwire_open_with(panel->spec, &with, &self->lcd);
    assert_ok(self->lcd, status);
    self->may_wait = false;
    panel->lcd = self->lcd;
    self->stage = stage_on(panel, seed);
}

uint64_t loop_now_ms(const loop *self)
{
    return self->line->now(self->line->context) / 1000;
}

uint64_t loop_bytes(const loop *self)
{
    return dispwire_get_stats(self->lcd)->bytes_sent;
}

bool loop_can(const loop *self, dispwire_capability capability)
{
    return (dispwire_get_info(self->lcd)->capabilities & capability) != 0;
}

void loop_faults(loop *self, const char *faults)
{
    assert_int_equal(dispwire_sim_set_faults(self->sim, faults), DISPWIRE_OK);
}

void loop_submit(loop *self)
{
    dispwire_image frame = stage_image(self->stage, self->stage->screen);

    assert_ok(self->lcd, dispwire_submit(self->lcd, &frame));
}

void loop_submit_rect(loop *self, dw_rect rect)
{
    dispwire_image part = stage_image(self->stage, rect);

    assert_ok(self->lcd, dispwire_submit_rect(self->lcd, rect.x, rect.y, &part));
}

static void step(loop *self)
{
    const dispwire_event *event;

    self->turns++;
    self->status = dispwire_step(self->lcd);
    if (self->status != DISPWIRE_ERROR_DISCONNECTED)
        assert_ok(self->lcd, self->status);
    while (!self->deaf && dispwire_next_event(self->lcd, 0, &event) == DISPWIRE_OK)
        self->events[event->type]++;
}

static void wait_for_line(loop *self, uint64_t most_us)
{
    int timeout_ms = dispwire_get_poll_timeout(self->lcd);
    uint32_t wait_us =
        (uint32_t)(timeout_ms >= 0 && timeout_ms * 1000ULL < most_us ? timeout_ms * 1000ULL
                                                                     : most_us);

    if (!self->arrived_size &&
        self->line->read(self->line->context, self->arrived, sizeof self->arrived, wait_us,
                         &self->arrived_size) != DISPWIRE_OK) {
        self->arrived_size = 0;
        self->line->sleep(self->line->context, wait_us < 10000 ? wait_us : 10000);
    }
}

static bool run(loop *self, int duration_ms, bool until_settled)
{
    uint64_t now_us = line_now(self), end_us = now_us + duration_ms * 1000ULL;

    for (int turns = 0; now_us < end_us; now_us = line_now(self)) {
        step(self);
        if (until_settled && dispwire_is_settled(self->lcd))
            return true;
        wait_for_line(self, end_us - now_us);
        turns = line_now(self) == now_us ? turns + 1 : 0;
        if (turns > MOST_TURNS_AT_ONE_TIME)
            fail_msg("the loop spins: its timeout stays 0");
    }
    return false;
}

void loop_run(loop *self, int duration_ms)
{
    (void)run(self, duration_ms, false);
}

int loop_settle(loop *self)
{
    uint64_t before = loop_bytes(self);

    if (!run(self, PATIENCE_MS, true))
        fail_msg("not settled in ten minutes: %s", dispwire_error_message(self->lcd));
    return (int)(loop_bytes(self) - before);
}

int loop_assert_exact(loop *self)
{
    int bytes = loop_settle(self);

    assert_shown(self->stage);
    return bytes;
}

int loop_show(loop *self)
{
    loop_submit(self);
    return loop_assert_exact(self);
}

typedef struct trial {
    const loop_case *what;
    loop loop;
    char name[160];
} trial;

static void run_trial(void **state)
{
    trial *self = *state;

    self->what->run(&self->loop);
    loop_close(&self->loop);
}

static bool is_for(const loop_case *what, const char *panel)
{
    for (const char *word = what->panels; word && *word; word += strspn(word, " ")) {
        size_t length = strcspn(word, " ");

        if (strncmp(word, panel, length) == 0)
            return true;
        word += length;
    }
    return !what->panels;
}

int loop_run_cases(const loop_case *cases)
{
    static struct CMUnitTest tests[MOST_TESTS];
    static trial trials[MOST_TESTS];
    const char *only = getenv("ONLY");
    size_t count = 0;

    for (; cases->name; cases++) {
        for (size_t i = 0; i < DW_COUNT(PANELS) && count < MOST_TESTS; i++) {
            trial *next = &trials[count];

            *next = (trial){cases, {.panel = PANELS[i]}, ""};
            (void)snprintf(next->name, sizeof next->name, "%s %s", cases->name, PANELS[i]);
            if (is_for(cases, PANELS[i]) && (!only || strstr(next->name, only)))
                tests[count++] = (struct CMUnitTest){next->name, run_trial, NULL, NULL, next};
        }
    }
    return _cmocka_run_group_tests("loop", tests, count, NULL, NULL);
}
