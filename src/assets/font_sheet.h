/* Bits that glyphs are painted on, laid out as a MONO1 image or an OGUS cell is. */
#ifndef DW_ASSETS_FONT_SHEET_H
#define DW_ASSETS_FONT_SHEET_H

#include "assets/font_face.h"

typedef struct dw_sheet {
    uint8_t *bits;
    int width, height;
} dw_sheet;

static inline size_t dw_sheet_stride(int width)
{
    return ((size_t)width + 7) / 8;
}

/* A blank sheet within an image, which the caller frees. */
dispwire_status dw_sheet_new(int width, int height, dw_sheet *sheet, dispwire_image **image,
                             dw_error *error);
void dw_sheet_set(dw_sheet sheet, int x, int y);
/* With the pen at x, y. Clips. */
void dw_sheet_paint(dw_sheet sheet, const dw_glyph *glyph, int64_t x, int64_t y);

#endif
