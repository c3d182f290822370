/*
 * Cuts two streams into frames. A stream is read only when its buffer is full or the other one
 * speaks, so what a family sees never depends on how the bytes were fed.
 */
#include "inspect/decoder.h"

#include "base/util.h"
#include "config.h"
#include "core/handle.h"
#include "inspect/format.h"
#include "inspect/match.h"
#include "inspect/reader.h"
#include "open/open.h"
#include <stdlib.h>
#include <string.h>

enum {
    LOOKAHEAD_BYTES = DW_MAX_WIRE_BYTES,
    STREAM_BYTES = 2 * LOOKAHEAD_BYTES,
};

#define DECLARE(name) extern const dw_reader dw_##name##_reader;
#define ROW(name) &dw_##name##_reader,

DW_FAMILIES(DECLARE)

static const dw_reader *const READERS[] = {DW_FAMILIES(ROW) NULL};

static const dw_reader *reader_of(const dw_family *family)
{
    const dw_reader *const *reader = READERS;

    while (*reader && (*reader)->family != family)
        reader++;
    return *reader;
}

typedef enum urgency {
    BUFFER_FULL, /* more follows at once */
    TURN_ENDED,  /* the other side speaks, perhaps in the middle of a frame */
    LINE_QUIET,
} urgency;

typedef struct stream {
    uint8_t bytes[STREAM_BYTES];
    size_t size;
} stream;

struct dispwire_decoder {
    dw_matcher matcher;
    dispwire_frame_fn callback; /* null if the decoder could not be made */
    void *context;
    stream streams[2];
    dispwire_direction turn;

    /* Noise, damage or filler is held, to be reported in one piece with what continues it. */
    dispwire_frame held;
    uint8_t held_bytes[STREAM_BYTES];

    uint8_t body[DW_MAX_BODY_BYTES];
    char text[DISPWIRE_REPLY_CAPACITY];
};

static void release(dispwire_decoder *self)
{
    if (self->held.size)
        self->callback(self->context, &self->held);
    self->held.size = 0;
}

static void hold(dispwire_decoder *self, const dispwire_frame *frame)
{
    dispwire_frame *held = &self->held;
    bool continues = frame->kind == DISPWIRE_FRAME_NOISE
                         ? held->kind != DISPWIRE_FRAME_HANDSHAKE
                         : frame->kind == DISPWIRE_FRAME_HANDSHAKE && held->kind == frame->kind &&
                               held->text == frame->text;

    if (!held->size || !continues || held->direction != frame->direction ||
        held->size + frame->size > sizeof self->held_bytes) {
        release(self);
        *held = *frame;
        held->bytes = self->held_bytes;
        held->size = 0;
    }
    memcpy(self->held_bytes + held->size, frame->bytes, frame->size);
    held->size += frame->size;
}

static dispwire_frame_kind kind_of(dw_scan_kind kind)
{
    switch (kind) {
    case DW_SCAN_COMMAND:
        return DISPWIRE_FRAME_COMMAND;
    case DW_SCAN_REPLY:
        return DISPWIRE_FRAME_REPLY;
    case DW_SCAN_REFUSAL:
    case DW_SCAN_FAULT:
        return DISPWIRE_FRAME_REFUSAL;
    case DW_SCAN_EVENT:
        return DISPWIRE_FRAME_EVENT;
    case DW_SCAN_IGNORED:
        return DISPWIRE_FRAME_HANDSHAKE;
    case DW_SCAN_DAMAGED:
        return DISPWIRE_FRAME_DAMAGE;
    default:
        return DISPWIRE_FRAME_NOISE;
    }
}

static const char *describe(dispwire_decoder *self, const dw_match *found)
{
    const dispwire_display *display = self->matcher.display;
    const dw_reader *reader = reader_of(display->family);
    const dw_command *row = found->command;
    const dw_scan *scan = &found->scan;
    dw_writer out = dw_writer_on(self->text, sizeof self->text);
    bool sent = scan->kind == DW_SCAN_COMMAND;
    const dw_field *fields = !row ? NULL : sent ? row->args : row->reply;
    size_t skipped = row && sent ? row->code_size : 0;
    dw_values values;

    if (scan->kind == DW_SCAN_EVENT && reader->describe) {
        dw_error words = {""};

        reader->describe(display->state, scan, &words);
        dw_write(&out, "%s", words.message);
    } else if (!sent && scan->kind != DW_SCAN_REPLY && scan->kind != DW_SCAN_EVENT) {
        return scan->text ? scan->text : "";
    } else if (row && scan->data &&
               dw_fields_decode(fields, scan->data + skipped, scan->size - skipped, &values)) {
        dw_write_values(&out, fields, &values, display->family->charset, DISPWIRE_NOTATION_PLAIN);
    } else if (scan->size) {
        dw_write(&out, "data=");
        dw_write_hex(&out, scan->data, scan->size);
    }
    return self->text;
}

static void report(dispwire_decoder *self, dispwire_direction direction, const uint8_t *bytes,
                   const dw_match *found)
{
    const dw_command *row = found->command;
    dispwire_frame frame = {
        .kind = kind_of(found->scan.kind),
        .direction = direction,
        .command = row ? (int)(row - self->matcher.display->family->commands) : -1,
        .name = row ? row->name : "",
        .text = describe(self, found),
        .bytes = bytes,
        .size = found->scan.length,
    };

    if (frame.kind >= DISPWIRE_FRAME_HANDSHAKE) {
        hold(self, &frame);
    } else {
        release(self);
        self->callback(self->context, &frame);
    }
}

