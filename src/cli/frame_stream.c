#include "frame_stream.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_HEADER_BYTES = 64 * 1024, /* with its comments */
    MAGIC_BYTES = 2,
    NAME_BYTES = 64,
};

/* A header is read until it is whole, its bytes run out, or there is a complaint. */
typedef struct header {
    const uint8_t *bytes;
    size_t size, at;
    bool is_short;
    const char *complaint;
    uint32_t width, height;
    size_t frame_bytes; /* of the header and the pixels */
} header;

/* -1 once the reading has stopped. */
static int peek(header *from)
{
    from->is_short = !from->complaint && from->at == from->size;
    return from->complaint || from->is_short ? -1 : from->bytes[from->at];
}

static void complain(header *from, const char *complaint)
{
    if (!from->is_short && !from->complaint)
        from->complaint = complaint;
}

static void skip_comment(header *from)
{
    if (peek(from) == '#')
        while (peek(from) >= 0 && peek(from) != '\n' && peek(from) != '\r')
            from->at++;
}

static uint32_t take_number(header *from, uint32_t max, const char *complaint)
{
    uint32_t number = 0;

    for (skip_comment(from); isspace(peek(from)); skip_comment(from))
        from->at++;
    while (number <= max && isdigit(peek(from)))
        number = number * 10 + (uint32_t)(from->bytes[from->at++] - '0');
    if (number < 1 || number > max)
        complain(from, complaint);
    return number;
}

/* Returns the digit after the P. */
static int take_magic(header *from)
{
    int kind = -1;

    if (peek(from) == 'P') {
        from->at++;
        kind = peek(from);
    }
    if (kind >= '4' && kind <= '6')
        from->at++;
    else
        complain(from, "not a binary PPM, PGM or PBM picture, which starts with P6, P5 or P4");
    return kind;
}

/* One blank ends the header. A writer that ended the first line with CRLF ends this one so too. */
static void take_last_blank(header *from)
{
    skip_comment(from);
    if (!isspace(peek(from))) {
        complain(from, "expected a blank after the header");
        return;
    }
    bool has_crlf = memcmp(from->bytes + MAGIC_BYTES, "\r\n", 2) == 0;

    if (from->bytes[from->at++] == '\r' && has_crlf && peek(from) == '\n')
        from->at++;
}

static header read_header(const frame_stream *stream)
{
    header from = {.bytes = stream->bytes,
                   .size = stream->size < MAX_HEADER_BYTES ? stream->size : MAX_HEADER_BYTES};
    int kind = take_magic(&from);
    uint32_t max = 1;

    from.width = take_number(&from, DISPWIRE_IMAGE_MAX_SIDE, "its width must be 1 to 8192");
    from.height = take_number(&from, DISPWIRE_IMAGE_MAX_SIDE, "its height must be 1 to 8192");
    if (kind != '4')
        max = take_number(&from, UINT16_MAX, "its maximum sample must be 1 to 65535");
    take_last_blank(&from);
    if (from.is_short && from.size == MAX_HEADER_BYTES)
        from.complaint = "its header has more than 64 KiB";
    if (from.is_short || from.complaint)
        return from;

    size_t pixel_bytes = (kind == '6' ? 3U : 1U) * (max > UINT8_MAX ? 2U : 1U);
    size_t row_bytes = kind == '4' ? (from.width + 7) / 8 : from.width * pixel_bytes;

    from.frame_bytes = from.at + row_bytes * from.height;
    if (from.frame_bytes > DISPWIRE_ASSETS_MAX_IMAGE_BYTES)
        from.complaint = "it has more than 272 MiB";
    return from;
}

static void drop(frame_stream *stream, size_t count)
{
    stream->size -= count;
    if (count > 0)
        memmove(stream->bytes, stream->bytes + count, stream->size);
}

/* Some writers end each picture with a new line. */
static void drop_blanks(frame_stream *stream)
{
    size_t count = 0;

    while (count < stream->size && isspace(stream->bytes[count]))
        count++;
    drop(stream, count);
}

cli_result frame_stream_get_room(frame_stream *stream, uint8_t **room, size_t *room_size)
{
    if (stream->size == stream->capacity) {
        size_t frame_bytes = read_header(stream).frame_bytes;
        size_t capacity =
            frame_bytes > stream->size ? frame_bytes : stream->size + MAX_HEADER_BYTES;
        uint8_t *bytes = realloc(stream->bytes, capacity);

        if (!bytes)
            return cli_fail(CLI_FAILED, "out of memory");
        stream->bytes = bytes;
        stream->capacity = capacity;
    }
    *room = stream->bytes + stream->size;
    *room_size = stream->capacity - stream->size;
    return CLI_OK;
}

static cli_result check(const frame_stream *stream, const header *found, const char *name,
                        bool ended)
{
    if (found->complaint)
        return cli_fail(CLI_FAILED, "%s: %s", name, found->complaint);
    if (found->is_short)
        return ended ? cli_fail(CLI_FAILED, "%s: cut off inside its header", name) : CLI_OK;
    if (stream->width > 0 &&
        (found->width != (uint32_t)stream->width || found->height != (uint32_t)stream->height))
        return cli_fail(CLI_FAILED,
                        "%s: its size is %" PRIu32 "x%" PRIu32
                        ", but the panel is %dx%d; --fit scales frames",
                        name, found->width, found->height, stream->width, stream->height);
    if (ended && stream->size < found->frame_bytes)
        return cli_fail(CLI_FAILED, "%s: cut off after %zu of its %zu bytes", name, stream->size,
                        found->frame_bytes);
    return CLI_OK;
}

cli_result frame_stream_take(frame_stream *stream, dispwire_assets *assets, bool ended,
                             dispwire_image **frame)
{
    char name[NAME_BYTES];

    *frame = NULL;
    drop_blanks(stream);
    if (stream->size == 0)
        return CLI_OK;
    header found = read_header(stream);

    snprintf(name, sizeof name, "frame %" PRIu64 " of standard input", stream->frames + 1);
    CLI_TRY(check(stream, &found, name, ended));
    if (found.is_short || stream->size < found.frame_bytes)
        return CLI_OK;
    if (dispwire_assets_decode_image(assets, name, stream->bytes, found.frame_bytes, DISPWIRE_WHITE,
                                     frame) != DISPWIRE_OK)
        return cli_fail(CLI_FAILED, "%s", dispwire_assets_error_message(assets));
    drop(stream, found.frame_bytes);
    stream->frames++;
    return CLI_OK;
}

void frame_stream_free(frame_stream *stream)
{
    free(stream->bytes);
}
