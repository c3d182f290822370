/* What the files of the Matrix Orbital driver share. */
#ifndef DW_ORBITAL_DRIVER_H
#define DW_ORBITAL_DRIVER_H

#include "core/driver.h"
#include "orbital/commands.h"

enum {
    ORBITAL_FACTORY_BAUD = 19200,
    ORBITAL_FACTORY_FONT = 1,
    ORBITAL_FACTORY_FONT_WIDTH = 6,
    ORBITAL_FACTORY_FONT_HEIGHT = 8,
    ORBITAL_COLUMN_PIXELS = 8, /* in one byte of a direct write */
    /* Backspace, which is ignored as text, and is also the status that ends an upload. */
    ORBITAL_FILLER = 0x08,
    ORBITAL_CONFIRM = 0x01, /* the status that lets an upload go on */
    ORBITAL_PROBE_BYTES = 23,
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
    dw_rect strip; /* of the chart that moves pixels */
} dw_orbital_memory;

/* The notes of one who reads a trace. */
typedef struct dw_orbital_trace {
    const char *handshake; /* what the panel's bytes now belong to; or null */
    size_t upload_step;    /* counts the host's bytes behind an upload's id, from 1; or 0 */
    size_t upload_size;
    dw_orbital_reading likely_reading;
} dw_orbital_trace;

typedef struct dw_orbital {
    int stated_model; /* or -1 */
    dw_orbital_reading stated_reading;
    int font_width, font_height; /* of every font but the factory's */

    bool type_known, version_known;
    uint8_t type, version;
    dw_orbital_reading reading;
    const char *doubt; /* why the firmware may not be the manual's; or null */
    bool flow_control;
    uint8_t full_mark, empty_mark;
    /* Hears how far a file has come, and ends the handshake with its failure; or null. */
    dispwire_status (*progress)(void *context, size_t done, size_t total);
    void *progress_context;
    uint64_t left_moving_us; /* when a handshake was given up while the panel was silent; or 0 */
    int spare_bytes;         /* as in dw_cost_model */
    dw_orbital_memory memory;
    dw_orbital_trace trace;
} dw_orbital;

extern const dw_family dw_orbital_family;

/* The pixels that a direct write with these x1, y1, x2 and y2 covers. */
static inline dw_rect dw_orbital_write_area(dw_orbital_reading reading, int x1, int y1, int x2,
                                            int y2)
{
    return (dw_rect){x1, y1, x2 - x1 + (reading & ORBITAL_X_INCLUSIVE ? ORBITAL_COLUMN_PIXELS : 0),
                     y2 - y1 + (reading & ORBITAL_Y_INCLUSIVE ? 1 : 0)};
}

static inline size_t dw_orbital_area_bytes(dw_rect area)
{
    return dw_rect_is_empty(area) ? 0 : (size_t)(area.width / ORBITAL_COLUMN_PIXELS * area.height);
}

/* The fewest direct writes that hold so many bytes of data. */
static inline int dw_orbital_pieces(int bytes)
{
    return (bytes + ORBITAL_MAX_DIRECT_BYTES - 1) / ORBITAL_MAX_DIRECT_BYTES;
}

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
dispwire_status dw_orbital_prepare_block(dispwire_display *display, dw_task *task, dw_rect block,
                                         dw_rect *area);
dispwire_status dw_orbital_block(dispwire_display *display, dw_rect rect, const dw_surface *source);

/* cost_model.c */
dw_cost_model dw_orbital_cost_model(dispwire_display *display);
dispwire_status dw_orbital_prepare(dispwire_display *display, dw_task *task, dw_rect scratch);
dispwire_status dw_orbital_move(dispwire_display *display, const dw_move *move);

/* edge_probe.c */
/* Finds the reading if `rect` has room for that, and leaves its pixels undefined. */
dispwire_status dw_orbital_measure(dispwire_display *display, dw_task *task, dw_rect rect);
void dw_orbital_make_probe(int x, int y, uint8_t wire[ORBITAL_PROBE_BYTES]);
/* Refuses a command whose format differs on later firmware, where the panel may have that. */
dispwire_status dw_orbital_check_firmware(dispwire_display *display, const char *command);

/* resync.c */
dispwire_status dw_orbital_resync(dispwire_display *display, dw_task *task, unsigned attempt);
/* Sends `count` bytes of filler, and drops what comes until the panel is quiet. */
dispwire_status dw_orbital_settle(dispwire_display *display, dw_task *task, size_t count);
/* Where the line can answer, shows that the panel is there, in step, and has done all it got. */
dispwire_status dw_orbital_await_idle(dispwire_display *display, dw_task *task);
/* Asks for the version, and takes whatever comes for it. */
dispwire_status dw_orbital_learn_version(dispwire_display *display, dw_task *task);

#endif
