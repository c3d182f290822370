/* The simulated panel's options and state. */
#include "ogus/sim/machine.h"

#include <dispwire/ogus.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    int width, height;
} screens[] = {{"agn320240", 320, 240}, {"agn480272", 480, 272}, {"agn800480", 800, 480}};

static void set_bit(dw_spec *spec, const char *option, uint8_t *setting, uint8_t bit)
{
    *setting = dw_spec_switch(spec, option, *setting & bit) ? *setting | bit : *setting & ~bit;
}

/* These options stand for edits to the card's CONFIG.txt. */
static void edit_config(dw_spec *spec, uint8_t *config)
{
    const char *header = dw_spec_text(spec, "header", NULL);

    set_bit(spec, "crc", &config[AGN_R2_MODE], AGN_R2_CRC);
    set_bit(spec, "crc_ack", &config[AGN_RC_MODE], AGN_RC_CRC_VERDICT);
    if (!header)
        return;

    char *end;
    unsigned long value = strtoul(header, &end, 16);

    if (*end || end - header < 4 || value > 0xFFFF)
        dw_spec_reject(spec, "header", "four hexadecimal digits, such as 5aa5");
    config[AGN_R3_HEADER_HIGH] = (uint8_t)(value >> 8);
    config[AGN_RA_HEADER_LOW] = (uint8_t)value;
}

static dispwire_status build(dispwire_sim *sim, dw_spec *spec, dw_sim_hardware *hardware)
{
    agn *panel = dw_sim_state(sim);
    int model = DW_SPEC_ROW(spec, "model", screens, 0);

    hardware->width = screens[model].width;
    hardware->height = screens[model].height;
    hardware->input_bytes = (size_t)dw_spec_int(spec, "window", 64, 4096, 512);
    hardware->has_touch = true;
    panel->longest_read = dw_spec_int(spec, "max_read", 1, 125, 125);
    panel->painter = malloc((size_t)hardware->width * (size_t)hardware->height);

    panel->flash.config[AGN_R3_HEADER_HIGH] = 0x5A;
    panel->flash.config[AGN_RA_HEADER_LOW] = 0xA5;
    if (!panel->painter || (dw_spec_switch(spec, "canvas", true) &&
                            dispwire_ogus_make_canvas(screens[model].name, dw_agn_store_file,
                                                      &panel->flash) != DISPWIRE_OK))
        return dw_out_of_memory(dw_sim_error(sim));
    edit_config(spec, panel->flash.config);
    return DISPWIRE_OK;
}

static bool get_state(dispwire_sim *sim, const char *name, int index, int64_t *value)
{
    const agn *panel = dw_sim_state(sim);

    if (strcmp(name, "backlight") == 0)
        *value = panel->registers[AGN_LED] != 0;
    else if (strcmp(name, "brightness") == 0)
        *value = panel->registers[AGN_LED];
    else if (strcmp(name, "page") == 0)
        *value = dw_get_be16(&panel->registers[AGN_PAGE]);
    else if (strcmp(name, "register") == 0 && index >= 0 && index <= 0xFF)
        *value = panel->registers[index];
    else if (strcmp(name, "variable") == 0 && index >= 0 && index < AGN_RAM_WORDS)
        *value = panel->ram[index];
    else
        return false;
    return true;
}

static void destroy(dispwire_sim *sim)
{
    agn *panel = dw_sim_state(sim);

    dw_agn_free_flash(&panel->flash);
    free(panel->painter);
}

const dw_sim_firmware dw_ogus_firmware = {
    .name = "ogus",
    .state_size = sizeof(agn),
    .factory_baud = 115200,
    .build = build,
    .power_on = dw_agn_power_on,
    .receive = dw_agn_receive,
    .touch = dw_agn_touch,
    .render = dw_agn_render,
    .get_state = get_state,
    .destroy = destroy,
};
