/* Where the drawing lists lie in the panel's RAM, and how one set of them replaces the last. */
#ifndef DW_OGUS_HEAP_H
#define DW_OGUS_HEAP_H

#include "ogus/compile.h"
#include "ogus/mirror.h"

typedef struct ogus_heap {
    ogus_mirror mirror;
    ogus_span shown[OGUS_VARIABLES]; /* no size for a variable that shows nothing */
    int variables[OGUS_VARIABLES];   /* which one shows each list of the last draft */
    bool unread[OGUS_VARIABLES]; /* its list is not in the mirror, and the size is an upper bound */
} ogus_heap;

/* Repairs the signature and the descriptions, whatever the RAM holds. The old picture stays. */
dispwire_status dw_ogus_heap_take_over(dispwire_display *display, ogus_heap *heap);

/*
 * Shows a draft, which must fit. The panel may redraw between any two frames, so no variable is
 * ever left pointing at words that are not a list. After a failure `shown` agrees with the mirror,
 * so the next draft starts from what this one got done.
 */
dispwire_status dw_ogus_heap_show(dispwire_display *display, ogus_heap *heap,
                                  const ogus_draft *draft);

#endif
