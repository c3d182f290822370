/* Immediate drawing: the panel's own command where the shape suits it, and fills where not. */
#include "core/compose.h"
#include "core/paint.h"

enum {
    LARGEST_BUILTIN_SCALE = 16,
    LONGEST_TEXT = 255, /* more than any screen is wide */
    LARGEST_STORED_ID = 0xFFFF,
};

static dw_pixel ink(const dispwire_display *display)
{
    return dw_to_pixel(display->color, dw_is_mono(display));
}

static bool on_screen(const dispwire_display *display, int64_t x, int64_t y)
{
    return x >= 0 && y >= 0 && x < display->info.width && y < display->info.height;
}

static dispwire_status check_range(dispwire_display *display, const char *name, int value, int min,
                                   int max)
{
    DW_TRY(dw_check_open(display));
    if (value < min && max == INT32_MAX)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "the %s is %d; expected %d or more", name, value, min);
    if (value < min || value > max)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "the %s is %d; expected %d to %d",
                       name, value, min, max);
    return DISPWIRE_OK;
}

dispwire_status dispwire_set_color(dispwire_display *display, dispwire_color color)
{
    DW_TRY(dw_check_open(display));
    display->color = color;
    return DISPWIRE_OK;
}

dispwire_status dispwire_set_font(dispwire_display *display, int font)
{
    DW_TRY(dw_check_open(display));
    DW_TRY(
        dw_session_keep_failure(display, check_range(display, "font", font, -LARGEST_BUILTIN_SCALE,
                                                     display->family->last_font)));
    display->font = font;
    return DISPWIRE_OK;
}

dispwire_status dispwire_set_dither(dispwire_display *display, dispwire_dither dither)
{
    DW_TRY(dw_session_keep_failure(display, check_range(display, "dither", (int)dither,
                                                        DISPWIRE_DITHER_THRESHOLD,
                                                        DISPWIRE_DITHER_DIFFUSION)));
    display->dither = dither;
    return DISPWIRE_OK;
}

static dispwire_status fill(dispwire_display *display, dw_rect rect, dispwire_color color)
{
    DW_TRY(check_range(display, "width", rect.width, 0, INT32_MAX));
    DW_TRY(check_range(display, "height", rect.height, 0, INT32_MAX));
    rect = dw_rect_intersect(dw_whole_screen(display), rect);
    DW_TRY(dw_begin_drawing(display, dw_rect_equals(rect, dw_whole_screen(display))));
    if (dw_rect_is_empty(rect))
        return DISPWIRE_OK;
    return dw_paint_fill(display, rect, dw_to_pixel(color, dw_is_mono(display)));
}

dispwire_status dispwire_clear(dispwire_display *display, dispwire_color color)
{
    return dw_session_keep_failure(display,
                                   fill(display, (dw_rect){0, 0, INT32_MAX, INT32_MAX}, color));
}

dispwire_status dispwire_fill_rect(dispwire_display *display, int x, int y, int width, int height)
{
    DW_TRY(dw_check_open(display));
    return dw_session_keep_failure(display,
                                   fill(display, (dw_rect){x, y, width, height}, display->color));
}

dispwire_status dispwire_draw_pixel(dispwire_display *display, int x, int y)
{
    return dispwire_fill_rect(display, x, y, 1, 1);
}

static dispwire_status line(dispwire_display *display, int x1, int y1, int x2, int y2)
{
    DW_TRY(dw_begin_drawing(display, false));
    if (!display->family->painter->line || x1 == x2 || y1 == y2 || !on_screen(display, x1, y1) ||
        !on_screen(display, x2, y2))
        return dw_compose_line(display, x1, y1, x2, y2, ink(display));
    return dw_painted(display, dw_rect_union((dw_rect){x1, y1, 1, 1}, (dw_rect){x2, y2, 1, 1}),
                      display->family->painter->line(display, x1, y1, x2, y2, ink(display)));
}

dispwire_status dispwire_draw_line(dispwire_display *display, int x1, int y1, int x2, int y2)
{
    return dw_session_keep_failure(display, line(display, x1, y1, x2, y2));
}

