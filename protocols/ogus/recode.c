#include "ogus/recode.h"

#include "config.h"

#if DISPWIRE_WITH_ICONV

#include "base/util.h"
#include <iconv.h>

dispwire_status dw_ogus_open_recoder(const char *name, bool to_panel, void **recoder,
                                     dw_error *error)
{
    iconv_t opened = to_panel ? iconv_open(name, "UTF-16BE") : iconv_open("UTF-16BE", name);

    if ((intptr_t)opened == -1)
        return dw_fail(error, DISPWIRE_ERROR_UNSUPPORTED,
                       "this system's iconv cannot convert %s %s: install its conversion modules",
                       to_panel ? "to" : "from", name);
    *recoder = opened;
    return DISPWIRE_OK;
}

unsigned dw_ogus_recode(void *recoder, unsigned code)
{
    uint8_t from[2];
    uint8_t to[2] = {0};
    char *input = (char *)from;
    char *output = (char *)to;
    size_t input_left = sizeof(from);
    size_t output_left = sizeof(to);

    dw_put_be16(from, code);
    /* A positive result counts the characters that iconv replaced with one of its own choice. */
    if (iconv(recoder, &input, &input_left, &output, &output_left) != 0 || output_left != 0)
        return 0;
    return dw_get_be16(to);
}

void dw_ogus_close_recoder(void *recoder)
{
    iconv_close(recoder);
}

#else

dispwire_status dw_ogus_open_recoder(const char *name, bool to_panel, void **recoder,
                                     dw_error *error)
{
    (void)to_panel;
    (void)recoder;
    return dw_fail(error, DISPWIRE_ERROR_UNSUPPORTED,
                   "%s text is unsupported in a build without iconv: use the 8-bit or the Unicode "
                   "encoding, or write the encoded words",
                   name);
}

unsigned dw_ogus_recode(void *recoder, unsigned code)
{
    (void)recoder;
    (void)code;
    return 0;
}

void dw_ogus_close_recoder(void *recoder)
{
    (void)recoder;
}

#endif
