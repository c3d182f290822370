#include "support/rig.h"

#include "base/util.h"

static uint64_t violations(dispwire_sim *sim)
{
    return dispwire_sim_get_report(sim)->violations;
}

static void a_wrong_command_earns_a_nack_its_code_and_a_violation(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"AA 'Z'", "06 03 E9 06"},
        {"AA 'DwN' 00 01 FF", "06 03 E9 06"},
        {"AA 'CK' 01 40 00 00", "06 03 EA 06"},
        {"AA 'CR' 00 F0", "06 03 EB 06"},
        {"AA 'AB' 02", "06 03 EC 06"},
        {"AA 'CI' 10", "06 03 ED 06"},
        {"AA 'DNW' 00 00", "06 03 EE 06"},
        {"AA 'De' 01 41 00 01", "06 03 EF 06"},
        {"AA 'DSU' 00 F0", "06 03 EB 06"},
        {"AA 'TA' 40 'a'", "06 04 0B 06"},
        {"AA 'MSS' 06", "06 04 10 06"},
        {"AA 'MSC' 00", "06 04 11 06"},
    };
    dispwire_sim *sim = sim_new("ilcd");

    for (size_t i = 0; i < DW_COUNT(cases); i++) {
        assert_answer(sim, cases[i][0], 10, "15");
        assert_answer(sim, "AA '?E'", 10, cases[i][1]);
        assert_int_equal(violations(sim), i + 1);
    }
    dispwire_sim_free(sim);
}

static void an_introducer_cancels_a_command_unless_it_is_quoted(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("ilcd");

    assert_answer(sim, "'ignored' AA 'CK' 00 AA 27", 10, "06");
    assert_int_equal(sim_state(sim, "cursor_x", 0), 0);
    assert_answer(sim, "AA 'CK' 00 AA AA 00 32", 10, "06");
    assert_int_equal(sim_state(sim, "cursor_x", 0), 170);
    assert_int_equal(violations(sim), 0);
    dispwire_sim_free(sim);
}

static void graphics_bytes_combine_and_have_bit_0_on_top(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("ilcd,model=dpc10xx");

    assert_answer(sim, "AA 'DwN' 00 04 01 0C 0C 0C", 10, "06");
    assert_int_equal(dispwire_sim_get_pixel(sim, 0, 0), DISPWIRE_BLACK);
    assert_answer(sim, "AA 'CC' 00 01 AA 'DWO' 0A AA 'DWA' 0A AA 'DWX' 0A", 10, "06 06 06 06");
    assert_answer(sim, "AA 'CC' 00 00 AA 'D?r' 00 03", 10, "06 06 01 0E 08 06");
    assert_answer(sim, "AA 'D?R'", 10, "06 06 06");
    dispwire_sim_free(sim);
}

static void a_run_may_reach_the_right_margin_but_not_pass_it(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("ilcd");

    assert_answer(sim, "AA 'CC' 01 3E AA 'DNW' 00 02 F8 00 12 34", 10, "06 06");
    assert_answer(sim, "AA 'CC' 01 3E AA 'DNR' 00 02", 10, "06 06 F8 00 12 34 06");
    assert_answer(sim, "AA 'CC' 01 3F AA 'DNW' 00 02 00 00 00 00", 10, "06 15");
    dispwire_sim_free(sim);
}

static void areas_are_cut_at_the_margin_and_red_inverts_to_cyan(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("ilcd");

    assert_answer(sim, "AA 'ACB' FF 00 00 AA 'CK' 01 36 00 E6 AA 'De' 00 20 00 20", 10, "06 06 06");
    assert_answer(sim, "AA 'Di' 00 05 00 02", 10, "06");
    assert_int_equal(sim_count(sim, 0, 0, 320, 240, 0xFF0000), 90);
    assert_int_equal(sim_count(sim, 310, 230, 5, 2, 0x00FFFF), 10);
    dispwire_sim_free(sim);
}

static void the_line_style_starts_with_its_lowest_bit(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("ilcd,model=dpc20xx");

    assert_answer(sim, "AA 'CL' 27 AA 'DL' 00 0F 00 00", 10, "06 06");
    assert_int_equal(sim_count(sim, 0, 0, 3, 1, DISPWIRE_BLACK), 3);
    assert_int_equal(sim_count(sim, 0, 0, 16, 1, DISPWIRE_BLACK), 8);
    dispwire_sim_free(sim);
}

