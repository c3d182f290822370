/* The option max_baud, and panels that are not at the host's speed. */
#include "base/util.h"
#include "support/rig.h"

#include <dispwire/ilcd.h>
#include <dispwire/ogus.h>
#include <stdio.h>
#include <string.h>

enum {
    FACTORY = 115200,
    FASTEST = 921600,
    STEP_MS = 2,
};

#define RAISED ",max_baud=921600"

static const char *const FAMILIES[] = {"ilcd", "ogus"};

/* A simulator behind an adapter and a cable that may have limits. */
static struct cable {
    const char *family;
    dispwire_sim *sim;
    const dispwire_transport *line;
    dispwire_display *lcd;
    uint32_t baud;
    uint32_t adapter_limit, cable_limit; /* 0 for none; above the second, answers are garbage */
    long dies_after;                     /* bytes; -1 for never */
    bool fixed_speed, in_step;
} cable;

static dispwire_status cable_write(void *sim, const uint8_t *bytes, size_t size,
                                   uint32_t timeout_us, size_t *written)
{
    assert_false(cable.in_step && timeout_us);
    if (cable.dies_after == 0)
        return DISPWIRE_ERROR_DISCONNECTED;
    if (cable.dies_after > 0) {
        size = (size_t)dw_min((int)size, (int)cable.dies_after);
        cable.dies_after -= (long)size;
    }
    return cable.line->write(sim, bytes, size, timeout_us, written);
}

static dispwire_status cable_read(void *sim, uint8_t *bytes, size_t capacity, uint32_t timeout_us,
                                  size_t *received)
{
    dispwire_status status = cable.line->read(sim, bytes, capacity, timeout_us, received);

    assert_false(cable.in_step && timeout_us);
    if (cable.cable_limit && cable.baud > cable.cable_limit)
        memset(bytes, 0xF0, *received);
    return status;
}

static void cable_sleep(void *sim, uint32_t duration_us)
{
    assert_false(cable.in_step);
    cable.line->sleep(sim, duration_us);
}

static dispwire_status cable_set_baud(void *sim, uint32_t baud)
{
    if (cable.adapter_limit && baud > cable.adapter_limit)
        return DISPWIRE_ERROR_UNSUPPORTED;
    cable.baud = baud;
    return cable.line->set_baud(sim, baud);
}

static void power(const char *family, const char *options)
{
    char spec[96];

    dispwire_close(cable.lcd);
    dispwire_sim_free(cable.sim);
    snprintf(spec, sizeof spec, "%s%s", family, options);
    cable = (struct cable){.family = family, .sim = sim_new(spec), .dies_after = -1};
    cable.line = dispwire_sim_get_transport(cable.sim);
}

static int power_off(void **state)
{
    (void)state;
    cable.in_step = false;
    dispwire_close(cable.lcd);
    dispwire_sim_free(cable.sim);
    cable = (struct cable){0};
    return 0;
}

static dispwire_status try_open(const char *options)
{
    dispwire_transport line = *cable.line;
    char spec[96];

    dispwire_close(cable.lcd);
    line.write = cable_write;
    line.read = cable_read;
    line.sleep = cable_sleep;
    line.set_baud = cable.fixed_speed ? NULL : cable_set_baud;
    cable.baud = 0;
    snprintf(spec, sizeof spec, "%s:cable%s", cable.family, options);
    return dispwire_open_with(
        spec, &(dispwire_open_options){sizeof(dispwire_open_options), .transport = &line},
        &cable.lcd);
}

static void assert_works_at(uint32_t baud)
{
    static dispwire_color color;

    color = color == DISPWIRE_WHITE ? DISPWIRE_BLACK : DISPWIRE_WHITE;
    assert_ok(cable.lcd, dispwire_clear(cable.lcd, color));
    assert_ok(cable.lcd, dispwire_flush(cable.lcd));
    dispwire_sim_advance(cable.sim, 300);
    assert_int_equal(sim_count(cable.sim, 0, 0, 16, 16, color), 16 * 16);
    assert_int_equal(dispwire_get_info(cable.lcd)->baud, baud);
}

