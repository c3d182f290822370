/* Runs each fuzz target on its seeds, and on found/TARGET/: every input that once broke it. */
#include "fuzz/fuzz.h"

#include <dispwire/assets.h>
#include <glob.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* From a block of the input's own size, so that ASan sees a read past it. */
static void run(const fuzz_target *target, const uint8_t *bytes, size_t size)
{
    uint8_t *copy = malloc(size);

    FUZZ_CHECK(copy);
    target->run(target->family, (fuzz_input){memcpy(copy, bytes, size), size});
    free(copy);
}

static void every_target_survives_its_seeds(void **state)
{
    const fuzz_target *target;
    fuzz_seed seed;

    (void)state;
    for (size_t i = 0; (target = fuzz_target_at(i)); i++) {
        size_t count = 0;

        print_message("%s\n", target->name);
        for (; fuzz_make_seed(target, count, &seed); count++)
            run(target, seed.bytes, seed.size);
        assert_true(count > 0);
    }
}

static void what_once_broke_a_target_no_longer_does(void **state)
{
    dispwire_assets *assets = dispwire_assets_new();
    glob_t found = {0};

    (void)state;
    int result = glob(FUZZ_FOUND "/*/*", 0, NULL, &found);

    assert_true(result == 0 || result == GLOB_NOMATCH);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *name = found.gl_pathv[i] + strlen(FUZZ_FOUND "/");
        const fuzz_target *target = fuzz_find_target(name, strcspn(name, "/"));
        uint8_t *bytes;
        size_t size;

        print_message("%s\n", name);
        FUZZ_CHECK(target);
        assert_int_equal(
            dispwire_assets_read_file(assets, found.gl_pathv[i], FUZZ_MAX_BYTES, &bytes, &size),
            DISPWIRE_OK);
        run(target, bytes, size);
        dispwire_assets_free_data(bytes);
    }
    globfree(&found);
    dispwire_assets_free(assets);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_target_survives_its_seeds),
        cmocka_unit_test(what_once_broke_a_target_no_longer_does),
    };

    fuzz_enter_folder(FUZZ_SCRATCH);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
