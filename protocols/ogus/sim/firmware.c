/* The simulated panel's options and state. */
#include "ogus/sim/machine.h"

#include <dispwire/ogus.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SAMPLE_SIDE = 16,
    FACTORY_BAUD_CODE = 0x07,
};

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

/* A black frame with a diagonal. */
static dispwire_status add_sample_icon(dispwire_sim *sim)
{
    uint8_t pixels[SAMPLE_SIDE][SAMPLE_SIDE];
    dispwire_image image =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, SAMPLE_SIDE, SAMPLE_SIDE, 0, pixels);

    for (int y = 0; y < SAMPLE_SIDE; y++) {
        for (int x = 0; x < SAMPLE_SIDE; x++)
            pixels[y][x] =
                x == y || x % (SAMPLE_SIDE - 1) == 0 || y % (SAMPLE_SIDE - 1) == 0 ? 0 : 0xFF;
    }
    return dispwire_sim_add_item(sim, &(dispwire_sim_item){sizeof(dispwire_sim_item),
                                                           DISPWIRE_SIM_ITEM_BITMAP,
                                                           AGN_FIRST_ICON + 1, .image = &image});
}

/* Without a picture, the smallest model that holds the touch areas. */
static dw_rect guess_screen(dispwire_sim *sim)
{
    const agn *panel = dw_sim_state(sim);
    size_t model = 0;

    for (int page = 0; page < AGN_PICTURES; page++) {
        const agn_picture *picture = &panel->flash.pictures[page];

        if (picture->file.bytes)
            return (dw_rect){0, 0, picture->width, picture->height};
    }
    for (const uint8_t *at = dw_agn_next_control(panel, NULL); at;
         at = dw_agn_next_control(panel, at)) {
        dw_rect area = dw_agn_control_area(at);

        /* Editors let an area end on the first pixel beyond the screen. */
        while (model + 1 < DW_COUNT(screens) && (dw_right(area) > screens[model].width + 1 ||
                                                 dw_bottom(area) > screens[model].height + 1))
            model++;
    }
    dw_sim_note(sim, "no picture gives the screen's size, so it is taken for %dx%d; model= sets it",
                screens[model].width, screens[model].height);
    return (dw_rect){0, 0, screens[model].width, screens[model].height};
}

/* So that a driver on the same connection string speaks as the card has it. */
static void imply_options(agn *panel, dw_spec *spec, const dw_sim_hardware *hardware)
{
    const uint8_t *config = panel->flash.config;

    (void)snprintf(panel->header_option, sizeof(panel->header_option), "%02x%02x",
                   config[AGN_R3_HEADER_HIGH], config[AGN_RA_HEADER_LOW]);
    (void)snprintf(panel->baud_option, sizeof(panel->baud_option), "%lu",
                   (unsigned long)hardware->baud);
    dw_spec_imply(spec, "header", panel->header_option);
    dw_spec_imply(spec, "baud", panel->baud_option);
    dw_spec_imply(spec, "crc", config[AGN_R2_MODE] & AGN_R2_CRC ? "on" : "off");
    for (size_t i = 0; i < DW_COUNT(screens); i++) {
        if (screens[i].width == hardware->width && screens[i].height == hardware->height)
            dw_spec_imply(spec, "model", screens[i].name);
    }
}

static dispwire_status load_card(dispwire_sim *sim, dw_spec *spec, dw_sim_hardware *hardware)
{
    agn *panel = dw_sim_state(sim);
    const char *path = dw_spec_text(spec, "project", "");

    if (!*path)
        dw_spec_reject(spec, "project", "a card's folder");
    DW_TRY(spec->status);
    DW_TRY(dw_agn_read_card(sim, path));
    if (!dw_spec_text(spec, "model", NULL)) {
        dw_rect screen = guess_screen(sim);

        hardware->width = screen.width;
        hardware->height = screen.height;
    }
    if (!dw_spec_text(spec, "baud", NULL))
        hardware->baud = dw_agn_baud(panel->flash.config);
    imply_options(panel, spec, hardware);
    dw_agn_survey(sim);
    return DISPWIRE_OK;
}