static void assert_opens_at(const char *options, uint32_t baud)
{
    dispwire_status status = try_open(options);

    assert_ok(cable.lcd, status);
    assert_int_equal(dispwire_get_info(cable.lcd)->baud, baud);
    assert_works_at(baud);
}

/* A host that cannot change its speed finds the panel only at `baud`. */
static void assert_left_at(uint32_t baud)
{
    char options[32];

    dispwire_close(cable.lcd);
    cable.lcd = NULL;
    cable.fixed_speed = true;
    snprintf(options, sizeof options, ",baud=%lu", (unsigned long)baud);
    assert_opens_at(options, baud);
}

static void assert_unharmed(void)
{
    assert_string_equal(dispwire_sim_get_report(cable.sim)->first_violation, "");
    assert_int_equal(dispwire_sim_get_report(cable.sim)->lasting_writes, 0);
}

/* Runs a loop that never waits for `duration_ms`, and counts the events of one type. */
static int run_loop(int duration_ms, dispwire_event_type type)
{
    int count = 0;

    for (int ms = 0; ms < duration_ms; ms += STEP_MS) {
        const dispwire_event *event;

        cable.in_step = true;
        count += dispwire_next_event(cable.lcd, 0, &event) == DISPWIRE_OK && event->type == type;
        cable.in_step = false;
        dispwire_sim_advance(cable.sim, STEP_MS);
    }
    return count;
}

/* Powers a panel of each family that can change its speed, in turn. */
static bool power_each(size_t row, const char *options)
{
    if (row < DW_COUNT(FAMILIES))
        power(FAMILIES[row], options);
    return row < DW_COUNT(FAMILIES);
}

static void the_speed_is_raised_while_open_and_put_back_on_closing(void **state)
{
    (void)state;
    for (size_t row = 0; power_each(row, ""); row++) {
        assert_opens_at(RAISED, FASTEST);
        assert_int_equal(dispwire_get_stats(cable.lcd)->timeouts, 0);
        assert_opens_at(",max_baud=500000", 460800);
        assert_int_equal(dispwire_get_stats(cable.lcd)->timeouts, 0);
        assert_opens_at(",max_baud=9600", FACTORY);
        assert_opens_at(RAISED, FASTEST);
        assert_left_at(FACTORY);
        assert_unharmed();
    }
}

static void the_commands_are_the_manuals(void **state)
{
    rig *self = rig_open("ilcd:sim" RAISED);

    (void)state;
    dispwire_close(self->lcd);
    assert_log_has(&self->sent, "AA 'IB' 00 00 01 C2 00");
    self->lcd = NULL;
    self->sim = NULL;
    rig_close(self);

    self = rig_open("ogus:sim" RAISED);
    assert_int_equal(sim_state(self->sim, "register", 0x11), 0x12);
    dispwire_close(self->lcd);
    assert_log_has(&self->sent, "5A A5 03 80 11 07 5A A5 03 80 1D A5");
    self->lcd = NULL;
    self->sim = NULL;
    rig_close(self);
}

static void what_cannot_go_faster_stays(void **state)
{
    static const struct {
        const char *family, *options;
        uint32_t baud;
    } panels[] = {{"glcm21", "", 19200},
                  {"segcx", "", FACTORY},
                  {"orbital", "", 19200},
                  {"ilcd", ",model=dpc10xx", FACTORY},
                  {"ogus", ",baud_register=off", FACTORY}};

    (void)state;
    for (size_t i = 0; i < DW_COUNT(panels); i++) {
        power(panels[i].family, panels[i].options);
        assert_opens_at(RAISED, panels[i].baud);
        assert_int_equal(dispwire_get_stats(cable.lcd)->timeouts, 0);
        assert_unharmed();
    }
    for (size_t row = 0; power_each(row, ""); row++) {
        cable.fixed_speed = true;
        assert_opens_at(RAISED, FACTORY);
    }
}

