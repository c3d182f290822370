/* Shapes, text and stored bitmaps. The manual names the styles; their pixels here are a likeness.
 */
#include "glcm21/sim/module.h"

enum {
    SHAPE_BYTES = 16,
    VISIBLE_AT = 13,
    DRAW_STYLE_AT = 14,
    FILL_STYLE_AT = 15,

    TEXT_AT = 5,
    MAX_CHARACTERS = 40,
    FIRST_CHARACTER = 0x20,
    LAST_CHARACTER = 0x9F,

    SAMPLE_CODE = 0x04,
    SAMPLE_ID = 1,

    HATCH_PITCH = 4,
    ROW_US = 10,
    PIXELS_PER_US = 2,
    EEPROM_BYTE_US = 25,
};

typedef enum draw_style {
    NORMAL,
    BOLD,
    THICK,
    DOT,
    DASH
} draw_style;

typedef enum fill_style {
    TRANSPARENT,
    SOLID,
    HORIZONTAL,
    VERTICAL,
    CROSS,
    NO_FILL
} fill_style;

typedef struct pen {
    m21_call *call;
    dispwire_color color;
    draw_style style;
    bool steep; /* dots and dashes run down the screen */
} pen;

static const char off_screen[] = "a point is off the screen";
static const char bad_shape[] = "a style, the visible flag or a reserved byte is out of range";

static void paint(m21_call *call, dw_rect rect, dispwire_color color)
{
    dw_sim_fill(call->sim, rect, color);
    call->work_us += (uint32_t)(rect.height * (ROW_US + rect.width / PIXELS_PER_US));
}

static void stroke(void *context, dw_rect rect)
{
    const pen *self = context;

    if (self->style <= THICK) {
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

            if (self->style == DOT ? along % 2 == 0 : along % 6 < 4)
                paint(self->call, (dw_rect){x, y, 1, 1}, self->color);
        }
    }
}

static dw_brush brush_of(pen *self)
{
    return (dw_brush){dw_sim_screen(self->call->sim), stroke, self};
}

static pen shape_pen(m21_call *call)
{
    return (pen){.call = call,
                 .color = call->data[VISIBLE_AT] ? DISPWIRE_BLACK : DISPWIRE_WHITE,
                 .style = (draw_style)call->data[DRAW_STYLE_AT]};
}

static void trace_line(pen self, int x1, int y1, int x2, int y2)
{
    dw_brush brush = brush_of(&self);

    self.steep = (y2 - y1) * (y2 - y1) > (x2 - x1) * (x2 - x1);
    dw_raster_line(&brush, x1, y1, x2, y2);
}

static bool read_point(const uint8_t *data, int *x, int *y)
{
    *x = dw_get_be16(data);
    *y = dw_get_be16(data + 2);
    return *x < M21_COLUMNS && *y < M21_ROWS;
}

static bool shape_is_sound(const uint8_t *data, int zeros_at, draw_style last_style,
                           fill_style last_fill)
{
    for (int i = zeros_at; i < VISIBLE_AT; i++)
        if (data[i] != 0)
            return false;
    return data[VISIBLE_AT] <= 1 && data[DRAW_STYLE_AT] <= last_style &&
           data[FILL_STYLE_AT] <= last_fill;
}

static const char *draw_line(m21_call *call)
{
    int x1, y1, x2, y2;

    if (!read_point(call->data, &x1, &y1) || !read_point(call->data + 4, &x2, &y2))
        return off_screen;
    if (y1 < y2)
        return "Y1 is less than Y2";
    if (!shape_is_sound(call->data, 8, DASH, TRANSPARENT))
        return bad_shape;
    trace_line(shape_pen(call), x1, y1, x2, y2);
    return NULL;
}

static void fill_inside(const pen *self, dw_rect inside, fill_style style)
{
    if (style == NO_FILL)
        return;
    paint(self->call, inside, style == SOLID ? self->color : DISPWIRE_WHITE);
    if (style == HORIZONTAL || style == CROSS)
        for (int y = inside.y + HATCH_PITCH - 1; y < dw_bottom(inside); y += HATCH_PITCH)
            paint(self->call, (dw_rect){inside.x, y, inside.width, 1}, self->color);
    if (style == VERTICAL || style == CROSS)
        for (int x = inside.x + HATCH_PITCH - 1; x < dw_right(inside); x += HATCH_PITCH)
            paint(self->call, (dw_rect){x, inside.y, 1, inside.height}, self->color);
}

static const char *draw_rectangle(m21_call *call)
{
    int x1, y1, x2, y2;

    if (!read_point(call->data, &x1, &y1) || !read_point(call->data + 4, &x2, &y2))
        return off_screen;
    if (x2 <= x1 || y2 <= y1)
        return "X2 must exceed X1, and Y2 must exceed Y1";
    if (!shape_is_sound(call->data, 8, DASH, NO_FILL))
        return bad_shape;

    pen border = shape_pen(call);

    fill_inside(&border, (dw_rect){x1 + 1, y1 + 1, x2 - x1 - 1, y2 - y1 - 1},
                (fill_style)call->data[FILL_STYLE_AT]);
    trace_line(border, x1, y1, x2, y1);
    trace_line(border, x1, y2, x2, y2);
    trace_line(border, x1, y1, x1, y2);
    trace_line(border, x2, y1, x2, y2);
    return NULL;
}

