/*
 * A command is id, 16-bit count, code, arguments and an 8-bit sum of all those. A reply is a lone
 * ACK or NAK, or where data is due: ACK, count, data and sum.
 */
#ifndef DW_SEGCX_CODEC_H
#define DW_SEGCX_CODEC_H

#include "link/codec.h"

typedef struct dw_segcx_settings {
    uint8_t id;
} dw_segcx_settings;

extern const dw_codec dw_segcx_codec;

/* The host's side of a trace, as dw_reader describes. */
dw_scan dw_segcx_unwrap(const dw_segcx_settings *settings, const uint8_t *bytes, size_t size,
                        bool last, uint8_t body[DW_MAX_BODY_BYTES]);

#endif
