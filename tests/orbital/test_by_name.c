/* Rows called by name, and the wire read back. */
#include "support/rig.h"
#include <dispwire/command.h>
#include <stdio.h>
#include <string.h>

enum {
    LISTING_BYTES = 1024
};

static dispwire_status call(rig *r, const char *name, const char *const *words)
{
    size_t count = 0;

    while (words[count])
        count++;
    return dispwire_call(r->lcd, name, words, count, DISPWIRE_NOTATION_PLAIN, NULL, 0);
}

#define assert_call(r, status, name, ...)                                                          \
    assert_status((r)->lcd, call(r, name, (const char *const[]){__VA_ARGS__, NULL}), status)

static void list_frame(void *context, const dispwire_frame *frame)
{
    char *listing = context;
    size_t used = strlen(listing);

    snprintf(listing + used, LISTING_BYTES - used, "%s/%zu ",
             *frame->name ? frame->name : dispwire_frame_kind_name(frame->kind), frame->size);
}

static void assert_decoded(const char *hex, const char *wanted)
{
    char listing[LISTING_BYTES] = "";
    uint8_t bytes[128];
    size_t size = parse_hex(hex, bytes, sizeof bytes);
    dispwire_decoder *decoder;

    assert_int_equal(dispwire_decoder_new("orbital", list_frame, listing, &decoder), DISPWIRE_OK);
    dispwire_decoder_feed(decoder, DISPWIRE_SENT, bytes, size);
    dispwire_decoder_flush(decoder);
    dispwire_decoder_free(decoder);
    assert_string_equal(listing, wanted);
}

static void checks_across_fields_send_nothing(void **state)
{
    rig *r = rig_open("orbital:sim,direct_write=exclusive");

    (void)state;
    assert_call(r, DISPWIRE_ERROR_ARGUMENT, "direct_screen_write", "4", "0", "12", "1", "FF");
    assert_contains(dispwire_error_message(r->lcd), "multiples of 8");
    assert_call(r, DISPWIRE_ERROR_ARGUMENT, "direct_screen_write", "0", "0", "8", "1", "FF FF");
    assert_contains(dispwire_error_message(r->lcd), "8x1");
    assert_call(r, DISPWIRE_ERROR_ARGUMENT, "draw_solid_rectangle", "black", "5", "5", "4", "5");
    assert_call(r, DISPWIRE_ERROR_ARGUMENT, "initialize_bar_graph", "0", "up", "5", "5", "5", "9");
    assert_call(r, DISPWIRE_ERROR_ARGUMENT, "initialize_strip_chart", "0", "0", "0", "15", "9");
    assert_log(&r->sent, "");
    rig_close(r);
}

static void a_long_direct_write_is_measured_and_goes_in_bands(void **state)
{
    char data[2 * 150 + 1] = "";
    rig *r = rig_open("orbital:sim,reading=y_inclusive");

    (void)state;
    memset(data, 'F', sizeof data - 1);
    assert_call(r, DISPWIRE_OK, "direct_screen_write", "8", "2", "88", "16", data);
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_log_has(&r->sent, "FE 64 08 02 58 09");
    assert_log_has(&r->sent, "FE 64 08 0A 58 10");
    assert_int_equal(sim_count(r->sim, 8, 2, 80, 15, DISPWIRE_BLACK), 80 * 15);
    rig_close(r);
}

static void a_direct_write_needs_a_known_reading(void **state)
{
    rig *r = rig_open("orbital:sim,reading=later");

    (void)state;
    assert_call(r, DISPWIRE_ERROR_UNSUPPORTED, "direct_screen_write", "0", "0", "8", "1", "FF");
    assert_contains(dispwire_error_message(r->lcd), "firmware 5.0");
    assert_log(&r->sent, "");
    rig_close(r);
}

static void a_capture_is_cut_into_commands(void **state)
{
    (void)state;
    assert_decoded("FE 58 'hi' 08 08 FE 21 59 21",
                   "clear_display/2 write_text/2 handshake/2 purge_memory/4 ");
    assert_decoded("FE 64 00 00 08 01 FE FE FE FE FE 37",
                   "direct_screen_write/10 read_module_type/2 ");
    assert_decoded("FE 64 00 00 08 01 AA FE 37", "direct_screen_write/7 read_module_type/2 ");
    assert_decoded("FE 5E 02 01 02 01 00 FF 01 FE 01 FE 58",
                   "upload_bitmap/3 handshake/8 clear_display/2 ");
    assert_decoded("FE 24 02 01 FF 01 7F FE 58", "upload_font/3 handshake/4 clear_display/2 ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(checks_across_fields_send_nothing),
        cmocka_unit_test(a_long_direct_write_is_measured_and_goes_in_bands),
        cmocka_unit_test(a_direct_write_needs_a_known_reading),
        cmocka_unit_test(a_capture_is_cut_into_commands),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
