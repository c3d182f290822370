/* One decoder a picture format. A format that is switched off answers "unsupported". */
#ifndef DW_ASSETS_FORMATS_H
#define DW_ASSETS_FORMATS_H

#include "assets/file.h"

/* The caller frees `image`, after a failure too. */
typedef dispwire_status dw_decoder(const dw_file *file, dispwire_color background,
                                   dispwire_image **image, dw_error *error);

dw_decoder dw_png_decode;

#endif
