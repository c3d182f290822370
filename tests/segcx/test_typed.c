/* Typed calls only: the manual's worked examples, corrected where it is wrong, and every row. */
#include "segcx/driver.h"
#include "sums.h"
#include "support/coverage.h"

#include <string.h>

#define CALL(name, ...) dispwire_segcx_##name(r->lcd, __VA_ARGS__)
#define BARE(name) dispwire_segcx_##name(r->lcd)
#define OBJECT(name) DISPWIRE_SEGCX_OBJECT_##name
#define PROPERTY(name) DISPWIRE_SEGCX_PROPERTY_##name
#define SENDS(call, hex) (assert_ok(r->lcd, call), assert_log(&r->sent, summed("10 " hex " CS")))
#define REJECTS(call, part)                                                                        \
    (assert_status(r->lcd, call, DISPWIRE_ERROR_ARGUMENT),                                         \
     assert_contains(dispwire_error_message(r->lcd), part), assert_log(&r->sent, ""))
#define RED 0xFF0000

static rig *open_sample(void)
{
    static const uint16_t red[] = {0xF800, 0xF800};
    const int ids[] = {DISPWIRE_STORED(4, 20), DISPWIRE_STORED(2, 8), 100};
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, 2, 1, 0, red);
    rig *r = rig_open("segcx:sim,sample=on");

    for (size_t i = 0; i < DW_COUNT(ids); i++) {
        dispwire_sim_item item = {.size = sizeof item, .id = ids[i], .image = &image};

        assert_int_equal(dispwire_sim_add_item(r->sim, &item), DISPWIRE_OK);
    }
    rig_cover(r);
    return r;
}

static void identity_light_and_lines_reach_the_board(void **state)
{
    (void)state;
    rig *r = open_sample();
    char text[16];
    unsigned bits;
    int analog[4];

    SENDS(CALL(get_product_number, text, sizeof text), "00 01 01");
    assert_int_equal(strlen(text), 15);
    SENDS(CALL(get_serial_number, text, sizeof text), "00 01 03");
    assert_string_equal(text, "000001");
    SENDS(CALL(set_brightness, 100), "00 02 07 64");
    SENDS(CALL(set_backlight, false), "00 02 09 00");
    SENDS(CALL(beep, 250), "00 02 0A FA");
    SENDS(CALL(set_lcd_power, false), "00 01 1C");
    SENDS(CALL(get_system_status, &bits), "00 01 02");
    assert_false(bits & DISPWIRE_SEGCX_SYSTEM_STATUS_LCD_ON);
    REJECTS(BARE(clear_screen), "LCD is off");
    SENDS(CALL(set_lcd_power, true), "00 01 1B");
    SENDS(CALL(set_outputs, 1), "00 02 16 01");
    assert_int_equal(sim_state(r->sim, "digital_outputs", 0), 1);
    SENDS(CALL(set_pwm, 3, 200), "00 03 1A 03 C8");
    assert_int_equal(sim_state(r->sim, "pwm", 3), 200);
    dispwire_sim_set_state(r->sim, "digital_inputs", 0, 0xA5);
    dispwire_sim_set_state(r->sim, "analog_input", 2, 1023);
    dispwire_sim_key(r->sim, 0, true, 9);
    SENDS(CALL(get_inputs, &bits), "00 01 15");
    assert_int_equal(bits, 0xA5);
    SENDS(CALL(get_analog_inputs, analog, 4), "00 01 17");
    assert_int_equal(analog[2], 1023);
    SENDS(CALL(get_keys, &bits), "00 01 14");
    assert_int_equal(bits, 1 << 9);
    rig_close(r);
}

static void the_clock_is_set_in_bcd_and_runs_into_a_leap_day(void **state)
{
    (void)state;
    rig *r = open_sample();
    struct tm now = {
        .tm_sec = 59, .tm_min = 59, .tm_hour = 23, .tm_mday = 28, .tm_mon = 1, .tm_year = 124};

    SENDS(CALL(set_clock, &now), "00 08 19 59 59 23 04 28 02 24"); /* a Wednesday */
    dispwire_sim_advance(r->sim, 2000);
    SENDS(CALL(get_clock, &now), "00 01 18");
    assert_int_equal(now.tm_sec, 1);
    assert_int_equal(now.tm_hour, 0);
    assert_int_equal(now.tm_mday, 29);
    assert_int_equal(now.tm_wday, 4);
    now.tm_year = 125;
    REJECTS(CALL(set_clock, &now), "not a day");
    rig_close(r);
}

