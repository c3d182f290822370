/* Typed calls only, so that a row without one is missed. Frames are from the manual's formats. */
#include "support/coverage.h"
#include <dispwire/glcm21.h>

#include <string.h>

#define OBJECT(name) DISPWIRE_GLCM21_OBJECT_##name
#define STATUS(name) DISPWIRE_GLCM21_OBJECT_STATUS_##name
#define DRAW(name) DISPWIRE_GLCM21_DRAW_STYLE_##name
#define FILL(name) DISPWIRE_GLCM21_FILL_STYLE_##name
#define TOUCH(name) DISPWIRE_GLCM21_TOUCH_##name
#define INDEX(name, id) (OBJECT(name) * 256 + (id))
#define OK(call) assert_ok(lcd, dispwire_glcm21_##call)
/* The call succeeds, and sends one frame with these bytes between its address and its sum. */
#define SENDS(call, hex) (rig_clear_logs(panel), OK(call), assert_frame(hex))
/* The call sends nothing, and its message has these words. */
#define REJECTS(call, words) (rig_clear_logs(panel), assert_rejected(dispwire_glcm21_##call, words))

extern const dw_family dw_glcm21_family;

static rig *panel;
static dispwire_display *lcd;

static int open_panel(void **state)
{
    panel = rig_open(*state);
    lcd = panel->lcd;
    rig_cover(panel);
    return 0;
}

static int close_panel(void **state)
{
    (void)state;
    rig_close(panel);
    return 0;
}

static void assert_frame(const char *hex)
{
    uint8_t frame[64] = {0x10};
    size_t size = 1 + parse_hex(hex, frame + 1, sizeof frame - 2);

    for (size_t i = 0; i < size; i++)
        frame[size] += frame[i];
    assert_int_equal(panel->sent.size, size + 1);
    assert_memory_equal(panel->sent.bytes, frame, size + 1);
}

static void assert_rejected(dispwire_status status, const char *words)
{
    assert_status(lcd, status, DISPWIRE_ERROR_ARGUMENT);
    assert_contains(dispwire_error_message(lcd), words);
    assert_log(&panel->sent, "");
}

static int lit(int x, int y, int width, int height)
{
    return sim_count(panel->sim, x, y, width, height, DISPWIRE_BLACK);
}

static unsigned status_of(dispwire_glcm21_object type, int id)
{
    unsigned status;

    OK(get_object_status(lcd, type, id, &status));
    return status;
}

static void add_object(dispwire_glcm21_object type, int id, int y, const char *data)
{
    dispwire_sim_item item = {.size = sizeof item,
                              .kind = DISPWIRE_SIM_ITEM_OBJECT,
                              .type = (int)type,
                              .id = id,
                              .screen = 23,
                              .y = y,
                              .width = 104,
                              .height = 32,
                              .data = data,
                              .data_size = strlen(data)};

    assert_int_equal(dispwire_sim_add_item(panel->sim, &item), DISPWIRE_OK);
}

static void tap(int x, int y)
{
    dispwire_sim_touch(panel->sim, 0, true, x, y);
    dispwire_sim_touch(panel->sim, 10, false, x, y);
    dispwire_sim_advance(panel->sim, 150);
}

static void outputs_and_levels_reach_the_panel(void **state)
{
    dispwire_glcm21_module_info info = {.size = sizeof info};

    (void)state;
    SENDS(get_module_info(lcd, &info), "01 02");
    assert_string_equal(info.product, "GLCM21");
    assert_string_equal(info.serial, "000001");
    assert_string_equal(info.firmware, "2.00");
    SENDS(set_contrast(lcd, 7), "02 15 07");
    SENDS(set_brightness(lcd, 255), "02 16 FF");
    SENDS(set_backlight(lcd, false), "02 1C 00");
    SENDS(set_alarm(lcd, true), "02 17 01");
    SENDS(set_buzzer(lcd, true), "02 18 01");
    assert_int_equal(sim_state(panel->sim, "alarm", 0), 1);
    assert_int_equal(sim_state(panel->sim, "buzzer", 0), 1);
}

