#include "support/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_HEX = 8192,
    MOST_BYTES_SHOWN = 200,
};

size_t parse_hex(const char *hex, uint8_t *bytes, size_t capacity)
{
    bool quoted = false;
    size_t size = 0;

    while (*hex) {
        if (*hex == '\'' || (*hex == ' ' && !quoted)) {
            quoted ^= *hex++ == '\'';
            continue;
        }
        assert_true(size < capacity);
        if (quoted) {
            bytes[size++] = (uint8_t)*hex++;
        } else {
            const char digits[] = {hex[0], hex[1], '\0'};
            char *end;

            bytes[size++] = (uint8_t)strtoul(digits, &end, 16);
            assert_ptr_equal(end, digits + 2);
            hex += 2;
        }
    }
    return size;
}

void byte_log_add(byte_log *log, const uint8_t *bytes, size_t size)
{
    enum {
        STEP = 65536
    };

    if (size == 0)
        return;
    if (!log->bytes || (log->size + size) / STEP > log->size / STEP) {
        uint8_t *grown = realloc(log->bytes, ((log->size + size) / STEP + 1) * STEP);

        if (!grown)
            abort();
        log->bytes = grown;
    }
    memcpy(log->bytes + log->size, bytes, size);
    log->size += size;
}

static void show(const char *label, const uint8_t *bytes, size_t size)
{
    print_error("%s", label);
    for (size_t i = 0; i < size && i < MOST_BYTES_SHOWN; i++)
        print_error(" %02X", bytes[i]);
    print_error("\n");
}

void check_log(byte_log *log, const char *hex, bool whole, const char *file, int line)
{
    uint8_t wanted[LONGEST_HEX];
    size_t size = parse_hex(hex, wanted, sizeof wanted);
    bool found = false;

    for (size_t start = 0; start + size <= log->size && !found; start++)
        found = size == 0 || memcmp(log->bytes + start, wanted, size) == 0;
    if (!found || (whole && size != log->size)) {
        show("expected:", wanted, size);
        show("got:     ", log->bytes, log->size);
        _fail(file, line);
    }
    if (whole)
        log->size = 0;
}

void check_status(const dispwire_display *lcd, dispwire_status status, dispwire_status wanted,
                  const char *file, int line)
{
    if (status != wanted) {
        print_error("expected %s, got %s: %s\n", dispwire_status_name(wanted),
                    dispwire_status_name(status), dispwire_error_message(lcd));
        _fail(file, line);
    }
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (!strstr(text, part)) {
        print_error("\"%s\" is not in \"%s\"\n", part, text);
        _fail(file, line);
    }
}

typedef struct script {
    const char *const *steps;
    byte_log heard, output;
    size_t delivered;
    uint64_t now_us;
} script;

static void script_advance(script *self)
{
    uint8_t bytes[LONGEST_HEX];

    while (*self->steps) {
        size_t size = parse_hex(self->steps[0], bytes, sizeof bytes);

        if (self->heard.size &&
            (self->heard.size > size || memcmp(self->heard.bytes, bytes, self->heard.size) != 0))
            assert_log(&self->heard, self->steps[0]);
        if (self->heard.size < size)
            return;
        self->heard.size = 0;
        byte_log_add(&self->output, bytes, parse_hex(self->steps[1], bytes, sizeof bytes));
        self->steps += 2;
    }
}

static dispwire_status script_write(void *context, const uint8_t *bytes, size_t size,
                                    uint32_t timeout_us, size_t *written)
{
    script *self = context;

    (void)timeout_us;
    for (size_t i = 0; i < size && *self->steps; i++) {
        byte_log_add(&self->heard, bytes + i, 1);
        script_advance(self);
    }
    *written = size;
    return DISPWIRE_OK;
}

/* A byte at a time, so that every test also tries every split. */
static dispwire_status script_read(void *context, uint8_t *bytes, size_t capacity,
                                   uint32_t timeout_us, size_t *received)
{
    script *self = context;

    *received = capacity && self->delivered < self->output.size;
    if (*received)
        bytes[0] = self->output.bytes[self->delivered++];
    else
        self->now_us += timeout_us;
    return DISPWIRE_OK;
}

static uint64_t script_now(void *context)
{
    return ((script *)context)->now_us;
}

static void script_sleep(void *context, uint32_t duration_us)
{
    ((script *)context)->now_us += duration_us;
}

static void record(void *context, dispwire_direction direction, const uint8_t *bytes, size_t size)
{
    rig *self = context;

    byte_log_add(direction == DISPWIRE_SENT ? &self->sent : &self->received, bytes, size);
    if (self->tap.trace)
        self->tap.trace(self->tap.context, direction, bytes, size);
}

