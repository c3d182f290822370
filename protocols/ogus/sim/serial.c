/* The frames that the panel takes, and its five commands. */
#include "ogus/sim/machine.h"

#include <string.h>

enum {
    FRAME_WORK_US = 100,
    BYTE_WORK_US = 2,
};

/* Each of these gets the command with its data, and is false if their sizes or ranges are wrong. */

static bool write_registers(dispwire_sim *sim, const uint8_t *content, size_t size)
{
    if (size < 3 || content[1] + size - 2 > 256)
        return false;
    dw_agn_write_registers(sim, content[1], &content[2], size - 2);
    return true;
}

static bool read_registers(dispwire_sim *sim, const uint8_t *content, size_t size)
{
    const agn *panel = dw_sim_state(sim);
    uint8_t answer[AGN_LONGEST_FRAME];

    if (size != 3 || content[1] + content[2] > 256 ||
        size + content[2] > dw_agn_room_in_frame(panel))
        return false;
    dw_agn_refresh_registers(sim);
    memcpy(answer, content, size);
    memcpy(&answer[size], &panel->registers[content[1]], content[2]);
    dw_agn_reply(sim, answer, size + content[2]);
    return true;
}

static bool write_variables(dispwire_sim *sim, const uint8_t *content, size_t size)
{
    agn *panel = dw_sim_state(sim);

    if (size < 5 || size % 2 == 0 || dw_get_be16(content + 1) + (size - 3) / 2 > AGN_RESERVED_RAM)
        return false;
    for (size_t at = 3, address = dw_get_be16(content + 1); at < size; at += 2)
        panel->ram[address++] = dw_get_be16(&content[at]);
    panel->screen_is_current = false;
    dw_agn_check_overlap(sim, dw_get_be16(content + 1), dw_get_be16(content + 1) + (size - 3) / 2);
    return true;
}

static bool read_variables(dispwire_sim *sim, const uint8_t *content, size_t size)
{
    return size == 4 && dw_agn_upload(sim, dw_get_be16(content + 1), content[3]);
}

static void add_point(agn_curve *curve, uint16_t point)
{
    if (curve->count == AGN_CURVE_POINTS)
        memmove(curve->points, curve->points + 1, (size_t)--curve->count * sizeof(point));
    curve->points[curve->count++] = point;
}

static bool write_curves(dispwire_sim *sim, const uint8_t *content, size_t size)
{
    agn *panel = dw_sim_state(sim);
    int order[AGN_CURVES];
    size_t channels = 0;

    for (int channel = 0; channel < AGN_CURVES && size > 2; channel++) {
        if (content[1] >> channel & 1)
            order[channels++] = channel;
    }
    if (channels == 0 || (size - 2) % (2 * channels) != 0)
        return false;
    for (size_t i = 0; i < (size - 2) / 2; i++)
        add_point(&panel->curves[order[i % channels]], dw_get_be16(&content[2 + 2 * i]));
    panel->screen_is_current = false;
    return true;
}

static const struct {
    uint8_t code;
    bool (*run)(dispwire_sim *sim, const uint8_t *content, size_t size);
} commands[] = {
    {0x80, write_registers}, {0x81, read_registers}, {0x82, write_variables},
    {0x83, read_variables},  {0x84, write_curves},
};

static void run_frame(dispwire_sim *sim, const uint8_t *content, size_t size)
{
    dw_sim_work(sim, FRAME_WORK_US + BYTE_WORK_US * (uint32_t)size);
    if (size == 0) {
        dw_sim_violation(sim, "a frame has no command");
        return;
    }
    if (agn_uses_crc(dw_sim_state(sim))) {
        if (!dw_agn_passes_crc(sim, content, size))
            return;
        size -= 2;
    }
    for (size_t i = 0; i < DW_COUNT(commands); i++) {
        if (commands[i].code != content[0])
            continue;
        if (!commands[i].run(sim, content, size))
            dw_sim_violation(sim, "command %02X has a wrong length or address", content[0]);
        return;
    }
    dw_sim_violation(sim, "command %02X is unknown", content[0]);
}

/* Bytes outside a frame are no fault: the header is also an address on a shared line. */
void dw_agn_receive(dispwire_sim *sim, uint8_t byte)
{
    agn *panel = dw_sim_state(sim);
    const uint8_t *config = panel->flash.config;

    if (panel->frame_size == 1 && byte != config[AGN_RA_HEADER_LOW])
        panel->frame_size = 0;
    if (panel->frame_size == 0 && byte != config[AGN_R3_HEADER_HIGH])
        return;
    panel->frame[panel->frame_size++] = byte;
    if (panel->frame_size >= 3 && panel->frame_size == 3U + panel->frame[2]) {
        panel->frame_size = 0;
        run_frame(sim, &panel->frame[3], panel->frame[2]);
    }
}
