/* Reading traces. A command carries no length, so the table says where it ends. */
#include "inspect/reader.h"

#include "ilcd/driver.h"
#include <string.h>

static bool begins_with(const uint8_t *bytes, size_t size, const dw_command *row)
{
    return size >= row->code_size && memcmp(bytes, row->code, row->code_size) == 0;
}

/* More than `size` if the bytes so far do not tell. */
static size_t size_by_row(const dw_command *row, const uint8_t *body, size_t size)
{
    size_t start = row->code_size;

    if (row->args && row->args->kind == DW_FIELD_RAW_TEXT) {
        const uint8_t *end = memchr(body + start, 0, size - start);

        return (end ? (size_t)(end - body) : size) + 1;
    }
    if (row->args && row->args->kind == DW_FIELD_LENGTH && size >= start + 2)
        return start + 2 + (size_t)dw_get_be16(body + start) * (size_t)row->args->min;
    return start + dw_fields_size(row->args).min_size;
}

/* The size of the longest form that is all there, or 0; `cut` if a longer one has begun. */
static size_t whole_size(const uint8_t *body, size_t size, bool *cut)
{
    size_t best = 0;

    for (size_t i = 0; i < ILCD_ROW_COUNT; i++) {
        const dw_command *row = &dw_ilcd_commands[i];

        if (memcmp(body, row->code, (size_t)dw_min((int)size, row->code_size)) != 0)
            continue;

        size_t wanted = size < row->code_size ? row->code_size : size_by_row(row, body, size);

        *cut |= wanted > size;
        if (wanted <= size && wanted > best)
            best = wanted;
    }
    return best;
}

static dw_scan unwrap_command(const uint8_t *bytes, size_t size, bool last, uint8_t *body)
{
    size_t at = 1, count = 0;
    bool cut = false;

    while (at < size && count < DW_MAX_BODY_BYTES) {
        bool quoted = bytes[at] == ILCD_INTRODUCER;

        if (quoted && (at + 1 == size || bytes[at + 1] != ILCD_INTRODUCER))
            break;
        body[count++] = bytes[at];
        at += quoted ? 2 : 1;
    }

    size_t whole = whole_size(body, count, &cut);

    if (!last && at + 1 >= size && (cut || !whole))
        return (dw_scan){.kind = DW_SCAN_MORE};
    if (!whole && cut)
        return (dw_scan){.kind = DW_SCAN_DAMAGED, .length = at, .text = "a cut-off command"};
    for (; whole && count > whole; count--)
        at -= body[count - 1] == ILCD_INTRODUCER ? 2 : 1;
    return (dw_scan){.kind = DW_SCAN_COMMAND, .length = at, .size = count};
}

static dw_scan unwrap_terminal(const uint8_t *bytes, size_t size, bool last, uint8_t *body)
{
    const dw_command *write = &dw_ilcd_commands[ILCD_WRITE_TERMINAL];
    size_t at = 0;

    for (; at < size && at < ILCD_MAX_RUN_BYTES; at++) {
        if (begins_with(bytes + at, size - at, &dw_ilcd_commands[ILCD_END_TERMINAL]))
            break;
        if (begins_with(bytes + at, size - at, write)) {
            memcpy(body, write->code, write->code_size);
            memcpy(body + write->code_size, bytes, at);
            at += write->code_size;
            return (dw_scan){.kind = DW_SCAN_COMMAND, .length = at, .size = at};
        }
    }
    if (at == size && !last)
        return (dw_scan){.kind = DW_SCAN_MORE};
    return (dw_scan){.kind = DW_SCAN_IGNORED, .length = at, .text = "terminal text"};
}

static dw_scan unwrap(void *state, const uint8_t *bytes, size_t size, bool last,
                      uint8_t body[DW_MAX_BODY_BYTES])
{
    const dw_command *end = &dw_ilcd_commands[ILCD_END_TERMINAL];
    ilcd_wire *wire = state;
    dw_scan scan;

    if (begins_with(bytes, size, end)) {
        wire->terminal = false;
        memcpy(body, bytes, end->code_size);
        return (dw_scan){.kind = DW_SCAN_COMMAND, .length = end->code_size, .size = end->code_size};
    }
    if (wire->terminal)
        return unwrap_terminal(bytes, size, last, body);
    if (bytes[0] != ILCD_INTRODUCER) {
        bool may_end = !last && size < end->code_size && memcmp(bytes, end->code, size) == 0;

        return (dw_scan){.kind = may_end ? DW_SCAN_MORE : DW_SCAN_NOISE, .length = 1};
    }
    scan = unwrap_command(bytes, size, last, body);
    wire->terminal = scan.kind == DW_SCAN_COMMAND &&
                     begins_with(body, scan.size, &dw_ilcd_commands[ILCD_ENTER_TERMINAL]);
    return scan;
}

static void describe(void *state, const dw_scan *event, dw_error *words)
{
    const uint8_t *data = event->data;
    const char *action = data[0] == ILCD_TAG_PRESS  ? "press"
                         : data[0] == ILCD_TAG_MOVE ? "move"
                                                    : "release";

    if (((const ilcd_wire *)state)->terminal)
        dw_error_set(words, "press key=%d", data[0]);
    else if (event->size == 1)
        dw_error_set(words, "%s",
                     data[0] == ILCD_TAG_STARTUP     ? "startup"
                     : data[0] == ILCD_TAG_POWER_KEY ? "power_key"
                                                     : "calibrated");
    else
        dw_error_set(words, "%s key=%d", action, data[1]);
    if (event->size == ILCD_TOUCH_DATA_BYTES)
        dw_error_append(words, " x=%d y=%d", (int16_t)dw_get_be16(data + 2),
                        (int16_t)dw_get_be16(data + 4));
}

const dw_reader dw_ilcd_reader = {
    .family = &dw_ilcd_family, .unwrap = unwrap, .describe = describe};
