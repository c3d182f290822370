/* The sending half of the link: the window, barriers, and taking turns on a shared line. */
#include "link/private.h"

#include <string.h>

enum {
    RETRY_WRITE_US =
        1000, /* a descriptor is polled for reading only, so a full one needs a timer */
    /* With no window, more than this in the system's buffers would only delay a newer frame. */
    LONGEST_BACKLOG_US = 50000,
};

/*
 * The most bytes that may go between two questions. What is left of the window keeps the line busy
 * while an answer is on its way, so it follows the shortest latency that has been measured, and
 * half as much again for a panel that lags.
 */
static uint64_t longest_unasked(const dw_link *link)
{
    return link->window - dw_earlier(dw_link_round_trip_bytes(link) * 3 / 2, link->window / 2);
}

static bool needs_barrier(const dw_link *link, const dw_request *next)
{
    const dw_transmitter *tx = &link->tx;
    uint64_t unasked = link->stats->bytes_sent - tx->asked;

    if (!link->window || !tx->barrier.size || !unasked)
        return false;
    if (next->answered)
        return unasked + next->size > link->window;
    /* A question behind a slow command is answered late. One before it makes room meanwhile. */
    if (dw_link_bytes_in(link, next->work_ms * 1000ULL) > link->window &&
        unasked > link->window / 4)
        return true;
    return unasked + next->size + tx->barrier.size > longest_unasked(link);
}

bool dw_transmit_load_barrier(dw_link *link)
{
    dw_transmitter *tx = &link->tx;

    if (!tx->barrier.size || tx->asked == link->stats->bytes_sent)
        return false;
    tx->outgoing[tx->count++] = (dw_outgoing){.request = tx->barrier};
    return true;
}

void dw_transmit_load(dw_link *link, const dw_request *request, bool raw)
{
    dw_transmitter *tx = &link->tx;

    if (!raw && needs_barrier(link, request))
        dw_transmit_load_barrier(link);
    tx->outgoing[tx->count] = (dw_outgoing){.request = *request, .raw = raw};
    tx->outgoing[tx->count++].request.wire = memcpy(tx->wire, request->wire, request->size);
}

void dw_transmit_reset(dw_link *link)
{
    dw_transmitter *tx = &link->tx;

    if (tx->count)
        dw_line_trace(link, DISPWIRE_SENT, tx->outgoing->request.wire, tx->outgoing->written);
    tx->count = 0;
    tx->blocked = false;
    tx->asked = tx->confirmed = link->stats->bytes_sent;
    tx->unrepeatable_end = 0;
    tx->unasked_work_ms = 0;
    link->rx.count = 0;
    link->rx.garbled = NULL;
    link->rx.early_ack = false;
}

uint64_t dw_transmit_deadline(const dw_link *link)
{
    if (link->tx.busy_us)
        return link->tx.busy_us;
    return link->tx.blocked ? dw_link_now(link) + RETRY_WRITE_US : DW_NEVER;
}

/* Whether a link is in the middle of an exchange, which no other on its line may disturb. */
static bool holds_line(const dw_link *link)
{
    return link->rx.count || (link->tx.count && link->tx.outgoing->begun);
}

static bool has_backlog(const dw_link *link)
{
    return !link->window && link->rx.count &&
           link->stats->bytes_sent - link->tx.confirmed >
               dw_link_bytes_in(link, LONGEST_BACKLOG_US) + 2 * dw_link_round_trip_bytes(link);
}

/* Links that share a line take turns. */
static bool keeps_another_waiting(const dw_link *link)
{
    for (const dw_link *other = link->neighbor; other != link; other = other->neighbor)
        if (other->connected && other->tx.count && !other->tx.busy_us)
            return true;
    return false;
}

static bool may_begin(const dw_link *link)
{
    const dw_link *speaker = link->line->speaker;

    if (speaker != link ? holds_line(speaker) : !holds_line(link) && keeps_another_waiting(link))
        return false;
    return !link->tx.busy_us && link->rx.count < (link->lockstep ? 1 : DW_MAX_PENDING) &&
           !has_backlog(link);
}

