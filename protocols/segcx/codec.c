#include "segcx/codec.h"

#include "base/util.h"
#include <string.h>

enum {
    ACK = 0x06,
    NAK = 0x15,
    REPLY_HEADER_BYTES = 2,
};

static size_t wrap(const void *settings, const uint8_t *body, size_t size, uint8_t *wire)
{
    size_t end = SEGCX_COMMAND_HEADER_BYTES + size;

    wire[0] = ((const dw_segcx_settings *)settings)->id;
    dw_put_be16(wire + 1, (unsigned)size);
    memcpy(wire + SEGCX_COMMAND_HEADER_BYTES, body, size);
    wire[end] = dw_sum8(wire, end);
    return end + 1;
}

/* The length of the reply with data that starts here, or 0 if it has not all come. */
static size_t whole_length(const uint8_t *bytes, size_t size)
{
    if (size < REPLY_HEADER_BYTES)
        return 0;
    size_t length = REPLY_HEADER_BYTES + (size_t)bytes[1] + 1;

    return length <= size ? length : 0;
}

static bool is_sound(const uint8_t *bytes, size_t length)
{
    return length > 0 && dw_sum8(bytes, length - 1) == bytes[length - 1];
}

static dw_scan scan_data(const uint8_t *bytes, size_t size, const dw_expect *expect)
{
    size_t length = whole_length(bytes, size);

    if (length == 0)
        return (dw_scan){.kind = DW_SCAN_MORE};
    if (!is_sound(bytes, length)) {
        /* Only as far as an ACK: a data byte that equals NAK must not pass for a refusal. */
        const uint8_t *inner = memchr(bytes + 1, ACK, length - 1);

        return (dw_scan){.kind = DW_SCAN_DAMAGED,
                         .length = inner ? (size_t)(inner - bytes) : length,
                         .text = "bad checksum"};
    }
    bool fits = bytes[1] >= expect->min_size && bytes[1] <= expect->max_size;

    return (dw_scan){.kind = fits ? DW_SCAN_REPLY : DW_SCAN_STRAY,
                     .length = length,
                     .data = bytes + REPLY_HEADER_BYTES,
                     .size = bytes[1]};
}

static dw_scan scan(const void *settings, const uint8_t *bytes, size_t size,
                    const dw_expect *expect)
{
    (void)settings;
    if (bytes[0] != ACK && bytes[0] != NAK)
        return dw_scan_byte(DW_SCAN_NOISE, NULL);

    bool data_due = expect && expect->max_size > 0;

    if (bytes[0] == ACK && data_due)
        return scan_data(bytes, size, expect);

    /* This byte may be all there is, so nothing waits for data: it counts only if it is here. */
    size_t length = whole_length(bytes, size);
    bool has_data = is_sound(bytes, length);

    if (!has_data)
        length = 1;
    if (!expect || (has_data && !data_due))
        return (dw_scan){.kind = DW_SCAN_STRAY, .length = length};
    if (bytes[0] == NAK)
        return (dw_scan){.kind = DW_SCAN_REFUSAL, .length = length, .text = "NAK"};
    return (dw_scan){.kind = DW_SCAN_REPLY, .length = length, .data = bytes};
}

const dw_codec dw_segcx_codec = {.wrap = wrap, .scan = scan};
