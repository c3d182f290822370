/* Typed calls: attributes, drawing, animations, and screen and cursor memory. */
#include "ilcd/calls.h"

dispwire_status dispwire_ilcd_set_font(dispwire_display *display, int index)
{
    return dw_ilcd_set(display, ILCD_SET_FONT, index);
}

dispwire_status dispwire_ilcd_set_font_spacing(dispwire_display *display, int x, int y)
{
    return dw_ilcd_set_several(display, ILCD_SET_FONT_SPACING, x, y, 0);
}

dispwire_status dispwire_ilcd_set_symbol_font(dispwire_display *display, bool on)
{
    return dw_ilcd_set(display, ILCD_SET_SYMBOL_FONT, on);
}

dispwire_status dispwire_ilcd_set_bold(dispwire_display *display, bool on)
{
    return dw_ilcd_set(display, ILCD_SET_BOLD, on);
}

dispwire_status dispwire_ilcd_set_underline(dispwire_display *display, bool on)
{
    return dw_ilcd_set(display, ILCD_SET_UNDERLINE, on);
}

dispwire_status dispwire_ilcd_set_underline_position(dispwire_display *display, int offset)
{
    return dw_ilcd_set(display, ILCD_SET_UNDERLINE_POSITION, offset);
}

dispwire_status dispwire_ilcd_set_inverse(dispwire_display *display, bool on)
{
    return dw_ilcd_set(display, ILCD_SET_INVERSE, on);
}

dispwire_status dispwire_ilcd_set_transparent(dispwire_display *display, bool on)
{
    return dw_ilcd_set(display, ILCD_SET_TRANSPARENT, on);
}

dispwire_status dispwire_ilcd_set_foreground_color(dispwire_display *display, dispwire_color color)
{
    return dw_ilcd_set(display, ILCD_SET_FOREGROUND_COLOR, color);
}

dispwire_status dispwire_ilcd_set_background_color(dispwire_display *display, dispwire_color color)
{
    return dw_ilcd_set(display, ILCD_SET_BACKGROUND_COLOR, color);
}

dispwire_status dispwire_ilcd_set_border_color(dispwire_display *display, dispwire_color color)
{
    return dw_ilcd_set(display, ILCD_SET_BORDER_COLOR, color);
}

dispwire_status dispwire_ilcd_set_shadow_color(dispwire_display *display, dispwire_color color)
{
    return dw_ilcd_set(display, ILCD_SET_SHADOW_COLOR, color);
}

dispwire_status dispwire_ilcd_clear_screen(dispwire_display *display)
{
    return dw_ilcd_set(display, ILCD_ERASE_DISPLAY, 0);
}

dispwire_status dispwire_ilcd_clear_area(dispwire_display *display, int width, int height)
{
    return dw_ilcd_set_several(display, ILCD_ERASE_AREA, width, height, 0);
}

dispwire_status dispwire_ilcd_invert_screen(dispwire_display *display)
{
    return dw_ilcd_set(display, ILCD_INVERT_SCREEN, 0);
}

dispwire_status dispwire_ilcd_invert_area(dispwire_display *display, int width, int height)
{
    return dw_ilcd_set_several(display, ILCD_INVERT_AREA, width, height, 0);
}

dispwire_status dispwire_ilcd_write_message(dispwire_display *display, int index)
{
    return dw_ilcd_set(display, ILCD_WRITE_MESSAGE, index);
}

dispwire_status dispwire_ilcd_scroll_up(dispwire_display *display, int rows)
{
    return dw_ilcd_set(display, ILCD_SCROLL_UP, rows);
}

dispwire_status dispwire_ilcd_scroll_down(dispwire_display *display, int rows)
{
    return dw_ilcd_set(display, ILCD_SCROLL_DOWN, rows);
}

dispwire_status dispwire_ilcd_scroll_left(dispwire_display *display, int columns)
{
    return dw_ilcd_set(display, ILCD_SCROLL_LEFT, columns);
}

dispwire_status dispwire_ilcd_scroll_right(dispwire_display *display, int columns)
{
    return dw_ilcd_set(display, ILCD_SCROLL_RIGHT, columns);
}

dispwire_status dispwire_ilcd_read_byte(dispwire_display *display, int *byte)
{
    return dw_ilcd_get(display, ILCD_READ_BYTE, 0, byte);
}

dispwire_status dispwire_ilcd_write_byte(dispwire_display *display, int byte)
{
    return dw_ilcd_set(display, ILCD_WRITE_BYTE, byte);
}

dispwire_status dispwire_ilcd_write_bytes(dispwire_display *display, const uint8_t *bytes,
                                          size_t size)
{
    return dw_ilcd_write_run(display, ILCD_WRITE_BYTES, bytes, size);
}

dispwire_status dispwire_ilcd_or_byte(dispwire_display *display, int byte)
{
    return dw_ilcd_set(display, ILCD_OR_BYTE, byte);
}

