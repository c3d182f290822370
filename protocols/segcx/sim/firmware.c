/* Options, framing and dispatch. */
#include "segcx/sim/board.h"

#include "base/text.h"
#include <string.h>

enum {
    RESPONSE_ACK = 6,
    RESPONSE_NAK = 21,
    DEFAULT_ID = 16,
    HIGHEST_ID = 254,
    CODE_AT = 3,
    HIGHEST_COUNT = BOARD_COMMAND_BYTES - CODE_AT - 1,

    COMMAND_US = 150,
    PIXELS_PER_US = 4,
    BITS_PER_BYTE = 10,

    FULL_SCALE = 1023,
    POWER_UP_BRIGHTNESS = 128,
    UNDEFINED_COLOR = 0xF81F, /* the manual gives no fore colour for power-up */
};

static const board_command *const jobs[] = {
    dw_segcx_sim_system,  dw_segcx_sim_graphics, dw_segcx_sim_text,  dw_segcx_sim_input,
    dw_segcx_sim_objects, dw_segcx_sim_methods,  dw_segcx_sim_ports,
};

static const struct glass {
    const char *name;
    int width, height;
} glasses[] = {{"qvga", 320, 240}, {"wqvga", 480, 272}};

static dispwire_status build(dispwire_sim *sim, dw_spec *spec, dw_sim_hardware *hardware)
{
    segcx_board *board = dw_sim_state(sim);

    board->sim = sim;
    board->baud = hardware->baud;
    board->id = dw_spec_int(spec, "id", 1, HIGHEST_ID, DEFAULT_ID);
    const struct glass *glass = &glasses[DW_SPEC_ROW(spec, "model", glasses, 0)];

    int picturebox = dw_spec_int(spec, "picturebox", 0, UINT8_MAX, BOARD_NO_OBJECT);
    int margin = dw_spec_int(spec, "margin", 0, glass->height / 2 - 1, 0);
    bool sample = dw_spec_switch(spec, "sample", false);
    dw_rect box = {margin, margin, glass->width - 2 * margin, glass->height - 2 * margin};

    board->glass = (dw_rect){0, 0, glass->width, glass->height};
    board->wide = glass != glasses;
    board->shows_screen = sample || picturebox != BOARD_NO_OBJECT;
    hardware->width = glass->width;
    hardware->height = glass->height;
    hardware->input_bytes = BOARD_COMMAND_BYTES;
    hardware->has_touch = hardware->has_keys = true;
    if (picturebox != BOARD_NO_OBJECT)
        DW_TRY(dw_segcx_sim_add_object(sim, OBJECT_PICTUREBOX, picturebox, box, NULL, 0));
    if (sample)
        DW_TRY(dw_segcx_sim_add_samples(sim));
    return dw_segcx_sim_add_disc(sim);
}

static void power_on(dispwire_sim *sim, bool first)
{
    segcx_board *board = dw_sim_state(sim);

    (void)first;
    board->ram = (board_ram){.lcd_on = true,
                             .backlight = true,
                             .brightness = POWER_UP_BRIGHTNESS,
                             .fore_color = UNDEFINED_COLOR};
    dw_sim_fill(sim, dw_sim_screen(sim), DISPWIRE_WHITE);
    if (board->shows_screen && dw_segcx_sim_load(board, 0))
        dw_segcx_sim_show(board);
}

static uint8_t check_sum(const uint8_t *bytes, size_t size)
{
    uint8_t sum = 0;

    while (size > 0)
        sum += bytes[--size];
    return sum;
}

static void respond(segcx_board *board, const board_call *call, bool done)
{
    uint8_t packet[BOARD_REPLY_DATA_BYTES + 3] = {done ? RESPONSE_ACK : RESPONSE_NAK};
    uint32_t work_us = COMMAND_US + call->pixels / PIXELS_PER_US;
    size_t size = 1;

    if (call->reply_size > 0) {
        packet[size++] = (uint8_t)call->reply_size;
        memcpy(packet + size, call->reply, call->reply_size);
        size += call->reply_size;
        packet[size] = check_sum(packet, size);
        size++;
    }
    board->ram.answered_us = dw_sim_end_us(
        board->sim, work_us + (uint32_t)((uint64_t)size * BITS_PER_BYTE * 1000000 / board->baud));
    dw_sim_work(board->sim, work_us);
    dw_sim_send(board->sim, packet, size);
}

static const board_command *find_command(uint8_t code)
{
    for (size_t i = 0; i < DW_COUNT(jobs); i++) {
        for (const board_command *command = jobs[i]; command->name; command++) {
            if (command->code == code)
                return command;
        }
    }
    return NULL;
}

static bool take_object(segcx_board *board, board_call *call, int type)
{
    call->object = dw_segcx_sim_object(board, type, *call->data++);
    call->size--;
    return call->object != NULL;
}

