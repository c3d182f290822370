#include "ilcd/hooks.h"

#include "ilcd/driver.h"
#include <dispwire/ilcd.h>
#include <string.h>

enum {
    REBOOT_US = 2000000,
    REBOOT_POLL_MS = 10,
    ESCAPE = 0x1B,
    TERMINAL_PIECE_BYTES = 96,
    SCROLL_MS = 50, /* a guess, for a terminal's line feed */
};

/* A reset takes away the field and the reports that events depend on. */
static dispwire_status listen_again(dispwire_display *display)
{
    ilcd_state *state = display->state;

    dw_ilcd_forget_pen(&state->pen, dw_is_mono(display));
    if (!dw_input_is_listening(display))
        return DISPWIRE_OK;
    DW_RETURN_RUN(display, task, dw_ilcd_listen(display, task, false));
}

static dispwire_status follow_orientation(dispwire_display *display)
{
    dw_rect before = dw_whole_screen(display);

    DW_TRY(dw_run(display, dw_ilcd_ask_size));
    if (!dw_rect_equals(before, dw_whole_screen(display)))
        dw_session_resized(display);
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_run_reset(dispwire_display *display, const dw_command *command,
                                  const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_exchange(display, command, args, reply));
    /* A reset also turns the screen back. */
    if (!dw_is_mono(display))
        DW_TRY(follow_orientation(display));
    return listen_again(display);
}

dispwire_status dw_ilcd_run_remove_field(dispwire_display *display, const dw_command *command,
                                         const dw_values *args, dw_values *reply)
{
    if (args->number[0] != -1 || !dw_input_is_listening(display))
        return dw_exchange(display, command, args, reply);
    for (int field = 0; field < DISPWIRE_ILCD_SCREEN_FIELD; field++)
        DW_TRY(dw_exchange(display, command, DW_ARGS(field), reply));
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_run_reboot(dispwire_display *display, const dw_command *command,
                                   const dw_values *args, dw_values *reply)
{
    ilcd_state *state = display->state;
    dw_link *link = display->link;

    state->announced = false;
    DW_TRY(dw_exchange(display, command, args, reply));
    DW_TRY(dw_speed_follow_restart(display));
    for (uint64_t end = dw_link_now(link) + REBOOT_US;
         !state->announced && dw_link_now(link) < end;)
        DW_TRY(dw_pause(display, REBOOT_POLL_MS));
    if (!state->announced)
        dw_session_restarted(display);
    /* It may have started as a terminal, and has its first orientation. */
    dw_session_lose_step(display);
    return follow_orientation(display);
}

static dispwire_status is_in_use(dispwire_display *display, int64_t port, bool *used)
{
    dw_values current;

    *used = true;
    if (port == DISPWIRE_ILCD_PORT_CURRENT)
        return DISPWIRE_OK;
    DW_TRY(dw_ask(display, ILCD_GET_PORT, NULL, &current));
    *used = port == dw_max((int)current.number[0], DISPWIRE_ILCD_PORT_SERIAL0);
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_run_set_baud(dispwire_display *display, const dw_command *command,
                                     const dw_values *args, dw_values *reply)
{
    dw_link *link = display->link;
    uint32_t old = dw_link_baud(link);
    int64_t baud = args->number[1];
    bool used = true;
    dw_choice divisor;
    dispwire_status status;

    DW_TRY(dw_check_arguments(display, command, args));
    if (command->models != ILCD_DPC10XX)
        DW_TRY(is_in_use(display, args->number[0], &used));
    else if (dw_choice_by_value(command->args->choices, args->number[0], &divisor))
        dw_parse_integer(divisor.name, &baud);
    if (!used)
        return dw_exchange(display, command, args, reply);

    /* The panel must not go where the host cannot follow. */
    DW_TRY(dw_link_set_baud(link, (uint32_t)baud));
    DW_TRY(dw_link_set_baud(link, old));
    dw_speed_hand_over(display, (uint32_t)baud);
    /* The manual does not say at which speed the ACK comes, so its loss proves nothing. */
    status = dw_exchange(display, command, args, reply);
    if (status != DISPWIRE_OK && status != DISPWIRE_ERROR_TIMEOUT &&
        status != DISPWIRE_ERROR_PROTOCOL)
        return status;
    DW_TRY(dw_link_set_baud(link, (uint32_t)baud));
    status = dw_ask(display, ILCD_GET_CONTROLLER_NAME, NULL, NULL);
    if (status != DISPWIRE_OK)
        DW_TRY(dw_link_set_baud(link, old));
    dw_speed_hand_over(display, dw_link_baud(link));
    if (status == DISPWIRE_OK && dw_link_baud(link) != baud)
        return dw_fail(&display->error, DISPWIRE_ERROR_TIMEOUT,
                       "%s: the panel answers at %lu baud, and not at the new speed", command->name,
                       (unsigned long)dw_link_baud(link));
    return status;
}

dispwire_status dw_ilcd_check_date(dispwire_display *display, const dw_values *date)
{
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    DW_TRY(dw_check_arguments(display, &dw_ilcd_commands[ILCD_SET_DATE], date));

    int month = (int)date->number[1];
    int last = days[month - 1] + (month == 2 && date->number[0] % 4 == 0);

    if (date->number[2] > last)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "set_date: day is %d; that month has %d", (int)date->number[2], last);
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_run_set_date(dispwire_display *display, const dw_command *command,
                                     const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_ilcd_check_date(display, args));
    return dw_exchange(display, command, args, reply);
}

dispwire_status dw_ilcd_run_set_divider(dispwire_display *display, const dw_command *command,
                                        const dw_values *args, dw_values *reply)
{
    if (args->number[1] >= args->number[2])
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "set_pwm0: pulse_width must be less than period");
    return dw_exchange(display, command, args, reply);
}

