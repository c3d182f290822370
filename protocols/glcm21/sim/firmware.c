/* The module's options, and the state that a test can read. */
#include "glcm21/sim/module.h"

#include <string.h>

enum {
    DEFAULT_BAUD = 19200,
    DEFAULT_ADDRESS = 0x10,
    LONGEST_FRAME_BYTES = 0x85 + 3, /* the Array command */
    MIDDLE_LEVEL = 128,
};

static dispwire_status build(dispwire_sim *sim, dw_spec *spec, dw_sim_hardware *hardware)
{
    m21_module *module = dw_sim_state(sim);
    uint32_t baud = hardware->baud;

    module->stored = (m21_configuration){
        .address = (uint8_t)dw_spec_int(spec, "id", 0, UINT8_MAX, DEFAULT_ADDRESS),
        .flags = M21_TOUCH_ENABLED,
        .baud = baud,
        .backlight = true};
    module->shows_sample = dw_spec_choice(spec, "objects", "none sample", 0);
    module->padded_forms = dw_spec_choice(spec, "forms", "plain padded", 0);
    dw_spec_choice(spec, "model", "glcm21", 0);
    if (baud != 9600 && baud != 19200 && baud != 38400 && baud != 57600 && baud != 115200)
        dw_spec_reject(spec, "baud", "9600, 19200, 38400, 57600 or 115200");
    module->contrast = MIDDLE_LEVEL;
    module->brightness = MIDDLE_LEVEL;
    hardware->width = M21_COLUMNS;
    hardware->height = M21_ROWS;
    hardware->input_bytes = LONGEST_FRAME_BYTES;
    hardware->has_touch = true;
    module->calibration[0] = M21_COLUMNS;
    module->calibration[2] = M21_ROWS;
    return dw_m21_add_samples(sim, module->shows_sample);
}

/* The index is the object's class times 256, plus its id. */
static bool get_object_state(const m21_module *module, const char *name, int index, int64_t *value)
{
    if (!dw_m21_is_object_id(index / 256, index % 256))
        return false;

    const m21_object *object = &module->objects[index / 256][index % 256];

    if (strcmp(name, "object_status") == 0)
        *value = dw_m21_object_status(object);
    else if (strcmp(name, "object_value") == 0)
        *value = object->value;
    else
        return false;
    return true;
}

static bool get_state(dispwire_sim *sim, const char *name, int index, int64_t *value)
{
    const m21_module *module = dw_sim_state(sim);
    const struct {
        const char *name;
        int64_t value;
    } states[] = {
        {"backlight", module->backlight}, {"brightness", module->brightness},
        {"contrast", module->contrast},   {"beeps", module->beeps},
        {"buzzer", module->buzzer},       {"touch_config", module->touch_config},
        {"alarm", module->alarm},         {"lcd_on", module->lcd_on},
        {"id", module->active.address},   {"baud", module->active.baud},
        {"config", module->active.flags}, {"resets", module->resets},
        {"screen", module->screen},       {"calibrating", module->targets_left > 0},
    };

    for (size_t i = 0; index == 0 && i < DW_COUNT(states); i++) {
        if (strcmp(name, states[i].name) == 0) {
            *value = states[i].value;
            return true;
        }
    }
    return get_object_state(module, name, index, value);
}

const dw_sim_firmware dw_glcm21_firmware = {
    .name = "glcm21",
    .state_size = sizeof(m21_module),
    .factory_baud = DEFAULT_BAUD,
    .build = build,
    .power_on = dw_m21_power_on,
    .receive = dw_m21_receive,
    .arrived = dw_m21_arrived,
    .timer = dw_m21_touch_timer,
    .touch = dw_m21_touch,
    .render = dw_m21_render,
    .get_state = get_state,
    .accept = dw_m21_accept,
};
