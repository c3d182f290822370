/* Finds what a band has in common with the pictures on the card. */
#ifndef DW_OGUS_CANVAS_CUTS_H
#define DW_OGUS_CANVAS_CUTS_H

#include "ogus/backgrounds.h"

enum {
    OGUS_GROUP_GAP = 8 /* columns; a narrower gap between differences is not worth a cut */
};

/* The number of the picture that has most of the band, if it has a good part; or else 0. */
int dw_ogus_find_background(const ogus_backgrounds *set, const dw_surface *frame, dw_rect band);
/* The number of a picture that has all of `rect`, or 0. */
int dw_ogus_find_exact_background(const ogus_backgrounds *set, const dw_surface *frame,
                                  dw_rect rect);
/* Around the first group of pixels of `rect`, from the left, that differ; empty if none does. */
dw_rect dw_ogus_find_difference(const dw_surface *picture, const dw_surface *frame, dw_rect rect);

#endif
