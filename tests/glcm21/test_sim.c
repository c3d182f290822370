#include "frames.h"
#include "support/rig.h"

#define BLACK_SCREEN "10 11 0E 00 00 00 00 01 3F 00 EF 00 00 00 00 00 01 00 01 60"
#define NO_TOUCH "10 06 09 55 55 55 55 00 00 00 00 00 73"

static int make(void **state)
{
    *state = sim_new("glcm21");
    return 0;
}

static int unmake(void **state)
{
    dispwire_sim_free(*state);
    return 0;
}

static int lit(dispwire_sim *sim)
{
    return sim_count(sim, 0, 0, 320, 240, DISPWIRE_BLACK);
}

static void the_manuals_hello_takes_five_cells(void **state)
{
    dispwire_sim *sim = *state;

    assert_answer(sim, HELLO, 50, ACK);
    assert_true(sim_count(sim, 32, 0, 8, 8, DISPWIRE_BLACK) > 0);
    assert_int_equal(sim_count(sim, 0, 0, 40, 8, DISPWIRE_BLACK), lit(sim));
    assert_int_equal(dispwire_sim_get_report(sim)->violations, 0);
}

static void what_the_manual_forbids_earns_a_nak_and_draws_nothing(void **state)
{
    static const char *const cases[][2] = {
        {"10 00 10", "no command"},
        {"10 01 7F 90", "unknown command 7F"},
        {"10 02 02 00 14", "number of arguments"},
        {"10 02 1C 02 30", "control byte"},
        {"10 11 0D 00 00 00 01 00 05 00 02 00 00 00 00 00 01 00 00 37", "Y1"},
        {"10 11 0D 01 40 00 01 00 05 00 00 00 00 00 00 00 01 00 00 76", "off the screen"},
        {"10 11 0D 00 00 00 01 00 05 00 00 00 00 00 00 00 01 05 00 3A", "style"},
        {"10 11 0D 00 00 00 01 00 05 00 00 00 00 00 00 01 01 00 00 36", "reserved"},
        {"10 11 0E 00 05 00 00 00 05 00 09 00 00 00 00 00 01 00 01 44", "X2"},
        {"10 11 0E 00 00 00 00 00 05 00 F0 00 00 00 00 00 01 00 01 26", "off the screen"},
        {"10 11 0F 00 20 00 20 EF 00 00 00 00 00 00 00 00 01 00 01 61", "radius"},
        {"10 11 0F 00 20 00 20 05 00 00 00 00 00 00 00 00 01 00 05 7B", "style"},
        {"10 10 0F 00 20 00 20 05 00 00 00 00 00 00 00 01 00 01 76", "number of arguments"},
        {"10 07 11 00 00 00 00 07 'A' 70", "font"},
        {"10 08 11 00 00 00 00 01 'A' 1F 8A", "character"},
        {"10 2F 11 00 00 00 00 01 '12345678901234567890123456789012345678901' B6", "arguments"},
        {"10 04 4B 05 00 01 65", "no such object"},
        {"10 02 3E 18 68", "no such screen"},
        {"10 03 4F 15 03 7A", "no such class or id"},
        {"10 11 05 10 01 01 00 01 40 00 80 00 00 00 01 00 00 00 00 FA", "resolution"},
        {"10 07 12 00 00 00 00 01 03 2D", "bitmap"},
        {"10 07 12 00 00 00 00 0D 00 36", "bitmap"},
    };
    dispwire_sim *sim = *state;

    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        assert_answer(sim, cases[i][0], 100, NAK);
        assert_int_equal(dispwire_sim_get_report(sim)->violations, i + 1);
        assert_contains(dispwire_sim_get_report(sim)->last_violation, cases[i][1]);
    }
    assert_int_equal(lit(sim), 0);
}

static void another_address_and_a_bad_sum_get_silence(void **state)
{
    dispwire_sim *sim = *state;

    assert_answer(sim, "11 01 02 14", 50, "");
    assert_int_equal(dispwire_sim_get_report(sim)->violations, 0);
    assert_answer(sim, "10 01 02 14", 50, "");
    assert_contains(dispwire_sim_get_report(sim)->last_violation, "bad checksum");
    assert_answer(sim, GET_INFO, 50, "10 06 10 'GLCM210000012.00' 8D");
}

static void a_frame_inside_one_for_another_id_is_skipped(void **state)
{
    dispwire_sim *sim = *state;

    assert_answer(sim, "11 05 49 10 01 02 13 85", 50, "");
    assert_answer(sim, HELLO, 50, ACK);
    assert_int_equal(dispwire_sim_get_report(sim)->violations, 0);
}

static void items_are_checked_and_a_font_sets_the_pitch(void **state)
{
    dispwire_sim *sim = *state;
    dispwire_sim_item item = {
        .size = sizeof item, .kind = DISPWIRE_SIM_ITEM_FONT, .id = 1, .width = 9, .height = 8};

    assert_int_equal(dispwire_sim_add_item(sim, &item), DISPWIRE_ERROR_ARGUMENT);
    item.width = 6;
    assert_int_equal(dispwire_sim_add_item(sim, &item), DISPWIRE_OK);
    assert_answer(sim, HELLO, 50, ACK);
    assert_int_equal(sim_count(sim, 0, 0, 30, 8, DISPWIRE_BLACK), lit(sim));
    item.kind = DISPWIRE_SIM_ITEM_OBJECT;
    item.type = 0x08; /* the list box, whose only id is 0 */
    assert_int_equal(dispwire_sim_add_item(sim, &item), DISPWIRE_ERROR_ARGUMENT);
    item.kind = DISPWIRE_SIM_ITEM_MACRO;
    assert_int_equal(dispwire_sim_add_item(sim, &item), DISPWIRE_ERROR_UNSUPPORTED);
}

