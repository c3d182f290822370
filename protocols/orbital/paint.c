/*
 * Shapes and text. What a command will have set is noted before it is sent, so that a failure,
 * which calls `forget`, has the last word.
 */
#include "core/compose.h"
#include "gfx/raster.h"
#include "orbital/driver.h"

static dw_orbital_memory *memory_of(dispwire_display *display)
{
    return &((dw_orbital *)display->state)->memory;
}

static int color_byte(dw_pixel pixel)
{
    return pixel ? 255 : 0;
}

static bool is_at(dw_orbital_point point, int x, int y)
{
    return point.known && point.x == x && point.y == y;
}

static bool has_color(const dw_orbital_memory *memory, dw_pixel pixel)
{
    return memory->color_known && memory->color == pixel;
}

dispwire_status dw_orbital_draw(dispwire_display *display, dw_orbital_row row,
                                const dw_values *args)
{
    memory_of(display)->line_end.known = false;
    return dw_send(display, row, args);
}

static dispwire_status use_color(dispwire_display *display, dw_pixel pixel)
{
    dw_orbital_memory *memory = memory_of(display);

    if (has_color(memory, pixel))
        return DISPWIRE_OK;
    memory->color_known = true;
    memory->color = pixel;
    return dw_orbital_draw(display, ORBITAL_SET_DRAWING_COLOR, DW_ARGS(color_byte(pixel)));
}

/* The ends are never swapped: the other way round, a slope may step differently. */
dispwire_status dw_orbital_line(dispwire_display *display, int x1, int y1, int x2, int y2,
                                dw_pixel pixel)
{
    dw_orbital_memory *memory = memory_of(display);
    bool continues;

    DW_TRY(use_color(display, pixel));
    continues = is_at(memory->line_end, x1, y1);
    memory->line_end = (dw_orbital_point){true, x2, y2};
    if (continues)
        return dw_send(display, ORBITAL_CONTINUE_LINE, DW_ARGS(x2, y2));
    return dw_send(display, ORBITAL_DRAW_LINE, DW_ARGS(x1, y1, x2, y2));
}

static dispwire_status draw_rectangle(dispwire_display *display, dw_orbital_row row, dw_rect rect,
                                      dw_pixel pixel)
{
    return dw_orbital_draw(
        display, row,
        DW_ARGS(color_byte(pixel), rect.x, rect.y, dw_right(rect) - 1, dw_bottom(rect) - 1));
}

/* A pixel is 4 bytes and a line 6, each with 3 more for a new colour; a rectangle is always 7. */
dispwire_status dw_orbital_fill(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    dw_orbital_memory *memory = memory_of(display);
    int x2 = dw_right(rect) - 1;
    int y2 = dw_bottom(rect) - 1;
    /* There the pause after a rectangle costs more than any bytes. */
    bool is_timed = dw_link_has(display->link, DISPWIRE_TRANSPORT_WRITE_ONLY);

    if (!pixel && dw_rect_equals(rect, dw_whole_screen(display))) {
        memory->cursor.known = false;
        return dw_orbital_draw(display, ORBITAL_CLEAR_DISPLAY, NULL);
    }
    if (rect.width == 1 && rect.height == 1) {
        DW_TRY(use_color(display, pixel));
        return dw_orbital_draw(display, ORBITAL_PUT_PIXEL, DW_ARGS(rect.x, rect.y));
    }
    if ((rect.width > 1 && rect.height > 1) || !(has_color(memory, pixel) || is_timed))
        return draw_rectangle(display, ORBITAL_DRAW_SOLID_RECTANGLE, rect, pixel);
    if (is_at(memory->line_end, x2, y2))
        return dw_orbital_line(display, x2, y2, rect.x, rect.y, pixel);
    return dw_orbital_line(display, rect.x, rect.y, x2, y2, pixel);
}

dispwire_status dw_orbital_outline(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    return draw_rectangle(display, ORBITAL_DRAW_OUTLINE_RECTANGLE, rect, pixel);
}

dispwire_status dw_orbital_stored(dispwire_display *display, int x, int y, int id)
{
    return dw_orbital_draw(display, ORBITAL_DISPLAY_SAVED_BITMAP, DW_ARGS(id, x, y));
}

static dispwire_status prepare_text(dispwire_display *display, int font, int x, int y)
{
    dw_orbital_memory *memory = memory_of(display);

    /* A line that ends in the bottom right cell would otherwise scroll the screen. */
    if (!memory->scroll_is_off) {
        memory->scroll_is_off = true;
        DW_TRY(dw_send(display, ORBITAL_AUTO_SCROLL_OFF, NULL));
    }
    if (memory->font != font) {
        memory->font = font;
        memory->cursor.known = false;
        DW_TRY(dw_send(display, ORBITAL_SET_FONT, DW_ARGS(font)));
    }
    if (is_at(memory->cursor, x, y))
        return DISPWIRE_OK;
    return dw_send(display, ORBITAL_SET_TEXT_PIXEL, DW_ARGS(x, y));
}

/* The panel wraps where it should clip, so it gets only the characters whose cells fit. */
dispwire_status dw_orbital_text(dispwire_display *display, int x, int y, const uint8_t *text,
                                size_t length, dw_pixel pixel)
{
    dw_orbital *self = display->state;
    int font = display->font ? display->font : ORBITAL_FACTORY_FONT;
    bool is_factory = font == ORBITAL_FACTORY_FONT;
    int width = is_factory ? ORBITAL_FACTORY_FONT_WIDTH : self->font_width;
    int height = is_factory ? ORBITAL_FACTORY_FONT_HEIGHT : self->font_height;
    int count = dw_min((int)length, (display->info.width - x) / width);
    int end = x + count * width;

    if (!pixel || count == 0 || y + height > display->info.height)
        return dw_compose_text(display, x, y, text, length, dw_max(1, height / DW_FONT_HEIGHT),
                               pixel);
    DW_TRY(prepare_text(display, font, x, y));
    self->memory.cursor =
        (dw_orbital_point){is_factory && end + width <= display->info.width, end, y};
    for (int sent = 0; sent < count; sent += ORBITAL_MAX_TEXT_BYTES) {
        dw_values args = {.data = text + sent,
                          .size = (size_t)dw_min(count - sent, ORBITAL_MAX_TEXT_BYTES)};

        DW_TRY(dw_orbital_draw(display, ORBITAL_WRITE_TEXT, &args));
    }
    /* Another font may be proportional, so where its text ended is not known. */
    if (!is_factory || (size_t)count == length)
        return DISPWIRE_OK;
    return dw_compose_text(display, end, y, text + count, 1, 1, pixel);
}
