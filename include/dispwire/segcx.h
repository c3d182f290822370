/**
 * @file
 * The Haidar SEG-Cx's terminal commands, which work with or without a screen of objects;
 * segcx_objects.h, included here, has its object commands.
 * Text is UTF-8 and is sent as Latin-1; a newline starts a new line and counts as two characters.
 *
 * Unless a call says otherwise:
 * - **Units** are pixels, and are not clipped.
 * - **Ownership** stays with the caller: no pointer is used after the call.
 * - **Blocking** lasts until the panel has answered.
 * - **Errors** are DISPWIRE_ERROR_ARGUMENT, before anything is sent, for a handle of another
 *   family, a value out of range or a null pointer; and DISPWIRE_ERROR_REFUSED for a NAK, as for an
 *   empty bitmap slot. The link can fail as dispwire.h says.
 */
#ifndef DISPWIRE_SEGCX_H
#define DISPWIRE_SEGCX_H

#include <dispwire/dispwire.h>
#include <dispwire/segcx_objects.h>
#include <time.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Reads the 10 digits of the product and 5 of its version. @p capacity is at least 16. */
DISPWIRE_API dispwire_status dispwire_segcx_get_product_number(dispwire_display *display,
                                                               char *text, size_t capacity);

/** Reads the 6 digits of the serial number. @p capacity is at least 7. */
DISPWIRE_API dispwire_status dispwire_segcx_get_serial_number(dispwire_display *display, char *text,
                                                              size_t capacity);

/** The bits of the system status. */
typedef enum dispwire_segcx_system_status {
    DISPWIRE_SEGCX_SYSTEM_STATUS_NORMAL_MODE = 0x01, /**< Clear in demo mode. */
    DISPWIRE_SEGCX_SYSTEM_STATUS_NOT_PROGRAMMING =
        0x02, /**< Clear while the flash is programmed. */
    DISPWIRE_SEGCX_SYSTEM_STATUS_DEFAULT_SETTINGS = 0x04, /**< Clear with the user's settings. */
    DISPWIRE_SEGCX_SYSTEM_STATUS_NOT_RS232 = 0x08,        /**< Reserved. */
    DISPWIRE_SEGCX_SYSTEM_STATUS_NOT_CALIBRATING = 0x10,  /**< Clear during touch calibration. */
    DISPWIRE_SEGCX_SYSTEM_STATUS_LCD_ON = 0x20,           /**< The LCD has power. */
    DISPWIRE_SEGCX_SYSTEM_STATUS_UI_ENABLED = 0x40,       /**< Objects answer to touch. */
    DISPWIRE_SEGCX_SYSTEM_STATUS_POWER_SAVE = 0x80        /**< In power save mode. */
} dispwire_segcx_system_status;

/** Reads a set of dispwire_segcx_system_status bits. */
DISPWIRE_API dispwire_status dispwire_segcx_get_system_status(dispwire_display *display,
                                                              unsigned *status);

/** Sets the backlight's strength, 0 to 128, until the next reset. */
DISPWIRE_API dispwire_status dispwire_segcx_set_brightness(dispwire_display *display, int level);

/** Switches the backlight. */
DISPWIRE_API dispwire_status dispwire_segcx_set_backlight(dispwire_display *display, bool on);

/** Starts a beep of up to 255 ms. */
DISPWIRE_API dispwire_status dispwire_segcx_beep(dispwire_display *display, int duration_ms);

/**
 * Switches the power of LCD and backlight; the picture stays. While it is off the panel forbids the
 * use of its pixels, so this family's drawing calls are DISPWIRE_ERROR_ARGUMENT; uniform drawing
 * turns the LCD on again.
 */
DISPWIRE_API dispwire_status dispwire_segcx_set_lcd_power(dispwire_display *display, bool on);

/** The touch screen at one moment. */
typedef struct dispwire_segcx_touch {
    size_t size;  /**< The caller sets it to the size of this struct. */
    bool down;    /**< Whether the screen is being touched; if not, the rest means nothing. */
    int x;        /**< In pixels; may lie just off the screen. */
    int y;        /**< In pixels; may lie just off the screen. */
    int pressure; /**< In the panel's own units. */
} dispwire_segcx_touch;

/** Reads the touch screen. */
DISPWIRE_API dispwire_status dispwire_segcx_get_touch(dispwire_display *display,
                                                      dispwire_segcx_touch *touch);

