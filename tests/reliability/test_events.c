/* Reports, reboots and adapters that go away. */
#include "reliability/bench.h"
#include "support/tamper.h"

#include <string.h>

#define OGUS_REPORT "5A A5 06 83 65 00 01 00 01"
#define PLAIN_OGUS "ogus,model=agn320240,crc=off"

static void inject(bench *self, dispwire_direction direction, const char *hex)
{
    uint8_t bytes[64];
    size_t size = parse_hex(hex, bytes, sizeof bytes);

    assert_int_equal(dispwire_sim_inject(self->sim, direction, bytes, size), DISPWIRE_OK);
}

static const dispwire_event *next(bench *self, dispwire_event_type type)
{
    const dispwire_event *event;

    assert_ok(self->lcd, dispwire_next_event(self->lcd, 1000, &event));
    assert_string_equal(dispwire_event_name(event->type), dispwire_event_name(type));
    return event;
}

static void assert_no_event(bench *self)
{
    const dispwire_event *event;

    assert_status(self->lcd, dispwire_next_event(self->lcd, 300, &event), DISPWIRE_ERROR_TIMEOUT);
}

/* The rest comes when the host has read the first part. */
static void split(bench *self, const char *hex, dispwire_event_type type)
{
    uint8_t bytes[16];
    size_t size = parse_hex(hex, bytes, sizeof bytes);

    for (size_t cut = 1; cut < size; cut++) {
        const dispwire_event *event;

        bench_open(self, "");
        if (type != DISPWIRE_EVENT_CONTROL) /* a poll's answer would land inside the report */
            bench_listen(self);
        dispwire_sim_inject(self->sim, DISPWIRE_RECEIVED, bytes, cut);
        assert_ok(self->lcd, dispwire_sleep(self->lcd, 20));
        dispwire_sim_inject(self->sim, DISPWIRE_RECEIVED, bytes + cut, size - cut);
        event = next(self, type);
        assert_int_equal(type == DISPWIRE_EVENT_CONTROL ? event->value : event->y, 1);
        assert_no_event(self);
    }
}

static void a_control_report_split_at_any_byte_is_one_event(bench *self)
{
    split(self, OGUS_REPORT, DISPWIRE_EVENT_CONTROL);
}

static void a_touch_report_split_at_any_byte_is_one_event(bench *self)
{
    split(self, "'K' FF 00 06 00 01 06", DISPWIRE_EVENT_PRESS);
}

static void reports_are_read_whole_whatever_comes_before(bench *self)
{
    static const struct {
        const char *bytes;
        int value;
        bool damaged;
    } rows[] = {
        {"5A A5 03 82 4F 4B " OGUS_REPORT, 1, false},
        {"5A A5 06 83 10 00 01 01 2C", 300, false},
        {"5A A5 06 83 10 00 7F 00 02 " OGUS_REPORT, 1, true},
    };

    bench_open(self, "");
    bench_listen(self);
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        inject(self, DISPWIRE_RECEIVED, rows[i].bytes);
        assert_int_equal(next(self, DISPWIRE_EVENT_CONTROL)->value, rows[i].value);
        if (rows[i].damaged)
            assert_int_equal(next(self, DISPWIRE_EVENT_LOST)->value, 0);
        assert_no_event(self);
    }
}

static void a_touch_while_replies_are_awaited_disturbs_neither(bench *self)
{
    char answer[sizeof self->reply];

    bench_open(self, "");
    bench_listen(self);
    assert_ok(self->lcd, bench_call(self, self->panel->queries[0]));
    memcpy(answer, self->reply, sizeof answer);
    if (dispwire_sim_touch(self->sim, 7, true, 6, 21) == DISPWIRE_ERROR_UNSUPPORTED)
        skip();
    for (int i = 0; i < 20; i++) {
        assert_ok(self->lcd, bench_call(self, self->panel->queries[0]));
        assert_string_equal(self->reply, answer);
    }
    assert_int_equal(next(self, DISPWIRE_EVENT_PRESS)->y, 21);
    assert_int_equal(dispwire_get_stats(self->lcd)->retries, 0);
}

