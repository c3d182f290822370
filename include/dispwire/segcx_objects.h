/**
 * @file
 * The Haidar SEG-Cx's object commands, for screens that the vendor's tool stored in its flash.
 *
 * What segcx.h says of units, ownership, blocking and errors holds here. An object's id is 0 to
 * 255. The panel refuses a call, with DISPWIRE_ERROR_REFUSED, if no screen is loaded or the loaded
 * one has no such object. A change that is made without `redraw` shows at the next
 * dispwire_segcx_redraw_screen().
 *
 * In a picture box, x and y count from the box's corner, the box clips, and its properties give the
 * colour, font, width and pattern.
 */
#ifndef DISPWIRE_SEGCX_OBJECTS_H
#define DISPWIRE_SEGCX_OBJECTS_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The classes of object. */
typedef enum dispwire_segcx_object {
    DISPWIRE_SEGCX_OBJECT_TEXT_BOX = 1,    /**< Text. */
    DISPWIRE_SEGCX_OBJECT_BUTTON = 2,      /**< Momentary or latching. */
    DISPWIRE_SEGCX_OBJECT_NEEDLE = 3,      /**< A radial gauge. */
    DISPWIRE_SEGCX_OBJECT_NUMBER_BOX = 4,  /**< Up to eight digits. */
    DISPWIRE_SEGCX_OBJECT_SLIDER = 5,      /**< A handle to drag. */
    DISPWIRE_SEGCX_OBJECT_CHART = 6,       /**< Up to four series of points. */
    DISPWIRE_SEGCX_OBJECT_BAR_GRAPH = 7,   /**< A bar or a row of lamps. */
    DISPWIRE_SEGCX_OBJECT_PICTURE_BOX = 8, /**< An area to draw in. */
    DISPWIRE_SEGCX_OBJECT_IMAGE = 9,       /**< Bitmaps in a sequence. */
    DISPWIRE_SEGCX_OBJECT_SHAPE = 10       /**< A line, frame or disc. */
} dispwire_segcx_object;

