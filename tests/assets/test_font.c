#include "support/rig.h"
#include <dispwire/font.h>

#include <limits.h>
#include <string.h>

#define SANS "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

enum {
    SKIPPED = 77 /* for CTest, in a build without FreeType */
};

/* Its one glyph, f, sticks out of the line by a pixel to the left and a pixel upwards. */
static const char leaning[] =
    "STARTFONT 2.1\nFONT leaning\nSIZE 3 72 72\nFONTBOUNDINGBOX 3 3 -1 0\n"
    "STARTPROPERTIES 2\nFONT_ASCENT 2\nFONT_DESCENT 1\nENDPROPERTIES\nCHARS 1\n"
    "STARTCHAR f\nENCODING 102\nSWIDTH 500 0\nDWIDTH 3 0\nBBX 3 3 -1 0\n"
    "BITMAP\n20\n40\n80\nENDCHAR\nENDFONT\n";

typedef struct fixture {
    dispwire_assets *assets;
    dispwire_font *sans, *leaning;
} fixture;

static int open_fonts(void **state)
{
    static fixture fonts;

    *state = &fonts;
    fonts.assets = dispwire_assets_new();
    return dispwire_font_read(fonts.assets, SANS, 32, &fonts.sans) != DISPWIRE_OK ||
           dispwire_font_decode(fonts.assets, "leaning", leaning, strlen(leaning), 20,
                                &fonts.leaning) != DISPWIRE_OK;
}

static int close_fonts(void **state)
{
    fixture *fonts = *state;

    dispwire_font_free(fonts->sans);
    dispwire_font_free(fonts->leaning);
    dispwire_assets_free(fonts->assets);
    return 0;
}

static int width_of(const fixture *fonts, const char *text)
{
    int width;

    assert_int_equal(dispwire_font_measure(fonts->assets, fonts->sans, text, &width), DISPWIRE_OK);
    return width;
}

static void outlines_take_the_size_asked_and_bitmaps_keep_their_own(void **state)
{
    const fixture *fonts = *state;
    const dispwire_font_metrics *sans = dispwire_font_get_metrics(fonts->sans);
    const dispwire_font_metrics *bitmap = dispwire_font_get_metrics(fonts->leaning);

    assert_true(sans->scalable && !bitmap->scalable);
    assert_int_equal(sans->size, 32);
    assert_int_equal(sans->ascent, 30);     /* 1901 of 2048 units, rounded up */
    assert_int_equal(sans->height, 30 + 8); /* and 483 */
    assert_int_equal(bitmap->size, 3);
    assert_int_equal(bitmap->ascent, 2);
    assert_int_equal(bitmap->height, 3);
}

static void pairs_are_kerned(void **state)
{
    assert_true(width_of(*state, "AV") < width_of(*state, "A") + width_of(*state, "V"));
    assert_int_equal(width_of(*state, "HH"), 2 * width_of(*state, "H"));
    assert_int_equal(width_of(*state, ""), 0);
}

static void controls_malformed_bytes_and_missing_glyphs_are_question_marks(void **state)
{
    const fixture *fonts = *state;
    dispwire_image *odd;
    dispwire_image *marks;

    dispwire_font_render(fonts->assets, fonts->sans, "\n\x7F\xFF\xE4\xB8\xAD", &odd, NULL, NULL);
    dispwire_font_render(fonts->assets, fonts->sans, "????", &marks, NULL, NULL);
    assert_int_equal(odd->width, marks->width);
    assert_memory_equal(odd->pixels, marks->pixels, marks->stride * (size_t)marks->height);
    dispwire_assets_free_data(odd);
    dispwire_assets_free_data(marks);
}

static void an_image_grows_to_hold_ink_outside_the_line(void **state)
{
    const fixture *fonts = *state;
    dispwire_image *image;
    int left;
    int top;

    assert_int_equal(dispwire_font_render(fonts->assets, fonts->leaning, "ff", &image, &left, &top),
                     DISPWIRE_OK);
    assert_true(left == 1 && top == 1 && image->width == 7 && image->height == 4);
    assert_memory_equal(image->pixels, "\x24\x48\x90\x00", 4);
    dispwire_assets_free_data(image);
}

static void text_too_long_for_an_image_can_still_be_drawn_anywhere(void **state)
{
    const fixture *fonts = *state;
    rig *panel = rig_open("orbital:sim");
    char text[3001] = "";
    dispwire_image *image;

    memset(text, 'f', sizeof text - 1);
    assert_int_equal(dispwire_font_render(fonts->assets, fonts->leaning, text, &image, NULL, NULL),
                     DISPWIRE_ERROR_ARGUMENT);
    assert_ok(panel->lcd, dispwire_clear(panel->lcd, DISPWIRE_WHITE));
    const int places[] = {INT_MIN, INT_MAX, -8994};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++)
        assert_ok(panel->lcd, dispwire_font_draw(fonts->assets, fonts->leaning, panel->lcd,
                                                 places[i], 1, text));
    assert_ok(panel->lcd, dispwire_flush(panel->lcd));
    /* The last two letters, but for one pixel. */
    assert_int_equal(sim_count(panel->sim, 0, 0, 100, 10, DISPWIRE_BLACK), 5);
    rig_close(panel);
}

static void a_font_with_any_one_byte_changed_is_read_or_refused_by_name(void **state)
{
    const fixture *fonts = *state;
    const dispwire_font_options options = {.size = sizeof options};

    for (size_t i = 0; i < 2 * strlen(leaning); i++) {
        char text[sizeof leaning];
        dispwire_font_file *file = NULL;
        dispwire_font *font;

        memcpy(text, leaning, sizeof text);
        text[i / 2] = "9-"[i % 2];
        if (dispwire_font_decode(fonts->assets, "x.bdf", text, strlen(text), 0, &font) ||
            dispwire_font_convert(fonts->assets, font, &options, &file))
            assert_contains(dispwire_assets_error_message(fonts->assets), "x.bdf:");
        dispwire_assets_free_data(file);
        dispwire_font_free(font);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(outlines_take_the_size_asked_and_bitmaps_keep_their_own),
        cmocka_unit_test(pairs_are_kerned),
        cmocka_unit_test(controls_malformed_bytes_and_missing_glyphs_are_question_marks),
        cmocka_unit_test(an_image_grows_to_hold_ink_outside_the_line),
        cmocka_unit_test(text_too_long_for_an_image_can_still_be_drawn_anywhere),
        cmocka_unit_test(a_font_with_any_one_byte_changed_is_read_or_refused_by_name),
    };
    dispwire_assets *assets = dispwire_assets_new();
    dispwire_font *none;
    dispwire_status probe = dispwire_font_decode(assets, "probe", "", 0, 0, &none);

    dispwire_assets_free(assets);
    if (probe == DISPWIRE_ERROR_UNSUPPORTED)
        return SKIPPED;
    return cmocka_run_group_tests(tests, open_fonts, close_fonts);
}
