#include "ilcd/sim/firmware.h"

#include <string.h>

enum {
    OVERFLOW_FLAG = 0x19,
    SHORTEST_SIDE = 8,
    SAMPLE_FONTS = 4,
    SAMPLE_SIDE = 16,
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
    [ALIGNMENT_WIDTH] = {"alignment_width", 0},
    [ALIGNMENT_HEIGHT] = {"alignment_height", 0},
    [ANSI] = {"ansi", 1},
    [TAB_SPACING] = {"tab_spacing", 8},
    [AUTO_LINEFEED] = {"auto_linefeed", 0},
    [XON_XOFF] = {"xon_xoff", 0},
    [SPACING_X] = {"spacing_x", 1},
    [SPACING_Y] = {"spacing_y", 1},
    [SYMBOL_FONT] = {"symbol_font", 0},
    [UNDERLINE_POSITION] = {"underline_position", 0},
    [BACKLIGHT_BLINK] = {"backlight_blink", 25},
    [GAMMA] = {"gamma", 128},
    [ANIMATIONS_SUSPENDED] = {"animations_suspended", 0},
    [MACRO_TIMER] = {"macro_timer", 0},
    [MAKE_MACRO] = {"make_macro", -1},
    [BREAK_MACRO] = {"break_macro", -1},
    [FIELD_MESSAGE] = {"field_message", -1},
    [CURRENT_FIELD] = {"current_field", 0},
    [CALIBRATION] = {"calibration", 0},
    [LEDS] = {"leds", 0},
    [LEDS_BLINKING] = {"leds_blinking", 0},
    [LED_BLINK] = {"led_blink", 25},
    [WATCHDOG] = {"watchdog", 0},
    [SMART_POWER] = {"smart_power", 0},
    [REPORT_POWER_KEY] = {"report_power_key", 1},
    [SHUTTING_DOWN] = {"shutting_down", 0},
    [ORIENTATION] = {"orientation", 0},
    [PWM0_HZ] = {"pwm0_hz", 1000},
    [PWM0_DUTY] = {"pwm0_duty", 5000},
    [PWM1_DUTY] = {"pwm1_duty", 5000},
    [BAUD] = {"baud", 0},
    [OTHER_BAUD] = {"other_baud", 115200},
    [SHUTDOWNS] = {"shutdowns", 0},
    [HARD_SHUTDOWNS] = {"hard_shutdowns", 0},
    [PC_RESETS] = {"pc_resets", 0},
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

static dispwire_status accept(dispwire_sim *sim, const dispwire_sim_item *item)
{
    if (item->kind == DISPWIRE_SIM_ITEM_OBJECT)
        return dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_UNSUPPORTED, "an iLCD has no objects");
    if (item->kind == DISPWIRE_SIM_ITEM_FONT &&
        (item->width < DW_FONT_WIDTH || item->height < DW_FONT_HEIGHT || item->width > UINT8_MAX ||
         item->height > UINT8_MAX))
        return dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_ARGUMENT,
                       "a font's cell must be from 6x8 to 255x255");
    return DISPWIRE_OK;
}

/* Graphic 1 is a disc in a frame. Font n is the built-in one, enlarged n + 1 times. */
static dispwire_status add_samples(dispwire_sim *sim)
{
    uint8_t pixels[SAMPLE_SIDE][SAMPLE_SIDE];
    dispwire_image image =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, SAMPLE_SIDE, SAMPLE_SIDE, 0, pixels);
    dispwire_sim_item item = {
        .size = sizeof(item), .kind = DISPWIRE_SIM_ITEM_BITMAP, .id = 1, .image = &image};

    for (int y = 0; y < SAMPLE_SIDE; y++) {
        for (int x = 0; x < SAMPLE_SIDE; x++) {
            bool frame = x % (SAMPLE_SIDE - 1) == 0 || y % (SAMPLE_SIDE - 1) == 0;

            pixels[y][x] = frame || (x - 8) * (x - 8) + (y - 8) * (y - 8) <= 20 ? 0 : UINT8_MAX;
        }
    }
    DW_TRY(dispwire_sim_add_item(sim, &item));
    item.kind = DISPWIRE_SIM_ITEM_FONT;
    for (item.id = 0; item.id < SAMPLE_FONTS; item.id++) {
        item.width = DW_FONT_WIDTH * (item.id + 1);
        item.height = DW_FONT_HEIGHT * (item.id + 1);
        DW_TRY(dispwire_sim_add_item(sim, &item));
    }
    return DISPWIRE_OK;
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
    lcd->first_baud = hardware->baud;
    dw_ilcd_sim_format_eeprom(lcd);
    return add_samples(sim);
}

void dw_ilcd_sim_reset(controller *lcd, int orientation)
{
    const uint8_t *eeprom = lcd->world.eeprom;

    if ((orientation ^ lcd->regs[ORIENTATION]) & 1) {
        dw_sim_swap_sides(lcd->sim);
        lcd->width = dw_sim_screen(lcd->sim).width;
        lcd->height = dw_sim_screen(lcd->sim).height;
        dw_ilcd_sim_drop_screens(lcd);
    }
    for (int i = 0; i < ORIENTATION; i++)
        lcd->regs[i] = registers[i].first;
    lcd->regs[ORIENTATION] = orientation;
    lcd->regs[CONTRAST] = eeprom[0];
    lcd->regs[INTENSITY] = dw_min(eeprom[1], 15);
    lcd->regs[BACKLIGHT] = dw_min(eeprom[2], 2);
    lcd->regs[GAMMA] = eeprom[3];
    memset(lcd->fields, 0, sizeof(lcd->fields));
    memset(lcd->relays, 0, sizeof(lcd->relays));
    for (int i = 0; i < SLOT_COUNT; i++)
        lcd->animations[i].running = false;
    lcd->watchdog_due_us = lcd->power_due_us = 0;
    dw_sim_fill(lcd->sim, dw_sim_screen(lcd->sim), DISPWIRE_WHITE);
}

