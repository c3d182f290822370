/* Checks what a canvas card is asked to be. Both libraries link this, so it has no public call. */
#ifndef DW_OGUS_CANVAS_CHECK_H
#define DW_OGUS_CANVAS_CHECK_H

#include "base/error.h"
#include "ogus/layout.h"
#include <dispwire/ogus.h>

enum {
    OGUS_FACTORY_BAUD = 115200
};

/* Null if there is none of that name. */
const ogus_model *dw_ogus_find_model(const char *name);
/* Says what dispwire_ogus_make_canvas_with() would find wrong, and reads `given` into `canvas`. */
dispwire_status dw_ogus_check_canvas(const dispwire_ogus_canvas *given,
                                     dispwire_ogus_canvas *canvas, dw_error *error);

#endif
