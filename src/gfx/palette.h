/*
 * The colours that a picture's draft is made of. Each occurs in the picture, so that much of the
 * draft is exact already. There are three kinds:
 *
 *   solid       fills, borders and rules of exactly one colour, which a draft keeps as they are
 *   background  stands for a range of colours in a gradient or a texture
 *   ink         the colour of text and other thin strokes, without their anti-aliasing
 */
#ifndef DW_GFX_PALETTE_H
#define DW_GFX_PALETTE_H

#include "gfx/rgb.h"

enum {
    DW_PALETTE_SLOTS = 1024,
    DW_PALETTE_COLORS = 32,
    DW_SMOOTH_STEPS = 2,   /* between the neighbours in a gradient or a texture */
    DW_PALETTE_REACH = 28, /* how far a background stands for others, as dw_rgb_gap() */
};

/* What was counted of one colour. */
typedef struct dw_color_count {
    dw_pixel pixel;
    uint16_t area;     /* pixels */
    uint16_t smooth;   /* those that lie among similar ones */
    uint16_t straight; /* those in long runs */
    uint16_t runs;
    uint16_t soft_edge, soft_corners; /* of its border with nearly the same colour */
    uint16_t peaks;                   /* how often it is what stands out most in a patch */
    bool solid;
} dw_color_count;

/* The commonest come first. */
typedef struct dw_color_list {
    dw_rgb colors[DW_PALETTE_COLORS];
    int count;
} dw_color_list;

/* About 19 KiB. All zero is a palette without colours. */
typedef struct dw_palette {
    dw_color_list backgrounds, inks;
    dw_color_list solids; /* the largest; dw_palette_is_solid() knows them all */
    dw_color_count counts[DW_PALETTE_SLOTS];
} dw_palette;

/* Reads all of `picture`, which is in colour. */
void dw_palette_find(dw_palette *palette, const dw_surface *picture);

bool dw_palette_is_solid(const dw_palette *palette, dw_pixel pixel);
/* The nearest colour that is within `reach`, as dw_rgb_gap(), or null. */
const dw_rgb *dw_color_list_find(const dw_color_list *list, dw_rgb color, int reach);

#endif