static void a_blanked_screen_keeps_what_is_drawn(void **state)
{
    (void)state;
    SENDS(draw_pixel(lcd, 300, 2, DISPWIRE_BLACK), "06 0C 01 2C 00 02 01");
    SENDS(set_lcd_power(lcd, false), "02 06 00");
    assert_int_equal(lit(0, 0, 320, 240), 0);
    OK(draw_pixel(lcd, 1, 1, DISPWIRE_BLACK));
    OK(set_lcd_power(lcd, true));
    assert_int_equal(lit(0, 0, 320, 240), 2);
    SENDS(clear_screen(lcd), "01 0B");
    assert_int_equal(lit(0, 0, 320, 240), 0);
}

static void shapes_have_the_manuals_layout_and_order_of_ends(void **state)
{
    (void)state;
    SENDS(draw_ellipse(lcd, 100, 50, 30, 10, DISPWIRE_BLACK, FILL(SOLID)),
          "11 10 0064 0032 1E 0A 00000000000000 01 00 01");
    assert_int_equal(lit(0, 50, 320, 1), 61);
    assert_int_equal(lit(100, 0, 1, 240), 21);
    SENDS(draw_circle(lcd, 100, 50, 5, DISPWIRE_WHITE, FILL(TRANSPARENT)),
          "11 0F 0064 0032 05 0000000000000000 00 00 00");
    SENDS(draw_line(lcd, 1, 2, 3, 4, DISPWIRE_BLACK, DRAW(DASH)),
          "11 0D 0003 0004 0001 0002 0000000000 01 04 00");
    SENDS(draw_rect(lcd, 1, 2, 10, 20, DISPWIRE_BLACK, DRAW(BOLD), FILL(CROSS)),
          "11 0E 0001 0002 000A 0015 0000000000 01 01 04");
    SENDS(draw_rect(lcd, 1, 2, 1, 20, DISPWIRE_BLACK, DRAW(DOT), FILL(SOLID)),
          "11 0D 0001 0015 0001 0002 0000000000 01 03 00");
    SENDS(draw_text(lcd, 0, 0, 1, "Hello"), "0B 11 0000 0000 01 48 65 6C 6C 6F");
    SENDS(draw_stored(lcd, 200, 4, DISPWIRE_GLCM21_BITMAP_32X32, 1), "07 12 00C8 0004 04 01");
}

static void a_new_id_and_rate_wait_for_the_reset(void **state)
{
    (void)state;
    SENDS(set_configuration(lcd, 17, 57600,
                            DISPWIRE_GLCM21_CONFIG_TOUCH | DISPWIRE_GLCM21_CONFIG_REVERSE, false,
                            false),
          "11 05 11 03 03 00 0140 00F0 000000 00 00 000000");
    SENDS(set_contrast(lcd, 1), "02 15 01");
    rig_clear_logs(panel);
    OK(reboot(lcd));
    assert_log(&panel->sent, "10 01 01 12  11 01 02 14");
    assert_int_equal(dispwire_get_info(lcd)->baud, 57600);
    assert_int_equal(sim_state(panel->sim, "backlight", 0), 0);
    assert_int_equal(lit(0, 0, 320, 240), 320 * 240);
    rig_event(panel, DISPWIRE_EVENT_RESET);
}

static void a_power_cycle_into_a_new_id_and_rate_is_followed(void **state)
{
    (void)state;
    OK(set_configuration(lcd, 200, 9600, DISPWIRE_GLCM21_CONFIG_TOUCH, true, false));
    dispwire_sim_reboot(panel->sim);
    (void)dispwire_glcm21_set_contrast(lcd, 9); /* framed for the old id */
    OK(set_contrast(lcd, 9));
    assert_int_equal(sim_state(panel->sim, "contrast", 0), 9);
    assert_int_equal(dispwire_get_info(lcd)->baud, 9600);
    rig_event(panel, DISPWIRE_EVENT_RESET);
}

