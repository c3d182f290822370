/* Dump and build in memory, on random and damaged files. */
#include "assets/context.h"
#include "ogus/project/build.h"
#include "ogus/project/check.h"
#include "ogus/project/dump.h"
#include "ogus/project/records.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum {
    FILES = 3,
    FILE_BYTES = 6000,
    ROUNDS = 40,
};

typedef struct trip {
    uint32_t random;
    dispwire_assets assets;
    uint8_t bytes[FILES][FILE_BYTES + MAX_RECORD_BYTES];
    dw_file files[FILES];
    int files_back;
} trip;

static uint32_t below(trip *test, uint32_t limit)
{
    test->random = test->random * 1664525U + 1013904223U;
    return (test->random >> 8) % limit;
}

static void damage(trip *test, uint8_t *bytes, size_t size, uint32_t one_in)
{
    static const uint8_t telling[] = {0, 1, 2, 0x5A, 0xFD, 0xFE, 0xFF, '"', '\\', 'a'};

    for (size_t i = 0; i < size; i++) {
        if (below(test, one_in) == 0)
            bytes[i] = below(test, 2) ? telling[below(test, sizeof telling)]
                                      : (uint8_t)below(test, UINT8_MAX + 1);
    }
}

static void fill_with_records(trip *test, const record_family *family, uint8_t *bytes)
{
    uint32_t count = 1;

    while (family->types[count].name)
        count++;
    for (size_t at = 0; at < FILE_BYTES;) {
        const record_type *type = &family->types[below(test, count)];
        const record_field *field;

        dw_ogus_blank_record(family, type, bytes + at);
        for (size_t i = 0; (field = dw_ogus_field(type, i)); i++)
            damage(test, bytes + at + field->at, field->size, 2);
        if (family == &dw_ogus_touch) {
            dw_put_be16(bytes + at, (unsigned)at / 256);
            bytes[at + TOUCH_CODE_AT] = type->code < 0 ? 0 : 0xFE;
        } else if (below(test, 4) == 0) {
            memset(bytes + at, 0, DISPLAY_BYTES);
        }
        at += type->size;
    }
}

static dispwire_status compare(void *context, const dw_file *file)
{
    trip *test = context;
    const dw_file *old = &test->files[test->files_back++];

    assert_string_equal(file->name, old->name);
    assert_int_equal(file->size, old->size);
    assert_memory_equal(file->bytes, old->bytes, old->size);
    return DISPWIRE_OK;
}

static dispwire_status build_again(void *context, const dw_file *project)
{
    trip *test = context;
    builder build = {.assets = &test->assets, .sink = {compare, test}};
    dispwire_status status = dw_ogus_build(&build, project);

    dw_ogus_builder_clear(&build);
    return status;
}

static void round_trip(trip *test, int slots)
{
    dispwire_ogus_project_options options = {.slots = slots};
    survey *card = dw_ogus_survey_new(&options, DISPWIRE_OGUS_SEVERITY_ERROR, &test->assets.error);
    dumper dump = {.assets = &test->assets, .card = card, .sink = {build_again, test}};

    for (int i = 0; i < FILES; i++)
        assert_int_equal(dw_ogus_dump_file(&dump, &test->files[i]), DISPWIRE_OK);
    assert_int_equal(dw_ogus_check(card), DISPWIRE_OK);
    if (dw_ogus_dump_finish(&dump) != DISPWIRE_OK)
        fail_msg("%s", test->assets.error.message);
    assert_int_equal(test->files_back, FILES);
    dw_ogus_dumper_clear(&dump);
    dw_ogus_survey_free(card);
}

static void random_and_damaged_files_come_back_byte_for_byte(void **state)
{
    static const char *const names[FILES] = {"13.bin", "14 b.BIN", "022c.bin"};
    static const uint32_t damage_rates[] = {1, 8, 60, 1000};

    (void)state;
    for (uint32_t seed = 0; seed < ROUNDS; seed++) {
        trip test = {.random = seed};

        fill_with_records(&test, &dw_ogus_touch, test.bytes[0]);
        fill_with_records(&test, &dw_ogus_display, test.bytes[1]);
        for (int i = 0; i < FILES; i++) {
            size_t size = seed < 4 ? seed : below(&test, FILE_BYTES);

            damage(&test, test.bytes[i], size, damage_rates[seed % DW_COUNT(damage_rates)]);
            test.files[i] = (dw_file){names[i], test.bytes[i], size};
        }
        round_trip(&test, seed % 3 ? FEW_SLOTS : MANY_SLOTS);
    }
}

static void check_layout(const record_family *family, const record_type *type)
{
    uint8_t taken[MAX_RECORD_BYTES];
    const record_field *field;

    dw_ogus_blank_record(family, type, taken);
    for (size_t i = 0; (field = dw_ogus_field(type, i)); i++) {
        uint8_t bits = field->mask ? field->mask : UINT8_MAX;

        assert_in_range(field->at + field->size, 1, type->size);
        for (int at = field->at; at < field->at + field->size; at++) {
            if (taken[at] & bits)
                fail_msg("%s.%s shares byte %d", type->name, field->name, at);
            taken[at] |= bits;
        }
    }
}

static void no_field_shares_a_bit_or_leaves_its_record(void **state)
{
    (void)state;
    for (const record_type *type = dw_ogus_touch.types; type->name; type++)
        check_layout(&dw_ogus_touch, type);
    for (const record_type *type = dw_ogus_display.types; type->name; type++)
        check_layout(&dw_ogus_display, type);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_and_damaged_files_come_back_byte_for_byte),
        cmocka_unit_test(no_field_shares_a_bit_or_leaves_its_record),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
