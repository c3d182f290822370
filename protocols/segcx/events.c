/* The panel never speaks first, so events are the differences between polls. */
#include "segcx/driver.h"

enum {
    KEY_COUNT = 16,
    KEYS_REPORTED = 2,
};

static dispwire_status poll_touch(dispwire_display *display)
{
    dw_values reply;

    DW_TRY(dw_ask(display, SEGCX_GET_TOUCH_MESSAGE, NULL, &reply));
    if (reply.number[0] == 0) {
        dw_post_release(display);
        return DISPWIRE_OK;
    }
    /* Calibration is a linear map, which can put a finger at the rim just off either side. */
    dw_post_touch(display, true, dw_clamp((int16_t)reply.number[1], 0, display->info.width - 1),
                  dw_clamp((int16_t)reply.number[2], 0, display->info.height - 1));
    return DISPWIRE_OK;
}

static void post_keys(dispwire_display *display, unsigned keys, bool down)
{
    for (int code = 0; code < KEY_COUNT; code++) {
        if (keys >> code & 1)
            dw_post_event(
                display,
                (dispwire_event){
                    .type = DISPWIRE_EVENT_KEY, .x = -1, .y = -1, .code = code, .value = down});
    }
}

static dispwire_status poll_keypad(dispwire_display *display)
{
    segcx_state *state = display->state;
    unsigned held = 0;
    dw_values reply;

    DW_TRY(dw_ask(display, SEGCX_GET_KEYPAD_MESSAGE, NULL, &reply));
    int count = reply.number[0] ? dw_clamp(reply.number[1], 0, KEYS_REPORTED) : 0;

    for (int i = 0; i < count; i++) {
        if (reply.number[2 + i] < KEY_COUNT)
            held |= 1U << reply.number[2 + i];
    }
    post_keys(display, state->held_keys & ~held, false);
    post_keys(display, held & ~(unsigned)state->held_keys, true);
    state->held_keys = (uint16_t)held;
    return DISPWIRE_OK;
}

dispwire_status dw_segcx_poll(dispwire_display *display)
{
    DW_TRY(poll_touch(display));
    return poll_keypad(display);
}
