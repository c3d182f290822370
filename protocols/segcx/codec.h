/*
 * A command is id, 16-bit count, code, arguments and an 8-bit sum of all those. A reply is a lone
 * ACK or NAK, or where data is due: ACK, count, data and sum.
 */
#ifndef DW_SEGCX_CODEC_H
#define DW_SEGCX_CODEC_H

#include "link/codec.h"

enum {
    SEGCX_COMMAND_HEADER_BYTES = 3
};

typedef struct dw_segcx_settings {
    uint8_t id;
} dw_segcx_settings;

extern const dw_codec dw_segcx_codec;

#endif
