/* The rows' `run` functions: checks across fields, pieces, and changes that the host must follow.
 */
#include "orbital/driver.h"

dispwire_status dw_orbital_run_text(dispwire_display *display, const dw_command *command,
                                    const dw_values *args, dw_values *reply)
{
    uint8_t text[DW_MAX_BODY_BYTES];
    size_t size;

    DW_TRY(dw_encode(display, command, args, text, &size));
    for (size_t sent = 0; sent < size; sent += ORBITAL_MAX_TEXT_BYTES) {
        dw_values piece = {.data = text + sent,
                           .size = (size_t)dw_min((int)(size - sent), ORBITAL_MAX_TEXT_BYTES)};

        DW_TRY(dw_exchange(display, command, &piece, reply));
    }
    return DISPWIRE_OK;
}

/* `corners` is x1, y1, x2, y2. */
static dispwire_status check_order(dispwire_display *display, const dw_command *command,
                                   const int64_t *corners, bool may_meet)
{
    if (may_meet ? corners[0] <= corners[2] && corners[1] <= corners[3]
                 : corners[0] < corners[2] && corners[1] < corners[3])
        return DISPWIRE_OK;
    return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s: x1 and y1 must be %s x2 and y2",
                   command->name, may_meet ? "no more than" : "less than");
}

static dispwire_status check_alignment(dispwire_display *display, const dw_command *command,
                                       const int64_t *corners)
{
    if (corners[0] % ORBITAL_COLUMN_PIXELS == 0 && corners[2] % ORBITAL_COLUMN_PIXELS == 0)
        return DISPWIRE_OK;
    return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                   "%s: x1 is %lld and x2 is %lld; expected multiples of 8", command->name,
                   (long long)corners[0], (long long)corners[2]);
}

dispwire_status dw_orbital_run_rectangle(dispwire_display *display, const dw_command *command,
                                         const dw_values *args, dw_values *reply)
{
    DW_TRY(check_order(display, command, args->number + 1, true));
    return dw_exchange(display, command, args, reply);
}

dispwire_status dw_orbital_run_bar_graph(dispwire_display *display, const dw_command *command,
                                         const dw_values *args, dw_values *reply)
{
    DW_TRY(check_order(display, command, args->number + 2, false));
    return dw_exchange(display, command, args, reply);
}

dispwire_status dw_orbital_run_strip_chart(dispwire_display *display, const dw_command *command,
                                           const dw_values *args, dw_values *reply)
{
    DW_TRY(check_alignment(display, command, args->number + 1));
    DW_TRY(check_order(display, command, args->number + 1, true));
    return dw_exchange(display, command, args, reply);
}

static dw_rect area_of(dw_orbital_reading reading, const dw_values *args)
{
    const int64_t *corners = args->number;

    return dw_orbital_write_area(reading, (int)corners[0], (int)corners[1], (int)corners[2],
                                 (int)corners[3]);
}

static bool suits(const dispwire_display *display, dw_orbital_reading reading,
                  const dw_values *args)
{
    dw_rect area = area_of(reading, args);

    return dw_orbital_area_bytes(area) == args->size &&
           dw_rect_equals(dw_rect_intersect(dw_whole_screen(display), area), area);
}

static dispwire_status measure(dispwire_display *display, dw_rect rect)
{
    DW_RETURN_RUN(display, task, dw_orbital_measure(display, task, rect));
}

/* Measures, in the pixels that the write covers under any reading. */
static dispwire_status find_reading(dispwire_display *display, const dw_command *command,
                                    const dw_values *args)
{
    const dw_orbital *self = display->state;
    bool possible = false;

    for (dw_orbital_reading reading = ORBITAL_EXCLUSIVE; reading <= ORBITAL_INCLUSIVE; reading++)
        possible |= suits(display, reading, args);
    if (!possible)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: %lu bytes of data do not fill these corners, with or without x2 and y2",
                       command->name, (unsigned long)args->size);
    if (self->reading == ORBITAL_UNMEASURED)
        DW_TRY(measure(display, area_of(ORBITAL_EXCLUSIVE, args)));
    if (self->reading <= ORBITAL_INCLUSIVE)
        return DISPWIRE_OK;
    DW_TRY(dw_orbital_check_firmware(display, command->name));
    return dw_fail(
        &display->error, DISPWIRE_ERROR_UNSUPPORTED,
        "%s: %s; state whether the panel includes x2 and y2 with the option direct_write",
        command->name,
        self->reading == ORBITAL_UNMEASURED ? "the panel could not be measured in this area"
                                            : "direct writes are off");
}

