/* BMP and PNM files spelled out byte by byte, and the formats that are only named. */
#include <dispwire/assets.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define BYTES(literal) (literal), sizeof(literal) - 1
#define COUNT(array) (sizeof(array) / sizeof *(array))

#define BACKGROUND DISPWIRE_RGB(0, 0, 100)
#define BEHIND "\0\0\x64"
#define RED "\xFF\0\0"
#define BLUE "\0\0\xFF"
#define BLACK "\0\0\0"
#define WHITE "\xFF\xFF\xFF"
#define RED_THEN_BLUE "\0\0\xFF\0\xFF\0\0\0" /* a palette */
#define ARGB4444 "\0\x0F\0\0\xF0\0\0\0\x0F\0\0\0\0\xF0\0\0"

typedef struct bmp {
    int info_bytes, width, height, depth, compression;
    const char *table; /* masks or a palette */
    size_t table_size;
    const char *pixels;
    size_t pixels_size;
    const char *expected; /* RGB, or a part of the message */
} bmp;

typedef struct file {
    const char *bytes;
    size_t size;
    const char *expected;
} file;

enum {
    MAX_FILE_BYTES = 256
};

static void put(char *to, int64_t value, int size)
{
    for (int i = 0; i < size; i++)
        to[i] = (char)((uint64_t)value >> 8 * i);
}

static file build(const bmp *from, char *bytes)
{
    int side = from->info_bytes == 12 ? 2 : 4;
    size_t header_end = 14 + (size_t)from->info_bytes;
    size_t table_at = from->depth > 8 ? 54 : header_end;
    size_t table_end = table_at + from->table_size;
    size_t pixels_at = table_end > header_end ? table_end : header_end;

    memset(bytes, 0, MAX_FILE_BYTES);
    put(bytes, 'B' | 'M' << 8, 2);
    put(bytes + 10, (int64_t)pixels_at, 4);
    put(bytes + 14, from->info_bytes, 4);
    put(bytes + 18, from->width, side);
    put(bytes + 18 + side, from->height, side);
    put(bytes + 18 + 2 * (size_t)side, 1 | from->depth << 16, 4);
    put(bytes + 30, from->compression, 4);
    memcpy(bytes + table_at, from->table, from->table_size);
    memcpy(bytes + pixels_at, from->pixels, from->pixels_size);
    return (file){bytes, pixels_at + from->pixels_size, from->expected};
}

/* From a block of the exact size, so that a sanitizer sees any read past its end. */
static dispwire_status decode(dispwire_assets *assets, file from, dispwire_image **image)
{
    void *copy = memcpy(malloc(from.size ? from.size : 1), from.bytes, from.size);
    dispwire_status status =
        dispwire_assets_decode_image(assets, "x", copy, from.size, BACKGROUND, image);

    free(copy);
    if (status == DISPWIRE_ERROR_UNSUPPORTED)
        skip();
    return status;
}

static void expect_refusal(dispwire_assets *assets, file from)
{
    dispwire_image *image;

    assert_int_equal(decode(assets, from, &image), DISPWIRE_ERROR_FORMAT);
    assert_null(image);
    if (!strstr(dispwire_assets_error_message(assets), from.expected))
        fail_msg("'%s' lacks '%s'", dispwire_assets_error_message(assets), from.expected);
}

/* All of these pictures have four pixels. The last `spare` bytes may be lost without harm. */
static void expect_whole_or_nothing(dispwire_assets *assets, file from, size_t spare)
{
    dispwire_image *image;

    if (decode(assets, from, &image) != DISPWIRE_OK)
        fail_msg("%s", dispwire_assets_error_message(assets));
    assert_int_equal(image->width * image->height, 4);
    assert_memory_equal(image->pixels, from.expected, 12);
    dispwire_assets_free_data(image);
    for (size_t size = 2; size < from.size - spare; size++)
        expect_refusal(assets, (file){from.bytes, size, "x: damaged"});
}

