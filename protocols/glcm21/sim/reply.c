/* ACK and NAK. */
#include "glcm21/sim/module.h"

enum {
    ACK_CODE = 0x06,
    NAK_CODE = 0x15,
};

static void send_frame(dispwire_sim *sim, const uint8_t *head, size_t head_size,
                       const uint8_t *data, size_t size)
{
    const m21_module *module = dw_sim_state(sim);
    uint8_t total = module->active.address;

    dw_sim_send_byte(sim, module->active.address);
    for (size_t i = 0; i < head_size + size; i++) {
        uint8_t byte = i < head_size ? head[i] : data[i - head_size];

        dw_sim_send_byte(sim, byte);
        total += byte;
    }
    dw_sim_send_byte(sim, total);
}

void dw_m21_acknowledge(dispwire_sim *sim, const uint8_t *data, size_t size)
{
    send_frame(sim, (const uint8_t[]){ACK_CODE, (uint8_t)size}, 2, data, size);
}

void dw_m21_refuse(dispwire_sim *sim)
{
    send_frame(sim, (const uint8_t[]){NAK_CODE}, 1, NULL, 0);
}

const char *dw_m21_check_form(m21_call *call, size_t plain_size, size_t padded_size)
{
    if (call->size == (call->module->padded_forms ? padded_size : plain_size))
        return NULL;
    call->blameless = call->size == plain_size;
    return "wrong number of arguments";
}
