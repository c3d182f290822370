/* The link's settings, and what it tells of itself. */
#include "link/private.h"

#include <string.h>

void dw_link_configure(dw_link *link, const dw_link_config *config)
{
    link->config = *config;
}

void dw_link_set_trace(dw_link *link, dispwire_trace_fn trace, void *context)
{
    link->trace = trace;
    link->trace_context = context;
}

dispwire_transport *dw_link_transport(dw_link *link)
{
    return &link->line->transport;
}

dw_link *dw_link_neighbor(const dw_link *link)
{
    return link->neighbor;
}

void *dw_link_owner(const dw_link *link)
{
    return link->config.owner;
}

void dw_link_set_window(dw_link *link, size_t bytes)
{
    link->window = bytes;
}

void dw_link_set_timeout_ms(dw_link *link, uint32_t timeout_ms)
{
    link->config.timeout_ms = timeout_ms;
}

void dw_link_set_lockstep(dw_link *link)
{
    link->lockstep = true;
}

void dw_link_set_barrier(dw_link *link, const dw_request *request)
{
    link->tx.barrier = *request;
    link->tx.barrier.wire = memcpy(link->tx.barrier_wire, request->wire, request->size);
}

void dw_link_ignore_refusals(dw_link *link, bool ignore)
{
    link->rx.ignores_refusals = ignore;
}

void dw_link_set_wait_hook(dw_link *link, void (*hook)(void *context), void *context)
{
    link->wait_hook = hook;
    link->wait_context = context;
}

const char *dw_link_doubtful_command(const dw_link *link)
{
    return link->doubtful_command;
}

const uint8_t *dw_link_reply(const dw_link *link, size_t *size)
{
    *size = link->rx.reply_size;
    return link->rx.reply;
}

uint64_t dw_link_now(const dw_link *link)
{
    return link->line->transport.now(link->line->transport.context);
}

uint64_t dw_link_idle_us(const dw_link *link)
{
    return dw_later(dw_link_now(link), link->tx.wire_free_us);
}

uint64_t dw_link_last_byte_us(const dw_link *link)
{
    return link->rx.last_byte_us;
}

uint64_t dw_link_confirmed(const dw_link *link)
{
    return link->tx.confirmed;
}

uint32_t dw_link_baud(const dw_link *link)
{
    return link->config.baud;
}

uint32_t dw_link_timeout_ms(const dw_link *link)
{
    return link->config.timeout_ms;
}

size_t dw_link_window(const dw_link *link)
{
    return link->window;
}

uint64_t dw_link_bytes_in(const dw_link *link, uint64_t duration_us)
{
    return duration_us * link->config.baud / 10000000U;
}

uint64_t dw_link_round_trip_bytes(const dw_link *link)
{
    uint64_t latency_us = link->rx.latency_us;

    return latency_us == DW_NEVER ? UINT32_MAX : dw_link_bytes_in(link, latency_us);
}

bool dw_link_has(const dw_link *link, dispwire_transport_flag flag)
{
    return (link->line->transport.flags & (unsigned)flag) != 0;
}

bool dw_link_can_set_baud(const dw_link *link)
{
    return link->line->transport.set_baud != NULL;
}

bool dw_link_is_lockstep(const dw_link *link)
{
    return link->lockstep;
}

bool dw_link_is_connected(const dw_link *link)
{
    return link->connected;
}

bool dw_link_is_settled(const dw_link *link)
{
    return link->failure == DISPWIRE_OK && !dw_transmit_is_busy(link) &&
           link->tx.confirmed == link->stats->bytes_sent;
}

int dw_link_descriptor(const dw_link *link)
{
    const dispwire_transport *transport = &link->line->transport;

    return link->connected && transport->descriptor ? transport->descriptor(transport->context)
                                                    : -1;
}
