/* The register space, and the touch screen that reports through it. */
#include "ogus/sim/machine.h"

#include <string.h>

enum {
    VERSION = 0x00,
    TOUCH_FLAG = 0x05,
    TOUCH_STATUS = 0x06,
    TOUCH_X = 0x07,
    TOUCH_Y = 0x09,
    RUN_TIME = 0x0C,
    CONFIG = 0x10,
    BAUD_CODE = CONFIG + AGN_R1_BAUD,
    APPLY_CONFIG = 0x1D,
    LED_NOW = 0x1E,
    CLOCK_FLAG = 0x1F,
    CLOCK = 0x20,
    TIMERS = 0x4A,
    KEY_CODE = 0x4F,
    VOLUME = 0x53,
    CALIBRATE = 0xEA,
    CLEAR_CURVES = 0xEB,
    RESET = 0xEE,

    FIRMWARE_VERSION = 0x11,
    BRIGHTEST = 0x40,
    FLAG_SET = 0x5A,
    RESET_KEY = 0x5AA5,
    ALL_CURVES = 0x55,
    FULL_VOLUME = 64,
    CLOCK_BYTES = 7,
    TICK_US = 4000,

    /* Not in the manual: long enough to catch a host that does not wait. */
    COPY_US = 80000,
    BOOT_US = 400000,
};

static const struct {
    uint8_t first, last;
} writable[] = {{0x01, 0x01}, {0x03, 0x05}, {0x0B, 0x0B}, {0x11, 0x11}, {0x1D, 0x1D}, {0x1F, 0x26},
                {0x40, 0x4F}, {0x53, 0x54}, {0x56, 0x5F}, {0xEA, 0xEB}, {0xEE, 0xEF}};

void dw_agn_power_on(dispwire_sim *sim, bool first)
{
    agn *panel = dw_sim_state(sim);

    (void)first;
    memset(panel->registers, 0, sizeof(panel->registers));
    memcpy(&panel->registers[CONFIG], panel->flash.config, AGN_CONFIG_COUNT);
    panel->registers[VERSION] = FIRMWARE_VERSION;
    panel->registers[AGN_LED] = BRIGHTEST;
    panel->registers[AGN_TOUCH_ENABLE] = 0xFF;
    panel->started_us = dw_sim_now_us(sim);
    panel->baud_written = false;
    dw_sim_set_baud(sim, panel->flash.baud);
    panel->frame_size = 0;
    panel->key_code = panel->config_mode = 0;
    panel->volume = FULL_VOLUME;
    memset(panel->timer_ends_us, 0, sizeof(panel->timer_ends_us));
    memset(panel->curves, 0, sizeof(panel->curves));
    panel->press_reported = false;
    dw_agn_load_ram(panel);
    dw_agn_turn_to(sim, 0);
}

static bool is_writable(int address)
{
    for (size_t i = 0; i < DW_COUNT(writable); i++) {
        if (address >= writable[i].first && address <= writable[i].last)
            return true;
    }
    return false;
}

static int64_t now_seconds(const dispwire_sim *sim)
{
    return (int64_t)(dw_sim_now_us(sim) / 1000000);
}

/* The manual sets the flag either in the frame that has the time, or in the one before. */
static void set_clock(dispwire_sim *sim)
{
    agn *panel = dw_sim_state(sim);
    int64_t seconds = dw_agn_read_time(&panel->registers[CLOCK]);

    dw_sim_count_write(sim);
    if (panel->registers[CLOCK_FLAG] != FLAG_SET)
        dw_sim_violation(sim, "the clock was written without 5A in register 1F");
    else if (seconds < 0)
        dw_sim_violation(sim, "the clock was given no valid date and time in BCD");
    else
        panel->clock_offset = seconds - now_seconds(sim);
    panel->registers[CLOCK_FLAG] = 0;
}

static bool clear_curves(agn *panel, uint8_t value)
{
    for (int channel = 0; channel < AGN_CURVES; channel++) {
        if (value == ALL_CURVES || value == ALL_CURVES + 1 + channel)
            panel->curves[channel].count = 0;
    }
    panel->screen_is_current = false;
    return value >= ALL_CURVES && value <= ALL_CURVES + AGN_CURVES;
}

static void start_timer(dispwire_sim *sim, int timer, unsigned ticks)
{
    agn *panel = dw_sim_state(sim);

    panel->timer_ends_us[timer] = dw_sim_now_us(sim) + (uint64_t)ticks * TICK_US;
}

/* The manual calls R0 to RC read-only, and yet has a flag that applies them. Kernels differ. */
static bool write_baud_code(agn *panel)
{
    if (!panel->takes_baud)
        panel->registers[BAUD_CODE] = panel->flash.config[AGN_R1_BAUD];
    panel->baud_written = panel->takes_baud;
    return dw_agn_baud(&panel->registers[CONFIG]) != 0;
}

static void apply_baud(dispwire_sim *sim, bool save)
{
    agn *panel = dw_sim_state(sim);
    uint32_t baud = dw_agn_baud(&panel->registers[CONFIG]);

    if (!panel->baud_written || baud == 0)
        return;
    dw_sim_set_baud(sim, baud);
    if (save) {
        panel->flash.config[AGN_R1_BAUD] = panel->registers[BAUD_CODE];
        panel->flash.baud = baud;
    }
}

