/**
 * @file
 * Font files: text as pixels on any panel, and fonts in the panels' own formats.
 *
 * Part of libdispwire-assets.
 * What assets.h says of units, ownership, blocking and errors holds here.
 * Any call that reads glyphs may find one damaged, which is DISPWIRE_ERROR_FORMAT.
 *
 * Text is one line of UTF-8. Control characters, malformed bytes and characters that the font lacks
 * become `?`. Glyphs are black and white, and run from left to right, kerned by the font's `kern`
 * table. Nothing is shaped or reordered, so Arabic, Hebrew and the Indic scripts come out wrong.
 */
#ifndef DISPWIRE_FONT_H
#define DISPWIRE_FONT_H

#include <dispwire/assets.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The largest font file in bytes, once unpacked. BDF has the limit of text files. */
#define DISPWIRE_FONT_MAX_BYTES ((size_t)64 << 20)
/** The largest size of a font, in pixels. */
#define DISPWIRE_FONT_MAX_SIZE 512

/** A font file at one size. It belongs to one thread at a time, and to no context. */
typedef struct dispwire_font dispwire_font;

/** A font's measures, in pixels. They belong to the font, and may grow at the end. */
typedef struct dispwire_font_metrics {
    int size;      /**< Of the em square, which for a bitmap font may not be what was asked. */
    int ascent;    /**< From the top of a line to the baseline. */
    int height;    /**< Of a line. */
    bool scalable; /**< Outlines, not bitmaps. */
} dispwire_font_metrics;

/**
 * Opens a TTF, OTF, BDF or PCF file, which may be gzipped, and is told by its content. Of a
 * collection it takes the first font.
 *
 * @p pixels is the size of the em square, up to DISPWIRE_FONT_MAX_SIZE, or 0 for 16. A bitmap font
 * is never scaled: it gives the nearest size that it has. Free @p font with dispwire_font_free().
 */
DISPWIRE_API dispwire_status dispwire_font_read(dispwire_assets *assets, const char *path,
                                                int pixels, dispwire_font **font);

/** dispwire_font_read() from memory, which is copied. @p name is for messages. */
DISPWIRE_API dispwire_status dispwire_font_decode(dispwire_assets *assets, const char *name,
                                                  const void *bytes, size_t size, int pixels,
                                                  dispwire_font **font);

/** Frees a font, but not the images and files that it gave. Null is fine. */
DISPWIRE_API void dispwire_font_free(dispwire_font *font);

/** Valid until the font is freed. Never null: a null font has all zeros. */
DISPWIRE_API const dispwire_font_metrics *dispwire_font_get_metrics(const dispwire_font *font);

/** @name Text as pixels
 * @{ */

/** Gives the distance in pixels from the start of @p text to where more text would follow. */
DISPWIRE_API dispwire_status dispwire_font_measure(dispwire_assets *assets, dispwire_font *font,
                                                   const char *text, int *width);

/**
 * Renders @p text as a MONO1 image of the line's width and height, enlarged where ink sticks out,
 * as that of italics does. @p left and @p top, which may be null, get the line's corner within the
 * image. Text wider than DISPWIRE_IMAGE_MAX_SIDE is DISPWIRE_ERROR_ARGUMENT.
 */
DISPWIRE_API dispwire_status dispwire_font_render(dispwire_assets *assets, dispwire_font *font,
                                                  const char *text, dispwire_image **image,
                                                  int *left, int *top);

/**
 * Draws @p text in the drawing colour, with the top left corner of its line at x, y. It blocks and
 * fails as dispwire_draw_stencil() does, too; @p assets has the sentence on every failure.
 */
DISPWIRE_API dispwire_status dispwire_font_draw(dispwire_assets *assets, dispwire_font *font,
                                                dispwire_display *display, int x, int y,
                                                const char *text);

/** @}
 * @name The panels' own formats
 * @{ */

/**
 * What a font can be converted to. The OGUS formats are in the order of the panel's encoding modes.
 * The order of glyphs in the last four is unconfirmed: the maker has not published it.
 */
typedef enum dispwire_font_format {
    DISPWIRE_FONT_FORMAT_ORBITAL,   /**< Matrix Orbital: proportional, and at most 65,535 bytes. */
    DISPWIRE_FONT_FORMAT_OGUS_8BIT, /**< 256 cells. */
    DISPWIRE_FONT_FORMAT_OGUS_GB2312, /**< 94 rows of 94 cells, from A1A1. */
    DISPWIRE_FONT_FORMAT_OGUS_GBK,    /**< 126 rows of 190 cells, from 8140. */
    DISPWIRE_FONT_FORMAT_OGUS_BIG5,   /**< 89 rows of 157 cells, from A140. */
    DISPWIRE_FONT_FORMAT_OGUS_SJIS,   /**< 60 rows of 188 cells, from 8140. */
    DISPWIRE_FONT_FORMAT_OGUS_UNICODE /**< 65,536 cells. */
} dispwire_font_format;

/** How to convert. Zero it, and set `size` and `format`. */
typedef struct dispwire_font_options {
    size_t size;                 /**< sizeof(dispwire_font_options). */
    dispwire_font_format format; /**< What to make. */
    /**
     * For the two formats of a byte a character, iconv's name for what the codes mean, such as
     * "CP1251". Null is Latin-1, or the encoding of a bitmap font that has an 8-bit one.
     */
    const char *charset;
    int first;  /**< Matrix Orbital: the first code. */
    int last;   /**< Matrix Orbital: the last code; with both 0, what the font has of 32 to 255. */
    int width;  /**< OGUS: of a cell, up to 255 pixels; 0 for one that suits the font. */
    int height; /**< OGUS: of a cell, an even number up to 254; 0 for one that suits the font. */
} dispwire_font_options;

/** A converted font, in one block for dispwire_assets_free_data(). It may grow at the end. */
typedef struct dispwire_font_file {
    const uint8_t *bytes;        /**< What the panel is to store. */
    size_t size;                 /**< In bytes. */
    dispwire_font_format format; /**< As asked. */
    int width;                   /**< Of a cell, or of the widest character, in pixels. */
    int height;                  /**< In pixels. */
    int first;                   /**< The first code of a Matrix Orbital font; otherwise 0. */
    int count;                   /**< Characters or cells. */
    int missing;                 /**< Those of them that the font lacks, which show `?`. */
} dispwire_font_file;

/**
 * Converts a font. Outlines are scaled to an OGUS cell whose height is given, and narrowed where
 * they are too wide for it; bitmaps are centred, and never cut.
 *
 * Besides the usual errors: DISPWIRE_ERROR_NO_SPACE if a glyph or the file is too large for the
 * format, and DISPWIRE_ERROR_FORMAT if the font has none of the characters.
 */
DISPWIRE_API dispwire_status dispwire_font_convert(dispwire_assets *assets, dispwire_font *font,
                                                   const dispwire_font_options *options,
                                                   dispwire_font_file **file);

/**
 * Draws a converted font from its bytes, as a MONO1 chart in the order of the file. It ends early
 * where it would be more than 2,048 pixels high.
 */
DISPWIRE_API dispwire_status dispwire_font_preview(dispwire_assets *assets,
                                                   const dispwire_font_file *file,
                                                   dispwire_image **image);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
