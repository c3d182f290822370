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

static bool has_shown_faults(const dw_link *link)
{
    return link->stats.bad_frames || link->stats.timeouts;
}

/*
 * One wrong bit makes TA, TB, TG or TK into TC, which stores the next two touches as the corners,
 * or TW into TV, which reports no touch at all. Neither takes an argument. So on a line that has
 * shown faults the arguments are held back, and an ACK that comes without them gives it away.
 */
static dispwire_status ask_warily(dispwire_display *display, ilcd_row row, int first, int second)
{
    const dw_values *args = DW_ARGS(first, second);
    const dw_command *command = &dw_ilcd_commands[row];
    ilcd_state *state = display->state;
    dw_link *link = &display->link;
    dw_limits limits = {display->info.width, display->info.height, DW_LATIN1};
    uint8_t body[DW_MAX_BODY_BYTES];
    uint8_t wire[HEAD_BYTES + 2 * sizeof(uint16_t)];
    dw_request part = {.name = command->name, .wire = wire, .size = HEAD_BYTES, .repeatable = true};
    dispwire_status status;
    size_t size;

    if (!has_shown_faults(link) || dw_link_has(link, DISPWIRE_TRANSPORT_PADDED))
        return dw_ask(display, row, args, NULL);
    DW_TRY(dw_command_encode(command, args, &limits, body, &size, &display->error));
    size = dw_ilcd_codec.wrap(state, body, size, wire);
    /* Gets in step first. No Operation would do, but is one bit from Reboot. */
    DW_TRY(dw_ask(display, ILCD_GET_CONTROLLER_NAME, NULL, NULL));
    DW_TRY(dw_link_pause(link, DOUBLED_ACK_MS));
    DW_TRY(dw_link_queue(link, &part));
    state->wire.holding = true;
    status = dw_link_pause(link, EARLY_ACK_MS);
    state->wire.holding = false;
    DW_TRY(status);
    /* After an early ACK nothing answers these, and the timeout brings on a new set-up. */
    part.wire += HEAD_BYTES;
    part.size = size - HEAD_BYTES;
    part.answered = true;
    status = dw_link_exchange(link, &part);
    state->calibrating &= status != DISPWIRE_OK;
    return status;
}

/* Only Reset All does it, and that loses as much as a restart. */
static dispwire_status end_calibration(dispwire_display *display)
{
    DW_TRY(dw_exchange(display, &dw_ilcd_commands[ILCD_RESET_ALL], NULL, NULL));
    ((ilcd_state *)display->state)->calibrating = false;
    dw_post_reset(display);
    return DISPWIRE_OK;
}

/* The panel reports touches only within fields. */
static dispwire_status define_screen_field(dispwire_display *display)
{
    ilcd_job job = ilcd_begin(display);

    DW_TRY(ask_warily(display, ILCD_SET_FIELD_WIDTH, display->info.width, 0));
    DW_TRY(dw_tell(display, ILCD_SET_FIELD_HEIGHT, display->info.height));
    DW_TRY(dw_tell(display, ILCD_SET_FIELD_MAKE_MACRO, NO_MACRO));
    DW_TRY(ask_warily(display, ILCD_SET_FIELD_BREAK_MACRO, NO_MACRO, 0));
    DW_TRY(ask_warily(display, ILCD_ENABLE_FIELDS, true, 0));
    dw_ilcd_move(&job, 0, 0);
    DW_TRY(dw_ilcd_finish(&job));
    return ask_warily(display, ILCD_DEFINE_FIELD, DISPWIRE_ILCD_SCREEN_FIELD,
                      DISPWIRE_ILCD_SCREEN_KEY);
}

static dispwire_status report_positions(dispwire_display *display)
{
    DW_TRY(ask_warily(display, ILCD_REPORT_COORDINATES, true, 0));
    return dw_tell(display, ILCD_REPORT_MOVEMENTS, true);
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

dispwire_status dw_ilcd_listen(dispwire_display *display)
{
    ilcd_state *state = display->state;
    uint32_t can = display->info.capabilities;
    int fields_since = display->model_bit == ILCD_DPC10XX ? DPC10XX_FIELDS_SINCE : 0;

    state->listening = true;
    if (state->calibrating)
        DW_TRY(end_calibration(display));
    if (can & DISPWIRE_CAN_TOUCH_POSITION)
        DW_TRY(excuse(display, report_positions(display), COORDINATES_SINCE,
                      DISPWIRE_CAN_TOUCH_POSITION));
    if (can & DISPWIRE_CAN_TOUCH)
        DW_TRY(excuse(display, define_screen_field(display), fields_since, DISPWIRE_CAN_TOUCH));
    if (!(can & DISPWIRE_CAN_KEYS))
        return DISPWIRE_OK;
    DW_TRY(dw_tell(display, ILCD_ENABLE_KEYBOARD, true));
    return dw_tell(display, ILCD_REPORT_KEYS, true);
}

static void post(dispwire_display *display, dispwire_event_type type, int code, int value)
{
    dw_post_event(display,
                  (dispwire_event){.type = type, .x = -1, .y = -1, .code = code, .value = value});
}

static void post_key_or_touch(dispwire_display *display, const uint8_t *report, size_t size)
{
    bool down = report[0] != ILCD_TAG_RELEASE;
    unsigned wrong_bits = report[1] ^ DISPWIRE_ILCD_SCREEN_KEY;

    if (wrong_bits) {
        /* Our own field's key may have been damaged as it was defined. */
        if (!down && size == ILCD_TOUCH_DATA_BYTES && !(wrong_bits & (wrong_bits - 1)) &&
            has_shown_faults(&display->link))
            display->link.stats.bad_frames++;
        /* Any other field is a key on the screen. */
        if (report[0] != ILCD_TAG_MOVE)
            post(display, DISPWIRE_EVENT_KEY, report[1], down);
        return;
    }
    /* Each report is sent once, so one that is out of turn shows that another went missing. */
    if (report[0] == ILCD_TAG_PRESS)
        dw_post_release(display);
    else if (!down && !display->touching)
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
        dw_post_reset(display);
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
