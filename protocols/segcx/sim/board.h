/* The simulated SEG-Cx board, and how its jobs offer their commands. */
#ifndef DW_SEGCX_SIM_BOARD_H
#define DW_SEGCX_SIM_BOARD_H

#include "gfx/surface.h"
#include "sim/panel.h"

enum {
    BOARD_COMMAND_BYTES = 1056,
    BOARD_REPLY_DATA_BYTES = 255,
    BOARD_COPY_PIXELS = 1024,
    BOARD_KEYS = 16,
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
} board_ram;

typedef struct segcx_board {
    dispwire_sim *sim;
    int id;
    uint32_t baud;
    int picturebox;
    dw_rect box;
    int64_t beeps;

    bool pen_down;
    int pen_x, pen_y;
    uint8_t keys[BOARD_KEYS]; /* those held, the earliest first */
    size_t key_count;

    board_ram ram;
} segcx_board;

/* One command as it is carried out. */
typedef struct board_call {
    const char *name;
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
} board_command;

/* Each list ends with a null name. */
extern const board_command dw_segcx_sim_system[];
extern const board_command dw_segcx_sim_graphics[];
extern const board_command dw_segcx_sim_text[];
extern const board_command dw_segcx_sim_input[];
extern const board_command dw_segcx_sim_objects[];

extern const dw_sim_firmware dw_segcx_firmware;

void dw_segcx_sim_touch(dispwire_sim *sim, bool down, int x, int y);
void dw_segcx_sim_key(dispwire_sim *sim, bool down, int code);

static inline int board_word(const board_call *call, size_t at)
{
    return dw_get_be16(call->data + at);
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

/* Accounts for work on `rect`, which must be on the screen: nothing says that the board clips. */
static inline bool board_cover(segcx_board *board, board_call *call, dw_rect rect)
{
    dw_rect screen = dw_sim_screen(board->sim);

    if (!board_require(board, call,
                       rect.x >= 0 && rect.y >= 0 && dw_right(rect) <= screen.width &&
                           dw_bottom(rect) <= screen.height,
                       "it reaches off the screen"))
        return false;
    call->pixels += (uint32_t)(rect.width * rect.height);
    return true;
}

#endif
