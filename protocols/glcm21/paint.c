/* Shapes, text and stored bitmaps. */
#include "core/compose.h"
#include "gfx/raster.h"
#include "glcm21/driver.h"
#include <dispwire/glcm21.h>

static const struct cell {
    int width, height;
} cells[GLCM21_LAST_FONT + 1] = {[1] = {8, 8}, {8, 8}, {8, 16}, {8, 16}, {16, 24}, {16, 24}};

static dispwire_status line(dispwire_display *display, int x1, int y1, int x2, int y2,
                            dw_pixel pixel)
{
    return dw_send(display, GLCM21_DRAW_LINE,
                   DW_ARGS(x1, y1, x2, y2, pixel, DISPWIRE_GLCM21_DRAW_STYLE_NORMAL));
}

static dispwire_status rectangle(dispwire_display *display, dw_rect rect, dw_pixel pixel,
                                 int fill_style)
{
    return dw_send(display, GLCM21_DRAW_RECTANGLE,
                   DW_ARGS(rect.x, rect.y, dw_right(rect) - 1, dw_bottom(rect) - 1, pixel,
                           DISPWIRE_GLCM21_DRAW_STYLE_NORMAL, fill_style));
}

/* Draw Pixel and Clear Screen would be shorter, but their formats are unconfirmed. */
static dispwire_status fill(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    return rectangle(display, rect, pixel, DISPWIRE_GLCM21_FILL_STYLE_SOLID);
}

static dispwire_status outline(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    return rectangle(display, rect, pixel, DISPWIRE_GLCM21_FILL_STYLE_NONE);
}

static dw_cost_model cost_model(dispwire_display *display)
{
    enum {
        SHAPE_BYTES = 20
    };
    int cost = dw_cost(display, SHAPE_BYTES, 1);

    return (dw_cost_model){
        .pixel_cost = cost, .run_cost = cost, .box_cost = cost, .outline_cost = cost};
}

/* The panel's only unfilled circle clears its inside. */
static dispwire_status circle(dispwire_display *display, int x, int y, int radius, bool filled,
                              dw_pixel pixel)
{
    if (!filled)
        return dw_compose_circle(display, x, y, radius, false, pixel);
    return dw_send(display, GLCM21_DRAW_CIRCLE,
                   DW_ARGS(x, y, radius, pixel, DISPWIRE_GLCM21_FILL_STYLE_SOLID));
}

/*
 * The panel writes only black, and what it does at an edge is not documented. Its glyphs have
 * widths that cannot be asked for, so only those whose whole cells fit are sure to stay inside.
 */
static dispwire_status write_text(dispwire_display *display, int x, int y, const uint8_t *text,
                                  size_t length, dw_pixel pixel)
{
    int font = display->font ? display->font : GLCM21_DEFAULT_FONT;
    struct cell cell = cells[font];
    int fitting = dw_min((int)length, (GLCM21_WIDTH - x) / cell.width);
    dw_values args = {.number = {x, y, font}, .data = text, .size = (size_t)fitting};

    if (!pixel || fitting == 0 || y + cell.height > GLCM21_HEIGHT)
        return dw_compose_text(display, x, y, text, length, cell.width / DW_FONT_WIDTH, pixel);
    return dw_send(display, GLCM21_WRITE_TEXT, &args);
}

static dispwire_status stored(dispwire_display *display, int x, int y, int id)
{
    return dw_send(display, GLCM21_SHOW_BITMAP, DW_ARGS(x, y, id / 256, id % 256));
}

const dw_painter dw_glcm21_painter = {
    .fill = fill,
    .cost_model = cost_model,
    .line = line,
    .outline = outline,
    .circle = circle,
    .text = write_text,
    .stored = stored,
};
