/*
 * The link: sends commands within the panel's window, and matches replies to them.
 *
 * A reply confirms every byte up to the end of its command, and no more than `window` bytes are
 * ever unconfirmed. On a family that acknowledges nothing, a harmless query, the barrier, is put in
 * wherever a confirmation is needed. Any failure drops all that was in flight.
 *
 * Only dw_link_wait() waits. The functions that can return DW_PENDING are to be called again.
 */
#ifndef DW_LINK_LINK_H
#define DW_LINK_LINK_H

#include "base/task.h"
#include "base/util.h"
#include "link/codec.h"
#include <dispwire/transport.h>

enum {
    DW_MAX_PENDING = 40 /* commands that await their reply */
};

typedef struct dw_link dw_link;

typedef struct dw_request {
    const char *name; /* static, for messages */
    const uint8_t *wire;
    size_t size;
    bool answered;
    bool repeatable;
    dw_expect expect;
    uint32_t work_ms; /* how long the panel may take over it, beyond the usual timeout */
} dw_request;

/* Calls to the link's owner. They must not send. */
typedef struct dw_link_hooks {
    /* A frame came unasked. */
    void (*event)(void *owner, const dw_scan *scan);
    /* Late replies or half a command may be on the line, from this link or one that shares it. */
    void (*out_of_step)(void *owner);
} dw_link_hooks;

/* What is pointed to must outlive the link. */
typedef struct dw_link_config {
    const dw_codec *codec;
    const void *codec_settings;
    const dw_link_hooks *hooks;
    void *owner;
    const char *family, *target; /* for messages */
    uint32_t baud, timeout_ms;
} dw_link_config;

/* Setting up. */

/* Null without memory. */
dw_link *dw_link_new(dw_error *error, dispwire_stats *stats);
/* Closes the transport too. */
void dw_link_free(dw_link *link);
void dw_link_configure(dw_link *link, const dw_link_config *config);
void dw_link_set_trace(dw_link *link, dispwire_trace_fn trace, void *context);
/* The link's own copy, for the opener to fill in. */
dispwire_transport *dw_link_transport(dw_link *link);
/* Gives `link`, which has no transport, the line and the speed of `other`. They take turns. */
void dw_link_share(dw_link *link, dw_link *other);
/* The next link on the same line, round and round; the link itself if it is alone. */
dw_link *dw_link_neighbor(const dw_link *link);
void *dw_link_owner(const dw_link *link);

/* 0 for no limit. */
void dw_link_set_window(dw_link *link, size_t bytes);
void dw_link_set_timeout_ms(dw_link *link, uint32_t timeout_ms);
/* The panel takes one command at a time. */
void dw_link_set_lockstep(dw_link *link);
void dw_link_set_barrier(dw_link *link, const dw_request *request);
/* While the link is being resynchronised, a refusal belongs to some earlier command. */
void dw_link_ignore_refusals(dw_link *link, bool ignore);
/* For a long job: `hook` is called at least ten times a second while the link waits. */
void dw_link_set_wait_hook(dw_link *link, void (*hook)(void *context), void *context);

/* Connects, or connects again, with nothing in flight. */
dispwire_status dw_link_connect(dw_link *link);
/* Takes the device for gone, until it is connected again. */
void dw_link_disconnect(dw_link *link);
dispwire_status dw_link_set_baud(dw_link *link, uint32_t baud);
dispwire_status dw_link_set_address(dw_link *link, unsigned address);

/* Sending and receiving. A failure may be that of an earlier command. */

/* Copies a request, and starts to send it. The one before must have been written. */
dispwire_status dw_link_send(dw_link *link, const dw_request *request);
/* The same past the codec and the window, for handshakes and filler. Nothing may be in flight. */
dispwire_status dw_link_send_raw(dw_link *link, const uint8_t *bytes, size_t size);
/* Reads, matches replies, notices timeouts, and writes what there is room for. */
dispwire_status dw_link_step(dw_link *link);

/* These step, and return DW_PENDING until... */
/* ...the transport has taken the last request; */
dispwire_status dw_link_await_written(dw_link *link);
/* ...every request that has an answer has got it; */
dispwire_status dw_link_await_replies(dw_link *link);
/* ...all that was sent is confirmed, by a barrier if need be; */
dispwire_status dw_link_await_settled(dw_link *link);
/* ...the clock says `until_us`; */
dispwire_status dw_link_await_time(dw_link *link, uint64_t until_us);
/* ...the panel has been quiet for a moment since `start_us`, or the timeout has passed. */
dispwire_status dw_link_await_quiet(dw_link *link, uint64_t start_us);
/* Adds to `*received` until it is `size` or `until_us` has come. Null `bytes` are dropped. */
dispwire_status dw_link_await_raw(dw_link *link, uint8_t *bytes, size_t size, uint64_t until_us,
                                  size_t *received);

/* When a step is next needed although no byte comes; or DW_NEVER. */
uint64_t dw_link_deadline(const dw_link *link);
/* Blocks until a step may have something to do, or until `until_us`. That step tells of errors. */
void dw_link_wait(dw_link *link, uint64_t until_us);

/* For the event hook: the panel has dropped what was in flight. `reason` is static. */
void dw_link_fault(dw_link *link, const char *reason);
/* After a failure: an unrepeatable command that may or may not have been carried out, or null. */
const char *dw_link_doubtful_command(const dw_link *link);

/* What the link knows. */

/* The data of the last reply. */
const uint8_t *dw_link_reply(const dw_link *link, size_t *size);
uint64_t dw_link_now(const dw_link *link);
/* When all written bytes will have left the wire; now if they have. */
uint64_t dw_link_idle_us(const dw_link *link);
uint64_t dw_link_last_byte_us(const dw_link *link);
/* How many bytes are confirmed, counted as stats.bytes_sent is. */
uint64_t dw_link_confirmed(const dw_link *link);
uint32_t dw_link_baud(const dw_link *link);
uint32_t dw_link_timeout_ms(const dw_link *link);
size_t dw_link_window(const dw_link *link);
/* About how many bytes could be sent in that time. */
uint64_t dw_link_bytes_in(const dw_link *link, uint64_t duration_us);
/* How many bytes could be sent while an answer is on its way; UINT32_MAX until one has come. */
uint64_t dw_link_round_trip_bytes(const dw_link *link);
bool dw_link_has(const dw_link *link, dispwire_transport_flag flag);
bool dw_link_can_set_baud(const dw_link *link);
bool dw_link_is_lockstep(const dw_link *link);
bool dw_link_is_connected(const dw_link *link);
/* Nothing is being sent, and all that was sent is confirmed. */
bool dw_link_is_settled(const dw_link *link);
/* To poll for reading, or -1. */
int dw_link_descriptor(const dw_link *link);

#endif