static void a_full_queue_says_how_much_it_lost(bench *self)
{
    enum {
        TAPS = 40
    };
    const dispwire_event *event;
    int kept = 0;

    bench_open(self, "");
    bench_listen(self);
    for (int i = 0; i < 2 * TAPS; i++) {
        if (dispwire_sim_touch(self->sim, 0, i % 2 == 0, i, 9) == DISPWIRE_ERROR_UNSUPPORTED)
            skip();
        assert_ok(self->lcd, dispwire_sleep(self->lcd, 100));
    }
    while (dispwire_next_event(self->lcd, 0, &event) == DISPWIRE_OK &&
           event->type != DISPWIRE_EVENT_LOST)
        kept++;
    assert_in_range(kept, 1, 2 * TAPS - 1);
    assert_int_equal(event ? event->value : 0, 2 * TAPS - kept);
    assert_int_equal(dispwire_get_stats(self->lcd)->lost_events, 2 * TAPS - kept);
}

static void start_work(bench *self, const char *options)
{
    bench_open(self, options);
    bench_listen(self);
    assert_ok(self->lcd, dispwire_set_backlight(self->lcd, false));
    bench_assert_shows(self);
    assert_ok(self->lcd, dispwire_sleep(self->lcd, 3000)); /* so that OGUS has a run time to lose */
}

static void assert_work_goes_on(bench *self)
{
    (void)dispwire_flush(self->lcd);
    bench_assert_shows(self);
    assert_int_equal(sim_state(self->sim, "backlight", 0), 0);
    bench_assert_taps(self);
}

static void lose_adapter_and_power(bench *self)
{
    dispwire_sim_disconnect(self->sim, 2000);
    dispwire_sim_reboot(self->sim);
}

static void reconnecting_restores_settings_touch_and_picture(bench *self)
{
    const dispwire_event *event;

    start_work(self, ",reconnect=on");
    lose_adapter_and_power(self);
    assert_status(self->lcd, dispwire_next_event(self->lcd, 500, &event),
                  DISPWIRE_ERROR_DISCONNECTED);
    assert_status(self->lcd, bench_show(self), DISPWIRE_ERROR_DISCONNECTED);
    (void)bench_await(self, DISPWIRE_EVENT_RECONNECT);
    assert_int_equal(dispwire_get_stats(self->lcd)->reconnects, 1);
    assert_work_goes_on(self);
}

static void the_first_wait_for_events_outlasts_a_missing_adapter(bench *self)
{
    const dispwire_event *event;

    bench_open(self, ",reconnect=on");
    lose_adapter_and_power(self);
    assert_ok(self->lcd, dispwire_next_event(self->lcd, 5000, &event));
    assert_int_equal(event->type, DISPWIRE_EVENT_RECONNECT);
    bench_assert_taps(self);
}

static void without_reconnect_the_handle_stays_disconnected(bench *self)
{
    bench_open(self, "");
    dispwire_sim_disconnect(self->sim, 10);
    assert_status(self->lcd, bench_show(self), DISPWIRE_ERROR_DISCONNECTED);
    dispwire_sim_advance(self->sim, 100);
    assert_status(self->lcd, bench_show(self), DISPWIRE_ERROR_DISCONNECTED);
    assert_contains(dispwire_error_message(self->lcd), "reconnect=on");
}

static void a_reboot_is_told_where_it_can_be_and_all_is_restored(bench *self)
{
    start_work(self, "");
    if (self->panel->tells_of_reboot) {
        dispwire_sim_reboot(self->sim);
        (void)bench_await(self, DISPWIRE_EVENT_RESET);
    } else { /* the only sign is a long silence */
        bench_faults(self, "boot=6000");
        dispwire_sim_reboot(self->sim);
        for (int i = 0; i < 3; i++)
            (void)bench_call(self, self->panel->queries[0]);
        assert_true(dispwire_get_stats(self->lcd)->timeouts > 0);
        dispwire_sim_advance(self->sim, 6000);
    }
    assert_work_goes_on(self);
}

static void a_forced_repaint_mends_a_reboot_that_gave_no_sign(bench *self)
{
    start_work(self, "");
    bench_faults(self, "lose_reply=1");
    dispwire_sim_reboot(self->sim);
    dispwire_sim_advance(self->sim, 3000);
    bench_faults(self, "");
    dispwire_invalidate(self->lcd);
    assert_work_goes_on(self);
}

