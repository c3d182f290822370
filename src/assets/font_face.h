/* What text and the converters need of a font: its glyphs, one at a time. */
#ifndef DW_ASSETS_FONT_FACE_H
#define DW_ASSETS_FONT_FACE_H

#include "assets/file.h"
#include "gfx/rect.h"
#include <dispwire/font.h>

typedef struct dw_face dw_face;

struct dispwire_font {
    dispwire_font_metrics metrics;
    char charset[32]; /* iconv's name, if a bitmap font has an 8-bit encoding; otherwise empty */
    dw_face *face;
    char name[];
};

/* Valid until the next is loaded. Places count from the pen on the baseline, with y downwards. */
typedef struct dw_glyph {
    unsigned index; /* 0 if the font has no glyph, not even a `?` to stand in */
    int advance;
    dw_rect ink; /* the least that holds every set pixel */
    dw_rect box; /* what `levels` covers, a byte a pixel */
    const uint8_t *levels;
    size_t stride;
    int threshold;
} dw_glyph;

static inline bool dw_glyph_pixel(const dw_glyph *glyph, int x, int y)
{
    return dw_rect_has(glyph->box, x, y) &&
           glyph->levels[(size_t)(y - glyph->box.y) * glyph->stride + (size_t)(x - glyph->box.x)] >=
               glyph->threshold;
}

static inline bool dw_is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

/* Fills in the rest of a zeroed font that has its name. Close the face after a failure too. */
dispwire_status dw_face_open(dispwire_assets *assets, dispwire_font *font, const dw_file *file,
                             int pixels);
void dw_face_close(dw_face *face);
bool dw_face_has(const dispwire_font *font, uint32_t character);
/* Loads `?` for a character that the font lacks. Only outlines heed the em square's two sides. */
dispwire_status dw_face_load_scaled(dispwire_font *font, uint32_t character, int em_width,
                                    int em_height, dw_glyph *glyph, dw_error *error);
dispwire_status dw_face_load(dispwire_font *font, uint32_t character, dw_glyph *glyph,
                             dw_error *error);
/* At the size of the glyph that was loaded last. */
int dw_face_kerning(const dispwire_font *font, unsigned left_index, unsigned right_index);

#endif
