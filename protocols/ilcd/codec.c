#include "ilcd/codec.h"

#include <string.h>

enum {
    ACK = 0x06,
    EEPROM_ERROR = 0x10,
    XON = 0x11,
    XOFF = 0x13,
    NACK = 0x15,
    OVERRUN = 0x19,
    NOTICE_BYTES = 2,
    KEY_REPORT_BYTES = 3,
    TOUCH_REPORT_BYTES = 7,
};

static size_t wrap(const void *settings, const uint8_t *body, size_t size, uint8_t *wire)
{
    size_t length = 0;

    (void)settings;
    wire[length++] = ILCD_INTRODUCER;
    for (size_t i = 0; i < size; i++) {
        if (body[i] == ILCD_INTRODUCER)
            wire[length++] = ILCD_INTRODUCER;
        wire[length++] = body[i];
    }
    return length;
}

static dw_scan more(void)
{
    return (dw_scan){.kind = DW_SCAN_MORE};
}

static dw_scan reply(const uint8_t *bytes, size_t data_size)
{
    return (dw_scan){
        .kind = DW_SCAN_REPLY, .length = data_size + 2, .data = bytes + 1, .size = data_size};
}

static dw_scan scan_counted(const uint8_t *bytes, size_t size, size_t count)
{
    if (count == 0)
        return dw_scan_byte(DW_SCAN_REPLY, NULL);
    if (size < count + 2)
        return more();
    if (bytes[count + 1] != ACK)
        return dw_scan_byte(DW_SCAN_DAMAGED, "reply without its closing ACK");
    return reply(bytes, count);
}

static bool names_a_controller(const uint8_t *text, size_t size)
{
    for (size_t i = 0; i + 3 <= size; i++)
        if (memcmp(text + i, "DPC", 3) == 0)
            return true;
    return false;
}

/* If no fitting text follows the ACK, it was a late one, and the reply may begin right after it. */
static dw_scan scan_text(const uint8_t *bytes, size_t size, const dw_expect *expect)
{
    const uint8_t *text = bytes + 1;
    size_t count = 0;

    while (count + 1 < size && text[count] >= ' ')
        count++;
    if (count > expect->max_size)
        return dw_scan_byte(DW_SCAN_STRAY, NULL);
    if (count + 1 == size)
        return more();
    if (text[count] != ACK || count < expect->min_size ||
        (expect->key == ILCD_REPLY_NAME && !names_a_controller(text, count)))
        return dw_scan_byte(DW_SCAN_STRAY, NULL);
    return reply(bytes, count);
}

static dw_scan scan_report(const uint8_t *bytes, size_t size, size_t length)
{
    if (size < length)
        return more();
    if (bytes[length - 1] != ACK)
        return dw_scan_byte(DW_SCAN_NOISE, NULL);
    return (dw_scan){.kind = DW_SCAN_EVENT, .length = length, .data = bytes, .size = length - 1};
}

/* Coordinates lie within 1280 of a field's corner, so their high byte is never an ACK. */
static bool begins_coordinate(uint8_t byte)
{
    return byte <= 0x04 || byte >= 0xFB;
}

static dw_scan scan_key_or_touch(const uint8_t *bytes, size_t size)
{
    if (size < KEY_REPORT_BYTES)
        return more();
    if (bytes[2] == ACK && bytes[0] != ILCD_TAG_MOVE)
        return scan_report(bytes, size, KEY_REPORT_BYTES);
    if (!begins_coordinate(bytes[2]) || (size > 4 && !begins_coordinate(bytes[4])))
        return dw_scan_byte(DW_SCAN_NOISE, NULL);
    return scan_report(bytes, size, TOUCH_REPORT_BYTES);
}

static dw_scan scan_terminal(const uint8_t *bytes)
{
    if (bytes[0] == XON || bytes[0] == XOFF)
        return dw_scan_byte(DW_SCAN_IGNORED, "flow control");
    return (dw_scan){.kind = DW_SCAN_EVENT, .length = 1, .data = bytes, .size = 1};
}

static dw_scan scan(const void *settings, const uint8_t *bytes, size_t size,
                    const dw_expect *expect)
{
    const ilcd_wire *wire = settings;

    if (wire && wire->terminal && bytes[0] != ACK && bytes[0] != OVERRUN)
        return scan_terminal(bytes);
    switch (bytes[0]) {
    case ACK:
        if (wire && wire->holding)
            return scan_report(bytes, size, 1);
        if (!expect)
            return dw_scan_byte(DW_SCAN_STRAY, NULL);
        if (expect->key == ILCD_REPLY_COUNTED)
            return scan_counted(bytes, size, expect->max_size);
        return scan_text(bytes, size, expect);
    case NACK:
    case EEPROM_ERROR:
        if (!expect || expect->key == ILCD_REPLY_NAME)
            return dw_scan_byte(DW_SCAN_STRAY, NULL);
        return dw_scan_byte(DW_SCAN_REFUSAL, bytes[0] == NACK ? "NACK" : "EEPROM write error");
    case OVERRUN:
        return dw_scan_byte(DW_SCAN_FAULT, "input buffer overflow");
    case ILCD_TAG_PRESS:
    case ILCD_TAG_RELEASE:
    case ILCD_TAG_MOVE:
        return scan_key_or_touch(bytes, size);
    case ILCD_TAG_STARTUP:
    case ILCD_TAG_POWER_KEY:
    case ILCD_TAG_CALIBRATED:
        return scan_report(bytes, size, NOTICE_BYTES);
    default:
        return dw_scan_byte(DW_SCAN_NOISE, NULL);
    }
}

const dw_codec dw_ilcd_codec = {.wrap = wrap, .scan = scan};