/** A property, by its index. The manual's table for each class has the details. */
typedef enum dispwire_segcx_property {
    /** In pixels. Read-only on every class, as are the next four. */
    DISPWIRE_SEGCX_PROPERTY_LEFT = 2,
    /** In pixels. */
    DISPWIRE_SEGCX_PROPERTY_TOP = 4,
    /** In pixels. */
    DISPWIRE_SEGCX_PROPERTY_WIDTH = 6,
    /** In pixels. */
    DISPWIRE_SEGCX_PROPERTY_HEIGHT = 8,
    /** The class's style, or a shape's kind. */
    DISPWIRE_SEGCX_PROPERTY_STYLE = 10,
    /** Button, needle, number box, bar graph: its type. Image: 1 plays backwards. */
    DISPWIRE_SEGCX_PROPERTY_TYPE = 11,
    /** Always 0. */
    DISPWIRE_SEGCX_PROPERTY_GROUP = 13,
    /** Slider, bar graph: 1 is vertical. Chart: 1 is XY. */
    DISPWIRE_SEGCX_PROPERTY_ORIENTATION = 14,
    /** Text box: 0 left, 1 centre, 2 right. */
    DISPWIRE_SEGCX_PROPERTY_ALIGNMENT = 15,
    /** Picture box, shape: a dispwire_segcx_draw_type. */
    DISPWIRE_SEGCX_PROPERTY_DRAW_TYPE = 16,
    /** Picture box, shape, chart: a dispwire_segcx_draw_width. */
    DISPWIRE_SEGCX_PROPERTY_DRAW_WIDTH = 17,
    /** Text box, button, picture box: 0 to 7. */
    DISPWIRE_SEGCX_PROPERTY_FONT = 18,
    /** Needle, slider, chart. Bar graph: the space between segments. */
    DISPWIRE_SEGCX_PROPERTY_OFFSET_X = 19,
    /** Needle, slider, chart. */
    DISPWIRE_SEGCX_PROPERTY_OFFSET_Y = 20,
    /** Text box, chart, bar graph, picture box. */
    DISPWIRE_SEGCX_PROPERTY_BACK_COLOR = 21,
    /** Text box, button, needle, bar graph, picture box, shape. */
    DISPWIRE_SEGCX_PROPERTY_FORE_COLOR = 23,
    /** How far the touch zone reaches past the object, in pixels. */
    DISPWIRE_SEGCX_PROPERTY_TOUCH_OFFSET = 25,
    /** Picture box: 1 for a bitmap as background. */
    DISPWIRE_SEGCX_PROPERTY_HAS_BITMAP = 26,
    /** The list of the object's bitmaps; a number box counts from list 2. */
    DISPWIRE_SEGCX_PROPERTY_IMAGE_LIST = 27,
    /** The bitmap for up, off, body, background or first frame. */
    DISPWIRE_SEGCX_PROPERTY_BITMAP0 = 28,
    /** The bitmap for down, on or handle. */
    DISPWIRE_SEGCX_PROPERTY_BITMAP1 = 29,
    /** The bitmap for disabled, or the second for on. */
    DISPWIRE_SEGCX_PROPERTY_BITMAP2 = 30,
    /** Needle, slider. Chart: the points along x. */
    DISPWIRE_SEGCX_PROPERTY_MIN = 31,
    /** Needle, slider. Chart: the points along y. */
    DISPWIRE_SEGCX_PROPERTY_MAX = 33,
    /** Segments or frames; or digits or series, less one. */
    DISPWIRE_SEGCX_PROPERTY_COUNT = 35,
    /** 1 if the object senses touch. */
    DISPWIRE_SEGCX_PROPERTY_TOUCH_ZONE = 36,
    /** 1 to beep on a touch. */
    DISPWIRE_SEGCX_PROPERTY_BEEP_EVENT = 37,
    /** 1 to pulse the NotifyHost pin on a touch. */
    DISPWIRE_SEGCX_PROPERTY_NOTIFY_EVENT = 38,
    /** Button: 1 to change state on a touch. */
    DISPWIRE_SEGCX_PROPERTY_TOGGLE_EVENT = 39,
    /** Slider: 1 to follow the finger. Chart: the pixels between points. */
    DISPWIRE_SEGCX_PROPERTY_MOVE_EVENT = 40,
    /** Needle: length. Number box: decimals. Picture box: stylus drawing. Image: speed. */
    DISPWIRE_SEGCX_PROPERTY_GENERAL1 = 41,
    /** Number box: 1 deletes leading zeros. Image: the last bitmap. */
    DISPWIRE_SEGCX_PROPERTY_GENERAL2 = 42,
    /** A needle's angle. A bar graph's value times 65536, plus its segment times 256. */
    DISPWIRE_SEGCX_PROPERTY_VALUE_WORD = 44,
    /** A button's state (0 up, 1 down, 2 disabled), a slider's value, an image's frame. */
    DISPWIRE_SEGCX_PROPERTY_VALUE_BYTE = 45,
    /** A number box's value. */
    DISPWIRE_SEGCX_PROPERTY_VALUE_DWORD = 46,
    /** Chart. */
    DISPWIRE_SEGCX_PROPERTY_SERIES1_COLOR = 65,
    /** Chart. */
    DISPWIRE_SEGCX_PROPERTY_SERIES2_COLOR = 66,
    /** Chart. */
    DISPWIRE_SEGCX_PROPERTY_SERIES3_COLOR = 67,
    /** Chart. */
    DISPWIRE_SEGCX_PROPERTY_SERIES4_COLOR = 68
} dispwire_segcx_property;

/** The `code` of a DISPWIRE_EVENT_CONTROL: 256 times the object's class, plus its id. */
#define DISPWIRE_SEGCX_CONTROL(type, id) ((type) << 8 | (id))

/** Loads screen 0 to 31 and its objects from the flash, without showing it. */
DISPWIRE_API dispwire_status dispwire_segcx_load_screen(dispwire_display *display, int screen);

/** Draws the loaded screen. */
DISPWIRE_API dispwire_status dispwire_segcx_show_screen(dispwire_display *display);

/** Draws the objects whose properties were set without a redraw. */
DISPWIRE_API dispwire_status dispwire_segcx_redraw_screen(dispwire_display *display);

/** The number of the loaded screen. */
DISPWIRE_API dispwire_status dispwire_segcx_get_active_screen(dispwire_display *display,
                                                              int *screen);

/** Sets whether objects answer to touch. */
DISPWIRE_API dispwire_status dispwire_segcx_enable_ui(dispwire_display *display, bool on);

