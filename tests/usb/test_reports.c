/* What USB HID needs and no device is wanted for. The rest is in tests/system. */
#include "support/rig.h"

#include "transport/usb_report.h"

enum {
    MOST_BYTES = 128
};

static bool parse(const char *hex, dw_report *input, dw_report *output)
{
    uint8_t descriptor[MOST_BYTES];

    return dw_report_parse(descriptor, parse_hex(hex, descriptor, sizeof descriptor), input,
                           output);
}

static void a_report_is_the_sum_of_its_fields(void **state)
{
    dw_report input;
    dw_report output;

    (void)state;
    /* In: 8 x 8 bits and 3 x 1 bit. Out: 0x100 x 8 bits, restored by a Pop. A long item between. */
    assert_true(parse("06 00 FF A1 01 75 08 95 08 81 02 96 00 01 A4 75 01 95 03 81 02 B4 "
                      "FE 02 10 81 02 91 02 B1 02 C0",
                      &input, &output));
    assert_int_equal(input.size, 9);
    assert_int_equal(output.size, 256);
    assert_int_equal(input.id + output.id, 0);
}

static void of_numbered_reports_the_first_each_way_is_taken(void **state)
{
    dw_report input;
    dw_report output;

    (void)state;
    assert_true(parse("75 08 85 01 95 3F 81 02 85 02 95 10 91 02 81 02", &input, &output));
    assert_int_equal(input.id, 1);
    assert_int_equal(input.size, 64);
    assert_int_equal(output.id, 2);
    assert_int_equal(output.size, 17);
}

static void a_descriptor_without_usable_reports_is_refused(void **state)
{
    const char *const descriptors[] = {
        "75 08 95 40 81 02",                         /* no output */
        "75 08 95 01 81 02 91 02",                   /* too short */
        "75 08 96 01 04 81 02 91 02",                /* too long */
        "77 FF FF FF FF 97 FF FF FF FF 81 02 91 02", /* far too long */
        "75 08 95 40 81 02 91",                      /* cut off */
        "75 08 95 40 81 02 91 02 FE",
        "B4 75 08 95 40 81 02 91 02", /* a Pop without its Push */
        "A4 A4 A4 A4 A4 A4 A4 A4 A4 75 08 95 40 81 02 91 02",
    };
    dw_report report;

    (void)state;
    for (size_t i = 0; i < sizeof descriptors / sizeof descriptors[0]; i++)
        assert_false(parse(descriptors[i], &report, &report));
}

static void bytes_follow_the_id_and_the_length(void **state)
{
    static const uint8_t bytes[300] = {0xAA, 'D', 'E'};
    uint8_t wire[sizeof bytes];

    (void)state;
    assert_int_equal(dw_report_pack((dw_report){0, 5}, DW_FRAMING_PADDED, bytes, 3, wire), 3);
    assert_memory_equal(wire, "\xAA\x44\x45\0\0", 5);
    assert_int_equal(dw_report_pack((dw_report){7, 4}, DW_FRAMING_LENGTH, bytes, 3, wire), 2);
    assert_memory_equal(wire, "\x07\x02\xAA\x44", 4);
    assert_int_equal(dw_report_pack((dw_report){0, 300}, DW_FRAMING_LENGTH, bytes, 300, wire), 255);
    assert_int_equal(wire[0], 255);
}

static void only_a_sound_report_with_our_id_gives_bytes(void **state)
{
    const uint8_t wire[] = {7, 2, 6, 0, 9};
    const dw_report ours = {7, sizeof wire};
    const uint8_t *bytes;
    size_t count;

    (void)state;
    assert_true(dw_report_unpack(ours, DW_FRAMING_LENGTH, wire, 5, &bytes, &count));
    assert_ptr_equal(bytes, wire + 2);
    assert_int_equal(count, 2);
    assert_true(dw_report_unpack((dw_report){8, 5}, DW_FRAMING_PADDED, wire, 5, &bytes, &count));
    assert_int_equal(count, 0);
    assert_false(dw_report_unpack(ours, DW_FRAMING_LENGTH, wire, 3, &bytes, &count));
    assert_int_equal(count, 0);
}

static void a_wrong_string_is_refused_before_the_bus_is_touched(void **state)
{
    static const struct {
        const char *spec;
        dispwire_status status;
        const char *message;
    } cases[] = {
        {"ilcd:usb:1234", DISPWIRE_ERROR_ARGUMENT, "usb:VENDOR:PRODUCT"},
        {"ilcd:usb:12345:abcd", DISPWIRE_ERROR_ARGUMENT, "usb:VENDOR:PRODUCT"},
        {"ilcd:usb:1234:abcx", DISPWIRE_ERROR_ARGUMENT, "usb:VENDOR:PRODUCT"},
        {"ilcd:usb::abcd", DISPWIRE_ERROR_ARGUMENT, "usb:VENDOR:PRODUCT"},
        {"ilcd:usb:0x1234:0XABCD,framing=none", DISPWIRE_ERROR_ARGUMENT, "padded, length"},
        {"ilcd:usb:1234:abcd,flow=rtscts", DISPWIRE_ERROR_ARGUMENT, "framing"},
        {"orbital:usb:1234:abcd", DISPWIRE_ERROR_UNSUPPORTED, "orbital:/dev/ttyUSB0"},
    };

    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        dispwire_display *lcd;
        dispwire_status status = dispwire_open(cases[i].spec, &lcd);

        assert_status(lcd, status, cases[i].status);
        assert_contains(dispwire_error_message(lcd), cases[i].message);
        dispwire_close(lcd);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_report_is_the_sum_of_its_fields),
        cmocka_unit_test(of_numbered_reports_the_first_each_way_is_taken),
        cmocka_unit_test(a_descriptor_without_usable_reports_is_refused),
        cmocka_unit_test(bytes_follow_the_id_and_the_length),
        cmocka_unit_test(only_a_sound_report_with_our_id_gives_bytes),
        cmocka_unit_test(a_wrong_string_is_refused_before_the_bus_is_touched),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
