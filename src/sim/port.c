/* The host's end of the simulated line. Waiting on it is what moves the clock. */
#include "sim/machine.h"

static dispwire_status plugged(const dispwire_sim *sim)
{
    return sim->unplugged ? DISPWIRE_ERROR_DISCONNECTED : DISPWIRE_OK;
}

/* Runs to the next thing that happens, if that is before the deadline; else to the deadline. */
static bool step_within(dispwire_sim *sim, uint64_t also_ns, uint64_t deadline_ns)
{
    uint64_t next_ns = dw_sim_next_ns(sim) < also_ns ? dw_sim_next_ns(sim) : also_ns;

    dw_sim_run_until(sim, next_ns < deadline_ns ? next_ns : deadline_ns);
    return next_ns <= deadline_ns;
}

static dispwire_status port_write(void *context, const uint8_t *bytes, size_t size,
                                  uint32_t timeout_us, size_t *written)
{
    dispwire_sim *sim = context;
    uint64_t deadline_ns = sim->now_ns + timeout_us * 1000ULL;

    for (*written = 0; *written < size && !sim->unplugged;) {
        if (sim->to_panel.count <= DW_SIM_RING_BYTES - DW_LONGEST_BURST)
            dw_sim_transmit(sim, DISPWIRE_SENT, bytes[(*written)++]);
        else if (!step_within(sim, UINT64_MAX, deadline_ns))
            break;
    }
    return plugged(sim);
}

static uint64_t next_delivery_ns(const dispwire_sim *sim)
{
    return sim->to_host.count ? sim->to_host.bytes[sim->to_host.first].time_ns : UINT64_MAX;
}

static dispwire_status port_read(void *context, uint8_t *bytes, size_t capacity,
                                 uint32_t timeout_us, size_t *received)
{
    dispwire_sim *sim = context;
    /* Even a glance takes a moment, so that a loop which never waits still sees time pass. */
    uint64_t deadline_ns = sim->now_ns + (timeout_us ? timeout_us * 1000ULL : 1000);

    *received = 0;
    while (!sim->unplugged && next_delivery_ns(sim) > sim->now_ns &&
           step_within(sim, next_delivery_ns(sim), deadline_ns))
        continue;
    DW_TRY(plugged(sim));
    if (sim->starved) {
        sim->starved = false;
        return DISPWIRE_ERROR_NO_MEMORY;
    }
    while (*received < capacity && next_delivery_ns(sim) <= sim->now_ns) {
        dw_sim_byte byte = dw_sim_ring_pop(&sim->to_host);

        bytes[(*received)++] = dw_sim_hear(&byte, sim->host_baud ? sim->host_baud : byte.baud);
    }
    return DISPWIRE_OK;
}

static uint64_t port_now(void *sim)
{
    return dw_sim_now_us(sim);
}

static void port_sleep(void *context, uint32_t duration_us)
{
    dispwire_sim *sim = context;

    dw_sim_run_until(sim, sim->now_ns + duration_us * 1000ULL);
}

static dispwire_status port_set_baud(void *context, uint32_t baud)
{
    dispwire_sim *sim = context;

    /* Bytes carry their speed with them, so those on their way need not be waited for. */
    sim->host_baud = baud;
    return DISPWIRE_OK;
}

static dispwire_status port_open(void *context, uint32_t baud)
{
    dispwire_sim *sim = context;

    sim->unplugged = sim->now_ns < sim->unplugged_until_ns;
    DW_TRY(plugged(sim));
    while (next_delivery_ns(sim) <= sim->now_ns)
        (void)dw_sim_ring_pop(&sim->to_host);
    return port_set_baud(sim, baud);
}

static const char *port_error_message(void *context)
{
    const dispwire_sim *sim = context;

    return sim->unplugged ? "the simulated adapter was unplugged"
                          : "the simulator ran out of memory";
}

void dw_sim_out_of_memory(dispwire_sim *sim)
{
    sim->starved = true;
}

dispwire_transport dw_sim_make_transport(dispwire_sim *sim)
{
    return (dispwire_transport){
        .size = sizeof(dispwire_transport),
        .context = sim,
        .write = port_write,
        .read = port_read,
        .now = port_now,
        .sleep = port_sleep,
        .open = port_open,
        .set_baud = port_set_baud,
        .error_message = port_error_message,
    };
}

int64_t dispwire_sim_get_next_activity(const dispwire_sim *sim)
{
    uint64_t next_ns;

    if (!sim || !sim->built)
        return -1;
    next_ns = dw_sim_next_ns(sim);
    if (next_delivery_ns(sim) < next_ns)
        next_ns = next_delivery_ns(sim);
    if (next_ns == UINT64_MAX)
        return -1;
    return next_ns > sim->now_ns ? (int64_t)(next_ns - sim->now_ns + 999) / 1000 : 0;
}
