/* Connection strings, and text. */
#include "base/spec.h"
#include "base/text.h"
#include "support/rig.h"

#include <string.h>

static void a_string_splits_into_family_target_and_options(void **state)
{
    dw_error error;
    dw_spec spec;

    (void)state;
    assert_int_equal(
        dw_spec_parse(&spec, " segcx:tcp:gate way:4001, ID = 0x11 ,crc=ON\r\n", &error),
        DISPWIRE_OK);
    assert_string_equal(spec.family, "segcx");
    assert_string_equal(spec.target, "tcp:gate way:4001");
    assert_int_equal(dw_spec_int(&spec, "id", 1, 254, 16), 17);
    assert_true(dw_spec_switch(&spec, "crc", false));
    assert_int_equal(dw_spec_choice(&spec, "flow", "none rtscts", 0), 0);
    assert_int_equal(dw_spec_finish(&spec), DISPWIRE_OK);
}

static void assert_refused(const char *text, const char *message)
{
    dispwire_status status;
    dw_error error;
    dw_spec spec;

    status = dw_spec_parse(&spec, text, &error);
    if (status == DISPWIRE_OK) {
        (void)dw_spec_int(&spec, "id", 1, 254, 16);
        (void)dw_spec_choice(&spec, "flow", "none rtscts", 0);
        status = dw_spec_finish(&spec);
    }
    assert_int_equal(status, DISPWIRE_ERROR_ARGUMENT);
    assert_contains(error.message, message);
}

static void each_mistake_is_named(void **state)
{
    char long_text[2000];

    (void)state;
    assert_refused(NULL, "empty");
    assert_refused("a:b,speed=1", "\"speed\"; the known ones are id, flow");
    assert_refused("a:b,id=255", "id=255: expected a number from 1 to 254");
    assert_refused("a:b,id=12x", "id=12x");
    assert_refused("a:b,id=99999999999999999999999", "expected a number");
    assert_refused("a:b,flow=xon", "expected one of none, rtscts");
    assert_refused("a:b,id", "\"id\": expected the form name=value");
    assert_refused("a:b,id=1,ID=2", "twice");
    memset(long_text, 'a', sizeof long_text - 1);
    long_text[sizeof long_text - 1] = '\0';
    assert_refused(long_text, "longer than 1023");
}

static void a_failed_open_leaves_a_handle_that_is_safe_to_use(void **state)
{
    const dispwire_event *event;
    dispwire_display *lcd;

    (void)state;
    assert_int_equal(dispwire_open("nextion:/dev/null", &lcd), DISPWIRE_ERROR_ARGUMENT);
    for (int i = 0; i < 2; i++) {
        dispwire_display *handle = i ? NULL : lcd;

        assert_int_equal(dispwire_clear(handle, 0), DISPWIRE_ERROR_ARGUMENT);
        assert_int_equal(dispwire_draw_text(handle, 0, 0, "a"), DISPWIRE_ERROR_ARGUMENT);
        assert_int_equal(dispwire_present(handle, NULL), DISPWIRE_ERROR_ARGUMENT);
        assert_int_equal(dispwire_flush(handle), DISPWIRE_ERROR_ARGUMENT);
        assert_int_equal(dispwire_next_event(handle, 0, &event), DISPWIRE_ERROR_ARGUMENT);
        assert_int_equal(dispwire_get_info(handle)->width, 0);
        assert_int_equal(dispwire_get_descriptor(handle), -1);
    }
    assert_contains(dispwire_error_message(lcd), "unknown family \"nextion\"");
    dispwire_close(lcd);
    dispwire_close(NULL);
}

static void assert_encoded(const char *text, dw_charset charset, const char *wanted)
{
    uint8_t bytes[32];

    assert_int_equal(dw_text_encode(text, charset, false, bytes, sizeof bytes), strlen(wanted));
    assert_memory_equal(bytes, wanted, strlen(wanted));
}

static void text_takes_one_cell_a_character(void **state)
{
    (void)state;
    assert_encoded("Bj\xC3\xB6rk", DW_ASCII, "Bj?rk");
    assert_encoded("Bj\xC3\xB6rk", DW_LATIN1, "Bj\xF6rk");
    assert_encoded("\x1B\x7F\xC2\x9B\xF0\x9F\x98\x80", DW_LATIN1, "????");
    assert_encoded("\xC0\x80 \xED\xA0\x80 \xE2\x82", DW_LATIN1, "?? ??? ??");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_string_splits_into_family_target_and_options),
        cmocka_unit_test(each_mistake_is_named),
        cmocka_unit_test(a_failed_open_leaves_a_handle_that_is_safe_to_use),
        cmocka_unit_test(text_takes_one_cell_a_character),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
