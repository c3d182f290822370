#include "support/rig.h"

#include "base/util.h"
#include "ilcd/codec.h"
#include <stdlib.h>
#include <string.h>

static const dw_expect bare = {0};
static const dw_expect four_bytes = {4, 4, ILCD_REPLY_COUNTED};
static const dw_expect version = {3, 80, ILCD_REPLY_TEXT};
static const dw_expect name = {5, 80, ILCD_REPLY_NAME};

/* On a copy of the exact size, so that the sanitizer sees any over-read. */
static dw_scan scan(const uint8_t *bytes, size_t size, const dw_expect *expect)
{
    uint8_t *copy = malloc(size ? size : 1);

    assert_non_null(copy);
    memcpy(copy, bytes, size);
    dw_scan found = dw_ilcd_codec.scan(NULL, copy, size, expect);

    if (found.data)
        found.data = bytes + (found.data - copy);
    free(copy);
    return found;
}

static dw_scan_kind kind_of(const char *hex, const dw_expect *expect)
{
    uint8_t bytes[32];

    return scan(bytes, parse_hex(hex, bytes, sizeof(bytes)), expect).kind;
}

static void an_introducer_in_the_data_is_doubled(void **state)
{
    (void)state;
    const uint8_t body[] = {'C', 'K', 0, 170, 0, 50};
    const uint8_t wanted[] = {0xAA, 'C', 'K', 0, 170, 170, 0, 50};
    uint8_t wire[DW_MAX_WIRE_BYTES];

    assert_int_equal(dw_ilcd_codec.wrap(NULL, body, sizeof(body), wire), sizeof(wanted));
    assert_memory_equal(wire, wanted, sizeof(wanted));
}

static void every_frame_waits_for_its_last_byte_and_takes_no_more(void **state)
{
    (void)state;
    const struct {
        const char *hex;
        const dw_expect *expect;
        dw_scan_kind kind;
        size_t data_size;
    } frames[] = {
        {"06", &bare, DW_SCAN_REPLY, 0},
        {"15", &four_bytes, DW_SCAN_REFUSAL, 0},
        {"10", &bare, DW_SCAN_REFUSAL, 0},
        {"19", NULL, DW_SCAN_FAULT, 0},
        {"06 06 06 AA 15 06", &four_bytes, DW_SCAN_REPLY, 4},
        {"06 '1.00' 06", &version, DW_SCAN_REPLY, 4},
        {"06 'DPC1030' 06", &name, DW_SCAN_REPLY, 7},
        {"'KA' 06", &bare, DW_SCAN_EVENT, 2},
        {"'k' 06 06", NULL, DW_SCAN_EVENT, 2},
        {"'KA' 00 06 00 06 06", &four_bytes, DW_SCAN_EVENT, 6},
        {"'kA' FF FF FF FE 06", NULL, DW_SCAN_EVENT, 6},
        {"'MA' 01 3F 00 AA 06", &name, DW_SCAN_EVENT, 6},
        {"'#' 06", &bare, DW_SCAN_EVENT, 1},
        {"'*' 06", NULL, DW_SCAN_EVENT, 1},
        {"'T' 06", NULL, DW_SCAN_EVENT, 1},
    };

    for (size_t i = 0; i < DW_COUNT(frames); i++) {
        uint8_t bytes[32];
        size_t size = parse_hex(frames[i].hex, bytes, sizeof(bytes));

        for (size_t part = 1; part < size; part++)
            assert_int_equal(scan(bytes, part, frames[i].expect).kind, DW_SCAN_MORE);
        bytes[size] = 0x06;
        for (size_t extra = 0; extra <= 1; extra++) {
            dw_scan found = scan(bytes, size + extra, frames[i].expect);

            assert_int_equal(found.kind, frames[i].kind);
            assert_int_equal(found.length, size);
            assert_int_equal(found.size, frames[i].data_size);
        }
    }
}

static void the_controllers_name_is_found_behind_noise_and_late_replies(void **state)
{
    (void)state;
    const char *const leads[] = {"06",           "06 06 06",          "15",
                                 "06 '1.00' 06", "FF 'K' 07 07",      "'MKk#'",
                                 "06 'KA' 06",   "06 01 40 00 F0 06", "06 'iLCD Firmware' 06"};

    for (size_t i = 0; i < DW_COUNT(leads); i++) {
        uint8_t bytes[64];
        size_t size = parse_hex(leads[i], bytes, sizeof(bytes));
        dw_scan found = {.kind = DW_SCAN_NOISE};

        size += parse_hex("06 06 'DPC3020' 06", bytes + size, sizeof(bytes) - size);
        for (size_t at = 0; found.kind != DW_SCAN_REPLY; at += found.length) {
            assert_true(at < size);
            found = scan(bytes + at, size - at, &name);
            assert_true(found.kind != DW_SCAN_MORE && found.kind != DW_SCAN_REFUSAL);
        }
        assert_int_equal(found.size, 7);
        assert_memory_equal(found.data, "DPC3020", 7);
    }
}

static void an_answer_that_nobody_awaits_is_stray(void **state)
{
    (void)state;
    assert_int_equal(kind_of("06", NULL), DW_SCAN_STRAY);
    assert_int_equal(kind_of("15", NULL), DW_SCAN_STRAY);
}

static void a_frame_without_its_closing_ack_is_not_delivered(void **state)
{
    (void)state;
    assert_int_equal(kind_of("06 01 40 00 F0 07", &four_bytes), DW_SCAN_DAMAGED);
    assert_int_equal(kind_of("'KA' 00 10 00 10 07", NULL), DW_SCAN_NOISE);
    assert_int_equal(kind_of("'MA' 06", NULL), DW_SCAN_NOISE);
}

static void random_bytes_are_never_over_read(void **state)
{
    (void)state;
    const dw_expect *const expects[] = {NULL, &bare, &four_bytes, &version, &name};
    const uint8_t alphabet[] = {0, 1, 6, 6, 0x15, 0xFF, 'K', 'k', 'M', '#', 'D', 'P', 'C'};
    uint32_t seed = 1;

    for (int round = 0; round < 20000; round++) {
        uint8_t bytes[12];
        size_t size = 1 + next_random(&seed) % sizeof(bytes);

        for (size_t i = 0; i < size; i++)
            bytes[i] = alphabet[next_random(&seed) % sizeof(alphabet)];
        dw_scan found = scan(bytes, size, expects[round % DW_COUNT(expects)]);

        assert_true(found.kind == DW_SCAN_MORE || (found.length >= 1 && found.length <= size));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_introducer_in_the_data_is_doubled),
        cmocka_unit_test(every_frame_waits_for_its_last_byte_and_takes_no_more),
        cmocka_unit_test(the_controllers_name_is_found_behind_noise_and_late_replies),
        cmocka_unit_test(an_answer_that_nobody_awaits_is_stray),
        cmocka_unit_test(a_frame_without_its_closing_ack_is_not_delivered),
        cmocka_unit_test(random_bytes_are_never_over_read),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
