#include "orbital/driver.h"
#include "orbital/codec.h"
#include <string.h>

typedef struct model {
    const char *name;
    int width, height;
    const char *types; /* its answers to Read Module Type */
} model;

static const model models[] = {
    {"glc24064", 240, 64, "\x13\x15"},
    {"glc12232", 122, 32, "\x10\x22\x24"},
};

static void configure(dispwire_display *display, dw_spec *spec)
{
    dw_orbital *self = display->state;

    self->stated_model = DW_SPEC_ROW(spec, "model", models, -1);
    self->stated_reading =
        dw_spec_choice(spec, "direct_write", ORBITAL_READINGS, ORBITAL_UNMEASURED);
    self->font_width = dw_spec_int(spec, "font_width", 1, 255, ORBITAL_FACTORY_FONT_WIDTH);
    self->font_height = dw_spec_int(spec, "font_height", 1, 255, ORBITAL_FACTORY_FONT_HEIGHT);
    dw_link_set_window(display->link, ORBITAL_BUFFER_BYTES);
}

/* Answers carry no tag, so the two that are known beforehand are told apart by their value. */
static void expect_answer(const void *settings, const dw_command *command, const dw_values *args,
                          dw_expect *expect)
{
    const dw_orbital *self = settings;

    (void)args;
    if (command == &dw_orbital_commands[ORBITAL_READ_MODULE_TYPE])
        expect->key = self->type_known ? ORBITAL_KEY_EXACTLY | self->type : ORBITAL_KEY_NOT_FLOW;
    else if (command == &dw_orbital_commands[ORBITAL_READ_VERSION] && self->version_known)
        expect->key = ORBITAL_KEY_EXACTLY | self->version;
}

static int model_of_type(uint8_t type)
{
    for (size_t i = 0; i < DW_COUNT(models); i++)
        if (memchr(models[i].types, type, strlen(models[i].types)))
            return (int)i;
    return -1;
}

/* `can_measure` is false where a direct write may mean anything, or nothing can be asked. */
static void describe(dispwire_display *display, int index, bool can_measure)
{
    dw_orbital *self = display->state;
    dispwire_info *info = &display->info;
    bool is_stated = self->stated_reading != ORBITAL_UNMEASURED;

    info->model = models[index].name;
    info->width = models[index].width;
    info->height = models[index].height;
    info->capabilities = DISPWIRE_CAN_DRAW | DISPWIRE_CAN_DRAW_STORED | DISPWIRE_CAN_BACKLIGHT |
                         DISPWIRE_CAN_CONTRAST;
    info->font_width = ORBITAL_FACTORY_FONT_WIDTH;
    info->font_height = ORBITAL_FACTORY_FONT_HEIGHT;
    self->doubt = can_measure ? NULL : "the module type is not known";
    display->model_bit = 1U << index;
    self->reading = is_stated || can_measure ? self->stated_reading : ORBITAL_NO_READING;
}

static dispwire_status ask_identity(dispwire_display *display, dw_task *task)
{
    dw_orbital *self = display->state;
    dw_values reply;

    DW_BEGIN(task);
    self->type_known = self->version_known = false;
    DW_AWAIT(task, dw_task_ask(display, task + 1, ORBITAL_READ_MODULE_TYPE, NULL, &reply));
    self->type = (uint8_t)reply.number[0];
    self->type_known = true;
    DW_AWAIT(task, dw_orbital_learn_version(display, task + 1));
    DW_END(task);
}

static dispwire_status check_write_only(dispwire_display *display)
{
    const dw_orbital *self = display->state;

    if (self->stated_model < 0)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "an orbital panel cannot be asked what it is over this line: "
                       "add model=glc24064 or model=glc12232");
    return DISPWIRE_OK;
}

static dispwire_status accept_identity(dispwire_display *display)
{
    const dw_orbital *self = display->state;
    int found = model_of_type(self->type);

    if (found < 0 && self->stated_model < 0)
        return dw_fail(
            &display->error, DISPWIRE_ERROR_UNSUPPORTED,
            "module type 0x%02X is no graphic orbital panel that dispwire knows: check "
            "the baud rate, or add model=glc24064 or model=glc12232 if it works like one",
            self->type);
    if (found >= 0 && self->stated_model >= 0 && found != self->stated_model)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "option model=%s: the panel says that it is a %s",
                       models[self->stated_model].name, models[found].name);
    describe(display, found < 0 ? self->stated_model : found, found >= 0);
    return dw_set_barrier(display, ORBITAL_READ_MODULE_TYPE);
}

static dispwire_status identify(dispwire_display *display, dw_task *task)
{
    const dw_orbital *self = display->state;

    if (dw_link_has(display->link, DISPWIRE_TRANSPORT_WRITE_ONLY)) {
        describe(display, self->stated_model, false);
        return DISPWIRE_OK;
    }
    DW_BEGIN(task);
    DW_AWAIT(task, ask_identity(display, task + 1));
    /* Noise, or an answer meant for an earlier program, looks like this. */
    if (model_of_type(self->type) < 0 || self->version == self->type) {
        DW_AWAIT(task, dw_orbital_settle(display, task + 1, 0));
        DW_AWAIT(task, ask_identity(display, task + 1));
    }
    DW_TRY(accept_identity(display));
    DW_END(task);
}

static void forget(dispwire_display *display)
{
    dw_orbital *self = display->state;

    self->memory = (dw_orbital_memory){0};
}

static dispwire_status set(dispwire_display *display, dw_task *task, dw_setting setting, int value)
{
    enum {
        FOR_EVER = 0,
        DARKEST = 255,
    };

    if (setting == DW_CONTRAST)
        return dw_task_send(display, task, ORBITAL_SET_CONTRAST,
                            DW_ARGS(dw_scale_percent(value, DARKEST)));
    if (value)
        return dw_task_send(display, task, ORBITAL_BACKLIGHT_ON, DW_ARGS(FOR_EVER));
    return dw_task_send(display, task, ORBITAL_BACKLIGHT_OFF, NULL);
}

static const dw_painter painter = {
    .fill = dw_orbital_fill,
    .cost_model = dw_orbital_cost_model,
    .prepare = dw_orbital_prepare,
    .prepare_block = dw_orbital_prepare_block,
    .block = dw_orbital_block,
    .move = dw_orbital_move,
    .line = dw_orbital_line,
    .outline = dw_orbital_outline,
    .text = dw_orbital_text,
    .stored = dw_orbital_stored,
};

const dw_family dw_orbital_family = {
    .name = "orbital",
    .state_size = sizeof(dw_orbital),
    .factory_baud = ORBITAL_FACTORY_BAUD,
    .charset = DW_ASCII,
    .last_font = 255,
    .codec = &dw_orbital_codec,
    .commands = dw_orbital_commands,
    .command_count = ORBITAL_COMMAND_COUNT,
    .expect = expect_answer,
    .configure = configure,
    .check_write_only = check_write_only,
    .identify = identify,
    .resync = dw_orbital_resync,
    .heartbeat = dw_orbital_await_idle,
    .forget = forget,
    .painter = &painter,
    .set = set,
};
