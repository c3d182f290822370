/* One decoder a picture format. Each is called only for a file with its signature. */
#ifndef DW_ASSETS_FORMATS_H
#define DW_ASSETS_FORMATS_H

#include "assets/file.h"

/* The caller frees `image`, after a failure too. */
typedef dispwire_status dw_decoder(const dw_file *file, dispwire_color background,
                                   dispwire_image **image, dw_error *error);

dw_decoder dw_bmp_decode, dw_jpeg_decode, dw_png_decode, dw_pnm_decode;

dispwire_status dw_format_switched_off(const char *name, const char *format, dw_error *error);

#endif
