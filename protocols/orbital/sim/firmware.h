/* The simulated GLC panel's state, and what its files share. */
#ifndef DW_ORBITAL_SIM_FIRMWARE_H
#define DW_ORBITAL_SIM_FIRMWARE_H

#include "sim/panel.h"

enum {
    GLC_MAX_ARGUMENTS = 6,
    GLC_STRIP_CHARTS = 7,
    GLC_FLASH_BYTES = 16384,
    GLC_BITMAP_IDS = 256,
};

/* How a direct write's last two arguments are taken. */
typedef enum glc_reading {
    GLC_WITHOUT_BOTH,
    GLC_WITH_X2,
    GLC_WITH_Y2,
    GLC_WITH_BOTH,
    GLC_AS_SIZE, /* later firmware: a width and a height */
} glc_reading;

typedef struct glc_command {
    uint8_t code; /* after FE */
    uint8_t argument_count;
    void (*run)(dispwire_sim *sim, const uint8_t *arguments);
} glc_command;

typedef struct glc_file {
    size_t offset, size; /* in the flash; no size for no file */
} glc_file;

/* What a power cycle resets. */
typedef struct glc_ram {
    /* Takes the next byte in place of the command parser, unless it is null. */
    void (*taker)(dispwire_sim *sim, uint8_t byte);
    const glc_command *command;
    uint8_t arguments[GLC_MAX_ARGUMENTS];
    size_t arguments_taken;

    int cursor_x, cursor_y;
    int left_margin, top_margin, x_space, y_space, scroll_row;
    bool output;
    bool auto_scroll;
    bool black;
    int line_x, line_y;
    dw_rect strips[GLC_STRIP_CHARTS]; /* without the last byte column */
    dw_rect write_area;
    int write_bits; /* taken so far */

    int contrast;
    uint64_t dark_at_us; /* when the backlight goes out */
    bool flow_control, was_almost_full;
    size_t full_mark, empty_mark;

    uint8_t upload_id;
    size_t upload_size, upload_taken;
    void (*after_status)(dispwire_sim *sim, uint8_t byte);
} glc_ram;

typedef struct glc_panel {
    uint8_t type, version;
    glc_reading reading;
    uint8_t flash[GLC_FLASH_BYTES];
    size_t flash_used;
    glc_file bitmaps[GLC_BITMAP_IDS];
    glc_ram ram;
} glc_panel;

static inline glc_panel *glc_panel_of(dispwire_sim *sim)
{
    return dw_sim_state(sim);
}

static inline glc_ram *glc_ram_of(dispwire_sim *sim)
{
    return &glc_panel_of(sim)->ram;
}

static inline dispwire_color glc_color(bool black)
{
    return black ? DISPWIRE_BLACK : DISPWIRE_WHITE;
}

/* Each file's commands, ended by a row of zeros. */
extern const glc_command dw_glc_text_commands[];
extern const glc_command dw_glc_graphics_commands[];
extern const glc_command dw_glc_file_commands[];

/* False, and a violation, unless the two bytes at `point` are a pixel of the screen. */
bool dw_glc_check_point(dispwire_sim *sim, const char *command, const uint8_t *point);
void dw_glc_print(dispwire_sim *sim, uint8_t character);
void dw_glc_store_sample(glc_panel *panel);

#endif
