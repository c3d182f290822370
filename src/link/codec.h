/* What the link needs from a family's frame format. A codec is pure: no I/O, no state.
 */
#ifndef DW_LINK_CODEC_H
#define DW_LINK_CODEC_H

#include <dispwire/types.h>

enum {
    DW_MAX_BODY_BYTES = 1056,                      /* a command's code and arguments */
    DW_MAX_WIRE_BYTES = 2 * DW_MAX_BODY_BYTES + 8, /* the same, framed and quoted */
    DW_MAX_REPLY_BYTES = 512,                      /* one frame from the panel */
};

/* The reply that a command is waiting for. */
typedef struct dw_expect {
    uint16_t min_size, max_size; /* of its data; 0 for a bare acknowledgement */
    uint32_t key;                /* the family's own: an address to match, say */
} dw_expect;

typedef enum dw_scan_kind {
    DW_SCAN_MORE,    /* a frame may have begun, and has not ended */
    DW_SCAN_NOISE,   /* bytes that begin no frame */
    DW_SCAN_DAMAGED, /* a frame with a bad sum or length */
    DW_SCAN_STRAY,   /* a sound reply that is not the awaited one */
    DW_SCAN_IGNORED, /* a sound frame that means nothing to the host */
    DW_SCAN_REPLY,   /* the awaited reply */
    DW_SCAN_REFUSAL, /* the awaited command was rejected */
    DW_SCAN_EVENT,   /* sent unasked */
    DW_SCAN_FAULT,   /* the panel says that it lost input: nothing in flight can be trusted */
    DW_SCAN_COMMAND, /* from the host: only for reading a trace */
} dw_scan_kind;

typedef struct dw_scan {
    dw_scan_kind kind;
    /* Bytes to pass over: at least 1, but for MORE. After damage, 1 finds a frame inside it. */
    size_t length;
    const uint8_t *data; /* a reply's or event's content, within the bytes scanned */
    size_t size;
    const char *text; /* static; what a DAMAGED, FAULT or REFUSAL is, as in "bad checksum" */
} dw_scan;

/* A finding that passes over one byte. */
dw_scan dw_scan_byte(dw_scan_kind kind, const char *text);

typedef struct dw_codec {
    /* Frames a command, and returns the size on the wire. `settings` is the driver's state. */
    size_t (*wrap)(const void *settings, const uint8_t *body, size_t size, uint8_t *wire);
    /*
     * Says what the first of `size` bytes, 1 or more, begins. `expect` is null when no reply is
     * due. After MORE the same bytes come again with others behind them; if none follow in time,
     * the link drops the first as noise.
     */
    dw_scan (*scan)(const void *settings, const uint8_t *bytes, size_t size,
                    const dw_expect *expect);
} dw_codec;

#endif
