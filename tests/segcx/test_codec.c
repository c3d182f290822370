#include "segcx/codec.h"
#include "sums.h"

#include <stdlib.h>
#include <string.h>

static const dw_segcx_settings settings = {.id = 16};
static const dw_expect bare = {0};
static const dw_expect four_bytes = {.min_size = 4, .max_size = 4};

/* From a block of the exact size, so that the sanitizer sees any read past it. */
static dw_scan scan_bytes(const uint8_t *bytes, size_t size, const dw_expect *expect)
{
    uint8_t *exact = malloc(size);

    assert_non_null(exact);
    memcpy(exact, bytes, size);
    dw_scan scan = dw_segcx_codec.scan(&settings, exact, size, expect);

    scan.data = scan.data ? bytes + (scan.data - exact) : NULL;
    free(exact);
    return scan;
}

static void assert_scan(const char *hex, const dw_expect *expect, dw_scan_kind kind, size_t length)
{
    uint8_t bytes[64];
    dw_scan scan = scan_bytes(bytes, parse_hex(hex, bytes, sizeof bytes), expect);

    assert_int_equal(scan.kind, kind);
    assert_int_equal(scan.length, length);
}

static void a_long_command_has_a_sixteen_bit_count(void **state)
{
    (void)state;
    uint8_t body[521] = {120};
    uint8_t wire[DW_MAX_WIRE_BYTES];

    assert_int_equal(dw_segcx_codec.wrap(&settings, body, sizeof body, wire), 525);
    assert_memory_equal(wire, "\x10\x02\x09\x78", 4);
    assert_int_equal(wire[524], 16 + 2 + 9 + 120);
}

static void the_manuals_replies_are_read_at_every_split(void **state)
{
    (void)state;
    static const char *const replies[] = {"06 04 03 00 00 00 0D", "06 04 FF FF 00 00 08",
                                          "06 04 05 F5 E0 FF E3"};

    for (size_t i = 0; i < 3; i++) {
        uint8_t bytes[7];

        parse_hex(replies[i], bytes, sizeof bytes);
        for (size_t size = 1; size < sizeof bytes; size++)
            assert_int_equal(scan_bytes(bytes, size, &four_bytes).kind, DW_SCAN_MORE);
        dw_scan scan = scan_bytes(bytes, sizeof bytes, &four_bytes);

        assert_int_equal(scan.kind, DW_SCAN_REPLY);
        assert_int_equal(scan.length, 7);
        assert_int_equal(scan.size, 4);
        assert_ptr_equal(scan.data, bytes + 2);
    }
}

static void a_lone_byte_answers_a_command_without_data(void **state)
{
    (void)state;
    assert_scan("06", &bare, DW_SCAN_REPLY, 1);
    assert_scan("15", &bare, DW_SCAN_REFUSAL, 1);
}

static void a_refusal_takes_its_trailing_data_along(void **state)
{
    (void)state;
    assert_scan("15", &four_bytes, DW_SCAN_REFUSAL, 1);
    assert_scan(summed("15 04 06 06 06 06 CS"), &four_bytes, DW_SCAN_REFUSAL, 7);
}

static void a_reply_that_does_not_fit_is_stray(void **state)
{
    (void)state;
    assert_scan("06 01 77 7E", &four_bytes, DW_SCAN_STRAY, 4);
    assert_scan("06 01 77 7E", &bare, DW_SCAN_STRAY, 4);
    assert_scan("06 01 77 7E", NULL, DW_SCAN_STRAY, 4);
    assert_scan("06", NULL, DW_SCAN_STRAY, 1);
    assert_scan("15", NULL, DW_SCAN_STRAY, 1);
}

static void damaged_data_is_not_taken_for_a_refusal(void **state)
{
    (void)state;
    assert_scan("06 04 00 15 00 00 FF", &four_bytes, DW_SCAN_DAMAGED, 7);
}

static void a_reply_is_found_after_noise_and_a_cut_frame(void **state)
{
    (void)state;
    assert_scan("FF 06 04 03 06 04 03 00 00 00 0D", &four_bytes, DW_SCAN_NOISE, 1);
    assert_scan("06 04 03 06 04 03 00 00 00 0D", &four_bytes, DW_SCAN_DAMAGED, 3);
    assert_scan("06 06 04 03 00 00 00 0D 00", &four_bytes, DW_SCAN_DAMAGED, 1);
}

static void a_reply_may_hold_255_bytes(void **state)
{
    (void)state;
    uint8_t bytes[258] = {0x06, 0xFF, [257] = 0x05};
    dw_scan scan = scan_bytes(bytes, sizeof bytes, &(dw_expect){.min_size = 1, .max_size = 255});

    assert_int_equal(scan.kind, DW_SCAN_REPLY);
    assert_int_equal(scan.size, 255);
}

static void any_bytes_yield_progress_within_their_bounds(void **state)
{
    (void)state;
    const dw_expect *const expects[] = {NULL, &bare, &four_bytes};
    uint32_t seed = 1;

    for (int round = 0; round < 5000; round++) {
        uint8_t bytes[16];
        size_t size = 1 + next_random(&seed) % sizeof bytes;

        for (size_t i = 0; i < size; i++)
            bytes[i] = (uint8_t)(next_random(&seed) % 24);
        dw_scan scan = scan_bytes(bytes, size, expects[round % 3]);

        if (scan.kind != DW_SCAN_MORE)
            assert_in_range(scan.length, 1, size);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_command_has_a_sixteen_bit_count),
        cmocka_unit_test(the_manuals_replies_are_read_at_every_split),
        cmocka_unit_test(a_lone_byte_answers_a_command_without_data),
        cmocka_unit_test(a_refusal_takes_its_trailing_data_along),
        cmocka_unit_test(a_reply_that_does_not_fit_is_stray),
        cmocka_unit_test(damaged_data_is_not_taken_for_a_refusal),
        cmocka_unit_test(a_reply_is_found_after_noise_and_a_cut_frame),
        cmocka_unit_test(a_reply_may_hold_255_bytes),
        cmocka_unit_test(any_bytes_yield_progress_within_their_bounds),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