static void touch_is_read_and_calibrated(void **state)
{
    (void)state;
    rig *r = open_sample();
    dispwire_segcx_touch touch = {.size = sizeof touch};
    dispwire_segcx_calibration map = {.size = sizeof map};
    dispwire_segcx_ui_message message = {.size = sizeof message};

    dispwire_sim_touch(r->sim, 0, true, 281, 40);
    SENDS(CALL(get_touch, &touch), "00 01 10");
    assert_true(touch.down && touch.x == 281 && touch.y == 40);
    SENDS(CALL(get_ui_message, &message), "00 01 67");
    assert_true(message.valid && message.type == OBJECT(SLIDER) && message.value == 100);
    SENDS(CALL(get_calibration, &map), "00 01 11");
    assert_int_equal(map.by, -240);
    SENDS(BARE(calibrate_touch), "00 01 12");
    assert_true(sim_state(r->sim, "calibrating", 0));
    rig_close(r);
}

static void terminal_drawing_matches_the_manual(void **state)
{
    (void)state;
    rig *r = open_sample();
    dispwire_color color;
    bool transparent;
    int value;
    int height;

    SENDS(CALL(set_background_color, DISPWIRE_WHITE), "00 03 06 FF FF");
    SENDS(CALL(set_foreground_color, DISPWIRE_BLACK), "00 03 1E 00 00");
    SENDS(CALL(draw_rounded_rect, 0, 0, 65, 65, 30), "00 0A 23 00 00 00 00 00 40 00 40 1E");
    assert_int_equal(dispwire_sim_get_pixel(r->sim, 32, 32), DISPWIRE_WHITE);
    SENDS(CALL(fill_rounded_rect, 0, 0, 65, 65, 30), "00 0A 26 00 00 00 00 00 40 00 40 1E");
    assert_int_equal(sim_count(r->sim, 12, 12, 41, 41, DISPWIRE_BLACK), 41 * 41);
    assert_int_equal(dispwire_sim_get_pixel(r->sim, 64, 64), DISPWIRE_WHITE);
    SENDS(CALL(set_draw_width, DISPWIRE_SEGCX_DRAW_WIDTH_THICK), "00 02 1F 01");
    SENDS(CALL(set_draw_type, DISPWIRE_SEGCX_DRAW_TYPE_DASH), "00 02 20 01");
    SENDS(CALL(draw_line, 0, 0, 319, 239), "00 09 21 00 00 00 00 01 3F 00 EF");
    SENDS(CALL(draw_rect, 0, 0, 320, 240), "00 09 22 00 00 00 00 01 3F 00 EF");
    SENDS(CALL(draw_circle, 64, 64, 32), "00 09 24 00 40 00 40 00 20 00 00");
    SENDS(CALL(draw_pixel, 64, 64), "00 05 25 00 40 00 40");
    SENDS(CALL(fill_circle, 64, 64, 32), "00 09 27 00 40 00 40 00 20 00 00");
    SENDS(CALL(fill_rect, 0, 0, 320, 240), "00 09 28 00 00 00 00 01 3F 00 EF");
    SENDS(BARE(clear_screen), "00 01 05");
    SENDS(CALL(draw_stored, 64, 64, 4, 20), "00 07 30 04 14 00 40 00 40");
    assert_int_equal(sim_count(r->sim, 64, 64, 9, 9, RED), 2);
    SENDS(CALL(get_bitmap_size, 4, 20, &value, &height), "00 03 40 04 14");
    assert_true(value == 2 && height == 1);
    SENDS(CALL(get_bitmap_style, 0, 1, &transparent, &color), "00 03 41 00 01");
    assert_true(transparent && color == DISPWIRE_BLACK);
    SENDS(CALL(set_font, 7), "00 02 37 07");
    SENDS(CALL(draw_text, 0, 0, "HELLO"), "00 0B 39 00 00 00 00 'HELLO' 00");
    SENDS(CALL(get_text_width, "HELLO", &value), "00 07 3A 'HELLO' 00");
    assert_int_equal(value, 5 * 24);
    SENDS(CALL(get_text_height, "HELLO", &value), "00 07 3B 'HELLO' 00");
    SENDS(CALL(get_text_length, "HELLO", &value), "00 07 3C 'HELLO' 00");
    assert_int_equal(value, 5);
    SENDS(CALL(get_text_line_count, "HELLO", &value), "00 07 3D 'HELLO' 00");
    SENDS(CALL(get_text_line_count, "a\nb\r\n\t", &value), "00 09 3D 'a' 0D 0A 'b' 0D 0A 3F 00");
    assert_int_equal(value, 3);
    SENDS(CALL(copy_area, 0, 0, 32, 32), "00 07 3E 00 00 00 00 20 20");
    SENDS(CALL(paste_area, 0, 0, 32, 32), "00 07 3F 00 00 00 00 20 20");
    rig_close(r);
}

