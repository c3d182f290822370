/* The simulator with a card, whose files are written out here from the manual's tables. */
#include "support/rig.h"

#include "sim/machine.h"
#include <stdlib.h>
#include <string.h>

#define RED 0xFF0000U
#define GREEN 0x00FF00U
#define BLUE 0x0000FFU

extern const dw_sim_firmware dw_ogus_firmware;

typedef struct file {
    const char *name;
    uint8_t *bytes;
    size_t size;
} file;

static file card[8];
static dispwire_sim *sim;

/* Puts bytes into a file of the card, which grows with zeros. */
static void put_bytes(const char *name, size_t at, const uint8_t *bytes, size_t size)
{
    file *found = card;

    while (found->name && strcmp(found->name, name) != 0)
        found++;
    found->name = name;
    if (at + size > found->size) {
        uint8_t *grown = calloc(at + size, 1);

        assert_non_null(grown);
        if (found->bytes)
            memcpy(grown, found->bytes, found->size);
        free(found->bytes);
        *found = (file){name, grown, at + size};
    }
    memcpy(found->bytes + at, bytes, size);
}

static void put(const char *name, size_t at, const char *hex)
{
    uint8_t bytes[256];

    put_bytes(name, at, bytes, parse_hex(hex, bytes, sizeof(bytes)));
}

static void put_display(size_t slot, const char *hex)
{
    put("14.bin", 32 * slot + 31, "00");
    put("14.bin", 32 * slot, hex);
}

/* 64x32 at one bit a pixel, all in the first colour of its palette. */
static void put_picture(const char *name, const char *blue_green_red)
{
    put(name, 0,
        "'BM' 00 00 00 00 00 00 00 00 3E 00 00 00 28 00 00 00 40 00 00 00 20 00 00 00 01 00 01");
    put(name, 54, blue_green_red);
    put(name, 62 + 8 * 32 - 1, "00");
}

static dispwire_status read_card(const char *path, const dw_file_sink *sink)
{
    (void)path;
    for (const file *at = card; at->name; at++) {
        if (sink->limit(sink->context, at->name) > 0)
            DW_TRY(sink->take(sink->context, at->name, at->bytes, at->size));
    }
    return DISPWIRE_OK;
}

static dispwire_status build(dw_folder_fn read_folder)
{
    dw_spec spec;

    sim = dw_sim_allocate(read_folder);
    assert_int_equal(dw_spec_parse(&spec, "ogus,project=card", dw_sim_error(sim)), DISPWIRE_OK);
    return dw_sim_build(sim, &dw_ogus_firmware, &spec);
}

static int eject(void **state)
{
    (void)state;
    for (file *at = card; at->name; at++)
        free(at->bytes);
    memset(card, 0, sizeof(card));
    dispwire_sim_free(sim);
    sim = NULL;
    return 0;
}

static void start(const char *config)
{
    put("config.TXT", 0, config);
    put_picture("00 home.BMP", "FF 00 00");
    put_picture("1.bmp", "00 FF 00");
    assert_int_equal(build(read_card), DISPWIRE_OK);
}

static void set(int address, int value)
{
    assert_int_equal(dispwire_sim_set_state(sim, "variable", address, value), DISPWIRE_OK);
}

static void tap(int x, int y)
{
    dispwire_sim_touch(sim, 0, true, x, y);
    dispwire_sim_touch(sim, 0, false, x, y);
}

/* In this font of 8x16, a glyph's top row is its own code. */
static void put_font(void)
{
    for (size_t code = 0; code <= UINT8_MAX; code++)
        put_bytes("40_font.dzk", 16 * code, (const uint8_t[16]){(uint8_t)code}, 16);
}

static void assert_text(int x, int y, const char *text)
{
    for (; *text; text++) {
        int code = 0;

        for (int bit = 0; bit < 8; bit++)
            code = code << 1 | (dispwire_sim_get_pixel(sim, x++, y) == RED);
        assert_int_equal(code, *text == '_' ? 0 : *text);
    }
}

/* Icon 1 is red then black, icon 2 green then black; black is the background of both. */
static void put_icons(void)
{
    put("30.ico", 8, "02 01 00 02 00 00 00 00  02 01 00 02 00 02 00 00");
    put("30.ico", 0x40000, "F8 00 00 00 07 E0 00 00");
}

static void the_picture_gives_the_size_and_the_config_the_line(void **state)
{
    (void)state;
    start("EF BB BF 'r3 = a5 ;' B2 E2 0D 0A 'RA=5A' 0D 0A 'STOP_NP_OS;' 0A 'R2=10' 0A 'R1=03'");
    assert_int_equal(dispwire_sim_get_screen(sim)->width, 64);
    assert_int_equal(sim_count(sim, 0, 0, 64, 32, BLUE), 64 * 32);
    assert_int_equal(sim->hardware.baud, 9600);
    assert_answer(sim, "A5 5A 05 81 03 02 A0 D9", 50, "A5 5A 07 81 03 02 00 00 B9 9A");
    assert_null(dispwire_sim_get_note(sim, 0));
}

