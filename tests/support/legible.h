/*
 * Whether a rough picture can stand in for the exact one. Both are cut into tiles of 8x8 pixels.
 * Text that is missing, misplaced or blurred fails; text without its anti-aliasing passes.
 */
#ifndef TESTS_SUPPORT_LEGIBLE_H
#define TESTS_SUPPORT_LEGIBLE_H

#include "gfx/rect.h"
#include <dispwire/types.h>

typedef struct legibility {
    /* Of the tiles with detail, the share that agree by 0.75 in SSIM's contrast and structure. */
    double detail;
    /* Of all tiles, the share whose mean colour is within 40 of 255 in each channel. */
    double color;
    int detailed; /* tiles */
} legibility;

/* Judges the whole tiles of `rect`, counted from its corner. */
legibility measure_legibility(const dispwire_image *rough, const dispwire_image *exact,
                              dw_rect rect);

static inline bool is_legible(legibility scores)
{
    return scores.detail >= 0.95 && scores.color >= 0.98;
}

#endif
