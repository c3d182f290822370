/* What every group of commands stands on: registers, resets, the timer and answers. */
#include "ilcd/sim/controller.h"

#include <stdlib.h>
#include <string.h>

enum {
    NACK = 0x15
};

/* Where the setup program chooses the first value, it is the one that a host likes least. */
static const struct {
    const char *name;
    int first;
} registers[REG_COUNT] = {
    [CURSOR_X] = {"cursor_x", 0},
    [CURSOR_Y] = {"cursor_y", 0},
    [FOREGROUND] = {"foreground", DISPWIRE_BLACK},
    [BACKGROUND] = {"background", DISPWIRE_WHITE},
    [BORDER] = {"border", DISPWIRE_BLACK},
    [SHADOW] = {"shadow", 0x848284},
    [INVERSE] = {"inverse", 0},
    [TRANSPARENT] = {"transparent", 0},
    [BOLD] = {"bold", 0},
    [UNDERLINE] = {"underline", 0},
    [FONT] = {"font", 0},
    [ALIGNMENT] = {"alignment", 0},
    [WRAP_X] = {"wrap_x", 1},
    [WRAP_Y] = {"wrap_y", 1},
    [LINE_STYLE] = {"line_style", 0xFF},
    [BACKLIGHT] = {"backlight", 1},
    [INTENSITY] = {"brightness", 15},
    [CONTRAST] = {"contrast", 128},
    [TERMINAL] = {"terminal", 0},
    [FIELD_WIDTH] = {"field_width", 30},
    [FIELD_HEIGHT] = {"field_height", 20},
    [FIELDS_ON] = {"fields_enabled", 1},
    [COORDINATES_ON] = {"report_coordinates", 0},
    [MOVEMENTS_ON] = {"report_movements", 0},
    [KEYBOARD_ON] = {"keyboard", 0},
    [KEY_REPORTS_ON] = {"report_keys", 0},
    [ALIGNMENT_WIDTH] = {"alignment_width", 0},
    [ALIGNMENT_HEIGHT] = {"alignment_height", 0},
    [ANSI] = {"ansi", 1},
    [TAB_SPACING] = {"tab_spacing", 8},
    [AUTO_LINEFEED] = {"auto_linefeed", 0},
    [XON_XOFF] = {"xon_xoff", 0},
    [SPACING_X] = {"spacing_x", 1},
    [SPACING_Y] = {"spacing_y", 1},
    [SYMBOL_FONT] = {"symbol_font", 0},
    [UNDERLINE_POSITION] = {"underline_position", 0},
    [BACKLIGHT_BLINK] = {"backlight_blink", 25},
    [GAMMA] = {"gamma", 128},
    [ANIMATIONS_SUSPENDED] = {"animations_suspended", 0},
    [MACRO_TIMER] = {"macro_timer", 0},
    [MAKE_MACRO] = {"make_macro", -1},
    [BREAK_MACRO] = {"break_macro", -1},
    [FIELD_MESSAGE] = {"field_message", -1},
    [CURRENT_FIELD] = {"current_field", 0},
    [CALIBRATION] = {"calibration", 0},
    [LEDS] = {"leds", 0},
    [LEDS_BLINKING] = {"leds_blinking", 0},
    [LED_BLINK] = {"led_blink", 25},
    [WATCHDOG] = {"watchdog", 0},
    [SMART_POWER] = {"smart_power", 0},
    [REPORT_POWER_KEY] = {"report_power_key", 1},
    [SHUTTING_DOWN] = {"shutting_down", 0},
    [ORIENTATION] = {"orientation", 0},
    [PWM0_HZ] = {"pwm0_hz", 1000},
    [PWM0_DUTY] = {"pwm0_duty", 5000},
    [PWM1_DUTY] = {"pwm1_duty", 5000},
    [BAUD] = {"baud", 0},
    [OTHER_BAUD] = {"other_baud", 115200},
    [SHUTDOWNS] = {"shutdowns", 0},
    [HARD_SHUTDOWNS] = {"hard_shutdowns", 0},
    [PC_RESETS] = {"pc_resets", 0},
    [BEEPS] = {"beeps", 0},
    [LAST_ERROR] = {"last_error", 0},
};

bool dw_ilcd_sim_get_register(const controller *lcd, const char *name, int64_t *value)
{
    for (int i = 0; i < REG_COUNT; i++) {
        if (strcmp(name, registers[i].name) == 0) {
            *value = lcd->regs[i];
            return true;
        }
    }
    return false;
}

/* A font's cell includes its own spacing of 1. */
dw_rect dw_ilcd_sim_cell(const controller *lcd)
{
    const dispwire_sim_item *font = font_of(lcd);
    int spaced = !lcd->regs[SYMBOL_FONT];

    return at_cursor(lcd, font->width - 1 + spaced * lcd->regs[SPACING_X],
                     font->height - 1 + spaced * lcd->regs[SPACING_Y]);
}

