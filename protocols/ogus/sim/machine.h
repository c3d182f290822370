/* A simulated AGN panel: what its flash, RAM and registers hold. */
#ifndef DW_OGUS_SIM_MACHINE_H
#define DW_OGUS_SIM_MACHINE_H

#include "ogus/sim/values.h"
#include "sim/panel.h"

enum {
    AGN_LONGEST_FRAME = 255, /* behind its length */
    AGN_RAM_WORDS = 0x7000,
    AGN_RESERVED_RAM = 0x6F00,
    AGN_NONE = 0xFF, /* in the high byte of an address or a page */

    AGN_TOUCH_FILE = 13,
    AGN_VARIABLE_FILE = 14,
    AGN_RAM_FILE = 22,
    AGN_PICTURES = 1024,

    AGN_RECORD_BYTES = 32,
    AGN_RECORD_MARK = 0x5A,
    AGN_DESCRIPTION_WORDS = 13,
    AGN_PICTURE_ANIMATION = 0x04,
    AGN_TEXT = 0x11,

    /* The first block of a touch control, and the functions that are run. */
    AGN_AREA_AT = 0x02,
    AGN_NEXT_PAGE_AT = 0x0A,
    AGN_PRESSED_PAGE_AT = 0x0C,
    AGN_CODE_AT = 0x0E,
    AGN_KEYED = 0xFFFF, /* as the left edge */
    AGN_UPLOADS = 0xFE, /* before the function */
    AGN_INCREMENT = 0x02,
    AGN_DRAG = 0x03,
    AGN_KEY_VALUE = 0x05,

    /* The settings of CONFIG.txt, R0 to RC. */
    AGN_R1_BAUD = 0x1,
    AGN_R2_MODE = 0x2,
    AGN_R3_HEADER_HIGH = 0x3,
    AGN_RA_HEADER_LOW = 0xA,
    AGN_RC_MODE = 0xC,
    AGN_CONFIG_COUNT = 13,

    AGN_R2_LOAD_RAM = 0x04,
    AGN_R2_UPLOAD = 0x08,
    AGN_R2_CRC = 0x10,
    AGN_RC_CRC_VERDICT = 0x08,
    AGN_RC_LONG_PAGES = 0x10,

    AGN_LED = 0x01,
    AGN_PAGE = 0x03,
    AGN_TOUCH_ENABLE = 0x0B,
    AGN_LIBRARY_COPY = 0x40,
    AGN_DATABASE_COPY = 0x56,

    AGN_FIRST_LIBRARY = 24,
    AGN_LAST_LIBRARY = 127,
    AGN_FIRST_ICON = AGN_FIRST_LIBRARY << 8, /* among the ids of bitmaps */
    AGN_DATABASE_PAGE_WORDS = 0x10000,
    AGN_DATABASE_PAGES = 1436, /* version B's 179.5 MB */
    AGN_CURVES = 8,
    AGN_CURVE_POINTS = 1024,
    AGN_TIMERS = 4,
};

typedef struct agn_file {
    uint8_t *bytes;
    size_t size;
} agn_file;

/* A file that is not yet the panel's own. */
typedef struct agn_bytes {
    const uint8_t *bytes;
    size_t size;
} agn_bytes;

typedef struct agn_picture {
    agn_file file;
    int width, height, depth;
    bool top_down;
    size_t stride, pixels_at, palette_at;
    uint32_t masks[3]; /* red, green, blue */
} agn_picture;

/* A page's picture, wherever it is kept. A card's missing one exists, and is grey. */
typedef struct agn_backdrop {
    bool exists;
    const dispwire_sim_item *added;
    const agn_picture *stored;
} agn_backdrop;

/* A running picture animation. */
typedef struct agn_film {
    int next, last;
    uint32_t frame_us;
    uint64_t due_us; /* UINT64_MAX if there is none */
} agn_film;

/* What a card has left in the flash. */
typedef struct agn_flash {
    uint8_t config[AGN_CONFIG_COUNT];
    bool has_config;
    uint32_t baud; /* after a start; the option `baud` can differ from the card */
    size_t used_bytes;
    agn_file spaces[AGN_LAST_LIBRARY + 1]; /* by a file's number */
    agn_picture pictures[AGN_PICTURES];
    uint16_t *database[AGN_DATABASE_PAGES]; /* null while erased */
} agn_flash;

typedef struct agn_curve {
    uint16_t points[AGN_CURVE_POINTS]; /* the oldest first */
    int count;
} agn_curve;

typedef struct agn {
    agn_flash flash;
    bool has_card; /* a user's, in place of the canvas project */
    char header_option[sizeof("5aa5")], baud_option[sizeof("4294967295")];
    int longest_read; /* in words */
    bool takes_baud;  /* R1 can be written */

    uint16_t ram[AGN_RAM_WORDS];
    uint8_t registers[256];
    bool baud_written;
    uint64_t started_us;
    int64_t clock_offset; /* from the simulator's seconds to those since 2000; it has a battery */
    uint64_t timer_ends_us[AGN_TIMERS];
    uint64_t copy_ends_us;
    agn_curve curves[AGN_CURVES];
    int key_code, volume, calibrations, config_mode;

    uint8_t frame[3 + AGN_LONGEST_FRAME];
    size_t frame_size;

    bool finger_down, press_reported;
    int finger_x, finger_y;
    const uint8_t *held; /* the control under the finger */
    uint64_t repeat_us;  /* when it acts again; UINT64_MAX for never */
    agn_film film;

    bool screen_is_current;
    uint8_t *painter; /* for each pixel, which variable drew it; null with a card */
} agn;

