#include <dispwire/assets.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define REPLACEMENT "\xEF\xBF\xBD"
#define expect_text(bytes, expected) check_text((bytes), sizeof(bytes) - 1, (expected))

static void check_text(const char *bytes, size_t size, const char *expected)
{
    dispwire_assets *assets = dispwire_assets_new();
    char *text;

    assert_int_equal(dispwire_assets_decode_text(assets, "a.txt", bytes, size, &text), DISPWIRE_OK);
    assert_string_equal(text, expected);
    dispwire_assets_free_data(text);
    dispwire_assets_free(assets);
}

static void check_refused(const char *bytes, size_t size, const char *message)
{
    dispwire_assets *assets = dispwire_assets_new();
    char *text;

    assert_int_equal(dispwire_assets_decode_text(assets, "a.txt", bytes, size, &text),
                     DISPWIRE_ERROR_FORMAT);
    assert_null(text);
    assert_string_equal(dispwire_assets_error_message(assets), message);
    dispwire_assets_free(assets);
}

static void every_unicode_encoding_gives_the_same_utf8(void **state)
{
    const char *expected = "x\xC3\xA9\xF0\x9F\x98\x80\n"; /* U+00E9, U+1F600 */

    (void)state;
    expect_text("x\xC3\xA9\xF0\x9F\x98\x80\n", expected);
    expect_text("\xEF\xBB\xBFx\xC3\xA9\xF0\x9F\x98\x80\n", expected);
    expect_text("\xFF\xFEx\0\xE9\0\x3D\xD8\x00\xDE\n\0", expected);
    expect_text("\xFE\xFF\0x\0\xE9\xD8\x3D\xDE\x00\0\n", expected);
    expect_text("x\0\xE9\0\x3D\xD8\x00\xDE\n\0", expected);
    expect_text("\0x\0\xE9\xD8\x3D\xDE\x00\0\n", expected);
    expect_text("\xFF\xFE\0\0x\0\0\0\xE9\0\0\0\x00\xF6\x01\0\n\0\0\0", expected);
}

static void every_line_end_becomes_one_line_feed(void **state)
{
    (void)state;
    expect_text("x\r\n\r\ny\r\rz\n\n", "x\n\ny\n\nz\n\n");
    expect_text("x\0\r\0\n\0y\0", "x\ny");
}

static void marks_of_joined_and_dos_files_are_dropped(void **state)
{
    (void)state;
    expect_text("x\r\n\xEF\xBB\xBFy\r\n\x1A", "x\ny\n");
    expect_text("\xEF\xBB\xBF", "");
    expect_text("", "");
}

static void a_backslash_inside_a_gbk_character_escapes_nothing(void **state)
{
    (void)state;
    expect_text("\"\x81\\\"", "\"" REPLACEMENT REPLACEMENT "\"");
    expect_text("\xB6\xC8\\n", REPLACEMENT REPLACEMENT "\\n");
    expect_text("\xE6\xB8\xA9\\n", "\xE6\xB8\xA9\\n");
}

static void unmarked_utf16_may_be_nearly_all_chinese(void **state)
{
#define FOUR(text) text text text text
    (void)state;
    expect_text(FOUR(FOUR("\x29\x6E")) "\n\0\n\0", FOUR(FOUR("\xE6\xB8\xA9")) "\n\n");
}

static void what_is_malformed_is_marked_and_spares_its_neighbours(void **state)
{
    (void)state;
    expect_text("x\xE9\ny\xC3", "x" REPLACEMENT "\ny" REPLACEMENT);
    expect_text("\xFF\xFE\x3D\xD8x\0y", REPLACEMENT "x" REPLACEMENT);
}

static void a_zero_byte_is_refused_with_its_line(void **state)
{
    static const char damaged[] = "first line\r\nsecond\0line";

    (void)state;
    check_refused(damaged, sizeof damaged - 1, "a.txt:2: not a text file: it has a zero byte");
}

static void text_past_the_limit_is_refused(void **state)
{
    char *bytes = calloc(DISPWIRE_ASSETS_MAX_TEXT_BYTES + 1, 1);

    (void)state;
    check_refused(bytes, DISPWIRE_ASSETS_MAX_TEXT_BYTES + 1,
                  "a.txt: larger than the limit of 16 MiB");
    free(bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_unicode_encoding_gives_the_same_utf8),
        cmocka_unit_test(every_line_end_becomes_one_line_feed),
        cmocka_unit_test(marks_of_joined_and_dos_files_are_dropped),
        cmocka_unit_test(a_backslash_inside_a_gbk_character_escapes_nothing),
        cmocka_unit_test(unmarked_utf16_may_be_nearly_all_chinese),
        cmocka_unit_test(what_is_malformed_is_marked_and_spares_its_neighbours),
        cmocka_unit_test(a_zero_byte_is_refused_with_its_line),
        cmocka_unit_test(text_past_the_limit_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
