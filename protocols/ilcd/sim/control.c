/* General commands, the cursor, attributes and the backlight. */
#include "ilcd/sim/firmware.h"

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

static outcome get_string(controller *lcd, const uint8_t *args)
{
    const char *text = lcd->order->variant == 'C' ? lcd->name : lcd->version;

    (void)args;
    return dw_ilcd_sim_answer(lcd, text, strlen(text));
}

static outcome get_error(controller *lcd, const uint8_t *args)
{
    uint8_t code[2];

    (void)args;
    dw_put_be16(code, (unsigned)lcd->regs[LAST_ERROR]);
    return dw_ilcd_sim_answer(lcd, code, sizeof(code));
}

static outcome get_size(controller *lcd, const uint8_t *args)
{
    uint8_t size[4];

    (void)args;
    dw_put_be16(size, (unsigned)lcd->width);
    dw_put_be16(size + 2, (unsigned)lcd->height);
    return dw_ilcd_sim_answer(lcd, size, sizeof(size));
}

static outcome get_fixed_contrast(controller *lcd, const uint8_t *args)
{
    static const uint8_t adjustable = 0;

    (void)args;
    return dw_ilcd_sim_answer(lcd, &adjustable, 1);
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
    int value = dw_get_be16(args);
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
    {"?C", ANY_GEN, 0, NO_TAIL, get_string, 'C'},
    {"?V", ANY_GEN, 0, NO_TAIL, get_string, 'V'},
    {"?E", ANY_GEN, 0, NO_TAIL, get_error, 0},
    {"C?D", ANY_GEN, 0, NO_TAIL, get_size, 0},
    {"C?X", GEN3, 0, NO_TAIL, get_fixed_contrast, 0},
    {"CK", ANY_GEN, 4, NO_TAIL, dw_ilcd_sim_set_cursor, 0},
    {"CC", ANY_GEN, 2, NO_TAIL, set_coordinate, CURSOR_X},
    {"CR", ANY_GEN, 2, NO_TAIL, set_coordinate, CURSOR_Y},
    {"CP", ANY_GEN, 1, NO_TAIL, set_page, 0},
    {"CL", ANY_GEN, 1, NO_TAIL, set_byte, LINE_STYLE},
    {"CT", ANY_GEN, 5, NO_TAIL, set_byte, ALIGNMENT},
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
