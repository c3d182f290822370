/**
 * @file
 * Commands by name: list a family's, call one with text for arguments, and read a recorded wire.
 *
 * A program that uses none of this links none of it. Unless a call says otherwise:
 * - **Units** are those of the family's manual.
 * - **Ownership** stays with the caller: nothing that is passed in is used after the call, but a
 *   decoder's callback and context.
 * - **Blocking** happens only in dispwire_call().
 * - **Errors** are DISPWIRE_ERROR_ARGUMENT, also for a null where a value is needed, and
 *   DISPWIRE_ERROR_NO_MEMORY where something is made.
 *
 * **Values** are written the same way in both directions: numbers in decimal, or in hexadecimal
 * after `0x`; choices by name; bytes as pairs of hexadecimal digits; words as numbers with commas
 * between. Text goes in as plain UTF-8, and comes out in double quotes, with a backslash before a
 * quote, a backslash or `xNN`.
 */
#ifndef DISPWIRE_COMMAND_H
#define DISPWIRE_COMMAND_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** @name Listing
 * @{ */

/** What an argument, or a part of a reply, holds. */
typedef enum dispwire_field_kind {
    DISPWIRE_FIELD_NUMBER,  /**< A number from `min` to `max`. */
    DISPWIRE_FIELD_ADDRESS, /**< The same, best read in hexadecimal. */
    DISPWIRE_FIELD_CHOICE,  /**< One of the names in `range`. */
    DISPWIRE_FIELD_BYTES,   /**< `min` to `max` bytes. */
    DISPWIRE_FIELD_WORDS,   /**< 16-bit numbers, as a list; `min` and `max` count their bytes. */
    DISPWIRE_FIELD_TEXT     /**< `min` to `max` characters. */
} dispwire_field_kind;

/** An argument, or a part of a reply. It belongs to the catalog, and may grow at the end. */
typedef struct dispwire_field {
    const struct dispwire_field *next; /**< Null after the last. */
    const char *name;                  /**< In lower case. */
    dispwire_field_kind kind;          /**< What it holds. */
    int64_t min;                       /**< As `kind` says. */
    int64_t max;                       /**< As `kind` says; -1 if the screen's size decides. */
    const char *range;                 /**< For people: "0..width-1", "off|on", "1..8 bytes". */
} dispwire_field;

/** A command. It belongs to the catalog, and may grow at the end. */
typedef struct dispwire_command {
    const char *name;                /**< Forms for different models share one, and are adjacent. */
    const dispwire_field *arguments; /**< The first, or null. */
    const dispwire_field *reply;     /**< The first, or null. */
    const char *models;              /**< Those that have it, with `|` between; empty for all. */
    bool destructive;                /**< It erases or shuts down something. */
} dispwire_command;

/** The commands of one family. */
typedef struct dispwire_catalog dispwire_catalog;

/**
 * Lists the commands of the family that @p spec begins with; a target and options are ignored.
 * @p catalog is set even on failure, for its message, and must be freed. It is null only when
 * memory ran out.
 */
DISPWIRE_API dispwire_status dispwire_catalog_new(const char *spec, dispwire_catalog **catalog);

/** Frees the catalog and its commands. Null is fine. */
DISPWIRE_API void dispwire_catalog_free(dispwire_catalog *catalog);

/** A sentence on the last failure, valid until the next call on the catalog. Never null. */
DISPWIRE_API const char *dispwire_catalog_error_message(const dispwire_catalog *catalog);

/** The @p index th command, from 0; null past the last. */
DISPWIRE_API const dispwire_command *dispwire_catalog_get(const dispwire_catalog *catalog,
                                                          size_t index);

/**
 * Finds the command that dispwire_call() would send, and checks its arguments as far as that can
 * be done without the panel. The message for a misspelt name suggests the right one.
 */
DISPWIRE_API dispwire_status dispwire_catalog_check(dispwire_catalog *catalog, const char *name,
                                                    const char *const *arguments, size_t count,
                                                    const dispwire_command **command);

/** @}
 * @name Calling
 * @{ */

/** How a reply is written. */
typedef enum dispwire_notation {
    DISPWIRE_NOTATION_PLAIN, /**< `x=3 pen=down`; empty if the reply has no fields. */
    DISPWIRE_NOTATION_JSON   /**< `{"x": 3, "pen": "down"}`. */
} dispwire_notation;

/** Room for any reply, in bytes. */
#define DISPWIRE_REPLY_CAPACITY 8192

/**
 * Sends the command @p name, destructive or not, and waits for its answer if it has one. Errors
 * are as for the family's typed calls; dispwire_flush() confirms a command that has no answer.
 *
 * Names may be in any letter case, with `-` for `_`. An argument is `field=value`, or a value for
 * the first field that has none yet. Bytes that come last may be spread over several arguments.
 *
 * @p reply is null, or has a @p capacity of at least DISPWIRE_REPLY_CAPACITY.
 */
DISPWIRE_API dispwire_status dispwire_call(dispwire_display *display, const char *name,
                                           const char *const *arguments, size_t count,
                                           dispwire_notation notation, char *reply,
                                           size_t capacity);

/** @}
 * @name Decoding
 * @{ */

/** What some bytes on the wire are. Later versions may add kinds. */
typedef enum dispwire_frame_kind {
    DISPWIRE_FRAME_COMMAND,   /**< From the host. */
    DISPWIRE_FRAME_REPLY,     /**< The panel's answer or acknowledgement. */
    DISPWIRE_FRAME_REFUSAL,   /**< The panel rejected a command, or says that it lost input. */
    DISPWIRE_FRAME_EVENT,     /**< The panel sent it unasked. */
    DISPWIRE_FRAME_HANDSHAKE, /**< Flow control, filler and the like. */
    DISPWIRE_FRAME_NOISE,     /**< Bytes that begin no frame. */
    DISPWIRE_FRAME_DAMAGE     /**< A frame that is cut off, or has a bad sum or length. */
} dispwire_frame_kind;

/** A short, static name for @p kind, such as "reply". Never null. */
DISPWIRE_API const char *dispwire_frame_kind_name(dispwire_frame_kind kind);

/** A stretch of the wire. It lasts as long as the callback runs, and may grow at the end. */
typedef struct dispwire_frame {
    dispwire_frame_kind kind;     /**< What it is. */
    dispwire_direction direction; /**< Who sent it. */
    int command;                  /**< The catalog's index of what is sent or answered, or -1. */
    const char *name;             /**< That command's name, or empty. */
    const char *text;             /**< Its fields, or words such as "bad CRC"; may be empty. */
    const uint8_t *bytes;         /**< As they were fed. Every byte is in exactly one frame. */
    size_t size;                  /**< In bytes. */
} dispwire_frame;

/** Sees each frame. It must not call into the decoder. */
typedef void (*dispwire_frame_fn)(void *context, const dispwire_frame *frame);

/** Turns the bytes of both directions into frames, in constant memory. */
typedef struct dispwire_decoder dispwire_decoder;

/**
 * Makes a decoder for `FAMILY[,option=value...]`, with the options that the host had. A whole
 * connection string will do too: its target, and options unknown to the family, are then ignored.
 * @p decoder is set even on failure, for its message, and must be freed. It is null only when
 * memory ran out.
 */
DISPWIRE_API dispwire_status dispwire_decoder_new(const char *spec, dispwire_frame_fn callback,
                                                  void *context, dispwire_decoder **decoder);

/** Frees the decoder, and drops what has not been flushed. Null is fine. */
DISPWIRE_API void dispwire_decoder_free(dispwire_decoder *decoder);

/** A sentence on why the decoder could not be made. Never null. */
DISPWIRE_API const char *dispwire_decoder_error_message(const dispwire_decoder *decoder);

/**
 * Takes the next bytes that went one way. How they are split makes no difference, so a frame is
 * reported only when the direction changes, a few thousand more bytes follow, or on a flush.
 */
DISPWIRE_API dispwire_status dispwire_decoder_feed(dispwire_decoder *decoder,
                                                   dispwire_direction direction,
                                                   const uint8_t *bytes, size_t size);

/** The line has gone quiet: reports all that is held, half a frame as damage. More may follow. */
DISPWIRE_API dispwire_status dispwire_decoder_flush(dispwire_decoder *decoder);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
