/* The register space, and the touch screen that reports through it. */
#include "ogus/sim/machine.h"

#include <string.h>

enum {
    VERSION = 0x00,
    TOUCH_FLAG = 0x05,
    TOUCH_STATUS = 0x06,
    TOUCH_X = 0x07,
    TOUCH_Y = 0x09,
    TOUCH_ENABLE = 0x0B,
    RUN_TIME = 0x0C,
    CONFIG = 0x10,
    LED_NOW = 0x1E,
    RESET = 0xEE,

    FIRMWARE_VERSION = 0x11,
    BRIGHTEST = 0x40,
    FLAG_SET = 0x5A,
    RESET_KEY = 0x5AA5,
};

static const struct {
    uint8_t first, last;
} writable[] = {{0x01, 0x01}, {0x03, 0x05}, {0x0B, 0x0B}, {0x1D, 0x1D}, {0x1F, 0x26},
                {0x40, 0x4F}, {0x53, 0x54}, {0x56, 0x5F}, {0xEA, 0xEB}, {0xEE, 0xEF}};

void dw_agn_power_on(dispwire_sim *sim, bool first)
{
    agn *panel = dw_sim_state(sim);

    (void)first;
    memset(panel->registers, 0, sizeof(panel->registers));
    memcpy(&panel->registers[CONFIG], panel->flash.config, AGN_CONFIG_COUNT);
    panel->registers[VERSION] = FIRMWARE_VERSION;
    panel->registers[AGN_LED] = BRIGHTEST;
    panel->registers[TOUCH_ENABLE] = 0xFF;
    panel->started_us = dw_sim_now_us(sim);
    panel->frame_size = 0;
    panel->press_reported = false;
    panel->screen_is_current = false;
    dw_agn_load_ram(panel);
}

static bool is_writable(int address)
{
    for (size_t i = 0; i < DW_COUNT(writable); i++) {
        if (address >= writable[i].first && address <= writable[i].last)
            return true;
    }
    return false;
}

void dw_agn_write_register(dispwire_sim *sim, int address, uint8_t value)
{
    agn *panel = dw_sim_state(sim);

    if (!is_writable(address)) {
        dw_sim_violation(sim, "register %02X is read-only or reserved", (unsigned)address);
        return;
    }
    if (address == AGN_LED && value > BRIGHTEST) {
        dw_sim_violation(sim, "brightness %02X is above 40", value);
        return;
    }
    panel->registers[address] = value;
    if (address == AGN_PAGE || address == AGN_PAGE + 1)
        panel->screen_is_current = false;
    if (dw_get_be16(&panel->registers[RESET]) == RESET_KEY)
        dw_agn_power_on(sim, false);
}

/* The touch registers stand still from when the flag is set until the host clears it. */
static void latch_touch(agn *panel)
{
    uint8_t *registers = panel->registers;

    if (!registers[TOUCH_ENABLE] || registers[TOUCH_FLAG] == FLAG_SET ||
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

    panel->finger_down = down;
    panel->finger_x = x;
    panel->finger_y = y;
    latch_touch(panel);
}

static uint8_t bcd(uint64_t value)
{
    return (uint8_t)(value / 10 % 10 << 4 | value % 10);
}

void dw_agn_refresh_registers(dispwire_sim *sim)
{
    agn *panel = dw_sim_state(sim);
    uint64_t seconds = (dw_sim_now_us(sim) - panel->started_us) / 1000000;

    panel->registers[RUN_TIME] = bcd(seconds / 3600 / 100);
    panel->registers[RUN_TIME + 1] = bcd(seconds / 3600);
    panel->registers[RUN_TIME + 2] = bcd(seconds / 60 % 60);
    panel->registers[RUN_TIME + 3] = bcd(seconds % 60);
    panel->registers[LED_NOW] = panel->registers[AGN_LED];
    latch_touch(panel);
}
