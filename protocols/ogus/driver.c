/* Opening, light and events. */
#include "ogus/driver.h"

#include "gfx/raster.h"
#include "ogus/commands.h"
#include "ogus/hooks.h"
#include "ogus/memory.h"
#include "ogus/paint.h"
#include "ogus/signature.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_WINDOW = 512,
    WRITE_AND_BARRIER_OVERHEAD = 16,
    LONGEST_FRAME = 258,
    FULL_BRIGHTNESS = 0x3F, /* the manual gives both 3F and 40 as the top */

    TOUCH_PRESSED = 1,
    TOUCH_LIFTED = 2,
    TOUCH_HELD = 3,

    /* How far the panel's clock may fall behind ours: by rounding, and by one part in so many. */
    CLOCK_SLACK_S = 2,
    CLOCK_TOLERANCE = 16,
};

static uint16_t read_header_option(dw_spec *spec)
{
    const char *text = dw_spec_text(spec, "header", NULL);

    if (!text)
        return OGUS_FACTORY_HEADER;
    if (text[0] == '0' && (text[1] == 'x' || text[1] == 'X'))
        text += 2;
    if (strlen(text) != 4 || strspn(text, "0123456789abcdefABCDEF") != 4)
        dw_spec_reject(spec, "header", "four hexadecimal digits, such as 5aa5");
    return (uint16_t)strtoul(text, NULL, 16);
}

static void read_card_option(dispwire_display *display, dw_spec *spec)
{
    ogus_state *state = display->state;
    const char *path = dw_spec_text(spec, "card", NULL);

    if (path && !*path)
        dw_spec_reject(spec, "card", "the folder that `dispwire ogus canvas` wrote");
    if (!path || spec->status != DISPWIRE_OK)
        return;
    spec->status =
        dw_ogus_read_backgrounds(&state->backgrounds, display->read_folder, path, spec->error);
    if (spec->status == DISPWIRE_OK)
        dw_ogus_sign_backgrounds(&state->backgrounds, state->card_id);
}

static void destroy(dispwire_display *display)
{
    dw_ogus_free_backgrounds(&((ogus_state *)display->state)->backgrounds);
}

static void configure(dispwire_display *display, dw_spec *spec)
{
    ogus_state *state = display->state;
    int model = DW_SPEC_ROW(spec, "model", dw_ogus_models, -1);
    int window = dw_spec_int(spec, "window", 64, 65536, DEFAULT_WINDOW);

    state->model = &dw_ogus_models[dw_max(model, 0)];
    state->model_is_stated = model >= 0;
    state->framing.crc = dw_spec_switch(spec, "crc", false);
    state->framing.header = read_header_option(spec);
    state->read_words = dw_spec_int(spec, "max_read", 1, OGUS_MAX_READ_WORDS, OGUS_MAX_READ_WORDS);
    /* Two writes fit the window, so that one is on the line while the other is confirmed. */
    state->write_words =
        dw_min(OGUS_MAX_WRITE_WORDS, (window / 2 - WRITE_AND_BARRIER_OVERHEAD) / 2);
    state->flash = (ogus_flash)dw_spec_choice(spec, "flash", "a b", OGUS_EITHER_FLASH);
    state->pictures = dw_spec_int(spec, "pictures", 0, OGUS_MOST_PICTURES, OGUS_UNSTATED);
    state->brightness = 100;
    read_card_option(display, spec);
    dw_link_set_window(display->link, (size_t)window);
}

static dispwire_status identify(dispwire_display *display, dw_task *task)
{
    ogus_state *state = display->state;
    dw_values reply;

    DW_BEGIN(task);
    state->receipts = (ogus_receipts){0};
    DW_TRY(dw_set_barrier(display, OGUS_GET_VERSION));
    DW_AWAIT(task, dw_task_ask(display, task + 1, OGUS_GET_VERSION, NULL, &reply));
    snprintf(display->firmware, sizeof(display->firmware), "%d.%d", (int)reply.number[0] / 10,
             (int)reply.number[0] % 10);
    DW_AWAIT(task, dw_ogus_read_signature(display, task + 1));

    /* No register is documented to give the size. A reconnection must keep the canvas's. */
    if (!state->model_is_stated && !display->opened && dw_ogus_signed_model(state))
        state->model = dw_ogus_signed_model(state);
    state->run_time = 0;
    state->run_time_us = dw_now(display);

    display->info.model = state->model->name;
    display->info.width = state->model->width;
    display->info.height = state->model->height;
    display->info.font_width = DW_FONT_WIDTH;
    display->info.font_height = DW_FONT_HEIGHT;
    display->info.capabilities =
        DISPWIRE_CAN_DRAW | DISPWIRE_CAN_COLOR | DISPWIRE_CAN_DRAW_STORED | DISPWIRE_CAN_TOUCH |
        DISPWIRE_CAN_TOUCH_POSITION | DISPWIRE_CAN_CONTROLS | DISPWIRE_CAN_BACKLIGHT |
        DISPWIRE_CAN_BRIGHTNESS | (state->framing.crc ? DISPWIRE_CAN_DETECT_DAMAGE : 0);
    DW_END(task);
}

