/* Typed calls: attributes, drawing, animations, and screen and cursor memory. */
#include "ilcd/calls.h"

dispwire_status dispwire_ilcd_set_font(dispwire_display *display, int index)
{
    return dw_ilcd_do(display, ILCD_SET_FONT, DW_ARGS(index));
}

dispwire_status dispwire_ilcd_set_font_spacing(dispwire_display *display, int x, int y)
{
    return dw_ilcd_do(display, ILCD_SET_FONT_SPACING, DW_ARGS(x, y));
}

dispwire_status dispwire_ilcd_set_symbol_font(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_SET_SYMBOL_FONT, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_bold(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_SET_BOLD, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_underline(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_SET_UNDERLINE, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_underline_position(dispwire_display *display, int offset)
{
    return dw_ilcd_do(display, ILCD_SET_UNDERLINE_POSITION, DW_ARGS(offset));
}

dispwire_status dispwire_ilcd_set_inverse(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_SET_INVERSE, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_transparent(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_SET_TRANSPARENT, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_foreground_color(dispwire_display *display, dispwire_color color)
{
    return dw_ilcd_do(display, ILCD_SET_FOREGROUND_COLOR, DW_ARGS(color));
}

dispwire_status dispwire_ilcd_set_background_color(dispwire_display *display, dispwire_color color)
{
    return dw_ilcd_do(display, ILCD_SET_BACKGROUND_COLOR, DW_ARGS(color));
}

dispwire_status dispwire_ilcd_set_border_color(dispwire_display *display, dispwire_color color)
{
    return dw_ilcd_do(display, ILCD_SET_BORDER_COLOR, DW_ARGS(color));
}

dispwire_status dispwire_ilcd_set_shadow_color(dispwire_display *display, dispwire_color color)
{
    return dw_ilcd_do(display, ILCD_SET_SHADOW_COLOR, DW_ARGS(color));
}

dispwire_status dispwire_ilcd_clear_screen(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_ERASE_DISPLAY, NULL);
}

dispwire_status dispwire_ilcd_clear_area(dispwire_display *display, int width, int height)
{
    return dw_ilcd_do(display, ILCD_ERASE_AREA, DW_ARGS(width, height));
}

dispwire_status dispwire_ilcd_invert_screen(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_INVERT_SCREEN, NULL);
}

dispwire_status dispwire_ilcd_invert_area(dispwire_display *display, int width, int height)
{
    return dw_ilcd_do(display, ILCD_INVERT_AREA, DW_ARGS(width, height));
}

dispwire_status dispwire_ilcd_write_message(dispwire_display *display, int index)
{
    return dw_ilcd_do(display, ILCD_WRITE_MESSAGE, DW_ARGS(index));
}

dispwire_status dispwire_ilcd_scroll_up(dispwire_display *display, int rows)
{
    return dw_ilcd_do(display, ILCD_SCROLL_UP, DW_ARGS(rows));
}

dispwire_status dispwire_ilcd_scroll_down(dispwire_display *display, int rows)
{
    return dw_ilcd_do(display, ILCD_SCROLL_DOWN, DW_ARGS(rows));
}

dispwire_status dispwire_ilcd_scroll_left(dispwire_display *display, int columns)
{
    return dw_ilcd_do(display, ILCD_SCROLL_LEFT, DW_ARGS(columns));
}

dispwire_status dispwire_ilcd_scroll_right(dispwire_display *display, int columns)
{
    return dw_ilcd_do(display, ILCD_SCROLL_RIGHT, DW_ARGS(columns));
}

dispwire_status dispwire_ilcd_read_byte(dispwire_display *display, int *byte)
{
    return dw_ilcd_get(display, ILCD_READ_BYTE, 0, byte);
}

dispwire_status dispwire_ilcd_write_byte(dispwire_display *display, int byte)
{
    return dw_ilcd_do(display, ILCD_WRITE_BYTE, DW_ARGS(byte));
}

dispwire_status dispwire_ilcd_write_bytes(dispwire_display *display, const uint8_t *bytes,
                                          size_t size)
{
    return dw_ilcd_write_run(display, ILCD_WRITE_BYTES, bytes, size);
}

dispwire_status dispwire_ilcd_or_byte(dispwire_display *display, int byte)
{
    return dw_ilcd_do(display, ILCD_OR_BYTE, DW_ARGS(byte));
}

dispwire_status dispwire_ilcd_or_bytes(dispwire_display *display, const uint8_t *bytes, size_t size)
{
    return dw_ilcd_write_run(display, ILCD_OR_BYTES, bytes, size);
}

dispwire_status dispwire_ilcd_and_byte(dispwire_display *display, int byte)
{
    return dw_ilcd_do(display, ILCD_AND_BYTE, DW_ARGS(byte));
}

dispwire_status dispwire_ilcd_and_bytes(dispwire_display *display, const uint8_t *bytes,
                                        size_t size)
{
    return dw_ilcd_write_run(display, ILCD_AND_BYTES, bytes, size);
}

dispwire_status dispwire_ilcd_xor_byte(dispwire_display *display, int byte)
{
    return dw_ilcd_do(display, ILCD_XOR_BYTE, DW_ARGS(byte));
}

dispwire_status dispwire_ilcd_xor_bytes(dispwire_display *display, const uint8_t *bytes,
                                        size_t size)
{
    return dw_ilcd_write_run(display, ILCD_XOR_BYTES, bytes, size);
}

dispwire_status dispwire_ilcd_set_pixel(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_SET_PIXEL, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_pixel_at(dispwire_display *display, int x, int y, bool on)
{
    return dw_ilcd_do(display, ILCD_SET_PIXEL_AT, DW_ARGS(x, y, on));
}

dispwire_status dispwire_ilcd_draw_line_to(dispwire_display *display, int x, int y)
{
    return dw_ilcd_do(display, ILCD_DRAW_LINE, DW_ARGS(x, y));
}

dispwire_status dispwire_ilcd_draw_rect(dispwire_display *display, int width, int height,
                                        unsigned mode)
{
    return dw_ilcd_do(display, ILCD_DRAW_RECTANGLE, DW_ARGS(mode, width, height));
}

dispwire_status dispwire_ilcd_draw_circle(dispwire_display *display, int radius)
{
    return dw_ilcd_do(display, ILCD_DRAW_CIRCLE, DW_ARGS(radius));
}

dispwire_status dispwire_ilcd_draw_stored(dispwire_display *display, int index)
{
    return dw_ilcd_do(display, ILCD_DISPLAY_GRAPHIC, DW_ARGS(index));
}

dispwire_status dispwire_ilcd_load_animation(dispwire_display *display, int slot, int graphic)
{
    return dw_ilcd_do(display, ILCD_LOAD_ANIMATION, DW_ARGS(slot, graphic));
}

dispwire_status dispwire_ilcd_set_animation_position(dispwire_display *display, int slot, int x,
                                                     int y)
{
    return dw_ilcd_do(display, ILCD_SET_ANIMATION_POSITION, DW_ARGS(slot, x, y));
}

dispwire_status dispwire_ilcd_move_animation_to_cursor(dispwire_display *display, int slot)
{
    return dw_ilcd_do(display, ILCD_MOVE_ANIMATION_TO_CURSOR, DW_ARGS(slot));
}

dispwire_status dispwire_ilcd_start_animation(dispwire_display *display, int slot)
{
    return dw_ilcd_do(display, ILCD_START_ANIMATION, DW_ARGS(slot));
}

dispwire_status dispwire_ilcd_show_animation_frame(dispwire_display *display, int slot, int frame)
{
    return dw_ilcd_do(display, ILCD_SHOW_ANIMATION_FRAME, DW_ARGS(slot, frame));
}

dispwire_status dispwire_ilcd_stop_animation(dispwire_display *display, int slot)
{
    return dw_ilcd_do(display, ILCD_STOP_ANIMATION, DW_ARGS(slot));
}

dispwire_status dispwire_ilcd_stop_all_animations(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_STOP_ALL_ANIMATIONS, NULL);
}

dispwire_status dispwire_ilcd_set_animation_repetitions(dispwire_display *display, int slot,
                                                        int count)
{
    return dw_ilcd_do(display, ILCD_SET_ANIMATION_REPETITIONS, DW_ARGS(slot, count));
}

dispwire_status dispwire_ilcd_erase_animation(dispwire_display *display, int slot)
{
    return dw_ilcd_do(display, ILCD_ERASE_ANIMATION, DW_ARGS(slot));
}

dispwire_status dispwire_ilcd_erase_animation_frame(dispwire_display *display, int slot)
{
    return dw_ilcd_do(display, ILCD_ERASE_ANIMATION_FRAME, DW_ARGS(slot));
}

dispwire_status dispwire_ilcd_suspend_animations(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_SUSPEND_ANIMATIONS, NULL);
}

dispwire_status dispwire_ilcd_resume_animations(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_RESUME_ANIMATIONS, NULL);
}

dispwire_status dispwire_ilcd_get_screen_count(dispwire_display *display, int *count)
{
    return dw_ilcd_get(display, ILCD_GET_SCREEN_COUNT, 0, count);
}

dispwire_status dispwire_ilcd_save_screen(dispwire_display *display, int slot)
{
    return dw_ilcd_do(display, ILCD_SAVE_SCREEN, DW_ARGS(slot));
}

dispwire_status dispwire_ilcd_restore_screen(dispwire_display *display, int slot)
{
    return dw_ilcd_do(display, ILCD_RECALL_SCREEN, DW_ARGS(slot));
}

dispwire_status dispwire_ilcd_paint_saved(dispwire_display *display, int slot)
{
    return dw_ilcd_do(display, ILCD_PAINT_STORED, DW_ARGS(slot));
}

dispwire_status dispwire_ilcd_invert_saved(dispwire_display *display, int slot)
{
    return dw_ilcd_do(display, ILCD_INVERT_STORED, DW_ARGS(slot));
}

dispwire_status dispwire_ilcd_scroll_saved_up(dispwire_display *display, int slot, int rows)
{
    return dw_ilcd_do(display, ILCD_SCROLL_STORED_UP, DW_ARGS(slot, rows));
}

dispwire_status dispwire_ilcd_scroll_saved_down(dispwire_display *display, int slot, int rows)
{
    return dw_ilcd_do(display, ILCD_SCROLL_STORED_DOWN, DW_ARGS(slot, rows));
}

dispwire_status dispwire_ilcd_scroll_saved_left(dispwire_display *display, int slot, int columns)
{
    return dw_ilcd_do(display, ILCD_SCROLL_STORED_LEFT, DW_ARGS(slot, columns));
}

dispwire_status dispwire_ilcd_scroll_saved_right(dispwire_display *display, int slot, int columns)
{
    return dw_ilcd_do(display, ILCD_SCROLL_STORED_RIGHT, DW_ARGS(slot, columns));
}

dispwire_status dispwire_ilcd_set_saved_height(dispwire_display *display, int slot, int height)
{
    return dw_ilcd_do(display, ILCD_SET_STORED_HEIGHT, DW_ARGS(slot, height));
}

dispwire_status dispwire_ilcd_set_saved_width(dispwire_display *display, int slot, int width)
{
    return dw_ilcd_do(display, ILCD_SET_STORED_WIDTH, DW_ARGS(slot, width));
}

dispwire_status dispwire_ilcd_save_cursor(dispwire_display *display, int slot)
{
    return dw_ilcd_do(display, ILCD_SAVE_CURSOR, DW_ARGS(slot));
}

dispwire_status dispwire_ilcd_restore_cursor(dispwire_display *display, int slot)
{
    return dw_ilcd_do(display, ILCD_RESTORE_CURSOR, DW_ARGS(slot));
}

dispwire_status dispwire_ilcd_write_text(dispwire_display *display, const char *text)
{
    DW_TRY(dw_ilcd_need(display, ILCD_WRITE_TEXT, text));
    return dw_ilcd_do(display, ILCD_WRITE_TEXT, &(dw_values){.text = text});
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
        DW_TRY(dw_ilcd_do(display, ILCD_WRITE_SCAN_LINE, &piece));
    }
    return DISPWIRE_OK;
}
