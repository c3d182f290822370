/**
 * @file
 * OGUS variables, curves and description pointers.
 *
 * What ogus.h says of units, ownership, blocking and errors holds here.
 *
 * With the canvas project, words 0 to 0x7F are the application's. A write from 0x100 up lands on
 * the canvas, so the next uniform drawing sends the whole picture again.
 */
#ifndef DISPWIRE_OGUS_VARIABLES_H
#define DISPWIRE_OGUS_VARIABLES_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How a number is stored, high word first. The values are the project's own `VType`. */
typedef enum dispwire_ogus_number {
    DISPWIRE_OGUS_NUMBER_INT16,     /**< One word. */
    DISPWIRE_OGUS_NUMBER_INT32,     /**< Two words. */
    DISPWIRE_OGUS_NUMBER_HIGH_BYTE, /**< 0 to 255. Writing reads the word's other half first. */
    DISPWIRE_OGUS_NUMBER_LOW_BYTE,  /**< Likewise. */
    DISPWIRE_OGUS_NUMBER_INT64,     /**< Four words. */
    DISPWIRE_OGUS_NUMBER_UINT16,    /**< One word. */
    DISPWIRE_OGUS_NUMBER_UINT32     /**< Two words. */
} dispwire_ogus_number;

/**
 * How text is stored. The four double-byte encodings need iconv, and are DISPWIRE_ERROR_UNSUPPORTED
 * without it. What an encoding lacks becomes `?`.
 */
typedef enum dispwire_ogus_encoding {
    DISPWIRE_OGUS_ENCODING_8BIT,   /**< Latin-1 without 0xFF, which ends a text. */
    DISPWIRE_OGUS_ENCODING_GB2312, /**< Simplified Chinese. */
    DISPWIRE_OGUS_ENCODING_GBK,    /**< Chinese. */
    DISPWIRE_OGUS_ENCODING_BIG5,   /**< Traditional Chinese. */
    DISPWIRE_OGUS_ENCODING_SJIS,   /**< Japanese, without the half-width katakana. */
    DISPWIRE_OGUS_ENCODING_UNICODE /**< A word a character, up to U+FFFC. */
} dispwire_ogus_encoding;

#define DISPWIRE_OGUS_CURVES 8        /**< How many channels there are. */
#define DISPWIRE_OGUS_ALL_CURVES (-1) /**< For dispwire_ogus_clear_curve(). */
#define DISPWIRE_OGUS_HIDDEN (-1)     /**< For dispwire_ogus_set_source(). */

/** Writes any number of words, in as many frames as they need. */
DISPWIRE_API dispwire_status dispwire_ogus_write_variables(dispwire_display *display, int address,
                                                           const uint16_t *words, size_t count);

/** Reads any number of words. */
DISPWIRE_API dispwire_status dispwire_ogus_read_variables(dispwire_display *display, int address,
                                                          uint16_t *words, size_t count);

/** Writes a number. One that @p type cannot hold is refused. */
DISPWIRE_API dispwire_status dispwire_ogus_write_integer(dispwire_display *display, int address,
                                                         dispwire_ogus_number type, int64_t value);

/** Reads a number. */
DISPWIRE_API dispwire_status dispwire_ogus_read_integer(dispwire_display *display, int address,
                                                        dispwire_ogus_number type, int64_t *value);

/**
 * Writes a number with 0 to 18 decimals, rounded to the nearest: 12.34 with 2 is stored as 1234.
 */
DISPWIRE_API dispwire_status dispwire_ogus_write_fixed(dispwire_display *display, int address,
                                                       dispwire_ogus_number type, int decimals,
                                                       double value);

/** Reads a number with 0 to 18 decimals. */
DISPWIRE_API dispwire_status dispwire_ogus_read_fixed(dispwire_display *display, int address,
                                                      dispwire_ogus_number type, int decimals,
                                                      double *value);

/**
 * Writes a text, `FF` to fill its last word, and the word `FFFF`, so that no old tail shows. Leave
 * room for that word. A line break becomes CR and LF, as from the panel's own keyboard; other
 * control characters become `?`.
 */
DISPWIRE_API dispwire_status dispwire_ogus_write_text(dispwire_display *display, int address,
                                                      dispwire_ogus_encoding encoding,
                                                      const char *text);

/** Reads @p max_words words, and converts them as dispwire_ogus_decode_text() does. */
DISPWIRE_API dispwire_status dispwire_ogus_read_text(dispwire_display *display, int address,
                                                     dispwire_ogus_encoding encoding, int max_words,
                                                     char *text, size_t capacity);

/**
 * Converts a text up to its end mark, such as a control event's `data`, to UTF-8. Three bytes a
 * word and one for the NUL are enough, or four a word in the 8-bit encoding; with too few, @p text
 * has the start, and the result is DISPWIRE_ERROR_NO_SPACE. Sends nothing.
 */
DISPWIRE_API dispwire_status dispwire_ogus_decode_text(dispwire_display *display,
                                                       dispwire_ogus_encoding encoding,
                                                       const uint8_t *bytes, size_t size,
                                                       char *text, size_t capacity);

/**
 * Adds any number of points to the curves whose bits are set in @p channels. The points go round
 * those channels from the lowest, so @p count is a multiple of their number.
 */
DISPWIRE_API dispwire_status dispwire_ogus_write_curves(dispwire_display *display,
                                                        unsigned channels, const uint16_t *points,
                                                        size_t count);

/** Empties a channel, 0 to 7, or DISPWIRE_OGUS_ALL_CURVES. */
DISPWIRE_API dispwire_status dispwire_ogus_clear_curve(dispwire_display *display, int channel);

/**
 * Makes the display variable whose description is at @p pointer show the value at @p address, or
 * hides it with DISPWIRE_OGUS_HIDDEN. No call that takes a @p pointer can check what kind of
 * variable is there; dispwire_ogus_write_variables() reaches the other fields.
 */
DISPWIRE_API dispwire_status dispwire_ogus_set_source(dispwire_display *display, int pointer,
                                                      int address);

/** Moves an icon, animated icon, artistic number, number, text, clock, hex display or QR code. */
DISPWIRE_API dispwire_status dispwire_ogus_set_position(dispwire_display *display, int pointer,
                                                        int x, int y);

/** Colours a number, text, scrolling text, text clock or hex display. */
DISPWIRE_API dispwire_status dispwire_ogus_set_text_color(dispwire_display *display, int pointer,
                                                          dispwire_color color);

/** Sets the most bytes that a text display shows; 0 hides it. */
DISPWIRE_API dispwire_status dispwire_ogus_set_text_length(dispwire_display *display, int pointer,
                                                           int length);

/** Sets a text display's character cell in pixels: up to 255 wide, and of an even height. */
DISPWIRE_API dispwire_status dispwire_ogus_set_text_size(dispwire_display *display, int pointer,
                                                         int width, int height);

/**
 * Sets a text display's font libraries, 0 to 127, and its cell. @p ascii_font serves for ASCII in
 * the double-byte encodings, and @p font for all else.
 */
DISPWIRE_API dispwire_status dispwire_ogus_set_text_font(dispwire_display *display, int pointer,
                                                         int ascii_font, int font, int width,
                                                         int height);

#ifdef __cplusplus
}
#endif

#endif
