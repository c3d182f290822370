/* Areas, scrolls and shapes. */
#include "ilcd/sim/controller.h"

#include <stdlib.h>

enum {
    ROUNDED = 1 << 0,
    SHADOWED = 1 << 1,
    SET_APART = 1 << 2,
    ERASED = 1 << 3,
    ERASED_INVERSELY = 1 << 4,
};

static void alter(controller *lcd, dw_rect area)
{
    if (lcd->order->variant == 'I')
        dw_sim_invert(lcd->sim, area);
    else
        dw_sim_fill(lcd->sim, area, shade(lcd, false));
    work_on(lcd, area.width * area.height);
}

static outcome alter_screen(controller *lcd, const uint8_t *args)
{
    (void)args;
    alter(lcd, dw_sim_screen(lcd->sim));
    return DONE;
}

static outcome alter_area(controller *lcd, const uint8_t *args)
{
    dw_rect area = at_cursor(lcd, dw_get_be16(args), dw_get_be16(args + 2));
    outcome result = check_size(lcd, area.width, area.height);

    if (result == DONE)
        alter(lcd, area);
    return result;
}

outcome dw_ilcd_sim_scroll_step(const controller *lcd, int distance, int *dx, int *dy)
{
    int direction = lcd->order->variant;

    *dx = distance * ((direction == 'R') - (direction == 'L'));
    *dy = distance * ((direction == 'D') - (direction == 'U'));
    return check_point(lcd, abs(*dx), abs(*dy));
}

/* The manual does not say what fills the vacated pixels. */
static outcome scroll(controller *lcd, const uint8_t *args)
{
    int dx, dy;
    outcome result = dw_ilcd_sim_scroll_step(lcd, dw_get_be16(args), &dx, &dy);

    if (result == DONE) {
        dw_sim_shift(lcd->sim, dw_sim_screen(lcd->sim), dx, dy);
        work_on(lcd, 2 * lcd->width * lcd->height);
    }
    return result;
}

static outcome set_pixel(controller *lcd, const uint8_t *args)
{
    if (args[0] > 1)
        return BAD_BOOLEAN;
    dw_sim_fill(lcd->sim, at_cursor(lcd, 1, 1), shade(lcd, args[0]));
    return DONE;
}

static outcome set_pixel_at(controller *lcd, const uint8_t *args)
{
    outcome result = dw_ilcd_sim_set_cursor(lcd, args);

    return result == DONE ? set_pixel(lcd, args + 4) : result;
}

/* A pen that follows the line style, counted from x, y. */
typedef struct stroke {
    controller *lcd;
    dispwire_color color;
    int x, y;
} stroke;

static void paint_stroke(void *context, dw_rect rect)
{
    const stroke *pen = context;

    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            if (pen->lcd->regs[LINE_STYLE] >> dw_max(abs(x - pen->x), abs(y - pen->y)) % 8 & 1)
                dw_sim_plot(pen->lcd->sim, x, y, pen->color);
    work_on(pen->lcd, 8 * rect.width * rect.height);
}

static outcome draw_line(controller *lcd, const uint8_t *args)
{
    stroke pen = {lcd, shade(lcd, true), lcd->regs[CURSOR_X], lcd->regs[CURSOR_Y]};
    dw_brush brush = {dw_sim_screen(lcd->sim), paint_stroke, &pen};
    outcome result = dw_ilcd_sim_set_cursor(lcd, args);

    if (result == DONE)
        dw_raster_line(&brush, pen.x, pen.y, lcd->regs[CURSOR_X], lcd->regs[CURSOR_Y]);
    return result;
}

static outcome draw_rectangle(controller *lcd, const uint8_t *args)
{
    int mode = args[0];
    dw_rect box = at_cursor(lcd, dw_get_be16(args + 1), dw_get_be16(args + 3));
    dw_rect screen = dw_sim_screen(lcd->sim);
    outcome result =
        mode >= 2 * ERASED_INVERSELY ? BAD_VALUE : check_size(lcd, box.width, box.height);
    stroke pen = {lcd, shown(lcd, (dispwire_color)lcd->regs[BORDER]), box.x, box.y};
    dw_brush brush = {screen, paint_stroke, &pen};

    if (result != DONE)
        return result;
    if (mode & SET_APART)
        dw_raster_outline(dw_sim_brush(lcd->sim, shade(lcd, false)), dw_rect_grown(box, 1, 1));
    if (mode & SHADOWED) {
        dispwire_color color =
            lcd->generation == GEN3 ? shown(lcd, (dispwire_color)lcd->regs[SHADOW]) : pen.color;

        dw_sim_fill(lcd->sim, (dw_rect){dw_right(box), box.y + 1, 1, box.height}, color);
        dw_sim_fill(lcd->sim, (dw_rect){box.x + 1, dw_bottom(box), box.width, 1}, color);
    }
    if (mode & ERASED) {
        dw_sim_fill(lcd->sim, dw_rect_grown(box, -1, -1),
                    shade(lcd, (mode & ERASED_INVERSELY) != 0));
        work_on(lcd, box.width * box.height);
    }
    if (mode & ROUNDED) {
        brush.clip = dw_rect_intersect(screen, dw_rect_grown(box, -1, 0));
        dw_raster_outline(&brush, box);
        brush.clip = dw_rect_intersect(screen, dw_rect_grown(box, 0, -1));
    }
    dw_raster_outline(&brush, box);
    return DONE;
}

static outcome draw_circle(controller *lcd, const uint8_t *args)
{
    int radius = dw_get_be16(args);

    if (radius > lcd->width)
        return BAD_VALUE;
    dw_raster_ellipse(dw_sim_brush(lcd->sim, shade(lcd, true)), lcd->regs[CURSOR_X],
                      lcd->regs[CURSOR_Y], radius, radius, false);
    work_on(lcd, 48 * radius);
    return DONE;
}

const order dw_ilcd_sim_drawing[] = {
    {"DE", ANY_GEN, 0, NO_TAIL, alter_screen, 'E'}, {"DI", ANY_GEN, 0, NO_TAIL, alter_screen, 'I'},
    {"De", ANY_GEN, 4, NO_TAIL, alter_area, 'E'},   {"Di", ANY_GEN, 4, NO_TAIL, alter_area, 'I'},
    {"DSU", ANY_GEN, 2, NO_TAIL, scroll, 'U'},      {"DSD", ANY_GEN, 2, NO_TAIL, scroll, 'D'},
    {"DSL", ANY_GEN, 2, NO_TAIL, scroll, 'L'},      {"DSR", ANY_GEN, 2, NO_TAIL, scroll, 'R'},
    {"DP", ANY_GEN, 1, NO_TAIL, set_pixel, 0},      {"Dp", ANY_GEN, 5, NO_TAIL, set_pixel_at, 0},
    {"DL", ANY_GEN, 4, NO_TAIL, draw_line, 0},      {"DR", ANY_GEN, 5, NO_TAIL, draw_rectangle, 0},
    {"DC", ANY_GEN, 2, NO_TAIL, draw_circle, 0},    {0},
};
