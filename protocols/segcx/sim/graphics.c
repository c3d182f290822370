/* Shapes, stored bitmaps and the copy buffer. */
#include "segcx/sim/board.h"

#include <stdlib.h>

enum {
    WIDTH_THICK = 1,
    TYPE_DASH = 1,
    TYPE_DOT = 2,
    DASH_PIXELS = 4,

    SAMPLE_LIST = 0,
    SAMPLE_ID = 1,
    SAMPLE_RADIUS = 12,
    SAMPLE_SIDE = 2 * SAMPLE_RADIUS + 1,
    SAMPLE_RGB565 = 0x0010,
};

/* The manual applies the width and the type to filled shapes as well, without saying how. */
static void stroke(void *context, dw_rect rect)
{
    segcx_board *board = context;
    const board_ram *ram = &board->ram;
    int period = ram->draw_type == TYPE_DASH ? DASH_PIXELS : 1;
    int reach = ram->draw_width == WIDTH_THICK;

    for (int y = rect.y - reach; y < dw_bottom(rect) + reach; y++) {
        for (int x = rect.x - reach; x < dw_right(rect) + reach; x++) {
            if (ram->draw_type == 0 || (x + y) / period % 2 == 0)
                dw_sim_plot(board->sim, x, y, dw_from_rgb565(ram->fore_color));
        }
    }
}

static dw_brush brush_of(segcx_board *board)
{
    return (dw_brush){dw_sim_screen(board->sim), stroke, board};
}

static bool set_back_color(segcx_board *board, board_call *call)
{
    dw_rect screen = dw_sim_screen(board->sim);

    dw_sim_fill(board->sim, screen, dw_from_rgb565((dw_pixel)board_word(call, 0)));
    return board_cover(board, call, screen);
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
    dw_rect pixel = {board_word(call, 0), board_word(call, 2), 1, 1};

    if (!board_cover(board, call, pixel))
        return false;
    dw_sim_fill(board->sim, pixel, dw_from_rgb565(board->ram.fore_color));
    return true;
}

static bool draw_line(segcx_board *board, board_call *call)
{
    dw_rect from = {board_word(call, 0), board_word(call, 2), 1, 1};
    dw_rect to = {board_word(call, 4), board_word(call, 6), 1, 1};
    dw_brush brush = brush_of(board);

    if (!board_cover(board, call, from) || !board_cover(board, call, to))
        return false;
    call->pixels += (uint32_t)dw_max(abs(to.x - from.x), abs(to.y - from.y));
    dw_raster_line(&brush, from.x, from.y, to.x, to.y);
    return true;
}

static bool rectangle(segcx_board *board, board_call *call, void (*draw)(const dw_brush *, dw_rect))
{
    int x = board_word(call, 0);
    int y = board_word(call, 2);
    dw_rect rect = {x, y, board_word(call, 4) - x + 1, board_word(call, 6) - y + 1};
    dw_brush brush = brush_of(board);

    if (!board_require(board, call, !dw_rect_is_empty(rect), "the corners are out of order") ||
        !board_cover(board, call, rect))
        return false;
    draw(&brush, rect);
    return true;
}

static bool draw_rectangle(segcx_board *board, board_call *call)
{
    return rectangle(board, call, dw_raster_outline);
}

static bool draw_filled_rectangle(segcx_board *board, board_call *call)
{
    return rectangle(board, call, dw_raster_fill);
}

static bool circle(segcx_board *board, board_call *call, bool filled)
{
    int x = board_word(call, 0);
    int y = board_word(call, 2);
    int radius = board_word(call, 4);
    dw_brush brush = brush_of(board);

    if (!board_require(board, call, board_word(call, 6) == 0, "the last two bytes are not 0") ||
        !board_cover(board, call,
                     (dw_rect){x - radius, y - radius, 2 * radius + 1, 2 * radius + 1}))
        return false;
    dw_raster_ellipse(&brush, x, y, radius, radius, filled);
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

/* The flash holds one bitmap: a disc with a transparent background. */
static bool show_bitmap(segcx_board *board, board_call *call)
{
    static const int slots[] = {128, 128, 24, 24, 24, 16};
    size_t list = call->data[0];
    dw_rect corner = {board_word(call, 2), board_word(call, 4), 1, 1};

    if (!board_require(board, call, list < DW_COUNT(slots) && call->data[1] < slots[list],
                       "there is no such list or slot") ||
        !board_cover(board, call, corner))
        return false;
    if (list != SAMPLE_LIST || call->data[1] != SAMPLE_ID)
        return false;
    call->pixels += SAMPLE_SIDE * SAMPLE_SIDE;
    dw_raster_ellipse(dw_sim_brush(board->sim, dw_from_rgb565(SAMPLE_RGB565)),
                      corner.x + SAMPLE_RADIUS, corner.y + SAMPLE_RADIUS, SAMPLE_RADIUS,
                      SAMPLE_RADIUS, true);
    return true;
}

static bool take_area(segcx_board *board, board_call *call, dw_rect *area)
{
    *area = (dw_rect){board_word(call, 0), board_word(call, 2), call->data[4], call->data[5]};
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

static bool paste_area(segcx_board *board, board_call *call)
{
    const board_ram *ram = &board->ram;
    dw_rect area;

    if (!take_area(board, call, &area))
        return false;
    /* The buffer's layout is not given, so only the shape that was copied is defined. */
    if (area.width != ram->copy_width || area.height != ram->copy_height) {
        dw_sim_spoil(board->sim, area);
        return true;
    }
    for (int i = 0; i < area.width * area.height; i++)
        dw_sim_plot(board->sim, area.x + i % area.width, area.y + i / area.width, ram->copy[i]);
    return true;
}

const board_command dw_segcx_sim_graphics[] = {
    {"SetBackColor", 6, 2, 2, true, set_back_color},
    {"SetForeColor", 30, 2, 2, false, set_fore_color},
    {"SetDrawWidth", 31, 1, 1, false, set_draw_width},
    {"SetDrawType", 32, 1, 1, false, set_draw_type},
    {"DrawLine", 33, 8, 8, true, draw_line},
    {"DrawRectangle", 34, 8, 8, true, draw_rectangle},
    {"DrawCircle", 36, 8, 8, true, draw_circle},
    {"DrawPixel", 37, 4, 4, true, draw_pixel},
    {"DrawFilledCircle", 39, 8, 8, true, draw_filled_circle},
    {"DrawFilledRectangle", 40, 8, 8, true, draw_filled_rectangle},
    {"ShowBitmap", 48, 6, 6, true, show_bitmap},
    {"CopyArea", 62, 6, 6, true, copy_area},
    {"PasteArea", 63, 6, 6, true, paste_area},
    {0},
};
