/*
 * Live frames in the application's own event loop: on each panel a bar sweeps across the screen at
 * 30 frames a second, and a square follows the finger, until Enter is pressed. No call waits.
 * Usage: example-poll_loop [CONNECTION...]
 */
#include <dispwire/dispwire.h>
#include <dispwire/sim.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum {
    MAX_PANELS = 4,
    FRAME_MS = 33,
    SQUARE = 16,
    SIMULATED_FRAMES = 30,
};

typedef struct panel {
    dispwire_display *lcd;
    uint8_t *pixels; /* one byte of grey each */
    int finger_x, finger_y;
} panel;

static bool report(const panel *it, dispwire_status status)
{
    if (status != DISPWIRE_OK)
        fprintf(stderr, "%s\n", dispwire_error_message(it->lcd));
    return status == DISPWIRE_OK;
}

/* Draws the whole picture, as a toolkit would. The library sends what the line has time for. */
static bool submit_frame(const panel *it, int frame)
{
    int width = dispwire_get_info(it->lcd)->width;
    int height = dispwire_get_info(it->lcd)->height;
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, width, height, 0, it->pixels);

    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            bool in_bar = y >= height - SQUARE && x <= frame * 4 % width;
            bool in_square =
                abs(x - it->finger_x) <= SQUARE / 2 && abs(y - it->finger_y) <= SQUARE / 2;

            it->pixels[y * width + x] = in_bar || in_square ? 0 : 255;
        }
    }
    return report(it, dispwire_submit(it->lcd, &image));
}

static bool serve(panel *it)
{
    const dispwire_info *info = dispwire_get_info(it->lcd);
    const dispwire_event *event;

    while (dispwire_next_event(it->lcd, 0, &event) == DISPWIRE_OK) {
        printf("%s: %s at %d,%d\n", info->family, dispwire_event_name(event->type), event->x,
               event->y);
        fflush(stdout);
        if (event->type == DISPWIRE_EVENT_PRESS || event->type == DISPWIRE_EVENT_MOVE) {
            it->finger_x = event->x;
            it->finger_y = event->y;
        }
    }
    dispwire_status status = dispwire_step(it->lcd);

    /* A panel that is away is painted again when it comes back. */
    return status == DISPWIRE_ERROR_DISCONNECTED || report(it, status);
}

static int64_t now_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* Waits for a panel, for Enter, or for `timeout_ms`. False for Enter. */
static bool wait_for_any(const panel *panels, int count, int timeout_ms)
{
    struct pollfd watched[1 + MAX_PANELS] = {{.fd = STDIN_FILENO, .events = POLLIN}};

    /* Ask each time: a reconnection changes the descriptor, and some panels must be polled. */
    for (int i = 0; i < count; i++) {
        int panel_ms = dispwire_get_poll_timeout(panels[i].lcd);

        watched[1 + i] = (struct pollfd){dispwire_get_descriptor(panels[i].lcd), POLLIN, 0};
        if (panel_ms >= 0 && panel_ms < timeout_ms)
            timeout_ms = panel_ms;
    }
    return poll(watched, 1 + (nfds_t)count, timeout_ms) <= 0 || !watched[0].revents;
}

static bool run(panel *panels, int count)
{
    int64_t start_ms = now_ms();
    int64_t elapsed_ms;
    int64_t drawn = -1;

    do {
        elapsed_ms = now_ms() - start_ms;
        int64_t frame = elapsed_ms / FRAME_MS;

        for (int i = 0; i < count; i++) {
            if (frame != drawn && !submit_frame(&panels[i], (int)(frame % 100000)))
                return false;
            if (!serve(&panels[i]))
                return false;
        }
        drawn = frame;
    } while (wait_for_any(panels, count, (int)(FRAME_MS - elapsed_ms % FRAME_MS)));
    getchar();
    return true;
}

/* A simulator in this process has no descriptor, and its clock moves only while the library waits.
 */
static bool run_simulated(panel *it)
{
    dispwire_sim_touch(dispwire_get_sim(it->lcd), 300, true, 40, 20);
    dispwire_sim_touch(dispwire_get_sim(it->lcd), 600, false, 40, 20);
    for (int frame = 0; frame < SIMULATED_FRAMES; frame++)
        if (!submit_frame(it, frame) || !serve(it) ||
            !report(it, dispwire_sleep(it->lcd, FRAME_MS)))
            return false;
    return report(it, dispwire_flush(it->lcd));
}

static bool open_panel(const char *spec, panel *it)
{
    if (!report(it, dispwire_open(spec, &it->lcd)))
        return false;
    const dispwire_info *info = dispwire_get_info(it->lcd);

    it->pixels = malloc((size_t)info->width * (size_t)info->height);
    if (!it->pixels)
        perror(spec);
    return it->pixels;
}

int main(int argc, char **argv)
{
    panel panels[MAX_PANELS] = {0};
    int count = argc > 1 ? argc - 1 : 1;
    bool ok = count <= MAX_PANELS;

    if (!ok)
        fprintf(stderr, "at most %d panels\n", MAX_PANELS);
    for (int i = 0; ok && i < count; i++)
        ok = open_panel(argc > 1 ? argv[1 + i] : "ilcd:sim", &panels[i]);
    if (ok)
        ok = dispwire_get_sim(panels[0].lcd) ? run_simulated(&panels[0]) : run(panels, count);
    for (int i = 0; i < MAX_PANELS; i++) {
        dispwire_close(panels[i].lcd);
        free(panels[i].pixels);
    }
    return !ok;
}
