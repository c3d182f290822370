/* Reading the panel's variable RAM, and its loss in a restart. */
#ifndef DW_OGUS_MEMORY_H
#define DW_OGUS_MEMORY_H

#include "ogus/driver.h"

/* Reads any number of words. `words` keeps what came before a resumption. */
dispwire_status dw_ogus_read_words(dispwire_display *display, dw_task *task, int address,
                                   uint16_t *words, int count);
/* The panel has lost its RAM. Does not send. */
void dw_ogus_restarted(dispwire_display *display);

#endif