static void a_forced_repaint_wears_no_eeprom(bench *self)
{
    uint64_t writes;

    bench_open(self, "");
    if (bench_can(self, DISPWIRE_CAN_BRIGHTNESS))
        assert_ok(self->lcd, dispwire_set_brightness(self->lcd, 40));
    if (bench_can(self, DISPWIRE_CAN_CONTRAST))
        assert_ok(self->lcd, dispwire_set_contrast(self->lcd, 60));
    writes = dispwire_sim_get_report(self->sim)->lasting_writes;
    dispwire_invalidate(self->lcd);
    bench_assert_shows(self);
    assert_int_equal(dispwire_sim_get_report(self->sim)->lasting_writes, writes);
}

static void a_forced_repaint_costs_no_tap(bench *self)
{
    bench_open(self, "");
    bench_listen(self);
    dispwire_sim_touch(self->sim, 0, true, 40, 30);
    dispwire_sim_touch(self->sim, 10, false, 40, 30);
    dispwire_sim_advance(self->sim, 20);
    dispwire_invalidate(self->lcd);
    assert_int_equal(next(self, DISPWIRE_EVENT_PRESS)->x, 40);
}

static void a_fault_while_reports_are_first_set_up_is_only_a_warning(bench *self)
{
    bench_open(self, ",retries=0");
    self->silenced = "";
    self->silences = 1;
    assert_int_equal(next(self, DISPWIRE_EVENT_LOST)->value, 0);
    bench_assert_taps(self);
}

static void a_size_that_is_damaged_on_reconnecting_is_not_believed(bench *self)
{
    bench_open(self, ",reconnect=on");

    int width = dispwire_get_info(self->lcd)->width;

    self->forged = "AA 'C?D'";
    self->forgery = "06 00 20 00 20 06";
    dispwire_sim_disconnect(self->sim, 100);
    (void)bench_await(self, DISPWIRE_EVENT_RECONNECT);
    assert_null(self->forged);
    assert_int_equal(dispwire_get_info(self->lcd)->width, width);
}

static void a_refusal_while_restoring_is_not_the_end_of_it(bench *self)
{
    start_work(self, "");
    self->forged = "AA 'CB'";
    self->forgery = "15";
    dispwire_sim_reboot(self->sim);
    (void)bench_await(self, DISPWIRE_EVENT_RESET);
    assert_work_goes_on(self);
    assert_null(self->forged);
}

static void one_refused_poll_is_only_a_warning(bench *self)
{
    bench_open(self, "");
    bench_listen(self);
    self->forged = "10 01 1A";
    self->forgery = "10 15 25";
    assert_int_equal(next(self, DISPWIRE_EVENT_LOST)->value, 0);
}

static void a_damaged_run_time_is_no_restart(bench *self)
{
    start_work(self, "");
    self->forged = "81 05 0B";
    self->forgery = "5A A5 0E 81 05 0B 00 02 00 00 00 00 FF 00 00 00 01";
    assert_no_event(self);
    assert_null(self->forged);
}

static void a_panel_that_answers_only_nonsense_counts_as_away(bench *self)
{
    const dispwire_event *event;
    dispwire_status status;

    bench_open(self, "");
    bench_listen(self);
    bench_faults(self, "flip=1,direction=to_host");
    while ((status = dispwire_next_event(self->lcd, 10000, &event)) == DISPWIRE_OK)
        continue;
    assert_status(self->lcd, status, DISPWIRE_ERROR_DISCONNECTED);
    bench_faults(self, "");
    bench_assert_taps(self);
}

static void a_setting_that_a_typed_call_replaced_does_not_come_back(bench *self)
{
    start_work(self, ",reconnect=on");
    assert_ok(self->lcd, bench_call(self, self->panel->backlight_on));
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    dispwire_sim_disconnect(self->sim, 100);
    (void)bench_await(self, DISPWIRE_EVENT_RECONNECT);
    bench_assert_shows(self);
    assert_int_equal(sim_state(self->sim, "backlight", 0), 1);
}

