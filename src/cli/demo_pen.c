#include "demo_pen.h"

#include <string.h>

enum {
    FINE = 64, /* steps a pixel; integers give every processor the same picture */
    SHEET_SIDE = 320,
    SPAN_STEPS = 48,
    GLYPH_HEIGHT = 14,
    GLYPH_MAX_POINTS = 16,
    TURN_ONE = 65536,
    TURN_COS_6 = 65177,
    TURN_SIN_6 = 6850,
    TURN_SIN_45 = 46341,
};

typedef struct point {
    int x, y;
} point;

/*
 * A path is a spline's control points, each two hexadecimal digits, x and y. One that is repeated
 * is a corner.
 */
typedef struct glyph {
    char character;
    int width;
    const char *path;
} glyph;

static const glyph glyphs[] = {
    {'0', 8, "07 00 80 87 8E 0E 07"},
    {'1', 4, "03 40 40 4E"},
    {'2', 8, "03 10 70 85 49 0E 0E 8E"},
    {'3', 8, "10 80 80 36 36 86 8E 2E 0C"},
    {'4', 9, "7E 70 70 0A 0A 9A"},
    {'5', 8, "70 10 10 16 16 84 8E 2E 0C"},
    {'6', 8, "60 01 0E 8E 86 26 09"},
    {'7', 8, "00 80 80 3E"},
    {'8', 8, "46 16 10 70 76 46 06 0E 8E 86 46"},
    {'9', 8, "2E 8D 80 00 08 68 85"},
    {'.', 0, "0E"},
    {'-', 5, "08 58"},
    {'*', 4, NULL /* a ring: too small for a path to come out round */},
};

/* A stencil, and the box of pixels that has been inked. */
typedef struct sheet {
    uint8_t rows[SHEET_SIDE][SHEET_SIDE / 8];
    int left, top, right, bottom;
} sheet;

static void sheet_clear(sheet *self)
{
    memset(self, 0, sizeof *self);
    self->left = self->top = SHEET_SIDE;
}

static void sheet_ink(sheet *self, int x, int y)
{
    if (x < 0 || y < 0 || x >= SHEET_SIDE || y >= SHEET_SIDE)
        return;
    self->rows[y][x / 8] |= 0x80 >> x % 8;
    self->left = x < self->left ? x : self->left;
    self->top = y < self->top ? y : self->top;
    self->right = x > self->right ? x : self->right;
    self->bottom = y > self->bottom ? y : self->bottom;
}

static void sheet_draw(const sheet *self, dispwire_display *lcd, int x, int y)
{
    if (self->left > self->right)
        return;

    int left = self->left - self->left % 8;
    dispwire_image inked =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, self->right - left + 1, self->bottom - self->top + 1,
                       sizeof self->rows[0], &self->rows[self->top][left / 8]);

    dispwire_draw_stencil(lcd, x + left, y + self->top, &inked);
}

static void stamp(sheet *self, point at, int radius, int hole)
{
    for (int y = (at.y - radius) / FINE; y <= (at.y + radius) / FINE; y++) {
        for (int x = (at.x - radius) / FINE; x <= (at.x + radius) / FINE; x++) {
            int dx = x * FINE + FINE / 2 - at.x, dy = y * FINE + FINE / 2 - at.y;
            int square = dx * dx + dy * dy;

            if (square <= radius * radius && square >= hole * hole)
                sheet_ink(self, x, y);
        }
    }
}

/* A quadratic B-spline from the first point to the last. */
static void stroke(sheet *self, const point *path, int count, int thickness)
{
    const int whole = 2 * SPAN_STEPS * SPAN_STEPS;

    for (int i = 0; i < count; i++) {
        point a = path[i > 0 ? i - 1 : i], b = path[i], c = path[i + 1 < count ? i + 1 : i];

        for (int t = 0; t <= SPAN_STEPS; t++) {
            int of_a = (SPAN_STEPS - t) * (SPAN_STEPS - t), of_c = t * t;
            int of_b = whole - of_a - of_c;
            point at = {(a.x * of_a + b.x * of_b + c.x * of_c) / whole,
                        (a.y * of_a + b.y * of_b + c.y * of_c) / whole};

            stamp(self, at, thickness * FINE / 2, 0);
        }
    }
}

