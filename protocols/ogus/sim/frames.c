/* The frames that the panel sends, and the CRC. */
#include "ogus/sim/machine.h"

#include <string.h>

/* x^16 + x^15 + x^2 + 1 from FFFF, with each byte's lowest bit first. */
static unsigned checksum(const uint8_t *bytes, size_t size)
{
    unsigned remainder = 0xFFFF;

    for (size_t bit = 0; bit < 8 * size; bit++) {
        unsigned feedback = (remainder ^ (unsigned)bytes[bit / 8] >> bit % 8) & 1;

        remainder = remainder >> 1 ^ (feedback << 15 | feedback << 13 | feedback);
    }
    return remainder;
}

size_t dw_agn_room_in_frame(const agn *panel)
{
    return agn_uses_crc(panel) ? AGN_LONGEST_FRAME - 2 : AGN_LONGEST_FRAME;
}

static void send_frame(dispwire_sim *sim, const uint8_t *content, size_t size, size_t length)
{
    const agn *panel = dw_sim_state(sim);
    const uint8_t *config = panel->flash.config;
    uint8_t frame[3 + AGN_LONGEST_FRAME + 2] = {config[AGN_R3_HEADER_HIGH],
                                                config[AGN_RA_HEADER_LOW], (uint8_t)length};
    unsigned sum = checksum(content, size);

    memcpy(&frame[3], content, size);
    frame[3 + size] = (uint8_t)sum;
    frame[4 + size] = (uint8_t)(sum >> 8);
    dw_sim_send(sim, frame, 3 + size + (agn_uses_crc(panel) ? 2 : 0));
}

void dw_agn_reply(dispwire_sim *sim, const uint8_t *content, size_t size)
{
    send_frame(sim, content, size, agn_uses_crc(dw_sim_state(sim)) ? size + 2 : size);
}

bool dw_agn_passes_crc(dispwire_sim *sim, const uint8_t *content, size_t size)
{
    const agn *panel = dw_sim_state(sim);
    bool sound =
        size > 2 && checksum(content, size - 2) == content[size - 2] + 256U * content[size - 1];

    if (panel->flash.config[AGN_RC_MODE] & AGN_RC_CRC_VERDICT)
        send_frame(sim, (const uint8_t[]){content[0], sound ? 0xFF : 0x00}, 2, 2);
    if (!sound)
        dw_sim_violation(sim, "command %02X has a bad CRC", content[0]);
    return sound;
}

bool dw_agn_upload(dispwire_sim *sim, int address, int words)
{
    const agn *panel = dw_sim_state(sim);
    uint8_t answer[AGN_LONGEST_FRAME] = {0x83, (uint8_t)(address >> 8), (uint8_t)address,
                                         (uint8_t)words};
    size_t first = dw_get_be16(answer + 1);
    size_t count = answer[3];
    size_t size = 4 + 2 * count;

    if (first + count > AGN_RAM_WORDS || count > (size_t)panel->longest_read ||
        size > dw_agn_room_in_frame(panel))
        return false;
    for (size_t i = 0; i < count; i++)
        dw_put_be16(&answer[4 + 2 * i], panel->ram[first + i]);
    dw_agn_reply(sim, answer, size);
    return true;
}
