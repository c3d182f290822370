#include "transport/echo.h"

#include <stdlib.h>

enum {
    MOST_OWED_BYTES = 2048, /* half of what a terminal keeps unread */
    CHUNK_BYTES = 64,
    LONGEST_BYTE_BITS = 11,
};

typedef struct echo_filter {
    dispwire_transport line;
    uint32_t baud, patience_us;
    const char *complaint; /* null if the last failure was the line's */
    bool damaged;          /* reported, so what is still owed is only counted */
    uint64_t sent_us;      /* when the last byte will have left */
    size_t first, count;
    uint8_t owed[MOST_OWED_BYTES];
} echo_filter;

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static uint64_t echo_now(void *context)
{
    const echo_filter *self = context;

    return self->line.now(self->line.context);
}

static uint32_t time_until(echo_filter *self, uint64_t until_us)
{
    uint64_t now_us = echo_now(self);

    return now_us < until_us ? (uint32_t)(until_us - now_us) : 0;
}

static bool strike_off(echo_filter *self, const uint8_t *bytes, size_t size)
{
    bool same = true;

    for (size_t i = 0; i < size; i++)
        same &= bytes[i] == self->owed[(self->first + i) % MOST_OWED_BYTES];
    self->first = (self->first + size) % MOST_OWED_BYTES;
    self->count -= size;
    return same;
}

/* Takes in the echo until none is owed, or until `until_us`. Never reads past it. */
static dispwire_status absorb(echo_filter *self, uint64_t until_us)
{
    uint64_t due_us = self->sent_us + self->patience_us;

    while (self->count) {
        uint8_t bytes[CHUNK_BYTES];
        size_t size = 0;
        const char *fault = NULL;

        DW_TRY(self->line.read(self->line.context, bytes, least(self->count, sizeof bytes),
                               time_until(self, until_us < due_us ? until_us : due_us), &size));
        if (!strike_off(self, bytes, size)) {
            fault = "the echo differs from what was sent: the line is noisy, two sent at once, or "
                    "the adapter has no echo and echo=on must go";
        } else if (size == 0 && echo_now(self) >= due_us) {
            fault = "what was sent did not echo: check the wiring, or leave out echo=on";
            self->count = 0;
        } else if (size == 0 && echo_now(self) >= until_us) {
            return DISPWIRE_OK;
        }
        if (fault && !self->damaged) {
            self->damaged = self->count > 0;
            self->complaint = fault;
            return DISPWIRE_ERROR_PROTOCOL;
        }
    }
    self->damaged = false;
    return DISPWIRE_OK;
}

static dispwire_status echo_write(void *context, const uint8_t *bytes, size_t size,
                                  uint32_t timeout_us, size_t *written)
{
    echo_filter *self = context;
    uint64_t until_us = echo_now(self) + timeout_us;

    *written = 0;
    self->complaint = NULL;
    /* A damaged echo may be short, and its gap must not be filled from the next one. */
    if (self->damaged || self->count == MOST_OWED_BYTES)
        DW_TRY(absorb(self, until_us));
    if (self->damaged || self->count == MOST_OWED_BYTES)
        return DISPWIRE_OK;
    DW_TRY(self->line.write(self->line.context, bytes, least(size, MOST_OWED_BYTES - self->count),
                            time_until(self, until_us), written));
    for (size_t i = 0; i < *written; i++)
        self->owed[(self->first + self->count++) % MOST_OWED_BYTES] = bytes[i];

    /* With nothing owed from before, the line was free, however fast it is. */
    if (self->count == *written || self->sent_us < echo_now(self))
        self->sent_us = echo_now(self);
    self->sent_us += (uint64_t)*written * LONGEST_BYTE_BITS * 1000000 / self->baud;
    return DISPWIRE_OK;
}

static dispwire_status echo_read(void *context, uint8_t *bytes, size_t capacity,
                                 uint32_t timeout_us, size_t *received)
{
    echo_filter *self = context;
    uint64_t until_us = echo_now(self) + timeout_us;

    *received = 0;
    self->complaint = NULL;
    DW_TRY(absorb(self, until_us));
    if (self->count)
        return DISPWIRE_OK;
    return self->line.read(self->line.context, bytes, capacity, time_until(self, until_us),
                           received);
}

static void echo_sleep(void *context, uint32_t duration_us)
{
    const echo_filter *self = context;

    self->line.sleep(self->line.context, duration_us);
}

static dispwire_status echo_open(void *context, uint32_t baud)
{
    echo_filter *self = context;

    self->baud = baud;
    self->count = 0;
    self->damaged = false;
    self->complaint = NULL;
    return self->line.open ? self->line.open(self->line.context, baud) : DISPWIRE_OK;
}

static dispwire_status echo_set_baud(void *context, uint32_t baud)
{
    echo_filter *self = context;

    self->complaint = NULL;
    DW_TRY(self->line.set_baud(self->line.context, baud));
    self->baud = baud;
    return DISPWIRE_OK;
}

static int echo_descriptor(void *context)
{
    const echo_filter *self = context;

    return self->line.descriptor ? self->line.descriptor(self->line.context) : -1;
}

static const char *echo_error_message(void *context)
{
    const echo_filter *self = context;

    if (self->complaint || !self->line.error_message)
        return self->complaint;
    return self->line.error_message(self->line.context);
}

static void echo_close(void *context)
{
    echo_filter *self = context;

    if (self->line.close)
        self->line.close(self->line.context);
    free(self);
}

dispwire_status dw_echo_filter(dispwire_transport *transport, uint32_t patience_us, dw_error *error)
{
    echo_filter *self = calloc(1, sizeof *self);

    if (!self)
        return dw_out_of_memory(error);
    self->line = *transport;
    self->patience_us = patience_us;
    *transport = (dispwire_transport){
        .size = sizeof *transport,
        .context = self,
        .flags = self->line.flags | DISPWIRE_TRANSPORT_HALF_DUPLEX,
        .write = echo_write,
        .read = echo_read,
        .now = echo_now,
        .sleep = echo_sleep,
        .open = echo_open,
        .set_baud = self->line.set_baud ? echo_set_baud : NULL,
        .descriptor = echo_descriptor,
        .error_message = echo_error_message,
        .close = echo_close,
    };
    return DISPWIRE_OK;
}
