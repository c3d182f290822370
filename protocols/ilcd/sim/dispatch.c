/* From bytes to commands. Macros pause only between commands, so they share the host's parser. */
#include "ilcd/sim/controller.h"

#include <string.h>

enum {
    CID = 0xAA,
    COMMAND_US = 20,
    BOOT_US = 300000,
    MACRO_BYTES_AT_ONCE = 4096, /* then an endless loop lets time pass */
};

static const order *const groups[] = {
    dw_ilcd_sim_control,    dw_ilcd_sim_drawing, dw_ilcd_sim_pixels,  dw_ilcd_sim_text,
    dw_ilcd_sim_memory,     dw_ilcd_sim_io,      dw_ilcd_sim_fields,  dw_ilcd_sim_macros,
    dw_ilcd_sim_animations, dw_ilcd_sim_power,   dw_ilcd_sim_storage, dw_ilcd_sim_layout};

/* A new speed and a reboot take hold only behind their ACK. */
static void follow_up(controller *lcd, const order *row)
{
    if (strcmp(row->code, "IB") == 0) {
        dw_sim_set_baud(lcd->sim, (uint32_t)lcd->regs[BAUD]);
    } else if (strcmp(row->code, "#") == 0) {
        dw_sim_work(lcd->sim, BOOT_US);
        dw_ilcd_sim_restart(lcd, true);
    }
}

/* A host cannot know what the flash holds, so asking for what is not there breaks no rule. */
static bool is_missing_from_flash(outcome result)
{
    return result == NO_FONT || result == NO_GRAPHIC || result == NO_MACRO ||
           result == NO_MESSAGE || result == NOT_ANIMATED || result == NO_FRAME;
}

static void conclude(controller *lcd, outcome result)
{
    if (result == UNFINISHED)
        return;
    if (result == BAD_COMMAND)
        dw_sim_violation(lcd->sim, "the %s has no command that begins %02X and goes on %02X",
                         lcd->name, lcd->input[0], lcd->input[lcd->input_size - 1]);
    else if (result != DONE && !is_missing_from_flash(result))
        dw_sim_violation(lcd->sim, "command %s has a wrong argument (error %d)", lcd->order->code,
                         (int)result);
    lcd->regs[LAST_ERROR] = (int)result;
    lcd->in_command = false;
    dw_sim_work(lcd->sim, COMMAND_US);
    if (lcd->macro.executing)
        lcd->macro.result = result;
    else if (!lcd->macro.depth || !lcd->macro.owes_ack)
        dw_ilcd_sim_acknowledge(lcd, result);
    if (result == DONE)
        follow_up(lcd, lcd->order);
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

/* A byte of a command, from the host or from a macro. */
static void parse(controller *lcd, uint8_t byte)
{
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
        lcd->input_size = lcd->escape_size = lcd->text_size = 0;
    }
    if (lcd->in_command)
        take(lcd, byte);
}

/* A macro, up to its next pause or its end. */
static void execute(controller *lcd)
{
    macro_stack *macro = &lcd->macro;
    uint64_t began_us = macro->due_us;

    macro->executing = true;
    for (int count = 0; macro->depth && macro->result == DONE; count++) {
        const dispwire_sim_item *item =
            in_flash(lcd, DISPWIRE_SIM_ITEM_MACRO, macro->calls[macro->depth - 1].id, 0);
        size_t *at = &macro->calls[macro->depth - 1].at;

        if (count > MACRO_BYTES_AT_ONCE && macro->due_us == began_us)
            macro->due_us += TICK_US;
        if (macro->due_us != began_us && !lcd->in_command && !lcd->after_introducer)
            break;
        if (*at >= item->data_size) {
            macro->depth--;
            lcd->in_command = lcd->after_introducer = false;
        } else {
            macro->due_us += macro->byte_us;
            parse(lcd, ((const uint8_t *)item->data)[(*at)++]);
        }
    }
    macro->executing = false;
    if (macro->depth && macro->result == DONE)
        return;
    macro->depth = 0;
    if (macro->owes_ack)
        dw_ilcd_sim_acknowledge(lcd, macro->result);
    dw_ilcd_sim_touch_macro(lcd, macro->waiting - 1);
}

void dw_ilcd_sim_run_macro(controller *lcd)
{
    while (lcd->macro.depth && lcd->macro.due_us <= now(lcd)) {
        if (lcd->in_command || lcd->after_introducer)
            lcd->macro.due_us = now(lcd) + TICK_US;
        else
            execute(lcd);
    }
}

/* The host has begun a command. While the macro timer runs, that waits in the buffer. */
static void interrupt_macro(controller *lcd)
{
    macro_stack *macro = &lcd->macro;

    for (uint64_t time = now(lcd); macro->depth && time < macro->protected_until_us;) {
        bool in_time = macro->due_us <= macro->protected_until_us;
        uint64_t next = in_time ? macro->due_us : macro->protected_until_us;

        dw_sim_work(lcd->sim, (uint32_t)dw_clamp((int64_t)(next - time), 0, INT32_MAX));
        time = next;
        if (in_time)
            execute(lcd);
    }
    macro->depth = 0;
}

void dw_ilcd_sim_receive(dispwire_sim *sim, uint8_t byte)
{
    controller *lcd = dw_sim_state(sim);

    if (byte == CID && !lcd->in_command && !lcd->after_introducer)
        interrupt_macro(lcd);
    parse(lcd, byte);
    if (!lcd->in_command) {
        dw_ilcd_sim_run_macro(lcd);
        dw_ilcd_sim_schedule(lcd);
    }
}
