/* The sending half of the engine: the window, barriers, retries and getting back in step. */
#include "link/link.h"

#include "link/input.h"
#include "link/line.h"
#include <string.h>

enum {
    MOST_RESYNCS_AT_ONCE = 3
};

static void drop_pending(dw_link *link)
{
    link->pending_count = 0;
    link->asked = link->confirmed = link->stats.bytes_sent;
    link->unrepeatable_end = 0;
    link->unasked_work_ms = 0;
    link->garbled = NULL;
    link->doubted = false;
}

/* A refusal with nothing behind it leaves the link in step. No other failure does. */
static void give_up(dw_link *link, dispwire_status status)
{
    if (status != DISPWIRE_ERROR_REFUSED || link->pending_count || !dw_link_is_settled(link)) {
        link->out_of_step = true;
        /* A late reply, or half a frame, is in the way of everyone on the line. */
        for (dw_link *other = link->neighbor; other && other != link; other = other->neighbor)
            other->out_of_step = true;
    }
    drop_pending(link);
}

/* Every public function leaves through here. */
static dispwire_status conclude(dw_link *link, dispwire_status status)
{
    if (status != DISPWIRE_OK) {
        if (status != DISPWIRE_ERROR_REFUSED && link->unrepeatable_end > link->confirmed)
            dw_error_append(link->error, "; whether %s was carried out is unknown",
                            link->unrepeatable);
        give_up(link, status);
        if (!link->recovering)
            link->hooks->lost(link->owner);
    }
    return status;
}

/* Writes all the bytes: with `paced`, as the window makes room, even in the middle of a command. */
static dispwire_status write_all(dw_link *link, const uint8_t *bytes, size_t size, bool paced,
                                 size_t *done)
{
    uint64_t progress_us = dw_link_now(link);

    while (*done < size) {
        const dw_pending *oldest = dw_oldest(link);
        uint64_t in_flight = link->stats.bytes_sent - link->confirmed;
        size_t part = size - *done;
        size_t written;

        if (paced && link->window && oldest && oldest->end <= link->stats.bytes_sent) {
            if (in_flight >= link->window) {
                DW_TRY(dw_input_await(link));
                continue;
            }
            part = (size_t)dw_earlier(part, link->window - in_flight);
        }
        DW_TRY(dw_line_write(link, bytes + *done, part, &written));
        *done += written;
        if (written)
            progress_us = dw_link_now(link);
        if (written == part)
            continue;
        if (paced)
            DW_TRY(dw_input_take(link, 0));
        if (dw_link_now(link) >
            dw_later(dw_later(progress_us, link->last_reply_us), link->line_free_us) +
                link->timeout_ms * 1000ULL) {
            dw_error_set(link->error, "timeout, the line takes no more bytes; check flow control");
            return dw_line_blame(link, DISPWIRE_ERROR_TIMEOUT);
        }
    }
    return DISPWIRE_OK;
}

static dispwire_status write_traced(dw_link *link, const uint8_t *bytes, size_t size, bool paced)
{
    size_t done = 0;
    dispwire_status status = write_all(link, bytes, size, paced, &done);

    dw_line_trace(link, DISPWIRE_SENT, bytes, done);
    return status;
}

static dispwire_status transmit(dw_link *link, const dw_request *request)
{
    dw_pending *pending = NULL;

    link->unasked_work_ms += request->work_ms;
    if (request->answered) {
        if (link->pending_count == DW_MAX_PENDING)
            DW_TRY(dw_input_await(link));
        /* Entered before it is sent, since a panel may refuse a command halfway through. */
        pending = &link->pending[(link->first_pending + link->pending_count++) % DW_MAX_PENDING];
        link->asked = link->stats.bytes_sent + request->size;
        *pending =
            (dw_pending){request->name, request->expect, link->unasked_work_ms, link->asked, 0};
        link->unasked_work_ms = 0;
    }
    if (!request->repeatable) {
        link->unrepeatable = request->name;
        link->unrepeatable_end = link->stats.bytes_sent + request->size;
    }
    link->stats.commands++;
    DW_TRY(write_traced(link, request->wire, request->size, true));
    if (pending)
        pending->sent_us = link->line_free_us;
    if (dw_link_has(link, DISPWIRE_TRANSPORT_WRITE_ONLY)) {
        link->transport.sleep(link->transport.context, request->work_ms * 1000);
        drop_pending(link);
    }
    return DISPWIRE_OK;
}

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
    uint64_t unasked = link->stats.bytes_sent - link->asked;

    if (!link->window || !link->barrier.size || !unasked)
        return false;
    if (next->answered)
        return unasked + next->size > link->window;
    /* A question behind a slow command is answered late. One before it makes room meanwhile. */
    if (dw_link_bytes_in(link, next->work_ms * 1000ULL) > link->window &&
        unasked > link->window / 4)
        return true;
    return unasked + next->size + link->barrier.size > longest_unasked(link);
}

