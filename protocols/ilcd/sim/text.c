/* Text and terminal mode. Font n is the built-in one, enlarged n + 1 times. */
#include "ilcd/sim/firmware.h"

#include <string.h>

enum {
    ESCAPE = 0x1B,
    FONT_COUNT = 4,
    ALIGNMENT_ON = 0x80,
};

static void line_feed(controller *lcd, int line_height)
{
    lcd->regs[CURSOR_Y] = dw_min(lcd->regs[CURSOR_Y] + line_height, lcd->height);

    int excess = lcd->regs[CURSOR_Y] + line_height - lcd->height;

    if (!lcd->regs[WRAP_Y] || excess <= 0 || excess > lcd->regs[CURSOR_Y])
        return;
    dw_sim_shift(lcd->sim, dw_sim_screen(lcd->sim), 0, -excess);
    dw_sim_fill(lcd->sim, (dw_rect){0, lcd->height - excess, lcd->width, excess},
                shade(lcd, false));
    lcd->regs[CURSOR_Y] -= excess;
}

static void draw_character(controller *lcd, uint8_t character, int scale)
{
    dw_rect cell = at_cursor(lcd, DW_FONT_WIDTH * scale + lcd->regs[BOLD], DW_FONT_HEIGHT * scale);

    if (lcd->regs[WRAP_X] && dw_right(cell) > lcd->width) {
        lcd->regs[CURSOR_X] = 0;
        line_feed(lcd, cell.height);
        cell = at_cursor(lcd, cell.width, cell.height);
    }
    if (!lcd->regs[TRANSPARENT])
        dw_sim_fill(lcd->sim, cell, shade(lcd, false));

    const dw_brush *brush = dw_sim_brush(lcd->sim, shade(lcd, true));

    for (int extra = 0; extra <= lcd->regs[BOLD]; extra++)
        dw_raster_text(brush, cell.x + extra, cell.y, &character, 1, scale, scale);
    if (lcd->regs[UNDERLINE])
        dw_raster_fill(brush, (dw_rect){cell.x, dw_bottom(cell) - 1, cell.width, 1});
    /* Alignment is not laid out, and a test should notice that it was on. */
    if (lcd->regs[ALIGNMENT] & ALIGNMENT_ON)
        dw_sim_spoil(lcd->sim, cell);
    lcd->regs[CURSOR_X] = dw_min(dw_right(cell), lcd->width);
    work_on(lcd, 2 * cell.width * cell.height);
}

/* A sequence ends at a letter. The one that ends terminal mode is carried out; others are skipped.
 */
static void continue_escape(controller *lcd, uint8_t character)
{
    static const char end_terminal[] = "\x1B{!eNd";
    bool is_letter = (character | ' ') >= 'a' && (character | ' ') <= 'z';

    lcd->escape[lcd->escape_size++] = (char)character;
    if (lcd->escape_size < sizeof(end_terminal) &&
        memcmp(lcd->escape, end_terminal, lcd->escape_size) == 0) {
        if (end_terminal[lcd->escape_size] == '\0') {
            lcd->regs[TERMINAL] = false;
            lcd->escape_size = 0;
        }
    } else if (is_letter || lcd->escape_size == sizeof(lcd->escape)) {
        lcd->escape_size = 0;
    }
}

void dw_ilcd_sim_print(controller *lcd, uint8_t character)
{
    int scale = lcd->regs[FONT] + 1;

    if (character == ESCAPE)
        lcd->escape_size = 0;
    if (character == ESCAPE || lcd->escape_size > 0)
        continue_escape(lcd, character);
    else if (character == '\r')
        lcd->regs[CURSOR_X] = 0;
    else if (character == '\n' || character == '\v' || character == '\f')
        line_feed(lcd, DW_FONT_HEIGHT * scale);
    else
        draw_character(lcd, character < ' ' ? ' ' : character, scale);
}

static outcome write_text(controller *lcd, const uint8_t *args)
{
    if (args[0] == '\0')
        lcd->regs[ALIGNMENT] = 0;
    else
        dw_ilcd_sim_print(lcd, args[0]);
    return DONE;
}

static outcome set_font(controller *lcd, const uint8_t *args)
{
    if (dw_get_be16(args) >= FONT_COUNT)
        return NO_FONT;
    lcd->regs[FONT] = dw_get_be16(args);
    return DONE;
}

static outcome set_wrap(controller *lcd, const uint8_t *args)
{
    if (args[0] > 1 || args[1] > 1)
        return BAD_BOOLEAN;
    lcd->regs[WRAP_X] = args[0];
    lcd->regs[WRAP_Y] = args[1];
    return DONE;
}

static outcome go_terminal(controller *lcd, const uint8_t *args)
{
    (void)args;
    lcd->regs[TERMINAL] = lcd->regs[WRAP_X] = lcd->regs[WRAP_Y] = true;
    return DONE;
}

const order dw_ilcd_sim_text[] = {
    {"DT", ANY_GEN, 0, STRING, write_text, 0},
    {"AF", ANY_GEN, 2, NO_TAIL, set_font, 0},
    {"CW", ANY_GEN, 2, NO_TAIL, set_wrap, 0},
    {"CG=", ANY_GEN, 0, NO_TAIL, go_terminal, 0},
    {0},
};
