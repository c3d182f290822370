/* Touch fields, the keyboard and the relay outputs. */
#include "ilcd/sim/firmware.h"

enum {
    ANY_FREE_FIELD = 0xFF,
    WITHOUT_MACRO = 0xFFFF,
    RELAY_PWM = 2,
    HIGHEST_HERTZ = 1000000,
    HIGHEST_DUTY = 9999,
};

static void report(controller *lcd, uint8_t tag, uint8_t key, const touch_field *field)
{
    uint8_t bytes[7] = {tag, key};
    size_t size = 2;

    if (lcd->regs[TERMINAL]) {
        if (tag == 'K')
            dw_sim_send_byte(lcd->sim, key);
        return;
    }
    if (field) {
        dw_put_be16(bytes + 2, (unsigned)(lcd->finger_x - field->area.x));
        dw_put_be16(bytes + 4, (unsigned)(lcd->finger_y - field->area.y));
        size += 4;
    }
    bytes[size++] = ACK;
    dw_sim_send(lcd->sim, bytes, size);
}

static touch_field field_at(const controller *lcd, int x, int y)
{
    for (int i = 0; i < FIELD_COUNT && lcd->regs[FIELDS_ON]; i++)
        if (dw_rect_has(lcd->fields[i].area, x, y))
            return lcd->fields[i];
    return (touch_field){.key = 0};
}

void dw_ilcd_sim_touch(dispwire_sim *sim, bool down, int x, int y)
{
    controller *lcd = dw_sim_state(sim);
    bool was_down = lcd->finger_down;
    bool moved = x != lcd->finger_x || y != lcd->finger_y;

    lcd->finger_down = down;
    lcd->finger_x = x;
    lcd->finger_y = y;
    if (down && !was_down)
        lcd->held = field_at(lcd, x, y);
    if (lcd->held.key == 0)
        return;
    if (down != was_down)
        report(lcd, down ? 'K' : 'k', lcd->held.key, lcd->regs[COORDINATES_ON] ? &lcd->held : NULL);
    else if (down && moved && lcd->regs[MOVEMENTS_ON])
        report(lcd, 'M', lcd->held.key, &lcd->held);
}

void dw_ilcd_sim_key(dispwire_sim *sim, bool down, int code)
{
    controller *lcd = dw_sim_state(sim);

    if (lcd->regs[KEYBOARD_ON] && lcd->regs[KEY_REPORTS_ON])
        report(lcd, down ? 'K' : 'k', (uint8_t)code, NULL);
}

static outcome set_field_side(controller *lcd, const uint8_t *args)
{
    int side = lcd->order->variant;
    int value = dw_get_be16(args);
    outcome result = side == FIELD_WIDTH ? check_size(lcd, value, 1) : check_size(lcd, 1, value);

    if (result == DONE)
        lcd->regs[side] = value;
    return result;
}

/* The flash holds no macros. */
static outcome set_field_macro(controller *lcd, const uint8_t *args)
{
    (void)lcd;
    return dw_get_be16(args) == WITHOUT_MACRO ? DONE : NO_MACRO;
}

static outcome define_field(controller *lcd, const uint8_t *args)
{
    int index = args[0];

    if (index == ANY_FREE_FIELD) {
        index = 0;
        while (index < FIELD_COUNT && !dw_rect_is_empty(lcd->fields[index].area))
            index++;
    }
    if (index >= FIELD_COUNT)
        return args[0] == ANY_FREE_FIELD ? NO_FREE_FIELD : BAD_FIELD;
    lcd->fields[index] =
        (touch_field){at_cursor(lcd, lcd->regs[FIELD_WIDTH], lcd->regs[FIELD_HEIGHT]), args[1]};
    return DONE;
}

static outcome relay_one_shot(controller *lcd, const uint8_t *args)
{
    if (args[0] > 1)
        return BAD_RELAY;
    if (args[1] > RELAY_PWM)
        return BAD_RELAY_MODE;
    if (args[0] == 0 && args[1] != 0 && dw_get_be16(args + 2) > 0)
        lcd->regs[BEEPS]++;
    return DONE;
}

/* The tone is checked, and not kept. */
static outcome set_pwm0(controller *lcd, const uint8_t *args)
{
    if (args[0] != 0)
        return BAD_VALUE;
    if (lcd->generation == GEN1) {
        if (args[4] <= args[3])
            return BAD_DUTY;
        return args[5] > 1 ? BAD_BOOLEAN : DONE;
    }
    if (dw_get_be32(args + 1) < 1 || dw_get_be32(args + 1) > HIGHEST_HERTZ)
        return BAD_FREQUENCY;
    return dw_get_be16(args + 5) < 1 || dw_get_be16(args + 5) > HIGHEST_DUTY ? BAD_DUTY : DONE;
}

const order dw_ilcd_sim_io[] = {
    {"TW", ANY_GEN, 2, NO_TAIL, set_field_side, FIELD_WIDTH},
    {"TH", ANY_GEN, 2, NO_TAIL, set_field_side, FIELD_HEIGHT},
    {"TM", ANY_GEN, 2, NO_TAIL, set_field_macro, 0},
    {"TB", ANY_GEN, 2, NO_TAIL, set_field_macro, 0},
    {"TA", ANY_GEN, 2, NO_TAIL, define_field, 0},
    {"TG", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, FIELDS_ON},
    {"TK", GEN2 | GEN3, 1, NO_TAIL, dw_ilcd_sim_switch, COORDINATES_ON},
    {"TO", GEN2 | GEN3, 1, NO_TAIL, dw_ilcd_sim_switch, MOVEMENTS_ON},
    {"IKE", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, KEYBOARD_ON},
    {"IKR", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, KEY_REPORTS_ON},
    {"Ir", ANY_GEN, 4, NO_TAIL, relay_one_shot, 0},
    {"IP", GEN1, 6, NO_TAIL, set_pwm0, 0},
    {"IP", GEN2 | GEN3, 7, NO_TAIL, set_pwm0, 0},
    {0},
};
