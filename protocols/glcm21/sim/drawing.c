/* Shapes, text and stored bitmaps. The manual names the styles; their pixels here are a likeness.
 */
#include "gfx/surface.h"
#include "glcm21/sim/module.h"

enum {
    PIXEL_BYTES = 5,
    SHAPE_BYTES = 16,
    VISIBLE_AT = 13,
    DRAW_STYLE_AT = 14,
    FILL_STYLE_AT = 15,

    TEXT_AT = 5,
    MAX_CHARACTERS = 40,
    FIRST_CHARACTER = 0x20,
    LAST_CHARACTER = 0x9F,

    IMAGE_CODE = 0x01,
    EXTRA_CODE = 0x0C,
    HUGE_DIGIT_CODE = 0x17,

    HATCH_PITCH = 4,
    ROW_US = 10,
    PIXELS_PER_US = 2,
    EEPROM_BYTE_US = 25,
};

static const char off_screen[] = "a point is off the screen";
static const char bad_shape[] = "a style, the visible flag or a reserved byte is out of range";

static void paint(m21_call *call, dw_rect rect, dispwire_color color)
{
    dw_sim_fill(call->sim, rect, color);
    call->work_us += (uint32_t)(rect.height * (ROW_US + rect.width / PIXELS_PER_US));
}

static void stroke(void *context, dw_rect rect)
{
    const m21_pen *self = context;

    if (self->style <= M21_THICK) {
        int extra = (int)self->style;

        paint(self->call,
              (dw_rect){rect.x - extra / 2, rect.y - extra / 2, rect.width + extra,
                        rect.height + extra},
              self->color);
        return;
    }
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x; x < dw_right(rect); x++) {
            int along = self->steep ? y : x;

            if (self->style == M21_DOT ? along % 2 == 0 : along % 6 < 4)
                paint(self->call, (dw_rect){x, y, 1, 1}, self->color);
        }
    }
}

static dw_brush brush_of(m21_pen *self)
{
    return (dw_brush){dw_sim_screen(self->call->sim), stroke, self};
}

static m21_pen shape_pen(m21_call *call)
{
    return (m21_pen){.call = call,
                     .color = call->data[VISIBLE_AT] ? DISPWIRE_BLACK : DISPWIRE_WHITE,
                     .style = (m21_draw_style)call->data[DRAW_STYLE_AT]};
}

void dw_m21_line(m21_pen pen, int x1, int y1, int x2, int y2)
{
    dw_brush brush = brush_of(&pen);

    pen.steep = (y2 - y1) * (y2 - y1) > (x2 - x1) * (x2 - x1);
    dw_raster_line(&brush, x1, y1, x2, y2);
}

static bool read_point(const uint8_t *data, int *x, int *y)
{
    *x = dw_get_be16(data);
    *y = dw_get_be16(data + 2);
    return *x < M21_COLUMNS && *y < M21_ROWS;
}

static bool shape_is_sound(const uint8_t *data, int zeros_at, m21_draw_style last_style,
                           m21_fill_style last_fill)
{
    for (int i = zeros_at; i < VISIBLE_AT; i++)
        if (data[i] != 0)
            return false;
    return data[VISIBLE_AT] <= 1 && data[DRAW_STYLE_AT] <= last_style &&
           data[FILL_STYLE_AT] <= last_fill;
}

static const char *clear_screen(m21_call *call)
{
    paint(call, dw_sim_screen(call->sim), DISPWIRE_WHITE);
    return NULL;
}

static const char *draw_pixel(m21_call *call)
{
    const char *fault = dw_m21_check_form(call, PIXEL_BYTES, SHAPE_BYTES);
    bool padded = call->size == SHAPE_BYTES;
    int x, y;

    if (fault)
        return fault;
    if (!read_point(call->data, &x, &y))
        return off_screen;
    if (padded ? !shape_is_sound(call->data, 4, M21_NORMAL, M21_TRANSPARENT) : call->data[4] > 1)
        return bad_shape;
    dw_sim_plot(call->sim, x, y,
                call->data[padded ? VISIBLE_AT : 4] ? DISPWIRE_BLACK : DISPWIRE_WHITE);
    return NULL;
}

