#include "link/input.h"

#include "link/line.h"
#include <string.h>

enum {
    REPLY_FRAMING_BYTES = 8,
    TRUSTED_REPLIES = 16,
    CERTAIN_REPLIES = 256,
    QUIET_US = 30000, /* longer than the 16 ms for which a USB adapter holds bytes back */
};

/* How long half a frame may wait for its rest. */
static uint64_t gap_us(const dw_link *link)
{
    return link->timeout_ms * 1000ULL / 2;
}

static uint64_t reply_deadline(const dw_link *link)
{
    const dw_pending *oldest = &link->pending[link->first_pending];

    if (link->doubted)
        return oldest->sent_us + QUIET_US + oldest->work_ms * 1000ULL;
    return dw_later(oldest->sent_us, link->last_reply_us) +
           dw_line_time_us(link, oldest->expect.max_size + REPLY_FRAMING_BYTES) +
           (link->timeout_ms + (uint64_t)oldest->work_ms) * 1000;
}

static bool reply_is_due(const dw_link *link)
{
    return link->pending_count && link->pending[link->first_pending].end <= link->stats.bytes_sent;
}

uint64_t dw_link_deadline(const dw_link *link)
{
    return dw_earlier(reply_is_due(link) ? reply_deadline(link) : UINT64_MAX,
                      link->input_size ? link->last_byte_us + gap_us(link) : UINT64_MAX);
}

void dw_link_fault(dw_link *link, const char *reason)
{
    if (!dw_link_is_settled(link))
        link->fault = reason;
}

static void confirm_oldest(dw_link *link)
{
    const dw_pending *oldest = dw_oldest(link);
    uint64_t now_us = dw_link_now(link);

    link->timely_replies = now_us >= oldest->sent_us ? link->timely_replies + 1 : 0;
    link->doubted = false;
    link->confirmed = oldest->end;
    link->last_reply_us = now_us;
    link->latency_us =
        dw_earlier(link->latency_us, dw_later(now_us, oldest->sent_us) - oldest->sent_us);
    /* A pseudo-terminal or a USB link is faster than its baud rate says. */
    link->line_free_us = dw_earlier(
        link->line_free_us, now_us + dw_line_time_us(link, link->stats.bytes_sent - oldest->end));
    link->first_pending = (link->first_pending + 1) % DW_MAX_PENDING;
    link->pending_count--;
    link->garbled = NULL;
}

static dispwire_status take_refusal(dw_link *link, const dw_scan *scan)
{
    dw_error_set(link->error, "the panel refused %s", dw_oldest(link)->name);
    if (scan->text)
        dw_error_append(link->error, ": %s", scan->text);
    if (reply_is_due(link))
        confirm_oldest(link);
    return dw_line_blame(link, DISPWIRE_ERROR_REFUSED);
}

static void count_bad_frame(dw_link *link, const char *what)
{
    if (!link->in_noise)
        link->stats.bad_frames++;
    if (!link->garbled && link->pending_count)
        link->garbled = what;
}

/*
 * A bare ACK has nothing to tie it to its command, so a doubled or stray one would put the host a
 * command ahead. On a line that keeps to its baud rate, it gives itself away by coming too soon.
 */
static bool comes_too_soon(dw_link *link, const dw_scan *scan)
{
    return link->lockstep && scan->size == 0 && link->timely_replies >= TRUSTED_REPLIES &&
           dw_link_now(link) < dw_oldest(link)->sent_us;
}

/* Such an ACK still counts if no other follows, unless it is on the heels of the last one. */
static bool is_doubled(const dw_link *link)
{
    return link->timely_replies >= CERTAIN_REPLIES &&
           dw_link_now(link) < link->last_reply_us + dw_line_time_us(link, 3);
}

