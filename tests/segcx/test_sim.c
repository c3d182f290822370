/* The simulator with no driver between. */
#include "sums.h"

#include "base/util.h"

#define BLACK_PEN "10 00 03 1E 00 00 CS"

static void command(dispwire_sim *sim, const char *hex)
{
    assert_answer(sim, summed(hex), 50, "06");
}

static void finish_clean(dispwire_sim *sim)
{
    assert_string_equal(dispwire_sim_get_report(sim)->first_violation, "");
    dispwire_sim_free(sim);
}

static void each_broken_rule_is_recorded_and_draws_nothing(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"10 00 03 06 00 00 00", "", "checksum"},
        {"10 00 01 04 CS", "", "unknown"},
        {"10 04 1D", "", "count"},
        {"10 00 02 06 00 CS", "15", "count"},
        {"10 00 02 07 81 CS", "15", "range"},
        {"10 00 02 09 02 CS", "15", "range"},
        {"10 00 02 1F 02 CS", "15", "range"},
        {"10 00 02 20 03 CS", "15", "range"},
        {"10 00 02 37 08 CS", "15", "range"},
        {"10 00 05 25 01 40 00 00 CS", "15", "off the screen"},
        {"10 00 09 21 00 00 00 00 00 00 00 F0 CS", "15", "off the screen"},
        {"10 00 09 28 00 05 00 00 00 04 00 09 CS", "15", "order"},
        {"10 00 09 27 00 05 00 40 00 06 00 00 CS", "15", "off the screen"},
        {"10 00 09 24 00 40 00 40 00 06 00 01 CS", "15", "not 0"},
        {"10 00 07 30 02 18 00 00 00 00 CS", "15", "slot"},
        {"10 00 07 39 00 00 00 00 'Hi' CS", "15", "NUL"},
        {"10 00 08 39 00 00 00 00 'H' 0D 00 CS", "15", "control"},
        {"10 00 08 39 01 30 00 00 'Hi' 00 CS", "15", "off the screen"},
        {"10 00 07 3E 00 00 00 00 19 29 CS", "15", "1024"},
        {"10 00 03 1E 00 00 CS 10", "06", "before"},
    };

    for (size_t i = 0; i < DW_COUNT(cases); i++) {
        dispwire_sim *sim = sim_new("segcx");

        assert_answer(sim, summed(cases[i][0]), 50, cases[i][1]);
        assert_int_equal(dispwire_sim_get_report(sim)->violations, 1);
        assert_contains(dispwire_sim_get_report(sim)->first_violation, cases[i][2]);
        assert_int_equal(sim_count(sim, 0, 0, 320, 240, DISPWIRE_WHITE), 320 * 240);
        dispwire_sim_free(sim);
    }
}

static void another_panels_frame_is_passed_over_whole(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("segcx,id=17");

    assert_answer(sim, summed("10 00 06 3A 11 00 01 02 14 CS"), 50, "");
    assert_answer(sim, "11 00 01 02 14", 50, "06 01 77 7E");
    finish_clean(sim);
}

static void drawing_is_forbidden_while_the_lcd_is_off(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("segcx");

    command(sim, "10 00 01 1C CS");
    assert_answer(sim, "10 00 01 02 13", 50, "06 01 57 5E");
    assert_answer(sim, summed("10 00 03 06 00 00 CS"), 50, "15");
    assert_contains(dispwire_sim_get_report(sim)->first_violation, "LCD is off");
    dispwire_sim_free(sim);
}

static void a_full_screen_takes_time(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("segcx");

    assert_answer(sim, summed("10 00 03 06 F8 00 CS"), 5, "");
    assert_answer(sim, "", 50, "06");
    assert_int_equal(sim_count(sim, 0, 0, 320, 240, 0xFF0000), 320 * 240);
    finish_clean(sim);
}