static void events_keep_the_chosen_touch_mode(void **state)
{
    dispwire_glcm21_touch touch = {.size = sizeof touch};
    const dispwire_event *event;

    (void)state;
    SENDS(configure_touch(lcd, TOUCH(MODE_SEND_PRESSES), 16,
                          TOUCH(OPTION_ENABLED) | TOUCH(OPTION_AUDIBLE) | TOUCH(OPTION_CALIBRATED)),
          "02 19 6F");
    dispwire_sim_touch(panel->sim, 50, true, 160, 60);
    assert_int_equal(rig_event(panel, DISPWIRE_EVENT_PRESS)->x, 160);
    assert_int_equal(sim_state(panel->sim, "touch_config", 0), 0x6F);

    SENDS(configure_touch(lcd, TOUCH(MODE_KEEP_SCANS), 1,
                          TOUCH(OPTION_ENABLED) | TOUCH(OPTION_PRESSURE)),
          "02 19 D1");
    SENDS(get_touch(lcd, &touch), "01 1A");
    assert_int_equal(touch.x, 4096 / 2);
    assert_int_equal(touch.y, 4096 / 4);
    assert_true(touch.z1 > 0 && touch.z2 > touch.z1);
    rig_event(panel, DISPWIRE_EVENT_RELEASE);
    assert_status(lcd, dispwire_next_event(lcd, 200, &event), DISPWIRE_ERROR_TIMEOUT);
}

static void calibration_takes_out_an_offset(void **state)
{
    dispwire_glcm21_touch touch = {.size = sizeof touch};
    dispwire_glcm21_calibration constants = {.size = sizeof constants};

    (void)state;
    OK(calibrate_touch(lcd));
    assert_log(&panel->sent, "10 02 19 E5 10  10 01 1B 2C");
    assert_true(lit(10, 10, 20, 20) > 0);
    tap(10, 15);
    assert_true(lit(290, 210, 20, 20) > 0);
    OK(get_touch(lcd, &touch));
    assert_int_equal(touch.status, TOUCH(STATUS_CALIBRATING));
    tap(290, 215);
    SENDS(get_calibration(lcd, &constants), "01 1D");
    assert_int_equal(constants.b, 10);
    assert_int_equal(constants.d, 5);
    dispwire_sim_touch(panel->sim, 0, true, 100, 100);
    OK(get_touch(lcd, &touch));
    assert_int_equal(touch.x, 110);
    assert_int_equal(touch.status, TOUCH(STATUS_SCREEN));
}

static void the_manuals_object_examples_are_sent_as_written(void **state)
{
    unsigned status;

    (void)state;
    add_object(OBJECT(LABEL), 5, 0, "");
    add_object(OBJECT(BAR_GRAPH), 1, 40, "");
    add_object(OBJECT(ANIMATION), 1, 80, "\x04\x01\x02");
    add_object(OBJECT(BUTTON), 1, 120, "Go");
    add_object(OBJECT(NUMBER_BOX), 0, 160, "");
    SENDS(load_screen(lcd, 23), "02 3E 17");
    SENDS(set_text(lcd, OBJECT(LABEL), 5, "Error"), "08 49 02 05 'Error'");
    assert_true(lit(0, 0, 104, 32) > 0);
    SENDS(set_value(lcd, OBJECT(BAR_GRAPH), 1, 0x40), "04 51 14 01 40");
    assert_int_equal(lit(2, 50, 100, 1), 25);
    SENDS(get_object_status(lcd, OBJECT(BAR_GRAPH), 1, &status), "03 4F 14 01");
    assert_int_equal(status, 0x81);
    SENDS(trigger_animation(lcd, 1), "03 52 10 01");
    assert_int_equal(sim_state(panel->sim, "object_value", INDEX(ANIMATION, 1)), 1);
    SENDS(set_clicked(lcd, 1, false), "04 4B 05 01 00");
    SENDS(set_text(lcd, OBJECT(NUMBER_BOX), 0, "+12.78"), "09 49 16 00 2B 31 32 2E 37 38");
    assert_true(lit(0, 160, 104, 32) > 0);
    SENDS(set_text(lcd, OBJECT(NUMBER_BOX), 0, "    "), "07 49 16 00 20 20 20 20");
    assert_int_equal(lit(0, 160, 104, 32), 0);
    SENDS(unload_screen(lcd, 23), "02 3F 17");
    assert_int_equal(lit(0, 0, 320, 240), 0);
    assert_false(status_of(OBJECT(BUTTON), 1) & STATUS(NO_ERROR));
}

