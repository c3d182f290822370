/**
 * @file
 * The commands of Matrix Orbital's GLC panels. docs/protocols/orbital.md says what is unconfirmed.
 *
 * A dark colour is black and a light one white. The uniform API sets the colour, font, cursor and
 * auto scroll as it needs them, so set yours again after using it.
 *
 * Unless a call says otherwise:
 * - **Units** are pixels from the top left corner, and are not clipped.
 * - **Ownership** stays with the caller: no pointer is used after the call.
 * - **Blocking** lasts until the bytes fit the panel's buffer, since it acknowledges nothing;
 *   dispwire_flush() confirms that it took them. A call that reads waits for the answer, and needs
 *   a line that can give one.
 * - **Errors** are DISPWIRE_ERROR_ARGUMENT, before anything is sent, for a wrong argument or a
 *   handle of another family. "Not on later firmware" is DISPWIRE_ERROR_UNSUPPORTED where the panel
 *   may have version 5.0 or later, whose formats differ. The link can fail as dispwire.h says.
 */
#ifndef DISPWIRE_ORBITAL_H
#define DISPWIRE_ORBITAL_H

#include <dispwire/dispwire.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The way that a bar graph grows. */
typedef enum dispwire_orbital_bar {
    DISPWIRE_ORBITAL_BAR_UP,    /**< From the bottom. */
    DISPWIRE_ORBITAL_BAR_RIGHT, /**< From the left. */
    DISPWIRE_ORBITAL_BAR_DOWN,  /**< From the top. */
    DISPWIRE_ORBITAL_BAR_LEFT   /**< From the right. */
} dispwire_orbital_bar;

/** The way that a strip chart moves. */
typedef enum dispwire_orbital_shift {
    DISPWIRE_ORBITAL_SHIFT_LEFT, /**< Makes room at the right. */
    DISPWIRE_ORBITAL_SHIFT_RIGHT /**< Makes room at the left. */
} dispwire_orbital_shift;

/** The kinds of file, each with ids of its own. */
typedef enum dispwire_orbital_file {
    DISPWIRE_ORBITAL_FILE_FONT = 1,  /**< A font. */
    DISPWIRE_ORBITAL_FILE_BITMAP = 5 /**< A bitmap. */
} dispwire_orbital_file;

/** @name Text
 * @{ */

/**
 * Prints at the cursor, which wraps or scrolls. At most 1000 characters; any but printable
 * ASCII becomes `?`.
 */
DISPWIRE_API dispwire_status dispwire_orbital_write_text(dispwire_display *display,
                                                         const char *text);

/** Sets whether text that reaches the scroll row moves the screen up, or goes on at the top. */
DISPWIRE_API dispwire_status dispwire_orbital_set_auto_scroll(dispwire_display *display, bool on);

/**
 * Moves the cursor, in cells of the current font. Unconfirmed: whether they count from 0
 * or from 1.
 */
DISPWIRE_API dispwire_status dispwire_orbital_set_cursor_cell(dispwire_display *display, int column,
                                                              int row);

/** Moves the cursor to the current font's margins. */
DISPWIRE_API dispwire_status dispwire_orbital_home_cursor(dispwire_display *display);

/** Puts the top left of the next character at a pixel. */
DISPWIRE_API dispwire_status dispwire_orbital_set_cursor(dispwire_display *display, int x, int y);

/** Chooses a stored font, 0 to 255. The factory installs font 1. */
DISPWIRE_API dispwire_status dispwire_orbital_set_font(dispwire_display *display, int font);

/**
 * Saves the current font's layout, in pixels. @p scroll_row is the first row below the last line of
 * text. dispwire_draw_text() expects font 1 in cells of 6x8.
 */
DISPWIRE_API dispwire_status dispwire_orbital_set_font_metrics(dispwire_display *display,
                                                               int left_margin, int top_margin,
                                                               int x_space, int y_space,
                                                               int scroll_row);

/** @}
 * @name Graphics
 * @{ */

/** Sets the colour of lines and pixels. */
DISPWIRE_API dispwire_status dispwire_orbital_set_foreground_color(dispwire_display *display,
                                                                   dispwire_color color);

/** Draws a line, both ends included. The same line drawn backwards may take other pixels. */
DISPWIRE_API dispwire_status dispwire_orbital_draw_line(dispwire_display *display, int x1, int y1,
                                                        int x2, int y2);

/** Draws a line from the end of the last one to x, y. */
DISPWIRE_API dispwire_status dispwire_orbital_draw_line_to(dispwire_display *display, int x, int y);

/** Draws one pixel. */
DISPWIRE_API dispwire_status dispwire_orbital_draw_pixel(dispwire_display *display, int x, int y);

/** Draws a frame one pixel thick, inside the rectangle. */
DISPWIRE_API dispwire_status dispwire_orbital_draw_rect(dispwire_display *display, int x, int y,
                                                        int width, int height,
                                                        dispwire_color color);

/** Fills the rectangle. */
DISPWIRE_API dispwire_status dispwire_orbital_fill_rect(dispwire_display *display, int x, int y,
                                                        int width, int height,
                                                        dispwire_color color);

/** Sets aside at least 2x2 pixels for bar graph 0 to 15, and draws nothing. */
DISPWIRE_API dispwire_status dispwire_orbital_define_bar_graph(dispwire_display *display, int graph,
                                                               dispwire_orbital_bar direction,
                                                               int x, int y, int width, int height);

/**
 * Sets a bar's length, 0 to 255; a longer one than fits is full. The panel draws only the change,
 * so write 0 first if the graph was drawn over.
 */
DISPWIRE_API dispwire_status dispwire_orbital_set_bar_graph(dispwire_display *display, int graph,
                                                            int pixels);

