/* The simulated iLCD controller: its state, and what its groups of commands share. */
#ifndef DW_ILCD_SIM_CONTROLLER_H
#define DW_ILCD_SIM_CONTROLLER_H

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
    SLOT_COUNT = 8, /* of animations, and of cursors */
    MACRO_DEPTH = 8,
    MOST_ALIGNED = 1024,
    TICK_US = 10000,
};

/* The manual's error codes. */
typedef enum outcome {
    UNFINISHED = -1, /* more bytes follow */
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
    NO_MESSAGE = 1010,
    NO_GRAPHIC = 1011,
    NOT_ANIMATED = 1012,
    NO_FRAME = 1013,
    BAD_ANIMATION = 1014,
    EMPTY_ANIMATION = 1015,
    BAD_BAUD = 1016,
    BAD_PORT = 1017,
    BAD_LED = 1018,
    BAD_LED_MODE = 1020,
    BAD_CHANNEL = 1021,
    BAD_FREQUENCY = 1023,
    BAD_DUTY = 1024,
    BAD_RELAY = 1025,
    BAD_RELAY_MODE = 1026,
    BAD_HOUR = 1029,
    BAD_MINUTE = 1030,
    BAD_SECOND = 1031,
    BAD_MONTH = 1032,
    BAD_DAY = 1033,
    BAD_WEEKDAY = 1034,
    BAD_FIELD = 1035,
    EMPTY_FIELD = 1037,
    NO_FREE_FIELD = 1038,
    NO_FIELD_TEXT = 1039,
    BAD_SCREEN = 1040,
    EMPTY_SCREEN = 1041,
    BAD_CURSOR = 1042,
    EMPTY_CURSOR = 1043,
    TOO_DEEP = 1044,
    NO_MACRO = 1045,
    BAD_ADDRESS = 1050,
} outcome;

/* The state that is one number. controller.c has their names and first values. */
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
    FONT, /* the last that is saved with the cursor */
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
    ALIGNMENT_WIDTH,
    ALIGNMENT_HEIGHT,
    ANSI,
    TAB_SPACING,
    AUTO_LINEFEED,
    XON_XOFF,
    SPACING_X,
    SPACING_Y,
    SYMBOL_FONT,
    UNDERLINE_POSITION,
    BACKLIGHT_BLINK,
    GAMMA,
    ANIMATIONS_SUSPENDED,
    MACRO_TIMER,
    MAKE_MACRO,
    BREAK_MACRO,
    FIELD_MESSAGE,
    CURRENT_FIELD,
    CALIBRATION,
    LEDS,
    LEDS_BLINKING,
    LED_BLINK,
    WATCHDOG,
    SMART_POWER,
    REPORT_POWER_KEY,
    SHUTTING_DOWN,
    ORIENTATION, /* the last that Reset All sets */
    PWM0_HZ,
    PWM0_DUTY,
    PWM1_DUTY,
    BAUD,
    OTHER_BAUD,
    SHUTDOWNS,
    HARD_SHUTDOWNS,
    PC_RESETS,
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
    int make_macro, break_macro, message; /* or -1 */
} touch_field;

typedef struct animation {
    bool loaded, running;
    int graphic, x, y, frame, repetitions, rounds;
} animation;

typedef struct macro_stack {
    struct {
        int id;
        size_t at;
    } calls[MACRO_DEPTH];
    int depth;
    bool executing; /* the command in hand is a macro's */
    bool owes_ack, yields_to_touch;
    outcome result;
    uint64_t byte_us, due_us, protected_until_us;
    int waiting; /* a touch macro that starts next, plus 1 */
} macro_stack;

typedef struct relay {
    int mode, pulse_mode;
    uint64_t pulse_end_us;
} relay;

/* What outlasts a reboot. */
typedef struct surroundings {
    uint8_t eeprom[512];
    int inputs, analog[4];
    uint8_t keys[16];
    bool power_key;
    int64_t clock_offset; /* seconds since 2000, less the virtual clock's */
    int weekday_offset;
} surroundings;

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
    uint64_t pressed_us;
    int held_index;
    uint8_t last_touch[6];
    int saved[SLOT_COUNT][FONT + 1];
    bool is_saved[SLOT_COUNT];
    animation animations[SLOT_COUNT];
    macro_stack macro;
    relay relays[2];
    surroundings world;
    uint32_t first_baud;
    uint64_t frame_due_us, watchdog_due_us, power_due_us; /* 0 for never */
    int power_warnings;
    touch_field held; /* under the finger when it came down */

    bool after_introducer, in_command, overrun;
    const order *order; /* null until its code is complete */
    uint8_t input[2 + 2 * LONGEST_SIDE];
    size_t input_size;
    char escape[16]; /* an ANSI sequence so far */
    size_t escape_size;
    uint8_t text[MOST_ALIGNED]; /* that is to be aligned or measured */
    size_t text_size;
    bool measuring, aligning;
};

