/* Text, in eight sizes of the built-in font where a board has the fonts that its user loaded. */
#include "segcx/sim/board.h"

#include <string.h>

enum {
    STRING_BYTES = 256, /* with the terminator */
    POSITION_BYTES = 4,
};

static const struct scale {
    int x, y;
} fonts[BOARD_FONTS] = {{2, 2}, {1, 1}, {1, 2}, {2, 3}, {3, 3}, {3, 4}, {4, 4}, {4, 5}};

static bool set_font(segcx_board *board, board_call *call)
{
    return board_take(board, call, (int)DW_COUNT(fonts) - 1, &board->ram.font);
}

const char *dw_segcx_sim_take_string(segcx_board *board, board_call *call, size_t at)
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

static struct scale scale_of(const segcx_board *board, int font)
{
    const dispwire_sim_item *loaded =
        dw_sim_find(board->sim, (dispwire_sim_item){.kind = DISPWIRE_SIM_ITEM_FONT, .id = font});

    if (loaded)
        return (struct scale){loaded->width / DW_FONT_WIDTH, loaded->height / DW_FONT_HEIGHT};
    return fonts[font % BOARD_FONTS];
}

dw_rect dw_segcx_sim_lay_out(const segcx_board *board, int font, const char *text, int x, int y,
                             const board_pen *pen)
{
    struct scale scale = scale_of(board, font);
    dw_brush *brush = pen ? dw_sim_brush(board->sim, dw_from_rgb565(pen->color)) : NULL;
    dw_rect extent = {x, y, 0, 0};

    if (brush)
        brush->clip = pen->clip;
    for (;;) {
        size_t length = strcspn(text, "\r");

        if (brush)
            dw_raster_text(brush, x, dw_bottom(extent), (const uint8_t *)text, length, scale.x,
                           scale.y);
        extent.width = dw_max(extent.width, (int)length * DW_FONT_WIDTH * scale.x);
        extent.height += DW_FONT_HEIGHT * scale.y;
        if (text[length] == '\0')
            return extent;
        text += length + (text[length + 1] == '\n' ? 2 : 1);
    }
}

static bool print(segcx_board *board, board_call *call)
{
    const char *text = dw_segcx_sim_take_string(board, call, POSITION_BYTES);
    int font = call->object ? call->object->at[AT_FONT] : board->ram.font;
    board_pen pen = dw_segcx_sim_pen(board, call);
    dw_rect start = board_point(call, 0);

    if (!text ||
        !board_cover(board, call, dw_segcx_sim_lay_out(board, font, text, start.x, start.y, NULL)))
        return false;
    dw_segcx_sim_lay_out(board, font, text, start.x, start.y, &pen);
    return true;
}

static dw_rect extent_of(const segcx_board *board, const char *text)
{
    return dw_segcx_sim_lay_out(board, board->ram.font, text, 0, 0, NULL);
}

static bool get_text_width(segcx_board *board, board_call *call)
{
    const char *text = dw_segcx_sim_take_string(board, call, 0);

    if (text)
        board_reply_word(call, (unsigned)extent_of(board, text).width);
    return text != NULL;
}

static bool get_text_height(segcx_board *board, board_call *call)
{
    const char *text = dw_segcx_sim_take_string(board, call, 0);

    if (text)
        board_reply_word(call, (unsigned)extent_of(board, text).height);
    return text != NULL;
}

static bool get_text_length(segcx_board *board, board_call *call)
{
    const char *text = dw_segcx_sim_take_string(board, call, 0);

    if (text)
        board_reply_word(call, (unsigned)strlen(text));
    return text != NULL;
}

static bool get_text_line_count(segcx_board *board, board_call *call)
{
    const char *text = dw_segcx_sim_take_string(board, call, 0);

    if (text)
        board_reply_word(call,
                         (unsigned)(extent_of(board, text).height / extent_of(board, "").height));
    return text != NULL;
}

const board_command dw_segcx_sim_text[] = {
    {"SetFont", 55, 1, 1, false, set_font, 0},
    {"Print", 57, POSITION_BYTES + 1, POSITION_BYTES + STRING_BYTES, true, print, 0},
    {"GetTextWidth", 58, 1, STRING_BYTES, false, get_text_width, 0},
    {"GetTextHeight", 59, 1, STRING_BYTES, false, get_text_height, 0},
    {"GetTextLength", 60, 1, STRING_BYTES, false, get_text_length, 0},
    {"GetTextLineCount", 61, 1, STRING_BYTES, false, get_text_line_count, 0},
    {"PictureBox_Print", 128, 1 + POSITION_BYTES + 1, 1 + POSITION_BYTES + STRING_BYTES, true,
     print, OBJECT_PICTUREBOX},
    {0},
};
