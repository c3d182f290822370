#include "assets/font_format.h"

#include <stdlib.h>

enum {
    SOFT_HYPHEN = 0xAD,
    FIRST_CONTROL_PICTURE = 0x2400,
};

dw_slot dw_slot_of(const dw_conversion *job, uint32_t code)
{
    uint32_t character = dw_recode(&job->recoder, code);
    bool is_control = dw_is_control(character);

    /*
     * A small font may keep symbols at invisible codes. One that covers Unicode, as Unifont does,
     * has wide boxes with their names there, which would double the width of every cell.
     */
    if ((is_control || character == SOFT_HYPHEN) && dw_face_has(job->font, FIRST_CONTROL_PICTURE))
        character = is_control ? DW_NO_CHARACTER : '-';
    if (dw_face_has(job->font, character))
        return (dw_slot){DW_SLOT_GLYPH, character};
    /* A font of digits often has no space, which is no reason for a question mark. */
    bool blank = is_control || character == DW_NO_CHARACTER || character == ' ';
    return (dw_slot){blank ? DW_SLOT_BLANK : DW_SLOT_MISSING, character};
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
