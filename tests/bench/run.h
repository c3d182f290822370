/*
 * One handle on a simulated panel, driven as a program's own loop would: it steps, and then waits
 * for a byte from the panel or for the poll timeout. Only that wait moves the virtual clock, so the
 * CPU time of a step is the library's. A failed call or a broken rule ends the benchmark.
 */
#ifndef BENCH_RUN_H
#define BENCH_RUN_H

#include "heap.h"
#include "scene.h"
#include <dispwire/dispwire.h>
#include <dispwire/sim.h>

typedef struct run {
    dispwire_display *display;
    dispwire_sim *sim;
    heap_use heap;
    double step_cpu_s, longest_step_s, submit_cpu_s;

    /* The rest is run.c's own. */
    char spec[128];
    const dispwire_transport *line;
    uint8_t early_byte; /* the one that ended a wait */
    size_t early_count;
} run;

/* The options are empty, or each begins with a comma. */
void run_open(run *self, const char *sim, const char *sim_options, const char *options);
void run_close(run *self);
void run_check(const run *self, dispwire_status status);

void run_submit(run *self, int x, int y, const dispwire_image *image);
void run_step(run *self);
/* Waits until there is something to do, and at the latest until `limit_s`. */
void run_wait(run *self, double limit_s);
void run_until(run *self, double time_s);
void run_settle(run *self);

/* On the virtual clock, and since the panel was switched on. */
double run_seconds(const run *self);
double run_bytes(const run *self);
/* What the bytes so far took on the wire. */
double run_wire_seconds(const run *self);
/* Whether the panel had no room for some frame, and so got the nearest picture. */
bool run_was_reduced(const run *self);

#endif
