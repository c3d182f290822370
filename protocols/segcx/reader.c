/* Reading traces. */
#include "inspect/reader.h"

#include "segcx/driver.h"
#include "segcx/rules.h"

static bool is_row(size_t row, const uint8_t *body, size_t size)
{
    const dw_command *command = &dw_segcx_commands[row];

    return body[0] == (uint8_t)command->code[0] &&
           size == 1U + dw_fields_size(command->args).min_size;
}

static dw_scan unwrap(void *state, const uint8_t *bytes, size_t size, bool last,
                      uint8_t body[DW_MAX_BODY_BYTES])
{
    dw_scan scan = dw_segcx_unwrap(state, bytes, size, last, body);

    if (scan.kind == DW_SCAN_COMMAND && is_row(SEGCX_SET_TIME_AND_DATE, body, scan.size))
        dw_segcx_unpack_time(body + 1);
    if (scan.kind == DW_SCAN_COMMAND && is_row(SEGCX_OBJECT_SET_PROPERTY, body, scan.size))
        dw_segcx_unpack_property(body + 1);
    return scan;
}

const dw_reader dw_segcx_reader = {.family = &dw_segcx_family, .unwrap = unwrap};