static const bmp good_bmps[] = {
    {12, 4, 1, 1, 0, BYTES(BLUE RED), BYTES("\x60\0\0\0"), RED BLUE BLUE RED},
    {16, 4, 1, 2, 0, BYTES(RED_THEN_BLUE), BYTES("\x11\0\0\0"), RED BLUE RED BLUE},
    {40, 2, 2, 4, 0, BYTES(RED_THEN_BLUE), BYTES("\x01\0\0\0\x11\0\0\0"), BLUE BLUE RED BLUE},
    {64, 2, -2, 8, 0, BYTES(RED_THEN_BLUE), BYTES("\0\1\0\0\1\1\0\0"), RED BLUE BLUE BLUE},
    {40, 4, 1, 16, 0, BYTES(""), BYTES("\0\x7C\x1F\0\xFF\x7F\0\x80"), RED BLUE WHITE BLACK},
    {40, 4, 1, 32, 0, BYTES(""), BYTES(BLUE "\0" RED "\1" WHITE "\2" BLACK "\3"),
     RED BLUE WHITE BLACK},
    {124, 4, 1, 16, 3, BYTES(ARGB4444), BYTES("\0\xFF\0\x3F\0\x0F\0\xF0"),
     RED "\x33\0\x50" BEHIND BLACK},
    {40, 4, 1, 16, 6, BYTES(ARGB4444), BYTES("\0\xFF\0\x3F\0\x0F\0\xF0"),
     RED "\x33\0\x50" BEHIND BLACK},
    {56, 4, 1, 16, 3, BYTES(ARGB4444), BYTES("\0\x0F\x0F\0\0\0\0\0"), RED BLUE BLACK BLACK},
    {108, 4, 1, 8, 1, BYTES(RED_THEN_BLUE), BYTES("\0\3\1\0\1\0\1\0\0\1"), BLUE RED BLUE RED},
    {40, 2, 2, 8, 1, BYTES(RED_THEN_BLUE), BYTES("\0\2\1\1\1\1\0\1"), BEHIND BLUE BEHIND BEHIND},
    {40, 4, 1, 4, 2, BYTES(RED_THEN_BLUE), BYTES("\3\x10\0\1"), BLUE RED BLUE BEHIND},
    {64, 4, 1, 24, 4, BYTES(""), BYTES("\3" BLUE "\1" RED "\0\1"), RED RED RED BLUE},
};

static void every_kind_of_bmp_is_read_whole_or_not_at_all(void **state)
{
    char bytes[MAX_FILE_BYTES];

    for (size_t i = 0; i < COUNT(good_bmps); i++)
        expect_whole_or_nothing(*state, build(&good_bmps[i], bytes), 0);
}

static void a_bad_bmp_is_refused_with_the_place(void **state)
{
    static const bmp bad[] = {
        {200, 1, 1, 24, 0, BYTES(""), BYTES(""), "byte 14: no version"},
        {40, 1, 1, 7, 0, BYTES(""), BYTES(""), "7 bits a pixel"},
        {40, -1, 1, 24, 0, BYTES(""), BYTES(""), "-1x1 pixels"},
        {40, 1, INT32_MIN, 24, 0, BYTES(""), BYTES(""), "1x2147483648 pixels"},
        {40, 8192, 8192, 24, 0, BYTES(""), BYTES(""), "byte 54: the file is cut off"},
        {40, 8192, 8192, 8, 1, BYTES(RED_THEN_BLUE), BYTES("\0\1"), "too soon"},
        {40, 2, 1, 8, 0, BYTES(RED_THEN_BLUE), BYTES("\0\2\0\0"), "byte 63: a colour is not"},
        {40, 4, 1, 8, 1, BYTES(RED_THEN_BLUE), BYTES("\5\0\0\1"), "byte 62: a run is longer"},
        {52, 1, 1, 16, 3, BYTES("\5"), BYTES("\0\0\0\0"), "byte 54: a colour's bits"},
    };
    char bytes[MAX_FILE_BYTES];

    for (size_t i = 0; i < COUNT(bad); i++)
        expect_refusal(*state, build(&bad[i], bytes));
}

static void no_changed_byte_of_a_bmp_does_worse_than_fail(void **state)
{
    static const uint8_t changes[] = {0x01, 0x04, 0x20, 0xFF};
    char bytes[MAX_FILE_BYTES];
    dispwire_image *image;

    for (size_t i = 0; i < COUNT(good_bmps); i++) {
        for (size_t step = 0; step < MAX_FILE_BYTES * COUNT(changes); step++) {
            file changed = build(&good_bmps[i], bytes);

            ((uint8_t *)bytes)[step / COUNT(changes)] ^= changes[step % COUNT(changes)];
            dispwire_status status = decode(*state, changed, &image);
            assert_int_equal(status, image ? DISPWIRE_OK : DISPWIRE_ERROR_FORMAT);
            dispwire_assets_free_data(image);
        }
    }
}

