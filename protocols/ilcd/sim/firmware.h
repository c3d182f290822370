/* The simulated iLCD controller: its state, and what its groups of commands share. */
#ifndef DW_ILCD_SIM_FIRMWARE_H
#define DW_ILCD_SIM_FIRMWARE_H

#include "sim/panel.h"

enum {
    GEN1 = 1 << 0, /* DPC10xx */
    GEN2 = 1 << 1, /* DPC20xx */
    GEN3 = 1 << 2, /* DPC3020 */
    ANY_GEN = GEN1 | GEN2 | GEN3,
};

enum {
    ACK = 0x06,
    LONGEST_SIDE = 1024,
    FIELD_COUNT = 64,
    MOST_SCREENS = 8,
};

/* The manual's error codes. */
typedef enum outcome {
    DONE = 0,
    BAD_COMMAND = 1001,
    BAD_X = 1002,
    BAD_Y = 1003,
    BAD_BOOLEAN = 1004,
    BAD_VALUE = 1005,
    BAD_ZERO = 1006,
    BAD_WIDTH = 1007,
    BAD_HEIGHT = 1008,
    NO_FONT = 1009,
    NO_GRAPHIC = 1011,
    BAD_FREQUENCY = 1023,
    BAD_DUTY = 1024,
    BAD_RELAY = 1025,
    BAD_RELAY_MODE = 1026,
    BAD_FIELD = 1035,
    NO_FREE_FIELD = 1038,
    BAD_SCREEN = 1040,
    EMPTY_SCREEN = 1041,
    NO_MACRO = 1045,
} outcome;

/* The state that is one number. firmware.c has their names and first values. */
typedef enum reg {
    CURSOR_X,
    CURSOR_Y,
    FOREGROUND,
    BACKGROUND,
    BORDER,
    SHADOW,
    INVERSE,
    TRANSPARENT,
    BOLD,
    UNDERLINE,
    FONT,
    ALIGNMENT,
    WRAP_X,
    WRAP_Y,
    LINE_STYLE,
    BACKLIGHT,
    INTENSITY,
    CONTRAST,
    TERMINAL,
    FIELD_WIDTH,
    FIELD_HEIGHT,
    FIELDS_ON,
    COORDINATES_ON,
    MOVEMENTS_ON,
    KEYBOARD_ON,
    KEY_REPORTS_ON,
    BEEPS,
    LAST_ERROR,
    REG_COUNT
} reg;

typedef struct controller controller;

/* What follows a command's fixed arguments. The counted kinds are their unit in bytes. */
typedef enum tail {
    NO_TAIL,
    COUNTED_BYTES,
    COUNTED_WORDS,
    STRING,
} tail;

/* Each group of commands is a list of these, ended by one with no code. */
typedef struct order {
    const char *code;
    uint8_t generations;
    uint8_t fixed_bytes;
    tail tail;
    outcome (*run)(controller *lcd, const uint8_t *args);
    int variant; /* tells apart the commands that share a function */
} order;

typedef struct touch_field {
    dw_rect area; /* empty while it is not defined */
    uint8_t key;
} touch_field;

typedef struct stored_screen {
    dispwire_color *pixels; /* rows as long as the display's; null until one is saved */
    int width, height;
} stored_screen;

struct controller {
    dispwire_sim *sim;
    unsigned generation;
    const char *name, *version;
    int width, height;
    bool starts_as_terminal, announces_startup;

    int regs[REG_COUNT];
    stored_screen screens[MOST_SCREENS];
    touch_field fields[FIELD_COUNT];
    bool finger_down;
    int finger_x, finger_y;
    touch_field held; /* under the finger when it came down */

    bool after_introducer, in_command, overrun;
    const order *order; /* null until its code is complete */
    uint8_t input[2 + 2 * LONGEST_SIDE];
    size_t input_size;
    char escape[16]; /* an ANSI sequence so far */
    size_t escape_size;
};

extern const dw_sim_firmware dw_ilcd_firmware;
extern const order dw_ilcd_sim_control[], dw_ilcd_sim_drawing[], dw_ilcd_sim_pixels[],
    dw_ilcd_sim_text[], dw_ilcd_sim_memory[], dw_ilcd_sim_io[];

void dw_ilcd_sim_receive(dispwire_sim *sim, uint8_t byte);
/* The opening ACK and the data. The closing ACK is that of any command. */
outcome dw_ilcd_sim_answer(controller *lcd, const void *data, size_t size);
/* Sets the register `variant` to 0 or 1. */
outcome dw_ilcd_sim_switch(controller *lcd, const uint8_t *args);
outcome dw_ilcd_sim_set_cursor(controller *lcd, const uint8_t *args);
void dw_ilcd_sim_print(controller *lcd, uint8_t character);
void dw_ilcd_sim_drop_screens(controller *lcd);
void dw_ilcd_sim_touch(dispwire_sim *sim, bool down, int x, int y);
void dw_ilcd_sim_key(dispwire_sim *sim, bool down, int code);

/* A step for a scroll whose direction is the letter `variant`. */
outcome dw_ilcd_sim_scroll_step(const controller *lcd, int distance, int *dx, int *dy);

static inline outcome check_point(const controller *lcd, int x, int y)
{
    if (x >= lcd->width)
        return BAD_X;
    return y >= lcd->height ? BAD_Y : DONE;
}

static inline outcome check_size(const controller *lcd, int width, int height)
{
    if (width == 0 || height == 0)
        return BAD_ZERO;
    if (width > lcd->width)
        return BAD_WIDTH;
    return height > lcd->height ? BAD_HEIGHT : DONE;
}

static inline dw_rect at_cursor(const controller *lcd, int width, int height)
{
    return (dw_rect){lcd->regs[CURSOR_X], lcd->regs[CURSOR_Y], width, height};
}

/* The colour of a pixel that is set, or cleared. */
static inline dispwire_color shade(const controller *lcd, bool set)
{
    return (dispwire_color)lcd->regs[set != lcd->regs[INVERSE] ? FOREGROUND : BACKGROUND];
}

static inline dispwire_color opposite(dispwire_color color)
{
    return color ^ DISPWIRE_WHITE;
}

/* A colour of the picture, as inverse mode shows it. */
static inline dispwire_color shown(const controller *lcd, dispwire_color color)
{
    return lcd->regs[INVERSE] ? opposite(color) : color;
}

/* What the screen makes of a colour: the top 5, 6 and 5 bits, stretched over the whole range. */
static inline dispwire_color to_16_bits(dispwire_color color)
{
    return (color & 0xF8FCF8) | (color >> 5 & 0x070007) | (color >> 6 & 0x000300);
}

/* The manual gives no times. This is 10 ms for a colour screen of 320x240. */
static inline void work_on(controller *lcd, int pixels)
{
    dw_sim_work(lcd->sim, (uint32_t)pixels / (lcd->generation == GEN1 ? 2 : 8));
}

#endif
