/*
 * The Matrix Orbital font file: a header, an offset and a width for each character, and bitmaps.
 * A bitmap is one run of bits, down each column in turn, from the low bit of each byte. It ends
 * with the character's own last column: a narrow one is not filled with zeros to the font's width.
 */
#include "assets/font_format.h"

#include <string.h>

enum {
    HEADER_BYTES = 6,
    ENTRY_BYTES = 3,
    ENTRY_WIDTH_AT = 2,
    MAX_FILE_BYTES = UINT16_MAX,
    END_PLACEHOLDER = 0xFF,
};

static size_t bitmap_bytes(int width, int height)
{
    return ((size_t)width * (size_t)height + 7) / 8;
}

static dispwire_status choose_range(const dw_conversion *job, dispwire_font_file *about)
{
    int first = job->options->first;
    int last = job->options->last;
    bool whole = first == 0 && last == 0;
    int lowest = -1;
    int highest = -1;

    if (first < 0 || first > last || last > UINT8_MAX)
        return dw_fail(job->error, DISPWIRE_ERROR_ARGUMENT,
                       "%d to %d is not a rising range within 0 to 255", first, last);
    for (int code = whole ? ' ' : first; code <= (whole ? UINT8_MAX : last); code++) {
        if (dw_slot_of(job, (uint32_t)code).kind == DW_SLOT_GLYPH) {
            lowest = lowest < 0 ? code : lowest;
            highest = code;
        }
    }
    about->first = whole ? lowest : first;
    about->count = (whole ? highest : last) - about->first + 1;
    return lowest < 0 ? dw_font_has_none(job) : DISPWIRE_OK;
}

/* `cell` is the glyph's share of the line, enlarged to its ink: the panel cannot overlap. */
static dispwire_status load(const dw_conversion *job, dw_slot slot, dw_glyph *glyph, dw_rect *cell)
{
    const dispwire_font_metrics *line = &job->font->metrics;

    *glyph = (dw_glyph){.advance = slot.character == ' ' ? line->height / 3 : 0};
    if (slot.kind != DW_SLOT_BLANK)
        DW_TRY(dw_face_load(job->font, slot.character, glyph, job->error));
    *cell = dw_rect_union((dw_rect){0, -line->ascent, dw_max(glyph->advance, 1), line->height},
                          glyph->ink);
    return DISPWIRE_OK;
}

/* Finds the file's measures, and the top row that all characters share. */
static dispwire_status survey(const dw_conversion *job, dispwire_font_file *about, int *top)
{
    int widths[UINT8_MAX + 1];
    dw_rect all = {0};
    dw_glyph glyph;
    dw_rect cell;

    for (int i = 0; i < about->count; i++) {
        dw_slot slot = dw_slot_of(job, (uint32_t)(about->first + i));

        DW_TRY(load(job, slot, &glyph, &cell));
        widths[i] = cell.width;
        all = dw_rect_union(all, (dw_rect){0, cell.y, cell.width, cell.height});
        about->missing += slot.kind == DW_SLOT_MISSING;
    }
    *top = all.y;
    about->width = all.width;
    about->height = all.height;
    about->size = HEADER_BYTES;
    for (int i = 0; i < about->count; i++)
        about->size += ENTRY_BYTES + bitmap_bytes(widths[i], all.height);
    if (all.width > DW_FONT_MAX_SIDE || all.height > DW_FONT_MAX_SIDE)
        return dw_fail(job->error, DISPWIRE_ERROR_NO_SPACE,
                       "%s: characters take up to %dx%d pixels, but a Matrix Orbital font's have "
                       "at most %d a side; choose a smaller size",
                       job->font->name, all.width, all.height, DW_FONT_MAX_SIDE);
    if (about->size > MAX_FILE_BYTES)
        return dw_fail(job->error, DISPWIRE_ERROR_NO_SPACE,
                       "%s: %d characters take %zu bytes, but a Matrix Orbital font has at most "
                       "%d; choose a smaller size or range",
                       job->font->name, about->count, about->size, MAX_FILE_BYTES);
    return DISPWIRE_OK;
}

dispwire_status dw_orbital_font_write(dw_conversion *job)
{
    dispwire_font_file about = {0};
    dw_glyph glyph;
    dw_rect cell;
    int top;

    DW_TRY(choose_range(job, &about));
    DW_TRY(survey(job, &about, &top));
    uint8_t *bytes = dw_font_file_new(job, about);
    if (!bytes)
        return dw_out_of_memory(job->error);
    const uint8_t header[HEADER_BYTES] = {
        END_PLACEHOLDER,       END_PLACEHOLDER,      (uint8_t)about.width,
        (uint8_t)about.height, (uint8_t)about.first, (uint8_t)(about.first + about.count - 1),
    };
    memcpy(bytes, header, sizeof header);

    uint8_t *entry = bytes + HEADER_BYTES;
    size_t offset = HEADER_BYTES + (size_t)about.count * ENTRY_BYTES;
    for (int i = 0; i < about.count; i++, entry += ENTRY_BYTES) {
        DW_TRY(load(job, dw_slot_of(job, (uint32_t)(about.first + i)), &glyph, &cell));
        size_t end = offset + bitmap_bytes(cell.width, about.height);
        /* Hinting is a program, which may keep state and give another glyph the second time. */
        if (end > about.size)
            return dw_fail(job->error, DISPWIRE_ERROR_FORMAT, "%s: the font's hints are damaged",
                           job->font->name);
        dw_put_be16(entry, (unsigned)offset);
        entry[ENTRY_WIDTH_AT] = (uint8_t)cell.width;
        for (int bit = 0; bit < cell.width * about.height; bit++)
            if (dw_glyph_pixel(&glyph, cell.x + bit / about.height, top + bit % about.height))
                bytes[offset + (size_t)bit / 8] |= 1 << bit % 8;
        offset = end;
    }
    return DISPWIRE_OK;
}

bool dw_orbital_font_pixel(const dispwire_font_file *file, int index, int x, int y)
{
    const uint8_t *entry = file->bytes + HEADER_BYTES + (size_t)index * ENTRY_BYTES;
    int bit = x * file->height + y;

    return x < entry[ENTRY_WIDTH_AT] && file->bytes[dw_get_be16(entry) + bit / 8] >> bit % 8 & 1;
}
