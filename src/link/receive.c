/* The receiving half of the link: frames in, each matched with the oldest pending command. */
#include "link/private.h"

#include <string.h>

enum {
    REPLY_FRAMING_BYTES = 8,
    TRUSTED_REPLIES = 16,
    CERTAIN_REPLIES = 256,
    MOST_READS = 32, /* in one step, so that endless noise cannot hold it up */
};

/* When half a frame has waited long enough for its rest. */
static uint64_t stale_us(const dw_link *link)
{
    return link->rx.last_byte_us + dw_link_timeout_us(link) / 2;
}

static bool reply_is_due(const dw_link *link)
{
    return link->rx.count && link->rx.pending[link->rx.first].end <= link->stats->bytes_sent;
}

static uint64_t reply_deadline(const dw_link *link)
{
    const dw_pending *oldest = &link->rx.pending[link->rx.first];
    uint64_t work_us = oldest->work_ms * 1000ULL;

    if (!reply_is_due(link))
        return DW_NEVER;
    if (link->rx.early_ack)
        return oldest->sent_us + DW_QUIET_US + work_us;
    return dw_later(oldest->sent_us, link->rx.last_reply_us) +
           dw_line_time_us(link, oldest->expect.max_size + REPLY_FRAMING_BYTES) +
           dw_link_timeout_us(link) + work_us;
}

uint64_t dw_receive_deadline(const dw_link *link)
{
    return dw_earlier(reply_deadline(link), link->rx.input_size ? stale_us(link) : DW_NEVER);
}

void dw_link_fault(dw_link *link, const char *reason)
{
    if (link->tx.confirmed != link->stats->bytes_sent)
        link->rx.fault = reason;
}

static void confirm_oldest(dw_link *link)
{
    const dw_pending *oldest = dw_link_oldest(link);
    dw_receiver *rx = &link->rx;
    uint64_t now_us = dw_link_now(link);

    rx->timely_replies = now_us >= oldest->sent_us ? rx->timely_replies + 1 : 0;
    rx->early_ack = false;
    rx->garbled = NULL;
    rx->last_reply_us = now_us;
    rx->latency_us =
        dw_earlier(rx->latency_us, dw_later(now_us, oldest->sent_us) - oldest->sent_us);
    link->tx.confirmed = oldest->end;
    /* A pseudo-terminal or a USB link is faster than its baud rate says. */
    link->tx.wire_free_us =
        dw_earlier(link->tx.wire_free_us,
                   now_us + dw_line_time_us(link, link->stats->bytes_sent - oldest->end));
    rx->first = (rx->first + 1) % DW_MAX_PENDING;
    rx->count--;
}

/*
 * A bare ACK has nothing to tie it to its command, so a doubled or stray one would put the host a
 * command ahead. On a line that keeps to its baud rate, it gives itself away by coming too soon.
 */
static bool comes_too_soon(dw_link *link, const dw_scan *scan)
{
    return link->lockstep && scan->size == 0 && link->rx.timely_replies >= TRUSTED_REPLIES &&
           dw_link_now(link) < dw_link_oldest(link)->sent_us;
}

/* Such an ACK still counts if no other follows, unless it comes right behind the last one. */
static bool is_doubled(const dw_link *link)
{
    return link->rx.timely_replies >= CERTAIN_REPLIES &&
           dw_link_now(link) < link->rx.last_reply_us + dw_line_time_us(link, 3);
}

static void take_reply(dw_link *link, const dw_scan *scan)
{
    dw_receiver *rx = &link->rx;

    if (comes_too_soon(link, scan)) {
        rx->early_ack = !is_doubled(link);
        return;
    }
    if (scan->size)
        memcpy(rx->reply, scan->data, scan->size);
    rx->reply_size = scan->size;
    /* Beside noise a bare ACK may be noise too, and the true ones would then run late. */
    if (rx->garbled && !scan->size && !link->lockstep)
        dw_line_upset(link);
    confirm_oldest(link);
}

static dispwire_status take_refusal(dw_link *link, const dw_scan *scan)
{
    dw_error_set(link->error, "the panel refused %s", dw_link_oldest(link)->name);
    if (scan->text)
        dw_error_append(link->error, ": %s", scan->text);
    if (reply_is_due(link))
        confirm_oldest(link);
    return dw_line_blame(link, DISPWIRE_ERROR_REFUSED);
}

