/* Identity, power, light and sound. */
#include "segcx/sim/board.h"

enum {
    /* Normal mode, no programming, default settings. */
    STATUS_USUAL = 0x07,
    STATUS_CALIBRATED = 0x10,
    STATUS_LCD_ON = 0x20,
    STATUS_UI_ENABLED = 0x40,
    HIGHEST_BRIGHTNESS = 128,
};

static bool reply_digits(board_call *call, const char *digits)
{
    while (*digits)
        board_reply_byte(call, (uint8_t)*digits++);
    return true;
}

static bool get_product_number(segcx_board *board, board_call *call)
{
    (void)board;
    return reply_digits(call, "0000000000") && reply_digits(call, "01.01");
}

static bool get_serial_number(segcx_board *board, board_call *call)
{
    (void)board;
    return reply_digits(call, "000001");
}

static bool get_system_status(segcx_board *board, board_call *call)
{
    const board_ram *ram = &board->ram;

    board_reply_byte(call, STATUS_USUAL | (ram->calibration_touches ? 0 : STATUS_CALIBRATED) |
                               (ram->lcd_on ? STATUS_LCD_ON : 0) |
                               (ram->ui_disabled ? 0 : STATUS_UI_ENABLED));
    return true;
}

static bool set_brightness(segcx_board *board, board_call *call)
{
    return board_take(board, call, HIGHEST_BRIGHTNESS, &board->ram.brightness);
}

static bool set_backlight(segcx_board *board, board_call *call)
{
    int on;

    if (!board_take(board, call, 1, &on))
        return false;
    board->ram.backlight = on;
    return true;
}

void dw_segcx_sim_beep(segcx_board *board, unsigned duration_ms)
{
    board->beeps += duration_ms > 0;
    board->ram.beep_end_us = dw_sim_now_us(board->sim) + duration_ms * 1000U;
}

static bool set_beep(segcx_board *board, board_call *call)
{
    dw_segcx_sim_beep(board, call->data[0]);
    return true;
}

static bool turn_lcd_on(segcx_board *board, board_call *call)
{
    (void)call;
    board->ram.lcd_on = board->ram.backlight = true;
    return true;
}

static bool turn_lcd_off(segcx_board *board, board_call *call)
{
    (void)call;
    board->ram.lcd_on = board->ram.backlight = false;
    return true;
}

const board_command dw_segcx_sim_system[] = {
    {"GetProductNumber", 1, 0, 0, false, get_product_number, 0},
    {"GetSystemStatus", 2, 0, 0, false, get_system_status, 0},
    {"GetSerialNumber", 3, 0, 0, false, get_serial_number, 0},
    {"SetBrightness", 7, 1, 1, false, set_brightness, 0},
    {"SetBackLight", 9, 1, 1, false, set_backlight, 0},
    {"SetBeep", 10, 1, 1, false, set_beep, 0},
    {"TurnLCDOn", 27, 0, 0, false, turn_lcd_on, 0},
    {"TurnLCDOff", 28, 0, 0, false, turn_lcd_off, 0},
    {0},
};
