/* The simulated GLC panel's state, and what its files share. */
#ifndef DW_ORBITAL_SIM_MODULE_H
#define DW_ORBITAL_SIM_MODULE_H

#include "sim/panel.h"

enum {
    GLC_MAX_ARGUMENTS = 6,
    GLC_STRIP_CHARTS = 7,
    GLC_BUFFER_BYTES = 96,
    GLC_FACTORY_BAUD = 19200,
    GLC_FLASH_BYTES = 16384,
    GLC_BAR_GRAPHS = 16,
    GLC_FILE_IDS = 256,
    GLC_FACTORY_FONT = 1,
};

/* A file starts with two bytes for the panel's own use. A font has an entry for each character. */
enum {
    GLC_WIDTH_AT = 2,
    GLC_HEIGHT_AT = 3,
    GLC_PIXELS_AT = 4,
    GLC_FIRST_AT = 4,
    GLC_LAST_AT = 5,
    GLC_ENTRIES_AT = 6,
    GLC_ENTRY_BYTES = 3,
    GLC_ENTRY_WIDTH_AT = 2,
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

typedef struct glc_bar {
    dw_rect area; /* empty until it is initialized */
    int type, value;
} glc_bar;

typedef struct glc_metrics {
    int left, top, x_space, y_space, scroll_row;
} glc_metrics;

/* What the memory chip holds beside files. */
typedef struct glc_settings {
    int contrast, font, i2c_address;
    uint32_t baud;
    glc_metrics metrics[GLC_FILE_IDS];
} glc_settings;

/* What a power cycle resets. */
typedef struct glc_ram {
    /* Takes the next byte in place of the command parser, unless it is null. */
    void (*taker)(dispwire_sim *sim, uint8_t byte);
    const glc_command *command;
    uint8_t arguments[GLC_MAX_ARGUMENTS];
    size_t arguments_taken;

    int cursor_x, cursor_y;
    bool auto_scroll;
    bool black;
    int line_x, line_y;
    dw_rect strips[GLC_STRIP_CHARTS]; /* without the last byte column */
    glc_bar bars[GLC_BAR_GRAPHS];
    dw_rect write_area;
    int write_bits; /* taken so far */

    int contrast;
    uint32_t baud;
    bool output;
    uint64_t dark_at_us; /* when the backlight goes out */
    bool flow_control, was_almost_full;
    size_t full_mark, empty_mark;

    dispwire_sim_item upload;
    size_t upload_taken;
    void (*after_status)(dispwire_sim *sim, uint8_t byte);
} glc_ram;

typedef struct glc_panel {
    uint8_t type, version;
    int rows;
    glc_reading reading;
    bool has_serial_number;
    uint16_t serial_number;
    glc_settings saved;
    uint8_t incoming[GLC_FLASH_BYTES]; /* the file that is being uploaded */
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

static inline const dispwire_sim_item *glc_find(const dispwire_sim *sim,
                                                dispwire_sim_item_kind kind, int id)
{
    return dw_sim_find(sim, (dispwire_sim_item){.kind = kind, .id = id});
}

/* Files pack pixels down each column, from a byte's lowest bit. What is past the end is white. */
static inline bool glc_packed_bit(const uint8_t *bytes, size_t size, int bit)
{
    return (size_t)bit / 8 < size && bytes[bit / 8] >> bit % 8 & 1;
}

/* Each file's commands, ended by a row of zeros. */
extern const glc_command dw_glc_text_commands[];
extern const glc_command dw_glc_graphics_commands[];
extern const glc_command dw_glc_file_commands[];
extern const glc_command dw_glc_system_commands[];

/* False, and a violation, unless the two bytes at `point` are a pixel of the screen. */
bool dw_glc_check_point(dispwire_sim *sim, const char *command, const uint8_t *point);
void dw_glc_print(dispwire_sim *sim, uint8_t character);
void dw_glc_reset_settings(dispwire_sim *sim);
void dw_glc_reset_metrics(dispwire_sim *sim, int font);
/* False if there is no such bitmap. */
bool dw_glc_show_bitmap(dispwire_sim *sim, int id, int x, int y);
dispwire_status dw_glc_store_samples(dispwire_sim *sim);
dispwire_status dw_glc_accept(dispwire_sim *sim, const dispwire_sim_item *item);
size_t dw_glc_free_bytes(const dispwire_sim *sim);

#endif
