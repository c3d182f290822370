/* Text files, within their limit. */
#include "assets/context.h"
#include "assets/file.h"
#include "base/decode.h"

#include <stdlib.h>

dispwire_status dispwire_assets_decode_text(dispwire_assets *assets, const char *name,
                                            const void *bytes, size_t size, char **text)
{
    if (text)
        *text = NULL;
    DW_TRY(dw_assets_enter(assets, name && bytes && text));
    DW_TRY(dw_file_check_size(name, size, DISPWIRE_ASSETS_MAX_TEXT_BYTES, &assets->error));
    return dw_decode_text(name, bytes, size, text, &assets->error);
}

dispwire_status dispwire_assets_read_text(dispwire_assets *assets, const char *path, char **text)
{
    uint8_t *bytes;
    size_t size;

    if (text)
        *text = NULL;
    DW_TRY(dw_assets_enter(assets, path && text));
    dispwire_status status =
        dw_file_read(path, DISPWIRE_ASSETS_MAX_TEXT_BYTES, &bytes, &size, &assets->error);
    if (status == DISPWIRE_OK)
        status = dispwire_assets_decode_text(assets, path, bytes, size, text);
    free(bytes);
    return status;
}
