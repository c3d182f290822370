/* A simulator under a hostile host. Most commands are framed well, to get past the checksums. */
#include "fuzz/fuzz.h"

#include <string.h>

enum {
    MOST_STEPS = 64,
    MOST_RAW_BYTES = 48,
    STEP_MS = 20,
    WRITE_TIMEOUT_US = 100000,
    BITMAP_SIDE = 8,
};

typedef struct bench {
    fuzz_input input;
    dispwire_sim *sim;
    dispwire_display *host; /* for its codec and table */
    int width, height;
    uint64_t bytes_sent;
} bench;

static void send_bytes(bench *self, const uint8_t *bytes, size_t size)
{
    const dispwire_transport *line = dispwire_sim_get_transport(self->sim);
    size_t written;

    FUZZ_CHECK(line->write(line->context, bytes, size, WRITE_TIMEOUT_US, &written) == DISPWIRE_OK);
    self->bytes_sent += written;
}

static void send_body(bench *self, const uint8_t *body, size_t size)
{
    uint8_t wire[DW_MAX_WIRE_BYTES];

    send_bytes(self, wire, self->host->family->codec->wrap(self->host->state, body, size, wire));
}

static fuzz_input take_raw(bench *self)
{
    return fuzz_take(&self->input, (size_t)fuzz_number(&self->input, 0, MOST_RAW_BYTES));
}

/* Arguments that the table refuses leave the bare code. */
static size_t encode(bench *self, uint8_t body[DW_MAX_BODY_BYTES])
{
    const dw_family *family = self->host->family;
    const dw_limits limits = {self->width, self->height, family->charset};
    fuzz_command command;
    dw_error error;
    size_t size;

    fuzz_pick_command(&self->input, family, &command);
    const dw_command *row = &family->commands[command.row];

    if (dw_command_encode(row, &command.values, &limits, body, &size, &error) == DISPWIRE_OK)
        return size;
    if (row->code_size)
        memcpy(body, row->code, row->code_size);
    return row->code_size;
}

static void send_command(bench *self)
{
    uint8_t body[DW_MAX_BODY_BYTES];

    send_body(self, body, encode(self, body));
}

/* Overwrites a stretch of a command, which may make it longer, or cuts it off there. */
static void send_spoilt_command(bench *self)
{
    uint8_t body[DW_MAX_BODY_BYTES];
    size_t size = encode(self, body);
    size_t at = fuzz_byte(&self->input) % (size + 1);
    fuzz_input patch = take_raw(self);

    memcpy(body + at, patch.bytes, patch.size);
    send_body(self, body, patch.size && at + patch.size < size ? size : at + patch.size);
}

static void send_raw(bench *self)
{
    fuzz_input raw = take_raw(self);

    send_bytes(self, raw.bytes, raw.size);
}

static void use_panel(bench *self)
{
    uint8_t choice = fuzz_byte(&self->input);
    int x = (int)fuzz_number(&self->input, 0, self->width - 1);
    int y = (int)fuzz_number(&self->input, 0, self->height - 1);

    if (choice == UINT8_MAX)
        dispwire_sim_reboot(self->sim);
    else if (choice % 8 < 5)
        (void)dispwire_sim_touch(self->sim, 0, choice % 8 < 3, x, y);
    else if (choice % 8 < 7)
        (void)dispwire_sim_key(self->sim, 0, choice % 8 == 5, x);
    else
        dispwire_sim_advance(self->sim, choice * STEP_MS / 4);
}

static void add_item(bench *self)
{
    static const uint8_t pixels[BITMAP_SIDE] = {0x81, 0x5A, 0x24, 0xDB, 0x66, 0x18, 0xAA, 0xFE};
    const dispwire_image image =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, BITMAP_SIDE, BITMAP_SIDE, 0, pixels);
    dispwire_sim_item item = {.size = sizeof item, .image = &image};
    int *const sides[] = {&item.x, &item.y, &item.width, &item.height};

    item.kind = (dispwire_sim_item_kind)fuzz_number(&self->input, 0, DISPWIRE_SIM_ITEM_OBJECT);
    item.id = (int)fuzz_number(&self->input, 0, 3);
    if (item.kind == DISPWIRE_SIM_ITEM_OBJECT)
        item.type = (int)fuzz_number(&self->input, 0, 31);
    if (item.kind == DISPWIRE_SIM_ITEM_BITMAP)
        item.frame = (int)fuzz_number(&self->input, 0, 2);
    for (size_t i = 0; i < DW_COUNT(sides); i++)
        *sides[i] = (int)fuzz_number(&self->input, 0, 63);
    fuzz_input data = take_raw(self);

    item.data = data.bytes;
    item.data_size = data.size;
    if (dispwire_sim_add_item(self->sim, &item) != DISPWIRE_OK)
        FUZZ_CHECK(*dispwire_sim_error_message(self->sim));
}

void fuzz_simulator(const char *family, fuzz_input input)
{
    static void (*const steps[])(bench *) = {
        send_command,        send_command,        send_command, send_command, send_command,
        send_command,        send_command,        send_raw,     use_panel,    use_panel,
        send_spoilt_command, send_spoilt_command, add_item};
    const char *panel = fuzz_pick_panel(&input, family);
    bool timed = fuzz_byte(&input) % 4 == 0;
    bench self = {.input = input, .host = fuzz_configure(panel)};
    dw_error spec;

    dw_error_set(&spec, "%s,timing=%s", panel, timed ? "on" : "off");
    FUZZ_CHECK(dispwire_sim_new(spec.message, &self.sim) == DISPWIRE_OK);
    self.width = dispwire_sim_get_screen(self.sim)->width;
    self.height = dispwire_sim_get_screen(self.sim)->height;
    for (int step = 0; step < MOST_STEPS && self.input.size; step++) {
        uint64_t before_us = dispwire_sim_get_report(self.sim)->now_us;

        FUZZ_PICK(&self.input, steps)(&self);
        dispwire_sim_advance(self.sim, STEP_MS);
        FUZZ_CHECK(dispwire_sim_get_report(self.sim)->now_us >= before_us + STEP_MS * 1000);
    }
    const dispwire_image *screen = dispwire_sim_get_screen(self.sim);
    const dispwire_sim_report *report = dispwire_sim_get_report(self.sim);

    FUZZ_CHECK(screen->width * screen->height == self.width * self.height);
    FUZZ_CHECK(report->bytes_received <= self.bytes_sent);
    FUZZ_CHECK((report->violations > 0) == (*report->first_violation != '\0'));
    dispwire_sim_free(self.sim);
    dispwire_close(self.host);
}