static dispwire_status resync(dispwire_display *display, dw_task *task, unsigned attempt)
{
    ogus_state *state = display->state;

    DW_BEGIN(task);
    /* A CRC keeps the filler out of the RAM, so it need not wait for a query to go unanswered. */
    if (attempt > 0 || state->framing.crc)
        DW_AWAIT(task, dw_task_write_filler(display, task + 1, 0, LONGEST_FRAME));
    /* Nothing else reads these registers singly, and the reply names the one that was asked for. */
    task->value = OGUS_REGISTER_CONFIG + (int)(state->resyncs++ % OGUS_CONFIG_REGISTERS);
    DW_AWAIT(task,
             dw_task_ask(display, task + 1, OGUS_READ_REGISTERS, DW_ARGS(task->value, 1), NULL));
    /* Replies keep their order, so from here on what looks like a late one is an upload. */
    if (!state->reading)
        state->unanswered_read = 0;
    for (int i = 0; i < state->receipts.count; i++)
        state->receipts.frames[i].awaited = false;
    DW_END(task);
}

/* One register serves for both settings. */
static dispwire_status set(dispwire_display *display, dw_task *task, dw_setting setting, int value)
{
    ogus_state *state = display->state;
    int *level = &task->value;
    dw_values shown;

    DW_BEGIN(task);
    if (setting == DW_BACKLIGHT)
        state->backlight_off = !value;
    else
        state->brightness = value;
    *level = dw_scale_percent(state->backlight_off ? 0 : state->brightness, FULL_BRIGHTNESS);
    DW_AWAIT(task, dw_task_send(display, task + 1, OGUS_SET_BRIGHTNESS, DW_ARGS(*level)));
    /* A frame with a bad CRC is dropped in silence. */
    while (state->framing.crc && (unsigned)task->count++ < dw_session_retries(display)) {
        DW_AWAIT(task, dw_task_ask(display, task + 1, OGUS_GET_BRIGHTNESS, NULL, &shown));
        if (shown.number[0] == *level)
            break;
        display->stats.retries++;
        DW_AWAIT(task, dw_task_send(display, task + 1, OGUS_SET_BRIGHTNESS, DW_ARGS(*level)));
    }
    DW_END(task);
}

static dispwire_status listen(dispwire_display *display, dw_task *task, bool again)
{
    DW_BEGIN(task);
    DW_AWAIT(task, dw_task_send(display, task + 1, OGUS_SET_TOUCH_ENABLED, DW_ARGS(true)));
    /* The registers may hold a touch from long ago, unless they have been polled all along. */
    if (!again)
        DW_AWAIT(task, dw_task_send(display, task + 1, OGUS_CLEAR_TOUCH, NULL));
    DW_END(task);
}

static void post_touch(dispwire_display *display, bool updated, int status, int x, int y)
{
    ogus_state *state = display->state;

    /* A fresh lift with no press before it is a tap that fell between two polls. */
    if (updated && (status == TOUCH_PRESSED || status == TOUCH_HELD ||
                    (status == TOUCH_LIFTED && !state->finger_down))) {
        dw_post_touch(display, true, x, y);
        state->finger_down = true;
    }
    if (status == TOUCH_LIFTED && state->finger_down) {
        dw_post_touch(display, false, x, y);
        state->finger_down = false;
    }
}

