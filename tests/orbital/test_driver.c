#include "support/rig.h"

#define OPENING "FE 37", "13", "FE 36", "20"
#define SCRIPT(...) ((const char *const[]){__VA_ARGS__, NULL})

static void clearing_takes_one_command_and_one_query(void **state)
{
    rig *r = rig_open_script("orbital:script", SCRIPT(OPENING, "FE 58 FE 37", "13"), DISPWIRE_OK);
    const dispwire_info *info = dispwire_get_info(r->lcd);

    (void)state;
    assert_string_equal(info->model, "glc24064");
    assert_string_equal(info->firmware, "2.0");
    assert_int_equal(info->baud, 19200);
    dispwire_clear(r->lcd, DISPWIRE_WHITE);
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    rig_close(r);
}

static void the_type_chooses_the_model(void **state)
{
    rig *r =
        rig_open_script("orbital:script", SCRIPT("FE 37", "FF 10", "FE 36", "11"), DISPWIRE_OK);

    (void)state;
    assert_int_equal(dispwire_get_info(r->lcd)->width, 122);
    assert_int_equal(dispwire_get_info(r->lcd)->height, 32);
    rig_close(r);
}

static void an_answer_to_an_earlier_program_is_not_taken_for_the_version(void **state)
{
    rig *r = rig_open_script("orbital:script", SCRIPT("FE 37", "13", "FE 36", "13 20", OPENING),
                             DISPWIRE_OK);

    (void)state;
    assert_string_equal(dispwire_get_info(r->lcd)->firmware, "2.0");
    rig_close(r);
}

static void assert_refused(const char *spec, dispwire_status status, const char *part)
{
    dispwire_display *lcd;
    dispwire_status opened = dispwire_open(spec, &lcd);

    assert_status(lcd, opened, status);
    assert_contains(dispwire_error_message(lcd), part);
    dispwire_close(lcd);
}

static void wrong_options_and_panels_are_named(void **state)
{
    (void)state;
    assert_refused("orbital:sim,model=glk", DISPWIRE_ERROR_ARGUMENT, "glc12232");
    assert_refused("orbital:sim,direct_write=yes", DISPWIRE_ERROR_ARGUMENT, "x_inclusive");
    assert_refused("orbital:sim,font_width=0", DISPWIRE_ERROR_ARGUMENT, "font_width");
    assert_refused("orbital:sim,type=9", DISPWIRE_ERROR_UNSUPPORTED, "0x09");
    assert_refused("orbital:sim,type=0x10,model=glc24064", DISPWIRE_ERROR_ARGUMENT, "glc12232");
}

static void each_fill_takes_the_cheapest_command(void **state)
{
    rig *r = rig_open("orbital:sim");

    (void)state;
    dispwire_fill_rect(r->lcd, 1, 2, 10, 1);
    assert_log(&r->sent, "FE 78 FF 01 02 0A 02");
    dispwire_draw_pixel(r->lcd, 239, 63);
    dispwire_draw_pixel(r->lcd, 0, 0);
    assert_log(&r->sent, "FE 63 FF FE 70 EF 3F FE 70 00 00");
    dispwire_fill_rect(r->lcd, 1, 2, 10, 1);
    dispwire_fill_rect(r->lcd, 10, 0, 1, 3);
    assert_log(&r->sent, "FE 6C 01 02 0A 02 FE 65 0A 00");
    dispwire_set_color(r->lcd, DISPWIRE_WHITE);
    dispwire_fill_rect(r->lcd, 1, 2, 3, 4);
    assert_log(&r->sent, "FE 78 00 01 02 03 05");
    rig_close(r);
}

static void joined_lines_continue_until_something_else_is_drawn(void **state)
{
    rig *r = rig_open("orbital:sim");

    (void)state;
    dispwire_draw_line(r->lcd, 0, 0, 9, 5);
    dispwire_draw_line(r->lcd, 9, 5, 20, 1);
    assert_log(&r->sent, "FE 63 FF FE 6C 00 00 09 05 FE 65 14 01");
    dispwire_draw_rect(r->lcd, 1, 1, 5, 5);
    dispwire_draw_line(r->lcd, 20, 1, 30, 9);
    assert_log(&r->sent, "FE 72 FF 01 01 05 05 FE 6C 14 01 1E 09");
    rig_close(r);
}

static void settings_and_stored_bitmaps_use_their_commands(void **state)
{
    rig *r = rig_open("orbital:sim");

    (void)state;
    dispwire_draw_stored(r->lcd, 5, 6, 1);
    assert_ok(r->lcd, dispwire_set_contrast(r->lcd, 50));
    assert_ok(r->lcd, dispwire_set_backlight(r->lcd, false));
    assert_ok(r->lcd, dispwire_set_backlight(r->lcd, true));
    assert_log(&r->sent, "FE 62 01 05 06 FE 50 80 FE 37 FE 46 FE 37 FE 42 00 FE 37");
    rig_close(r);
}

