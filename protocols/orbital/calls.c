/* The typed calls. */
#include "core/paint.h"
#include "gfx/convert.h"
#include "orbital/driver.h"
#include <dispwire/orbital.h>
#include <stdio.h>

enum {
    MINUTE_MS = 60000,
    SHIFT_RIGHT_BIT = 0x80,
};

static dispwire_status call(dispwire_display *display, dw_orbital_row row, const dw_values *args)
{
    return dw_call(display, &dw_orbital_family, row, args, NULL);
}

static dispwire_status refuse(dispwire_display *display, const char *why)
{
    return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s", why);
}

static dispwire_status read_number(dispwire_display *display, dw_orbital_row row, int *number)
{
    dw_values reply;

    DW_TRY(dw_enter_family(display, &dw_orbital_family));
    if (!number)
        return refuse(display, "the place for the answer is null");
    DW_TRY(dw_call(display, &dw_orbital_family, row, NULL, &reply));
    *number = (int)reply.number[0];
    return DISPWIRE_OK;
}

static int ink(dispwire_color color)
{
    return dw_to_pixel(color, true) ? UINT8_MAX : 0;
}

/* `grid` is what x and the width must be multiples of. */
static dispwire_status check_area(dispwire_display *display, dw_rect area, int least_width,
                                  int least_height, int grid)
{
    DW_TRY(dw_enter_family(display, &dw_orbital_family));
    if (area.width < least_width || area.height < least_height ||
        !dw_rect_equals(dw_rect_intersect(dw_whole_screen(display), area), area))
        return dw_fail(
            &display->error, DISPWIRE_ERROR_ARGUMENT,
            "the area is %dx%d at %d,%d; expected at least %dx%d, within the %dx%d screen",
            area.width, area.height, area.x, area.y, least_width, least_height, display->info.width,
            display->info.height);
    if (area.x % grid || area.width % grid)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "x is %d and the width is %d; expected multiples of %d", area.x, area.width,
                       grid);
    return DISPWIRE_OK;
}

dispwire_status dispwire_orbital_write_text(dispwire_display *display, const char *text)
{
    DW_TRY(dw_enter_family(display, &dw_orbital_family));
    if (!text)
        return refuse(display, "write_text: the text is null");
    return call(display, ORBITAL_WRITE_TEXT, &(const dw_values){.text = text});
}

dispwire_status dispwire_orbital_set_auto_scroll(dispwire_display *display, bool on)
{
    return call(display, on ? ORBITAL_AUTO_SCROLL_ON : ORBITAL_AUTO_SCROLL_OFF, NULL);
}

dispwire_status dispwire_orbital_set_cursor_cell(dispwire_display *display, int column, int row)
{
    return call(display, ORBITAL_SET_TEXT_CELL, DW_ARGS(column, row));
}

dispwire_status dispwire_orbital_home_cursor(dispwire_display *display)
{
    return call(display, ORBITAL_HOME_TEXT, NULL);
}

dispwire_status dispwire_orbital_set_cursor(dispwire_display *display, int x, int y)
{
    return call(display, ORBITAL_SET_TEXT_PIXEL, DW_ARGS(x, y));
}

dispwire_status dispwire_orbital_set_font(dispwire_display *display, int font)
{
    return call(display, ORBITAL_SET_FONT, DW_ARGS(font));
}

dispwire_status dispwire_orbital_set_font_metrics(dispwire_display *display, int left_margin,
                                                  int top_margin, int x_space, int y_space,
                                                  int scroll_row)
{
    return call(display, ORBITAL_SET_FONT_METRICS,
                DW_ARGS(left_margin, top_margin, x_space, y_space, scroll_row));
}

dispwire_status dispwire_orbital_set_foreground_color(dispwire_display *display,
                                                      dispwire_color color)
{
    return call(display, ORBITAL_SET_DRAWING_COLOR, DW_ARGS(ink(color)));
}

dispwire_status dispwire_orbital_draw_line(dispwire_display *display, int x1, int y1, int x2,
                                           int y2)
{
    return call(display, ORBITAL_DRAW_LINE, DW_ARGS(x1, y1, x2, y2));
}

dispwire_status dispwire_orbital_draw_line_to(dispwire_display *display, int x, int y)
{
    return call(display, ORBITAL_CONTINUE_LINE, DW_ARGS(x, y));
}