static void every_kind_of_pnm_is_read_whole_or_not_at_all(void **state)
{
    static const file good[] = {
        {BYTES("P1 # one\r\n2#two\n2\n10\n0 1"), BLACK WHITE WHITE BLACK},
        {BYTES("P2\n2 2\n5\n0 5 # row\n1 0"), BLACK WHITE "\x33\x33\x33" BLACK},
        {BYTES("P3 4 1 1 1 0 0 0 0 1 1 1 1 0 0 0"), RED BLUE WHITE BLACK},
        {BYTES("P4 2 2\n\x80\x7F"), BLACK WHITE WHITE BLACK},
        {BYTES("P5 2 2 255\r\n# \0"), "\n\n\n###   " BLACK},
        {BYTES("P5 4 1 1000\n\0\0\x03\xE8\0\xC8\0\0"), BLACK WHITE "\x33\x33\x33" BLACK},
        {BYTES("P6 2 2 255\n" RED BLUE WHITE BLACK), RED BLUE WHITE BLACK},
        {BYTES("P7\nWIDTH 4\nHEIGHT 1\nDEPTH 2\nMAXVAL 1\nTUPLTYPE BLACKANDWHITE_ALPHA\nENDHDR\n"
               "\0\1\1\1\0\0\1\0"),
         BLACK WHITE BEHIND BEHIND},
    };

    for (size_t i = 0; i < COUNT(good); i++)
        expect_whole_or_nothing(*state, good[i], 0);
    expect_whole_or_nothing(
        *state, (file){BYTES("P5\r\n2 2\r\n255\r\n\0\xFF\0\0"), BLACK WHITE BLACK BLACK}, 1);
}

static void a_bad_pnm_is_refused_with_the_place(void **state)
{
    static const file bad[] = {
        {BYTES("P6 8192 8192 255\n"), "byte 17: the file is cut off"},
        {BYTES("P6 8193 1 255\n"), "8193x1 pixels"},
        {BYTES("P6 99999999999 1 255\n"), "too large"},
        {BYTES("P2 1 1 0 0"), "1 to 65535"},
        {BYTES("P2 1 1 9 10"), "byte 9: a sample is above"},
        {BYTES("P2 1 1 9 x"), "byte 9: expected a number"},
        {BYTES("P7\nDEPTH 5\nENDHDR\n"), "DEPTH"},
    };

    for (size_t i = 0; i < COUNT(bad); i++)
        expect_refusal(*state, bad[i]);
}

static void a_tiny_png_cannot_claim_to_be_huge(void **state)
{
    expect_refusal(*state,
                   (file){BYTES("\x89PNG\r\n\x1A\n\0\0\0\x0DIHDR\0\0\x20\0\0\0\x20\0\x08\x06\0\0\0"
                                "\x72\xAA\xCA\x59\0\0\0\0IDAT"),
                          "too soon for its 8192x8192"});
}

static void a_format_that_is_not_read_is_named(void **state)
{
    static const file foreign[] = {
        {BYTES("GIF89a"), "GIF"},
        {BYTES("RIFF\0\0\0\0WEBPVP8 "), "WebP"},
        {BYTES("II*\0"), "TIFF"},
        {BYTES("MM\0*"), "TIFF"},
        {BYTES("\0\0\0\x18"
               "ftypheic"),
         "HEIC"},
        {BYTES("<?xml version=\"1.0\"?>\n<svg>"), "SVG"},
        {BYTES("hello"), "not a picture"},
    };

    for (size_t i = 0; i < COUNT(foreign); i++)
        expect_refusal(*state, foreign[i]);
}

int main(void)
{
    dispwire_assets *assets = dispwire_assets_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(every_kind_of_bmp_is_read_whole_or_not_at_all, assets),
        cmocka_unit_test_prestate(a_bad_bmp_is_refused_with_the_place, assets),
        cmocka_unit_test_prestate(no_changed_byte_of_a_bmp_does_worse_than_fail, assets),
        cmocka_unit_test_prestate(every_kind_of_pnm_is_read_whole_or_not_at_all, assets),
        cmocka_unit_test_prestate(a_bad_pnm_is_refused_with_the_place, assets),
        cmocka_unit_test_prestate(a_tiny_png_cannot_claim_to_be_huge, assets),
        cmocka_unit_test_prestate(a_format_that_is_not_read_is_named, assets),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);

    dispwire_assets_free(assets);
    return failures;
}