static void properties_show_in_the_status_and_on_the_screen(void **state)
{
    const unsigned shown = STATUS(VISIBLE) | STATUS(NO_ERROR);

    (void)state;
    SENDS(set_checked(lcd, OBJECT(RADIO_BUTTON), 0, true), "04 47 06 00 01");
    SENDS(set_highlight(lcd, OBJECT(RADIO_BUTTON), 0, true), "04 46 06 00 01");
    assert_int_equal(status_of(OBJECT(RADIO_BUTTON), 0), shown | STATUS(ON) | STATUS(HIGHLIGHTED));
    SENDS(clear_object(lcd, OBJECT(TEXT_BOX), 0), "03 4A 03 00");
    SENDS(set_cursor_visible(lcd, 0, true), "04 48 03 00 01");
    assert_int_equal(lit(11, 39, 138, 1), 1);
    SENDS(set_visible(lcd, OBJECT(TEXT_BOX), 0, false), "04 4E 03 00 00");
    assert_int_equal(lit(10, 32, 140, 14), 0);
    assert_int_equal(status_of(OBJECT(LIST_BOX), 0), shown | STATUS(LOWER_LIMIT));
    for (int i = 0; i < 3; i++)
        SENDS(scroll_list(lcd, DISPWIRE_GLCM21_SCROLL_DOWN), "04 50 08 00 01");
    assert_int_equal(status_of(OBJECT(LIST_BOX), 0), shown | STATUS(UPPER_LIMIT));
    SENDS(set_draw_style(lcd, OBJECT(LINE), 0, DRAW(DOT)), "04 53 0B 00 03");
    assert_int_equal(lit(166, 96, 148, 1), 148 / 2);
    SENDS(set_fill_style(lcd, OBJECT(RECTANGLE), 0, FILL(SOLID)), "04 54 0E 00 01");
    assert_int_equal(lit(220, 116, 54, 33), 54 * 33);
    SENDS(add_chart_point(lcd, 0, 3, 50), "05 55 15 00 03 32");
    assert_int_equal(lit(7, 230 - 50, 1, 1), 1);
}

static void a_touch_names_its_object(void **state)
{
    dispwire_glcm21_object_touch touch = {.size = sizeof touch};

    (void)state;
    dispwire_sim_touch(panel->sim, 0, true, 20, 80);
    SENDS(get_object_touch(lcd, OBJECT(BUTTON), 0, 15, &touch), "04 57 05 00 0F");
    assert_log(&panel->received, "10 06 07 06 05 00 00 14 00 50 8C");
    assert_int_equal(touch.type, OBJECT(BUTTON));
    assert_int_equal(touch.y, 80);
    OK(get_object_touch(lcd, OBJECT(SLIDER), 0, 0, &touch));
    assert_int_equal(touch.status, TOUCH(STATUS_SCREEN));
    assert_int_equal(touch.x, 0);
    dispwire_sim_touch(panel->sim, 0, true, 230, 10);
    OK(get_object_touch(lcd, OBJECT(LIST_BOX), 0, 0, &touch));
    assert_true(touch.status & TOUCH(STATUS_INCREMENT));
}

static void the_manuals_95_points_take_two_arrays(void **state)
{
    dispwire_glcm21_point points[95];

    (void)state;
    for (int i = 0; i < 95; i++)
        points[i] = (dispwire_glcm21_point){i, i};
    OK(add_chart_points(lcd, 0, false, points, 95));
    assert_int_equal(panel->sent.size, 2 * (0x84 + 3));
    assert_log_has(&panel->sent, "10 84 58 15 00 00  00 00 01 01");
    assert_log_has(&panel->sent, "10 84 58 15 00 01  40 40 41 41");
    assert_int_equal(lit(7, 117, 95, 114), 95);
    assert_int_equal(lit(7 + 94, 230 - 94, 1, 1), 1);
}

static void a_long_array_is_plotted_whole(void **state)
{
    dispwire_glcm21_point points[1001];

    (void)state;
    for (int i = 0; i < 1001; i++)
        points[i] = (dispwire_glcm21_point){i % 100, i / 100};
    add_object(OBJECT(CHART), 2, 0, "xy");
    OK(load_screen(lcd, 23));
    OK(add_chart_points(lcd, 2, false, points, 1000));
    OK(add_chart_points(lcd, 2, true, points + 1000, 1));
    assert_int_equal(lit(1, 1, 102, 30), 1001);
}

