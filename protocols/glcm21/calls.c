/* The typed calls. */
#include "base/sized.h"
#include "glcm21/driver.h"
#include <dispwire/glcm21.h>

#include <stdio.h>

enum {
    AVERAGING_SHIFT = 1,
    TOUCH_MODE_SHIFT = 6,
    TOUCH_OPTIONS = DISPWIRE_GLCM21_TOUCH_OPTION_ENABLED | DISPWIRE_GLCM21_TOUCH_OPTION_AUDIBLE |
                    DISPWIRE_GLCM21_TOUCH_OPTION_PRESSURE | DISPWIRE_GLCM21_TOUCH_OPTION_CALIBRATED,
};

static dispwire_status call(dispwire_display *display, size_t row, const dw_values *args)
{
    return dw_call(display, &dw_glcm21_family, row, args, NULL);
}

static dispwire_status refuse(dispwire_display *display, const char *reason)
{
    DW_TRY(dw_enter_family(display, &dw_glcm21_family));
    return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s", reason);
}

static dispwire_status check_output(dispwire_display *display, bool usable)
{
    return usable
               ? DISPWIRE_OK
               : refuse(display, "the place for the answer is null, or its size member is unset");
}

static bool is_dark(dispwire_color color)
{
    return dw_to_pixel(color, true);
}

static void take_text(const uint8_t **bytes, char *text, size_t capacity)
{
    dw_text_printable(*bytes, capacity - 1, text, capacity);
    *bytes += capacity - 1;
}

dispwire_status dispwire_glcm21_reboot(dispwire_display *display)
{
    return call(display, GLCM21_RESET, NULL);
}

dispwire_status dispwire_glcm21_set_configuration(dispwire_display *display, int id, int baud,
                                                  unsigned flags, bool backlight, bool splash)
{
    char name[16];
    dw_choice rate;

    (void)snprintf(name, sizeof name, "%d", baud);
    if (!dw_choice_by_name(GLCM21_BAUD_RATES, name, &rate))
        return refuse(display,
                      "set_configuration: baud must be 9600, 19200, 38400, 57600 or 115200");
    return call(display, GLCM21_SET_CONFIGURATION,
                DW_ARGS(id, flags, rate.value, backlight, splash));
}

dispwire_status dispwire_glcm21_get_module_info(dispwire_display *display,
                                                dispwire_glcm21_module_info *info)
{
    dispwire_glcm21_module_info result = {0};
    dw_values reply;

    DW_TRY(check_output(display, dw_sized_ok(info)));
    DW_TRY(dw_call(display, &dw_glcm21_family, GLCM21_GET_MODULE_INFO, NULL, &reply));
    take_text(&reply.data, result.product, sizeof result.product);
    take_text(&reply.data, result.serial, sizeof result.serial);
    take_text(&reply.data, result.firmware, sizeof result.firmware);
    dw_sized_write(info, &result);
    return DISPWIRE_OK;
}

dispwire_status dispwire_glcm21_set_lcd_power(dispwire_display *display, bool on)
{
    return call(display, GLCM21_SET_LCD_MODE, DW_ARGS(on));
}

dispwire_status dispwire_glcm21_set_contrast(dispwire_display *display, int level)
{
    return call(display, GLCM21_SET_CONTRAST, DW_ARGS(level));
}

dispwire_status dispwire_glcm21_set_brightness(dispwire_display *display, int level)
{
    return call(display, GLCM21_SET_BRIGHTNESS, DW_ARGS(level));
}

dispwire_status dispwire_glcm21_set_backlight(dispwire_display *display, bool on)
{
    return call(display, GLCM21_SET_BACKLIGHT, DW_ARGS(on));
}

dispwire_status dispwire_glcm21_set_alarm(dispwire_display *display, bool on)
{
    return call(display, GLCM21_SET_ALARM, DW_ARGS(on));
}

dispwire_status dispwire_glcm21_set_buzzer(dispwire_display *display, bool on)
{
    return call(display, GLCM21_BEEP, DW_ARGS(on));
}

dispwire_status dispwire_glcm21_clear_screen(dispwire_display *display)
{
    return call(display, GLCM21_CLEAR_SCREEN, NULL);
}

dispwire_status dispwire_glcm21_draw_pixel(dispwire_display *display, int x, int y,
                                           dispwire_color color)
{
    return call(display, GLCM21_DRAW_PIXEL, DW_ARGS(x, y, is_dark(color)));
}

dispwire_status dispwire_glcm21_draw_line(dispwire_display *display, int x1, int y1, int x2, int y2,
                                          dispwire_color color,
                                          dispwire_glcm21_draw_style draw_style)
{
    return call(display, GLCM21_DRAW_LINE, DW_ARGS(x1, y1, x2, y2, is_dark(color), draw_style));
}

dispwire_status dispwire_glcm21_draw_rect(dispwire_display *display, int x, int y, int width,
                                          int height, dispwire_color color,
                                          dispwire_glcm21_draw_style draw_style,
                                          dispwire_glcm21_fill_style fill_style)
{
    if (width < 1 || height < 1)
        return refuse(display, "draw_rectangle: width and height must be 1 or more");
    return call(display, GLCM21_DRAW_RECTANGLE,
                DW_ARGS(x, y, (int64_t)x + width - 1, (int64_t)y + height - 1, is_dark(color),
                        draw_style, fill_style));
}

