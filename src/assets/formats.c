/* Tells picture formats apart by their first bytes. */
#include "assets/formats.h"
#include "assets/context.h"
#include "base/util.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    const char *signature;
    dw_decoder *decode;
} formats[] = {
    {"PNG", "\x89PNG", dw_png_decode},
};

static dispwire_status decode(const dw_file *file, dispwire_color background,
                              dispwire_image **image, dw_error *error)
{
    if (file->size == 0)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: the file is empty", file->name);
    for (size_t i = 0; i < DW_COUNT(formats); i++) {
        size_t length = strlen(formats[i].signature);
        if (file->size >= length && memcmp(file->bytes, formats[i].signature, length) == 0)
            return formats[i].decode(file, background, image, error);
    }
    dw_error_set(error, "%s: not a picture in a known format; save it as", file->name);
    for (size_t i = 0; i < DW_COUNT(formats); i++)
        dw_error_append(error, "%s %s", i ? " or" : "", formats[i].name);
    return DISPWIRE_ERROR_FORMAT;
}

dispwire_status dispwire_assets_decode_image(dispwire_assets *assets, const char *name,
                                             const void *bytes, size_t size,
                                             dispwire_color background, dispwire_image **image)
{
    if (image)
        *image = NULL;
    DW_TRY(dw_assets_enter(assets, name && bytes && image));
    dispwire_status status =
        decode(&(dw_file){name, bytes, size}, background, image, &assets->error);
    if (status != DISPWIRE_OK) {
        free(*image);
        *image = NULL;
    }
    return status;
}

dispwire_status dispwire_assets_read_image(dispwire_assets *assets, const char *path,
                                           dispwire_color background, dispwire_image **image)
{
    uint8_t *bytes;
    size_t size;

    if (image)
        *image = NULL;
    DW_TRY(dw_assets_enter(assets, path && image));
    dispwire_status status =
        dw_file_read(path, DISPWIRE_ASSETS_MAX_IMAGE_BYTES, &bytes, &size, &assets->error);
    if (status == DISPWIRE_OK)
        status = dispwire_assets_decode_image(assets, path, bytes, size, background, image);
    free(bytes);
    return status;
}
