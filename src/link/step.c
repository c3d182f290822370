/* The link's step, the conditions that tasks await, and the one place that blocks. */
#include "link/private.h"

#include <string.h>

enum {
    LONGEST_WAIT_US = 1000000,
    HOOKED_WAIT_US = 100000,
    WRITE_WAIT_US = 10000, /* short, so that events are seen while the panel holds the line */
};

/* Drops all that is in flight, and keeps the failure for the link's owner. */
static void note(dw_link *link, dispwire_status status)
{
    const dw_transmitter *tx = &link->tx;
    bool refused = status == DISPWIRE_ERROR_REFUSED;

    if (status == DISPWIRE_OK)
        return;
    link->failure = status;
    link->doubtful_command =
        !refused && tx->unrepeatable_end > tx->confirmed ? tx->unrepeatable : NULL;
    /* A refusal with nothing behind it leaves the link in step. No other failure does. */
    if (!refused || link->rx.count || tx->confirmed != link->stats->bytes_sent)
        dw_line_upset(link);
    dw_transmit_reset(link);
}

static dispwire_status take_failure(dw_link *link)
{
    dispwire_status status = link->failure;

    link->failure = DISPWIRE_OK;
    return status;
}

static void advance(dw_link *link)
{
    /* What answers raw bytes is for dw_link_await_raw(), not for the codec. */
    bool raw = link->tx.count && link->tx.outgoing->raw;

    if (link->failure == DISPWIRE_OK && !raw)
        note(link, dw_receive(link));
    if (link->failure == DISPWIRE_OK)
        note(link, dw_transmit(link, 0));
}

/* Moves another handle's exchange along, since nothing can be sent here until that has ended. */
static void advance_neighbor(dw_link *other)
{
    bool busy = other->tx.count || other->rx.count;

    if (!busy && (other->line->speaker != other || !other->connected))
        return;
    advance(other);
    /* The bytes that would have woken its owner have been read here. */
    if (busy && !other->tx.count && !other->rx.count)
        other->alarm_us = 0;
}

dispwire_status dw_link_step(dw_link *link)
{
    link->alarm_us = DW_NEVER;
    advance(link);
    for (dw_link *other = link->neighbor; other != link; other = other->neighbor)
        advance_neighbor(other);
    if (link->neighbor != link && link->failure == DISPWIRE_OK)
        note(link, dw_transmit(link, 0));
    return take_failure(link);
}

static dispwire_status start(dw_link *link, const dw_request *request, bool raw)
{
    DW_TRY(take_failure(link));
    dw_transmit_load(link, request, raw);
    note(link, dw_transmit(link, 0));
    return take_failure(link);
}

dispwire_status dw_link_send(dw_link *link, const dw_request *request)
{
    return start(link, request, false);
}

dispwire_status dw_link_send_raw(dw_link *link, const uint8_t *bytes, size_t size)
{
    return start(link, &(dw_request){.wire = bytes, .size = size}, true);
}

dispwire_status dw_link_await_written(dw_link *link)
{
    if (dw_transmit_is_busy(link) || link->failure != DISPWIRE_OK)
        DW_TRY(dw_link_step(link));
    return dw_transmit_is_busy(link) ? DW_PENDING : DISPWIRE_OK;
}

dispwire_status dw_link_await_replies(dw_link *link)
{
    if (link->rx.count || dw_transmit_is_busy(link) || link->failure != DISPWIRE_OK)
        DW_TRY(dw_link_step(link));
    return link->rx.count || dw_transmit_is_busy(link) ? DW_PENDING : DISPWIRE_OK;
}

dispwire_status dw_link_await_settled(dw_link *link)
{
    if (!link->tx.count && link->failure == DISPWIRE_OK && dw_transmit_load_barrier(link))
        note(link, dw_transmit(link, 0));
    DW_TRY(dw_link_await_replies(link));
    dw_transmit_reset(link);
    return DISPWIRE_OK;
}

static dispwire_status pending_until(dw_link *link, uint64_t until_us)
{
    if (dw_link_now(link) >= until_us)
        return DISPWIRE_OK;
    link->alarm_us = until_us;
    return DW_PENDING;
}

dispwire_status dw_link_await_time(dw_link *link, uint64_t until_us)
{
    DW_TRY(dw_link_step(link));
    return pending_until(link, until_us);
}

dispwire_status dw_link_await_quiet(dw_link *link, uint64_t start_us)
{
    uint64_t limit_us = start_us + dw_link_timeout_us(link);
    uint64_t quiet_us;

    DW_TRY(dw_link_step(link));
    quiet_us = dw_later(start_us, link->rx.last_byte_us) + DW_QUIET_US + dw_line_time_us(link, 2);
    DW_TRY(pending_until(link, dw_earlier(quiet_us, limit_us)));
    note(link, dw_receive_scan(link, quiet_us < limit_us));
    return take_failure(link);
}

dispwire_status dw_link_await_raw(dw_link *link, uint8_t *bytes, size_t size, uint64_t until_us,
                                  size_t *received)
{
    dw_receiver *rx = &link->rx;
    size_t count = 1;

    link->alarm_us = DW_NEVER;
    rx->just_read = false;
    DW_TRY(take_failure(link));
    while (*received < size && count) {
        if (!rx->input_size)
            DW_TRY(dw_line_read(link, 0, &count));
        count = (size_t)dw_earlier(rx->input_size, size - *received);
        if (bytes)
            memcpy(bytes + *received, rx->input, count);
        dw_line_consume(link, count);
        *received += count;
    }
    if (*received < size)
        return pending_until(link, until_us);
    /* An answer shows that the wire is free, even where it is faster than its baud rate says. */
    link->tx.wire_free_us = dw_earlier(link->tx.wire_free_us, dw_link_now(link));
    return DISPWIRE_OK;
}

static uint64_t exchange_deadline(const dw_link *link)
{
    return dw_earlier(dw_receive_deadline(link), dw_transmit_deadline(link));
}

uint64_t dw_link_deadline(const dw_link *link)
{
    if (link->failure != DISPWIRE_OK)
        return 0;
    if (!link->connected)
        return DW_NEVER;
    return dw_earlier(link->alarm_us,
                      dw_earlier(exchange_deadline(link), exchange_deadline(link->line->speaker)));
}

void dw_link_wait(dw_link *link, uint64_t until_us)
{
    const dispwire_transport *transport = &link->line->transport;
    dw_link *speaker = link->line->speaker;
    uint64_t now_us;
    uint32_t wait_us;
    size_t received;

    if (link->wait_hook)
        link->wait_hook(link->wait_context);
    now_us = dw_link_now(link);
    if (speaker->tx.blocked && now_us < until_us) {
        note(speaker, dw_transmit(speaker, (uint32_t)dw_earlier(until_us - now_us, WRITE_WAIT_US)));
        return;
    }
    until_us = dw_earlier(until_us, dw_link_deadline(link));
    if (now_us >= until_us)
        return;
    wait_us =
        (uint32_t)dw_earlier(until_us - now_us, link->wait_hook ? HOOKED_WAIT_US : LONGEST_WAIT_US);
    if (!link->connected || !speaker->connected ||
        dw_link_has(link, DISPWIRE_TRANSPORT_WRITE_ONLY)) {
        transport->sleep(transport->context, wait_us);
        return;
    }
    note(speaker, dw_line_read(speaker, wait_us, &received));
    speaker->rx.just_read = true;
}
