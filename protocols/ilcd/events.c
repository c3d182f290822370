#include "ilcd/codec.h"
#include "ilcd/driver.h"
#include <dispwire/ilcd.h>

enum {
    NO_MACRO = -1,
    /* Firmware versions, in hundredths. */
    DPC10XX_FIELDS_SINCE = 200,
    COORDINATES_SINCE = 112,
};

/* The panel reports touches only within fields. */
static dispwire_status define_screen_field(dispwire_display *display)
{
    ilcd_job job = ilcd_begin(display);

    DW_TRY(dw_ask(display, ILCD_SET_FIELD_WIDTH, DW_ARGS(display->info.width), NULL));
    dw_ilcd_put(&job, ILCD_SET_FIELD_HEIGHT, DW_ARGS(display->info.height));
    dw_ilcd_put(&job, ILCD_SET_FIELD_MAKE_MACRO, DW_ARGS(NO_MACRO));
    dw_ilcd_put(&job, ILCD_SET_FIELD_BREAK_MACRO, DW_ARGS(NO_MACRO));
    dw_ilcd_put(&job, ILCD_ENABLE_FIELDS, DW_ARGS(true));
    dw_ilcd_move(&job, 0, 0);
    DW_TRY(dw_ilcd_finish(&job));
    return dw_ask(display, ILCD_DEFINE_FIELD,
                  DW_ARGS(DISPWIRE_ILCD_SCREEN_FIELD, DISPWIRE_ILCD_SCREEN_KEY), NULL);
}

static dispwire_status report_positions(dispwire_display *display)
{
    DW_TRY(dw_ask(display, ILCD_REPORT_COORDINATES, DW_ARGS(true), NULL));
    return dw_ask(display, ILCD_REPORT_MOVEMENTS, DW_ARGS(true), NULL);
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
    uint32_t can = display->info.capabilities;
    int fields_since = display->model_bit == ILCD_DPC10XX ? DPC10XX_FIELDS_SINCE : 0;

    ((ilcd_state *)display->state)->listening = true;
    if (can & DISPWIRE_CAN_TOUCH_POSITION)
        DW_TRY(excuse(display, report_positions(display), COORDINATES_SINCE,
                      DISPWIRE_CAN_TOUCH_POSITION));
    if (can & DISPWIRE_CAN_TOUCH)
        DW_TRY(excuse(display, define_screen_field(display), fields_since, DISPWIRE_CAN_TOUCH));
    if (!(can & DISPWIRE_CAN_KEYS))
        return DISPWIRE_OK;
    DW_TRY(dw_ask(display, ILCD_ENABLE_KEYBOARD, DW_ARGS(true), NULL));
    return dw_ask(display, ILCD_REPORT_KEYS, DW_ARGS(true), NULL);
}

static void post(dispwire_display *display, dispwire_event_type type, int code, int value)
{
    dw_post_event(display,
                  (dispwire_event){.type = type, .x = -1, .y = -1, .code = code, .value = value});
}

static void post_key_or_touch(dispwire_display *display, const uint8_t *report, size_t size)
{
    bool down = report[0] != ILCD_TAG_RELEASE;

    if (report[1] != DISPWIRE_ILCD_SCREEN_KEY) {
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
