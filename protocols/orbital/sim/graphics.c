/* Lines, rectangles, direct writes, bar graphs and strip charts. */
#include "orbital/sim/module.h"
#include <stdlib.h>

enum {
    PIXEL_US = 12,
    RECTANGLE_US = 500,
    SCREEN_BYTE_US = 12, /* to write eight pixels at once */
    SHIFT_RIGHT = 0x80,
};

enum {
    FROM_BOTTOM,
    FROM_LEFT,
    FROM_TOP,
    FROM_RIGHT,
};

bool dw_glc_check_point(dispwire_sim *sim, const char *command, const uint8_t *point)
{
    if (dw_rect_has(dw_sim_screen(sim), point[0], point[1]))
        return true;
    dw_sim_violation(sim, "%s: %d,%d is off the screen", command, point[0], point[1]);
    return false;
}

/* From x1, y1, x2, y2, with both corners inside. */
static bool check_corners(dispwire_sim *sim, const char *command, const uint8_t *corners,
                          dw_rect *rect)
{
    *rect =
        (dw_rect){corners[0], corners[1], corners[2] - corners[0] + 1, corners[3] - corners[1] + 1};
    if (!dw_glc_check_point(sim, command, corners) ||
        !dw_glc_check_point(sim, command, corners + 2))
        return false;
    if (dw_rect_is_empty(*rect))
        dw_sim_violation(sim, "%s: the top left corner must come first", command);
    return !dw_rect_is_empty(*rect);
}

static bool check_byte_boundaries(dispwire_sim *sim, const char *command, const uint8_t *corners)
{
    if (corners[0] % 8 == 0 && corners[2] % 8 == 0)
        return true;
    dw_sim_violation(sim, "%s: x1 %d and x2 %d must be multiples of 8", command, corners[0],
                     corners[2]);
    return false;
}

static uint32_t area_us(dw_rect rect)
{
    return (uint32_t)((rect.width + 7) / 8 * rect.height * SCREEN_BYTE_US);
}

static void set_color(dispwire_sim *sim, const uint8_t *arguments)
{
    glc_ram_of(sim)->black = arguments[0] != 0;
}

static void continue_line(dispwire_sim *sim, const uint8_t *end)
{
    glc_ram *ram = glc_ram_of(sim);
    int steps = dw_max(abs(end[0] - ram->line_x), abs(end[1] - ram->line_y));

    if (!dw_glc_check_point(sim, "line", end))
        return;
    dw_raster_line(dw_sim_brush(sim, glc_color(ram->black)), ram->line_x, ram->line_y, end[0],
                   end[1]);
    dw_sim_work(sim, (uint32_t)(steps + 1) * PIXEL_US);
    ram->line_x = end[0];
    ram->line_y = end[1];
}

static void draw_line(dispwire_sim *sim, const uint8_t *ends)
{
    if (!dw_glc_check_point(sim, "line", ends))
        return;
    glc_ram_of(sim)->line_x = ends[0];
    glc_ram_of(sim)->line_y = ends[1];
    continue_line(sim, ends + 2);
}

static void put_pixel(dispwire_sim *sim, const uint8_t *point)
{
    if (dw_glc_check_point(sim, "pixel", point))
        dw_sim_plot(sim, point[0], point[1], glc_color(glc_ram_of(sim)->black));
    dw_sim_work(sim, PIXEL_US);
}

static void outline_rectangle(dispwire_sim *sim, const uint8_t *arguments)
{
    dw_rect rect;

    if (!check_corners(sim, "outline rectangle", arguments + 1, &rect))
        return;
    dw_raster_outline(dw_sim_brush(sim, glc_color(arguments[0] != 0)), rect);
    dw_sim_work(sim, (uint32_t)(rect.width + rect.height) * 2 * PIXEL_US);
}

static void solid_rectangle(dispwire_sim *sim, const uint8_t *arguments)
{
    dw_rect rect;

    if (!check_corners(sim, "solid rectangle", arguments + 1, &rect))
        return;
    dw_sim_fill(sim, rect, glc_color(arguments[0] != 0));
    dw_sim_work(sim, RECTANGLE_US + area_us(rect));
}

static void take_screen_byte(dispwire_sim *sim, uint8_t byte)
{
    glc_ram *ram = glc_ram_of(sim);
    dw_rect area = ram->write_area;
    int bits = area.width * area.height;

    for (unsigned mask = 0x80; mask && ram->write_bits < bits; mask >>= 1, ram->write_bits++)
        dw_sim_plot(sim, area.x + ram->write_bits % area.width,
                    area.y + ram->write_bits / area.width, glc_color((byte & mask) != 0));
    dw_sim_work(sim, SCREEN_BYTE_US);
    if (ram->write_bits == bits)
        ram->taker = NULL;
}

