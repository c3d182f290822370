/* The typed calls for terminal commands. */
#include "segcx/calls.h"

enum {
    ANALOG_INPUTS = 4
};

static dispwire_status get_digits(dispwire_display *display, size_t row, char *text,
                                  size_t capacity)
{
    size_t needed = dw_fields_size(dw_segcx_commands[row].reply).max_size + 1U;
    dw_values reply;

    DW_TRY(dw_enter_family(display, &dw_segcx_family));
    if (capacity < needed)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: the text needs a capacity of %d bytes", dw_segcx_commands[row].name,
                       (int)needed);
    DW_TRY(dw_segcx_get(display, row, NULL, text, &reply));
    dw_segcx_digits(reply.data, reply.size, text);
    return DISPWIRE_OK;
}

static dispwire_status get_bits(dispwire_display *display, size_t row, unsigned *bits)
{
    dw_values reply;

    DW_TRY(dw_segcx_get(display, row, NULL, bits, &reply));
    *bits = (unsigned)reply.number[0];
    return DISPWIRE_OK;
}

static dispwire_status measure(dispwire_display *display, size_t row, const char *text, int *result)
{
    dw_values reply;

    DW_TRY(dw_segcx_check_text(display, row, text));
    DW_TRY(dw_segcx_get(display, row, &(const dw_values){.text = text}, result, &reply));
    *result = (int)reply.number[0];
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_get_product_number(dispwire_display *display, char *text,
                                                  size_t capacity)
{
    return get_digits(display, SEGCX_GET_PRODUCT_NUMBER, text, capacity);
}

dispwire_status dispwire_segcx_get_serial_number(dispwire_display *display, char *text,
                                                 size_t capacity)
{
    return get_digits(display, SEGCX_GET_SERIAL_NUMBER, text, capacity);
}

dispwire_status dispwire_segcx_get_system_status(dispwire_display *display, unsigned *status)
{
    return get_bits(display, SEGCX_GET_SYSTEM_STATUS, status);
}

dispwire_status dispwire_segcx_set_brightness(dispwire_display *display, int level)
{
    return dw_segcx_do(display, SEGCX_SET_BRIGHTNESS, DW_ARGS(level));
}

dispwire_status dispwire_segcx_set_backlight(dispwire_display *display, bool on)
{
    return dw_segcx_do(display, SEGCX_SET_BACKLIGHT, DW_ARGS(on));
}

dispwire_status dispwire_segcx_beep(dispwire_display *display, int duration_ms)
{
    return dw_segcx_do(display, SEGCX_SET_BEEP, DW_ARGS(duration_ms));
}

dispwire_status dispwire_segcx_set_lcd_power(dispwire_display *display, bool on)
{
    return dw_segcx_do(display, on ? SEGCX_TURN_LCD_ON : SEGCX_TURN_LCD_OFF, NULL);
}

dispwire_status dispwire_segcx_get_touch(dispwire_display *display, dispwire_segcx_touch *touch)
{
    dw_values reply;

    DW_TRY(dw_segcx_get(display, SEGCX_GET_TOUCH_MESSAGE, NULL, SEGCX_SIZED(touch), &reply));

    dispwire_segcx_touch result = {.down = reply.number[0] != 0,
                                   .x = (int16_t)reply.number[1],
                                   .y = (int16_t)reply.number[2],
                                   .pressure = (int)reply.number[3]};

    dw_sized_write(touch, &result);
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_get_calibration(dispwire_display *display,
                                               dispwire_segcx_calibration *calibration)
{
    dw_values reply;

    DW_TRY(
        dw_segcx_get(display, SEGCX_GET_CAL_COEFFICIENTS, NULL, SEGCX_SIZED(calibration), &reply));

    dispwire_segcx_calibration result = {.k = (int32_t)reply.number[0],
                                         .ax = (int32_t)reply.number[1],
                                         .bx = (int32_t)reply.number[2],
                                         .cx = (int32_t)reply.number[3],
                                         .ay = (int32_t)reply.number[4],
                                         .by = (int32_t)reply.number[5],
                                         .cy = (int32_t)reply.number[6]};

    dw_sized_write(calibration, &result);
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_calibrate_touch(dispwire_display *display)
{
    return dw_segcx_do(display, SEGCX_CALIBRATE_TOUCH_SCREEN, NULL);
}

dispwire_status dispwire_segcx_get_keys(dispwire_display *display, unsigned *keys)
{
    dw_values reply;

    DW_TRY(dw_segcx_get(display, SEGCX_GET_KEYPAD_MESSAGE, NULL, keys, &reply));
    *keys = dw_segcx_held_keys(&reply);
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_get_inputs(dispwire_display *display, unsigned *inputs)
{
    return get_bits(display, SEGCX_GET_DIGITAL_IN, inputs);
}

dispwire_status dispwire_segcx_set_outputs(dispwire_display *display, unsigned outputs)
{
    return dw_segcx_do(display, SEGCX_SET_DIGITAL_OUT, DW_ARGS(outputs));
}

dispwire_status dispwire_segcx_get_analog_inputs(dispwire_display *display, int *values,
                                                 size_t count)
{
    dw_values reply;

    DW_TRY(dw_segcx_check_count(display, SEGCX_GET_ANALOG_IN, values, count, ANALOG_INPUTS));
    DW_TRY(dw_call(display, &dw_segcx_family, SEGCX_GET_ANALOG_IN, NULL, &reply));
    for (size_t i = 0; i < count; i++)
        values[i] = (int)reply.number[i];
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_set_pwm(dispwire_display *display, int channel, int duty)
{
    return dw_segcx_do(display, SEGCX_SET_PWM_OUT, DW_ARGS(channel, duty));
}

dispwire_status dispwire_segcx_clear_screen(dispwire_display *display)
{
    return dw_segcx_do(display, SEGCX_CLEAR_SCREEN, NULL);
}

dispwire_status dispwire_segcx_set_background_color(dispwire_display *display, dispwire_color color)
{
    return dw_segcx_do(display, SEGCX_SET_BACK_COLOR, DW_ARGS(dw_to_rgb565(color)));
}

dispwire_status dispwire_segcx_set_foreground_color(dispwire_display *display, dispwire_color color)
{
    return dw_segcx_do(display, SEGCX_SET_FORE_COLOR, DW_ARGS(dw_to_rgb565(color)));
}

dispwire_status dispwire_segcx_set_draw_width(dispwire_display *display,
                                              dispwire_segcx_draw_width width)
{
    return dw_segcx_do(display, SEGCX_SET_DRAW_WIDTH, DW_ARGS(width));
}

dispwire_status dispwire_segcx_set_draw_type(dispwire_display *display,
                                             dispwire_segcx_draw_type type)
{
    return dw_segcx_do(display, SEGCX_SET_DRAW_TYPE, DW_ARGS(type));
}

dispwire_status dispwire_segcx_set_font(dispwire_display *display, int font)
{
    return dw_segcx_do(display, SEGCX_SET_FONT, DW_ARGS(font));
}

dispwire_status dispwire_segcx_draw_pixel(dispwire_display *display, int x, int y)
{
    return dw_segcx_do(display, SEGCX_DRAW_PIXEL, DW_ARGS(x, y));
}

dispwire_status dispwire_segcx_draw_line(dispwire_display *display, int x1, int y1, int x2, int y2)
{
    return dw_segcx_do(display, SEGCX_DRAW_LINE, DW_ARGS(x1, y1, x2, y2));
}

dispwire_status dispwire_segcx_draw_rect(dispwire_display *display, int x, int y, int width,
                                         int height)
{
    return dw_segcx_do(display, SEGCX_DRAW_RECTANGLE, DW_ARGS(SEGCX_CORNERS(x, y, width, height)));
}

dispwire_status dispwire_segcx_fill_rect(dispwire_display *display, int x, int y, int width,
                                         int height)
{
    return dw_segcx_do(display, SEGCX_DRAW_FILLED_RECTANGLE,
                       DW_ARGS(SEGCX_CORNERS(x, y, width, height)));
}

dispwire_status dispwire_segcx_draw_rounded_rect(dispwire_display *display, int x, int y, int width,
                                                 int height, int radius)
{
    return dw_segcx_do(display, SEGCX_DRAW_BEVEL,
                       DW_ARGS(SEGCX_CORNERS(x, y, width, height), radius));
}

dispwire_status dispwire_segcx_fill_rounded_rect(dispwire_display *display, int x, int y, int width,
                                                 int height, int radius)
{
    return dw_segcx_do(display, SEGCX_DRAW_FILLED_BEVEL,
                       DW_ARGS(SEGCX_CORNERS(x, y, width, height), radius));
}

dispwire_status dispwire_segcx_draw_circle(dispwire_display *display, int x, int y, int radius)
{
    return dw_segcx_do(display, SEGCX_DRAW_CIRCLE, DW_ARGS(x, y, radius));
}

dispwire_status dispwire_segcx_fill_circle(dispwire_display *display, int x, int y, int radius)
{
    return dw_segcx_do(display, SEGCX_DRAW_FILLED_CIRCLE, DW_ARGS(x, y, radius));
}

dispwire_status dispwire_segcx_copy_area(dispwire_display *display, int x, int y, int width,
                                         int height)
{
    return dw_segcx_do(display, SEGCX_COPY_AREA, DW_ARGS(x, y, width, height));
}

dispwire_status dispwire_segcx_paste_area(dispwire_display *display, int x, int y, int width,
                                          int height)
{
    return dw_segcx_do(display, SEGCX_PASTE_AREA, DW_ARGS(x, y, width, height));
}

dispwire_status dispwire_segcx_draw_text(dispwire_display *display, int x, int y, const char *text)
{
    return dw_segcx_do_text(display, SEGCX_PRINT,
                            &(const dw_values){.number = {x, y}, .text = text});
}

dispwire_status dispwire_segcx_get_text_width(dispwire_display *display, const char *text,
                                              int *width)
{
    return measure(display, SEGCX_GET_TEXT_WIDTH, text, width);
}

dispwire_status dispwire_segcx_get_text_height(dispwire_display *display, const char *text,
                                               int *height)
{
    return measure(display, SEGCX_GET_TEXT_HEIGHT, text, height);
}

dispwire_status dispwire_segcx_get_text_length(dispwire_display *display, const char *text,
                                               int *length)
{
    return measure(display, SEGCX_GET_TEXT_LENGTH, text, length);
}

dispwire_status dispwire_segcx_get_text_line_count(dispwire_display *display, const char *text,
                                                   int *lines)
{
    return measure(display, SEGCX_GET_TEXT_LINE_COUNT, text, lines);
}

dispwire_status dispwire_segcx_draw_stored(dispwire_display *display, int x, int y, int list,
                                           int bitmap)
{
    return dw_segcx_do(display, SEGCX_SHOW_BITMAP, DW_ARGS(list, bitmap, x, y));
}

dispwire_status dispwire_segcx_get_bitmap_size(dispwire_display *display, int list, int bitmap,
                                               int *width, int *height)
{
    dw_values reply;

    DW_TRY(dw_segcx_get(display, SEGCX_GET_BITMAP_DIMENSION, DW_ARGS(list, bitmap),
                        width ? height : NULL, &reply));
    *width = (int)reply.number[0];
    *height = (int)reply.number[1];
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_get_bitmap_style(dispwire_display *display, int list, int bitmap,
                                                bool *transparent, dispwire_color *color)
{
    dw_values reply;

    DW_TRY(dw_segcx_get(display, SEGCX_GET_BITMAP_STYLE, DW_ARGS(list, bitmap),
                        transparent ? color : NULL, &reply));
    *transparent = reply.number[0] != 0;
    *color = dw_from_rgb565((dw_pixel)reply.number[1]);
    return DISPWIRE_OK;
}
