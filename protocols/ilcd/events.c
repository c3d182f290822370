#include "ilcd/codec.h"
#include "ilcd/driver.h"
#include <dispwire/ilcd.h>

enum {
    NO_MACRO = -1,
    /* Firmware versions, in hundredths. */
    DPC10XX_FIELDS_SINCE = 200,
    COORDINATES_SINCE = 112,

    HEAD_BYTES = 3, /* the introducer and a code of two letters */
    DOUBLED_ACK_MS = 2,
    EARLY_ACK_MS = 30,
};

static bool has_shown_faults(const dispwire_display *display)
{
    return display->stats.bad_frames || display->stats.timeouts;
}

/* The first firmware that has all that the set-up uses. */
static int newest_feature(const dispwire_display *display)
{
    return display->model_bit == ILCD_DPC10XX ? DPC10XX_FIELDS_SINCE : COORDINATES_SINCE;
}

/*
 * One command of the set-up. On a sound line they go without waiting for each other, so that the
 * first step which asks for events sends them all.
 */
static dispwire_status set_up(dispwire_display *display, dw_task *task, ilcd_row row,
                              const dw_values *args)
{
    const ilcd_state *state = display->state;

    DW_BEGIN(task);
    if (has_shown_faults(display) || state->version < newest_feature(display))
        DW_AWAIT(task, dw_task_ask(display, task + 1, row, args, NULL));
    else
        DW_AWAIT(task, dw_task_send(display, task + 1, row, args));
    DW_END(task);
}

/* Sends a command's code, and its arguments only when no ACK has come without them. */
static dispwire_status send_in_two_parts(dispwire_display *display, dw_task *task, ilcd_row row,
                                         const dw_values *args)
{
    ilcd_state *state = display->state;
    uint8_t wire[DW_MAX_WIRE_BYTES];
    dw_request code, arguments;
    dispwire_status status;

    DW_TRY(dw_build_request(display, &dw_ilcd_commands[row], args, wire, &arguments));
    code =
        (dw_request){.name = arguments.name, .wire = wire, .size = HEAD_BYTES, .repeatable = true};
    arguments.wire += HEAD_BYTES;
    arguments.size -= HEAD_BYTES;

    DW_BEGIN(task);
    /* Gets in step first. No Operation would do, but is one bit from Reboot. */
    DW_AWAIT(task, dw_ilcd_ask_name(display, task + 1));
    DW_AWAIT(task, dw_task_pause(display, task + 1, DOUBLED_ACK_MS));
    DW_AWAIT(task, dw_task_queue(display, task + 1, &code));
    state->wire.holding = true;
    DW_CATCH(task, status, dw_task_pause(display, task + 1, EARLY_ACK_MS));
    state->wire.holding = false;
    DW_TRY(status);
    /* After an early ACK nothing answers these, and the timeout brings on a new set-up. */
    DW_AWAIT(task, dw_task_exchange(display, task + 1, &arguments));
    state->calibrating = false;
    DW_END(task);
}

/*
 * One wrong bit makes TA, TB, TG or TK into TC, which stores the next two touches as the corners,
 * or TW into TV, which reports no touch at all. Neither takes an argument. So on a line that has
 * shown faults the arguments are held back, and an ACK that comes without them gives it away.
 */
static dispwire_status set_up_warily(dispwire_display *display, dw_task *task, ilcd_row row,
                                     const dw_values *args)
{
    DW_BEGIN(task);
    if (has_shown_faults(display) && !dw_link_has(display->link, DISPWIRE_TRANSPORT_PADDED))
        DW_AWAIT(task, send_in_two_parts(display, task + 1, row, args));
    else
        DW_AWAIT(task, set_up(display, task + 1, row, args));
    DW_END(task);
}

/* The panel reports touches only within fields. */
static dispwire_status define_screen_field(dispwire_display *display, dw_task *task)
{
    ilcd_pen *pen = ilcd_begin(display).pen;
    const dispwire_info *info = &display->info;

    DW_BEGIN(task);
    DW_AWAIT(task, set_up_warily(display, task + 1, ILCD_SET_FIELD_WIDTH, DW_ARGS(info->width)));
    DW_AWAIT(task, set_up(display, task + 1, ILCD_SET_FIELD_HEIGHT, DW_ARGS(info->height)));
    DW_AWAIT(task, set_up(display, task + 1, ILCD_SET_FIELD_MAKE_MACRO, DW_ARGS(NO_MACRO)));
    DW_AWAIT(task, set_up_warily(display, task + 1, ILCD_SET_FIELD_BREAK_MACRO, DW_ARGS(NO_MACRO)));
    DW_AWAIT(task, set_up_warily(display, task + 1, ILCD_ENABLE_FIELDS, DW_ARGS(true)));
    pen->x = pen->y = 0;
    DW_AWAIT(task, dw_task_send(display, task + 1, ILCD_SET_CURSOR, DW_ARGS(0, 0)));
    DW_AWAIT(task, set_up_warily(display, task + 1, ILCD_DEFINE_FIELD,
                                 DW_ARGS(DISPWIRE_ILCD_SCREEN_FIELD, DISPWIRE_ILCD_SCREEN_KEY)));
    DW_END(task);
}