static void a_query_makes_room_before_a_command_that_outlasts_the_buffer(void **state)
{
    rig *r = rig_open("orbital:sim");

    (void)state;
    for (int i = 1; i <= 4; i++)
        dispwire_draw_rect(r->lcd, i, i, 5, 5);
    dispwire_draw_stored(r->lcd, 5, 6, 1);
    assert_log(&r->sent, "FE 72 FF 01 01 05 05 FE 72 FF 02 02 06 06 FE 72 FF 03 03 07 07 "
                         "FE 72 FF 04 04 08 08 FE 37 FE 62 01 05 06");
    rig_close(r);
}

static void text_sets_modes_once_and_runs_no_command(void **state)
{
    rig *r = rig_open("orbital:sim");

    (void)state;
    dispwire_draw_text(r->lcd, 4, 8, "\xC3\xBEX");
    assert_log(&r->sent, "FE 52 FE 31 01 FE 79 04 08 '?X'");
    dispwire_draw_text(r->lcd, 16, 8, "Bj\xC3\xB6rk");
    assert_log(&r->sent, "'Bj?rk'");
    dispwire_clear(r->lcd, DISPWIRE_WHITE);
    dispwire_draw_text(r->lcd, 46, 8, "a");
    assert_log(&r->sent, "FE 58 FE 79 2E 08 'a'");
    rig_close(r);
}

static void text_at_an_edge_is_clipped_like_the_builtin_font(void **state)
{
    static const int places[][2] = {{228, 56}, {226, 20}, {237, 0}, {10, 60}};
    rig *native = rig_open("orbital:sim");
    rig *composed = rig_open("orbital:sim");

    (void)state;
    assert_answer(native->sim, "FE 51", 10, "");
    dispwire_set_font(composed->lcd, DISPWIRE_FONT_BUILTIN(1));
    for (size_t i = 0; i < sizeof places / sizeof places[0]; i++) {
        dispwire_draw_text(native->lcd, places[i][0], places[i][1], "HHHHHH");
        dispwire_draw_text(composed->lcd, places[i][0], places[i][1], "HHHHHH");
    }
    assert_ok(native->lcd, dispwire_flush(native->lcd));
    assert_ok(composed->lcd, dispwire_flush(composed->lcd));
    assert_log_has(&native->sent, "FE 79 E4 38 'HH' FE");
    assert_memory_equal(dispwire_sim_get_screen(native->sim)->pixels,
                        dispwire_sim_get_screen(composed->sim)->pixels, 240 * 64 * 4);
    rig_close(native);
    rig_close(composed);
}

static void text_in_another_font_is_cut_by_the_stated_cell(void **state)
{
    rig *r = rig_open_script("orbital:script,font_width=20,font_height=16",
                             SCRIPT(OPENING, "FE 52 FE 31 02 FE 79 BE 00 'ab' FE 37", "13"),
                             DISPWIRE_OK);

    (void)state;
    dispwire_set_font(r->lcd, 2);
    dispwire_draw_text(r->lcd, 190, 0, "abcd");
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    rig_close(r);
}

static void white_text_is_composed(void **state)
{
    rig *r = rig_open("orbital:sim");

    (void)state;
    dispwire_clear(r->lcd, DISPWIRE_BLACK);
    dispwire_set_color(r->lcd, DISPWIRE_WHITE);
    dispwire_draw_text(r->lcd, 0, 0, "-");
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_int_equal(sim_count(r->sim, 0, 0, 240, 64, DISPWIRE_WHITE), 5);
    rig_close(r);
}

static void fill_200_times(dispwire_display *lcd)
{
    for (int i = 0; i < 200; i++)
        dispwire_fill_rect(lcd, 0, 0, 41 + i, 64);
    assert_ok(lcd, dispwire_flush(lcd));
}

static void slow_rectangles_lose_no_byte_with_flow_control_left_on(void **state)
{
    rig *r = rig_open("orbital:sim,baud=115200");

    (void)state;
    assert_answer(r->sim, "FE 3A 50 04", 10, "");
    fill_200_times(r->lcd);
    assert_log_has(&r->received, "FE");
    assert_int_equal(dispwire_get_stats(r->lcd)->bad_frames, 0);
    assert_int_equal(sim_count(r->sim, 0, 0, 240, 64, DISPWIRE_BLACK), 240 * 64);
    rig_close(r);
}