/* Finds a restart from the run time that answered a question of `asked_us`. */
static dispwire_status note_run_time(dispwire_display *display, dw_task *task, uint32_t run_time,
                                     uint64_t asked_us)
{
    ogus_state *state = display->state;
    int64_t passed;
    dw_values again;

    DW_BEGIN(task);
    /* Without a CRC, a change has to be said twice. */
    if (!state->framing.crc && run_time != state->run_time) {
        DW_AWAIT(task, dw_task_ask(display, task + 1, OGUS_GET_RUN_TIME, NULL, &again));
        if ((uint32_t)ogus_seconds(again.number) != run_time)
            return DISPWIRE_OK;
    }
    passed = (int64_t)(asked_us - state->run_time_us) / 1000000;
    if (run_time < state->run_time ||
        run_time - state->run_time < passed - passed / CLOCK_TOLERANCE - CLOCK_SLACK_S)
        dw_ogus_restarted(display);
    state->run_time = run_time;
    state->run_time_us = dw_now(display);
    /* Whole seconds hide a restart that comes soon after another. */
    if (run_time <= passed + CLOCK_SLACK_S)
        DW_AWAIT(task, dw_ogus_look_for_restart(display, task + 1));
    DW_END(task);
}

/* True if the panel's flag has to be cleared. */
static bool take_touch(dispwire_display *display, const dw_values *reply)
{
    ogus_state *state = display->state;
    bool updated = reply->number[OGUS_TOUCH_FLAG] == OGUS_KEY;
    int status = (int)reply->number[OGUS_TOUCH_STATUS];
    int x = (int)reply->number[OGUS_TOUCH_X];
    int y = (int)reply->number[OGUS_TOUCH_Y];
    uint32_t lift = updated && status == TOUCH_LIFTED ? 1 + ((uint32_t)x << 16 | (uint32_t)y) : 0;

    if (!lift || lift != state->uncleared_lift)
        post_touch(display, updated, status, x, y);
    state->uncleared_lift = lift;
    return updated;
}

static dispwire_status read_touch(dispwire_display *display, dw_task *task)
{
    dw_values reply;

    DW_BEGIN(task);
    task->time_us = dw_now(display);
    DW_AWAIT(task, dw_task_ask(display, task + 1, OGUS_GET_TOUCH, NULL, &reply));
    task->value = (int)ogus_seconds(&reply.number[OGUS_TOUCH_RUN_TIME]);
    if (take_touch(display, &reply))
        DW_AWAIT(task, dw_task_send(display, task + 1, OGUS_CLEAR_TOUCH, NULL));
    DW_AWAIT(task, note_run_time(display, task + 1, (uint32_t)task->value, task->time_us));
    DW_END(task);
}

/* If the write that clears a lift is lost, the lift would pass for a second tap at a later poll. */
static dispwire_status poll(dispwire_display *display, dw_task *task)
{
    const ogus_state *state = display->state;

    DW_BEGIN(task);
    do {
        DW_AWAIT(task, read_touch(display, task + 1));
    } while (state->uncleared_lift && (unsigned)task->count++ < dw_session_retries(display));
    DW_END(task);
}

static dispwire_status heartbeat(dispwire_display *display, dw_task *task)
{
    return dw_task_ask(display, task, OGUS_GET_VERSION, NULL, NULL);
}

static void forget(dispwire_display *display)
{
    ogus_state *state = display->state;

    state->on_canvas_page = false;
}

static void event(dispwire_display *display, const dw_scan *scan)
{
    ogus_state *state = display->state;

    if (dw_ogus_take_receipt(&state->receipts, scan))
        return;

    uint16_t address = dw_get_be16(scan->data);
    uint8_t words = scan->data[2];
    const uint8_t *data = scan->data + 3;
    dispwire_event control = {DISPWIRE_EVENT_CONTROL,        -1, -1, address, .data = data,
                              .data_size = 2 * (size_t)words};

    if (ogus_read_key(OGUS_READ_VARIABLES_CODE, address, words) == state->unanswered_read)
        return;
    if (words > 0)
        control.value = words == 2 ? (int32_t)dw_get_be32(data) : dw_get_be16(data);
    dw_post_event(display, control);
}

const dw_family dw_ogus_family = {
    .name = "ogus",
    .state_size = sizeof(ogus_state),
    .factory_baud = 115200,
    .charset = DW_ASCII,
    .codec = &dw_ogus_codec,
    .commands = dw_ogus_commands,
    .command_count = OGUS_ROW_COUNT,
    .expect = dw_ogus_expect,
    .configure = configure,
    .identify = identify,
    .resync = resync,
    .forget = forget,
    .speed = &dw_ogus_speed,
    .destroy = destroy,
    .heartbeat = heartbeat,
    .detect_restart = dw_ogus_look_for_restart,
    .painter = &(const dw_painter){.stored = dw_ogus_draw_icon},
    .renderer = &dw_ogus_renderer,
    .set = set,
    .listen = listen,
    .poll = poll,
    .poll_ms = 40,
    .event = event,
};
