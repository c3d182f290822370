#include "link/ring.h"

#include <string.h>

bool dw_ring_push(dw_ring *ring, const dw_request *request)
{
    if (sizeof *request + request->size > sizeof ring->bytes - ring->end)
        return false;
    memcpy(ring->bytes + ring->end, request, sizeof *request);
    memcpy(ring->bytes + ring->end + sizeof *request, request->wire, request->size);
    ring->end += sizeof *request + request->size;
    return true;
}

dw_request dw_ring_front(const dw_ring *ring)
{
    dw_request request;

    memcpy(&request, ring->bytes + ring->start, sizeof request);
    request.wire = ring->bytes + ring->start + sizeof request;
    return request;
}

void dw_ring_pop(dw_ring *ring)
{
    if (!dw_ring_is_empty(ring))
        ring->start += sizeof(dw_request) + dw_ring_front(ring).size;
    if (dw_ring_is_empty(ring))
        dw_ring_clear(ring);
}
