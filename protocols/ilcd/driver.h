/* What the parts of the iLCD driver share. */
#ifndef DW_ILCD_DRIVER_H
#define DW_ILCD_DRIVER_H

#include "ilcd/codec.h"
#include "ilcd/pen.h"

enum {
    /* With its header, this leaves room in the panel for the 2 ms that an ACK takes to return. */
    ILCD_PACED_RUN_BYTES = 96,
    ILCD_PAGE_ROWS = 8,
};

/* What is wired to relay output 0, numbered as the relay mode that sounds it. */
typedef enum ilcd_beeper {
    ILCD_NO_BEEPER,
    ILCD_BUZZER,
    ILCD_SPEAKER,
} ilcd_beeper;

typedef struct ilcd_state {
    ilcd_wire wire; /* first, for the codec */
    ilcd_pen pen;
    int wanted_model; /* a row of the models, or ILCD_UNKNOWN */
    ilcd_beeper beeper;
    bool wants_keys;
    int version; /* of the firmware, in hundredths */
    int eeprom_bytes;
    bool uses_macros;       /* the program has run one, or given one to a field */
    uint64_t macro_command; /* stats.commands when one may last have started */
    bool calibrating;       /* by a damaged command */
    bool announced;         /* the start-up message has come */
    bool may_use_memory;    /* frames may use the screen memories */
    int screens;            /* how many screen memories there are, or ILCD_UNKNOWN */
    unsigned saved_screens; /* a bit for each that the application has used */
} ilcd_state;

static inline ilcd_job ilcd_begin(dispwire_display *display)
{
    ilcd_state *state = display->state;

    return (ilcd_job){.display = display, .pen = &state->pen};
}

extern const dw_family dw_ilcd_family;
extern const dw_speed_hooks dw_ilcd_speed;

dispwire_status dw_ilcd_fill(dispwire_display *display, dw_rect rect, dw_pixel pixel);
dw_cost_model dw_ilcd_cost_model(dispwire_display *display);
dispwire_status dw_ilcd_prepare(dispwire_display *display, dw_task *task, dw_rect scratch);
dispwire_status dw_ilcd_invert(dispwire_display *display, dw_rect rect);
dispwire_status dw_ilcd_move_pixels(dispwire_display *display, const dw_move *move);
dispwire_status dw_ilcd_save(dispwire_display *display, int memory);
dispwire_status dw_ilcd_recall(dispwire_display *display, int memory);
dispwire_status dw_ilcd_block(dispwire_display *display, dw_rect rect, const dw_surface *source);
dispwire_status dw_ilcd_line(dispwire_display *display, int x1, int y1, int x2, int y2,
                             dw_pixel pixel);
dispwire_status dw_ilcd_outline(dispwire_display *display, dw_rect rect, dw_pixel pixel);
dispwire_status dw_ilcd_circle(dispwire_display *display, int x, int y, int radius, bool filled,
                               dw_pixel pixel);
dispwire_status dw_ilcd_text(dispwire_display *display, int x, int y, const uint8_t *text,
                             size_t length, dw_pixel pixel);
dispwire_status dw_ilcd_stored(dispwire_display *display, int x, int y, int id);

/* Asks for the name, only to hear that the panel answers. */
dispwire_status dw_ilcd_ask_name(dispwire_display *display, dw_task *task);
dispwire_status dw_ilcd_ask_size(dispwire_display *display, dw_task *task);

dispwire_status dw_ilcd_listen(dispwire_display *display, dw_task *task, bool again);
void dw_ilcd_event(dispwire_display *display, const dw_scan *scan);

#endif