static void screens_and_properties_match_the_manual(void **state)
{
    (void)state;
    rig *r = open_sample();
    int32_t value;
    int screen;

    SENDS(CALL(load_screen, 0), "00 02 64 00");
    SENDS(BARE(show_screen), "00 01 66");
    SENDS(CALL(get_active_screen, &screen), "00 01 6B");
    assert_int_equal(screen, 0);
    SENDS(CALL(enable_ui, false), "00 02 95 00");
    SENDS(CALL(set_property, OBJECT(TEXT_BOX), 20, PROPERTY(FONT), 3, true),
          "00 09 69 01 14 12 01 03 00 00 00");
    rig_clear_logs(r);
    SENDS(CALL(get_property, OBJECT(TEXT_BOX), 20, PROPERTY(FONT), &value), "00 04 68 01 14 12");
    assert_log(&r->received, "06 04 03 00 00 00 0D");
    assert_int_equal(value, 3);
    SENDS(CALL(get_property, OBJECT(TEXT_BOX), 20, PROPERTY(BACK_COLOR), &value),
          "00 04 68 01 14 15");
    assert_log(&r->received, "06 04 FF FF 00 00 08");
    assert_int_equal(value, DISPWIRE_WHITE);
    SENDS(CALL(set_property, OBJECT(NUMBER_BOX), 8, PROPERTY(VALUE_DWORD), 99999999, false),
          "00 09 69 04 08 2E 00 05 F5 E0 FF");
    SENDS(CALL(get_property, OBJECT(NUMBER_BOX), 8, PROPERTY(VALUE_DWORD), &value),
          "00 04 68 04 08 2E");
    assert_log_has(&r->received, "06 04 05 F5 E0 FF E3");
    SENDS(BARE(redraw_screen), "00 01 6A");
    SENDS(CALL(set_property, OBJECT(NUMBER_BOX), 8, PROPERTY(TYPE), 2, false),
          "00 09 69 04 08 0B 00 02 00 00 00");
    SENDS(CALL(set_property, OBJECT(NUMBER_BOX), 8, PROPERTY(VALUE_DWORD), -9999, true),
          "00 09 69 04 08 2E 01 FF FF D8 F1");
    SENDS(CALL(set_property, OBJECT(NUMBER_BOX), 8, PROPERTY(TYPE), 3, false),
          "00 09 69 04 08 0B 00 03 00 00 00");
    SENDS(CALL(set_digit, 8, -1, 23, true), "00 09 69 04 08 2E 01 00 00 10 17");
    SENDS(CALL(set_property, OBJECT(TEXT_BOX), 20, PROPERTY(BACK_COLOR), RED, true),
          "00 09 69 01 14 15 01 F8 00 00 00");
    SENDS(CALL(set_text, OBJECT(TEXT_BOX), 20, "Hello", true), "00 0B 69 01 14 40 01 'Hello' 00");
    SENDS(CALL(redraw_object, OBJECT(TEXT_BOX), 20), "00 03 6C 01 14");
    SENDS(CALL(set_highlight, 20, true), "00 02 6E 14");
    SENDS(CALL(set_highlight, 20, false), "00 02 6F 14");
    assert_int_equal(dispwire_sim_get_pixel(r->sim, 180, 10), RED);
    SENDS(CALL(invert_text_box, 20), "00 02 70 14");
    SENDS(CALL(clear_text_box, 20), "00 02 71 14");
    assert_int_equal(sim_count(r->sim, 4, 4, 180, 20, DISPWIRE_BLACK), 180 * 20);
    SENDS(CALL(set_number, 20, true, 4, -233456), "00 08 72 14 01 04 FF FC 70 10");
    for (int i = 0; i < 9; i++)
        assert_int_equal(sim_state(r->sim, "text", 1 << 16 | 20 << 8 | i), "-23.3456"[i]);
    SENDS(CALL(set_bar_graph, 6, 5, DISPWIRE_SEGCX_SEGMENT_OFF, true),
          "00 09 69 07 06 2C 01 00 05 00 00");
    assert_int_equal(sim_count(r->sim, 284, 172, 32, 64, DISPWIRE_BLACK), 5 * 32);
    SENDS(CALL(start_animation, 8), "00 02 83 08");
    assert_int_equal(sim_state(r->sim, "animation", 0), 8);
    SENDS(CALL(stop_animation, 8), "00 02 84 08");
    SENDS(CALL(rewind_animation, 8), "00 02 85 08");
    rig_close(r);
}

