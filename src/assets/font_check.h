/* The damage that FreeType passes over in silence, or reports without a place. */
#ifndef DW_ASSETS_FONT_CHECK_H
#define DW_ASSETS_FONT_CHECK_H

#include "assets/file.h"
#include <dispwire/assets.h>

/*
 * Tells the format, checks that the file is whole, and gives a copy that FreeType can read. The
 * caller frees `bytes`, after a failure too.
 */
dispwire_status dw_font_check(dispwire_assets *assets, const dw_file *file, uint8_t **bytes,
                              size_t *size);

#endif
