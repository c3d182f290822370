/*
 * Draws a line wherever the finger goes, and ends after a minute without a touch.
 * Usage: example-finger_paint [CONNECTION]
 */
#include <dispwire/dispwire.h>
#include <dispwire/sim.h>
#include <stdio.h>

enum {
    IDLE_MS = 60000
};

/* A simulator has no user, so it is given one stroke. */
static void script_a_stroke(dispwire_sim *sim)
{
    dispwire_sim_touch(sim, 500, true, 20, 20);
    dispwire_sim_touch(sim, 700, true, 50, 50);
    dispwire_sim_touch(sim, 900, true, 100, 10);
    dispwire_sim_touch(sim, 1100, false, 100, 10);
}

static dispwire_status paint(dispwire_display *lcd)
{
    int x = 0, y = 0;

    dispwire_clear(lcd, DISPWIRE_WHITE);
    dispwire_set_color(lcd, DISPWIRE_RGB(200, 0, 60));
    for (;;) {
        const dispwire_event *event;
        dispwire_status status = dispwire_flush(lcd);

        if (status != DISPWIRE_OK)
            return status;
        status = dispwire_next_event(lcd, IDLE_MS, &event);
        if (status != DISPWIRE_OK)
            return status == DISPWIRE_ERROR_TIMEOUT ? DISPWIRE_OK : status;

        /* An event lasts only until the next call on the handle. */
        dispwire_event touch = *event;
        if (touch.type == DISPWIRE_EVENT_PRESS)
            dispwire_draw_pixel(lcd, touch.x, touch.y);
        else if (touch.type == DISPWIRE_EVENT_MOVE || touch.type == DISPWIRE_EVENT_RELEASE)
            dispwire_draw_line(lcd, x, y, touch.x, touch.y);
        else
            continue;
        x = touch.x;
        y = touch.y;
        printf("%s at %d,%d\n", dispwire_event_name(touch.type), x, y);
    }
}

int main(int argc, char **argv)
{
    dispwire_display *lcd;
    dispwire_status status = dispwire_open(argc > 1 ? argv[1] : "ilcd:sim", &lcd);

    if (status == DISPWIRE_OK &&
        !(dispwire_get_info(lcd)->capabilities & DISPWIRE_CAN_TOUCH_POSITION)) {
        fprintf(stderr, "this panel does not report where it is touched\n");
        dispwire_close(lcd);
        return 1;
    }
    if (status == DISPWIRE_OK) {
        if (dispwire_get_sim(lcd))
            script_a_stroke(dispwire_get_sim(lcd));
        status = paint(lcd);
    }
    if (status != DISPWIRE_OK)
        fprintf(stderr, "%s\n", dispwire_error_message(lcd));
    dispwire_close(lcd);
    return status != DISPWIRE_OK;
}
