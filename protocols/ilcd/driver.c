#include "ilcd/driver.h"

#include <string.h>

enum {
    FACTORY_BAUD = 115200,
    MAX_SIDE = 1024,
    /* Fonts are loaded by the panel's owner, so this cell is only nominal. */
    FONT_WIDTH = 6,
    FONT_HEIGHT = 8,
    COMMON_CAPABILITIES = DISPWIRE_CAN_DRAW | DISPWIRE_CAN_DRAW_STORED | DISPWIRE_CAN_TOUCH |
                          DISPWIRE_CAN_BACKLIGHT | DISPWIRE_CAN_BRIGHTNESS | DISPWIRE_CAN_CONTRAST,
};

typedef struct ilcd_model {
    const char *name;
    const char *controller; /* how its controllers' names begin */
    unsigned bit;
    uint32_t capabilities;
    int eeprom_bytes;
} ilcd_model;

static const ilcd_model models[] = {
    {"dpc10xx", "DPC1", ILCD_DPC10XX, 0, 512},
    {"dpc20xx", "DPC2", ILCD_DPC20XX, DISPWIRE_CAN_TOUCH_POSITION, 240},
    {"dpc3020", "DPC3", ILCD_DPC3020, DISPWIRE_CAN_TOUCH_POSITION | DISPWIRE_CAN_COLOR, 496},
};

static void forget(dispwire_display *display)
{
    ilcd_state *state = display->state;

    dw_ilcd_forget_pen(&state->pen, dw_is_mono(display));
}

static void configure(dispwire_display *display, dw_spec *spec)
{
    ilcd_state *state = display->state;

    state->wanted_model = DW_SPEC_ROW(spec, "model", models, ILCD_UNKNOWN);
    state->beeper =
        (ilcd_beeper)dw_spec_choice(spec, "beeper", "none buzzer speaker", ILCD_NO_BEEPER);
    state->wants_keys = dw_spec_switch(spec, "keys", true);
    state->may_use_memory = dw_spec_switch(spec, "screen_memory", true);
    dw_link_set_window(display->link, ILCD_INPUT_BUFFER_BYTES);
    /* A decoder has no panel to ask. */
    display->model_bit =
        state->wanted_model == ILCD_UNKNOWN ? ILCD_DPC3020 : models[state->wanted_model].bit;
}

static dispwire_status ask_model(dispwire_display *display, dw_task *task, int *model)
{
    const ilcd_state *state = display->state;
    dw_values reply;
    char name[32];

    DW_TRY(dw_task_ask(display, task, ILCD_GET_CONTROLLER_NAME, NULL, &reply));
    dw_text_printable(reply.data, reply.size, name, sizeof(name));
    for (int i = 0; i < (int)DW_COUNT(models); i++) {
        if (!strstr(name, models[i].controller))
            continue;
        if (state->wanted_model != ILCD_UNKNOWN && state->wanted_model != i)
            return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                           "option model=%s: the panel's controller is a %s; leave the option out",
                           models[state->wanted_model].name, name);
        *model = i;
        return DISPWIRE_OK;
    }
    return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "the panel's controller, %s, is not a DPC10xx, DPC20xx or DPC3020", name);
}

/* "x.yy" in hundredths. */
static int parse_version(const char *text)
{
    int version = 0;

    for (; *text && version < 1000; text++)
        if (*text >= '0' && *text <= '9')
            version = version * 10 + (*text - '0');
    return version;
}

dispwire_status dw_ilcd_ask_size(dispwire_display *display, dw_task *task)
{
    dw_values size;

    DW_TRY(dw_task_ask(display, task, ILCD_GET_DISPLAY_SIZE, NULL, &size));
    int width = (int)size.number[0];
    int height = (int)size.number[1];

    if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE)
        return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                       "the panel reports a screen of %dx%d; a side must be 1 to %d pixels", width,
                       height, MAX_SIDE);
    display->info.width = width;
    display->info.height = height;
    return DISPWIRE_OK;
}

