/* Opening and closing a font. */
#include "assets/context.h"
#include "assets/font_face.h"

#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_PIXELS = 16
};

dispwire_status dispwire_font_decode(dispwire_assets *assets, const char *name, const void *bytes,
                                     size_t size, int pixels, dispwire_font **font)
{
    if (font)
        *font = NULL;
    DW_TRY(dw_assets_enter(assets, name && bytes && font));
    if (pixels < 0 || pixels > DISPWIRE_FONT_MAX_SIZE)
        return dw_fail(&assets->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: a size of %d pixels is not within 1 to %d", name, pixels,
                       DISPWIRE_FONT_MAX_SIZE);
    DW_TRY(dw_file_check_size(name, size, DISPWIRE_FONT_MAX_BYTES, &assets->error));
    size_t name_bytes = strlen(name) + 1;
    dispwire_font *opened = calloc(1, sizeof *opened + name_bytes);
    if (!opened)
        return dw_out_of_memory(&assets->error);
    memcpy(opened->name, name, name_bytes);
    dispwire_status status = dw_face_open(assets, opened, &(dw_file){name, bytes, size},
                                          pixels ? pixels : DEFAULT_PIXELS);
    if (status == DISPWIRE_OK)
        *font = opened;
    else
        dispwire_font_free(opened);
    return status;
}

dispwire_status dispwire_font_read(dispwire_assets *assets, const char *path, int pixels,
                                   dispwire_font **font)
{
    uint8_t *bytes;
    size_t size;

    if (font)
        *font = NULL;
    DW_TRY(dw_assets_enter(assets, path && font));
    dispwire_status status =
        dw_file_read(path, DISPWIRE_FONT_MAX_BYTES, &bytes, &size, &assets->error);
    if (status == DISPWIRE_OK)
        status = dispwire_font_decode(assets, path, bytes, size, pixels, font);
    free(bytes);
    return status;
}

void dispwire_font_free(dispwire_font *font)
{
    if (font)
        dw_face_close(font->face);
    free(font);
}

const dispwire_font_metrics *dispwire_font_get_metrics(const dispwire_font *font)
{
    static const dispwire_font_metrics none = {0};

    return font ? &font->metrics : &none;
}
