#include "orbital/codec.h"
#include "orbital/commands.h"
#include "support/rig.h"
#include <stdlib.h>
#include <string.h>

static const dw_expect any_two_bytes = {2, 2, 0};
static const dw_expect type_13 = {1, 1, ORBITAL_KEY_EXACTLY | 0x13};
static const dw_expect any_type = {1, 1, ORBITAL_KEY_NOT_FLOW};

/* On a copy of just that size, so that a sanitizer sees any over-read. */
static void assert_scan(const char *hex, const dw_expect *expect, dw_scan_kind kind, size_t length)
{
    uint8_t bytes[8];
    size_t size = parse_hex(hex, bytes, sizeof bytes);
    uint8_t *copy = malloc(size);
    dw_scan scan;

    memcpy(copy, bytes, size);
    scan = dw_orbital_codec.scan(NULL, copy, size, expect);
    assert_int_equal(scan.kind, kind);
    assert_int_equal(scan.length, length);
    if (kind == DW_SCAN_REPLY) {
        assert_int_equal(scan.size, length);
        assert_memory_equal(scan.data, bytes, length);
    }
    free(copy);
}

static void an_answer_is_whole_at_its_expected_length(void **state)
{
    (void)state;
    assert_scan("12", &any_two_bytes, DW_SCAN_MORE, 0);
    assert_scan("12 34", &any_two_bytes, DW_SCAN_REPLY, 2);
    assert_scan("12 34 56", &any_two_bytes, DW_SCAN_REPLY, 2);
}

static void a_known_answer_is_found_behind_other_bytes(void **state)
{
    (void)state;
    assert_scan("20 00 13", &type_13, DW_SCAN_STRAY, 1);
    assert_scan("00 13", &type_13, DW_SCAN_STRAY, 1);
    assert_scan("13", &type_13, DW_SCAN_REPLY, 1);
    assert_scan("13", NULL, DW_SCAN_STRAY, 1);
}

static void flow_control_is_ignored_unless_it_could_be_the_answer(void **state)
{
    (void)state;
    assert_scan("FE", NULL, DW_SCAN_IGNORED, 1);
    assert_scan("FF 13", &type_13, DW_SCAN_IGNORED, 1);
    assert_scan("FE 13", &any_type, DW_SCAN_IGNORED, 1);
    assert_scan("15", &any_type, DW_SCAN_REPLY, 1);
    assert_scan("FF FE", &any_two_bytes, DW_SCAN_REPLY, 2);
}

static dispwire_status encode(dw_orbital_row row, const dw_values *args, byte_log *log)
{
    const dw_limits limits = {240, 64, DW_ASCII};
    uint8_t body[DW_MAX_BODY_BYTES], wire[DW_MAX_WIRE_BYTES];
    dw_error error;
    size_t size;

    DW_TRY(dw_command_encode(&dw_orbital_commands[row], args, &limits, body, &size, &error));
    byte_log_add(log, wire, dw_orbital_codec.wrap(NULL, body, size, wire));
    return DISPWIRE_OK;
}

static void the_manuals_examples_are_encoded(void **state)
{
    byte_log log = {0};

    (void)state;
    encode(ORBITAL_CLEAR_DISPLAY, NULL, &log);
    encode(ORBITAL_INITIALIZE_STRIP_CHART, DW_ARGS(1, 8, 0, 64, 63), &log);
    encode(ORBITAL_SHIFT_STRIP_CHART, DW_ARGS(1), &log);
    encode(ORBITAL_SHIFT_STRIP_CHART, DW_ARGS(129), &log);
    assert_log(&log, "FE 'X' FE 6A 01 08 00 40 3F FE 6B 01 FE 6B 81");
    assert_int_equal(encode(ORBITAL_SHIFT_STRIP_CHART, DW_ARGS(7), &log), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(encode(ORBITAL_PUT_PIXEL, DW_ARGS(63, 239), &log), DISPWIRE_ERROR_ARGUMENT);
    free(log.bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_answer_is_whole_at_its_expected_length),
        cmocka_unit_test(a_known_answer_is_found_behind_other_bytes),
        cmocka_unit_test(flow_control_is_ignored_unless_it_could_be_the_answer),
        cmocka_unit_test(the_manuals_examples_are_encoded),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
