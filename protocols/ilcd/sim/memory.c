/* Screen and cursor memory. The first argument of all but the count is a position in it. */
#include "ilcd/sim/controller.h"

#include <stdlib.h>
#include <string.h>

enum {
    MONO_MEMORY_PIXELS = 6 * 128 * 64,
    COLOR_MEMORY_PIXELS = 1024 * 1024 / 2,
};

static int screen_count(const controller *lcd)
{
    int memory = lcd->generation == GEN3 ? COLOR_MEMORY_PIXELS : MONO_MEMORY_PIXELS;

    return dw_min(memory / (lcd->width * lcd->height), MOST_SCREENS);
}

static dispwire_color *pixel_at(const controller *lcd, const stored_screen *screen, int x, int y)
{
    return &screen->pixels[y * lcd->width + x];
}

static outcome get_count(controller *lcd, const uint8_t *args)
{
    uint8_t count = (uint8_t)screen_count(lcd);

    (void)args;
    return dw_ilcd_sim_answer(lcd, &count, 1);
}

static outcome save(controller *lcd, const uint8_t *args)
{
    if (args[0] >= screen_count(lcd))
        return BAD_SCREEN;

    stored_screen *screen = &lcd->screens[args[0]];

    if (!screen->pixels)
        screen->pixels = calloc((size_t)lcd->width * lcd->height, sizeof(*screen->pixels));
    if (!screen->pixels) {
        dw_sim_out_of_memory(lcd->sim);
        return DONE;
    }
    screen->width = lcd->width;
    screen->height = lcd->height;
    for (int y = 0; y < lcd->height; y++)
        for (int x = 0; x < lcd->width; x++)
            *pixel_at(lcd, screen, x, y) = dw_sim_peek(lcd->sim, x, y);
    work_on(lcd, lcd->width * lcd->height);
    return DONE;
}

static void recall(controller *lcd, const stored_screen *screen)
{
    /* The manual does not say what surrounds a screen that was cut down. */
    dw_sim_spoil(lcd->sim, dw_sim_screen(lcd->sim));
    for (int y = 0; y < screen->height; y++)
        for (int x = 0; x < screen->width; x++)
            dw_sim_plot(lcd->sim, x, y, *pixel_at(lcd, screen, x, y));
}

static void paint(controller *lcd, const stored_screen *screen)
{
    for (int y = 0; y < screen->height; y++)
        for (int x = 0; x < screen->width; x++)
            dw_sim_plot(lcd->sim, lcd->regs[CURSOR_X] + x, lcd->regs[CURSOR_Y] + y,
                        shown(lcd, *pixel_at(lcd, screen, x, y)));
}

static void invert(controller *lcd, const stored_screen *screen)
{
    for (int i = 0; i < lcd->width * lcd->height; i++)
        screen->pixels[i] = opposite(screen->pixels[i]);
}

static outcome scroll(controller *lcd, const stored_screen *screen, int distance)
{
    dw_rect area = {0, 0, screen->width, screen->height};
    int dx, dy;
    outcome result = dw_ilcd_sim_scroll_step(lcd, distance, &dx, &dy);

    /* Against the movement, so that each pixel is read before it is overwritten. */
    for (int row = 0; row < area.height && result == DONE; row++) {
        for (int column = 0; column < area.width; column++) {
            int x = dx > 0 ? area.width - 1 - column : column;
            int y = dy > 0 ? area.height - 1 - row : row;

            *pixel_at(lcd, screen, x, y) = dw_rect_has(area, x - dx, y - dy)
                                               ? *pixel_at(lcd, screen, x - dx, y - dy)
                                               : shade(lcd, false);
        }
    }
    return result;
}

static outcome resize(controller *lcd, stored_screen *screen, int width, int height)
{
    outcome result = check_size(lcd, width, height);

    if (result != DONE)
        return result;
    /* What was cut off does not come back: the manual leaves new pixels undefined. */
    for (int y = 0; y < height; y++)
        for (int x = y < screen->height ? screen->width : 0; x < width; x++)
            *pixel_at(lcd, screen, x, y) = (x + 2 * y) % 3 ? DISPWIRE_WHITE : DISPWIRE_BLACK;
    screen->width = width;
    screen->height = height;
    return DONE;
}

static outcome use_saved(controller *lcd, const uint8_t *args)
{
    if (args[0] >= screen_count(lcd))
        return BAD_SCREEN;

    stored_screen *screen = &lcd->screens[args[0]];

    if (!screen->pixels)
        return EMPTY_SCREEN;
    work_on(lcd, screen->width * screen->height);
    switch (lcd->order->variant) {
    case 'C':
        recall(lcd, screen);
        return DONE;
    case 'P':
        paint(lcd, screen);
        return DONE;
    case 'I':
        invert(lcd, screen);
        return DONE;
    case 'W':
        return resize(lcd, screen, dw_get_be16(args + 1), screen->height);
    case 'H':
        return resize(lcd, screen, screen->width, dw_get_be16(args + 1));
    default:
        return scroll(lcd, screen, dw_get_be16(args + 1));
    }
}

outcome dw_ilcd_sim_keep_cursor(controller *lcd, int slot, bool save)
{
    if (slot >= SLOT_COUNT)
        return BAD_CURSOR;
    if (!save && !lcd->is_saved[slot])
        return EMPTY_CURSOR;
    if (!save) {
        memcpy(lcd->regs, lcd->saved[slot], sizeof(lcd->saved[slot]));
    } else if (!lcd->measuring) {
        memcpy(lcd->saved[slot], lcd->regs, sizeof(lcd->saved[slot]));
        lcd->is_saved[slot] = true;
    }
    return DONE;
}

static outcome keep_cursor(controller *lcd, const uint8_t *args)
{
    return dw_ilcd_sim_keep_cursor(lcd, args[0], lcd->order->variant == 'S');
}

const order dw_ilcd_sim_memory[] = {
    {"MCS", ANY_GEN, 1, NO_TAIL, keep_cursor, 'S'}, {"MCC", ANY_GEN, 1, NO_TAIL, keep_cursor, 'C'},
    {"MS?", ANY_GEN, 0, NO_TAIL, get_count, 0},     {"MSS", ANY_GEN, 1, NO_TAIL, save, 0},
    {"MSC", ANY_GEN, 1, NO_TAIL, use_saved, 'C'},   {"MSP", ANY_GEN, 1, NO_TAIL, use_saved, 'P'},
    {"MSI", ANY_GEN, 1, NO_TAIL, use_saved, 'I'},   {"MSU", ANY_GEN, 3, NO_TAIL, use_saved, 'U'},
    {"MSD", ANY_GEN, 3, NO_TAIL, use_saved, 'D'},   {"MSL", ANY_GEN, 3, NO_TAIL, use_saved, 'L'},
    {"MSR", ANY_GEN, 3, NO_TAIL, use_saved, 'R'},   {"MSH", ANY_GEN, 3, NO_TAIL, use_saved, 'H'},
    {"MSW", ANY_GEN, 3, NO_TAIL, use_saved, 'W'},   {0},
};
