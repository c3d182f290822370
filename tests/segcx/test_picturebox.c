#include "sums.h"

#include "gfx/surface.h"
#include <stdio.h>

static uint16_t pixels[480 * 272];

static dispwire_status draw_noise(rig *r, int x, int y, int width, int height)
{
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, width, height, 0, pixels);
    uint32_t seed = 7;

    for (int i = 0; i < width * height; i++)
        pixels[i] = (uint16_t)next_random(&seed);
    dispwire_draw_image(r->lcd, x, y, &image);
    return dispwire_flush(r->lcd);
}

static void assert_noise_shows(rig *r, int x, int y, int width, int height)
{
    assert_ok(r->lcd, draw_noise(r, x, y, width, height));
    for (int i = 0; i < width * height; i++)
        assert_int_equal(dispwire_sim_get_pixel(r->sim, x + i % width, y + i / width),
                         dw_from_rgb565(pixels[i]));
}

static void the_manuals_bitmap_takes_five_blocks(void **state)
{
    (void)state;
    rig *r = rig_open("segcx:sim,picturebox=5");

    assert_noise_shows(r, 64, 64, 40, 30);
    for (int block = 0; block < 5; block++) {
        char hex[64];

        snprintf(hex, sizeof hex, "10 02 09 78 05 00 40 00 40 28 1E %02X %02X %02X", block,
                 pixels[256 * block] >> 8, pixels[256 * block] & 0xFF);
        assert_log_has(&r->sent, hex);
    }
    assert_int_equal(r->sent.size, 4 * 8 + 5 + 5 * 525); /* the box's place, the status, blocks */
    rig_close(r);
}

static void a_whole_screen_costs_at_most_a_tenth_over_its_pixels(void **state)
{
    (void)state;
    rig *r = rig_open("segcx:sim,model=wqvga,picturebox=0");

    assert_noise_shows(r, 0, 0, 480, 272);
    assert_in_range(r->sent.size, sizeof pixels, sizeof pixels * 110 / 100);
    rig_close(r);
}

static void pixels_outside_the_box_are_drawn_as_shapes(void **state)
{
    (void)state;
    rig *r = rig_open("segcx:sim,picturebox=5,margin=115");

    assert_noise_shows(r, 112, 112, 96, 16);
    assert_log_has(&r->sent, "10 02 09 78 05 00 00 00 00 5A 0A 00");
    assert_noise_shows(r, 0, 0, 8, 8);
    rig_close(r);
}

static void a_few_pixels_are_not_worth_a_block(void **state)
{
    (void)state;
    rig *r = rig_open("segcx:sim,picturebox=5");

    assert_noise_shows(r, 0, 0, 2, 2);
    assert_true(r->sent.size < 525);
    rig_close(r);
}

static void a_missing_box_is_refused_with_the_remedy(void **state)
{
    (void)state;
    dispwire_sim *sim = sim_new("segcx");
    dispwire_open_options options = {.size = sizeof options,
                                     .transport = dispwire_sim_get_transport(sim)};
    rig r = {0};

    assert_int_equal(dispwire_open_with("segcx:bare,picturebox=5", &options, &r.lcd), DISPWIRE_OK);
    assert_status(r.lcd, draw_noise(&r, 0, 0, 16, 16), DISPWIRE_ERROR_REFUSED);
    assert_contains(dispwire_error_message(r.lcd), "picture box 5");

    /* The data behind that NAK is all ACKs, and must not answer what comes next. */
    assert_ok(r.lcd, dispwire_set_brightness(r.lcd, 50));
    assert_int_equal(sim_state(sim, "brightness", 0), 64);
    assert_int_equal(dispwire_sim_get_report(sim)->violations, 0);
    dispwire_close(r.lcd);
    dispwire_sim_free(sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manuals_bitmap_takes_five_blocks),
        cmocka_unit_test(a_whole_screen_costs_at_most_a_tenth_over_its_pixels),
        cmocka_unit_test(pixels_outside_the_box_are_drawn_as_shapes),
        cmocka_unit_test(a_few_pixels_are_not_worth_a_block),
        cmocka_unit_test(a_missing_box_is_refused_with_the_remedy),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
