/**
 * @file
 * The Haidar GLC-M21's object commands, for screens that the vendor's editor stored in its EEPROM.
 *
 * What glcm21.h says of units, ownership, blocking and errors holds here. An object is named by its
 * class and its id on the loaded screen. A class that lacks the property, or an id past the class's
 * last, is DISPWIRE_ERROR_ARGUMENT; only the panel knows whether the screen has that object.
 */
#ifndef DISPWIRE_GLCM21_OBJECTS_H
#define DISPWIRE_GLCM21_OBJECTS_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The classes of object. */
typedef enum dispwire_glcm21_object {
    DISPWIRE_GLCM21_OBJECT_FRAME = 0x01,     /**< Ids 0 to 4. The manual also calls it Form. */
    DISPWIRE_GLCM21_OBJECT_LABEL,            /**< Ids 0 to 9. */
    DISPWIRE_GLCM21_OBJECT_TEXT_BOX,         /**< Ids 0 to 7. */
    DISPWIRE_GLCM21_OBJECT_CHECK_BOX,        /**< Ids 0 to 7. */
    DISPWIRE_GLCM21_OBJECT_BUTTON,           /**< Ids 0 to 15. */
    DISPWIRE_GLCM21_OBJECT_RADIO_BUTTON,     /**< Ids 0 to 7. */
    DISPWIRE_GLCM21_OBJECT_TEXT_FIELD,       /**< Ids 0 to 15. */
    DISPWIRE_GLCM21_OBJECT_LIST_BOX,         /**< Id 0. */
    DISPWIRE_GLCM21_OBJECT_BITMAP = 0x0A,    /**< Ids 0 to 15. */
    DISPWIRE_GLCM21_OBJECT_LINE,             /**< Ids 0 to 15. */
    DISPWIRE_GLCM21_OBJECT_CIRCLE,           /**< Ids 0 to 7. */
    DISPWIRE_GLCM21_OBJECT_ELLIPSE,          /**< Ids 0 to 7. */
    DISPWIRE_GLCM21_OBJECT_RECTANGLE,        /**< Ids 0 to 15. */
    DISPWIRE_GLCM21_OBJECT_IMAGE_SEQUENCE,   /**< Ids 0 to 7. */
    DISPWIRE_GLCM21_OBJECT_ANIMATION,        /**< Ids 0 to 7. */
    DISPWIRE_GLCM21_OBJECT_BAR_GRAPH = 0x14, /**< Ids 0 to 7. */
    DISPWIRE_GLCM21_OBJECT_CHART,            /**< Ids 0 to 2. */
    DISPWIRE_GLCM21_OBJECT_NUMBER_BOX,       /**< Ids 0 to 7. */
    DISPWIRE_GLCM21_OBJECT_LINEAR_GAUGE,     /**< Ids 0 to 7. */
    DISPWIRE_GLCM21_OBJECT_SLIDER            /**< Ids 0 to 7. */
} dispwire_glcm21_object;

/** How a line or a border is drawn. */
typedef enum dispwire_glcm21_draw_style {
    DISPWIRE_GLCM21_DRAW_STYLE_NORMAL, /**< One pixel wide. */
    DISPWIRE_GLCM21_DRAW_STYLE_BOLD,   /**< Wider. */
    DISPWIRE_GLCM21_DRAW_STYLE_THICK,  /**< The widest. */
    DISPWIRE_GLCM21_DRAW_STYLE_DOT,    /**< Dotted. */
    DISPWIRE_GLCM21_DRAW_STYLE_DASH    /**< Dashed. */
} dispwire_glcm21_draw_style;

