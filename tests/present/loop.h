/*
 * A program with an event loop, on a transport that fails the test when it is asked to wait. The
 * loop itself waits as poll() would: for a byte, or for dispwire_get_poll_timeout().
 */
#ifndef TESTS_PRESENT_LOOP_H
#define TESTS_PRESENT_LOOP_H

#include "present/frames.h"

typedef struct loop {
    const char *panel; /* the family, with the options that host and simulator share */
    stage *stage;
    dispwire_display *lcd;
    dispwire_sim *sim;

    bool may_wait; /* set it around a call that blocks by design */
    bool clogged;  /* the transport takes no bytes */
    bool silent;   /* ...and gives none */
    bool deaf;     /* the program never asks for events */

    dispwire_status status;                       /* of the last step */
    int turns, events[DISPWIRE_EVENT_NOTICE + 1]; /* so far; the events by type */

    const dispwire_transport *line;
    uint8_t arrived[64];
    size_t arrived_size;
} loop;

/* Options start with a comma. */
void loop_open(loop *self, const char *options, uint32_t seed);
uint64_t loop_now_ms(const loop *self);
uint64_t loop_bytes(const loop *self);
bool loop_can(const loop *self, dispwire_capability capability);
void loop_faults(loop *self, const char *faults);

void loop_submit(loop *self);
void loop_submit_rect(loop *self, dw_rect rect);
void loop_run(loop *self, int duration_ms);
/* Runs until the handle is settled. Returns the bytes that this took. */
int loop_settle(loop *self);
/* The same, and asserts that every pixel is right, and that flush has nothing to wait for. */
int loop_assert_exact(loop *self);
/* Submits the frame first. */
int loop_show(loop *self);

typedef struct loop_case {
    const char *name;
    void (*run)(loop *self);
    const char *panels; /* the starts of their names, with spaces between; null for all */
} loop_case;

/* clang-format off */
#define ON_ALL(function) {#function, function, NULL}
#define ON(panels, function) {#function, function, panels}
/* clang-format on */

/* Runs each case, up to one with no name, on each panel that it is for. */
int loop_run_cases(const loop_case *cases);

#endif