static const char *draw_circle(m21_call *call)
{
    int x, y;
    int radius = call->data[4];

    if (!read_point(call->data, &x, &y))
        return off_screen;
    if (radius >= M21_ROWS - 1)
        return "the radius is too large";
    if (!shape_is_sound(call->data, 5, NORMAL, SOLID))
        return bad_shape;

    pen ink = shape_pen(call);
    dw_brush brush = brush_of(&ink);
    bool solid = call->data[FILL_STYLE_AT] == SOLID;

    if (!solid)
        dw_raster_ellipse(dw_sim_brush(call->sim, DISPWIRE_WHITE), x, y, radius, radius, true);
    dw_raster_ellipse(&brush, x, y, radius, radius, solid);
    return NULL;
}

/* Every glyph takes its whole cell, the widest that a proportional font can be. */
static const char *write_text(m21_call *call)
{
    static const dw_rect cells[] = {
        {0, 0, 8, 8}, {0, 0, 8, 16}, {0, 0, 16, 24}}; /* two fonts each */
    int font = call->data[4];
    int x, y;

    if (!read_point(call->data, &x, &y))
        return off_screen;
    if (font < 1 || font > 2 * (int)DW_COUNT(cells))
        return "there is no such font";
    for (size_t i = TEXT_AT; i < call->size; i++)
        if (call->data[i] < FIRST_CHARACTER || call->data[i] > LAST_CHARACTER)
            return "a character is outside 20 to 9F";

    pen ink = {.call = call, .color = DISPWIRE_BLACK};
    dw_brush brush = brush_of(&ink);
    dw_rect cell = cells[(font - 1) / 2];

    cell.x = x;
    cell.y = y;
    for (size_t i = TEXT_AT; i < call->size; i++, cell.x += cell.width) {
        call->work_us += (uint32_t)(cell.width / 8 * cell.height * EEPROM_BYTE_US);
        if (dw_right(cell) > M21_COLUMNS || dw_bottom(cell) > M21_ROWS)
            dw_sim_spoil(call->sim, cell);
        else
            dw_raster_text(&brush, cell.x, y, call->data + i, 1, cell.width / DW_FONT_WIDTH,
                           cell.height / DW_FONT_HEIGHT);
    }
    return NULL;
}

/* A target: a ring around a dot. */
static void draw_sample(dispwire_sim *sim, dw_rect area)
{
    int x = area.x + area.width / 2;
    int y = area.y + area.height / 2;

    dw_sim_fill(sim, area, DISPWIRE_WHITE);
    dw_raster_ellipse(dw_sim_brush(sim, DISPWIRE_BLACK), x, y, 14, 14, true);
    dw_raster_ellipse(dw_sim_brush(sim, DISPWIRE_WHITE), x, y, 11, 11, true);
    dw_raster_ellipse(dw_sim_brush(sim, DISPWIRE_BLACK), x, y, 5, 5, true);
}

static const char *show_bitmap(m21_call *call)
{
    static const struct bank {
        int width, height, count;
    } banks[] = {
        [0x01] = {320, 240, 3}, [0x02] = {64, 64, 32}, [0x03] = {48, 48, 32},
        [0x04] = {32, 32, 32},  [0x05] = {24, 24, 32}, [0x06] = {16, 16, 32},
        [0x07] = {8, 8, 32},    [0x08] = {8, 16, 32},  [0x09] = {16, 8, 32},
        [0x0A] = {32, 16, 32},  [0x0B] = {16, 32, 32}, [0x0C] = {32, 32, 64},
        [0x14] = {8, 16, 24},   [0x15] = {16, 20, 24}, [0x16] = {24, 40, 24},
        [0x17] = {64, 128, 24},
    };
    uint8_t code = call->data[4];
    uint8_t id = call->data[5];
    dw_rect area;

    if (!read_point(call->data, &area.x, &area.y))
        return off_screen;
    if (code >= DW_COUNT(banks) || id >= banks[code].count)
        return "there is no such bitmap code or id";
    area.width = banks[code].width;
    area.height = banks[code].height;
    call->work_us += (uint32_t)(area.width / 8 * area.height * EEPROM_BYTE_US);
    if (code == SAMPLE_CODE && id == SAMPLE_ID)
        draw_sample(call->sim, area);
    else
        dw_sim_spoil(call->sim, area);
    return NULL;
}

const m21_command dw_m21_drawing_commands[] = {
    {"Draw Line", 0x0D, SHAPE_BYTES, SHAPE_BYTES, draw_line},
    {"Draw Rectangle", 0x0E, SHAPE_BYTES, SHAPE_BYTES, draw_rectangle},
    {"Draw Circle", 0x0F, SHAPE_BYTES, SHAPE_BYTES, draw_circle},
    {"Write Text", 0x11, TEXT_AT, TEXT_AT + MAX_CHARACTERS, write_text},
    {"Show Bitmap", 0x12, 6, 6, show_bitmap},
    {0},
};
