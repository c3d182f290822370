#include "ogus/text.h"

#include "ogus/commands.h"
#include "ogus/hooks.h"
#include "ogus/recode.h"
#include <stdlib.h>

enum {
    FIRST_NON_ASCII = 0x80,
    END_BYTE = 0xFF,
    END_WORD = 0xFFFF,
};

static dispwire_status open_encoding(dispwire_display *display, dispwire_ogus_encoding encoding,
                                     bool to_panel, void **recoder)
{
    static const char *const names[] = {NULL, "GB2312", "GBK", "BIG5", "SHIFT_JIS", NULL};

    *recoder = NULL;
    if ((size_t)encoding >= DW_COUNT(names))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "the encoding is %d, which is no dispwire_ogus_encoding", (int)encoding);
    return names[encoding]
               ? dw_ogus_open_recoder(names[encoding], to_panel, recoder, &display->error)
               : DISPWIRE_OK;
}

/* No control character, half of a surrogate pair, or anything past 16 bits. */
static bool is_printable(uint32_t code)
{
    return code >= ' ' && (code < 0x7F || code >= 0xA0) && (code < 0xD800 || code > 0xDFFF) &&
           code < DW_REPLACEMENT_CHARACTER;
}

static unsigned to_panel(dispwire_ogus_encoding encoding, void *recoder, uint32_t code)
{
    if (!is_printable(code) || (encoding == DISPWIRE_OGUS_ENCODING_8BIT && code >= END_BYTE))
        return '?';
    /* ASCII has a font of its own, even where Shift JIS would have a yen sign. */
    if (recoder && code >= FIRST_NON_ASCII)
        code = dw_ogus_recode(recoder, code);
    return code ? code : '?';
}

dispwire_status dw_ogus_encode_text(dispwire_display *display, dispwire_ogus_encoding encoding,
                                    const char *text, bool lines, ogus_character_fn take,
                                    void *context)
{
    bool unicode = encoding == DISPWIRE_OGUS_ENCODING_UNICODE;
    void *recoder;

    DW_TRY(ogus_enter_with(display, text, "text"));
    DW_TRY(open_encoding(display, encoding, true, &recoder));
    while (*text) {
        uint32_t code = dw_utf8_next(&text);

        if (lines && code == '\n') {
            take(context, '\r', unicode);
            take(context, '\n', unicode);
        } else if (!lines || code != '\r' || *text != '\n') {
            code = to_panel(encoding, recoder, code);
            take(context, code, unicode || code > UINT8_MAX);
        }
    }
    if (recoder)
        dw_ogus_close_recoder(recoder);
    return DISPWIRE_OK;
}

typedef struct packer {
    uint16_t *words; /* null to measure */
    size_t size;     /* in bytes */
} packer;

static void pack(void *context, unsigned code, bool wide)
{
    packer *self = context;

    if (wide)
        pack(self, code >> 8, false);
    if (self->words)
        self->words[self->size / 2] |= (uint16_t)((code & UINT8_MAX) << (self->size % 2 ? 0 : 8));
    self->size++;
}

dispwire_status dispwire_ogus_write_text(dispwire_display *display, int address,
                                         dispwire_ogus_encoding encoding, const char *text)
{
    packer packed = {0};

    DW_TRY(dw_ogus_encode_text(display, encoding, text, true, pack, &packed));

    size_t count = (packed.size + 1) / 2 + 1;

    DW_TRY(dw_ogus_check_range(display, "write_text", address, count, OGUS_WRITABLE_END));
    packed = (packer){calloc(count, sizeof(*packed.words)), 0};
    if (!packed.words)
        return dw_out_of_memory(&display->error);

    dispwire_status status = dw_ogus_encode_text(display, encoding, text, true, pack, &packed);

    while (packed.size < 2 * count)
        pack(&packed, END_BYTE, false);
    if (status == DISPWIRE_OK)
        status = dispwire_ogus_write_variables(display, address, packed.words, count);
    free(packed.words);
    return status;
}

/* False if it does not fit, with the NUL behind it. */
static bool append_utf8(char *text, size_t capacity, size_t *length, unsigned code)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0};
    size_t tail = (size_t)(code >= 0x80) + (code >= 0x800);

    if (*length + tail + 2 > capacity)
        return false;
    text[(*length)++] = (char)(leads[tail] | code >> 6 * tail);
    while (tail-- > 0)
        text[(*length)++] = (char)(0x80 | (code >> 6 * tail & 0x3F));
    text[*length] = '\0';
    return true;
}

static bool unpack(bool unicode, void *recoder, const uint8_t *data, size_t size, char *text,
                   size_t capacity)
{
    size_t length = 0;

    for (size_t at = 0; at < size;) {
        unsigned code = data[at++];

        if (unicode || (recoder && code >= FIRST_NON_ASCII && code != END_BYTE))
            code = at < size ? code << 8 | data[at++] : DW_REPLACEMENT_CHARACTER;
        if (code == 0 || code == (unicode ? END_WORD : END_BYTE))
            break;
        if (recoder && code > UINT8_MAX)
            code = dw_ogus_recode(recoder, code);
        if (code != '\r' &&
            !append_utf8(text, capacity, &length, is_printable(code) || code == '\n' ? code : '?'))
            return false;
    }
    return true;
}

static dispwire_status open_for_reading(dispwire_display *display, dispwire_ogus_encoding encoding,
                                        char *text, size_t capacity, void **recoder)
{
    DW_TRY(ogus_enter_with(display, text, "text"));
    if (capacity == 0)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "the text's capacity is 0");
    text[0] = '\0';
    return open_encoding(display, encoding, false, recoder);
}

dispwire_status dispwire_ogus_decode_text(dispwire_display *display,
                                          dispwire_ogus_encoding encoding, const uint8_t *bytes,
                                          size_t size, char *text, size_t capacity)
{
    void *recoder;

    if (size)
        DW_TRY(ogus_enter_with(display, bytes, "bytes"));
    DW_TRY(open_for_reading(display, encoding, text, capacity, &recoder));

    bool fits =
        unpack(encoding == DISPWIRE_OGUS_ENCODING_UNICODE, recoder, bytes, size, text, capacity);

    if (recoder)
        dw_ogus_close_recoder(recoder);
    return fits ? DISPWIRE_OK
                : dw_fail(&display->error, DISPWIRE_ERROR_NO_SPACE,
                          "the text does not fit in %lu bytes", (unsigned long)capacity);
}

dispwire_status dispwire_ogus_read_text(dispwire_display *display, int address,
                                        dispwire_ogus_encoding encoding, int max_words, char *text,
                                        size_t capacity)
{
    /* Decoding nothing checks the arguments. */
    DW_TRY(dispwire_ogus_decode_text(display, encoding, NULL, 0, text, capacity));
    if (max_words < 1)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "read_text: max_words is %d; expected 1 or more", max_words);

    size_t count = (size_t)max_words;

    DW_TRY(dw_ogus_check_range(display, "read_text", address, count, OGUS_READABLE_END));

    uint16_t *words = calloc(count, sizeof(*words));

    if (!words)
        return dw_out_of_memory(&display->error);

    dispwire_status status = dispwire_ogus_read_variables(display, address, words, count);

    for (size_t i = 0; i < count; i++)
        dw_put_be16((uint8_t *)&words[i], words[i]);
    if (status == DISPWIRE_OK)
        status = dispwire_ogus_decode_text(display, encoding, (uint8_t *)words, 2 * count, text,
                                           capacity);
    free(words);
    return status;
}
