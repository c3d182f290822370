/* No drawing call is checked: dispwire_flush() reports the first that failed. */
#include "demo_scene.h"

#include "demo_pen.h"
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Lengths are in units, which are pixels on all but the largest panels. */
enum {
    CELL_WIDTH = 6,
    CELL_HEIGHT = 8,
    GAP = 6,
    PADDING = 8,
    LOGO_SIDE = 16,
    MAX_UNIT = 2,
    FULL_WIDTH = 320,
    FULL_HEIGHT = 240,
    WIDE_WIDTH = 400,
    STRIP_WIDTH = 240,
    STRIP_HEIGHT = 64,
    SLIM_WIDTH = 122,
    SLIM_HEIGHT = 32,
    DIAL_VALUE = 31,
};

typedef struct theme {
    dispwire_color back, card, edge, track, text, dim, bar, on_bar, on_accent;
    dispwire_color accent, warm, cool, good, chart;
} theme;

static const theme color_theme = {
    .back = 0x081018,
    .card = 0x182431,
    .edge = 0x182431,
    .track = 0x293C52,
    .text = 0xF7FBFF,
    .dim = 0x9CB2C6,
    .bar = 0x081018,
    .on_bar = 0xF7FBFF,
    .on_accent = 0x081018,
    .accent = 0xFF8A39,
    .warm = 0xFFC352,
    .cool = 0x5AC7FF,
    .good = 0x4ADB94,
    .chart = 0x3186CE,
};

/* The rest is black. */
static const theme mono_theme = {
    .back = DISPWIRE_WHITE,
    .card = DISPWIRE_WHITE,
    .on_bar = DISPWIRE_WHITE,
    .on_accent = DISPWIRE_WHITE,
};

static const char logo[LOGO_SIDE][LOGO_SIDE + 1] = {
    ".......#........", ".......##.......", "......###.......", "......####......",
    ".....#####..#...", "....######..##..", "....#######.##..", "...###########..",
    "..#####o#######.", "..#####oo######.", "..####ooo######.", "..###ooooo#####.",
    "..###oooooo####.", "...##oooooo###..", "....##oooo###...", "......oooo......",
};

/* The last hours' energy, in percent of the chart's height. The newest comes last. */
static const uint8_t energy[] = {34, 28, 24, 30, 42, 58, 76, 92, 84, 66, 50,
                                 40, 36, 44, 56, 70, 82, 96, 88, 72, 64, 78};

typedef struct box {
    int x, y, width, height;
} box;

typedef struct scene {
    dispwire_display *lcd;
    const theme *theme;
    bool mono;
    int unit;
    int label_font;
} scene;

static box take_top(box *from, int height, int gap)
{
    box part = {from->x, from->y, from->width, height};

    from->y += height + gap;
    from->height -= height + gap;
    return part;
}

static box take_left(box *from, int width, int gap)
{
    box part = {from->x, from->y, width, from->height};

    from->x += width + gap;
    from->width -= width + gap;
    return part;
}

/* The next of `left` columns of equal width. */
static box take_column(box *from, int left)
{
    return take_left(from, (from->width - (left - 1) * GAP) / left, GAP);
}

static box inset(box area, int by)
{
    return (box){area.x + by, area.y + by, area.width - 2 * by, area.height - 2 * by};
}

static void fill(const scene *s, box area, dispwire_color color)
{
    dispwire_set_color(s->lcd, color);
    dispwire_fill_rect(s->lcd, area.x * s->unit, area.y * s->unit, area.width * s->unit,
                       area.height * s->unit);
}

static void fill_rounded(const scene *s, box area, dispwire_color color)
{
    static const struct {
        int count;
        uint8_t insets[5];
    } corners[MAX_UNIT + 1] = {{2, {0, 1}}, {3, {0, 1, 3}}, {5, {0, 1, 2, 4, 6}}};
    int size = area.height < 2 * CELL_HEIGHT ? 0 : s->unit;
    int count = corners[size].count;

    dispwire_set_color(s->lcd, color);
    for (int i = 0; i < count; i++) {
        int dx = corners[size].insets[i], dy = corners[size].insets[count - 1 - i];

        dispwire_fill_rect(s->lcd, area.x * s->unit + dx, area.y * s->unit + dy,
                           area.width * s->unit - 2 * dx, area.height * s->unit - 2 * dy);
    }
}

static void draw_card(const scene *s, box area, dispwire_color color)
{
    fill_rounded(s, area, s->mono ? s->theme->edge : color);
    if (s->mono && color != s->theme->edge)
        fill_rounded(s, inset(area, 1), color);
}

