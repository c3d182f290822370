/* One character at a time between Unicode and the legacy encodings, through iconv. */
#ifndef DW_ASSETS_FONT_CHARSET_H
#define DW_ASSETS_FONT_CHARSET_H

#include "base/error.h"

#include <iconv.h>

#define DW_NO_CHARACTER UINT32_MAX

/* Zeroed, it leaves every code as it is, which is right for Latin-1 and for Unicode. */
typedef struct dw_recoder {
    iconv_t converter;
    bool is_open, to_unicode;
} dw_recoder;

bool dw_recoder_open(dw_recoder *recoder, const char *charset, bool to_unicode);
void dw_recoder_close(dw_recoder *recoder);
/* A code of two bytes has the first on top. May give DW_NO_CHARACTER. */
uint32_t dw_recode(const dw_recoder *recoder, uint32_t code);

#endif