dispwire_status dispwire_glcm21_draw_circle(dispwire_display *display, int x, int y, int radius,
                                            dispwire_color color,
                                            dispwire_glcm21_fill_style fill_style)
{
    return call(display, GLCM21_DRAW_CIRCLE, DW_ARGS(x, y, radius, is_dark(color), fill_style));
}

dispwire_status dispwire_glcm21_draw_ellipse(dispwire_display *display, int x, int y, int x_radius,
                                             int y_radius, dispwire_color color,
                                             dispwire_glcm21_fill_style fill_style)
{
    return call(display, GLCM21_DRAW_ELLIPSE,
                DW_ARGS(x, y, x_radius, y_radius, is_dark(color), fill_style));
}

dispwire_status dispwire_glcm21_draw_text(dispwire_display *display, int x, int y, int font,
                                          const char *text)
{
    if (!text)
        return refuse(display, "write_text: text is null");
    return call(display, GLCM21_WRITE_TEXT, &(dw_values){.number = {x, y, font}, .text = text});
}

dispwire_status dispwire_glcm21_draw_stored(dispwire_display *display, int x, int y,
                                            dispwire_glcm21_bitmap bank, int id)
{
    return call(display, GLCM21_SHOW_BITMAP, DW_ARGS(x, y, bank, id));
}

dispwire_status dispwire_glcm21_configure_touch(dispwire_display *display,
                                                dispwire_glcm21_touch_mode mode, int samples,
                                                unsigned options)
{
    unsigned averaging = samples == 4 ? 1 : samples == 8 ? 2 : samples == 16 ? 3 : 0;

    if ((unsigned)mode > DISPWIRE_GLCM21_TOUCH_MODE_KEEP_SCANS)
        return refuse(display, "configure_touch: mode must be 0 to 3");
    if (averaging == 0 && samples != 1)
        return refuse(display, "configure_touch: samples must be 1, 4, 8 or 16");
    if (options & ~(unsigned)TOUCH_OPTIONS)
        return refuse(display, "configure_touch: options has an unknown bit");
    if ((options & DISPWIRE_GLCM21_TOUCH_OPTION_AUDIBLE) &&
        mode > DISPWIRE_GLCM21_TOUCH_MODE_SEND_PRESSES)
        return refuse(display, "configure_touch: touch is audible only in modes 0 and 1");
    return call(
        display, GLCM21_CONFIGURE_TOUCH,
        DW_ARGS((unsigned)mode << TOUCH_MODE_SHIFT | averaging << AVERAGING_SHIFT | options));
}

dispwire_status dispwire_glcm21_calibrate_touch(dispwire_display *display)
{
    return call(display, GLCM21_CALIBRATE_TOUCH, NULL);
}

dispwire_status dispwire_glcm21_get_touch(dispwire_display *display, dispwire_glcm21_touch *touch)
{
    dw_values reply;

    DW_TRY(check_output(display, dw_sized_ok(touch)));
    DW_TRY(dw_call(display, &dw_glcm21_family, GLCM21_GET_TOUCH_DATA, NULL, &reply));

    dispwire_glcm21_touch result = {.x = (int)reply.number[0],
                                    .y = (int)reply.number[1],
                                    .z1 = (int)reply.number[2],
                                    .z2 = (int)reply.number[3],
                                    .status = (unsigned)reply.number[4]};

    dw_sized_write(touch, &result);
    return DISPWIRE_OK;
}

dispwire_status dispwire_glcm21_get_calibration(dispwire_display *display,
                                                dispwire_glcm21_calibration *calibration)
{
    dw_values reply;

    DW_TRY(check_output(display, dw_sized_ok(calibration)));
    DW_TRY(dw_call(display, &dw_glcm21_family, GLCM21_GET_CALIBRATION, NULL, &reply));

    dispwire_glcm21_calibration result = {.a = (int)reply.number[0],
                                          .b = (int)reply.number[1],
                                          .c = (int)reply.number[2],
                                          .d = (int)reply.number[3]};

    dw_sized_write(calibration, &result);
    return DISPWIRE_OK;
}

dispwire_status dispwire_glcm21_load_screen(dispwire_display *display, int screen)
{
    return call(display, GLCM21_LOAD_SCREEN, DW_ARGS(screen));
}

dispwire_status dispwire_glcm21_unload_screen(dispwire_display *display, int screen)
{
    return call(display, GLCM21_UNLOAD_SCREEN, DW_ARGS(screen));
}

dispwire_status dispwire_glcm21_set_highlight(dispwire_display *display,
                                              dispwire_glcm21_object type, int id, bool on)
{
    return call(display, GLCM21_SET_HIGHLIGHT, DW_ARGS(type, id, on));
}

dispwire_status dispwire_glcm21_set_checked(dispwire_display *display, dispwire_glcm21_object type,
                                            int id, bool on)
{
    return call(display, GLCM21_SET_CHECKED, DW_ARGS(type, id, on));
}

