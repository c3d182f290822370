/* All that touches FreeType. */
#include "assets/font_face.h"
#include "assets/context.h"

#if DISPWIRE_WITH_FREETYPE

#include "assets/font_charset.h"
#include "assets/font_check.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_BITMAP_H
#include FT_GZIP_H
#include FT_MODULE_H

enum {
    MEMORY_LIMIT = 128 << 20,
    MAX_REACH = 4 * DISPWIRE_FONT_MAX_SIZE, /* of any measure of a glyph or a line */
    SUBPIXELS = 64,
    GZIP_MIN_BYTES = 18,
    SYMBOL_PAGE = 0xF000,
    EUC_HIGH_BITS = 0x8080,
    MARK_WIDTH = 5,
    MARK_HEIGHT = 7,
};

struct dw_face {
    struct FT_MemoryRec_ memory;
    size_t allocated;
    struct block *blocks;
    /* FreeType crashes after some failures to allocate, so it is left at once and started anew. */
    jmp_buf escape;
    bool may_escape, starved;
    uint8_t *bytes;
    size_t size;
    int pixels;
    FT_Library library;
    FT_Face ft;
    FT_Bitmap levels;
    int em_width, em_height;
    dw_recoder recoder; /* into the codes of a bitmap font that is not in Unicode */
    bool is_euc;        /* its codes are those of EUC without their high bits */
};

/* FreeType believes the counts in a file, so its memory is rationed. */
typedef struct block {
    _Alignas(max_align_t) size_t size;
    struct block *next, **link; /* `link` is what points here */
} block;

static void enlist(dw_face *face, block *entry)
{
    entry->next = face->blocks;
    entry->link = &face->blocks;
    if (entry->next)
        entry->next->link = &entry->next;
    face->blocks = entry;
    face->allocated += entry->size;
}

static void delist(dw_face *face, block *entry)
{
    *entry->link = entry->next;
    if (entry->next)
        entry->next->link = entry->link;
    face->allocated -= entry->size;
}

static void *reallocate(FT_Memory memory, long old_size, long size, void *data)
{
    dw_face *face = memory->user;
    block *old = data ? (block *)data - 1 : NULL;

    (void)old_size;
    if ((size_t)size > MEMORY_LIMIT - (face->allocated - (old ? old->size : 0)))
        return NULL;
    if (old)
        delist(face, old);
    block *grown = realloc(old, sizeof *grown + (size_t)size);
    if (grown) {
        grown->size = (size_t)size;
        enlist(face, grown);
        return grown + 1;
    }
    if (old)
        enlist(face, old);
    face->starved = true;
    if (face->may_escape)
        longjmp(face->escape, 1);
    return NULL;
}

static void *allocate(FT_Memory memory, long size)
{
    return reallocate(memory, 0, size, NULL);
}

static void release(FT_Memory memory, void *data)
{
    dw_face *face = memory->user;

    if (!data)
        return;
    delist(face, (block *)data - 1);
    free((block *)data - 1);
}

/* Not left to the PCF driver, which unpacks from the start again for every step back. */
static dispwire_status gunzip(dw_face *face, dw_file *file, uint8_t **unpacked, dw_error *error)
{
    if (file->size < GZIP_MIN_BYTES || file->bytes[0] != 0x1F || file->bytes[1] != 0x8B)
        return DISPWIRE_OK;
    FT_ULong size = dw_get_le32(file->bytes + file->size - sizeof(uint32_t));
    FT_Error code = FT_Err_Array_Too_Large;
    if (size <= DISPWIRE_FONT_MAX_BYTES) {
        *unpacked = malloc(size + 1);
        if (!*unpacked)
            return dw_out_of_memory(error);
        code = FT_Gzip_Uncompress(&face->memory, *unpacked, &size, file->bytes, file->size);
    }
    if (face->starved)
        return dw_out_of_memory(error);
    if (code == FT_Err_Unimplemented_Feature)
        return dw_fail(error, DISPWIRE_ERROR_UNSUPPORTED,
                       "%s: this FreeType was built without zlib; unpack the file", file->name);
    if (code)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: the gzip data is damaged, cut off, or unpacks to more than %zu MiB",
                       file->name, DISPWIRE_FONT_MAX_BYTES >> 20);
    *file = (dw_file){file->name, *unpacked, size};
    return DISPWIRE_OK;
}

