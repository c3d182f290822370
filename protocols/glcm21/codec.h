/* The GLC-M21's frames: address, length, command and data, and an 8-bit sum of them all. */
#ifndef DW_GLCM21_CODEC_H
#define DW_GLCM21_CODEC_H

#include "link/codec.h"

/* The codec's settings, and the driver's whole state: each command carries its own font and ink. */
typedef struct dw_glcm21_settings {
    uint8_t id;
} dw_glcm21_settings;

enum {
    GLCM21_INFO_BYTES = 16,
    GLCM21_TOUCH_BYTES = 9,
    /* As dw_expect.key: a NAK belongs to some earlier frame. */
    GLCM21_NEVER_REFUSED = 1,
};

extern const dw_codec dw_glcm21_codec;

#endif