static void a_scroll_moves_the_picture_and_spoils_what_it_vacates(void **state)
{
    (void)state;
    const struct {
        const char *scroll;
        int x, y;
    } steps[] = {{"AA 'DSU' 00 03", 30, 27},
                 {"AA 'DSL' 00 04", 26, 27},
                 {"AA 'DSD' 00 05", 26, 32},
                 {"AA 'DSR' 00 06", 32, 32}};
    dispwire_sim *sim = sim_new("ilcd,model=dpc20xx");

    assert_answer(sim, "AA 'Dp' 00 1E 00 1E 01", 10, "06");
    for (size_t i = 0; i < DW_COUNT(steps); i++) {
        assert_answer(sim, steps[i].scroll, 20, "06");
        assert_int_equal(dispwire_sim_get_pixel(sim, steps[i].x, steps[i].y), DISPWIRE_BLACK);
    }
    assert_in_range(sim_count(sim, 0, 0, 6, 64, DISPWIRE_WHITE), 0, 6 * 64 - 1);
    assert_in_range(sim_count(sim, 0, 0, 6, 64, DISPWIRE_BLACK), 0, 6 * 64 - 1);
    dispwire_sim_free(sim);
}

static void a_stored_screen_is_scrolled_cut_and_painted_at_the_cursor(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("ilcd,model=dpc20xx,size=128x64");

    assert_answer(sim, "AA 'MS?'", 10, "06 06 06");
    assert_answer(sim, "AA 'Dp' 00 05 00 05 01 AA 'MSS' 05 AA 'DI'", 20, "06 06 06");
    assert_answer(sim, "AA 'MSU' 05 00 04 AA 'MSR' 05 00 01 AA 'MSW' 05 00 08 AA 'MSH' 05 00 02",
                  20, "06 06 06 06");
    assert_answer(sim, "AA 'CK' 00 10 00 10 AA 'MSP' 05", 20, "06 06");
    assert_int_equal(sim_count(sim, 16, 16, 100, 40, DISPWIRE_WHITE), 15);
    assert_int_equal(dispwire_sim_get_pixel(sim, 22, 17), DISPWIRE_BLACK);
    dispwire_sim_free(sim);
}

static void the_first_field_reports_relative_to_its_corner(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("ilcd");

    assert_answer(sim, "AA 'CK' 00 0A 00 0A AA 'TA' 01 'b' AA 'TA' FF 'a' AA 'TK' 01 AA 'TO' 01",
                  10, "06 06 06 06 06");
    dispwire_sim_touch(sim, 1, true, 12, 13);
    dispwire_sim_touch(sim, 2, true, 9, 13);
    dispwire_sim_touch(sim, 3, false, 9, 13);
    dispwire_sim_touch(sim, 4, true, 200, 200);
    assert_answer(sim, "", 20, "'Ka' 00 02 00 03 06 'Ma' FF FF 00 03 06 'ka' FF FF 00 03 06");
    dispwire_sim_free(sim);
}

static void terminal_mode_takes_no_commands_until_it_is_ended(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("ilcd");

    assert_answer(sim, "AA 'CG='", 10, "06");
    assert_answer(sim, "AA 27", 10, "");
    assert_answer(sim, "1B '{!eNd' AA 27", 10, "06");
    dispwire_sim_free(sim);
}

static void more_than_128_bytes_behind_a_slow_command_overflow(void **state)
{
    (void)state;
    static const uint8_t bytes[200] = {0xAA, 'D', 'S', 'U', 0, 1};
    dispwire_sim *sim = sim_new("ilcd");
    const dispwire_transport *line = dispwire_sim_get_transport(sim);
    size_t written;

    assert_int_equal(line->write(line->context, bytes, sizeof(bytes), 0, &written), DISPWIRE_OK);
    assert_answer(sim, "", 50, "06 19");
    assert_true(violations(sim) > 0);
    dispwire_sim_free(sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wrong_command_earns_a_nack_its_code_and_a_violation),
        cmocka_unit_test(an_introducer_cancels_a_command_unless_it_is_quoted),
        cmocka_unit_test(graphics_bytes_combine_and_have_bit_0_on_top),
        cmocka_unit_test(a_run_may_reach_the_right_margin_but_not_pass_it),
        cmocka_unit_test(areas_are_cut_at_the_margin_and_red_inverts_to_cyan),
        cmocka_unit_test(the_line_style_starts_with_its_lowest_bit),
        cmocka_unit_test(a_scroll_moves_the_picture_and_spoils_what_it_vacates),
        cmocka_unit_test(a_stored_screen_is_scrolled_cut_and_painted_at_the_cursor),
        cmocka_unit_test(the_first_field_reports_relative_to_its_corner),
        cmocka_unit_test(terminal_mode_takes_no_commands_until_it_is_ended),
        cmocka_unit_test(more_than_128_bytes_behind_a_slow_command_overflow),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