static const char *draw_line(m21_call *call)
{
    int x1, y1, x2, y2;

    if (!read_point(call->data, &x1, &y1) || !read_point(call->data + 4, &x2, &y2))
        return off_screen;
    if (y1 < y2)
        return "Y1 is less than Y2";
    if (!shape_is_sound(call->data, 8, M21_DASH, M21_TRANSPARENT))
        return bad_shape;
    dw_m21_line(shape_pen(call), x1, y1, x2, y2);
    return NULL;
}

static void fill_inside(const m21_pen *self, dw_rect inside, m21_fill_style style)
{
    if (style == M21_NO_FILL)
        return;
    paint(self->call, inside, style == M21_SOLID ? self->color : DISPWIRE_WHITE);
    if (style == M21_HORIZONTAL || style == M21_CROSS)
        for (int y = inside.y + HATCH_PITCH - 1; y < dw_bottom(inside); y += HATCH_PITCH)
            paint(self->call, (dw_rect){inside.x, y, inside.width, 1}, self->color);
    if (style == M21_VERTICAL || style == M21_CROSS)
        for (int x = inside.x + HATCH_PITCH - 1; x < dw_right(inside); x += HATCH_PITCH)
            paint(self->call, (dw_rect){x, inside.y, 1, inside.height}, self->color);
}

void dw_m21_rectangle(m21_pen pen, dw_rect area, m21_fill_style fill)
{
    int right = dw_right(area) - 1;
    int bottom = dw_bottom(area) - 1;

    fill_inside(&pen, (dw_rect){area.x + 1, area.y + 1, area.width - 2, area.height - 2}, fill);
    dw_m21_line(pen, area.x, area.y, right, area.y);
    dw_m21_line(pen, area.x, bottom, right, bottom);
    dw_m21_line(pen, area.x, area.y, area.x, bottom);
    dw_m21_line(pen, right, area.y, right, bottom);
}

static const char *draw_rectangle(m21_call *call)
{
    int x1, y1, x2, y2;

    if (!read_point(call->data, &x1, &y1) || !read_point(call->data + 4, &x2, &y2))
        return off_screen;
    if (x2 <= x1 || y2 <= y1)
        return "X2 must exceed X1, and Y2 must exceed Y1";
    if (!shape_is_sound(call->data, 8, M21_DASH, M21_NO_FILL))
        return bad_shape;
    dw_m21_rectangle(shape_pen(call), (dw_rect){x1, y1, x2 - x1 + 1, y2 - y1 + 1},
                     (m21_fill_style)call->data[FILL_STYLE_AT]);
    return NULL;
}

void dw_m21_ellipse(m21_pen pen, int x, int y, int x_radius, int y_radius, bool solid)
{
    dw_brush brush = brush_of(&pen);

    if (!solid)
        dw_raster_ellipse(dw_sim_brush(pen.call->sim, DISPWIRE_WHITE), x, y, x_radius, y_radius,
                          true);
    dw_raster_ellipse(&brush, x, y, x_radius, y_radius, solid);
}

static const char *draw_round(m21_call *call, int y_radius_at)
{
    int x, y;

    if (!read_point(call->data, &x, &y))
        return off_screen;
    if (call->data[y_radius_at] >= M21_ROWS - 1)
        return "the radius is too large";
    if (!shape_is_sound(call->data, y_radius_at + 1, M21_NORMAL, M21_SOLID))
        return bad_shape;
    dw_m21_ellipse(shape_pen(call), x, y, call->data[4], call->data[y_radius_at],
                   call->data[FILL_STYLE_AT] == M21_SOLID);
    return NULL;
}

static const char *draw_circle(m21_call *call)
{
    return draw_round(call, 4);
}

static const char *draw_ellipse(m21_call *call)
{
    return draw_round(call, 5);
}

const char *dw_m21_check_text(const uint8_t *text, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (text[i] < FIRST_CHARACTER || text[i] > LAST_CHARACTER)
            return "a character is outside 20 to 9F";
    return NULL;
}