static void a_slow_dpc10xx_goes_as_far_as_its_divisors(void **state)
{
    (void)state;
    power("ilcd", ",model=dpc10xx,baud=9600");
    assert_opens_at(",baud=9600" RAISED, FACTORY);
    assert_left_at(9600);
}

static void an_adapter_or_a_cable_with_a_limit_gets_the_next_speed_down(void **state)
{
    (void)state;
    for (size_t row = 0; power_each(row, ""); row++) {
        cable.adapter_limit = 460800;
        assert_opens_at(RAISED, 460800);
        assert_unharmed();
        cable.cable_limit = 230400;
        assert_opens_at(RAISED, 230400);
        dispwire_close(cable.lcd);
        cable.lcd = NULL;
        cable.cable_limit = FACTORY;
        assert_opens_at(RAISED, FACTORY);
        assert_left_at(FACTORY);
    }
}

static void lost_replies_do_not_lose_the_panel(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 20; seed++) {
        char faults[48];

        snprintf(faults, sizeof faults, "lose_reply=6,seed=%d", seed);
        for (size_t row = 0; power_each(row, ""); row++) {
            assert_int_equal(dispwire_sim_set_faults(cable.sim, faults), DISPWIRE_OK);
            (void)try_open(RAISED);
            dispwire_close(cable.lcd);
            cable.lcd = NULL;
            assert_int_equal(dispwire_sim_set_faults(cable.sim, ""), DISPWIRE_OK);
            assert_left_at(FACTORY);
        }
    }
}

static void a_restart_is_reported_once_and_the_speed_raised_again(void **state)
{
    (void)state;
    for (size_t row = 0; power_each(row, ""); row++) {
        assert_opens_at(RAISED, FASTEST);
        assert_ok(cable.lcd, dispwire_set_backlight(cable.lcd, false));
        assert_int_equal(run_loop(4000, DISPWIRE_EVENT_RESET), 0);
        dispwire_sim_reboot(cable.sim);
        assert_int_equal(run_loop(8000, DISPWIRE_EVENT_RESET), 1);
        assert_int_equal(sim_state(cable.sim, "backlight", 0), 0);
        assert_works_at(FASTEST);
        assert_left_at(FACTORY);
    }
}

static void a_replug_finds_the_panel_whether_or_not_it_lost_power(void **state)
{
    (void)state;
    for (size_t row = 0; power_each(row, ""); row++) {
        assert_opens_at(RAISED ",reconnect=on", FASTEST);
        for (int loses_power = 0; loses_power <= 1; loses_power++) {
            dispwire_sim_disconnect(cable.sim, 500);
            if (loses_power)
                dispwire_sim_reboot(cable.sim);
            assert_int_equal(run_loop(6000, DISPWIRE_EVENT_RECONNECT), 1);
            assert_works_at(FASTEST);
        }
        assert_left_at(FACTORY);
    }
}

static void the_programs_own_restart_keeps_the_speed(void **state)
{
    (void)state;
    for (size_t row = 0; power_each(row, ""); row++) {
        assert_opens_at(RAISED, FASTEST);
        assert_ok(cable.lcd,
                  row == 0 ? dispwire_ilcd_reboot(cable.lcd) : dispwire_ogus_reboot(cable.lcd));
        assert_int_equal(run_loop(1000, DISPWIRE_EVENT_RESET), 1);
        assert_works_at(FASTEST);
    }
}

/* The host sends `bytes` more of a drawing, and nothing after that. */
static void die_at(const char *options, uint32_t baud, long bytes)
{
    assert_opens_at(options, baud);
    cable.dies_after = bytes;
    dispwire_set_color(cable.lcd, DISPWIRE_RGB(255, 0, 0));
    for (int i = 0; i < 30; i++)
        dispwire_fill_rect(cable.lcd, 3 * i, i, 2, 2);
    assert_int_equal(dispwire_flush(cable.lcd), DISPWIRE_ERROR_DISCONNECTED);
    dispwire_close(cable.lcd);
    cable.lcd = NULL;
    cable.dies_after = -1;
}

