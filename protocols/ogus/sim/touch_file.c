/* The records of the 13 file. */
#include "ogus/sim/machine.h"

enum {
    BLOCK_BYTES = 16,
    BLOCK_MARK = 0xFE,
    SILENT = 0xFD,
};

int dw_agn_control_function(const uint8_t *control)
{
    const uint8_t *code = &control[AGN_CODE_AT];

    return code[0] == AGN_UPLOADS || code[0] == SILENT ? code[1] : -1;
}

static size_t control_size(agn_bytes file, size_t at)
{
    size_t end = at + BLOCK_BYTES;

    while (end < file.size && file.bytes[end] == BLOCK_MARK)
        end += BLOCK_BYTES;
    return end - at;
}

static bool is_end(agn_bytes file, size_t at)
{
    return at >= file.size || file.bytes[at] == AGN_NONE;
}

dispwire_status dw_agn_check_controls(const char *name, agn_bytes file, dw_error *error)
{
    for (size_t at = 0; !is_end(file, at); at += control_size(file, at)) {
        size_t size = control_size(file, at);

        if (at + size > file.size)
            return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: cut off in the record at byte %lu",
                           name, (unsigned long)at);
        if (size == BLOCK_BYTES && dw_agn_control_function(&file.bytes[at]) >= 0)
            return dw_fail(
                error, DISPWIRE_ERROR_FORMAT,
                "%s: the record at byte %lu lacks its second block, which starts with FE", name,
                (unsigned long)at);
        if (at + size == file.size)
            return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                           "%s: cut off at byte %lu, where a record or the end mark FF FF belongs",
                           name, (unsigned long)file.size);
    }
    return DISPWIRE_OK;
}

const uint8_t *dw_agn_next_control(const agn *panel, const uint8_t *control)
{
    const agn_file *stored = &panel->flash.spaces[AGN_TOUCH_FILE];
    agn_bytes file = {stored->bytes, stored->size};
    size_t at = control ? (size_t)(control - file.bytes) : 0;

    at += control ? control_size(file, at) : 0;
    return is_end(file, at) ? NULL : &file.bytes[at];
}

dw_rect dw_agn_control_area(const uint8_t *control)
{
    int left = dw_get_be16(&control[AGN_AREA_AT]);
    int top = dw_get_be16(&control[AGN_AREA_AT + 2]);

    if (left == AGN_KEYED)
        return (dw_rect){0};
    return (dw_rect){left, top, dw_get_be16(&control[AGN_AREA_AT + 4]) - left + 1,
                     dw_get_be16(&control[AGN_AREA_AT + 6]) - top + 1};
}
