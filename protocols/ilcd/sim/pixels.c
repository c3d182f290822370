/* Graphics bytes and scan lines, which start at the cursor and move it to the right. */
#include "ilcd/sim/controller.h"

static int columns_left(const controller *lcd)
{
    return lcd->width - lcd->regs[CURSOR_X];
}

static uint8_t peek_byte(const controller *lcd)
{
    int top = lcd->regs[CURSOR_Y] / 8 * 8;
    unsigned byte = 0;

    for (int bit = 0; bit < 8 && top + bit < lcd->height; bit++)
        if (dw_sim_peek(lcd->sim, lcd->regs[CURSOR_X], top + bit) == DISPWIRE_BLACK)
            byte |= 1U << bit;
    return (uint8_t)byte;
}

static unsigned combine(const controller *lcd, unsigned byte)
{
    switch (lcd->order->variant) {
    case 'O':
        return peek_byte(lcd) | byte;
    case 'A':
        return peek_byte(lcd) & byte;
    case 'X':
        return peek_byte(lcd) ^ byte;
    default:
        return byte;
    }
}

static outcome write_byte(controller *lcd, const uint8_t *args)
{
    if (columns_left(lcd) < 1)
        return BAD_X;

    int top = lcd->regs[CURSOR_Y] / 8 * 8;
    unsigned byte = combine(lcd, lcd->regs[INVERSE] ? args[0] ^ 0xFFU : args[0]);

    for (int bit = 0; bit < 8; bit++)
        dw_sim_plot(lcd->sim, lcd->regs[CURSOR_X], top + bit,
                    byte >> bit & 1 ? DISPWIRE_BLACK : DISPWIRE_WHITE);
    lcd->regs[CURSOR_X]++;
    return DONE;
}

static outcome write_pixel(controller *lcd, const uint8_t *args)
{
    unsigned word = dw_get_be16(args);
    dispwire_color color = to_16_bits(DISPWIRE_RGB(word >> 8, word >> 3, word << 3));

    if (columns_left(lcd) < 1)
        return BAD_X;
    dw_sim_plot(lcd->sim, lcd->regs[CURSOR_X]++, lcd->regs[CURSOR_Y], shown(lcd, color));
    return DONE;
}

static outcome write_run(controller *lcd, const uint8_t *args)
{
    int count = dw_get_be16(args);
    outcome result = DONE;

    for (int i = 0; i < count && result == DONE; i++)
        result = lcd->order->tail == COUNTED_WORDS ? write_pixel(lcd, args + 2 + 2 * i)
                                                   : write_byte(lcd, args + 2 + i);
    work_on(lcd, 8 * count);
    return result;
}

static outcome read_run(controller *lcd, const uint8_t *args)
{
    int count = lcd->order->fixed_bytes ? dw_get_be16(args) : 1;

    if (count == 0)
        return BAD_ZERO;
    if (count > columns_left(lcd))
        return BAD_X;
    dw_ilcd_sim_answer(lcd, args, 0);
    for (; count > 0; count--, lcd->regs[CURSOR_X]++) {
        dispwire_color color = dw_sim_peek(lcd->sim, lcd->regs[CURSOR_X], lcd->regs[CURSOR_Y]);
        uint8_t word[2];

        dw_put_be16(word, (color >> 19 & 31) << 11 | (color >> 10 & 63) << 5 | (color >> 3 & 31));
        if (lcd->macro.executing)
            continue;
        if (lcd->generation == GEN3)
            dw_sim_send(lcd->sim, word, sizeof(word));
        else
            dw_sim_send_byte(lcd->sim, peek_byte(lcd));
    }
    return DONE;
}

const order dw_ilcd_sim_pixels[] = {
    {"DWN", GEN1 | GEN2, 1, NO_TAIL, write_byte, 'N'},
    {"DWO", GEN1 | GEN2, 1, NO_TAIL, write_byte, 'O'},
    {"DWA", GEN1 | GEN2, 1, NO_TAIL, write_byte, 'A'},
    {"DWX", GEN1 | GEN2, 1, NO_TAIL, write_byte, 'X'},
    {"DwN", GEN1 | GEN2, 2, COUNTED_BYTES, write_run, 'N'},
    {"DwO", GEN1 | GEN2, 2, COUNTED_BYTES, write_run, 'O'},
    {"DwA", GEN1 | GEN2, 2, COUNTED_BYTES, write_run, 'A'},
    {"DwX", GEN1 | GEN2, 2, COUNTED_BYTES, write_run, 'X'},
    {"D?R", GEN1 | GEN2, 0, NO_TAIL, read_run, 0},
    {"D?r", GEN1 | GEN2, 2, NO_TAIL, read_run, 0},
    {"DNW", GEN3, 2, COUNTED_WORDS, write_run, 0},
    {"DNR", GEN3, 2, NO_TAIL, read_run, 0},
    {0},
};