/* A write that breaks a rule still takes its data, which would otherwise be run as commands. */
static void direct_write(dispwire_sim *sim, const uint8_t *corners)
{
    glc_panel *panel = glc_panel_of(sim);
    dw_rect area = {corners[0], corners[1], corners[2], corners[3]};

    if (panel->reading != GLC_AS_SIZE) {
        area.width = (corners[2] / 8 - corners[0] / 8 + (panel->reading & GLC_WITH_X2 ? 1 : 0)) * 8;
        area.height = corners[3] - corners[1] + (panel->reading & GLC_WITH_Y2 ? 1 : 0);
        if (check_byte_boundaries(sim, "direct write", corners) &&
            (dw_rect_is_empty(area) ||
             !dw_rect_equals(dw_rect_intersect(dw_sim_screen(sim), area), area)))
            dw_sim_violation(sim, "direct write: %dx%d at %d,%d is empty or off the screen",
                             area.width, area.height, area.x, area.y);
    }
    if (dw_rect_is_empty(area))
        return;
    panel->ram.write_area = area;
    panel->ram.write_bits = 0;
    panel->ram.taker = take_screen_byte;
}

static void initialize_bar(dispwire_sim *sim, const uint8_t *arguments)
{
    dw_rect rect;

    if (!check_corners(sim, "bar graph", arguments + 2, &rect))
        return;
    if (arguments[0] >= GLC_BAR_GRAPHS || arguments[1] > FROM_RIGHT || rect.width < 2 ||
        rect.height < 2)
        dw_sim_violation(sim, "bar graph %d of type %d and %dx%d pixels cannot be", arguments[0],
                         arguments[1], rect.width, rect.height);
    else
        glc_ram_of(sim)->bars[arguments[0]] = (glc_bar){rect, arguments[1], 0};
}

/* The part of a bar between two values. */
static dw_rect bar_part(const glc_bar *bar, int low, int high)
{
    dw_rect area = bar->area;

    if (bar->type == FROM_LEFT || bar->type == FROM_RIGHT)
        return (dw_rect){bar->type == FROM_LEFT ? area.x + low : dw_right(area) - high, area.y,
                         high - low, area.height};
    return (dw_rect){area.x, bar->type == FROM_TOP ? area.y + low : dw_bottom(area) - high,
                     area.width, high - low};
}

/* Only the change is drawn, but for a zero, which restores a graph that was drawn over. */
static void write_bar(dispwire_sim *sim, const uint8_t *arguments)
{
    glc_bar *bar = arguments[0] < GLC_BAR_GRAPHS ? &glc_ram_of(sim)->bars[arguments[0]] : NULL;
    dw_rect part;
    int value;

    if (!bar || dw_rect_is_empty(bar->area)) {
        dw_sim_violation(sim, "bar graph %d was not initialized", arguments[0]);
        return;
    }
    value =
        dw_min(arguments[1], bar->type == FROM_LEFT || bar->type == FROM_RIGHT ? bar->area.width
                                                                               : bar->area.height);
    part = value ? bar_part(bar, dw_min(value, bar->value), dw_max(value, bar->value)) : bar->area;
    dw_sim_fill(sim, part, glc_color(value > bar->value));
    dw_sim_work(sim, RECTANGLE_US + area_us(part));
    bar->value = value;
}

static void initialize_strip(dispwire_sim *sim, const uint8_t *arguments)
{
    dw_rect rect;

    if (arguments[0] >= GLC_STRIP_CHARTS) {
        dw_sim_violation(sim, "strip chart %d: the last is %d", arguments[0], GLC_STRIP_CHARTS - 1);
    } else if (check_byte_boundaries(sim, "strip chart", arguments + 1) &&
               check_corners(sim, "strip chart", arguments + 1, &rect)) {
        rect.width--;
        glc_ram_of(sim)->strips[arguments[0]] = rect;
    }
}

/* Whether the byte column at x2 belongs to the chart is not stated, so it is spoilt. */
static void shift_strip(dispwire_sim *sim, const uint8_t *arguments)
{
    int chart = arguments[0] & ~SHIFT_RIGHT;
    dw_rect rect = chart < GLC_STRIP_CHARTS ? glc_ram_of(sim)->strips[chart] : (dw_rect){0};

    if (rect.height == 0) {
        dw_sim_violation(sim, "strip chart %d was not initialized", chart);
        return;
    }
    dw_sim_shift(sim, rect, arguments[0] & SHIFT_RIGHT ? 8 : -8, 0);
    dw_sim_spoil(sim, (dw_rect){dw_right(rect), rect.y, 8, rect.height});
    dw_sim_work(sim, 2 * area_us(rect));
}

const glc_command dw_glc_graphics_commands[] = {
    {99, 1, set_color},          {100, 4, direct_write},    {101, 2, continue_line},
    {103, 6, initialize_bar},    {105, 2, write_bar},       {106, 5, initialize_strip},
    {107, 1, shift_strip},       {108, 4, draw_line},       {112, 2, put_pixel},
    {114, 5, outline_rectangle}, {120, 5, solid_rectangle}, {0},
};