outcome dw_ilcd_sim_use_font(controller *lcd, int font)
{
    if (!in_flash(lcd, DISPWIRE_SIM_ITEM_FONT, font, 0))
        return NO_FONT;
    lcd->regs[FONT] = font;
    lcd->regs[SPACING_X] = lcd->regs[SPACING_Y] = 1;
    lcd->regs[SYMBOL_FONT] = lcd->regs[UNDERLINE_POSITION] = 0;
    return DONE;
}

void dw_ilcd_sim_drop_screens(controller *lcd)
{
    for (int i = 0; i < MOST_SCREENS; i++) {
        free(lcd->screens[i].pixels);
        lcd->screens[i].pixels = NULL;
    }
}

void dw_ilcd_sim_reset(controller *lcd, int orientation)
{
    const uint8_t *eeprom = lcd->world.eeprom;

    if ((orientation ^ lcd->regs[ORIENTATION]) & 1) {
        dw_sim_swap_sides(lcd->sim);
        lcd->width = dw_sim_screen(lcd->sim).width;
        lcd->height = dw_sim_screen(lcd->sim).height;
        dw_ilcd_sim_drop_screens(lcd);
    }
    for (int i = 0; i < ORIENTATION; i++)
        lcd->regs[i] = registers[i].first;
    lcd->regs[ORIENTATION] = orientation;
    lcd->regs[CONTRAST] = eeprom[0];
    lcd->regs[INTENSITY] = dw_min(eeprom[1], 15);
    lcd->regs[BACKLIGHT] = dw_min(eeprom[2], 2);
    lcd->regs[GAMMA] = eeprom[3];
    memset(lcd->fields, 0, sizeof(lcd->fields));
    memset(lcd->relays, 0, sizeof(lcd->relays));
    for (int i = 0; i < SLOT_COUNT; i++)
        lcd->animations[i].running = false;
    lcd->watchdog_due_us = lcd->power_due_us = 0;
    dw_sim_fill(lcd->sim, dw_sim_screen(lcd->sim), DISPWIRE_WHITE);
}

void dw_ilcd_sim_restart(controller *lcd, bool announce)
{
    static const uint8_t startup[] = {'#', ACK};

    dw_ilcd_sim_reset(lcd, 0);
    for (int i = ORIENTATION; i < REG_COUNT; i++)
        lcd->regs[i] = registers[i].first;
    lcd->regs[TERMINAL] = lcd->starts_as_terminal;
    lcd->regs[BAUD] = (int)lcd->first_baud;
    dw_ilcd_sim_drop_screens(lcd);
    memset(lcd->animations, 0, sizeof(lcd->animations));
    memset(lcd->is_saved, 0, sizeof(lcd->is_saved));
    memset(lcd->last_touch, 0, sizeof(lcd->last_touch));
    lcd->macro = (macro_stack){0};
    lcd->finger_down = lcd->after_introducer = lcd->in_command = lcd->overrun = false;
    lcd->escape_size = 0;
    lcd->frame_due_us = 0;
    if (announce) {
        dw_sim_set_baud(lcd->sim, lcd->first_baud);
        if (lcd->announces_startup)
            dw_sim_send(lcd->sim, startup, sizeof(startup));
    }
}

void dw_ilcd_sim_schedule(controller *lcd)
{
    const uint64_t dues[] = {lcd->frame_due_us, lcd->watchdog_due_us, lcd->power_due_us,
                             lcd->macro.depth ? lcd->macro.due_us : 0};
    uint64_t first = 0;

    for (size_t i = 0; i < DW_COUNT(dues); i++)
        if (dues[i] && (!first || dues[i] < first))
            first = dues[i];
    dw_sim_set_timer(lcd->sim,
                     first ? (uint32_t)dw_clamp((int64_t)(first - now(lcd)), 1, INT32_MAX) : 0);
}

outcome dw_ilcd_sim_answer(controller *lcd, const void *data, size_t size)
{
    if (!lcd->macro.executing) {
        dw_sim_send_byte(lcd->sim, ACK);
        dw_sim_send(lcd->sim, data, size);
    }
    return DONE;
}

outcome dw_ilcd_sim_answer_number(controller *lcd, uint32_t number, size_t size)
{
    uint8_t bytes[4];

    dw_put_be16(bytes, number >> 16);
    dw_put_be16(bytes + 2, number);
    return dw_ilcd_sim_answer(lcd, bytes + sizeof(bytes) - size, size);
}

void dw_ilcd_sim_acknowledge(controller *lcd, outcome result)
{
    dw_sim_send_byte(lcd->sim, result == DONE ? ACK : NACK);
}
