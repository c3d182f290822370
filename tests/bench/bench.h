/* The benchmark's panels, and the tables that it prints about them, as Markdown. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "scene.h"

/*
 * A figure that misses its target is only marked. One that is worse than its limit, which lies a
 * little beyond what has been reached, fails the benchmark. Either may be 0, for none.
 */
typedef struct goal {
    double target, limit;
} goal;

typedef struct panel {
    const char *name;
    const char *sim;
    const char *wide_sim; /* at 480x272; null for a mono panel */
    bool takes_taps;      /* it has a touch screen, and the 320x240 scenes */
    bool takes_turns;     /* one command at a time */
    bool caches_pages;
    /* Times fewer bytes than the baseline. */
    goal page_gain, toolkit_gain, synthetic_gain;
    goal word_seconds, label_seconds; /* from a tap to its answer */
    scene_group toolkit;
} panel;

typedef struct benchmark {
    const char *root; /* of the scenes */
    const panel *panels, *end;
} benchmark;

/* Prints a title, which may be null, a sentence and a table's head. */
void print_heading(const char *title, const char *text, const char *columns);
void print_cell(const char *format, ...);
void end_row(void);
/* These print a cell with a figure, and its target in brackets. */
void print_at_least(const char *format, double value, goal wanted);
void print_at_most(const char *format, double value, goal wanted);

void report_frames(const benchmark *bench);
void report_other_scenes(const benchmark *bench);
void report_taps(const benchmark *bench);
void report_ilcd(const benchmark *bench);
void report_time(const benchmark *bench);
void report_memory(const benchmark *bench);

#endif
