/* A long run of mixed operations on a bad line, for the tests and the benchmark alike. */
#ifndef TESTS_SUPPORT_SOAK_H
#define TESTS_SUPPORT_SOAK_H

#include <dispwire/dispwire.h>

typedef struct soak_panel {
    const char *spec;
    bool checked; /* its protocol detects damage, so it must heal with no forced repaint */
} soak_panel;

/* Ends with a null spec. */
extern const soak_panel SOAK_PANELS[];

typedef struct soak_result {
    long operations, failures;  /* the failures were reported, as they should be */
    long frames, failed_frames; /* not counted above: each is a present or a submit, and a flush */
    long rounds, wrong_rounds;  /* in each the faults stop, and the screen is compared */
    long touches, silent_losses;
    uint64_t faults;
    uint64_t longest_call_ms;
    uint64_t virtual_seconds;
    dispwire_stats stats;
    char trouble[600]; /* what first went wrong; empty if nothing did */
} soak_result;

/* `after_round`, if not null, is called with 0, and with the number of each round as it ends. */
soak_result soak(const soak_panel *panel, const char *faults, uint32_t seed, long operations,
                 void (*after_round)(long round));

#endif
