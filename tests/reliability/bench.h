/* One panel of each kind, behind a line that a test can spoil at a chosen moment. */
#ifndef TESTS_RELIABILITY_BENCH_H
#define TESTS_RELIABILITY_BENCH_H

#include "support/rig.h"
#include <dispwire/command.h>

/* Commands are written as for `dispwire call`, and their bytes in hex. */
typedef struct panel {
    const char *name; /* the family, with the options that host and simulator share */
    const char *sim_options, *host_options;
    const char *queries[2];   /* whose answers differ, and look as alike as the family allows */
    const char *query_bytes;  /* of the first */
    const char *unsafe[3][2]; /* commands that must not run twice, with their bytes */
    const char *backlight_on;
    bool tells_of_reboot;
} panel;

typedef struct bench {
    const panel *panel;
    dispwire_display *lcd;
    dispwire_sim *sim;
    byte_log sent, received;
    char reply[DISPWIRE_REPLY_CAPACITY];

    size_t most_at_once;  /* of a read or a write; 0 for any number */
    long dies_after;      /* the host sends this many bytes more, and no others; -1 for no end */
    const char *silenced; /* bytes whose answer is lost, the next `silences` times */
    int silences;
    const char *forged, *forgery; /* bytes that the panel misses once, and the answer instead */

    const dispwire_transport *line;
    uint64_t silent_until_timeouts;
    bool stalled;
} bench;

/* Makes a new simulator, with no handle on it yet. */
void bench_power(bench *self, const char *sim_options);
/* Opens a handle in place of the last. Options start with a comma. */
dispwire_status bench_try_open(bench *self, const char *options);
void bench_open(bench *self, const char *options);

dispwire_status bench_call(bench *self, const char *line);
void bench_faults(bench *self, const char *faults);
/* How often `hex` was sent since the handle was opened. */
int bench_times_sent(const bench *self, const char *hex);
bool bench_can(const bench *self, dispwire_capability capability);

/* Presents and flushes a picture, which is the same each time. */
dispwire_status bench_show(bench *self);
bool bench_is_shown(dispwire_sim *sim);
void bench_assert_shows(bench *self);

/* Turns events on, and takes those that wait. */
void bench_listen(bench *self);
/* Passes over errors and other events, for ten seconds at most. */
const dispwire_event *bench_await(bench *self, dispwire_event_type type);
/* Asserts that a tap is reported, if the panel has a touch screen. */
void bench_assert_taps(bench *self);

typedef struct bench_case {
    const char *name;
    void (*run)(bench *self);
    const char *family; /* null for all */
} bench_case;

/* clang-format off */
#define ON_ALL(function) {#function, function, NULL}
#define ON(family, function) {#function, function, family}
/* clang-format on */

/* Runs each case, up to one with no name, on each panel that it is for, freshly powered. */
int bench_run(const bench_case *cases);

#endif
