#include "frames.h"
#include "glcm21/codec.h"
#include "support/rig.h"

#include <stdlib.h>
#include <string.h>

static const dw_glcm21_settings factory = {.id = 0x10};
static const dw_expect bare = {0, 0, 0};
static const dw_expect touch = {9, 9, 0};

/* Scans an exact copy on the heap, where a sanitizer sees any over-read. */
static dw_scan scan_bytes(const uint8_t *bytes, size_t size, const dw_expect *expect)
{
    uint8_t *copy = malloc(size);

    assert_non_null(copy);
    memcpy(copy, bytes, size);

    dw_scan scan = dw_glcm21_codec.scan(&factory, copy, size, expect);

    if (scan.data)
        scan.data = bytes + (scan.data - copy);
    free(copy);
    return scan;
}

static dw_scan scan_hex(const char *hex, const dw_expect *expect)
{
    static uint8_t bytes[64];

    return scan_bytes(bytes, parse_hex(hex, bytes, sizeof bytes), expect);
}

static void a_command_gets_address_length_and_sum(void **state)
{
    uint8_t body[16], wanted[16], wire[DW_MAX_WIRE_BYTES];
    size_t size = parse_hex("11 00 00 00 00 01 'Hello'", body, sizeof body);

    (void)state;
    assert_int_equal(dw_glcm21_codec.wrap(&factory, body, size, wire),
                     parse_hex(HELLO, wanted, sizeof wanted));
    assert_memory_equal(wire, wanted, size + 3);
}

static void a_frame_is_awaited_at_every_split(void **state)
{
    static const struct {
        const char *hex;
        dw_scan_kind kind;
    } frames[] = {{ACK, DW_SCAN_REPLY}, {NAK, DW_SCAN_REFUSAL}, {TOUCH_AT_300_6, DW_SCAN_EVENT}};

    (void)state;
    for (size_t i = 0; i < sizeof frames / sizeof frames[0]; i++) {
        uint8_t bytes[16];
        size_t size = parse_hex(frames[i].hex, bytes, sizeof bytes);

        for (size_t part = 1; part < size; part++)
            assert_int_equal(scan_bytes(bytes, part, &bare).kind, DW_SCAN_MORE);
        assert_int_equal(scan_bytes(bytes, size, &bare).kind, frames[i].kind);
        assert_int_equal(scan_bytes(bytes, size, &bare).length, size);
    }
}

static void touch_data_is_a_reply_only_when_asked_for(void **state)
{
    dw_scan scan = scan_hex(TOUCH_AT_300_6, &touch);

    (void)state;
    assert_int_equal(scan.kind, DW_SCAN_REPLY);
    assert_int_equal(scan.size, 9);
    assert_memory_equal(scan.data, "\x01\x2C\x00\x06\x00\x00\x00\x00\x02", 9);
    assert_int_equal(scan_hex(TOUCH_AT_300_6, NULL).kind, DW_SCAN_EVENT);
}

static void a_sound_reply_that_does_not_fit_is_stray(void **state)
{
    (void)state;
    assert_int_equal(scan_hex(ACK, &touch).kind, DW_SCAN_STRAY);
    assert_int_equal(scan_hex(ACK, NULL).kind, DW_SCAN_STRAY);
    assert_int_equal(scan_hex(NAK, NULL).kind, DW_SCAN_STRAY);
    assert_int_equal(scan_hex(NAK, &(dw_expect){16, 16, GLCM21_NEVER_REFUSED}).kind, DW_SCAN_STRAY);
    assert_int_equal(scan_hex("10 06 01 81 98", &bare).kind, DW_SCAN_STRAY);
}

static void damage_is_named(void **state)
{
    (void)state;
    assert_string_equal(scan_hex("10 06 00 17", &bare).text, "bad checksum");
    assert_string_equal(scan_hex("10 15 26", &bare).text, "bad checksum");
    assert_string_equal(scan_hex("10 06 11", &bare).text, "bad length");
}

static void the_next_frame_is_found_after_noise(void **state)
{
    static const char *const streams[] = {
        "00 FF 06 " ACK, "10 " ACK,       "10 10 10 " ACK,    "10 15 " ACK,
        "10 06 01 " ACK, "10 06 FF " ACK, "11 06 00 17 " ACK,
    };

    (void)state;
    for (size_t i = 0; i < sizeof streams / sizeof streams[0]; i++) {
        uint8_t bytes[16];
        size_t size = parse_hex(streams[i], bytes, sizeof bytes);
        size_t at = 0;
        dw_scan scan;

        while ((scan = scan_bytes(bytes + at, size - at, &bare)).kind != DW_SCAN_REPLY) {
            assert_true(scan.kind == DW_SCAN_NOISE || scan.kind == DW_SCAN_DAMAGED);
            assert_in_range(scan.length, 1, size - at - 4);
            at += scan.length;
        }
        assert_int_equal(at, size - 4);
    }
}

static void a_trace_is_read_for_whichever_id_it_addresses(void **state)
{
    dw_glcm21_settings reader = factory;
    uint8_t body[DW_MAX_BODY_BYTES];
    const uint8_t frame[] = {0x11, 0x01, 0x02, 0x14};
    const uint8_t damaged[] = {0x11, 0x01, 0x02, 0x15};

    (void)state;
    assert_int_equal(dw_glcm21_unwrap(&reader, damaged, 4, true, body).kind, DW_SCAN_NOISE);
    for (size_t part = 1; part < 4; part++)
        assert_int_equal(dw_glcm21_unwrap(&reader, frame, part, false, body).kind, DW_SCAN_MORE);
    assert_int_equal(dw_glcm21_unwrap(&reader, frame, 4, false, body).kind, DW_SCAN_COMMAND);
    assert_int_equal(body[0], 0x02);
    assert_string_equal(dw_glcm21_unwrap(&reader, damaged, 4, true, body).text, "bad checksum");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_command_gets_address_length_and_sum),
        cmocka_unit_test(a_frame_is_awaited_at_every_split),
        cmocka_unit_test(touch_data_is_a_reply_only_when_asked_for),
        cmocka_unit_test(a_sound_reply_that_does_not_fit_is_stray),
        cmocka_unit_test(damage_is_named),
        cmocka_unit_test(a_trace_is_read_for_whichever_id_it_addresses),
        cmocka_unit_test(the_next_frame_is_found_after_noise),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
