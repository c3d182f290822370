/* What only an iLCD has: screen memories for a page cache, and a speed that can be raised. */
#include "bench.h"
#include "watch.h"

static const double VISIT_S = 1;

/* The bytes of going back to `page` from `other`, as a share of those of its first visit. */
static double return_percent(const panel *it, const dispwire_image *page,
                             const dispwire_image *other)
{
    const dispwire_image *visits[] = {page, other, page};
    double bytes[DW_COUNT(visits)];
    run self;

    run_open(&self, it->sim, "", "");
    for (size_t i = 0; i < DW_COUNT(visits); i++) {
        bytes[i] = watch_frame(&self, NULL, visits[i]).settled_bytes;
        run_until(&self, run_seconds(&self) + VISIT_S);
    }
    run_close(&self);
    return 100 * bytes[2] / bytes[0];
}

static arrival fast_first_frame(const panel *it)
{
    arrival mean = {0};

    for (int i = 0; i < it->toolkit.count; i++) {
        arrival seen;
        run self;

        run_open(&self, it->sim, ",flow=rtscts", ",max_baud=921600");
        seen = watch_frame(&self, NULL, it->toolkit.scenes[i].frames);
        run_close(&self);
        mean.legible_s += seen.legible_s / it->toolkit.count;
        mean.settled_s += seen.settled_s / it->toolkit.count;
    }
    return mean;
}

static void print_row(const char *name, const char *format, double value, goal wanted)
{
    print_cell("%s", name);
    print_at_most(format, value, wanted);
    end_row();
}

void report_ilcd(const benchmark *bench)
{
    const panel *it = bench->panels;
    const dispwire_image *tabs = scenes_find(&it->toolkit, "tabs")->frames;
    const dispwire_image *message_box = scenes_find(&it->toolkit, "msgbox")->frames;
    arrival fast;

    print_heading("Page cache and line speed", "On a colour iLCD, with the toolkit's scenes.",
                  "Case | Reached");
    print_row("Going back to a tab, in bytes of its first visit", "%.2f%%",
              return_percent(it, &tabs[0], &tabs[2]), (goal){5, 5});
    print_row("Closing a dialog, in bytes of the page under it", "%.2f%%",
              return_percent(it, &message_box[0], &message_box[2]), (goal){5, 5});
    fast = fast_first_frame(it);
    print_row("First frame with `max_baud=921600` and RTS/CTS, legible", "%.2f s", fast.legible_s,
              (goal){0.1, 0.12});
    print_row("The same, exact", "%.2f s", fast.settled_s, (goal){0.25, 0.3});
}
