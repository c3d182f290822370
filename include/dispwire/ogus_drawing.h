/**
 * @file
 * The 15 OGUS drawing packets.
 *
 * What ogus.h says of units, ownership, blocking and errors holds here.
 *
 * Each call replaces the list at `address`, which a basic-graphics variable of the project shows
 * for as long as it stays there. A list has one kind of shape, and takes two words more than its
 * shapes; a count of 0 empties it. Coordinates are 0 to 0xFDFF. A list that needs several frames
 * shows nothing until it is whole.
 */
#ifndef DISPWIRE_OGUS_DRAWING_H
#define DISPWIRE_OGUS_DRAWING_H

#include <dispwire/ogus_variables.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A vertex. */
typedef struct dispwire_ogus_point {
    int x; /**< In pixels. */
    int y; /**< In pixels. */
} dispwire_ogus_point;

/** A pixel, or the seed of a fill. */
typedef struct dispwire_ogus_dot {
    int x;                /**< In pixels. */
    int y;                /**< In pixels. */
    dispwire_color color; /**< Shown as RGB565. */
} dispwire_ogus_dot;

/** A rectangle. */
typedef struct dispwire_ogus_rect {
    int x;                /**< In pixels. */
    int y;                /**< In pixels. */
    int width;            /**< In pixels. */
    int height;           /**< In pixels. */
    dispwire_color color; /**< Shown as RGB565. */
} dispwire_ogus_rect;

/** A circle about x, y. */
typedef struct dispwire_ogus_circle {
    int x;                /**< In pixels. */
    int y;                /**< In pixels. */
    int radius;           /**< In pixels. */
    dispwire_color color; /**< Shown as RGB565. */
} dispwire_ogus_circle;

/** A rectangle of a page's picture, and where its corner goes. */
typedef struct dispwire_ogus_cutout {
    int page;   /**< Whose picture it is. */
    int x;      /**< In pixels. */
    int y;      /**< In pixels. */
    int width;  /**< In pixels. */
    int height; /**< In pixels. */
    int to_x;   /**< In pixels. */
    int to_y;   /**< In pixels. */
} dispwire_ogus_cutout;

/** An icon, by its top left corner. */
typedef struct dispwire_ogus_icon {
    int x;     /**< In pixels. */
    int y;     /**< In pixels. */
    int index; /**< Within its library. */
} dispwire_ogus_icon;

/** An upright line from x, y down. */
typedef struct dispwire_ogus_bar {
    int x;                /**< In pixels. */
    int y;                /**< In pixels. */
    int height;           /**< In pixels. */
    dispwire_color color; /**< Shown as RGB565. */
} dispwire_ogus_bar;

/** A line with both its ends. */
typedef struct dispwire_ogus_line {
    int x1;               /**< In pixels. */
    int y1;               /**< In pixels. */
    int x2;               /**< In pixels. */
    int y2;               /**< In pixels. */
    dispwire_color color; /**< Shown as RGB565. */
} dispwire_ogus_line;

/** An arc about x, y. That angles run clockwise from 12 o'clock is unconfirmed. */
typedef struct dispwire_ogus_arc {
    int x;                /**< In pixels. */
    int y;                /**< In pixels. */
    int radius;           /**< In pixels. */
    int start;            /**< In half degrees, 0 to 720. */
    int end;              /**< In half degrees, 0 to 720. */
    dispwire_color color; /**< Shown as RGB565. */
} dispwire_ogus_arc;

/** Draws pixels, 3 words each. */
DISPWIRE_API dispwire_status dispwire_ogus_draw_dots(dispwire_display *display, int address,
                                                     const dispwire_ogus_dot *dots, size_t count);

/** Draws lines through two or more points: 2 words each, and one for the colour. */
DISPWIRE_API dispwire_status dispwire_ogus_draw_polyline(dispwire_display *display, int address,
                                                         dispwire_color color,
                                                         const dispwire_ogus_point *points,
                                                         size_t count);

/** Draws outlines of rectangles, 5 words each. */
DISPWIRE_API dispwire_status dispwire_ogus_draw_rects(dispwire_display *display, int address,
                                                      const dispwire_ogus_rect *rects,
                                                      size_t count);

/** Fills rectangles, 5 words each. */
DISPWIRE_API dispwire_status dispwire_ogus_fill_rects(dispwire_display *display, int address,
                                                      const dispwire_ogus_rect *rects,
                                                      size_t count);

/** Draws outlines of circles, 4 words each. */
DISPWIRE_API dispwire_status dispwire_ogus_draw_circles(dispwire_display *display, int address,
                                                        const dispwire_ogus_circle *circles,
                                                        size_t count);

/** Draws parts of stored pictures, 7 words each. */
DISPWIRE_API dispwire_status dispwire_ogus_draw_cutouts(dispwire_display *display, int address,
                                                        const dispwire_ogus_cutout *cutouts,
                                                        size_t count);

/** Draws icons of a library, 24 to 127, without their background: 3 words each. */
DISPWIRE_API dispwire_status dispwire_ogus_draw_icons(dispwire_display *display, int address,
                                                      int library, const dispwire_ogus_icon *icons,
                                                      size_t count);

/** Fills the region of one colour around each seed: 3 words each. */
DISPWIRE_API dispwire_status dispwire_ogus_fill_regions(dispwire_display *display, int address,
                                                        const dispwire_ogus_dot *seeds,
                                                        size_t count);

/** Draws upright lines, as for a spectrum: 4 words each. */
DISPWIRE_API dispwire_status dispwire_ogus_draw_bars(dispwire_display *display, int address,
                                                     const dispwire_ogus_bar *bars, size_t count);

/** Draws separate lines, 5 words each. */
DISPWIRE_API dispwire_status dispwire_ogus_draw_lines(dispwire_display *display, int address,
                                                      const dispwire_ogus_line *lines,
                                                      size_t count);

/** Draws arcs, 6 words each. */
DISPWIRE_API dispwire_status dispwire_ogus_draw_arcs(dispwire_display *display, int address,
                                                     const dispwire_ogus_arc *arcs, size_t count);

/**
 * Draws one line of text, 6 words a character, from font library @p font, 0 to 127, in cells of
 * @p width by an even @p height. ASCII takes half a cell in the double-byte encodings. That a
 * one-byte character goes in the high half of its word is unconfirmed.
 */
DISPWIRE_API dispwire_status dispwire_ogus_draw_text(dispwire_display *display, int address, int x,
                                                     int y, int font, int width, int height,
                                                     dispwire_color color,
                                                     dispwire_ogus_encoding encoding,
                                                     const char *text);

/**
 * Inverts the rectangles whose colour is DISPWIRE_WHITE; what another colour does is unconfirmed. 5
 * words each.
 */
DISPWIRE_API dispwire_status dispwire_ogus_invert_rects(dispwire_display *display, int address,
                                                        const dispwire_ogus_rect *rects,
                                                        size_t count);

/**
 * Draws an image in two colours, for the pixels darker than middle grey and for the rest: 6 words,
 * and one for each 16 pixels of a row.
 */
DISPWIRE_API dispwire_status dispwire_ogus_draw_mono_image(dispwire_display *display, int address,
                                                           int x, int y, dispwire_color dark,
                                                           dispwire_color light,
                                                           const dispwire_image *image);

/** Draws an image in RGB565: 4 words, and one a pixel. */
DISPWIRE_API dispwire_status dispwire_ogus_draw_image(dispwire_display *display, int address, int x,
                                                      int y, const dispwire_image *image);

#ifdef __cplusplus
}
#endif

#endif
