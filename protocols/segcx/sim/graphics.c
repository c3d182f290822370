/* Shapes, bitmaps and the copy buffer, on the screen or in a picture box. */
#include "segcx/sim/board.h"

#include <stdlib.h>

enum {
    BOX_CORNER_RADIUS = 8,

    BITMAP_HEADER_BYTES = 7, /* behind the box's id */
    PIXELS_A_BLOCK = 256,
    BITMAP_COMMAND_BYTES = 1 + BITMAP_HEADER_BYTES + 2 * PIXELS_A_BLOCK,

    LINE_LOW_BYTE = 1,
    LINE_HIGH_BYTE = 2,
    LINE_BYTES = 253,
    UNDEFINED_BYTE = 0xAB,
};

static bool clear_screen(segcx_board *board, board_call *call)
{
    dw_sim_fill(board->sim, board->glass, DISPWIRE_WHITE);
    return board_cover(board, call, board->glass);
}

static bool set_back_color(segcx_board *board, board_call *call)
{
    dw_sim_fill(board->sim, board->glass, dw_from_rgb565((dw_pixel)board_word(call, 0)));
    return board_cover(board, call, board->glass);
}

static bool set_fore_color(segcx_board *board, board_call *call)
{
    board->ram.fore_color = (uint16_t)board_word(call, 0);
    return true;
}

static bool set_draw_width(segcx_board *board, board_call *call)
{
    return board_take(board, call, WIDTH_THICK, &board->ram.draw_width);
}

static bool set_draw_type(segcx_board *board, board_call *call)
{
    return board_take(board, call, TYPE_DOT, &board->ram.draw_type);
}

static bool draw_pixel(segcx_board *board, board_call *call)
{
    board_pen pen = dw_segcx_sim_pen(board, call);
    dw_rect pixel = board_point(call, 0);

    if (!board_cover(board, call, pixel))
        return false;
    dw_sim_fill(board->sim, dw_rect_intersect(pen.clip, pixel), dw_from_rgb565(pen.color));
    return true;
}

static bool draw_line(segcx_board *board, board_call *call)
{
    board_pen pen = dw_segcx_sim_pen(board, call);
    dw_brush brush = dw_segcx_sim_brush(&pen);
    dw_rect from = board_point(call, 0);
    dw_rect to = board_point(call, 4);

    if (!board_cover(board, call, from) || !board_cover(board, call, to))
        return false;
    call->pixels += (uint32_t)dw_max(abs(to.x - from.x), abs(to.y - from.y));
    dw_raster_line(&brush, from.x, from.y, to.x, to.y);
    return true;
}

static bool rectangle(segcx_board *board, board_call *call, int radius, bool filled)
{
    board_pen pen = dw_segcx_sim_pen(board, call);
    dw_brush brush = dw_segcx_sim_brush(&pen);
    dw_rect from = board_point(call, 0);
    dw_rect to = board_point(call, 4);
    dw_rect rect = {from.x, from.y, to.x - from.x + 1, to.y - from.y + 1};

    if (!board_require(board, call, !dw_rect_is_empty(rect), "the corners are out of order") ||
        !board_cover(board, call, rect))
        return false;
    if (radius > 0)
        dw_segcx_sim_bevel(&pen, rect, radius, filled);
    else
        (filled ? dw_raster_fill : dw_raster_outline)(&brush, rect);
    return true;
}

static bool draw_rectangle(segcx_board *board, board_call *call)
{
    return rectangle(board, call, 0, false);
}

static bool draw_filled_rectangle(segcx_board *board, board_call *call)
{
    return rectangle(board, call, 0, true);
}

static bool draw_bevel(segcx_board *board, board_call *call)
{
    return rectangle(board, call, call->data[8], false);
}

static bool draw_filled_bevel(segcx_board *board, board_call *call)
{
    return rectangle(board, call, call->data[8], true);
}

static bool box_rectangle(segcx_board *board, board_call *call)
{
    return board_require(board, call, (call->data[8] | call->data[9]) <= 1,
                         "a switch is out of range") &&
           rectangle(board, call, call->data[8] * BOX_CORNER_RADIUS, call->data[9]);
}

static bool circle(segcx_board *board, board_call *call, bool filled)
{
    board_pen pen = dw_segcx_sim_pen(board, call);
    dw_brush brush = dw_segcx_sim_brush(&pen);
    dw_rect center = board_point(call, 0);
    int radius = board_word(call, 4);

    if (!board_require(board, call, call->object || board_word(call, 6) == 0,
                       "the last two bytes are not 0") ||
        !board_cover(
            board, call,
            (dw_rect){center.x - radius, center.y - radius, 2 * radius + 1, 2 * radius + 1}))
        return false;
    dw_raster_ellipse(&brush, center.x, center.y, radius, radius, filled);
    return true;
}

static bool draw_circle(segcx_board *board, board_call *call)
{
    return circle(board, call, false);
}

