/* How objects look. Where a bitmap is missing from the flash, a plain shape stands in. */
#include "segcx/sim/board.h"

#include <stdio.h>
#include <string.h>

enum {
    BLACK = 0x0000,
    WHITE = 0xFFFF,
    SILVER = 0xC618,
    GRAY = 0x8410,
    GREEN = 0x0400,
    RED = 0xF800,
    HIGHLIGHT = 0x032F,
    HANDLE_PIXELS = 8,
    ROUND_CORNER = 8,
    STYLE_STATIC = 1,
    STYLE_LABEL = 1,
    STYLE_TRANSPARENT = 2,
    ALIGN_CENTER = 1,
};

enum {
    SHAPE_LINE,
    SHAPE_RECTANGLE,
    SHAPE_BEVEL,
    SHAPE_CIRCLE,
    SHAPE_FILLED_BEVEL,
    SHAPE_FILLED_CIRCLE
};

static void fill(segcx_board *board, const board_object *object, dw_rect rect, int32_t color)
{
    dw_sim_fill(board->sim, dw_rect_intersect(object->rect, rect), dw_from_rgb565((dw_pixel)color));
}

static bool show(segcx_board *board, const board_object *object, int which, int x, int y)
{
    int slot = object->type == OBJECT_IMAGE ? object->at[AT_BITMAP] + which
                                            : object->at[AT_BITMAP + dw_min(which, 2)];
    const dispwire_sim_item *bitmap = dw_segcx_sim_bitmap(board, object->at[AT_LIST], slot);

    if (bitmap)
        dw_segcx_sim_blit(board, bitmap, x, y, object->rect);
    return bitmap != NULL;
}

static void write_text(segcx_board *board, const board_object *object, const char *text,
                       int alignment, int32_t color)
{
    board_pen pen = {board, object->rect, (uint16_t)color, 0, 0};
    dw_rect size = dw_segcx_sim_lay_out(board, object->at[AT_FONT], text, 0, 0, NULL);

    dw_segcx_sim_lay_out(board, object->at[AT_FONT], text,
                         object->rect.x + (object->rect.width - size.width) * alignment / 2,
                         object->rect.y + dw_max(object->rect.height - size.height, 0) / 2, &pen);
}

static void draw_textbox(segcx_board *board, board_object *object)
{
    if (object->at[AT_STYLE] != STYLE_STATIC)
        fill(board, object, object->rect,
             object->highlighted ? HIGHLIGHT : object->at[AT_BACK_COLOR]);
    write_text(board, object, object->text, object->at[AT_ALIGNMENT],
               object->highlighted ? WHITE : object->at[AT_FORE_COLOR]);
}

static void draw_button(segcx_board *board, board_object *object)
{
    int state = object->at[AT_BYTE];
    dw_rect rect = object->rect;

    if (object->at[AT_STYLE] == STYLE_TRANSPARENT)
        return;
    if (!show(board, object, state, rect.x, rect.y)) {
        fill(board, object, rect, state == OBJECT_DISABLED ? SILVER : BLACK);
        fill(board, object, (dw_rect){rect.x + 1, rect.y + 1, rect.width - 2, rect.height - 2},
             state == OBJECT_DISABLED ? WHITE
             : state                  ? GRAY
                                      : SILVER);
    }
    if (object->at[AT_STYLE] == STYLE_LABEL)
        write_text(board, object, object->text, ALIGN_CENTER, object->at[AT_FORE_COLOR]);
}

/* Bhaskara's approximation, which is within a pixel for any needle. */
static int times_sine(int length, int degrees)
{
    int angle = degrees % 180;
    int product = angle * (180 - angle);
    int size = (int)((int64_t)length * 4 * product / (40500 - product));

    return degrees % 360 < 180 ? size : -size;
}

/* Angles run clockwise from straight down. */
static void draw_needle(segcx_board *board, board_object *object)
{
    const int32_t *at = object->at;
    board_pen pen = {board, object->rect, (uint16_t)at[AT_FORE_COLOR], at[AT_TYPE], 0};
    dw_brush brush = dw_segcx_sim_brush(&pen);
    int x = object->rect.x + at[AT_OFFSET_X];
    int y = object->rect.y + at[AT_OFFSET_Y];
    int angle = at[AT_MIN] + at[AT_WORD];

    fill(board, object, object->rect, WHITE);
    if (at[AT_STYLE] && !show(board, object, 0, object->rect.x, object->rect.y))
        dw_raster_ellipse(&brush, x, y, at[AT_LENGTH] + 3, at[AT_LENGTH] + 3, false);
    dw_raster_line(&brush, x, y, x - times_sine(at[AT_LENGTH], angle),
                   y + times_sine(at[AT_LENGTH], angle + 90));
}

void dw_segcx_sim_format(char text[OBJECT_TEXT_BYTES], int32_t number, int digits, int decimals,
                         bool delete_zeros)
{
    long long size = number < 0 ? -(long long)number : number;
    int places = dw_clamp(decimals, 0, OBJECT_DIGITS - 1);
    int least = delete_zeros ? places + 1 : dw_clamp(digits, places + 1, OBJECT_DIGITS);
    int length = snprintf(text, OBJECT_TEXT_BYTES, "%s%0*lld", number < 0 ? "-" : "", least, size);

    if (places > 0) {
        char *point = text + length - places;

        memmove(point + 1, point, (size_t)places + 1);
        *point = '.';
    }
}

