/* The transmit ring: encoded commands that wait for their turn on the link. */
#ifndef DW_LINK_RING_H
#define DW_LINK_RING_H

#include "link/link.h"

enum {
    DW_RING_BYTES = 16384 /* with about 40 for each command's header */
};

/* It is filled while empty and then drained, so it never wraps. All zeros is an empty one. */
typedef struct dw_ring {
    size_t start, end;
    uint8_t bytes[DW_RING_BYTES];
} dw_ring;

/* Copies the request. False if there is no room. */
bool dw_ring_push(dw_ring *ring, const dw_request *request);
/* The oldest request. Its bytes stay valid until the next push. */
dw_request dw_ring_front(const dw_ring *ring);
void dw_ring_pop(dw_ring *ring);

static inline bool dw_ring_is_empty(const dw_ring *ring)
{
    return ring->start == ring->end;
}

static inline void dw_ring_clear(dw_ring *ring)
{
    ring->start = ring->end = 0;
}

#endif