static bool draw_filled_circle(segcx_board *board, board_call *call)
{
    return circle(board, call, true);
}

static bool box_circle(segcx_board *board, board_call *call)
{
    return board_require(board, call, call->data[6] <= 1, "a switch is out of range") &&
           circle(board, call, call->data[6]);
}

/* The bitmap whose list and slot are at `at`. An empty slot is no violation. */
static const dispwire_sim_item *take_bitmap(segcx_board *board, const board_call *call, size_t at)
{
    if (!board_require(board, call,
                       dw_segcx_sim_has_slot(board, call->data[at], call->data[at + 1]),
                       "there is no such list or slot"))
        return NULL;
    return dw_segcx_sim_bitmap(board, call->data[at], call->data[at + 1]);
}

static bool show_bitmap(segcx_board *board, board_call *call)
{
    const dispwire_sim_item *bitmap = take_bitmap(board, call, call->object ? 4 : 0);
    dw_rect corner = board_point(call, call->object ? 0 : 2);

    if (!call->object && call->data[0] == BOARD_SCREENS_LIST)
        corner.x = corner.y = 0;
    if (!bitmap || !board_cover(board, call, corner))
        return false;
    call->pixels += (uint32_t)(bitmap->width * bitmap->height);
    dw_segcx_sim_blit(board, bitmap, corner.x, corner.y, dw_segcx_sim_pen(board, call).clip);
    return true;
}

static bool get_bitmap_dimension(segcx_board *board, board_call *call)
{
    const dispwire_sim_item *bitmap = take_bitmap(board, call, 0);

    if (bitmap) {
        board_reply_word(call, (unsigned)bitmap->width);
        board_reply_word(call, (unsigned)bitmap->height);
    }
    return bitmap != NULL;
}

static bool get_bitmap_style(segcx_board *board, board_call *call)
{
    const dispwire_sim_item *bitmap = take_bitmap(board, call, 0);

    if (bitmap) {
        board_reply_byte(call, bitmap->data_size > 0);
        board_reply_word(call, bitmap->data_size > 0 ? dw_get_be16(bitmap->data) : 0);
    }
    return bitmap != NULL;
}

static dw_rect area_of(const board_call *call)
{
    dw_rect corner = board_point(call, 0);

    return (dw_rect){corner.x, corner.y, call->data[4], call->data[5]};
}

static bool take_area(segcx_board *board, board_call *call, dw_rect *area)
{
    *area = area_of(call);
    return board_require(board, call, area->width * area->height <= BOARD_COPY_PIXELS,
                         "the area has more than 1024 pixels") &&
           board_cover(board, call, *area);
}

static bool copy_area(segcx_board *board, board_call *call)
{
    board_ram *ram = &board->ram;
    dw_rect area;

    if (!take_area(board, call, &area))
        return false;
    for (int i = 0; i < area.width * area.height; i++)
        ram->copy[i] = dw_sim_peek(board->sim, area.x + i % area.width, area.y + i / area.width);
    ram->copy_width = area.width;
    ram->copy_height = area.height;
    return true;
}

/* Sets the `index`th pixel of `area`, in reading order. */
static void put(segcx_board *board, const board_call *call, dw_rect area, int index,
                dispwire_color color)
{
    int x = area.x + index % area.width;
    int y = area.y + index / area.width;

    if (!call->object || dw_rect_has(call->object->rect, x, y))
        dw_sim_plot(board->sim, x, y, color);
}

static bool paste_area(segcx_board *board, board_call *call)
{
    const board_ram *ram = &board->ram;
    dw_rect area;

    if (!take_area(board, call, &area))
        return false;
    /* The buffer's layout is not given, so only the shape that was copied is defined. */
    if (area.width != ram->copy_width || area.height != ram->copy_height) {
        dw_sim_spoil(board->sim, dw_rect_intersect(dw_segcx_sim_pen(board, call).clip, area));
        return true;
    }
    for (int i = 0; i < area.width * area.height; i++)
        put(board, call, area, i, ram->copy[i]);
    return true;
}

static bool dyn_bitmap(segcx_board *board, board_call *call)
{
    dw_rect area = area_of(call);
    int first = call->data[6] * PIXELS_A_BLOCK;
    int count = dw_min(area.width * area.height - first, PIXELS_A_BLOCK);

    if (!board_require(board, call, count > 0, "the block is past the bitmap's end"))
        return false;
    for (int i = 0; i < count; i++)
        put(board, call, area, first + i,
            dw_from_rgb565((dw_pixel)board_word(call, BITMAP_HEADER_BYTES + 2 * (size_t)i)));
    call->pixels += (uint32_t)count;
    return true;
}

static bool clear_box(segcx_board *board, board_call *call)
{
    call->pixels += dw_segcx_sim_draw(board, call->object);
    return true;
}