void dw_ilcd_sim_restart(controller *lcd, bool announce)
{
    static const uint8_t startup[] = {'#', ACK};

    dw_ilcd_sim_reset(lcd, 0);
    for (int i = ORIENTATION; i < REG_COUNT; i++)
        lcd->regs[i] = registers[i].first;
    lcd->regs[TERMINAL] = lcd->starts_as_terminal;
    lcd->regs[BAUD] = (int)lcd->first_baud;
    dw_ilcd_sim_drop_screens(lcd);
    memset(lcd->animations, 0, sizeof(lcd->animations));
    memset(lcd->is_saved, 0, sizeof(lcd->is_saved));
    memset(lcd->last_touch, 0, sizeof(lcd->last_touch));
    lcd->macro = (macro_stack){0};
    lcd->finger_down = lcd->after_introducer = lcd->in_command = lcd->overrun = false;
    lcd->escape_size = 0;
    lcd->frame_due_us = 0;
    if (announce) {
        dw_sim_set_baud(lcd->sim, lcd->first_baud);
        if (lcd->announces_startup)
            dw_sim_send(lcd->sim, startup, sizeof(startup));
    }
}

/* The first start was before any host listened. */
static void power_on(dispwire_sim *sim, bool first)
{
    dw_ilcd_sim_restart(dw_sim_state(sim), !first);
}

void dw_ilcd_sim_schedule(controller *lcd)
{
    const uint64_t dues[] = {lcd->frame_due_us, lcd->watchdog_due_us, lcd->power_due_us,
                             lcd->macro.depth ? lcd->macro.due_us : 0};
    uint64_t first = 0;

    for (size_t i = 0; i < DW_COUNT(dues); i++)
        if (dues[i] && (!first || dues[i] < first))
            first = dues[i];
    dw_sim_set_timer(lcd->sim,
                     first ? (uint32_t)dw_clamp((int64_t)(first - now(lcd)), 1, INT32_MAX) : 0);
}

static void timer(dispwire_sim *sim)
{
    controller *lcd = dw_sim_state(sim);

    dw_ilcd_sim_step_animations(lcd);
    dw_ilcd_sim_watch_power(lcd);
    dw_ilcd_sim_run_macro(lcd);
    dw_ilcd_sim_schedule(lcd);
}

static void arrived(dispwire_sim *sim, bool lost)
{
    controller *lcd = dw_sim_state(sim);

    if (lost && !lcd->overrun)
        dw_sim_send_byte(sim, OVERFLOW_FLAG);
    lcd->overrun = lost;
}

static bool is_named(const char *name, int index, const char *wanted, int count)
{
    return strcmp(name, wanted) == 0 && index >= 0 && index < count;
}

static bool get_indexed(const controller *lcd, const char *name, int index, int64_t *value)
{
    if (is_named(name, index, "field_key", FIELD_COUNT))
        *value = dw_rect_is_empty(lcd->fields[index].area) ? -1 : lcd->fields[index].key;
    else if (is_named(name, index, "relay", 2))
        *value = now(lcd) < lcd->relays[index].pulse_end_us ? lcd->relays[index].pulse_mode
                                                            : lcd->relays[index].mode;
    else if (is_named(name, index, "eeprom", sizeof(lcd->world.eeprom)))
        *value = lcd->world.eeprom[index];
    else if (is_named(name, index, "animation_frame", SLOT_COUNT))
        *value = lcd->animations[index].loaded ? lcd->animations[index].frame : -1;
    else if (is_named(name, index, "animation_running", SLOT_COUNT))
        *value = lcd->animations[index].running;
    else if (is_named(name, index, "macro_depth", 1))
        *value = lcd->macro.depth;
    else
        return false;
    return true;
}

static bool set_state(dispwire_sim *sim, const char *name, int index, int64_t value)
{
    controller *lcd = dw_sim_state(sim);
    bool first_generation = lcd->generation == GEN1;

    if (is_named(name, index, "inputs", 1))
        lcd->world.inputs = (int)(value & (first_generation ? 0x0F : 0xFFFF));
    else if (is_named(name, index, "analog_input", DW_COUNT(lcd->world.analog)))
        lcd->world.analog[index] = dw_clamp(value, 0, first_generation ? 255 : 1023);
    else if (is_named(name, index, "power_key", 1))
        dw_ilcd_sim_power_key(lcd, value != 0);
    else
        return false;
    return true;
}

static bool get_state(dispwire_sim *sim, const char *name, int index, int64_t *value)
{
    const controller *lcd = dw_sim_state(sim);

    if (get_indexed(lcd, name, index, value))
        return true;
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
    .set_state = set_state,
    .accept = accept,
    .timer = timer,
    .destroy = destroy,
};
