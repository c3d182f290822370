/*
 * Learns what an earlier program has left in the RAM: where its lists lie, and if need be the
 * picture that they draw. It does no I/O, but says which words it has to know next.
 */
#ifndef DW_OGUS_CANVAS_SURVEY_H
#define DW_OGUS_CANVAS_SURVEY_H

#include "ogus/backgrounds.h"
#include "ogus/canvas/heap.h"

typedef enum ogus_survey_result {
    OGUS_SURVEY_DONE,
    OGUS_SURVEY_READ,   /* the word at `wanted` has to be known, and best some after it too */
    OGUS_SURVEY_BROKEN, /* a variable points to something that is no list; it can go on past it */
    OGUS_SURVEY_NO_CARD /* a list cuts from a picture that is not known; likewise */
} ogus_survey_result;

/* Starts as zeros, but for the first three. */
typedef struct ogus_survey {
    dw_surface *picture; /* white; or null if only the lists' places are wanted */
    ogus_icons *icons;
    const ogus_backgrounds *backgrounds;

    int variable;
    int at;   /* the next packet of its list; 0 before the list's head */
    int left; /* packets */
    int wanted;
} ogus_survey;

/* Fills in the heap's `shown`. */
ogus_survey_result dw_ogus_survey(ogus_survey *survey, ogus_heap *heap);

#endif
