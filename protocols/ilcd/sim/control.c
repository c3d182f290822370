/* General commands, the cursor, attributes and the backlight. */
#include "ilcd/sim/controller.h"

#include <string.h>

enum {
    BACKLIGHT_FADE_OUT = 3,
    BRIGHTEST = 15,
};

static outcome no_operation(controller *lcd, const uint8_t *args)
{
    (void)lcd;
    (void)args;
    return DONE;
}

static outcome reset_all(controller *lcd, const uint8_t *args)
{
    int orientation = lcd->order->fixed_bytes ? args[0] : 0;

    if (orientation > 3)
        return BAD_VALUE;
    dw_ilcd_sim_reset(lcd, orientation);
    if (lcd->order->variant == '$')
        dw_ilcd_sim_paint_graphic(lcd, 1, 0, 0, 0);
    return DONE;
}

static outcome get_string(controller *lcd, const uint8_t *args)
{
    static const char letters[] = "CVIMSH";
    const char *const texts[] = {
        lcd->name,       lcd->version, "iLCD Firmware, simulated by dispwire",
        "iLCD Firmware", "SIM-0001",   "3.0"};
    const char *text = texts[strchr(letters, lcd->order->code[1]) - letters];

    (void)args;
    return dw_ilcd_sim_answer(lcd, text, strlen(text));
}

static outcome get_register(controller *lcd, const uint8_t *args)
{
    int which = lcd->order->variant;

    (void)args;
    return dw_ilcd_sim_answer_number(lcd, (uint32_t)lcd->regs[which], which == LAST_ERROR ? 2 : 1);
}

static outcome get_pair(controller *lcd, const uint8_t *args)
{
    bool size = lcd->order->variant == 'D';
    int x = size ? lcd->width : dw_min(lcd->regs[CURSOR_X], lcd->width - 1);
    int y = size ? lcd->height : dw_min(lcd->regs[CURSOR_Y], lcd->height - 1);

    (void)args;
    return dw_ilcd_sim_answer_number(lcd, (uint32_t)(x << 16 | y), 4);
}

static outcome get_fixed_contrast(controller *lcd, const uint8_t *args)
{
    (void)args;
    return dw_ilcd_sim_answer_number(lcd, false, 1);
}

outcome dw_ilcd_sim_set_cursor(controller *lcd, const uint8_t *args)
{
    int x = dw_get_be16(args);
    int y = dw_get_be16(args + 2);
    outcome result = check_point(lcd, x, y);

    if (result == DONE) {
        lcd->regs[CURSOR_X] = x;
        lcd->regs[CURSOR_Y] = y;
    }
    return result;
}

static outcome set_coordinate(controller *lcd, const uint8_t *args)
{
    int axis = lcd->order->variant;
    bool relative = lcd->order->code[1] >= 'a';
    int value = relative ? lcd->regs[axis] + (int16_t)dw_get_be16(args) : dw_get_be16(args);
    outcome result = axis == CURSOR_X ? check_point(lcd, value, 0) : check_point(lcd, 0, value);

    if (result == DONE)
        lcd->regs[axis] = value;
    return result;
}

static outcome set_page(controller *lcd, const uint8_t *args)
{
    if (args[0] >= lcd->height / 8)
        return BAD_Y;
    lcd->regs[CURSOR_Y] = args[0] * 8;
    return DONE;
}

static outcome set_byte(controller *lcd, const uint8_t *args)
{
    lcd->regs[lcd->order->variant] = args[0];
    return DONE;
}

outcome dw_ilcd_sim_switch(controller *lcd, const uint8_t *args)
{
    return args[0] > 1 ? BAD_BOOLEAN : set_byte(lcd, args);
}

outcome dw_ilcd_sim_set_period(controller *lcd, const uint8_t *args)
{
    return args[0] == 0 ? BAD_ZERO : set_byte(lcd, args);
}

static outcome set_tab_spacing(controller *lcd, const uint8_t *args)
{
    return args[0] > 16 ? BAD_VALUE : dw_ilcd_sim_set_period(lcd, args);
}

/* The one switch that takes any value. */
static outcome set_inverse(controller *lcd, const uint8_t *args)
{
    lcd->regs[INVERSE] = args[0] != 0;
    return DONE;
}

