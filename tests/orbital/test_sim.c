#include "support/rig.h"

static int dark(dispwire_sim *sim, int x, int y, int width, int height)
{
    return sim_count(sim, x, y, width, height, DISPWIRE_BLACK);
}

static void finish(dispwire_sim *sim)
{
    assert_string_equal(dispwire_sim_get_report(sim)->first_violation, "");
    dispwire_sim_free(sim);
}

static void each_broken_rule_is_a_violation(void **state)
{
    static const char *const cases[][2] = {
        {"FE 70 F0 00", "240,0"},
        {"FE 6C 00 00 00 40", "0,64"},
        {"FE 78 FF 05 05 04 05", "top left"},
        {"FE 64 0D 0D 17 17", "multiples of 8"},
        {"FE 64 00 00 F0 3F", "off the screen"},
        {"FE 6A 07 00 00 08 08", "strip chart 7"},
        {"FE 6B 81", "not initialized"},
        {"FE 31 02", "font 2"},
        {"FE 62 02 00 00", "bitmap 2"},
        {"FE 3A 61 00", "96"},
        {"FE 69 03 01", "bar graph 3"},
        {"FE 67 00 04 00 00 08 08", "type 4"},
        {"FE B0", "FE B0"},
        {"FE AD 02 01", "type 2"},
        {"FE 21 59 00", "purge"},
        {"FE 39 01", "speed code"},
        {"FE 33 51", "odd"},
        {"FE 00", "FE 00"},
    };

    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        dispwire_sim *sim = sim_new("orbital");

        assert_answer(sim, cases[i][0], 20, "");
        assert_contains(dispwire_sim_get_report(sim)->first_violation, cases[i][1]);
        dispwire_sim_free(sim);
    }
}

static void unpaced_rectangles_overflow_the_buffer(void **state)
{
    dispwire_sim *sim = sim_new("orbital,baud=115200");

    (void)state;
    for (int i = 0; i < 40; i++)
        assert_answer(sim, "FE 78 FF 00 00 EF 3F", 0, "");
    dispwire_sim_advance(sim, 100);
    assert_true(dispwire_sim_get_report(sim)->violations > 0);
    dispwire_sim_free(sim);
}

static void each_reading_takes_its_own_number_of_bytes(void **state)
{
    static const struct {
        const char *spec, *data;
        int width, height;
    } cases[] = {
        {"orbital,reading=exclusive", "FF", 8, 1},
        {"orbital,reading=x_inclusive", "FF FF", 16, 1},
        {"orbital,reading=y_inclusive", "FF FF", 8, 2},
        {"orbital,reading=inclusive", "FF FF FF FF", 16, 2},
        {"orbital,reading=later", "FF FF FF FF FF FF", 16, 3},
    };

    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        dispwire_sim *sim = sim_new(cases[i].spec);

        assert_answer(sim, "FE 64 08 02 10 03", 10, "");
        assert_answer(sim, cases[i].data, 10, "");
        assert_answer(sim, "FE 37", 10, "13");
        assert_int_equal(dark(sim, 8, 2, cases[i].width, cases[i].height),
                         cases[i].width * cases[i].height);
        finish(sim);
    }
}

static void a_strip_chart_moves_8_pixels_and_spoils_its_ends(void **state)
{
    dispwire_sim *sim = sim_new("orbital");

    (void)state;
    assert_answer(sim, "FE 6A 01 08 00 30 07 FE 70 1A 07 FE 6B 01", 30, "");
    assert_int_equal(dark(sim, 18, 7, 1, 1), 1);
    assert_int_equal(dark(sim, 0, 0, 40, 64), 1);
    assert_in_range(dark(sim, 40, 0, 8, 8), 1, 63);
    assert_in_range(dark(sim, 48, 0, 8, 8), 1, 63);
    assert_int_equal(dark(sim, 56, 0, 184, 64), 0);
    assert_answer(sim, "FE 6B 81", 30, "");
    assert_int_equal(dark(sim, 26, 7, 1, 1), 1);
    assert_in_range(dark(sim, 8, 0, 8, 8), 1, 63);
    finish(sim);
}

static void text_wraps_or_scrolls_and_ignores_controls(void **state)
{
    dispwire_sim *sim = sim_new("orbital");

    (void)state;
    assert_answer(sim, "FE 79 EA 38 '-' 0D 0A 08 '-'", 20, "");
    assert_int_equal(dark(sim, 234, 56, 6, 8), 5);
    assert_int_equal(dark(sim, 0, 0, 6, 8), 5);
    assert_answer(sim, "FE 58 FE 51 FE 79 EA 38 '--'", 60, "");
    assert_int_equal(dark(sim, 234, 48, 6, 8), 5);
    assert_int_equal(dark(sim, 0, 56, 6, 8), 5);
    finish(sim);
}

static void the_backlight_goes_out_after_its_minutes(void **state)
{
    dispwire_sim *sim = sim_new("orbital");

    (void)state;
    assert_answer(sim, "FE 42 01", 59000, "");
    assert_int_equal(sim_state(sim, "backlight", 0), 1);
    dispwire_sim_advance(sim, 2000);
    assert_int_equal(sim_state(sim, "backlight", 0), 0);
    finish(sim);
}

/* The pixels are those of the manual's letter h, 5x7, packed in columns. */
static void an_uploaded_bitmap_outlasts_a_reboot(void **state)
{
    dispwire_sim *sim = sim_new("orbital");

    (void)state;
    assert_answer(sim, "FE 5E 01 01 09 01 00", 20, "01 09 00 01");
    assert_answer(sim, "FF 01 FF 01 05 01 07 01 7F 01 04 01 81 01 80 01 07 01", 100,
                  "FF FF 05 07 7F 04 81 80 07");
    dispwire_sim_reboot(sim);
    assert_int_equal(dark(sim, 0, 0, 5, 7), 14);
    assert_answer(sim, "FE 58 FE 62 01 0A 14", 40, "");
    assert_int_equal(dark(sim, 10, 20, 1, 7), 7);
    assert_int_equal(dark(sim, 14, 23, 1, 4), 4);
    assert_int_equal(dark(sim, 0, 0, 240, 64), 14);
    finish(sim);
}

static void an_upload_ends_on_08_from_either_side(void **state)
{
    dispwire_sim *sim = sim_new("orbital");

    (void)state;
    assert_answer(sim, "FE 5E 02 01 FF 01 FF FE 37", 20, "02 FF FF 08 13");
    assert_answer(sim, "FE 5E 02 01 09 01 00 FF 08 FE 37", 30, "02 09 00 01 FF 13");
    finish(sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_broken_rule_is_a_violation),
        cmocka_unit_test(unpaced_rectangles_overflow_the_buffer),
        cmocka_unit_test(each_reading_takes_its_own_number_of_bytes),
        cmocka_unit_test(a_strip_chart_moves_8_pixels_and_spoils_its_ends),
        cmocka_unit_test(text_wraps_or_scrolls_and_ignores_controls),
        cmocka_unit_test(the_backlight_goes_out_after_its_minutes),
        cmocka_unit_test(an_uploaded_bitmap_outlasts_a_reboot),
        cmocka_unit_test(an_upload_ends_on_08_from_either_side),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