static void touch_unheard(bench *self, bool down)
{
    bench_faults(self, "lose_reply=1");
    dispwire_sim_touch(self->sim, 0, down, 5, 5);
    assert_no_event(self);
    bench_faults(self, "");
}

static void a_report_that_vanished_is_noticed_at_the_next(bench *self)
{
    bench_open(self, "");
    bench_listen(self);
    touch_unheard(self, true);
    dispwire_sim_touch(self->sim, 0, false, 5, 5);
    assert_int_equal(next(self, DISPWIRE_EVENT_LOST)->value, 0);

    dispwire_sim_touch(self->sim, 0, true, 5, 5);
    (void)next(self, DISPWIRE_EVENT_PRESS);
    touch_unheard(self, false);
    dispwire_sim_touch(self->sim, 0, true, 50, 5);
    assert_int_equal(next(self, DISPWIRE_EVENT_RELEASE)->x, 5);
    assert_int_equal(next(self, DISPWIRE_EVENT_PRESS)->x, 50);
}

static void switch_reports_off_unheard(bench *self)
{
    bench_faults(self, "lose_reply=1");
    inject(self, DISPWIRE_SENT, "AA 'TG' 00");
    assert_no_event(self);
    bench_faults(self, "");
}

static void reports_that_noise_switched_off_are_set_up_again(bench *self)
{
    bench_open(self, "");
    bench_listen(self);
    inject(self, DISPWIRE_SENT, "AA 'TG' 00");
    assert_int_equal(next(self, DISPWIRE_EVENT_LOST)->value, 0);
    bench_assert_taps(self);

    switch_reports_off_unheard(self);
    dispwire_invalidate(self->lcd);
    bench_assert_taps(self);
}

static void reports_are_set_up_once_more_when_the_faults_have_ended(bench *self)
{
    const dispwire_event *event;

    bench_open(self, "");
    bench_listen(self);
    inject(self, DISPWIRE_RECEIVED, "77");
    (void)next(self, DISPWIRE_EVENT_LOST);
    assert_no_event(self);
    switch_reports_off_unheard(self);
    assert_ok(self->lcd, dispwire_next_event(self->lcd, 3000, &event));
    assert_int_equal(event->type, DISPWIRE_EVENT_LOST);
    assert_status(self->lcd, dispwire_next_event(self->lcd, 5000, &event), DISPWIRE_ERROR_TIMEOUT);
    assert_int_equal(bench_times_sent(self, "AA '!'"), 0);
    bench_assert_taps(self);
}

static void a_calibration_that_a_damaged_set_up_began_is_ended(bench *self)
{
    static const char *const flips[][2] = {{"AA 'TW'", "AA 'TV'"},
                                           {"AA 'TA'", "AA 'TC'"},
                                           {"AA 'TB'", "AA 'TC'"},
                                           {"AA 'TG'", "AA 'TC'"},
                                           {"AA 'TK'", "AA 'TC'"}};

    for (size_t i = 0; i < sizeof flips / sizeof *flips; i++) {
        const dispwire_event *event;
        tamper line;
        bool reset = false;

        tamper_open(&line, self->panel->name, "ilcd");
        assert_ok(line.lcd, dispwire_set_backlight(line.lcd, false));
        assert_status(line.lcd, dispwire_next_event(line.lcd, 0, &event), DISPWIRE_ERROR_TIMEOUT);
        line.from = flips[i][0];
        line.to = flips[i][1];
        line.times = 1;
        dispwire_sim_inject(line.sim, DISPWIRE_RECEIVED, (const uint8_t *)"w", 1);
        while (dispwire_next_event(line.lcd, 3000, &event) == DISPWIRE_OK)
            reset |= event->type == DISPWIRE_EVENT_RESET;
        assert_true(reset);
        assert_int_equal(sim_state(line.sim, "calibration", 0), 0);
        assert_int_equal(sim_state(line.sim, "backlight", 0), 0);
        dispwire_sim_touch(line.sim, 0, true, 40, 30);
        assert_ok(line.lcd, dispwire_next_event(line.lcd, 100, &event));
        assert_int_equal(event->x, 40);
        tamper_close(&line);
    }
}

