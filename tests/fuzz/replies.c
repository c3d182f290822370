/*
 * A real handle on a line that plays the input. The input chooses each call, and what each read
 * then gets. A seed is noise for the calls, with a simulator's answers written in between.
 */
#include "fuzz/fuzz.h"

#include <dispwire/upload.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_CALLS = 24,
    SEED_COUNT = 24,
    SEED_CALLS = 10,
    READ_US = 200,
    MOST_IDLE_READS = 100000,
    MOST_SCANNED_BYTES = 300,
    PATCH_SIDE = 8,
};

/* Far more than the longest wait, a flash erase, with all its retries. */
#define LONGEST_CALL_US (30 * 60 * 1000000ULL)

typedef enum read_kind {
    READ_SILENCE,
    READ_BYTES,  /* a count, and those bytes */
    READ_SUMMED, /* the same, with the last byte made the sum of the others */
    READ_KINDS,
    READ_UNPLUGGED = 0xDD,
} read_kind;

typedef struct player {
    fuzz_input input;
    uint64_t now_us, call_began_us;
    unsigned idle_reads; /* in this call, since the input ended */
    dispwire_sim *sim;   /* these two while a seed is recorded */
    fuzz_seed *seed;
} player;

static dispwire_status write_bytes(void *context, const uint8_t *bytes, size_t size,
                                   uint32_t timeout_us, size_t *written)
{
    player *self = context;

    *written = size;
    if (!self->sim)
        return DISPWIRE_OK;
    return dispwire_sim_get_transport(self->sim)->write(self->sim, bytes, size, timeout_us, &size);
}

static void record(player *self, size_t capacity, uint32_t timeout_us)
{
    uint8_t *next = self->seed->bytes + sizeof self->seed->bytes - self->input.size;
    size_t size = 0;

    if (self->input.size < 2 + UINT8_MAX) {
        memset(next, READ_SILENCE, self->input.size);
        return;
    }
    dispwire_sim_get_transport(self->sim)->read(
        self->sim, next + 2, capacity < UINT8_MAX ? capacity : UINT8_MAX, timeout_us, &size);
    next[0] = size ? READ_BYTES : READ_SILENCE;
    if (size)
        next[1] = (uint8_t)size;
    if (size > 1 && next[1 + size] == dw_sum8(next + 2, size - 1))
        next[0] = READ_SUMMED;
}

static void pass_time(void *context, uint32_t duration_us)
{
    player *self = context;

    self->now_us += duration_us;
    FUZZ_CHECK(self->now_us - self->call_began_us < LONGEST_CALL_US);
}

static dispwire_status read_bytes(void *context, uint8_t *bytes, size_t capacity,
                                  uint32_t timeout_us, size_t *received)
{
    player *self = context;

    if (self->sim)
        record(self, capacity, timeout_us);
    FUZZ_CHECK(self->input.size || self->idle_reads++ < MOST_IDLE_READS);
    uint8_t kind = fuzz_byte(&self->input);

    *received = 0;
    if (kind == READ_UNPLUGGED)
        return DISPWIRE_ERROR_DISCONNECTED;
    if (kind % READ_KINDS == READ_SILENCE) {
        pass_time(self, timeout_us + 1);
        return DISPWIRE_OK;
    }
    size_t size = fuzz_byte(&self->input);
    fuzz_input taken = fuzz_take(&self->input, size < capacity ? size : capacity);

    memcpy(bytes, taken.bytes, taken.size);
    if (kind % READ_KINDS == READ_SUMMED && taken.size)
        bytes[taken.size - 1] = dw_sum8(bytes, taken.size - 1);
    *received = taken.size;
    pass_time(self, READ_US);
    return DISPWIRE_OK;
}

static uint64_t now(void *context)
{
    return ((player *)context)->now_us;
}

static dispwire_status set_baud(void *context, uint32_t baud)
{
    player *self = context;

    FUZZ_CHECK(baud > 0);
    return self->sim ? dispwire_sim_get_transport(self->sim)->set_baud(self->sim, baud)
                     : DISPWIRE_OK;
}

