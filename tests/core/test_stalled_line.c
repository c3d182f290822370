/* A line that takes no bytes, as when CTS is never raised or a USB device accepts no report. */
#include "support/rig.h"

enum {
    MINUTE_US = 60000000
};

static void pass(void *clock, uint32_t duration_us)
{
    *(uint64_t *)clock += duration_us;
    assert_true(*(uint64_t *)clock < MINUTE_US);
}

static uint64_t now(void *clock)
{
    return *(const uint64_t *)clock;
}

static dispwire_status take_nothing(void *clock, const uint8_t *bytes, size_t size,
                                    uint32_t timeout_us, size_t *written)
{
    (void)bytes;
    (void)size;
    pass(clock, timeout_us);
    *written = 0;
    return DISPWIRE_OK;
}

static dispwire_status give_nothing(void *clock, uint8_t *bytes, size_t capacity,
                                    uint32_t timeout_us, size_t *received)
{
    return take_nothing(clock, bytes, capacity, timeout_us, received);
}

static void opening_ends_with_a_timeout(void **state)
{
    (void)state;
    for (size_t i = 0; dispwire_family_name(i); i++) {
        uint64_t clock = 0;
        const dispwire_transport line = {.size = sizeof line,
                                         .context = &clock,
                                         .write = take_nothing,
                                         .read = give_nothing,
                                         .now = now,
                                         .sleep = pass};
        const dispwire_open_options options = {.size = sizeof options, .transport = &line};
        dispwire_display *lcd;
        dispwire_status status = dispwire_open_with(dispwire_family_name(i), &options, &lcd);

        assert_status(lcd, status, DISPWIRE_ERROR_TIMEOUT);
        assert_contains(dispwire_error_message(lcd), "takes no more bytes");
        dispwire_close(lcd);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(opening_ends_with_a_timeout)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
