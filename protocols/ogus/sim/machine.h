/* A simulated AGN panel: what its flash, RAM and registers hold. */
#ifndef DW_OGUS_SIM_MACHINE_H
#define DW_OGUS_SIM_MACHINE_H

#include "sim/panel.h"

enum {
    AGN_RAM_WORDS = 0x7000,
    AGN_RESERVED_RAM = 0x6F00,
    AGN_RECORD_BYTES = 32,

    /* The settings of CONFIG.txt, R0 to RC. */
    AGN_R2_MODE = 0x2,
    AGN_R3_HEADER_HIGH = 0x3,
    AGN_RA_HEADER_LOW = 0xA,
    AGN_RC_MODE = 0xC,
    AGN_CONFIG_COUNT = 13,

    AGN_R2_LOAD_RAM = 0x04,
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

/* What a card has left in the flash. */
typedef struct agn_flash {
    uint8_t config[AGN_CONFIG_COUNT];
    agn_file variables;                     /* 14 */
    agn_file initial_ram;                   /* 22 */
    agn_file picture;                       /* of page 0 */
    uint16_t *database[AGN_DATABASE_PAGES]; /* null while erased */
} agn_flash;

typedef struct agn_curve {
    uint16_t points[AGN_CURVE_POINTS]; /* the oldest first */
    int count;
} agn_curve;

typedef struct agn {
    agn_flash flash;
    int longest_read; /* in words */

    uint16_t ram[AGN_RAM_WORDS];
    uint8_t registers[256];
    uint64_t started_us;
    int64_t clock_offset; /* from the simulator's seconds to those since 2000; it has a battery */
    uint64_t timer_ends_us[AGN_TIMERS];
    uint64_t copy_ends_us;
    agn_curve curves[AGN_CURVES];
    int key_code, volume, calibrations, config_mode;

    uint8_t frame[3 + 255];
    size_t frame_size;

    bool finger_down, press_reported;
    int finger_x, finger_y;

    bool screen_is_current;
    uint8_t *painter; /* for each pixel, which variable drew it */
} agn;

/* card.c */
/* A dispwire_file_fn, whose context is the agn_flash. */
dispwire_status dw_agn_store_file(void *context, const char *name, const uint8_t *bytes,
                                  size_t size);
void dw_agn_free_flash(agn_flash *flash);
/* Fills the RAM as at power-on. */
void dw_agn_load_ram(agn *panel);
/* The record in one of the current page's slots; null past the last. */
const uint8_t *dw_agn_page_record(const agn *panel, size_t slot);
/* False if the page has no picture. */
bool dw_agn_picture_pixel(dispwire_sim *sim, int page, int x, int y, dispwire_color *color);
void dw_agn_draw_page_picture(dispwire_sim *sim);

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

/* serial.c */
/* Sends variables unasked, as a touch control does. */
void dw_agn_upload(dispwire_sim *sim, int address, int words);
void dw_agn_receive(dispwire_sim *sim, uint8_t byte);

/* render.c */
void dw_agn_render(dispwire_sim *sim);

#endif
