/* The rows of the command table, and the registers that the driver uses. */
#ifndef DW_OGUS_COMMANDS_H
#define DW_OGUS_COMMANDS_H

#include "command/command.h"

typedef enum ogus_row {
    OGUS_WRITE_REGISTERS,
    OGUS_READ_REGISTERS,
    OGUS_WRITE_VARIABLES,
    OGUS_READ_VARIABLES,
    OGUS_ROW_COUNT
} ogus_row;

enum {
    OGUS_REGISTER_VERSION = 0x00,
    OGUS_REGISTER_BACKLIGHT = 0x01,
    OGUS_REGISTER_TOUCH_FLAG = 0x05,
    OGUS_REGISTER_TOUCH_STATUS = 0x06,
    OGUS_REGISTER_TOUCH_POSITION = 0x07,
    OGUS_REGISTER_TOUCH_ENABLE = 0x0B,
    OGUS_REGISTER_RUN_TIME = 0x0C,
    OGUS_REGISTER_CONFIG = 0x10,
    OGUS_CONFIG_REGISTERS = 13,
};

/* What a frame holds when it has a CRC too. */
enum {
    OGUS_MAX_REGISTER_BYTES = 250,
    OGUS_MAX_WRITE_WORDS = 125,
    OGUS_MAX_READ_WORDS = 124,
};

extern const dw_command dw_ogus_commands[OGUS_ROW_COUNT];

void dw_ogus_expect(const void *settings, const dw_command *command, const dw_values *args,
                    dw_expect *expect);

#endif
