/* Typed calls alone, so that a row without one fails the last test. */
#include "support/coverage.h"

#include "config.h"
#include "ogus/driver.h"
#include <dispwire/ogus.h>
#include <math.h>

#define SENDS(call, hex)                                                                           \
    (rig_clear_logs(r), assert_ok(r->lcd, dispwire_ogus_##call), assert_log(&r->sent, hex),        \
     assert_ok(r->lcd, dispwire_flush(r->lcd)))
#define OK(call) assert_ok(r->lcd, dispwire_ogus_##call)
#define REFUSED(call, reason)                                                                      \
    (assert_status(r->lcd, dispwire_ogus_##call, DISPWIRE_ERROR_ARGUMENT),                         \
     assert_contains(dispwire_error_message(r->lcd), reason), assert_log(&r->sent, ""))

static rig *open_covered(const char *spec)
{
    rig *r = rig_open(spec);

    rig_cover(r);
    return r;
}

static void the_manuals_register_examples_are_sent(void **state)
{
    rig *r = open_covered("ogus:sim");
    int value;

    (void)state;
    SENDS(get_firmware_version(r->lcd, &value), "5A A5 03 81 00 01");
    assert_int_equal(value, 11);
    SENDS(get_brightness(r->lcd, &value), "5A A5 03 81 01 01");
    assert_int_equal(value, 0x40);
    SENDS(set_brightness(r->lcd, 0x10), "5A A5 03 80 01 10");
    SENDS(set_brightness(r->lcd, 0x3F), "5A A5 03 80 01 3F");
    SENDS(get_actual_brightness(r->lcd, &value), "5A A5 03 81 1E 01");
    assert_int_equal(value, 0x3F);
    SENDS(set_page(r->lcd, 0x10), "5A A5 04 80 03 00 10");
    SENDS(get_page(r->lcd, &value), "5A A5 03 81 03 02");
    assert_int_equal(value, 0x10);
    SENDS(calibrate_touch(r->lcd), "5A A5 03 80 EA 5A");
    assert_int_equal(sim_state(r->sim, "calibrations", 0), 1);
    SENDS(enable_touch(r->lcd, false), "5A A5 03 80 0B 00");
    assert_int_equal(sim_state(r->sim, "touch_enabled", 0), 0);
    SENDS(enable_touch(r->lcd, true), "5A A5 03 80 0B 01");
    SENDS(press_key(r->lcd, 1), "5A A5 03 80 4F 01");
    assert_int_equal(sim_state(r->sim, "key_code", 0), 1);
    SENDS(set_volume(r->lcd, 32), "5A A5 04 80 53 5A 20");
    assert_int_equal(sim_state(r->sim, "volume", 0), 32);
    SENDS(get_config(r->lcd, 0xA, &value), "5A A5 03 81 10 0D");
    assert_int_equal(value, 0xA5);
    SENDS(apply_config(r->lcd, false), "5A A5 03 80 1D A5");
    OK(reboot(r->lcd));
    assert_log_has(&r->sent, "5A A5 04 80 EE 5A A5");
    rig_event(r, DISPWIRE_EVENT_RESET);
    OK(get_page(r->lcd, &value));
    assert_int_equal(value, 0);
    rig_close(r);
}

static void the_clock_and_the_timers_run(void **state)
{
    rig *r = open_covered("ogus:sim");
    struct tm time = {.tm_year = 116, .tm_mday = 25, .tm_hour = 17, .tm_min = 5, .tm_sec = 23};
    uint8_t bytes[3];
    int64_t run_time;
    int left;

    (void)state;
    SENDS(set_clock(r->lcd, &time), "5A A5 0A 80 1F 5A 16 01 25 00 17 05 23");
    SENDS(write_registers(r->lcd, 0x1F, (const uint8_t *)"\x5A", 1), "5A A5 03 80 1F 5A");
    SENDS(write_registers(r->lcd, 0x20, (const uint8_t *)"\x16\x01\x25\x00\x17\x05\x23", 7),
          "5A A5 09 80 20 16 01 25 00 17 05 23");
    SENDS(read_registers(r->lcd, 0x24, bytes, 3), "5A A5 03 81 24 03");
    assert_memory_equal(bytes, "\x17\x05\x23", 3);
    dispwire_sim_advance(r->sim, 7 * 3600 * 1000);
    SENDS(get_clock(r->lcd, &time), "5A A5 03 81 20 07");
    assert_true(time.tm_year == 116 && time.tm_mon == 0 && time.tm_mday == 26 && time.tm_wday == 2);
    assert_true(time.tm_hour == 0 && time.tm_min == 5 && time.tm_sec == 23);
    OK(get_run_time(r->lcd, &run_time));
    assert_int_equal(run_time, 7 * 3600 * 1000);
    SENDS(set_timer(r->lcd, 0, 4000), "5A A5 04 80 4A 03 E8");
    SENDS(set_timer(r->lcd, 1, 1), "5A A5 03 80 4C 01");
    SENDS(set_timer(r->lcd, 2, 8), "5A A5 03 80 4D 02");
    SENDS(set_timer(r->lcd, 3, 1020), "5A A5 03 80 4E FF");
    dispwire_sim_advance(r->sim, 2000);
    OK(get_timer(r->lcd, 0, &left));
    assert_in_range(left, 1900, 2000);
    OK(get_timer(r->lcd, 3, &left));
    assert_int_equal(left, 0);
    rig_close(r);
}

static void the_manuals_variable_examples_are_sent(void **state)
{
    rig *r = open_covered("ogus:sim,canvas=off");

    (void)state;
    SENDS(write_variables(r->lcd, 0x1001, &(uint16_t){0x31}, 1), "5A A5 05 82 10 01 00 31");
    SENDS(set_text_color(r->lcd, 0x5000, 0xFF0000), "5A A5 05 82 50 03 F8 00");
    SENDS(set_position(r->lcd, 0x5000, 0, 0), "5A A5 07 82 50 01 00 00 00 00");
    SENDS(set_text_size(r->lcd, 0x5000, 48, 96), "5A A5 05 82 50 0A 30 60");
    SENDS(set_text_length(r->lcd, 0x5000, 0), "5A A5 05 82 50 08 00 00");
    SENDS(set_text_font(r->lcd, 0x5000, 0, 60, 16, 16), "5A A5 07 82 50 09 00 3C 10 10");
    SENDS(set_source(r->lcd, 0x5000, 0x1000), "5A A5 05 82 50 00 10 00");
    SENDS(set_source(r->lcd, 0x5000, DISPWIRE_OGUS_HIDDEN), "5A A5 05 82 50 00 FF 00");
    SENDS(write_fixed(r->lcd, 0, DISPWIRE_OGUS_NUMBER_INT16, 2, 12.34), "5A A5 05 82 00 00 04 D2");
    SENDS(write_fixed(r->lcd, 0, DISPWIRE_OGUS_NUMBER_INT16, 1, -0.26), "5A A5 05 82 00 00 FF FD");
    SENDS(write_curves(r->lcd, 0x45, (uint16_t[]){1, 2, 3, 4, 5, 6}, 6),
          "5A A5 0E 84 45 00 01 00 02 00 03 00 04 00 05 00 06");
    assert_int_equal(sim_state(r->sim, "curve_last", 2), 5);
    SENDS(clear_curve(r->lcd, 2), "5A A5 03 80 EB 58");
    assert_int_equal(sim_state(r->sim, "curve_points", 2), 0);
    assert_int_equal(sim_state(r->sim, "curve_points", 6), 2);
    SENDS(clear_curve(r->lcd, DISPWIRE_OGUS_ALL_CURVES), "5A A5 03 80 EB 55");
    assert_int_equal(sim_state(r->sim, "curve_points", 6), 0);
    rig_close(r);
}

static void numbers_are_stored_high_word_first(void **state)
{
    static const struct {
        dispwire_ogus_number type;
        int64_t value;
        const char *words;
    } cases[] = {
        {DISPWIRE_OGUS_NUMBER_INT16, -32768, "82 00 10 80 00"},
        {DISPWIRE_OGUS_NUMBER_INT32, -2, "82 00 10 FF FF FF FE"},
        {DISPWIRE_OGUS_NUMBER_UINT32, 0x80000001, "82 00 10 80 00 00 01"},
        {DISPWIRE_OGUS_NUMBER_INT64, INT64_MIN, "82 00 10 80 00 00 00 00 00 00 00"},
        {DISPWIRE_OGUS_NUMBER_UINT16, 0xFEDC, "82 00 10 FE DC"},
        {DISPWIRE_OGUS_NUMBER_HIGH_BYTE, 0x12, "82 00 10 12 DC"},
        {DISPWIRE_OGUS_NUMBER_LOW_BYTE, 0x34, "82 00 10 12 34"},
    };
    rig *r = open_covered("ogus:sim");
    int64_t value;
    double fixed;

    (void)state;
    for (size_t i = 0; i < DW_COUNT(cases); i++) {
        OK(write_integer(r->lcd, 0x10, cases[i].type, cases[i].value));
        assert_log_has(&r->sent, cases[i].words);
        OK(read_integer(r->lcd, 0x10, cases[i].type, &value));
        assert_true(value == cases[i].value);
    }
    OK(read_fixed(r->lcd, 0x10, DISPWIRE_OGUS_NUMBER_INT16, 2, &fixed));
    assert_float_equal(fixed, 46.60, 1e-4);
    rig_close(r);
}

static void text_is_encoded_and_leaves_no_old_tail(void **state)
{
    static const struct {
        dispwire_ogus_encoding encoding;
        const char *text, *wire, *back;
    } cases[] = {
        {DISPWIRE_OGUS_ENCODING_8BIT, "Hello", "0B 82 50 00 'Hello' FF FF FF", "Hello"},
        {DISPWIRE_OGUS_ENCODING_8BIT, "Hi", "5A A5 07 82 50 00 48 69 FF FF", "Hi"},
        {DISPWIRE_OGUS_ENCODING_8BIT, "öÿ\t中\r\n", "50 00 F6 '?' '?' '?' 0D 0A FF FF", "ö?\?\?\n"},
        {DISPWIRE_OGUS_ENCODING_UNICODE, "ÿ中😀", "50 00 00 FF 4E 2D 00 3F FF FF", "ÿ中?"},
#if DISPWIRE_WITH_ICONV
        {DISPWIRE_OGUS_ENCODING_GB2312, "A中們", "50 00 41 D6 D0 3F FF FF", "A中?"},
        {DISPWIRE_OGUS_ENCODING_GBK, "們", "50 00 82 83 FF FF", "們"},
        {DISPWIRE_OGUS_ENCODING_BIG5, "中", "50 00 A4 A4 FF FF", "中"},
        {DISPWIRE_OGUS_ENCODING_SJIS, "あ\\", "50 00 82 A0 5C FF FF FF", "あ\\"},
#endif
    };
    rig *r = open_covered("ogus:sim");
    char text[32];

    (void)state;
    for (size_t i = 0; i < DW_COUNT(cases); i++) {
        OK(write_text(r->lcd, 0x5000, cases[i].encoding, cases[i].text));
        assert_log_has(&r->sent, cases[i].wire);
        OK(read_text(r->lcd, 0x5000, cases[i].encoding, 8, text, sizeof(text)));
        assert_string_equal(text, cases[i].back);
    }
    assert_status(r->lcd,
                  dispwire_ogus_decode_text(r->lcd, DISPWIRE_OGUS_ENCODING_8BIT,
                                            (const uint8_t *)"abc", 3, text, 3),
                  DISPWIRE_ERROR_NO_SPACE);
    assert_string_equal(text, "ab");
    rig_close(r);
}

static void long_transfers_are_split_to_fit_the_panel(void **state)
{
    rig *r = open_covered("ogus:sim,crc=on,window=64,max_read=32");
    uint16_t words[900];
    uint16_t back[900];
    uint8_t registers[256];
    uint32_t seed = 1;

    (void)state;
    for (size_t i = 0; i < DW_COUNT(words); i++)
        words[i] = (uint16_t)next_random(&seed);
    OK(write_variables(r->lcd, 0x6F00 - 900, words, 900));
    OK(write_curves(r->lcd, 0x07, words, 900));
    OK(copy_to_database(r->lcd, 0x015CFFF0, 0x6F00 - 900, 900));
    assert_log_has(&r->sent, "80 56 5A 50 01 5C FF F0 6B 7C 03 84");
    assert_int_equal(sim_state(r->sim, "register", 0x56), 0);
    OK(copy_from_database(r->lcd, 0x015CFFF0, 0x1000, 900));
    OK(read_variables(r->lcd, 0x1000, back, 900));
    assert_memory_equal(back, words, sizeof(words));
    assert_int_equal(sim_state(r->sim, "curve_points", 1), 300);
    assert_int_equal(sim_state(r->sim, "curve_last", 1), words[898]);
    OK(read_registers(r->lcd, 0, registers, sizeof(registers)));
    assert_int_equal(registers[0x13], 0x5A);
    rig_close(r);
}

static void a_library_is_copied_as_in_the_manual(void **state)
{
    rig *r = open_covered("ogus:sim");
    dispwire_sim_item font = {sizeof(font), DISPWIRE_SIM_ITEM_FONT, 64, .data = "abcd",
                              .data_size = 4};

    (void)state;
    assert_ok(r->lcd, dispwire_sim_add_item(r->sim, &font));
    OK(copy_from_library(r->lcd, 64, 0, 0x1000, 0x1000));
    assert_log_has(&r->sent, "5A A5 0C 80 40 5A A0 40 00 00 00 10 00 10 00");
    assert_int_equal(sim_state(r->sim, "variable", 0x1001), 0x6364);
    rig_close(r);
}

static void a_touch_reaches_the_registers_and_a_control(void **state)
{
    rig *r = open_covered("ogus:sim");
    dispwire_ogus_touch touch = {.size = sizeof(touch)};
    dispwire_sim_item slider = {sizeof(slider), DISPWIRE_SIM_ITEM_OBJECT,
                                0x20,           DISPWIRE_OGUS_OBJECT_SLIDER,
                                .x = 5,         .width = 310,
                                .height = 9};

    (void)state;
    assert_ok(r->lcd, dispwire_sim_add_item(r->sim, &slider));
    dispwire_sim_touch(r->sim, 0, true, 305, 6);
    dispwire_sim_advance(r->sim, 1);
    OK(get_touch(r->lcd, &touch));
    assert_true(touch.updated && touch.state == DISPWIRE_OGUS_FINGER_PRESSED && touch.x == 305);
    SENDS(clear_touch(r->lcd), "5A A5 03 80 05 00");

    const dispwire_event *event = rig_event(r, DISPWIRE_EVENT_CONTROL);

    assert_true(event->code == 0x20 && event->value == 300);
    rig_close(r);
}

static void wrong_arguments_are_named_and_nothing_is_sent(void **state)
{
    rig *r = rig_open("ogus:sim");
    uint16_t words[300] = {0};
    uint8_t bytes[2];

    (void)state;
    REFUSED(write_variables(r->lcd, 0x6E00, words, 300), "0x6EFF");
    REFUSED(read_variables(r->lcd, -1, words, 1), "address");
    REFUSED(read_variables(r->lcd, 0, NULL, 1), "null");
    REFUSED(read_registers(r->lcd, 0xFF, bytes, 2), "0xFF");
    REFUSED(write_curves(r->lcd, 0x03, words, 299), "2 channels");
    REFUSED(write_integer(r->lcd, 0, DISPWIRE_OGUS_NUMBER_INT16, 32768), "32767");
    REFUSED(write_fixed(r->lcd, 0, DISPWIRE_OGUS_NUMBER_INT64, 0, NAN), "not a number");
    REFUSED(write_text(r->lcd, 0x6EFF, DISPWIRE_OGUS_ENCODING_8BIT, "Hi"), "0x6EFF");
    REFUSED(set_clock(r->lcd, &(struct tm){.tm_year = 123, .tm_mon = 1, .tm_mday = 29}),
            "2023-02-29");
    REFUSED(set_timer(r->lcd, 1, 1021), "1020");
    REFUSED(set_text_size(r->lcd, 0x5000, 8, 15), "even");
    REFUSED(copy_from_library(r->lcd, 64, 0x1FFFF, 0, 2), "0x1FFFF");
    REFUSED(get_page(r->lcd, NULL), "null");
    REFUSED(draw_dots(r->lcd, 0, (dispwire_ogus_dot[]){{1, 1, 0}, {-1, 1, 0}}, 2), "x is -1");
    rig_close(r);
}

static void every_row_has_a_typed_call_that_the_simulator_accepts(void **state)
{
    (void)state;
    assert_every_row_covered(&dw_ogus_family);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manuals_register_examples_are_sent),
        cmocka_unit_test(the_clock_and_the_timers_run),
        cmocka_unit_test(the_manuals_variable_examples_are_sent),
        cmocka_unit_test(numbers_are_stored_high_word_first),
        cmocka_unit_test(text_is_encoded_and_leaves_no_old_tail),
        cmocka_unit_test(long_transfers_are_split_to_fit_the_panel),
        cmocka_unit_test(a_library_is_copied_as_in_the_manual),
        cmocka_unit_test(a_touch_reaches_the_registers_and_a_control),
        cmocka_unit_test(wrong_arguments_are_named_and_nothing_is_sent),
        cmocka_unit_test(every_row_has_a_typed_call_that_the_simulator_accepts),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
