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

    DATA_BYTES = 9,
    SCAN_US = 100000,
    CONVERTER_STEPS = 4096,
    FINGER_Z1 = 600,
    FINGER_Z2 = 2400,
    NO_POSITION = 0x5555,

    TARGET_INSET = 20,
    TARGET_RADIUS = 4,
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

/* Rounded up, so that the factory's calibration gives the very pixel back. */
static int raw(int pixel, int side)
{
    return (pixel * CONVERTER_STEPS + side - 1) / side;
}

/* The manual gives the constants no scale. Here a slope is in pixels to the converter's range. */
static int position(const m21_module *module, bool vertical)
{
    const int *line = module->calibration + (vertical ? 2 : 0);
    int measured = vertical ? raw(module->finger_y, M21_ROWS) : raw(module->finger_x, M21_COLUMNS);

    if (!(module->touch_config & CONFIG_CORRECTED))
        return measured;
    return line[0] * measured / CONVERTER_STEPS + line[1];
}

static bool is_touched(dispwire_sim *sim)
{
    const m21_module *module = dw_sim_state(sim);

    return (module->finger_down || dw_sim_now_us(sim) < module->touch_held_until_us) &&
           mode(module) != MODE_DISABLED;
}

bool dw_m21_finger(dispwire_sim *sim, int *x, int *y)
{
    const m21_module *module = dw_sim_state(sim);

    *x = position(module, false);
    *y = position(module, true);
    return is_touched(sim) && mode(module) == MODE_LATCH_SCANS && !module->targets_left;
}

static void measure(dispwire_sim *sim, uint8_t data[DATA_BYTES])
{
    const m21_module *module = dw_sim_state(sim);
    bool touched = is_touched(sim);
    bool placed = touched || (mode(module) == MODE_LATCH_PRESSES && module->touch_held_until_us);
    bool pressure = touched && (module->touch_config & CONFIG_PRESSURE);

    /* The manual does not say what the position is when nothing touches the screen, but
     * mode 0 keeps that of the last press. */
    dw_put_be16(data, placed ? (unsigned)position(module, false) : NO_POSITION);
    dw_put_be16(data + 2, placed ? (unsigned)position(module, true) : NO_POSITION);
    dw_put_be16(data + 4, pressure ? FINGER_Z1 : 0);
    dw_put_be16(data + 6, pressure ? FINGER_Z2 : 0);
    data[8] = (touched ? M21_SCREEN_TOUCHED : 0) | (module->targets_left ? M21_CALIBRATING : 0);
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
    m21_module *module = dw_sim_state(sim);
    bool enabled = module->active.flags & M21_TOUCH_ENABLED;

    module->targets_left = 0;
    configure(sim, enabled ? CONFIG_AT_POWER_ON : CONFIG_AT_POWER_ON & ~CONFIG_ENABLED);
}

static void show_target(dispwire_sim *sim, int targets_left)
{
    m21_module *module = dw_sim_state(sim);
    bool first = targets_left == 2;

    module->targets_left = targets_left;
    dw_m21_unveil(sim);
    dw_sim_fill(sim, dw_sim_screen(sim), DISPWIRE_WHITE);
    if (targets_left)
        dw_raster_ellipse(
            dw_sim_brush(sim, DISPWIRE_BLACK), first ? TARGET_INSET : M21_COLUMNS - TARGET_INSET,
            first ? TARGET_INSET : M21_ROWS - TARGET_INSET, TARGET_RADIUS, TARGET_RADIUS, false);
}

/* Two touches that give no slope, or one too steep for a word, leave the old constants. */
static void fit_line(int line[2], int first_raw, int second_raw, int side)
{
    int run = second_raw - first_raw;
    int slope = run > 0 ? ((side - 2 * TARGET_INSET) * CONVERTER_STEPS + run / 2) / run : 0;

    if (slope == 0 || slope > INT16_MAX)
        return;
    line[0] = slope;
    line[1] = TARGET_INSET - slope * first_raw / CONVERTER_STEPS;
}

static void take_target(dispwire_sim *sim, m21_module *module)
{
    int x = raw(module->finger_x, M21_COLUMNS);
    int y = raw(module->finger_y, M21_ROWS);

    if (module->targets_left == 1) {
        dw_sim_count_write(sim);
        fit_line(module->calibration, module->first_raw_x, x, M21_COLUMNS);
        fit_line(module->calibration + 2, module->first_raw_y, y, M21_ROWS);
    }
    module->first_raw_x = x;
    module->first_raw_y = y;
    module->touch_held_until_us = 0;
    show_target(sim, module->targets_left - 1);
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

    if (!down && module->finger_down && module->targets_left)
        take_target(sim, module);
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

static const char *cal_ts(m21_call *call)
{
    if (call->module->touch_config != CONFIG_AT_POWER_ON)
        return "the touch configuration is not E5";
    show_target(call->sim, 2);
    return NULL;
}

static const char *get_cal_constants(m21_call *call)
{
    for (size_t i = 0; i < DW_COUNT(call->module->calibration); i++, call->answer_size += 2)
        dw_put_be16(call->answer + 2 * i, (unsigned)call->module->calibration[i]);
    return NULL;
}

const m21_command dw_m21_touch_commands[] = {
    {"Config TS", 0x19, 1, 1, config_ts},
    {"Get Touch Data", 0x1A, 0, 0, get_touch_data},
    {"CAL TS", 0x1B, 0, 0, cal_ts},
    {"Get CAL Constants", 0x1D, 0, 0, get_cal_constants},
    {0},
};