dispwire_status dw_ilcd_check_eeprom(dispwire_display *display, int64_t address, size_t size)
{
    int limit = ((const ilcd_state *)display->state)->eeprom_bytes;

    if (address < 0 || address > limit || size > (size_t)(limit - address))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%lu bytes at address %lld do not fit the %d of the %s's EEPROM",
                       (unsigned long)size, (long long)address, limit, display->info.model);
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_run_use_eeprom(dispwire_display *display, const dw_command *command,
                                       const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_ilcd_check_eeprom(display, args->number[0], 1));
    return dw_exchange(display, command, args, reply);
}

dispwire_status dw_ilcd_run_macro(dispwire_display *display, const dw_command *command,
                                  const dw_values *args, dw_values *reply)
{
    ilcd_state *state = display->state;
    dispwire_status status = dw_exchange(display, command, args, reply);

    state->uses_macros = true;
    if (command->flags & DW_DRAWS)
        state->macro_command = display->stats.commands;
    return status;
}

/* A terminal counts as out of step, so that any command first gets the resync, which ends it. */
dispwire_status dw_ilcd_run_enter_terminal(dispwire_display *display, const dw_command *command,
                                           const dw_values *args, dw_values *reply)
{
    ilcd_state *state = display->state;

    if (!state->wire.terminal)
        DW_TRY(dw_exchange(display, command, args, reply));
    state->wire.terminal = true;
    dw_session_lose_step(display);
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_run_end_terminal(dispwire_display *display, const dw_command *command,
                                         const dw_values *args, dw_values *reply)
{
    (void)command;
    dw_session_lose_step(display);
    ((ilcd_state *)display->state)->wire.terminal = true;
    return dw_ask(display, ILCD_NO_OPERATION, args, reply);
}

/* A piece that is not the last ends before its last escape, so that no sequence is cut. */
static size_t piece_size(const uint8_t *text, size_t size)
{
    if (size <= TERMINAL_PIECE_BYTES)
        return size;
    for (size_t end = TERMINAL_PIECE_BYTES; end > 0; end--)
        if (text[end] == ESCAPE)
            return end;
    return TERMINAL_PIECE_BYTES;
}

static dispwire_status send_to_terminal(dispwire_display *display, const dw_request *request)
{
    DW_RETURN_RUN(display, task, dw_task_exchange(display, task, request));
}

/* The row's code is the sequence that asks for an ACK. It follows each piece, and paces them. */
dispwire_status dw_ilcd_run_write_terminal(dispwire_display *display, const dw_command *command,
                                           const dw_values *args, dw_values *reply)
{
    uint8_t body[DW_MAX_BODY_BYTES], wire[ILCD_INPUT_BUFFER_BYTES];
    dispwire_status status = DISPWIRE_OK;
    size_t size;

    DW_TRY(dw_encode(display, command, args, body, &size));
    DW_TRY(dw_ask(display, ILCD_ENTER_TERMINAL, NULL, reply));
    dw_session_keep_step(display);
    for (size_t done = command->code_size; done < size && status == DISPWIRE_OK;) {
        size_t part = piece_size(body + done, size - done);
        dw_request request = {.name = command->name,
                              .wire = wire,
                              .size = part + command->code_size,
                              .answered = true,
                              .work_ms = (uint32_t)part * SCROLL_MS};

        memcpy(wire, body + done, part);
        memcpy(wire + part, command->code, command->code_size);
        status = send_to_terminal(display, &request);
        done += part;
    }
    dw_session_lose_step(display);
    return status;
}

dispwire_status dw_ilcd_run_use_screen(dispwire_display *display, const dw_command *command,
                                       const dw_values *args, dw_values *reply)
{
    ilcd_state *state = display->state;

    /* A frame's own use, which must not wait for all that is in flight. */
    if (dw_is_recording(display))
        return dw_send_plainly(display, command, args);
    DW_TRY(dw_check_arguments(display, command, args));
    state->saved_screens |= 1U << args->number[0];
    return dw_exchange(display, command, args, reply);
}
