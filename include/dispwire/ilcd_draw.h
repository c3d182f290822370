/**
 * @file
 * iLCD: attributes, drawing, animations, and screen and cursor memory.
 *
 * What ilcd.h says of units, ownership, blocking and errors holds here.
 */
#ifndef DISPWIRE_ILCD_DRAW_H
#define DISPWIRE_ILCD_DRAW_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Bits of a rectangle's look. */
typedef enum dispwire_ilcd_rect_style {
    DISPWIRE_ILCD_RECT_STYLE_ROUNDED = 0x01,       /**< Round corners. */
    DISPWIRE_ILCD_RECT_STYLE_SHADOW = 0x02,        /**< A shadow outside, right and below. */
    DISPWIRE_ILCD_RECT_STYLE_MARGIN = 0x04,        /**< Blank pixels around it. */
    DISPWIRE_ILCD_RECT_STYLE_ERASE = 0x08,         /**< The inside is erased. */
    DISPWIRE_ILCD_RECT_STYLE_ERASE_INVERSE = 0x10, /**< That erasing sets the pixels. */
} dispwire_ilcd_rect_style;

/** @name Attributes
 * @{ */

/** Chooses a font in flash, with its own spacing and underline position. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_font(dispwire_display *display, int index);

/** Sets the pixels between characters and between lines, 0 to 15. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_font_spacing(dispwire_display *display, int x,
                                                            int y);

/** Leaves out all spacing between characters and lines. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_symbol_font(dispwire_display *display, bool on);

/** Makes characters a pixel wider. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_bold(dispwire_display *display, bool on);

/** Underlines text. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_underline(dispwire_display *display, bool on);

/** Moves the underline by -32 to 31 rows down from its usual place. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_underline_position(dispwire_display *display,
                                                                  int offset);

/** Swaps foreground and background in all drawing. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_inverse(dispwire_display *display, bool on);

/** Sets whether text leaves its background alone. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_transparent(dispwire_display *display, bool on);

/** Sets the colour of text, lines and circles. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_foreground_color(dispwire_display *display,
                                                                dispwire_color color);

/** Sets the colour for clearing, and behind text. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_background_color(dispwire_display *display,
                                                                dispwire_color color);

/** Sets the colour of rectangles. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_border_color(dispwire_display *display,
                                                            dispwire_color color);

/** Sets the colour of rectangles' shadows. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_shadow_color(dispwire_display *display,
                                                            dispwire_color color);

/** @}
 * @name Drawing
 * @{ */

/** Fills the screen with the background. */
DISPWIRE_API dispwire_status dispwire_ilcd_clear_screen(dispwire_display *display);

/** Fills an area at the cursor with the background. */
DISPWIRE_API dispwire_status dispwire_ilcd_clear_area(dispwire_display *display, int width,
                                                      int height);

/** Inverts every pixel. */
DISPWIRE_API dispwire_status dispwire_ilcd_invert_screen(dispwire_display *display);

/** Inverts an area at the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_invert_area(dispwire_display *display, int width,
                                                       int height);

/** Writes up to 124 characters at the cursor. Control characters and ANSI sequences are live. */
DISPWIRE_API dispwire_status dispwire_ilcd_write_text(dispwire_display *display, const char *text);

/** Writes a text from flash at the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_write_message(dispwire_display *display, int index);

/** Moves the picture up. */
DISPWIRE_API dispwire_status dispwire_ilcd_scroll_up(dispwire_display *display, int rows);

/** Moves the picture down. */
DISPWIRE_API dispwire_status dispwire_ilcd_scroll_down(dispwire_display *display, int rows);

/** Moves the picture left. */
DISPWIRE_API dispwire_status dispwire_ilcd_scroll_left(dispwire_display *display, int columns);

/** Moves the picture right. */
DISPWIRE_API dispwire_status dispwire_ilcd_scroll_right(dispwire_display *display, int columns);

/**
 * Reads the cursor's column of its page of eight rows, the top one in bit 0, and steps right. Mono
 * only.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_read_byte(dispwire_display *display, int *byte);

/** Reads up to a screen's width of columns, as dispwire_ilcd_read_byte() does. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_read_bytes(dispwire_display *display, uint8_t *bytes,
                                                      size_t size);

/**
 * Writes the cursor's column of its page of eight rows, the top one in bit 0, and steps right. Mono
 * only.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_write_byte(dispwire_display *display, int byte);

/** Writes up to a screen's width of columns, as dispwire_ilcd_write_byte() does. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_write_bytes(dispwire_display *display,
                                                       const uint8_t *bytes, size_t size);

/** Sets the pixels of the cursor's column whose bits are 1, and steps right. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_or_byte(dispwire_display *display, int byte);

/** dispwire_ilcd_or_byte() for a run of columns. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_or_bytes(dispwire_display *display, const uint8_t *bytes,
                                                    size_t size);

/** Clears the pixels of the cursor's column whose bits are 0, and steps right. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_and_byte(dispwire_display *display, int byte);

/** dispwire_ilcd_and_byte() for a run of columns. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_and_bytes(dispwire_display *display,
                                                     const uint8_t *bytes, size_t size);

/** Inverts the pixels of the cursor's column whose bits are 1, and steps right. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_xor_byte(dispwire_display *display, int byte);

/** dispwire_ilcd_xor_byte() for a run of columns. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_xor_bytes(dispwire_display *display,
                                                     const uint8_t *bytes, size_t size);

/** Writes up to a screen's width of pixels from the cursor on, in RGB565. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_write_scan_line(dispwire_display *display,
                                                           const dispwire_color *colors,
                                                           size_t count);

/** Reads up to a screen's width of pixels from the cursor on. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_read_scan_line(dispwire_display *display,
                                                          dispwire_color *colors, size_t count);

/** Sets or clears the pixel at the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_pixel(dispwire_display *display, bool on);

/** Moves the cursor, and sets or clears that pixel. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_pixel_at(dispwire_display *display, int x, int y,
                                                        bool on);

/** Draws a line from the cursor to x, y, and moves the cursor there. */
DISPWIRE_API dispwire_status dispwire_ilcd_draw_line_to(dispwire_display *display, int x, int y);

