/* The rows of the command table, and the registers that the driver uses. */
#ifndef DW_OGUS_COMMANDS_H
#define DW_OGUS_COMMANDS_H

#include "command/command.h"

typedef enum ogus_row {
    OGUS_WRITE_REGISTERS,
    OGUS_READ_REGISTERS,
    OGUS_WRITE_VARIABLES,
    OGUS_READ_VARIABLES,
    OGUS_WRITE_CURVES,

    /* Reads and writes of particular registers. */
    OGUS_GET_VERSION,
    OGUS_SET_BRIGHTNESS,
    OGUS_GET_BRIGHTNESS,
    OGUS_GET_ACTUAL_BRIGHTNESS,
    OGUS_SET_PAGE,
    OGUS_GET_PAGE,
    OGUS_GET_TOUCH,
    OGUS_CLEAR_TOUCH,
    OGUS_SET_TOUCH_ENABLED,
    OGUS_CALIBRATE_TOUCH,
    OGUS_GET_RUN_TIME,
    OGUS_GET_CONFIG,
    OGUS_APPLY_CONFIG,
    OGUS_SET_CLOCK,
    OGUS_GET_CLOCK,
    OGUS_SET_TIMER0,
    OGUS_SET_TIMER1,
    OGUS_SET_TIMER2,
    OGUS_SET_TIMER3,
    OGUS_GET_TIMERS,
    OGUS_PRESS_KEY,
    OGUS_SET_VOLUME,
    OGUS_COPY_FROM_LIBRARY,
    OGUS_COPY_FROM_DATABASE,
    OGUS_COPY_TO_DATABASE,
    OGUS_CLEAR_CURVE,
    OGUS_RESET,
    OGUS_ROW_COUNT,

    /* The canvas's own writes, which do not disturb it. Nobody else is offered these. */
    OGUS_WRITE_CANVAS = OGUS_ROW_COUNT,
    OGUS_SHOW_CANVAS,
    OGUS_ALL_ROWS
} ogus_row;

enum {
    OGUS_REGISTER_PAGE = 0x03,
    OGUS_REGISTER_CONFIG = 0x10,
    OGUS_REGISTER_APPLY_CONFIG = 0x1D,
    OGUS_REGISTER_LIBRARY = 0x40,
    OGUS_REGISTER_KEY_CODE = 0x4F,
    OGUS_REGISTER_DATABASE = 0x56,
    OGUS_REGISTER_RESET = 0xEE,

    OGUS_CONFIG_REGISTERS = 13,
    OGUS_KEY = 0x5A, /* in a register that starts something, or says that something happened */
};

/* Where the spaces end: registers in bytes, the others in words. */
enum {
    OGUS_REGISTERS_END = 0x100,
    OGUS_WRITABLE_END = 0x6F00,
    OGUS_READABLE_END = 0x7000,
    OGUS_LIBRARY_END = 0x20000,
    OGUS_DATABASE_END = 0x1C200000, /* the manual's 450 MW, whose last address it misprints */
};

/* What a frame holds when it has a CRC too. */
enum {
    OGUS_MAX_REGISTER_BYTES = 250,
    OGUS_MAX_WRITE_WORDS = 125,
    OGUS_MAX_READ_WORDS = 124,
};

/* The numbers in the reply to get_touch. */
enum {
    OGUS_TOUCH_FLAG,
    OGUS_TOUCH_STATUS,
    OGUS_TOUCH_X,
    OGUS_TOUCH_Y,
    OGUS_TOUCH_ENABLED,
    OGUS_TOUCH_RUN_TIME,
};

/* From hours, minutes and seconds. */
static inline int64_t ogus_seconds(const int64_t *time)
{
    return (time[0] * 60 + time[1]) * 60 + time[2];
}

extern const dw_command dw_ogus_commands[OGUS_ALL_ROWS];

#endif