/** Draws stored bitmap 0 to 255 with its top left at x, y. */
DISPWIRE_API dispwire_status dispwire_orbital_draw_stored(dispwire_display *display, int x, int y,
                                                          int bitmap);

/**
 * Draws an image without dithering or storing it. x and its width are multiples of 8. It goes as
 * fills where the panel's reading of the direct write is not stated and cannot be measured, as in
 * an image under 24x5. Not on later firmware.
 */
DISPWIRE_API dispwire_status dispwire_orbital_draw_image(dispwire_display *display, int x, int y,
                                                         const dispwire_image *image);

/**
 * Sets aside an area for strip chart 0 to 6. x and @p width are multiples of 8, and the width is at
 * least 16. Unconfirmed: whether its last 8 columns take part in a shift.
 */
DISPWIRE_API dispwire_status dispwire_orbital_define_strip_chart(dispwire_display *display,
                                                                 int chart, int x, int y, int width,
                                                                 int height);

/** Moves a chart by 8 pixels. Unconfirmed: what the columns that it vacates hold. */
DISPWIRE_API dispwire_status dispwire_orbital_shift_strip_chart(dispwire_display *display,
                                                                int chart,
                                                                dispwire_orbital_shift direction);

/** Makes the screen white, and moves the cursor to its top left. */
DISPWIRE_API dispwire_status dispwire_orbital_clear_screen(dispwire_display *display);

/** @}
 * @name Files
 * @{ */

/**
 * Stores a font file, in the panel's format, as font 0 to 255, and verifies each byte by its echo.
 * Blocks for a round trip a byte, and for up to a minute while the panel moves files. Flow control
 * is off meanwhile. Not on later firmware, or without answers.
 *
 * DISPWIRE_ERROR_NO_SPACE if it does not fit; DISPWIRE_ERROR_PROTOCOL or DISPWIRE_ERROR_TIMEOUT for
 * a wrong or missing echo, which ends the upload. After any of these, the file that had this id may
 * be gone.
 */
DISPWIRE_API dispwire_status dispwire_orbital_upload_font(dispwire_display *display, int id,
                                                          const uint8_t *bytes, size_t size);

/** As dispwire_orbital_upload_font(), for a bitmap file. The panel shows bitmap 1 at power-on. */
DISPWIRE_API dispwire_status dispwire_orbital_upload_bitmap(dispwire_display *display, int id,
                                                            const uint8_t *bytes, size_t size);

/** Erases a file for good. Blocks for up to a minute; without answers, for all of it. */
DISPWIRE_API dispwire_status dispwire_orbital_erase_file(dispwire_display *display,
                                                         dispwire_orbital_file type, int id);

/**
 * Erases every file and setting for good, the factory's font too, and blocks as erasing does. The
 * panel returns to 19200 baud: if it does so at once, the host follows.
 */
DISPWIRE_API dispwire_status dispwire_orbital_purge_memory(dispwire_display *display);

/** @}
 * @name Settings
 * @{ */

/** Sets the contrast, from 0 to 255, the darkest, until the power goes. */
DISPWIRE_API dispwire_status dispwire_orbital_set_contrast(dispwire_display *display, int level);

/** Sets the contrast, and saves it for the next power-on. */
DISPWIRE_API dispwire_status dispwire_orbital_save_contrast(dispwire_display *display, int level);

/**
 * Switches the backlight off, or on for @p duration_ms: up to 255 minutes, rounded up to whole
 * ones, or 0 for ever.
 */
DISPWIRE_API dispwire_status dispwire_orbital_set_backlight(dispwire_display *display, bool on,
                                                            int duration_ms);

/** Switches the general purpose output. Unconfirmed: LCDproc has on and off reversed. */
DISPWIRE_API dispwire_status dispwire_orbital_set_output(dispwire_display *display, bool on);

/**
 * Has the panel send FE when only @p full bytes of its buffer are free, 0 to 90, and FF when only
 * @p empty are used, 0 to 95. The library paces itself without them, and ignores both.
 */
DISPWIRE_API dispwire_status dispwire_orbital_enter_flow_control(dispwire_display *display,
                                                                 int full, int empty);

/** Stops the two bytes that dispwire_orbital_enter_flow_control() asked for. */
DISPWIRE_API dispwire_status dispwire_orbital_exit_flow_control(dispwire_display *display);

/**
 * Saves the 8-bit write address, which is even: 0x50 from the factory, 0x28 to Linux. On a bus, the
 * host follows.
 */
DISPWIRE_API dispwire_status dispwire_orbital_set_i2c_address(dispwire_display *display,
                                                              int address);

/**
 * Saves 9600, 19200, 57600, 76800 or 115200 as the speed. The host follows, and goes back if the
 * panel does not answer there. Not on later firmware.
 */
DISPWIRE_API dispwire_status dispwire_orbital_set_baud(dispwire_display *display, int baud);

/**
 * Sets the serial number, 0 to 65535, once in the panel's life. DISPWIRE_ERROR_REFUSED if it has
 * another. The high byte goes first.
 */
DISPWIRE_API dispwire_status dispwire_orbital_set_serial_number(dispwire_display *display,
                                                                int number);

/** Asks for the serial number. Unconfirmed: what a panel without one says. */
DISPWIRE_API dispwire_status dispwire_orbital_get_serial_number(dispwire_display *display,
                                                                int *number);

/** Asks for the module type, such as 0x13 for a GLC24064. */
DISPWIRE_API dispwire_status dispwire_orbital_get_module_type(dispwire_display *display, int *type);

/** Asks for the firmware version. Unconfirmed: that 0x20 means 2.0. */
DISPWIRE_API dispwire_status dispwire_orbital_get_firmware_version(dispwire_display *display,
                                                                   int *version);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
