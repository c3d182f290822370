#include "orbital/codec.h"
#include "orbital/driver.h"
#include <string.h>

/* Text has no prefix, so FE is part of each command's code. */
static size_t wrap(const void *settings, const uint8_t *body, size_t size, uint8_t *wire)
{
    (void)settings;
    memcpy(wire, body, size);
    return size;
}

static bool begins_answer(uint8_t byte, const dw_expect *expect)
{
    if (!expect || expect->max_size == 0)
        return false;
    if (expect->key & ORBITAL_KEY_EXACTLY)
        return byte == (uint8_t)expect->key;
    return !(expect->key & ORBITAL_KEY_NOT_FLOW) || !dw_orbital_is_flow_byte(byte);
}

static dw_scan scan(const void *settings, const uint8_t *bytes, size_t size,
                    const dw_expect *expect)
{
    const dw_orbital *self = settings;

    if (self && self->trace.handshake)
        return dw_scan_byte(DW_SCAN_IGNORED, self->trace.handshake);
    if (!begins_answer(bytes[0], expect)) {
        if (dw_orbital_is_flow_byte(bytes[0]))
            return (dw_scan){.kind = DW_SCAN_IGNORED,
                             .length = 1,
                             .text =
                                 bytes[0] == ORBITAL_ALMOST_FULL ? "almost full" : "almost empty"};
        return (dw_scan){.kind = DW_SCAN_STRAY, .length = 1, .data = bytes, .size = 1};
    }
    if (size < expect->max_size)
        return (dw_scan){.kind = DW_SCAN_MORE};
    return (dw_scan){
        .kind = DW_SCAN_REPLY, .length = expect->max_size, .data = bytes, .size = expect->max_size};
}

const dw_codec dw_orbital_codec = {.wrap = wrap, .scan = scan};
