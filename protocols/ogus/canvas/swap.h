/*
 * The writes that put placed lists on show in place of the leaving ones. The panel may redraw
 * between any two, so after each one every variable points to a whole list, and no two variables
 * cover the same pixel. New lists are written while hidden, and then take over band by band.
 */
#ifndef DW_OGUS_CANVAS_SWAP_H
#define DW_OGUS_CANVAS_SWAP_H

#include "ogus/canvas/heap.h"

/* A write whose words are already in the RAM's copy. */
typedef struct ogus_write {
    ogus_span span;
    bool ordered; /* it moves something, which is safe only if the writes before it have arrived */
} ogus_write;

typedef struct ogus_swap {
    ogus_placement placement;
    bool cacheable[OGUS_VARIABLES]; /* for each list */
    int written;                    /* so many lists are ready to take over */
    int shown;                      /* and so many have */
    int band_end;                   /* the end of the lists that are taking over now */
    ogus_variables conflicts;       /* leaving lists that cover pixels of the next one to show */
    bool has_conflicts;
    bool visible; /* the picture has begun to change */
} ogus_swap;

/* With the placement filled in. */
void dw_ogus_swap_begin(ogus_swap *swap, ogus_heap *heap);
/* False when there are no more. */
bool dw_ogus_swap_next(ogus_swap *swap, ogus_heap *heap, ogus_write *write);
/* The words that are still to be written while hidden. */
int dw_ogus_swap_remaining(const ogus_swap *swap);
/* False while a band is changing over, which takes only a few short writes. */
bool dw_ogus_swap_can_stop(const ogus_swap *swap);
/* Keeps what has been written, and is not on show, in the cache. */
void dw_ogus_swap_stop(const ogus_swap *swap, ogus_heap *heap);

#endif
