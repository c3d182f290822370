/* Characters, fonts and terminal mode. */
#include "ilcd/sim/controller.h"

enum {
    ESCAPE = 0x1B,
    WIDEST_SPACING = 15,
    FARTHEST = UINT16_MAX, /* while measuring */
};

static void line_feed(controller *lcd)
{
    int line_height = dw_ilcd_sim_cell(lcd).height;

    lcd->regs[CURSOR_Y] =
        dw_min(lcd->regs[CURSOR_Y] + line_height, lcd->measuring ? FARTHEST : lcd->height);

    int excess = lcd->regs[CURSOR_Y] + line_height - lcd->height;

    if (lcd->measuring || !lcd->regs[WRAP_Y] || excess <= 0 || excess > lcd->regs[CURSOR_Y])
        return;
    dw_sim_shift(lcd->sim, dw_sim_screen(lcd->sim), 0, -excess);
    dw_sim_fill(lcd->sim, (dw_rect){0, lcd->height - excess, lcd->width, excess},
                shade(lcd, false));
    lcd->regs[CURSOR_Y] -= excess;
}

static void draw_character(controller *lcd, uint8_t character)
{
    const dispwire_sim_item *font = font_of(lcd);
    dw_rect cell = dw_ilcd_sim_cell(lcd);

    cell.width += lcd->regs[BOLD];
    if (lcd->measuring) {
        lcd->regs[CURSOR_X] = dw_min(dw_right(cell), FARTHEST);
        return;
    }
    if (lcd->regs[WRAP_X] && !lcd->aligning && dw_right(cell) > lcd->width) {
        lcd->regs[CURSOR_X] = 0;
        line_feed(lcd);
        cell = at_cursor(lcd, cell.width, cell.height);
    }
    if (!lcd->regs[TRANSPARENT])
        dw_sim_fill(lcd->sim, cell, shade(lcd, false));

    const dw_brush *brush = dw_sim_brush(lcd->sim, shade(lcd, true));
    dw_rect line = {cell.x, cell.y + font->height - 1 + lcd->regs[UNDERLINE_POSITION], cell.width,
                    1};

    for (int extra = 0; extra <= lcd->regs[BOLD]; extra++)
        dw_raster_text(brush, cell.x + extra, cell.y, &character, 1, font->width / DW_FONT_WIDTH,
                       font->height / DW_FONT_HEIGHT);
    if (lcd->regs[UNDERLINE])
        dw_raster_fill(brush, dw_rect_intersect(cell, line));
    lcd->regs[CURSOR_X] = dw_min(dw_right(cell), lcd->width);
    work_on(lcd, 2 * cell.width * cell.height);
}

void dw_ilcd_sim_print(controller *lcd, uint8_t character)
{
    int *x = &lcd->regs[CURSOR_X];
    int width = dw_ilcd_sim_cell(lcd).width;
    int tab = width * lcd->regs[TAB_SPACING];

    if (character == ESCAPE)
        lcd->escape_size = 0;
    if (lcd->regs[ANSI] && (character == ESCAPE || lcd->escape_size > 0)) {
        dw_ilcd_sim_escape(lcd, character);
    } else if (character == '\r') {
        *x = 0;
        if (lcd->regs[AUTO_LINEFEED])
            line_feed(lcd);
    } else if (character == '\n' || character == '\v' || character == '\f') {
        line_feed(lcd);
    } else if (character == '\b') {
        *x = dw_max(*x - width, 0);
    } else if (character == '\t') {
        *x = dw_min((*x / tab + 1) * tab, lcd->measuring ? FARTHEST : lcd->width);
    } else {
        draw_character(lcd, character < ' ' ? ' ' : character);
    }
}

static outcome set_font(controller *lcd, const uint8_t *args)
{
    return dw_ilcd_sim_use_font(lcd, dw_get_be16(args));
}

static outcome set_spacing(controller *lcd, const uint8_t *args)
{
    if (args[0] > WIDEST_SPACING || args[1] > WIDEST_SPACING)
        return BAD_VALUE;
    lcd->regs[SPACING_X] = args[0];
    lcd->regs[SPACING_Y] = args[1];
    return DONE;
}

static outcome set_underline_position(controller *lcd, const uint8_t *args)
{
    int position = args[0] < 128 ? args[0] : args[0] - 256;

    if (position < -32 || position > 31)
        return BAD_VALUE;
    lcd->regs[UNDERLINE_POSITION] = position;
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
    lcd->regs[TERMINAL] = lcd->regs[ANSI] = lcd->regs[WRAP_X] = lcd->regs[WRAP_Y] = true;
    return DONE;
}

const order dw_ilcd_sim_text[] = {
    {"AF", ANY_GEN, 2, NO_TAIL, set_font, 0},
    {"AS", ANY_GEN, 2, NO_TAIL, set_spacing, 0},
    {"Au", ANY_GEN, 1, NO_TAIL, set_underline_position, 0},
    {"CW", ANY_GEN, 2, NO_TAIL, set_wrap, 0},
    {"CG=", ANY_GEN, 0, NO_TAIL, go_terminal, 0},
    {0},
};
