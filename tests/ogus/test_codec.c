#include "support/rig.h"

#include "ogus/codec.h"
#include <stdlib.h>
#include <string.h>

#define UPLOAD "5A A5 06 83 65 00 01 00 01"

static const ogus_framing plain = {0x5AA5, false};
static const ogus_framing checked = {0x5AA5, true};

/* From a buffer of the exact size, so that the sanitizer sees any read past it. */
static dw_scan scan_bytes(const ogus_framing *framing, const uint8_t *bytes, size_t size,
                          uint32_t key)
{
    uint8_t *copy = malloc(size ? size : 1);

    memcpy(copy, bytes, size);

    dw_scan scan = dw_ogus_codec.scan(framing, copy, size, key ? &(dw_expect){.key = key} : NULL);

    free(copy);
    return scan;
}

static void assert_frame(const ogus_framing *framing, const char *hex, uint32_t key,
                         dw_scan_kind kind)
{
    uint8_t bytes[32];
    size_t size = parse_hex(hex, bytes, sizeof(bytes));

    for (size_t part = 1; part < size; part++)
        assert_int_equal(scan_bytes(framing, bytes, part, key).kind, DW_SCAN_MORE);

    dw_scan scan = scan_bytes(framing, bytes, size, key);

    assert_int_equal(scan.kind, kind);
    assert_int_equal(scan.length, kind == DW_SCAN_DAMAGED ? 1 : size);
}

static void assert_wraps(const ogus_framing *framing, const char *body, const char *frame)
{
    uint8_t bytes[16];
    uint8_t wire[32];
    uint8_t wanted[32];
    size_t size = dw_ogus_codec.wrap(framing, bytes, parse_hex(body, bytes, sizeof(bytes)), wire);

    assert_int_equal(size, parse_hex(frame, wanted, sizeof(wanted)));
    assert_memory_equal(wire, wanted, size);
}

static void frames_match_the_manual_and_a_capture(void **state)
{
    (void)state;
    assert_wraps(&plain, "81 00 01", "5A A5 03 81 00 01");
    assert_wraps(&plain, "82 10 01 00 31", "5A A5 05 82 10 01 00 31");
    assert_wraps(&plain, "80 03 00 10", "5A A5 04 80 03 00 10");
    assert_wraps(&checked, "81 03 02", "5A A5 05 81 03 02 A0 D9");
    assert_wraps(&(ogus_framing){0xAABB, false}, "81 00 01", "AA BB 03 81 00 01");
}

static void a_reply_must_repeat_command_address_and_count(void **state)
{
    (void)state;
    assert_frame(&plain, "5A A5 04 81 00 01 11", 0x81000001, DW_SCAN_REPLY);
    assert_frame(&plain, "5A A5 04 81 00 01 11", 0x81000101, DW_SCAN_STRAY);
    assert_frame(&plain, "5A A5 04 81 00 01 11", 0, DW_SCAN_STRAY);
    assert_frame(&plain, UPLOAD, 0x83650001, DW_SCAN_REPLY);
    assert_frame(&plain, UPLOAD, 0x83650002, DW_SCAN_EVENT);
    assert_frame(&plain, UPLOAD, 0, DW_SCAN_EVENT);
}

static void the_crc_is_checked(void **state)
{
    (void)state;
    assert_frame(&checked, "5A A5 07 81 03 02 00 02 38 5B", 0x81000302, DW_SCAN_REPLY);
    assert_frame(&checked, "5A A5 07 81 03 02 00 03 38 5B", 0x81000302, DW_SCAN_DAMAGED);
}

static void a_good_verdict_is_an_event_and_a_bad_one_a_fault(void **state)
{
    (void)state;
    assert_frame(&plain, "5A A5 03 82 4F 4B", 0, DW_SCAN_IGNORED);
    assert_frame(&checked, "5A A5 02 82 FF 21 50", 0, DW_SCAN_EVENT);
    assert_frame(&checked, "5A A5 04 82 FF 21 50", 0, DW_SCAN_EVENT);
    assert_frame(&checked, "5A A5 02 82 00 61 10", 0, DW_SCAN_FAULT);
}

static void the_next_frame_is_found_after_noise(void **state)
{
    static const char *const streams[] = {
        "00 FF 5A " UPLOAD,       "5A A5 " UPLOAD,       "5A A5 00 83 " UPLOAD,
        "5A A5 FF 83 10 " UPLOAD, "5A A5 03 82 " UPLOAD, "5A A5 06 83 10 00 7F 00 01 " UPLOAD,
    };

    (void)state;
    for (size_t i = 0; i < sizeof(streams) / sizeof(streams[0]); i++) {
        uint8_t bytes[32];
        size_t size = parse_hex(streams[i], bytes, sizeof(bytes));
        size_t at = 0;
        dw_scan scan;

        while ((scan = scan_bytes(&plain, bytes + at, size - at, 0)).kind != DW_SCAN_EVENT) {
            assert_true(scan.kind == DW_SCAN_NOISE || scan.kind == DW_SCAN_DAMAGED);
            at += scan.length;
        }
        assert_int_equal(at, size - 9);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_match_the_manual_and_a_capture),
        cmocka_unit_test(a_reply_must_repeat_command_address_and_count),
        cmocka_unit_test(the_crc_is_checked),
        cmocka_unit_test(a_good_verdict_is_an_event_and_a_bad_one_a_fault),
        cmocka_unit_test(the_next_frame_is_found_after_noise),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
