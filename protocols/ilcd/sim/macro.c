/* Macros. They pause only between commands, so they can share the host's parser. */
#include "ilcd/sim/firmware.h"

enum {
    BYTES_AT_ONCE = 4096, /* then an endless loop lets time pass */
    LONGEST_TIMER = 50,
    TIMER_UNIT_US = 100000,
};

outcome dw_ilcd_sim_call_macro(controller *lcd, int id, bool jump)
{
    macro_stack *macro = &lcd->macro;

    if (!in_flash(lcd, DISPWIRE_SIM_ITEM_MACRO, id, 0))
        return NO_MACRO;
    if (!macro->executing)
        *macro = (macro_stack){.owes_ack = true,
                               .due_us = now(lcd),
                               .protected_until_us =
                                   now(lcd) + (uint64_t)lcd->regs[MACRO_TIMER] * TIMER_UNIT_US};
    else if (jump)
        macro->depth--;
    if (macro->depth == MACRO_DEPTH)
        return TOO_DEEP;
    macro->calls[macro->depth].id = id;
    macro->calls[macro->depth++].at = 0;
    return DONE;
}

void dw_ilcd_sim_touch_macro(controller *lcd, int id)
{
    macro_stack *macro = &lcd->macro;

    if (id < 0)
        return;
    if (macro->depth && !macro->owes_ack && !macro->yields_to_touch) {
        macro->waiting = id + 1;
        return;
    }
    *macro = (macro_stack){.calls = {{.id = id}}, .depth = 1, .due_us = now(lcd)};
}

/* Up to the next pause, or the end. */
static void execute(controller *lcd)
{
    macro_stack *macro = &lcd->macro;
    uint64_t began_us = macro->due_us;

    macro->executing = true;
    for (int count = 0; macro->depth && macro->result == DONE; count++) {
        const dispwire_sim_item *item =
            in_flash(lcd, DISPWIRE_SIM_ITEM_MACRO, macro->calls[macro->depth - 1].id, 0);
        size_t *at = &macro->calls[macro->depth - 1].at;

        if (count > BYTES_AT_ONCE && macro->due_us == began_us)
            macro->due_us += TICK_US;
        if (macro->due_us != began_us && !lcd->in_command && !lcd->after_introducer)
            break;
        if (*at >= item->data_size) {
            macro->depth--;
            lcd->in_command = lcd->after_introducer = false;
        } else {
            macro->due_us += macro->byte_us;
            dw_ilcd_sim_parse(lcd, ((const uint8_t *)item->data)[(*at)++]);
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

/* While the macro timer runs, the command waits in the buffer. */
void dw_ilcd_sim_interrupt_macro(controller *lcd)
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

static outcome call(controller *lcd, const uint8_t *args)
{
    return dw_ilcd_sim_call_macro(lcd, dw_get_be16(args), lcd->order->variant);
}

static outcome steer(controller *lcd, const uint8_t *args)
{
    if (!lcd->macro.executing)
        return DONE;
    if (lcd->order->code[1] == 'D')
        lcd->macro.due_us += (uint64_t)dw_get_be16(args) * TICK_US;
    else if (lcd->order->code[1] == 'S')
        lcd->macro.byte_us = (uint64_t)dw_get_be16(args) * TICK_US;
    else
        lcd->macro.yields_to_touch = true;
    return DONE;
}

static outcome set_timer(controller *lcd, const uint8_t *args)
{
    if (args[0] > LONGEST_TIMER)
        return BAD_VALUE;
    lcd->regs[MACRO_TIMER] = args[0];
    return DONE;
}

const order dw_ilcd_sim_macros[] = {
    {"OE", ANY_GEN, 2, NO_TAIL, call, false},
    {"OJ", ANY_GEN, 2, NO_TAIL, call, true},
    {"OD", ANY_GEN, 2, NO_TAIL, steer, 0},
    {"OS", ANY_GEN, 2, NO_TAIL, steer, 0},
    {"OK", ANY_GEN, 0, NO_TAIL, steer, 0},
    {"OT", ANY_GEN, 1, NO_TAIL, set_timer, 0},
    {0},
};