/** What becomes of a shape's inside. */
typedef enum dispwire_glcm21_fill_style {
    DISPWIRE_GLCM21_FILL_STYLE_TRANSPARENT, /**< Cleared, despite the manual's name for it. */
    DISPWIRE_GLCM21_FILL_STYLE_SOLID,       /**< Filled. */
    DISPWIRE_GLCM21_FILL_STYLE_HORIZONTAL,  /**< Hatched across. */
    DISPWIRE_GLCM21_FILL_STYLE_VERTICAL,    /**< Hatched down. */
    DISPWIRE_GLCM21_FILL_STYLE_CROSS,       /**< Hatched both ways. */
    DISPWIRE_GLCM21_FILL_STYLE_NONE         /**< Left alone. */
} dispwire_glcm21_fill_style;

/** Which way a list's selection moves. */
typedef enum dispwire_glcm21_scroll {
    DISPWIRE_GLCM21_SCROLL_UP,  /**< To the item above. */
    DISPWIRE_GLCM21_SCROLL_DOWN /**< To the item below. */
} dispwire_glcm21_scroll;

/** Bits of an object's status. */
typedef enum dispwire_glcm21_object_status {
    DISPWIRE_GLCM21_OBJECT_STATUS_VISIBLE = 1 << 0,     /**< It is shown. */
    DISPWIRE_GLCM21_OBJECT_STATUS_ON = 1 << 1,          /**< It is clicked or checked. */
    DISPWIRE_GLCM21_OBJECT_STATUS_HIGHLIGHTED = 1 << 2, /**< It is highlighted. */
    DISPWIRE_GLCM21_OBJECT_STATUS_UPPER_LIMIT = 1 << 3, /**< It is at its upper limit. */
    DISPWIRE_GLCM21_OBJECT_STATUS_LOWER_LIMIT = 1 << 4, /**< It is at its lower limit. */
    DISPWIRE_GLCM21_OBJECT_STATUS_CURSOR = 1 << 5,      /**< Its cursor is on. */
    DISPWIRE_GLCM21_OBJECT_STATUS_NO_ERROR = 1 << 7 /**< Clear if the object has had an error. */
} dispwire_glcm21_object_status;

/** Bits of the touch screen's status. */
typedef enum dispwire_glcm21_touch_status {
    DISPWIRE_GLCM21_TOUCH_STATUS_CALIBRATING = 1 << 0, /**< Calibration is under way. */
    DISPWIRE_GLCM21_TOUCH_STATUS_SCREEN = 1 << 1,      /**< The screen is being touched. */
    DISPWIRE_GLCM21_TOUCH_STATUS_OBJECT = 1 << 2,      /**< So is an object. */
    DISPWIRE_GLCM21_TOUCH_STATUS_INCREMENT = 1 << 3,   /**< So is a list's increment arrow. */
    DISPWIRE_GLCM21_TOUCH_STATUS_DECREMENT = 1 << 4    /**< So is a list's decrement arrow. */
} dispwire_glcm21_touch_status;

/** Which object is being touched. If none is, all but `size` and `status` are 0. */
typedef struct dispwire_glcm21_object_touch {
    size_t size;     /**< Set it to sizeof(dispwire_glcm21_object_touch). */
    unsigned status; /**< dispwire_glcm21_touch_status bits. */
    int type;        /**< A dispwire_glcm21_object, or 0. */
    int id;          /**< Its id. */
    int x;           /**< In pixels. */
    int y;           /**< In pixels. */
} dispwire_glcm21_object_touch;

/** A point on a chart. */
typedef struct dispwire_glcm21_point {
    int x; /**< 0 to 255. A chart against time ignores it. */
    int y; /**< 0 to 255. */
} dispwire_glcm21_point;

/** Loads and draws @p screen, 0 to 23. Unload the one before it first. */
DISPWIRE_API dispwire_status dispwire_glcm21_load_screen(dispwire_display *display, int screen);

/** Unloads @p screen, 0 to 23, and clears the display. */
DISPWIRE_API dispwire_status dispwire_glcm21_unload_screen(dispwire_display *display, int screen);

/**
 * Highlights a label, text box, check box, radio button, button or bitmap. A label or text box
 * needs its text written again afterwards.
 */
DISPWIRE_API dispwire_status dispwire_glcm21_set_highlight(dispwire_display *display,
                                                           dispwire_glcm21_object type, int id,
                                                           bool on);

