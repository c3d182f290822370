/* What the parts of the SEG-Cx driver share. */
#ifndef DW_SEGCX_DRIVER_H
#define DW_SEGCX_DRIVER_H

#include "core/driver.h"
#include "segcx/codec.h"
#include "segcx/commands.h"
#include <dispwire/segcx.h>

enum {
    SEGCX_NO_PICTUREBOX = -1
};

typedef struct segcx_mode {
    bool known;
    int value;
} segcx_mode;

/* What is known of the panel. All zeros is nothing. */
typedef struct segcx_memory {
    bool lcd_on;
    segcx_mode color, draw_width, draw_type, font;
    int font_height; /* of the font that is set; 0 until asked */
    bool has_box;
    dw_rect box; /* the picture box on the screen; empty until asked */
} segcx_memory;

/* A font whose width shows that the panel has not restarted since it was set. */
typedef struct segcx_restart_mark {
    bool searched;
    int spare_font;   /* one that is not as wide as font 0, with which the panel starts */
    bool is_programs; /* a family call has chosen `programs_font`, which is to stay */
    int programs_font;
    bool is_set; /* one of the two is... */
    int width;   /* ...and a sample text is so wide in it */
} segcx_restart_mark;

typedef struct segcx_state {
    dw_segcx_settings settings; /* first, for the codec */
    size_t model;
    int picturebox;
    bool backlight_off, lcd_off; /* by this handle's wish */
    bool has_screen;             /* or may have: it is polled for UI messages until it refuses */
    uint16_t held_keys;          /* a bit a key */
    bool has_keypad, skips_keypad;
    segcx_memory memory;
    segcx_restart_mark mark;
    dw_rect asked_box; /* as last asked; `memory` has it once it is whole */
} segcx_state;

extern const dw_family dw_segcx_family;

/* Comes before whatever touches the frame buffer, which is forbidden while the LCD is off. */
dispwire_status dw_segcx_wake(dispwire_display *display);

dispwire_status dw_segcx_fill(dispwire_display *display, dw_rect rect, dw_pixel pixel);
dispwire_status dw_segcx_prepare_block(dispwire_display *display, dw_task *task, dw_rect block,
                                       dw_rect *area);
dispwire_status dw_segcx_block(dispwire_display *display, dw_rect rect, const dw_surface *source);
dw_cost_model dw_segcx_cost_model(dispwire_display *display);
dispwire_status dw_segcx_prepare(dispwire_display *display, dw_task *task, dw_rect scratch);
dispwire_status dw_segcx_move(dispwire_display *display, const dw_move *move);
dispwire_status dw_segcx_line(dispwire_display *display, int x1, int y1, int x2, int y2,
                              dw_pixel pixel);
dispwire_status dw_segcx_outline(dispwire_display *display, dw_rect rect, dw_pixel pixel);
dispwire_status dw_segcx_circle(dispwire_display *display, int x, int y, int radius, bool filled,
                                dw_pixel pixel);
dispwire_status dw_segcx_text(dispwire_display *display, int x, int y, const uint8_t *text,
                              size_t length, dw_pixel pixel);
dispwire_status dw_segcx_stored(dispwire_display *display, int x, int y, int id);

dispwire_status dw_segcx_listen(dispwire_display *display, dw_task *task, bool again);
dispwire_status dw_segcx_poll(dispwire_display *display, dw_task *task);

dispwire_status dw_segcx_detect_restart(dispwire_display *display, dw_task *task);

/* What replies mean. `text` takes one byte more than `size`. */
void dw_segcx_digits(const uint8_t *digits, size_t size, char *text);
unsigned dw_segcx_held_keys(const dw_values *reply);
dispwire_segcx_ui_message dw_segcx_ui_message(const dw_values *reply);

#endif