/** Draws a rectangle at the cursor. @p mode is a set of dispwire_ilcd_rect_style. */
DISPWIRE_API dispwire_status dispwire_ilcd_draw_rect(dispwire_display *display, int width,
                                                     int height, unsigned mode);

/** Draws a circle around the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_draw_circle(dispwire_display *display, int radius);

/** Paints a graphic from flash at the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_draw_stored(dispwire_display *display, int index);

/** @}
 * @name Animations
 * @{ */

/** Puts an animated graphic in a slot, 0 to 7, placed at the cursor. Paints nothing. */
DISPWIRE_API dispwire_status dispwire_ilcd_load_animation(dispwire_display *display, int slot,
                                                          int graphic);

/** Sets where an animation's next frames are painted. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_animation_position(dispwire_display *display,
                                                                  int slot, int x, int y);

/** Has an animation's next frames painted at the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_move_animation_to_cursor(dispwire_display *display,
                                                                    int slot);

/** Starts or continues an animation. dispwire_present() does not know what it goes on to paint. */
DISPWIRE_API dispwire_status dispwire_ilcd_start_animation(dispwire_display *display, int slot);

/** Stops an animation, and paints one of its frames, counted from 0. */
DISPWIRE_API dispwire_status dispwire_ilcd_show_animation_frame(dispwire_display *display, int slot,
                                                                int frame);

/** Stops an animation where it is. */
DISPWIRE_API dispwire_status dispwire_ilcd_stop_animation(dispwire_display *display, int slot);

/** Stops the animation in every slot. */
DISPWIRE_API dispwire_status dispwire_ilcd_stop_all_animations(dispwire_display *display);

/** Sets how often an animation plays; 0 for ever. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_animation_repetitions(dispwire_display *display,
                                                                     int slot, int count);

/** Erases the area of an animation's whole graphic. */
DISPWIRE_API dispwire_status dispwire_ilcd_erase_animation(dispwire_display *display, int slot);

/** Erases the area of an animation's current frame. */
DISPWIRE_API dispwire_status dispwire_ilcd_erase_animation_frame(dispwire_display *display,
                                                                 int slot);

/** Freezes all animations, as before reading the screen. */
DISPWIRE_API dispwire_status dispwire_ilcd_suspend_animations(dispwire_display *display);

/** Lets suspended animations go on. */
DISPWIRE_API dispwire_status dispwire_ilcd_resume_animations(dispwire_display *display);

/** @}
 * @name Screen and cursor memory
 * @{ */

/** Reads how many screens can be stored, 0 to 8. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_screen_count(dispwire_display *display, int *count);

/** Stores the picture in a slot of the screen memory. */
DISPWIRE_API dispwire_status dispwire_ilcd_save_screen(dispwire_display *display, int slot);

/** Brings back the picture that is stored in a slot. */
DISPWIRE_API dispwire_status dispwire_ilcd_restore_screen(dispwire_display *display, int slot);

/** Paints a stored screen at the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_paint_saved(dispwire_display *display, int slot);

/** Inverts a stored screen. */
DISPWIRE_API dispwire_status dispwire_ilcd_invert_saved(dispwire_display *display, int slot);

/** Moves a stored screen up. */
DISPWIRE_API dispwire_status dispwire_ilcd_scroll_saved_up(dispwire_display *display, int slot,
                                                           int rows);

/** Moves a stored screen down. */
DISPWIRE_API dispwire_status dispwire_ilcd_scroll_saved_down(dispwire_display *display, int slot,
                                                             int rows);

/** Moves a stored screen left. */
DISPWIRE_API dispwire_status dispwire_ilcd_scroll_saved_left(dispwire_display *display, int slot,
                                                             int columns);

/** Moves a stored screen right. */
DISPWIRE_API dispwire_status dispwire_ilcd_scroll_saved_right(dispwire_display *display, int slot,
                                                              int columns);

/** Cuts off a stored screen's bottom. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_saved_height(dispwire_display *display, int slot,
                                                            int height);

/** Cuts off a stored screen's right side. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_saved_width(dispwire_display *display, int slot,
                                                           int width);

/** Stores the cursor, font, attributes and colours in a slot, 0 to 7. */
DISPWIRE_API dispwire_status dispwire_ilcd_save_cursor(dispwire_display *display, int slot);

/** Brings back the cursor, font, attributes and colours that are stored in a slot. */
DISPWIRE_API dispwire_status dispwire_ilcd_restore_cursor(dispwire_display *display, int slot);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
