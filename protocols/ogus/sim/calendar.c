/* The real-time clock: year, month, day, weekday, hour, minute and second, in BCD. */
#include "ogus/sim/machine.h"

enum {
    DAY_SECONDS = 86400,
    CENTURY_DAYS = 36525,
    SATURDAY = 6, /* 1 January 2000 */
};

uint8_t dw_agn_bcd(uint64_t value)
{
    return (uint8_t)(value / 10 % 10 << 4 | value % 10);
}

/* -1 if it is not BCD, or is past `max`. */
static int from_bcd(uint8_t byte, int max)
{
    int value = byte / 16 * 10 + byte % 16;

    return byte % 16 > 9 || value > max ? -1 : value;
}

/* Months count from January 2000, which is 0. */
static int days_in(int month)
{
    int of_year = month % 12;

    if (of_year == 1)
        return month / 12 % 4 == 0 ? 29 : 28;
    return 31 - of_year % 7 % 2;
}

int64_t dw_agn_read_time(const uint8_t *registers)
{
    int year = from_bcd(registers[0], 99);
    int month = from_bcd(registers[1], 12) - 1;
    int day = from_bcd(registers[2], 31) - 1;
    int hour = from_bcd(registers[4], 23);
    int minute = from_bcd(registers[5], 59);
    int second = from_bcd(registers[6], 59);

    if (year < 0 || month < 0 || day < 0 || hour < 0 || minute < 0 || second < 0 ||
        day >= days_in(12 * year + month))
        return -1;
    for (int past = 0; past < 12 * year + month; past++)
        day += days_in(past);
    return (int64_t)day * DAY_SECONDS + (hour * 60 + minute) * 60 + second;
}

void dw_agn_show_time(uint8_t *registers, int64_t seconds)
{
    int day = (int)(seconds / DAY_SECONDS % CENTURY_DAYS);
    int month = 0;

    registers[3] = (uint8_t)((SATURDAY + day) % 7);
    while (day >= days_in(month))
        day -= days_in(month++);
    registers[0] = dw_agn_bcd(month / 12);
    registers[1] = dw_agn_bcd(month % 12 + 1);
    registers[2] = dw_agn_bcd(day + 1);
    registers[4] = dw_agn_bcd(seconds / 3600 % 24);
    registers[5] = dw_agn_bcd(seconds / 60 % 60);
    registers[6] = dw_agn_bcd(seconds % 60);
}
