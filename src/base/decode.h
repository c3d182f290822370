/* Text as editors save it, turned into the one form that parsers see. */
#ifndef DW_BASE_DECODE_H
#define DW_BASE_DECODE_H

#include "base/error.h"

/* To UTF-8 with LF and no byte-order mark, which the caller frees. `name` is for the message. */
dispwire_status dw_decode_text(const char *name, const uint8_t *bytes, size_t size, char **text,
                               dw_error *error);

#endif
