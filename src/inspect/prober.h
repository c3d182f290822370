/*
 * What a family gives the probe. Each folder in protocols/ defines `dw_NAME_prober`, to which
 * nothing else in it refers, so that a program that does not probe links none of this.
 */
#ifndef DW_INSPECT_PROBER_H
#define DW_INSPECT_PROBER_H

#include <dispwire/types.h>

enum {
    DW_LONGEST_QUERY_BYTES = 8,
    /* The order of asking: the less a panel guards against stray bytes, the sooner it is found. */
    DW_PROBE_UNFRAMED = 1,
    DW_PROBE_INTRODUCED,
    DW_PROBE_FRAMED,
};

typedef struct dw_guess {
    const struct dw_prober *prober;
    uint32_t baud;
    uint8_t id;
    uint16_t header;
    bool crc;
    const char *model; /* from the answer, or null */
} dw_guess;

typedef struct dw_prober {
    const char *name;
    int rank;              /* 0 is asked before all others */
    const uint32_t *bauds; /* the factory's first, and 0 after the last */
    uint8_t introducer;    /* if not 0, this byte alone begins a command */
    /* A family without ids has a `highest_id` of 0. */
    uint8_t factory_id, lowest_id, highest_id;
    uint16_t headers[2]; /* the factory's and another in use, or zeros */
    bool has_crc;
    /* How many queries for the factory's id bring a panel from inside any frame to an end. */
    unsigned run_out;

    /* Returns the size of a query that changes nothing. */
    size_t (*query)(const dw_guess *guess, uint8_t wire[DW_LONGEST_QUERY_BYTES]);
    /* Whether the answer begins at `bytes`. `alone` says that they are all that came. */
    bool (*answers)(dw_guess *guess, const uint8_t *bytes, size_t size, bool alone);
} dw_prober;

#endif
