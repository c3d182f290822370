/* Which row a frame belongs to: a command by its code, a reply by what has been asked. */
#ifndef DW_INSPECT_MATCH_H
#define DW_INSPECT_MATCH_H

#include "handle/display.h"

typedef struct dw_question {
    const dw_command *command; /* null for an unknown one */
    dw_expect expect;
    uint64_t end; /* its last byte's place in the host's stream */
} dw_question;

typedef struct dw_matcher {
    dispwire_display *display;            /* configured, and never opened */
    dw_question open[2 * DW_MAX_PENDING]; /* the oldest first */
    size_t open_count;
    uint64_t sent;
} dw_matcher;

typedef struct dw_match {
    dw_scan scan;
    const dw_command *command; /* or null */
} dw_match;

/* The row that a body fits best, and its values; or null. */
const dw_command *dw_match_command(const dw_matcher *self, const uint8_t *body, size_t size,
                                   dw_values *args);
/* Notes that a command, or null for an unknown one, went out in `wire_size` bytes. */
void dw_match_sent(dw_matcher *self, const dw_command *command, const dw_values *args,
                   size_t wire_size);
/* Reads the panel's next frame, and closes the questions that it settles. Never a STRAY. */
dw_match dw_match_received(dw_matcher *self, const uint8_t *bytes, size_t size, bool last);

#endif