static int text_width(const char *text)
{
    return (int)strlen(text) * CELL_WIDTH - 1;
}

static void draw_label(const scene *s, int x, int y, dispwire_color color, const char *text)
{
    dispwire_set_color(s->lcd, color);
    dispwire_set_font(s->lcd, s->label_font);
    dispwire_draw_text(s->lcd, x * s->unit, y * s->unit, text);
}

/* A heading has room for a wider font than a label has. */
static void draw_heading(const scene *s, int x, int y, const char *text)
{
    const dispwire_info *info = dispwire_get_info(s->lcd);
    scene spaced = *s;

    if (s->unit == 1 && info->font_height == CELL_HEIGHT && info->font_width <= CELL_HEIGHT)
        spaced.label_font = DISPWIRE_FONT_DEFAULT;
    draw_label(&spaced, x, y, s->theme->dim, text);
}

static void draw_centred(const scene *s, box area, dispwire_color color, const char *text)
{
    draw_label(s, area.x + (area.width - text_width(text)) / 2,
               area.y + (area.height - CELL_HEIGHT + 2) / 2, color, text);
}

static void draw_figures(const scene *s, int x, int y, int height, dispwire_color color,
                         const char *text)
{
    dispwire_set_color(s->lcd, color);
    pen_figures(s->lcd, x * s->unit, y * s->unit, height * s->unit, text);
}

static void draw_logo(const scene *s, int x, int y)
{
    uint32_t pixels[LOGO_SIDE * MAX_UNIT * LOGO_SIDE * MAX_UNIT];
    int side = LOGO_SIDE * s->unit;
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, side, side, 0, pixels);
    dispwire_color flame = s->mono ? s->theme->on_bar : s->theme->accent;

    for (int i = 0; i < side * side; i++) {
        char dot = logo[i / side / s->unit][i % side / s->unit];

        pixels[i] = dot == '#' ? flame : dot == 'o' ? s->theme->warm : s->theme->bar;
    }
    dispwire_draw_image(s->lcd, x * s->unit, y * s->unit, &image);
}

static void draw_header(const scene *s, box area)
{
    const char *status = area.width >= WIDE_WIDTH ? "HEATING  08:45" : "08:45";
    int middle = area.y + area.height / 2;
    int status_x = area.x + area.width - PADDING - text_width(status);

    fill(s, area, s->theme->bar);
    draw_logo(s, area.x + GAP, middle - LOGO_SIDE / 2);
    dispwire_set_color(s->lcd, s->theme->on_bar);
    dispwire_set_font(s->lcd, DISPWIRE_FONT_BUILTIN(2 * s->unit));
    dispwire_draw_text(s->lcd, (area.x + 2 * GAP + LOGO_SIDE) * s->unit, (middle - 7) * s->unit,
                       "HEAT PUMP");
    draw_label(s, status_x, middle - 3, s->theme->on_bar, status);
    dispwire_set_color(s->lcd, s->mono ? s->theme->on_bar : s->theme->good);
    dispwire_fill_circle(s->lcd, (status_x - PADDING) * s->unit, middle * s->unit, 3 * s->unit);
}

static void draw_dial(const scene *s, int x, int y, int radius, int thickness)
{
    x *= s->unit;
    y *= s->unit;
    radius *= s->unit;
    thickness *= s->unit;
    dispwire_set_color(s->lcd, s->theme->track);
    pen_dial(s->lcd, x, y, radius, s->mono ? thickness / 4 : thickness, DIAL_VALUE, PEN_DIAL_STEPS);
    dispwire_set_color(s->lcd, s->theme->accent);
    pen_dial(s->lcd, x, y, radius, thickness, 0, DIAL_VALUE);
    dispwire_set_color(s->lcd, s->theme->text);
    pen_dial(s->lcd, x, y, radius, 2 * thickness, DIAL_VALUE, DIAL_VALUE);
    dispwire_set_color(s->lcd, s->mono ? s->theme->card : s->theme->accent);
    pen_dial(s->lcd, x, y, radius, thickness, DIAL_VALUE, DIAL_VALUE);
}

