/*
 * The manual does not say whether a direct write includes x2 and y2, so the panel is asked. A write
 * that spans 2 byte columns and 4 rows takes 8, 10, 12 or 15 bytes. Its data is a row of version
 * queries, and those that are left over get answered. No smaller write has four sizes at least a
 * query apart.
 */
#include "orbital/codec.h"
#include "orbital/driver.h"
#include <string.h>

enum {
    SPAN_X = 2 * ORBITAL_COLUMN_PIXELS,
    SPAN_Y = 4,
    VERSION_QUERIES = 7,
    /* One byte of filler ends the longest reading, since half a query would be printed as text. */
    DATA_BYTES = VERSION_QUERIES * ORBITAL_QUERY_BYTES + 1 + ORBITAL_QUERY_BYTES,
    FIRST_LATER_VERSION = 0x50,
    MAX_ANSWER_BYTES = 4 * DATA_BYTES, /* flow control may speak up for every byte */
};

/* By the number of version queries that were answered. */
static const dw_orbital_reading readings[] = {ORBITAL_INCLUSIVE, ORBITAL_X_INCLUSIVE,
                                              ORBITAL_Y_INCLUSIVE, ORBITAL_EXCLUSIVE};

/* Later firmware takes x2 and y2 for a width and a height. */
static dw_rect later_area(int x, int y)
{
    return (dw_rect){x, y, x + SPAN_X, y + SPAN_Y};
}

static int later_bytes(int x, int y)
{
    dw_rect area = later_area(x, y);

    return area.width / ORBITAL_COLUMN_PIXELS * area.height;
}

/* Near the origin, later firmware would pass for one of the four. Elsewhere it answers nothing. */
static bool find_place(const dispwire_display *display, dw_rect rect, int *x, int *y)
{
    const dw_orbital *self = display->state;

    for (*y = rect.y; *y + SPAN_Y < dw_bottom(rect); ++*y) {
        for (*x = rect.x; *x + SPAN_X < dw_right(rect); *x += ORBITAL_COLUMN_PIXELS) {
            dw_rect at_risk = dw_rect_intersect(dw_whole_screen(display), later_area(*x, *y));

            if (later_bytes(*x, *y) >= DATA_BYTES)
                return self->version < FIRST_LATER_VERSION ||
                       dw_rect_equals(dw_rect_intersect(rect, at_risk), at_risk);
        }
    }
    return false;
}

static uint8_t *put_code(uint8_t *at, dw_orbital_row row)
{
    const dw_command *command = &dw_orbital_commands[row];

    memcpy(at, command->code, command->code_size);
    return at + command->code_size;
}

void dw_orbital_make_probe(int x, int y, uint8_t wire[ORBITAL_PROBE_BYTES])
{
    _Static_assert(ORBITAL_PROBE_BYTES == ORBITAL_DIRECT_HEADER_BYTES + DATA_BYTES, "probe size");
    uint8_t *at = put_code(wire, ORBITAL_DIRECT_SCREEN_WRITE);

    *at++ = (uint8_t)x;
    *at++ = (uint8_t)y;
    *at++ = (uint8_t)(x + SPAN_X);
    *at++ = (uint8_t)(y + SPAN_Y);
    for (int i = 0; i < VERSION_QUERIES; i++)
        at = put_code(at, ORBITAL_READ_VERSION);
    *at++ = ORBITAL_FILLER;
    put_code(at, ORBITAL_READ_MODULE_TYPE);
}

/* ORBITAL_UNMEASURED if the answers were damaged. */
static dispwire_status read_answers(dispwire_display *display, dw_orbital_reading *reading)
{
    const dw_orbital *self = display->state;
    size_t versions = 0;
    bool ended = false;

    *reading = ORBITAL_UNMEASURED;
    for (int i = 0; i < MAX_ANSWER_BYTES && !ended; i++) {
        uint8_t byte;
        size_t received;

        DW_TRY(dw_link_read_raw(&display->link, &byte, 1, display->link.timeout_ms, &received));
        if (received == 0)
            break;
        if (byte == self->version)
            versions++;
        else if (byte == self->type)
            ended = true;
        else if (!dw_orbital_is_flow_byte(byte))
            return DISPWIRE_OK;
    }
    if (self->version == self->type && versions > 0) {
        versions--;
        ended = true;
    }
    if (ended && versions < DW_COUNT(readings))
        *reading = readings[versions];
    else if (ended || versions == 0)
        *reading = ORBITAL_NO_READING;
    return DISPWIRE_OK;
}

static dispwire_status probe(dispwire_display *display, int x, int y, dw_orbital_reading *reading)
{
    uint8_t wire[ORBITAL_PROBE_BYTES];

    dw_orbital_make_probe(x, y, wire);
    DW_TRY(dw_link_drain(&display->link));
    /* Raw, because a barrier put in behind it might be taken as data too. */
    DW_TRY(dw_link_write_raw(&display->link, wire, sizeof wire));
    DW_TRY(read_answers(display, reading));
    if (*reading <= ORBITAL_INCLUSIVE)
        return DISPWIRE_OK;
    display->family->forget(display);
    dw_mark_unknown(display, dw_rect_intersect(dw_whole_screen(display), later_area(x, y)));
    DW_TRY(dw_orbital_settle(display, (size_t)(later_bytes(x, y) - DATA_BYTES)));
    /* Silence says something about the firmware only if the panel is still there. */
    return dw_orbital_await_idle(display);
}

dispwire_status dw_orbital_measure(dispwire_display *display, dw_rect rect)
{
    dw_orbital *self = display->state;
    dw_orbital_reading first, second;
    int x, y;

    if (!find_place(display, rect, &x, &y))
        return DISPWIRE_OK;
    /* Raw bytes do not set off a resync, as a command does. */
    if (display->link.out_of_step)
        DW_TRY(dw_orbital_await_idle(display));
    self->memory.line_end.known = false;
    /* A byte lost in either direction costs one answer, which looks like the next reading. */
    DW_TRY(probe(display, x, y, &first));
    DW_TRY(probe(display, x, y, &second));
    if (first != second) {
        /* Half a query may have been printed, wherever the cursor was. */
        display->family->forget(display);
        dw_mark_unknown(display, dw_whole_screen(display));
        return DISPWIRE_OK;
    }
    if (first == ORBITAL_NO_READING)
        self->doubt = "the panel's direct write is not the manual's";
    self->reading = first;
    return DISPWIRE_OK;
}

dispwire_status dw_orbital_check_firmware(dispwire_display *display, const char *command)
{
    const dw_orbital *self = display->state;

    if (self->reading <= ORBITAL_INCLUSIVE || (!self->doubt && self->version < FIRST_LATER_VERSION))
        return DISPWIRE_OK;
    return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "%s has another format on firmware 5.0 and later, and %s; if the panel does "
                   "follow the GLC24064 manual, state its reading with the option direct_write",
                   command, self->doubt ? self->doubt : "the panel reports such a version");
}