/* In a font of any other registry, such as one of symbols, a character is its own code. */
static void choose_encoding(dispwire_font *font)
{
    static const struct {
        const char *registry, *charset;
        bool is_euc;
    } wide[] = {
        {"GB2312", "GB2312", true}, {"JISX0208", "EUC-JP", true}, {"KSC5601", "EUC-KR", true},
        {"GBK", "GBK", false},      {"BIG5", "BIG5", false},
    };
    dw_face *face = font->face;
    const char *encoding;
    const char *registry;

    if (face->ft->charmap || face->ft->num_charmaps == 0)
        return; /* FreeType has chosen Unicode */
    FT_Set_Charmap(face->ft, face->ft->charmaps[0]);
    if (FT_Get_BDF_Charset_ID(face->ft, &encoding, &registry) || !encoding || !registry)
        return;
    for (size_t i = 0; i < DW_COUNT(wide); i++)
        if (strncasecmp(registry, wide[i].registry, strlen(wide[i].registry)) == 0)
            face->is_euc = dw_recoder_open(&face->recoder, wide[i].charset, false) &&
                           wide[i].is_euc && strcmp(encoding, "0") == 0;
    if (strcasecmp(registry, "ISO8859") == 0 || strcasecmp(registry, "KOI8") == 0)
        snprintf(font->charset, sizeof font->charset, "%s-%s", registry, encoding);
    else if (strcasecmp(registry, "MICROSOFT") == 0)
        snprintf(font->charset, sizeof font->charset, "%s", encoding);
    if (*font->charset && !dw_recoder_open(&face->recoder, font->charset, false))
        *font->charset = '\0';
}

static int whole_pixels(FT_Pos subpixels)
{
    return dw_clamp((subpixels + (subpixels < 0 ? -SUBPIXELS : SUBPIXELS) / 2) / SUBPIXELS,
                    -MAX_REACH, MAX_REACH);
}

static FT_Error set_size(dw_face *face, int width, int height)
{
    if (!FT_IS_SCALABLE(face->ft) || (width == face->em_width && height == face->em_height))
        return FT_Err_Ok;
    FT_Error code = FT_Set_Pixel_Sizes(face->ft, (FT_UInt)width, (FT_UInt)height);
    face->em_width = code ? 0 : width;
    face->em_height = height;
    return code;
}

static FT_Error select_nearest_size(FT_Face ft, int pixels)
{
    int best = 0;

    for (int i = 1; i < ft->num_fixed_sizes; i++)
        if (abs(whole_pixels(ft->available_sizes[i].y_ppem) - pixels) <
            abs(whole_pixels(ft->available_sizes[best].y_ppem) - pixels))
            best = i;
    return FT_Select_Size(ft, best);
}

static dispwire_status damaged(const dispwire_font *font, FT_Error code, dw_error *error)
{
    if (code == FT_Err_Out_Of_Memory)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: the font is damaged, or needs more than %d MiB of memory", font->name,
                       MEMORY_LIMIT >> 20);
    return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                   "%s: the font is damaged or cut off (FreeType error 0x%02X)", font->name,
                   (unsigned)code);
}

static dispwire_status choose_size(dispwire_font *font, int pixels, dw_error *error)
{
    FT_Face ft = font->face->ft;
    bool scalable = FT_IS_SCALABLE(ft);
    FT_Error code =
        scalable ? set_size(font->face, pixels, pixels) : select_nearest_size(ft, pixels);

    if (code)
        return damaged(font, code, error);
    const FT_Size_Metrics *line = &ft->size->metrics;
    int ascent = whole_pixels(line->ascender);
    int height = ascent + abs(whole_pixels(line->descender));
    int limit = scalable ? MAX_REACH - 1 : DISPWIRE_FONT_MAX_SIZE;
    if (height < 1 || height > limit)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: a line must be 1 to %d pixels high",
                       font->name, limit);
    font->metrics =
        (dispwire_font_metrics){line->y_ppem ? line->y_ppem : height, ascent, height, scalable};
    return DISPWIRE_OK;
}

