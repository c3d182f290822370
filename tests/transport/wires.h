/* An RS-485 line to simulated panels: each hears the host, and the host hears them all. */
#ifndef TESTS_TRANSPORT_WIRES_H
#define TESTS_TRANSPORT_WIRES_H

#include "support/rig.h"

enum {
    MOST_PANELS = 3
};

typedef enum echo_fault {
    ECHO_SOUND,
    ECHO_FLIPPED,
    ECHO_LOST,
    ECHO_DOUBLED,
} echo_fault;

typedef struct wires {
    dispwire_sim *panels[MOST_PANELS]; /* null past the last */
    bool echoes;
    echo_fault fault; /* strikes the echo once, after `fault_after` more bytes */
    size_t fault_after;
    int opened, closed;
} wires;

/* Returns the status of opening `spec` on the wires, or with `other` on that handle's line. */
dispwire_status wires_open(wires *self, const char *spec, dispwire_display *other,
                           dispwire_display **lcd);
void wires_free(wires *self);

#endif