static inline int agn_page(const agn *panel)
{
    return dw_get_be16(&panel->registers[AGN_PAGE]);
}

static inline uint16_t agn_word(const agn *panel, int address)
{
    return address < AGN_RAM_WORDS ? panel->ram[address] : 0;
}

static inline bool agn_uses_crc(const agn *panel)
{
    return panel->flash.config[AGN_R2_MODE] & AGN_R2_CRC;
}

/* 200, 160, 120 or 80 ms, by the lowest bits of R2. */
static inline uint32_t agn_scan_us(const agn *panel)
{
    return 200000 - 40000U * (panel->flash.config[AGN_R2_MODE] & 3);
}

/* card.c */
dispwire_status dw_agn_read_card(dispwire_sim *sim, const char *path);
/* A dispwire_ogus_file_fn, whose context is the simulator. */
dispwire_status dw_agn_store_file(void *context, const char *name, const uint8_t *bytes,
                                  size_t size);
void dw_agn_free_flash(agn_flash *flash);
/* Fills the RAM as at power-on. */
void dw_agn_load_ram(agn *panel);
size_t dw_agn_page_slots(const agn *panel);
/* The record in one of the current page's slots; null past the last. */
const uint8_t *dw_agn_page_record(const agn *panel, size_t slot);
/* A record's AGN_DESCRIPTION_WORDS, from the RAM if it has a pointer. */
void dw_agn_describe(const agn *panel, const uint8_t *record, uint16_t *words);

/* config.c */
dispwire_status dw_agn_read_config(uint8_t *config, const char *name, agn_bytes file,
                                   dw_error *error);
/* 0 for a reserved setting. */
uint32_t dw_agn_baud(const uint8_t *config);

/* pictures.c */
/* Fills in all but the picture's file. */
dispwire_status dw_agn_check_picture(agn_picture *picture, const char *name, agn_bytes file,
                                     dw_error *error);
agn_backdrop dw_agn_find_picture(dispwire_sim *sim, int page);
/* x and y are on the screen. */
uint16_t dw_agn_picture_pixel(const agn_backdrop *picture, int x, int y);
void dw_agn_draw_picture(dispwire_sim *sim, int page, dw_rect wanted);

/* libraries.c */
dispwire_status dw_agn_check_icons(const char *name, agn_bytes file, dw_error *error);

/* touch_file.c */
dispwire_status dw_agn_check_controls(const char *name, agn_bytes file, dw_error *error);
/* The first after null, and null after the last. */
const uint8_t *dw_agn_next_control(const agn *panel, const uint8_t *control);
/* -1 for a plain key. */
int dw_agn_control_function(const uint8_t *control);
/* Empty for one that a key code triggers. */
dw_rect dw_agn_control_area(const uint8_t *control);

/* controls.c */
void dw_agn_turn_to(dispwire_sim *sim, int page);
/* Comes before the panel notes where the finger is. */
void dw_agn_touch_controls(dispwire_sim *sim, bool down, int x, int y);
void dw_agn_key_controls(dispwire_sim *sim, int code);
void dw_agn_tick(dispwire_sim *sim);
void dw_agn_draw_pressed(dispwire_sim *sim);

/* survey.c */
void dw_agn_survey(dispwire_sim *sim);

/* registers.c */
void dw_agn_power_on(dispwire_sim *sim, bool first);
void dw_agn_write_registers(dispwire_sim *sim, int first, const uint8_t *values, size_t size);
/* Brings the registers that change by themselves up to date. */
void dw_agn_refresh_registers(dispwire_sim *sim);
void dw_agn_touch(dispwire_sim *sim, bool down, int x, int y);

/* copies.c: each takes its registers, from the one that starts it. False if they are wrong. */
bool dw_agn_copy_library(dispwire_sim *sim, const uint8_t *registers);
bool dw_agn_copy_database(dispwire_sim *sim, const uint8_t *registers);

/* calendar.c: between the seven clock registers and seconds since 2000; -1 for no such time. */
int64_t dw_agn_read_time(const uint8_t *registers);
void dw_agn_show_time(uint8_t *registers, int64_t seconds);
/* The last two digits. */
uint8_t dw_agn_bcd(uint64_t value);

/* objects.c */
dispwire_status dw_agn_accept(dispwire_sim *sim, const dispwire_sim_item *item);
/* The finger is at x, y, and with `fresh` has just come down. */
void dw_agn_touch_objects(dispwire_sim *sim, bool fresh, int x, int y);
void dw_agn_key_objects(dispwire_sim *sim, int code);

/* frames.c */
size_t dw_agn_room_in_frame(const agn *panel);
void dw_agn_reply(dispwire_sim *sim, const uint8_t *content, size_t size);
/* Sends the verdict, if the panel is set to. */
bool dw_agn_passes_crc(dispwire_sim *sim, const uint8_t *content, size_t size);
/* Sends variables, for a read or a touch control. False if they cannot be read at once. */
bool dw_agn_upload(dispwire_sim *sim, int address, int words);

/* overlap.c: after a write to the words from `first` up to `end`. */
void dw_agn_check_overlap(dispwire_sim *sim, size_t first, size_t end);

/* serial.c */
void dw_agn_receive(dispwire_sim *sim, uint8_t byte);

/* render.c */
void dw_agn_render(dispwire_sim *sim);

#endif