static void draw_numberbox(segcx_board *board, board_object *object)
{
    const int32_t *at = object->at;
    int digits = dw_min(at[AT_COUNT] + 1, OBJECT_DIGITS);

    if (at[AT_TYPE] == OBJECT_DISCRETE) {
        for (int i = 0; i < digits; i++) {
            int glyph = object->cells[i];

            object->text[i] = (char)(glyph < 10                   ? '0' + glyph
                                     : glyph == OBJECT_LAST_GLYPH ? ' '
                                                                  : '#');
        }
        object->text[digits] = '\0';
    } else {
        dw_segcx_sim_format(object->text, at[AT_DWORD], digits - (at[AT_DWORD] < 0),
                            at[AT_DECIMALS], at[AT_DELETE_ZEROS]);
    }
    fill(board, object, object->rect, BLACK);
    write_text(board, object, object->text, 2 * ALIGN_CENTER, RED);
}

/* The part of an object that lies `from` pixels along it: rightwards, or upwards. */
static dw_rect along(const board_object *object, int from, int length)
{
    dw_rect rect = object->rect;

    if (object->at[AT_VERTICAL])
        return (dw_rect){rect.x, dw_bottom(rect) - from - length, rect.width, length};
    return (dw_rect){rect.x + from, rect.y, length, rect.height};
}

static void draw_slider(segcx_board *board, board_object *object)
{
    const int32_t *at = object->at;
    int travel = (at[AT_VERTICAL] ? object->rect.height : object->rect.width) - HANDLE_PIXELS;
    dw_rect handle = along(object, travel * at[AT_BYTE] / dw_max(at[AT_MAX], 1), HANDLE_PIXELS);

    if (!show(board, object, 0, object->rect.x, object->rect.y))
        fill(board, object, object->rect, SILVER);
    if (!show(board, object, 1, handle.x, handle.y))
        fill(board, object, handle, BLACK);
}

static void draw_chart(segcx_board *board, board_object *object)
{
    memset(object->series, 0, sizeof object->series);
    fill(board, object, object->rect, object->at[AT_BACK_COLOR]);
}

static void draw_bargraph(segcx_board *board, board_object *object)
{
    const int32_t *at = object->at;
    int length = at[AT_VERTICAL] ? object->rect.height : object->rect.width;

    if (at[AT_STYLE]) {
        fill(board, object, object->rect, at[AT_BACK_COLOR]);
        fill(board, object, along(object, 0, at[AT_WORD] >> 16), at[AT_FORE_COLOR]);
        return;
    }
    for (int i = 0; i < at[AT_COUNT]; i++) {
        int pitch = (length + at[AT_SEGMENT_SPACE]) / at[AT_COUNT];
        dw_rect segment = along(object, i * pitch, pitch - at[AT_SEGMENT_SPACE]);
        int which = object->cells[i];

        if (!show(board, object, which, segment.x, segment.y))
            fill(board, object, segment, which == 0 ? SILVER : which == 1 ? GREEN : RED);
    }
}

static void draw_picturebox(segcx_board *board, board_object *object)
{
    fill(board, object, object->rect, object->at[AT_BACK_COLOR]);
    if (object->at[AT_BACK_STYLE])
        show(board, object, 0, object->rect.x, object->rect.y);
}

static void draw_image(segcx_board *board, board_object *object)
{
    if (!show(board, object, object->at[AT_BYTE], object->rect.x, object->rect.y))
        fill(board, object, object->rect, SILVER);
}

static void draw_shape(segcx_board *board, board_object *object)
{
    board_pen pen = dw_segcx_sim_pen_of(board, object);
    dw_brush brush = dw_segcx_sim_brush(&pen);
    dw_rect rect = object->rect;
    int shape = object->at[AT_STYLE];
    bool circle = shape == SHAPE_CIRCLE || shape == SHAPE_FILLED_CIRCLE;
    bool bevel = shape == SHAPE_BEVEL || shape == SHAPE_FILLED_BEVEL;

    if (shape == SHAPE_LINE)
        dw_raster_line(&brush, rect.x, rect.y, dw_right(rect) - 1, dw_bottom(rect) - 1);
    else
        dw_segcx_sim_bevel(&pen, rect,
                           circle  ? rect.width
                           : bevel ? ROUND_CORNER
                                   : 0,
                           shape >= SHAPE_FILLED_BEVEL);
}

uint32_t dw_segcx_sim_draw(segcx_board *board, board_object *object)
{
    static void (*const looks[])(segcx_board *, board_object *) = {
        draw_textbox, draw_button,   draw_needle,     draw_numberbox, draw_slider,
        draw_chart,   draw_bargraph, draw_picturebox, draw_image,     draw_shape};

    object->stale = false;
    looks[object->type - OBJECT_TEXTBOX](board, object);
    return (uint32_t)(object->rect.width * object->rect.height);
}
