#include "support/rig.h"

#define RED 0xFF0000U
#define BLUE 0x0000FFU

static void the_manuals_examples_are_answered(void **state)
{
    dispwire_sim *sim = sim_new("ogus");

    (void)state;
    assert_answer(sim, "00 5A 5A A5 03 81 00 01", 10, "5A A5 04 81 00 01 11");
    assert_answer(sim, "5A A5 03 81 01 01", 10, "5A A5 04 81 01 01 40");
    assert_answer(sim, "5A A5 03 80 01 10 5A A5 03 81 01 01", 10, "5A A5 04 81 01 01 10");
    assert_answer(sim, "5A A5 04 80 03 00 10 5A A5 03 81 03 02", 10, "5A A5 05 81 03 02 00 10");
    assert_answer(sim, "5A A5 05 82 10 01 00 31 5A A5 04 83 10 01 01", 10,
                  "5A A5 06 83 10 01 01 00 31");
    assert_answer(sim, "5A A5 04 80 EE 5A A5", 10, "");
    assert_int_equal(sim_state(sim, "variable", 0x1001), 0);
    assert_int_equal(sim_state(sim, "page", 0), 0);
    assert_int_equal(dispwire_sim_get_report(sim)->violations, 0);
    dispwire_sim_free(sim);
}

static void what_breaks_a_rule_is_a_violation_and_gets_no_answer(void **state)
{
    static const char *const cases[][2] = {
        {"ogus", "5A A5 03 80 00 01"},
        {"ogus", "5A A5 03 80 01 41"},
        {"ogus", "5A A5 03 81 FF 02"},
        {"ogus", "5A A5 04 82 10 00 01"},
        {"ogus", "5A A5 05 82 6F 00 00 01"},
        {"ogus", "5A A5 04 83 6F FF 02"},
        {"ogus", "5A A5 04 83 00 00 7E"},
        {"ogus,max_read=32", "5A A5 04 83 00 00 21"},
        {"ogus", "5A A5 01 99"},
        {"ogus,crc=on", "5A A5 05 81 03 02 A0 D8"},
    };

    (void)state;
    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        dispwire_sim *sim = sim_new(cases[i][0]);

        assert_answer(sim, cases[i][1], 50, "");
        assert_int_equal(dispwire_sim_get_report(sim)->violations, 1);
        dispwire_sim_free(sim);
    }
}

static void header_and_crc_follow_the_options(void **state)
{
    dispwire_sim *sim = sim_new("ogus,crc=on,header=a55a");

    (void)state;
    assert_answer(sim, "5A A5 05 81 03 02 A0 D9", 10, "");
    assert_answer(sim, "A5 5A 05 81 03 02 A0 D9", 10, "A5 5A 07 81 03 02 00 00 B9 9A");
    dispwire_sim_free(sim);
}

static void touch_stands_still_until_the_flag_is_cleared(void **state)
{
    dispwire_sim *sim = sim_new("ogus");

    (void)state;
    dispwire_sim_touch(sim, 0, true, 300, 6);
    dispwire_sim_touch(sim, 1, false, 301, 7);
    dispwire_sim_advance(sim, 5);
    assert_answer(sim, "5A A5 03 81 05 06", 10, "5A A5 09 81 05 06 5A 01 01 2C 00 06");
    assert_answer(sim, "5A A5 03 80 05 00 5A A5 03 81 05 06", 10,
                  "5A A5 09 81 05 06 5A 02 01 2D 00 07");
    dispwire_sim_free(sim);
}

static void packets_draw_in_order_and_obey_their_conditions(void **state)
{
    dispwire_sim *sim = sim_new("ogus");

    (void)state;
    assert_answer(sim,
                  "5A A5 39 82 10 00  00 04 00 05  00 00 00 00 00 09 00 09 F8 00 "
                  "FE 00 00 00 00 09 00 09 00 00  00 00 00 00 00 01 00 02 00 1F "
                  "FF 00 00 00 00 00 00 00 00 00  00 00 00 00 00 09 00 09 00 00 "
                  "5A A5 05 82 01 10 10 00",
                  20, "");
    assert_int_equal(sim_count(sim, 0, 0, 2, 3, BLUE), 6);
    assert_int_equal(sim_count(sim, 0, 0, 20, 20, RED), 94);
    assert_int_equal(sim_count(sim, 0, 0, 20, 20, DISPWIRE_WHITE), 300);

    /* A second variable with the same list: every pixel of it is now contested. */
    assert_answer(sim, "5A A5 05 82 01 18 10 00", 10, "");
    assert_true(sim_count(sim, 0, 0, 20, 20, RED) < 94);
    assert_int_equal(sim_count(sim, 10, 0, 10, 20, DISPWIRE_WHITE), 200);
    dispwire_sim_free(sim);
}

