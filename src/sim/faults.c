/* Faults that strike by chance. The same seed and the same traffic give the same faults. */
#include "sim/machine.h"

#include <stdio.h>

enum {
    RAREST = 100000000,
    DEFAULT_DELAY_MS = 800, /* past the library's default timeout */
    BYTE_FAULTS = DW_FAULT_LATE + 1,
};

dw_faults dw_faults_read(dw_spec *spec)
{
    static const char *const names[DW_FAULT_COUNT] = {"drop",   "flip",       "double",   "late",
                                                      "noise",  "lose_reply", "overflow", "slow",
                                                      "reboot", "disconnect"};
    int damage = dw_spec_int(spec, "damage", 0, RAREST, 0);
    dw_faults faults = {.random = (uint64_t)dw_spec_int(spec, "seed", 0, INT32_MAX, 1)};

    for (int i = 0; i < DW_FAULT_COUNT; i++)
        faults.one_in[i] = (uint32_t)dw_spec_int(spec, names[i], 0, RAREST,
                                                 i < BYTE_FAULTS ? damage * BYTE_FAULTS : 0);
    faults.directions = (unsigned)dw_spec_choice(spec, "direction", "to_panel=1 to_host both", 3);
    faults.delay_ms = dw_spec_int(spec, "delay", 1, 600000, DEFAULT_DELAY_MS);
    faults.boot_ms = dw_spec_int(spec, "boot", 0, 600000, 0);
    return faults;
}

dispwire_status dispwire_sim_set_faults(dispwire_sim *sim, const char *faults)
{
    char text[DW_SPEC_MAX_BYTES + 1];
    dw_faults wanted;
    dw_spec spec;

    if (!sim || !sim->built)
        return DISPWIRE_ERROR_ARGUMENT;
    (void)snprintf(text, sizeof text, faults && *faults ? "sim,%s" : "sim", faults);
    DW_TRY(dw_spec_parse(&spec, text, &sim->error));
    wanted = dw_faults_read(&spec);
    DW_TRY(dw_spec_finish(&spec));
    sim->faults = wanted;
    return DISPWIRE_OK;
}

/* SplitMix64. */
static uint32_t roll(dispwire_sim *sim)
{
    uint64_t mixed = sim->faults.random += 0x9E3779B97F4A7C15U;

    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
    return (uint32_t)((mixed ^ mixed >> 31) >> 32);
}

bool dw_sim_strikes(dispwire_sim *sim, dw_fault fault)
{
    bool strikes = sim->faults.one_in[fault] && roll(sim) % sim->faults.one_in[fault] == 0;

    sim->report.faults += strikes;
    return strikes;
}

void dw_sim_transmit(dispwire_sim *sim, dispwire_direction direction, uint8_t byte)
{
    uint64_t delay_ns = 0;

    if (sim->faults.directions >> direction & 1) {
        if (dw_sim_strikes(sim, DW_FAULT_NOISE))
            for (uint32_t count = 1 + roll(sim) % (DW_LONGEST_BURST - 2); count; count--)
                dw_sim_put_on_line(sim, direction, (uint8_t)roll(sim), 0);
        if (dw_sim_strikes(sim, DW_FAULT_DROP))
            return;
        if (dw_sim_strikes(sim, DW_FAULT_FLIP))
            byte ^= (uint8_t)(1U << roll(sim) % 8);
        if (dw_sim_strikes(sim, DW_FAULT_DOUBLE))
            dw_sim_put_on_line(sim, direction, byte, 0);
        if (dw_sim_strikes(sim, DW_FAULT_LATE))
            delay_ns = sim->faults.delay_ms * 1000000ULL;
    }
    dw_sim_put_on_line(sim, direction, byte, delay_ns);
}
