#include "support/rig.h"
#include <dispwire/orbital.h>
#include <stdio.h>

enum {
    STRIDE = 30,
    SCREEN_BYTES = STRIDE * 64,
    PROBE_BYTES = 2 * 23,
};

static const char *const readings[] = {"exclusive", "x_inclusive", "y_inclusive", "inclusive"};

static rig *open_with(const char *option, const char *value)
{
    char spec[96];

    snprintf(spec, sizeof spec, "orbital:sim,%s=%s", option, value);
    return rig_open(spec);
}

/* Draws noise on a white screen, and checks every pixel of the screen. */
static void assert_noise_is_exact(rig *r, int left, int top, int width, int height, bool present)
{
    const dispwire_info *info = dispwire_get_info(r->lcd);
    uint8_t bits[SCREEN_BYTES];
    const dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, width, height, STRIDE, bits);
    uint32_t seed = 7;

    for (size_t i = 0; i < sizeof bits; i++)
        bits[i] = (uint8_t)(next_random(&seed) >> 8);
    if (present)
        dispwire_present_rect(r->lcd, left, top, &image);
    else
        dispwire_draw_image(r->lcd, left, top, &image);
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    for (int y = -top; y < info->height - top; y++) {
        for (int x = -left; x < info->width - left; x++) {
            bool dark = x >= 0 && y >= 0 && x < width && y < height &&
                        bits[y * STRIDE + x / 8] & 0x80 >> x % 8;

            assert_int_equal(dispwire_sim_get_pixel(r->sim, left + x, top + y),
                             dark ? DISPWIRE_BLACK : DISPWIRE_WHITE);
        }
    }
}

static void measuring_disturbs_nothing_under_any_reading(void **state)
{
    static const int blocks[][4] = {
        {0, 0, 240, 64}, {216, 59, 24, 5}, {0, 0, 24, 5}, {0, 0, 24, 10}, {64, 9, 16, 40}};

    (void)state;
    for (size_t i = 0; i < 4; i++) {
        for (size_t j = 0; j < sizeof blocks / sizeof blocks[0]; j++) {
            rig *r = open_with("reading", readings[i]);

            assert_noise_is_exact(r, blocks[j][0], blocks[j][1], blocks[j][2], blocks[j][3], false);
            rig_close(r);
        }
    }
}

static void a_full_screen_is_22_pieces_and_is_measured_only_once(void **state)
{
    enum {
        FRAME_BYTES = SCREEN_BYTES + 22 * (6 + 2)
    };

    (void)state;
    for (size_t i = 0; i < 4; i++) {
        rig *r = open_with("reading", readings[i]);

        assert_noise_is_exact(r, 0, 0, 240, 64, false);
        assert_int_equal(r->sent.size, PROBE_BYTES + FRAME_BYTES);
        rig_clear_logs(r);
        assert_noise_is_exact(r, 0, 0, 240, 64, false);
        assert_int_equal(r->sent.size, FRAME_BYTES);
        rig_close(r);
    }
}

/* Presents noise in so many columns of a blank screen. Returns how busy the line was, in percent.
 */
static int present_on_a_fast_line(int width, size_t *sent)
{
    rig *r = rig_open("orbital:sim,baud=115200,latency=2,direct_write=inclusive");
    dispwire_sim_report before;
    const dispwire_sim_report *after;
    uint8_t pixels[64][30] = {{0}};
    const dispwire_image frame = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 240, 64, 0, pixels);
    uint32_t seed = 1;
    int busy;

    assert_ok(r->lcd, dispwire_present(r->lcd, &frame));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    for (int i = 0; i < 64 * width / 8; i++)
        pixels[i % 64][i / 64] = (uint8_t)((seed = seed * 1664525 + 1013904223) >> 24);
    before = *dispwire_sim_get_report(r->sim);
    assert_ok(r->lcd, dispwire_present(r->lcd, &frame));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    after = dispwire_sim_get_report(r->sim);
    *sent = (size_t)(after->bytes_received - before.bytes_received);
    busy =
        (int)(100 * (after->line_busy_us - before.line_busy_us) / (after->now_us - before.now_us));
    rig_close(r);
    return busy;
}

static void shorter_pieces_keep_a_fast_line_busy_within_a_tenth_of_raw(void **state)
{
    size_t sent;

    (void)state;
    assert_in_range(present_on_a_fast_line(160, &sent), 95, 100);
    assert_in_range(present_on_a_fast_line(240, &sent), 83, 100);
    assert_int_equal(sent, SCREEN_BYTES + 24 * (6 + 2));
}