static rig *open_on(const char *spec, const dispwire_transport *transport, dispwire_status wanted)
{
    rig *self = calloc(1, sizeof *self);
    dispwire_open_options options = {
        .size = sizeof options, .transport = transport, .trace = record, .trace_context = self};
    dispwire_status status;

    if (!self)
        abort();
    (void)snprintf(self->spec, sizeof self->spec, "%s", spec);
    status = dispwire_open_with(spec, &options, &self->lcd);
    assert_status(self->lcd, status, wanted);
    self->sim = dispwire_get_sim(self->lcd);
    return self;
}

rig *rig_open(const char *spec)
{
    rig *self = open_on(spec, NULL, DISPWIRE_OK);

    rig_clear_logs(self);
    return self;
}

rig *rig_open_script(const char *spec, const char *const *steps, dispwire_status wanted)
{
    script *panel = calloc(1, sizeof *panel);
    dispwire_transport transport = {.size = sizeof transport,
                                    .context = panel,
                                    .write = script_write,
                                    .read = script_read,
                                    .now = script_now,
                                    .sleep = script_sleep};
    rig *self;

    if (!panel)
        abort();
    panel->steps = steps;
    script_advance(panel);
    self = open_on(spec, &transport, wanted);
    self->script = panel;
    return self;
}

void rig_close(rig *self)
{
    if (self->sim) {
        (void)dispwire_flush(self->lcd);
        assert_string_equal(dispwire_sim_get_report(self->sim)->first_violation, "");
    }
    if (self->tap.close)
        self->tap.close(self->tap.context);
    self->tap = (rig_tap){0};
    dispwire_close(self->lcd);
    if (self->script) {
        if (*self->script->steps)
            fail_msg("the script still waits for %s", *self->script->steps);
        free(self->script->heard.bytes);
        free(self->script->output.bytes);
        free(self->script);
    }
    free(self->sent.bytes);
    free(self->received.bytes);
    free(self);
}

void rig_clear_logs(rig *self)
{
    self->sent.size = self->received.size = 0;
}

const dispwire_event *rig_event(rig *self, dispwire_event_type type)
{
    const dispwire_event *event;

    assert_ok(self->lcd, dispwire_next_event(self->lcd, 1000, &event));
    assert_string_equal(dispwire_event_name(event->type), dispwire_event_name(type));
    return event;
}

dispwire_sim *sim_new(const char *spec)
{
    dispwire_sim *sim;

    if (dispwire_sim_new(spec, &sim) != DISPWIRE_OK)
        fail_msg("%s", dispwire_sim_error_message(sim));
    return sim;
}

void check_answer(dispwire_sim *sim, const char *hex, int wait_ms, const char *reply,
                  const char *file, int line)
{
    const dispwire_transport *port = dispwire_sim_get_transport(sim);
    uint8_t bytes[LONGEST_HEX];
    byte_log answer = {bytes, 0};
    size_t size = parse_hex(hex, bytes, sizeof bytes);
    size_t written;

    assert_int_equal(port->write(port->context, bytes, size, UINT32_MAX, &written), DISPWIRE_OK);
    assert_int_equal(written, size);
    dispwire_sim_advance(sim, wait_ms);
    assert_int_equal(port->read(port->context, bytes, sizeof bytes, 0, &answer.size), DISPWIRE_OK);
    check_log(&answer, reply, true, file, line);
}

int64_t sim_state(dispwire_sim *sim, const char *name, int index)
{
    int64_t value = 0;

    if (dispwire_sim_get_state(sim, name, index, &value) != DISPWIRE_OK)
        fail_msg("%s", dispwire_sim_error_message(sim));
    return value;
}

int sim_count(dispwire_sim *sim, int x, int y, int width, int height, dispwire_color color)
{
    const dispwire_image *screen = dispwire_sim_get_screen(sim);
    const uint32_t *pixels = screen->pixels;
    int count = 0;

    assert_true(x >= 0 && y >= 0 && x + width <= screen->width && y + height <= screen->height);
    for (int row = y; row < y + height; row++)
        for (int column = x; column < x + width; column++)
            count += pixels[row * screen->width + column] == color;
    return count;
}

uint32_t next_random(uint32_t *seed)
{
    uint32_t mixed = *seed += 0x9E3779B9U;

    mixed = (mixed ^ mixed >> 16) * 0x85EBCA6BU;
    mixed = (mixed ^ mixed >> 13) * 0xC2B2AE35U;
    return mixed ^ mixed >> 16;
}
