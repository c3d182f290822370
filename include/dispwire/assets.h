/**
 * @file
 * Picture and text files: libdispwire-assets.
 *
 * Every call takes a dispwire_assets, which keeps the sentence on its last failure; that sentence
 * names the file. Unless a call says otherwise:
 * - **Units** are pixels for images, and bytes for files.
 * - **Ownership** of what is passed in stays with the caller. What comes back through a pointer is
 *   the caller's to free with dispwire_assets_free_data(), and is null after a failure.
 * - **Blocking** lasts as long as the file system takes.
 * - **Errors** are DISPWIRE_ERROR_FORMAT for a file that is damaged, too large or of an unknown
 *   kind, DISPWIRE_ERROR_UNSUPPORTED for a format that this build lacks, DISPWIRE_ERROR_PERMISSION,
 *   DISPWIRE_ERROR_IO, DISPWIRE_ERROR_NO_MEMORY and DISPWIRE_ERROR_ARGUMENT.
 */
#ifndef DISPWIRE_ASSETS_H
#define DISPWIRE_ASSETS_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The largest picture file, in bytes. Its sides are limited by DISPWIRE_IMAGE_MAX_SIDE. */
#define DISPWIRE_ASSETS_MAX_IMAGE_BYTES ((size_t)272 << 20)
/** The largest text file, in bytes. */
#define DISPWIRE_ASSETS_MAX_TEXT_BYTES ((size_t)16 << 20)

/** The context of the calls below. It belongs to one thread at a time. */
typedef struct dispwire_assets dispwire_assets;

/** A new context, or null if memory ran out; calls on a null one fail with that reason. */
DISPWIRE_API dispwire_assets *dispwire_assets_new(void);

/** Frees a context, but not the images and texts that it gave. Null is fine. */
DISPWIRE_API void dispwire_assets_free(dispwire_assets *assets);

/** A sentence on the last failure, valid until the next call on the context. Never null. */
DISPWIRE_API const char *dispwire_assets_error_message(const dispwire_assets *assets);

/** Frees an image, with its pixels, or a text that this library gave. Null is fine. */
DISPWIRE_API void dispwire_assets_free_data(void *data);

/** @name Pictures
 * Images come back as RGB888, unless they are dithered. Sizes are in pixels.
 * @{ */

/** How a picture is brought into a box. All but stretching keep its shape. */
typedef enum dispwire_fit {
    DISPWIRE_FIT_SHRINK,  /**< Scaled down if it is too large, and never up. */
    DISPWIRE_FIT_CONTAIN, /**< Scaled down or up until it just fits. */
    DISPWIRE_FIT_COVER,   /**< Scaled until it fills the box, and cut to its middle. */
    DISPWIRE_FIT_STRETCH, /**< Scaled to the box's width and height. */
    DISPWIRE_FIT_NONE     /**< Not scaled, and cut to its middle if it is too large. */
} dispwire_fit;

/**
 * Reads a PNG, JPEG, BMP or PNM file, which is told by its content and not by its name. What is
 * transparent shows @p background. A JPEG is turned upright as its EXIF data says.
 * Gamma and colour profiles are not applied, so exact colours stay exact.
 *
 * Beside the file, this takes 4 bytes a pixel at most; a progressive JPEG takes up to 400 MiB more.
 */
DISPWIRE_API dispwire_status dispwire_assets_read_image(dispwire_assets *assets, const char *path,
                                                        dispwire_color background,
                                                        dispwire_image **image);

/** dispwire_assets_read_image() from memory. @p name is for messages. */
DISPWIRE_API dispwire_status dispwire_assets_decode_image(dispwire_assets *assets, const char *name,
                                                          const void *bytes, size_t size,
                                                          dispwire_color background,
                                                          dispwire_image **image);

/**
 * Scales @p source for a box of @p width by @p height: down by averaging areas, up bilinearly.
 * The new image has no margins, so it may be smaller than the box. A picture in the box's size
 * keeps every pixel.
 */
DISPWIRE_API dispwire_status dispwire_assets_scale_image(dispwire_assets *assets,
                                                         const dispwire_image *source, int width,
                                                         int height, dispwire_fit fit,
                                                         dispwire_image **image);

/** Makes a MONO1 image, as drawing @p source at 0, 0 on a mono panel would. Padding bits are 0. */
DISPWIRE_API dispwire_status dispwire_assets_dither_image(dispwire_assets *assets,
                                                          const dispwire_image *source,
                                                          dispwire_dither dither,
                                                          dispwire_image **image);

/** Copies @p source to the middle of a new image of @p background, cutting off what sticks out. */
DISPWIRE_API dispwire_status dispwire_assets_center_image(dispwire_assets *assets,
                                                          const dispwire_image *source, int width,
                                                          int height, dispwire_color background,
                                                          dispwire_image **image);

/** Saves an image of any format as 8-bit RGB, in the manner of dispwire_assets_write_file(). */
DISPWIRE_API dispwire_status dispwire_assets_write_png(dispwire_assets *assets, const char *path,
                                                       const dispwire_image *image);

/** @}
 * @name Text and other files
 * @{ */

/**
 * Reads a text file as well-formed UTF-8 with `\n` between lines. The file may be UTF-8 or UTF-16,
 * with a byte-order mark or without, or UTF-32 with one; its lines may end in LF, CRLF or CR.
 * A legacy code page is not guessed: what is malformed becomes U+FFFD, which a parser can pass over
 * in a comment and refuse elsewhere. That includes a backslash that is the second byte of a GBK,
 * Big5 or Shift JIS character, so that it escapes nothing. Line numbers stay as an editor has them.
 */
DISPWIRE_API dispwire_status dispwire_assets_read_text(dispwire_assets *assets, const char *path,
                                                       char **text);

/** dispwire_assets_read_text() from memory. @p name is for messages. */
DISPWIRE_API dispwire_status dispwire_assets_decode_text(dispwire_assets *assets, const char *name,
                                                         const void *bytes, size_t size,
                                                         char **text);

/** Reads a whole file as it is. One of more than @p limit bytes is too large. */
DISPWIRE_API dispwire_status dispwire_assets_read_file(dispwire_assets *assets, const char *path,
                                                       size_t limit, uint8_t **bytes, size_t *size);

/**
 * Creates or replaces a file. It appears whole or not at all, so a failure leaves the old one.
 * A device, a pipe or a symbolic link is written through.
 */
DISPWIRE_API dispwire_status dispwire_assets_write_file(dispwire_assets *assets, const char *path,
                                                        const void *bytes, size_t size);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
