/* Typed calls: identity, the cursor, terminal mode and the backlight. */
#include "ilcd/calls.h"

dispwire_status dispwire_ilcd_no_operation(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_NO_OPERATION, NULL);
}

dispwire_status dispwire_ilcd_reset_all(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_RESET_ALL, NULL);
}

dispwire_status dispwire_ilcd_reset_and_show_startup(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_RESET_AND_SHOW_STARTUP, NULL);
}

dispwire_status dispwire_ilcd_reboot(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_REBOOT, NULL);
}

dispwire_status dispwire_ilcd_get_last_error(dispwire_display *display, int *code)
{
    return dw_ilcd_get(display, ILCD_GET_LAST_ERROR, 0, code);
}

dispwire_status dispwire_ilcd_get_firmware_info(dispwire_display *display, char *text,
                                                size_t capacity)
{
    return dw_ilcd_get_text(display, ILCD_GET_FIRMWARE_INFO, text, capacity);
}

dispwire_status dispwire_ilcd_get_identification(dispwire_display *display, char *text,
                                                 size_t capacity)
{
    return dw_ilcd_get_text(display, ILCD_GET_IDENTIFICATION, text, capacity);
}

dispwire_status dispwire_ilcd_get_firmware_version(dispwire_display *display, char *text,
                                                   size_t capacity)
{
    return dw_ilcd_get_text(display, ILCD_GET_FIRMWARE_VERSION, text, capacity);
}

dispwire_status dispwire_ilcd_get_serial_number(dispwire_display *display, char *text,
                                                size_t capacity)
{
    return dw_ilcd_get_text(display, ILCD_GET_SERIAL_NUMBER, text, capacity);
}

dispwire_status dispwire_ilcd_get_controller_name(dispwire_display *display, char *text,
                                                  size_t capacity)
{
    return dw_ilcd_get_text(display, ILCD_GET_CONTROLLER_NAME, text, capacity);
}

dispwire_status dispwire_ilcd_get_hardware_revision(dispwire_display *display, char *text,
                                                    size_t capacity)
{
    return dw_ilcd_get_text(display, ILCD_GET_HARDWARE_REVISION, text, capacity);
}

dispwire_status dispwire_ilcd_set_orientation(dispwire_display *display,
                                              dispwire_ilcd_orientation orientation)
{
    return dw_ilcd_do(display, ILCD_SET_ORIENTATION, DW_ARGS(orientation));
}

dispwire_status dispwire_ilcd_enable_ansi(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_ENABLE_ANSI, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_cursor_page(dispwire_display *display, int page)
{
    return dw_ilcd_do(display, ILCD_SET_PAGE, DW_ARGS(page));
}

dispwire_status dispwire_ilcd_set_column(dispwire_display *display, int x)
{
    return dw_ilcd_do(display, ILCD_SET_COLUMN, DW_ARGS(x));
}

dispwire_status dispwire_ilcd_move_column(dispwire_display *display, int pixels)
{
    return dw_ilcd_do(display, ILCD_MOVE_COLUMN, DW_ARGS(pixels));
}

dispwire_status dispwire_ilcd_set_row(dispwire_display *display, int y)
{
    return dw_ilcd_do(display, ILCD_SET_ROW, DW_ARGS(y));
}

dispwire_status dispwire_ilcd_move_row(dispwire_display *display, int pixels)
{
    return dw_ilcd_do(display, ILCD_MOVE_ROW, DW_ARGS(pixels));
}

dispwire_status dispwire_ilcd_set_cursor(dispwire_display *display, int x, int y)
{
    return dw_ilcd_do(display, ILCD_SET_CURSOR, DW_ARGS(x, y));
}

dispwire_status dispwire_ilcd_get_cursor(dispwire_display *display, int *x, int *y)
{
    return dw_ilcd_get_pair(display, ILCD_GET_CURSOR, NULL, x, y);
}

dispwire_status dispwire_ilcd_get_message_extent(dispwire_display *display, int index, int *width,
                                                 int *height)
{
    return dw_ilcd_get_pair(display, ILCD_GET_MESSAGE_EXTENT, DW_ARGS(index), width, height);
}

dispwire_status dispwire_ilcd_set_text_alignment(dispwire_display *display, int width, int height,
                                                 unsigned mode)
{
    return dw_ilcd_do(display, ILCD_SET_TEXT_ALIGNMENT, DW_ARGS(mode, width, height));
}

dispwire_status dispwire_ilcd_set_line_style(dispwire_display *display, unsigned pattern)
{
    return dw_ilcd_do(display, ILCD_SET_LINE_STYLE, DW_ARGS(pattern));
}

dispwire_status dispwire_ilcd_get_display_size(dispwire_display *display, int *width, int *height)
{
    return dw_ilcd_get_pair(display, ILCD_GET_DISPLAY_SIZE, NULL, width, height);
}

dispwire_status dispwire_ilcd_set_tab_spacing(dispwire_display *display, int characters)
{
    return dw_ilcd_do(display, ILCD_SET_TAB_SPACING, DW_ARGS(characters));
}

dispwire_status dispwire_ilcd_set_auto_linefeed(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_SET_AUTO_LINEFEED, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_wrap_mode(dispwire_display *display, bool horizontal,
                                            bool vertical)
{
    return dw_ilcd_do(display, ILCD_SET_WRAP_MODE, DW_ARGS(horizontal, vertical));
}

dispwire_status dispwire_ilcd_enter_terminal(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_ENTER_TERMINAL, NULL);
}

dispwire_status dispwire_ilcd_exit_terminal(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_END_TERMINAL, NULL);
}

