/* What the host pays. CPU times are reported, and fail nothing. */
#include "bench.h"
#include "run.h"

#include <math.h>

enum {
    FRAMES_A_SECOND = 30,
    LIVE_FRAMES = 90, /* of each scene */
    REPEATS = 3,      /* of which the fastest counts */
    WIDE_WIDTH = 480,
    WIDE_HEIGHT = 272,
    LARGE_WIDTH = 1024, /* ten times the pixels of 320x240 */
    LARGE_HEIGHT = 750,
    MOST_SCREENS = 6,
    SPARE_KIB = 256,
    MOST_CACHED_SCREENS = 8,
    KIB = 1024,
};

#define UNCACHED ",screen_memory=off"

static void play_live(run *self, const scene *frames)
{
    double start_s = run_seconds(self);

    for (int i = 0; i < LIVE_FRAMES; i++) {
        run_submit(self, 0, 0, &frames->frames[i % frames->count]);
        run_until(self, start_s + (i + 1.0) / FRAMES_A_SECOND);
    }
}

typedef struct load {
    double longest_step_s;
    double step_share, submit_share; /* of a core */
} load;

static load measure_live(const panel *it, const scene *frames)
{
    scene wide = scene_tile(frames, WIDE_WIDTH, WIDE_HEIGHT);
    load least = {INFINITY, INFINITY, INFINITY};

    for (int i = 0; i < REPEATS; i++) {
        run self;

        run_open(&self, it->wide_sim, "", "");
        play_live(&self, &wide);
        least.step_share = fmin(least.step_share, self.step_cpu_s * FRAMES_A_SECOND / LIVE_FRAMES);
        least.submit_share =
            fmin(least.submit_share, self.submit_cpu_s * FRAMES_A_SECOND / LIVE_FRAMES);
        run_settle(&self);
        least.longest_step_s = fmin(least.longest_step_s, self.longest_step_s);
        run_close(&self);
    }
    scene_free(&wide);
    return least;
}

static load heaviest(const panel *it, const scene_group *group)
{
    load most = {0};

    for (int i = 0; i < group->count; i++) {
        load next = measure_live(it, &group->scenes[i]);

        most.longest_step_s = fmax(most.longest_step_s, next.longest_step_s);
        most.step_share = fmax(most.step_share, next.step_share);
        most.submit_share = fmax(most.submit_share, next.submit_share);
    }
    return most;
}

/*
 * Lets each frame settle. Returns the CPU time, and stores the heap's peak. A large iLCD has no
 * screen memories, so the small one does without too.
 */
static double measure_settling(const char *sim, const scene *frames, double *peak_bytes)
{
    run self;

    run_open(&self, sim, "", UNCACHED);
    for (int i = 0; i < frames->count; i++) {
        run_submit(&self, 0, 0, &frames->frames[i]);
        run_settle(&self);
    }
    run_close(&self);
    *peak_bytes = (double)self.heap.peak_bytes;
    return self.step_cpu_s + self.submit_cpu_s;
}

/* The two sizes take turns, so that a change in the machine's load falls on both. */
static void print_growth(const scene *frames)
{
    scene large = scene_tile(frames, LARGE_WIDTH, LARGE_HEIGHT);
    double small_s = INFINITY, large_s = INFINITY, small_bytes, large_bytes;

    for (int i = 0; i < 2; i++) {
        small_s = fmin(small_s, measure_settling("ilcd", frames, &small_bytes));
        large_s = fmin(large_s, measure_settling("ilcd,size=1024x750", &large, &large_bytes));
    }
    scene_free(&large);
    print_cell("%s", frames->name);
    print_cell("%.1f", large_s / small_s);
    print_at_most("%.1f", large_bytes / small_bytes, (goal){0, 11});
    end_row();
}

void report_time(const benchmark *bench)
{
    static const char *const grown[] = {"dashboard", "list", "keypad"};

    print_heading("Host time",
                  "The worst of the toolkit's scenes at 480x272 and 30 frames a second. Shares are "
                  "of one core.",
                  "Panel | Longest step | On photographs | Steps | Submitting");
    for (const panel *it = bench->panels; it < bench->end && it->wide_sim; it++) {
        scene_group photo = scenes_load(bench->root, it->name, "photo");
        load most = heaviest(it, &it->toolkit);

        print_cell("%s", it->name);
        print_at_most("%.1f ms", 1e3 * most.longest_step_s, (goal){10, 0});
        print_at_most("%.1f ms", 1e3 * heaviest(it, &photo).longest_step_s, (goal){10, 0});
        print_at_most("%.1f%%", 100 * most.step_share, (goal){10, 0});
        print_cell("%.1f%%", 100 * most.submit_share);
        end_row();
        scenes_free(&photo);
    }
    print_heading(NULL, "How many times as much a colour iLCD takes for ten times the pixels.",
                  "Scene | CPU time | Memory");
    for (size_t i = 0; i < DW_COUNT(grown); i++)
        print_growth(scenes_find(&bench->panels->toolkit, grown[i]));
}

static double immediate_bytes(const panel *it)
{
    run self;

    run_open(&self, it->sim, "", "");
    heap_watch(&self.heap);
    dispwire_clear(self.display, DISPWIRE_WHITE);
    dispwire_draw_text(self.display, 2, 2, "Hello, panel");
    dispwire_draw_line(self.display, -5, 0, 100, 50);
    dispwire_fill_rect(self.display, 20, 20, 30, 30);
    run_check(&self, dispwire_flush(self.display));
    heap_watch(NULL);
    run_close(&self);
    return (double)self.heap.peak_bytes;
}

/* Plays all scenes three times. Stores how much the peak grew in the third, if that is more. */
static double live_peak_bytes(const panel *it, const char *options, double *growth_bytes)
{
    size_t peaks[3];
    run self;

    run_open(&self, it->sim, "", options);
    for (size_t round = 0; round < DW_COUNT(peaks); round++) {
        for (int i = 0; i < it->toolkit.count; i++) {
            play_live(&self, &it->toolkit.scenes[i]);
            run_settle(&self);
        }
        peaks[round] = self.heap.peak_bytes;
    }
    run_close(&self);
    *growth_bytes = fmax(*growth_bytes, (double)(peaks[2] - peaks[1]));
    return (double)peaks[2];
}

static void print_memory(const panel *it)
{
    const dispwire_image *frame = it->toolkit.scenes->frames;
    double screen_kib = frame->width * frame->height * (it->wide_sim ? 2 : 0.125) / KIB;
    double limit = floor(MOST_SCREENS * screen_kib + SPARE_KIB), growth = 0;
    double uncached = it->caches_pages ? live_peak_bytes(it, UNCACHED, &growth) : 0;
    double peak = live_peak_bytes(it, "", &growth);

    print_cell("%s", it->name);
    print_cell("%.0f", immediate_bytes(it) / KIB);
    print_at_most("%.0f", (it->caches_pages ? uncached : peak) / KIB, (goal){limit, limit});
    print_at_most("%.0f", it->caches_pages ? (peak - uncached) / KIB : 0,
                  (goal){0, 1 + MOST_CACHED_SCREENS * screen_kib});
    /* Half a byte stands for none, since a limit of 0 is no limit. */
    print_at_most("%.0f", growth, (goal){0, 0.5});
    end_row();
}

void report_memory(const benchmark *bench)
{
    print_heading("Memory",
                  "A handle's heap at its peak, in KiB. Frames may take six screens plus 256 KiB.",
                  "Panel | Shapes and text | Frames | Page cache | Growth in bytes");
    for (const panel *it = bench->panels; it < bench->end; it++)
        print_memory(it);
}
