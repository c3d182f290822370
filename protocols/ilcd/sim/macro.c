/* The stack of macros, and the commands that steer it. */
#include "ilcd/sim/controller.h"

enum {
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
