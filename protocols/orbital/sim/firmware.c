/* Options, the command parser, flow control, and the states that a test can read. */
#include "base/text.h"
#include "orbital/sim/module.h"

enum {
    PREFIX = 0xFE,
    ALMOST_FULL = 0xFE,
    ALMOST_EMPTY = 0xFF,
    STARTUP_BITMAP = 1,
    COMMAND_US = 30,
};

static const struct {
    const char *name;
    int width, height, type;
} models[] = {{"glc24064", 240, 64, 0x13}, {"glc12232", 122, 32, 0x10}};

static const glc_command *find_command(uint8_t code)
{
    static const glc_command *const tables[] = {dw_glc_text_commands, dw_glc_graphics_commands,
                                                dw_glc_file_commands, dw_glc_system_commands};

    for (size_t i = 0; i < DW_COUNT(tables); i++)
        for (const glc_command *command = tables[i]; command->run; command++)
            if (command->code == code)
                return command;
    return NULL;
}

static void run_if_complete(dispwire_sim *sim)
{
    glc_ram *ram = glc_ram_of(sim);

    if (ram->arguments_taken < ram->command->argument_count)
        return;
    ram->taker = NULL;
    dw_sim_work(sim, COMMAND_US);
    ram->command->run(sim, ram->arguments);
}

static void take_argument(dispwire_sim *sim, uint8_t byte)
{
    glc_ram *ram = glc_ram_of(sim);

    ram->arguments[ram->arguments_taken++] = byte;
    run_if_complete(sim);
}

static void take_code(dispwire_sim *sim, uint8_t code)
{
    glc_ram *ram = glc_ram_of(sim);

    ram->command = find_command(code);
    if (!ram->command) {
        ram->taker = NULL;
        dw_sim_violation(sim, "unknown command FE %02X", code);
        return;
    }
    ram->taker = take_argument;
    ram->arguments_taken = 0;
    run_if_complete(sim);
}

/* The manual names no timeout, so a command that is cut short waits for ever. */
static void receive(dispwire_sim *sim, uint8_t byte)
{
    glc_ram *ram = glc_ram_of(sim);

    if (ram->was_almost_full && dw_sim_input_level(sim) <= ram->empty_mark) {
        ram->was_almost_full = false;
        dw_sim_send_byte(sim, ALMOST_EMPTY);
    }
    if (ram->taker)
        ram->taker(sim, byte);
    else if (byte == PREFIX)
        ram->taker = take_code;
    else
        dw_glc_print(sim, byte);
}

static void arrived(dispwire_sim *sim, bool lost)
{
    glc_ram *ram = glc_ram_of(sim);

    (void)lost;
    if (ram->flow_control && dw_sim_input_level(sim) + ram->full_mark >= GLC_BUFFER_BYTES) {
        ram->was_almost_full = true;
        dw_sim_send_byte(sim, ALMOST_FULL);
    }
}

static dispwire_status build(dispwire_sim *sim, dw_spec *spec, dw_sim_hardware *hardware)
{
    glc_panel *panel = glc_panel_of(sim);
    int model = DW_SPEC_ROW(spec, "model", models, 0);
    /* A host that is told the reading meets a panel that has it, unless `reading` differs. */
    int told = dw_spec_choice(spec, "direct_write",
                              "exclusive x_inclusive y_inclusive inclusive off=3 measure=3",
                              GLC_WITH_BOTH);

    panel->reading =
        dw_spec_choice(spec, "reading", "exclusive x_inclusive y_inclusive inclusive later", told);
    panel->type = (uint8_t)dw_spec_int(spec, "type", 0, 255, models[model].type);
    panel->version =
        (uint8_t)dw_spec_int(spec, "version", 0, 255, panel->reading == GLC_AS_SIZE ? 0x57 : 0x20);
    hardware->width = models[model].width;
    hardware->height = models[model].height;
    hardware->input_bytes = GLC_BUFFER_BYTES;
    dw_glc_reset_settings(sim);
    panel->saved.baud = hardware->baud;
    panel->rows = hardware->height;
    return dw_glc_store_samples(sim);
}

/* A new simulator starts as a panel that has been cleared since it came on. */
static void power_on(dispwire_sim *sim, bool first)
{
    glc_panel *panel = glc_panel_of(sim);

    panel->ram = (glc_ram){.black = true,
                           .contrast = panel->saved.contrast,
                           .baud = panel->saved.baud,
                           .dark_at_us = UINT64_MAX};
    dw_sim_set_baud(sim, panel->saved.baud);
    dw_sim_fill(sim, dw_sim_screen(sim), DISPWIRE_WHITE);
    if (!first)
        dw_glc_show_bitmap(sim, STARTUP_BITMAP, 0, 0);
}

static bool get_state(dispwire_sim *sim, const char *name, int index, int64_t *value)
{
    const glc_panel *panel = glc_panel_of(sim);
    const glc_ram *ram = &panel->ram;
    const glc_metrics *metrics = &panel->saved.metrics[panel->saved.font];
    bool is_bar = index >= 0 && index < GLC_BAR_GRAPHS;
    const struct {
        const char *name;
        int64_t value;
    } states[] = {
        {"backlight", dw_sim_now_us(sim) < ram->dark_at_us},
        {"contrast", ram->contrast},
        {"output", ram->output},
        {"auto_scroll", ram->auto_scroll},
        {"flow_control", ram->flow_control},
        {"cursor_x", ram->cursor_x},
        {"cursor_y", ram->cursor_y},
        {"font", panel->saved.font},
        {"left_margin", metrics->left},
        {"top_margin", metrics->top},
        {"x_space", metrics->x_space},
        {"y_space", metrics->y_space},
        {"scroll_row", metrics->scroll_row},
        {"bar_graph", is_bar ? ram->bars[index].value : -1},
        {"has_font", glc_find(sim, DISPWIRE_SIM_ITEM_FONT, index) != NULL},
        {"has_bitmap", glc_find(sim, DISPWIRE_SIM_ITEM_BITMAP, index) != NULL},
        {"free_bytes", (int64_t)dw_glc_free_bytes(sim)},
        {"baud", ram->baud},
        {"i2c_address", panel->saved.i2c_address},
        {"serial_number", panel->serial_number},
    };

    for (size_t i = 0; i < DW_COUNT(states); i++) {
        if (dw_same_word(name, states[i].name)) {
            *value = states[i].value;
            return *value >= 0;
        }
    }
    return false;
}

const dw_sim_firmware dw_orbital_firmware = {
    .name = "orbital",
    .state_size = sizeof(glc_panel),
    .factory_baud = GLC_FACTORY_BAUD,
    .build = build,
    .power_on = power_on,
    .receive = receive,
    .arrived = arrived,
    .get_state = get_state,
    .accept = dw_glc_accept,
};
