/**
 * @file
 * The Haidar GLC-M21's terminal commands; glcm21_objects.h, included here, has its object commands.
 * A dark colour draws a shape, and a light one erases it.
 *
 * Unless a call says otherwise:
 * - **Units** are pixels, and are not clipped: x is 0 to 319, y is 0 to 239.
 * - **Ownership** stays with the caller: no pointer is used after the call.
 * - **Blocking** lasts until the panel has answered.
 * - **Errors** are DISPWIRE_ERROR_ARGUMENT, before anything is sent, for a handle of another
 *   family, a value out of range, a null output or an unset `size`; and DISPWIRE_ERROR_REFUSED for
 *   a NAK. The link can fail as dispwire.h says.
 */
#ifndef DISPWIRE_GLCM21_H
#define DISPWIRE_GLCM21_H

#include <dispwire/dispwire.h>
#include <dispwire/glcm21_objects.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Bits of the stored configuration. */
typedef enum dispwire_glcm21_config {
    DISPWIRE_GLCM21_CONFIG_TOUCH = 1 << 0,        /**< Enables the touch controller. */
    DISPWIRE_GLCM21_CONFIG_REVERSE = 1 << 1,      /**< Swaps black and white. */
    DISPWIRE_GLCM21_CONFIG_EXTRA_BITMAPS = 1 << 2 /**< Extra 32x32 and huge digits, no images. */
} dispwire_glcm21_config;

/** What the module says of itself, as printable ASCII. */
typedef struct dispwire_glcm21_module_info {
    size_t size;      /**< Set it to sizeof(dispwire_glcm21_module_info). */
    char product[7];  /**< The product number. */
    char serial[7];   /**< The serial number. */
    char firmware[5]; /**< The firmware's version. */
} dispwire_glcm21_module_info;

/**
 * Restarts the module, moves the handle to the id and baud rate that it last stored with
 * dispwire_glcm21_set_configuration(), and waits about 3 s at most for an answer there. Then
 * DISPWIRE_EVENT_RESET follows. If another handle stored a new id or rate, the module restarts but
 * the result is DISPWIRE_ERROR_TIMEOUT: open it again with those.
 */
DISPWIRE_API dispwire_status dispwire_glcm21_reboot(dispwire_display *display);

/**
 * Stores the whole configuration, which takes effect at the next reset and cannot be read back.
 * @p id is 0 to 255, @p baud is 9600, 19200, 38400, 57600 or 115200, and @p flags are
 * dispwire_glcm21_config bits. @p backlight and @p splash (image 0) apply at power-up.
 * DISPWIRE_ERROR_UNSUPPORTED for a new rate on a transport that could not follow.
 */
DISPWIRE_API dispwire_status dispwire_glcm21_set_configuration(dispwire_display *display, int id,
                                                               int baud, unsigned flags,
                                                               bool backlight, bool splash);

/** Reads the product number, serial number and firmware version. */
DISPWIRE_API dispwire_status dispwire_glcm21_get_module_info(dispwire_display *display,
                                                             dispwire_glcm21_module_info *info);

/** Shows or blanks the picture. Drawing goes on while it is blank. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_lcd_power(dispwire_display *display, bool on);

/** Sets the contrast, 0 to 255. Each call writes EEPROM. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_contrast(dispwire_display *display, int level);

/** Sets an LED backlight's strength, 0 to 255. Each call writes EEPROM. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_brightness(dispwire_display *display, int level);

/** Switches the backlight. The format is unconfirmed. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_backlight(dispwire_display *display, bool on);

/** Switches the alarm LED's pin. The format is unconfirmed. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_alarm(dispwire_display *display, bool on);

/** Switches the buzzer's pin. The format is unconfirmed. */
DISPWIRE_API dispwire_status dispwire_glcm21_set_buzzer(dispwire_display *display, bool on);

