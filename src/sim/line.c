/* The wire between host and panel: its speed, and what a test does to it. */
#include "sim/machine.h"

uint64_t dw_sim_byte_ns(const dispwire_sim *sim, uint32_t baud)
{
    return sim->timed ? 10000000000ULL / baud : 0;
}

uint8_t dw_sim_hear(const dw_sim_byte *byte, uint32_t baud)
{
    uint32_t difference = byte->baud > baud ? byte->baud - baud : baud - byte->baud;

    /* A UART bears about 3%. */
    return difference <= baud / 32 ? byte->value : (uint8_t)(0x80 | (byte->value * 37 & 0x70));
}

void dw_sim_put_on_line(dispwire_sim *sim, dispwire_direction direction, uint8_t byte,
                        uint64_t delay_ns)
{
    if (direction == DISPWIRE_SENT) {
        dw_sim_ring_push(&sim->to_panel, (dw_sim_byte){sim->now_ns + sim->latency_ns + delay_ns,
                                                       dw_sim_host_baud(sim), byte});
        return;
    }
    /* A late byte holds up those behind it, but its delay does not add to theirs. */
    sim->to_host_free_ns = dw_sim_later(sim->to_host_free_ns,
                                        dw_sim_later(sim->now_ns, sim->busy_until_ns) + delay_ns) +
                           dw_sim_byte_ns(sim, sim->hardware.baud);
    dw_sim_ring_push(&sim->to_host, (dw_sim_byte){sim->to_host_free_ns + sim->latency_ns,
                                                  sim->hardware.baud, byte});
}

dispwire_status dispwire_sim_inject(dispwire_sim *sim, dispwire_direction direction,
                                    const uint8_t *bytes, size_t size)
{
    if (!sim || !sim->built || (size && !bytes))
        return DISPWIRE_ERROR_ARGUMENT;
    if (size >
        DW_SIM_RING_BYTES - (direction == DISPWIRE_SENT ? sim->to_panel.count : sim->to_host.count))
        return dw_fail(&sim->error, DISPWIRE_ERROR_NO_SPACE, "the line holds %d bytes",
                       DW_SIM_RING_BYTES);
    for (size_t i = 0; i < size; i++)
        dw_sim_put_on_line(sim, direction, bytes[i], 0);
    return DISPWIRE_OK;
}

dispwire_status dispwire_sim_disconnect(dispwire_sim *sim, int duration_ms)
{
    DW_TRY(dw_sim_check_duration(sim, duration_ms));
    sim->unplugged = true;
    sim->unplugged_until_ns = sim->now_ns + duration_ms * 1000000ULL;
    sim->to_panel.count = sim->to_host.count = 0;
    return DISPWIRE_OK;
}
