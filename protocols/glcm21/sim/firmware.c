/* The module's options, power-on state, identity, light and sound. */
#include "glcm21/sim/module.h"

#include <string.h>

enum {
    DEFAULT_BAUD = 19200,
    DEFAULT_ADDRESS = 0x10,
    LONGEST_FRAME_BYTES = 0x85 + 3, /* the Array command */
    MIDDLE_LEVEL = 128,
    POTENTIOMETER_WRITE_US = 10000,
};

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

static const char *beep(m21_call *call)
{
    if (call->data[0] == 1 && !call->module->buzzer)
        call->module->beeps++;
    return switch_output(call, &call->module->buzzer);
}

const m21_command dw_m21_control_commands[] = {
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

    module->address = (uint8_t)dw_spec_int(spec, "id", 0, UINT8_MAX, DEFAULT_ADDRESS);
    dw_spec_choice(spec, "model", "glcm21", 0);
    if (baud != 9600 && baud != 19200 && baud != 38400 && baud != 57600 && baud != 115200)
        dw_spec_reject(spec, "baud", "9600, 19200, 38400, 57600 or 115200");
    module->contrast = MIDDLE_LEVEL;
    module->brightness = MIDDLE_LEVEL;
    hardware->width = M21_COLUMNS;
    hardware->height = M21_ROWS;
    hardware->input_bytes = LONGEST_FRAME_BYTES;
    hardware->has_touch = true;
    return DISPWIRE_OK;
}

static void power_on(dispwire_sim *sim, bool first)
{
    m21_module *module = dw_sim_state(sim);

    (void)first;
    module->backlight = true;
    module->buzzer = false;
    module->frame_size = 0;
    module->busy_until_us = 0;
    dw_m21_reset_touch(sim);
    dw_sim_fill(sim, dw_sim_screen(sim), DISPWIRE_WHITE);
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
    };

    for (size_t i = 0; index == 0 && i < DW_COUNT(states); i++) {
        if (strcmp(name, states[i].name) == 0) {
            *value = states[i].value;
            return true;
        }
    }
    return false;
}

const dw_sim_firmware dw_glcm21_firmware = {
    .name = "glcm21",
    .state_size = sizeof(m21_module),
    .factory_baud = DEFAULT_BAUD,
    .build = build,
    .power_on = power_on,
    .receive = dw_m21_receive,
    .arrived = dw_m21_arrived,
    .timer = dw_m21_touch_timer,
    .touch = dw_m21_touch,
    .get_state = get_state,
};
