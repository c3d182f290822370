/* The touch screen and the keypad. Neither remembers anything between two questions. */
#include "segcx/sim/board.h"

#include <string.h>

enum {
    PRESSURE = 300,
    KEYS_DECODED = 2,
    /* What the manual leaves undefined looks like a real place, and a real key. */
    UNDEFINED_POSITION = 0x00AB,
    UNDEFINED_KEY = 13,
};

void dw_segcx_sim_touch(dispwire_sim *sim, bool down, int x, int y)
{
    segcx_board *board = dw_sim_state(sim);

    board->pen_down = down;
    board->pen_x = x;
    board->pen_y = y;
}

void dw_segcx_sim_key(dispwire_sim *sim, bool down, int code)
{
    segcx_board *board = dw_sim_state(sim);

    if (code < 0 || code >= BOARD_KEYS)
        return;
    uint8_t *held = memchr(board->keys, code, board->key_count);

    if (down && !held)
        board->keys[board->key_count++] = (uint8_t)code;
    else if (!down && held)
        memmove(held, held + 1, --board->key_count - (size_t)(held - board->keys));
}

static bool get_touch_message(segcx_board *board, board_call *call)
{
    board_reply_byte(call, board->pen_down);
    board_reply_word(call, board->pen_down ? (unsigned)board->pen_x : UNDEFINED_POSITION);
    board_reply_word(call, board->pen_down ? (unsigned)board->pen_y : UNDEFINED_POSITION);
    board_reply_word(call, board->pen_down ? PRESSURE : 0);
    return true;
}

static bool get_keypad_message(segcx_board *board, board_call *call)
{
    int count = dw_min((int)board->key_count, KEYS_DECODED);

    board_reply_byte(call, count > 0);
    board_reply_byte(call, (unsigned)count);
    for (int i = 0; i < KEYS_DECODED; i++)
        board_reply_byte(call, i < count ? board->keys[i] : UNDEFINED_KEY);
    return true;
}

const board_command dw_segcx_sim_input[] = {
    {"GetTouchMessage", 16, 0, 0, false, get_touch_message},
    {"GetKeypadMessage", 20, 0, 0, false, get_keypad_message},
    {0},
};