/** The banks of stored bitmaps. Each has ids 0 to 31 unless it says otherwise. */
typedef enum dispwire_glcm21_bitmap {
    DISPWIRE_GLCM21_BITMAP_IMAGE = 0x01,       /**< The whole screen; ids 0 to 2. */
    DISPWIRE_GLCM21_BITMAP_64X64,              /**< 64x64. */
    DISPWIRE_GLCM21_BITMAP_48X48,              /**< 48x48. */
    DISPWIRE_GLCM21_BITMAP_32X32,              /**< 32x32. */
    DISPWIRE_GLCM21_BITMAP_24X24,              /**< 24x24. */
    DISPWIRE_GLCM21_BITMAP_16X16,              /**< 16x16. */
    DISPWIRE_GLCM21_BITMAP_8X8,                /**< 8x8. */
    DISPWIRE_GLCM21_BITMAP_8X16,               /**< 8 wide, 16 high. */
    DISPWIRE_GLCM21_BITMAP_16X8,               /**< 16 wide, 8 high. */
    DISPWIRE_GLCM21_BITMAP_32X16,              /**< 32 wide, 16 high. */
    DISPWIRE_GLCM21_BITMAP_16X32,              /**< 16 wide, 32 high. */
    DISPWIRE_GLCM21_BITMAP_EXTRA_32X32,        /**< Ids 0 to 63. */
    DISPWIRE_GLCM21_BITMAP_DIGIT_SMALL = 0x14, /**< 8x16; ids 0 to 23. */
    DISPWIRE_GLCM21_BITMAP_DIGIT_MEDIUM,       /**< 16x20; ids 0 to 23. */
    DISPWIRE_GLCM21_BITMAP_DIGIT_BIG,          /**< 24x40; ids 0 to 23. */
    DISPWIRE_GLCM21_BITMAP_DIGIT_HUGE          /**< 64x128; ids 0 to 23. */
} dispwire_glcm21_bitmap;

/** Makes the screen white. The format is unconfirmed; dispwire_clear() does without it. */
DISPWIRE_API dispwire_status dispwire_glcm21_clear_screen(dispwire_display *display);

/** Sets one pixel. The format is unconfirmed: if the short one is refused, a padded one is sent. */
DISPWIRE_API dispwire_status dispwire_glcm21_draw_pixel(dispwire_display *display, int x, int y,
                                                        dispwire_color color);

/** Draws a line, whose ends may come in either order. */
DISPWIRE_API dispwire_status dispwire_glcm21_draw_line(dispwire_display *display, int x1, int y1,
                                                       int x2, int y2, dispwire_color color,
                                                       dispwire_glcm21_draw_style draw_style);

/** Draws a rectangle. One that is a pixel thin is sent as a line. */
DISPWIRE_API dispwire_status dispwire_glcm21_draw_rect(dispwire_display *display, int x, int y,
                                                       int width, int height, dispwire_color color,
                                                       dispwire_glcm21_draw_style draw_style,
                                                       dispwire_glcm21_fill_style fill_style);

/** Draws a circle around x, y. @p radius is 0 to 238; the fill is transparent or solid. */
DISPWIRE_API dispwire_status dispwire_glcm21_draw_circle(dispwire_display *display, int x, int y,
                                                         int radius, dispwire_color color,
                                                         dispwire_glcm21_fill_style fill_style);

/**
 * Draws an ellipse around x, y. @p x_radius is 0 to 255 and @p y_radius 0 to 238; the fill is
 * transparent or solid.
 */
DISPWIRE_API dispwire_status dispwire_glcm21_draw_ellipse(dispwire_display *display, int x, int y,
                                                          int x_radius, int y_radius,
                                                          dispwire_color color,
                                                          dispwire_glcm21_fill_style fill_style);

/** Writes 1 to 40 characters in @p font, 1 to 6. All but printable ASCII becomes `?`. */
DISPWIRE_API dispwire_status dispwire_glcm21_draw_text(dispwire_display *display, int x, int y,
                                                       int font, const char *text);

/** Draws a bitmap from the module's EEPROM. */
DISPWIRE_API dispwire_status dispwire_glcm21_draw_stored(dispwire_display *display, int x, int y,
                                                         dispwire_glcm21_bitmap bank, int id);