static dispwire_status outline(dispwire_display *display, dw_rect rect)
{
    if (rect.width <= 2 || rect.height <= 2)
        return fill(display, rect, display->color);
    DW_TRY(dw_begin_drawing(display, false));
    if (!display->family->painter->outline ||
        !dw_rect_equals(rect, dw_rect_intersect(dw_whole_screen(display), rect)))
        return dw_compose_outline(display, rect, ink(display));
    return dw_painted(display, rect,
                      display->family->painter->outline(display, rect, ink(display)));
}

dispwire_status dispwire_draw_rect(dispwire_display *display, int x, int y, int width, int height)
{
    DW_TRY(dw_check_open(display));
    return dw_session_keep_failure(display, outline(display, (dw_rect){x, y, width, height}));
}

static dispwire_status circle(dispwire_display *display, int x, int y, int radius, bool filled)
{
    DW_TRY(check_range(display, "radius", radius, 0, INT32_MAX));
    DW_TRY(dw_begin_drawing(display, false));
    if (!display->family->painter->circle || radius == 0 ||
        !on_screen(display, (int64_t)x - radius, (int64_t)y - radius) ||
        !on_screen(display, (int64_t)x + radius, (int64_t)y + radius))
        return dw_compose_circle(display, x, y, radius, filled, ink(display));
    /* A pixel wider, as no manual says how its circles are rounded. */
    return dw_painted(
        display, (dw_rect){x - radius - 1, y - radius - 1, 2 * radius + 3, 2 * radius + 3},
        display->family->painter->circle(display, x, y, radius, filled, ink(display)));
}

dispwire_status dispwire_draw_circle(dispwire_display *display, int x, int y, int radius)
{
    return dw_session_keep_failure(display, circle(display, x, y, radius, false));
}

dispwire_status dispwire_fill_circle(dispwire_display *display, int x, int y, int radius)
{
    return dw_session_keep_failure(display, circle(display, x, y, radius, true));
}

/* Only the panel knows how large its text and bitmaps are. */
static dw_rect from_corner(const dispwire_display *display, int x, int y)
{
    return (dw_rect){x, y, display->info.width - x, display->info.height - y};
}

static dispwire_status text_line(dispwire_display *display, int x, int y, const char *text)
{
    uint8_t bytes[LONGEST_TEXT];
    size_t length;

    DW_TRY(dw_check_open(display));
    if (!text)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "the text is null");
    DW_TRY(dw_begin_drawing(display, false));
    length = dw_text_encode(text, display->family->charset, false, bytes, sizeof bytes);
    length = length < sizeof bytes ? length : sizeof bytes;
    if (display->font < 0 || !display->family->painter->text || !on_screen(display, x, y) ||
        !length)
        return dw_compose_text(display, x, y, bytes, length, dw_max(1, -display->font),
                               ink(display));
    return dw_painted(display, from_corner(display, x, y),
                      display->family->painter->text(display, x, y, bytes, length, ink(display)));
}

dispwire_status dispwire_draw_text(dispwire_display *display, int x, int y, const char *text)
{
    return dw_session_keep_failure(display, text_line(display, x, y, text));
}

static dispwire_status stored(dispwire_display *display, int x, int y, int id)
{
    DW_TRY(check_range(display, "stored bitmap's x", x, 0, INT32_MAX));
    DW_TRY(check_range(display, "stored bitmap's y", y, 0, INT32_MAX));
    DW_TRY(check_range(display, "stored bitmap's id", id, 0, LARGEST_STORED_ID));
    DW_TRY(dw_begin_drawing(display, false));
    if (!(display->info.capabilities & DISPWIRE_CAN_DRAW_STORED))
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "the %s has no command that draws a stored bitmap", display->info.model);
    if (!on_screen(display, x, y))
        return DISPWIRE_OK;
    return dw_painted(display, from_corner(display, x, y),
                      display->family->painter->stored(display, x, y, id));
}

dispwire_status dispwire_draw_stored(dispwire_display *display, int x, int y, int id)
{
    return dw_session_keep_failure(display, stored(display, x, y, id));
}