static void a_command_must_wait_for_the_last_answer(void **state)
{
    dispwire_sim *sim = *state;

    assert_answer(sim, BLACK_SCREEN " " HELLO, 200, ACK " " ACK);
    assert_contains(dispwire_sim_get_report(sim)->first_violation, "before the last command");
}

static void a_transparent_fill_clears_the_inside_and_no_fill_keeps_it(void **state)
{
    dispwire_sim *sim = *state;

    assert_answer(sim, BLACK_SCREEN, 100, ACK);
    assert_answer(sim, "10 11 0E 00 00 00 00 00 09 00 09 00 00 00 00 00 01 00 05 47", 50, ACK);
    assert_int_equal(lit(sim), 320 * 240);
    assert_answer(sim, "10 11 0E 00 00 00 00 00 09 00 09 00 00 00 00 00 01 00 00 42", 50, ACK);
    assert_int_equal(lit(sim), 320 * 240 - 8 * 8);
    assert_answer(sim, "10 11 0F 00 40 00 40 05 00 00 00 00 00 00 00 00 01 00 00 B6", 50, ACK);
    assert_int_equal(dispwire_sim_get_pixel(sim, 64, 64), DISPWIRE_WHITE);
    assert_int_equal(dispwire_sim_get_pixel(sim, 69, 64), DISPWIRE_BLACK);
}

static void styles_dot_widen_and_hatch(void **state)
{
    dispwire_sim *sim = *state;

    assert_answer(sim, "10 11 0D 00 00 00 00 00 13 00 00 00 00 00 00 00 01 03 00 45", 50, ACK);
    assert_int_equal(lit(sim), 10);
    assert_answer(sim, "10 11 0D 00 00 00 0A 00 13 00 0A 00 00 00 00 00 01 02 00 58", 50, ACK);
    assert_int_equal(sim_count(sim, 5, 5, 1, 10, DISPWIRE_BLACK), 3);
    assert_answer(sim, "10 11 0E 00 20 00 20 00 31 00 31 00 00 00 00 00 01 00 04 D6", 50, ACK);
    assert_in_range(sim_count(sim, 33, 33, 16, 16, DISPWIRE_BLACK), 32, 16 * 16 - 32);
}

static void a_short_tap_shows_until_the_next_scan(void **state)
{
    dispwire_sim *sim = *state;

    dispwire_sim_touch(sim, 0, true, 300, 6);
    dispwire_sim_touch(sim, 1, false, 300, 6);
    assert_answer(sim, GET_TOUCH, 110, TOUCH_AT_300_6);
    assert_answer(sim, GET_TOUCH, 20, NO_TOUCH);
}

static void modes_one_and_two_send_unasked(void **state)
{
    dispwire_sim *sim = *state;

    dispwire_sim_touch(sim, 50, true, 300, 6);
    assert_answer(sim, "10 02 19 65 90", 300, ACK " " TOUCH_AT_300_6);
    assert_answer(sim, "10 02 19 A5 D0", 250, ACK " " TOUCH_AT_300_6 " " TOUCH_AT_300_6);
    assert_answer(sim, "10 02 19 E5 10", 300, ACK);
}

static void touch_can_be_raw_or_off(void **state)
{
    dispwire_sim *sim = *state;

    dispwire_sim_touch(sim, 0, true, 160, 60);
    assert_answer(sim, "10 02 19 C5 F0", 20, ACK);
    assert_answer(sim, GET_TOUCH, 20, "10 06 09 08 00 04 00 00 00 00 00 02 2D");
    assert_answer(sim, "10 02 19 E4 0F", 20, ACK);
    assert_answer(sim, GET_TOUCH, 20, NO_TOUCH);
}

static void a_reboot_keeps_only_the_levels(void **state)
{
    dispwire_sim *sim = *state;

    assert_answer(sim, "10 02 15 07 2E", 50, ACK);
    assert_answer(sim, "10 02 1C 00 2E", 50, ACK);
    assert_answer(sim, HELLO, 50, ACK);
    dispwire_sim_reboot(sim);
    assert_int_equal(sim_state(sim, "contrast", 0), 7);
    assert_int_equal(sim_state(sim, "backlight", 0), 1);
    assert_int_equal(lit(sim), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_manuals_hello_takes_five_cells, make, unmake),
        cmocka_unit_test_setup_teardown(what_the_manual_forbids_earns_a_nak_and_draws_nothing, make,
                                        unmake),
        cmocka_unit_test_setup_teardown(another_address_and_a_bad_sum_get_silence, make, unmake),
        cmocka_unit_test_setup_teardown(a_frame_inside_one_for_another_id_is_skipped, make, unmake),
        cmocka_unit_test_setup_teardown(items_are_checked_and_a_font_sets_the_pitch, make, unmake),
        cmocka_unit_test_setup_teardown(a_command_must_wait_for_the_last_answer, make, unmake),
        cmocka_unit_test_setup_teardown(a_transparent_fill_clears_the_inside_and_no_fill_keeps_it,
                                        make, unmake),
        cmocka_unit_test_setup_teardown(styles_dot_widen_and_hatch, make, unmake),
        cmocka_unit_test_setup_teardown(a_short_tap_shows_until_the_next_scan, make, unmake),
        cmocka_unit_test_setup_teardown(modes_one_and_two_send_unasked, make, unmake),
        cmocka_unit_test_setup_teardown(touch_can_be_raw_or_off, make, unmake),
        cmocka_unit_test_setup_teardown(a_reboot_keeps_only_the_levels, make, unmake),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
