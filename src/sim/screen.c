/* The simulated screen. */
#include "sim/machine.h"

#include <string.h>

dw_rect dw_sim_screen(const dispwire_sim *sim)
{
    return (dw_rect){0, 0, sim->hardware.width, sim->hardware.height};
}

dispwire_color dw_sim_peek(const dispwire_sim *sim, int x, int y)
{
    return dw_rect_has(dw_sim_screen(sim), x, y) ? sim->pixels[y * sim->hardware.width + x]
                                                 : DISPWIRE_BLACK;
}

void dw_sim_plot(dispwire_sim *sim, int x, int y, dispwire_color color)
{
    if (dw_rect_has(dw_sim_screen(sim), x, y))
        sim->pixels[y * sim->hardware.width + x] = color;
}

void dw_sim_fill(dispwire_sim *sim, dw_rect rect, dispwire_color color)
{
    rect = dw_rect_intersect(dw_sim_screen(sim), rect);
    if (dw_rect_is_empty(rect))
        return;

    size_t stride = (size_t)sim->hardware.width;
    uint32_t *top = sim->pixels + (size_t)rect.y * stride + rect.x;

    for (int x = 0; x < rect.width; x++)
        top[x] = color;
    for (size_t y = 1; y < (size_t)rect.height; y++)
        memcpy(top + y * stride, top, (size_t)rect.width * sizeof *top);
}

void dw_sim_invert(dispwire_sim *sim, dw_rect rect)
{
    rect = dw_rect_intersect(dw_sim_screen(sim), rect);
    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            sim->pixels[y * sim->hardware.width + x] ^= DISPWIRE_WHITE;
}

static dispwire_color spoilt(int x, int y)
{
    return (x + 2 * y) % 5 < 2 ? DISPWIRE_BLACK : DISPWIRE_WHITE;
}

void dw_sim_spoil(dispwire_sim *sim, dw_rect rect)
{
    rect = dw_rect_intersect(dw_sim_screen(sim), rect);
    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            dw_sim_plot(sim, x, y, spoilt(x, y));
}

void dw_sim_shift(dispwire_sim *sim, dw_rect rect, int dx, int dy)
{
    rect = dw_rect_intersect(dw_sim_screen(sim), rect);
    /* From the leading edge back, so that each pixel is read before it is overwritten. */
    for (int row = 0; row < rect.height; row++) {
        for (int column = 0; column < rect.width; column++) {
            int x = dx > 0 ? dw_right(rect) - 1 - column : rect.x + column;
            int y = dy > 0 ? dw_bottom(rect) - 1 - row : rect.y + row;

            dw_sim_plot(sim, x, y,
                        dw_rect_has(rect, x - dx, y - dy) ? dw_sim_peek(sim, x - dx, y - dy)
                                                          : spoilt(x, y));
        }
    }
}

static void brush_fill(void *context, dw_rect rect)
{
    dispwire_sim *sim = context;

    dw_sim_fill(sim, rect, sim->brush_color);
}

dw_brush *dw_sim_brush(dispwire_sim *sim, dispwire_color color)
{
    sim->brush_color = color;
    sim->brush = (dw_brush){dw_sim_screen(sim), brush_fill, sim};
    return &sim->brush;
}

const dispwire_image *dispwire_sim_get_screen(dispwire_sim *sim)
{
    if (!sim || !sim->built)
        return NULL;
    if (sim->firmware->render)
        sim->firmware->render(sim);
    sim->image = (dispwire_image)DISPWIRE_IMAGE(
        DISPWIRE_FORMAT_XRGB8888, sim->hardware.width, sim->hardware.height,
        (size_t)sim->hardware.width * sizeof *sim->pixels, sim->pixels);
    return &sim->image;
}

dispwire_color dispwire_sim_get_pixel(dispwire_sim *sim, int x, int y)
{
    return dispwire_sim_get_screen(sim) ? dw_sim_peek(sim, x, y) : DISPWIRE_BLACK;
}

void dw_sim_swap_sides(dispwire_sim *sim)
{
    int width = sim->hardware.width;

    sim->hardware.width = sim->hardware.height;
    sim->hardware.height = width;
}
