/* From a row of a command table to the link. */
#include "core/internal.h"
#include "core/screen.h"

#include <string.h>

enum {
    CANCEL_INTERVAL_US = 50000
};

/* Of the adjacent rows that share a name, the one for this model; or null. */
static const dw_command *form_for_model(const dispwire_display *display, const dw_command *command)
{
    const dw_command *end = display->family->commands + display->family->command_count;

    while (command->models && !(command->models & display->model_bit)) {
        if (command + 1 == end || strcmp(command[1].name, command->name) != 0)
            return NULL;
        command++;
    }
    return command;
}

static dispwire_status find_row(dispwire_display *display, size_t row, const dw_command **command)
{
    *command = form_for_model(display, &display->family->commands[row]);
    if (!*command)
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED, "the %s has no command %s",
                       display->info.model, display->family->commands[row].name);
    return DISPWIRE_OK;
}

static dispwire_status build_request(dispwire_display *display, const dw_command *command,
                                     const dw_values *args, uint8_t wire[DW_MAX_WIRE_BYTES],
                                     dw_request *request)
{
    const dw_family *family = display->family;
    dw_limits limits = {display->info.width, display->info.height, family->charset};
    uint8_t body[DW_MAX_BODY_BYTES];
    size_t size;

    DW_TRY(dw_command_encode(command, args, &limits, body, &size, &display->error));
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
    if (request->answered && dw_link_has(&display->link, DISPWIRE_TRANSPORT_WRITE_ONLY))
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "%s needs an answer, and the panel cannot give one over %s", command->name,
                       display->info.target);
    return DISPWIRE_OK;
}

static dispwire_status submit(dispwire_display *display, const dw_command *command,
                              const dw_values *args, bool wait)
{
    dw_link *link = &display->link;
    uint8_t wire[DW_MAX_WIRE_BYTES];
    bool alone = command->flags & DW_ALONE;
    dw_request request;

    DW_TRY(build_request(display, command, args, wire, &request));
    if (alone)
        DW_TRY(dw_after_link(display, dw_link_drain(link)));
    if (!(command->flags & DW_READ_ONLY)) {
        display->unconfirmed = dw_rect_union(display->unconfirmed, display->painting);
        display->unconfirmed_change |= !request.answered;
    }
    return dw_after_link(display, (wait && request.answered) || alone
                                      ? dw_link_exchange(link, &request)
                                      : dw_link_queue(link, &request));
}

dispwire_status dw_send_plainly(dispwire_display *display, const dw_command *command,
                                const dw_values *args)
{
    return submit(display, command, args, false);
}

dispwire_status dw_exchange(dispwire_display *display, const dw_command *command,
                            const dw_values *args, dw_values *reply)
{
    const dw_link *link = &display->link;
    dispwire_status status = submit(display, command, args, true);

    if (reply)
        *reply = (dw_values){0};
    if (status == DISPWIRE_OK && reply && command->reply &&
        !dw_fields_decode(command->reply, link->reply, link->reply_size, reply))
        return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                       "the answer to %s has the wrong length, %lu bytes", command->name,
                       (unsigned long)link->reply_size);
    return status;
}

static dispwire_status run(dispwire_display *display, const dw_command *command,
                           const dw_values *args, dw_values *reply)
{
    dw_values unread;
    dispwire_status status;

    reply = reply ? reply : &unread;
    if (!command->run)
        return dw_exchange(display, command, args, reply);
    *reply = (dw_values){0};
    status = command->run(display, command, args ? args : DW_ARGS(0), reply);
    display->info.baud = display->link.baud;
    return status;
}

dispwire_status dw_ask(dispwire_display *display, size_t row, const dw_values *args,
                       dw_values *reply)
{
    const dw_command *command;

    DW_TRY(find_row(display, row, &command));
    return run(display, command, args, reply);
}

static bool is_cut_short(dispwire_display *display)
{
    if (!display->presenting || display->polling || display->link.recovering)
        return false;
    if (display->cancel && dw_link_now(&display->link) >= display->next_cancel_us) {
        display->next_cancel_us = dw_link_now(&display->link) + CANCEL_INTERVAL_US;
        if (display->cancel(display->cancel_context))
            display->interrupted = true;
    }
    return display->interrupted;
}

dispwire_status dw_tell(dispwire_display *display, size_t row, int value)
{
    return dw_ask(display, row, DW_ARGS(value), NULL);
}

dispwire_status dw_send(dispwire_display *display, size_t row, const dw_values *args)
{
    const dw_command *command;

    DW_TRY(find_row(display, row, &command));
    DW_TRY(dw_poll_if_due(display));
    if (is_cut_short(display)) {
        dw_forget(display, false);
        return dw_fail(&display->error, DISPWIRE_ERROR_CANCELLED,
                       "a callback cut the update short");
    }
    return command->run ? run(display, command, args, NULL) : submit(display, command, args, false);
}

dispwire_status dw_set_barrier(dispwire_display *display, size_t row, const dw_values *args)
{
    uint8_t wire[DW_MAX_WIRE_BYTES];
    dw_request request;

    DW_TRY(build_request(display, &display->family->commands[row], args, wire, &request));
    dw_link_set_barrier(&display->link, &request);
    return DISPWIRE_OK;
}

dispwire_status dw_call(dispwire_display *display, const dw_family *family, size_t row,
                        const dw_values *args, dw_values *reply)
{
    const dw_command *command;
    dispwire_status status;

    if (reply)
        *reply = (dw_values){0};
    DW_TRY(dw_enter_family(display, family));
    DW_TRY(find_row(display, row, &command));
    /* A failure of queued drawing is kept for flush, and is not this call's. */
    if (family->acknowledges)
        (void)dw_after_link(display, dw_link_drain(&display->link));
    status = run(display, command, args, reply);
    if (status != DISPWIRE_ERROR_ARGUMENT && !(command->flags & DW_READ_ONLY))
        dw_forget(display, command->flags & DW_DRAWS);
    /* What a uniform call set before this is out of date, and must not come back at a reset. */
    for (unsigned i = 0; i < DW_SETTING_COUNT && status == DISPWIRE_OK; i++)
        if (command->sets >> i & 1)
            display->settings[i] = -1;
    display->reports_taken_over |= status == DISPWIRE_OK && command->sets & DW_SETS_REPORTS;
    return status;
}
