/* The engine's use of the transport: errors, time on the wire, counting and tracing. */
#ifndef DW_LINK_LINE_H
#define DW_LINK_LINE_H

#include "link/link.h"

static inline uint64_t dw_later(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static inline uint64_t dw_earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline uint64_t dw_line_time_us(const dw_link *link, uint64_t bytes)
{
    unsigned bits = dw_link_has(link, DISPWIRE_TRANSPORT_TWO_STOP_BITS) ? 11 : 10;

    return bytes * bits * 1000000U / link->baud;
}

/* Puts family, target and speed before the message that is there, and returns `status`. */
dispwire_status dw_line_blame(dw_link *link, dispwire_status status);
/* Passes on what a transport's function returned, with its sentence. */
dispwire_status dw_line_check(dw_link *link, dispwire_status status);

/* One write, which waits a moment at most and may take less than all. */
dispwire_status dw_line_write(dw_link *link, const uint8_t *bytes, size_t size, size_t *written);
/* One read, which adds to link->input. */
dispwire_status dw_line_read(dw_link *link, uint64_t until_us);
/* Traces the first bytes of link->input, and drops them. */
void dw_line_consume(dw_link *link, size_t size);
void dw_line_trace(const dw_link *link, dispwire_direction direction, const uint8_t *bytes,
                   size_t size);

#endif