static void a_number_has_its_initial_value_decimals_alignment_and_unit(void **state)
{
    (void)state;
    put_font();
    put("22.bin", 0x20, "04 D2");
    put_display(0, "5A 10 50 00 00 0D 00 10 00 00 00 02 F8 00 28 08 01 03 02 00 01 'V'");
    start("'R2=04'");
    assert_text(0, 2, "_12.34V_");
    set(0x10, -5);
    assert_text(0, 2, "_-0.05V_");
    set(0x5002, 9);
    assert_text(0, 9, "_-0.05V_");
    set(0x5000, 0xFF00);
    assert_int_equal(sim_count(sim, 0, 0, 64, 32, RED), 0);
}

static void text_wraps_in_its_box_and_stops_at_its_end_mark(void **state)
{
    (void)state;
    put_font();
    put("22.bin", 0x20, "'abcde' FF FF 'f'");
    put_display(0, "5A 11 FF FF 00 0D 00 10 00 08 00 00 F8 00 00 08 00 00 00 1F 00 1F 00 10 "
                   "00 28 08 10 80");
    start("'R2=04'");
    assert_text(0, 0, "_abc_");
    assert_text(0, 16, "_de__");
}

static void two_byte_text_has_a_font_of_its_own(void **state)
{
    (void)state;
    put_font();
    put("41.hzk", (size_t)32 * (94 + 2), "'xy'");
    put("41.hzk", (size_t)32 * (94 + 3), "00");
    put("22.bin", 0x20, "'a' A2 A3 'b' FF FF");
    put_display(0, "5A 11 FF FF 00 0D 00 10 00 00 00 00 F8 00 00 00 00 00 00 3F 00 1F 00 10 "
                   "28 29 10 10 81");
    start("'R2=04'");
    assert_text(0, 0, "axyb_");
}

static void clocks_and_hex_numbers_follow_their_formats(void **state)
{
    (void)state;
    put_font();
    put_display(0, "5A 12 FF FF 00 0D 00 00 00 00 00 00 F8 00 28 08 'Y Q'");
    put_display(1, "5A 13 FF FF 00 0D 00 10 00 00 00 10 F8 00 02 28 08 ':'");
    start("'R2=00'");
    set(0x10, 0x32BF);
    assert_answer(sim, "5A A5 0A 80 1F 5A 16 01 25 00 17 05 23", 10, "");
    assert_text(0, 0, "2016 05_");
    assert_text(0, 16, "32:BF_");
    dispwire_sim_advance(sim, 60000);
    assert_text(0, 0, "2016 06_");
}

static void an_icon_follows_its_variable_on_a_page_of_128(void **state)
{
    (void)state;
    put_icons();
    put_display(100, "5A 00 FF FF 00 08 00 10 00 05 00 06 00 00 00 01 00 01 00 02 1E 00");
    put_display(101, "5A 00 FF FF 00 08 00 10 00 09 00 06 00 00 00 01 00 01 00 02 1E 01");
    start("'RC=10'");
    assert_int_equal(dispwire_sim_get_pixel(sim, 5, 6), RED);
    assert_int_equal(dispwire_sim_get_pixel(sim, 6, 6), BLUE);
    assert_int_equal(dispwire_sim_get_pixel(sim, 10, 6), DISPWIRE_BLACK);
    set(0x10, 1);
    assert_int_equal(dispwire_sim_get_pixel(sim, 5, 6), GREEN);
    set(0x10, 2);
    assert_int_equal(sim_count(sim, 0, 0, 64, 32, BLUE), 64 * 32);
}

static void bits_and_animations_choose_their_icons(void **state)
{
    (void)state;
    put_icons();
    put_display(0, "5A 06 FF FF 00 0C 00 10 00 11 00 05 00 02 00 1E 00 01 00 01 00 02 00 02 "
                   "00 00 00 00 00 04");
    put_display(1, "5A 01 FF FF 00 0A 00 10 00 00 00 09 00 00 00 00 00 04 00 01 00 01 00 02 1E");
    start("'R2=00'");
    set(0x10, 4);
    assert_int_equal(dispwire_sim_get_pixel(sim, 0, 0), RED);
    assert_int_equal(dispwire_sim_get_pixel(sim, 4, 0), BLUE);
    assert_int_equal(dispwire_sim_get_pixel(sim, 8, 0), GREEN);
    assert_int_equal(dispwire_sim_get_pixel(sim, 0, 9), RED);
    dispwire_sim_advance(sim, 200);
    assert_int_equal(dispwire_sim_get_pixel(sim, 0, 9), GREEN);
}