static void the_next_program_finds_a_panel_that_was_left_fast(void **state)
{
    (void)state;
    for (long bytes = 0; bytes < 40; bytes += 3) {
        for (size_t row = 0; power_each(row, ""); row++) {
            die_at(RAISED, FASTEST, bytes);
            assert_opens_at("", FASTEST);
            assert_opens_at(",max_baud=230400", 230400);
            die_at(",max_baud=230400", 230400, bytes);
            assert_opens_at(RAISED, FASTEST);
            assert_left_at(FACTORY);
        }
    }
}

static void a_panel_that_always_is_fast_stays_so_and_a_wrong_baud_still_fails(void **state)
{
    (void)state;
    for (size_t row = 0; power_each(row, ",baud=460800"); row++) {
        assert_opens_at("", 460800);
        assert_left_at(460800);
    }
    for (size_t row = 0; power_each(row, ""); row++) {
        assert_int_equal(try_open(",baud=9600"), DISPWIRE_ERROR_TIMEOUT);
        assert_contains(dispwire_error_message(cable.lcd), "at 9600 baud");
    }
}

static void a_speed_that_the_program_sets_is_its_own(void **state)
{
    (void)state;
    power("ilcd", "");
    assert_opens_at(RAISED, FASTEST);
    assert_ok(cable.lcd, dispwire_ilcd_set_baud(cable.lcd, DISPWIRE_ILCD_PORT_CURRENT, 460800));
    assert_opens_at("", 460800);
    dispwire_sim_reboot(cable.sim);
    assert_int_equal(run_loop(8000, DISPWIRE_EVENT_RESET), 1);
    assert_works_at(FACTORY);
}

static void closing_in_terminal_mode_puts_the_speed_back(void **state)
{
    (void)state;
    power("ilcd", "");
    assert_opens_at(RAISED, FASTEST);
    assert_ok(cable.lcd, dispwire_ilcd_enter_terminal(cable.lcd));
    assert_left_at(FACTORY);
}

static void saving_the_configuration_does_not_save_the_raised_speed(void **state)
{
    (void)state;
    power("ogus", "");
    assert_opens_at(RAISED, FASTEST);
    assert_ok(cable.lcd, dispwire_ogus_apply_config(cable.lcd, true));
    assert_works_at(FASTEST);
    dispwire_sim_reboot(cable.sim);
    assert_left_at(FACTORY);
}

#define ON_CABLE(test) cmocka_unit_test_teardown(test, power_off)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_CABLE(the_speed_is_raised_while_open_and_put_back_on_closing),
        ON_CABLE(the_commands_are_the_manuals),
        ON_CABLE(what_cannot_go_faster_stays),
        ON_CABLE(a_slow_dpc10xx_goes_as_far_as_its_divisors),
        ON_CABLE(an_adapter_or_a_cable_with_a_limit_gets_the_next_speed_down),
        ON_CABLE(lost_replies_do_not_lose_the_panel),
        ON_CABLE(a_restart_is_reported_once_and_the_speed_raised_again),
        ON_CABLE(a_replug_finds_the_panel_whether_or_not_it_lost_power),
        ON_CABLE(the_programs_own_restart_keeps_the_speed),
        ON_CABLE(the_next_program_finds_a_panel_that_was_left_fast),
        ON_CABLE(a_panel_that_always_is_fast_stays_so_and_a_wrong_baud_still_fails),
        ON_CABLE(a_speed_that_the_program_sets_is_its_own),
        ON_CABLE(closing_in_terminal_mode_puts_the_speed_back),
        ON_CABLE(saving_the_configuration_does_not_save_the_raised_speed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