static bool load_background(segcx_board *board, board_call *call)
{
    if (!take_bitmap(board, call, 0))
        return false;
    call->object->at[AT_BACK_STYLE] = 1;
    call->object->at[AT_LIST] = call->data[0];
    call->object->at[AT_BITMAP] = call->data[1];
    return clear_box(board, call);
}

static bool remove_background(segcx_board *board, board_call *call)
{
    call->object->at[AT_BACK_STYLE] = 0;
    return clear_box(board, call);
}

static bool get_pixel(segcx_board *board, board_call *call)
{
    dw_rect pixel = board_point(call, 0);

    if (!board_require(board, call, dw_rect_has(call->object->rect, pixel.x, pixel.y),
                       "the pixel is outside the box"))
        return false;
    board_reply_word(call, dw_to_rgb565(dw_sim_peek(board->sim, pixel.x, pixel.y)));
    return true;
}

static bool get_line(segcx_board *board, board_call *call)
{
    dw_rect box = call->object->rect;
    int mode = call->data[0];
    int y = board_word(call, 1);

    if (!board_require(board, call, mode <= LINE_HIGH_BYTE && y < box.height,
                       "the mode or the line is out of range"))
        return false;
    for (int x = 0; x < dw_min(box.width, mode ? LINE_BYTES : LINE_BYTES / 2); x++) {
        dw_pixel pixel = dw_to_rgb565(dw_sim_peek(board->sim, box.x + x, box.y + y));

        if (mode != LINE_LOW_BYTE)
            board_reply_byte(call, pixel >> 8);
        if (mode != LINE_HIGH_BYTE)
            board_reply_byte(call, pixel);
    }
    while (call->reply_size < BOARD_REPLY_DATA_BYTES)
        board_reply_byte(call, UNDEFINED_BYTE);
    return true;
}

const board_command dw_segcx_sim_graphics[] = {
    {"ClearScreen", 5, 0, 0, true, clear_screen, 0},
    {"SetBackColor", 6, 2, 2, true, set_back_color, 0},
    {"SetForeColor", 30, 2, 2, false, set_fore_color, 0},
    {"SetDrawWidth", 31, 1, 1, false, set_draw_width, 0},
    {"SetDrawType", 32, 1, 1, false, set_draw_type, 0},
    {"DrawLine", 33, 8, 8, true, draw_line, 0},
    {"DrawRectangle", 34, 8, 8, true, draw_rectangle, 0},
    {"DrawBevel", 35, 9, 9, true, draw_bevel, 0},
    {"DrawCircle", 36, 8, 8, true, draw_circle, 0},
    {"DrawPixel", 37, 4, 4, true, draw_pixel, 0},
    {"DrawFilledBevel", 38, 9, 9, true, draw_filled_bevel, 0},
    {"DrawFilledCircle", 39, 8, 8, true, draw_filled_circle, 0},
    {"DrawFilledRectangle", 40, 8, 8, true, draw_filled_rectangle, 0},
    {"ShowBitmap", 48, 6, 6, true, show_bitmap, 0},
    {"CopyArea", 62, 6, 6, true, copy_area, 0},
    {"PasteArea", 63, 6, 6, true, paste_area, 0},
    {"GetBitmapDimension", 64, 2, 2, false, get_bitmap_dimension, 0},
    {"GetBitmapStyle", 65, 2, 2, false, get_bitmap_style, 0},
    {"PictureBox_LoadBGBitmap", 117, 3, 3, true, load_background, OBJECT_PICTUREBOX},
    {"PictureBox_RemoveBGBitmap", 118, 1, 1, true, remove_background, OBJECT_PICTUREBOX},
    {"PictureBox_Bitmap", 119, 7, 7, true, show_bitmap, OBJECT_PICTUREBOX},
    {"PictureBox_DynBitmap", 120, BITMAP_COMMAND_BYTES, BITMAP_COMMAND_BYTES, true, dyn_bitmap,
     OBJECT_PICTUREBOX},
    {"PictureBox_Line", 121, 9, 9, true, draw_line, OBJECT_PICTUREBOX},
    {"PictureBox_Rectangle", 122, 11, 11, true, box_rectangle, OBJECT_PICTUREBOX},
    {"PictureBox_Circle", 124, 8, 8, true, box_circle, OBJECT_PICTUREBOX},
    {"PictureBox_CopyArea", 125, 7, 7, true, copy_area, OBJECT_PICTUREBOX},
    {"PictureBox_PasteArea", 126, 7, 7, true, paste_area, OBJECT_PICTUREBOX},
    {"PictureBox_Clear", 127, 1, 1, true, clear_box, OBJECT_PICTUREBOX},
    {"PictureBox_SetPixel", 129, 5, 5, true, draw_pixel, OBJECT_PICTUREBOX},
    {"PictureBox_GetPixel", 130, 5, 5, true, get_pixel, OBJECT_PICTUREBOX},
    {"PictureBox_GetLine", 148, 4, 4, true, get_line, OBJECT_PICTUREBOX},
    {0},
};
