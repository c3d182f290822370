/* Touch fields, calibration and key reports. */
#include "ilcd/sim/controller.h"

#include <string.h>

enum {
    UNNAMED_FIELD = 0xFF, /* the first free one, the current one or all, by command */
    NOTHING = 0xFFFF,
    CROSS_ARM = 3,
    SCAN_US = 20000, /* how long a press is new to the controller; our estimate */
};

/* The register CALIBRATION. */
enum {
    CALIBRATED,
    FIRST_CORNER,
    SECOND_CORNER,
    FIRST_CORNER_REPORTED,
    SECOND_CORNER_REPORTED,
    VERIFYING,
};

static void report(controller *lcd, uint8_t tag, uint8_t key, bool with_position)
{
    if (lcd->regs[TERMINAL]) {
        if (tag == 'K')
            dw_sim_send_byte(lcd->sim, key);
        return;
    }
    dw_sim_send(lcd->sim, (const uint8_t[]){tag, key}, 2);
    if (with_position)
        dw_sim_send(lcd->sim, lcd->last_touch + 2, 4);
    dw_sim_send_byte(lcd->sim, ACK);
}

static void draw_cross(controller *lcd, int x, int y)
{
    dw_sim_fill(lcd->sim, (dw_rect){x - CROSS_ARM, y, 2 * CROSS_ARM + 1, 1}, DISPWIRE_BLACK);
    dw_sim_fill(lcd->sim, (dw_rect){x, y - CROSS_ARM, 1, 2 * CROSS_ARM + 1}, DISPWIRE_BLACK);
}

static outcome calibrate(controller *lcd, const uint8_t *args)
{
    (void)args;
    lcd->regs[CALIBRATION] = lcd->order->variant;
    dw_sim_fill(lcd->sim, dw_sim_screen(lcd->sim), DISPWIRE_WHITE);
    if (lcd->order->variant != VERIFYING)
        draw_cross(lcd, 0, 0);
    return DONE;
}

static void go_on_calibrating(controller *lcd, int x, int y)
{
    int *step = &lcd->regs[CALIBRATION];

    if (*step == VERIFYING) {
        draw_cross(lcd, x, y);
        return;
    }
    dw_sim_fill(lcd->sim, dw_sim_screen(lcd->sim), DISPWIRE_WHITE);
    if (*step == FIRST_CORNER || *step == FIRST_CORNER_REPORTED) {
        draw_cross(lcd, lcd->width - 1, lcd->height - 1);
        ++*step;
        return;
    }
    dw_sim_count_write(lcd->sim);
    if (*step == SECOND_CORNER_REPORTED)
        dw_sim_send(lcd->sim, (const uint8_t[]){'T', ACK}, 2);
    *step = CALIBRATED;
}

static void hold_field(controller *lcd, int x, int y)
{
    lcd->held = (touch_field){0};
    for (int i = FIELD_COUNT - 1; i >= 0 && lcd->regs[FIELDS_ON] && !lcd->regs[CALIBRATION]; i--) {
        if (dw_rect_has(lcd->fields[i].area, x, y)) {
            lcd->held = lcd->fields[i];
            lcd->held_index = i;
        }
    }
}

static void react(controller *lcd, uint8_t tag)
{
    const touch_field *field = &lcd->held;
    int macro = tag == 'K' ? field->make_macro : field->break_macro;

    lcd->last_touch[0] = tag;
    lcd->last_touch[1] = (uint8_t)lcd->held_index;
    dw_put_be16(lcd->last_touch + 2, (unsigned)(lcd->finger_x - field->area.x));
    dw_put_be16(lcd->last_touch + 4, (unsigned)(lcd->finger_y - field->area.y));
    if (field->key && (tag != 'M' || lcd->regs[MOVEMENTS_ON]))
        report(lcd, tag, field->key, tag == 'M' || lcd->regs[COORDINATES_ON]);
    if (tag == 'M')
        return;
    lcd->regs[CURRENT_FIELD] = lcd->held_index;
    if (macro < 0)
        return;
    lcd->regs[CURSOR_X] = field->area.x;
    lcd->regs[CURSOR_Y] = field->area.y;
    dw_ilcd_sim_touch_macro(lcd, macro);
}

/* A field that is defined just as the finger comes down still gets the press. */
static void catch_new_press(controller *lcd)
{
    if (!lcd->finger_down || !dw_rect_is_empty(lcd->held.area) ||
        now(lcd) > lcd->pressed_us + SCAN_US)
        return;
    hold_field(lcd, lcd->finger_x, lcd->finger_y);
    if (!dw_rect_is_empty(lcd->held.area))
        react(lcd, 'K');
}

void dw_ilcd_sim_touch(dispwire_sim *sim, bool down, int x, int y)
{
    controller *lcd = dw_sim_state(sim);
    bool was_down = lcd->finger_down;
    bool moved = x != lcd->finger_x || y != lcd->finger_y;

    lcd->finger_down = down;
    lcd->finger_x = x;
    lcd->finger_y = y;
    if (down && !was_down) {
        lcd->pressed_us = now(lcd);
        hold_field(lcd, x, y);
        if (lcd->regs[CALIBRATION])
            go_on_calibrating(lcd, x, y);
    }
    if (dw_rect_is_empty(lcd->held.area))
        return;
    if (down != was_down)
        react(lcd, down ? 'K' : 'k');
    else if (down && moved)
        react(lcd, 'M');
}

