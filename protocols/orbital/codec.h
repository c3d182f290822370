/* Matrix Orbital has no frames: commands go as they are, and an answer is its bare bytes. */
#ifndef DW_ORBITAL_CODEC_H
#define DW_ORBITAL_CODEC_H

#include "link/codec.h"

/* What dw_expect::key says of an answer's first byte. 0 takes any. */
enum {
    ORBITAL_KEY_EXACTLY = 0x100,  /* the key's low byte */
    ORBITAL_KEY_NOT_FLOW = 0x200, /* any but flow control's two */
};

enum {
    ORBITAL_ALMOST_FULL = 0xFE,
    ORBITAL_ALMOST_EMPTY = 0xFF,
};

static inline bool dw_orbital_is_flow_byte(uint8_t byte)
{
    return byte == ORBITAL_ALMOST_FULL || byte == ORBITAL_ALMOST_EMPTY;
}

extern const dw_codec dw_orbital_codec;

#endif
