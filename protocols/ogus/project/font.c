/* OGUS font libraries: equal cells in the order of their codes, with no header. */
#include "assets/font_format.h"

#include <string.h>

enum {
    MAX_FILE_BYTES = 104 * 256 * 1024, /* slots 24 to 127 */
    MAX_RUNS = 2,
};

/* A run of byte values. */
typedef struct run {
    int first, count;
} run;

typedef struct layout {
    const char *charset;
    run leads[MAX_RUNS], trails[MAX_RUNS];
} layout;

static const layout layouts[] = {
    [DISPWIRE_FONT_FORMAT_OGUS_8BIT] = {NULL, {{0, 1}}, {{0, 256}}},
    [DISPWIRE_FONT_FORMAT_OGUS_GB2312] = {"GB2312", {{0xA1, 94}}, {{0xA1, 94}}},
    [DISPWIRE_FONT_FORMAT_OGUS_GBK] = {"GBK", {{0x81, 126}}, {{0x40, 63}, {0x80, 127}}},
    [DISPWIRE_FONT_FORMAT_OGUS_BIG5] = {"BIG5", {{0xA1, 89}}, {{0x40, 63}, {0xA1, 94}}},
    [DISPWIRE_FONT_FORMAT_OGUS_SJIS] = {"CP932",
                                        {{0x81, 31}, {0xE0, 29}},
                                        {{0x40, 63}, {0x80, 125}}},
    [DISPWIRE_FONT_FORMAT_OGUS_UNICODE] = {NULL, {{0, 256}}, {{0, 256}}},
};

/* How glyphs are set in their cells. */
typedef struct setting {
    int width, height;
    int baseline;
    int em;
} setting;

const char *dw_ogus_font_charset(dispwire_font_format format)
{
    return layouts[format].charset;
}

static int length_of(const run *runs)
{
    return runs[0].count + runs[1].count;
}

static uint32_t byte_at(const run *runs, int index)
{
    return (uint32_t)(index < runs[0].count ? runs[0].first + index
                                            : runs[1].first + index - runs[0].count);
}

static dw_slot slot_at(const dw_conversion *job, int index)
{
    const layout *order = &layouts[job->options->format];
    int columns = length_of(order->trails);

    return dw_slot_of(job, byte_at(order->leads, index / columns) << 8 |
                               byte_at(order->trails, index % columns));
}

static int even(int number)
{
    return number + number % 2;
}

/* Latin letters fill the cell with their line, and ideographs with their em square. */
static setting set_outlines(const dw_conversion *job)
{
    const dispwire_font_metrics *line = &job->font->metrics;
    bool narrow = job->options->format == DISPWIRE_FONT_FORMAT_OGUS_8BIT;
    int width = job->options->width;
    int height = job->options->height;
    int em = height ? dw_max(height * line->size / line->height, 1) : line->size;

    if (!height)
        height = even(narrow ? line->height : line->size);
    if (narrow)
        return (setting){width ? width : height / 2, height,
                         (height * line->ascent + line->height / 2) / line->height, em};
    return (setting){width ? width : height, height, height - height / 8, height};
}

static dispwire_status set_bitmaps(const dw_conversion *job, int count, setting *cell)
{
    const dispwire_font_metrics *line = &job->font->metrics;
    dw_rect all = {0, -line->ascent, 1, line->height};
    dw_glyph glyph;

    for (int i = 0; i < count; i++) {
        dw_slot slot = slot_at(job, i);

        if (slot.kind != DW_SLOT_GLYPH)
            continue;
        DW_TRY(dw_face_load(job->font, slot.character, &glyph, job->error));
        all.width = dw_max(all.width, glyph.advance);
        all = dw_rect_union(all, (dw_rect){0, glyph.ink.y, glyph.ink.width, glyph.ink.height});
    }
    cell->width = job->options->width ? job->options->width : all.width;
    cell->height = job->options->height ? job->options->height : even(all.height);
    cell->baseline = cell->height >= all.height ? (cell->height - all.height) / 2 - all.y
                                                : (cell->height - line->height) / 2 + line->ascent;
    cell->em = line->size;
    return DISPWIRE_OK;
}

/* The next size to try for an em square that made `taken` pixels where there is `room`. */
static int shrink(int em, int taken, int room)
{
    return taken > room ? dw_max(em * room / taken, 1) : em;
}

