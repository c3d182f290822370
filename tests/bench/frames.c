/* Bytes and seconds for frames that each get the time to settle. */
#include "bench.h"
#include "watch.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    BANDS = 10, /* LVGL advises a buffer of a tenth of the screen */
    MOST_PANELS = 8,
};

static const goal refined_ratio = {1.3, 1.4}, flashing_percent = {5, 6}, band_ratio = {1, 1.05};

typedef struct cost {
    double bytes; /* from opening on */
    double seconds;
    double wire_s;
    bool reduced;
} cost;

/* Submits the box around the changes in each band, as a toolkit's flush callback gets them. */
static void submit_bands(run *self, const dispwire_image *previous, const dispwire_image *frame)
{
    for (int band = 0; band < BANDS; band++) {
        dw_rect box = {0};

        for (int y = frame->height * band / BANDS; y < frame->height * (band + 1) / BANDS; y++)
            for (int x = 0; x < frame->width; x++)
                if (!previous || frame_row(previous, y)[x] != frame_row(frame, y)[x])
                    box = dw_rect_union(box, (dw_rect){x, y, 1, 1});
        if (!dw_rect_is_empty(box)) {
            dispwire_image part = frame_part(frame, box);

            run_submit(self, box.x, box.y, &part);
        }
    }
}

static cost play_exact(const char *sim, const scene *frames, bool in_bands)
{
    run self;
    double start_s;
    cost total;

    run_open(&self, sim, "", ",quality=exact");
    start_s = run_seconds(&self);
    for (int i = 0; i < frames->count; i++) {
        if (in_bands)
            submit_bands(&self, i ? &frames->frames[i - 1] : NULL, &frames->frames[i]);
        else
            run_submit(&self, 0, 0, &frames->frames[i]);
        run_settle(&self);
        check_screen(&self, &frames->frames[i]);
    }
    total = (cost){run_bytes(&self), run_seconds(&self) - start_s, run_wire_seconds(&self),
                   run_was_reduced(&self)};
    run_close(&self);
    return total;
}

/* Means over a group of scenes: geometric for ratios, and otherwise arithmetic. */
typedef struct summary {
    double exact_gain, legible_gain, xz_gain;
    double first_legible_s, first_settled_s;    /* a scene's first frame */
    double legible_s, settled_s, baseline_s;    /* any frame */
    double refined_ratio, band_ratio, flashing; /* the worst */
    bool reduced;
} summary;

static void add_scene(summary *sum, const panel *it, const char *sim, const scene *frames,
                      double share)
{
    cost exact = play_exact(sim, frames, false);
    double legible_bytes, each = share / frames->count;
    run self;

    run_open(&self, sim, "", "");
    legible_bytes = run_bytes(&self);
    for (int i = 0; i < frames->count; i++) {
        arrival seen = watch_frame(&self, i ? &frames->frames[i - 1] : NULL, &frames->frames[i]);

        legible_bytes += seen.legible_bytes;
        sum->first_legible_s += i ? 0 : seen.legible_s * share;
        sum->first_settled_s += i ? 0 : seen.settled_s * share;
        sum->legible_s += seen.legible_s * each;
        sum->settled_s += seen.settled_s * each;
        if (strcmp(frames->name, "list") != 0) /* it scrolls */
            sum->flashing = fmax(sum->flashing, seen.flashing);
    }
    sum->refined_ratio = fmax(sum->refined_ratio, run_bytes(&self) / exact.bytes);
    run_close(&self);
    sum->exact_gain *= pow(frames->baseline_bytes / exact.bytes, share);
    sum->legible_gain *= pow(frames->baseline_bytes / legible_bytes, share);
    sum->xz_gain *= pow(frames->baseline_bytes / frames->xz_bytes, share);
    /* The baseline keeps the line busy, unless each of its commands must be answered first. */
    sum->baseline_s += frames->baseline_bytes / exact.bytes *
                       (it->takes_turns ? exact.seconds : exact.wire_s) * each;
    sum->reduced |= exact.reduced;
    if (frames->count > 1)
        sum->band_ratio = fmax(sum->band_ratio, play_exact(sim, frames, true).bytes / exact.bytes);
}

