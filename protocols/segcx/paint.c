/* Shapes, text and stored bitmaps, and the modes that they depend on. */
#include "segcx/driver.h"

#include "core/compose.h"
#include "gfx/raster.h"

enum {
    /* The largest cell that a font can have, and the pixel between characters. */
    WIDEST_CHARACTER = 24 + 1,
    TALLEST_FONT = 40,
};

static segcx_memory *memory_of(dispwire_display *display)
{
    return &((segcx_state *)display->state)->memory;
}

dispwire_status dw_segcx_prepare(dispwire_display *display, dw_task *task, dw_rect scratch)
{
    segcx_state *state = display->state;
    dw_values status;

    (void)scratch;
    DW_BEGIN(task);
    if (state->memory.lcd_on)
        return DISPWIRE_OK;
    /* Asked first, because switching on also lights a backlight that someone may want off. */
    DW_AWAIT(task, dw_task_ask(display, task + 1, SEGCX_GET_SYSTEM_STATUS, NULL, &status));
    if (!(status.number[0] & DISPWIRE_SEGCX_SYSTEM_STATUS_LCD_ON)) {
        DW_AWAIT(task, dw_task_ask(display, task + 1, SEGCX_TURN_LCD_ON, NULL, NULL));
        if (state->backlight_off)
            DW_AWAIT(task, dw_task_ask(display, task + 1, SEGCX_SET_BACKLIGHT, DW_ARGS(0), NULL));
    }
    state->memory.lcd_on = true;
    state->lcd_off = false;
    DW_END(task);
}

dispwire_status dw_segcx_wake(dispwire_display *display)
{
    DW_RETURN_RUN(display, task, dw_segcx_prepare(display, task, (dw_rect){0}));
}

static bool holds(segcx_mode mode, int value)
{
    return mode.known && mode.value == value;
}

static dispwire_status use_mode(dispwire_display *display, size_t row, segcx_mode *mode, int value)
{
    if (holds(*mode, value))
        return DISPWIRE_OK;
    DW_TRY(dw_send(display, row, DW_ARGS(value)));
    *mode = (segcx_mode){.known = true, .value = value};
    return DISPWIRE_OK;
}

static dispwire_status use_color(dispwire_display *display, dw_pixel pixel)
{
    DW_TRY(dw_segcx_wake(display));
    return use_mode(display, SEGCX_SET_FORE_COLOR, &memory_of(display)->color, pixel);
}

/* The draw width and type apply to filled shapes too. */
static dispwire_status use_pen(dispwire_display *display, dw_pixel pixel)
{
    segcx_memory *memory = memory_of(display);

    DW_TRY(use_color(display, pixel));
    DW_TRY(use_mode(display, SEGCX_SET_DRAW_WIDTH, &memory->draw_width,
                    DISPWIRE_SEGCX_DRAW_WIDTH_NORMAL));
    return use_mode(display, SEGCX_SET_DRAW_TYPE, &memory->draw_type,
                    DISPWIRE_SEGCX_DRAW_TYPE_SOLID);
}

static dispwire_status draw_corners(dispwire_display *display, size_t row, dw_rect rect,
                                    dw_pixel pixel)
{
    DW_TRY(use_pen(display, pixel));
    return dw_send(display, row, DW_ARGS(rect.x, rect.y, dw_right(rect) - 1, dw_bottom(rect) - 1));
}

static dispwire_status clear(dispwire_display *display, dw_pixel pixel)
{
    DW_TRY(dw_segcx_wake(display));
    return dw_send(display, SEGCX_SET_BACK_COLOR, DW_ARGS(pixel));
}

dispwire_status dw_segcx_fill(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    if (dw_rect_equals(rect, dw_whole_screen(display)))
        return clear(display, pixel);
    if (rect.width == 1 && rect.height == 1) {
        DW_TRY(use_color(display, pixel));
        return dw_send(display, SEGCX_DRAW_PIXEL, DW_ARGS(rect.x, rect.y));
    }
    bool thin = rect.width == 1 || rect.height == 1;

    return draw_corners(display, thin ? SEGCX_DRAW_LINE : SEGCX_DRAW_FILLED_RECTANGLE, rect, pixel);
}

dispwire_status dw_segcx_line(dispwire_display *display, int x1, int y1, int x2, int y2,
                              dw_pixel pixel)
{
    DW_TRY(use_pen(display, pixel));
    return dw_send(display, SEGCX_DRAW_LINE, DW_ARGS(x1, y1, x2, y2));
}

dispwire_status dw_segcx_outline(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    return draw_corners(display, SEGCX_DRAW_RECTANGLE, rect, pixel);
}

dispwire_status dw_segcx_circle(dispwire_display *display, int x, int y, int radius, bool filled,
                                dw_pixel pixel)
{
    DW_TRY(use_pen(display, pixel));
    return dw_send(display, filled ? SEGCX_DRAW_FILLED_CIRCLE : SEGCX_DRAW_CIRCLE,
                   DW_ARGS(x, y, radius));
}

static dispwire_status use_font(dispwire_display *display)
{
    segcx_memory *memory = memory_of(display);

    if (!holds(memory->font, display->font))
        memory->font_height = 0;
    DW_TRY(use_mode(display, SEGCX_SET_FONT, &memory->font, display->font));
    ((segcx_state *)display->state)->mark.is_programs = false; /* it is set again when needed */
    return DISPWIRE_OK;
}

static dispwire_status ask_font_height(dispwire_display *display, int *height)
{
    segcx_memory *memory = memory_of(display);
    dw_values reply;

    if (memory->font_height == 0) {
        DW_TRY(dw_ask(display, SEGCX_GET_TEXT_HEIGHT, &(const dw_values){.text = "H"}, &reply));
        memory->font_height = (int)reply.number[0];
    }
    *height = memory->font_height;
    return DISPWIRE_OK;
}

/* Only the panel knows its fonts, so it is asked wherever the largest possible would not fit. */
static dispwire_status check_fit(dispwire_display *display, int x, int y, const uint8_t *text,
                                 size_t length, bool *fits)
{
    int width = (int)length * WIDEST_CHARACTER;
    int height = TALLEST_FONT;
    dw_values reply;

    if (x + width > display->info.width) {
        DW_TRY(dw_ask(display, SEGCX_GET_TEXT_WIDTH,
                      &(const dw_values){.data = text, .size = length}, &reply));
        width = (int)reply.number[0];
    }
    if (y + height > display->info.height)
        DW_TRY(ask_font_height(display, &height));
    *fits = x + width <= display->info.width && y + height <= display->info.height;
    return DISPWIRE_OK;
}

dispwire_status dw_segcx_text(dispwire_display *display, int x, int y, const uint8_t *text,
                              size_t length, dw_pixel pixel)
{
    bool fits;
    int height;

    DW_TRY(use_font(display));
    DW_TRY(check_fit(display, x, y, text, length, &fits));
    if (fits) {
        DW_TRY(use_color(display, pixel));
        return dw_send(display, SEGCX_PRINT,
                       &(const dw_values){.number = {x, y}, .data = text, .size = length});
    }
    /* The manual promises clipping only inside objects. */
    DW_TRY(ask_font_height(display, &height));
    return dw_compose_text(display, x, y, text, length,
                           dw_clamp(height, DW_FONT_HEIGHT, TALLEST_FONT) / DW_FONT_HEIGHT, pixel);
}

dispwire_status dw_segcx_stored(dispwire_display *display, int x, int y, int id)
{
    DW_TRY(dw_segcx_wake(display));
    return dw_send(display, SEGCX_SHOW_BITMAP, DW_ARGS(id >> 8, id & 0xFF, x, y));
}
