/* The iLCD's wire format: quoted commands one way; unquoted replies and reports the other. */
#ifndef DW_ILCD_CODEC_H
#define DW_ILCD_CODEC_H

#include "link/codec.h"

enum {
    ILCD_INTRODUCER = 0xAA
};

/* An event's data is its tag; then for the first three a key; then for a touch, x and y. */
enum {
    ILCD_TAG_PRESS = 'K',
    ILCD_TAG_RELEASE = 'k',
    ILCD_TAG_MOVE = 'M',
    ILCD_TAG_STARTUP = '#',
    ILCD_TAG_POWER_KEY = '*',
    ILCD_TAG_CALIBRATED = 'T',
    ILCD_TAG_EARLY_ACK = 0x06,
    ILCD_TOUCH_DATA_BYTES = 6,
};

/* For dw_expect.key. */
enum {
    ILCD_REPLY_COUNTED, /* max_size bytes of any value */
    ILCD_REPLY_TEXT,    /* ends at the next ACK */
    ILCD_REPLY_NAME,    /* text with "DPC" in it, to a command that is never refused */
};

/* The codec's settings; null is command mode. */
typedef struct ilcd_wire {
    bool terminal; /* an event is then one byte, a key */
    bool holding;  /* a command lacks its arguments as yet: an ACK is then an event */
} ilcd_wire;

extern const dw_codec dw_ilcd_codec;

#endif