static summary summarise(const panel *it, const char *sim, const scene_group *group)
{
    summary sum = {.exact_gain = 1, .legible_gain = 1, .xz_gain = 1};

    for (int i = 0; i < group->count; i++)
        add_scene(&sum, it, sim, &group->scenes[i], 1.0 / group->count);
    return sum;
}

static void print_row(const panel *it, const summary *sum, goal legible, goal exact)
{
    const char *note = sum->reduced ? ", nearest" : "";

    print_cell("%s", it->name);
    print_cell("%.2f s", sum->legible_s);
    print_cell("%.2f s%s", sum->settled_s, note);
    print_cell("%.2f s", sum->baseline_s);
    print_at_least("%.1f", sum->legible_gain, legible);
    print_at_least("%.1f", sum->exact_gain, exact);
    print_cell("%.0f", sum->xz_gain);
}

#define COLUMNS                                                                                    \
    "Panel | Legible | Exact | Baseline | Gain, legible | Gain, exact | Gain of xz | With drafts"

static void report_pages(const benchmark *bench)
{
    for (const panel *it = bench->panels; it < bench->end && it->wide_sim; it++) {
        scene_group pages = scenes_load(bench->root, it->name, "pages");
        summary sum;

        if (!pages.count) {
            puts("\n## Real pages\n\nSkipped: DISPWIRE_SAMPLES names no folder with pages.");
            return;
        }
        if (it == bench->panels)
            print_heading("Real pages", "A page of 480x272 on a panel that has just been opened.",
                          COLUMNS);
        sum = summarise(it, it->wide_sim, &pages);
        print_row(it, &sum, it->page_gain, (goal){0});
        print_at_most("%.2f", sum.refined_ratio, refined_ratio);
        end_row();
        scenes_free(&pages);
    }
}

void report_frames(const benchmark *bench)
{
    summary sums[MOST_PANELS], *sum = sums;

    print_heading("A toolkit's frames", "The mean frame of LVGL's scenes.", COLUMNS);
    for (const panel *it = bench->panels; it < bench->end; it++, sum++) {
        *sum = summarise(it, it->sim, &it->toolkit);
        print_row(it, sum, (goal){0}, it->toolkit_gain);
        print_at_most("%.2f", sum->refined_ratio, refined_ratio);
        end_row();
    }
    print_heading(NULL,
                  "The first frame of a scene, and the worst scene for flashing and for bands.",
                  "Panel | First frame, legible | Exact | Flashing | Bands against whole frames");
    sum = sums;
    for (const panel *it = bench->panels; it < bench->end; it++, sum++) {
        print_cell("%s", it->name);
        print_cell("%.2f s", sum->first_legible_s);
        print_cell("%.2f s", sum->first_settled_s);
        print_at_most("%.1f%%", 100 * sum->flashing, flashing_percent);
        print_at_most("%.2f", sum->band_ratio, band_ratio);
        end_row();
    }
    report_pages(bench);
}

void report_other_scenes(const benchmark *bench)
{
    static const char *const groups[] = {"synthetic", "ticker", "text", "photo"};

    print_heading("Other scenes", "The gain with exact frames.",
                  "Panel | Flat and unsmoothed | Three scrolls at once | Text | Photograph");
    for (const panel *it = bench->panels; it < bench->end; it++) {
        print_cell("%s", it->name);
        for (size_t i = 0; i < DW_COUNT(groups); i++) {
            scene_group group = scenes_load(bench->root, it->name, groups[i]);
            double gain = 1;
            bool reduced = false;

            for (const scene *frames = group.scenes; frames < group.scenes + group.count;
                 frames++) {
                cost exact = play_exact(it->sim, frames, false);

                gain *= pow(frames->baseline_bytes / exact.bytes, 1.0 / group.count);
                reduced |= exact.reduced;
            }
            print_at_least(reduced ? "%.1f, nearest" : "%.1f", gain,
                           i ? (goal){0, 0.8} : it->synthetic_gain);
            scenes_free(&group);
        }
        end_row();
    }
}
