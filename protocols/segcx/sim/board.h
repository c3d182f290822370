/* The simulated SEG-Cx board, and how its jobs offer their commands. */
#ifndef DW_SEGCX_SIM_BOARD_H
#define DW_SEGCX_SIM_BOARD_H

#include "gfx/surface.h"
#include "segcx/sim/object.h"
#include "sim/panel.h"

enum {
    BOARD_COMMAND_BYTES = 1056,
    BOARD_REPLY_DATA_BYTES = 255,
    BOARD_COPY_PIXELS = 1024,
    BOARD_KEYS = 16,
    BOARD_CHANNELS = 4,
    BOARD_FONTS = 8,
    BOARD_SCREENS_LIST = 5,
    BOARD_OBJECTS = 64,
    BOARD_NO_OBJECT = -1,
};

/* What a power cycle loses. */
typedef struct board_ram {
    uint8_t frame[BOARD_COMMAND_BYTES];
    size_t frame_size;
    uint64_t answered_us; /* when the last reply will have left */

    bool lcd_on, backlight;
    int brightness;
    uint64_t beep_end_us;

    uint16_t fore_color;
    int draw_width, draw_type, font;

    dispwire_color copy[BOARD_COPY_PIXELS];
    int copy_width, copy_height;

    int digital_outputs, pwm[BOARD_CHANNELS];
    int calibration_touches; /* still to come */

    board_object objects[BOARD_OBJECTS];
    size_t object_count; /* 0 while no screen is loaded */
    int screen;
    bool shown, ui_disabled;
    board_object *touched, *playing;
    bool message_is_new;
    uint8_t message[3]; /* class, id and value */
} board_ram;

typedef struct segcx_board {
    dispwire_sim *sim;
    int id;
    uint32_t baud;
    dw_rect glass;
    bool wide;
    bool shows_screen; /* at power-up */
    int64_t beeps, notifications;

    int digital_inputs, analog_inputs[BOARD_CHANNELS];
    int64_t clock_seconds; /* from 2000, as of clock_set_us */
    uint64_t clock_set_us;
    int first_weekday;
    bool twelve_hours;

    bool pen_down;
    int pen_x, pen_y;
    uint8_t keys[BOARD_KEYS]; /* those held, the earliest first */
    size_t key_count;

    board_ram ram;
} segcx_board;

/* One command as it is carried out. */
typedef struct board_call {
    const char *name;
    board_object *object; /* a method's, whose id is then no part of `data` */
    const uint8_t *data;
    size_t size;
    uint8_t reply[BOARD_REPLY_DATA_BYTES];
    size_t reply_size;
    uint32_t pixels; /* how many it read or wrote, which takes time */
} board_call;

typedef struct board_command {
    const char *name;
    uint8_t code;
    uint16_t min_size, max_size; /* of its data */
    bool needs_lcd;
    bool (*run)(segcx_board *board, board_call *call); /* false for a NAK */
    int method_of;                                     /* a class, or 0 */
} board_command;

enum {
    WIDTH_THICK = 1,
    TYPE_DASH = 1,
    TYPE_DOT = 2,
};

typedef struct board_pen {
    segcx_board *board;
    dw_rect clip;
    uint16_t color;
    int width, type;
} board_pen;

/* Each list ends with a null name. */
extern const board_command dw_segcx_sim_system[];
extern const board_command dw_segcx_sim_graphics[];
extern const board_command dw_segcx_sim_text[];
extern const board_command dw_segcx_sim_input[];
extern const board_command dw_segcx_sim_objects[];
extern const board_command dw_segcx_sim_methods[];
extern const board_command dw_segcx_sim_ports[];

extern const dw_sim_firmware dw_segcx_firmware;

void dw_segcx_sim_touch(dispwire_sim *sim, bool down, int x, int y);
void dw_segcx_sim_key(dispwire_sim *sim, bool down, int code);
void dw_segcx_sim_next_frame(dispwire_sim *sim);
void dw_segcx_sim_beep(segcx_board *board, unsigned duration_ms);
int64_t dw_segcx_sim_clock(const segcx_board *board);

