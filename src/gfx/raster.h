/* Shapes and the built-in font as filled rectangles. The work is bounded by the clip, not the
 * shape. */
#ifndef DW_GFX_RASTER_H
#define DW_GFX_RASTER_H

#include "gfx/rect.h"
#include <stddef.h>

typedef struct dw_brush {
    dw_rect clip;
    void (*fill)(void *context, dw_rect rect); /* never empty, and within the clip */
    void *context;
} dw_brush;

void dw_raster_fill(const dw_brush *brush, dw_rect rect);
void dw_raster_outline(const dw_brush *brush, dw_rect rect);
void dw_raster_line(const dw_brush *brush, int x1, int y1, int x2, int y2);
void dw_raster_ellipse(const dw_brush *brush, int x, int y, int x_radius, int y_radius,
                       bool filled);

/* A glyph is 5x7, in the top left of its cell. */
enum {
    DW_FONT_WIDTH = 6,
    DW_FONT_HEIGHT = 8,
};

/* Draws the ink alone. Any byte outside printable ASCII is a `?`. */
void dw_raster_text(const dw_brush *brush, int x, int y, const uint8_t *text, size_t length,
                    int x_scale, int y_scale);

#endif
