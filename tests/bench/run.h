/*
 * One handle's life, from opening to closing. Against a simulator every frame is checked, and the
 * panel's side is recorded. A replay of that runs the host alone, for its time and its memory.
 */
#ifndef BENCH_RUN_H
#define BENCH_RUN_H

#include "bench.h"
#include "heap.h"
#include <dispwire/sim.h>

typedef struct tape_step tape_step;

typedef struct run {
    /* What to do. */
    const panel *panel;
    const scene *scene;
    const char *sim_options; /* each begins with a comma */
    int baud;                /* 0 for the factory's */
    bool immediate;          /* draws the frames as images, among shapes and text */
    bool streamed;           /* one flush, behind the last frame */
    bool doodling;           /* small shapes and text, in place of frames */
    bool touched;            /* a finger taps all the while */

    /* From run_simulated(). */
    double bytes;               /* from opening to closing */
    double wire_us, elapsed_us; /* from the first frame to the last flush */
    double slowest_touch_us;
    int touches;

    /* From run_replayed(). */
    double host_us; /* the least so far */
    heap_use heap;
    size_t later_allocations; /* after the first frame */

    /* The rest is run.c's own. */
    dispwire_sim *sim; /* null in a replay */
    unsigned flags;
    tape_step *tape;
    size_t length, capacity, position;
    uint8_t *sent; /* since the first frame began */
    size_t sent_size;
    uint64_t now_us, touch_us;
} run;

void run_simulated(run *self);
void run_replayed(run *self);
/* How long the same bytes take if each is sent the moment that the panel has room for it. */
double run_unpaced_us(run *self);
void run_free(run *self);

#endif
