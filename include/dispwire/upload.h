/**
 * @file
 * One call that puts a bitmap, a font or data into a panel, and one that reads data back.
 *
 * | Family | Takes | `slot` is |
 * | --- | --- | --- |
 * | orbital | bitmaps and fonts, in flash | the file's id, 0 to 255 |
 * | ogus | data, in variables or the flash database | an address in 16-bit words |
 * | ilcd | data, in EEPROM | an address in bytes |
 * | segcx | a bitmap, in a picture box of the loaded screen | the box's id |
 *
 * docs/uploads.md has the details. For every call:
 * - **Units** are bytes, but for `slot`.
 * - **Ownership** stays with the caller: no pointer is used after the call.
 * - **Blocking** lasts until the transfer is done and verified.
 * - **Errors** are DISPWIRE_ERROR_UNSUPPORTED, with the reason, for what the table lacks. The link
 *   can fail as dispwire.h says.
 */
#ifndef DISPWIRE_UPLOAD_H
#define DISPWIRE_UPLOAD_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What is transferred. */
typedef enum dispwire_transfer_kind {
    DISPWIRE_TRANSFER_DATA,   /**< `data`, as it is. In an OGUS word, the high byte comes first. */
    DISPWIRE_TRANSFER_BITMAP, /**< `image`; or on orbital, if that is null, a file in `data`. */
    DISPWIRE_TRANSFER_FONT    /**< `data`: a font file in the panel's format. */
} dispwire_transfer_kind;

/** Which memory, where a family has two. */
typedef enum dispwire_memory {
    DISPWIRE_MEMORY_DEFAULT, /**< The only one; on OGUS, the variables. */
    DISPWIRE_MEMORY_DATABASE /**< The flash database of OGUS. */
} dispwire_memory;

/**
 * Hears that @p done of @p total bytes are through. It is called at the start, after each step,
 * and about ten times a second while the panel keeps the host waiting; with @p done equal to
 * @p total only once, on success. Returning true cancels, and is the last call. It must not call
 * into the handle.
 */
typedef bool (*dispwire_progress_fn)(void *context, size_t done, size_t total);

/** An upload or a download. Zero it, and set `size` and what the kind needs. */
typedef struct dispwire_transfer {
    size_t size;                   /**< sizeof(dispwire_transfer). */
    dispwire_transfer_kind kind;   /**< Says which of `image` and `data` is read. */
    dispwire_memory memory;        /**< Where `slot` is. */
    int32_t slot;                  /**< An id or an address, as the family says. */
    const dispwire_image *image;   /**< On a mono panel, dithered as dispwire_set_dither() says. */
    const void *data;              /**< The bytes to upload. */
    size_t data_size;              /**< In bytes; at least 1. */
    dispwire_progress_fn progress; /**< Or null. */
    void *context;                 /**< For `progress`. */
    bool force;          /**< Allows changing the start-up settings in an iLCD's EEPROM. */
    int staging_address; /**< The first OGUS variable that the database may borrow. */
    int staging_words;   /**< How many; with 0, the library chooses both. */
} dispwire_transfer;

/**
 * Stores something in the panel, and verifies it by echo or by reading it back.
 *
 * DISPWIRE_ERROR_ARGUMENT comes before anything is changed. DISPWIRE_ERROR_NO_SPACE says that it
 * does not fit, DISPWIRE_ERROR_PROTOCOL that the panel holds something else than was sent, and
 * DISPWIRE_ERROR_CANCELLED that `progress` asked to stop. The handle and the panel stay usable
 * after each. What was written by then stays; on orbital the partial file is deleted, and the one
 * that had its id may be gone.
 */
DISPWIRE_API dispwire_status dispwire_upload(dispwire_display *display,
                                             const dispwire_transfer *transfer);

/**
 * Reads @p size bytes into @p buffer. The kind must be DISPWIRE_TRANSFER_DATA; `data` and
 * `data_size` are not used. Errors as for dispwire_upload(); after one, the buffer may be partly
 * filled.
 */
DISPWIRE_API dispwire_status dispwire_download(dispwire_display *display,
                                               const dispwire_transfer *transfer, void *buffer,
                                               size_t size);

/** The largest image that @p slot takes, in pixels: the screen, or the picture box. */
DISPWIRE_API dispwire_status dispwire_get_bitmap_room(dispwire_display *display, int32_t slot,
                                                      int *width, int *height);

#ifdef __cplusplus
}
#endif

#endif