dispwire_status dispwire_ilcd_set_xon_xoff(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_SET_XON_XOFF, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_backlight_mode(dispwire_display *display,
                                                 dispwire_ilcd_backlight mode)
{
    return dw_ilcd_do(display, ILCD_SET_BACKLIGHT_MODE, DW_ARGS(mode));
}

dispwire_status dispwire_ilcd_set_backlight_blink(dispwire_display *display, int duration_ms)
{
    return dw_ilcd_set_duration(display, ILCD_SET_BACKLIGHT_BLINK, duration_ms);
}

dispwire_status dispwire_ilcd_set_brightness(dispwire_display *display, int level)
{
    return dw_ilcd_do(display, ILCD_SET_BACKLIGHT_INTENSITY, DW_ARGS(level));
}

dispwire_status dispwire_ilcd_get_brightness(dispwire_display *display, int *level)
{
    return dw_ilcd_get(display, ILCD_GET_BACKLIGHT_INTENSITY, 0, level);
}

dispwire_status dispwire_ilcd_set_contrast(dispwire_display *display, int level)
{
    return dw_ilcd_do(display, ILCD_SET_CONTRAST, DW_ARGS(level));
}

dispwire_status dispwire_ilcd_get_contrast(dispwire_display *display, int *level)
{
    return dw_ilcd_get(display, ILCD_GET_CONTRAST, 0, level);
}

dispwire_status dispwire_ilcd_set_gamma(dispwire_display *display, int level)
{
    return dw_ilcd_do(display, ILCD_SET_GAMMA, DW_ARGS(level));
}

dispwire_status dispwire_ilcd_get_gamma(dispwire_display *display, int *level)
{
    return dw_ilcd_get(display, ILCD_GET_GAMMA, 0, level);
}

dispwire_status dispwire_ilcd_get_text_extent(dispwire_display *display, const char *text,
                                              int *width, int *height)
{
    DW_TRY(dw_ilcd_need(display, ILCD_GET_TEXT_EXTENT, text));
    return dw_ilcd_get_pair(display, ILCD_GET_TEXT_EXTENT, &(dw_values){.text = text}, width,
                            height);
}

dispwire_status dispwire_ilcd_write_terminal(dispwire_display *display, const char *text)
{
    DW_TRY(dw_ilcd_need(display, ILCD_WRITE_TERMINAL, text));
    return dw_ilcd_do(display, ILCD_WRITE_TERMINAL, &(dw_values){.text = text});
}

dispwire_status dispwire_ilcd_get_backlight_mode(dispwire_display *display,
                                                 dispwire_ilcd_backlight *mode)
{
    dw_values reply;

    DW_TRY(dw_ilcd_query(display, ILCD_GET_BACKLIGHT_MODE, mode, &reply));
    *mode = (dispwire_ilcd_backlight)reply.number[0];
    return DISPWIRE_OK;
}

dispwire_status dispwire_ilcd_get_fixed_contrast(dispwire_display *display, bool *fixed)
{
    dw_values reply;

    DW_TRY(dw_ilcd_query(display, ILCD_GET_FIXED_CONTRAST, fixed, &reply));
    *fixed = reply.number[0] != 0;
    return DISPWIRE_OK;
}
