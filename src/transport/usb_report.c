#include "transport/usb_report.h"

#include <string.h>

/* An item's first byte, less the two bits that give its size: HID 1.11, section 6.2.2. */
enum {
    ITEM_INPUT = 0x80,
    ITEM_OUTPUT = 0x90,
    ITEM_REPORT_SIZE = 0x74,
    ITEM_REPORT_ID = 0x84,
    ITEM_REPORT_COUNT = 0x94,
    ITEM_PUSH = 0xA4,
    ITEM_POP = 0xB4,
    ITEM_SIZE_MASK = 0x03,
    LONG_ITEM = 0xFE,
    MOST_PUSHES = 8,
};

typedef struct globals {
    uint32_t bits, count;
    uint8_t id;
} globals;

typedef struct tally {
    uint64_t bits;
    uint8_t id;
} tally;

typedef struct parser {
    globals stack[MOST_PUSHES + 1];
    size_t depth;
    tally input, output;
} parser;

static void add_field(tally *report, const globals *field)
{
    uint64_t bits = (uint64_t)field->bits * field->count;

    if (report->bits == 0)
        report->id = field->id;
    if (report->id == field->id)
        report->bits += bits < UINT32_MAX ? bits : UINT32_MAX;
}

static bool take_item(parser *state, int item, uint32_t value)
{
    globals *current = &state->stack[state->depth];

    switch (item) {
    case ITEM_INPUT:
        add_field(&state->input, current);
        break;
    case ITEM_OUTPUT:
        add_field(&state->output, current);
        break;
    case ITEM_REPORT_SIZE:
        current->bits = value;
        break;
    case ITEM_REPORT_COUNT:
        current->count = value;
        break;
    case ITEM_REPORT_ID:
        current->id = (uint8_t)value;
        break;
    case ITEM_PUSH:
        if (state->depth == MOST_PUSHES)
            return false;
        state->stack[++state->depth] = *current;
        break;
    case ITEM_POP:
        return state->depth-- > 0;
    default:
        break;
    }
    return true;
}

static bool conclude(tally found, dw_report *report)
{
    uint64_t bytes = (found.bits + 7) / 8;
    uint64_t size = bytes + (found.id != 0);

    *report = (dw_report){found.id, (size_t)size};
    return bytes >= DW_REPORT_MIN_BYTES && size <= DW_REPORT_MAX_BYTES;
}

bool dw_report_parse(const uint8_t *descriptor, size_t size, dw_report *input, dw_report *output)
{
    static const uint8_t data_sizes[] = {0, 1, 2, 4};
    parser state = {0};

    for (size_t at = 0; at < size;) {
        uint8_t first = descriptor[at++];
        size_t length = data_sizes[first & ITEM_SIZE_MASK];
        uint32_t value = 0;

        if (first == LONG_ITEM && at < size)
            length += descriptor[at];
        if (length > size - at)
            return false;
        for (size_t i = length; i > 0; i--)
            value = value << 8 | descriptor[at + i - 1];
        at += length;
        if (!take_item(&state, first & ~ITEM_SIZE_MASK, value))
            return false;
    }
    return conclude(state.input, input) && conclude(state.output, output);
}

static size_t header_size(dw_report report, dw_framing framing)
{
    return (size_t)(report.id != 0) + (framing == DW_FRAMING_LENGTH);
}

size_t dw_report_pack(dw_report report, dw_framing framing, const uint8_t *bytes, size_t size,
                      uint8_t *wire)
{
    size_t header = header_size(report, framing);
    size_t count = size < report.size - header ? size : report.size - header;

    memset(wire, 0, report.size);
    wire[0] = report.id;
    if (framing == DW_FRAMING_LENGTH) {
        count = count < UINT8_MAX ? count : UINT8_MAX;
        wire[header - 1] = (uint8_t)count;
    }
    memcpy(wire + header, bytes, count);
    return count;
}

bool dw_report_unpack(dw_report report, dw_framing framing, const uint8_t *wire, size_t size,
                      const uint8_t **bytes, size_t *count)
{
    size_t header = header_size(report, framing);

    *bytes = wire + header;
    *count = 0;
    if (size < header || (report.id != 0 && wire[0] != report.id))
        return true;
    if (framing == DW_FRAMING_LENGTH && wire[header - 1] > size - header)
        return false;
    *count = framing == DW_FRAMING_LENGTH ? wire[header - 1] : size - header;
    return true;
}
