/* From a tap to its answer on the glass, while a dashboard is submitted 30 times a second. */
#include "bench.h"
#include "run.h"
#include "support/legible.h"

#include <math.h>

enum {
    TAPS = 16,
    LINE_PITCH = 20, /* in the text scene */
    HELD_MS = 120,   /* longer than the slowest scan of a touch screen */
    FRAMES_A_SECOND = 30,
};

static const double LOOK_INTERVAL_S = 0.005;

/* Each answer is cut from another line of the text scene, so that no cache has it. */
static const dw_rect word_place = {136, 200, 48, 24}, label_place = {96, 200, 120, 24};

typedef struct delays {
    double mean_s, slowest_s;
    double slowest_heard_s; /* until the program gets the event */
} delays;

typedef struct dashboard {
    run run;
    const scene *frames;
    dispwire_image answer; /* no pixels before the first tap */
    dw_rect place;
    int submitted;
    double next_frame_s;
} dashboard;

/* Steps once and waits. True, without waiting, if the program has heard of a tap. */
static bool turn(dashboard *self, double limit_s)
{
    const dispwire_event *event;
    dispwire_status status;
    bool tapped = false;

    if (run_seconds(&self->run) >= self->next_frame_s) {
        run_submit(&self->run, 0, 0,
                   &self->frames->frames[self->submitted++ % self->frames->count]);
        if (self->answer.pixels)
            run_submit(&self->run, self->place.x, self->place.y, &self->answer);
        self->next_frame_s += 1.0 / FRAMES_A_SECOND;
    }
    run_step(&self->run);
    while ((status = dispwire_next_event(self->run.display, 0, &event)) != DISPWIRE_ERROR_TIMEOUT) {
        run_check(&self->run, status);
        tapped |= event->type == DISPWIRE_EVENT_PRESS;
    }
    if (!tapped)
        run_wait(&self->run, fmin(limit_s, self->next_frame_s));
    return tapped;
}

static void play_until(dashboard *self, double time_s)
{
    while (run_seconds(&self->run) < time_s)
        (void)turn(self, time_s);
}

static bool shows_answer(dashboard *self)
{
    dispwire_image shown = frame_part(dispwire_sim_get_screen(self->run.sim), self->place);

    return is_legible(
        measure_legibility(&shown, &self->answer, (dw_rect){0, 0, shown.width, shown.height}));
}

static delays tap_often(const panel *it, const scene *text, dw_rect place, bool live)
{
    scene frames = *scenes_find(&it->toolkit, "dashboard");
    dashboard self = {.frames = &frames, .place = place};
    int x = place.x + place.width / 2, y = place.y + place.height / 2;
    delays result = {0};

    frames.count = live ? frames.count : 1;
    run_open(&self.run, it->sim, "", "");
    run_submit(&self.run, 0, 0, self.frames->frames);
    run_settle(&self.run);
    self.next_frame_s = run_seconds(&self.run);
    for (int tap = 0; tap < TAPS; tap++) {
        double start_s;

        /* The pauses step through every phase of any polling interval. */
        play_until(&self, run_seconds(&self.run) + 1 + tap * 137 % 500 / 1e3);
        start_s = run_seconds(&self.run);
        dispwire_sim_touch(self.run.sim, 0, true, x, y);
        dispwire_sim_touch(self.run.sim, HELD_MS, false, x, y);
        while (!turn(&self, INFINITY))
            if (run_seconds(&self.run) > start_s + 10)
                give_up(it->name, "a tap was lost");
        result.slowest_heard_s = fmax(result.slowest_heard_s, run_seconds(&self.run) - start_s);
        self.answer =
            frame_part(&text->frames[tap % text->count],
                       (dw_rect){0, tap / text->count * LINE_PITCH, place.width, place.height});
        run_submit(&self.run, place.x, place.y, &self.answer);
        while (!shows_answer(&self)) {
            if (run_seconds(&self.run) > start_s + 60)
                give_up(it->name, "an answer never became legible");
            play_until(&self, run_seconds(&self.run) + LOOK_INTERVAL_S);
        }
        result.mean_s += (run_seconds(&self.run) - start_s) / TAPS;
        result.slowest_s = fmax(result.slowest_s, run_seconds(&self.run) - start_s);
    }
    run_settle(&self.run);
    run_close(&self.run);
    return result;
}

void report_taps(const benchmark *bench)
{
    print_heading("Taps",
                  "From a tap until the answer under the finger is legible, while the dashboard "
                  "changes 30 times a second.",
                  "Panel | A word of 48x24, mean | A label of 120x24, mean | The same on a still "
                  "screen | Slowest | "
                  "Slowest event");
    for (const panel *it = bench->panels; it < bench->end && it->takes_taps; it++) {
        scene_group text = scenes_load(bench->root, it->name, "text");
        delays word = tap_often(it, text.scenes, word_place, true);
        delays label = tap_often(it, text.scenes, label_place, true);

        print_cell("%s", it->name);
        print_at_most("%.2f s", word.mean_s, it->word_seconds);
        print_at_most("%.2f s", label.mean_s, it->label_seconds);
        print_cell("%.2f s", tap_often(it, text.scenes, label_place, false).mean_s);
        print_cell("%.2f s", fmax(word.slowest_s, label.slowest_s));
        print_at_most("%.2f s", fmax(word.slowest_heard_s, label.slowest_heard_s), (goal){0, 0.25});
        end_row();
        scenes_free(&text);
    }
}
