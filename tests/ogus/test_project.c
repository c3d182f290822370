/* Layout 1 is on panels in the field: these bytes must never change. */
#include "support/rig.h"

#include <dispwire/ogus.h>
#include <string.h>

static void assert_bytes(const uint8_t *bytes, const char *hex)
{
    uint8_t wanted[64];

    assert_memory_equal(bytes, wanted, parse_hex(hex, wanted, sizeof(wanted)));
}

static dispwire_status check_file(void *context, const char *name, const uint8_t *bytes,
                                  size_t size)
{
    ++*(int *)context;
    if (strncmp(name, "13", 2) == 0) {
        assert_int_equal(size, 2);
        assert_bytes(bytes, "FF FF");
    } else if (strncmp(name, "14", 2) == 0) {
        assert_int_equal(size, 2048);
        assert_bytes(bytes, "5A 21 01 10 00 08 01 08 00 00 00 00 01 DF 01 0F 00 00");
        assert_bytes(bytes + 63 * 32, "5A 21 03 08 00 08 01 08 00 00 00 00 01 DF 01 0F 00 00");
    } else if (strncmp(name, "22", 2) == 0) {
        assert_int_equal(size, 57348);
        assert_bytes(bytes + 2 * 0x100, "'dispwire' 00 01 01 E0 01 10 00 00  00 04 00 00 FF 00");
        assert_bytes(bytes + 2 * 0x308, "01 08 00 00 00 00 01 DF 01 0F 00 00");
    } else if (strcmp(name, "CONFIG.txt") == 0) {
        assert_bytes(bytes, "'R1=07'");
    } else {
        assert_string_equal(name, "0_canvas.bmp");
        assert_int_equal(size, 54 + 3 * 480 * 272);
        assert_bytes(bytes, "'BM' 36 FA 05 00 00 00 00 00 36 00 00 00 28 00 00 00 E0 01 00 00");
    }
    return DISPWIRE_OK;
}

static void the_files_hold_layout_1(void **state)
{
    int files = 0;

    (void)state;
    assert_int_equal(dispwire_ogus_make_canvas("AGN480272", check_file, &files), DISPWIRE_OK);
    assert_int_equal(files, 5);
}

static dispwire_status refuse_file(void *context, const char *name, const uint8_t *bytes,
                                   size_t size)
{
    (void)name, (void)bytes, (void)size;
    ++*(int *)context;
    return DISPWIRE_ERROR_IO;
}

static void the_first_failure_ends_it(void **state)
{
    int files = 0;

    (void)state;
    assert_null(dispwire_ogus_model_name(3));
    assert_int_equal(dispwire_ogus_make_canvas("x", refuse_file, &files), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(dispwire_ogus_make_canvas(NULL, refuse_file, &files), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(dispwire_ogus_make_canvas(dispwire_ogus_model_name(2), refuse_file, &files),
                     DISPWIRE_ERROR_IO);
    assert_int_equal(files, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_files_hold_layout_1),
        cmocka_unit_test(the_first_failure_ends_it),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
