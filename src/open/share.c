/*
 * The families that have ids finish each exchange within the call that began it, so handles on one
 * thread take turns by themselves. What is left to do here: a SEG-Cx reply does not say who sent
 * it, so input goes only to the handle that wrote last.
 */
#include "open/share.h"

#include <stdlib.h>
#include <string.h>

typedef struct shared_line {
    dispwire_transport line;
    const dw_link *speaker; /* null if none has written, or it has been closed */
    bool connected;
    const char *complaint; /* null if the last failure was the line's */
} shared_line;

typedef struct seat {
    shared_line *shared;
    dw_link *link;
} seat;

static const dispwire_transport *line_of(const void *context)
{
    return &((const seat *)context)->shared->line;
}

/* Each handle has to learn of a disconnection, even if another has mended it by then. */
static dispwire_status conclude(const seat *self, dispwire_status status)
{
    self->shared->complaint = NULL;
    if (status != DISPWIRE_ERROR_DISCONNECTED)
        return status;
    self->shared->connected = false;
    for (dw_link *other = self->link->neighbor; other != self->link; other = other->neighbor)
        other->disconnected = true;
    return status;
}

static dispwire_status seat_write(void *context, const uint8_t *bytes, size_t size,
                                  uint32_t timeout_us, size_t *written)
{
    const seat *self = context;
    const dispwire_transport *line = line_of(self);

    self->shared->speaker = self->link;
    return conclude(self, line->write(line->context, bytes, size, timeout_us, written));
}

static dispwire_status seat_read(void *context, uint8_t *bytes, size_t capacity,
                                 uint32_t timeout_us, size_t *received)
{
    const seat *self = context;
    const dispwire_transport *line = line_of(self);
    dispwire_status status = line->read(line->context, bytes, capacity, timeout_us, received);

    if (self->shared->speaker != self->link)
        *received = 0;
    return conclude(self, status);
}

static uint64_t seat_now(void *context)
{
    return line_of(context)->now(line_of(context)->context);
}

static void seat_sleep(void *context, uint32_t duration_us)
{
    line_of(context)->sleep(line_of(context)->context, duration_us);
}

static dispwire_status seat_open(void *context, uint32_t baud)
{
    const seat *self = context;
    const dispwire_transport *line = line_of(self);

    if (!self->shared->connected && line->open)
        DW_TRY(conclude(self, line->open(line->context, baud)));
    self->shared->connected = true;
    return DISPWIRE_OK;
}

static dispwire_status seat_set_baud(void *context, uint32_t baud)
{
    const seat *self = context;
    const dispwire_transport *line = line_of(self);

    if (self->link->neighbor == self->link || baud == self->link->baud)
        return conclude(self, line->set_baud(line->context, baud));
    self->shared->complaint = "the speed of a shared line cannot change; close the other handles";
    return DISPWIRE_ERROR_UNSUPPORTED;
}

static int seat_descriptor(void *context)
{
    const dispwire_transport *line = line_of(context);

    return line->descriptor ? line->descriptor(line->context) : -1;
}

static const char *seat_error_message(void *context)
{
    const shared_line *shared = ((const seat *)context)->shared;

    if (shared->complaint || !shared->line.error_message)
        return shared->complaint;
    return shared->line.error_message(shared->line.context);
}

static void seat_close(void *context)
{
    seat *self = context;
    shared_line *shared = self->shared;
    dw_link *before = self->link;

    while (before->neighbor != self->link)
        before = before->neighbor;
    before->neighbor = self->link->neighbor;
    if (shared->speaker == self->link)
        shared->speaker = NULL;
    if (before == self->link) {
        if (shared->line.close)
            shared->line.close(shared->line.context);
        free(shared);
    }
    free(self);
}

/* Enters `link` in the ring behind `before`, which may be itself. */
static bool take_seat(shared_line *shared, dw_link *link, dw_link *before)
{
    seat *self = malloc(sizeof *self);

    if (!self)
        return false;
    *self = (seat){shared, link};
    link->neighbor = before->neighbor;
    before->neighbor = link;
    link->transport = (dispwire_transport){
        .size = sizeof link->transport,
        .context = self,
        .flags = shared->line.flags,
        .write = seat_write,
        .read = seat_read,
        .now = seat_now,
        .sleep = seat_sleep,
        .open = seat_open,
        .set_baud = shared->line.set_baud ? seat_set_baud : NULL,
        .descriptor = seat_descriptor,
        .error_message = seat_error_message,
        .close = seat_close,
    };
    return true;
}

/* Null if memory ran out. */
static shared_line *make_shared(dw_link *link)
{
    if (link->neighbor)
        return ((const seat *)link->transport.context)->shared;

    shared_line *shared = malloc(sizeof *shared);

    if (!shared)
        return NULL;
    *shared = (shared_line){link->transport, link, !link->disconnected, NULL};
    if (take_seat(shared, link, link))
        return shared;
    free(shared);
    return NULL;
}

static dispwire_status check_id(dispwire_display *display, const dw_link *first)
{
    int id = display->family->bus_id(display);
    const dw_link *link = first;

    do {
        const dispwire_display *other = link->owner;

        if (other->opened && other->family->bus_id(other) == id)
            return dw_fail(&display->error, DISPWIRE_ERROR_BUSY,
                           "panel %d on %s has a handle already; give this one another id=", id,
                           link->target);
        link = link->neighbor;
    } while (link && link != first);
    return DISPWIRE_OK;
}

dispwire_status dw_share_line(dispwire_display *display, dispwire_display *other, dw_spec *spec)
{
    dw_link *link = &other->link;
    dw_error *error = &display->error;

    if (!display->family->bus_id)
        return dw_fail(error, DISPWIRE_ERROR_UNSUPPORTED,
                       "%s panels have no id, so each needs a line of its own",
                       display->family->name);
    if (display->family != other->family || strcmp(spec->target, link->target) != 0 ||
        (dw_spec_text(spec, "baud", NULL) && display->link.baud != link->baud))
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "a shared line has one family, target and speed; expected %s:%s,baud=%lu",
                       link->family, link->target, (unsigned long)link->baud);
    DW_TRY(check_id(display, link));
    display->link.baud = link->baud;

    shared_line *shared = make_shared(link);

    return shared && take_seat(shared, &display->link, link) ? DISPWIRE_OK
                                                             : dw_out_of_memory(error);
}
