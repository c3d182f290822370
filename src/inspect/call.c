#include "core/driver.h"
#include "inspect/format.h"
#include "inspect/parse.h"

dispwire_status dispwire_call(dispwire_display *display, const char *name,
                              const char *const *arguments, size_t count,
                              dispwire_notation notation, char *reply, size_t capacity)
{
    dw_writer out = dw_writer_on(reply, reply ? capacity : 0);
    const dw_family *family;
    dw_invocation call;
    dw_values answer;

    DW_TRY(dw_check_open(display));
    family = display->family;
    if (reply && capacity < DISPWIRE_REPLY_CAPACITY)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "the room for the reply is %lu bytes; it must be %d or more",
                       (unsigned long)capacity, DISPWIRE_REPLY_CAPACITY);
    DW_TRY(dw_parse_invocation(family, display->model_bit, name, arguments, count, &call,
                               &display->error));
    DW_TRY(dw_call(display, family, call.row, &call.values, &answer));
    dw_write_values(&out, family->commands[call.row].reply, &answer, family->charset, notation);
    return DISPWIRE_OK;
}
