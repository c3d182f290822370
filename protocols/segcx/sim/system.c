/* Identity, power, light and sound. */
#include "segcx/sim/board.h"

enum {
    /* Normal mode, no programming, default settings, no calibration, user interface enabled. */
    STATUS_USUAL = 0x57,
    STATUS_LCD_SHIFT = 5,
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
    board_reply_byte(call, STATUS_USUAL | (unsigned)board->ram.lcd_on << STATUS_LCD_SHIFT);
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

static bool set_beep(segcx_board *board, board_call *call)
{
    uint64_t now_us = dw_sim_now_us(board->sim);

    if (call->data[0] > 0)
        board->beeps++;
    board->ram.beep_end_us = now_us + call->data[0] * 1000U;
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
    {"GetProductNumber", 1, 0, 0, false, get_product_number},
    {"GetSystemStatus", 2, 0, 0, false, get_system_status},
    {"GetSerialNumber", 3, 0, 0, false, get_serial_number},
    {"SetBrightness", 7, 1, 1, false, set_brightness},
    {"SetBackLight", 9, 1, 1, false, set_backlight},
    {"SetBeep", 10, 1, 1, false, set_beep},
    {"TurnLCDOn", 27, 0, 0, false, turn_lcd_on},
    {"TurnLCDOff", 28, 0, 0, false, turn_lcd_off},
    {0},
};
