/* The search for a panel. It goes round the drivers, whose remedies for silence are not harmless.
 */
#include <dispwire/probe.h>

#include "base/sized.h"
#include "base/util.h"
#include "inspect/scope.h"
#include "transport/kind.h"
#include <stdio.h>
#include <string.h>

enum {
    HEARD_BYTES = 128,
    LONGEST_ANSWER_BYTES = 20,
    WRITE_US = 1000000,
    REPEAT_GAP_US = 1000,
};

typedef struct search {
    dispwire_probe_options options;
    dispwire_transport line;
    dw_spec spec;
    dw_scope scope;
    dw_error error;

    bool counting; /* a dry run, for `total` */
    size_t done, total;
    uint32_t baud;
    uint8_t heard[HEARD_BYTES];
    size_t heard_size;
    bool heard_anything, found;
    dw_guess panel;
} search;

static dispwire_status check(search *self, dispwire_status status)
{
    const dispwire_transport *line = &self->line;

    if (status == DISPWIRE_OK)
        return status;

    const char *message = line->error_message ? line->error_message(line->context) : NULL;

    return dw_fail(&self->error, status, "%s",
                   message && *message ? message : "the transport failed");
}

static void trace(const search *self, dispwire_direction direction, const uint8_t *bytes,
                  size_t size)
{
    if (self->options.trace && size)
        self->options.trace(self->options.context, direction, bytes, size);
}

/* Ten bits a byte. */
static uint32_t line_time_us(const search *self, size_t bytes)
{
    return (uint32_t)(bytes * 10000000U / self->baud);
}

/* Adds to `heard`, which keeps the latest bytes. */
static dispwire_status listen_for(search *self, uint32_t duration_us)
{
    const dispwire_transport *line = &self->line;
    uint64_t now_us = line->now(line->context);

    for (uint64_t end_us = now_us + duration_us; now_us < end_us;) {
        size_t size = 0;

        if (self->heard_size == HEARD_BYTES) {
            self->heard_size = HEARD_BYTES / 2;
            memcpy(self->heard, self->heard + HEARD_BYTES / 2, HEARD_BYTES / 2);
        }
        DW_TRY(check(self, line->read(line->context, self->heard + self->heard_size,
                                      HEARD_BYTES - self->heard_size, (uint32_t)(end_us - now_us),
                                      &size)));
        trace(self, DISPWIRE_RECEIVED, self->heard + self->heard_size, size);
        self->heard_size += size;
        self->heard_anything |= size > 0;
        now_us = line->now(line->context);
    }
    return DISPWIRE_OK;
}

/* Sends the query, and listens until `wait_us` after it has left. */
static dispwire_status ask(search *self, const dw_guess *guess, uint32_t wait_us)
{
    const dispwire_transport *line = &self->line;
    uint8_t wire[DW_LONGEST_QUERY_BYTES];
    size_t size = guess->prober->query(guess, wire);
    uint64_t end_us = line->now(line->context) + WRITE_US;

    for (size_t sent = 0, written = 0; sent < size; sent += written) {
        if (line->now(line->context) >= end_us)
            return dw_fail(&self->error, DISPWIRE_ERROR_TIMEOUT,
                           "%s has stopped sending; check the CTS wire", self->spec.target);
        DW_TRY(
            check(self, line->write(line->context, wire + sent, size - sent, WRITE_US, &written)));
        trace(self, DISPWIRE_SENT, wire + sent, written);
    }
    return listen_for(self, line_time_us(self, size) + wait_us);
}

static bool is_answered(const search *self, dw_guess *guess)
{
    for (size_t at = 0; at < self->heard_size; at++)
        if (guess->prober->answers(guess, self->heard + at, self->heard_size - at, at == 0))
            return true;
    return false;
}

static uint32_t patience_us(const search *self)
{
    return (uint32_t)self->scope.timeout_ms * 1000 + line_time_us(self, LONGEST_ANSWER_BYTES);
}

/* One answer may be noise, a refusal, or late for an earlier guess. */
static dispwire_status ask_twice(search *self, dw_guess guess)
{
    for (int i = 0; i < 2; i++) {
        self->heard_size = 0;
        DW_TRY(ask(self, &guess, patience_us(self)));
        if (!is_answered(self, &guess))
            return DISPWIRE_OK;
    }
    self->found = true;
    self->panel = guess;
    return DISPWIRE_OK;
}

/*
 * A panel that took earlier queries for the start of a frame waits for its end. The factory id's
 * query, repeated, leads a panel of any id there; with some other ids it would go round for ever.
 */
