/* The module's options, power-on state, identity, light and sound. */
#include "glcm21/sim/module.h"

#include <string.h>

enum {
    DEFAULT_BAUD = 19200,
    DEFAULT_ADDRESS = 0x10,
    LONGEST_FRAME_BYTES = 0x85 + 3, /* the Array command */
    MIDDLE_LEVEL = 128,
    POTENTIOMETER_WRITE_US = 10000,
    CONFIGURATION_BYTES = 16,
    CONFIGURATION_WRITE_US = CONFIGURATION_BYTES * 4000,
    SPLASH_CODE = 0x01,
};

static const char *reset(m21_call *call)
{
    call->module->resets++;
    call->restarts = true;
    return NULL;
}

static const char *set_configuration(m21_call *call)
{
    static const uint32_t speeds[] = {9600, 19200, 38400, 57600, 115200};
    const uint8_t *data = call->data;

    if (data[1] > (M21_TOUCH_ENABLED | M21_REVERSED | M21_EXTRA_BITMAPS) ||
        data[2] >= DW_COUNT(speeds) || data[11] > 1 || data[12] > 1)
        return "a setting is out of range";
    if (dw_get_be16(data + 4) != M21_COLUMNS || dw_get_be16(data + 6) != M21_ROWS)
        return "the resolution is not 320x240";
    if (data[3] || data[8] || data[9] || data[10] || data[13] || data[14] || data[15])
        return "a reserved byte is not 0";
    dw_sim_count_write(call->sim);
    call->module->stored =
        (m21_configuration){data[0], data[1], speeds[data[2]], data[11], data[12]};
    call->work_us += CONFIGURATION_WRITE_US;
    return NULL;
}

static const char *set_lcd_mode(m21_call *call)
{
    call->module->lcd_on = call->data[0] & 1;
    return NULL;
}

static const char *get_module_info(m21_call *call)
{
    /* Product number, serial number, firmware version. */
    static const char info[] = "GLCM21"
                               "000001"
                               "2.00";

    call->answer_size = sizeof info - 1;
    memcpy(call->answer, info, call->answer_size);
    return NULL;
}

static const char *store_level(m21_call *call, uint8_t *level)
{
    dw_sim_count_write(call->sim);
    *level = call->data[0];
    call->work_us += POTENTIOMETER_WRITE_US;
    return NULL;
}

static const char *adjust_contrast(m21_call *call)
{
    return store_level(call, &call->module->contrast);
}

static const char *adjust_brightness(m21_call *call)
{
    return store_level(call, &call->module->brightness);
}

static const char *switch_output(const m21_call *call, bool *output)
{
    if (call->data[0] > 1)
        return "the control byte is neither 0 nor 1";
    *output = call->data[0];
    return NULL;
}

static const char *backlight(m21_call *call)
{
    return switch_output(call, &call->module->backlight);
}

static const char *set_alarm(m21_call *call)
{
    return switch_output(call, &call->module->alarm);
}

static const char *beep(m21_call *call)
{
    if (call->data[0] == 1 && !call->module->buzzer)
        call->module->beeps++;
    return switch_output(call, &call->module->buzzer);
}

const m21_command dw_m21_control_commands[] = {
    {"Reset", 0x01, 0, 0, reset},
    {"Set Configuration", 0x05, CONFIGURATION_BYTES, CONFIGURATION_BYTES, set_configuration},
    {"Set LCD Mode", 0x06, 1, 1, set_lcd_mode},
    {"Set Alarm", 0x17, 1, 1, set_alarm},
    {"Get Module Info", 0x02, 0, 0, get_module_info},
    {"Adjust Contrast", 0x15, 1, 1, adjust_contrast},
    {"Adjust Brightness", 0x16, 1, 1, adjust_brightness},
    {"Beep", 0x18, 1, 1, beep},
    {"Backlight", 0x1C, 1, 1, backlight},
    {0},
};

