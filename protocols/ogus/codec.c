#include "ogus/codec.h"

#include "base/util.h"
#include <string.h>

enum {
    PREFIX_BYTES = 3, /* header and length */
    CRC_BYTES = 2,
    FIRST_CODE = 0x80,
    LAST_CODE = 0x84,
    VERDICT_BYTES = 2, /* the command, and whether its CRC was right */
    VERDICT_GOOD = 0xFF,
};

static uint16_t crc16_modbus(const uint8_t *bytes, size_t size)
{
    unsigned crc = 0xFFFF;

    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc & 1 ? crc >> 1 ^ 0xA001 : crc >> 1;
    }
    return (uint16_t)crc;
}

static size_t wrap(const void *settings, const uint8_t *body, size_t size, uint8_t *wire)
{
    const ogus_framing *framing = settings;
    size_t end = PREFIX_BYTES + size;

    dw_put_be16(wire, framing->header);
    memcpy(wire + PREFIX_BYTES, body, size);
    if (framing->crc) {
        uint16_t crc = crc16_modbus(body, size);

        wire[end++] = (uint8_t)crc;
        wire[end++] = (uint8_t)(crc >> 8);
    }
    wire[2] = (uint8_t)(end - PREFIX_BYTES);
    return end;
}

static dw_scan damaged(const char *text)
{
    return dw_scan_byte(DW_SCAN_DAMAGED, text);
}

/* Where a read's reply has its count, which the values follow. */
static size_t count_offset(uint8_t code)
{
    return code == OGUS_READ_VARIABLES_CODE ? 3 : 2;
}

static bool is_read(uint8_t code)
{
    return code == OGUS_READ_REGISTERS_CODE || code == OGUS_READ_VARIABLES_CODE;
}

/* Judged as soon as the count is there, so that a wrong length holds up no later frame. */
static bool length_is_possible(const uint8_t *body, size_t size, size_t available)
{
    size_t at = count_offset(body[0]);
    size_t unit = body[0] == OGUS_READ_VARIABLES_CODE ? 2 : 1;

    if (!is_read(body[0]))
        return size == sizeof("\x82OK") - 1;
    return size > at && (available <= at || size == at + 1 + unit * body[at]);
}

static dw_scan_kind classify_read(const uint8_t *body, const dw_expect *expect)
{
    bool variables = body[0] == OGUS_READ_VARIABLES_CODE;
    unsigned address = variables ? dw_get_be16(body + 1) : body[1];

    if (expect && expect->key == ogus_read_key(body[0], address, body[count_offset(body[0])]))
        return DW_SCAN_REPLY;
    return variables ? DW_SCAN_EVENT : DW_SCAN_STRAY;
}

static bool is_noise(const ogus_framing *framing, const uint8_t *bytes, size_t size)
{
    return bytes[0] != framing->header >> 8 || (size > 1 && dw_get_be16(bytes) != framing->header);
}

static dw_scan scan(const void *settings, const uint8_t *bytes, size_t size,
                    const dw_expect *expect)
{
    const ogus_framing *framing = settings;
    const dw_scan more = {.kind = DW_SCAN_MORE};
    size_t trailer = framing->crc ? CRC_BYTES : 0;

    if (is_noise(framing, bytes, size))
        return dw_scan_byte(DW_SCAN_NOISE, NULL);
    if (size <= PREFIX_BYTES)
        return more;

    const uint8_t *body = bytes + PREFIX_BYTES;
    size_t length = bytes[2];
    /* The manual's verdict frame leaves its CRC out of the length, unlike every other frame. */
    bool verdict = framing->crc && (length == VERDICT_BYTES || length == VERDICT_BYTES + trailer);

    if (body[0] < FIRST_CODE || body[0] > LAST_CODE)
        return damaged("unknown command");
    if (!verdict &&
        (length < trailer || !length_is_possible(body, length - trailer, size - PREFIX_BYTES)))
        return damaged("bad length");

    size_t body_size = verdict ? VERDICT_BYTES : length - trailer;
    dw_scan found = {DW_SCAN_IGNORED, PREFIX_BYTES + body_size + trailer, body + 1, body_size - 1,
                     NULL};

    if (size < found.length)
        return more;
    if (framing->crc && crc16_modbus(body, body_size + CRC_BYTES) != 0)
        return damaged("bad CRC");
    if (verdict && body[1] != VERDICT_GOOD) {
        found.kind = DW_SCAN_FAULT;
        found.text = "the panel received a bad CRC";
    } else if (verdict) {
        found.kind = DW_SCAN_EVENT;
        found.data = body;
    } else if (is_read(body[0])) {
        found.kind = classify_read(body, expect);
    } else if (memcmp(body + 1, "OK", 2) != 0) {
        return damaged("unknown reply");
    }
    return found;
}

const dw_codec dw_ogus_codec = {wrap, scan};

dw_scan dw_ogus_unwrap(void *settings, const uint8_t *bytes, size_t size, bool last,
                       uint8_t body[DW_MAX_BODY_BYTES])
{
    const ogus_framing *framing = settings;
    size_t trailer = framing->crc ? CRC_BYTES : 0;

    if (is_noise(framing, bytes, size))
        return dw_scan_byte(DW_SCAN_NOISE, NULL);
    if (size < PREFIX_BYTES || size < PREFIX_BYTES + (size_t)bytes[2])
        return last ? damaged("a cut-off frame") : (dw_scan){.kind = DW_SCAN_MORE};

    size_t length = bytes[2];

    if (length <= trailer)
        return damaged("bad length");
    if (framing->crc && crc16_modbus(bytes + PREFIX_BYTES, length) != 0)
        return damaged("bad CRC");
    memcpy(body, bytes + PREFIX_BYTES, length - trailer);
    return (dw_scan){DW_SCAN_COMMAND, PREFIX_BYTES + length, body, length - trailer, NULL};
}
