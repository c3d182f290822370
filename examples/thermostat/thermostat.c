/*
 * A thermostat, for a room that exists only here. The panel runs the buttons, the slider and the
 * pages by itself, as panel/project.json says; this program only trades variables with it.
 * Usage: example-thermostat [CONNECTION]
 */
#include "panel.h"

#include <dispwire/dispwire.h>
#include <dispwire/ogus.h>
#include <dispwire/sim.h>
#include <stdio.h>

enum {
    STEP_MS = 250,
    SIMULATED_STEPS = 100,
    BOTH_CURVES = 0x03,
    HYSTERESIS = 3,
};

/* Temperatures are in tenths of a degree, as on the panel; the fan is in percent. */
typedef struct room {
    double temperature;
    int64_t set_point, fan;
    bool heating;
} room;

/* A simulator has no user, so it is given one: plus twice, then the slider. */
static void script_a_user(dispwire_sim *sim)
{
    for (int at_ms = 9000; at_ms <= 10000; at_ms += 1000) {
        dispwire_sim_touch(sim, at_ms, true, 412, 164);
        dispwire_sim_touch(sim, at_ms + 100, false, 412, 164);
    }
    dispwire_sim_touch(sim, 12000, true, 232, 236);
    dispwire_sim_touch(sim, 12300, false, 351, 236);
}

static void regulate(room *now)
{
    double error = now->temperature - (double)now->set_point;

    now->heating = error < (now->heating ? HYSTERESIS : -HYSTERESIS);
    now->temperature += now->heating ? 0.5 + (double)now->fan / 100 : -0.4;
}

static dispwire_status show(dispwire_display *lcd, const room *now)
{
    uint16_t points[] = {(uint16_t)now->temperature, (uint16_t)now->set_point};

    dispwire_ogus_write_integer(lcd, VAR_TEMPERATURE, DISPWIRE_OGUS_NUMBER_INT16, points[0]);
    dispwire_ogus_write_integer(lcd, VAR_HEATING, DISPWIRE_OGUS_NUMBER_INT16, now->heating);
    dispwire_ogus_write_curves(lcd, BOTH_CURVES, points, 2);
    return dispwire_flush(lcd);
}

/* Takes what the controls upload, until the panel has been quiet for a step. */
static dispwire_status listen(dispwire_display *lcd, room *now)
{
    const dispwire_event *event;
    dispwire_status status;

    while ((status = dispwire_next_event(lcd, STEP_MS, &event)) == DISPWIRE_OK) {
        if (event->type != DISPWIRE_EVENT_CONTROL)
            continue;
        if (event->code == VAR_SET_POINT)
            now->set_point = event->value;
        if (event->code == VAR_FAN)
            now->fan = event->value;
        printf("set point %.1f C, fan %d%%\n", (double)now->set_point / 10, (int)now->fan);
    }
    return status == DISPWIRE_ERROR_TIMEOUT ? DISPWIRE_OK : status;
}

static dispwire_status run(dispwire_display *lcd)
{
    dispwire_sim *sim = dispwire_get_sim(lcd);
    room now = {.temperature = 170};
    dispwire_status status =
        dispwire_ogus_read_integer(lcd, VAR_SET_POINT, DISPWIRE_OGUS_NUMBER_INT16, &now.set_point);

    if (status == DISPWIRE_OK)
        status = dispwire_ogus_read_integer(lcd, VAR_FAN, DISPWIRE_OGUS_NUMBER_INT16, &now.fan);
    if (status == DISPWIRE_OK)
        status = dispwire_ogus_set_page(lcd, PAGE_HOME);
    if (sim)
        script_a_user(sim);
    for (int left = SIMULATED_STEPS; status == DISPWIRE_OK && left > 0; left -= sim != NULL) {
        regulate(&now);
        status = show(lcd, &now);
        if (status == DISPWIRE_OK)
            status = listen(lcd, &now);
    }
    return status;
}

int main(int argc, char **argv)
{
    dispwire_display *lcd;
    dispwire_status status = dispwire_open(argc > 1 ? argv[1] : "ogus:sim,project=" CARD, &lcd);

    if (status == DISPWIRE_OK)
        status = run(lcd);
    if (status != DISPWIRE_OK)
        fprintf(stderr, "%s\n", dispwire_error_message(lcd));
    dispwire_close(lcd);
    return status != DISPWIRE_OK;
}
