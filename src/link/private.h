/* What the link's own files share. */
#ifndef DW_LINK_PRIVATE_H
#define DW_LINK_PRIVATE_H

#include "link/link.h"

enum {
    DW_MAX_BARRIER_BYTES = 12,
    DW_QUIET_US = 30000, /* longer than the 16 ms for which a USB adapter holds bytes back */
};

/* A transport, and the links that take turns on it. */
typedef struct dw_line {
    dispwire_transport transport;
    dw_link *speaker; /* the link that wrote last, which gets the input */
    bool open;
} dw_line;

/* A command whose reply has not come. */
typedef struct dw_pending {
    const char *name;
    dw_expect expect;
    uint32_t work_ms;
    uint64_t end;     /* its last byte's place in the stream */
    uint64_t sent_us; /* when that byte will have left the wire; set once it is written */
} dw_pending;

/* A request on its way to the transport. */
typedef struct dw_outgoing {
    dw_request request;
    bool raw;
    bool begun;
    size_t written;
} dw_outgoing;

typedef struct dw_transmitter {
    dw_outgoing outgoing[2]; /* a request, perhaps behind a barrier */
    size_t count;
    bool blocked;         /* the transport took less than it was given */
    uint64_t progress_us; /* when it last took something */
    uint64_t busy_us;     /* until when a panel that cannot answer works on the last command */
    uint64_t wire_free_us;

    uint64_t asked, confirmed; /* places in the stream, which stats.bytes_sent ends */
    uint32_t unasked_work_ms;
    const char *unrepeatable;  /* the last such command's name... */
    uint64_t unrepeatable_end; /* ...and its place */

    dw_request barrier;
    uint8_t barrier_wire[DW_MAX_BARRIER_BYTES];
    uint8_t wire[DW_MAX_WIRE_BYTES];
} dw_transmitter;

typedef struct dw_receiver {
    dw_pending pending[DW_MAX_PENDING];
    size_t first, count;
    uint64_t last_reply_us, last_byte_us;
    uint64_t latency_us; /* the shortest wait for a reply so far, or DW_NEVER */
    bool just_read;      /* by dw_link_wait(), so the next step need not */

    bool ignores_refusals;
    const char *fault;
    const char *garbled; /* what came in place of the reply that is due */
    bool in_noise;
    unsigned timely_replies; /* in a row, that came after their command had left the wire */
    bool early_ack;          /* one has come for the oldest command before that */

    size_t input_size, reply_size;
    uint8_t input[DW_MAX_REPLY_BYTES];
    uint8_t reply[DW_MAX_REPLY_BYTES];
} dw_receiver;

struct dw_link {
    dw_link_config config;
    dw_error *error;
    dispwire_stats *stats;
    dispwire_trace_fn trace;
    void *trace_context;
    void (*wait_hook)(void *context);
    void *wait_context;

    dw_line *line;
    dw_link *neighbor;
    size_t window;
    bool lockstep;
    bool connected;

    dispwire_status failure; /* for the next step to return */
    const char *doubtful_command;
    uint64_t alarm_us; /* when the owner wants its next step; or DW_NEVER */

    dw_transmitter tx;
    dw_receiver rx;
};

static inline dw_pending *dw_link_oldest(dw_link *link)
{
    return link->rx.count ? &link->rx.pending[link->rx.first] : NULL;
}

static inline uint64_t dw_link_timeout_us(const dw_link *link)
{
    return link->config.timeout_ms * 1000ULL;
}

static inline bool dw_transmit_is_busy(const dw_link *link)
{
    return link->tx.count || link->tx.busy_us;
}

/* line.c: the transport, with errors, counting and tracing. */
uint64_t dw_line_time_us(const dw_link *link, uint64_t bytes);
/* Puts family, target and speed before the message that is there, and returns `status`. */
dispwire_status dw_line_blame(dw_link *link, dispwire_status status);
/* Passes on what a transport's function returned, with its sentence. */
dispwire_status dw_line_check(dw_link *link, dispwire_status status);
dispwire_status dw_line_write(dw_link *link, const uint8_t *bytes, size_t size, uint32_t wait_us,
                              size_t *written);
/* Adds to the input. */
dispwire_status dw_line_read(dw_link *link, uint32_t wait_us, size_t *received);
/* Traces the first bytes of the input, and drops them. */
void dw_line_consume(dw_link *link, size_t size);
void dw_line_trace(const dw_link *link, dispwire_direction direction, const uint8_t *bytes,
                   size_t size);
/* Tells every link on the line that it is out of step. */
void dw_line_upset(dw_link *link);

/* transmit.c */
void dw_transmit_load(dw_link *link, const dw_request *request, bool raw);
/* False if no byte needs one. */
bool dw_transmit_load_barrier(dw_link *link);
/* Writes what the window has room for. Each write may wait for `wait_us`. */
dispwire_status dw_transmit(dw_link *link, uint32_t wait_us);
uint64_t dw_transmit_deadline(const dw_link *link);
/* Forgets all that is being sent or awaited. */
void dw_transmit_reset(dw_link *link);

/* receive.c */
dispwire_status dw_receive(dw_link *link);
/* With `stale`, no more is coming: what looks like half a frame is noise. */
dispwire_status dw_receive_scan(dw_link *link, bool stale);
uint64_t dw_receive_deadline(const dw_link *link);

#endif
