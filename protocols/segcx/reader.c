/* Reading traces. */
#include "inspect/reader.h"

#include "segcx/driver.h"
#include "segcx/hooks.h"
#include <string.h>

static bool is_row(size_t row, const uint8_t *body, size_t size)
{
    const dw_command *command = &dw_segcx_commands[row];

    return body[0] == (uint8_t)command->code[0] &&
           size == 1U + dw_fields_size(command->args).min_size;
}

static dw_scan unframe(const dw_segcx_settings *settings, const uint8_t *bytes, size_t size,
                       bool last, uint8_t body[DW_MAX_BODY_BYTES])
{
    const dw_scan noise = {.kind = DW_SCAN_NOISE, .length = 1};
    const dw_scan more = {.kind = DW_SCAN_MORE};
    bool ours = bytes[0] == settings->id;

    if (size < SEGCX_COMMAND_HEADER_BYTES)
        return last ? noise : more;
    size_t count = dw_get_be16(bytes + 1);
    size_t length = SEGCX_COMMAND_HEADER_BYTES + count + 1;

    if (bytes[0] == 0 || count == 0 || length > DW_MAX_BODY_BYTES)
        return noise;
    if (length > size && !last)
        return more;
    if (length > size)
        return ours ? dw_scan_byte(DW_SCAN_DAMAGED, "cut short") : noise;
    if (dw_sum8(bytes, length - 1) != bytes[length - 1])
        return ours ? (dw_scan){.kind = DW_SCAN_DAMAGED, .length = length, .text = "bad checksum"}
                    : noise;
    /* A sound frame is read whichever panel on the bus it is for. */
    memcpy(body, bytes + SEGCX_COMMAND_HEADER_BYTES, count);
    return (dw_scan){.kind = DW_SCAN_COMMAND, .length = length, .data = body, .size = count};
}

static dw_scan unwrap(void *state, const uint8_t *bytes, size_t size, bool last,
                      uint8_t body[DW_MAX_BODY_BYTES])
{
    dw_scan scan = unframe(state, bytes, size, last, body);

    if (scan.kind == DW_SCAN_COMMAND && is_row(SEGCX_SET_TIME_AND_DATE, body, scan.size))
        dw_segcx_unpack_time(body + 1);
    if (scan.kind == DW_SCAN_COMMAND && is_row(SEGCX_OBJECT_SET_PROPERTY, body, scan.size))
        dw_segcx_unpack_property(body + 1);
    return scan;
}

const dw_reader dw_segcx_reader = {.family = &dw_segcx_family, .unwrap = unwrap};
