#include "assets/font_format.h"

#include <stdlib.h>

enum {
    SOFT_HYPHEN = 0xAD /* which some fonts draw as a wide box with its name */
};

dw_slot dw_slot_of(const dw_conversion *job, uint32_t code)
{
    uint32_t character = dw_recode(&job->recoder, code);

    if (dw_face_has(job->font, character))
        return (dw_slot){DW_SLOT_GLYPH,
                         character == SOFT_HYPHEN && dw_face_has(job->font, '-') ? '-' : character};
    bool blank = character == DW_NO_CHARACTER || dw_is_control(character);
    /* A font of digits often has no space, which is no reason for a question mark. */
    return (dw_slot){blank || character == ' ' ? DW_SLOT_BLANK : DW_SLOT_MISSING, character};
}

uint8_t *dw_font_file_new(dw_conversion *job, dispwire_font_file about)
{
    job->file = calloc(1, sizeof about + about.size);
    if (!job->file)
        return NULL;
    uint8_t *bytes = (uint8_t *)(job->file + 1);
    about.bytes = bytes;
    about.format = job->options->format;
    *job->file = about;
    return bytes;
}

dispwire_status dw_font_has_none(const dw_conversion *job)
{
    return dw_fail(job->error, DISPWIRE_ERROR_FORMAT,
                   "%s: the font has none of the characters to convert", job->font->name);
}