static void interpret(segcx_board *board, const uint8_t *frame, size_t size)
{
    const board_command *command = find_command(frame[CODE_AT]);

    if (frame[size - 1] != check_sum(frame, size - 1)) {
        dw_sim_violation(board->sim, "command %d has a bad checksum", frame[CODE_AT]);
        return;
    }
    if (!command) {
        dw_sim_violation(board->sim, "command %d is unknown", frame[CODE_AT]);
        return;
    }
    board_call call = {
        .name = command->name, .data = frame + CODE_AT + 1, .size = size - CODE_AT - 2};
    bool sized = call.size >= command->min_size && call.size <= command->max_size;
    bool done =
        board_require(board, &call, sized, "the count is wrong") &&
        board_require(board, &call, board->ram.lcd_on || !command->needs_lcd, "the LCD is off") &&
        (!command->method_of || take_object(board, &call, command->method_of)) &&
        command->run(board, &call);

    respond(board, &call, done);
}

/* The manual has no timeout: a frame that was begun waits for its end for ever. */
static void receive(dispwire_sim *sim, uint8_t byte)
{
    segcx_board *board = dw_sim_state(sim);
    board_ram *ram = &board->ram;

    ram->frame[ram->frame_size++] = byte;
    if (ram->frame_size < CODE_AT)
        return;

    size_t count = dw_get_be16(ram->frame + 1);
    size_t size = CODE_AT + count + 1;

    if (ram->frame[0] > HIGHEST_ID || count == 0 || count > HIGHEST_COUNT) {
        if (ram->frame[0] == board->id)
            dw_sim_violation(sim, "a count of %d is not from 1 to %d", (int)count, HIGHEST_COUNT);
        memmove(ram->frame, ram->frame + 1, --ram->frame_size);
    } else if (ram->frame_size == size) {
        ram->frame_size = 0;
        if (ram->frame[0] == board->id)
            interpret(board, ram->frame, size);
    }
}

static void arrived(dispwire_sim *sim, bool lost)
{
    segcx_board *board = dw_sim_state(sim);

    if (!lost && dw_sim_now_us(sim) < board->ram.answered_us) {
        dw_sim_violation(sim, "the host sent more before the last command was answered");
        board->ram.answered_us = 0;
    }
}

/* `index` is an object's class, its id and a third number, a byte each. */
static bool get_object_state(segcx_board *board, const char *name, int index, int64_t *value)
{
    const board_object *object = dw_segcx_sim_object(board, index >> 16, index >> 8 & 0xFF);
    int which = index & 0xFF;

    if (!object)
        return false;
    if (dw_same_word(name, "property") && dw_segcx_sim_has_property(object->type, which))
        *value = object->at[which];
    else if (dw_same_word(name, "text"))
        *value = which < (int)strlen(object->text) ? (uint8_t)object->text[which] : 0;
    else if (dw_same_word(name, "points") && which < OBJECT_SERIES)
        *value = object->series[which].points;
    else
        return false;
    return true;
}

static bool get_state(dispwire_sim *sim, const char *name, int index, int64_t *value)
{
    segcx_board *board = dw_sim_state(sim);
    const board_ram *ram = &board->ram;
    bool channel = index >= 0 && index < BOARD_CHANNELS;
    const struct {
        const char *name;
        int64_t value;
    } states[] = {
        {"backlight", ram->backlight},
        {"brightness", ram->brightness},
        {"beeps", board->beeps},
        {"beeping", dw_sim_now_us(sim) < ram->beep_end_us},
        {"lcd_on", ram->lcd_on},
        {"fore_color", ram->fore_color},
        {"draw_width", ram->draw_width},
        {"draw_type", ram->draw_type},
        {"font", ram->font},
        {"digital_inputs", board->digital_inputs},
        {"digital_outputs", ram->digital_outputs},
        {"clock", dw_segcx_sim_clock(board)},
        {"calibrating", ram->calibration_touches > 0},
        {"screen", board_has_screen(board) ? ram->screen : BOARD_NO_OBJECT},
        {"ui_enabled", !ram->ui_disabled},
        {"notifications", board->notifications},
        {"animation", ram->playing ? ram->playing->id : BOARD_NO_OBJECT},
    };

    for (size_t i = 0; i < DW_COUNT(states); i++) {
        if (index == 0 && dw_same_word(name, states[i].name)) {
            *value = states[i].value;
            return true;
        }
    }
    if (channel && dw_same_word(name, "pwm"))
        *value = ram->pwm[index];
    else if (channel && dw_same_word(name, "analog_input"))
        *value = board->analog_inputs[index];
    else
        return index > 0 && get_object_state(board, name, index, value);
    return true;
}

static bool set_state(dispwire_sim *sim, const char *name, int index, int64_t value)
{
    segcx_board *board = dw_sim_state(sim);

    if (index < 0 || value < 0)
        return false;
    if (dw_same_word(name, "digital_inputs") && index == 0 && value <= UINT8_MAX)
        board->digital_inputs = (int)value;
    else if (dw_same_word(name, "analog_input") && index < BOARD_CHANNELS && value <= FULL_SCALE)
        board->analog_inputs[index] = (int)value;
    else
        return false;
    return true;
}

const dw_sim_firmware dw_segcx_firmware = {
    .name = "segcx",
    .state_size = sizeof(segcx_board),
    .factory_baud = 115200,
    .build = build,
    .power_on = power_on,
    .receive = receive,
    .arrived = arrived,
    .touch = dw_segcx_sim_touch,
    .key = dw_segcx_sim_key,
    .get_state = get_state,
    .set_state = set_state,
    .timer = dw_segcx_sim_next_frame,
    .accept = dw_segcx_sim_accept,
};