static void picture_boxes_match_the_manual(void **state)
{
    (void)state;
    static const uint8_t black[40 * 30];
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 40, 30, 0, black);
    rig *r = open_sample();
    dispwire_color row[126];
    uint8_t bytes[2];

    SENDS(CALL(picture_box_set_background, 5, 2, 8), "00 04 75 05 02 08");
    SENDS(CALL(picture_box_get_line, 5, 0, row, 126), "00 05 94 05 00 00 00");
    assert_true(row[1] == RED && row[2] == DISPWIRE_WHITE);
    SENDS(CALL(picture_box_get_line_bytes, 5, 0, true, bytes, 2), "00 05 94 05 02 00 00");
    assert_int_equal(bytes[1], 0xF8);
    SENDS(CALL(picture_box_remove_background, 5), "00 02 76 05");
    SENDS(CALL(picture_box_get_pixel, 5, 32, 32, row), "00 06 82 05 00 20 00 20");
    assert_int_equal(row[0], DISPWIRE_WHITE);
    SENDS(CALL(picture_box_draw_stored, 5, 64, 64, 0, 100), "00 08 77 05 00 40 00 40 00 64");
    SENDS(CALL(picture_box_draw_line, 5, 0, 0, 64, 64), "00 0A 79 05 00 00 00 00 00 40 00 40");
    SENDS(CALL(picture_box_draw_rect, 5, 0, 0, 65, 65, false, true),
          "00 0C 7A 05 00 00 00 00 00 40 00 40 00 01");
    SENDS(CALL(picture_box_draw_circle, 5, 64, 64, 32, true), "00 09 7C 05 00 40 00 40 00 20 01");
    SENDS(CALL(picture_box_copy_area, 5, 64, 64, 32, 32), "00 08 7D 05 00 40 00 40 20 20");
    SENDS(CALL(picture_box_paste_area, 5, 64, 64, 32, 32), "00 08 7E 05 00 40 00 40 20 20");
    SENDS(CALL(picture_box_draw_text, 5, 0, 0, "Hello"), "00 0C 80 05 00 00 00 00 'Hello' 00");
    SENDS(CALL(picture_box_clear, 5), "00 02 7F 05");
    SENDS(CALL(picture_box_draw_pixel, 5, 32, 32), "00 06 81 05 00 20 00 20");
    assert_ok(r->lcd, CALL(picture_box_draw_image, 5, 64, 64, &image));
    assert_int_equal(r->sent.size, 5 * 525);
    assert_log_has(&r->sent, "10 02 09 78 05 00 40 00 40 28 1E 04");
    assert_int_equal(sim_count(r->sim, 4, 64, 130, 172, DISPWIRE_BLACK), 1 + 40 * 30);
    rig_close(r);
}

