/* The typed calls for screens and their objects. */
#include "segcx/calls.h"

#include "gfx/convert.h"
#include <string.h>

enum {
    LAST_DIGIT = 7,
    ALL_DIGITS = 16,
    LAST_DIGIT_BITMAP = 23,
    SERIES = 4,
    BLOCK_PIXELS = SEGCX_BLOCK_BYTES / 2,

    LINE_RGB565 = 0,
    LINE_LOW_BYTE,
    LINE_HIGH_BYTE,
    LINE_BYTES = 253,
};

static bool is_color(dispwire_segcx_property property)
{
    return property == DISPWIRE_SEGCX_PROPERTY_BACK_COLOR ||
           property == DISPWIRE_SEGCX_PROPERTY_FORE_COLOR ||
           property >= DISPWIRE_SEGCX_PROPERTY_SERIES1_COLOR;
}

static dispwire_status do5(dispwire_display *display, size_t row, int a, int b, int c, int d, int e)
{
    return dw_segcx_do(display, row, DW_ARGS(a, b, c, d, e));
}

static dispwire_status check_range(dispwire_display *display, const char *what, int value, int min,
                                   int max)
{
    DW_TRY(dw_enter_family(display, &dw_segcx_family));
    if (value < min || value > max)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s is %d; expected %d to %d",
                       what, value, min, max);
    return DISPWIRE_OK;
}

static dispwire_status put_coordinate(dispwire_display *display, uint8_t *bytes, int value)
{
    dw_put_be16(bytes, (unsigned)value);
    return check_range(display, "chart_array: a coordinate", value, INT16_MIN, INT16_MAX);
}

/* `tile` is a part of the image, whose corner goes to x, y. */
static dispwire_status send_tile(dispwire_display *display, int id, int x, int y,
                                 const dispwire_image *image, dw_rect tile)
{
    int total = tile.width * tile.height;

    for (int number = 0; number * BLOCK_PIXELS < total; number++) {
        uint8_t block[SEGCX_BLOCK_BYTES] = {0};
        int at = number * BLOCK_PIXELS;

        for (size_t i = 0; i < sizeof block && at < total; i += 2, at++)
            dw_put_be16(block + i, dw_to_rgb565(dw_image_color(image, tile.x + at % tile.width,
                                                               tile.y + at / tile.width)));
        DW_TRY(dw_segcx_do(display, SEGCX_PICTUREBOX_DYN_BITMAP,
                           &(const dw_values){.number = {id, x + tile.x, y + tile.y, tile.width,
                                                         tile.height, number},
                                              .data = block,
                                              .size = sizeof block}));
    }
    return DISPWIRE_OK;
}

static dispwire_status get_line(dispwire_display *display, const dw_values *args, size_t size,
                                dw_values *reply)
{
    DW_TRY(dw_segcx_get(display, SEGCX_PICTUREBOX_GET_LINE, args, reply, reply));
    if (reply->size < size)
        return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                       "picturebox_get_line: the panel sent %d bytes of the %d that were wanted",
                       (int)reply->size, (int)size);
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_load_screen(dispwire_display *display, int screen)
{
    return dw_segcx_do(display, SEGCX_SCREEN_LOAD, DW_ARGS(screen));
}

dispwire_status dispwire_segcx_show_screen(dispwire_display *display)
{
    return dw_segcx_do(display, SEGCX_SCREEN_SHOW, NULL);
}

dispwire_status dispwire_segcx_redraw_screen(dispwire_display *display)
{
    return dw_segcx_do(display, SEGCX_SCREEN_REDRAW, NULL);
}