static void count_bad_frame(dw_link *link, const char *what)
{
    if (!link->rx.in_noise)
        link->stats->bad_frames++;
    if (!link->rx.garbled && link->rx.count)
        link->rx.garbled = what;
}

static dispwire_status act_on(dw_link *link, const dw_scan *scan)
{
    dw_receiver *rx = &link->rx;
    bool is_answer = scan->kind == DW_SCAN_REPLY || scan->kind == DW_SCAN_REFUSAL;

    if (scan->kind == DW_SCAN_REPLY && reply_is_due(link)) {
        take_reply(link, scan);
    } else if (scan->kind == DW_SCAN_REFUSAL && rx->count && !rx->ignores_refusals) {
        return take_refusal(link, scan);
    } else if (scan->kind == DW_SCAN_EVENT) {
        link->config.hooks->event(link->config.owner, scan);
    } else if (scan->kind == DW_SCAN_FAULT) {
        link->stats->bad_frames++;
        dw_link_fault(link, scan->text ? scan->text : "the panel lost input");
    } else if (is_answer || scan->kind == DW_SCAN_STRAY) {
        count_bad_frame(link, "a reply to something else");
    } else if (scan->kind != DW_SCAN_IGNORED) {
        count_bad_frame(link, scan->text ? scan->text : "noise");
    }
    if (!rx->fault)
        return DISPWIRE_OK;
    dw_error_set(link->error, "%s; what was being sent may not have been carried out", rx->fault);
    rx->fault = NULL;
    return dw_line_blame(link, DISPWIRE_ERROR_PROTOCOL);
}

/* Zeros are padding only where a frame could begin. Says whether any input is left. */
static bool skip_padding(dw_link *link)
{
    dw_receiver *rx = &link->rx;
    size_t count = 0;

    if (dw_link_has(link, DISPWIRE_TRANSPORT_PADDED)) {
        while (count < rx->input_size && rx->input[count] == 0)
            count++;
        rx->input_size -= count;
        memmove(rx->input, rx->input + count, rx->input_size);
    }
    return rx->input_size > 0;
}

dispwire_status dw_receive_scan(dw_link *link, bool stale)
{
    dw_receiver *rx = &link->rx;

    while (skip_padding(link)) {
        const dw_pending *oldest = dw_link_oldest(link);
        dw_scan scan = link->config.codec->scan(link->config.codec_settings, rx->input,
                                                rx->input_size, oldest ? &oldest->expect : NULL);
        dispwire_status status;

        if (scan.kind == DW_SCAN_MORE) {
            if (!stale && rx->input_size < sizeof rx->input)
                break;
            scan = dw_scan_byte(DW_SCAN_DAMAGED, "a cut-off frame");
        }
        status = act_on(link, &scan);
        rx->in_noise = scan.kind == DW_SCAN_NOISE || scan.kind == DW_SCAN_DAMAGED;
        dw_line_consume(link, scan.length);
        DW_TRY(status);
    }
    return DISPWIRE_OK;
}

static dispwire_status time_out(dw_link *link)
{
    const char *name = dw_link_oldest(link)->name;
    dw_receiver *rx = &link->rx;

    if (rx->early_ack && !rx->garbled) { /* no other came: the line is faster than it was */
        confirm_oldest(link);
        rx->reply_size = 0;
        rx->timely_replies = 0;
        return DISPWIRE_OK;
    }
    link->stats->timeouts++;
    if (rx->garbled) {
        dw_error_set(link->error, "%s got no usable answer, only %s", name, rx->garbled);
        return dw_line_blame(link, DISPWIRE_ERROR_PROTOCOL);
    }
    dw_error_set(link->error, "timeout, no answer to %s", name);
    return dw_line_blame(link, DISPWIRE_ERROR_TIMEOUT);
}

/* The clock is read first: a reply is late only if a read that began after its time missed it. */
dispwire_status dw_receive(dw_link *link)
{
    uint64_t now_us = dw_link_now(link);
    bool read_again = !link->rx.just_read || now_us >= dw_receive_deadline(link);

    link->rx.just_read = false;
    DW_TRY(dw_receive_scan(link, false));
    for (int reads = 0; read_again && reads < MOST_READS; reads++) {
        size_t received;

        DW_TRY(dw_line_read(link, 0, &received));
        DW_TRY(dw_receive_scan(link, now_us >= stale_us(link)));
        read_again = received > 0;
    }
    return now_us >= reply_deadline(link) ? time_out(link) : DISPWIRE_OK;
}
