/* The module's start, identity, settings, light and sound. */
#include "glcm21/sim/module.h"

#include <string.h>

enum {
    POTENTIOMETER_WRITE_US = 10000,
    CONFIGURATION_BYTES = 16,
    CONFIGURATION_WRITE_US = CONFIGURATION_BYTES * 4000,
    SPLASH_CODE = 0x01,
};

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