static void a_two_color_row_starts_at_a_word_with_its_top_bit(void **state)
{
    dispwire_sim *sim = sim_new("ogus");

    (void)state;
    assert_answer(sim,
                  "5A A5 1B 82 10 00  00 0E 00 01  00 05 00 06 00 11 00 02 F8 00 00 1F "
                  "80 00 00 00  00 00 80 00  5A A5 05 82 01 10 10 00",
                  20, "");
    assert_int_equal(dispwire_sim_get_pixel(sim, 5, 6), BLUE);
    assert_int_equal(dispwire_sim_get_pixel(sim, 21, 7), BLUE);
    assert_int_equal(sim_count(sim, 0, 0, 40, 20, RED), 32);
    dispwire_sim_free(sim);
}

/* Asks for the firmware's version with the host at `baud`. */
static void assert_heard_at(dispwire_sim *sim, uint32_t baud, bool heard)
{
    const dispwire_transport *line = dispwire_sim_get_transport(sim);

    assert_int_equal(line->set_baud(line->context, baud), DISPWIRE_OK);
    assert_answer(sim, "5A A5 03 81 00 01", 10, heard ? "5A A5 04 81 00 01 11" : "");
}

static void a_new_speed_outlasts_a_restart_only_if_it_was_saved(void **state)
{
    (void)state;
    for (int saved = 0; saved <= 1; saved++) {
        dispwire_sim *sim = sim_new("ogus");

        assert_answer(sim, "5A A5 03 80 11 12", 10, "");
        assert_heard_at(sim, 115200, true);
        assert_answer(sim, saved ? "5A A5 03 80 1D 5A" : "5A A5 03 80 1D A5", 10, "");
        assert_heard_at(sim, 115200, false);
        assert_heard_at(sim, 921600, true);
        assert_int_equal(dispwire_sim_get_report(sim)->lasting_writes, saved);
        dispwire_sim_reboot(sim);
        dispwire_sim_advance(sim, 1000);
        assert_heard_at(sim, saved ? 921600 : 115200, true);
        dispwire_sim_free(sim);
    }
}

static void an_older_kernel_keeps_its_speed(void **state)
{
    dispwire_sim *sim = sim_new("ogus,baud_register=off");

    (void)state;
    assert_answer(sim, "5A A5 03 80 11 12 5A A5 03 80 1D A5", 10, "");
    assert_answer(sim, "5A A5 03 81 11 01", 10, "5A A5 04 81 11 01 07");
    assert_heard_at(sim, 115200, true);
    dispwire_sim_free(sim);
}

static void two_variables_on_one_pixel_are_a_violation(void **state)
{
    dispwire_sim *sim = sim_new("ogus");

    (void)state;
    /* Fills of 0,0 to 9,9 and of 10,9 to 19,19, for variables 0 and 1. */
    assert_answer(sim,
                  "5A A5 11 82 10 00  00 04 00 01  00 00 00 00 00 09 00 09 F8 00 "
                  "5A A5 11 82 20 00  00 04 00 01  00 0A 00 09 00 13 00 13 F8 00 "
                  "5A A5 05 82 01 10 10 00  5A A5 05 82 01 18 20 00",
                  20, "");
    assert_int_equal(dispwire_sim_get_report(sim)->violations, 0);
    assert_answer(sim, "5A A5 05 82 20 02 00 09", 10, "");
    assert_contains(dispwire_sim_get_report(sim)->last_violation, "overlap at 9,9");
    assert_answer(sim, "5A A5 05 82 01 10 01 08", 10, "");
    assert_int_equal(dispwire_sim_get_report(sim)->violations, 1);
    assert_answer(sim, "5A A5 05 82 01 10 10 00", 10, "");
    assert_int_equal(dispwire_sim_get_report(sim)->violations, 2);
    dispwire_sim_free(sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manuals_examples_are_answered),
        cmocka_unit_test(what_breaks_a_rule_is_a_violation_and_gets_no_answer),
        cmocka_unit_test(header_and_crc_follow_the_options),
        cmocka_unit_test(touch_stands_still_until_the_flag_is_cleared),
        cmocka_unit_test(packets_draw_in_order_and_obey_their_conditions),
        cmocka_unit_test(a_two_color_row_starts_at_a_word_with_its_top_bit),
        cmocka_unit_test(a_new_speed_outlasts_a_restart_only_if_it_was_saved),
        cmocka_unit_test(an_older_kernel_keeps_its_speed),
        cmocka_unit_test(two_variables_on_one_pixel_are_a_violation),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