static dispwire_status act_on(dw_link *link, const dw_scan *scan)
{
    bool is_answer = scan->kind == DW_SCAN_REPLY || scan->kind == DW_SCAN_REFUSAL;

    if (scan->kind == DW_SCAN_REPLY && reply_is_due(link) && comes_too_soon(link, scan)) {
        link->doubted = !is_doubled(link);
    } else if (scan->kind == DW_SCAN_REPLY && reply_is_due(link)) {
        if (scan->size)
            memcpy(link->reply, scan->data, scan->size);
        link->reply_size = scan->size;
        /* Beside noise a bare ACK may be noise too, and the true ones would then run late. */
        link->out_of_step |= link->garbled && !scan->size && !link->lockstep;
        confirm_oldest(link);
    } else if (scan->kind == DW_SCAN_REFUSAL && link->pending_count && !link->recovering) {
        return take_refusal(link, scan);
    } else if (scan->kind == DW_SCAN_EVENT) {
        link->hooks->event(link->owner, scan);
    } else if (scan->kind == DW_SCAN_FAULT) {
        link->stats.bad_frames++;
        dw_link_fault(link, scan->text ? scan->text : "the panel lost input");
    } else if (is_answer || scan->kind == DW_SCAN_STRAY) {
        count_bad_frame(link, "a reply to something else");
    } else if (scan->kind != DW_SCAN_IGNORED) {
        count_bad_frame(link, scan->text ? scan->text : "noise");
    }
    if (!link->fault)
        return DISPWIRE_OK;
    dw_error_set(link->error, "%s; what was being sent may not have been carried out", link->fault);
    link->fault = NULL;
    return dw_line_blame(link, DISPWIRE_ERROR_PROTOCOL);
}

/* Zeros are padding only where a frame could begin. Says whether any input is left. */
static bool skip_padding(dw_link *link)
{
    size_t count = 0;

    if (dw_link_has(link, DISPWIRE_TRANSPORT_PADDED)) {
        while (count < link->input_size && link->input[count] == 0)
            count++;
        link->input_size -= count;
        memmove(link->input, link->input + count, link->input_size);
    }
    return link->input_size > 0;
}

/* With `stale`, no more is coming: what looks like half a frame is noise, and may hide a whole one.
 */
static dispwire_status scan_input(dw_link *link, bool stale)
{
    while (skip_padding(link)) {
        const dw_pending *oldest = dw_oldest(link);
        dw_scan scan = link->codec->scan(link->settings, link->input, link->input_size,
                                         oldest ? &oldest->expect : NULL);
        dispwire_status status;

        if (scan.kind == DW_SCAN_MORE) {
            if (!stale && link->input_size < sizeof link->input)
                break;
            scan = dw_scan_byte(DW_SCAN_DAMAGED, "a cut-off frame");
        }
        status = act_on(link, &scan);
        link->in_noise = scan.kind == DW_SCAN_NOISE || scan.kind == DW_SCAN_DAMAGED;
        dw_line_consume(link, scan.length);
        DW_TRY(status);
    }
    return DISPWIRE_OK;
}

static dispwire_status time_out(dw_link *link)
{
    const char *name = dw_oldest(link)->name;

    if (link->doubted && !link->garbled) { /* no other came: the line is faster than it was */
        confirm_oldest(link);
        link->timely_replies = 0;
        return DISPWIRE_OK;
    }
    link->stats.timeouts++;
    if (link->garbled) {
        dw_error_set(link->error, "%s got no usable answer, only %s", name, link->garbled);
        return dw_line_blame(link, DISPWIRE_ERROR_PROTOCOL);
    }
    dw_error_set(link->error, "timeout, no answer to %s", name);
    return dw_line_blame(link, DISPWIRE_ERROR_TIMEOUT);
}

dispwire_status dw_input_take(dw_link *link, uint64_t until_us)
{
    uint64_t deadline_us = dw_link_deadline(link);
    uint64_t now_us;

    DW_TRY(dw_line_read(link, dw_earlier(until_us, deadline_us)));
    now_us = dw_link_now(link);
    DW_TRY(scan_input(link, now_us >= link->last_byte_us + gap_us(link)));
    if (now_us >= deadline_us && reply_is_due(link) && now_us >= reply_deadline(link))
        return time_out(link);
    return DISPWIRE_OK;
}

dispwire_status dw_input_await(dw_link *link)
{
    for (size_t count = link->pending_count; link->pending_count == count;)
        DW_TRY(dw_input_take(link, UINT64_MAX));
    return DISPWIRE_OK;
}

dispwire_status dw_input_settle(dw_link *link)
{
    uint64_t start_us = dw_later(dw_link_now(link), link->line_free_us);
    uint64_t limit_us = start_us + link->timeout_ms * 1000ULL;
    uint64_t quiet_us = QUIET_US + dw_line_time_us(link, 2);

    for (;;) {
        uint64_t until_us = dw_earlier(dw_later(start_us, link->last_byte_us) + quiet_us, limit_us);

        if (dw_link_now(link) >= until_us)
            return scan_input(link, until_us < limit_us);
        DW_TRY(dw_input_take(link, until_us));
    }
}
