/* A simulated panel behind a line that changes what the host sends. */
#ifndef TESTS_SUPPORT_TAMPER_H
#define TESTS_SUPPORT_TAMPER_H

#include "support/rig.h"

typedef struct tamper {
    dispwire_display *lcd;
    dispwire_sim *sim;
    /* Hex of one length: a write that holds `from` arrives with `to`, the next `times` times. */
    const char *from, *to;
    int times;
} tamper;

/* `panel` is for dispwire_sim_new(), and `spec` for the host. */
void tamper_open(tamper *self, const char *panel, const char *spec);
void tamper_close(tamper *self);

#endif
