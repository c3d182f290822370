/* The real-time clock, which is set in BCD and read in plain numbers. */
#include "segcx/clock.h"

#include "segcx/driver.h"
#include "segcx/hooks.h"

enum {
    SECOND,
    MINUTE,
    HOUR,
    WEEKDAY,
    DAY,
    MONTH,
    YEAR,
    CLOCK_FIELDS
};

enum {
    HOUR_IS_PM = 0x20,
    HOUR_OF_TWELVE = 0x40,
};

int dw_segcx_days_in(int year, int month)
{
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    return days[month - 1] + (month == 2 && year % 4 == 0);
}

bool dw_segcx_is_date(int64_t year, int64_t month, int64_t day)
{
    return year >= 0 && year <= 99 && month >= 1 && month <= 12 && day >= 1 &&
           day <= dw_segcx_days_in((int)year, (int)month);
}

dispwire_status dw_segcx_run_set_time(dispwire_display *display, const dw_command *command,
                                      const dw_values *args, dw_values *reply)
{
    dw_command in_bcd = *command;
    dw_values packed = *args;

    DW_TRY(dw_check_arguments(display, command, args));
    if (!dw_segcx_is_date(args->number[YEAR], args->number[MONTH], args->number[DAY]))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s: month %d has no day %d",
                       command->name, (int)args->number[MONTH], (int)args->number[DAY]);
    uint8_t bytes[CLOCK_FIELDS];

    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(args->number[i] / 10 << 4 | args->number[i] % 10);
    in_bcd.args = DW_FIELDS(DW_BYTES("time", CLOCK_FIELDS, CLOCK_FIELDS));
    packed.data = bytes;
    packed.size = sizeof bytes;
    return dw_exchange(display, &in_bcd, &packed, reply);
}

void dw_segcx_unpack_time(uint8_t args[7])
{
    uint8_t hour = args[HOUR];

    if (hour & HOUR_OF_TWELVE)
        args[HOUR] &= HOUR_IS_PM - 1;
    for (size_t i = 0; i < CLOCK_FIELDS; i++)
        args[i] = (uint8_t)((args[i] >> 4) * 10 + (args[i] & 0x0F));
    if (hour & HOUR_OF_TWELVE)
        args[HOUR] = (uint8_t)(args[HOUR] % 12 + (hour & HOUR_IS_PM ? 12 : 0));
}