static void a_write_only_line_needs_the_model_and_is_paced_by_time(void **state)
{
    static const uint8_t checkers[64] = {0xAA, 0xAA, 0xAA, 0xAA};
    const dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 32, 16, 0, checkers);
    dispwire_sim *sim = sim_new("orbital,baud=115200");
    dispwire_transport line = *dispwire_sim_get_transport(sim);
    const dispwire_open_options options = {.size = sizeof options, .transport = &line};
    dispwire_display *lcd;

    (void)state;
    line.flags |= DISPWIRE_TRANSPORT_WRITE_ONLY;
    assert_int_equal(dispwire_open_with("orbital:bus", &options, &lcd), DISPWIRE_ERROR_ARGUMENT);
    assert_contains(dispwire_error_message(lcd), "model=");
    dispwire_close(lcd);

    assert_int_equal(dispwire_open_with("orbital:bus,model=glc24064,baud=115200", &options, &lcd),
                     DISPWIRE_OK);
    assert_int_equal(dispwire_get_stats(lcd)->bytes_sent, 0);
    fill_200_times(lcd);
    dispwire_draw_image(lcd, 0, 0, &image);
    assert_ok(lcd, dispwire_flush(lcd));
    dispwire_close(lcd);
    dispwire_sim_advance(sim, 20); /* unlike a bus, this line returns before its bytes have left */
    assert_int_equal(sim_count(sim, 0, 0, 240, 64, DISPWIRE_WHITE), 32 * 16 - 16);
    assert_int_equal(dispwire_sim_get_report(sim)->violations, 0);
    dispwire_sim_free(sim);
}

static void a_late_barrier_answer_does_not_end_a_resync(void **state)
{
    rig *r = rig_open_script(
        "orbital:script", SCRIPT(OPENING, "FE 58 FE 37", "", "FE 36", "13 20", "FE 58 FE 37", ""),
        DISPWIRE_OK);

    (void)state;
    for (int i = 0; i < 2; i++) {
        dispwire_clear(r->lcd, DISPWIRE_WHITE);
        assert_int_not_equal(dispwire_flush(r->lcd), DISPWIRE_OK);
    }
    rig_close(r);
}

static void opening_frees_a_panel_that_was_left_inside_a_command(void **state)
{
    static const char *const remains[][2] = {
        {"FE 78 FF 00", ""},
        {"FE 64 00 00 E8 3F 55", ""},
        {"FE 5E 02 01 40 01 00 FF 01", "02 40 00 01 FF"},
        {"FE 5E 02 01 40 01 00 FF", "02 40 00 01 FF"},
    };

    (void)state;
    for (size_t i = 0; i < sizeof remains / sizeof remains[0]; i++) {
        dispwire_sim *sim = sim_new("orbital");
        const dispwire_open_options options = {.size = sizeof options,
                                               .transport = dispwire_sim_get_transport(sim)};
        dispwire_display *lcd;
        dispwire_status opened;

        assert_answer(sim, remains[i][0], 50, remains[i][1]);
        opened = dispwire_open_with("orbital:line", &options, &lcd);
        assert_ok(lcd, opened);
        assert_string_equal(dispwire_get_info(lcd)->firmware, "2.0");
        dispwire_clear(lcd, DISPWIRE_BLACK);
        assert_ok(lcd, dispwire_flush(lcd));
        assert_int_equal(sim_count(sim, 0, 0, 240, 64, DISPWIRE_BLACK), 240 * 64);
        dispwire_close(lcd);
        dispwire_sim_free(sim);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clearing_takes_one_command_and_one_query),
        cmocka_unit_test(the_type_chooses_the_model),
        cmocka_unit_test(an_answer_to_an_earlier_program_is_not_taken_for_the_version),
        cmocka_unit_test(wrong_options_and_panels_are_named),
        cmocka_unit_test(each_fill_takes_the_cheapest_command),
        cmocka_unit_test(joined_lines_continue_until_something_else_is_drawn),
        cmocka_unit_test(settings_and_stored_bitmaps_use_their_commands),
        cmocka_unit_test(a_query_makes_room_before_a_command_that_outlasts_the_buffer),
        cmocka_unit_test(text_sets_modes_once_and_runs_no_command),
        cmocka_unit_test(text_at_an_edge_is_clipped_like_the_builtin_font),
        cmocka_unit_test(text_in_another_font_is_cut_by_the_stated_cell),
        cmocka_unit_test(white_text_is_composed),
        cmocka_unit_test(slow_rectangles_lose_no_byte_with_flow_control_left_on),
        cmocka_unit_test(a_write_only_line_needs_the_model_and_is_paced_by_time),
        cmocka_unit_test(a_late_barrier_answer_does_not_end_a_resync),
        cmocka_unit_test(opening_frees_a_panel_that_was_left_inside_a_command),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
