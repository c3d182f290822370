/* The iLCD's commands, in the manual's order. */
#ifndef DW_ILCD_COMMANDS_H
#define DW_ILCD_COMMANDS_H

#include "command/command.h"

enum {
    ILCD_DPC10XX = 1 << 0,
    ILCD_DPC20XX = 1 << 1,
    ILCD_DPC3020 = 1 << 2,
    ILCD_MONO = ILCD_DPC10XX | ILCD_DPC20XX,
    ILCD_LATER = ILCD_DPC20XX | ILCD_DPC3020,
};

enum {
    ILCD_INPUT_BUFFER_BYTES = 128,
    ILCD_MAX_RUN_BYTES = 1024, /* of pixels in one command */
    ILCD_FULL_INTENSITY = 15,
};

typedef enum ilcd_row {
    /* General */
    ILCD_NO_OPERATION,
    ILCD_GET_LAST_ERROR,
    ILCD_GET_FIRMWARE_VERSION,
    ILCD_GET_CONTROLLER_NAME,

    /* LCD control */
    ILCD_SET_PAGE,
    ILCD_SET_COLUMN,
    ILCD_SET_ROW,
    ILCD_SET_CURSOR,
    ILCD_SET_TEXT_ALIGNMENT,
    ILCD_SET_LINE_STYLE,
    ILCD_GET_DISPLAY_SIZE,
    ILCD_SET_WRAP_MODE,
    ILCD_SET_BACKLIGHT_MODE,
    ILCD_SET_BACKLIGHT_INTENSITY,
    ILCD_GET_FIXED_CONTRAST,
    ILCD_SET_CONTRAST,

    /* Attributes */
    ILCD_SET_FONT,
    ILCD_SET_BOLD,
    ILCD_SET_UNDERLINE,
    ILCD_SET_INVERSE,
    ILCD_SET_TRANSPARENT,
    ILCD_SET_FOREGROUND_COLOR,
    ILCD_SET_BACKGROUND_COLOR,
    ILCD_SET_BORDER_COLOR,

    /* Drawing */
    ILCD_ERASE_DISPLAY,
    ILCD_ERASE_AREA,
    ILCD_INVERT_SCREEN,
    ILCD_INVERT_AREA,
    ILCD_WRITE_TEXT,
    ILCD_SCROLL_UP,
    ILCD_SCROLL_DOWN,
    ILCD_SCROLL_LEFT,
    ILCD_SCROLL_RIGHT,
    ILCD_READ_BYTE,
    ILCD_READ_BYTES,
    ILCD_WRITE_BYTE,
    ILCD_WRITE_BYTES,
    ILCD_OR_BYTE,
    ILCD_OR_BYTES,
    ILCD_AND_BYTE,
    ILCD_AND_BYTES,
    ILCD_XOR_BYTE,
    ILCD_XOR_BYTES,
    ILCD_WRITE_SCAN_LINE,
    ILCD_READ_SCAN_LINE,
    ILCD_SET_PIXEL,
    ILCD_SET_PIXEL_AT,
    ILCD_DRAW_LINE,
    ILCD_DRAW_RECTANGLE,
    ILCD_DRAW_CIRCLE,
    ILCD_DISPLAY_GRAPHIC,

    /* Screen memory */
    ILCD_GET_SCREEN_COUNT,
    ILCD_SAVE_SCREEN,
    ILCD_RECALL_SCREEN,
    ILCD_PAINT_STORED,
    ILCD_INVERT_STORED,
    ILCD_SCROLL_STORED_UP,
    ILCD_SCROLL_STORED_DOWN,
    ILCD_SCROLL_STORED_LEFT,
    ILCD_SCROLL_STORED_RIGHT,
    ILCD_SET_STORED_HEIGHT,
    ILCD_SET_STORED_WIDTH,

    /* Touch */
    ILCD_SET_FIELD_WIDTH,
    ILCD_SET_FIELD_HEIGHT,
    ILCD_SET_FIELD_MAKE_MACRO,
    ILCD_SET_FIELD_BREAK_MACRO,
    ILCD_DEFINE_FIELD,
    ILCD_ENABLE_FIELDS,
    ILCD_REPORT_COORDINATES,
    ILCD_REPORT_MOVEMENTS,

    /* Inputs and outputs */
    ILCD_RELAY_ONE_SHOT,
    ILCD_ENABLE_KEYBOARD,
    ILCD_REPORT_KEYS,
    ILCD_SET_PWM0,
    ILCD_SET_PWM0_LATER,

    ILCD_ROW_COUNT
} ilcd_row;

extern const dw_command dw_ilcd_commands[ILCD_ROW_COUNT];

/* Replies carry no length, so the codec is told how each one ends. */
void dw_ilcd_expect(const void *settings, const dw_command *command, const dw_values *args,
                    dw_expect *expect);

/* What a code from get_last_error means; null if the manual does not list it. */
const char *dw_ilcd_error_name(int code);

#endif
