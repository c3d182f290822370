/* The watchdog, and the PC's power and reset lines, whose pulses are counted. */
#include "ilcd/sim/controller.h"

#include <string.h>

enum {
    WARNING_US = 1000000,
    WARNINGS = 5,
};

static void show_message(controller *lcd, const char *text)
{
    int width = (int)strlen(text) * DW_FONT_WIDTH + 8;
    dw_rect box = {(lcd->width - width) / 2, lcd->height / 2 - 8, width, 16};

    dw_sim_fill(lcd->sim, box, DISPWIRE_WHITE);

    const dw_brush *brush = dw_sim_brush(lcd->sim, DISPWIRE_BLACK);

    dw_raster_outline(brush, box);
    dw_raster_text(brush, box.x + 4, box.y + 4, (const uint8_t *)text, strlen(text), 1, 1);
}

static outcome use_watchdog(controller *lcd, const uint8_t *args)
{
    if (lcd->order->fixed_bytes)
        lcd->regs[WATCHDOG] = dw_get_be16(args);
    lcd->watchdog_due_us =
        lcd->regs[WATCHDOG] ? now(lcd) + (uint64_t)lcd->regs[WATCHDOG] * TICK_US : 0;
    return DONE;
}

static void pulse(controller *lcd, int line)
{
    lcd->regs[line]++;
    if (line == PC_RESETS) {
        lcd->regs[WATCHDOG] = 0;
        lcd->watchdog_due_us = 0;
    } else {
        lcd->power_due_us = 0;
        show_message(lcd, line == SHUTDOWNS ? "Shutting Down.." : "Hard Shutdown");
    }
}

static outcome order_pulse(controller *lcd, const uint8_t *args)
{
    (void)args;
    pulse(lcd, lcd->order->variant);
    return DONE;
}

static outcome cancel(controller *lcd, const uint8_t *args)
{
    (void)args;
    lcd->regs[SHUTTING_DOWN] = false;
    lcd->power_due_us = 0;
    return DONE;
}

static void warn(controller *lcd)
{
    if (lcd->regs[REPORT_POWER_KEY]) {
        dw_sim_send(lcd->sim, (const uint8_t[]){'*', ACK}, 2);
        lcd->macro.depth = 0;
    }
    lcd->power_due_us = lcd->regs[SHUTTING_DOWN] ? now(lcd) + WARNING_US : 0;
}

void dw_ilcd_sim_power_key(controller *lcd, bool down)
{
    if (down && !lcd->world.power_key && !lcd->regs[SHUTTING_DOWN]) {
        lcd->regs[SHUTTING_DOWN] = lcd->regs[SMART_POWER];
        lcd->power_warnings = 0;
        warn(lcd);
        dw_ilcd_sim_schedule(lcd);
    }
    lcd->world.power_key = down;
}

void dw_ilcd_sim_watch_power(controller *lcd)
{
    if (is_due(lcd, lcd->watchdog_due_us)) {
        pulse(lcd, PC_RESETS);
        show_message(lcd, "Watchdog Reset");
    }
    if (!is_due(lcd, lcd->power_due_us))
        return;
    if (++lcd->power_warnings < WARNINGS) {
        warn(lcd);
    } else {
        pulse(lcd, PC_RESETS);
        pulse(lcd, HARD_SHUTDOWNS);
    }
}

static outcome get_power_state(controller *lcd, const uint8_t *args)
{
    (void)args;
    return dw_ilcd_sim_answer_number(
        lcd, (uint32_t)(lcd->regs[SHUTTING_DOWN] << 7 | lcd->world.power_key), 1);
}

const order dw_ilcd_sim_power[] = {
    {"PW", ANY_GEN, 2, NO_TAIL, use_watchdog, 0},
    {"Pw", ANY_GEN, 0, NO_TAIL, use_watchdog, 0},
    {"PU=", ANY_GEN, 0, NO_TAIL, order_pulse, SHUTDOWNS},
    {"Pu=", ANY_GEN, 0, NO_TAIL, order_pulse, HARD_SHUTDOWNS},
    {"PUC", ANY_GEN, 0, NO_TAIL, cancel, 0},
    {"P?", ANY_GEN, 0, NO_TAIL, get_power_state, 0},
    {"P!=", ANY_GEN, 0, NO_TAIL, order_pulse, PC_RESETS},
    {"PS", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, SMART_POWER},
    {"PN", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, REPORT_POWER_KEY},
    {0},
};
