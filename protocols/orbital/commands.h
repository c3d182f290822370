/* The rows of the Matrix Orbital command table. */
#ifndef DW_ORBITAL_COMMANDS_H
#define DW_ORBITAL_COMMANDS_H

#include "command/command.h"

enum {
    ORBITAL_BUFFER_BYTES = 96,
    ORBITAL_QUERY_BYTES = 2,
    /* A command and the query that confirms it must fit the buffer together. */
    ORBITAL_MAX_COMMAND_BYTES = ORBITAL_BUFFER_BYTES - ORBITAL_QUERY_BYTES,
    ORBITAL_DIRECT_HEADER_BYTES = 6,
    ORBITAL_MAX_DIRECT_BYTES = ORBITAL_MAX_COMMAND_BYTES - ORBITAL_DIRECT_HEADER_BYTES,
    ORBITAL_MAX_TEXT_BYTES = 40,
    /* Their rows take this much, and send it in pieces of the sizes above. */
    ORBITAL_LONGEST_DIRECT_DATA = DW_MAX_BODY_BYTES - ORBITAL_DIRECT_HEADER_BYTES,
    ORBITAL_LONGEST_TEXT = 1000,
    ORBITAL_LONGEST_FILE = 65534,
    ORBITAL_LAST_STRIP_CHART = 6,
    ORBITAL_MOVE_FILES_MS = 60000, /* the longest that the panel takes to close a gap in flash */
};

#define ORBITAL_BAUD_CODES "9600=0x20 19200=0x0F 57600=0x95 76800=0x03 115200=0x8A"

typedef enum dw_orbital_row {
    ORBITAL_WRITE_TEXT,
    ORBITAL_AUTO_SCROLL_ON,
    ORBITAL_AUTO_SCROLL_OFF,
    ORBITAL_SET_TEXT_CELL,
    ORBITAL_HOME_TEXT,
    ORBITAL_SET_TEXT_PIXEL,
    ORBITAL_SET_FONT,
    ORBITAL_SET_FONT_METRICS,

    ORBITAL_SET_DRAWING_COLOR,
    ORBITAL_DRAW_LINE,
    ORBITAL_CONTINUE_LINE,
    ORBITAL_PUT_PIXEL,
    ORBITAL_DRAW_OUTLINE_RECTANGLE,
    ORBITAL_DRAW_SOLID_RECTANGLE,
    ORBITAL_INITIALIZE_BAR_GRAPH,
    ORBITAL_WRITE_BAR_GRAPH,
    ORBITAL_DISPLAY_SAVED_BITMAP,
    ORBITAL_DIRECT_SCREEN_WRITE,
    ORBITAL_INITIALIZE_STRIP_CHART,
    ORBITAL_SHIFT_STRIP_CHART,
    ORBITAL_ENTER_FLOW_CONTROL,
    ORBITAL_EXIT_FLOW_CONTROL,

    ORBITAL_ERASE_FILE,
    ORBITAL_PURGE_MEMORY,
    ORBITAL_UPLOAD_FONT,
    ORBITAL_UPLOAD_BITMAP,

    ORBITAL_CLEAR_DISPLAY,
    ORBITAL_SET_CONTRAST,
    ORBITAL_SAVE_CONTRAST,
    ORBITAL_BACKLIGHT_ON,
    ORBITAL_BACKLIGHT_OFF,
    ORBITAL_OUTPUT_ON,
    ORBITAL_OUTPUT_OFF,
    ORBITAL_SET_I2C_ADDRESS,
    ORBITAL_SET_BAUD,
    ORBITAL_SET_SERIAL_NUMBER,
    ORBITAL_READ_SERIAL_NUMBER,
    ORBITAL_READ_MODULE_TYPE,
    ORBITAL_READ_VERSION,

    ORBITAL_COMMAND_COUNT
} dw_orbital_row;

extern const dw_command dw_orbital_commands[ORBITAL_COMMAND_COUNT];

/* What rows run in place of the plain exchange. */
typedef dispwire_status dw_orbital_run(dispwire_display *display, const dw_command *command,
                                       const dw_values *args, dw_values *reply);

/* hooks.c */
dw_orbital_run dw_orbital_run_text, dw_orbital_run_rectangle, dw_orbital_run_bar_graph,
    dw_orbital_run_strip_chart, dw_orbital_run_direct_write;
dw_orbital_run dw_orbital_run_confirmed, dw_orbital_run_flow_control, dw_orbital_run_purge,
    dw_orbital_run_address, dw_orbital_run_baud, dw_orbital_run_serial_number;
/* handshake.c */
dw_orbital_run dw_orbital_run_upload;

#endif
