/* Virtual time: bytes cross the line, wait in the input buffer and are taken by the firmware. */
#include "sim/machine.h"

#include <string.h>

static uint64_t timed_ns(const dispwire_sim *sim, uint32_t duration_us)
{
    return sim->timed ? duration_us * 1000ULL : 0;
}

/* While a panel boots it hears nothing, and what it has to say waits. */
void dw_sim_power_on(dispwire_sim *sim, bool first)
{
    sim->buffer.count = 0;
    sim->busy_until_ns = sim->deaf_until_ns = sim->now_ns + sim->faults.boot_ms * 1000000ULL;
    sim->deaf_from_ns = sim->now_ns;
    sim->deafness_blamed = sim->answering = false;
    sim->timer_ns = UINT64_MAX;
    sim->firmware->power_on(sim, first);
    if (sim->faults.boot_ms)
        sim->deaf_from_ns = sim->now_ns;
}

dispwire_status dispwire_sim_reboot(dispwire_sim *sim)
{
    if (!sim || !sim->built)
        return DISPWIRE_ERROR_ARGUMENT;
    dw_sim_power_on(sim, false);
    return DISPWIRE_OK;
}

static bool is_held_back(const dispwire_sim *sim)
{
    return sim->transport.flags & DISPWIRE_TRANSPORT_FLOW_CONTROL &&
           sim->buffer.count >= sim->hardware.input_bytes;
}

static uint64_t next_arrival_ns(const dispwire_sim *sim)
{
    const dw_sim_byte *next = &sim->to_panel.bytes[sim->to_panel.first];

    if (!sim->to_panel.count || is_held_back(sim))
        return UINT64_MAX;
    return dw_sim_later(next->time_ns, sim->to_panel_free_ns) + dw_sim_byte_ns(sim, next->baud);
}

static void arrive(dispwire_sim *sim)
{
    dw_sim_byte byte = dw_sim_ring_pop(&sim->to_panel);
    uint64_t duration_ns = dw_sim_byte_ns(sim, byte.baud);
    bool lost = sim->buffer.count >= sim->hardware.input_bytes;

    sim->to_panel_free_ns = sim->now_ns;
    sim->line_busy_ns += duration_ns;
    sim->report.bytes_received++;
    if (sim->now_ns >= sim->deaf_from_ns && sim->now_ns < sim->deaf_until_ns) {
        if (sim->deafness_blamed)
            dw_sim_violation(sim, "byte %02X came while the panel takes no input", byte.value);
        return;
    }
    if (dw_sim_strikes(sim, DW_FAULT_DISCONNECT))
        dispwire_sim_disconnect(sim, sim->faults.delay_ms);
    if (dw_sim_strikes(sim, DW_FAULT_REBOOT)) {
        dispwire_sim_reboot(sim);
        return;
    }
    if (dw_sim_strikes(sim, DW_FAULT_OVERFLOW))
        lost = true;
    else if (lost)
        dw_sim_violation(sim, "the input buffer of %lu bytes overflowed",
                         (unsigned long)sim->hardware.input_bytes);
    else
        dw_sim_ring_push(&sim->buffer,
                         (dw_sim_byte){.value = dw_sim_hear(&byte, sim->hardware.baud)});
    if (sim->firmware->arrived)
        sim->firmware->arrived(sim, lost);
}

static void receive(dispwire_sim *sim)
{
    if (is_held_back(sim))
        sim->to_panel_free_ns = sim->now_ns;
    sim->firmware->receive(sim, dw_sim_ring_pop(&sim->buffer).value);
}

static void take_input(dispwire_sim *sim)
{
    dw_sim_input input = sim->inputs[0];

    memmove(sim->inputs, sim->inputs + 1, --sim->input_count * sizeof input);
    if (input.is_key)
        sim->firmware->key(sim, input.down, input.x);
    else
        sim->firmware->touch(sim, input.down, input.x, input.y);
}

static void fire_timer(dispwire_sim *sim)
{
    sim->timer_ns = UINT64_MAX;
    sim->firmware->timer(sim);
}

typedef struct step {
    uint64_t time_ns;
    void (*run)(dispwire_sim *sim);
} step;

static step sooner(step a, step b)
{
    return b.time_ns < a.time_ns ? b : a;
}

/* Of steps at the same time, the one listed first. */
static step next_step(const dispwire_sim *sim)
{
    step soonest = {sim->buffer.count ? dw_sim_later(sim->busy_until_ns, sim->now_ns) : UINT64_MAX,
                    receive};

    soonest = sooner(soonest, (step){next_arrival_ns(sim), arrive});
    if (sim->input_count)
        soonest = sooner(soonest, (step){sim->inputs[0].time_ns, take_input});
    return sooner(soonest, (step){sim->timer_ns, fire_timer});
}

uint64_t dw_sim_next_ns(const dispwire_sim *sim)
{
    return next_step(sim).time_ns;
}

void dw_sim_run_until(dispwire_sim *sim, uint64_t time_ns)
{
    for (step next = next_step(sim); next.time_ns <= time_ns; next = next_step(sim)) {
        sim->now_ns = dw_sim_later(sim->now_ns, next.time_ns);
        sim->answering = sim->muted = false;
        next.run(sim);
    }
    sim->now_ns = dw_sim_later(sim->now_ns, time_ns);
}

uint64_t dw_sim_now_us(const dispwire_sim *sim)
{
    return sim->now_ns / 1000;
}

uint64_t dw_sim_end_us(const dispwire_sim *sim, uint32_t duration_us)
{
    return (sim->now_ns + timed_ns(sim, duration_us)) / 1000;
}

void dw_sim_work(dispwire_sim *sim, uint32_t duration_us)
{
    sim->busy_until_ns = dw_sim_later(sim->busy_until_ns, sim->now_ns) + timed_ns(sim, duration_us);
    if (dw_sim_strikes(sim, DW_FAULT_SLOW))
        sim->busy_until_ns += sim->faults.delay_ms * 1000000ULL;
}

void dw_sim_send_byte(dispwire_sim *sim, uint8_t byte)
{
    if (!sim->answering)
        sim->muted = dw_sim_strikes(sim, DW_FAULT_LOSE_REPLY);
    sim->answering = true;
    if (!sim->muted)
        dw_sim_transmit(sim, DISPWIRE_RECEIVED, byte);
}

void dw_sim_send(dispwire_sim *sim, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        dw_sim_send_byte(sim, bytes[i]);
}

void dw_sim_go_deaf(dispwire_sim *sim, uint32_t duration_us, bool blame)
{
    sim->deaf_from_ns = dw_sim_later(sim->now_ns, sim->busy_until_ns);
    sim->deaf_until_ns = sim->deaf_from_ns + timed_ns(sim, duration_us);
    sim->deafness_blamed = blame;
}

void dw_sim_set_timer(dispwire_sim *sim, uint32_t delay_us)
{
    sim->timer_ns = delay_us ? sim->now_ns + delay_us * 1000ULL : UINT64_MAX;
}

void dw_sim_set_baud(dispwire_sim *sim, uint32_t baud)
{
    sim->hardware.baud = baud;
}

size_t dw_sim_input_level(const dispwire_sim *sim)
{
    return sim->buffer.count;
}
