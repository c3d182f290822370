/* A back end whose panel is `dispwire sim` in another process, a new one for each case. */
#ifndef TESTS_CONFORMANCE_FAR_END_H
#define TESTS_CONFORMANCE_FAR_END_H

#include "conformance/suite.h"

typedef struct wiring {
    const char *tool;
    /* What follows "FAMILY:" for the host. Null for a pseudo-terminal. */
    const char *target;
    /* With a target, the simulator's arguments: "--serve", its device, any more, and null. */
    char *const *serving;
    /* Optional. Runs in the simulator's process, before the tool does. */
    void (*prepare)(void);
} wiring;

/* `wires` must outlive it. */
backend far_end_backend(const char *name, const wiring *wires);

/* The host's connection string, with `options` at its end. */
void far_end_spec(const station *self, const char *options, char *spec, size_t capacity);
void far_end_reboot(station *self);

#endif