/** The last touch of an object. */
typedef struct dispwire_segcx_ui_message {
    size_t size;                /**< The caller sets it to the size of this struct. */
    bool valid;                 /**< Whether it is new; if not, the next three mean nothing. */
    dispwire_segcx_object type; /**< The object's class. */
    int id;                     /**< The object's id. */
    int value;                  /**< A button's state or a slider's value; otherwise 0. */
    bool down;    /**< Whether the screen is being touched; if not, the rest means nothing. */
    int x;        /**< In pixels; may lie just off the screen. */
    int y;        /**< In pixels; may lie just off the screen. */
    int pressure; /**< In the panel's own units. */
} dispwire_segcx_ui_message;

/**
 * Takes the panel's one message. A handle that has asked for events takes them itself, and makes a
 * DISPWIRE_EVENT_CONTROL of each: use one way or the other.
 */
DISPWIRE_API dispwire_status dispwire_segcx_get_ui_message(dispwire_display *display,
                                                           dispwire_segcx_ui_message *message);

/**
 * Reads a property. A colour comes as a dispwire_color. One that the class lacks is
 * DISPWIRE_ERROR_ARGUMENT.
 */
DISPWIRE_API dispwire_status dispwire_segcx_get_property(dispwire_display *display,
                                                         dispwire_segcx_object type, int id,
                                                         dispwire_segcx_property property,
                                                         int32_t *value);

/**
 * Sets a property. A colour goes as a dispwire_color. One that the class lacks or may only read,
 * or a value out of its range, is DISPWIRE_ERROR_ARGUMENT.
 */
DISPWIRE_API dispwire_status dispwire_segcx_set_property(dispwire_display *display,
                                                         dispwire_segcx_object type, int id,
                                                         dispwire_segcx_property property,
                                                         int32_t value, bool redraw);

/** Sets a text box's text or a button's label, of up to 63 characters. */
DISPWIRE_API dispwire_status dispwire_segcx_set_text(dispwire_display *display,
                                                     dispwire_segcx_object type, int id,
                                                     const char *text, bool redraw);

/** Draws one object. */
DISPWIRE_API dispwire_status dispwire_segcx_redraw_object(dispwire_display *display,
                                                          dispwire_segcx_object type, int id);

/** Which of a bar graph's bitmaps shows a value. */
typedef enum dispwire_segcx_segment {
    DISPWIRE_SEGCX_SEGMENT_OFF = 0, /**< The inactive one. */
    DISPWIRE_SEGCX_SEGMENT_ON1 = 1, /**< The first active one. */
    DISPWIRE_SEGCX_SEGMENT_ON2 = 2  /**< The second active one. */
} dispwire_segcx_segment;

/**
 * Sets a bar graph's length, or the dot or lamp to light, from 1. A bar of lines ignores @p
 * segment. The manual has two indexes for this property; ours is unconfirmed.
 */
DISPWIRE_API dispwire_status dispwire_segcx_set_bar_graph(dispwire_display *display, int id,
                                                          int value, dispwire_segcx_segment segment,
                                                          bool redraw);

/** Shows bitmap 0 to 23 at digit 0 to 7, or at all for -1, of a number box whose type is 3. */
DISPWIRE_API dispwire_status dispwire_segcx_set_digit(dispwire_display *display, int id, int digit,
                                                      int bitmap, bool redraw);

/** Draws a text box in the highlight colours of the panel's settings, or in its own. */
DISPWIRE_API dispwire_status dispwire_segcx_set_highlight(dispwire_display *display, int id,
                                                          bool on);

/** Swaps a text box's two colours. */
DISPWIRE_API dispwire_status dispwire_segcx_invert_text_box(dispwire_display *display, int id);

/** Fills a text box with its back colour. */
DISPWIRE_API dispwire_status dispwire_segcx_clear_text_box(dispwire_display *display, int id);

/** Shows a number of up to eight digits, the last 0 to 7 of them behind a point. */
DISPWIRE_API dispwire_status dispwire_segcx_set_number(dispwire_display *display, int id,
                                                       bool delete_zeros, int decimals,
                                                       int32_t number);

/** Makes a stored bitmap a picture box's background, and clears the box. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_set_background(dispwire_display *display,
                                                                       int id, int list,
                                                                       int bitmap);

/** Makes the back colour a picture box's background, and clears the box. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_remove_background(dispwire_display *display,
                                                                          int id);

/** Clears a picture box to its background. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_clear(dispwire_display *display, int id);

/** Draws a stored bitmap in a picture box. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_draw_stored(dispwire_display *display,
                                                                    int id, int x, int y, int list,
                                                                    int bitmap);

/**
 * Sends an image of any size to a picture box, in blocks of 256 pixels. The pixels' order is
 * unconfirmed.
 */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_draw_image(dispwire_display *display,
                                                                   int id, int x, int y,
                                                                   const dispwire_image *image);

