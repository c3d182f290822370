/**
 * @file
 * iLCD: attributes, drawing, animations, and screen and cursor memory.
 * dispwire/ilcd.h says what holds for every call.
 */
#ifndef DISPWIRE_ILCD_DRAW_H
#define DISPWIRE_ILCD_DRAW_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Bits of a rectangle's look. */
typedef enum dispwire_ilcd_frame {
    DISPWIRE_ILCD_FRAME_ROUNDED = 0x01,       /**< Round corners. */
    DISPWIRE_ILCD_FRAME_SHADOW = 0x02,        /**< A shadow outside, right and below. */
    DISPWIRE_ILCD_FRAME_MARGIN = 0x04,        /**< Blank pixels around it. */
    DISPWIRE_ILCD_FRAME_ERASE = 0x08,         /**< The inside is erased. */
    DISPWIRE_ILCD_FRAME_ERASE_INVERSE = 0x10, /**< That erasing sets the pixels. */
} dispwire_ilcd_frame;

/* Attributes */

/** Chooses a font in flash, with its own spacing and underline position. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_font(dispwire_display *display, int index);

/** Pixels between characters and between lines, 0 to 15. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_font_spacing(dispwire_display *display, int x,
                                                            int y);

/** Leaves out all spacing. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_symbol_font(dispwire_display *display, bool on);

/** Makes characters a pixel wider. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_bold(dispwire_display *display, bool on);

/** Underlines text. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_underline(dispwire_display *display, bool on);

/** Rows below the usual place, -32 to 31. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_underline_position(dispwire_display *display,
                                                                  int offset);

/** Swaps foreground and background in all drawing. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_inverse(dispwire_display *display, bool on);

/** Whether text leaves its background alone. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_transparent(dispwire_display *display, bool on);

/** For text, lines and circles. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_foreground_color(dispwire_display *display,
                                                                dispwire_color color);

/** For erasing, and behind text. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_background_color(dispwire_display *display,
                                                                dispwire_color color);

/** For rectangles. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_border_color(dispwire_display *display,
                                                            dispwire_color color);

/** For the shadows of rectangles. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_shadow_color(dispwire_display *display,
                                                            dispwire_color color);

/* Drawing */

/** Fills the screen with the background. */
DISPWIRE_API dispwire_status dispwire_ilcd_clear_screen(dispwire_display *display);

/** Fills an area at the cursor with the background. */
DISPWIRE_API dispwire_status dispwire_ilcd_erase_area(dispwire_display *display, int width,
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

/** Reads up to a screen's width of them. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_read_bytes(dispwire_display *display, uint8_t *bytes,
                                                      size_t size);

/** Writes such a column, and steps right. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_write_byte(dispwire_display *display, int byte);

/** Writes up to a screen's width of them. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_write_bytes(dispwire_display *display,
                                                       const uint8_t *bytes, size_t size);

/** Sets the pixels whose bits are 1, and steps right. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_or_byte(dispwire_display *display, int byte);

/** The same for a run of columns. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_or_bytes(dispwire_display *display, const uint8_t *bytes,
                                                    size_t size);

/** Clears the pixels whose bits are 0, and steps right. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_and_byte(dispwire_display *display, int byte);

/** The same for a run of columns. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_and_bytes(dispwire_display *display,
                                                     const uint8_t *bytes, size_t size);

/** Inverts the pixels whose bits are 1, and steps right. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_xor_byte(dispwire_display *display, int byte);

/** The same for a run of columns. Mono only. */
DISPWIRE_API dispwire_status dispwire_ilcd_xor_bytes(dispwire_display *display,
                                                     const uint8_t *bytes, size_t size);

/** Writes up to a screen's width of pixels from the cursor on, in RGB565. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_write_scan_line(dispwire_display *display,
                                                           const dispwire_color *colors,
                                                           size_t count);

/** Reads them. DPC3020 only. */
DISPWIRE_API dispwire_status dispwire_ilcd_read_scan_line(dispwire_display *display,
                                                          dispwire_color *colors, size_t count);

/** Sets or clears the pixel at the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_pixel(dispwire_display *display, bool on);

/** Moves the cursor, and sets or clears that pixel. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_pixel_at(dispwire_display *display, int x, int y,
                                                        bool on);

/** From the cursor, which moves to the line's end. */
DISPWIRE_API dispwire_status dispwire_ilcd_draw_line(dispwire_display *display, int x, int y);

/** At the cursor. @p mode is of dispwire_ilcd_frame. */
DISPWIRE_API dispwire_status dispwire_ilcd_draw_rect(dispwire_display *display, unsigned mode,
                                                     int width, int height);

/** Around the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_draw_circle(dispwire_display *display, int radius);

/** Paints a graphic from flash at the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_draw_stored(dispwire_display *display, int index);

/* Animations */

/** Puts an animated graphic in a slot, 0 to 7, placed at the cursor. Paints nothing. */
DISPWIRE_API dispwire_status dispwire_ilcd_load_animation(dispwire_display *display, int slot,
                                                          int graphic);

/** Places its next frames. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_animation_position(dispwire_display *display,
                                                                  int slot, int x, int y);

/** Places them at the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_move_animation_to_cursor(dispwire_display *display,
                                                                    int slot);

/** Starts or continues it. dispwire_present() does not know what it goes on to paint. */
DISPWIRE_API dispwire_status dispwire_ilcd_start_animation(dispwire_display *display, int slot);

/** Stops it, and paints a frame, counted from 0. */
DISPWIRE_API dispwire_status dispwire_ilcd_show_animation_frame(dispwire_display *display, int slot,
                                                                int frame);

/** Stops it where it is. */
DISPWIRE_API dispwire_status dispwire_ilcd_stop_animation(dispwire_display *display, int slot);

/** Stops every slot. */
DISPWIRE_API dispwire_status dispwire_ilcd_stop_all_animations(dispwire_display *display);

/** How often it plays; 0 for ever. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_animation_repetitions(dispwire_display *display,
                                                                     int slot, int count);

/** Erases the area of the whole graphic. */
DISPWIRE_API dispwire_status dispwire_ilcd_erase_animation(dispwire_display *display, int slot);

/** Erases the area of the current frame. */
DISPWIRE_API dispwire_status dispwire_ilcd_erase_animation_frame(dispwire_display *display,
                                                                 int slot);

/** Freezes all animations, as before reading the screen. */
DISPWIRE_API dispwire_status dispwire_ilcd_suspend_animations(dispwire_display *display);

/** Lets them go on. */
DISPWIRE_API dispwire_status dispwire_ilcd_resume_animations(dispwire_display *display);

/* Screen and cursor memory */

/** How many screens can be stored, 0 to 8. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_screen_count(dispwire_display *display, int *count);

/** Stores the picture. */
DISPWIRE_API dispwire_status dispwire_ilcd_save_screen(dispwire_display *display, int slot);

/** Brings it back. */
DISPWIRE_API dispwire_status dispwire_ilcd_recall_screen(dispwire_display *display, int slot);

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

/** Brings them back. */
DISPWIRE_API dispwire_status dispwire_ilcd_restore_cursor(dispwire_display *display, int slot);

#ifdef __cplusplus
}
#endif

#endif