static dispwire_status call_row(player *self, dispwire_display *lcd)
{
    return fuzz_call_row(&self->input, lcd);
}

static dispwire_status take_event(player *self, dispwire_display *lcd)
{
    uint8_t copy[DW_MAX_REPLY_BYTES];
    const dispwire_event *event;

    if (self->sim) {
        bool down = self->input.size % 3 != 0;

        (void)dispwire_sim_touch(self->sim, 5, down, (int)(self->input.size % 64), 20);
        (void)dispwire_sim_key(self->sim, 5, down, 1);
    }
    dispwire_status status = dispwire_next_event(lcd, 60, &event);

    FUZZ_CHECK((status == DISPWIRE_OK) == (event != NULL));
    if (!event)
        return status == DISPWIRE_ERROR_TIMEOUT ? DISPWIRE_OK : status;
    FUZZ_CHECK(event->time_us <= self->now_us && event->data_size <= sizeof copy);
    if (event->data_size)
        memcpy(copy, event->data, event->data_size);
    return DISPWIRE_OK;
}

static dispwire_status draw(player *self, dispwire_display *lcd)
{
    static const uint8_t pixels[PATCH_SIDE] = {0x81, 0x5A, 0x24, 0xDB, 0x66, 0x18, 0xAA, 0xFE};
    const dispwire_image patch =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, PATCH_SIDE, PATCH_SIDE, 0, pixels);
    uint8_t choice = fuzz_byte(&self->input);

    if (choice % 4 == 0)
        DW_TRY(dispwire_present_rect(lcd, choice / 4, 3, &patch));
    else if (choice % 4 == 1)
        DW_TRY(dispwire_draw_text(lcd, choice / 4, 9, "Hello"));
    else if (choice % 4 == 2)
        DW_TRY(dispwire_fill_rect(lcd, choice / 4, 5, 20, 9));
    else
        DW_TRY(dispwire_set_backlight(lcd, choice & 4));
    return dispwire_flush(lcd);
}

static dispwire_status transfer(player *self, dispwire_display *lcd)
{
    uint8_t data[PATCH_SIDE] = {1, 2, 3, 4, 5, 6, 7, 8};
    const dispwire_image patch =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, PATCH_SIDE, PATCH_SIDE, 0, data);
    uint8_t choice = fuzz_byte(&self->input);
    const dispwire_transfer job = {
        .size = sizeof job,
        .kind = choice & 1 ? DISPWIRE_TRANSFER_BITMAP : DISPWIRE_TRANSFER_DATA,
        .memory = choice % 16 == 0 ? DISPWIRE_MEMORY_DATABASE : DISPWIRE_MEMORY_DEFAULT,
        .slot = choice & 1 ? 1 : 64,
        .image = &patch,
        .data = data,
        .data_size = sizeof data,
    };

    return choice % 4 == 2 ? dispwire_download(lcd, &job, data, job.data_size)
                           : dispwire_upload(lcd, &job);
}

static void converse(player *self, const char *panel, int calls)
{
    static dispwire_status (*const actions[])(player *, dispwire_display *) = {
        call_row, call_row, call_row, call_row, take_event, take_event, draw, transfer};
    const dispwire_transport line = {.size = sizeof line,
                                     .context = self,
                                     .write = write_bytes,
                                     .read = read_bytes,
                                     .now = now,
                                     .sleep = pass_time,
                                     .open = set_baud,
                                     .set_baud = set_baud};
    const dispwire_open_options options = {.size = sizeof options, .transport = &line};
    dw_error spec;
    dispwire_display *lcd;

    /* The host takes the family and its CRC from the panel's string, and asks for the rest. */
    dw_error_set(&spec, "%.*s:line,reconnect=on%s", (int)strcspn(panel, ":"), panel,
                 strstr(panel, "crc=on") ? ",crc=on" : "");
    dispwire_status status = dispwire_open_with(spec.message, &options, &lcd);

    FUZZ_CHECK(status == DISPWIRE_OK || (!self->sim && *dispwire_error_message(lcd)));
    for (; status == DISPWIRE_OK && calls > 0 && self->input.size; calls--) {
        self->call_began_us = self->now_us;
        if (FUZZ_PICK(&self->input, actions)(self, lcd) != DISPWIRE_OK)
            FUZZ_CHECK(*dispwire_error_message(lcd));
    }
    dispwire_close(lcd);
}