static void a_curve_is_scaled_about_its_axis(void **state)
{
    (void)state;
    put_display(0, "5A 20 FF FF 00 0A 00 00 00 00 00 00 00 3F 00 1F 00 10 00 64 F8 00 00 80 01 0A");
    start("'R2=00'");
    assert_answer(sim, "5A A5 06 84 02 00 64 00 78", 10, "");
    assert_int_equal(dispwire_sim_get_pixel(sim, 53, 16), RED);
    assert_int_equal(dispwire_sim_get_pixel(sim, 63, 6), RED);
    assert_int_equal(sim_count(sim, 0, 0, 64, 32, RED), 11);
}

static void a_key_shows_its_pressed_picture_then_uploads_and_turns_the_page(void **state)
{
    (void)state;
    put("13.bin", 0, "00 00 00 02 00 02 00 0B 00 06 00 01 00 01 FE 05  FE 65 00 00 00 07");
    put("13.bin", 32, "00 01 FF FF 09 00 00 00 00 00 00 00 FF 00 00 00  FF FF");
    start("'R2=08'");
    dispwire_sim_touch(sim, 0, true, 11, 6);
    assert_int_equal(sim_count(sim, 0, 0, 64, 32, GREEN), 10 * 5);
    dispwire_sim_touch(sim, 0, false, 12, 6);
    assert_int_equal(sim_count(sim, 0, 0, 64, 32, GREEN), 0);
    tap(2, 2);
    assert_answer(sim, "", 10, "5A A5 06 83 65 00 01 00 07");
    assert_int_equal(sim_count(sim, 0, 0, 64, 32, GREEN), 64 * 32);
    assert_answer(sim, "5A A5 03 80 4F 09", 10, "");
    assert_int_equal(sim_state(sim, "page", 0), 0);
}

static void an_increment_repeats_and_stops_or_wraps_at_its_limit(void **state)
{
    (void)state;
    put("13.bin", 0,
        "00 00 00 00 00 00 00 09 00 09 FF 00 FF 00 FD 02 "
        "FE 00 10 00 01 00 00 05 FF F6 00 0C 00");
    put("13.bin", 32,
        "00 00 00 0A 00 00 00 13 00 09 FF 00 FF 00 FD 02 "
        "FE 00 11 01 00 01 00 01 00 00 00 03 01 00 00 00 FF FF");
    start("'R2=08'");
    set(0x10, -10);
    dispwire_sim_touch(sim, 0, true, 1, 1);
    assert_int_equal(sim_state(sim, "variable", 0x10), 0xFFFB);
    dispwire_sim_advance(sim, 750);
    assert_int_equal(sim_state(sim, "variable", 0x10), 5);
    dispwire_sim_touch(sim, 2000, false, 1, 1);
    assert_answer(sim, "", 2100, "");
    assert_int_equal(sim_state(sim, "variable", 0x10), 12);
    set(0x11, 0x0042);
    tap(10, 0);
    assert_int_equal(sim_state(sim, "variable", 0x11), 0x0342);
}

static void a_slider_follows_the_finger_and_moves_its_knob(void **state)
{
    (void)state;
    put_icons();
    put("13.bin", 0,
        "00 00 00 0A 00 00 00 32 00 09 FF 00 FF 00 FE 03 "
        "FE 00 10 00 00 0A 00 00 00 32 00 09 00 00 00 64 FF FF");
    put_display(0, "5A 02 FF FF 00 0A 00 10 00 00 00 64 00 0A 00 32 00 01 00 04 01 00 1E");
    start("'R2=00'");
    dispwire_sim_touch(sim, 0, true, 20, 5);
    assert_int_equal(sim_state(sim, "variable", 0x10), 25);
    assert_int_equal(dispwire_sim_get_pixel(sim, 19, 4), RED);
    dispwire_sim_touch(sim, 0, true, 60, 20);
    assert_int_equal(sim_state(sim, "variable", 0x10), 100);
    assert_answer(sim, "", 10, "");
}

static void a_picture_animation_ends_on_its_last_page(void **state)
{
    (void)state;
    put_display(0, "5A 04 FF FF 00 04 00 00 00 01 00 03 0A");
    start("'R2=00'");
    dispwire_sim_advance(sim, 170);
    assert_int_equal(sim_state(sim, "page", 0), 2);
    dispwire_sim_advance(sim, 1000);
    assert_int_equal(sim_state(sim, "page", 0), 3);
    assert_int_equal(dispwire_sim_get_next_activity(sim), -1);
}

