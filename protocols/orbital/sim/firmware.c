/* Options, the command parser, flow control, and the commands that draw nothing. */
#include "orbital/sim/firmware.h"
#include "base/text.h"

enum {
    PREFIX = 0xFE,
    BUFFER_BYTES = 96,
    ALMOST_FULL = 0xFE,
    ALMOST_EMPTY = 0xFF,
    DEFAULT_CONTRAST = 128,
    COMMAND_US = 30,
};

static const struct {
    const char *name;
    int width, height, type;
} models[] = {{"glc24064", 240, 64, 0x13}, {"glc12232", 122, 32, 0x10}};

static void set_contrast(dispwire_sim *sim, const uint8_t *arguments)
{
    glc_ram_of(sim)->contrast = arguments[0];
}

static void backlight_on(dispwire_sim *sim, const uint8_t *arguments)
{
    enum {
        MINUTE_US = 60000000
    };

    glc_ram_of(sim)->dark_at_us =
        arguments[0] ? dw_sim_now_us(sim) + (uint64_t)arguments[0] * MINUTE_US : UINT64_MAX;
}

static void backlight_off(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)arguments;
    glc_ram_of(sim)->dark_at_us = 0;
}

static void read_type(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)arguments;
    dw_sim_send_byte(sim, glc_panel_of(sim)->type);
}

static void read_version(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)arguments;
    dw_sim_send_byte(sim, glc_panel_of(sim)->version);
}

static void enter_flow_control(dispwire_sim *sim, const uint8_t *arguments)
{
    glc_ram *ram = glc_ram_of(sim);

    if (arguments[0] > BUFFER_BYTES || arguments[1] > BUFFER_BYTES) {
        dw_sim_violation(sim, "flow control marks %d and %d lie outside the %d-byte buffer",
                         arguments[0], arguments[1], BUFFER_BYTES);
        return;
    }
    ram->flow_control = true;
    ram->full_mark = arguments[0];
    ram->empty_mark = arguments[1];
}

static void exit_flow_control(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)arguments;
    glc_ram_of(sim)->flow_control = glc_ram_of(sim)->was_almost_full = false;
}

static void output_on(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)arguments;
    glc_ram_of(sim)->output = true;
}

static void output_off(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)arguments;
    glc_ram_of(sim)->output = false;
}

/* LCDproc sets up the keypad of the sister models, whatever the type. */
static void set_up_keypad(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)sim;
    (void)arguments;
}

static const glc_command system_commands[] = {
    {65, 0, set_up_keypad},      {126, 1, set_up_keypad},    {86, 0, output_on},
    {87, 0, output_off},         {54, 0, read_version},      {55, 0, read_type},
    {58, 2, enter_flow_control}, {59, 0, exit_flow_control}, {66, 1, backlight_on},
    {70, 0, backlight_off},      {80, 1, set_contrast},      {0},
};

static const glc_command *find_command(uint8_t code)
{
    static const glc_command *const tables[] = {dw_glc_text_commands, dw_glc_graphics_commands,
                                                dw_glc_file_commands, system_commands};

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
    if (ram->flow_control && dw_sim_input_level(sim) + ram->full_mark >= BUFFER_BYTES) {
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
    hardware->input_bytes = BUFFER_BYTES;
    dw_glc_store_sample(panel);
    return DISPWIRE_OK;
}

static void power_on(dispwire_sim *sim, bool first)
{
    (void)first;
    *glc_ram_of(sim) = (glc_ram){.black = true,
                                 .scroll_row = dw_sim_screen(sim).height,
                                 .contrast = DEFAULT_CONTRAST,
                                 .dark_at_us = UINT64_MAX};
    dw_sim_fill(sim, dw_sim_screen(sim), DISPWIRE_WHITE);
}

static bool get_state(dispwire_sim *sim, const char *name, int index, int64_t *value)
{
    const glc_ram *ram = glc_ram_of(sim);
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
    };

    (void)index;
    for (size_t i = 0; i < DW_COUNT(states); i++) {
        if (dw_same_word(name, states[i].name)) {
            *value = states[i].value;
            return true;
        }
    }
    return false;
}

const dw_sim_firmware dw_orbital_firmware = {
    .name = "orbital",
    .state_size = sizeof(glc_panel),
    .factory_baud = 19200,
    .build = build,
    .power_on = power_on,
    .receive = receive,
    .arrived = arrived,
    .get_state = get_state,
};
