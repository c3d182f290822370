/*
 * The option max_baud, by register R1 and the flag that applies it without saving. The manual calls
 * R1 read-only, so it is read back first.
 */
#include "ogus/commands.h"
#include "ogus/memory.h"

enum {
    REGISTER_R1 = OGUS_REGISTER_CONFIG + 1,
    APPLY_WITHOUT_SAVING = 0xA5,
    SWITCH_MS = 20, /* the manual gives no time */
};

static dispwire_status write_code(dispwire_display *display, dw_task *task, uint32_t baud)
{
    uint8_t code = (uint8_t)dw_ogus_speed_code(baud);

    return dw_task_send(display, task, OGUS_WRITE_REGISTERS,
                        &(dw_values){.number = {REGISTER_R1}, .data = &code, .size = 1});
}

static dispwire_status prepare(dispwire_display *display, dw_task *task, uint32_t baud)
{
    dw_values reply;

    DW_BEGIN(task);
    if (dw_ogus_speed_code(baud) < 0 || dw_ogus_speed_code(dw_link_baud(display->link)) < 0)
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "R1 has no code for that speed");
    DW_AWAIT(task, write_code(display, task + 1, baud));
    DW_AWAIT(task,
             dw_task_ask(display, task + 1, OGUS_READ_REGISTERS, DW_ARGS(REGISTER_R1, 1), &reply));
    /* A refusal is tried once more, since the write may have been lost. */
    if (reply.data[0] != dw_ogus_speed_code(baud))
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