static outcome set_color(controller *lcd, const uint8_t *args)
{
    lcd->regs[lcd->order->variant] = (int)to_16_bits(DISPWIRE_RGB(args[0], args[1], args[2]));
    return DONE;
}

static outcome set_backlight(controller *lcd, const uint8_t *args)
{
    if (args[0] > BACKLIGHT_FADE_OUT)
        return BAD_VALUE;
    lcd->regs[BACKLIGHT] = args[0] == BACKLIGHT_FADE_OUT ? 0 : args[0];
    return DONE;
}

static outcome set_intensity(controller *lcd, const uint8_t *args)
{
    return args[0] > BRIGHTEST ? BAD_VALUE : set_byte(lcd, args);
}

const order dw_ilcd_sim_control[] = {
    {"'", ANY_GEN, 0, NO_TAIL, no_operation, 0},
    {"!", ANY_GEN, 0, NO_TAIL, reset_all, 0},
    {"$", ANY_GEN, 0, NO_TAIL, reset_all, '$'},
    {"#", ANY_GEN, 0, NO_TAIL, no_operation, 0},
    {"CO", GEN3, 1, NO_TAIL, reset_all, 0},
    {"?C", ANY_GEN, 0, NO_TAIL, get_string, 0},
    {"?V", ANY_GEN, 0, NO_TAIL, get_string, 0},
    {"?I", ANY_GEN, 0, NO_TAIL, get_string, 0},
    {"?M", ANY_GEN, 0, NO_TAIL, get_string, 0},
    {"?S", ANY_GEN, 0, NO_TAIL, get_string, 0},
    {"?H", ANY_GEN, 0, NO_TAIL, get_string, 0},
    {"?E", ANY_GEN, 0, NO_TAIL, get_register, LAST_ERROR},
    {"C?B", ANY_GEN, 0, NO_TAIL, get_register, BACKLIGHT},
    {"C?I", ANY_GEN, 0, NO_TAIL, get_register, INTENSITY},
    {"C?N", ANY_GEN, 0, NO_TAIL, get_register, CONTRAST},
    {"C?M", GEN3, 0, NO_TAIL, get_register, GAMMA},
    {"C?D", ANY_GEN, 0, NO_TAIL, get_pair, 'D'},
    {"C?K", ANY_GEN, 0, NO_TAIL, get_pair, 'K'},
    {"C?X", GEN3, 0, NO_TAIL, get_fixed_contrast, 0},
    {"CK", ANY_GEN, 4, NO_TAIL, dw_ilcd_sim_set_cursor, 0},
    {"CC", ANY_GEN, 2, NO_TAIL, set_coordinate, CURSOR_X},
    {"CR", ANY_GEN, 2, NO_TAIL, set_coordinate, CURSOR_Y},
    {"CP", ANY_GEN, 1, NO_TAIL, set_page, 0},
    {"CL", ANY_GEN, 1, NO_TAIL, set_byte, LINE_STYLE},
    {"Cc", ANY_GEN, 2, NO_TAIL, set_coordinate, CURSOR_X},
    {"Cr", ANY_GEN, 2, NO_TAIL, set_coordinate, CURSOR_Y},
    {"CA", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, ANSI},
    {"CS", ANY_GEN, 1, NO_TAIL, set_tab_spacing, TAB_SPACING},
    {"CF", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, AUTO_LINEFEED},
    {"CX", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, XON_XOFF},
    {"Cb", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_set_period, BACKLIGHT_BLINK},
    {"CM", GEN3, 1, NO_TAIL, set_byte, GAMMA},
    {"AY", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, SYMBOL_FONT},
    {"CB", ANY_GEN, 1, NO_TAIL, set_backlight, 0},
    {"CI", ANY_GEN, 1, NO_TAIL, set_intensity, INTENSITY},
    {"CN", ANY_GEN, 1, NO_TAIL, set_byte, CONTRAST},
    {"AB", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, BOLD},
    {"AU", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, UNDERLINE},
    {"AT", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, TRANSPARENT},
    {"AI", ANY_GEN, 1, NO_TAIL, set_inverse, 0},
    {"ACF", GEN3, 3, NO_TAIL, set_color, FOREGROUND},
    {"ACB", GEN3, 3, NO_TAIL, set_color, BACKGROUND},
    {"ACR", GEN3, 3, NO_TAIL, set_color, BORDER},
    {"ACS", GEN3, 3, NO_TAIL, set_color, SHADOW},
    {0},
};
