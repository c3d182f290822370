/* Settings, queries, and the other commands that draw nothing. */
#include "orbital/sim/module.h"

enum {
    DEFAULT_CONTRAST = 128,
    DEFAULT_I2C_ADDRESS = 0x50,
    SAVE_US = 5000,
};

void dw_glc_reset_settings(dispwire_sim *sim)
{
    dw_sim_count_write(sim);
    glc_panel_of(sim)->saved = (glc_settings){.contrast = DEFAULT_CONTRAST,
                                              .font = GLC_FACTORY_FONT,
                                              .i2c_address = DEFAULT_I2C_ADDRESS,
                                              .baud = GLC_FACTORY_BAUD};
}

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

    if (arguments[0] > GLC_BUFFER_BYTES || arguments[1] > GLC_BUFFER_BYTES) {
        dw_sim_violation(sim, "flow control marks %d and %d lie outside the %d-byte buffer",
                         arguments[0], arguments[1], GLC_BUFFER_BYTES);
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

static void save_contrast(dispwire_sim *sim, const uint8_t *arguments)
{
    dw_sim_count_write(sim);
    glc_panel_of(sim)->saved.contrast = glc_ram_of(sim)->contrast = arguments[0];
    dw_sim_work(sim, SAVE_US);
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

static void set_address(dispwire_sim *sim, const uint8_t *arguments)
{
    dw_sim_count_write(sim);
    if (arguments[0] % 2)
        dw_sim_violation(sim, "I2C address %02X is odd", arguments[0]);
    else
        glc_panel_of(sim)->saved.i2c_address = arguments[0];
}

static void set_speed(dispwire_sim *sim, const uint8_t *arguments)
{
    static const uint32_t speeds[][2] = {
        {0x20, 9600}, {0x0F, 19200}, {0x95, 57600}, {0x03, 76800}, {0x8A, 115200}};

    for (size_t i = 0; i < DW_COUNT(speeds); i++) {
        if (speeds[i][0] == arguments[0]) {
            dw_sim_count_write(sim);
            glc_panel_of(sim)->saved.baud = glc_ram_of(sim)->baud = speeds[i][1];
            dw_sim_set_baud(sim, speeds[i][1]);
            return;
        }
    }
    dw_sim_violation(sim, "speed code %02X is not in the manual", arguments[0]);
}

static void read_serial_number(dispwire_sim *sim, const uint8_t *arguments)
{
    uint8_t bytes[2];

    (void)arguments;
    dw_put_be16(bytes, glc_panel_of(sim)->serial_number);
    dw_sim_send(sim, bytes, sizeof bytes);
}

static void set_serial_number(dispwire_sim *sim, const uint8_t *arguments)
{
    glc_panel *panel = glc_panel_of(sim);

    dw_sim_count_write(sim);
    if (!panel->has_serial_number)
        panel->serial_number = dw_get_be16(arguments);
    panel->has_serial_number = true;
    read_serial_number(sim, arguments);
}

/* LCDproc sends the keypad commands of the GLK models to these panels too. */
static void keypad_command(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)sim;
    (void)arguments;
}

const glc_command dw_glc_system_commands[] = {
    {51, 1, set_address},
    {52, 2, set_serial_number},
    {53, 0, read_serial_number},
    {54, 0, read_version},
    {55, 0, read_type},
    {57, 1, set_speed},
    {58, 2, enter_flow_control},
    {59, 0, exit_flow_control},
    {65, 0, keypad_command},
    {66, 1, backlight_on},
    {70, 0, backlight_off},
    {80, 1, set_contrast},
    {86, 0, output_on},
    {87, 0, output_off},
    {126, 1, keypad_command},
    {145, 1, save_contrast},
    {0},
};