dispwire_status dispwire_glcm21_set_clicked(dispwire_display *display, int id, bool on)
{
    return call(display, GLCM21_SET_CLICKED, DW_ARGS(id, on));
}

dispwire_status dispwire_glcm21_set_cursor_visible(dispwire_display *display, int id, bool on)
{
    return call(display, GLCM21_SET_CURSOR, DW_ARGS(id, on));
}

dispwire_status dispwire_glcm21_set_visible(dispwire_display *display, dispwire_glcm21_object type,
                                            int id, bool on)
{
    return call(display, GLCM21_SET_VISIBLE, DW_ARGS(type, id, on));
}

dispwire_status dispwire_glcm21_scroll_list(dispwire_display *display,
                                            dispwire_glcm21_scroll direction)
{
    return call(display, GLCM21_SCROLL_LIST, DW_ARGS(direction));
}

dispwire_status dispwire_glcm21_set_value(dispwire_display *display, dispwire_glcm21_object type,
                                          int id, int value)
{
    return call(display, GLCM21_SET_VALUE, DW_ARGS(type, id, value));
}

dispwire_status dispwire_glcm21_set_text(dispwire_display *display, dispwire_glcm21_object type,
                                         int id, const char *text)
{
    if (!text)
        return refuse(display, "set_text: text is null");
    return call(display, GLCM21_SET_TEXT, &(dw_values){.number = {type, id}, .text = text});
}

dispwire_status dispwire_glcm21_set_draw_style(dispwire_display *display,
                                               dispwire_glcm21_object type, int id,
                                               dispwire_glcm21_draw_style draw_style)
{
    return call(display, GLCM21_SET_DRAW_STYLE, DW_ARGS(type, id, draw_style));
}

dispwire_status dispwire_glcm21_set_fill_style(dispwire_display *display,
                                               dispwire_glcm21_object type, int id,
                                               dispwire_glcm21_fill_style fill_style)
{
    return call(display, GLCM21_SET_FILL_STYLE, DW_ARGS(type, id, fill_style));
}

dispwire_status dispwire_glcm21_add_chart_point(dispwire_display *display, int id, int x, int y)
{
    return call(display, GLCM21_ADD_CHART_POINT, DW_ARGS(id, x, y));
}

dispwire_status dispwire_glcm21_add_chart_points(dispwire_display *display, int id, bool append,
                                                 const dispwire_glcm21_point *points, size_t count)
{
    uint8_t bytes[GLCM21_BATCH_BYTES];
    dw_values args = {.number = {id, append}, .data = bytes};

    if (!points || count == 0)
        return refuse(display, "fill_chart: there are no points");
    for (size_t i = 0; i < count; i++)
        if ((unsigned)points[i].x > UINT8_MAX || (unsigned)points[i].y > UINT8_MAX)
            return refuse(display, "fill_chart: a point's x and y must be 0 to 255");
    for (size_t i = 0; i < count; i++) {
        bytes[args.size++] = (uint8_t)points[i].x;
        bytes[args.size++] = (uint8_t)points[i].y;
        if (args.size == sizeof bytes || i + 1 == count) {
            DW_TRY(call(display, GLCM21_FILL_CHART, &args));
            args.number[1] = true;
            args.size = 0;
        }
    }
    return DISPWIRE_OK;
}

dispwire_status dispwire_glcm21_clear_object(dispwire_display *display, dispwire_glcm21_object type,
                                             int id)
{
    return call(display, GLCM21_CLEAR_OBJECT, DW_ARGS(type, id));
}

dispwire_status dispwire_glcm21_trigger_animation(dispwire_display *display, int id)
{
    return call(display, GLCM21_TRIGGER_ANIMATION, DW_ARGS(id));
}

dispwire_status dispwire_glcm21_get_object_status(dispwire_display *display,
                                                  dispwire_glcm21_object type, int id,
                                                  unsigned *status)
{
    dw_values reply;

    DW_TRY(check_output(display, status != NULL));
    DW_TRY(
        dw_call(display, &dw_glcm21_family, GLCM21_GET_OBJECT_STATUS, DW_ARGS(type, id), &reply));
    *status = (unsigned)reply.number[0];
    return DISPWIRE_OK;
}

dispwire_status dispwire_glcm21_get_object_touch(dispwire_display *display,
                                                 dispwire_glcm21_object type, int first_id,
                                                 int last_id, dispwire_glcm21_object_touch *touch)
{
    dw_values reply;

    DW_TRY(check_output(display, dw_sized_ok(touch)));
    DW_TRY(dw_call(display, &dw_glcm21_family, GLCM21_GET_OBJECT_TOUCH,
                   DW_ARGS(type, first_id, last_id), &reply));

    dispwire_glcm21_object_touch result = {.status = (unsigned)reply.number[0],
                                           .type = (int)reply.number[1],
                                           .id = (int)reply.number[2],
                                           .x = (int)reply.number[3],
                                           .y = (int)reply.number[4]};

    dw_sized_write(touch, &result);
    return DISPWIRE_OK;
}
