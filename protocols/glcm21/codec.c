#include "glcm21/codec.h"

#include "base/util.h"
#include <string.h>

enum {
    ACK = 0x06,
    NAK = 0x15,
    NAK_BYTES = 3,
    ACK_HEADER_BYTES = 3,
    COMMAND_HEADER_BYTES = 2,
    LONGEST_BODY_BYTES = 0x85,
    LONGEST_DATA_BYTES = GLCM21_INFO_BYTES,
};

static size_t wrap(const void *settings, const uint8_t *body, size_t size, uint8_t *wire)
{
    const dw_glcm21_settings *panel = settings;

    wire[0] = panel->id;
    wire[1] = (uint8_t)size;
    memcpy(wire + 2, body, size);
    wire[size + 2] = dw_sum8(wire, size + 2);
    return size + 3;
}

static dw_scan noise(uint8_t id, const uint8_t *bytes, size_t size)
{
    size_t length = 1;

    while (length < size && bytes[length] != id)
        length++;
    return (dw_scan){.kind = DW_SCAN_NOISE, .length = length};
}

static dw_scan damage(const char *text)
{
    return dw_scan_byte(DW_SCAN_DAMAGED, text);
}

static dw_scan refusal(const dw_expect *expect)
{
    bool awaited = expect && expect->key != GLCM21_NEVER_REFUSED;

    return (dw_scan){.kind = awaited ? DW_SCAN_REFUSAL : DW_SCAN_STRAY,
                     .length = NAK_BYTES,
                     .text = "NAK: unknown command, wrong length or invalid argument"};
}

/* A reply does not name its command, so its size is all there is to go by. */
static dw_scan_kind classify(size_t size, const dw_expect *expect)
{
    if (expect && size >= expect->min_size && size <= expect->max_size)
        return DW_SCAN_REPLY;
    return size == GLCM21_TOUCH_BYTES ? DW_SCAN_EVENT : DW_SCAN_STRAY;
}

static dw_scan scan(const void *settings, const uint8_t *bytes, size_t size,
                    const dw_expect *expect)
{
    const dw_glcm21_settings *panel = settings;
    const dw_scan more = {.kind = DW_SCAN_MORE};

    if (bytes[0] != panel->id || (size > 1 && bytes[1] != ACK && bytes[1] != NAK))
        return noise(panel->id, bytes, size);
    if (size < ACK_HEADER_BYTES)
        return more;
    if (bytes[1] == NAK)
        return bytes[2] == dw_sum8(bytes, 2) ? refusal(expect) : damage("bad checksum");

    size_t data_size = bytes[2];
    size_t summed = ACK_HEADER_BYTES + data_size;

    if (data_size > LONGEST_DATA_BYTES)
        return damage("bad length");
    if (size <= summed)
        return more;
    if (bytes[summed] != dw_sum8(bytes, summed))
        return damage("bad checksum");
    return (dw_scan){.kind = classify(data_size, expect),
                     .length = summed + 1,
                     .data = bytes + ACK_HEADER_BYTES,
                     .size = data_size};
}

dw_scan dw_glcm21_unwrap(void *settings, const uint8_t *bytes, size_t size, bool last,
                         uint8_t body[DW_MAX_BODY_BYTES])
{
    dw_glcm21_settings *panel = settings;
    const dw_scan stray = {.kind = DW_SCAN_NOISE, .length = 1};
    bool addressed = bytes[0] == panel->id;
    size_t body_size = size > 1 ? bytes[1] : 1;
    size_t summed = COMMAND_HEADER_BYTES + body_size;

    if (body_size == 0 || body_size > LONGEST_BODY_BYTES)
        return addressed ? damage("bad length") : stray;
    if (size <= summed)
        return addressed || !last ? (dw_scan){.kind = DW_SCAN_MORE} : stray;
    if (bytes[summed] != dw_sum8(bytes, summed))
        return addressed ? damage("bad checksum") : stray;
    panel->id = bytes[0];
    memcpy(body, bytes + COMMAND_HEADER_BYTES, body_size);
    return (dw_scan){
        .kind = DW_SCAN_COMMAND, .length = summed + 1, .data = body, .size = body_size};
}

const dw_codec dw_glcm21_codec = {.wrap = wrap, .scan = scan};
