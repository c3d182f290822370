/* Looks at a simulated panel's screen while a frame is on its way. */
#ifndef BENCH_WATCH_H
#define BENCH_WATCH_H

#include "run.h"

/* Seconds and bytes count from the frame's submission. */
typedef struct arrival {
    double legible_s, legible_bytes; /* for the tiles that the frame changes */
    double settled_s, settled_bytes;
    /* The largest share of the screen that stayed far from both frames for over 0.25 s. */
    double flashing;
} arrival;

/* Submits `frame` after `previous`, which may be null, and steps until it has settled. */
arrival watch_frame(run *self, const dispwire_image *previous, const dispwire_image *frame);
/* Ends the benchmark unless the screen is exact, or else was reported as reduced. */
void check_screen(run *self, const dispwire_image *frame);

#endif
