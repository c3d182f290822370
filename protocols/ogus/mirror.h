/* The host's copy of the panel's variable RAM, through which the canvas is read and written. */
#ifndef DW_OGUS_MIRROR_H
#define DW_OGUS_MIRROR_H

#include "ogus/driver.h"

typedef struct ogus_word_set {
    uint8_t bits[OGUS_HEAP_END / 8];
} ogus_word_set;

/* It holds what the RAM would, had every write arrived. */
typedef struct ogus_mirror {
    uint16_t words[OGUS_HEAP_END];
    ogus_word_set known;
    ogus_word_set owed; /* the panel may lack these */
    /* Without a CRC, what may be in flight: written before this place in the stream, and since. */
    uint64_t divide;
    ogus_word_set earlier, later;
} ogus_mirror;

/* Reads any number of words, past the mirror. */
dispwire_status dw_ogus_read_words(dispwire_display *display, int address, uint16_t *words,
                                   int count);
/* The same as a task. `words` keeps what came before a resumption. */
dispwire_status dw_ogus_task_read_words(dispwire_display *display, dw_task *task, int address,
                                        uint16_t *words, int count);

/* Makes a range known, reading only if it is not. */
dispwire_status dw_ogus_mirror_fetch(dispwire_display *display, ogus_mirror *mirror, int address,
                                     int count);
/*
 * Makes a range hold `words`, writing only what differs or is unknown. With a CRC, it has all
 * arrived on success. A failure leaves the first part done or owed, at least one word of it.
 */
dispwire_status dw_ogus_mirror_patch(dispwire_display *display, ogus_mirror *mirror, int address,
                                     const uint16_t *words, int count);
/* Writes what is owed. */
dispwire_status dw_ogus_mirror_repay(dispwire_display *display, ogus_mirror *mirror);
/* What was in flight is owed. */
void dw_ogus_mirror_doubt(ogus_mirror *mirror);
void dw_ogus_mirror_forget(ogus_mirror *mirror);

#endif
