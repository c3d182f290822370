/* The simulated GLC-M21: its state, and what its groups of commands share. */
#ifndef DW_GLCM21_SIM_MODULE_H
#define DW_GLCM21_SIM_MODULE_H

#include "sim/panel.h"

enum {
    M21_COLUMNS = 320,
    M21_ROWS = 240,
    M21_MAX_ANSWER_BYTES = 16,
    M21_MAX_IDS = 16,
    M21_MAX_CAPTION = 130,
    M21_SCREENS = 24,
    M21_NO_SCREEN = -1,
};

/* Bits of the stored configuration, of the touch status and of an object's status. */
enum {
    M21_TOUCH_ENABLED = 0x01,
    M21_REVERSED = 0x02,
    M21_EXTRA_BITMAPS = 0x04,

    M21_CALIBRATING = 0x01,
    M21_SCREEN_TOUCHED = 0x02,
    M21_OBJECT_TOUCHED = 0x04,
    M21_INCREMENT_TOUCHED = 0x08,
    M21_DECREMENT_TOUCHED = 0x10,

    M21_VISIBLE = 0x01,
    M21_ON = 0x02,
    M21_HIGHLIGHTED = 0x04,
    M21_AT_UPPER_LIMIT = 0x08,
    M21_AT_LOWER_LIMIT = 0x10,
    M21_CURSOR = 0x20,
    M21_NO_ERROR = 0x80,
};

typedef enum m21_class {
    M21_FRAME = 0x01,
    M21_LABEL,
    M21_TEXT_BOX,
    M21_CHECK_BOX,
    M21_BUTTON,
    M21_RADIO_BUTTON,
    M21_TEXT_FIELD,
    M21_LIST_BOX,
    M21_BITMAP = 0x0A,
    M21_LINE,
    M21_CIRCLE,
    M21_ELLIPSE,
    M21_RECTANGLE,
    M21_IMAGE_SEQUENCE,
    M21_ANIMATION,
    M21_BAR_GRAPH = 0x14,
    M21_CHART,
    M21_NUMBER_BOX,
    M21_LINEAR_GAGE,
    M21_SLIDER,
    M21_CLASS_COUNT
} m21_class;

typedef enum m21_draw_style {
    M21_NORMAL,
    M21_BOLD,
    M21_THICK,
    M21_DOT,
    M21_DASH
} m21_draw_style;

typedef enum m21_fill_style {
    M21_TRANSPARENT,
    M21_SOLID,
    M21_HORIZONTAL,
    M21_VERTICAL,
    M21_CROSS,
    M21_NO_FILL
} m21_fill_style;

/* An object of the loaded screen. */
typedef struct m21_object {
    m21_class type; /* 0 if the screen has none with this class and id */
    dw_rect area;
    uint8_t status;
    m21_draw_style draw_style;
    m21_fill_style fill_style;
    int value;          /* or the selected item, the frame shown, or a chart's count of points */
    int last_x, last_y; /* a chart's latest point, on the screen */
    char text[M21_MAX_CAPTION + 1]; /* the item's data at first */
} m21_object;

typedef struct m21_configuration {
    uint8_t address, flags;
    uint32_t baud;
    bool backlight, splash;
} m21_configuration;

typedef struct m21_module {
    /* These survive a power cycle. */
    m21_configuration stored;
    uint8_t contrast, brightness;
    int calibration[4];
    bool padded_forms, shows_sample;
    int64_t beeps, resets;
    bool finger_down;
    int finger_x, finger_y;

    m21_configuration active;
    bool lcd_on, backlight, buzzer, alarm;
    uint8_t touch_config;
    uint64_t touch_held_until_us;
    int targets_left; /* of a calibration */
    int first_raw_x, first_raw_y;

    int screen;
    m21_object objects[M21_CLASS_COUNT][M21_MAX_IDS];

    /* While the glass shows something other than the memory, the memory is kept here. */
    bool veiled;
    bool memory[M21_ROWS][M21_COLUMNS];

    uint8_t frame[2 + UINT8_MAX + 1];
    size_t frame_size;
    uint64_t busy_until_us;
} m21_module;