static void draw_room(const scene *s, box area)
{
    int side = area.width < area.height - 20 ? area.width : area.height - 20;
    int radius = side / 2 - 14, height = radius * 8 / 15;
    int x = area.x + area.width / 2, y = area.y + area.height / 2 + 14;

    draw_card(s, area, s->theme->card);
    draw_heading(s, area.x + PADDING, area.y + PADDING, "LIVING ROOM");
    draw_dial(s, x, y, radius, 8);
    draw_figures(s, x - pen_figures_width(height, "21.5*") / 2 + 2, y - height / 2 - 4, height,
                 s->theme->text, "21.5*");
    draw_centred(s, (box){x, y + height / 2 + 6, 0, CELL_HEIGHT}, s->theme->warm, "Set to 22.0");
    draw_centred(s, (box){x - radius * 7 / 10, y + radius - 6, 0, CELL_HEIGHT}, s->theme->dim,
                 "15");
    draw_centred(s, (box){x + radius * 7 / 10, y + radius - 6, 0, CELL_HEIGHT}, s->theme->dim,
                 "25");
}

static void draw_readings(const scene *s, box area, int count)
{
    const struct {
        const char *name, *value;
        dispwire_color color;
    } readings[] = {
        {"OUTSIDE", "-3.5*", s->theme->cool},
        {"FLOW", "42*", s->theme->warm},
        {"COP", "4.2", s->theme->good},
    };

    for (int i = 0; i < count; i++) {
        box tile = take_column(&area, count - i);

        draw_card(s, tile, s->theme->card);
        tile = inset(tile, PADDING);
        draw_heading(s, tile.x, tile.y, readings[i].name);
        take_top(&tile, CELL_HEIGHT, GAP);
        draw_figures(s, tile.x, tile.y, tile.height, readings[i].color, readings[i].value);
    }
}

/* As many of the newest hours as fit, standing on an axis. */
static void draw_bars(const scene *s, box area, int min_pitch)
{
    int pitch = area.width / COUNT(energy) > min_pitch ? area.width / COUNT(energy) : min_pitch;
    int count = area.width / pitch < COUNT(energy) ? area.width / pitch : COUNT(energy);
    int gap = (pitch + 2) / 4, bottom = area.y + area.height - 1;
    int x = area.x + (area.width - count * pitch + gap) / 2;

    for (int i = COUNT(energy) - count; i < COUNT(energy); i++, x += pitch) {
        int height = energy[i] * (area.height - 2) / 100;

        fill(s, (box){x, bottom - 1 - height, pitch - gap, height},
             i == COUNT(energy) - 1 ? s->theme->accent : s->theme->chart);
    }
    dispwire_set_color(s->lcd, s->theme->dim);
    dispwire_draw_line(s->lcd, area.x * s->unit, bottom * s->unit,
                       (area.x + area.width) * s->unit - 1, bottom * s->unit);
}

static void draw_energy(const scene *s, box area)
{
    draw_card(s, area, s->theme->card);
    area = inset(area, PADDING);

    box title = take_top(&area, CELL_HEIGHT, GAP);
    box chart = take_top(&area, area.height - CELL_HEIGHT - 2, 4);
    int right = area.x + area.width;

    draw_heading(s, title.x, title.y, "ENERGY");
    draw_label(s, right - text_width("18.4 kWh"), title.y, s->theme->text, "18.4 kWh");
    for (int i = 0; i < 3 && !s->mono; i++)
        fill(s, (box){chart.x, chart.y + i * chart.height / 3, chart.width, 1}, s->theme->track);
    draw_bars(s, chart, PADDING);
    draw_label(s, area.x, area.y, s->theme->dim, "Earlier");
    draw_label(s, right - text_width("Now"), area.y, s->theme->dim, "Now");
}

static void draw_steppers(const scene *s, box area)
{
    for (int left = 2; left > 0; left--) {
        box button = take_column(&area, left);
        int x = button.x + button.width / 2, y = button.y + button.height / 2;

        draw_card(s, button, s->mono ? s->theme->card : s->theme->track);
        fill(s, (box){x - 6, y - 1, 12, 2}, s->theme->text);
        if (left == 1)
            fill(s, (box){x - 1, y - 6, 2, 12}, s->theme->text);
    }
}

static void draw_modes(const scene *s, box area, int count)
{
    static const char *const modes[] = {"Heat", "Eco", "Timer", "Off"};
    dispwire_color idle = s->mono ? s->theme->card : s->theme->track;

    for (int i = 0; i < count; i++) {
        box button = take_column(&area, count - i);

        draw_card(s, button, i == 0 ? s->theme->accent : idle);
        draw_centred(s, button, i == 0 ? s->theme->on_accent : s->theme->text, modes[i]);
    }
}

