/* Tells picture formats apart by their first bytes. */
#include "assets/formats.h"
#include "assets/context.h"
#include "base/util.h"

#include <stdlib.h>

/* `option` is 0 or 1. A decoder that is switched off is not there to be named. */
#define DECODER(option, function) DECODER_IF(option, function)
#define DECODER_IF(option, function) DECODER_##option(function)
#define DECODER_0(function) NULL
#define DECODER_1(function) function

#define ADVICE "save it as PNG, JPEG, BMP or PNM"

enum {
    MAX_SIGNATURES = 7,
    SVG_SEARCH_BYTES = 1024,
};

/* In a signature, '?' is any byte. */
static const struct format {
    const char *name;
    const char *signatures[MAX_SIGNATURES];
    bool foreign;
    dw_decoder *decode;
} formats[] = {
    {"PNG", {"\x89PNG"}, false, DECODER(DISPWIRE_WITH_PNG, dw_png_decode)},
    {"JPEG", {"\xFF\xD8\xFF"}, false, DECODER(DISPWIRE_WITH_JPEG, dw_jpeg_decode)},
    {"BMP", {"BM"}, false, DECODER(DISPWIRE_WITH_BMP, dw_bmp_decode)},
    {"PNM",
     {"P1", "P2", "P3", "P4", "P5", "P6", "P7"},
     false,
     DECODER(DISPWIRE_WITH_PNM, dw_pnm_decode)},
    {"GIF", {"GIF8"}, true, NULL},
    {"WebP", {"RIFF????WEBP"}, true, NULL},
    {"TIFF", {"II*", "MM?*"}, true, NULL},
    {"HEIC", {"????ftyphe", "????ftypmif1", "????ftypmsf1"}, true, NULL},
    {"AVIF", {"????ftypavi"}, true, NULL},
    {"PDF", {"%PDF"}, true, NULL},
};

static bool has_at(const dw_file *file, size_t at, const char *signature)
{
    for (; *signature; signature++, at++)
        if (at >= file->size || (*signature != '?' && (uint8_t)*signature != file->bytes[at]))
            return false;
    return true;
}

static const struct format *identify(const dw_file *file)
{
    static const struct format svg = {.name = "SVG", .foreign = true};

    for (size_t i = 0; i < DW_COUNT(formats); i++)
        for (size_t k = 0; k < MAX_SIGNATURES && formats[i].signatures[k]; k++)
            if (has_at(file, 0, formats[i].signatures[k]))
                return &formats[i];
    for (size_t at = 0; at < SVG_SEARCH_BYTES; at++)
        if (has_at(file, at, "<svg"))
            return &svg;
    return NULL;
}

dispwire_status dw_format_switched_off(const char *name, const char *format, dw_error *error)
{
    return dw_fail(error, DISPWIRE_ERROR_UNSUPPORTED,
                   "%s: this build has no %s; build with DISPWIRE_WITH_%s", name, format, format);
}

static dispwire_status decode(const dw_file *file, dispwire_color background,
                              dispwire_image **image, dw_error *error)
{
    const struct format *format = identify(file);

    if (file->size == 0)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: the file is empty", file->name);
    DW_TRY(dw_file_check_size(file->name, file->size, DISPWIRE_ASSETS_MAX_IMAGE_BYTES, error));
    if (!format)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: not a picture in a known format; " ADVICE,
                       file->name);
    if (format->foreign)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: cannot read %s files; " ADVICE,
                       file->name, format->name);
    if (!format->decode)
        return dw_format_switched_off(file->name, format->name, error);
    return format->decode(file, background, image, error);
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