static dispwire_status build(dispwire_sim *sim, dw_spec *spec, dw_sim_hardware *hardware)
{
    agn *panel = dw_sim_state(sim);
    int model = DW_SPEC_ROW(spec, "model", screens, 0);
    bool canvas = dw_spec_switch(spec, "canvas", true);

    hardware->width = screens[model].width;
    hardware->height = screens[model].height;
    hardware->input_bytes = (size_t)dw_spec_int(spec, "window", 64, 4096, 512);
    hardware->has_touch = true;
    panel->longest_read = dw_spec_int(spec, "max_read", 1, 125, 125);
    panel->takes_baud = dw_spec_switch(spec, "baud_register", true);
    panel->has_card = dw_spec_text(spec, "project", NULL);

    panel->flash.config[AGN_R1_BAUD] = FACTORY_BAUD_CODE;
    panel->flash.config[AGN_R3_HEADER_HIGH] = 0x5A;
    panel->flash.config[AGN_RA_HEADER_LOW] = 0xA5;
    if (panel->has_card) {
        DW_TRY(load_card(sim, spec, hardware));
    } else {
        panel->painter = malloc((size_t)hardware->width * (size_t)hardware->height);
        if (!panel->painter ||
            (canvas &&
             dispwire_ogus_make_canvas(screens[model].name, dw_agn_store_file, sim) != DISPWIRE_OK))
            return dw_out_of_memory(dw_sim_error(sim));
        DW_TRY(add_sample_icon(sim));
    }
    edit_config(spec, panel->flash.config);
    panel->flash.baud = hardware->baud;
    return DISPWIRE_OK;
}

static bool get_indexed_state(const agn *panel, const char *name, int index, int64_t *value)
{
    const agn_curve *curve = &panel->curves[index % AGN_CURVES];

    if (strcmp(name, "register") == 0 && index <= 0xFF) {
        *value = panel->registers[index];
    } else if (strcmp(name, "variable") == 0 && index < AGN_RAM_WORDS) {
        *value = panel->ram[index];
    } else if (strcmp(name, "curve_points") == 0 && index < AGN_CURVES) {
        *value = curve->count;
    } else if (strcmp(name, "curve_last") == 0 && index < AGN_CURVES) {
        *value = curve->count ? curve->points[curve->count - 1] : -1;
    } else if (strcmp(name, "database") == 0 &&
               index / AGN_DATABASE_PAGE_WORDS < AGN_DATABASE_PAGES) {
        const uint16_t *page = panel->flash.database[index / AGN_DATABASE_PAGE_WORDS];

        *value = page ? page[index % AGN_DATABASE_PAGE_WORDS] : UINT16_MAX;
    } else {
        return false;
    }
    return true;
}

static bool get_state(dispwire_sim *sim, const char *name, int index, int64_t *value)
{
    const agn *panel = dw_sim_state(sim);
    const struct {
        const char *name;
        int value;
    } plain[] = {
        {"backlight", panel->registers[AGN_LED] != 0},
        {"brightness", panel->registers[AGN_LED]},
        {"page", agn_page(panel)},
        {"touch_enabled", panel->registers[AGN_TOUCH_ENABLE] != 0},
        {"key_code", panel->key_code},
        {"volume", panel->volume},
        {"calibrations", panel->calibrations},
        {"config_mode", panel->config_mode},
    };

    for (size_t i = 0; i < DW_COUNT(plain); i++) {
        if (strcmp(name, plain[i].name) == 0) {
            *value = plain[i].value;
            return true;
        }
    }
    dw_agn_refresh_registers(sim);
    return index >= 0 && get_indexed_state(panel, name, index, value);
}

/* As a touch control would: "upload" also tells the host. */
static bool set_state(dispwire_sim *sim, const char *name, int index, int64_t value)
{
    agn *panel = dw_sim_state(sim);
    bool upload = strcmp(name, "upload") == 0;

    if ((!upload && strcmp(name, "variable") != 0) || index < 0 || index >= AGN_RESERVED_RAM ||
        value < INT16_MIN || value > UINT16_MAX)
        return false;
    panel->ram[index] = (uint16_t)value;
    panel->screen_is_current = false;
    if (upload)
        dw_agn_upload(sim, index, 1);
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
    .timer = dw_agn_tick,
    .touch = dw_agn_touch,
    .render = dw_agn_render,
    .get_state = get_state,
    .set_state = set_state,
    .accept = dw_agn_accept,
    .destroy = destroy,
};
