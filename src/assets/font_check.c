#include "assets/font_check.h"
#include "assets/context.h"
#include "base/util.h"

#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"
#define HEX_DIGITS "0123456789ABCDEFabcdef"

enum {
    MAGIC_BYTES = 4,
    SFNT_COUNT_AT = 4,
    SFNT_HEADER_BYTES = 12,
    SFNT_OFFSET_AT = 8,
    SFNT_LENGTH_AT = 12,
    PCF_HEADER_BYTES = 8,
    PCF_OFFSET_AT = 12,
    TABLE_ENTRY_BYTES = 16,
    BDF_START_WITHIN = 64 * 1024, /* comments may come first */
};

static bool has_magic(const dw_file *file, const char *magic)
{
    return file->size >= MAGIC_BYTES && memcmp(file->bytes, magic, MAGIC_BYTES) == 0;
}

static dispwire_status reach(const dw_file *file, uint64_t end, dw_error *error)
{
    if (end > file->size)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: cut off at byte %zu: the font needs at least %llu", file->name,
                       file->size, (unsigned long long)end);
    return DISPWIRE_OK;
}

static dispwire_status check_sfnt(const dw_file *file, dw_error *error)
{
    uint64_t start = 0;

    if (has_magic(file, "ttcf")) {
        DW_TRY(reach(file, SFNT_HEADER_BYTES + sizeof(uint32_t), error));
        start = dw_get_be32(file->bytes + SFNT_HEADER_BYTES);
    }
    uint64_t at = start + SFNT_HEADER_BYTES;
    DW_TRY(reach(file, at, error));
    for (int left = dw_get_be16(file->bytes + start + SFNT_COUNT_AT); left > 0; left--) {
        const uint8_t *entry = file->bytes + at;

        at += TABLE_ENTRY_BYTES;
        DW_TRY(reach(file, at, error));
        uint64_t offset = dw_get_be32(entry + SFNT_OFFSET_AT);
        DW_TRY(reach(file, offset + dw_get_be32(entry + SFNT_LENGTH_AT), error));
    }
    return DISPWIRE_OK;
}

/* Only where tables start: bdftopcf overstates the length of the last. */
static dispwire_status check_pcf(const dw_file *file, dw_error *error)
{
    uint64_t at = PCF_HEADER_BYTES;

    DW_TRY(reach(file, at, error));
    for (uint32_t left = dw_get_le32(file->bytes + MAGIC_BYTES); left > 0; left--) {
        const uint8_t *entry = file->bytes + at;

        at += TABLE_ENTRY_BYTES;
        DW_TRY(reach(file, at, error));
        DW_TRY(reach(file, dw_get_le32(entry + PCF_OFFSET_AT), error));
    }
    return DISPWIRE_OK;
}

static bool is_keyword(const char *line, const char *keyword)
{
    size_t length = strlen(keyword);

    return strncmp(line, keyword, length) == 0 && strchr(BLANKS "\n", line[length]);
}

static bool is_hex_row(const char *line, long pixels)
{
    size_t digits = strspn(line, HEX_DIGITS);

    return (long)digits * 4 >= pixels && strchr(BLANKS "\n", line[digits]);
}

typedef struct bdf_glyph {
    long width, height;
    long rows; /* so far; negative before BITMAP */
} bdf_glyph;

/* Returns what is wrong with the line, or null. */
static const char *check_bdf_line(const char *line, bdf_glyph *glyph)
{
    char *rest;

    if (is_keyword(line, "ENDCHAR")) {
        bool whole = glyph->width == 0 || glyph->height <= 0 || glyph->rows >= glyph->height;

        *glyph = (bdf_glyph){.rows = -1};
        return whole ? NULL : "the glyph has fewer rows than its BBX says";
    }
    if (glyph->rows >= 0) {
        glyph->rows++;
        return is_hex_row(line, glyph->width) ? NULL : "expected a whole row in hex, or ENDCHAR";
    }
    if (is_keyword(line, "BBX")) {
        glyph->width = strtol(line + strlen("BBX"), &rest, 10);
        glyph->height = strtol(rest, NULL, 10);
    } else if (is_keyword(line, "BITMAP")) {
        glyph->rows = 0;
    }
    return NULL;
}

/* Also drops what FreeType trips over: indents, comments, and what follows the font. */
static dispwire_status tidy_bdf(const char *name, char *text, size_t *size, dw_error *error)
{
    bdf_glyph glyph = {.rows = -1};
    int number = 0;

    for (const char *line = text; *line;) {
        line += strspn(line, BLANKS);
        size_t length = strcspn(line, "\n");
        bool matters = length > 0 && !is_keyword(line, "COMMENT");
        bool ends = is_keyword(line, "ENDFONT");

        length += line[length] == '\n';
        number++;
        const char *fault = matters ? check_bdf_line(line, &glyph) : NULL;
        if (fault && (ends || line[length]))
            return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s:%d: %s", name, number, fault);
        if (matters) {
            memmove(text + *size, line, length);
            *size += length;
        }
        if (ends) {
            text[(*size)++] = '\n'; /* at worst in place of the terminator */
            return DISPWIRE_OK;
        }
        line += length;
    }
    return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s:%d: cut off before ENDFONT", name, number);
}

/* In any encoding of Unicode, in which ASCII differs only by zeros. */
static bool is_bdf(const dw_file *file)
{
    static const char keyword[] = "STARTFONT";
    size_t matched = 0;

    for (size_t i = 0; i < file->size && i < BDF_START_WITHIN && keyword[matched]; i++)
        if (file->bytes[i])
            matched = file->bytes[i] == (uint8_t)keyword[matched] ? matched + 1 : 0;
    return !keyword[matched];
}

dispwire_status dw_font_check(dispwire_assets *assets, const dw_file *file, uint8_t **bytes,
                              size_t *size)
{
    dw_error *error = &assets->error;
    char *text;

    *bytes = NULL;
    *size = 0;
    if (has_magic(file, "\0\1\0\0") || has_magic(file, "OTTO") || has_magic(file, "true") ||
        has_magic(file, "ttcf")) {
        DW_TRY(check_sfnt(file, error));
    } else if (has_magic(file, "\1fcp")) {
        DW_TRY(check_pcf(file, error));
    } else if (is_bdf(file)) {
        DW_TRY(dispwire_assets_decode_text(assets, file->name, file->bytes, file->size, &text));
        *bytes = (uint8_t *)text;
        return tidy_bdf(file->name, text, size, error);
    } else {
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: not a TTF, OTF, BDF or PCF font",
                       file->name);
    }
    *bytes = malloc(file->size);
    if (!*bytes)
        return dw_out_of_memory(error);
    memcpy(*bytes, file->bytes, file->size);
    *size = file->size;
    return DISPWIRE_OK;
}
