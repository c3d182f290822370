/* Characters to and from the double-byte encodings. This is all that needs iconv. */
#ifndef DW_OGUS_RECODE_H
#define DW_OGUS_RECODE_H

#include "base/error.h"

/* Between UTF-16BE and the encoding that iconv knows as `name`. */
dispwire_status dw_ogus_open_recoder(const char *name, bool to_panel, void **recoder,
                                     dw_error *error);
/* Two bytes for two bytes; 0 if the other side has no such character. */
unsigned dw_ogus_recode(void *recoder, unsigned code);
void dw_ogus_close_recoder(void *recoder);

#endif
