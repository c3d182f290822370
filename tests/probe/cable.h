/* A line to a simulator that treats a wrong speed as a UART does, bit by bit. */
#ifndef TESTS_PROBE_CABLE_H
#define TESTS_PROBE_CABLE_H

#include "support/rig.h"

typedef struct receiver {
    double clock;      /* its speed, against the nominal one */
    bool drops_broken; /* a byte without a stop bit is not passed on */
} receiver;

typedef struct cable {
    dispwire_sim *sim;
    uint32_t panel_baud; /* 0 for a line on which any speed works */
    receiver uart;
    bool mute; /* nothing comes back, so a search runs to its end */

    uint32_t host_baud;
    int opened, closed;
} cable;

/* What a UART at `baud` makes of bytes sent back to back at `sent_baud`. Returns how many. */
size_t uart_hear(receiver uart, uint32_t baud, uint32_t sent_baud, const uint8_t *sent, size_t size,
                 uint8_t *heard, size_t capacity);
dispwire_transport cable_transport(cable *self);

#endif
