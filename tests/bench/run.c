#include "run.h"

#include "sim/machine.h"
#include <dispwire/dispwire.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    SPEC_BYTES = 128,
    STEP_BYTES = 20,
    RGB565_BITS = 0xF8FCF8,
    TAP_MS = 20,
    DOODLES = 100, /* for each frame */
    QUIET_US = 1000000,
};

/* What one call on the transport came to. */
struct tape_step {
    uint64_t now_us;
    uint32_t size;
    uint8_t bytes[STEP_BYTES];
};

static const dispwire_transport *line_of(run *self)
{
    return dispwire_sim_get_transport(self->sim);
}

static void *grow(void *block, size_t size)
{
    block = realloc(block, size);
    if (!block)
        give_up("the recording", "out of memory");
    return block;
}

static tape_step *record(run *self, size_t size)
{
    if (self->length == self->capacity) {
        self->capacity = 2 * self->capacity + 1;
        self->tape = grow(self->tape, self->capacity * sizeof *self->tape);
    }
    self->now_us = line_of(self)->now(line_of(self)->context);
    self->tape[self->length] = (tape_step){.now_us = self->now_us, .size = (uint32_t)size};
    return &self->tape[self->length++];
}

static const tape_step *play(run *self)
{
    if (self->position == self->length)
        give_up(self->panel->name, "the replay outlasts its recording");
    self->now_us = self->tape[self->position].now_us;
    return &self->tape[self->position++];
}

static dispwire_status tape_write(void *context, const uint8_t *bytes, size_t size,
                                  uint32_t timeout_us, size_t *written)
{
    run *self = context;
    dispwire_status status;

    if (!self->sim) {
        *written = play(self)->size;
        return DISPWIRE_OK;
    }
    status = line_of(self)->write(line_of(self)->context, bytes, size, timeout_us, written);
    record(self, *written);
    if (self->streamed && *written) {
        self->sent = grow(self->sent, self->sent_size + *written);
        memcpy(self->sent + self->sent_size, bytes, *written);
        self->sent_size += *written;
    }
    return status;
}

static dispwire_status tape_read(void *context, uint8_t *bytes, size_t capacity,
                                 uint32_t timeout_us, size_t *received)
{
    run *self = context;
    dispwire_status status;

    if (!self->sim) {
        const tape_step *step = play(self);

        *received = step->size;
        memcpy(bytes, step->bytes, step->size);
        return DISPWIRE_OK;
    }
    status =
        line_of(self)->read(line_of(self)->context, bytes,
                            capacity < STEP_BYTES ? capacity : STEP_BYTES, timeout_us, received);
    memcpy(record(self, *received)->bytes, bytes, *received);
    return status;
}

static void tape_sleep(void *context, uint32_t duration_us)
{
    run *self = context;

    if (!self->sim) {
        play(self);
        return;
    }
    line_of(self)->sleep(line_of(self)->context, duration_us);
    record(self, 0);
}

static uint64_t tape_now(void *context)
{
    return ((const run *)context)->now_us;
}

static void check(const run *self, const dispwire_display *display, dispwire_status status)
{
    if (status != DISPWIRE_OK)
        give_up(self->scene->name, dispwire_error_message(display));
}

static void write_spec(const run *self, char *spec, const char *start, const char *options)
{
    int length = snprintf(spec, SPEC_BYTES, "%s%s", start, options ? options : "");

    if (self->baud)
        snprintf(spec + length, SPEC_BYTES - (size_t)length, ",baud=%d", self->baud);
}

static dispwire_display *open_display(run *self)
{
    dispwire_transport line = {.size = sizeof line,
                               .context = self,
                               .flags = self->flags,
                               .write = tape_write,
                               .read = tape_read,
                               .now = tape_now,
                               .sleep = tape_sleep};
    dispwire_open_options options = {.size = sizeof options, .transport = &line};
    dispwire_display *display;
    dispwire_status status;
    char spec[SPEC_BYTES];

    self->now_us = self->position = 0;
    write_spec(self, spec, self->panel->driver, NULL);
    status = dispwire_open_with(spec, &options, &display);
    check(self, display, status);
    return display;
}

static bool is_flushed(const run *self, const dispwire_image *frame)
{
    return !self->streamed || frame == &self->scene->frames[self->scene->count - 1];
}

static void doodle(dispwire_display *display, const dispwire_image *frame, uint32_t seed)
{
    for (int i = 0; i < DOODLES; i++) {
        int x, y;

        seed = seed * 1664525 + 1013904223;
        x = (int)(seed >> 8) % (frame->width - 40);
        y = (int)(seed >> 20) % (frame->height - 10);
        dispwire_set_color(display, i % 8 < 4 ? DISPWIRE_BLACK : DISPWIRE_WHITE);
        if (i % 8 == 0)
            dispwire_draw_text(display, x, y, "21.5 C");
        else if (i % 2)
            dispwire_fill_rect(display, x, y, 8, 8);
        else if (i % 4)
            dispwire_draw_line(display, x, y, x + 20, y + 7);
        else
            dispwire_draw_rect(display, x, y, 12, 8);
    }
}

static void show(const run *self, dispwire_display *display, const dispwire_image *frame)
{
    if (self->immediate) {
        dispwire_image column = *frame;

        column.stride = (size_t)frame->width * sizeof(uint32_t);
        column.width = 8;
        dispwire_draw_stencil(display, 0, 0, &column);
        dispwire_clear(display, DISPWIRE_WHITE);
        dispwire_draw_text(display, 2, 2, "Hello, panel");
        dispwire_draw_line(display, -5, 0, 100, 50);
        dispwire_draw_stencil(display, 0, 0, frame);
        dispwire_draw_image(display, 0, 0, frame);
    } else if (self->doodling) {
        doodle(display, frame, (uint32_t)(frame - self->scene->frames));
    } else {
        dispwire_present(display, frame);
    }
    if (is_flushed(self, frame))
        check(self, display, dispwire_flush(display));
}

