/*
 * What a family gives the decoder. Each folder in protocols/ defines `dw_NAME_reader`, to which
 * nothing else in it refers, so that a program that decodes nothing links none of this.
 */
#ifndef DW_INSPECT_READER_H
#define DW_INSPECT_READER_H

#include "handle/family.h"

/* `state` has been through `configure`, and is these functions' to keep notes in. */
typedef struct dw_reader {
    const dw_family *family;
    /*
     * Required. Undoes the codec's `wrap`: says whether the first of `size` bytes from the host
     * begins a COMMAND, whose code and arguments it puts in `body`, or MORE, NOISE or DAMAGED; or
     * IGNORED, for a handshake that `text` names. With `last`, no more is coming for now.
     */
    dw_scan (*unwrap)(void *state, const uint8_t *bytes, size_t size, bool last,
                      uint8_t body[DW_MAX_BODY_BYTES]);
    /* Puts an EVENT into words, as in "touch x=170 y=6", with addresses in hexadecimal. */
    void (*describe)(void *state, const dw_scan *event, dw_error *words);
} dw_reader;

#endif
