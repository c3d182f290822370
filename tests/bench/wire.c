/* The figures that come from the simulated line. */
#include "run.h"

#include <math.h>
#include <stdio.h>

enum {
    FAST_BAUD = 115200,
    SLOWEST_TOUCH_MS = 100,
};

static const double MOST_OF_BASELINE = 1.05;
static const double MOST_OF_RAW = 1.10;

static run simulate(run job)
{
    run_simulated(&job);
    run_free(&job);
    return job;
}

static void print_standard_scenes(const panel *it)
{
    double product = 1;
    double worst = INFINITY;
    double mean;

    for (const scene *frames = it->scenes; frames < it->scenes + STANDARD_SCENES; frames++) {
        double bytes = simulate((run){.panel = it, .scene = frames}).bytes;

        print_cell(true, "%.0f / %.0f", bytes, frames->baseline);
        product *= frames->baseline / bytes;
        worst = fmin(worst, frames->baseline / bytes);
    }
    mean = pow(product, 1.0 / STANDARD_SCENES);
    print_cell(worst * MOST_OF_BASELINE >= 1, "%.2f", worst);
    print_cell(mean >= it->least_gain, "%.2f", mean);
    print_cell(true, it->least_gain > 0 ? "%.1f" : "", it->least_gain);
}

static void print_harder_scenes(const panel *it)
{
    double of_raw[SCENES];

    for (int i = STANDARD_SCENES; i < SCENES; i++) {
        double bytes = simulate((run){.panel = it, .scene = &it->scenes[i]}).bytes;
        double gain = it->scenes[i].baseline / bytes;

        print_cell(i != TICKER || gain * MOST_OF_BASELINE >= 1, "%.0f (%.2f)", bytes, gain);
        of_raw[i] = it->scenes[i].raw > 0 ? bytes / it->scenes[i].raw : 0;
    }
    for (int i = TEXT; i <= PHOTO; i++)
        print_cell(of_raw[i] <= MOST_OF_RAW, of_raw[i] > 0 ? "%.1f%%" : "", 100 * of_raw[i]);
}

void report_bytes(const panel *panels, size_t count)
{
    puts("\n## Bytes\n\nSent / the baseline's, and then how many times fewer.\n\n"
         "| Panel | chart | dashboard | log | menu | Worst | Geometric mean | Target |\n"
         "| --- | --: | --: | --: | --: | --: | --: | --: |");
    for (const panel *it = panels; it < panels + count; it++) {
        print_cell(true, "%s", it->name);
        print_standard_scenes(it);
        puts("|");
    }
    puts("\n## Harder scenes\n\n"
         "Bytes sent (times fewer than the baseline), and their share of raw pixels: at most "
         "110%.\n\n"
         "| Panel | ticker | text | photo | text, of raw | photo, of raw |\n"
         "| --- | --: | --: | --: | --: | --: |");
    for (const panel *it = panels; it < panels + count; it++) {
        print_cell(true, "%s", it->name);
        print_harder_scenes(it);
        puts("|");
    }
}

/*
 * Over the standard scenes together, and over the photograph. Only the second measures the pacing
 * alone, and is held to `least`: in the first the line also waits for fills, copies and flushes.
 */
static void print_busy(const panel *it, const char *options, double least)
{
    run job = {.panel = it, .scene = &it->scenes[PHOTO], .sim_options = options, .baud = FAST_BAUD};
    run photo = simulate(job);
    double on_photo = 100 * photo.wire_us / photo.elapsed_us;
    double wire_us = 0, elapsed_us = 0;

    for (job.scene = it->scenes; job.scene < it->scenes + STANDARD_SCENES; job.scene++) {
        run done = simulate(job);

        wire_us += done.wire_us;
        elapsed_us += done.elapsed_us;
    }
    print_cell(on_photo >= least, "%.1f%% / %.1f%%", 100 * wire_us / elapsed_us, on_photo);
}

static void print_touch(const panel *it)
{
    double slowest_ms = 0;
    int touches = 0;

    for (const scene *frames = it->scenes; frames < it->scenes + SCENES; frames++) {
        run done = simulate((run){.panel = it, .scene = frames, .touched = true});

        slowest_ms = fmax(slowest_ms, done.slowest_touch_us / 1000);
        touches += done.touches;
    }
    print_cell(slowest_ms <= SLOWEST_TOUCH_MS, slowest_ms > 0 ? "%.0f ms of %d" : "", slowest_ms,
               touches);
}

void report_line(const panel *panels, size_t count)
{
    puts("\n## The line\n\n"
         "How busy it is at 115200 baud, on the standard scenes / the photograph, by round-trip\n"
         "latency; the target is held for the second. How late a touch is noticed at the factory's "
         "speed:\nat most 100 ms.\n\n"
         "| Panel | 2 ms | Target | 16 ms | 2 ms, `flow=rtscts` | 16 ms, `flow=rtscts` | Slowest "
         "touch |\n"
         "| --- | --: | --: | --: | --: | --: | --: |");
    for (const panel *it = panels; it < panels + count; it++) {
        if (it->least_gain == 0)
            continue;
        print_cell(true, "%s", it->name);
        print_busy(it, ",latency=2", it->least_busy);
        print_cell(true, it->least_busy > 0 ? "%.0f%%" : "", it->least_busy);
        print_busy(it, ",latency=16", 0);
        if (it->has_flow_control) {
            print_busy(it, ",latency=2,flow=rtscts", it->least_busy);
            print_busy(it, ",latency=16,flow=rtscts", 0);
        } else {
            fputs("| | ", stdout);
        }
        print_touch(it);
        puts("|");
    }
}
