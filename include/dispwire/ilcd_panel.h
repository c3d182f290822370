/**
 * @file
 * iLCD: identity, the cursor, terminal mode and the backlight.
 *
 * What ilcd.h says of units, ownership, blocking and errors holds here.
 */
#ifndef DISPWIRE_ILCD_PANEL_H
#define DISPWIRE_ILCD_PANEL_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How the screen is turned. */
typedef enum dispwire_ilcd_orientation {
    DISPWIRE_ILCD_ORIENTATION_LANDSCAPE,         /**< 0 degrees. */
    DISPWIRE_ILCD_ORIENTATION_PORTRAIT,          /**< 90 degrees. */
    DISPWIRE_ILCD_ORIENTATION_LANDSCAPE_FLIPPED, /**< 180 degrees. */
    DISPWIRE_ILCD_ORIENTATION_PORTRAIT_FLIPPED,  /**< 270 degrees. */
} dispwire_ilcd_orientation;

/** What the backlight does. */
typedef enum dispwire_ilcd_backlight {
    DISPWIRE_ILCD_BACKLIGHT_OFF,   /**< Dark. */
    DISPWIRE_ILCD_BACKLIGHT_ON,    /**< Lit. */
    DISPWIRE_ILCD_BACKLIGHT_BLINK, /**< Blinking. */
    DISPWIRE_ILCD_BACKLIGHT_FADE,  /**< Fading out. */
} dispwire_ilcd_backlight;

/** Bits of a text alignment. Centring wins over right and bottom. */
typedef enum dispwire_ilcd_align {
    DISPWIRE_ILCD_ALIGN_CENTER = 0x01,       /**< Centred across. */
    DISPWIRE_ILCD_ALIGN_MIDDLE = 0x02,       /**< Centred down. */
    DISPWIRE_ILCD_ALIGN_RIGHT = 0x04,        /**< At the right. */
    DISPWIRE_ILCD_ALIGN_BOTTOM = 0x08,       /**< At the bottom. */
    DISPWIRE_ILCD_ALIGN_NO_WORD_WRAP = 0x10, /**< Lines break inside words. */
    DISPWIRE_ILCD_ALIGN_PAD_X = 0x20,        /**< Room for a border at the sides. */
    DISPWIRE_ILCD_ALIGN_PAD_Y = 0x40,        /**< Room for a border above and below. */
    DISPWIRE_ILCD_ALIGN_ON = 0x80,           /**< Without this, no alignment. */
} dispwire_ilcd_align;

/** @name General
 * @{ */

/** Does nothing, and is acknowledged. */
DISPWIRE_API dispwire_status dispwire_ilcd_no_operation(dispwire_display *display);

/** Resets modes, outputs and power settings, and removes the touch fields. */
DISPWIRE_API dispwire_status dispwire_ilcd_reset_all(dispwire_display *display);

/** As dispwire_ilcd_reset_all(), and shows the start-up graphic. */
DISPWIRE_API dispwire_status dispwire_ilcd_reset_and_show_startup(dispwire_display *display);

/**
 * Restarts the panel and waits up to 2 s for it. The host returns to the baud rate it was opened
 * with. A reset event follows.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_reboot(dispwire_display *display);

/** The error code of the last command; 0 for none. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_last_error(dispwire_display *display, int *code);

/** The firmware's name, version and copyright. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_firmware_info(dispwire_display *display, char *text,
                                                             size_t capacity);

/** The firmware's name. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_identification(dispwire_display *display, char *text,
                                                              size_t capacity);

/** The firmware's version, such as "1.20". */
DISPWIRE_API dispwire_status dispwire_ilcd_get_firmware_version(dispwire_display *display,
                                                                char *text, size_t capacity);

/** The module's serial number. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_serial_number(dispwire_display *display, char *text,
                                                             size_t capacity);

/** The controller, such as "DPC3020". */
DISPWIRE_API dispwire_status dispwire_ilcd_get_controller_name(dispwire_display *display,
                                                               char *text, size_t capacity);

/** The hardware's revision, such as "2.0". */
DISPWIRE_API dispwire_status dispwire_ilcd_get_hardware_revision(dispwire_display *display,
                                                                 char *text, size_t capacity);

/** @}
 * @name LCD control
 * @{ */