/** The linear map from raw touch readings to pixels. */
typedef struct dispwire_segcx_calibration {
    size_t size; /**< The caller sets it to the size of this struct. */
    int32_t k;   /**< The divisor of both sums. */
    int32_t ax;  /**< In the sum for x: the first factor. */
    int32_t bx;  /**< In the sum for x: the second factor. */
    int32_t cx;  /**< In the sum for x: the constant. */
    int32_t ay;  /**< In the sum for y: the first factor. */
    int32_t by;  /**< In the sum for y: the second factor. */
    int32_t cy;  /**< In the sum for y: the constant. */
} dispwire_segcx_calibration;

/** Reads the touch calibration from the panel's flash. */
DISPWIRE_API dispwire_status
dispwire_segcx_get_calibration(dispwire_display *display, dispwire_segcx_calibration *calibration);

/**
 * Asks the user for three touches, which replace the stored calibration. Whether the panel answers
 * before or after them is unconfirmed: this waits for up to a minute, and
 * DISPWIRE_SEGCX_SYSTEM_STATUS_NOT_CALIBRATING tells the end.
 */
DISPWIRE_API dispwire_status dispwire_segcx_calibrate_touch(dispwire_display *display);

/** The keys that are held, two at most: bit 4 * row + column for each, counting from 0. */
DISPWIRE_API dispwire_status dispwire_segcx_get_keys(dispwire_display *display, unsigned *keys);

/** The eight digital inputs, DI0 in bit 0. */
DISPWIRE_API dispwire_status dispwire_segcx_get_inputs(dispwire_display *display, unsigned *inputs);

/** Sets all eight digital outputs, DO0 from bit 0. */
DISPWIRE_API dispwire_status dispwire_segcx_set_outputs(dispwire_display *display,
                                                        unsigned outputs);

/** Reads the first @p count of the four analog inputs, each 0 to 1023. */
DISPWIRE_API dispwire_status dispwire_segcx_get_analog_inputs(dispwire_display *display,
                                                              int *values, size_t count);

/** Sets PWM output 0 to 3 to a duty of 0 to 255. */
DISPWIRE_API dispwire_status dispwire_segcx_set_pwm(dispwire_display *display, int channel,
                                                    int duty);

/**
 * Reads the optional clock, as a year from 2000 to 2099; `tm_isdst` is -1. DISPWIRE_ERROR_PROTOCOL
 * if it holds no valid time. That the reply is not in BCD is unconfirmed.
 */
DISPWIRE_API dispwire_status dispwire_segcx_get_clock(dispwire_display *display, struct tm *time);

/**
 * Sets the optional clock, in 24-hour mode, to a time from 2000 to 2099. The weekday is worked out
 * from the date, with Sunday as the panel's day 1.
 */
DISPWIRE_API dispwire_status dispwire_segcx_set_clock(dispwire_display *display,
                                                      const struct tm *time);

/** How wide lines are. */
typedef enum dispwire_segcx_draw_width {
    DISPWIRE_SEGCX_DRAW_WIDTH_NORMAL = 0, /**< One pixel. */
    DISPWIRE_SEGCX_DRAW_WIDTH_THICK = 1   /**< Three pixels. */
} dispwire_segcx_draw_width;

/** The pattern of lines. */
typedef enum dispwire_segcx_draw_type {
    DISPWIRE_SEGCX_DRAW_TYPE_SOLID = 0, /**< Unbroken. */
    DISPWIRE_SEGCX_DRAW_TYPE_DASH = 1,  /**< Dashes. */
    DISPWIRE_SEGCX_DRAW_TYPE_DOT = 2    /**< Dots. */
} dispwire_segcx_draw_type;

/** Fills the screen with the back colour of the panel's settings. */
DISPWIRE_API dispwire_status dispwire_segcx_clear_screen(dispwire_display *display);

/** Fills the screen with @p color. */
DISPWIRE_API dispwire_status dispwire_segcx_set_background_color(dispwire_display *display,
                                                                 dispwire_color color);

/**
 * Sets the colour of this family's shapes and text. Uniform drawing changes it, and the width,
 * pattern and font too.
 */
DISPWIRE_API dispwire_status dispwire_segcx_set_foreground_color(dispwire_display *display,
                                                                 dispwire_color color);

/** Sets the width of the lines in shapes, filled ones too. */
DISPWIRE_API dispwire_status dispwire_segcx_set_draw_width(dispwire_display *display,
                                                           dispwire_segcx_draw_width width);