static void a_field_whose_key_was_damaged_is_noticed_at_a_tap(bench *self)
{
    const dispwire_event *event;

    bench_open(self, "");
    bench_listen(self);
    inject(self, DISPWIRE_RECEIVED, "77");
    while (dispwire_next_event(self->lcd, 3000, &event) == DISPWIRE_OK)
        continue;
    bench_faults(self, "lose_reply=1");
    inject(self, DISPWIRE_SENT, "AA 'TA' 3F DF");
    assert_no_event(self);
    bench_faults(self, "");
    dispwire_sim_touch(self->sim, 0, true, 5, 5);
    dispwire_sim_touch(self->sim, 50, false, 5, 5);
    (void)bench_await(self, DISPWIRE_EVENT_LOST);
    bench_assert_taps(self);
}

static void a_long_wait_ends_early_to_tell_of_damage(bench *self)
{
    const dispwire_event *event;

    bench_open(self, "");
    bench_listen(self);
    inject(self, DISPWIRE_RECEIVED, "77");
    assert_ok(self->lcd, dispwire_next_event(self->lcd, 60000, &event));
    assert_int_equal(event->type, DISPWIRE_EVENT_LOST);
    assert_true(dispwire_sim_get_report(self->sim)->now_us < 3000000);
}

static void reports_that_the_application_switched_off_stay_off(bench *self)
{
    bench_open(self, "");
    bench_listen(self);
    assert_ok(self->lcd, bench_call(self, "enable_fields off"));
    inject(self, DISPWIRE_RECEIVED, "77");
    (void)next(self, DISPWIRE_EVENT_LOST);
    assert_no_event(self);
    assert_int_equal(sim_state(self->sim, "fields_enabled", 0), 0);
}

int main(void)
{
    static const bench_case cases[] = {
        ON(PLAIN_OGUS, a_control_report_split_at_any_byte_is_one_event),
        ON("ilcd", a_touch_report_split_at_any_byte_is_one_event),
        ON(PLAIN_OGUS, reports_are_read_whole_whatever_comes_before),
        ON_ALL(a_touch_while_replies_are_awaited_disturbs_neither),
        ON_ALL(a_full_queue_says_how_much_it_lost),
        ON_ALL(reconnecting_restores_settings_touch_and_picture),
        ON_ALL(the_first_wait_for_events_outlasts_a_missing_adapter),
        ON_ALL(without_reconnect_the_handle_stays_disconnected),
        ON_ALL(a_reboot_is_told_where_it_can_be_and_all_is_restored),
        ON_ALL(a_forced_repaint_mends_a_reboot_that_gave_no_sign),
        ON_ALL(a_forced_repaint_wears_no_eeprom),
        ON("ogus", a_forced_repaint_costs_no_tap),
        ON("ilcd", a_forced_repaint_costs_no_tap),
        ON("ilcd", a_fault_while_reports_are_first_set_up_is_only_a_warning),
        ON("glcm21", a_fault_while_reports_are_first_set_up_is_only_a_warning),
        ON("ilcd", a_size_that_is_damaged_on_reconnecting_is_not_believed),
        ON("ilcd", a_refusal_while_restoring_is_not_the_end_of_it),
        ON("glcm21", one_refused_poll_is_only_a_warning),
        ON(PLAIN_OGUS, a_damaged_run_time_is_no_restart),
        ON("crc=on", a_panel_that_answers_only_nonsense_counts_as_away),
        ON_ALL(a_setting_that_a_typed_call_replaced_does_not_come_back),
        ON("ilcd", a_report_that_vanished_is_noticed_at_the_next),
        ON("ilcd", reports_that_noise_switched_off_are_set_up_again),
        ON("ilcd", reports_are_set_up_once_more_when_the_faults_have_ended),
        ON("ilcd", a_calibration_that_a_damaged_set_up_began_is_ended),
        ON("ilcd", a_field_whose_key_was_damaged_is_noticed_at_a_tap),
        ON("ilcd", a_long_wait_ends_early_to_tell_of_damage),
        ON("ilcd", reports_that_the_application_switched_off_stay_off),
        {0},
    };

    return bench_run(cases);
}
