/* The program's own commands, by their rows in the family's table. */
#include "core/driver.h"

static dispwire_status transmit(dispwire_display *display, const dw_command *command,
                                const dw_values *args, bool wait)
{
    uint8_t wire[DW_MAX_WIRE_BYTES];
    bool alone = command->flags & DW_ALONE;
    dw_request request;

    DW_TRY(dw_build_request(display, command, args, wire, &request));
    if (dw_is_recording(display))
        return dw_ring_push(display->frame->recording, &request)
                   ? DISPWIRE_OK
                   : dw_fail(&display->error, DISPWIRE_ERROR_NO_MEMORY,
                             "%s: one operation has too many commands", command->name);
    if (alone)
        DW_TRY(dw_drain(display));
    if (!wait || !request.answered)
        dw_session_note_unconfirmed(display, !(command->flags & DW_READ_ONLY));
    DW_RETURN_RUN(display, task,
                  (wait && request.answered) || alone ? dw_task_exchange(display, task, &request)
                                                      : dw_task_queue(display, task, &request));
}

dispwire_status dw_send_plainly(dispwire_display *display, const dw_command *command,
                                const dw_values *args)
{
    return transmit(display, command, args, false);
}

dispwire_status dw_exchange(dispwire_display *display, const dw_command *command,
                            const dw_values *args, dw_values *reply)
{
    dispwire_status status = transmit(display, command, args, true);

    if (reply)
        *reply = (dw_values){0};
    return status == DISPWIRE_OK ? dw_decode_reply(display, command, reply) : status;
}

static dispwire_status run_command(dispwire_display *display, const dw_command *command,
                                   const dw_values *args, dw_values *reply)
{
    dw_values unread;
    dispwire_status status;

    reply = reply ? reply : &unread;
    if (!command->run)
        return dw_exchange(display, command, args, reply);
    *reply = (dw_values){0};
    status = command->run(display, command, args ? args : DW_ARGS(0), reply);
    display->info.baud = dw_link_baud(display->link);
    return status;
}

dispwire_status dw_ask(dispwire_display *display, size_t row, const dw_values *args,
                       dw_values *reply)
{
    const dw_command *command;

    DW_TRY(dw_find_command(display, row, &command));
    return run_command(display, command, args, reply);
}

dispwire_status dw_send(dispwire_display *display, size_t row, const dw_values *args)
{
    const dw_command *command;

    DW_TRY(dw_find_command(display, row, &command));
    /* A large shape can take seconds, and taps must not be missed meanwhile. */
    if (!dw_is_recording(display) && dw_input_poll_due_us(display) <= dw_now(display))
        DW_TRY(dw_run(display, dw_input_poll));
    return command->run ? run_command(display, command, args, NULL)
                        : dw_send_plainly(display, command, args);
}

/* Drops what the library remembers of whatever `command` has changed, or may have. */
static void forget_effects(dispwire_display *display, const dw_command *command,
                           dispwire_status status)
{
    if (status != DISPWIRE_ERROR_ARGUMENT && !(command->flags & DW_READ_ONLY)) {
        if (display->family->forget)
            display->family->forget(display);
        if (command->flags & DW_DRAWS)
            dw_frame_overdraw(display, dw_whole_screen(display));
    }
    if (status != DISPWIRE_OK)
        return;
    /* What a uniform call set before this is out of date, and must not come back at a restart. */
    for (unsigned i = 0; i < DW_SETTING_COUNT; i++)
        if (command->sets >> i & 1)
            dw_session_remember(display, (dw_setting)i, -1);
    if (command->sets & DW_SETS_REPORTS)
        dw_input_hand_over(display);
}

/* Whether it uses the screen, or a mode such as the cursor that a frame would change again. */
static bool comes_after_frames(const dw_command *command)
{
    return command->flags & DW_READS_SCREEN ||
           !(command->flags & (DW_READ_ONLY | DW_OFFSCREEN) || command->sets);
}

dispwire_status dw_call(dispwire_display *display, const dw_family *family, size_t row,
                        const dw_values *args, dw_values *reply)
{
    const dw_command *command;
    dispwire_status status;

    if (reply)
        *reply = (dw_values){0};
    DW_TRY(dw_enter_family(display, family));
    DW_TRY(dw_find_command(display, row, &command));
    if (comes_after_frames(command))
        DW_TRY(dw_finish_frame(display));
    /* A failure of queued drawing is kept for flush, and is not this call's. */
    if (family->acknowledges)
        (void)dw_drain(display);
    status = run_command(display, command, args, reply);
    forget_effects(display, command, status);
    return status;
}