dispwire_status dispwire_ilcd_or_bytes(dispwire_display *display, const uint8_t *bytes, size_t size)
{
    return dw_ilcd_write_run(display, ILCD_OR_BYTES, bytes, size);
}

dispwire_status dispwire_ilcd_and_byte(dispwire_display *display, int byte)
{
    return dw_ilcd_set(display, ILCD_AND_BYTE, byte);
}

dispwire_status dispwire_ilcd_and_bytes(dispwire_display *display, const uint8_t *bytes,
                                        size_t size)
{
    return dw_ilcd_write_run(display, ILCD_AND_BYTES, bytes, size);
}

dispwire_status dispwire_ilcd_xor_byte(dispwire_display *display, int byte)
{
    return dw_ilcd_set(display, ILCD_XOR_BYTE, byte);
}

dispwire_status dispwire_ilcd_xor_bytes(dispwire_display *display, const uint8_t *bytes,
                                        size_t size)
{
    return dw_ilcd_write_run(display, ILCD_XOR_BYTES, bytes, size);
}

dispwire_status dispwire_ilcd_set_pixel(dispwire_display *display, bool on)
{
    return dw_ilcd_set(display, ILCD_SET_PIXEL, on);
}

dispwire_status dispwire_ilcd_set_pixel_at(dispwire_display *display, int x, int y, bool on)
{
    return dw_ilcd_set_several(display, ILCD_SET_PIXEL_AT, x, y, on);
}

dispwire_status dispwire_ilcd_draw_line_to(dispwire_display *display, int x, int y)
{
    return dw_ilcd_set_several(display, ILCD_DRAW_LINE, x, y, 0);
}

dispwire_status dispwire_ilcd_draw_rect(dispwire_display *display, int width, int height,
                                        unsigned mode)
{
    return dw_ilcd_set_several(display, ILCD_DRAW_RECTANGLE, mode, width, height);
}

dispwire_status dispwire_ilcd_draw_circle(dispwire_display *display, int radius)
{
    return dw_ilcd_set(display, ILCD_DRAW_CIRCLE, radius);
}

dispwire_status dispwire_ilcd_draw_stored(dispwire_display *display, int index)
{
    return dw_ilcd_set(display, ILCD_DISPLAY_GRAPHIC, index);
}

dispwire_status dispwire_ilcd_load_animation(dispwire_display *display, int slot, int graphic)
{
    return dw_ilcd_set_several(display, ILCD_LOAD_ANIMATION, slot, graphic, 0);
}

dispwire_status dispwire_ilcd_set_animation_position(dispwire_display *display, int slot, int x,
                                                     int y)
{
    return dw_ilcd_set_several(display, ILCD_SET_ANIMATION_POSITION, slot, x, y);
}

dispwire_status dispwire_ilcd_move_animation_to_cursor(dispwire_display *display, int slot)
{
    return dw_ilcd_set(display, ILCD_MOVE_ANIMATION_TO_CURSOR, slot);
}

dispwire_status dispwire_ilcd_start_animation(dispwire_display *display, int slot)
{
    return dw_ilcd_set(display, ILCD_START_ANIMATION, slot);
}

dispwire_status dispwire_ilcd_show_animation_frame(dispwire_display *display, int slot, int frame)
{
    return dw_ilcd_set_several(display, ILCD_SHOW_ANIMATION_FRAME, slot, frame, 0);
}

dispwire_status dispwire_ilcd_stop_animation(dispwire_display *display, int slot)
{
    return dw_ilcd_set(display, ILCD_STOP_ANIMATION, slot);
}

dispwire_status dispwire_ilcd_stop_all_animations(dispwire_display *display)
{
    return dw_ilcd_set(display, ILCD_STOP_ALL_ANIMATIONS, 0);
}

dispwire_status dispwire_ilcd_set_animation_repetitions(dispwire_display *display, int slot,
                                                        int count)
{
    return dw_ilcd_set_several(display, ILCD_SET_ANIMATION_REPETITIONS, slot, count, 0);
}

dispwire_status dispwire_ilcd_erase_animation(dispwire_display *display, int slot)
{
    return dw_ilcd_set(display, ILCD_ERASE_ANIMATION, slot);
}

dispwire_status dispwire_ilcd_erase_animation_frame(dispwire_display *display, int slot)
{
    return dw_ilcd_set(display, ILCD_ERASE_ANIMATION_FRAME, slot);
}

dispwire_status dispwire_ilcd_suspend_animations(dispwire_display *display)
{
    return dw_ilcd_set(display, ILCD_SUSPEND_ANIMATIONS, 0);
}

dispwire_status dispwire_ilcd_resume_animations(dispwire_display *display)
{
    return dw_ilcd_set(display, ILCD_RESUME_ANIMATIONS, 0);
}

dispwire_status dispwire_ilcd_get_screen_count(dispwire_display *display, int *count)
{
    return dw_ilcd_get(display, ILCD_GET_SCREEN_COUNT, 0, count);
}

