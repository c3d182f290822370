/* The manual's examples that are tables of values, or a panel's own words. */
#include "support/rig.h"

#include "base/util.h"
#include "command/command.h"
#include <dispwire/ilcd.h>

static void the_sample_answers_come_through_whole(void **state)
{
    static const char *const steps[] = {
        "AA '?C'",  "06 'DPC1030' 06",
        "AA '?V'",  "06 '1.00' 06",
        "AA 'C?D'", "06 00 80 00 40 06",
        "AA '?I'",  "06 'iLCD Firmware V1.0 (c) by demmel products 2003-2004' 06",
        "AA '?S'",  "06 'DH-XADC-00131154001-0566' 06",
        "AA '?H'",  "06 '2.0' 06",
        NULL};
    rig *self = rig_open_script("ilcd:script", steps, DISPWIRE_OK);
    char text[81];

    (void)state;
    assert_string_equal(dispwire_get_info(self->lcd)->firmware, "1.00");
    assert_ok(self->lcd, dispwire_ilcd_get_firmware_info(self->lcd, text, sizeof text));
    assert_string_equal(text, "iLCD Firmware V1.0 (c) by demmel products 2003-2004");
    assert_ok(self->lcd, dispwire_ilcd_get_serial_number(self->lcd, text, sizeof text));
    assert_string_equal(text, "DH-XADC-00131154001-0566");
    assert_ok(self->lcd, dispwire_ilcd_get_hardware_revision(self->lcd, text, sizeof text));
    assert_string_equal(text, "2.0");
    rig_close(self);
}

static void the_eight_colours_have_their_16_bit_values(void **state)
{
    const dispwire_color colors[] = {0xFF0000, 0x00FF00, 0x0000FF, 0x000000,
                                     0xFFFFFF, 0xFFFF00, 0xFF00FF, 0x00FFFF};
    rig *self = rig_open("ilcd:sim");

    (void)state;
    assert_ok(self->lcd, dispwire_ilcd_write_scan_line(self->lcd, colors, DW_COUNT(colors)));
    assert_log(&self->sent, "AA 'DNW' 0008 F800 07E0 001F 0000 FFFF FFE0 F81F 07FF");
    rig_close(self);
}

static void the_five_line_styles_go_as_they_are(void **state)
{
    const unsigned styles[] = {0xFF, 0x55, 0xF0, 0x33, 0x27};
    rig *self = rig_open("ilcd:sim");

    (void)state;
    for (size_t i = 0; i < DW_COUNT(styles); i++)
        assert_ok(self->lcd, dispwire_ilcd_set_line_style(self->lcd, styles[i]));
    assert_log(&self->sent, "AA 'CL' FF AA 'CL' 55 AA 'CL' F0 AA 'CL' 33 AA 'CL' 27");
    rig_close(self);
}

/* No command takes values this far out, so they go through the encoder in a row of their own. */
static void signed_values_are_twos_complement(void **state)
{
    const dw_command row = {.name = "signed",
                            DW_CODE(""),
                            .args = DW_FIELDS(DW_BYTE("byte", INT8_MIN, INT8_MAX),
                                              DW_WORD("word", INT16_MIN, INT16_MAX))};
    const struct {
        int byte, word;
        const char *hex;
    } examples[] = {{-128, -32768, "80 8000"}, {-1, -1, "FF FFFF"}, {-100, -10000, "9C D8F0"}};
    const dw_limits limits = {0};
    uint8_t body[DW_MAX_BODY_BYTES];
    byte_log encoded = {body, 0};
    dw_error error;

    (void)state;
    for (size_t i = 0; i < DW_COUNT(examples); i++) {
        assert_int_equal(dw_command_encode(&row, DW_ARGS(examples[i].byte, examples[i].word),
                                           &limits, body, &encoded.size, &error),
                         DISPWIRE_OK);
        assert_log(&encoded, examples[i].hex);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sample_answers_come_through_whole),
        cmocka_unit_test(the_eight_colours_have_their_16_bit_values),
        cmocka_unit_test(the_five_line_styles_go_as_they_are),
        cmocka_unit_test(signed_values_are_twos_complement),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
