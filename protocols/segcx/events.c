/* The panel never speaks first, so events are the differences between polls. */
#include "segcx/driver.h"

enum {
    KEY_COUNT = 16,
    KEYS_REPORTED = 2,
};

static dispwire_status poll_touch(dispwire_display *display, dw_task *task)
{
    dw_values reply;

    DW_TRY(dw_task_ask(display, task, SEGCX_GET_TOUCH_MESSAGE, NULL, &reply));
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

unsigned dw_segcx_held_keys(const dw_values *reply)
{
    int count = reply->number[0] ? dw_clamp(reply->number[1], 0, KEYS_REPORTED) : 0;
    unsigned held = 0;

    for (int i = 0; i < count; i++) {
        if (reply->number[2 + i] < KEY_COUNT)
            held |= 1U << reply->number[2 + i];
    }
    return held;
}

static dispwire_status poll_keypad(dispwire_display *display, dw_task *task)
{
    segcx_state *state = display->state;
    dw_values reply;

    DW_TRY(dw_task_ask(display, task, SEGCX_GET_KEYPAD_MESSAGE, NULL, &reply));
    unsigned held = dw_segcx_held_keys(&reply);

    post_keys(display, state->held_keys & ~held, false);
    post_keys(display, held & ~(unsigned)state->held_keys, true);
    state->held_keys = (uint16_t)held;
    state->has_keypad |= held != 0;
    return DISPWIRE_OK;
}

dispwire_segcx_ui_message dw_segcx_ui_message(const dw_values *reply)
{
    const int64_t *got = reply->number;
    bool has_value =
        got[1] == DISPWIRE_SEGCX_OBJECT_BUTTON || got[1] == DISPWIRE_SEGCX_OBJECT_SLIDER;

    return (dispwire_segcx_ui_message){.size = sizeof(dispwire_segcx_ui_message),
                                       .valid = got[0] != 0,
                                       .type = (dispwire_segcx_object)got[1],
                                       .id = (int)got[2],
                                       .value = has_value ? (int)got[3] : 0,
                                       .down = got[4] != 0,
                                       .x = (int16_t)got[5],
                                       .y = (int16_t)got[6],
                                       .pressure = (int)got[7]};
}

static dispwire_status poll_objects(dispwire_display *display, dw_task *task)
{
    segcx_state *state = display->state;
    dw_values reply;
    dispwire_status status = dw_task_ask(display, task, SEGCX_SCREEN_GET_UI_MESSAGE, NULL, &reply);

    if (status == DISPWIRE_ERROR_REFUSED) {
        state->has_screen = false;
        return DISPWIRE_OK;
    }
    DW_TRY(status);
    dispwire_segcx_ui_message message = dw_segcx_ui_message(&reply);
    size_t size;
    const uint8_t *data = dw_link_reply(display->link, &size);

    if (message.valid)
        dw_post_event(display,
                      (dispwire_event){
                          .type = DISPWIRE_EVENT_CONTROL,
                          .x = message.down ? dw_clamp(message.x, 0, display->info.width - 1) : -1,
                          .y = message.down ? dw_clamp(message.y, 0, display->info.height - 1) : -1,
                          .code = DISPWIRE_SEGCX_CONTROL((int)message.type, message.id),
                          .value = message.value,
                          .data = data,
                          .data_size = size});
    return DISPWIRE_OK;
}

/* The panel may have loaded a screen at power-up, or for another program. */
dispwire_status dw_segcx_listen(dispwire_display *display, dw_task *task, bool again)
{
    segcx_state *state = display->state;
    dispwire_status status = dw_task_ask(display, task, SEGCX_SCREEN_GET_ACTIVE_ID, NULL, NULL);

    (void)again;
    if (status == DW_PENDING)
        return status;
    /* The manual allows silence in place of a NAK. A dead panel fails the first poll. */
    if (status == DISPWIRE_ERROR_REFUSED || status == DISPWIRE_ERROR_TIMEOUT)
        return DISPWIRE_OK;
    state->has_screen = true;
    return status;
}

dispwire_status dw_segcx_poll(dispwire_display *display, dw_task *task)
{
    segcx_state *state = display->state;

    DW_BEGIN(task);
    DW_AWAIT(task, poll_touch(display, task + 1));
    if (state->has_screen)
        DW_AWAIT(task, poll_objects(display, task + 1));
    /* Most panels have no keypad, so it gets every other poll until a key shows that there is one.
     */
    if (!state->skips_keypad)
        DW_AWAIT(task, poll_keypad(display, task + 1));
    state->skips_keypad = !state->skips_keypad && !state->has_keypad;
    DW_END(task);
}