dispwire_status dispwire_orbital_draw_pixel(dispwire_display *display, int x, int y)
{
    return call(display, ORBITAL_PUT_PIXEL, DW_ARGS(x, y));
}

dispwire_status dispwire_orbital_draw_rect(dispwire_display *display, int x, int y, int width,
                                           int height, dispwire_color color)
{
    DW_TRY(check_area(display, (dw_rect){x, y, width, height}, 1, 1, 1));
    return call(display, ORBITAL_DRAW_OUTLINE_RECTANGLE,
                DW_ARGS(ink(color), x, y, x + width - 1, y + height - 1));
}

dispwire_status dispwire_orbital_fill_rect(dispwire_display *display, int x, int y, int width,
                                           int height, dispwire_color color)
{
    DW_TRY(check_area(display, (dw_rect){x, y, width, height}, 1, 1, 1));
    return call(display, ORBITAL_DRAW_SOLID_RECTANGLE,
                DW_ARGS(ink(color), x, y, x + width - 1, y + height - 1));
}

dispwire_status dispwire_orbital_define_bar_graph(dispwire_display *display, int graph,
                                                  dispwire_orbital_bar direction, int x, int y,
                                                  int width, int height)
{
    DW_TRY(check_area(display, (dw_rect){x, y, width, height}, 2, 2, 1));
    return call(display, ORBITAL_INITIALIZE_BAR_GRAPH,
                DW_ARGS(graph, direction, x, y, x + width - 1, y + height - 1));
}

dispwire_status dispwire_orbital_set_bar_graph(dispwire_display *display, int graph, int pixels)
{
    return call(display, ORBITAL_WRITE_BAR_GRAPH, DW_ARGS(graph, pixels));
}

dispwire_status dispwire_orbital_draw_stored(dispwire_display *display, int x, int y, int bitmap)
{
    return call(display, ORBITAL_DISPLAY_SAVED_BITMAP, DW_ARGS(bitmap, x, y));
}

dispwire_status dispwire_orbital_draw_image(dispwire_display *display, int x, int y,
                                            const dispwire_image *image)
{
    dw_surface pixels;
    dispwire_status status;
    dw_rect area;

    DW_TRY(dw_enter_family(display, &dw_orbital_family));
    DW_TRY(dw_image_check(image, &display->error));
    area = (dw_rect){x, y, image->width, image->height};
    DW_TRY(check_area(display, area, ORBITAL_COLUMN_PIXELS, 1, ORBITAL_COLUMN_PIXELS));
    DW_TRY(dw_orbital_check_firmware(display, "direct_screen_write"));
    if (!dw_surface_init(&pixels, area, true))
        return dw_out_of_memory(&display->error);
    for (int row = 0; row < area.height; row++)
        for (int column = 0; column < area.width; column++)
            dw_surface_set(&pixels, x + column, y + row,
                           dw_to_pixel(dw_image_color(image, column, row), true));
    status = dw_finish_frame(display);
    if (status == DISPWIRE_OK)
        status = dw_paint_block(display, area, &pixels);
    dw_surface_free(&pixels);
    dw_frame_overdraw(display, area);
    return status;
}

dispwire_status dispwire_orbital_define_strip_chart(dispwire_display *display, int chart, int x,
                                                    int y, int width, int height)
{
    DW_TRY(check_area(display, (dw_rect){x, y, width, height}, 2 * ORBITAL_COLUMN_PIXELS, 1,
                      ORBITAL_COLUMN_PIXELS));
    /* x2 names the last byte column, so that under neither reading the chart leaves its area. */
    return call(display, ORBITAL_INITIALIZE_STRIP_CHART,
                DW_ARGS(chart, x, y, x + width - ORBITAL_COLUMN_PIXELS, y + height - 1));
}

dispwire_status dispwire_orbital_shift_strip_chart(dispwire_display *display, int chart,
                                                   dispwire_orbital_shift direction)
{
    DW_TRY(dw_enter_family(display, &dw_orbital_family));
    if (chart < 0 || chart > ORBITAL_LAST_STRIP_CHART ||
        (direction != DISPWIRE_ORBITAL_SHIFT_LEFT && direction != DISPWIRE_ORBITAL_SHIFT_RIGHT))
        return refuse(display, "shift_strip_chart: expected chart 0 to 6, and left or right");
    return call(display, ORBITAL_SHIFT_STRIP_CHART,
                DW_ARGS(chart + (direction == DISPWIRE_ORBITAL_SHIFT_RIGHT ? SHIFT_RIGHT_BIT : 0)));
}

