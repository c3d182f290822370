#include "probe/cable.h"

enum {
    FRAME_BITS = 10,
    STOP_BIT = 9,
};

/* `time` is in the sender's bits. The line idles high. */
static bool level(const uint8_t *sent, size_t size, double time)
{
    size_t bit = (size_t)time;

    return bit >= size * FRAME_BITS ||
           (1U << STOP_BIT | (unsigned)sent[bit / FRAME_BITS] << 1) >> bit % FRAME_BITS & 1;
}

size_t uart_hear(receiver uart, uint32_t baud, uint32_t sent_baud, const uint8_t *sent, size_t size,
                 uint8_t *heard, size_t capacity)
{
    double period = sent_baud / (baud * uart.clock);
    double busy_until = 0;
    size_t count = 0;

    for (size_t bit = 0; bit < size * FRAME_BITS; bit++) {
        double edge = (double)bit;
        unsigned value = 0;

        if (edge < busy_until || level(sent, size, edge) || (bit && !level(sent, size, edge - 1)))
            continue;
        busy_until = edge + period / 2;
        if (level(sent, size, busy_until))
            continue; /* too short for a start bit */
        for (int i = 0; i < 8; i++)
            value |= (unsigned)level(sent, size, edge + (i + 1.5) * period) << i;
        busy_until = edge + (STOP_BIT + 0.5) * period;
        if (level(sent, size, busy_until) || !uart.drops_broken) {
            assert_true(count < capacity);
            heard[count++] = (uint8_t)value;
        }
    }
    return count;
}

static const dispwire_transport *inner(const cable *self)
{
    return dispwire_sim_get_transport(self->sim);
}

static bool speeds_agree(const cable *self)
{
    return !self->panel_baud || self->panel_baud == self->host_baud;
}

static dispwire_status cable_write(void *context, const uint8_t *bytes, size_t size,
                                   uint32_t timeout_us, size_t *written)
{
    const cable *self = context;
    uint8_t heard[64];

    (void)timeout_us;
    *written = size;
    if (speeds_agree(self))
        return dispwire_sim_inject(self->sim, DISPWIRE_SENT, bytes, size);
    size =
        uart_hear(self->uart, self->panel_baud, self->host_baud, bytes, size, heard, sizeof heard);
    return dispwire_sim_inject(self->sim, DISPWIRE_SENT, heard, size);
}

static dispwire_status cable_read(void *context, uint8_t *bytes, size_t capacity,
                                  uint32_t timeout_us, size_t *received)
{
    const cable *self = context;
    dispwire_status status =
        inner(self)->read(inner(self)->context, bytes, capacity, timeout_us, received);

    if (self->mute || !speeds_agree(self))
        *received = 0;
    return status;
}

static uint64_t cable_now(void *context)
{
    return dispwire_sim_get_report(((cable *)context)->sim)->now_us;
}

static dispwire_status cable_set_baud(void *context, uint32_t baud)
{
    ((cable *)context)->host_baud = baud;
    return DISPWIRE_OK;
}

static dispwire_status cable_open(void *context, uint32_t baud)
{
    ((cable *)context)->opened++;
    return cable_set_baud(context, baud);
}

static void cable_close(void *context)
{
    ((cable *)context)->closed++;
}

dispwire_transport cable_transport(cable *self)
{
    return (dispwire_transport){.size = sizeof(dispwire_transport),
                                .context = self,
                                .write = cable_write,
                                .read = cable_read,
                                .now = cable_now,
                                .open = cable_open,
                                .set_baud = cable_set_baud,
                                .close = cable_close};
}