/* Key n sits in row n % 8 of column n / 8. */
void dw_ilcd_sim_key(dispwire_sim *sim, bool down, int code)
{
    controller *lcd = dw_sim_state(sim);
    unsigned key = (unsigned)code;
    uint8_t *column = &lcd->world.keys[key / 8 % (lcd->generation == GEN1 ? 4 : 16)];

    *column = (uint8_t)((*column & ~(1U << key % 8)) | (unsigned)down << key % 8);
    if (!lcd->regs[KEYBOARD_ON] || !lcd->regs[KEY_REPORTS_ON])
        return;
    report(lcd, down ? 'K' : 'k', (uint8_t)code, false);
    if (down)
        lcd->macro.depth = 0;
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

static outcome set_field_item(controller *lcd, const uint8_t *args)
{
    bool message = lcd->order->variant == FIELD_MESSAGE;
    int id = dw_get_be16(args);

    if (id != NOTHING &&
        !in_flash(lcd, message ? DISPWIRE_SIM_ITEM_MESSAGE : DISPWIRE_SIM_ITEM_MACRO, id, 0))
        return message ? NO_MESSAGE : NO_MACRO;
    lcd->regs[lcd->order->variant] = id == NOTHING ? -1 : id;
    return DONE;
}

static outcome define_field(controller *lcd, const uint8_t *args)
{
    int index = args[0];

    if (index == UNNAMED_FIELD) {
        index = 0;
        while (index < FIELD_COUNT && !dw_rect_is_empty(lcd->fields[index].area))
            index++;
    }
    if (index >= FIELD_COUNT)
        return args[0] == UNNAMED_FIELD ? NO_FREE_FIELD : BAD_FIELD;
    lcd->fields[index] =
        (touch_field){at_cursor(lcd, lcd->regs[FIELD_WIDTH], lcd->regs[FIELD_HEIGHT]), args[1],
                      lcd->regs[MAKE_MACRO], lcd->regs[BREAK_MACRO], lcd->regs[FIELD_MESSAGE]};
    lcd->regs[CURRENT_FIELD] = index;
    catch_new_press(lcd);
    return DONE;
}

static outcome remove_field(controller *lcd, const uint8_t *args)
{
    if (args[0] == UNNAMED_FIELD)
        memset(lcd->fields, 0, sizeof(lcd->fields));
    else if (args[0] < FIELD_COUNT)
        lcd->fields[args[0]] = (touch_field){0};
    else
        return BAD_FIELD;
    return DONE;
}

static outcome choose_field(controller *lcd, const uint8_t *args)
{
    if (args[0] >= FIELD_COUNT)
        return BAD_FIELD;
    lcd->regs[CURRENT_FIELD] = args[0];
    return DONE;
}

static outcome use_field(controller *lcd, const uint8_t *args)
{
    int index = args[0] == UNNAMED_FIELD ? lcd->regs[CURRENT_FIELD] : args[0];

    if (index >= FIELD_COUNT)
        return BAD_FIELD;

    const touch_field *field = &lcd->fields[index];

    if (dw_rect_is_empty(field->area))
        return EMPTY_FIELD;
    if (lcd->order->variant != 'D')
        return dw_ilcd_sim_call_macro(
            lcd, lcd->order->variant == 'M' ? field->make_macro : field->break_macro, false);
    if (field->message >= 0)
        return dw_ilcd_sim_write_message(lcd, field->message);
    if (!field->key)
        return NO_FIELD_TEXT;
    dw_ilcd_sim_write(lcd, &field->key, 1);
    return DONE;
}

static outcome get_last_touch(controller *lcd, const uint8_t *args)
{
    (void)args;
    return dw_ilcd_sim_answer(lcd, lcd->last_touch, sizeof(lcd->last_touch));
}

const order dw_ilcd_sim_fields[] = {
    {"TC", ANY_GEN, 0, NO_TAIL, calibrate, FIRST_CORNER},
    {"Tc", ANY_GEN, 0, NO_TAIL, calibrate, FIRST_CORNER_REPORTED},
    {"TV", ANY_GEN, 0, NO_TAIL, calibrate, VERIFYING},
    {"TW", ANY_GEN, 2, NO_TAIL, set_field_side, FIELD_WIDTH},
    {"TH", ANY_GEN, 2, NO_TAIL, set_field_side, FIELD_HEIGHT},
    {"TM", ANY_GEN, 2, NO_TAIL, set_field_item, MAKE_MACRO},
    {"TB", ANY_GEN, 2, NO_TAIL, set_field_item, BREAK_MACRO},
    {"TT", ANY_GEN, 2, NO_TAIL, set_field_item, FIELD_MESSAGE},
    {"TA", ANY_GEN, 2, NO_TAIL, define_field, 0},
    {"TR", ANY_GEN, 1, NO_TAIL, remove_field, 0},
    {"TG", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, FIELDS_ON},
    {"TI", ANY_GEN, 1, NO_TAIL, choose_field, 0},
    {"TEM", ANY_GEN, 1, NO_TAIL, use_field, 'M'},
    {"TEB", ANY_GEN, 1, NO_TAIL, use_field, 'B'},
    {"TD", ANY_GEN, 1, NO_TAIL, use_field, 'D'},
    {"TK", GEN2 | GEN3, 1, NO_TAIL, dw_ilcd_sim_switch, COORDINATES_ON},
    {"TO", GEN2 | GEN3, 1, NO_TAIL, dw_ilcd_sim_switch, MOVEMENTS_ON},
    {"T?", GEN2 | GEN3, 0, NO_TAIL, get_last_touch, 0},
    {0},
};