/** Draws a pixel in a picture box. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_draw_pixel(dispwire_display *display,
                                                                   int id, int x, int y);

/** Draws a line between two points of a picture box. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_draw_line(dispwire_display *display, int id,
                                                                  int x1, int y1, int x2, int y2);

/** Draws a rectangle in a picture box. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_draw_rect(dispwire_display *display, int id,
                                                                  int x, int y, int width,
                                                                  int height, bool rounded,
                                                                  bool filled);

/** Draws a circle around x, y in a picture box. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_draw_circle(dispwire_display *display,
                                                                    int id, int x, int y,
                                                                    int radius, bool filled);

/** Prints up to 255 characters in a picture box. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_draw_text(dispwire_display *display, int id,
                                                                  int x, int y, const char *text);

/** As dispwire_segcx_copy_area(), in a picture box. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_copy_area(dispwire_display *display, int id,
                                                                  int x, int y, int width,
                                                                  int height);

/** As dispwire_segcx_paste_area(), in a picture box. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_paste_area(dispwire_display *display,
                                                                   int id, int x, int y, int width,
                                                                   int height);

/** Reads a pixel of a picture box. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_get_pixel(dispwire_display *display, int id,
                                                                  int x, int y,
                                                                  dispwire_color *color);

/** Reads the first 1 to 126 pixels of a picture box's row. Those past its width mean nothing. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_get_line(dispwire_display *display, int id,
                                                                 int y, dispwire_color *pixels,
                                                                 size_t count);

/** Reads the high or the low byte of RGB565 of the first 1 to 253 pixels of a row. */
DISPWIRE_API dispwire_status dispwire_segcx_picture_box_get_line_bytes(dispwire_display *display,
                                                                       int id, int y, bool high,
                                                                       uint8_t *bytes, size_t size);

/** Plays an image whose style is animation. Only one runs at a time. */
DISPWIRE_API dispwire_status dispwire_segcx_start_animation(dispwire_display *display, int id);

/** Pauses an animation. */
DISPWIRE_API dispwire_status dispwire_segcx_stop_animation(dispwire_display *display, int id);

/** Takes an animation back to its first frame. */
DISPWIRE_API dispwire_status dispwire_segcx_rewind_animation(dispwire_display *display, int id);

/** A chart's point. A YT chart ignores x, and counts y from its foot; XY, from its centre. */
typedef struct dispwire_segcx_point {
    int x; /**< Fits 16 bits, with a sign. */
    int y; /**< Fits 16 bits, with a sign. */
} dispwire_segcx_point;

/** Deletes all of a chart's series. */
DISPWIRE_API dispwire_status dispwire_segcx_clear_chart(dispwire_display *display, int id);

/** Adds a point to series 0 to 3 of a chart. */
DISPWIRE_API dispwire_status dispwire_segcx_add_chart_point(dispwire_display *display, int id,
                                                            int series, int x, int y);

/** Adds a point to each of a chart's first 1 to 4 series, and 0, 0 to any other. */
DISPWIRE_API dispwire_status dispwire_segcx_add_chart_multi_point(
    dispwire_display *display, int id, const dispwire_segcx_point *points, size_t count);

/** Draws a series of 1 to 512 values on a YT chart. Clear the chart first. */
DISPWIRE_API dispwire_status dispwire_segcx_draw_chart_values(dispwire_display *display, int id,
                                                              int series, const int *values,
                                                              size_t count);

/** Draws a series of 1 to 256 points on an XY chart. Clear the chart first. */
DISPWIRE_API dispwire_status dispwire_segcx_draw_chart_points(dispwire_display *display, int id,
                                                              int series,
                                                              const dispwire_segcx_point *points,
                                                              size_t count);

/** Rules a line across a chart at @p x. */
DISPWIRE_API dispwire_status dispwire_segcx_draw_chart_vertical_line(dispwire_display *display,
                                                                     int id, int x,
                                                                     dispwire_color color);

/** Rules a line across a chart at @p y. */
DISPWIRE_API dispwire_status dispwire_segcx_draw_chart_horizontal_line(dispwire_display *display,
                                                                       int id, int y,
                                                                       dispwire_color color);

#ifdef __cplusplus
}
#endif

#endif