static dw_match read_sent(dispwire_decoder *self, const uint8_t *bytes, size_t size, urgency need)
{
    const dispwire_display *display = self->matcher.display;
    const dw_reader *reader = reader_of(display->family);
    dw_match found = {reader->unwrap(display->state, bytes, size, need == LINE_QUIET, self->body),
                      NULL};
    /* Text may have no end but the panel's turn; a command may go on after it. */
    bool tentative = found.scan.kind == DW_SCAN_MORE && need == TURN_ENDED;
    dw_values args = {0};

    if (tentative)
        found.scan = reader->unwrap(display->state, bytes, size, true, self->body);
    if (found.scan.kind == DW_SCAN_COMMAND) {
        found.scan.data = self->body;
        found.command = dw_match_command(&self->matcher, self->body, found.scan.size, &args);
    }
    if (tentative && !found.command && found.scan.kind != DW_SCAN_IGNORED)
        found.scan.kind = DW_SCAN_MORE;
    if (found.scan.kind == DW_SCAN_COMMAND)
        dw_match_sent(&self->matcher, found.command, &args, found.scan.length);
    return found;
}

static void read_stream(dispwire_decoder *self, dispwire_direction direction, urgency need)
{
    stream *input = &self->streams[direction];
    size_t kept = need == BUFFER_FULL ? LOOKAHEAD_BYTES : 0;
    size_t done = 0;

    while (input->size - done > kept) {
        const uint8_t *bytes = input->bytes + done;
        size_t size = input->size - done;
        urgency now = size > LOOKAHEAD_BYTES ? LINE_QUIET : need; /* no frame is longer */
        dw_match found = direction == DISPWIRE_SENT
                             ? read_sent(self, bytes, size, now)
                             : dw_match_received(&self->matcher, bytes, size, now == LINE_QUIET);

        if (found.scan.kind == DW_SCAN_MORE) {
            if (now != LINE_QUIET)
                break;
            found.scan = dw_scan_byte(DW_SCAN_DAMAGED, "a cut-off frame");
        }
        report(self, direction, bytes, &found);
        done += found.scan.length;
    }
    input->size -= done;
    memmove(input->bytes, input->bytes + done, input->size);
}

dispwire_status dispwire_decoder_feed(dispwire_decoder *decoder, dispwire_direction direction,
                                      const uint8_t *bytes, size_t size)
{
    if (!decoder || !decoder->callback || (size && !bytes) ||
        (direction != DISPWIRE_SENT && direction != DISPWIRE_RECEIVED))
        return DISPWIRE_ERROR_ARGUMENT;
    if (size && direction != decoder->turn) {
        read_stream(decoder, decoder->turn, TURN_ENDED);
        release(decoder);
        decoder->turn = direction;
    }
    for (size_t i = 0; i < size; i++) {
        stream *input = &decoder->streams[direction];

        input->bytes[input->size++] = bytes[i];
        if (input->size == sizeof input->bytes)
            read_stream(decoder, direction, BUFFER_FULL);
    }
    return DISPWIRE_OK;
}

dispwire_status dispwire_decoder_flush(dispwire_decoder *decoder)
{
    if (!decoder || !decoder->callback)
        return DISPWIRE_ERROR_ARGUMENT;
    read_stream(decoder, decoder->turn == DISPWIRE_SENT ? DISPWIRE_RECEIVED : DISPWIRE_SENT,
                LINE_QUIET);
    read_stream(decoder, decoder->turn, LINE_QUIET);
    release(decoder);
    return DISPWIRE_OK;
}

static dispwire_status configure(dispwire_display *display, const char *text)
{
    const dw_family *family;
    dw_spec spec;

    DW_TRY(dw_find_family(text, &display->error, &spec, &family));
    if (!reader_of(family))
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED, "%s traces cannot be read",
                       family->name);
    DW_TRY(dw_display_configure(display, family, &spec));
    return *spec.target ? spec.status : dw_spec_finish(&spec);
}

dispwire_status dispwire_decoder_new(const char *spec, dispwire_frame_fn callback, void *context,
                                     dispwire_decoder **decoder)
{
    dispwire_display *display;

    if (!decoder)
        return DISPWIRE_ERROR_ARGUMENT;
    display = dw_display_new();
    *decoder = display ? calloc(1, sizeof **decoder) : NULL;
    if (!*decoder) {
        dispwire_close(display);
        return DISPWIRE_ERROR_NO_MEMORY;
    }
    (*decoder)->matcher.display = display;
    if (!callback)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "the callback is null");
    DW_TRY(configure(display, spec));
    (*decoder)->callback = callback;
    (*decoder)->context = context;
    return DISPWIRE_OK;
}

void dispwire_decoder_free(dispwire_decoder *decoder)
{
    dispwire_close(dw_decoder_display(decoder));
    free(decoder);
}

dispwire_display *dw_decoder_display(const dispwire_decoder *decoder)
{
    return decoder ? decoder->matcher.display : NULL;
}

const char *dispwire_decoder_error_message(const dispwire_decoder *decoder)
{
    return dispwire_error_message(dw_decoder_display(decoder));
}

const char *dispwire_frame_kind_name(dispwire_frame_kind kind)
{
    static const char *const names[] = {"command",   "reply", "refusal", "event",
                                        "handshake", "noise", "damage"};

    return (size_t)kind < DW_COUNT(names) ? names[kind] : "unknown";
}
