#include "assets/font_charset.h"

#define UNICODE "UTF-32BE"

enum {
    UNICODE_BYTES = 4
};

bool dw_recoder_open(dw_recoder *recoder, const char *charset, bool to_unicode)
{
    recoder->converter = to_unicode ? iconv_open(UNICODE, charset) : iconv_open(charset, UNICODE);
    recoder->is_open = (intptr_t)recoder->converter != -1;
    recoder->to_unicode = to_unicode;
    return recoder->is_open;
}

void dw_recoder_close(dw_recoder *recoder)
{
    if (recoder->is_open)
        iconv_close(recoder->converter);
}

uint32_t dw_recode(const dw_recoder *recoder, uint32_t code)
{
    uint8_t from[UNICODE_BYTES] = {(uint8_t)(code >> 24), (uint8_t)(code >> 16),
                                   (uint8_t)(code >> 8), (uint8_t)code};
    uint8_t to[UNICODE_BYTES];
    size_t in_left = recoder->to_unicode ? 1U + (code > UINT8_MAX) : sizeof from;
    size_t out_left = sizeof to;
    char *in = (char *)from + sizeof from - in_left;
    char *out = (char *)to;
    uint32_t result = 0;

    if (!recoder->is_open)
        return code;
    bool exact = iconv(recoder->converter, &in, &in_left, &out, &out_left) == 0;
    /* Some converters hold a letter back, in case an accent follows. */
    iconv(recoder->converter, NULL, NULL, &out, &out_left);
    for (size_t i = 0; i < sizeof to - out_left; i++)
        result = result << 8 | to[i];
    return exact && out_left < sizeof to ? result : DW_NO_CHARACTER;
}
