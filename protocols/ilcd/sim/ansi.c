/* ANSI sequences, which start `ESC [`, and the private ones, which start `ESC {`. */
#include "ilcd/sim/controller.h"

#include <stdio.h>
#include <string.h>

static void go_to(controller *lcd, int x, int y)
{
    lcd->regs[CURSOR_X] = dw_clamp(x, 0, lcd->width - 1);
    lcd->regs[CURSOR_Y] = dw_clamp(y, 0, lcd->height - 1);
}

static void set_attribute(controller *lcd, int attribute)
{
    if (attribute == 0)
        lcd->regs[BOLD] = lcd->regs[UNDERLINE] = lcd->regs[INVERSE] = false;
    lcd->regs[BOLD] |= attribute == 1;
    lcd->regs[UNDERLINE] |= attribute == 4;
    lcd->regs[INVERSE] |= attribute == 7;
}

/* The sequences that draw or answer, which measuring leaves out. */
static void act(controller *lcd, char letter, int number, dw_rect unit)
{
    bool standard = lcd->escape[1] == '[';
    char report[32];

    if (letter == 'J' && standard && number == 2) {
        dw_sim_fill(lcd->sim, dw_sim_screen(lcd->sim), shade(lcd, false));
    } else if (letter == 'K' && standard && number == 0) {
        dw_sim_fill(lcd->sim, at_cursor(lcd, lcd->width, unit.height), shade(lcd, false));
    } else if (letter == 'G' && !standard) {
        dw_ilcd_sim_paint_graphic(lcd, number ? number - 1 : 1, 0, unit.x, unit.y);
    } else if (letter == 'n' && number == 6) {
        int size = snprintf(report, sizeof(report), "\x1B%c%d;%dR", lcd->escape[1],
                            unit.x / unit.width + 1, unit.y / unit.height + 1);

        dw_sim_send(lcd->sim, (const uint8_t *)report, (size_t)size);
    }
}

/* Positions are x;y, the other way round from a standard terminal's. */
static void carry_out(controller *lcd, char letter)
{
    bool standard = lcd->escape[1] == '[';
    dw_rect unit = standard ? dw_ilcd_sim_cell(lcd) : at_cursor(lcd, 1, 1);
    int numbers[2] = {0, 0};
    int count = 0;

    for (size_t i = 2; i + 1 < lcd->escape_size; i++) {
        if (lcd->escape[i] == ';')
            count = 1;
        else if (lcd->escape[i] >= '0' && lcd->escape[i] <= '9')
            numbers[count] = dw_min(numbers[count] * 10 + lcd->escape[i] - '0', UINT16_MAX + 1);
    }

    int steps = dw_max(numbers[0], 1);

    if (letter == 'H' || letter == 'f')
        go_to(lcd, (numbers[0] - 1) * unit.width, (numbers[1] - 1) * unit.height);
    else if (letter == 's' || letter == 'u')
        dw_ilcd_sim_keep_cursor(lcd, numbers[0], letter == 's');
    else if (standard && letter >= 'A' && letter <= 'D')
        go_to(lcd, unit.x + steps * unit.width * ((letter == 'C') - (letter == 'D')),
              unit.y + steps * unit.height * ((letter == 'B') - (letter == 'A')));
    else if (standard && letter == 'm')
        set_attribute(lcd, numbers[0]);
    else if (!standard && letter == 'F')
        dw_ilcd_sim_use_font(lcd, steps - 1);
    else if (!lcd->measuring)
        act(lcd, letter, numbers[0], unit);
}

/* After `ESC {!`. False while the sequence goes on. */
static bool carry_out_request(controller *lcd)
{
    const char *request = lcd->escape + 3;
    size_t size = lcd->escape_size - 3;

    if (size < 3 && memcmp(request, "eN", size) == 0)
        return false;
    if (lcd->measuring)
        return true;
    if (size == 3 && request[2] == 'd')
        lcd->regs[TERMINAL] = false;
    if (request[0] == 'M')
        dw_ilcd_sim_answer(lcd, "iLCD Firmware", strlen("iLCD Firmware"));
    if (request[0] == 'M' || request[0] == 'a')
        dw_ilcd_sim_acknowledge(lcd, DONE);
    return true;
}

void dw_ilcd_sim_escape(controller *lcd, uint8_t character)
{
    bool ended = (character | ' ') >= 'a' && (character | ' ') <= 'z';

    lcd->escape[lcd->escape_size++] = (char)character;
    if (lcd->escape_size == 2)
        ended = character != '[' && character != '{';
    else if (lcd->escape_size > 2 && lcd->escape[1] == '{' && lcd->escape[2] == '!')
        ended = carry_out_request(lcd);
    else if (ended)
        carry_out(lcd, (char)character);
    if (ended || lcd->escape_size == sizeof(lcd->escape))
        lcd->escape_size = 0;
}
