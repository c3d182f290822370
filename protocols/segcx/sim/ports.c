/* Digital and analog lines, PWM and the real-time clock. */
#include "segcx/sim/board.h"

enum {
    DAY_SECONDS = 86400,
    CENTURY_DAYS = 36525,
    HOUR_PM = 0x20,
    HOUR_TWELVE = 0x40,
};

static bool get_digital_in(segcx_board *board, board_call *call)
{
    board_reply_byte(call, (unsigned)board->digital_inputs);
    return true;
}

static bool set_digital_out(segcx_board *board, board_call *call)
{
    return board_take(board, call, UINT8_MAX, &board->ram.digital_outputs);
}

static bool get_analog_in(segcx_board *board, board_call *call)
{
    for (size_t i = 0; i < BOARD_CHANNELS; i++)
        board_reply_word(call, (unsigned)board->analog_inputs[i]);
    return true;
}

static bool set_pwm_out(segcx_board *board, board_call *call)
{
    int channel;

    if (!board_take(board, call, BOARD_CHANNELS - 1, &channel))
        return false;
    board->ram.pwm[channel] = call->data[1];
    return true;
}

/* Months count from January 2000. */
static int month_length(int month)
{
    if (month % 12 == 1)
        return month / 12 % 4 == 0 ? 29 : 28;
    return month % 12 % 7 % 2 == 0 ? 31 : 30;
}

int64_t dw_segcx_sim_clock(const segcx_board *board)
{
    return board->clock_seconds +
           (int64_t)((dw_sim_now_us(board->sim) - board->clock_set_us) / 1000000);
}

static bool get_time_and_date(segcx_board *board, board_call *call)
{
    int64_t now = dw_segcx_sim_clock(board);
    unsigned second = (unsigned)(now % DAY_SECONDS);
    unsigned hour = second / 3600;
    int day = (int)(now / DAY_SECONDS % CENTURY_DAYS);
    int month = 0;

    while (day >= month_length(month))
        day -= month_length(month++);
    board_reply_byte(call, board->twelve_hours);
    board_reply_byte(call, second % 60);
    board_reply_byte(call, second / 60 % 60);
    board_reply_byte(call, board->twelve_hours ? (hour + 11) % 12 + 1 : (hour + 23) % 24 + 1);
    board_reply_byte(call, hour >= 12);
    board_reply_byte(call, (unsigned)((now / DAY_SECONDS + board->first_weekday) % 7 + 1));
    board_reply_byte(call, (unsigned)day + 1);
    board_reply_byte(call, (unsigned)month % 12 + 1);
    board_reply_byte(call, (unsigned)month / 12);
    return true;
}

static bool set_time_and_date(segcx_board *board, board_call *call)
{
    enum {
        SECOND,
        MINUTE,
        HOUR,
        WEEKDAY,
        DAY,
        MONTH,
        YEAR,
        FIELDS
    };
    bool twelve = call->data[HOUR] & HOUR_TWELVE;
    const int least[FIELDS] = {0, 0, 0, 1, 1, 1, 0};
    const int most[FIELDS] = {59, 59, twelve ? 12 : 23, 7, 31, 12, 99};
    int value[FIELDS];

    for (size_t i = 0; i < FIELDS; i++) {
        int bcd = i == HOUR && twelve ? call->data[i] & ~(HOUR_TWELVE | HOUR_PM) : call->data[i];

        value[i] = bcd / 16 * 10 + bcd % 16;
        if (!board_require(board, call,
                           bcd % 16 < 10 && value[i] >= least[i] && value[i] <= most[i],
                           "a value is not BCD, or out of range"))
            return false;
    }
    int64_t days = value[DAY] - 1;

    for (int month = 0; month < 12 * value[YEAR] + value[MONTH] - 1; month++)
        days += month_length(month);
    if (twelve)
        value[HOUR] = value[HOUR] % 12 + (call->data[HOUR] & HOUR_PM ? 12 : 0);
    dw_sim_count_write(board->sim);
    board->clock_seconds =
        days * DAY_SECONDS + value[HOUR] * 3600 + value[MINUTE] * 60 + value[SECOND];
    board->clock_set_us = dw_sim_now_us(board->sim);
    board->first_weekday = (int)(value[WEEKDAY] + 6 - days % 7) % 7;
    board->twelve_hours = twelve;
    return true;
}

const board_command dw_segcx_sim_ports[] = {
    {"GetDigitalIn", 21, 0, 0, false, get_digital_in, 0},
    {"SetDigitalOut", 22, 1, 1, false, set_digital_out, 0},
    {"GetAnalogIn", 23, 0, 0, false, get_analog_in, 0},
    {"GetTimeAndDate", 24, 0, 0, false, get_time_and_date, 0},
    {"SetTimeAndDate", 25, 7, 7, false, set_time_and_date, 0},
    {"SetPWMOut", 26, 2, 2, false, set_pwm_out, 0},
    {0},
};
