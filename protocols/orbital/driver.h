/* What the files of the Matrix Orbital driver share. */
#ifndef DW_ORBITAL_DRIVER_H
#define DW_ORBITAL_DRIVER_H

#include "core/display.h"
#include "orbital/commands.h"

enum {
    ORBITAL_FACTORY_FONT = 1,
    ORBITAL_FACTORY_FONT_WIDTH = 6,
    ORBITAL_FACTORY_FONT_HEIGHT = 8,
    ORBITAL_COLUMN_PIXELS = 8, /* in one byte of a direct write */
    /* Backspace, which is ignored as text, and is also the status that ends an upload. */
    ORBITAL_FILLER = 0x08,
};

/* Which of a direct write's far edges the panel includes. */
typedef enum dw_orbital_reading {
    ORBITAL_EXCLUSIVE,
    ORBITAL_X_INCLUSIVE,
    ORBITAL_Y_INCLUSIVE,
    ORBITAL_INCLUSIVE = ORBITAL_X_INCLUSIVE | ORBITAL_Y_INCLUSIVE,
    ORBITAL_NO_READING,
    ORBITAL_UNMEASURED,
} dw_orbital_reading;

/* The same, in the form of base/text.h. */
#define ORBITAL_READINGS "exclusive x_inclusive y_inclusive inclusive off measure"

typedef struct dw_orbital_point {
    bool known;
    int x, y;
} dw_orbital_point;

/* What the panel is known to hold: all zeros for nothing. */
typedef struct dw_orbital_memory {
    bool color_known;
    dw_pixel color;
    int font;
    bool scroll_is_off;
    dw_orbital_point cursor, line_end;
} dw_orbital_memory;

typedef struct dw_orbital {
    int stated_model; /* or -1 */
    dw_orbital_reading stated_reading;
    int font_width, font_height; /* of every font but the factory's */

    bool type_known, version_known;
    uint8_t type, version;
    dw_orbital_reading reading;
    dw_orbital_memory memory;
} dw_orbital;

/* paint.c */
dispwire_status dw_orbital_fill(dispwire_display *display, dw_rect rect, dw_pixel pixel);
dispwire_status dw_orbital_line(dispwire_display *display, int x1, int y1, int x2, int y2,
                                dw_pixel pixel);
dispwire_status dw_orbital_outline(dispwire_display *display, dw_rect rect, dw_pixel pixel);
dispwire_status dw_orbital_text(dispwire_display *display, int x, int y, const uint8_t *text,
                                size_t length, dw_pixel pixel);
dispwire_status dw_orbital_stored(dispwire_display *display, int x, int y, int id);
/* dw_send() for drawing other than lines, after which Continue Line may start anywhere. */
dispwire_status dw_orbital_draw(dispwire_display *display, dw_orbital_row row,
                                const dw_values *args);

/* block.c */
dispwire_status dw_orbital_block(dispwire_display *display, dw_rect rect, const dw_surface *source);

/* reading.c */
void dw_orbital_set_reading(dispwire_display *display, dw_orbital_reading reading);
/* Finds the reading if `rect` has room for that, and leaves its pixels undefined. */
dispwire_status dw_orbital_measure(dispwire_display *display, dw_rect rect);

/* resync.c */
dispwire_status dw_orbital_resync(dispwire_display *display, unsigned attempt);
/* Sends `count` bytes of filler, and drops what comes until the panel is quiet. */
dispwire_status dw_orbital_settle(dispwire_display *display, size_t count);
/* Asks for the version, and takes whatever comes for it. */
dispwire_status dw_orbital_learn_version(dispwire_display *display);

#endif