static dispwire_status build(dispwire_sim *sim, dw_spec *spec, dw_sim_hardware *hardware)
{
    m21_module *module = dw_sim_state(sim);
    uint32_t baud = hardware->baud;

    module->stored = (m21_configuration){
        .address = (uint8_t)dw_spec_int(spec, "id", 0, UINT8_MAX, DEFAULT_ADDRESS),
        .flags = M21_TOUCH_ENABLED,
        .baud = baud,
        .backlight = true};
    module->shows_sample = dw_spec_choice(spec, "objects", "none sample", 0);
    module->padded_forms = dw_spec_choice(spec, "forms", "plain padded", 0);
    dw_spec_choice(spec, "model", "glcm21", 0);
    if (baud != 9600 && baud != 19200 && baud != 38400 && baud != 57600 && baud != 115200)
        dw_spec_reject(spec, "baud", "9600, 19200, 38400, 57600 or 115200");
    module->contrast = MIDDLE_LEVEL;
    module->brightness = MIDDLE_LEVEL;
    hardware->width = M21_COLUMNS;
    hardware->height = M21_ROWS;
    hardware->input_bytes = LONGEST_FRAME_BYTES;
    hardware->has_touch = true;
    module->calibration[0] = M21_COLUMNS;
    module->calibration[2] = M21_ROWS;
    return dw_m21_add_samples(sim, module->shows_sample);
}

void dw_m21_power_on(dispwire_sim *sim, bool first)
{
    m21_module *module = dw_sim_state(sim);
    m21_call boot = {.sim = sim, .module = module};

    (void)first;
    module->active = module->stored;
    module->backlight = module->active.backlight;
    module->lcd_on = true;
    module->buzzer = module->alarm = module->veiled = false;
    module->frame_size = 0;
    module->busy_until_us = 0;
    dw_sim_set_baud(sim, module->active.baud);
    dw_m21_reset_touch(sim);
    dw_sim_fill(sim, dw_sim_screen(sim), DISPWIRE_WHITE);
    if (module->active.splash)
        dw_m21_bitmap(&boot, 0, 0, SPLASH_CODE, 0);
    dw_m21_load(&boot, module->shows_sample ? 0 : M21_NO_SCREEN);
}

static void render(dispwire_sim *sim)
{
    m21_module *module = dw_sim_state(sim);

    if (module->veiled || (module->lcd_on && !(module->active.flags & M21_REVERSED)))
        return;
    for (int y = 0; y < M21_ROWS; y++)
        for (int x = 0; x < M21_COLUMNS; x++)
            module->memory[y][x] = dw_sim_peek(sim, x, y) == DISPWIRE_BLACK;
    module->veiled = true;
    if (module->lcd_on)
        dw_sim_invert(sim, dw_sim_screen(sim));
    else
        dw_sim_fill(sim, dw_sim_screen(sim), DISPWIRE_WHITE);
}

void dw_m21_unveil(dispwire_sim *sim)
{
    m21_module *module = dw_sim_state(sim);

    for (int y = 0; module->veiled && y < M21_ROWS; y++)
        for (int x = 0; x < M21_COLUMNS; x++)
            dw_sim_plot(sim, x, y, module->memory[y][x] ? DISPWIRE_BLACK : DISPWIRE_WHITE);
    module->veiled = false;
}

/* The index is the object's class times 256, plus its id. */
static bool get_object_state(const m21_module *module, const char *name, int index, int64_t *value)
{
    if (!dw_m21_is_object_id(index / 256, index % 256))
        return false;

    const m21_object *object = &module->objects[index / 256][index % 256];

    if (strcmp(name, "object_status") == 0)
        *value = dw_m21_object_status(object);
    else if (strcmp(name, "object_value") == 0)
        *value = object->value;
    else
        return false;
    return true;
}

static bool get_state(dispwire_sim *sim, const char *name, int index, int64_t *value)
{
    const m21_module *module = dw_sim_state(sim);
    const struct {
        const char *name;
        int64_t value;
    } states[] = {
        {"backlight", module->backlight}, {"brightness", module->brightness},
        {"contrast", module->contrast},   {"beeps", module->beeps},
        {"buzzer", module->buzzer},       {"touch_config", module->touch_config},
        {"alarm", module->alarm},         {"lcd_on", module->lcd_on},
        {"id", module->active.address},   {"baud", module->active.baud},
        {"config", module->active.flags}, {"resets", module->resets},
        {"screen", module->screen},       {"calibrating", module->targets_left > 0},
    };

    for (size_t i = 0; index == 0 && i < DW_COUNT(states); i++) {
        if (strcmp(name, states[i].name) == 0) {
            *value = states[i].value;
            return true;
        }
    }
    return get_object_state(module, name, index, value);
}

const dw_sim_firmware dw_glcm21_firmware = {
    .name = "glcm21",
    .state_size = sizeof(m21_module),
    .factory_baud = DEFAULT_BAUD,
    .build = build,
    .power_on = dw_m21_power_on,
    .receive = dw_m21_receive,
    .arrived = dw_m21_arrived,
    .timer = dw_m21_touch_timer,
    .touch = dw_m21_touch,
    .render = render,
    .get_state = get_state,
    .accept = dw_m21_accept,
};