/* The bytes end where their block does, so that ASan sees a codec that looks too far. */
static dw_scan scan_alone(const dispwire_display *lcd, uint8_t *block_end, const uint8_t *bytes,
                          size_t size, const dw_expect *expect)
{
    const uint8_t *copy = memcpy(block_end - size, bytes, size);
    dw_scan scan = lcd->family->codec->scan(lcd->state, copy, size, expect);

    FUZZ_CHECK(scan.kind == DW_SCAN_MORE || (scan.length >= 1 && scan.length <= size));
    FUZZ_CHECK(!scan.size || (scan.data >= copy && scan.data + scan.size <= copy + scan.length));
    return scan;
}

static bool is_junk(dw_scan scan)
{
    return scan.kind == DW_SCAN_NOISE || scan.kind == DW_SCAN_DAMAGED;
}

/* Wherever a frame is split, the codec waits for more, or says what it says of the whole. */
static void check_splits(const char *panel, fuzz_input input)
{
    dispwire_display *lcd = fuzz_configure(panel);
    const dw_family *family = lcd->family;
    uint8_t *block = malloc(MOST_SCANNED_BYTES);
    /* A lone ACK or NAK of SEG-Cx is also how a frame with data begins. */
    bool takes_lone_bytes = strcmp(family->name, "segcx") == 0;
    fuzz_input choices = input;
    fuzz_command command;

    FUZZ_CHECK(block);
    fuzz_pick_command(&choices, family, &command);
    dw_expect expect = dw_fields_size(family->commands[command.row].reply);

    if (family->expect)
        family->expect(lcd->state, &family->commands[command.row], &command.values, &expect);
    const dw_expect *due = input.size % 4 ? &expect : NULL;
    uint8_t *end = block + MOST_SCANNED_BYTES;

    for (input = fuzz_take(&input, MOST_SCANNED_BYTES); input.size;) {
        dw_scan whole = scan_alone(lcd, end, input.bytes, input.size, due);

        for (size_t size = 1; size < input.size && size <= whole.length + 1; size++) {
            dw_scan part = scan_alone(lcd, end, input.bytes, size, due);

            FUZZ_CHECK(part.kind == DW_SCAN_MORE || (is_junk(part) && is_junk(whole)) ||
                       (takes_lone_bytes && part.length == 1) ||
                       (part.kind == whole.kind && part.length == whole.length &&
                        part.size == whole.size));
        }
        (void)fuzz_take(&input, whole.kind == DW_SCAN_MORE ? 1 : whole.length);
    }
    free(block);
    dispwire_close(lcd);
}

void fuzz_replies(const char *family, fuzz_input input)
{
    const char *panel = fuzz_pick_panel(&input, family);

    check_splits(panel, input);
    converse(&(player){.input = input}, panel, MOST_CALLS);
}

bool fuzz_seed_replies(const char *family, size_t index, fuzz_seed *seed)
{
    player self = {.input = {seed->bytes, sizeof seed->bytes}, .seed = seed};
    const char *panel = fuzz_pick_panel(&self.input, family);
    dw_error spec;

    if (index >= SEED_COUNT)
        return false;
    dw_error_set(&spec, "%s,timing=off", panel);
    FUZZ_CHECK(dispwire_sim_new(spec.message, &self.sim) == DISPWIRE_OK);
    converse(&self, panel, SEED_CALLS);
    dispwire_sim_free(self.sim);
    seed->size = sizeof seed->bytes - self.input.size;
    return true;
}