static void compare(const run *self, const dispwire_image *frame)
{
    const uint32_t *shown = dispwire_sim_get_screen(self->sim)->pixels;
    const uint32_t *wanted = frame->pixels;

    for (int i = 0; i < frame->width * frame->height; i++)
        if ((shown[i] ^ wanted[i]) & RGB565_BITS)
            give_up(self->panel->name, "a pixel differs from its frame");
}

static void note_touch_delay(run *self)
{
    if (self->now_us > self->touch_us &&
        (double)(self->now_us - self->touch_us) > self->slowest_touch_us)
        self->slowest_touch_us = (double)(self->now_us - self->touch_us);
}

/* The pauses step through every phase of any polling interval. */
static void plan_touch(run *self)
{
    int delay_ms = 1 + self->touches * 37 % 101;

    self->touch_us = self->now_us + delay_ms * 1000ULL;
    if (dispwire_sim_touch(self->sim, delay_ms, true, 10, 10) != DISPWIRE_OK)
        give_up(self->panel->name, dispwire_sim_error_message(self->sim));
}

static bool watch(void *context, const dispwire_event *event)
{
    run *self = context;

    if (event->type == DISPWIRE_EVENT_PRESS) {
        note_touch_delay(self);
        self->touches++;
        self->touch_us = UINT64_MAX;
        dispwire_sim_touch(self->sim, TAP_MS, false, 10, 10);
    } else if (event->type == DISPWIRE_EVENT_RELEASE) {
        plan_touch(self);
    }
    return false;
}

static dispwire_display *open_simulated(run *self)
{
    char spec[SPEC_BYTES];

    write_spec(self, spec, self->panel->sim, self->sim_options);
    if (dispwire_sim_new(spec, &self->sim) != DISPWIRE_OK)
        give_up(spec, dispwire_sim_error_message(self->sim));
    self->flags = line_of(self)->flags;
    return open_display(self);
}

/* Returns the bytes that the panel got. */
static double close_simulated(run *self, dispwire_display *display)
{
    dispwire_sim_report end;

    dispwire_close(display);
    end = *dispwire_sim_get_report(self->sim);
    if (end.violations)
        give_up(self->panel->sim, end.first_violation);
    dispwire_sim_free(self->sim);
    self->sim = NULL;
    return (double)end.bytes_received;
}

void run_simulated(run *self)
{
    dispwire_display *display = open_simulated(self);
    dispwire_sim_report start;
    const dispwire_sim_report *end;

    self->touch_us = UINT64_MAX;
    if (self->touched && dispwire_get_info(display)->capabilities & DISPWIRE_CAN_TOUCH) {
        check(self, display, dispwire_set_watcher(display, watch, self));
        check(self, display, dispwire_flush(display));
        plan_touch(self);
    }
    start = *dispwire_sim_get_report(self->sim);
    self->sent_size = 0;
    for (int i = 0; i < self->scene->count; i++) {
        show(self, display, &self->scene->frames[i]);
        if (!self->doodling && is_flushed(self, &self->scene->frames[i]))
            compare(self, &self->scene->frames[i]);
    }
    note_touch_delay(self); /* one that is still unnoticed counts too */
    end = dispwire_sim_get_report(self->sim);
    self->wire_us = (double)(end->line_busy_us - start.line_busy_us);
    self->elapsed_us = (double)(end->now_us - start.now_us);
    self->bytes = close_simulated(self, display);
}

double run_unpaced_us(run *self)
{
    run twin = {.panel = self->panel,
                .scene = self->scene,
                .sim_options = self->sim_options,
                .baud = self->baud};
    dispwire_display *display = open_simulated(&twin);
    const dispwire_transport *line = line_of(&twin);
    uint64_t start_us = line->now(line->context);
    uint64_t end_us = start_us;
    size_t received = 1;

    /* The simulator then holds back what its buffer has no room for, on any family. */
    twin.sim->transport.flags |= DISPWIRE_TRANSPORT_FLOW_CONTROL;
    for (size_t done = 0, written; done < self->sent_size || received; done += written) {
        uint8_t answer[STEP_BYTES];

        line->write(line->context, self->sent + done, self->sent_size - done, 0, &written);
        line->read(line->context, answer, sizeof answer,
                   done + written < self->sent_size ? 1000 : QUIET_US, &received);
        end_us = received ? line->now(line->context) : end_us;
        received |= written;
    }
    close_simulated(&twin, display);
    run_free(&twin);
    return (double)(end_us - start_us);
}

static double cpu_us(void)
{
    struct timespec now;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

void run_replayed(run *self)
{
    dispwire_display *display;
    size_t allocations;
    double start_us, spent_us;

    self->heap = (heap_use){0};
    heap_watch(&self->heap);
    display = open_display(self);
    start_us = cpu_us();
    show(self, display, &self->scene->frames[0]);
    allocations = self->heap.allocations;
    for (int i = 1; i < self->scene->count; i++)
        show(self, display, &self->scene->frames[i]);
    spent_us = cpu_us() - start_us;
    self->later_allocations = self->heap.allocations - allocations;
    dispwire_close(display);
    heap_watch(NULL);

    if (self->position != self->length)
        give_up(self->panel->name, "the replay ended before its recording");
    if (self->host_us == 0 || spent_us < self->host_us)
        self->host_us = spent_us;
}

void run_free(run *self)
{
    free(self->tape);
    free(self->sent);
    self->tape = NULL;
    self->sent = NULL;
}