static void draw_full(const scene *s, box screen)
{
    bool wide = screen.width >= WIDE_WIDTH;

    draw_header(s, take_top(&screen, s->mono ? 26 : 30, s->mono ? 0 : -GAP));

    box right = inset(screen, GAP);
    box left = take_left(&right, right.width * (wide ? 41 : 48) / 100, GAP);
    int body = left.height - 28 - GAP;

    draw_room(s, take_top(&left, body, GAP));
    draw_steppers(s, left);
    draw_readings(s, take_top(&right, 48, GAP), wide ? 3 : 2);
    draw_energy(s, take_top(&right, body - 48 - GAP, GAP));
    draw_modes(s, right, wide ? 4 : 3);
}

static void draw_strip(const scene *s, box screen)
{
    screen = inset(screen, 1);

    box dial = take_left(&screen, 70, 4);
    box header = take_top(&screen, 11, 2);
    box body = take_top(&screen, 33, 3);
    box readings = take_left(&body, 78, GAP);

    draw_dial(s, dial.x + 35, dial.y + 34, 30, 4);
    draw_figures(s, dial.x + 36 - pen_figures_width(16, "21.5*") / 2, dial.y + 25, 16,
                 s->theme->text, "21.5*");
    draw_centred(s, (box){dial.x, dial.y + 54, dial.width, CELL_HEIGHT}, s->theme->dim, "ROOM");

    fill_rounded(s, header, s->theme->bar);
    draw_label(s, header.x + 5, header.y + 2, s->theme->on_bar, "HEAT PUMP");
    draw_label(s, header.x + header.width - 5 - text_width("08:45"), header.y + 2, s->theme->on_bar,
               "08:45");
    draw_label(s, readings.x + 2, readings.y + 2, s->theme->text, "Outside -3.5");
    draw_label(s, readings.x + 2, readings.y + 13, s->theme->text, "Flow    42.0");
    draw_label(s, readings.x + 2, readings.y + 24, s->theme->text, "COP      4.2");
    draw_bars(s, body, 5);
    draw_modes(s, screen, 4);
}

static void draw_slim(const scene *s, box screen)
{
    box header = take_top(&screen, 9, 0);
    box body = inset(screen, 2);
    box room = take_left(&body, pen_figures_width(body.height, "21.5*"), PADDING);

    fill(s, header, s->theme->bar);
    draw_label(s, header.x + 2, header.y + 1, s->theme->on_bar, "HEAT PUMP");
    draw_label(s, header.x + header.width - 2 - text_width("08:45"), header.y + 1, s->theme->on_bar,
               "08:45");
    draw_figures(s, room.x, room.y, room.height, s->theme->text, "21.5*");
    draw_bars(s, body, 4);
}

/* The largest that fits is taken, or else the last. */
static const struct layout {
    int min_width, min_height, max_width, max_height;
    void (*draw)(const scene *s, box screen);
} layouts[] = {
    {FULL_WIDTH, FULL_HEIGHT, 480, 272, draw_full},
    {STRIP_WIDTH, STRIP_HEIGHT, FULL_WIDTH, STRIP_HEIGHT, draw_strip},
    {SLIM_WIDTH, SLIM_HEIGHT, STRIP_WIDTH, SLIM_HEIGHT, draw_slim},
};

dispwire_status demo_scene(dispwire_display *lcd)
{
    const dispwire_info *info = dispwire_get_info(lcd);
    bool mono = !(info->capabilities & DISPWIRE_CAN_COLOR);
    bool large = info->width >= MAX_UNIT * FULL_WIDTH && info->height >= MAX_UNIT * FULL_HEIGHT;
    int unit = large ? MAX_UNIT : 1;
    /* The panel's own font costs a byte a character, so it is taken wherever it fits. */
    bool fits = info->font_width == CELL_WIDTH * unit && info->font_height == CELL_HEIGHT * unit;
    scene s = {lcd, mono ? &mono_theme : &color_theme, mono, unit,
               fits ? DISPWIRE_FONT_DEFAULT : DISPWIRE_FONT_BUILTIN(unit)};
    int width = info->width / s.unit, height = info->height / s.unit;
    const struct layout *layout = layouts;

    while (layout < &layouts[COUNT(layouts) - 1] &&
           (width < layout->min_width || height < layout->min_height))
        layout++;

    box screen = {.width = width < layout->max_width ? width : layout->max_width,
                  .height = height < layout->max_height ? height : layout->max_height};
    screen.x = (width - screen.width) / 2;
    screen.y = (height - screen.height) / 2;

    dispwire_status status = dispwire_clear(lcd, s.theme->back);
    if (status != DISPWIRE_OK)
        return status;
    layout->draw(&s, screen);
    return dispwire_flush(lcd);
}
