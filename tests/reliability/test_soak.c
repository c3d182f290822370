/* A short run of what `make soak` does at length. */
#include "support/rig.h"
#include "support/soak.h"

enum {
    OPERATIONS = 400,
    LONGEST_OPERATION_MS = 120000,
};

static void every_panel_heals(void **state)
{
    for (const soak_panel *panel = SOAK_PANELS; panel->spec; panel++) {
        soak_result result = soak(panel, *state, 1, OPERATIONS, NULL);

        if (*result.trouble)
            fail_msg("%s: %s", panel->spec, result.trouble);
        assert_int_equal(result.operations, OPERATIONS);
        assert_true(result.faults > 0);
        assert_true(result.frames > 0);
        assert_int_equal(result.failed_frames, 0);
        assert_true(result.longest_call_ms < LONGEST_OPERATION_MS);
    }
}

int main(void)
{
    static char damage[] = "damage=1000";
    static char others[] = "noise=1000,lose_reply=300,overflow=2000,slow=1000,reboot=10000";
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(every_panel_heals, damage),
        cmocka_unit_test_prestate(every_panel_heals, others),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