static dispwire_status run_out(search *self, dw_guess guess)
{
    guess.id = guess.prober->factory_id;
    self->heard_size = 0;
    for (unsigned i = 0; i < guess.prober->run_out && !is_answered(self, &guess); i++)
        DW_TRY(ask(self, &guess, REPEAT_GAP_US));
    return listen_for(self, patience_us(self));
}

static void write_options(const dw_guess *guess, dw_error *text)
{
    const dw_prober *prober = guess->prober;

    dw_error_append(text, ",baud=%lu", (unsigned long)guess->baud);
    if (prober->highest_id)
        dw_error_append(text, ",id=%d", guess->id);
    if (prober->has_crc)
        dw_error_append(text, ",crc=%s", guess->crc ? "on" : "off");
    if (guess->header != prober->headers[0] && prober->headers[0])
        dw_error_append(text, ",header=%04x", (unsigned)guess->header);
    if (guess->model)
        dw_error_append(text, ",model=%s", guess->model);
}

static dispwire_status announce(search *self, const dw_guess *guess, size_t done)
{
    dw_error text;

    dw_error_set(&text, "%s", guess->prober->name);
    write_options(guess, &text);
    if (self->options.progress &&
        self->options.progress(self->options.context, text.message, done, self->total))
        return dw_fail(&self->error, DISPWIRE_ERROR_CANCELLED, "the search was cancelled");
    return DISPWIRE_OK;
}

static dispwire_status take_step(search *self, dw_guess guess,
                                 dispwire_status (*step)(search *, dw_guess))
{
    const dispwire_transport *line = &self->line;
    size_t done = self->done++;

    if (self->counting || self->found)
        return DISPWIRE_OK;
    DW_TRY(announce(self, &guess, done));
    if (line->set_baud && guess.baud != self->baud) {
        dispwire_status status = line->set_baud(line->context, guess.baud);

        self->baud = 0;
        if (status == DISPWIRE_ERROR_UNSUPPORTED)
            return DISPWIRE_OK; /* the port lacks this speed */
        DW_TRY(check(self, status));
    }
    self->baud = guess.baud;
    return step(self, guess);
}

/* Tries both CRC settings, where that is open. */
static dispwire_status try_guess(search *self, dw_guess guess)
{
    const dw_prober *prober = guess.prober;
    int settings = prober->has_crc && self->scope.crc == DW_SCOPE_OPEN ? 2 : 1;

    if (prober->highest_id && (guess.id < prober->lowest_id || guess.id > prober->highest_id))
        return DISPWIRE_OK;
    for (int i = 0; i < settings; i++, guess.crc = true)
        if (!dw_scope_endangered(&self->scope, &guess))
            DW_TRY(take_step(self, guess, ask_twice));
    return DISPWIRE_OK;
}

static dispwire_status try_other_speeds(search *self, dw_guess guess,
                                        dispwire_status (*attempt)(search *, dw_guess))
{
    if (self->scope.baud != DW_SCOPE_OPEN || !self->line.set_baud)
        return DISPWIRE_OK;
    for (const uint32_t *baud = guess.prober->bauds + 1; *baud; baud++) {
        guess.baud = *baud;
        DW_TRY(attempt(self, guess));
    }
    return DISPWIRE_OK;
}

static dispwire_status try_other_settings(search *self, dw_guess guess)
{
    return try_other_speeds(self, guess, try_guess);
}

/* The panel may have been starting when the port was opened. */
static dispwire_status try_again(search *self, dw_guess guess)
{
    DW_TRY(try_guess(self, guess));
    guess.header = guess.prober->headers[1];
    return guess.header && self->scope.header == DW_SCOPE_OPEN ? try_guess(self, guess)
                                                               : DISPWIRE_OK;
}

static dispwire_status try_after_run_out(search *self, dw_guess guess)
{
    DW_TRY(take_step(self, guess, run_out));
    return try_guess(self, guess);
}

static dispwire_status insist(search *self, dw_guess first)
{
    dw_guess guess = first;

    if (!first.prober->run_out)
        return DISPWIRE_OK;
    DW_TRY(try_after_run_out(self, first));
    while (guess.id < self->scope.last_id) {
        guess.id++;
        DW_TRY(try_guess(self, guess));
    }
    return try_other_speeds(self, first, try_after_run_out);
}

/* The many bytes of the last round reach only a panel that has ignored all the others. */
static dispwire_status run_rounds(search *self)
{
    static dispwire_status (*const rounds[])(search *, dw_guess) = {try_guess, try_other_settings,
                                                                    try_again, insist};

    self->done = 0;
    for (size_t round = 0; round < DW_COUNT(rounds); round++)
        for (size_t i = 0; i < self->scope.count; i++)
            DW_TRY(rounds[round](self, dw_scope_first_guess(&self->scope, self->scope.probers[i])));
    self->total = self->done;
    return DISPWIRE_OK;
}

