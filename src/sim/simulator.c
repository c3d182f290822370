/* A simulator's life, and what a test or a user does to it. */
#include "sim/machine.h"

#include <stdlib.h>

enum {
    DEFAULT_LATENCY_MS = 2
};

dispwire_sim *dw_sim_allocate(dw_folder_fn read_folder)
{
    dispwire_sim *sim = calloc(1, sizeof *sim);

    if (sim) {
        sim->read_folder = read_folder;
        sim->timer_ns = UINT64_MAX;
        sim->transport = dw_sim_make_transport(sim);
    }
    return sim;
}

dispwire_status dw_sim_build(dispwire_sim *sim, const dw_sim_firmware *firmware, dw_spec *spec)
{
    dw_sim_hardware *hardware = &sim->hardware;
    int latency_ms = dw_spec_int(spec, "latency", 0, 1000, DEFAULT_LATENCY_MS);

    sim->state = calloc(1, firmware->state_size);
    if (!sim->state)
        return dw_out_of_memory(&sim->error);
    sim->firmware = firmware;
    sim->timed = dw_spec_switch(spec, "timing", true);
    sim->latency_ns = sim->timed ? latency_ms * 1000000ULL / 2 : 0;
    hardware->baud = (uint32_t)dw_spec_int(spec, "baud", 300, 4000000, (int)firmware->factory_baud);
    DW_TRY(firmware->build(sim, spec, hardware));
    if (hardware->has_flow_control && dw_spec_choice(spec, "flow", "none rtscts", 0))
        sim->transport.flags |= DISPWIRE_TRANSPORT_FLOW_CONTROL;
    sim->faults = dw_faults_read(spec);
    DW_TRY(spec->status);

    sim->pixels = calloc((size_t)hardware->width * (size_t)hardware->height, sizeof *sim->pixels);
    if (!sim->pixels)
        return dw_out_of_memory(&sim->error);
    sim->built = true;
    dw_sim_power_on(sim, true);
    return DISPWIRE_OK;
}

void dispwire_sim_free(dispwire_sim *sim)
{
    if (!sim)
        return;
    if (sim->firmware && sim->firmware->destroy)
        sim->firmware->destroy(sim);
    while (sim->flash)
        dw_sim_remove(sim, *dw_sim_next_item(sim, NULL));
    free(sim->state);
    free(sim->pixels);
    free(sim);
}

void *dw_sim_state(dispwire_sim *sim)
{
    return sim->state;
}

dw_error *dw_sim_error(dispwire_sim *sim)
{
    return &sim->error;
}

const char *dispwire_sim_error_message(const dispwire_sim *sim)
{
    return sim ? sim->error.message : "no simulator: out of memory, or the panel is not simulated";
}

const dispwire_transport *dispwire_sim_get_transport(dispwire_sim *sim)
{
    return sim ? &sim->transport : NULL;
}

dispwire_status dispwire_sim_advance(dispwire_sim *sim, int duration_ms)
{
    DW_TRY(dw_sim_check_duration(sim, duration_ms));
    dw_sim_run_until(sim, sim->now_ns + duration_ms * 1000000ULL);
    return DISPWIRE_OK;
}

static dispwire_status schedule(dispwire_sim *sim, int delay_ms, dw_sim_input input)
{
    size_t place;

    DW_TRY(dw_sim_check_duration(sim, delay_ms));
    if (!(input.is_key ? sim->hardware.has_keys : sim->hardware.has_touch))
        return dw_fail(&sim->error, DISPWIRE_ERROR_UNSUPPORTED, "this panel has no %s",
                       input.is_key ? "keys" : "touch screen");
    if (input.is_key && (input.x < 0 || input.x > UINT8_MAX))
        return dw_fail(&sim->error, DISPWIRE_ERROR_ARGUMENT, "the key is %d; expected 0 to 255",
                       input.x);
    if (!input.is_key && !dw_rect_has(dw_sim_screen(sim), input.x, input.y))
        return dw_fail(&sim->error, DISPWIRE_ERROR_ARGUMENT, "%d,%d is outside the %dx%d screen",
                       input.x, input.y, sim->hardware.width, sim->hardware.height);
    if (sim->input_count == DW_SIM_MAX_INPUTS)
        return dw_fail(&sim->error, DISPWIRE_ERROR_NO_SPACE, "%d inputs are waiting already",
                       DW_SIM_MAX_INPUTS);

    input.time_ns = sim->now_ns + delay_ms * 1000000ULL;
    for (place = sim->input_count++; place && sim->inputs[place - 1].time_ns > input.time_ns;
         place--)
        sim->inputs[place] = sim->inputs[place - 1];
    sim->inputs[place] = input;
    dw_sim_run_until(sim, sim->now_ns);
    return DISPWIRE_OK;
}

dispwire_status dispwire_sim_touch(dispwire_sim *sim, int delay_ms, bool down, int x, int y)
{
    return schedule(sim, delay_ms, (dw_sim_input){.down = down, .x = x, .y = y});
}

dispwire_status dispwire_sim_key(dispwire_sim *sim, int delay_ms, bool down, int code)
{
    return schedule(sim, delay_ms, (dw_sim_input){.is_key = true, .down = down, .x = code});
}

dispwire_status dispwire_sim_get_state(dispwire_sim *sim, const char *name, int index,
                                       int64_t *value)
{
    if (!sim || !sim->built)
        return DISPWIRE_ERROR_ARGUMENT;
    if (!name || !value || !sim->firmware->get_state(sim, name, index, value))
        return dw_fail(&sim->error, DISPWIRE_ERROR_ARGUMENT,
                       "the %s simulator has no state \"%s\" with index %d", sim->firmware->name,
                       name ? name : "", index);
    return DISPWIRE_OK;
}

dispwire_status dispwire_sim_set_state(dispwire_sim *sim, const char *name, int index,
                                       int64_t value)
{
    if (!sim || !sim->built)
        return DISPWIRE_ERROR_ARGUMENT;
    if (!name || !sim->firmware->set_state || !sim->firmware->set_state(sim, name, index, value))
        return dw_fail(&sim->error, DISPWIRE_ERROR_ARGUMENT,
                       "the %s simulator cannot set \"%s\" with index %d to %lld",
                       sim->firmware->name, name ? name : "", index, (long long)value);
    return DISPWIRE_OK;
}

dispwire_status dw_sim_read_folder(dispwire_sim *sim, const char *path, const dw_file_sink *sink)
{
    if (!sim->read_folder)
        return dw_fail(&sim->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "this build cannot read %s; it needs DISPWIRE_WITH_FOLDERS", path);
    return sim->read_folder(path, sink);
}

const dispwire_sim_report *dispwire_sim_get_report(dispwire_sim *sim)
{
    static const dispwire_sim_report none = {.first_violation = "", .last_violation = ""};

    if (!sim)
        return &none;
    sim->report.now_us = dw_sim_now_us(sim);
    sim->report.line_busy_us = sim->line_busy_ns / 1000;
    sim->report.first_violation = sim->first_violation.message;
    sim->report.last_violation = sim->last_violation.message;
    return &sim->report;
}