/** Turns the screen and resets all. dispwire_get_info() has the new size. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_orientation(dispwire_display *display,
                                                           dispwire_ilcd_orientation orientation);

/** Sets whether ANSI sequences in text are carried out. */
DISPWIRE_API dispwire_status dispwire_ilcd_enable_ansi(dispwire_display *display, bool on);

/** Moves the cursor to row 8 times @p page. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_cursor_page(dispwire_display *display, int page);

/** Sets the cursor's x. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_column(dispwire_display *display, int x);

/** Moves the cursor right, or left if negative. Refused past an edge. */
DISPWIRE_API dispwire_status dispwire_ilcd_move_column(dispwire_display *display, int pixels);

/** Sets the cursor's y. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_row(dispwire_display *display, int y);

/** Moves the cursor down, or up if negative. Refused past an edge. */
DISPWIRE_API dispwire_status dispwire_ilcd_move_row(dispwire_display *display, int pixels);

/** Moves the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_cursor(dispwire_display *display, int x, int y);

/** Where the cursor is. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_cursor(dispwire_display *display, int *x, int *y);

/** The pixels that up to 124 characters would take. Uses up the alignment. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_text_extent(dispwire_display *display,
                                                           const char *text, int *width,
                                                           int *height);

/** The pixels that a stored message would take. Uses up the alignment. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_message_extent(dispwire_display *display, int index,
                                                              int *width, int *height);

/**
 * Lays out the next text in a box at the cursor; a side of 0 reaches the edge. @p mode is a set of
 * dispwire_ilcd_align, and needs DISPWIRE_ILCD_ALIGN_ON.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_set_text_alignment(dispwire_display *display, int width,
                                                              int height, unsigned mode);

/** Sets the pattern of lines and rectangles: eight pixels, from the lowest bit; 0xFF is solid. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_line_style(dispwire_display *display,
                                                          unsigned pattern);

/** The screen's size. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_display_size(dispwire_display *display, int *width,
                                                            int *height);

/** Sets the distance between tab stops, 1 to 16 characters. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_tab_spacing(dispwire_display *display,
                                                           int characters);

/** Sets whether a carriage return also starts a new line. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_auto_linefeed(dispwire_display *display, bool on);

/** Sets whether text wraps at the right edge, and scrolls at the bottom. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_wrap_mode(dispwire_display *display, bool horizontal,
                                                         bool vertical);

/**
 * Makes the panel an ANSI terminal, whose keys arrive as key events, down only. Any command but
 * dispwire_ilcd_write_terminal() ends that, as does the first request for events.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_enter_terminal(dispwire_display *display);

/** Prints up to 1024 characters, with live ANSI sequences, entering terminal mode if need be. */
DISPWIRE_API dispwire_status dispwire_ilcd_write_terminal(dispwire_display *display,
                                                          const char *text);

/** Returns from terminal mode to command mode. */
DISPWIRE_API dispwire_status dispwire_ilcd_exit_terminal(dispwire_display *display);

/** Software flow control in terminal mode, for other programs: this library needs none. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_xon_xoff(dispwire_display *display, bool on);

/** Switches, blinks or fades the backlight. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_backlight_mode(dispwire_display *display,
                                                              dispwire_ilcd_backlight mode);

/** Reads whether the backlight is off, on or blinking. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_backlight_mode(dispwire_display *display,
                                                              dispwire_ilcd_backlight *mode);

/** Sets how long a blinking backlight is on, and how long off: 10 to 2550 ms. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_backlight_blink(dispwire_display *display,
                                                               int duration_ms);

/** Sets the backlight's strength, from 0, which is still lit, to 15. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_brightness(dispwire_display *display, int level);

/** Reads the backlight's strength, 0 to 15. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_brightness(dispwire_display *display, int *level);

/** Whether contrast and gamma have no effect. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_fixed_contrast(dispwire_display *display,
                                                              bool *fixed);

/** Sets the contrast, 0 to 255. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_contrast(dispwire_display *display, int level);

/** Reads the contrast, 0 to 255. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_contrast(dispwire_display *display, int *level);

/** Sets the gamma, 0 to 255. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_gamma(dispwire_display *display, int level);

/** Reads the gamma, 0 to 255. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_gamma(dispwire_display *display, int *level);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
