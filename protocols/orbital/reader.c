/* Cuts what a host sent into commands. Nothing frames them, so the table gives their lengths. */
#include "inspect/reader.h"

#include "orbital/driver.h"
#include <string.h>

enum {
    PREFIX = 0xFE,
    CODE_BYTES = 2,
    /* Behind an upload's id come 01, low size, 01, high size, and then each byte and its 01. */
    LOW_SIZE_STEP = 2,
    HIGH_SIZE_STEP = 4,
    FIRST_DATA_STEP = 5,
};

static const char UPLOAD[] = "upload";

static const dw_command *row_of(uint8_t code)
{
    for (size_t i = 0; i < ORBITAL_COMMAND_COUNT; i++)
        if (dw_orbital_commands[i].code_size && (uint8_t)dw_orbital_commands[i].code[1] == code)
            return &dw_orbital_commands[i];
    return NULL;
}

static dw_scan handshake(size_t length, const char *text)
{
    return (dw_scan){.kind = DW_SCAN_IGNORED, .length = length, .text = text};
}

/* False once the byte is no longer the upload's. */
static bool follow_upload(dw_orbital_trace *trace, uint8_t byte)
{
    size_t step = trace->upload_step++;
    bool is_status = step < FIRST_DATA_STEP ? step % 2 == 1 : step % 2 == 0;

    if (step == LOW_SIZE_STEP)
        trace->upload_size = byte;
    if (step == HIGH_SIZE_STEP)
        trace->upload_size |= (size_t)byte << 8;
    /* A file starts with FF. A command in its place means that the panel had no room. */
    if (step == FIRST_DATA_STEP && byte == PREFIX) {
        trace->upload_step = 0;
        return false;
    }
    if (is_status && (byte != ORBITAL_CONFIRM || step == HIGH_SIZE_STEP + 2 * trace->upload_size))
        trace->upload_step = 0;
    return true;
}

static size_t write_length(dw_orbital_reading reading, const uint8_t *bytes)
{
    return ORBITAL_DIRECT_HEADER_BYTES + dw_orbital_area_bytes(dw_orbital_write_area(
                                             reading, bytes[2], bytes[3], bytes[4], bytes[5]));
}

static bool ends_well(const uint8_t *bytes, size_t size, size_t length)
{
    return length > ORBITAL_DIRECT_HEADER_BYTES &&
           (length == size ||
            (length + CODE_BYTES <= size && bytes[length] == PREFIX && row_of(bytes[length + 1])));
}

/* Unless it is stated, the reading is one that puts a command behind the data. 0 to wait. */
static size_t guess_write_length(dw_orbital *self, const uint8_t *bytes, size_t size, bool last)
{
    dw_orbital_reading *likely = &self->trace.likely_reading;

    if (self->stated_reading <= ORBITAL_INCLUSIVE)
        return write_length(self->stated_reading, bytes);
    if (!last && size < write_length(ORBITAL_INCLUSIVE, bytes) + CODE_BYTES)
        return 0;
    for (dw_orbital_reading reading = ORBITAL_EXCLUSIVE; reading <= ORBITAL_INCLUSIVE; reading++)
        if (!ends_well(bytes, size, write_length(*likely, bytes)) &&
            ends_well(bytes, size, write_length(reading, bytes)))
            *likely = reading;
    return write_length(*likely, bytes);
}

static dw_scan command(const uint8_t *bytes, size_t size, size_t length, uint8_t *body)
{
    /* The frame's bytes hold all of a long direct write, and its arguments the start. */
    size_t kept = length < DW_MAX_BODY_BYTES ? length : DW_MAX_BODY_BYTES;

    if (length == 0 || length > size)
        return (dw_scan){.kind = DW_SCAN_MORE};
    memcpy(body, bytes, kept);
    return (dw_scan){.kind = DW_SCAN_COMMAND, .length = length, .data = body, .size = kept};
}

static dw_scan read_direct_write(dw_orbital *self, const uint8_t *bytes, size_t size, bool last,
                                 uint8_t *body)
{
    uint8_t probe[ORBITAL_PROBE_BYTES];

    if (size < (last ? ORBITAL_DIRECT_HEADER_BYTES : sizeof probe))
        return (dw_scan){.kind = DW_SCAN_MORE};
    dw_orbital_make_probe(bytes[2], bytes[3], probe);
    if (size < sizeof probe || memcmp(bytes, probe, sizeof probe) != 0)
        return command(bytes, size, guess_write_length(self, bytes, size, last), body);
    self->trace.handshake = "measuring the direct write";
    return handshake(sizeof probe, self->trace.handshake);
}

static dw_scan read_text(const uint8_t *bytes, size_t size, bool last, uint8_t *body)
{
    size_t length = 0;

    while (length < size && length < ORBITAL_LONGEST_TEXT && bytes[length] != PREFIX &&
           bytes[length] != ORBITAL_FILLER)
        length++;
    return command(bytes, size, length == size && !last ? 0 : length, body);
}

static dw_scan unwrap(void *state, const uint8_t *bytes, size_t size, bool last,
                      uint8_t body[DW_MAX_BODY_BYTES])
{
    dw_orbital *self = state;
    const dw_command *row;
    dw_scan found;

    if (self->trace.upload_step && follow_upload(&self->trace, bytes[0]))
        return handshake(1, UPLOAD);
    if (bytes[0] == ORBITAL_FILLER)
        return handshake(1, "filler");
    self->trace.handshake = NULL;
    if (bytes[0] != PREFIX)
        return read_text(bytes, size, last, body);
    row = size < CODE_BYTES ? NULL : row_of(bytes[1]);
    if (!row)
        return command(bytes, size, CODE_BYTES, body);
    if (row == &dw_orbital_commands[ORBITAL_DIRECT_SCREEN_WRITE])
        return read_direct_write(self, bytes, size, last, body);

    found = command(bytes, size, (size_t)row->code_size + dw_fields_size(row->args).min_size, body);
    if (found.kind == DW_SCAN_COMMAND && row->run == dw_orbital_run_upload) {
        self->trace.upload_step = 1;
        self->trace.handshake = UPLOAD;
    }
    return found;
}

const dw_reader dw_orbital_reader = {.family = &dw_orbital_family, .unwrap = unwrap};
