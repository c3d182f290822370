/*
 * The exchange engine: bytes in flight, deadlines, retries and getting back in step.
 *
 * A reply confirms every byte up to the end of its command, and no more than `window` bytes are
 * ever unconfirmed. On a family that acknowledges nothing, a harmless query, the barrier, is put in
 * wherever a confirmation is needed. After any failure all that was in flight is given up, and
 * nothing more is sent until the family's resync has been answered.
 */
#ifndef DW_LINK_LINK_H
#define DW_LINK_LINK_H

#include "base/error.h"
#include "link/codec.h"
#include <dispwire/transport.h>

enum {
    DW_MAX_PENDING = 40,
    DW_MAX_BARRIER_BYTES = 12,
};

typedef struct dw_request {
    const char *name; /* static, for messages */
    const uint8_t *wire;
    size_t size;
    bool answered;
    bool repeatable;
    dw_expect expect;
    uint32_t work_ms; /* how long the panel may take over it, beyond the usual timeout */
} dw_request;

/* Calls to the link's owner. */
typedef struct dw_link_hooks {
    /* A frame came unasked. Must not send. */
    void (*event)(void *owner, const dw_scan *scan);
    /* What was unconfirmed may or may not have been carried out. Must not send. */
    void (*lost)(void *owner);
    /* Gets the panel to answer something. `attempt` counts the failures since it last did. */
    dispwire_status (*resync)(void *owner, unsigned attempt);
} dw_link_hooks;

typedef struct dw_pending {
    const char *name;
    dw_expect expect;
    uint32_t work_ms;
    uint64_t end;     /* its last byte's place in the stream */
    uint64_t sent_us; /* when that byte will have left the wire; set once it is written */
} dw_pending;

typedef struct dw_link {
    /* The engine's own, and the most used: code reaches the first members with shorter offsets. */
    size_t first_pending, pending_count;
    uint64_t asked, confirmed; /* places in the stream, which stats.bytes_sent ends */
    const char *unrepeatable;  /* the last such command's name... */
    uint64_t unrepeatable_end; /* ...and its place */
    uint32_t unasked_work_ms;
    uint64_t line_free_us, last_reply_us, last_byte_us;
    uint64_t latency_us; /* the shortest wait for a reply so far */
    size_t input_size;

    /* Set by the driver. */
    size_t window; /* 0 for no limit */
    bool lockstep; /* the panel takes one command at a time */
    uint32_t baud;

    /* Set on opening. */
    dispwire_transport transport;
    const dw_codec *codec;
    const void *settings;
    const dw_link_hooks *hooks;
    void *owner;
    dispwire_trace_fn trace;
    void *trace_context;
    dw_error *error;
    const char *family, *target;
    uint32_t timeout_ms;
    unsigned retries;
    struct dw_link *neighbor; /* the next in the ring of those on this line; null if never shared */

    /* Set for a long job: called ahead of each read, so ten times a second. Must not send. */
    void (*waiting)(void *context);
    void *waiting_context;

    dispwire_stats stats;
    bool disconnected;
    bool out_of_step;

    /* The rest is the engine's own. */
    bool recovering;
    unsigned failed_resyncs;
    const char *fault;
    const char *garbled; /* what came in place of the reply that is due */
    bool in_noise;
    unsigned timely_replies; /* in a row, that came after their command had left the wire */
    bool doubted;            /* one has come for the oldest pending command that did not */

    dw_request barrier;
    uint8_t barrier_wire[DW_MAX_BARRIER_BYTES];

    dw_pending pending[DW_MAX_PENDING];
    uint8_t input[DW_MAX_REPLY_BYTES];
    uint8_t reply[DW_MAX_REPLY_BYTES];
    size_t reply_size;
} dw_link;

/* Connects, or connects again, with nothing in flight. */
dispwire_status dw_link_connect(dw_link *link);
void dw_link_set_barrier(dw_link *link, const dw_request *request);
dispwire_status dw_link_set_baud(dw_link *link, uint32_t baud);
dispwire_status dw_link_set_address(dw_link *link, unsigned address);

/* Sends as soon as there is room. A failure may be that of an earlier command. */
dispwire_status dw_link_queue(dw_link *link, const dw_request *request);
/* Sends once no other reply is due, and waits for its own, which is then in link->reply. */
dispwire_status dw_link_exchange(dw_link *link, const dw_request *request);
/* Waits until all that was sent is confirmed. */
dispwire_status dw_link_drain(dw_link *link);
/* Takes in what arrives. Returns after the first bytes, or at `until_us`. */
dispwire_status dw_link_listen(dw_link *link, uint64_t until_us);
/* Listens for the whole of `duration_ms`. */
dispwire_status dw_link_pause(dw_link *link, uint32_t duration_ms);
/* When the link next needs a listen although no byte comes; UINT64_MAX for never. */
uint64_t dw_link_deadline(const dw_link *link);
/* For the event hook: the panel has dropped what was in flight. `reason` is static. */
void dw_link_fault(dw_link *link, const char *reason);

/* Past the codec and the window, for handshakes and filler. Drain first, unless in a resync. */
dispwire_status dw_link_write_raw(dw_link *link, const uint8_t *bytes, size_t size);
/* Waits for up to `size` bytes, from when all written ones have left. Fewer is no error. */
dispwire_status dw_link_read_raw(dw_link *link, uint8_t *bytes, size_t size, uint32_t timeout_ms,
                                 size_t *received);

static inline uint64_t dw_link_now(const dw_link *link)
{
    return link->transport.now(link->transport.context);
}

/* About how many bytes could be sent in that time. */
static inline uint64_t dw_link_bytes_in(const dw_link *link, uint64_t duration_us)
{
    return duration_us * link->baud / 10000000U;
}

/* How many bytes could be sent while an answer is on its way; UINT32_MAX until one has come. */
static inline uint64_t dw_link_round_trip_bytes(const dw_link *link)
{
    return link->latency_us == UINT64_MAX ? UINT32_MAX : dw_link_bytes_in(link, link->latency_us);
}

static inline bool dw_link_has(const dw_link *link, dispwire_transport_flag flag)
{
    return (link->transport.flags & (unsigned)flag) != 0;
}

static inline bool dw_link_is_settled(const dw_link *link)
{
    return link->confirmed == link->stats.bytes_sent;
}

#endif