dispwire_status dispwire_segcx_get_active_screen(dispwire_display *display, int *screen)
{
    dw_values reply;

    DW_TRY(dw_segcx_get(display, SEGCX_SCREEN_GET_ACTIVE_ID, NULL, screen, &reply));
    *screen = (int)reply.number[0];
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_enable_ui(dispwire_display *display, bool on)
{
    return dw_segcx_do(display, SEGCX_ENABLE_UI, DW_ARGS(on));
}

dispwire_status dispwire_segcx_get_ui_message(dispwire_display *display,
                                              dispwire_segcx_ui_message *message)
{
    dw_values reply;

    DW_TRY(dw_segcx_get(display, SEGCX_SCREEN_GET_UI_MESSAGE, NULL, SEGCX_SIZED(message), &reply));

    dispwire_segcx_ui_message result = dw_segcx_ui_message(&reply);

    dw_sized_write(message, &result);
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_get_property(dispwire_display *display, dispwire_segcx_object type,
                                            int id, dispwire_segcx_property property,
                                            int32_t *value)
{
    dw_values reply;

    DW_TRY(dw_segcx_get(display, SEGCX_OBJECT_GET_PROPERTY, DW_ARGS(type, id, property), value,
                        &reply));
    *value = is_color(property) ? (int32_t)dw_from_rgb565((dw_pixel)reply.number[0])
                                : (int32_t)reply.number[0];
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_set_property(dispwire_display *display, dispwire_segcx_object type,
                                            int id, dispwire_segcx_property property, int32_t value,
                                            bool redraw)
{
    if (is_color(property))
        value = dw_to_rgb565((dispwire_color)value);
    return do5(display, SEGCX_OBJECT_SET_PROPERTY, type, id, property, redraw, value);
}

dispwire_status dispwire_segcx_set_text(dispwire_display *display, dispwire_segcx_object type,
                                        int id, const char *text, bool redraw)
{
    return dw_segcx_do_text(display, SEGCX_OBJECT_SET_TEXT,
                            &(const dw_values){.number = {type, id, redraw}, .text = text});
}

dispwire_status dispwire_segcx_redraw_object(dispwire_display *display, dispwire_segcx_object type,
                                             int id)
{
    return dw_segcx_do(display, SEGCX_OBJECT_REDRAW, DW_ARGS(type, id));
}

dispwire_status dispwire_segcx_set_bar_graph(dispwire_display *display, int id, int value,
                                             dispwire_segcx_segment segment, bool redraw)
{
    DW_TRY(check_range(display, "set_bar_graph: value", value, 0, INT16_MAX));
    DW_TRY(check_range(display, "set_bar_graph: segment", segment, 0, DISPWIRE_SEGCX_SEGMENT_ON2));
    return dispwire_segcx_set_property(display, DISPWIRE_SEGCX_OBJECT_BAR_GRAPH, id,
                                       DISPWIRE_SEGCX_PROPERTY_VALUE_WORD,
                                       value << 16 | (int)segment << 8, redraw);
}

dispwire_status dispwire_segcx_set_digit(dispwire_display *display, int id, int digit, int bitmap,
                                         bool redraw)
{
    DW_TRY(check_range(display, "set_digit: digit", digit, -1, LAST_DIGIT));
    DW_TRY(check_range(display, "set_digit: bitmap", bitmap, 0, LAST_DIGIT_BITMAP));
    return dispwire_segcx_set_property(display, DISPWIRE_SEGCX_OBJECT_NUMBER_BOX, id,
                                       DISPWIRE_SEGCX_PROPERTY_VALUE_DWORD,
                                       (digit < 0 ? ALL_DIGITS : digit) << 8 | bitmap, redraw);
}

dispwire_status dispwire_segcx_set_highlight(dispwire_display *display, int id, bool on)
{
    return dw_segcx_do(display, on ? SEGCX_TEXTBOX_HIGHLIGHT : SEGCX_TEXTBOX_UNHIGHLIGHT,
                       DW_ARGS(id));
}

dispwire_status dispwire_segcx_invert_text_box(dispwire_display *display, int id)
{
    return dw_segcx_do(display, SEGCX_TEXTBOX_INVERT, DW_ARGS(id));
}

dispwire_status dispwire_segcx_clear_text_box(dispwire_display *display, int id)
{
    return dw_segcx_do(display, SEGCX_TEXTBOX_CLEAR, DW_ARGS(id));
}

dispwire_status dispwire_segcx_set_number(dispwire_display *display, int id, bool delete_zeros,
                                          int decimals, int32_t number)
{
    return dw_segcx_do(display, SEGCX_TEXTBOX_NUMBER, DW_ARGS(id, delete_zeros, decimals, number));
}

dispwire_status dispwire_segcx_picture_box_set_background(dispwire_display *display, int id,
                                                          int list, int bitmap)
{
    return dw_segcx_do(display, SEGCX_PICTUREBOX_LOAD_BG_BITMAP, DW_ARGS(id, list, bitmap));
}

dispwire_status dispwire_segcx_picture_box_remove_background(dispwire_display *display, int id)
{
    return dw_segcx_do(display, SEGCX_PICTUREBOX_REMOVE_BG_BITMAP, DW_ARGS(id));
}

dispwire_status dispwire_segcx_picture_box_clear(dispwire_display *display, int id)
{
    return dw_segcx_do(display, SEGCX_PICTUREBOX_CLEAR, DW_ARGS(id));
}

dispwire_status dispwire_segcx_picture_box_draw_stored(dispwire_display *display, int id, int x,
                                                       int y, int list, int bitmap)
{
    return do5(display, SEGCX_PICTUREBOX_BITMAP, id, x, y, list, bitmap);
}

dispwire_status dispwire_segcx_picture_box_draw_image(dispwire_display *display, int id, int x,
                                                      int y, const dispwire_image *image)
{
    DW_TRY(dw_enter_family(display, &dw_segcx_family));
    DW_TRY(dw_image_check(image, &display->error));
    DW_TRY(check_range(display, "picturebox_dyn_bitmap: x", x, 0, display->info.width - 1));
    DW_TRY(check_range(display, "picturebox_dyn_bitmap: y", y, 0, display->info.height - 1));
    dw_rect seen =
        dw_rect_intersect((dw_rect){0, 0, image->width, image->height},
                          (dw_rect){0, 0, display->info.width - x, display->info.height - y});

    for (int top = 0; top < seen.height; top += SEGCX_LONGEST_SIDE) {
        for (int left = 0; left < seen.width; left += SEGCX_LONGEST_SIDE) {
            dw_rect tile = {left, top, SEGCX_LONGEST_SIDE, SEGCX_LONGEST_SIDE};

            DW_TRY(send_tile(display, id, x, y, image, dw_rect_intersect(seen, tile)));
        }
    }
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_picture_box_draw_pixel(dispwire_display *display, int id, int x,
                                                      int y)
{
    return dw_segcx_do(display, SEGCX_PICTUREBOX_SET_PIXEL, DW_ARGS(id, x, y));
}

dispwire_status dispwire_segcx_picture_box_draw_line(dispwire_display *display, int id, int x1,
                                                     int y1, int x2, int y2)
{
    return do5(display, SEGCX_PICTUREBOX_LINE, id, x1, y1, x2, y2);
}

dispwire_status dispwire_segcx_picture_box_draw_rect(dispwire_display *display, int id, int x,
                                                     int y, int width, int height, bool rounded,
                                                     bool filled)
{
    return dw_segcx_do(display, SEGCX_PICTUREBOX_RECTANGLE,
                       DW_ARGS(id, SEGCX_CORNERS(x, y, width, height), rounded, filled));
}

dispwire_status dispwire_segcx_picture_box_draw_circle(dispwire_display *display, int id, int x,
                                                       int y, int radius, bool filled)
{
    return do5(display, SEGCX_PICTUREBOX_CIRCLE, id, x, y, radius, filled);
}

dispwire_status dispwire_segcx_picture_box_draw_text(dispwire_display *display, int id, int x,
                                                     int y, const char *text)
{
    return dw_segcx_do_text(display, SEGCX_PICTUREBOX_PRINT,
                            &(const dw_values){.number = {id, x, y}, .text = text});
}

dispwire_status dispwire_segcx_picture_box_copy_area(dispwire_display *display, int id, int x,
                                                     int y, int width, int height)
{
    return do5(display, SEGCX_PICTUREBOX_COPY_AREA, id, x, y, width, height);
}

dispwire_status dispwire_segcx_picture_box_paste_area(dispwire_display *display, int id, int x,
                                                      int y, int width, int height)
{
    return do5(display, SEGCX_PICTUREBOX_PASTE_AREA, id, x, y, width, height);
}

dispwire_status dispwire_segcx_picture_box_get_pixel(dispwire_display *display, int id, int x,
                                                     int y, dispwire_color *color)
{
    dw_values reply;

    DW_TRY(dw_segcx_get(display, SEGCX_PICTUREBOX_GET_PIXEL, DW_ARGS(id, x, y), color, &reply));
    *color = dw_from_rgb565((dw_pixel)reply.number[0]);
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_picture_box_get_line(dispwire_display *display, int id, int y,
                                                    dispwire_color *pixels, size_t count)
{
    dw_values reply;

    DW_TRY(dw_segcx_check_count(display, SEGCX_PICTUREBOX_GET_LINE, pixels, count, LINE_BYTES / 2));
    DW_TRY(get_line(display, DW_ARGS(id, LINE_RGB565, y), 2 * count, &reply));
    for (size_t i = 0; i < count; i++)
        pixels[i] = dw_from_rgb565(dw_get_be16(reply.data + 2 * i));
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_picture_box_get_line_bytes(dispwire_display *display, int id, int y,
                                                          bool high, uint8_t *bytes, size_t size)
{
    dw_values reply;

    DW_TRY(dw_segcx_check_count(display, SEGCX_PICTUREBOX_GET_LINE, bytes, size, LINE_BYTES));
    DW_TRY(get_line(display, DW_ARGS(id, high ? LINE_HIGH_BYTE : LINE_LOW_BYTE, y), size, &reply));
    memcpy(bytes, reply.data, size);
    return DISPWIRE_OK;
}

dispwire_status dispwire_segcx_start_animation(dispwire_display *display, int id)
{
    return dw_segcx_do(display, SEGCX_ANIMATION_PLAY, DW_ARGS(id));
}

dispwire_status dispwire_segcx_stop_animation(dispwire_display *display, int id)
{
    return dw_segcx_do(display, SEGCX_ANIMATION_STOP, DW_ARGS(id));
}

dispwire_status dispwire_segcx_rewind_animation(dispwire_display *display, int id)
{
    return dw_segcx_do(display, SEGCX_ANIMATION_REFRESH, DW_ARGS(id));
}

dispwire_status dispwire_segcx_clear_chart(dispwire_display *display, int id)
{
    return dw_segcx_do(display, SEGCX_CHART_CLEAR, DW_ARGS(id));
}

dispwire_status dispwire_segcx_add_chart_point(dispwire_display *display, int id, int series, int x,
                                               int y)
{
    return dw_segcx_do(display, SEGCX_CHART_POINT, DW_ARGS(id, series, x, y));
}

dispwire_status dispwire_segcx_add_chart_multi_point(dispwire_display *display, int id,
                                                     const dispwire_segcx_point *points,
                                                     size_t count)
{
    dw_values args = {.number = {id}};

    DW_TRY(dw_segcx_check_count(display, SEGCX_CHART_MULTI_POINT, points, count, SERIES));
    for (size_t i = 0; i < count; i++) {
        args.number[1 + 2 * i] = points[i].x;
        args.number[2 + 2 * i] = points[i].y;
    }
    return dw_segcx_do(display, SEGCX_CHART_MULTI_POINT, &args);
}

dispwire_status dispwire_segcx_draw_chart_values(dispwire_display *display, int id, int series,
                                                 const int *values, size_t count)
{
    uint8_t bytes[SEGCX_ARRAY_BYTES];

    DW_TRY(dw_segcx_check_count(display, SEGCX_CHART_ARRAY, values, count, sizeof bytes / 2));
    for (size_t i = 0; i < count; i++)
        DW_TRY(put_coordinate(display, bytes + 2 * i, values[i]));
    return dw_segcx_do(display, SEGCX_CHART_ARRAY,
                       &(const dw_values){.number = {id, series, (int64_t)count},
                                          .data = bytes,
                                          .size = 2 * count});
}

dispwire_status dispwire_segcx_draw_chart_points(dispwire_display *display, int id, int series,
                                                 const dispwire_segcx_point *points, size_t count)
{
    uint8_t bytes[SEGCX_ARRAY_BYTES];

    DW_TRY(dw_segcx_check_count(display, SEGCX_CHART_ARRAY, points, count, sizeof bytes / 4));
    for (size_t i = 0; i < count; i++) {
        DW_TRY(put_coordinate(display, bytes + 4 * i, points[i].x));
        DW_TRY(put_coordinate(display, bytes + 4 * i + 2, points[i].y));
    }
    return dw_segcx_do(display, SEGCX_CHART_ARRAY,
                       &(const dw_values){.number = {id, series, (int64_t)count},
                                          .data = bytes,
                                          .size = 4 * count});
}

dispwire_status dispwire_segcx_draw_chart_vertical_line(dispwire_display *display, int id, int x,
                                                        dispwire_color color)
{
    return dw_segcx_do(display, SEGCX_CHART_VERTICAL_LINE, DW_ARGS(id, x, dw_to_rgb565(color)));
}

dispwire_status dispwire_segcx_draw_chart_horizontal_line(dispwire_display *display, int id, int y,
                                                          dispwire_color color)
{
    return dw_segcx_do(display, SEGCX_CHART_HORIZONTAL_LINE, DW_ARGS(id, y, dw_to_rgb565(color)));
}