dispwire_status dispwire_ilcd_save_screen(dispwire_display *display, int slot)
{
    return dw_ilcd_set(display, ILCD_SAVE_SCREEN, slot);
}

dispwire_status dispwire_ilcd_restore_screen(dispwire_display *display, int slot)
{
    return dw_ilcd_set(display, ILCD_RECALL_SCREEN, slot);
}

dispwire_status dispwire_ilcd_paint_saved(dispwire_display *display, int slot)
{
    return dw_ilcd_set(display, ILCD_PAINT_STORED, slot);
}

dispwire_status dispwire_ilcd_invert_saved(dispwire_display *display, int slot)
{
    return dw_ilcd_set(display, ILCD_INVERT_STORED, slot);
}

dispwire_status dispwire_ilcd_scroll_saved_up(dispwire_display *display, int slot, int rows)
{
    return dw_ilcd_set_several(display, ILCD_SCROLL_STORED_UP, slot, rows, 0);
}

dispwire_status dispwire_ilcd_scroll_saved_down(dispwire_display *display, int slot, int rows)
{
    return dw_ilcd_set_several(display, ILCD_SCROLL_STORED_DOWN, slot, rows, 0);
}

dispwire_status dispwire_ilcd_scroll_saved_left(dispwire_display *display, int slot, int columns)
{
    return dw_ilcd_set_several(display, ILCD_SCROLL_STORED_LEFT, slot, columns, 0);
}

dispwire_status dispwire_ilcd_scroll_saved_right(dispwire_display *display, int slot, int columns)
{
    return dw_ilcd_set_several(display, ILCD_SCROLL_STORED_RIGHT, slot, columns, 0);
}

dispwire_status dispwire_ilcd_set_saved_height(dispwire_display *display, int slot, int height)
{
    return dw_ilcd_set_several(display, ILCD_SET_STORED_HEIGHT, slot, height, 0);
}

dispwire_status dispwire_ilcd_set_saved_width(dispwire_display *display, int slot, int width)
{
    return dw_ilcd_set_several(display, ILCD_SET_STORED_WIDTH, slot, width, 0);
}

dispwire_status dispwire_ilcd_save_cursor(dispwire_display *display, int slot)
{
    return dw_ilcd_set(display, ILCD_SAVE_CURSOR, slot);
}

dispwire_status dispwire_ilcd_restore_cursor(dispwire_display *display, int slot)
{
    return dw_ilcd_set(display, ILCD_RESTORE_CURSOR, slot);
}

dispwire_status dispwire_ilcd_write_text(dispwire_display *display, const char *text)
{
    DW_TRY(dw_ilcd_need(display, ILCD_WRITE_TEXT, text));
    return dw_ilcd_call(display, ILCD_WRITE_TEXT, &(dw_values){.text = text}, NULL);
}

/* Into bytes, or for a scan line into colours. */
static dispwire_status read_run(dispwire_display *display, ilcd_row row, void *run, size_t count)
{
    int most = dw_ilcd_commands[row].args->max;
    dw_values reply;

    DW_TRY(dw_ilcd_check_run(display, row, run, count));
    for (size_t done = 0; done < count;) {
        size_t part = (size_t)dw_min((int)(count - done), most);

        DW_TRY(dw_ilcd_call(display, row, DW_ARGS((int64_t)part), &reply));
        for (size_t i = 0; i < part; i++, done++) {
            if (row == ILCD_READ_BYTES)
                ((uint8_t *)run)[done] = reply.data[i];
            else
                ((dispwire_color *)run)[done] = dw_from_rgb565(dw_get_be16(reply.data + 2 * i));
        }
    }
    return DISPWIRE_OK;
}

dispwire_status dispwire_ilcd_read_bytes(dispwire_display *display, uint8_t *bytes, size_t size)
{
    return read_run(display, ILCD_READ_BYTES, bytes, size);
}

dispwire_status dispwire_ilcd_read_scan_line(dispwire_display *display, dispwire_color *colors,
                                             size_t count)
{
    return read_run(display, ILCD_READ_SCAN_LINE, colors, count);
}

dispwire_status dispwire_ilcd_write_scan_line(dispwire_display *display,
                                              const dispwire_color *colors, size_t count)
{
    uint8_t bytes[ILCD_PIECE_BYTES];
    dw_values piece = {.data = bytes};

    DW_TRY(dw_ilcd_check_run(display, ILCD_WRITE_SCAN_LINE, colors, count));
    for (size_t done = 0; done < count;) {
        for (piece.size = 0; piece.size < sizeof(bytes) && done < count; piece.size += 2)
            dw_put_be16(bytes + piece.size, dw_to_rgb565(colors[done++]));
        DW_TRY(dw_ilcd_call(display, ILCD_WRITE_SCAN_LINE, &piece, NULL));
    }
    return DISPWIRE_OK;
}
