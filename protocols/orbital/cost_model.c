/* What the frame planner may use on a Matrix Orbital panel, and moves by a strip chart. */
#include "orbital/driver.h"

enum {
    PIXEL_BYTES = 4,
    LINE_BYTES = 6,
    CONTINUED_LINE_BYTES = 4,
    RECTANGLE_BYTES = 7,
    COLOR_BYTES = 3,
    STRIP_BYTES = 7,
    SHIFT_BYTES = 3,
    MOVING_CHART = 6, /* the last, as applications number theirs from 0 */
    SHIFT_RIGHT = 0x80,
    STEP = ORBITAL_COLUMN_PIXELS,
};

static int block_cost(const dispwire_display *display, dw_rect rect)
{
    int bytes = rect.width / STEP * rect.height;

    (void)display;
    return bytes + dw_orbital_pieces(bytes) * ORBITAL_DIRECT_HEADER_BYTES;
}

static int fill_cost(const dispwire_display *display, dw_rect rect)
{
    dw_orbital_point end = ((const dw_orbital *)display->state)->memory.line_end;

    if (rect.width > 1 && rect.height > 1)
        return RECTANGLE_BYTES;
    if (rect.width == 1 && rect.height == 1)
        return PIXEL_BYTES;
    return end.known && ((end.x == rect.x && end.y == rect.y) ||
                         (end.x == dw_right(rect) - 1 && end.y == dw_bottom(rect) - 1))
               ? CONTINUED_LINE_BYTES
               : LINE_BYTES;
}

/* The bytes for which the line waits while the panel shifts, beyond the buffer's usual room. */
static int shift_wait(const dispwire_display *display, dw_rect strip, int steps)
{
    uint64_t screen_us = dw_orbital_commands[ORBITAL_SHIFT_STRIP_CHART].work_ms * 1000ULL;
    int pixels = steps * strip.width * strip.height;
    int screen = display->info.width * display->info.height;
    uint64_t work = dw_link_bytes_in(display->link, screen_us * pixels / screen);

    return dw_max(0, (int)work - ORBITAL_BUFFER_BYTES * 3 / 4);
}

/*
 * A chart shifts by whole bytes. The manual does not say whether the byte column at its x2 belongs
 * to it, nor what fills the columns that it vacates, so both count as spoilt.
 */
static bool move_cost(const dispwire_display *display, dw_move *move)
{
    int steps = dw_max(move->dx, -move->dx) / STEP;
    dw_rect usable = {0, 0, (display->info.width - 1) / STEP * STEP, display->info.height};
    dw_rect strip = dw_rect_on_grid(
        dw_rect_union(move->to, dw_rect_shifted(move->to, -move->dx, 0)), usable, STEP, 1);

    move->to = dw_rect_intersect(strip, dw_rect_shifted(strip, move->dx, 0));
    move->cost = STRIP_BYTES + steps * SHIFT_BYTES + shift_wait(display, strip, steps);
    strip.width += STEP;
    move->spoiled = dw_rect_intersect(dw_whole_screen(display), strip);
    return steps && move->dx % STEP == 0 && !move->dy && move->to.width && strip.height > 1;
}

dispwire_status dw_orbital_move(dispwire_display *display, const dw_move *move)
{
    dw_orbital_memory *memory = &((dw_orbital *)display->state)->memory;
    dw_rect strip = dw_rect_union(move->to, dw_rect_shifted(move->to, -move->dx, 0));

    if (!dw_rect_equals(memory->strip, strip)) {
        memory->strip = strip;
        DW_TRY(dw_orbital_draw(
            display, ORBITAL_INITIALIZE_STRIP_CHART,
            DW_ARGS(MOVING_CHART, strip.x, strip.y, dw_right(strip), dw_bottom(strip) - 1)));
    }
    for (int done = 0; done < dw_max(move->dx, -move->dx); done += STEP)
        DW_TRY(dw_orbital_draw(display, ORBITAL_SHIFT_STRIP_CHART,
                               DW_ARGS(MOVING_CHART | (move->dx > 0 ? SHIFT_RIGHT : 0))));
    return DISPWIRE_OK;
}

dispwire_status dw_orbital_prepare(dispwire_display *display, dw_task *task, dw_rect scratch)
{
    return dw_orbital_measure(display, task, dw_rect_on_grid(scratch, scratch, STEP, 1));
}

dw_cost_model dw_orbital_cost_model(dispwire_display *display)
{
    dw_orbital *self = display->state;

    return (dw_cost_model){
        .pixel_cost = PIXEL_BYTES,
        .run_cost = LINE_BYTES,
        .box_cost = RECTANGLE_BYTES,
        .color_cost = COLOR_BYTES,
        .fill_cost = fill_cost,
        .block_cost = self->reading == ORBITAL_NO_READING ? NULL : block_cost,
        .grid_x = STEP,
        .grid_y = 1,
        .spare_bytes = &self->spare_bytes,
        .outline_cost = RECTANGLE_BYTES,
        .clears = true,
        .move_cost = move_cost,
    };
}
