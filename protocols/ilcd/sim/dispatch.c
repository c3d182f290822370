/* From bytes to commands, and their ACK or NACK. */
#include "ilcd/sim/firmware.h"

#include <string.h>

enum {
    CID = 0xAA,
    NACK = 0x15,
    COMMAND_US = 20,
};

static const order *const groups[] = {dw_ilcd_sim_control, dw_ilcd_sim_drawing, dw_ilcd_sim_pixels,
                                      dw_ilcd_sim_text,    dw_ilcd_sim_memory,  dw_ilcd_sim_io};

outcome dw_ilcd_sim_answer(controller *lcd, const void *data, size_t size)
{
    dw_sim_send_byte(lcd->sim, ACK);
    dw_sim_send(lcd->sim, data, size);
    return DONE;
}

/* A host cannot know what the flash holds, so asking for what is not there breaks no rule. */
static bool is_missing_from_flash(outcome result)
{
    return result == NO_FONT || result == NO_GRAPHIC || result == NO_MACRO;
}

static void conclude(controller *lcd, outcome result)
{
    if (result == BAD_COMMAND)
        dw_sim_violation(lcd->sim, "the %s has no command that begins %02X and goes on %02X",
                         lcd->name, lcd->input[0], lcd->input[lcd->input_size - 1]);
    else if (result != DONE && !is_missing_from_flash(result))
        dw_sim_violation(lcd->sim, "command %s has a wrong argument (error %d)", lcd->order->code,
                         (int)result);
    lcd->regs[LAST_ERROR] = (int)result;
    lcd->in_command = false;
    dw_sim_work(lcd->sim, COMMAND_US);
    dw_sim_send_byte(lcd->sim, result == DONE ? ACK : NACK);
}

/* False if no command begins with the input. Sets lcd->order once one is all there. */
static bool match_code(controller *lcd)
{
    for (size_t i = 0; i < DW_COUNT(groups); i++) {
        for (const order *row = groups[i]; row->code; row++) {
            if ((uint8_t)row->code[0] != lcd->input[0] || !(row->generations & lcd->generation) ||
                strlen(row->code) < lcd->input_size ||
                memcmp(row->code, lcd->input, lcd->input_size) != 0)
                continue;
            if (row->code[lcd->input_size] == '\0') {
                lcd->order = row;
                lcd->input_size = 0;
            }
            return true;
        }
    }
    return false;
}

static void take_arguments(controller *lcd)
{
    const order *row = lcd->order;
    size_t wanted = row->fixed_bytes;

    if (lcd->input_size < wanted)
        return;
    if (row->tail != NO_TAIL) {
        int count = dw_get_be16(lcd->input);
        outcome result = check_size(lcd, count, 1);

        if (result != DONE) {
            conclude(lcd, result);
            return;
        }
        wanted += (size_t)count * row->tail;
    }
    if (lcd->input_size == wanted)
        conclude(lcd, row->run(lcd, lcd->input));
}

static void take(controller *lcd, uint8_t byte)
{
    /* A string can be longer than any buffer, so its function gets a character at a time. */
    if (lcd->order && lcd->order->tail == STRING) {
        outcome result = lcd->order->run(lcd, &byte);

        if (byte == '\0')
            conclude(lcd, result);
        return;
    }
    lcd->input[lcd->input_size++] = byte;
    if (!lcd->order && !match_code(lcd))
        conclude(lcd, BAD_COMMAND);
    else if (lcd->order && lcd->order->tail != STRING)
        take_arguments(lcd);
}

void dw_ilcd_sim_receive(dispwire_sim *sim, uint8_t byte)
{
    controller *lcd = dw_sim_state(sim);
    bool after_introducer = lcd->after_introducer;

    if (lcd->regs[TERMINAL]) {
        dw_ilcd_sim_print(lcd, byte);
        return;
    }
    lcd->after_introducer = byte == CID && !after_introducer;
    if (lcd->after_introducer)
        return;
    if (after_introducer && byte != CID) {
        lcd->in_command = true;
        lcd->order = NULL;
        lcd->input_size = lcd->escape_size = 0;
    }
    if (lcd->in_command)
        take(lcd, byte);
}