/** When the touch screen is measured, and whether the module waits to be asked. */
typedef enum dispwire_glcm21_touch_mode {
    DISPWIRE_GLCM21_TOUCH_MODE_KEEP_PRESSES, /**< Mode 0: at each press, sent on request. */
    DISPWIRE_GLCM21_TOUCH_MODE_SEND_PRESSES, /**< Mode 1: at each press, sent unasked. */
    DISPWIRE_GLCM21_TOUCH_MODE_SEND_SCANS,   /**< Mode 2: every 100 ms, sent unasked. */
    DISPWIRE_GLCM21_TOUCH_MODE_KEEP_SCANS    /**< Mode 3, the default: every 100 ms, on request. */
} dispwire_glcm21_touch_mode;

/** Bits of the touch configuration. At power-up, ENABLED and CALIBRATED are set. */
typedef enum dispwire_glcm21_touch_option {
    DISPWIRE_GLCM21_TOUCH_OPTION_ENABLED = 1 << 0,   /**< Without it, nothing is measured. */
    DISPWIRE_GLCM21_TOUCH_OPTION_AUDIBLE = 1 << 3,   /**< A press beeps; modes 0 and 1 only. */
    DISPWIRE_GLCM21_TOUCH_OPTION_PRESSURE = 1 << 4,  /**< Measures z1 and z2. */
    DISPWIRE_GLCM21_TOUCH_OPTION_CALIBRATED = 1 << 5 /**< Pixels, not the converter's 0 to 4095. */
} dispwire_glcm21_touch_option;

/** One measurement of the touch screen. */
typedef struct dispwire_glcm21_touch {
    size_t size;     /**< Set it to sizeof(dispwire_glcm21_touch). */
    int x;           /**< Calibrated or raw; may lie a little off the screen. */
    int y;           /**< Calibrated or raw; may lie a little off the screen. */
    int z1;          /**< The relative pressure is raw x / 4096 * (z2 / z1 - 1). */
    int z2;          /**< See z1. */
    unsigned status; /**< dispwire_glcm21_touch_status bits. */
} dispwire_glcm21_touch;

/** The constants of x = a * raw x + b and y = c * raw y + d, as 16-bit words of unknown scale. */
typedef struct dispwire_glcm21_calibration {
    size_t size; /**< Set it to sizeof(dispwire_glcm21_calibration). */
    int a;       /**< 0 to 65535. */
    int b;       /**< 0 to 65535. */
    int c;       /**< 0 to 65535. */
    int d;       /**< 0 to 65535. */
} dispwire_glcm21_calibration;

/**
 * Configures touch until the next reset. @p samples, to average, is 1, 4, 8 or 16; the manual's
 * firmware always takes 8. @p options are dispwire_glcm21_touch_option bits. dispwire_next_event()
 * works in every mode, but reports nothing while the data is raw. What modes 1 and 2 send is
 * unconfirmed.
 */
DISPWIRE_API dispwire_status dispwire_glcm21_configure_touch(dispwire_display *display,
                                                             dispwire_glcm21_touch_mode mode,
                                                             int samples, unsigned options);

/**
 * Restores the default touch configuration, which calibration needs, and starts it: the module
 * clears the screen and shows two circles in turn for the user to touch. Returns at once. Draw
 * nothing until dispwire_glcm21_get_touch() no longer has
 * DISPWIRE_GLCM21_TOUCH_STATUS_CALIBRATING.
 */
DISPWIRE_API dispwire_status dispwire_glcm21_calibrate_touch(dispwire_display *display);

/** Reads the latest measurement. */
DISPWIRE_API dispwire_status dispwire_glcm21_get_touch(dispwire_display *display,
                                                       dispwire_glcm21_touch *touch);

/** Reads what the last calibration stored. */
DISPWIRE_API dispwire_status dispwire_glcm21_get_calibration(
    dispwire_display *display, dispwire_glcm21_calibration *calibration);

#ifdef __cplusplus
}
#endif

#endif
