/* UTF-8 into the panel's encodings. */
#ifndef DW_OGUS_TEXT_H
#define DW_OGUS_TEXT_H

#include "ogus/driver.h"
#include <dispwire/ogus.h>

/* Takes one character, which is one byte on the panel unless it is `wide`. */
typedef void (*ogus_character_fn)(void *context, unsigned code, bool wide);

/* Checks the handle and the arguments too. With `lines`, a line break is CR and LF, and not `?`. */
dispwire_status dw_ogus_encode_text(dispwire_display *display, dispwire_ogus_encoding encoding,
                                    const char *text, bool lines, ogus_character_fn take,
                                    void *context);

#endif
