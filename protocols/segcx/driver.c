/* Options, identification, getting back in step, light and sound. */
#include "segcx/driver.h"

#include "segcx/hooks.h"

enum {
    FACTORY_ID = 16,
    LAST_ID = 254,
    PRODUCT_DIGITS = 10,
    VERSION_DIGITS = 5,
    POLL_MS = 50, /* a brief tap lasts 60 ms, and the panel does not remember it */

    /* Fonts are the user's own, so this cell is only a guide to layout. */
    NOMINAL_FONT_WIDTH = 12,
    NOMINAL_FONT_HEIGHT = 16,

    LONGEST_FRAME_BYTES = 1056,
    /* No id, count, code, coordinate or switch has this value, and it ends no string. */
    FILLER = 0xFF,
    SETTLE_MS = 30, /* for a few bytes at the lowest baud rate, through a USB adapter */

    BEEP_STEP_MS = 200,
};

static const struct model {
    const char *name;
    int width, height;
} models[] = {
    {"qvga", 320, 240},
    {"wqvga", 480, 272},
};

static void configure(dispwire_display *display, dw_spec *spec)
{
    segcx_state *state = display->state;

    state->settings.id = (uint8_t)dw_spec_int(spec, "id", 1, LAST_ID, FACTORY_ID);
    state->model = (size_t)DW_SPEC_ROW(spec, "model", models, 0);
    state->picturebox = dw_spec_int(spec, "picturebox", 0, UINT8_MAX, SEGCX_NO_PICTUREBOX);
    dw_link_set_lockstep(display->link);
}

/* The manual does not say whether a digit is a number or a character. */
void dw_segcx_digits(const uint8_t *digits, size_t size, char *text)
{
    dw_text_printable(digits, size, text, size + 1);
    for (size_t i = 0; i < size; i++) {
        if (digits[i] <= 9)
            text[i] = (char)('0' + digits[i]);
    }
}

static int bus_id(const dispwire_display *display)
{
    return ((const segcx_state *)display->state)->settings.id;
}

static dispwire_status identify(dispwire_display *display, dw_task *task)
{
    const segcx_state *state = display->state;
    const struct model *model = &models[state->model];
    dispwire_info *info = &display->info;
    dw_values reply;

    DW_TRY(dw_task_ask(display, task, SEGCX_GET_PRODUCT_NUMBER, NULL, &reply));
    dw_segcx_digits(reply.data + PRODUCT_DIGITS, VERSION_DIGITS, display->firmware);

    info->model = model->name;
    info->width = model->width;
    info->height = model->height;
    info->font_width = NOMINAL_FONT_WIDTH;
    info->font_height = NOMINAL_FONT_HEIGHT;
    info->capabilities = DISPWIRE_CAN_DRAW | DISPWIRE_CAN_COLOR | DISPWIRE_CAN_DRAW_STORED |
                         DISPWIRE_CAN_TOUCH | DISPWIRE_CAN_TOUCH_POSITION | DISPWIRE_CAN_KEYS |
                         DISPWIRE_CAN_BACKLIGHT | DISPWIRE_CAN_BRIGHTNESS | DISPWIRE_CAN_BEEP |
                         DISPWIRE_CAN_CONTROLS | DISPWIRE_CAN_DETECT_DAMAGE;
    return DISPWIRE_OK;
}

static dispwire_status ask_product(dispwire_display *display, dw_task *task)
{
    return dw_task_ask(display, task, SEGCX_GET_PRODUCT_NUMBER, NULL, NULL);
}

static void forget(dispwire_display *display)
{
    segcx_state *state = display->state;

    state->memory = (segcx_memory){0};
}

static dispwire_status resync(dispwire_display *display, dw_task *task, unsigned attempt)
{
    DW_BEGIN(task);
    forget(display); /* a silence may have been a restart */
    /* No byte aborts a frame, so the one that the panel may be in is run to its end, and spoilt. */
    if (attempt > 0) {
        DW_AWAIT(task, dw_task_write_filler(display, task + 1, FILLER, LONGEST_FRAME_BYTES));
        DW_AWAIT(task, dw_task_pause(display, task + 1, SETTLE_MS));
    }
    DW_AWAIT(task, ask_product(display, task + 1));
    DW_END(task);
}

/* A NAK gives no reason, but data may trail it, which must not answer the next command. */
static dispwire_status explain(dispwire_display *display, dw_task *task)
{
    return dw_task_pause(display, task, SETTLE_MS);
}

static dispwire_status set(dispwire_display *display, dw_task *task, dw_setting setting, int value)
{
    segcx_state *state = display->state;

    if (setting == DW_BRIGHTNESS)
        return dw_task_ask(display, task, SEGCX_SET_BRIGHTNESS,
                           DW_ARGS(dw_scale_percent(value, SEGCX_FULL_BRIGHTNESS)), NULL);
    state->backlight_off = !value;
    return dw_task_ask(display, task, SEGCX_SET_BACKLIGHT, DW_ARGS(value), NULL);
}

/* A beep too long for the panel's timer is kept up by starting that again before it runs out. */
static dispwire_status beep(dispwire_display *display, int duration_ms)
{
    while (duration_ms > SEGCX_LONGEST_BEEP_MS) {
        uint64_t start_us = dw_now(display);

        DW_TRY(dw_ask(display, SEGCX_SET_BEEP, DW_ARGS(SEGCX_LONGEST_BEEP_MS), NULL));
        int64_t taken_ms = (int64_t)(dw_now(display) - start_us) / 1000;

        DW_TRY(dw_pause(display, (uint32_t)dw_clamp(BEEP_STEP_MS - taken_ms, 0, BEEP_STEP_MS)));
        duration_ms -= BEEP_STEP_MS;
    }
    return dw_ask(display, SEGCX_SET_BEEP, DW_ARGS(duration_ms), NULL);
}

static const dw_painter painter = {
    .fill = dw_segcx_fill,
    .cost_model = dw_segcx_cost_model,
    .prepare = dw_segcx_prepare,
    .prepare_block = dw_segcx_prepare_block,
    .block = dw_segcx_block,
    .move = dw_segcx_move,
    .line = dw_segcx_line,
    .outline = dw_segcx_outline,
    .circle = dw_segcx_circle,
    .text = dw_segcx_text,
    .stored = dw_segcx_stored,
};

const dw_family dw_segcx_family = {
    .name = "segcx",
    .state_size = sizeof(segcx_state),
    .factory_baud = 115200,
    .charset = DW_LATIN1,
    .last_font = SEGCX_LAST_FONT,
    .acknowledges = true,
    .codec = &dw_segcx_codec,
    .commands = dw_segcx_commands,
    .command_count = SEGCX_COMMAND_COUNT,
    .configure = configure,
    .bus_id = bus_id,
    .identify = identify,
    .resync = resync,
    .heartbeat = ask_product,
    .detect_restart = dw_segcx_detect_restart,
    .forget = forget,
    .explain = explain,
    .painter = &painter,
    .set = set,
    .beep = beep,
    .listen = dw_segcx_listen,
    .poll = dw_segcx_poll,
    .poll_ms = POLL_MS,
};
