/* The files of the canvas project. */
#ifndef DW_OGUS_CANVAS_FILES_H
#define DW_OGUS_CANVAS_FILES_H

#include "base/error.h"
#include <dispwire/ogus.h>

/* Says what dispwire_ogus_make_canvas_with() would find wrong, and reads `given` into `canvas`. */
dispwire_status dw_ogus_check_canvas(const dispwire_ogus_canvas *given,
                                     dispwire_ogus_canvas *canvas, dw_error *error);

#endif
