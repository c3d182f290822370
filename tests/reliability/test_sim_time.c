#include "support/rig.h"

static void a_negative_time_is_refused_and_changes_nothing(void **state)
{
    dispwire_sim *sim;

    (void)state;
    assert_int_equal(dispwire_sim_new("ilcd", &sim), DISPWIRE_OK);
    assert_int_equal(dispwire_sim_advance(sim, 5), DISPWIRE_OK);
    assert_int_equal(dispwire_sim_advance(sim, -1), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(dispwire_sim_touch(sim, -1, true, 0, 0), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(dispwire_sim_disconnect(sim, -2), DISPWIRE_ERROR_ARGUMENT);
    assert_contains(dispwire_sim_error_message(sim), "-2 ms is negative");
    assert_int_equal(dispwire_sim_get_report(sim)->now_us, 5000);
    dispwire_sim_free(sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_negative_time_is_refused_and_changes_nothing)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
