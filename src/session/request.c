/* From a row of a command table to a request for the link, and back from its reply. */
#include "session/exchange.h"

#include <string.h>

dispwire_status dw_find_command(dispwire_display *display, size_t row, const dw_command **command)
{
    const dw_command *end = display->family->commands + display->family->command_count;
    const dw_command *form = &display->family->commands[row];

    /* The forms for different models share a name, in adjacent rows. */
    for (*command = form; form->models && !(form->models & display->model_bit); *command = ++form)
        if (form + 1 == end || strcmp(form[1].name, form->name) != 0)
            return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED, "the %s has no command %s",
                           display->info.model, form->name);
    return DISPWIRE_OK;
}

dispwire_status dw_encode(dispwire_display *display, const dw_command *command,
                          const dw_values *args, uint8_t body[DW_MAX_BODY_BYTES], size_t *size)
{
    const dw_limits limits = {display->info.width, display->info.height, display->family->charset};

    return dw_command_encode(command, args, &limits, body, size, &display->error);
}

dispwire_status dw_check_arguments(dispwire_display *display, const dw_command *command,
                                   const dw_values *args)
{
    uint8_t body[DW_MAX_BODY_BYTES];
    size_t size;

    return dw_encode(display, command, args, body, &size);
}

dispwire_status dw_build_request(dispwire_display *display, const dw_command *command,
                                 const dw_values *args, uint8_t wire[DW_MAX_WIRE_BYTES],
                                 dw_request *request)
{
    const dw_family *family = display->family;
    uint8_t body[DW_MAX_BODY_BYTES];
    size_t size;

    DW_TRY(dw_encode(display, command, args, body, &size));
    *request = (dw_request){
        .name = command->name,
        .wire = wire,
        .size = family->codec->wrap(display->state, body, size, wire),
        .answered = (family->acknowledges || command->reply) && !(command->flags & DW_UNANSWERED),
        .repeatable = command->flags & DW_REPEATABLE,
        .expect = dw_fields_size(command->reply),
        .work_ms = command->work_ms,
    };
    if (family->expect)
        family->expect(display->state, command, args ? args : DW_ARGS(0), &request->expect);
    if (request->answered && dw_link_has(display->link, DISPWIRE_TRANSPORT_WRITE_ONLY))
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "%s needs an answer, and the panel cannot give one over %s", command->name,
                       display->info.target);
    return DISPWIRE_OK;
}

dispwire_status dw_decode_reply(dispwire_display *display, const dw_command *command,
                                dw_values *reply)
{
    size_t size;
    const uint8_t *bytes = dw_link_reply(display->link, &size);

    if (!reply || !command->reply || dw_fields_decode(command->reply, bytes, size, reply))
        return DISPWIRE_OK;
    return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                   "the answer to %s has the wrong length, %lu bytes", command->name,
                   (unsigned long)size);
}

dispwire_status dw_set_barrier(dispwire_display *display, size_t row)
{
    uint8_t wire[DW_MAX_WIRE_BYTES];
    dw_request request;

    DW_TRY(dw_build_request(display, &display->family->commands[row], NULL, wire, &request));
    dw_link_set_barrier(display->link, &request);
    return DISPWIRE_OK;
}