/* Firmware that does not know the question always has an adjustable contrast. */
static dispwire_status ask_contrast(dispwire_display *display, dw_task *task)
{
    dw_values fixed;
    dispwire_status status = dw_task_ask(display, task, ILCD_GET_FIXED_CONTRAST, NULL, &fixed);

    if (status == DISPWIRE_OK && fixed.number[0])
        display->info.capabilities &= ~(uint32_t)DISPWIRE_CAN_CONTRAST;
    return status == DISPWIRE_ERROR_REFUSED ? DISPWIRE_OK : status;
}

static dispwire_status check_write_only(dispwire_display *display)
{
    return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "iLCD needs a serial or USB link: its I2C and SPI framing is not published");
}

static void choose_window(dispwire_display *display)
{
    if (dw_link_has(display->link, DISPWIRE_TRANSPORT_FLOW_CONTROL))
        dw_link_set_window(display->link, 0);
    /*
     * A command cut at the window's edge would get zeros inside it, and zeros may fill the panel's
     * buffer uncounted. The smallest window sends each command whole, once the last is confirmed.
     */
    if (dw_link_has(display->link, DISPWIRE_TRANSPORT_PADDED))
        dw_link_set_window(display->link, 1);
}

static void describe(dispwire_display *display, const ilcd_model *model)
{
    ilcd_state *state = display->state;

    state->eeprom_bytes = model->eeprom_bytes;
    display->model_bit = model->bit;
    display->info.model = model->name;
    display->info.capabilities = COMMON_CAPABILITIES | model->capabilities |
                                 (state->wants_keys ? DISPWIRE_CAN_KEYS : 0) |
                                 (state->beeper != ILCD_NO_BEEPER ? DISPWIRE_CAN_BEEP : 0);
    display->info.font_width = FONT_WIDTH;
    display->info.font_height = FONT_HEIGHT;
    state->screens = ILCD_UNKNOWN;
    forget(display);
}

static int packed_size(const dispwire_display *display)
{
    return display->info.width << 16 | display->info.height;
}

static dispwire_status identify(dispwire_display *display, dw_task *task)
{
    ilcd_state *state = display->state;
    dw_values version;

    DW_BEGIN(task);
    choose_window(display);
    /* After a reconnection, the resync ends a terminal mode that is still on. */
    if (state->wire.terminal)
        dw_session_lose_step(display);

    DW_AWAIT(task, ask_model(display, task + 1, &task->count));
    DW_AWAIT(task, dw_task_ask(display, task + 1, ILCD_GET_FIRMWARE_VERSION, NULL, &version));
    dw_text_printable(version.data, version.size, display->firmware, sizeof(display->firmware));
    state->version = parse_version(display->firmware);
    task->value = packed_size(display);
    DW_AWAIT(task, dw_ilcd_ask_size(display, task + 1));
    /* A damaged size would refuse every frame from now on, so a change has to be said twice. */
    if (display->opened && packed_size(display) != task->value)
        DW_AWAIT(task, dw_ilcd_ask_size(display, task + 1));
    describe(display, &models[task->count]);
    if (!dw_is_mono(display))
        DW_AWAIT(task, ask_contrast(display, task + 1));
    DW_END(task);
}

dispwire_status dw_ilcd_ask_name(dispwire_display *display, dw_task *task)
{
    return dw_task_ask(display, task, ILCD_GET_CONTROLLER_NAME, NULL, NULL);
}

/* Any command would end terminal mode, or stop a macro that is running. */
static dispwire_status heartbeat(dispwire_display *display, dw_task *task)
{
    const ilcd_state *state = display->state;

    DW_BEGIN(task);
    if (!state->wire.terminal && state->macro_command != display->stats.commands)
        DW_AWAIT(task, dw_ilcd_ask_name(display, task + 1));
    DW_END(task);
}

