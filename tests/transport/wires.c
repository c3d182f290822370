#include "wires.h"

#include "base/error.h"

enum {
    STEP_US = 250
};

static const dispwire_transport *end_of(const wires *self, size_t index)
{
    return index < MOST_PANELS && self->panels[index]
               ? dispwire_sim_get_transport(self->panels[index])
               : NULL;
}

static uint64_t wires_now(void *context)
{
    return dispwire_sim_get_report(((wires *)context)->panels[0])->now_us;
}

static void wires_sleep(void *context, uint32_t duration_us)
{
    const dispwire_transport *end;

    for (size_t i = 0; (end = end_of(context, i)); i++)
        end->sleep(end->context, duration_us);
}

static void echo(wires *self, uint8_t byte)
{
    echo_fault fault = self->fault && self->fault_after-- == 0 ? self->fault : ECHO_SOUND;
    const uint8_t heard[] = {fault == ECHO_FLIPPED ? byte ^ 0x10 : byte, byte};
    size_t size = fault == ECHO_DOUBLED ? 2 : 1;

    if (fault)
        self->fault = ECHO_SOUND;
    if (fault != ECHO_LOST)
        assert_int_equal(dispwire_sim_inject(self->panels[0], DISPWIRE_RECEIVED, heard, size),
                         DISPWIRE_OK);
}

static dispwire_status wires_write(void *context, const uint8_t *bytes, size_t size,
                                   uint32_t timeout_us, size_t *written)
{
    wires *self = context;
    const dispwire_transport *end;

    for (size_t i = 0; (end = end_of(self, i)); i++) {
        DW_TRY(end->write(end->context, bytes, size, timeout_us, written));
        assert_int_equal(*written, size);
    }
    for (size_t i = 0; self->echoes && i < size; i++)
        echo(self, bytes[i]);
    return DISPWIRE_OK;
}

static dispwire_status wires_read(void *context, uint8_t *bytes, size_t capacity,
                                  uint32_t timeout_us, size_t *received)
{
    uint64_t until_us = wires_now(context) + timeout_us;
    const dispwire_transport *end = end_of(context, 0);

    if (!end_of(context, 1))
        return end->read(end->context, bytes, capacity, timeout_us, received);
    for (*received = 0;; wires_sleep(context, STEP_US)) {
        for (size_t i = 0; (end = end_of(context, i)); i++) {
            size_t count;

            DW_TRY(end->read(end->context, bytes + *received, capacity - *received, 0, &count));
            *received += count;
        }
        if (*received || wires_now(context) >= until_us)
            return DISPWIRE_OK;
    }
}

static dispwire_status wires_connect(void *context, uint32_t baud)
{
    const dispwire_transport *end;

    for (size_t i = 0; (end = end_of(context, i)); i++)
        DW_TRY(end->open(end->context, baud));
    ((wires *)context)->opened++;
    return DISPWIRE_OK;
}

static void wires_close(void *context)
{
    ((wires *)context)->closed++;
}

dispwire_status wires_open(wires *self, const char *spec, dispwire_display *other,
                           dispwire_display **lcd)
{
    const dispwire_transport line = {.size = sizeof line,
                                     .context = self,
                                     .write = wires_write,
                                     .read = wires_read,
                                     .now = wires_now,
                                     .sleep = wires_sleep,
                                     .open = wires_connect,
                                     .close = wires_close};
    const dispwire_open_options options = {
        .size = sizeof options, .transport = other ? NULL : &line, .share_line = other};

    return dispwire_open_with(spec, &options, lcd);
}

void wires_free(wires *self)
{
    for (size_t i = 0; i < MOST_PANELS; i++)
        dispwire_sim_free(self->panels[i]);
}
