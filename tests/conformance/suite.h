/* One suite for every family and model. It reaches a panel through the public API alone. */
#ifndef TESTS_CONFORMANCE_SUITE_H
#define TESTS_CONFORMANCE_SUITE_H

#include "support/rig.h"

typedef struct model {
    const char *family;
    const char *options;     /* for both ends, each after a comma */
    const char *sim_options; /* for the panel alone: what the host has to find out */
    int width, height;
    uint32_t capabilities; /* at least these */
    int stored_id;
} model;

typedef struct station station;

/* How the suite gets at the panel's side. */
typedef struct backend {
    const char *name;
    void (*open)(station *self);
    /* Closes the handle and opens another on the same panel. */
    void (*reopen)(station *self);
    void (*close)(station *self);
    /* Fills self->screen. */
    void (*look)(station *self);
    void (*touch)(station *self, dispwire_event_type type, int x, int y);
    void (*key)(station *self, bool down, int code);
    /* A state's value, or for "violations" their count. */
    int64_t (*get)(station *self, const char *name);

    const void *context;
    const struct test_case *own_cases; /* optional: what only this back end can try */
} backend;

struct station {
    const backend *backend;
    const model *model;
    void *panel;
    dispwire_display *lcd;
    int width, height;
    dispwire_color *screen;   /* what the panel showed at the last look */
    dispwire_color *expected; /* what the test has worked out */
};

/* Runs every case on every model whose name holds `filter`. Returns the number of failures. */
int run_suite(const backend *side, const char *filter);

typedef struct test_case {
    const char *name;
    void (*run)(station *self);
} test_case;

/* clang-format off */
#define CASE(name) {#name, name}
/* clang-format on */

/* Each ends with a null name. */
extern const test_case SHAPE_CASES[], PICTURE_CASES[], DEVICE_CASES[];

static inline bool can(const station *self, dispwire_capability capability)
{
    return (dispwire_get_info(self->lcd)->capabilities & (uint32_t)capability) != 0;
}

/* What the panel makes of a colour. */
dispwire_color as_shown(const station *self, dispwire_color color);
void expect_fill(station *self, int x, int y, int width, int height, dispwire_color color);
/* Clears the panel, and what is expected of it. */
void start_with(station *self, dispwire_color color);
/* Flushes, and fills self->screen. */
void look(station *self);
/* Looks, and compares every pixel. */
void assert_screen(station *self);
/* Of the last look. */
int count_color(const station *self, int x, int y, int width, int height, dispwire_color color);

#endif