/* What an earlier start allocated stays until the font is closed. */
static dispwire_status start_freetype(dispwire_font *font, dw_error *error)
{
    dw_face *face = font->face;

    face->starved = false;
    face->levels = (FT_Bitmap){0};
    face->em_width = 0;
    if (FT_New_Library(&face->memory, &face->library))
        return dw_out_of_memory(error);
    FT_Add_Default_Modules(face->library);
    FT_Error code =
        FT_New_Memory_Face(face->library, face->bytes, (FT_Long)face->size, 0, &face->ft);
    if (code)
        return damaged(font, code, error);
    dw_recoder_close(&face->recoder);
    face->recoder = (dw_recoder){0};
    choose_encoding(font);
    return choose_size(font, face->pixels, error);
}

typedef dispwire_status (*face_work)(dispwire_font *font, void *context, dw_error *error);

static dispwire_status guarded(dispwire_font *font, face_work work, void *context, dw_error *error)
{
    dw_face *face = font->face;

    if (setjmp(face->escape)) {
        face->may_escape = false;
        return dw_out_of_memory(error);
    }
    face->may_escape = true;
    dispwire_status status = face->starved || !face->ft ? start_freetype(font, error) : DISPWIRE_OK;
    if (status == DISPWIRE_OK && work)
        status = work(font, context, error);
    face->may_escape = false;
    return status;
}

dispwire_status dw_face_open(dispwire_assets *assets, dispwire_font *font, const dw_file *file,
                             int pixels)
{
    dw_face *face = font->face = calloc(1, sizeof *face);
    dw_file plain = *file;
    uint8_t *unpacked = NULL;

    if (!face)
        return dw_out_of_memory(&assets->error);
    face->memory = (struct FT_MemoryRec_){face, allocate, release, reallocate};
    dispwire_status status = gunzip(face, &plain, &unpacked, &assets->error);
    if (status == DISPWIRE_OK)
        status = dw_font_check(assets, &plain, &face->bytes, &face->size);
    free(unpacked);
    DW_TRY(status);
    face->pixels = pixels;
    return guarded(font, NULL, NULL, &assets->error);
}

/* FreeType holds nothing but memory, and may have been left in the middle of a call. */
void dw_face_close(dw_face *face)
{
    if (!face)
        return;
    for (block *entry = face->blocks, *next; entry; entry = next) {
        next = entry->next;
        free(entry);
    }
    dw_recoder_close(&face->recoder);
    free(face->bytes);
    free(face);
}

static unsigned index_of(const dw_face *face, uint32_t character)
{
    uint32_t code = character == DW_NO_CHARACTER ? character : dw_recode(&face->recoder, character);

    if (code == DW_NO_CHARACTER || !face->ft->charmap)
        return 0;
    if (face->is_euc && (code & EUC_HIGH_BITS) == EUC_HIGH_BITS)
        code ^= EUC_HIGH_BITS;
    unsigned index = FT_Get_Char_Index(face->ft, code);
    if (!index && face->ft->charmap->encoding == FT_ENCODING_MS_SYMBOL && code <= UINT8_MAX)
        return FT_Get_Char_Index(face->ft, SYMBOL_PAGE + code);
    return index;
}

bool dw_face_has(const dispwire_font *font, uint32_t character)
{
    return index_of(font->face, character) != 0;
}

/* For a font of digits or symbols. FreeType's own stand-in may be any of the font's glyphs. */
static dw_glyph question_mark(int ascent)
{
    static const char rows[] = " ### "
                               "#   #"
                               "    #"
                               "   # "
                               "  #  "
                               "     "
                               "  #  ";
    dw_rect box = {0, -dw_min(ascent, MARK_HEIGHT), MARK_WIDTH, MARK_HEIGHT};

    return (dw_glyph){0, MARK_WIDTH + 1, box, box, (const uint8_t *)rows, MARK_WIDTH, '#'};
}

static dw_rect find_ink(const dw_glyph *glyph)
{
    dw_rect ink = {0};

    for (int y = glyph->box.y; y < dw_bottom(glyph->box); y++)
        for (int x = glyph->box.x; x < dw_right(glyph->box); x++)
            if (!dw_rect_has(ink, x, y) && dw_glyph_pixel(glyph, x, y))
                ink = dw_rect_union(ink, (dw_rect){x, y, 1, 1});
    return ink;
}

