/* The link's use of the transport: errors, time on the wire, counting and tracing. */
#include "link/private.h"

#include <string.h>

uint64_t dw_line_time_us(const dw_link *link, uint64_t bytes)
{
    unsigned bits = dw_link_has(link, DISPWIRE_TRANSPORT_TWO_STOP_BITS) ? 11 : 10;

    return bytes * bits * 1000000U / link->config.baud;
}

dispwire_status dw_line_blame(dw_link *link, dispwire_status status)
{
    const dw_link_config *config = &link->config;

    return dw_fail(link->error, status, "%s on %s at %lu baud: %s", config->family, config->target,
                   (unsigned long)config->baud, link->error->message);
}

void dw_line_upset(dw_link *link)
{
    dw_link *each = link;

    do {
        each->config.hooks->out_of_step(each->config.owner);
    } while ((each = each->neighbor) != link);
}

/* Every link on the line has to connect again, even if another has opened the device by then. */
static void lose_device(dw_link *link)
{
    dw_link *each = link;

    link->line->open = false;
    do {
        each->connected = false;
    } while ((each = each->neighbor) != link);
}

dispwire_status dw_line_check(dw_link *link, dispwire_status status)
{
    const dispwire_transport *transport = &link->line->transport;
    const char *message;

    if (status == DISPWIRE_OK)
        return status;
    if (status == DISPWIRE_ERROR_DISCONNECTED)
        lose_device(link);
    message = transport->error_message ? transport->error_message(transport->context) : NULL;
    if (message && *message)
        return dw_fail(link->error, status, "%s", message);
    return dw_fail(link->error, status, "%s: the transport failed", link->config.target);
}

static dispwire_status check_connected(dw_link *link)
{
    if (link->connected)
        return DISPWIRE_OK;
    return dw_fail(link->error, DISPWIRE_ERROR_DISCONNECTED,
                   "%s is disconnected; open it again, or use reconnect=on", link->config.target);
}

void dw_line_trace(const dw_link *link, dispwire_direction direction, const uint8_t *bytes,
                   size_t size)
{
    if (link->trace && size)
        link->trace(link->trace_context, direction, bytes, size);
}

dispwire_status dw_line_write(dw_link *link, const uint8_t *bytes, size_t size, uint32_t wait_us,
                              size_t *written)
{
    const dispwire_transport *transport = &link->line->transport;
    uint64_t start_us = dw_link_idle_us(link);

    *written = 0;
    DW_TRY(check_connected(link));
    DW_TRY(
        dw_line_check(link, transport->write(transport->context, bytes, size, wait_us, written)));
    link->stats->bytes_sent += *written;
    if (*written) /* or a line that takes nothing would look busy for ever */
        link->tx.wire_free_us = start_us + dw_line_time_us(link, *written);
    return DISPWIRE_OK;
}

dispwire_status dw_line_read(dw_link *link, uint32_t wait_us, size_t *received)
{
    const dispwire_transport *transport = &link->line->transport;
    dw_receiver *rx = &link->rx;

    *received = 0;
    DW_TRY(check_connected(link));
    if (dw_link_has(link, DISPWIRE_TRANSPORT_WRITE_ONLY) || link->line->speaker != link)
        return DISPWIRE_OK;
    DW_TRY(
        dw_line_check(link, transport->read(transport->context, rx->input + rx->input_size,
                                            sizeof rx->input - rx->input_size, wait_us, received)));
    if (*received)
        rx->last_byte_us = dw_link_now(link);
    rx->input_size += *received;
    link->stats->bytes_received += *received;
    return DISPWIRE_OK;
}

void dw_line_consume(dw_link *link, size_t size)
{
    dw_receiver *rx = &link->rx;

    dw_line_trace(link, DISPWIRE_RECEIVED, rx->input, size);
    rx->input_size -= size;
    memmove(rx->input, rx->input + size, rx->input_size);
}
