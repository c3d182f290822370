/*
 * Frames in, ACK or NAK out. Those for other modules on the bus are skipped by their length. A
 * frame never times out, the hardest case that the manual allows.
 */
#include "glcm21/sim/module.h"

enum {
    OVERHEAD_BYTES = 3, /* address, length and sum */
    DISPATCH_US = 200,
    BOOT_US = 300000,
};

static const m21_command *find_command(uint8_t code)
{
    static const m21_command *const groups[] = {dw_m21_control_commands, dw_m21_drawing_commands,
                                                dw_m21_touch_commands, dw_m21_object_commands};

    for (size_t i = 0; i < DW_COUNT(groups); i++)
        for (const m21_command *command = groups[i]; command->name; command++)
            if (command->code == code)
                return command;
    return NULL;
}

static bool carry_out(m21_call *call, const uint8_t *body, size_t size)
{
    if (size == 0) {
        dw_sim_violation(call->sim, "a frame has no command");
        return false;
    }

    const m21_command *command = find_command(body[0]);
    const char *fault = "wrong number of arguments";

    if (!command) {
        dw_sim_violation(call->sim, "unknown command %02X", body[0]);
        return false;
    }
    dw_m21_unveil(call->sim);
    call->data = body + 1;
    call->size = size - 1;
    if (call->size >= command->min_size && call->size <= command->max_size)
        fault = command->run(call);
    if (fault && !call->blameless)
        dw_sim_violation(call->sim, "%s: %s", command->name, fault);
    return !fault;
}

static void take_frame(dispwire_sim *sim, m21_module *module, size_t size)
{
    m21_call call = {.sim = sim, .module = module, .work_us = DISPATCH_US};
    uint8_t total = 0;

    for (size_t i = 0; i + 1 < size; i++)
        total += module->frame[i];
    /* A bad sum is not among the manual's reasons for a NAK, and the SEG-Cx ignores one. */
    if (total != module->frame[size - 1]) {
        dw_sim_violation(sim, "bad checksum: %02X, not %02X", module->frame[size - 1], total);
    } else if (carry_out(&call, module->frame + 2, size - OVERHEAD_BYTES)) {
        module->busy_until_us = dw_sim_end_us(sim, call.work_us);
        dw_sim_work(sim, call.work_us);
        dw_m21_acknowledge(sim, call.answer, call.answer_size);
        if (call.restarts) {
            dw_m21_power_on(sim, false);
            dw_sim_go_deaf(sim, BOOT_US, false);
        }
    } else {
        dw_m21_refuse(sim);
    }
}

void dw_m21_receive(dispwire_sim *sim, uint8_t byte)
{
    m21_module *module = dw_sim_state(sim);

    module->frame[module->frame_size++] = byte;

    size_t size = module->frame_size;

    if (size >= OVERHEAD_BYTES && size - OVERHEAD_BYTES == module->frame[1]) {
        module->frame_size = 0;
        if (module->frame[0] == module->active.address)
            take_frame(sim, module, size);
    }
}

void dw_m21_arrived(dispwire_sim *sim, bool lost)
{
    m21_module *module = dw_sim_state(sim);

    if (!lost && dw_sim_now_us(sim) < module->busy_until_us) {
        dw_sim_violation(sim, "a byte came before the last command was answered");
        module->busy_until_us = 0;
    }
}