/** Sets the pattern of the lines in shapes, filled ones too. */
DISPWIRE_API dispwire_status dispwire_segcx_set_draw_type(dispwire_display *display,
                                                          dispwire_segcx_draw_type type);

/** Chooses font 0 to 7, for drawing and measuring text. */
DISPWIRE_API dispwire_status dispwire_segcx_set_font(dispwire_display *display, int font);

/** Draws a pixel. This and the other shapes must lie wholly on the screen. */
DISPWIRE_API dispwire_status dispwire_segcx_draw_pixel(dispwire_display *display, int x, int y);

/** Draws a line between two points. */
DISPWIRE_API dispwire_status dispwire_segcx_draw_line(dispwire_display *display, int x1, int y1,
                                                      int x2, int y2);

/** Draws a rectangle's outline. */
DISPWIRE_API dispwire_status dispwire_segcx_draw_rect(dispwire_display *display, int x, int y,
                                                      int width, int height);

/** Fills a rectangle. */
DISPWIRE_API dispwire_status dispwire_segcx_fill_rect(dispwire_display *display, int x, int y,
                                                      int width, int height);

/** Outlines a rectangle with round corners, whose @p radius is less than half of either side. */
DISPWIRE_API dispwire_status dispwire_segcx_draw_rounded_rect(dispwire_display *display, int x,
                                                              int y, int width, int height,
                                                              int radius);

/** Fills a rectangle with round corners, whose @p radius is less than half of either side. */
DISPWIRE_API dispwire_status dispwire_segcx_fill_rounded_rect(dispwire_display *display, int x,
                                                              int y, int width, int height,
                                                              int radius);

/** Draws a circle around x, y. */
DISPWIRE_API dispwire_status dispwire_segcx_draw_circle(dispwire_display *display, int x, int y,
                                                        int radius);

/** Fills a circle around x, y. */
DISPWIRE_API dispwire_status dispwire_segcx_fill_circle(dispwire_display *display, int x, int y,
                                                        int radius);

/** Copies up to 1024 pixels, at most 255 a side, to the panel's buffer. */
DISPWIRE_API dispwire_status dispwire_segcx_copy_area(dispwire_display *display, int x, int y,
                                                      int width, int height);

/** Draws the panel's buffer. Only the width and height that were copied are defined. */
DISPWIRE_API dispwire_status dispwire_segcx_paste_area(dispwire_display *display, int x, int y,
                                                       int width, int height);

/** Prints up to 255 characters. The manual does not promise clipping: measure first. */
DISPWIRE_API dispwire_status dispwire_segcx_draw_text(dispwire_display *display, int x, int y,
                                                      const char *text);

/** The width of the widest line of @p text in the current font, in pixels. */
DISPWIRE_API dispwire_status dispwire_segcx_get_text_width(dispwire_display *display,
                                                           const char *text, int *width);

/** The height of @p text in the current font, in pixels. */
DISPWIRE_API dispwire_status dispwire_segcx_get_text_height(dispwire_display *display,
                                                            const char *text, int *height);

/** The characters in @p text, as the panel counts them. */
DISPWIRE_API dispwire_status dispwire_segcx_get_text_length(dispwire_display *display,
                                                            const char *text, int *length);

/** The lines in @p text. */
DISPWIRE_API dispwire_status dispwire_segcx_get_text_line_count(dispwire_display *display,
                                                                const char *text, int *lines);

/**
 * Draws a stored bitmap. Lists 0 and 1 have 128 slots, and 2 to 4 have 24. List 5 has 16 whole
 * screens, or 8 on a wqvga panel, and ignores x, y.
 */
DISPWIRE_API dispwire_status dispwire_segcx_draw_stored(dispwire_display *display, int x, int y,
                                                        int list, int bitmap);

/** The size of a stored bitmap, in pixels. */
DISPWIRE_API dispwire_status dispwire_segcx_get_bitmap_size(dispwire_display *display, int list,
                                                            int bitmap, int *width, int *height);

/** Whether a stored bitmap has a colour that is not drawn, and which. */
DISPWIRE_API dispwire_status dispwire_segcx_get_bitmap_style(dispwire_display *display, int list,
                                                             int bitmap, bool *transparent,
                                                             dispwire_color *color);

#ifdef __cplusplus
}
#endif

#endif
