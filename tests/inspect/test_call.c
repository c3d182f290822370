#include "support/coverage.h"

#include "base/util.h"
#include "core/driver.h"
#include "inspect/format.h"
#include "inspect/parse.h"
#include <dispwire/command.h>
#include <string.h>

#define WORDS(...) (const char *[]){__VA_ARGS__}, DW_COUNT(((const char *[]){__VA_ARGS__}))

static const dw_command ROWS[] = {
    {"move", DW_CODE("M"), .args = DW_FIELDS(DW_WORD("x", -9, 9), DW_SWITCH("fast"))},
    {"set_baud", DW_CODE("B"), .args = DW_FIELDS(DW_CHOICE("baud", "9600=32 19200=15"))},
    {"store", DW_CODE("S"), .args = DW_FIELDS(DW_LENGTH(1, 1), DW_BYTES("data", 1, 8))},
    {"label", DW_CODE("L"), .args = DW_FIELDS(DW_BYTE("x", 0, 9), DW_TEXT("text", 0, 8))},
    {"tone", DW_CODE("T"), .args = DW_FIELDS(DW_BYTE("pitch", 0, 9)), .models = 1},
    {"tone", DW_CODE("T"), .args = DW_FIELDS(DW_WORD("pitch", 0, 999)), .models = 2},
};
static const dw_family TOY = {.name = "toy", .commands = ROWS, .command_count = DW_COUNT(ROWS)};

static dw_invocation parsed;

static const char *parse(unsigned models, const char *name, const char *const *words, size_t count)
{
    static dw_error error;

    return dw_parse_invocation(&TOY, models, name, words, count, &parsed, &error) == DISPWIRE_OK
               ? ""
               : error.message;
}

static void arguments_go_in_order_or_by_name(void **state)
{
    (void)state;
    assert_string_equal(parse(1, "MOVE", WORDS("Fast=ON", "-0x9")), "");
    assert_true(parsed.values.number[0] == -9 && parsed.values.number[1] == 1);
    assert_string_equal(parse(1, "label", WORDS("1", "x=2")), "");
    assert_string_equal(parsed.values.text, "x=2");
    assert_string_equal(parse(1, "label", WORDS("1")), "");
    assert_null(parsed.values.text);
}

static void bytes_may_be_spread_over_arguments(void **state)
{
    (void)state;
    assert_string_equal(parse(1, "store", WORDS("0x01ff", "02 03")), "");
    assert_int_equal(parsed.values.size, 4);
    assert_memory_equal(parsed.values.data, "\x01\xFF\x02\x03", 4);
    assert_contains(parse(1, "store", WORDS("123")), "1..8 bytes in hexadecimal");
}

static void a_code_does_not_pass_for_a_numeric_choice(void **state)
{
    (void)state;
    assert_string_equal(parse(1, "set-baud", WORDS("19200")), "");
    assert_int_equal(parsed.values.number[0], 15);
    assert_contains(parse(1, "set_baud", WORDS("15")), "expected 9600|19200");
}

static void the_form_follows_the_model(void **state)
{
    (void)state;
    assert_string_equal(parse(2, "tone", WORDS("500")), "");
    assert_int_equal(parsed.row, 5);
    assert_contains(parse(1, "tone", WORDS("500")), "expected 0..9");
    assert_contains(parse(4, "tone", WORDS("5")), "this model has no command tone");
}

static void only_a_near_miss_gets_a_suggestion(void **state)
{
    (void)state;
    assert_contains(parse(1, "Lable", NULL, 0), "did you mean label?");
    assert_contains(parse(1, "baud", NULL, 0), "did you mean set_baud?");
    assert_string_equal(parse(1, "quux", NULL, 0), "toy has no command \"quux\"");
}

static void text_is_escaped_in_either_notation(void **state)
{
    const dw_values values = {.number = {7}, .data = (const uint8_t *)"\"\\\n\xE9", .size = 4};
    char text[64];
    dw_writer out = dw_writer_on(text, sizeof text);

    (void)state;
    dw_write_values(&out, ROWS[3].args, &values, DW_ASCII, DISPWIRE_NOTATION_PLAIN);
    assert_string_equal(text, "x=7 text=\"\\\"\\\\\\x0A\\xE9\"");
    out = dw_writer_on(text, sizeof text);
    dw_write_values(&out, ROWS[3].args, &values, DW_LATIN1, DISPWIRE_NOTATION_JSON);
    assert_string_equal(text, "{\"x\": 7, \"text\": \"\\\"\\\\\\u000A\xC3\xA9\"}");
}

static dispwire_status call(dispwire_display *lcd, const char *name, const char *argument)
{
    return dispwire_call(lcd, name, &argument, argument != NULL, DISPWIRE_NOTATION_PLAIN, NULL, 0);
}

static void null_and_failed_handles_are_refused(void **state)
{
    const dispwire_command *command;
    dispwire_catalog *catalog;

    (void)state;
    assert_int_equal(dispwire_catalog_new("nextion", &catalog), DISPWIRE_ERROR_ARGUMENT);
    assert_contains(dispwire_catalog_error_message(catalog), "nextion");
    assert_null(dispwire_catalog_get(catalog, 0));
    assert_int_equal(dispwire_catalog_check(catalog, "a", NULL, 0, &command),
                     DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(call(NULL, "a", NULL), DISPWIRE_ERROR_ARGUMENT);
    dispwire_catalog_free(catalog);
}

static int times_accepted(const dw_family *family, const char *name)
{
    size_t row = 0;

    while (strcmp(family->commands[row].name, name) != 0)
        row++;
    return times_covered(family, row);
}

static void a_refused_command_is_not_covered(void **state)
{
    dispwire_catalog *catalog;
    dispwire_status built = dispwire_catalog_new("ilcd", &catalog);
    rig *bench;

    (void)state;
    dispwire_catalog_free(catalog);
    if (built != DISPWIRE_OK)
        skip();
    bench = rig_open("ilcd:sim");
    rig_cover(bench);
    assert_status(bench->lcd, call(bench->lcd, "set_font", "999"), DISPWIRE_ERROR_REFUSED);
    assert_ok(bench->lcd, call(bench->lcd, "erase_display", NULL));
    assert_int_equal(times_accepted(bench->lcd->family, "set_font"), 0);
    assert_int_equal(times_accepted(bench->lcd->family, "erase_display"), 1);
    rig_close(bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arguments_go_in_order_or_by_name),
        cmocka_unit_test(bytes_may_be_spread_over_arguments),
        cmocka_unit_test(a_code_does_not_pass_for_a_numeric_choice),
        cmocka_unit_test(the_form_follows_the_model),
        cmocka_unit_test(only_a_near_miss_gets_a_suggestion),
        cmocka_unit_test(text_is_escaped_in_either_notation),
        cmocka_unit_test(null_and_failed_handles_are_refused),
        cmocka_unit_test(a_refused_command_is_not_covered),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