/* The flash. Objects that these add are on screen 0. */
dispwire_status dw_segcx_sim_accept(dispwire_sim *sim, const dispwire_sim_item *item);
dispwire_status dw_segcx_sim_add_disc(dispwire_sim *sim);
dispwire_status dw_segcx_sim_add_samples(dispwire_sim *sim);
dispwire_status dw_segcx_sim_add_object(dispwire_sim *sim, int type, int id, dw_rect rect,
                                        const void *data, size_t size);
bool dw_segcx_sim_has_slot(const segcx_board *board, int list, int slot);
const dispwire_sim_item *dw_segcx_sim_bitmap(const segcx_board *board, int list, int slot);
/* False, with nothing changed, for a screen that has no objects. */
bool dw_segcx_sim_load(segcx_board *board, int screen);

/* The loaded screen. Drawing yields the pixels that it took. */
board_object *dw_segcx_sim_object(segcx_board *board, int type, int id);
bool dw_segcx_sim_has_property(int type, int index);
bool dw_segcx_sim_is_writable(int type, int index);
uint32_t dw_segcx_sim_show(segcx_board *board);
uint32_t dw_segcx_sim_draw(segcx_board *board, board_object *object);
void dw_segcx_sim_format(char text[OBJECT_TEXT_BYTES], int32_t number, int digits, int decimals,
                         bool delete_zeros);

/* The pen of a call's picture box, or else the terminal's. */
board_pen dw_segcx_sim_pen(segcx_board *board, const board_call *call);
board_pen dw_segcx_sim_pen_of(segcx_board *board, const board_object *object);
dw_brush dw_segcx_sim_brush(board_pen *pen);
void dw_segcx_sim_bevel(board_pen *pen, dw_rect rect, int radius, bool filled);
void dw_segcx_sim_blit(segcx_board *board, const dispwire_sim_item *bitmap, int x, int y,
                       dw_rect clip);
/* The string that starts at `at`, or null if it breaks a rule. */
const char *dw_segcx_sim_take_string(segcx_board *board, board_call *call, size_t at);
/* Yields what the text covers from x, y, and draws it if there is a pen. */
dw_rect dw_segcx_sim_lay_out(const segcx_board *board, int font, const char *text, int x, int y,
                             const board_pen *pen);

static inline bool board_has_screen(const segcx_board *board)
{
    return board->ram.object_count > 0;
}

static inline int board_word(const board_call *call, size_t at)
{
    return dw_get_be16(call->data + at);
}

/* The pixel on the screen that the two words at `at` name. */
static inline dw_rect board_point(const board_call *call, size_t at)
{
    dw_rect origin = call->object ? call->object->rect : (dw_rect){0};

    return (dw_rect){origin.x + board_word(call, at), origin.y + board_word(call, at + 2), 1, 1};
}

static inline void board_reply_byte(board_call *call, unsigned value)
{
    call->reply[call->reply_size++] = (uint8_t)value;
}

static inline void board_reply_word(board_call *call, unsigned value)
{
    board_reply_byte(call, value >> 8);
    board_reply_byte(call, value);
}

/* Yields `holds`, and records a violation if it does not. */
static inline bool board_require(segcx_board *board, const board_call *call, bool holds,
                                 const char *rule)
{
    if (!holds)
        dw_sim_violation(board->sim, "%s: %s", call->name, rule);
    return holds;
}

/* Takes a command's one byte as a setting from 0 to `max`. */
static inline bool board_take(segcx_board *board, const board_call *call, int max, int *setting)
{
    if (!board_require(board, call, call->data[0] <= max, "the value is out of range"))
        return false;
    *setting = call->data[0];
    return true;
}

/* Accounts for work on `rect`, which must be on the screen: only a picture box is said to clip. */
static inline bool board_cover(segcx_board *board, board_call *call, dw_rect rect)
{
    dw_rect screen = dw_sim_screen(board->sim);

    if (call->object)
        rect = dw_rect_intersect(call->object->rect, rect);
    else if (!board_require(board, call,
                            rect.x >= 0 && rect.y >= 0 && dw_right(rect) <= screen.width &&
                                dw_bottom(rect) <= screen.height,
                            "it reaches off the screen"))
        return false;
    call->pixels += (uint32_t)(rect.width * rect.height);
    return true;
}

#endif
