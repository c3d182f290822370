/* The host's copy of the panel's variable RAM, through which the canvas is read and written. */
#ifndef DW_OGUS_MIRROR_H
#define DW_OGUS_MIRROR_H

#include "ogus/driver.h"

typedef struct ogus_mirror {
    uint16_t words[OGUS_HEAP_END];
    uint8_t known[OGUS_HEAP_END / 8];
} ogus_mirror;

/* Reads any number of words, past the mirror. */
dispwire_status dw_ogus_read_words(dispwire_display *display, int address, uint16_t *words,
                                   int count);

/* Makes a range known, reading only if it is not. */
dispwire_status dw_ogus_mirror_fetch(dispwire_display *display, ogus_mirror *mirror, int address,
                                     int count);
/* Makes a range hold `words`, writing only what differs or is unknown. */
dispwire_status dw_ogus_mirror_patch(dispwire_display *display, ogus_mirror *mirror, int address,
                                     const uint16_t *words, int count);
void dw_ogus_mirror_forget(ogus_mirror *mirror);

#endif