/* Unless a font was added, a glyph takes its whole cell: the widest that it can be. */
static const char *write_text(m21_call *call)
{
    const dispwire_sim_item *font = dw_sim_find(
        call->sim, (dispwire_sim_item){.kind = DISPWIRE_SIM_ITEM_FONT, .id = call->data[4]});
    const char *fault = dw_m21_check_text(call->data + TEXT_AT, call->size - TEXT_AT);
    dw_rect cell =
        font ? (dw_rect){0, 0, font->width, font->height} : dw_m21_font_cell(call->data[4]);
    m21_pen ink = {.call = call, .color = DISPWIRE_BLACK};
    dw_brush brush = brush_of(&ink);

    if (!read_point(call->data, &cell.x, &cell.y))
        return off_screen;
    if (dw_rect_is_empty(cell))
        return "there is no such font";
    if (fault)
        return fault;
    for (size_t i = TEXT_AT; i < call->size; i++, cell.x += cell.width) {
        call->work_us += (uint32_t)(cell.width / 8 * cell.height * EEPROM_BYTE_US);
        if (dw_right(cell) > M21_COLUMNS || dw_bottom(cell) > M21_ROWS)
            dw_sim_spoil(call->sim, cell);
        else
            dw_raster_text(&brush, cell.x, cell.y, call->data + i, 1, cell.width / DW_FONT_WIDTH,
                           cell.height / DW_FONT_HEIGHT);
    }
    return NULL;
}

/* Images share their memory with the extra bitmaps and the huge digits. */
static bool is_configured_for(const m21_module *module, int code)
{
    if (module->active.flags & M21_EXTRA_BITMAPS)
        return code != IMAGE_CODE;
    return code != EXTRA_CODE && code != HUGE_DIGIT_CODE;
}

void dw_m21_bitmap(m21_call *call, int x, int y, int code, int id)
{
    const dispwire_sim_item *bitmap = dw_sim_find(
        call->sim, (dispwire_sim_item){.kind = DISPWIRE_SIM_ITEM_BITMAP, .id = code * 256 + id});
    dw_rect size = dw_m21_bitmap_size(code, id);

    call->work_us += (uint32_t)(size.width / 8 * size.height * EEPROM_BYTE_US);
    if (!bitmap || !is_configured_for(call->module, code)) {
        dw_sim_spoil(call->sim, (dw_rect){x, y, size.width, size.height});
        return;
    }
    for (int row = 0; row < size.height; row++)
        for (int column = 0; column < size.width; column++)
            dw_sim_plot(call->sim, x + column, y + row,
                        dw_to_pixel(dw_sim_item_pixel(bitmap, column, row), true) ? DISPWIRE_BLACK
                                                                                  : DISPWIRE_WHITE);
}

static const char *show_bitmap(m21_call *call)
{
    int x, y;

    if (!read_point(call->data, &x, &y))
        return off_screen;
    if (dw_rect_is_empty(dw_m21_bitmap_size(call->data[4], call->data[5])))
        return "there is no such bitmap code or id";
    dw_m21_bitmap(call, x, y, call->data[4], call->data[5]);
    return NULL;
}

const m21_command dw_m21_drawing_commands[] = {
    {"Clear Screen", 0x0B, 0, 0, clear_screen},
    {"Draw Pixel", 0x0C, PIXEL_BYTES, SHAPE_BYTES, draw_pixel},
    {"Draw Line", 0x0D, SHAPE_BYTES, SHAPE_BYTES, draw_line},
    {"Draw Rectangle", 0x0E, SHAPE_BYTES, SHAPE_BYTES, draw_rectangle},
    {"Draw Circle", 0x0F, SHAPE_BYTES, SHAPE_BYTES, draw_circle},
    {"Draw Ellipse", 0x10, SHAPE_BYTES, SHAPE_BYTES, draw_ellipse},
    {"Write Text", 0x11, TEXT_AT, TEXT_AT + MAX_CHARACTERS, write_text},
    {"Show Bitmap", 0x12, 6, 6, show_bitmap},
    {0},
};