extern const dw_sim_firmware dw_ilcd_firmware;
extern const order dw_ilcd_sim_control[], dw_ilcd_sim_drawing[], dw_ilcd_sim_pixels[],
    dw_ilcd_sim_text[], dw_ilcd_sim_memory[], dw_ilcd_sim_io[], dw_ilcd_sim_fields[],
    dw_ilcd_sim_macros[], dw_ilcd_sim_animations[], dw_ilcd_sim_power[], dw_ilcd_sim_storage[],
    dw_ilcd_sim_layout[];

/* controller.c */
bool dw_ilcd_sim_get_register(const controller *lcd, const char *name, int64_t *value);
/* The room that a character takes, with its spacing, at the cursor. */
dw_rect dw_ilcd_sim_cell(const controller *lcd);
outcome dw_ilcd_sim_use_font(controller *lcd, int font);
void dw_ilcd_sim_drop_screens(controller *lcd);
void dw_ilcd_sim_reset(controller *lcd, int orientation);
void dw_ilcd_sim_restart(controller *lcd, bool announce);
/* Sets the timer for the earliest thing that is due. */
void dw_ilcd_sim_schedule(controller *lcd);
/* The opening ACK and the data. The closing ACK is that of any command. */
outcome dw_ilcd_sim_answer(controller *lcd, const void *data, size_t size);
outcome dw_ilcd_sim_answer_number(controller *lcd, uint32_t number, size_t size);
void dw_ilcd_sim_acknowledge(controller *lcd, outcome result);

/* dispatch.c */
void dw_ilcd_sim_receive(dispwire_sim *sim, uint8_t byte);
void dw_ilcd_sim_run_macro(controller *lcd);

/* control.c */
/* Sets the register `variant` to anything but 0. */
outcome dw_ilcd_sim_set_period(controller *lcd, const uint8_t *args);
/* Sets the register `variant` to 0 or 1. */
outcome dw_ilcd_sim_switch(controller *lcd, const uint8_t *args);
outcome dw_ilcd_sim_set_cursor(controller *lcd, const uint8_t *args);

/* text.c, ansi.c and layout.c */
void dw_ilcd_sim_print(controller *lcd, uint8_t character);
/* A character of an ANSI sequence. */
void dw_ilcd_sim_escape(controller *lcd, uint8_t character);
/* A whole text, aligned if that was asked for. */
void dw_ilcd_sim_write(controller *lcd, const uint8_t *text, size_t size);
outcome dw_ilcd_sim_write_message(controller *lcd, int index);

/* animation.c */
outcome dw_ilcd_sim_paint_graphic(controller *lcd, int index, int frame, int x, int y);
void dw_ilcd_sim_step_animations(controller *lcd);

/* drawing.c: a step for a scroll whose direction is the letter `variant`. */
outcome dw_ilcd_sim_scroll_step(const controller *lcd, int distance, int *dx, int *dy);

/* memory.c and storage.c */
outcome dw_ilcd_sim_keep_cursor(controller *lcd, int slot, bool save);
void dw_ilcd_sim_format_eeprom(controller *lcd);

/* power.c */
void dw_ilcd_sim_watch_power(controller *lcd);
void dw_ilcd_sim_power_key(controller *lcd, bool down);

/* macro.c */
outcome dw_ilcd_sim_call_macro(controller *lcd, int id, bool jump);
void dw_ilcd_sim_touch_macro(controller *lcd, int id);

/* touch.c */
void dw_ilcd_sim_touch(dispwire_sim *sim, bool down, int x, int y);
void dw_ilcd_sim_key(dispwire_sim *sim, bool down, int code);

static inline const dispwire_sim_item *in_flash(const controller *lcd, dispwire_sim_item_kind kind,
                                                int id, int frame)
{
    return dw_sim_find(lcd->sim, (dispwire_sim_item){.kind = kind, .id = id, .frame = frame});
}

static inline const dispwire_sim_item *font_of(const controller *lcd)
{
    return in_flash(lcd, DISPWIRE_SIM_ITEM_FONT, lcd->regs[FONT], 0);
}

static inline uint64_t now(const controller *lcd)
{
    return dw_sim_now_us(lcd->sim);
}

static inline bool is_due(const controller *lcd, uint64_t due_us)
{
    return due_us && due_us <= now(lcd);
}

static inline outcome check_point(const controller *lcd, int x, int y)
{
    if (x < 0 || x >= lcd->width)
        return BAD_X;
    return y < 0 || y >= lcd->height ? BAD_Y : DONE;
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