static dispwire_status resync(dispwire_display *display, dw_task *task, unsigned attempt)
{
    /*
     * No Operation twice, since the first introducer may complete a quoted byte; then the end of
     * terminal mode, which command mode ignores.
     */
    static const uint8_t rescue[] = "\xAA'\xAA'\x1B{!eNd";
    const dw_command *end = &dw_ilcd_commands[ILCD_END_TERMINAL];
    ilcd_state *state = display->state;

    DW_BEGIN(task);
    if (state->wire.terminal)
        DW_AWAIT(task,
                 dw_task_write_raw(display, task + 1, (const uint8_t *)end->code, end->code_size));
    state->wire.terminal = false;
    if (attempt > 0)
        DW_AWAIT(task, dw_task_write_raw(display, task + 1, rescue, sizeof(rescue) - 1));
    DW_AWAIT(task, dw_ilcd_ask_name(display, task + 1));
    DW_END(task);
}

static dispwire_status explain(dispwire_display *display, dw_task *task)
{
    dw_values reply;

    DW_TRY(dw_task_ask(display, task, ILCD_GET_LAST_ERROR, NULL, &reply));

    int code = (int)reply.number[0];
    const char *name = dw_ilcd_error_name(code);

    if (code)
        dw_error_append(&display->error, ": %s (error %d)", name ? name : "unlisted cause", code);
    return DISPWIRE_OK;
}

static dispwire_status set(dispwire_display *display, dw_task *task, dw_setting setting, int value)
{
    if (setting == DW_BACKLIGHT)
        return dw_task_ask(display, task, ILCD_SET_BACKLIGHT_MODE, DW_ARGS(value), NULL);
    if (setting == DW_BRIGHTNESS)
        return dw_task_ask(display, task, ILCD_SET_BACKLIGHT_INTENSITY,
                           DW_ARGS(dw_scale_percent(value, ILCD_FULL_INTENSITY)), NULL);
    return dw_task_ask(display, task, ILCD_SET_CONTRAST,
                       DW_ARGS(dw_scale_percent(value, UINT8_MAX)), NULL);
}

static dispwire_status beep(dispwire_display *display, int duration_ms)
{
    /* A square wave of 1 kHz, in each generation's terms. */
    static const dw_values by_divider = {.number = {70, 127, 255, 1}};
    static const dw_values by_frequency = {.number = {1000, 5000}};
    const ilcd_state *state = display->state;

    if (state->beeper == ILCD_SPEAKER)
        DW_TRY(dw_ask(display, ILCD_SET_PWM0,
                      display->model_bit == ILCD_DPC10XX ? &by_divider : &by_frequency, NULL));
    return dw_ask(display, ILCD_RELAY_ONE_SHOT, DW_ARGS(0, state->beeper, (duration_ms + 9) / 10),
                  NULL);
}

static const dw_painter painter = {
    .fill = dw_ilcd_fill,
    .cost_model = dw_ilcd_cost_model,
    .prepare = dw_ilcd_prepare,
    .block = dw_ilcd_block,
    .invert = dw_ilcd_invert,
    .move = dw_ilcd_move_pixels,
    .save = dw_ilcd_save,
    .recall = dw_ilcd_recall,
    .line = dw_ilcd_line,
    .outline = dw_ilcd_outline,
    .circle = dw_ilcd_circle,
    .text = dw_ilcd_text,
    .stored = dw_ilcd_stored,
};

const dw_family dw_ilcd_family = {
    .name = "ilcd",
    .state_size = sizeof(ilcd_state),
    .factory_baud = FACTORY_BAUD,
    .charset = DW_LATIN1,
    .last_font = UINT16_MAX,
    .acknowledges = true,
    .codec = &dw_ilcd_codec,
    .commands = dw_ilcd_commands,
    .command_count = ILCD_ROW_COUNT,
    .model_bits = "dpc10xx=1 dpc20xx=2 dpc3020=4",
    .expect = dw_ilcd_expect,
    .configure = configure,
    .check_write_only = check_write_only,
    .identify = identify,
    .resync = resync,
    .heartbeat = heartbeat,
    .forget = forget,
    .explain = explain,
    .speed = &dw_ilcd_speed,
    .painter = &painter,
    .set = set,
    .beep = beep,
    .listen = dw_ilcd_listen,
    .event = dw_ilcd_event,
};
