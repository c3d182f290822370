/* Text, in eight sizes of the built-in font where a board has the fonts that its user loaded. */
#include "segcx/sim/board.h"

#include <string.h>

enum {
    STRING_BYTES = 256, /* with the terminator */
    POSITION_BYTES = 4,
};

static const struct scale {
    int x, y;
} fonts[] = {{2, 2}, {1, 1}, {1, 2}, {2, 3}, {3, 3}, {3, 4}, {4, 4}, {4, 5}};

static bool set_font(segcx_board *board, board_call *call)
{
    return board_take(board, call, (int)DW_COUNT(fonts) - 1, &board->ram.font);
}

/* The string that starts at `at`, or null if it breaks a rule. */
static const char *take_string(segcx_board *board, board_call *call, size_t at)
{
    const uint8_t *last = call->data + call->size - 1;
    bool printable = true;

    if (!board_require(board, call, memchr(call->data + at, 0, call->size - at) == last,
                       "the string does not end at its one NUL"))
        return NULL;
    for (const uint8_t *byte = call->data + at; byte < last; byte++) {
        if (byte[0] == '\r' && byte[1] == '\n')
            byte++;
        else if (byte[0] < ' ')
            printable = false;
    }
    if (!board_require(board, call, printable, "fonts have no control characters"))
        return NULL;
    return (const char *)call->data + at;
}

/* Yields what the text covers from x, y, and draws it if there is a brush. */
static dw_rect lay_out(const segcx_board *board, const char *text, int x, int y,
                       const dw_brush *brush)
{
    struct scale scale = fonts[board->ram.font];
    dw_rect extent = {x, y, 0, 0};

    for (;;) {
        size_t length = strcspn(text, "\r");

        if (brush)
            dw_raster_text(brush, x, dw_bottom(extent), (const uint8_t *)text, length, scale.x,
                           scale.y);
        extent.width = dw_max(extent.width, (int)length * DW_FONT_WIDTH * scale.x);
        extent.height += DW_FONT_HEIGHT * scale.y;
        if (text[length] == '\0')
            return extent;
        text += length + strlen("\r\n");
    }
}

static bool print(segcx_board *board, board_call *call)
{
    const char *text = take_string(board, call, POSITION_BYTES);
    int x = board_word(call, 0);
    int y = board_word(call, 2);

    if (!text || !board_cover(board, call, lay_out(board, text, x, y, NULL)))
        return false;
    lay_out(board, text, x, y, dw_sim_brush(board->sim, dw_from_rgb565(board->ram.fore_color)));
    return true;
}

static bool get_text_width(segcx_board *board, board_call *call)
{
    const char *text = take_string(board, call, 0);

    if (text)
        board_reply_word(call, (unsigned)lay_out(board, text, 0, 0, NULL).width);
    return text != NULL;
}

static bool get_text_height(segcx_board *board, board_call *call)
{
    const char *text = take_string(board, call, 0);

    if (text)
        board_reply_word(call, (unsigned)lay_out(board, text, 0, 0, NULL).height);
    return text != NULL;
}

const board_command dw_segcx_sim_text[] = {
    {"SetFont", 55, 1, 1, false, set_font},
    {"Print", 57, POSITION_BYTES + 1, POSITION_BYTES + STRING_BYTES, true, print},
    {"GetTextWidth", 58, 1, STRING_BYTES, false, get_text_width},
    {"GetTextHeight", 59, 1, STRING_BYTES, false, get_text_height},
    {0},
};