static FT_Error load(dw_face *face, unsigned index, dw_glyph *glyph)
{
    FT_GlyphSlot slot = face->ft->glyph;
    FT_Error code = FT_Load_Glyph(face->ft, index, FT_LOAD_TARGET_MONO);

    if (code)
        return code;
    if (slot->bitmap.width > MAX_REACH || slot->bitmap.rows > MAX_REACH ||
        abs(slot->bitmap_left) > MAX_REACH || abs(slot->bitmap_top) > MAX_REACH)
        return FT_Err_Invalid_Pixel_Size;
    *glyph = (dw_glyph){.index = index, .advance = dw_max(whole_pixels(slot->advance.x), 0)};
    code = FT_Render_Glyph(slot, FT_RENDER_MODE_MONO);
    if (code || !slot->bitmap.buffer)
        return code;
    code = FT_Bitmap_Convert(face->library, &slot->bitmap, &face->levels, 1);
    if (code)
        return code;
    glyph->box = (dw_rect){slot->bitmap_left, -slot->bitmap_top, (int)face->levels.width,
                           (int)face->levels.rows};
    glyph->levels = face->levels.buffer;
    glyph->stride = face->levels.width;
    glyph->threshold = face->levels.num_grays / 2;
    glyph->ink = find_ink(glyph);
    return FT_Err_Ok;
}

typedef struct glyph_request {
    uint32_t character;
    int em_width, em_height;
    dw_glyph *glyph;
} glyph_request;

static dispwire_status load_character(dispwire_font *font, void *context, dw_error *error)
{
    const glyph_request *request = context;
    uint32_t character = dw_face_has(font, request->character) ? request->character : '?';
    unsigned index = index_of(font->face, character);
    FT_Error code = set_size(font->face, request->em_width, request->em_height);

    if (!code && index)
        code = load(font->face, index, request->glyph);
    if (code)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: the glyph of U+%04X is damaged or too large (FreeType error 0x%02X)",
                       font->name, (unsigned)character, (unsigned)code);
    return DISPWIRE_OK;
}

dispwire_status dw_face_load_scaled(dispwire_font *font, uint32_t character, int em_width,
                                    int em_height, dw_glyph *glyph, dw_error *error)
{
    glyph_request request = {character, em_width, em_height, glyph};

    *glyph = question_mark(font->metrics.ascent);
    return guarded(font, load_character, &request, error);
}

int dw_face_kerning(const dispwire_font *font, unsigned left_index, unsigned right_index)
{
    FT_Vector shift = {0};

    if (left_index && right_index)
        FT_Get_Kerning(font->face->ft, left_index, right_index, FT_KERNING_DEFAULT, &shift);
    return whole_pixels(shift.x);
}

#else

static dispwire_status lacking(const dispwire_font *font, dw_error *error)
{
    return dw_fail(error, DISPWIRE_ERROR_UNSUPPORTED,
                   "%s: this build reads no fonts; build with DISPWIRE_WITH_FREETYPE", font->name);
}

dispwire_status dw_face_open(dispwire_assets *assets, dispwire_font *font, const dw_file *file,
                             int pixels)
{
    (void)file, (void)pixels;
    return lacking(font, &assets->error);
}

void dw_face_close(dw_face *face)
{
    (void)face;
}

bool dw_face_has(const dispwire_font *font, uint32_t character)
{
    (void)font, (void)character;
    return false;
}

dispwire_status dw_face_load_scaled(dispwire_font *font, uint32_t character, int em_width,
                                    int em_height, dw_glyph *glyph, dw_error *error)
{
    (void)character, (void)em_width, (void)em_height, (void)glyph;
    return lacking(font, error);
}

int dw_face_kerning(const dispwire_font *font, unsigned left_index, unsigned right_index)
{
    (void)font, (void)left_index, (void)right_index;
    return 0;
}

#endif

dispwire_status dw_face_load(dispwire_font *font, uint32_t character, dw_glyph *glyph,
                             dw_error *error)
{
    return dw_face_load_scaled(font, character, font->metrics.size, font->metrics.size, glyph,
                               error);
}
