/* The controller's options and samples, and the state that a test can read and set. */
#include "ilcd/sim/controller.h"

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

/* The first start was before any host listened. */
static void power_on(dispwire_sim *sim, bool first)
{
    dw_ilcd_sim_restart(dw_sim_state(sim), !first);
}

static void timer(dispwire_sim *sim)
{
    controller *lcd = dw_sim_state(sim);

    dw_ilcd_sim_step_animations(lcd);
    dw_ilcd_sim_watch_power(lcd);
    dw_ilcd_sim_run_macro(lcd);
    dw_ilcd_sim_schedule(lcd);
}

/* A field may have started a macro. */
static void touch(dispwire_sim *sim, bool down, int x, int y)
{
    dw_ilcd_sim_touch(sim, down, x, y);
    dw_ilcd_sim_run_macro(dw_sim_state(sim));
    dw_ilcd_sim_schedule(dw_sim_state(sim));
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

    return get_indexed(lcd, name, index, value) || dw_ilcd_sim_get_register(lcd, name, value);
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
    .touch = touch,
    .key = dw_ilcd_sim_key,
    .get_state = get_state,
    .set_state = set_state,
    .accept = accept,
    .timer = timer,
    .destroy = destroy,
};