static void what_is_missing_or_left_out_is_noted(void **state)
{
    static const char *const wanted[] = {"23.bin is not read",
                                         "taken for 320x240",
                                         "no CONFIG.txt",
                                         "icon library 30",
                                         "table (1, the first on page 1)",
                                         "missing pictures (2,"};

    (void)state;
    put("23.bin", 0, "00");
    put_display(0, "5A 00 FF FF 00 08 00 10 00 05 00 06 00 00 00 01 00 01 00 02 1E 00");
    put_display(64, "5A 22 FF FF");
    assert_int_equal(build(read_card), DISPWIRE_OK);
    for (size_t i = 0; i < DW_COUNT(wanted); i++)
        assert_contains(dispwire_sim_get_note(sim, i), wanted[i]);
    assert_null(dispwire_sim_get_note(sim, DW_COUNT(wanted)));
}

static void a_damaged_file_is_named_with_the_place(void **state)
{
    static const struct {
        const char *name;
        size_t at;
        const char *hex, *message;
    } cases[] = {
        {"CONFIG.txt", 0, "'R2=00' 0A 'R1=7G'", "CONFIG.txt:2:"},
        {"CONFIG.txt", 0, "'R1=40'", "R1=40 is no baud rate"},
        {"13.bin", 20, "00", "13.bin: cut off in the record at byte 16"},
        {"13.bin", 15, "00", "13.bin: cut off at byte 16"},
        {"13.bin", 14, "FE 05 FF FF", "byte 0 lacks its second block"},
        {"14.bin", 40, "00", "14.bin: cut off in the record at byte 32"},
        {"14.bin", 0, "14 'DGUS_2' 10", "second-generation"},
        {"22.bin", 2, "00", "22.bin: cut off in the word at byte 2"},
        {"30.ico", 99, "00", "30.ico: cut off in its directory, at byte 100"},
        {"30.ico", 0x3FFF8, "01 01 00 02 00 00 00 00", "icon 32767, listed at byte 262136"},
        {"0.bmp", 0, "'GIF'", "0.bmp: no whole Windows BMP header"},
        {"1.bmp", 18, "00 00 01", "65536x32"},
        {"1.bmp", 22, "21", "1.bmp: cut off in its pixels"},
        {"1.bmp", 30, "01", "compressed"},
    };

    for (size_t i = 0; i < DW_COUNT(cases); i++) {
        put_picture("1.bmp", "00 00 00");
        put(cases[i].name, cases[i].at, cases[i].hex);
        assert_int_equal(build(read_card), DISPWIRE_ERROR_FORMAT);
        assert_contains(dispwire_sim_error_message(sim), cases[i].message);
        eject(state);
    }
}

static void random_records_do_no_harm(void **state)
{
    static const uint8_t types[] = {0, 1, 2, 3, 4, 6, 0x10, 0x11, 0x12, 0x13, 0x20, 0x21};
    uint32_t seed = 1;

    for (int round = 0; round < 20; round++) {
        for (size_t slot = 0; slot < 64; slot++) {
            uint8_t record[32] = {0x5A, types[slot % DW_COUNT(types)]};

            for (size_t i = 2; i < sizeof(record); i++)
                record[i] = next_random(&seed) % 3 ? (uint8_t)next_random(&seed) : 0;
            put_bytes("14.bin", 32 * slot, record, sizeof(record));
        }
        put_icons();
        put_font();
        start("'R2=00'");
        assert_non_null(dispwire_sim_get_screen(sim));
        eject(state);
    }
}

static void a_build_without_files_says_so(void **state)
{
    (void)state;
    assert_int_equal(build(NULL), DISPWIRE_ERROR_UNSUPPORTED);
}

#define CARD_TEST(name) cmocka_unit_test_teardown(name, eject)

int main(void)
{
    const struct CMUnitTest tests[] = {
        CARD_TEST(the_picture_gives_the_size_and_the_config_the_line),
        CARD_TEST(a_number_has_its_initial_value_decimals_alignment_and_unit),
        CARD_TEST(text_wraps_in_its_box_and_stops_at_its_end_mark),
        CARD_TEST(two_byte_text_has_a_font_of_its_own),
        CARD_TEST(clocks_and_hex_numbers_follow_their_formats),
        CARD_TEST(an_icon_follows_its_variable_on_a_page_of_128),
        CARD_TEST(bits_and_animations_choose_their_icons),
        CARD_TEST(a_curve_is_scaled_about_its_axis),
        CARD_TEST(a_key_shows_its_pressed_picture_then_uploads_and_turns_the_page),
        CARD_TEST(an_increment_repeats_and_stops_or_wraps_at_its_limit),
        CARD_TEST(a_slider_follows_the_finger_and_moves_its_knob),
        CARD_TEST(a_picture_animation_ends_on_its_last_page),
        CARD_TEST(what_is_missing_or_left_out_is_noted),
        CARD_TEST(a_damaged_file_is_named_with_the_place),
        CARD_TEST(random_records_do_no_harm),
        CARD_TEST(a_build_without_files_says_so),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
