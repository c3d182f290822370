#include "ilcd/sim/firmware.h"

#include <string.h>

enum {
    OVERFLOW_FLAG = 0x19,
    SHORTEST_SIDE = 8,
};

static const struct {
    const char *option, *name, *version;
    unsigned generation;
    int width, height;
} models[] = {
    {"dpc3020", "DPC3020", "1.20", GEN3, 320, 240},
    {"dpc20xx", "DPC2020", "1.20", GEN2, 240, 64},
    {"dpc10xx", "DPC1030", "2.10", GEN1, 240, 64},
};

/* Where the setup program chooses the first value, it is the one that a host likes least. */
static const struct {
    const char *name;
    int first;
} registers[REG_COUNT] = {
    [CURSOR_X] = {"cursor_x", 0},
    [CURSOR_Y] = {"cursor_y", 0},
    [FOREGROUND] = {"foreground", DISPWIRE_BLACK},
    [BACKGROUND] = {"background", DISPWIRE_WHITE},
    [BORDER] = {"border", DISPWIRE_BLACK},
    [SHADOW] = {"shadow", 0x848284},
    [INVERSE] = {"inverse", 0},
    [TRANSPARENT] = {"transparent", 0},
    [BOLD] = {"bold", 0},
    [UNDERLINE] = {"underline", 0},
    [FONT] = {"font", 0},
    [ALIGNMENT] = {"alignment", 0},
    [WRAP_X] = {"wrap_x", 1},
    [WRAP_Y] = {"wrap_y", 1},
    [LINE_STYLE] = {"line_style", 0xFF},
    [BACKLIGHT] = {"backlight", 1},
    [INTENSITY] = {"brightness", 15},
    [CONTRAST] = {"contrast", 128},
    [TERMINAL] = {"terminal", 0},
    [FIELD_WIDTH] = {"field_width", 30},
    [FIELD_HEIGHT] = {"field_height", 20},
    [FIELDS_ON] = {"fields_enabled", 1},
    [COORDINATES_ON] = {"report_coordinates", 0},
    [MOVEMENTS_ON] = {"report_movements", 0},
    [KEYBOARD_ON] = {"keyboard", 0},
    [KEY_REPORTS_ON] = {"report_keys", 0},
    [BEEPS] = {"beeps", 0},
    [LAST_ERROR] = {"last_error", 0},
};

static bool read_side(const char **text, int *side)
{
    for (*side = 0; **text >= '0' && **text <= '9' && *side <= LONGEST_SIDE; ++*text)
        *side = *side * 10 + (**text - '0');
    return *side >= SHORTEST_SIDE && *side <= LONGEST_SIDE;
}

static bool read_size(const char *text, int *width, int *height)
{
    if (!read_side(&text, width) || (*text != 'x' && *text != 'X'))
        return false;
    text++;
    return read_side(&text, height) && *text == '\0';
}

static dispwire_status build(dispwire_sim *sim, dw_spec *spec, dw_sim_hardware *hardware)
{
    controller *lcd = dw_sim_state(sim);
    int model = DW_SPEC_ROW(spec, "model", models, 0);
    const char *size = dw_spec_text(spec, "size", NULL);

    lcd->sim = sim;
    lcd->generation = models[model].generation;
    lcd->name = models[model].name;
    lcd->version = models[model].version;
    if (!size || !read_size(size, &lcd->width, &lcd->height)) {
        if (size)
            dw_spec_reject(spec, "size", "WIDTHxHEIGHT, each 8 to 1024");
        lcd->width = models[model].width;
        lcd->height = models[model].height;
    }
    lcd->starts_as_terminal = dw_spec_switch(spec, "terminal", false);
    lcd->announces_startup = dw_spec_switch(spec, "announce", true);

    hardware->width = lcd->width;
    hardware->height = lcd->height;
    hardware->input_bytes = 128;
    hardware->has_touch = hardware->has_keys = hardware->has_flow_control = true;
    return DISPWIRE_OK;
}

static void power_on(dispwire_sim *sim, bool first)
{
    static const uint8_t startup[] = {'#', ACK};
    controller *lcd = dw_sim_state(sim);

    for (int i = 0; i < REG_COUNT; i++)
        lcd->regs[i] = registers[i].first;
    lcd->regs[TERMINAL] = lcd->starts_as_terminal;
    dw_ilcd_sim_drop_screens(lcd);
    memset(lcd->fields, 0, sizeof(lcd->fields));
    lcd->finger_down = lcd->after_introducer = lcd->in_command = lcd->overrun = false;
    lcd->escape_size = 0;
    dw_sim_fill(sim, dw_sim_screen(sim), DISPWIRE_WHITE);
    /* The first start was before any host listened. */
    if (!first && lcd->announces_startup)
        dw_sim_send(sim, startup, sizeof(startup));
}

static void arrived(dispwire_sim *sim, bool lost)
{
    controller *lcd = dw_sim_state(sim);

    if (lost && !lcd->overrun)
        dw_sim_send_byte(sim, OVERFLOW_FLAG);
    lcd->overrun = lost;
}

static bool get_state(dispwire_sim *sim, const char *name, int index, int64_t *value)
{
    const controller *lcd = dw_sim_state(sim);

    if (strcmp(name, "field_key") == 0 && index >= 0 && index < FIELD_COUNT) {
        *value = dw_rect_is_empty(lcd->fields[index].area) ? -1 : lcd->fields[index].key;
        return true;
    }
    for (int i = 0; i < REG_COUNT; i++) {
        if (strcmp(name, registers[i].name) == 0) {
            *value = lcd->regs[i];
            return true;
        }
    }
    return false;
}

static void destroy(dispwire_sim *sim)
{
    dw_ilcd_sim_drop_screens(dw_sim_state(sim));
}

const dw_sim_firmware dw_ilcd_firmware = {
    .name = "ilcd",
    .state_size = sizeof(controller),
    .factory_baud = 115200,
    .build = build,
    .power_on = power_on,
    .receive = dw_ilcd_sim_receive,
    .arrived = arrived,
    .touch = dw_ilcd_sim_touch,
    .key = dw_ilcd_sim_key,
    .get_state = get_state,
    .destroy = destroy,
};
