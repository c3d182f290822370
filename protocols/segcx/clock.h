/* The calendar of the real-time clock. Years count from 2000, and months from 1. */
#ifndef DW_SEGCX_CLOCK_H
#define DW_SEGCX_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

int dw_segcx_days_in(int year, int month);
bool dw_segcx_is_date(int64_t year, int64_t month, int64_t day);

#endif
