/* The rows of the GLC-M21's command table, and the values that their fields take. */
#ifndef DW_GLCM21_COMMANDS_H
#define DW_GLCM21_COMMANDS_H

#include "command/command.h"

enum {
    GLCM21_GET_MODULE_INFO,
    GLCM21_ADJUST_CONTRAST,
    GLCM21_ADJUST_BRIGHTNESS,
    GLCM21_BACKLIGHT,
    GLCM21_BEEP,

    GLCM21_DRAW_LINE,
    GLCM21_DRAW_CIRCLE,
    GLCM21_DRAW_RECTANGLE,
    GLCM21_WRITE_TEXT,
    GLCM21_SHOW_BITMAP,

    GLCM21_CONFIG_TS,
    GLCM21_GET_TOUCH_DATA,

    GLCM21_COMMAND_COUNT
};

enum {
    GLCM21_WIDTH = 320,
    GLCM21_HEIGHT = 240,
    GLCM21_LAST_FONT = 6,
    GLCM21_MAX_TEXT = 40,

    GLCM21_STYLE_NORMAL = 0,
    GLCM21_FILL_SOLID = 1,
    GLCM21_FILL_NONE = 5,
};

extern const dw_command dw_glcm21_commands[GLCM21_COMMAND_COUNT];

#endif