static void begin(dw_link *link, dw_outgoing *outgoing)
{
    const dw_request *request = &outgoing->request;
    dw_transmitter *tx = &link->tx;
    dw_receiver *rx = &link->rx;
    uint64_t end = link->stats->bytes_sent + request->size;

    outgoing->begun = true;
    link->line->speaker = link;
    tx->progress_us = dw_link_now(link);
    if (outgoing->raw)
        return;
    link->stats->commands++;
    tx->unasked_work_ms += request->work_ms;
    /* Entered before it is sent, since a panel may refuse a command halfway through. */
    if (request->answered) {
        rx->pending[(rx->first + rx->count++) % DW_MAX_PENDING] =
            (dw_pending){request->name, request->expect, tx->unasked_work_ms, end, 0};
        tx->asked = end;
        tx->unasked_work_ms = 0;
    }
    if (!request->repeatable) {
        tx->unrepeatable = request->name;
        tx->unrepeatable_end = end;
    }
}

static void finish(dw_link *link)
{
    dw_transmitter *tx = &link->tx;
    dw_receiver *rx = &link->rx;
    dw_outgoing done = tx->outgoing[0];

    dw_line_trace(link, DISPWIRE_SENT, done.request.wire, done.written);
    tx->outgoing[0] = tx->outgoing[1];
    tx->count--;
    if (done.request.answered)
        rx->pending[(rx->first + rx->count - 1) % DW_MAX_PENDING].sent_us = tx->wire_free_us;
    if (done.request.work_ms && dw_link_has(link, DISPWIRE_TRANSPORT_WRITE_ONLY))
        tx->busy_us = dw_link_now(link) + done.request.work_ms * 1000ULL;
    /* No reply will confirm these bytes. */
    if (done.raw || dw_link_has(link, DISPWIRE_TRANSPORT_WRITE_ONLY))
        dw_transmit_reset(link);
}

/* Bytes go out as the window makes room, even in the middle of a command. */
static size_t room_for(dw_link *link, const dw_outgoing *outgoing)
{
    const dw_pending *oldest = dw_link_oldest(link);
    uint64_t in_flight = link->stats->bytes_sent - link->tx.confirmed;
    size_t left = outgoing->request.size - outgoing->written;

    /* Without a reply on its way, no room would ever come. */
    if (!link->window || !oldest || oldest->end > link->stats->bytes_sent)
        return left;
    return in_flight < link->window ? (size_t)dw_earlier(left, link->window - in_flight) : 0;
}

static dispwire_status check_stall(dw_link *link)
{
    uint64_t last_us =
        dw_later(dw_later(link->tx.progress_us, link->rx.last_reply_us), link->tx.wire_free_us);

    if (dw_link_now(link) <= last_us + dw_link_timeout_us(link))
        return DISPWIRE_OK;
    dw_error_set(link->error, "timeout, the line takes no more bytes; check flow control");
    return dw_line_blame(link, DISPWIRE_ERROR_TIMEOUT);
}

dispwire_status dw_transmit(dw_link *link, uint32_t wait_us)
{
    dw_transmitter *tx = &link->tx;
    dw_outgoing *outgoing = tx->outgoing;

    if (tx->busy_us && dw_link_now(link) >= tx->busy_us)
        tx->busy_us = 0;
    tx->blocked = false;
    while (tx->count && (outgoing->begun || may_begin(link))) {
        size_t room, written;

        if (!outgoing->begun)
            begin(link, outgoing);
        if (outgoing->written == outgoing->request.size) {
            finish(link);
            continue;
        }
        room = room_for(link, outgoing);
        if (!room)
            break;
        DW_TRY(dw_line_write(link, outgoing->request.wire + outgoing->written, room, wait_us,
                             &written));
        outgoing->written += written;
        if (written)
            tx->progress_us = dw_link_now(link);
        if (written < room) {
            tx->blocked = true;
            return check_stall(link);
        }
    }
    return DISPWIRE_OK;
}