dispwire_status dispwire_orbital_clear_screen(dispwire_display *display)
{
    return call(display, ORBITAL_CLEAR_DISPLAY, NULL);
}

dispwire_status dispwire_orbital_upload_font(dispwire_display *display, int id,
                                             const uint8_t *bytes, size_t size)
{
    return call(display, ORBITAL_UPLOAD_FONT,
                &(const dw_values){.number = {id}, .data = bytes, .size = size});
}

dispwire_status dispwire_orbital_upload_bitmap(dispwire_display *display, int id,
                                               const uint8_t *bytes, size_t size)
{
    return call(display, ORBITAL_UPLOAD_BITMAP,
                &(const dw_values){.number = {id}, .data = bytes, .size = size});
}

dispwire_status dispwire_orbital_erase_file(dispwire_display *display, dispwire_orbital_file type,
                                            int id)
{
    return call(display, ORBITAL_ERASE_FILE, DW_ARGS(type, id));
}

dispwire_status dispwire_orbital_purge_memory(dispwire_display *display)
{
    return call(display, ORBITAL_PURGE_MEMORY, NULL);
}

dispwire_status dispwire_orbital_set_contrast(dispwire_display *display, int level)
{
    return call(display, ORBITAL_SET_CONTRAST, DW_ARGS(level));
}

dispwire_status dispwire_orbital_save_contrast(dispwire_display *display, int level)
{
    return call(display, ORBITAL_SAVE_CONTRAST, DW_ARGS(level));
}

dispwire_status dispwire_orbital_set_backlight(dispwire_display *display, bool on, int duration_ms)
{
    if (!on)
        return call(display, ORBITAL_BACKLIGHT_OFF, NULL);
    DW_TRY(dw_enter_family(display, &dw_orbital_family));
    if (duration_ms < 0)
        return refuse(display, "backlight_on: the duration is negative");
    return call(display, ORBITAL_BACKLIGHT_ON,
                DW_ARGS(((int64_t)duration_ms + MINUTE_MS - 1) / MINUTE_MS));
}

dispwire_status dispwire_orbital_set_output(dispwire_display *display, bool on)
{
    return call(display, on ? ORBITAL_OUTPUT_ON : ORBITAL_OUTPUT_OFF, NULL);
}

dispwire_status dispwire_orbital_enter_flow_control(dispwire_display *display, int full, int empty)
{
    return call(display, ORBITAL_ENTER_FLOW_CONTROL, DW_ARGS(full, empty));
}

dispwire_status dispwire_orbital_exit_flow_control(dispwire_display *display)
{
    return call(display, ORBITAL_EXIT_FLOW_CONTROL, NULL);
}

dispwire_status dispwire_orbital_set_i2c_address(dispwire_display *display, int address)
{
    return call(display, ORBITAL_SET_I2C_ADDRESS, DW_ARGS(address));
}

dispwire_status dispwire_orbital_set_baud(dispwire_display *display, int baud)
{
    char name[16];
    dw_choice code;

    DW_TRY(dw_enter_family(display, &dw_orbital_family));
    (void)snprintf(name, sizeof name, "%d", baud);
    if (!dw_choice_by_name(ORBITAL_BAUD_CODES, name, &code))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "set_baud: baud is %d; expected 9600, 19200, 57600, 76800 or 115200", baud);
    return call(display, ORBITAL_SET_BAUD, DW_ARGS(code.value));
}

dispwire_status dispwire_orbital_set_serial_number(dispwire_display *display, int number)
{
    return call(display, ORBITAL_SET_SERIAL_NUMBER, DW_ARGS(number));
}

dispwire_status dispwire_orbital_get_serial_number(dispwire_display *display, int *number)
{
    return read_number(display, ORBITAL_READ_SERIAL_NUMBER, number);
}

dispwire_status dispwire_orbital_get_module_type(dispwire_display *display, int *type)
{
    return read_number(display, ORBITAL_READ_MODULE_TYPE, type);
}

dispwire_status dispwire_orbital_get_firmware_version(dispwire_display *display, int *version)
{
    return read_number(display, ORBITAL_READ_VERSION, version);
}
