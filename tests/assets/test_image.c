#include <dispwire/assets.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

/* Three red pixels, with alphas of 255, 51 and 0. */
static const uint8_t fading_red[] = {
    0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, 0x00, 0x00, 0x00, 0x0D, 0x49, 0x48, 0x44,
    0x52, 0x00, 0x00, 0x00, 0x03, 0x00, 0x00, 0x00, 0x01, 0x08, 0x06, 0x00, 0x00, 0x00, 0x1B,
    0xE0, 0x14, 0xB4, 0x00, 0x00, 0x00, 0x12, 0x49, 0x44, 0x41, 0x54, 0x78, 0x9C, 0x63, 0xF8,
    0xCF, 0xC0, 0xF0, 0x1F, 0x88, 0x8D, 0x81, 0x98, 0x01, 0x00, 0x21, 0xEB, 0x04, 0x30, 0x59,
    0x1A, 0x03, 0xFD, 0x00, 0x00, 0x00, 0x00, 0x49, 0x45, 0x4E, 0x44, 0xAE, 0x42, 0x60, 0x82,
};

static int make_context(void **state)
{
    *state = dispwire_assets_new();
    return 0;
}

static int free_context(void **state)
{
    dispwire_assets_free(*state);
    return 0;
}

static void expect_pixels(dispwire_image *image, int width, int height, const uint8_t *rgb)
{
    assert_int_equal(image->format, DISPWIRE_FORMAT_RGB888);
    assert_int_equal(image->width, width);
    assert_int_equal(image->height, height);
    assert_memory_equal(image->pixels, rgb, (size_t)width * height * 3);
    dispwire_assets_free_data(image);
}

static dispwire_status decode(void **state, size_t size, dispwire_image **image)
{
    dispwire_status status = dispwire_assets_decode_image(*state, "red.png", fading_red, size,
                                                          DISPWIRE_RGB(0, 0, 100), image);

    if (status == DISPWIRE_ERROR_UNSUPPORTED)
        skip();
    return status;
}

static void alpha_is_laid_over_the_chosen_background(void **state)
{
    dispwire_image *image;

    assert_int_equal(decode(state, sizeof fading_red, &image), DISPWIRE_OK);
    expect_pixels(image, 3, 1, (const uint8_t[]){255, 0, 0, 51, 0, 80, 0, 0, 100});
}

static void a_file_cut_off_anywhere_is_refused_by_name(void **state)
{
    dispwire_image *image;

    for (size_t size = 0; size < sizeof fading_red; size++) {
        assert_int_equal(decode(state, size, &image), DISPWIRE_ERROR_FORMAT);
        assert_null(image);
        assert_non_null(strstr(dispwire_assets_error_message(*state), "red.png: "));
    }
}

static void centring_pads_one_way_and_cuts_the_other(void **state)
{
    const uint8_t row[] = {10, 20, 30};
    dispwire_image source = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 3, 1, 0, row);
    dispwire_image *image;

    assert_int_equal(dispwire_assets_center_image(*state, &source, 1, 3, 0x010203, &image),
                     DISPWIRE_OK);
    expect_pixels(image, 1, 3, (const uint8_t[]){1, 2, 3, 20, 20, 20, 1, 2, 3});
}

static void expect_scaled(void **state, dispwire_image source, int width, int height,
                          dispwire_fit fit, const uint8_t *greys)
{
    dispwire_image *image;

    assert_int_equal(dispwire_assets_scale_image(*state, &source, width, height, fit, &image),
                     DISPWIRE_OK);
    assert_int_equal(image->width, width);
    assert_int_equal(image->height, height);
    for (int i = 0; i < width * height * 3; i++)
        assert_int_equal(((const uint8_t *)image->pixels)[i], greys[i / 3]);
    dispwire_assets_free_data(image);
}

static dispwire_image grey(int width, int height)
{
    static const uint8_t levels[] = {0, 120, 240, 255, 1, 7};

    return (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, width, height, 0, levels);
}

static void scaling_down_averages_areas(void **state)
{
    expect_scaled(state, grey(3, 1), 2, 1, DISPWIRE_FIT_STRETCH, (const uint8_t[]){40, 200});
    expect_scaled(state, grey(1, 3), 1, 2, DISPWIRE_FIT_SHRINK, (const uint8_t[]){40, 200});
    expect_scaled(state, grey(3, 2), 1, 1, DISPWIRE_FIT_SHRINK, (const uint8_t[]){104});
}

static void scaling_up_interpolates_between_centres(void **state)
{
    expect_scaled(state, grey(2, 1), 4, 1, DISPWIRE_FIT_STRETCH, (const uint8_t[]){0, 30, 90, 120});
    expect_scaled(state, grey(2, 1), 2, 2, DISPWIRE_FIT_COVER, (const uint8_t[]){30, 90, 30, 90});
}