/** Checks a check box or radio button. The panel does not uncheck the rest of a group. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_checked(dispwire_display *display,
                                                         dispwire_glcm21_object type, int id,
                                                         bool on);

/** Draws button @p id pressed or released. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_clicked(dispwire_display *display, int id,
                                                         bool on);

/** Shows or hides the cursor of text box @p id. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_cursor_visible(dispwire_display *display, int id,
                                                                bool on);

/**
 * Shows or hides any object but a text field, list box or animation. A label or text box needs its
 * text written again afterwards.
 */
DISPWIRE_API dispwire_status dispwire_glcm21_set_visible(dispwire_display *display,
                                                         dispwire_glcm21_object type, int id,
                                                         bool on);

/** Moves the selection of the screen's one list box by an item. */
DISPWIRE_API dispwire_status dispwire_glcm21_scroll_list(dispwire_display *display,
                                                         dispwire_glcm21_scroll direction);

/** Sets an image sequence, bar graph, linear gauge or slider to @p value, 0 to 255. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_value(dispwire_display *display,
                                                       dispwire_glcm21_object type, int id,
                                                       int value);

/**
 * Sets an object's text. A label or text box takes up to 130 characters, with `?` for all but
 * printable ASCII. A number box takes up to 8 of digits, `+`, `-`, `:` and space, and a `.` after
 * any digit.
 */
DISPWIRE_API dispwire_status dispwire_glcm21_set_text(dispwire_display *display,
                                                      dispwire_glcm21_object type, int id,
                                                      const char *text);

/** Sets how a line, or a rectangle's border, is drawn. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_draw_style(dispwire_display *display,
                                                            dispwire_glcm21_object type, int id,
                                                            dispwire_glcm21_draw_style draw_style);

/** Sets how a circle, ellipse or rectangle is filled. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_fill_style(dispwire_display *display,
                                                            dispwire_glcm21_object type, int id,
                                                            dispwire_glcm21_fill_style fill_style);

/** Adds a point to chart @p id. @p x and @p y are 0 to 255. */
DISPWIRE_API dispwire_status dispwire_glcm21_add_chart_point(dispwire_display *display, int id,
                                                             int x, int y);

/**
 * Clears chart @p id, unless @p append, and plots any number of points from 1 up.
 *
 * The panel takes 64 at a time, so the last point is repeated to make up a batch. A chart against
 * time drops the repeats once it is full, and until then shows them as a level line: to fill only
 * part of one, add what is past a multiple of 64 with dispwire_glcm21_add_chart_point().
 * The command's length is unconfirmed: if it is refused, it is sent again with a pad byte.
 */
DISPWIRE_API dispwire_status dispwire_glcm21_add_chart_points(dispwire_display *display, int id,
                                                              bool append,
                                                              const dispwire_glcm21_point *points,
                                                              size_t count);

/** Empties a label, text box or chart. */
DISPWIRE_API dispwire_status dispwire_glcm21_clear_object(dispwire_display *display,
                                                          dispwire_glcm21_object type, int id);

/** Shows the next frame of animation @p id. */
DISPWIRE_API dispwire_status dispwire_glcm21_trigger_animation(dispwire_display *display, int id);

/** Reads an object's dispwire_glcm21_object_status bits. */
DISPWIRE_API dispwire_status dispwire_glcm21_get_object_status(dispwire_display *display,
                                                               dispwire_glcm21_object type, int id,
                                                               unsigned *status);

/**
 * Asks which object from @p first_id to @p last_id is being touched, for any class but text field
 * and animation. Needs touch mode 3, the default.
 */
DISPWIRE_API dispwire_status dispwire_glcm21_get_object_touch(dispwire_display *display,
                                                              dispwire_glcm21_object type,
                                                              int first_id, int last_id,
                                                              dispwire_glcm21_object_touch *touch);

#ifdef __cplusplus
}
#endif

#endif