static dispwire_status await_all(dw_link *link)
{
    while (link->pending_count)
        DW_TRY(dw_input_await(link));
    return DISPWIRE_OK;
}

static dispwire_status resync_once(dw_link *link)
{
    DW_TRY(dw_input_settle(link));
    DW_TRY(link->hooks->resync(link->owner, link->failed_resyncs));
    return dw_input_settle(link);
}

static dispwire_status get_in_step(dw_link *link)
{
    uint64_t tries = dw_earlier(link->retries + 1, MOST_RESYNCS_AT_ONCE);
    dispwire_status status;

    if (!link->out_of_step || link->recovering)
        return DISPWIRE_OK;
    DW_TRY(await_all(link));
    link->recovering = true;
    do {
        status = resync_once(link);
        drop_pending(link);
        link->failed_resyncs = status == DISPWIRE_OK ? 0 : link->failed_resyncs + 1;
    } while (status != DISPWIRE_OK && !link->disconnected && --tries);
    link->recovering = false;
    link->out_of_step = status != DISPWIRE_OK;
    return status;
}

static dispwire_status send_request(dw_link *link, const dw_request *request)
{
    /* What has arrived by now cannot be the answer to this. */
    DW_TRY(dw_input_take(link, 0));
    if (needs_barrier(link, request))
        DW_TRY(transmit(link, &link->barrier));
    if (link->lockstep)
        DW_TRY(await_all(link));
    return transmit(link, request);
}

static dispwire_status ask_once(dw_link *link, const dw_request *request)
{
    DW_TRY(send_request(link, request));
    return await_all(link);
}

static dispwire_status exchange(dw_link *link, const dw_request *request)
{
    DW_TRY(await_all(link));
    for (unsigned attempt = 0;; attempt++) {
        /* The answer also confirms the bytes before it, and those cannot be sent again. */
        bool may_retry = request->repeatable && dw_link_is_settled(link) && !link->recovering;
        dispwire_status status;

        DW_TRY(get_in_step(link));
        link->stats.retries += attempt > 0;
        link->reply_size = 0;
        status = ask_once(link, request);
        if (status != DISPWIRE_ERROR_TIMEOUT && status != DISPWIRE_ERROR_PROTOCOL)
            return status;
        if (!may_retry || attempt == link->retries)
            return status;
        give_up(link, status);
    }
}

dispwire_status dw_link_exchange(dw_link *link, const dw_request *request)
{
    return conclude(link, exchange(link, request));
}

dispwire_status dw_link_queue(dw_link *link, const dw_request *request)
{
    dispwire_status status;

    if (link->lockstep)
        return dw_link_exchange(link, request);
    status = get_in_step(link);
    return conclude(link, status == DISPWIRE_OK ? send_request(link, request) : status);
}

dispwire_status dw_link_drain(dw_link *link)
{
    dispwire_status status = DISPWIRE_OK;

    if (link->barrier.size && link->asked < link->stats.bytes_sent)
        status = transmit(link, &link->barrier);
    if (status == DISPWIRE_OK)
        status = await_all(link);
    if (status == DISPWIRE_OK)
        drop_pending(link);
    return conclude(link, status);
}

dispwire_status dw_link_listen(dw_link *link, uint64_t until_us)
{
    return conclude(link, dw_input_take(link, until_us));
}

dispwire_status dw_link_pause(dw_link *link, uint32_t duration_ms)
{
    uint64_t until_us = dw_later(dw_link_now(link), link->line_free_us) + duration_ms * 1000ULL;

    while (dw_link_now(link) < until_us)
        DW_TRY(dw_link_listen(link, until_us));
    return DISPWIRE_OK;
}

dispwire_status dw_link_write_raw(dw_link *link, const uint8_t *bytes, size_t size)
{
    dispwire_status status = write_traced(link, bytes, size, false);

    drop_pending(link); /* the caller answers for these bytes */
    return conclude(link, status);
}

void dw_link_set_barrier(dw_link *link, const dw_request *request)
{
    link->barrier = *request;
    link->barrier.wire = memcpy(link->barrier_wire, request->wire, request->size);
}

dispwire_status dw_link_connect(dw_link *link)
{
    const dispwire_transport *line = &link->transport;

    if (line->open)
        DW_TRY(dw_line_check(link, line->open(line->context, link->baud)));
    drop_pending(link);
    link->disconnected = link->out_of_step = false;
    link->failed_resyncs = 0;
    link->input_size = 0;
    link->line_free_us = 0;
    link->latency_us = UINT64_MAX;
    return DISPWIRE_OK;
}
