/* The rows that change the panel's memory or its line, and take the host along. */
#include "orbital/driver.h"

/* The wait before shows that the panel is there, so that a dead line is not given a minute. */
dispwire_status dw_orbital_run_confirmed(dispwire_display *display, const dw_command *command,
                                         const dw_values *args, dw_values *reply)
{
    uint8_t body[DW_MAX_BODY_BYTES];
    size_t size;

    DW_TRY(dw_orbital_encode(display, command, args, body, &size));
    DW_TRY(dw_orbital_await_idle(display));
    DW_TRY(dw_exchange(display, command, args, reply));
    return dw_link_drain(&display->link);
}

dispwire_status dw_orbital_run_flow_control(dispwire_display *display, const dw_command *command,
                                            const dw_values *args, dw_values *reply)
{
    dw_orbital *self = display->state;

    DW_TRY(dw_exchange(display, command, args, reply));
    self->flow_control = command->args != NULL;
    self->full_mark = (uint8_t)args->number[0];
    self->empty_mark = (uint8_t)args->number[1];
    return DISPWIRE_OK;
}

/* Asks at `baud`, and returns to the speed before if nothing answers there. */
static dispwire_status follow_to(dispwire_display *display, uint32_t baud)
{
    dw_link *link = &display->link;
    uint32_t before = link->baud;
    dispwire_status status;

    DW_TRY(dw_link_set_baud(link, baud));
    status = dw_link_drain(link);
    if (status != DISPWIRE_OK || link->out_of_step)
        status = dw_orbital_await_idle(display);
    if (status != DISPWIRE_OK)
        DW_TRY(dw_link_set_baud(link, before));
    return status;
}

/* The manual does not say whether the saved speed is lost at once or with the power. */
dispwire_status dw_orbital_run_purge(dispwire_display *display, const dw_command *command,
                                     const dw_values *args, dw_values *reply)
{
    dw_link *link = &display->link;
    dispwire_status status;

    DW_TRY(dw_orbital_await_idle(display));
    DW_TRY(dw_exchange(display, command, args, reply));
    status = dw_link_drain(link);
    if (status == DISPWIRE_OK || link->baud == ORBITAL_FACTORY_BAUD || !link->transport.set_baud)
        return status;
    return follow_to(display, ORBITAL_FACTORY_BAUD);
}

dispwire_status dw_orbital_run_address(dispwire_display *display, const dw_command *command,
                                       const dw_values *args, dw_values *reply)
{
    if (args->number[0] % 2)
        return dw_fail(
            &display->error, DISPWIRE_ERROR_ARGUMENT,
            "%s: the address is odd; expected the 8-bit write address, twice the 7-bit one",
            command->name);
    DW_TRY(dw_orbital_run_confirmed(display, command, args, reply));
    return dw_link_set_address(&display->link, (unsigned)args->number[0] / 2);
}

dispwire_status dw_orbital_run_baud(dispwire_display *display, const dw_command *command,
                                    const dw_values *args, dw_values *reply)
{
    dw_link *link = &display->link;
    uint32_t before = link->baud;
    dw_choice choice;
    int64_t baud;

    if (!dw_choice_by_value(ORBITAL_BAUD_CODES, args->number[0], &choice) ||
        !dw_parse_integer(choice.name, &baud))
        return dw_exchange(display, command, args, reply); /* which names the choices */
    DW_TRY(dw_orbital_check_firmware(display, command->name));
    /* On a bus, the speed is that of the port which is not in use. */
    if (dw_link_has(link, DISPWIRE_TRANSPORT_WRITE_ONLY) && link->transport.set_address)
        return dw_exchange(display, command, args, reply);

    DW_TRY(dw_orbital_await_idle(display));
    /* Only a jumper brings back a panel from a speed that the host turns out not to have. */
    DW_TRY(dw_link_set_baud(link, (uint32_t)baud));
    DW_TRY(dw_link_set_baud(link, before));
    DW_TRY(dw_exchange(display, command, args, reply));
    DW_TRY(dw_link_pause(link, command->work_ms));
    return follow_to(display, (uint32_t)baud);
}

dispwire_status dw_orbital_run_serial_number(dispwire_display *display, const dw_command *command,
                                             const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_exchange(display, command, args, reply));
    if (reply->number[0] == args->number[0])
        return DISPWIRE_OK;
    return dw_fail(&display->error, DISPWIRE_ERROR_REFUSED,
                   "the serial number can be set only once, and is 0x%04X",
                   (unsigned)reply->number[0]);
}
