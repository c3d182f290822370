/* The system's monotonic clock, in the form that dispwire_transport wants. `context` is unused. */
#ifndef DW_TRANSPORT_CLOCK_H
#define DW_TRANSPORT_CLOCK_H

#include <stdint.h>

uint64_t dw_clock_now(void *context);
/* Signals do not cut it short. */
void dw_clock_sleep(void *context, uint32_t duration_us);

#endif
