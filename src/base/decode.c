#include "base/decode.h"

#include "base/text.h"
#include "base/util.h"
#include <stdlib.h>
#include <string.h>

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    DOS_END_OF_FILE = 0x1A,
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATES_END = 0xE000,
    UNICODE_END = 0x110000,
    MAX_UTF8_BYTES = 4,
    MAX_GROWTH = 3, /* one malformed byte becomes the three of U+FFFD */
};

typedef struct reader {
    const uint8_t *at, *end;
    size_t unit_bytes;
    bool big_endian;
    size_t high_bytes; /* since the last ASCII character */
    bool malformed;    /* whether any of those was */
} reader;

static reader detect(const uint8_t *bytes, size_t size)
{
    static const struct {
        const char *mark;
        size_t unit_bytes;
        bool big_endian;
    } marks[] = {
        {"\xFF\xFE\0\0", 4, false},
        {"\0\0\xFE\xFF", 4, true},
        {"\xFF\xFE", 2, false},
        {"\xFE\xFF", 2, true},
    };
    size_t zeros[2] = {0, 0};
    size_t wide_line_ends = 0;

    for (size_t i = 0; i < DW_COUNT(marks); i++)
        if (size >= marks[i].unit_bytes && memcmp(bytes, marks[i].mark, marks[i].unit_bytes) == 0)
            return (reader){bytes, bytes + size, marks[i].unit_bytes, marks[i].big_endian,
                            0,     false};

    /*
     * Only UTF-16 has zeros, which are the upper halves of its ASCII. A few are just damage, unless
     * the text is mostly Chinese: then they stand beside the line ends.
     */
    for (size_t i = 0; i < size; i++) {
        zeros[i % 2] += bytes[i] == 0;
        wide_line_ends += bytes[i] == '\n' && (i ^ 1) < size && bytes[i ^ 1] == 0;
    }
    bool wide = zeros[0] + zeros[1] > size / 8 || (wide_line_ends > 1 && size % 2 == 0);
    return (reader){bytes, bytes + size, wide ? 2 : 1, zeros[0] > zeros[1], 0, false};
}

static uint32_t next_unit(reader *from)
{
    uint32_t unit = 0;

    if ((size_t)(from->end - from->at) < from->unit_bytes) {
        from->at = from->end;
        return DW_REPLACEMENT_CHARACTER;
    }
    for (size_t i = 0; i < from->unit_bytes; i++)
        unit = unit << 8 | from->at[from->big_endian ? i : from->unit_bytes - 1 - i];
    from->at += from->unit_bytes;
    return unit;
}

static uint32_t next_wide(reader *from)
{
    uint32_t unit = next_unit(from);

    if (unit < HIGH_SURROGATES || unit >= SURROGATES_END)
        return unit < UNICODE_END ? unit : DW_REPLACEMENT_CHARACTER;
    reader ahead = *from;
    uint32_t low = next_unit(&ahead);
    if (unit >= LOW_SURROGATES || low < LOW_SURROGATES || low >= SURROGATES_END)
        return DW_REPLACEMENT_CHARACTER;
    *from = ahead;
    return 0x10000 + ((unit - HIGH_SURROGATES) << 10) + (low - LOW_SURROGATES);
}

static uint32_t next_narrow(reader *from)
{
    char window[MAX_UTF8_BYTES + 1] = "";
    const char *at = window;
    size_t left = (size_t)(from->end - from->at);

    if (*from->at < 0x80) {
        /* In GBK and its kin a backslash can end a character. It would escape a closing quote. */
        bool second_byte = from->malformed && from->high_bytes % 2 == 1;
        uint8_t byte = *from->at++;

        from->high_bytes = 0;
        from->malformed = false;
        return second_byte && byte == '\\' ? DW_REPLACEMENT_CHARACTER : byte;
    }
    memcpy(window, from->at, left < MAX_UTF8_BYTES ? left : MAX_UTF8_BYTES);
    uint32_t character = dw_utf8_next(&at);
    from->at += at - window;
    from->high_bytes += (size_t)(at - window);
    from->malformed |= at - window == 1;
    return character;
}

static char *put_utf8(char *to, uint32_t character)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int tail = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

    *to++ = (char)(leads[tail] | character >> 6 * tail);
    while (tail-- > 0)
        *to++ = (char)(0x80 | (character >> 6 * tail & 0x3F));
    return to;
}

static dispwire_status convert(const char *name, reader from, char *to, dw_error *error)
{
    uint32_t last = '\n';
    int line = 1;

    while (from.at < from.end) {
        uint32_t character = from.unit_bytes == 1 ? next_narrow(&from) : next_wide(&from);
        bool starts_line = last == '\n' || last == '\r';
        /* Files that were joined have a mark at each seam. */
        bool skip = (character == BYTE_ORDER_MARK && starts_line) ||
                    (character == '\n' && last == '\r') ||
                    (character == DOS_END_OF_FILE && from.at == from.end);

        if (character == 0)
            return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                           "%s:%d: not a text file: it has a zero byte", name, line);
        last = character;
        if (skip)
            continue;
        to = put_utf8(to, character == '\r' ? '\n' : character);
        line += to[-1] == '\n';
    }
    *to = '\0';
    return DISPWIRE_OK;
}

dispwire_status dw_decode_text(const char *name, const uint8_t *bytes, size_t size, char **text,
                               dw_error *error)
{
    char *converted = malloc(MAX_GROWTH * size + 1);

    *text = NULL;
    if (!converted)
        return dw_out_of_memory(error);
    dispwire_status status = convert(name, detect(bytes, size), converted, error);
    if (status == DISPWIRE_OK)
        *text = converted;
    else
        free(converted);
    return status;
}
