/*
 * Takes a tile's surroundings apart into backgrounds, which cover areas, and inks, which are drawn
 * over them. Every other pixel there is taken for a blend of two of these layers.
 */
#ifndef DW_GFX_DRAFT_LAYERS_H
#define DW_GFX_DRAFT_LAYERS_H

#include "gfx/draft.h"

enum {
    DW_WINDOW_MARGIN = 4,
    DW_WINDOW = DW_DRAFT_TILE + 2 * DW_WINDOW_MARGIN,
    DW_MOST_BACKGROUNDS = 5,
    DW_MOST_LAYERS = 8,
};

/* A bit for each pixel of a window, the leftmost in bit 0. */
typedef struct dw_window_mask {
    uint16_t rows[DW_WINDOW];
} dw_window_mask;

typedef struct dw_layer {
    dw_rgb seen;  /* its colour in the exact picture, hereabouts */
    dw_rgb drawn; /* and in the draft */
    bool solid;
    bool even;           /* solid, or a gradient with no texture: faint strokes show on it */
    dw_window_mask own;  /* the pixels that surely belong to it; none for an ink */
    dw_window_mask near; /* those that may be a blend with it */
} dw_layer;

/* A tile with a margin. Beyond the picture, its outermost pixels are repeated. */
typedef struct dw_window {
    const dw_surface *picture;
    const dw_palette *palette;
    int x, y; /* of the tile, from the picture's corner */
    dw_pixel pixels[DW_WINDOW * DW_WINDOW];
    dw_window_mask owned;            /* by any layer */
    dw_layer layers[DW_MOST_LAYERS]; /* the backgrounds come first, and there is at least one */
    int backgrounds, count;
} dw_window;

static inline dw_rgb dw_window_color(const dw_window *window, int x, int y)
{
    return dw_rgb_of(window->pixels[y * DW_WINDOW + x]);
}

/* Fills in all that follows `x` and `y`. */
void dw_window_find_layers(dw_window *window);
/* What to draw for a gradient or a texture that has the mean colour `seen` in this tile. */
dw_rgb dw_window_background(const dw_window *window, dw_rgb seen);
/* A colour within `reach` of `color`, and if possible one that other tiles use too. */
dw_rgb dw_shared_color(const dw_palette *palette, dw_rgb color, int reach);

/* The two layers that a pixel is most likely a blend of. They may be the same. */
typedef struct dw_blend {
    const dw_layer *from, *to;
    int distance; /* from the pixel to the nearest such blend */
} dw_blend;

dw_blend dw_window_blend(const dw_window *window, int x, int y);

#endif
