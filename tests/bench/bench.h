/* The benchmark's panels, and the tables that it prints about them, as Markdown. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "scene.h"

enum {
    STANDARD_SCENES = 4,
    TICKER = STANDARD_SCENES,
    TEXT,
    PHOTO,
    SCENES,
};

typedef struct panel {
    const char *name;
    const char *target;       /* its rows in baseline.tsv */
    const char *driver, *sim; /* connection strings */
    const char *folder;       /* of its scenes */
    const char *photo;        /* the scene of that kind for which it has room */
    double least_gain;        /* over the baseline; 0 for a variant, which has no targets */
    double least_busy;        /* per cent; 0 if it takes one command at a time */
    bool has_flow_control, has_canvas;
    const char *large_sim; /* with a far larger screen; null if there is none */
    int large_width, large_height;
    scene scenes[SCENES];
} panel;

/* Prints a cell. One that is not `met` is marked, and fails the benchmark. */
void print_cell(bool met, const char *format, ...);

void report_bytes(const panel *panels, size_t count);
void report_line(const panel *panels, size_t count);
void report_memory(const panel *panels, size_t count);
void report_time(const panel *panels, size_t count);

#endif
