/* The BMP Suite's pictures against its reference renderings, from DISPWIRE_SAMPLES. */
#include <dispwire/assets.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

static dispwire_image *read_sample(dispwire_assets *assets, const char *folder, const char *name,
                                   const char *suffix)
{
    char path[4096];
    dispwire_image *image;

    snprintf(path, sizeof path, "%s/images/%s/%s.%s", getenv("DISPWIRE_SAMPLES"), folder, name,
             suffix);
    dispwire_status status = dispwire_assets_read_image(assets, path, DISPWIRE_WHITE, &image);
    if (status == DISPWIRE_ERROR_UNSUPPORTED)
        skip();
    if (status != DISPWIRE_OK)
        fail_msg("%s", dispwire_assets_error_message(assets));
    return image;
}

/* The renderings round some levels the other way than the files' own palettes do. */
static bool within_one_level(const dispwire_image *a, const dispwire_image *b)
{
    bool near = a->width == b->width && a->height == b->height;

    for (size_t i = 0; near && i < a->stride * a->height; i++)
        near = abs(((const uint8_t *)a->pixels)[i] - ((const uint8_t *)b->pixels)[i]) <= 1;
    return near;
}

static void every_bmp_equals_its_reference_rendering(void **state)
{
    static const char *const pairs[][2] = {
        {"pal1", "pal1"},           {"pal1bg", "pal1bg"},
        {"pal1wb", "pal1"},         {"pal4", "pal4"},
        {"pal4rle", "pal4"},        {"pal8-0", "pal8"},
        {"pal8", "pal8"},           {"pal8nonsquare", "pal8nonsquare-e"},
        {"pal8os2", "pal8"},        {"pal8rle", "pal8"},
        {"pal8topdown", "pal8"},    {"pal8v4", "pal8"},
        {"pal8v5", "pal8"},         {"pal8w124", "pal8w124"},
        {"pal8w125", "pal8w125"},   {"pal8w126", "pal8w126"},
        {"rgb16-565", "rgb16-565"}, {"rgb16-565pal", "rgb16-565"},
        {"rgb16", "rgb16"},         {"rgb24", "rgb24"},
        {"rgb24pal", "rgb24"},      {"rgb32", "rgb24"},
        {"rgb32bf", "rgb24"},
    };

    if (!getenv("DISPWIRE_SAMPLES"))
        skip();
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        dispwire_image *got = read_sample(*state, "bmp", pairs[i][0], "bmp");
        dispwire_image *expected = read_sample(*state, "bmp-expected", pairs[i][1], "png");

        if (!within_one_level(got, expected))
            fail_msg("%s.bmp differs from %s.png", pairs[i][0], pairs[i][1]);
        dispwire_assets_free_data(got);
        dispwire_assets_free_data(expected);
    }
}

int main(void)
{
    dispwire_assets *assets = dispwire_assets_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(every_bmp_equals_its_reference_rendering, assets),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);

    dispwire_assets_free(assets);
    return failures;
}