void pen_dial(dispwire_display *lcd, int x, int y, int radius, int thickness, int from, int to)
{
    const int centre = SHEET_SIDE / 2;
    int64_t dx = -TURN_SIN_45, dy = TURN_SIN_45;
    point path[PEN_DIAL_STEPS + 1];
    sheet page;

    for (int step = 0; step <= PEN_DIAL_STEPS; step++) {
        int64_t turned = (dx * TURN_COS_6 - dy * TURN_SIN_6) / TURN_ONE;

        path[step] = (point){centre * FINE + (int)(dx * radius * FINE / TURN_ONE),
                             centre * FINE + (int)(dy * radius * FINE / TURN_ONE)};
        dy = (dx * TURN_SIN_6 + dy * TURN_COS_6) / TURN_ONE;
        dx = turned;
    }
    /* A dot is round only about a pixel's middle or corner. */
    if (from == to) {
        int middle = thickness % 2 * FINE / 2;

        path[from].x = (path[from].x + FINE / 2 - middle) / FINE * FINE + middle;
        path[from].y = (path[from].y + FINE / 2 - middle) / FINE * FINE + middle;
    }
    sheet_clear(&page);
    stroke(&page, path + from, to - from + 1, thickness);
    sheet_draw(&page, lcd, x - centre, y - centre);
}

static int hex_digit(char digit)
{
    return digit <= '9' ? digit - '0' : digit - 'A' + 10;
}

/* A glyph's coordinate in whole pixels, so that upright and level strokes are equally thick. */
static int scaled(int coordinate, int inner_height)
{
    return (coordinate * inner_height + GLYPH_HEIGHT / 2) / GLYPH_HEIGHT;
}

static void write_glyph(sheet *self, const glyph *shape, int x, int height, int thickness)
{
    point path[GLYPH_MAX_POINTS];
    int count = (int)(strlen(shape->path) + 1) / 3;
    int inner = height - thickness, inset = thickness * FINE / 2;

    for (int i = 0; i < count; i++) {
        path[i].x = (x + scaled(hex_digit(shape->path[3 * i]), inner)) * FINE + inset;
        path[i].y = scaled(hex_digit(shape->path[3 * i + 1]), inner) * FINE + inset;
    }
    stroke(self, path, count, thickness);
}

static void write_ring(sheet *self, int x, int width, int thickness)
{
    int radius = width * FINE / 2;

    stamp(self, (point){x * FINE + radius, radius}, radius,
          radius - (2 * thickness + 1) * FINE / 3 + FINE / 4);
}

/* Returns the width, and writes on `page` unless it is null. */
static int lay_out(sheet *page, int height, const char *text)
{
    int thickness = (height + 5) / 9, gap = (height + 4) / 8;
    int x = 0;

    for (; *text; text++) {
        for (size_t i = 0; i < sizeof glyphs / sizeof glyphs[0]; i++) {
            if (glyphs[i].character != *text)
                continue;

            int width = scaled(glyphs[i].width, height - thickness) + thickness;
            if (page && glyphs[i].path)
                write_glyph(page, &glyphs[i], x, height, thickness);
            else if (page)
                write_ring(page, x, width, thickness);
            x += width + gap;
        }
    }
    return x - gap;
}

void pen_figures(dispwire_display *lcd, int x, int y, int height, const char *text)
{
    sheet page;

    sheet_clear(&page);
    lay_out(&page, height, text);
    sheet_draw(&page, lcd, x, y);
}

int pen_figures_width(int height, const char *text)
{
    return lay_out(NULL, height, text);
}
