/* The typed calls for the real-time clock. */
#include "segcx/calls.h"
#include "segcx/clock.h"

enum {
    TM_YEAR_2000 = 100,
    SATURDAY = 6, /* the first day of 2000 */
};

/* Fills in the days of the week and of the year of a valid date. */
static void count_days(struct tm *date)
{
    int year = date->tm_year - TM_YEAR_2000;

    date->tm_yday = date->tm_mday - 1;
    for (int month = 1; month <= date->tm_mon; month++)
        date->tm_yday += dw_segcx_days_in(year, month);
    date->tm_wday = (SATURDAY + 365 * year + (year + 3) / 4 + date->tm_yday) % 7;
}

dispwire_status dispwire_segcx_set_clock(dispwire_display *display, const struct tm *time)
{
    DW_TRY(dw_segcx_need(display, SEGCX_SET_TIME_AND_DATE, time != NULL, "the time is null"));
    struct tm date = *time;
    int64_t year = (int64_t)date.tm_year - TM_YEAR_2000;
    int64_t month = (int64_t)date.tm_mon + 1;

    DW_TRY(dw_segcx_need(display, SEGCX_SET_TIME_AND_DATE,
                         dw_segcx_is_date(year, month, date.tm_mday),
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
        !dw_segcx_is_date(got[YEARS], got[MONTHS], got[DAYS]))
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