/* The manual's example of what can be written: 16x10 at 24,13. */
static void a_stated_reading_is_used_unmeasured(void **state)
{
    static const char *const headers[] = {"FE 64 18 0D 28 17", "FE 64 18 0D 20 17",
                                          "FE 64 18 0D 28 16", "FE 64 18 0D 20 16"};

    (void)state;
    for (size_t i = 0; i < 4; i++) {
        rig *r = open_with("direct_write", readings[i]);

        assert_noise_is_exact(r, 24, 13, 16, 10, false);
        assert_log_has(&r->sent, headers[i]);
        assert_int_equal(r->sent.size, 6 + 20 + 2);
        rig_close(r);
    }
}

static void later_firmware_gets_the_picture_from_other_commands(void **state)
{
    static const int blocks[][4] = {{0, 0, 240, 64}, {0, 0, 32, 8}, {64, 20, 32, 8}};

    (void)state;
    for (size_t i = 0; i < sizeof blocks / sizeof blocks[0]; i++) {
        for (int present = 0; present < 2; present++) {
            rig *r = open_with("reading", "later");

            assert_noise_is_exact(r, blocks[i][0], blocks[i][1], blocks[i][2], blocks[i][3],
                                  present);
            rig_close(r);
        }
    }
}

static void the_measurement_does_not_rely_on_the_version(void **state)
{
    static const char *const panels[] = {"later,version=0x20", "x_inclusive,version=0x13",
                                         "inclusive,version=0x13", "exclusive,version=0x57",
                                         "y_inclusive,version=0xFE"};

    (void)state;
    for (size_t i = 0; i < sizeof panels / sizeof panels[0]; i++) {
        rig *r = open_with("reading", panels[i]);

        assert_noise_is_exact(r, 0, 0, 240, 64, true);
        assert_int_equal(r->sent.size<2 * SCREEN_BYTES, i> 0);
        rig_close(r);
    }
}

static void a_panel_that_is_out_of_step_is_freed_before_it_is_measured(void **state)
{
    rig *r = open_with("reading", "exclusive");

    (void)state;
    assert_answer(r->sim, "FE 64 00 00 F0 40", 10, "");
    dispwire_clear(r->lcd, DISPWIRE_WHITE);
    assert_status(r->lcd, dispwire_flush(r->lcd), DISPWIRE_ERROR_TIMEOUT);
    assert_noise_is_exact(r, 0, 0, 240, 64, true);
    assert_log_has(&r->sent, "FE 64 00 00 B0 04");
    rig_close(r);
}

static void the_small_models_last_two_columns_are_exact(void **state)
{
    (void)state;
    for (size_t i = 0; i < 4; i++) {
        rig *r = open_with("model=glc12232,reading", readings[i]);

        assert_noise_is_exact(r, 0, 0, 122, 32, false);
        rig_close(r);
    }
}

static void an_unknown_type_gets_no_direct_write(void **state)
{
    rig *r = open_with("model=glc24064,reading=later,type", "0x55");

    (void)state;
    assert_noise_is_exact(r, 64, 20, 32, 8, false);
    rig_close(r);
}

/* An exclusive panel answers three versions, and one that is lost makes it look y-inclusive. */
static void counts_that_differ_are_not_believed(void **state)
{
#define ROW(y) "FE 78 00 40 " y " 57 " y
#define PROBE "FE 64 40 08 50 0C FE 36 FE 36 FE 36 FE 36 FE 36 FE 36 FE 36 08 FE 37"
    static const char *const steps[] = {
        "FE 37",       "13",      "FE 36",   "20",      PROBE,   "20 20 13", PROBE,
        "20 20 20 13", ROW("08"), "",        ROW("09"), "",      ROW("0A"),  "",
        ROW("0B"),     "",        ROW("0C"), "",        "FE 37", "13",       NULL};
    static const uint8_t bits[3 * 5];
    const dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 24, 5, 0, bits);
    rig *r = rig_open_script("orbital:script", steps, DISPWIRE_OK);

    (void)state;
    assert_ok(r->lcd, dispwire_orbital_draw_image(r->lcd, 64, 8, &image));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    rig_close(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(measuring_disturbs_nothing_under_any_reading),
        cmocka_unit_test(a_full_screen_is_22_pieces_and_is_measured_only_once),
        cmocka_unit_test(shorter_pieces_keep_a_fast_line_busy_within_a_tenth_of_raw),
        cmocka_unit_test(a_stated_reading_is_used_unmeasured),
        cmocka_unit_test(later_firmware_gets_the_picture_from_other_commands),
        cmocka_unit_test(the_measurement_does_not_rely_on_the_version),
        cmocka_unit_test(a_panel_that_is_out_of_step_is_freed_before_it_is_measured),
        cmocka_unit_test(the_small_models_last_two_columns_are_exact),
        cmocka_unit_test(an_unknown_type_gets_no_direct_write),
        cmocka_unit_test(counts_that_differ_are_not_believed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