dispwire_status dw_orbital_run_direct_write(dispwire_display *display, const dw_command *command,
                                            const dw_values *args, dw_values *reply)
{
    const dw_orbital *self = display->state;
    bool was_known = self->reading <= ORBITAL_INCLUSIVE;
    uint8_t body[DW_MAX_BODY_BYTES];
    size_t size;
    dw_rect area;

    DW_TRY(dw_encode(display, command, args, body, &size));
    DW_TRY(check_alignment(display, command, args->number));
    if (!was_known)
        DW_TRY(find_reading(display, command, args));
    area = area_of(self->reading, args);
    /* An argument error would promise that nothing was sent. */
    if (!suits(display, self->reading, args))
        return dw_fail(&display->error,
                       was_known ? DISPWIRE_ERROR_ARGUMENT : DISPWIRE_ERROR_UNSUPPORTED,
                       "%s: this panel takes these corners as %dx%d pixels, which must be on the "
                       "screen and have %lu bytes of data; there are %lu",
                       command->name, area.width, area.height,
                       (unsigned long)dw_orbital_area_bytes(area), (unsigned long)args->size);

    for (int row = 0, stride = area.width / ORBITAL_COLUMN_PIXELS; row < area.height;) {
        int rows = dw_min(ORBITAL_MAX_DIRECT_BYTES / stride, area.height - row);
        dw_values band = *args;

        band.number[1] += row;
        band.number[3] -= area.height - row - rows;
        band.data += (size_t)row * (size_t)stride;
        band.size = (size_t)rows * (size_t)stride;
        DW_TRY(dw_exchange(display, command, &band, reply));
        row += rows;
    }
    return DISPWIRE_OK;
}

/* The wait before shows that the panel is there, so that a dead line is not given a minute. */
dispwire_status dw_orbital_run_confirmed(dispwire_display *display, const dw_command *command,
                                         const dw_values *args, dw_values *reply)
{
    uint8_t body[DW_MAX_BODY_BYTES];
    size_t size;

    DW_TRY(dw_encode(display, command, args, body, &size));
    DW_TRY(dw_run(display, dw_orbital_await_idle));
    DW_TRY(dw_exchange(display, command, args, reply));
    return dw_drain(display);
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
    dw_link *link = display->link;
    uint32_t before = dw_link_baud(link);
    dispwire_status status;

    DW_TRY(dw_link_set_baud(link, baud));
    status = dw_drain(display);
    if (status != DISPWIRE_OK || !dw_session_is_in_step(display))
        status = dw_run(display, dw_orbital_await_idle);
    if (status != DISPWIRE_OK)
        DW_TRY(dw_link_set_baud(link, before));
    return status;
}

/* The manual does not say whether the saved speed is lost at once or with the power. */
dispwire_status dw_orbital_run_purge(dispwire_display *display, const dw_command *command,
                                     const dw_values *args, dw_values *reply)
{
    dw_link *link = display->link;
    dispwire_status status;

    DW_TRY(dw_run(display, dw_orbital_await_idle));
    DW_TRY(dw_exchange(display, command, args, reply));
    status = dw_drain(display);
    if (status == DISPWIRE_OK || dw_link_baud(link) == ORBITAL_FACTORY_BAUD ||
        !dw_link_can_set_baud(link))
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
    return dw_link_set_address(display->link, (unsigned)args->number[0] / 2);
}

dispwire_status dw_orbital_run_baud(dispwire_display *display, const dw_command *command,
                                    const dw_values *args, dw_values *reply)
{
    dw_link *link = display->link;
    uint32_t before = dw_link_baud(link);
    dw_choice choice;
    int64_t baud;

    if (!dw_choice_by_value(ORBITAL_BAUD_CODES, args->number[0], &choice) ||
        !dw_parse_integer(choice.name, &baud))
        return dw_exchange(display, command, args, reply); /* which names the choices */
    DW_TRY(dw_orbital_check_firmware(display, command->name));
    /* On a bus, the speed is that of the port which is not in use. */
    if (dw_link_has(link, DISPWIRE_TRANSPORT_WRITE_ONLY) && dw_link_transport(link)->set_address)
        return dw_exchange(display, command, args, reply);

    DW_TRY(dw_run(display, dw_orbital_await_idle));
    /* Only a jumper brings back a panel from a speed that the host turns out not to have. */
    DW_TRY(dw_link_set_baud(link, (uint32_t)baud));
    DW_TRY(dw_link_set_baud(link, before));
    DW_TRY(dw_exchange(display, command, args, reply));
    DW_TRY(dw_pause(display, command->work_ms));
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
