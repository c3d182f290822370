/* Chooses a level for each band, so that the whole picture fits the RAM and the variables. */
#ifndef DW_OGUS_CANVAS_FIT_H
#define DW_OGUS_CANVAS_FIT_H

#include "ogus/canvas/bands.h"

typedef enum ogus_fit_result {
    OGUS_FIT_BUSY, /* it has compiled one band to learn its size, and must be called again */
    OGUS_FIT_EXACT,
    OGUS_FIT_REDUCED,
    OGUS_FIT_REFUSED,
} ogus_fit_result;

/* All zero for each new frame. */
typedef struct ogus_fit {
    bool too_large;   /* it cannot be exact */
    int least_words;  /* that it would take, as far as that was measured */
    int words, lists; /* at the levels that were chosen */
} ogus_fit;

/* Nothing is reduced unless it has to be, and then to no level before `best`. Spoils `scratch`. */
ogus_fit_result dw_ogus_fit(ogus_fit *fit, ogus_bands *bands, bool may_reduce, ogus_level best,
                            ogus_lists *scratch);

#endif
