/*
 * The option max_baud, by register R1 and the flag that applies it without saving. The manual calls
 * R1 read-only, so it is read back first.
 */
#include "ogus/canvas.h"
#include "ogus/commands.h"
#include "ogus/driver.h"

enum {
    REGISTER_R1 = OGUS_REGISTER_CONFIG + 1,
    APPLY_WITHOUT_SAVING = 0xA5,
    SWITCH_MS = 20, /* the manual gives no time */
};

/* The value of R1, or -1. */
static int code_of(uint32_t baud)
{
    static const uint32_t speeds[] = {1200,   2400,   4800,   9600,   19200,  38400,  57600,
                                      115200, 28800,  76800,  62500,  125000, 250000, 230400,
                                      345600, 460800, 625000, 691200, 921600};

    for (size_t code = 0; code < DW_COUNT(speeds); code++)
        if (speeds[code] == baud)
            return (int)code;
    return -1;
}

static dispwire_status write_code(dispwire_display *display, dw_task *task, uint32_t baud)
{
    uint8_t code = (uint8_t)code_of(baud);

    return dw_task_send(display, task, OGUS_WRITE_REGISTERS,
                        &(dw_values){.number = {REGISTER_R1}, .data = &code, .size = 1});
}

static dispwire_status prepare(dispwire_display *display, dw_task *task, uint32_t baud)
{
    dw_values reply;

    DW_BEGIN(task);
    if (code_of(baud) < 0 || code_of(dw_link_baud(display->link)) < 0)
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "R1 has no code for that speed");
    DW_AWAIT(task, write_code(display, task + 1, baud));
    DW_AWAIT(task,
             dw_task_ask(display, task + 1, OGUS_READ_REGISTERS, DW_ARGS(REGISTER_R1, 1), &reply));
    /* A refusal is tried once more, since the write may have been lost. */
    if (reply.data[0] != code_of(baud))
        return dw_fail(&display->error, DISPWIRE_ERROR_REFUSED, "the panel keeps its R1");
    DW_END(task);
}

static dispwire_status change(dispwire_display *display, dw_task *task, uint32_t baud)
{
    DW_BEGIN(task);
    DW_AWAIT(task, write_code(display, task + 1, baud));
    DW_AWAIT(task,
             dw_task_send(display, task + 1, OGUS_APPLY_CONFIG, DW_ARGS(APPLY_WITHOUT_SAVING)));
    DW_AWAIT(task, dw_task_pause(display, task + 1, SWITCH_MS));
    DW_END(task);
}

const dw_speed_hooks dw_ogus_speed = {prepare, change, dw_ogus_restarted};
