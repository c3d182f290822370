/* Pixel formats and dithering. */
#include "gfx/convert.h"
#include "support/rig.h"

#include <string.h>

enum {
    SIDE = 64
};

static void every_format_gives_the_same_pixels(void **state)
{
    const uint8_t mono[] = {0x80, 0xEE, 0x40, 0xEE};
    const uint8_t gray[] = {0, 255, 255, 0};
    const uint16_t rgb565[] = {0, 0xFFFF, 0xFFFF, 0};
    const uint8_t rgb[] = {0, 0, 0, 255, 255, 255, 9, 255, 255, 255, 0, 0, 0};
    const uint32_t xrgb[] = {0xFF000000, 0xFFFFFF, 0x12FFFFFF, 0};
    const dispwire_image images[] = {
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 2, 2, 2, mono),
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 2, 2, 0, gray),
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, 2, 2, 0, rgb565),
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB888, 2, 2, 7, rgb),
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, 2, 2, 0, xrgb),
    };

    (void)state;
    for (size_t i = 0; i < DW_COUNT(images); i++)
        for (int pixel = 0; pixel < 4; pixel++)
            assert_int_equal(dw_image_color(&images[i], pixel % 2, pixel / 2),
                             pixel % 3 ? DISPWIRE_WHITE : DISPWIRE_BLACK);
}

static void rgb565_survives_the_round_trip(void **state)
{
    (void)state;
    assert_int_equal(dw_to_rgb565(0xFF00FF), 0xF81F);
    for (unsigned pixel = 0; pixel <= 0xFFFF; pixel++)
        assert_int_equal(dw_to_rgb565(dw_from_rgb565((dw_pixel)pixel)), pixel);
}

static int lit_pixels(uint8_t level, dispwire_dither dither)
{
    uint8_t gray[SIDE * SIDE];
    int16_t errors[SIDE + 1] = {0};
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, SIDE, SIDE, 0, gray);
    dw_surface surface;
    int lit = 0;

    memset(gray, level, sizeof gray);
    assert_true(dw_surface_init(&surface, (dw_rect){0, 0, SIDE, SIDE}, true));
    dw_convert(&(dw_converter){&image, 0, 0, dither, errors}, surface.area, &surface);
    for (int i = 0; i < SIDE * SIDE; i++)
        lit += dw_surface_get(&surface, i % SIDE, i / SIDE);
    dw_surface_free(&surface);
    return lit;
}

static void dithering_keeps_the_tone(void **state)
{
    (void)state;
    assert_int_equal(lit_pixels(127, DISPWIRE_DITHER_THRESHOLD), SIDE * SIDE);
    assert_int_equal(lit_pixels(128, DISPWIRE_DITHER_THRESHOLD), 0);
    for (int method = DISPWIRE_DITHER_ORDERED; method <= DISPWIRE_DITHER_DIFFUSION; method++) {
        assert_int_equal(lit_pixels(0, (dispwire_dither)method), SIDE * SIDE);
        assert_int_equal(lit_pixels(255, (dispwire_dither)method), 0);
        for (int level = 32; level < 256; level += 32) {
            int ideal = SIDE * SIDE * (255 - level) / 255;

            assert_in_range(lit_pixels((uint8_t)level, (dispwire_dither)method), ideal - 60,
                            ideal + 60);
        }
    }
}

static void a_wrong_image_is_named(void **state)
{
    const uint8_t pixels[8] = {0};
    dispwire_image narrow = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB888, 2, 1, 5, pixels);
    dispwire_image huge = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 8193, 1, 0, pixels);
    dw_error error;

    (void)state;
    assert_int_equal(dw_image_check(&narrow, &error), DISPWIRE_ERROR_ARGUMENT);
    assert_contains(error.message, "stride is 5 bytes, but a row takes 6");
    assert_int_equal(dw_image_check(&huge, &error), DISPWIRE_ERROR_ARGUMENT);
    assert_contains(error.message, "8193x1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_gives_the_same_pixels),
        cmocka_unit_test(rgb565_survives_the_round_trip),
        cmocka_unit_test(dithering_keeps_the_tone),
        cmocka_unit_test(a_wrong_image_is_named),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
