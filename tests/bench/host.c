/* The figures that come from the host alone. Times are reported, and fail nothing. */
#include "run.h"

#include <stdio.h>
#include <string.h>

enum {
    REPLAYS = 7,
    IMMEDIATE_BYTES = 16 * 1024,
    PRESENT_FRAMES = 3,
    PRESENT_SPARE_BYTES = 64 * 1024,
};

static run measure(run job, int replays)
{
    run_simulated(&job);
    while (replays--)
        run_replayed(&job);
    run_free(&job);
    return job;
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static size_t immediate_bytes(const panel *it, scene frames)
{
    frames.count = 1;
    return measure((run){.panel = it, .scene = &frames, .immediate = true}, 1).heap.peak_bytes;
}

static void print_memory(const panel *it)
{
    const dispwire_image *frame = it->scenes[0].frames;
    size_t pixel_bits = strncmp(it->folder, "mono", strlen("mono")) == 0 ? 1 : 16;
    size_t limit =
        PRESENT_FRAMES * (frame->width * frame->height * pixel_bits / 8) + PRESENT_SPARE_BYTES;
    size_t immediate = 0, presenting = 0, allocations = 0;

    for (int i = 0; i < SCENES; i++) {
        run presented = measure((run){.panel = it, .scene = &it->scenes[i]}, 1);

        immediate = larger(immediate, immediate_bytes(it, it->scenes[i]));
        presenting = larger(presenting, presented.heap.peak_bytes);
        allocations += presented.later_allocations;
    }
    if (it->large_sim && !it->has_canvas) {
        scene enlarged = scene_enlarge(it->scenes, it->large_width, it->large_height, false);
        panel larger_panel = *it;

        larger_panel.sim = it->large_sim;
        immediate = larger(immediate, immediate_bytes(&larger_panel, enlarged));
        scene_free(&enlarged);
    }
    print_cell(it->has_canvas || immediate <= IMMEDIATE_BYTES,
               it->has_canvas ? "%zu with its canvas" : "%zu", immediate);
    print_cell(presenting <= limit, "%zu", presenting);
    print_cell(true, "%zu", limit);
    print_cell(allocations == 0, "%zu", allocations);
}

void report_memory(const panel *panels, size_t count)
{
    puts("\n## Memory\n\nA handle's heap at its peak, in bytes. Immediate drawing may take "
         "16384.\n\n"
         "| Panel | Immediate | Presenting | Limit | Allocations after the first frame |\n"
         "| --- | --: | --: | --: | --: |");
    for (const panel *it = panels; it < panels + count; it++) {
        if (it->least_gain == 0)
            continue;
        print_cell(true, "%s", it->name);
        print_memory(it);
        puts("|");
    }
}

/* The two sizes take turns, so that a change in the machine's load falls on both. */
static void print_growth(const panel *it, const scene *frames, bool stretched)
{
    scene enlarged = scene_enlarge(frames, it->large_width, it->large_height, stretched);
    panel larger_panel = *it;
    run small = {.panel = it, .scene = frames};
    run large = {.panel = &larger_panel, .scene = &enlarged};
    /* OGUS has no screen of ten times the pixels. */
    double scale = 10.0 * frames->frames->width * frames->frames->height /
                   (it->large_width * it->large_height);

    larger_panel.sim = it->large_sim;
    run_simulated(&small);
    run_simulated(&large);
    for (int i = 0; i < REPLAYS; i++) {
        run_replayed(&small);
        run_replayed(&large);
    }
    run_free(&small);
    run_free(&large);
    scene_free(&enlarged);
    print_cell(true, "%.1f (%.1f)", scale * large.host_us / small.host_us,
               scale * large.wire_us / small.wire_us);
}

static void print_growths(const panel *panels, size_t count, bool stretched)
{
    for (const panel *it = panels; it < panels + count; it++) {
        if (!it->large_sim || (stretched && it->least_gain == 0))
            continue;
        print_cell(true, "%s", it->name);
        for (int i = 0; i < SCENES; i++) {
            /* These would not fit its RAM. */
            if (it->has_canvas && i >= TEXT)
                fputs("| ", stdout);
            else
                print_growth(it, &it->scenes[i], stretched);
        }
        puts("|");
    }
}

static void print_time_heading(const char *text)
{
    printf("\n%s\n\n| Panel | chart | dashboard | log | menu | ticker | text | photo |\n"
           "| --- | --: | --: | --: | --: | --: | --: | --: |\n",
           text);
}

void report_time(const panel *panels, size_t count)
{
    print_time_heading("## Host time\n\nCPU time as a share of the bytes' time on the wire, at the "
                       "factory's speed. The target is 3%.");
    for (const panel *it = panels; it < panels + count; it++) {
        print_cell(true, "%s", it->name);
        for (const scene *frames = it->scenes; frames < it->scenes + SCENES; frames++) {
            run done = measure((run){.panel = it, .scene = frames}, REPLAYS);

            print_cell(true, "%.2f%%", 100 * done.host_us / done.wire_us);
        }
        puts("|");
    }
    print_time_heading("How many times as long ten times the pixels take, and in brackets how many "
                       "times the bytes they need. The target is 12. With the frames tiled:");
    print_growths(panels, count, false);
    print_time_heading("With the frames stretched:");
    print_growths(panels, count, true);
}
