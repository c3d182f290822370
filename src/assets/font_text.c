/* A line of text as pixels. */
#include "assets/context.h"
#include "assets/font_sheet.h"
#include "base/text.h"
#include <dispwire/dispwire.h>

#include <stdlib.h>

enum {
    MAX_LINE_PIXELS = 1 << 24
};

/* Places count from the top left corner of the line. */
typedef struct line {
    int width;
    dw_rect bounds; /* of the line and of all its ink */
} line;

/* Measures, and paints what falls on `sheet`, with the line's corner at x, y. */
static dispwire_status lay_out(dispwire_font *font, const char *text, dw_sheet sheet, int64_t x,
                               int64_t y, line *laid, dw_error *error)
{
    unsigned previous = 0;
    dw_glyph glyph;

    *laid = (line){0, {0, 0, 1, font->metrics.height}};
    while (*text) {
        uint32_t character = dw_utf8_next(&text);

        if (dw_is_control(character) || character == DW_REPLACEMENT_CHARACTER)
            character = '?';
        DW_TRY(dw_face_load(font, character, &glyph, error));
        int pen = dw_max(laid->width + dw_face_kerning(font, previous, glyph.index), 0);
        dw_rect ink = {pen + glyph.ink.x, font->metrics.ascent + glyph.ink.y, glyph.ink.width,
                       glyph.ink.height};
        dw_sheet_paint(sheet, &glyph, x + pen, y + font->metrics.ascent);
        laid->bounds = dw_rect_union(laid->bounds, ink);
        laid->width = pen + glyph.advance;
        previous = glyph.index;
        if (laid->width > MAX_LINE_PIXELS)
            return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "the text is wider than %d pixels",
                           MAX_LINE_PIXELS);
    }
    laid->bounds = dw_rect_union(laid->bounds, (dw_rect){0, 0, laid->width, 1});
    return DISPWIRE_OK;
}

static dispwire_status measure(dispwire_font *font, const char *text, line *laid, dw_error *error)
{
    return lay_out(font, text, (dw_sheet){0}, 0, 0, laid, error);
}

/* Makes an image of `area`, in which the line's corner is at x, y. */
static dispwire_status paint(dispwire_font *font, const char *text, dw_rect area, int64_t x,
                             int64_t y, dispwire_image **image, dw_error *error)
{
    dw_sheet sheet;
    line laid;

    DW_TRY(dw_sheet_new(dw_max(area.width, 1), dw_max(area.height, 1), &sheet, image, error));
    dispwire_status status = lay_out(font, dw_rect_is_empty(area) ? "" : text, sheet, x - area.x,
                                     y - area.y, &laid, error);
    if (status != DISPWIRE_OK) {
        free(*image);
        *image = NULL;
    }
    return status;
}

dispwire_status dispwire_font_measure(dispwire_assets *assets, dispwire_font *font,
                                      const char *text, int *width)
{
    line laid;

    if (width)
        *width = 0;
    DW_TRY(dw_assets_enter(assets, font && text && width));
    DW_TRY(measure(font, text, &laid, &assets->error));
    *width = laid.width;
    return DISPWIRE_OK;
}

dispwire_status dispwire_font_render(dispwire_assets *assets, dispwire_font *font, const char *text,
                                     dispwire_image **image, int *left, int *top)
{
    line laid;

    if (image)
        *image = NULL;
    DW_TRY(dw_assets_enter(assets, font && text && image));
    DW_TRY(measure(font, text, &laid, &assets->error));
    if (dw_max(laid.bounds.width, laid.bounds.height) > DISPWIRE_IMAGE_MAX_SIDE)
        return dw_fail(&assets->error, DISPWIRE_ERROR_ARGUMENT,
                       "the text takes %dx%d pixels, but an image's side is at most %d",
                       laid.bounds.width, laid.bounds.height, DISPWIRE_IMAGE_MAX_SIDE);
    if (left)
        *left = -laid.bounds.x;
    if (top)
        *top = -laid.bounds.y;
    return paint(font, text, laid.bounds, 0, 0, image, &assets->error);
}

dispwire_status dispwire_font_draw(dispwire_assets *assets, dispwire_font *font,
                                   dispwire_display *display, int x, int y, const char *text)
{
    dispwire_image *image;
    line laid;

    DW_TRY(dw_assets_enter(assets, font && display && text));
    DW_TRY(measure(font, text, &laid, &assets->error));
    const dispwire_info *panel = dispwire_get_info(display);
    dw_rect area =
        dw_rect_cut((dw_rect){0, 0, panel->width, panel->height}, (int64_t)x + laid.bounds.x,
                    (int64_t)y + laid.bounds.y, (int64_t)x + dw_right(laid.bounds),
                    (int64_t)y + dw_bottom(laid.bounds));
    /* Text off the screen is one blank pixel, so that a panel which cannot draw still says so. */
    DW_TRY(paint(font, text, area, x, y, &image, &assets->error));
    dispwire_status status = dispwire_draw_stencil(display, area.x, area.y, image);
    free(image);
    if (status != DISPWIRE_OK)
        dw_error_set(&assets->error, "%s", dispwire_error_message(display));
    return status;
}
