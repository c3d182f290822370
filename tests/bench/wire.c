/* The figures that come from the simulated line. */
#include "run.h"

#include <math.h>
#include <stdio.h>

enum {
    FAST_BAUD = 115200,
    SLOWEST_TOUCH_MS = 100,
    MOST_PACING_PERCENT = 10,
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

/* The times of a job on the standard scenes, added up. */
typedef struct times {
    double wire_us, elapsed_us, unpaced_us;
} times;

static times time_scenes(run job, int first, int count)
{
    times sum = {0};

    job.baud = FAST_BAUD;
    for (int i = first; i < first + count; i++) {
        run done = job;

        done.scene = &job.panel->scenes[i];
        run_simulated(&done);
        sum.wire_us += done.wire_us;
        sum.elapsed_us += done.elapsed_us;
        sum.unpaced_us += job.streamed && job.panel->least_busy > 0 ? run_unpaced_us(&done) : 0;
        run_free(&done);
    }
    return sum;
}

static double busy(times sum)
{
    return 100 * sum.wire_us / sum.elapsed_us;
}

/* The panel's share is what no host could avoid: the line waits for room in a full buffer. */
static void print_split(const panel *it)
{
    run job = {.panel = it, .sim_options = ",latency=2"};
    times flushed = time_scenes(job, 0, STANDARD_SCENES);
    times streamed;
    double pacing_us, share = 100 / flushed.elapsed_us;

    job.streamed = true;
    streamed = time_scenes(job, 0, STANDARD_SCENES);
    pacing_us = fmax(0, streamed.elapsed_us - streamed.unpaced_us);
    print_cell(true, "%s", it->name);
    print_cell(true, "%.1f%%", busy(flushed));
    print_cell(true, "%.1f%%", share * (streamed.unpaced_us - streamed.wire_us));
    print_cell(
        true, "%.1f%%",
        share * (flushed.elapsed_us - flushed.wire_us - (streamed.elapsed_us - streamed.wire_us)));
    print_cell(share * pacing_us <= MOST_PACING_PERCENT, "%.1f%%", share * pacing_us);
    puts("|");
}

static void print_busy(const panel *it, const char *label, const char *options, double least)
{
    run job = {.panel = it, .sim_options = options, .streamed = true};
    double frames = busy(time_scenes(job, 0, STANDARD_SCENES));
    double photo = busy(time_scenes(job, PHOTO, 1));
    double drawing;

    job.doodling = true;
    drawing = busy(time_scenes(job, 0, 1));
    print_cell(true, "%s", it->name);
    print_cell(true, "%s", label);
    print_cell(frames >= least, "%.1f%%", frames);
    print_cell(photo >= least, "%.1f%%", photo);
    print_cell(drawing >= least, "%.1f%%", drawing);
    print_cell(true, least > 0 ? "%.0f%%" : "", least);
    puts("|");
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
    if (slowest_ms == 0)
        return;
    print_cell(true, "%s", it->name);
    print_cell(slowest_ms <= SLOWEST_TOUCH_MS, "%.0f ms of %d", slowest_ms, touches);
    puts("|");
}

void report_line(const panel *panels, size_t count)
{
    const panel *end = panels + count;

    puts("\n## The line\n\nHow busy it is at 115200 baud, with one flush at the end.\n\n"
         "| Panel | Round trip | Standard scenes | Photograph | Shapes and text | Target |\n"
         "| --- | --- | --: | --: | --: | --: |");
    for (const panel *it = panels; it < end; it++) {
        if (it->least_gain == 0)
            continue;
        print_busy(it, "2 ms", ",latency=2", it->least_busy);
        print_busy(it, "16 ms", ",latency=16", 0);
        if (it->has_flow_control)
            print_busy(it, "16 ms, `flow=rtscts`", ",latency=16,flow=rtscts", 0);
    }
    printf("\nWhere the time goes on the standard scenes at 2 ms, with a flush behind each frame. "
           "Pacing may take %d%%.\n\n"
           "| Panel | Busy | The panel's work | Flushes | Pacing |\n"
           "| --- | --: | --: | --: | --: |\n",
           MOST_PACING_PERCENT);
    for (const panel *it = panels; it < end; it++)
        if (it->least_busy > 0)
            print_split(it);
    puts("\nHow late a touch is noticed at the factory's speed: at most 100 ms.\n\n"
         "| Panel | Slowest touch |\n| --- | --: |");
    for (const panel *it = panels; it < end; it++)
        if (it->least_gain > 0)
            print_touch(it);
}
