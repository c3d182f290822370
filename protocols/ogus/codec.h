/* Frames: header, length, command, data and an optional CRC. */
#ifndef DW_OGUS_CODEC_H
#define DW_OGUS_CODEC_H

#include "base/error.h"
#include "link/codec.h"

enum {
    OGUS_FACTORY_HEADER = 0x5AA5,
    OGUS_READ_REGISTERS_CODE = 0x81,
    OGUS_WRITE_VARIABLES_CODE = 0x82,
    OGUS_READ_VARIABLES_CODE = 0x83,
};

/* The codec's settings. */
typedef struct ogus_framing {
    uint16_t header;
    bool crc;
} ogus_framing;

/* A reply repeats these three, and they are all that tells it from a control's upload. */
static inline uint32_t ogus_read_key(unsigned code, unsigned address, unsigned count)
{
    return (uint32_t)code << 24 | (uint32_t)address << 8 | count;
}

/* An event that says a frame's CRC was right. Its data is that frame's command. */
static inline bool ogus_is_verdict(const dw_scan *event)
{
    return event->size == 1;
}

/* A reply's or any other event's data is what follows the command: address, count and values. */
extern const dw_codec dw_ogus_codec;

/* As dw_reader.unwrap. */
dw_scan dw_ogus_unwrap(void *settings, const uint8_t *bytes, size_t size, bool last,
                       uint8_t body[DW_MAX_BODY_BYTES]);

#endif