static void charts_match_the_manual(void **state)
{
    (void)state;
    static const int sine[31] = {50, 85, 100, 85, 50, 14, 0, 14, 49, 85};
    static const dispwire_segcx_point circle[201] = {{100, 0}, {99, 3}, {99, 6}};
    static const dispwire_segcx_point two[] = {{0, 65}, {0, 100}};
    static const uint8_t xy[] = {0, PROPERTY(ORIENTATION), 0, 1};
    dispwire_sim_item chart = {.size = sizeof chart,
                               .kind = DISPWIRE_SIM_ITEM_OBJECT,
                               .type = OBJECT(CHART),
                               .screen = 1,
                               .width = 204,
                               .height = 204,
                               .data = xy,
                               .data_size = sizeof xy};
    rig *r = open_sample();

    SENDS(CALL(add_chart_point, 2, 2, 0, 65), "00 07 86 02 02 00 00 00 41");
    assert_int_equal(dispwire_sim_get_pixel(r->sim, 142, 166 - 65), 0x0000FF);
    SENDS(CALL(clear_chart, 2), "00 02 87 02");
    SENDS(CALL(draw_chart_vertical_line, 2, 64, DISPWIRE_BLACK), "00 06 89 02 00 40 00 00");
    SENDS(CALL(draw_chart_horizontal_line, 2, 64, DISPWIRE_BLACK), "00 06 8A 02 00 40 00 00");
    SENDS(CALL(add_chart_multi_point, 2, two, 2),
          "00 12 8B 02 00 00 00 41 00 00 00 64 00 00 00 00 00 00 00 00");
    assert_ok(r->lcd, CALL(draw_chart_values, 2, 0, sine, 31));
    assert_log_has(&r->sent, "10 00 43 88 02 00 00 1F 00 32 00 55 00 64 00 55 00 32 00 0E");
    assert_int_equal(dispwire_sim_add_item(r->sim, &chart), DISPWIRE_OK);
    assert_ok(r->lcd, CALL(load_screen, 1));
    assert_ok(r->lcd, CALL(draw_chart_points, 0, 0, circle, 201));
    assert_log_has(&r->sent, "10 03 29 88 00 00 00 C9 00 64 00 00 00 63 00 03 00 63 00 06");
    assert_int_equal(dispwire_sim_get_pixel(r->sim, 202, 102), RED);
    rig_close(r);
}

static void bad_arguments_are_named_and_nothing_is_sent(void **state)
{
    (void)state;
    rig *r = open_sample();
    dispwire_segcx_touch unsized = {0};
    const int values[] = {1, 40000};
    int32_t value;

    REJECTS(CALL(get_property, OBJECT(SLIDER), 3, PROPERTY(FONT), &value), "not exist");
    REJECTS(CALL(set_property, OBJECT(NEEDLE), 4, PROPERTY(FORE_COLOR), 0, true), "read-only");
    REJECTS(CALL(set_property, OBJECT(BUTTON), 1, PROPERTY(VALUE_BYTE), 3, true), "0 to 2");
    REJECTS(CALL(set_text, OBJECT(SLIDER), 3, "x", true), "textbox");
    REJECTS(CALL(draw_text, 0, 0, NULL), "null");
    REJECTS(CALL(get_touch, &unsized), "size");
    REJECTS(CALL(draw_rect, 5, 5, 0, 9), "empty");
    REJECTS(CALL(draw_rounded_rect, 0, 0, 20, 20, 10), "radius");
    REJECTS(CALL(draw_circle, 5, 64, 6), "off the screen");
    REJECTS(CALL(draw_stored, 0, 0, 2, 24), "0 to 23");
    REJECTS(CALL(draw_chart_values, 2, 0, values, 2), "40000");
    assert_status(r->lcd, CALL(clear_text_box, 99), DISPWIRE_ERROR_REFUSED);
    rig_close(r);
}

static void a_touched_button_is_a_control_event(void **state)
{
    (void)state;
    rig *r = open_sample();

    dispwire_sim_touch(r->sim, 10, true, 20, 40);
    dispwire_sim_touch(r->sim, 210, false, 20, 40);
    for (int down = 1; down >= 0; down--) {
        rig_event(r, down ? DISPWIRE_EVENT_PRESS : DISPWIRE_EVENT_RELEASE);
        const dispwire_event *event = rig_event(r, DISPWIRE_EVENT_CONTROL);

        assert_int_equal(event->code, 0x0201);
        assert_int_equal(event->value, down);
        assert_int_equal(event->data_size, 11);
    }
    rig_close(r);
}

static void every_row_has_a_typed_call_that_was_accepted(void **state)
{
    (void)state;
    assert_every_row_covered(&dw_segcx_family);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(identity_light_and_lines_reach_the_board),
        cmocka_unit_test(the_clock_is_set_in_bcd_and_runs_into_a_leap_day),
        cmocka_unit_test(touch_is_read_and_calibrated),
        cmocka_unit_test(terminal_drawing_matches_the_manual),
        cmocka_unit_test(screens_and_properties_match_the_manual),
        cmocka_unit_test(picture_boxes_match_the_manual),
        cmocka_unit_test(charts_match_the_manual),
        cmocka_unit_test(bad_arguments_are_named_and_nothing_is_sent),
        cmocka_unit_test(a_touched_button_is_a_control_event),
        cmocka_unit_test(every_row_has_a_typed_call_that_was_accepted),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
