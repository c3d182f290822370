/* The GLC-M21's frames: address, length, command and data, and an 8-bit sum of them all. */
#ifndef DW_GLCM21_CODEC_H
#define DW_GLCM21_CODEC_H

#include "link/codec.h"

typedef enum dw_glcm21_form {
    GLCM21_FORM_UNKNOWN,
    GLCM21_FORM_PLAIN,
    GLCM21_FORM_PADDED,
} dw_glcm21_form;

/* The codec's settings, and the driver's whole state: each command carries its own font and ink. */
typedef struct dw_glcm21_settings {
    uint8_t id;
    uint8_t next_id;
    uint32_t next_baud; /* 0 unless the panel's next start changes its id or rate */
    uint8_t touch_config;
    dw_glcm21_form pixel_form, chart_form;
} dw_glcm21_settings;

enum {
    GLCM21_INFO_BYTES = 16,
    GLCM21_TOUCH_BYTES = 9,
    /* As dw_expect.key: a NAK belongs to some earlier frame. */
    GLCM21_NEVER_REFUSED = 1,
};

extern const dw_codec dw_glcm21_codec;

/* As dw_reader.unwrap. It takes a sound frame for any id, and then expects replies from that. */
dw_scan dw_glcm21_unwrap(void *settings, const uint8_t *bytes, size_t size, bool last,
                         uint8_t body[DW_MAX_BODY_BYTES]);

#endif
