/*
 * Sends words of the RAM's copy to the panel, and sends again those that may have been lost. With
 * a CRC each write is proved; without, it counts as arrived once a later query is answered.
 */
#ifndef DW_OGUS_WRITER_H
#define DW_OGUS_WRITER_H

#include "ogus/canvas/ram.h"
#include "ogus/driver.h"

typedef struct ogus_writer {
    ogus_word_set unsent;
    bool has_unsent;
    unsigned fruitless; /* batches in a row that confirmed nothing */
    /* Without a CRC, what may be in flight: written before this place in the stream, and since. */
    uint64_t divide;
    ogus_word_set earlier, later;
    bool has_in_flight;
} ogus_writer;

void dw_ogus_writer_add(ogus_writer *writer, ogus_span span);
/* Sends some of the unsent words: one write, or with a CRC one batch. */
dispwire_status dw_ogus_writer_send(dispwire_display *display, dw_task *task, ogus_writer *writer,
                                    const ogus_ram *ram);
void dw_ogus_writer_confirmed(ogus_writer *writer);
/* What was in flight is to be sent again. */
void dw_ogus_writer_lost(ogus_writer *writer);

#endif
