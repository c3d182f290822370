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

static dw_orbital_reading interpret(const dw_orbital *self, int versions, bool ended)
{
    if (self->version == self->type && versions > 0) {
        versions--;
        ended = true;
    }
    if (ended && versions < (int)DW_COUNT(readings))
        return readings[versions];
    return ended || versions == 0 ? ORBITAL_NO_READING : ORBITAL_UNMEASURED;
}

/* ORBITAL_UNMEASURED if the answers were damaged. */
static dispwire_status read_answers(dispwire_display *display, dw_task *task, int *reading)
{
    const dw_orbital *self = display->state;
    int *versions = &task->value;
    size_t received;
    uint8_t byte = 0;

    DW_BEGIN(task);
    *reading = ORBITAL_UNMEASURED;
    do {
        DW_AWAIT(task, dw_task_read_raw(display, task + 1, &byte, 1,
                                        dw_link_timeout_ms(display->link), &received));
        if (!received || (byte == self->type && byte != self->version))
            break;
        if (byte != self->version && !dw_orbital_is_flow_byte(byte))
            return DISPWIRE_OK;
        *versions += byte == self->version;
    } while (++task->count < MAX_ANSWER_BYTES);
    *reading = (int)interpret(self, *versions, received && task->count < MAX_ANSWER_BYTES);
    DW_END(task);
}

static dispwire_status probe(dispwire_display *display, dw_task *task, int x, int y, int *reading)
{
    uint8_t wire[ORBITAL_PROBE_BYTES];

    dw_orbital_make_probe(x, y, wire);
    DW_BEGIN(task);
    DW_AWAIT(task, dw_task_drain(display, task + 1));
    /* Raw, because a barrier put in behind it might be taken as data too. */
    DW_AWAIT(task, dw_task_write_raw(display, task + 1, wire, sizeof wire));
    DW_AWAIT(task, read_answers(display, task + 1, reading));
    if (*reading <= ORBITAL_INCLUSIVE)
        return DISPWIRE_OK;
    display->family->forget(display);
    dw_mark_unknown(display, dw_rect_intersect(dw_whole_screen(display), later_area(x, y)));
    DW_AWAIT(task, dw_orbital_settle(display, task + 1, (size_t)(later_bytes(x, y) - DATA_BYTES)));
    /* Silence says something about the firmware only if the panel is still there. */
    DW_AWAIT(task, dw_orbital_await_idle(display, task + 1));
    DW_END(task);
}

dispwire_status dw_orbital_measure(dispwire_display *display, dw_task *task, dw_rect rect)
{
    dw_orbital *self = display->state;
    int *first = &task->count, *second = &task->value;
    int x, y;

    if (self->reading != ORBITAL_UNMEASURED || !find_place(display, rect, &x, &y))
        return DISPWIRE_OK;
    DW_BEGIN(task);
    /* Raw bytes do not set off a resync, as a command does. */
    if (!dw_session_is_in_step(display))
        DW_AWAIT(task, dw_orbital_await_idle(display, task + 1));
    self->memory.line_end.known = false;
    dw_mark_unknown(display, (dw_rect){x, y, SPAN_X + ORBITAL_COLUMN_PIXELS, SPAN_Y + 1});
    /* A byte lost in either direction costs one answer, which looks like the next reading. */
    DW_AWAIT(task, probe(display, task + 1, x, y, first));
    DW_AWAIT(task, probe(display, task + 1, x, y, second));
    if (*first != *second) {
        /* Half a query may have been printed, wherever the cursor was. */
        display->family->forget(display);
        dw_mark_unknown(display, dw_whole_screen(display));
        return DISPWIRE_OK;
    }
    if (*first == ORBITAL_NO_READING)
        self->doubt = "the panel's direct write is not the manual's";
    self->reading = (dw_orbital_reading)*first;
    DW_END(task);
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
