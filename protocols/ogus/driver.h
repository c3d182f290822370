/* What the driver remembers of a panel. */
#ifndef DW_OGUS_DRIVER_H
#define DW_OGUS_DRIVER_H

#include "core/display.h"
#include "ogus/codec.h"
#include "ogus/layout.h"

typedef struct ogus_state {
    ogus_framing framing; /* first, since the codec is given the state as its settings */
    const ogus_model *model;
    bool model_is_stated;
    int read_words, write_words; /* the most in one frame */

    uint32_t unanswered_read; /* its key, so that a late reply is not taken for a control */
    unsigned resyncs;

    int brightness; /* percent */
    bool backlight_off;
    bool finger_down;
    uint32_t run_time; /* BCD, which orders like the time itself */

    uint16_t signature[OGUS_SIGNATURE_WORDS];
    struct ogus_canvas *canvas; /* null until the first drawing */
} ogus_state;

#endif