static dispwire_status load_to_fit(const dw_conversion *job, uint32_t character, setting cell,
                                   dw_glyph *glyph)
{
    int em_width = cell.em;
    int em_height = cell.em;

    for (;;) {
        DW_TRY(dw_face_load_scaled(job->font, character, em_width, em_height, glyph, job->error));
        int narrower = shrink(em_width, dw_max(glyph->ink.width, glyph->advance), cell.width);
        int lower = shrink(em_height, glyph->ink.height, cell.height);
        if (!job->font->metrics.scalable || (narrower == em_width && lower == em_height))
            return DISPWIRE_OK;
        em_width = narrower;
        em_height = lower;
    }
}

static dispwire_status fill_cell(const dw_conversion *job, dw_slot slot, setting cell,
                                 dw_sheet sheet)
{
    dw_glyph glyph;

    DW_TRY(load_to_fit(job, slot.character, cell, &glyph));
    dw_rect ink = glyph.ink;
    if (slot.kind == DW_SLOT_GLYPH && !job->font->metrics.scalable &&
        (ink.width > cell.width || ink.height > cell.height))
        return dw_fail(job->error, DISPWIRE_ERROR_NO_SPACE,
                       "%s: the bitmap of U+%04X is %dx%d pixels, too large for a cell of %dx%d",
                       job->font->name, (unsigned)slot.character, ink.width, ink.height, cell.width,
                       cell.height);
    int x = dw_max(cell.width - glyph.advance, 0) / 2;
    dw_sheet_paint(sheet, &glyph, dw_clamp(x, -ink.x, cell.width - dw_right(ink)),
                   dw_clamp(cell.baseline, -ink.y, cell.height - dw_bottom(ink)));
    return DISPWIRE_OK;
}

static dispwire_status choose_cell(const dw_conversion *job, int count, setting *cell)
{
    int width = job->options->width;
    int height = job->options->height;

    if (width < 0 || width > DW_FONT_MAX_SIDE || height < 0 || height > DW_FONT_MAX_SIDE ||
        height % 2)
        return dw_fail(job->error, DISPWIRE_ERROR_ARGUMENT,
                       "a cell of %dx%d: an OGUS cell has at most %d pixels a side, and an even "
                       "height",
                       width, height, DW_FONT_MAX_SIDE);
    if (job->font->metrics.scalable)
        *cell = set_outlines(job);
    else
        DW_TRY(set_bitmaps(job, count, cell));
    if (cell->width > DW_FONT_MAX_SIDE || cell->height > DW_FONT_MAX_SIDE ||
        dw_sheet_stride(cell->width) * (size_t)cell->height * (size_t)count > MAX_FILE_BYTES)
        return dw_fail(job->error, DISPWIRE_ERROR_NO_SPACE,
                       "%s: %d cells of %dx%d pixels are too large: OGUS takes %d pixels a side, "
                       "and %d MiB",
                       job->font->name, count, cell->width, cell->height, DW_FONT_MAX_SIDE,
                       MAX_FILE_BYTES >> 20);
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_font_write(dw_conversion *job)
{
    const layout *order = &layouts[job->options->format];
    int count = length_of(order->leads) * length_of(order->trails);
    const uint8_t *question_mark = NULL;
    bool any = false;
    setting cell;

    DW_TRY(choose_cell(job, count, &cell));
    size_t cell_bytes = dw_sheet_stride(cell.width) * (size_t)cell.height;
    uint8_t *at = dw_font_file_new(job, (dispwire_font_file){.size = cell_bytes * (size_t)count,
                                                             .width = cell.width,
                                                             .height = cell.height,
                                                             .count = count});
    if (!at)
        return dw_out_of_memory(job->error);
    for (int i = 0; i < count; i++, at += cell_bytes) {
        dw_slot slot = slot_at(job, i);

        if (slot.kind == DW_SLOT_MISSING && question_mark)
            memcpy(at, question_mark, cell_bytes);
        else if (slot.kind != DW_SLOT_BLANK)
            DW_TRY(fill_cell(job, slot, cell, (dw_sheet){at, cell.width, cell.height}));
        if (slot.kind == DW_SLOT_MISSING) {
            question_mark = at;
            job->file->missing++;
        }
        any |= slot.kind == DW_SLOT_GLYPH;
    }
    return any ? DISPWIRE_OK : dw_font_has_none(job);
}

bool dw_ogus_font_pixel(const dispwire_font_file *file, int index, int x, int y)
{
    size_t row = (size_t)index * (size_t)file->height + (size_t)y;

    return file->bytes[row * dw_sheet_stride(file->width) + (size_t)x / 8] & 0x80 >> x % 8;
}
