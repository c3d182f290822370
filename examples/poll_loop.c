/*
 * A display in the application's own event loop: prints its events until Enter is pressed.
 * Usage: example-poll_loop [CONNECTION]
 */
#include <dispwire/dispwire.h>
#include <dispwire/sim.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

enum {
    SIMULATED_STEP_MS = 20,
    SIMULATED_STEPS = 50
};

/* Never waits for an event. The first call turns the panel's reports on. */
static dispwire_status print_events(dispwire_display *lcd)
{
    const dispwire_event *event;
    dispwire_status status;

    while ((status = dispwire_next_event(lcd, 0, &event)) == DISPWIRE_OK)
        printf("%s at %d,%d\n", dispwire_event_name(event->type), event->x, event->y);
    fflush(stdout);
    return status == DISPWIRE_ERROR_TIMEOUT ? DISPWIRE_OK : status;
}

static dispwire_status run(dispwire_display *lcd)
{
    dispwire_status status;

    while ((status = print_events(lcd)) == DISPWIRE_OK) {
        /* Ask each time: a reconnection changes the descriptor, and some panels must be polled. */
        struct pollfd watched[] = {
            {.fd = dispwire_get_descriptor(lcd), .events = POLLIN},
            {.fd = STDIN_FILENO, .events = POLLIN},
        };

        if (poll(watched, 2, dispwire_get_poll_timeout(lcd)) > 0 && watched[1].revents) {
            getchar();
            break;
        }
    }
    return status;
}

/* A simulator in this process has no descriptor, and its clock moves only when told to. */
static dispwire_status run_simulated(dispwire_display *lcd, dispwire_sim *sim)
{
    dispwire_status status = DISPWIRE_OK;

    dispwire_sim_touch(sim, 300, true, 40, 20);
    dispwire_sim_touch(sim, 600, false, 40, 20);
    for (int step = 0; step < SIMULATED_STEPS && status == DISPWIRE_OK; step++) {
        dispwire_sim_advance(sim, SIMULATED_STEP_MS);
        status = print_events(lcd);
    }
    return status;
}

int main(int argc, char **argv)
{
    dispwire_display *lcd;
    dispwire_status status = dispwire_open(argc > 1 ? argv[1] : "ilcd:sim", &lcd);

    if (status == DISPWIRE_OK)
        status = dispwire_get_sim(lcd) ? run_simulated(lcd, dispwire_get_sim(lcd)) : run(lcd);
    if (status != DISPWIRE_OK)
        fprintf(stderr, "%s\n", dispwire_error_message(lcd));
    dispwire_close(lcd);
    return status != DISPWIRE_OK;
}