static dispwire_status report_positions(dispwire_display *display, dw_task *task)
{
    DW_BEGIN(task);
    DW_AWAIT(task, set_up_warily(display, task + 1, ILCD_REPORT_COORDINATES, DW_ARGS(true)));
    DW_AWAIT(task, set_up(display, task + 1, ILCD_REPORT_MOVEMENTS, DW_ARGS(true)));
    DW_END(task);
}

/* A refusal by firmware older than the feature only takes the capability away. */
static dispwire_status excuse(dispwire_display *display, dispwire_status status, int since,
                              uint32_t capability)
{
    const ilcd_state *state = display->state;

    if (status != DISPWIRE_ERROR_REFUSED || state->version >= since)
        return status;
    display->info.capabilities &= ~capability;
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_listen(dispwire_display *display, dw_task *task, bool again)
{
    ilcd_state *state = display->state;
    uint32_t can = display->info.capabilities;
    int fields_since = display->model_bit == ILCD_DPC10XX ? DPC10XX_FIELDS_SINCE : 0;

    (void)again;
    DW_BEGIN(task);
    /* Only Reset All ends a calibration, and that loses as much as a restart. */
    if (state->calibrating) {
        DW_AWAIT(task, dw_task_ask(display, task + 1, ILCD_RESET_ALL, NULL, NULL));
        state->calibrating = false;
        dw_session_restarted(display);
    }
    if (can & DISPWIRE_CAN_TOUCH_POSITION)
        DW_AWAIT(task, excuse(display, report_positions(display, task + 1), COORDINATES_SINCE,
                              DISPWIRE_CAN_TOUCH_POSITION));
    if (can & DISPWIRE_CAN_TOUCH)
        DW_AWAIT(task, excuse(display, define_screen_field(display, task + 1), fields_since,
                              DISPWIRE_CAN_TOUCH));
    if (can & DISPWIRE_CAN_KEYS) {
        DW_AWAIT(task, set_up(display, task + 1, ILCD_ENABLE_KEYBOARD, DW_ARGS(true)));
        DW_AWAIT(task, set_up(display, task + 1, ILCD_REPORT_KEYS, DW_ARGS(true)));
    }
    DW_AWAIT(task, dw_task_drain(display, task + 1));
    DW_END(task);
}

static void post(dispwire_display *display, dispwire_event_type type, int code, int value)
{
    dw_post_event(display,
                  (dispwire_event){.type = type, .x = -1, .y = -1, .code = code, .value = value});
}

static void post_key_or_touch(dispwire_display *display, const uint8_t *report, size_t size)
{
    ilcd_state *state = display->state;
    bool down = report[0] != ILCD_TAG_RELEASE;
    unsigned wrong_bits = report[1] ^ DISPWIRE_ILCD_SCREEN_KEY;

    if (wrong_bits) {
        /* Our own field's key may have been damaged as it was defined. */
        if (!down && size == ILCD_TOUCH_DATA_BYTES && !(wrong_bits & (wrong_bits - 1)) &&
            has_shown_faults(display))
            display->stats.bad_frames++;
        if (state->uses_macros)
            state->macro_command = display->stats.commands;
        /* Any other field is a key on the screen. */
        if (report[0] != ILCD_TAG_MOVE)
            post(display, DISPWIRE_EVENT_KEY, report[1], down);
        return;
    }
    /* Each report is sent once, so one that is out of turn shows that another went missing. */
    if (report[0] == ILCD_TAG_PRESS)
        dw_post_release(display);
    else if (!down && !dw_input_touch(display).down)
        post(display, DISPWIRE_EVENT_LOST, 0, 0);
    if (size == ILCD_TOUCH_DATA_BYTES) {
        dw_post_touch(display, down, (int16_t)dw_get_be16(report + 2),
                      (int16_t)dw_get_be16(report + 4));
    } else {
        dw_post_touch(display, down, -1, -1);
    }
}

void dw_ilcd_event(dispwire_display *display, const dw_scan *scan)
{
    ilcd_state *state = display->state;

    if (state->wire.terminal) {
        post(display, DISPWIRE_EVENT_KEY, scan->data[0], true);
        return;
    }
    switch (scan->data[0]) {
    case ILCD_TAG_STARTUP:
        state->announced = true;
        dw_session_restarted(display);
        break;
    case ILCD_TAG_EARLY_ACK:
        state->calibrating = true;
        break;
    case ILCD_TAG_POWER_KEY:
        post(display, DISPWIRE_EVENT_NOTICE, DISPWIRE_ILCD_NOTICE_POWER_KEY, 0);
        break;
    case ILCD_TAG_CALIBRATED:
        post(display, DISPWIRE_EVENT_NOTICE, DISPWIRE_ILCD_NOTICE_CALIBRATED, 0);
        break;
    default:
        post_key_or_touch(display, scan->data, scan->size);
    }
}