static void a_refused_length_is_padded_from_then_on(void **state)
{
    const dispwire_glcm21_point point = {1, 2};

    (void)state;
    OK(draw_pixel(lcd, 0, 0, DISPWIRE_BLACK));
    assert_log(&panel->received, "10 15 25  10 06 00 16");
    SENDS(draw_pixel(lcd, 1, 0, DISPWIRE_BLACK), "11 0C 0001 0000 000000000000000000 01 0000");
    assert_int_equal(lit(0, 0, 320, 1), 2);
    rig_clear_logs(panel);
    OK(add_chart_points(lcd, 0, false, &point, 1));
    OK(add_chart_points(lcd, 0, false, &point, 1));
    assert_int_equal(panel->sent.size, (0x84 + 3) + 2 * (0x85 + 3));
}

static void wrong_arguments_are_named_and_send_nothing(void **state)
{
    dispwire_glcm21_point points[70] = {[69] = {0, 256}};
    dispwire_glcm21_object_touch touch = {.size = sizeof touch};

    (void)state;
    REJECTS(set_configuration(lcd, 16, 2, 0, true, true), "baud");
    REJECTS(set_configuration(lcd, 256, 9600, 0, true, true), "id is 256");
    REJECTS(draw_line(lcd, 0, 0, 0, 240, 0, DRAW(NORMAL)), "y2 is 240");
    REJECTS(draw_rect(lcd, 5, 5, 0, 2, 0, DRAW(NORMAL), FILL(NONE)), "width");
    REJECTS(draw_circle(lcd, 5, 5, 2, 0, FILL(CROSS)), "fill_style");
    REJECTS(configure_touch(lcd, TOUCH(MODE_KEEP_SCANS), 3, 0), "samples");
    REJECTS(configure_touch(lcd, TOUCH(MODE_KEEP_SCANS), 8, TOUCH(OPTION_AUDIBLE)), "audible");
    REJECTS(set_checked(lcd, OBJECT(BUTTON), 0, true), "check_box, radio_button");
    REJECTS(set_visible(lcd, OBJECT(LABEL), 10, true), "label has ids 0 to 9");
    REJECTS(set_text(lcd, OBJECT(LABEL), 0, NULL), "null");
    REJECTS(set_text(lcd, OBJECT(NUMBER_BOX), 0, ".5"), "number_box");
    REJECTS(set_text(lcd, OBJECT(NUMBER_BOX), 0, "123456789"), "number_box");
    REJECTS(add_chart_points(lcd, 0, false, points, 70), "0 to 255");
    REJECTS(get_object_touch(lcd, OBJECT(BUTTON), 3, 2, &touch), "first_id");
    REJECTS(get_object_status(lcd, OBJECT(BUTTON), 0, NULL), "null");
    REJECTS(get_touch(lcd, &(dispwire_glcm21_touch){0}), "size");
}

static void every_row_was_accepted(void **state)
{
    (void)state;
    assert_every_row_covered(&dw_glcm21_family);
}

#define ON(options, test)                                                                          \
    cmocka_unit_test_prestate_setup_teardown(test, open_panel, close_panel,                        \
                                             (char[]){"glcm21:sim" options})

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON("", outputs_and_levels_reach_the_panel),
        ON("", a_blanked_screen_keeps_what_is_drawn),
        ON("", shapes_have_the_manuals_layout_and_order_of_ends),
        ON("", a_new_id_and_rate_wait_for_the_reset),
        ON("", a_power_cycle_into_a_new_id_and_rate_is_followed),
        ON("", events_keep_the_chosen_touch_mode),
        ON("", calibration_takes_out_an_offset),
        ON("", the_manuals_object_examples_are_sent_as_written),
        ON(",objects=sample", properties_show_in_the_status_and_on_the_screen),
        ON(",objects=sample", a_touch_names_its_object),
        ON(",objects=sample", the_manuals_95_points_take_two_arrays),
        ON("", a_long_array_is_plotted_whole),
        ON(",objects=sample,forms=padded", a_refused_length_is_padded_from_then_on),
        ON("", wrong_arguments_are_named_and_send_nothing),
        cmocka_unit_test(every_row_was_accepted),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
