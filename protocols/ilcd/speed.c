/* Set Baud Rate, for the option max_baud. A restart brings back the setup program's speed. */
#include "ilcd/driver.h"
#include <dispwire/ilcd.h>
#include <stdio.h>

enum {
    SWITCH_MS = 1 /* the manual gives no time */
};

/* A DPC10xx takes a divisor, and the manual lists those up to 115200 baud. */
static bool find_divisor(uint32_t baud, dw_choice *divisor)
{
    char name[16];

    (void)snprintf(name, sizeof name, "%lu", (unsigned long)baud);
    return dw_choice_by_name(dw_ilcd_commands[ILCD_SET_BAUD_RATE].args->choices, name, divisor);
}

static dispwire_status prepare(dispwire_display *display, dw_task *task, uint32_t baud)
{
    const ilcd_state *state = display->state;
    dw_choice divisor;

    DW_BEGIN(task);
    if (display->model_bit == ILCD_DPC10XX &&
        !(find_divisor(baud, &divisor) && find_divisor(dw_link_baud(display->link), &divisor)))
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "a DPC10xx has no divisor for that speed");
    if (state->wire.terminal) /* which would print the command */
        DW_AWAIT(task, display->family->resync(display, task + 1, 0));
    DW_END(task);
}

static dispwire_status send_speed(dispwire_display *display, dw_task *task, uint32_t baud)
{
    dw_choice divisor;

    if (display->model_bit == ILCD_DPC10XX && find_divisor(baud, &divisor))
        return dw_task_ask(display, task, ILCD_SET_BAUD_RATE, DW_ARGS(divisor.value), NULL);
    return dw_task_ask(display, task, ILCD_SET_BAUD_RATE, DW_ARGS(DISPWIRE_ILCD_PORT_CURRENT, baud),
                       NULL);
}

static dispwire_status change(dispwire_display *display, dw_task *task, uint32_t baud)
{
    DW_BEGIN(task);
    DW_AWAIT(task, send_speed(display, task + 1, baud));
    DW_AWAIT(task, dw_task_pause(display, task + 1, SWITCH_MS));
    DW_END(task);
}

const dw_speed_hooks dw_ilcd_speed = {prepare, change, dw_session_restarted};