/* Does what a register that was just written asks for. False if its value is wrong. */
static bool act(dispwire_sim *sim, int address)
{
    agn *panel = dw_sim_state(sim);
    uint8_t *at = &panel->registers[address];
    uint8_t value = *at;

    if (address == AGN_PAGE || address == AGN_PAGE + 1)
        dw_agn_turn_to(sim, agn_page(panel));
    if (address == TIMERS || address == TIMERS + 1)
        start_timer(sim, 0, dw_get_be16(&panel->registers[TIMERS]));
    if (address > TIMERS + 1 && address <= TIMERS + AGN_TIMERS)
        start_timer(sim, address - TIMERS - 1, value);
    if (address == BAUD_CODE)
        return write_baud_code(panel);
    if (value == 0)
        return true;
    switch (address) {
    case AGN_LIBRARY_COPY:
    case AGN_DATABASE_COPY:
        panel->copy_ends_us = dw_sim_end_us(sim, COPY_US);
        panel->screen_is_current = false;
        return value == FLAG_SET && (address == AGN_LIBRARY_COPY ? dw_agn_copy_library(sim, at)
                                                                 : dw_agn_copy_database(sim, at));
    case APPLY_CONFIG:
        if (value == FLAG_SET)
            dw_sim_count_write(sim);
        if (value == FLAG_SET || value == 0xA5)
            apply_baud(sim, value == FLAG_SET);
        panel->config_mode = value;
        *at = 0;
        return value == FLAG_SET || value == 0xA5;
    case KEY_CODE:
        panel->key_code = value;
        *at = 0;
        dw_agn_key_objects(sim, value);
        dw_agn_key_controls(sim, value);
        return true;
    case VOLUME:
        panel->volume = at[1];
        *at = 0;
        return value == FLAG_SET;
    case CALIBRATE:
        dw_sim_count_write(sim);
        panel->calibrations++;
        *at = 0;
        return value == FLAG_SET;
    case CLEAR_CURVES:
        *at = 0;
        return clear_curves(panel, value);
    default:
        return true;
    }
}

static void refresh_counters(dispwire_sim *sim)
{
    agn *panel = dw_sim_state(sim);
    uint64_t now_us = dw_sim_now_us(sim);

    for (int timer = 0; timer < AGN_TIMERS; timer++) {
        uint64_t end_us = panel->timer_ends_us[timer];
        uint64_t ticks = end_us > now_us ? (end_us - now_us + TICK_US - 1) / TICK_US : 0;

        panel->registers[TIMERS + 1 + timer] = (uint8_t)ticks;
        if (timer == 0)
            panel->registers[TIMERS] = (uint8_t)(ticks >> 8);
    }
    if (now_us >= panel->copy_ends_us)
        panel->registers[AGN_LIBRARY_COPY] = panel->registers[AGN_DATABASE_COPY] = 0;
    dw_agn_show_time(&panel->registers[CLOCK], panel->clock_offset + now_seconds(sim));
}

/* A frame's values all arrive before the panel acts on any. */
void dw_agn_write_registers(dispwire_sim *sim, int first, const uint8_t *values, size_t size)
{
    agn *panel = dw_sim_state(sim);
    int end = first + (int)size;

    for (int address = first; address < end; address++) {
        if (!is_writable(address) || (address == AGN_LED && values[address - first] > BRIGHTEST)) {
            dw_sim_violation(sim, "register %02X is read-only or reserved, or cannot be %02X",
                             (unsigned)address, values[address - first]);
            return;
        }
    }
    refresh_counters(sim);
    memcpy(&panel->registers[first], values, size);
    for (int address = first; address < end; address++) {
        if (!act(sim, address))
            dw_sim_violation(sim, "register %02X was given a wrong value or range",
                             (unsigned)address);
    }
    if (first < CLOCK + CLOCK_BYTES && end > CLOCK)
        set_clock(sim);
    if (dw_get_be16(&panel->registers[RESET]) == RESET_KEY) {
        dw_agn_power_on(sim, false);
        dw_sim_go_deaf(sim, BOOT_US, false);
    }
}

/* The touch registers stand still from when the flag is set until the host clears it. */
static void latch_touch(agn *panel)
{
    uint8_t *registers = panel->registers;

    if (!registers[AGN_TOUCH_ENABLE] || registers[TOUCH_FLAG] == FLAG_SET ||
        (!panel->finger_down && !panel->press_reported))
        return;
    registers[TOUCH_FLAG] = FLAG_SET;
    registers[TOUCH_STATUS] = !panel->finger_down ? 0x02 : panel->press_reported ? 0x03 : 0x01;
    dw_put_be16(&registers[TOUCH_X], (unsigned)panel->finger_x);
    dw_put_be16(&registers[TOUCH_Y], (unsigned)panel->finger_y);
    panel->press_reported = panel->finger_down;
}

void dw_agn_touch(dispwire_sim *sim, bool down, int x, int y)
{
    agn *panel = dw_sim_state(sim);

    if (down && panel->registers[AGN_TOUCH_ENABLE])
        dw_agn_touch_objects(sim, !panel->finger_down, x, y);
    dw_agn_touch_controls(sim, down, x, y);
    panel->finger_down = down;
    panel->finger_x = x;
    panel->finger_y = y;
    latch_touch(panel);
}

void dw_agn_refresh_registers(dispwire_sim *sim)
{
    agn *panel = dw_sim_state(sim);
    uint64_t seconds = (dw_sim_now_us(sim) - panel->started_us) / 1000000;

    panel->registers[RUN_TIME] = dw_agn_bcd(seconds / 3600 / 100);
    panel->registers[RUN_TIME + 1] = dw_agn_bcd(seconds / 3600);
    panel->registers[RUN_TIME + 2] = dw_agn_bcd(seconds / 60 % 60);
    panel->registers[RUN_TIME + 3] = dw_agn_bcd(seconds % 60);
    panel->registers[LED_NOW] = panel->registers[AGN_LED];
    refresh_counters(sim);
    latch_touch(panel);
}
