/* The real-time clock, which is set in BCD and read in plain numbers. */
#include "segcx/rules.h"
#include "segcx/typed.h"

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
    TM_YEAR_2000 = 100,
    SATURDAY = 6, /* the first day of 2000 */
    HOUR_IS_PM = 0x20,
    HOUR_OF_TWELVE = 0x40,
};

/* Years count from 2000, and months from 1. */
static int days_in(int year, int month)
{
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    return days[month - 1] + (month == 2 && year % 4 == 0);
}

static bool is_date(int64_t year, int64_t month, int64_t day)
{
    return year >= 0 && year <= 99 && month >= 1 && month <= 12 && day >= 1 &&
           day <= days_in((int)year, (int)month);
}

/* Fills in the days of the week and of the year of a sound date. */
static void count_days(struct tm *date)
{
    int year = date->tm_year - TM_YEAR_2000;

    date->tm_yday = date->tm_mday - 1;
    for (int month = 1; month <= date->tm_mon; month++)
        date->tm_yday += days_in(year, month);
    date->tm_wday = (SATURDAY + 365 * year + (year + 3) / 4 + date->tm_yday) % 7;
}

dispwire_status dw_segcx_run_set_time(dispwire_display *display, const dw_command *command,
                                      const dw_values *args, dw_values *reply)
{
    dw_command in_bcd = *command;
    dw_values packed = *args;

    DW_TRY(dw_segcx_check_fields(display, command, args));
    if (!is_date(args->number[YEAR], args->number[MONTH], args->number[DAY]))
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

dispwire_status dispwire_segcx_set_clock(dispwire_display *display, const struct tm *time)
{
    DW_TRY(dw_segcx_need(display, SEGCX_SET_TIME_AND_DATE, time != NULL, "the time is null"));
    struct tm date = *time;
    int64_t year = (int64_t)date.tm_year - TM_YEAR_2000;
    int64_t month = (int64_t)date.tm_mon + 1;

    DW_TRY(dw_segcx_need(display, SEGCX_SET_TIME_AND_DATE, is_date(year, month, date.tm_mday),
                         "the date is not a day from 2000 to 2099"));
    count_days(&date);
    /* The clock has no leap second. */
    return dw_segcx_do(display, SEGCX_SET_TIME_AND_DATE,
                       DW_ARGS(date.tm_sec == 60 ? 59 : date.tm_sec, date.tm_min, date.tm_hour,
                               date.tm_wday + 1, date.tm_mday, month, year));
}

dispwire_status dispwire_segcx_get_clock(dispwire_display *display, struct tm *time)
{
    enum {
        MODE,
        SECONDS,
        MINUTES,
        HOURS,
        PM,
        DAY_OF_WEEK,
        DAYS,
        MONTHS,
        YEARS
    };
    dw_values reply;
    const int64_t *got = reply.number;

    DW_TRY(dw_segcx_get(display, SEGCX_GET_TIME_AND_DATE, NULL, time, &reply));
    if (got[SECONDS] > 59 || got[MINUTES] > 59 || got[HOURS] > 24 ||
        !is_date(got[YEARS], got[MONTHS], got[DAYS]))
        return dw_fail(
            &display->error, DISPWIRE_ERROR_PROTOCOL,
            "get_time_and_date: the panel has no valid time; its clock is unset or not fitted");
    *time = (struct tm){
        .tm_sec = (int)got[SECONDS],
        .tm_min = (int)got[MINUTES],
        .tm_hour = (int)(got[MODE] ? got[HOURS] % 12 + (got[PM] ? 12 : 0) : got[HOURS] % 24),
        .tm_mday = (int)got[DAYS],
        .tm_mon = (int)got[MONTHS] - 1,
        .tm_year = (int)got[YEARS] + TM_YEAR_2000,
        .tm_isdst = -1};
    count_days(time);
    return DISPWIRE_OK;
}