/* A range of ids may have gaps, but a single value that cannot be tried is an error. */
static dispwire_status check_harmless(search *self)
{
    const dw_scope *scope = &self->scope;

    for (size_t i = 0; i < scope->count; i++) {
        dw_guess guess = dw_scope_first_guess(scope, scope->probers[i]);
        const dw_prober *other = dw_scope_endangered(scope, &guess);

        if (other && (!guess.prober->highest_id || scope->first_id == scope->last_id))
            return dw_fail(&self->error, DISPWIRE_ERROR_ARGUMENT,
                           "the %s query would hold the byte %02X, which begins a command on %s; "
                           "add family= if you are sure of the family",
                           guess.prober->name, other->introducer, other->name);
    }
    return DISPWIRE_OK;
}

static dispwire_status prepare(search *self, const char *port)
{
    const dispwire_transport *line = &self->line;
    char text[DW_SPEC_MAX_BYTES + 1];

    (void)snprintf(text, sizeof text, ":%s", port ? port : "");
    DW_TRY(dw_spec_parse(&self->spec, text, &self->error));
    if (!*self->spec.target)
        return dw_fail(&self->error, DISPWIRE_ERROR_ARGUMENT,
                       "no port is named; expected PORT[,option=value...], as in /dev/ttyUSB0");
    dw_scope_read(&self->scope, &self->spec);
    if (!self->options.transport)
        DW_TRY(dw_transport_create(&self->spec, &self->line));
    DW_TRY(dw_spec_finish(&self->spec));
    if (!self->scope.count)
        return dw_fail(&self->error, DISPWIRE_ERROR_UNSUPPORTED, "this build has no families");
    if (line->flags & DISPWIRE_TRANSPORT_WRITE_ONLY)
        return dw_fail(&self->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "a panel cannot answer over %s, so it cannot be probed", self->spec.target);
    if (!line->write || !line->read || !line->now)
        return dw_fail(&self->error, DISPWIRE_ERROR_ARGUMENT,
                       "a transport needs write, read and now");
    return check_harmless(self);
}

static dispwire_status find(search *self, const char *port)
{
    const dispwire_transport *line = &self->line;

    DW_TRY(prepare(self, port));
    self->counting = true;
    DW_TRY(run_rounds(self));
    self->counting = false;
    if (line->open) {
        self->baud = dw_scope_first_guess(&self->scope, self->scope.probers[0]).baud;
        DW_TRY(check(self, line->open(line->context, self->baud)));
    }
    DW_TRY(run_rounds(self));
    if (self->found)
        return DISPWIRE_OK;
    return dw_fail(&self->error, DISPWIRE_ERROR_TIMEOUT, "no panel answered on %s%s; check %s",
                   self->spec.target, self->heard_anything ? ", though some bytes came" : "",
                   "power and wiring, or widen the search with id=, header=, baud= or timeout=");
}

static dispwire_status write_result(search *self, char *text, size_t capacity)
{
    const dw_spec *spec = &self->spec;
    dw_error found = {""};
    size_t size;

    write_options(&self->panel, &found);
    size = (size_t)snprintf(text, capacity, "%s:%s%s", self->panel.prober->name, spec->target,
                            found.message);
    for (size_t i = 0; i < spec->given_count && size < capacity; i++)
        if (!dw_scope_owns(spec->given[i].name))
            size += (size_t)snprintf(text + size, capacity - size, ",%s=%s", spec->given[i].name,
                                     spec->given[i].value);
    if (size >= capacity)
        return dw_fail(&self->error, DISPWIRE_ERROR_NO_SPACE, "the result does not fit");
    return DISPWIRE_OK;
}

static dispwire_status take_options(search *self, const dispwire_probe_options *options)
{
    if (!options)
        return DISPWIRE_OK;
    if (!dw_sized_read(&self->options, options) ||
        (self->options.transport && !dw_sized_read(&self->line, self->options.transport)))
        return dw_fail(&self->error, DISPWIRE_ERROR_ARGUMENT,
                       "the size member of the options, or of their transport, is not set");
    return DISPWIRE_OK;
}

dispwire_status dispwire_probe(const char *port, const dispwire_probe_options *options, char *text,
                               size_t capacity)
{
    search self = {0};
    dispwire_status status = take_options(&self, options);

    if (status == DISPWIRE_OK)
        status = text && capacity ? find(&self, port) : DISPWIRE_ERROR_ARGUMENT;
    if (status == DISPWIRE_OK)
        status = write_result(&self, text, capacity);
    if (status != DISPWIRE_OK && text)
        (void)snprintf(text, capacity, "%s", self.error.message);
    if (self.line.close)
        self.line.close(self.line.context);
    return status;
}