/* One command on its way through the firmware. */
typedef struct m21_call {
    dispwire_sim *sim;
    m21_module *module;
    const uint8_t *data; /* what follows the command's code */
    size_t size;
    uint8_t answer[M21_MAX_ANSWER_BYTES];
    size_t answer_size;
    uint32_t work_us;
    bool restarts;  /* once it has answered */
    bool blameless; /* its NAK is for a length that the host could not know */
} m21_call;

/* A list of these ends with a null name. */
typedef struct m21_command {
    const char *name;
    uint8_t code;
    uint8_t min_size, max_size; /* of its data */
    /* Returns null, or why the command earns a NAK, in which case it has changed nothing. */
    const char *(*run)(m21_call *call);
} m21_command;

typedef struct m21_pen {
    m21_call *call;
    dispwire_color color;
    m21_draw_style style;
    bool steep; /* dots and dashes run down the screen */
} m21_pen;

extern const m21_command dw_m21_control_commands[];
extern const m21_command dw_m21_drawing_commands[];
extern const m21_command dw_m21_touch_commands[];
extern const m21_command dw_m21_object_commands[];

/* control.c */
void dw_m21_power_on(dispwire_sim *sim, bool first);

/* framing.c */
void dw_m21_receive(dispwire_sim *sim, uint8_t byte);
void dw_m21_arrived(dispwire_sim *sim, bool lost);

/* glass.c */
void dw_m21_render(dispwire_sim *sim);
/* Comes before any drawing. */
void dw_m21_unveil(dispwire_sim *sim);

/* reply.c */
void dw_m21_acknowledge(dispwire_sim *sim, const uint8_t *data, size_t size);
void dw_m21_refuse(dispwire_sim *sim);
/* For a command that the manual leaves two lengths: null if the data has this module's. */
const char *dw_m21_check_form(m21_call *call, size_t plain_size, size_t padded_size);

/* drawing.c */
void dw_m21_line(m21_pen pen, int x1, int y1, int x2, int y2);
void dw_m21_rectangle(m21_pen pen, dw_rect area, m21_fill_style fill);
void dw_m21_ellipse(m21_pen pen, int x, int y, int x_radius, int y_radius, bool solid);
void dw_m21_bitmap(m21_call *call, int x, int y, int code, int id);
const char *dw_m21_check_text(const uint8_t *text, size_t length);

/* eeprom.c */
/* A bitmap's size, and a font's cell, at 0, 0; empty if there is no such thing. */
dw_rect dw_m21_bitmap_size(int code, int id);
dw_rect dw_m21_font_cell(int font);
bool dw_m21_is_object_id(int type, int id);
dispwire_status dw_m21_accept(dispwire_sim *sim, const dispwire_sim_item *item);
dispwire_status dw_m21_add_samples(dispwire_sim *sim, bool with_objects);

/* objects.c */
void dw_m21_load(m21_call *call, int screen);
uint8_t dw_m21_object_status(const m21_object *object);

/* widgets.c */
void dw_m21_draw_object(m21_call *call, const m21_object *object);
/* The highest value that an object takes; 0 if it has none. */
int dw_m21_last_value(const m21_object *object);
/* False if the chart is full. */
bool dw_m21_plot(m21_call *call, m21_object *chart, int x, int y);
/* The status bit for a finger on one of a list's arrows, or 0. */
uint8_t dw_m21_arrow_at(const m21_object *list, int x, int y);

/* touch.c */
void dw_m21_reset_touch(dispwire_sim *sim);
void dw_m21_touch(dispwire_sim *sim, bool down, int x, int y);
void dw_m21_touch_timer(dispwire_sim *sim);
/* Whether objects feel a finger, and where. */
bool dw_m21_finger(dispwire_sim *sim, int *x, int *y);

#endif