static void no_fit_alters_a_picture_in_the_size_of_its_box(void **state)
{
    for (int fit = DISPWIRE_FIT_SHRINK; fit <= DISPWIRE_FIT_NONE; fit++)
        expect_scaled(state, grey(3, 2), 3, 2, (dispwire_fit)fit, grey(3, 2).pixels);
}

static void dithering_packs_dark_pixels_from_the_top_bit(void **state)
{
    dispwire_image source = grey(3, 2);
    dispwire_image *image;

    assert_int_equal(
        dispwire_assets_dither_image(*state, &source, DISPWIRE_DITHER_THRESHOLD, &image),
        DISPWIRE_OK);
    assert_int_equal(image->format, DISPWIRE_FORMAT_MONO1);
    assert_memory_equal(image->pixels, "\xC0\x60", 2);
    dispwire_assets_free_data(image);
}

static void dithering_keeps_the_shade_of_a_grey(void **state)
{
    uint8_t levels[64 * 64];
    dispwire_image source = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 64, 64, 0, levels);
    dispwire_image *image;

    memset(levels, 191, sizeof levels);
    for (int method = DISPWIRE_DITHER_ORDERED; method <= DISPWIRE_DITHER_DIFFUSION; method++) {
        size_t dark = 0;

        assert_int_equal(
            dispwire_assets_dither_image(*state, &source, (dispwire_dither)method, &image),
            DISPWIRE_OK);
        for (size_t i = 0; i < sizeof levels; i++)
            dark += ((const uint8_t *)image->pixels)[i / 8] >> i % 8 & 1;
        assert_in_range(dark, sizeof levels * 23 / 100, sizeof levels * 27 / 100);
        dispwire_assets_free_data(image);
    }
}

static void a_written_png_replaces_the_file_and_reads_back(void **state)
{
    const uint8_t padded_rows[] = {0x80, 0xFF, 0x40, 0xFF};
    dispwire_image source = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 2, 2, 2, padded_rows);
    const char *path = "assets-image-written.png";
    dispwire_image *image;

    assert_int_equal(dispwire_assets_write_file(*state, path, "old", 3), DISPWIRE_OK);
    dispwire_status written = dispwire_assets_write_png(*state, path, &source);
    dispwire_status read = dispwire_assets_read_image(*state, path, DISPWIRE_WHITE, &image);
    remove(path);
    if (written == DISPWIRE_ERROR_UNSUPPORTED)
        skip();
    assert_int_equal(written, DISPWIRE_OK);
    assert_int_equal(read, DISPWIRE_OK);
    expect_pixels(image, 2, 2, (const uint8_t[]){0, 0, 0, 255, 255, 255, 255, 255, 255, 0, 0, 0});
}

static void a_missing_file_or_folder_is_named(void **state)
{
    dispwire_image *image;

    assert_int_equal(dispwire_assets_read_image(*state, "no such/a.png", 0, &image),
                     DISPWIRE_ERROR_IO);
    assert_non_null(strstr(dispwire_assets_error_message(*state), "cannot read no such/a.png"));
    assert_int_equal(dispwire_assets_write_file(*state, "no such/b", "x", 1), DISPWIRE_ERROR_IO);
    assert_non_null(strstr(dispwire_assets_error_message(*state), "cannot write no such/b"));
}

static void wrong_arguments_are_refused(void **state)
{
    dispwire_image source = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 1, 1, 0, "");
    dispwire_image *image;

    assert_int_equal(dispwire_assets_read_image(*state, NULL, 0, &image), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(dispwire_assets_center_image(*state, &source, 0, 1, 0, &image),
                     DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(dispwire_assets_read_image(NULL, "a", 0, &image), DISPWIRE_ERROR_NO_MEMORY);
    assert_string_equal(dispwire_assets_error_message(NULL), "out of memory");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(alpha_is_laid_over_the_chosen_background),
        cmocka_unit_test(a_file_cut_off_anywhere_is_refused_by_name),
        cmocka_unit_test(centring_pads_one_way_and_cuts_the_other),
        cmocka_unit_test(scaling_down_averages_areas),
        cmocka_unit_test(scaling_up_interpolates_between_centres),
        cmocka_unit_test(no_fit_alters_a_picture_in_the_size_of_its_box),
        cmocka_unit_test(dithering_packs_dark_pixels_from_the_top_bit),
        cmocka_unit_test(dithering_keeps_the_shade_of_a_grey),
        cmocka_unit_test(a_written_png_replaces_the_file_and_reads_back),
        cmocka_unit_test(a_missing_file_or_folder_is_named),
        cmocka_unit_test(wrong_arguments_are_refused),
    };

    return cmocka_run_group_tests(tests, make_context, free_context);
}
