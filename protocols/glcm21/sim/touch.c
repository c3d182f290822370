/*
 * The touch controller and its four modes. A scan falls on the very moment of a press, so a press
 * shows at once, and for at least the time to the next scan.
 */
#include "glcm21/sim/module.h"

enum {
    CONFIG_ENABLED = 0x01,
    CONFIG_AUDIBLE = 0x08,
    CONFIG_PRESSURE = 0x10,
    CONFIG_CORRECTED = 0x20,
    CONFIG_MODE_SHIFT = 6,
    CONFIG_AT_POWER_ON = 0xE5,

    STATUS_TOUCHED = 0x02,
    DATA_BYTES = 9,
    SCAN_US = 100000,
    CONVERTER_STEPS = 4096,
    FINGER_Z1 = 600,
    FINGER_Z2 = 2400,
    NO_POSITION = 0x5555,
};

enum {
    MODE_LATCH_PRESSES,
    MODE_SEND_PRESSES,
    MODE_SEND_SCANS,
    MODE_LATCH_SCANS,
    MODE_DISABLED,
};

static int mode(const m21_module *module)
{
    if (!(module->touch_config & CONFIG_ENABLED))
        return MODE_DISABLED;
    return module->touch_config >> CONFIG_MODE_SHIFT;
}

static unsigned position(const m21_module *module, int pixel, int side)
{
    return (unsigned)(module->touch_config & CONFIG_CORRECTED ? pixel
                                                              : pixel * CONVERTER_STEPS / side);
}

static void measure(dispwire_sim *sim, uint8_t data[DATA_BYTES])
{
    const m21_module *module = dw_sim_state(sim);
    bool held = module->finger_down || dw_sim_now_us(sim) < module->touch_held_until_us;
    bool touched = held && mode(module) != MODE_DISABLED;
    bool pressure = touched && (module->touch_config & CONFIG_PRESSURE);

    /* The manual does not say what the position is when nothing touches the screen. */
    dw_put_be16(data, touched ? position(module, module->finger_x, M21_COLUMNS) : NO_POSITION);
    dw_put_be16(data + 2, touched ? position(module, module->finger_y, M21_ROWS) : NO_POSITION);
    dw_put_be16(data + 4, pressure ? FINGER_Z1 : 0);
    dw_put_be16(data + 6, pressure ? FINGER_Z2 : 0);
    data[8] = touched ? STATUS_TOUCHED : 0;
}

static void send_unasked(dispwire_sim *sim)
{
    uint8_t data[DATA_BYTES];

    measure(sim, data);
    dw_m21_acknowledge(sim, data, sizeof data);
}

static void configure(dispwire_sim *sim, uint8_t config)
{
    m21_module *module = dw_sim_state(sim);

    module->touch_config = config;
    dw_sim_set_timer(sim, mode(module) == MODE_SEND_SCANS ? SCAN_US : 0);
}

void dw_m21_reset_touch(dispwire_sim *sim)
{
    configure(sim, CONFIG_AT_POWER_ON);
}

void dw_m21_touch_timer(dispwire_sim *sim)
{
    send_unasked(sim);
    dw_sim_set_timer(sim, SCAN_US);
}

void dw_m21_touch(dispwire_sim *sim, bool down, int x, int y)
{
    m21_module *module = dw_sim_state(sim);
    bool pressed = down && !module->finger_down;
    bool by_interrupt = mode(module) <= MODE_SEND_PRESSES;

    module->finger_down = down;
    if (pressed || (down && !by_interrupt)) {
        module->finger_x = x;
        module->finger_y = y;
    }
    if (!pressed)
        return;
    module->touch_held_until_us = dw_sim_now_us(sim) + SCAN_US;
    if (by_interrupt && (module->touch_config & CONFIG_AUDIBLE))
        module->beeps++;
    if (mode(module) == MODE_SEND_PRESSES)
        send_unasked(sim);
}

static const char *config_ts(m21_call *call)
{
    configure(call->sim, call->data[0]);
    return NULL;
}

static const char *get_touch_data(m21_call *call)
{
    measure(call->sim, call->answer);
    call->answer_size = DATA_BYTES;
    return NULL;
}

const m21_command dw_m21_touch_commands[] = {
    {"Config TS", 0x19, 1, 1, config_ts},
    {"Get Touch Data", 0x1A, 0, 0, get_touch_data},
    {0},
};
