/* The loaded screen, which holds the one picture box that the options asked for. */
#include "segcx/sim/board.h"

enum {
    OBJECT_PICTUREBOX = 8,
    INDEX_LEFT = 2,
    INDEX_TOP = 4,
    INDEX_WIDTH = 6,
    INDEX_HEIGHT = 8,
    INVALID_VALUE = 0x0606, /* trails a NAK, and looks like ACKs to a careless host */

    BITMAP_HEADER_BYTES = 8,
    PIXELS_A_BLOCK = 256,
    BITMAP_COMMAND_BYTES = BITMAP_HEADER_BYTES + 2 * PIXELS_A_BLOCK,
};

static bool read_property(const segcx_board *board, int index, int *value)
{
    switch (index) {
    case INDEX_LEFT:
        *value = board->box.x;
        return true;
    case INDEX_TOP:
        *value = board->box.y;
        return true;
    case INDEX_WIDTH:
        *value = board->box.width;
        return true;
    case INDEX_HEIGHT:
        *value = board->box.height;
        return true;
    default:
        return false;
    }
}

/* To ask after an object that is not there is no violation: the manual gives it a NAK. */
static bool get_property(segcx_board *board, board_call *call)
{
    int value = INVALID_VALUE;
    bool found = call->data[0] == OBJECT_PICTUREBOX && call->data[1] == board->picturebox &&
                 read_property(board, call->data[2], &value);

    board_reply_word(call, (unsigned)value);
    board_reply_word(call, found ? 0 : INVALID_VALUE);
    return found;
}

static bool dyn_bitmap(segcx_board *board, board_call *call)
{
    dw_rect bitmap = {board->box.x + board_word(call, 1), board->box.y + board_word(call, 3),
                      call->data[5], call->data[6]};
    int first = call->data[7] * PIXELS_A_BLOCK;
    int count = dw_min(bitmap.width * bitmap.height - first, PIXELS_A_BLOCK);

    if (call->data[0] != board->picturebox ||
        !board_require(board, call, count > 0, "the block is past the bitmap's end"))
        return false;
    for (int i = 0; i < count; i++) {
        int x = bitmap.x + (first + i) % bitmap.width;
        int y = bitmap.y + (first + i) / bitmap.width;
        int color = board_word(call, BITMAP_HEADER_BYTES + 2 * (size_t)i);

        if (dw_rect_has(board->box, x, y))
            dw_sim_plot(board->sim, x, y, dw_from_rgb565((dw_pixel)color));
    }
    call->pixels += (uint32_t)count;
    return true;
}

const board_command dw_segcx_sim_objects[] = {
    {"Object_GetProperty", 104, 3, 3, false, get_property},
    {"PictureBox_DynBitmap", 120, BITMAP_COMMAND_BYTES, BITMAP_COMMAND_BYTES, true, dyn_bitmap},
    {0},
};
