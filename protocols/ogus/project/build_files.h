/* The files of a card that are made from other files: pictures, icons, fonts and copies. */
#ifndef DW_OGUS_PROJECT_BUILD_FILES_H
#define DW_OGUS_PROJECT_BUILD_FILES_H

#include "ogus/project/build.h"

/* Gives the sink a file named `usual`, or the "card_name" of `owner` if that means the same. */
dispwire_status dw_ogus_emit(builder *build, const node *owner, const char *usual,
                             const uint8_t *bytes, size_t size);

dispwire_status dw_ogus_build_picture(builder *build, const node *page, int id);
dispwire_status dw_ogus_build_icons(builder *build, const node *library);
dispwire_status dw_ogus_build_font(builder *build, const node *font);
dispwire_status dw_ogus_build_copy(builder *build, const node *entry);

#endif
