/*
 * Proof that writes arrived, for a line with a CRC, where the panel drops a damaged frame in
 * silence. Writes go in batches. A panel that sends CRC verdicts must send one for each; from any
 * other, each is read back while the next is on the line.
 */
#ifndef DW_OGUS_RECEIPTS_H
#define DW_OGUS_RECEIPTS_H

#include "core/driver.h"

enum {
    OGUS_BATCH_FRAMES = 8
};

typedef struct ogus_receipt {
    int address, count;
    uint32_t digest;
    bool awaited; /* its reading back */
    bool confirmed;
} ogus_receipt;

typedef struct ogus_receipts {
    bool has_verdicts; /* the panel has been seen to send them */
    bool by_verdicts;  /* this batch */
    int verdicts, count, capacity;
    ogus_receipt frames[OGUS_BATCH_FRAMES];
} ogus_receipts;

/* The most words for a frame, which is shorter after so many batches that confirmed nothing. */
int dw_ogus_batch_words(const dispwire_display *display, unsigned fruitless);
dispwire_status dw_ogus_batch_begin(dispwire_display *display, dw_task *task);
bool dw_ogus_batch_is_full(const ogus_receipts *receipts);
dispwire_status dw_ogus_batch_write(dispwire_display *display, dw_task *task, int address,
                                    const uint8_t *bytes, int count);
/* Fails unless every frame is confirmed. Even then, the receipts tell which were. */
dispwire_status dw_ogus_batch_end(dispwire_display *display, dw_task *task);
/* Whether to write again after `status`, when so many tries in a row have confirmed nothing. */
bool dw_ogus_try_again(dispwire_display *display, dispwire_status status, unsigned fruitless);

/* True if an unasked frame was a verdict or a reading back, and so no control's upload. */
bool dw_ogus_take_receipt(ogus_receipts *receipts, const dw_scan *scan);

#endif
