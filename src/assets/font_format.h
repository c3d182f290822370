/* The panels' own font formats. */
#ifndef DW_ASSETS_FONT_FORMAT_H
#define DW_ASSETS_FONT_FORMAT_H

#include "assets/font_charset.h"
#include "assets/font_sheet.h"

enum {
    DW_FONT_MAX_SIDE = 255
};

typedef struct dw_conversion {
    dispwire_font *font;
    const dispwire_font_options *options;
    dw_recoder recoder;       /* from the file's codes to Unicode */
    dispwire_font_file *file; /* the result; the caller frees it, after a failure too */
    dw_error *error;
} dw_conversion;

typedef enum dw_slot_kind {
    DW_SLOT_BLANK, /* the code is no character, or a control character that has no glyph */
    DW_SLOT_MISSING,
    DW_SLOT_GLYPH,
} dw_slot_kind;

/* What one code of the file is to show. */
typedef struct dw_slot {
    dw_slot_kind kind;
    uint32_t character;
} dw_slot;

dw_slot dw_slot_of(const dw_conversion *job, uint32_t code);
/* Sets job->file to a copy of `about`, with that many zero bytes. Returns them, or null. */
uint8_t *dw_font_file_new(dw_conversion *job, dispwire_font_file about);
dispwire_status dw_font_has_none(const dw_conversion *job);

dispwire_status dw_orbital_font_write(dw_conversion *job);
bool dw_orbital_font_pixel(const dispwire_font_file *file, int index, int x, int y);

/* iconv's name for the codes of a double-byte format, or null. */
const char *dw_ogus_font_charset(dispwire_font_format format);
dispwire_status dw_ogus_font_write(dw_conversion *job);
bool dw_ogus_font_pixel(const dispwire_font_file *file, int index, int x, int y);

#endif
