#include "link/line.h"

#include <string.h>

enum {
    WRITE_SLICE_US = 10000, /* short, so that events are seen while the panel holds the line */
    LONGEST_WAIT_US = 1000000,
    WATCHED_WAIT_US = 100000,
};

dispwire_status dw_line_blame(dw_link *link, dispwire_status status)
{
    return dw_fail(link->error, status, "%s on %s at %lu baud: %s", link->family, link->target,
                   (unsigned long)link->baud, link->error->message);
}

dispwire_status dw_line_check(dw_link *link, dispwire_status status)
{
    const dispwire_transport *line = &link->transport;
    const char *message;

    if (status == DISPWIRE_OK)
        return status;
    if (status == DISPWIRE_ERROR_DISCONNECTED)
        link->disconnected = true;
    message = line->error_message ? line->error_message(line->context) : NULL;
    if (message && *message)
        return dw_fail(link->error, status, "%s", message);
    return dw_fail(link->error, status, "%s: the transport failed", link->target);
}

static dispwire_status check_connected(dw_link *link)
{
    if (link->disconnected)
        return dw_fail(link->error, DISPWIRE_ERROR_DISCONNECTED,
                       "%s is disconnected; open it again, or use reconnect=on", link->target);
    return DISPWIRE_OK;
}

void dw_line_trace(const dw_link *link, dispwire_direction direction, const uint8_t *bytes,
                   size_t size)
{
    if (link->trace && size)
        link->trace(link->trace_context, direction, bytes, size);
}

dispwire_status dw_line_write(dw_link *link, const uint8_t *bytes, size_t size, size_t *written)
{
    const dispwire_transport *line = &link->transport;
    uint64_t start_us = dw_link_now(link);

    *written = 0;
    DW_TRY(check_connected(link));
    DW_TRY(dw_line_check(link, line->write(line->context, bytes, size, WRITE_SLICE_US, written)));
    link->stats.bytes_sent += *written;
    if (*written) /* or a line that takes nothing would look busy for ever */
        link->line_free_us =
            dw_later(link->line_free_us, start_us) + dw_line_time_us(link, *written);
    return DISPWIRE_OK;
}

dispwire_status dw_line_read(dw_link *link, uint64_t until_us)
{
    const dispwire_transport *line = &link->transport;
    uint64_t now_us = dw_link_now(link);
    uint32_t wait_us = (uint32_t)dw_earlier(dw_later(until_us, now_us) - now_us,
                                            link->waiting ? WATCHED_WAIT_US : LONGEST_WAIT_US);
    size_t received = 0;

    DW_TRY(check_connected(link));
    if (link->waiting)
        link->waiting(link->waiting_context);
    if (dw_link_has(link, DISPWIRE_TRANSPORT_WRITE_ONLY)) {
        if (wait_us)
            line->sleep(line->context, wait_us);
        return DISPWIRE_OK;
    }
    DW_TRY(
        dw_line_check(link, line->read(line->context, link->input + link->input_size,
                                       sizeof link->input - link->input_size, wait_us, &received)));
    if (received)
        link->last_byte_us = dw_link_now(link);
    link->input_size += received;
    link->stats.bytes_received += received;
    return DISPWIRE_OK;
}

void dw_line_consume(dw_link *link, size_t size)
{
    dw_line_trace(link, DISPWIRE_RECEIVED, link->input, size);
    link->input_size -= size;
    memmove(link->input, link->input + size, link->input_size);
}

dispwire_status dw_link_set_baud(dw_link *link, uint32_t baud)
{
    const dispwire_transport *line = &link->transport;

    if (!line->set_baud)
        return dw_fail(link->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "the speed of %s cannot be changed from here", link->target);
    DW_TRY(dw_line_check(link, line->set_baud(line->context, baud)));
    link->baud = baud;
    link->latency_us = UINT64_MAX;
    return DISPWIRE_OK;
}

dispwire_status dw_link_set_address(dw_link *link, unsigned address)
{
    const dispwire_transport *line = &link->transport;

    if (!line->set_address)
        return DISPWIRE_OK; /* the address does not matter on this line */
    return dw_line_check(link, line->set_address(line->context, address));
}

dispwire_status dw_link_read_raw(dw_link *link, uint8_t *bytes, size_t size, uint32_t timeout_ms,
                                 size_t *received)
{
    uint64_t until_us = dw_later(dw_link_now(link), link->line_free_us) + timeout_ms * 1000ULL;

    for (*received = 0; *received < size;) {
        size_t taken;

        if (link->input_size == 0)
            DW_TRY(dw_line_read(link, until_us));
        if (link->input_size == 0 && dw_link_now(link) >= until_us)
            break;
        taken = (size_t)dw_earlier(link->input_size, size - *received);
        memcpy(bytes + *received, link->input, taken);
        dw_line_consume(link, taken);
        *received += taken;
    }
    /* An answer shows that the line is free, even where it is faster than its baud rate says. */
    if (size && *received == size)
        link->line_free_us = dw_earlier(link->line_free_us, dw_link_now(link));
    return DISPWIRE_OK;
}
