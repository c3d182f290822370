#include "assets/font_sheet.h"

#include <stdlib.h>

dispwire_status dw_sheet_new(int width, int height, dw_sheet *sheet, dispwire_image **image,
                             dw_error *error)
{
    size_t stride = dw_sheet_stride(width);

    *image = calloc(1, sizeof **image + stride * (size_t)height);
    if (!*image)
        return dw_out_of_memory(error);
    *sheet = (dw_sheet){(uint8_t *)(*image + 1), width, height};
    **image =
        (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, width, height, stride, sheet->bits);
    return DISPWIRE_OK;
}

void dw_sheet_set(dw_sheet sheet, int x, int y)
{
    sheet.bits[(size_t)y * dw_sheet_stride(sheet.width) + (size_t)x / 8] |= 0x80 >> x % 8;
}

void dw_sheet_paint(dw_sheet sheet, const dw_glyph *glyph, int64_t x, int64_t y)
{
    dw_rect area =
        dw_rect_cut((dw_rect){0, 0, sheet.width, sheet.height}, x + glyph->ink.x, y + glyph->ink.y,
                    x + dw_right(glyph->ink), y + dw_bottom(glyph->ink));

    for (int row = area.y; row < dw_bottom(area); row++)
        for (int column = area.x; column < dw_right(area); column++)
            if (dw_glyph_pixel(glyph, (int)(column - x), (int)(row - y)))
                dw_sheet_set(sheet, column, row);
}
