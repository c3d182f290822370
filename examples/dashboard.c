/*
 * Live readings: what stays is drawn once, and each update repaints only its own boxes.
 * Usage: example-dashboard [CONNECTION]
 */
#include <dispwire/dispwire.h>
#include <dispwire/sim.h>
#include <stdio.h>

enum {
    READINGS = 3,
    LABEL_CELLS = 6,
    VALUE_CELLS = 5,
    PERIOD_MS = 500,
    SIMULATED_UPDATES = 10
};

static const char *const names[READINGS] = {"Pump", "Fan", "Tank"};

typedef struct layout {
    int row_height, cell_width, cell_height;
    int bar_x, bar_width, value_x;
} layout;

/* Stands in for a sensor, in percent. */
static int measure(int reading, int update)
{
    int phase = (30 * (reading + 1) + 3 * update) % 200;

    return phase <= 100 ? phase : 200 - phase;
}

static int row_y(const layout *at, int reading)
{
    return reading * at->row_height + (at->row_height - at->cell_height) / 2;
}

static layout draw_background(dispwire_display *lcd)
{
    const dispwire_info *info = dispwire_get_info(lcd);
    int scale = info->height >= 128 ? 2 : 1;
    layout at = {info->height / READINGS, 6 * scale, 8 * scale, 0, 0, 0};

    at.bar_x = LABEL_CELLS * at.cell_width;
    at.value_x = info->width - VALUE_CELLS * at.cell_width;
    at.bar_width = at.value_x - at.cell_width - at.bar_x;

    dispwire_clear(lcd, DISPWIRE_WHITE);
    dispwire_set_font(lcd, DISPWIRE_FONT_BUILTIN(scale));
    for (int i = 0; i < READINGS; i++) {
        dispwire_draw_text(lcd, at.cell_width, row_y(&at, i), names[i]);
        dispwire_draw_rect(lcd, at.bar_x, row_y(&at, i), at.bar_width, at.cell_height);
    }
    return at;
}

static void draw_reading(dispwire_display *lcd, const layout *at, int reading, int percent)
{
    int y = row_y(at, reading);
    int room = at->bar_width - 4, filled = room * percent / 100;
    char text[16];

    dispwire_set_color(lcd, DISPWIRE_WHITE);
    dispwire_fill_rect(lcd, at->bar_x + 2 + filled, y + 2, room - filled, at->cell_height - 4);
    dispwire_fill_rect(lcd, at->value_x, y, VALUE_CELLS * at->cell_width, at->cell_height);

    dispwire_set_color(lcd, DISPWIRE_RGB(0, 90, 170));
    dispwire_fill_rect(lcd, at->bar_x + 2, y + 2, filled, at->cell_height - 4);
    snprintf(text, sizeof text, "%3d%%", percent);
    dispwire_draw_text(lcd, at->value_x, y, text);
}

static dispwire_status run(dispwire_display *lcd)
{
    layout at = draw_background(lcd);
    dispwire_status status = DISPWIRE_OK;

    for (int update = 0; status == DISPWIRE_OK; update++) {
        if (dispwire_get_sim(lcd) && update == SIMULATED_UPDATES)
            break;
        for (int i = 0; i < READINGS; i++)
            draw_reading(lcd, &at, i, measure(i, update));
        /* One check covers all the drawing since the last. */
        status = dispwire_flush(lcd);
        if (status == DISPWIRE_OK)
            status = dispwire_sleep(lcd, PERIOD_MS);
    }
    return status;
}

int main(int argc, char **argv)
{
    dispwire_display *lcd;
    dispwire_status status = dispwire_open(argc > 1 ? argv[1] : "segcx:sim", &lcd);

    if (status == DISPWIRE_OK)
        status = run(lcd);
    if (status != DISPWIRE_OK)
        fprintf(stderr, "%s\n", dispwire_error_message(lcd));
    dispwire_close(lcd);
    return status != DISPWIRE_OK;
}