static void the_width_and_type_shape_a_line(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("segcx");

    command(sim, BLACK_PEN);
    command(sim, "10 00 02 1F 01 CS");
    command(sim, "10 00 09 21 00 00 00 0A 00 40 00 0A CS");
    assert_int_equal(sim_count(sim, 8, 0, 1, 20, DISPWIRE_BLACK), 3);
    command(sim, "10 00 02 1F 00 CS");
    command(sim, "10 00 02 20 02 CS");
    command(sim, "10 00 09 21 00 00 00 20 00 3F 00 20 CS");
    assert_int_equal(sim_count(sim, 0, 30, 320, 5, DISPWIRE_BLACK), 32);
    finish_clean(sim);
}

static void only_the_shape_that_was_copied_can_be_pasted(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("segcx");

    command(sim, BLACK_PEN);
    command(sim, "10 00 05 25 00 03 00 01 CS");
    command(sim, "10 00 07 3E 00 00 00 00 20 20 CS");
    command(sim, "10 00 07 3F 00 40 00 40 20 20 CS");
    assert_int_equal(dispwire_sim_get_pixel(sim, 67, 65), DISPWIRE_BLACK);
    assert_int_equal(sim_count(sim, 64, 64, 32, 32, DISPWIRE_WHITE), 1023);
    command(sim, "10 00 07 3F 00 80 00 80 40 10 CS");
    assert_true(sim_count(sim, 128, 128, 64, 16, DISPWIRE_WHITE) < 900);
    finish_clean(sim);
}

static void text_is_as_wide_as_its_widest_line(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("segcx");

    assert_answer(sim, summed("10 00 08 3A 'a' 0D 0A 'bcd' 00 CS"), 50, summed("06 02 00 24 CS"));
    assert_answer(sim, summed("10 00 08 3B 'a' 0D 0A 'bcd' 00 CS"), 50, summed("06 02 00 20 CS"));
    finish_clean(sim);
}

static void an_empty_slot_or_a_missing_object_is_refused_calmly(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("segcx,picturebox=5");

    assert_answer(sim, summed("10 00 07 30 00 02 00 00 00 00 CS"), 50, "15");
    assert_answer(sim, summed("10 00 04 68 08 05 06 CS"), 50, summed("06 04 01 40 00 00 CS"));
    assert_answer(sim, summed("10 00 04 68 08 06 06 CS"), 50, summed("15 04 06 06 06 06 CS"));
    finish_clean(sim);
}

static void touch_and_the_first_two_keys_are_reported_when_asked(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("segcx");

    dispwire_sim_touch(sim, 0, true, 300, 6);
    dispwire_sim_key(sim, 1, true, 9);
    dispwire_sim_key(sim, 2, true, 4);
    dispwire_sim_key(sim, 3, true, 7);
    assert_answer(sim, "", 50, "");
    assert_answer(sim, "10 00 01 10 21", 50, summed("06 07 01 01 2C 00 06 01 2C CS"));
    assert_answer(sim, "10 00 01 14 25", 50, summed("06 04 01 02 09 04 CS"));
    finish_clean(sim);
}

static void a_reboot_restores_the_power_up_state(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("segcx");

    command(sim, "10 00 02 07 05 CS");
    command(sim, "10 00 02 37 03 CS");
    command(sim, "10 00 03 06 00 00 CS");
    dispwire_sim_reboot(sim);
    assert_int_equal(sim_state(sim, "brightness", 0), 128);
    assert_int_equal(sim_state(sim, "font", 0), 0);
    assert_int_equal(dispwire_sim_get_pixel(sim, 0, 0), DISPWIRE_WHITE);
    finish_clean(sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_broken_rule_is_recorded_and_draws_nothing),
        cmocka_unit_test(another_panels_frame_is_passed_over_whole),
        cmocka_unit_test(drawing_is_forbidden_while_the_lcd_is_off),
        cmocka_unit_test(a_full_screen_takes_time),
        cmocka_unit_test(the_width_and_type_shape_a_line),
        cmocka_unit_test(only_the_shape_that_was_copied_can_be_pasted),
        cmocka_unit_test(text_is_as_wide_as_its_widest_line),
        cmocka_unit_test(an_empty_slot_or_a_missing_object_is_refused_calmly),
        cmocka_unit_test(touch_and_the_first_two_keys_are_reported_when_asked),
        cmocka_unit_test(a_reboot_restores_the_power_up_state),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
