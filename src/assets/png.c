/* PNG, through libpng. */
#include "assets/context.h"
#include "assets/formats.h"
#include "assets/picture.h"

#if DISPWIRE_WITH_PNG

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_DEFLATE_RATIO = 1032 /* 258 bytes from two bits */
};

typedef struct source {
    const dw_file *file;
    size_t offset;
    dw_error *error;
} source;

static void on_error(png_structp png, png_const_charp message)
{
    source *from = png_get_error_ptr(png);

    (void)dw_picture_damaged(from->file, "PNG", from->offset, message, from->error);
    png_longjmp(png, 1);
}

/* libpng's own handler prints. */
static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
    source *from = png_get_io_ptr(png);

    if (size > from->file->size - from->offset)
        png_error(png, DW_CUT_OFF);
    memcpy(bytes, from->file->bytes + from->offset, size);
    from->offset += size;
}

/* Not the simplified API, which would apply gamma and take 16-bit samples as linear. */
static dispwire_status read_rgba(png_structp png, png_infop info, source *from,
                                 dispwire_image **image)
{
    if (setjmp(png_jmpbuf(png)))
        return DISPWIRE_ERROR_FORMAT;
    png_set_read_fn(png, from, on_read);
    /* Our own limit has the better message. */
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    /* Skips comments and profiles, which can unpack to any size. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    png_uint_32 width = png_get_image_width(png, info);
    png_uint_32 height = png_get_image_height(png, info);
    uint64_t least_bytes = (uint64_t)png_get_rowbytes(png, info) * height / MAX_DEFLATE_RATIO;
    DW_TRY(dw_picture_check_claim(from->file, width, height, least_bytes, from->error));
    DW_TRY(dw_picture_check_end(from->file, "PNG", from->offset, "IEND", from->error));
    DW_TRY(dw_picture_new(from->file->name, width, height, DW_RGBA_BYTES, image, from->error));

    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    while (passes-- > 0)
        for (int y = 0; y < (*image)->height; y++)
            png_read_row(png, dw_picture_row(*image, y), NULL);
    png_read_end(png, NULL);
    return DISPWIRE_OK;
}

dispwire_status dw_png_decode(const dw_file *file, dispwire_color background,
                              dispwire_image **image, dw_error *error)
{
    source from = {file, 0, error};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &from, on_error, on_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    dispwire_status status = info ? read_rgba(png, info, &from, image) : dw_out_of_memory(error);

    png_destroy_read_struct(&png, &info, NULL);
    if (status == DISPWIRE_OK)
        *image = dw_picture_flatten(*image, background);
    return status;
}

static dispwire_status write_rgb(dispwire_assets *assets, const char *path,
                                 const dispwire_image *rgb)
{
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)rgb->width,
                     .height = (png_uint_32)rgb->height,
                     .format = PNG_FORMAT_RGB,
                     .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    void *bytes = malloc(size);

    if (!bytes)
        return dw_out_of_memory(&assets->error);
    dispwire_status status =
        png_image_write_to_memory(&png, bytes, &size, 0, rgb->pixels, 0, NULL)
            ? dispwire_assets_write_file(assets, path, bytes, size)
            : dw_fail(&assets->error, DISPWIRE_ERROR_IO, "cannot write %s: %s", path, png.message);
    free(bytes);
    return status;
}

dispwire_status dispwire_assets_write_png(dispwire_assets *assets, const char *path,
                                          const dispwire_image *image)
{
    dispwire_image *rgb;

    DW_TRY(dw_assets_enter(assets, path && image));
    DW_TRY(dispwire_assets_center_image(assets, image, image->width, image->height, DISPWIRE_WHITE,
                                        &rgb));
    dispwire_status status = write_rgb(assets, path, rgb);
    free(rgb);
    return status;
}

#else

dispwire_status dispwire_assets_write_png(dispwire_assets *assets, const char *path,
                                          const dispwire_image *image)
{
    DW_TRY(dw_assets_enter(assets, path && image));
    return dw_format_switched_off(path, "PNG", &assets->error);
}

#endif
