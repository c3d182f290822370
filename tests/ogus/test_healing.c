#include "support/soak.h"
#include "support/tamper.h"

#include "base/util.h"
#include "gfx/surface.h"
#include <dispwire/ogus.h>
#include <stdio.h>
#include <string.h>

enum {
    WIDTH = 320,
    HEIGHT = 240,
    PHOTO_SIDE = 80,
    PHOTO_BYTES = 2 * PHOTO_SIDE * PHOTO_SIDE,
};

static const char *const PROOFS[] = {"crc=on", "crc=on,crc_ack=on"};

static uint16_t pixels[WIDTH * HEIGHT];
static const dispwire_image frame =
    DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, WIDTH, HEIGHT, 0, pixels);

static void take_photograph(uint32_t seed)
{
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        pixels[i] = i % WIDTH < PHOTO_SIDE && i / WIDTH < PHOTO_SIDE
                        ? (uint16_t)(next_random(&seed) >> 8)
                        : 0xFFFF;
}

static void assert_presents(dispwire_display *lcd, dispwire_sim *sim)
{
    assert_ok(lcd, dispwire_present(lcd, &frame));
    assert_ok(lcd, dispwire_flush(lcd));

    const uint32_t *shown = dispwire_sim_get_screen(sim)->pixels;

    for (int i = 0; i < WIDTH * HEIGHT; i++)
        assert_int_equal(shown[i] & 0xFFFFFF, dw_from_rgb565(pixels[i]));
}

static void open_with(tamper *line, const char *options)
{
    char panel[64];

    (void)snprintf(panel, sizeof panel, "ogus,%s", options);
    tamper_open(line, panel, "ogus,crc=on");
}

static void a_photograph_gets_through_a_bad_line_in_one_call(void **state)
{
    (void)state;
    for (size_t i = 0; i < DW_COUNT(PROOFS); i++) {
        tamper line;

        open_with(&line, PROOFS[i]);
        take_photograph(1);
        assert_int_equal(dispwire_sim_set_faults(line.sim, "damage=1000,seed=1"), DISPWIRE_OK);
        assert_presents(line.lcd, line.sim);
        assert_true(dispwire_get_stats(line.lcd)->retries > 0);
        assert_in_range(dispwire_get_stats(line.lcd)->bytes_sent, PHOTO_BYTES, 4 * PHOTO_BYTES);
        tamper_close(&line);
    }
}

static void verdicts_spare_the_reading_back(void **state)
{
    tamper line;

    (void)state;
    open_with(&line, "crc=on,crc_ack=on");
    take_photograph(2);
    assert_presents(line.lcd, line.sim);
    assert_true(dispwire_get_stats(line.lcd)->bytes_received < PHOTO_BYTES / 4);
    tamper_close(&line);
}

static void a_dropped_variable_is_written_again_or_reported(void **state)
{
    (void)state;
    for (size_t i = 0; i < DW_COUNT(PROOFS); i++) {
        tamper line;

        open_with(&line, PROOFS[i]);
        line.from = "82 00 10";
        line.to = "82 00 11";
        line.times = 2;
        assert_ok(line.lcd, dispwire_ogus_write_variables(line.lcd, 0x10, &(uint16_t){7}, 1));
        assert_int_equal(sim_state(line.sim, "variable", 0x10), 7);
        line.times = 100;
        assert_status(line.lcd, dispwire_ogus_write_variables(line.lcd, 0x10, &(uint16_t){8}, 1),
                      DISPWIRE_ERROR_PROTOCOL);
        assert_true(line.times > 0);
        tamper_close(&line);
    }
}

static void an_upload_is_an_event_and_a_reading_back_is_none(void **state)
{
    rig *r = rig_open("ogus:sim,crc=on");
    const dispwire_event *event;

    (void)state;
    take_photograph(3);
    assert_int_equal(dispwire_sim_set_state(r->sim, "upload", 0x10, 5), DISPWIRE_OK);
    assert_presents(r->lcd, r->sim);
    assert_ok(r->lcd, dispwire_ogus_write_variables(r->lcd, 0x10, &(uint16_t){6}, 1));
    assert_int_equal(dispwire_sim_set_state(r->sim, "upload", 0x10, 7), DISPWIRE_OK);
    assert_int_equal(rig_event(r, DISPWIRE_EVENT_CONTROL)->value, 5);
    assert_int_equal(rig_event(r, DISPWIRE_EVENT_CONTROL)->value, 7);
    assert_status(r->lcd, dispwire_next_event(r->lcd, 100, &event), DISPWIRE_ERROR_TIMEOUT);
    rig_close(r);
}

/* With no retries, a loss can fail the call. */
static void a_repaint_resumes_after_each_failure(void **state)
{
    tamper line;
    int failures = 0;

    (void)state;
    tamper_open(&line, "ogus,crc=on", "ogus,crc=on,retries=0");
    take_photograph(4);
    assert_int_equal(dispwire_sim_set_faults(line.sim, "flip=3000,seed=1"), DISPWIRE_OK);
    while (dispwire_present(line.lcd, &frame) != DISPWIRE_OK)
        assert_true(++failures < 20);
    assert_true(failures > 0);
    assert_true(dispwire_get_stats(line.lcd)->bytes_sent < 2ULL * PHOTO_BYTES);
    assert_int_equal(dispwire_sim_set_faults(line.sim, ""), DISPWIRE_OK);
    assert_int_not_equal(dispwire_flush(line.lcd), DISPWIRE_OK);
    assert_presents(line.lcd, line.sim);
    tamper_close(&line);
}

static void without_a_crc_a_loss_costs_only_what_was_in_flight(void **state)
{
    tamper line;

    (void)state;
    tamper_open(&line, "ogus", "ogus");
    take_photograph(4);
    assert_presents(line.lcd, line.sim);

    uint64_t sent = dispwire_get_stats(line.lcd)->bytes_sent;

    /* With its header spoiled, the panel passes over the barrier. */
    line.from = "5A A5 03 81 00 01";
    line.to = "00 00 03 81 00 01";
    pixels[0] ^= 1;
    line.times = 1;
    assert_ok(line.lcd, dispwire_present(line.lcd, &frame));
    assert_ok(line.lcd, dispwire_flush(line.lcd));
    assert_int_equal(line.times, 0);
    assert_presents(line.lcd, line.sim);
    assert_true(dispwire_get_stats(line.lcd)->bytes_sent - sent < 100);
    tamper_close(&line);
}

static void a_present_notices_a_restart_with_no_poll(void **state)
{
    rig *r = rig_open("ogus:sim");

    (void)state;
    take_photograph(5);
    assert_presents(r->lcd, r->sim);
    dispwire_sim_advance(r->sim, 10000);
    dispwire_sim_reboot(r->sim);
    /* By now its run time is above any that the host has seen. */
    dispwire_sim_advance(r->sim, 20000);
    assert_presents(r->lcd, r->sim);
    rig_event(r, DISPWIRE_EVENT_RESET);
    rig_close(r);
}

/* The run time is 0 before and after each of these. */
static void a_restart_on_the_heels_of_another_is_noticed(void **state)
{
    rig *r = rig_open("ogus:sim,crc=on");
    const dispwire_event *event;

    (void)state;
    memset(pixels, 0xFF, sizeof pixels);
    pixels[0] = 0;
    assert_presents(r->lcd, r->sim);
    dispwire_sim_reboot(r->sim);
    dispwire_sim_advance(r->sim, 300);
    assert_presents(r->lcd, r->sim);
    rig_event(r, DISPWIRE_EVENT_RESET);

    dispwire_sim_reboot(r->sim);
    assert_ok(r->lcd, dispwire_next_event(r->lcd, 2000, &event));
    assert_int_equal(event->type, DISPWIRE_EVENT_RESET);
    assert_presents(r->lcd, r->sim);
    rig_close(r);
}

typedef struct restarts {
    dispwire_sim *sim;
    int calls, first, second;
} restarts;

/* As a cancel function it is called every 50 ms of an update. */
static bool restart_twice(void *context)
{
    restarts *plan = context;

    if (++plan->calls == plan->first || plan->calls == plan->second)
        dispwire_sim_reboot(plan->sim);
    return false;
}

/* The first comes late in the picture, so that the run time is still 0 as it is begun again. */
static void two_restarts_in_one_update_leave_nothing_stale(void **state)
{
    (void)state;
    take_photograph(6);
    for (int second = 25; second < 45; second++) {
        rig *r = rig_open("ogus:sim,model=agn320240,crc=on");
        restarts plan = {r->sim, 0, 24, second};
        const dispwire_event *event;

        (void)dispwire_next_event(r->lcd, 3000, &event);
        assert_ok(r->lcd, dispwire_set_cancel(r->lcd, restart_twice, &plan));
        (void)dispwire_present(r->lcd, &frame);
        (void)dispwire_flush(r->lcd);
        assert_true(plan.calls >= second);
        dispwire_sim_advance(r->sim, 300);
        assert_presents(r->lcd, r->sim);
        rig_close(r);
    }
}

static void a_dropped_brightness_is_written_again(void **state)
{
    tamper line;
    int level;

    (void)state;
    open_with(&line, "crc=on");
    line.from = "80 01 00";
    line.to = "80 01 01";
    line.times = 2;
    assert_ok(line.lcd, dispwire_set_backlight(line.lcd, false));
    assert_ok(line.lcd, dispwire_ogus_get_brightness(line.lcd, &level));
    assert_int_equal(level, 0);
    assert_int_equal(line.times, 0);
    tamper_close(&line);
}

static void a_tap_is_reported_once_though_its_clearing_is_dropped(void **state)
{
    const dispwire_event *event;
    tamper line;

    (void)state;
    open_with(&line, "crc=on");
    assert_status(line.lcd, dispwire_next_event(line.lcd, 100, &event), DISPWIRE_ERROR_TIMEOUT);
    line.from = "80 05 00";
    line.to = "80 05 01";
    line.times = 2;
    for (int tap = 0; tap < 2; tap++) {
        int presses = 0;

        dispwire_sim_touch(line.sim, 0, true, 40, 30);
        dispwire_sim_touch(line.sim, 10, false, 40, 30);
        dispwire_sim_advance(line.sim, 20);
        while (dispwire_next_event(line.lcd, 200, &event) == DISPWIRE_OK)
            presses += event->type == DISPWIRE_EVENT_PRESS;
        assert_int_equal(presses, 1);
    }
    assert_int_equal(line.times, 0);
    tamper_close(&line);
}

static void a_soak_with_a_crc_heals_by_itself(void **state)
{
    static const soak_panel panels[] = {{"ogus:sim,crc=on", true},
                                        {"ogus:sim,crc=on,crc_ack=on", true}};

    (void)state;
    for (size_t i = 0; i < DW_COUNT(panels); i++) {
        soak_result result = soak(&panels[i], "damage=1000", 1, 500, NULL);

        assert_string_equal(result.trouble, "");
        assert_true(result.faults > 0);
        assert_true(result.failures < result.operations / 50);
    }
}

static void a_signature_that_a_damaged_write_hit_is_written_again(void **state)
{
    const uint8_t stray[] = {0x5A, 0xA5, 0x05, 0x82, 0x01, 0x00, 0x12, 0x34};
    rig *self = rig_open("ogus:sim,model=agn320240");
    uint16_t first_word;

    (void)state;
    assert_ok(self->lcd, dispwire_clear(self->lcd, DISPWIRE_WHITE));
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    dispwire_sim_advance(self->sim, 10000);
    dispwire_sim_reboot(self->sim);
    assert_int_equal(dispwire_sim_inject(self->sim, DISPWIRE_SENT, stray, sizeof stray),
                     DISPWIRE_OK);

    assert_ok(self->lcd, dispwire_clear(self->lcd, DISPWIRE_BLACK));
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    assert_int_equal(sim_count(self->sim, 0, 0, 320, 240, DISPWIRE_BLACK), 320 * 240);
    assert_ok(self->lcd, dispwire_ogus_read_variables(self->lcd, 0x0100, &first_word, 1));
    assert_int_equal(first_word, 'd' << 8 | 'i');
    rig_close(self);
}

static void a_restart_into_another_project_leaves_its_ram_alone(void **state)
{
    rig *self = rig_open("ogus:sim,model=agn320240");

    (void)state;
    assert_ok(self->lcd, dispwire_clear(self->lcd, DISPWIRE_WHITE));
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    dispwire_sim_advance(self->sim, 10000);
    for (int address = 0x0100; address < 0x0310; address++)
        assert_int_equal(dispwire_sim_set_state(self->sim, "variable", address, 0), DISPWIRE_OK);
    (void)dispwire_clear(self->lcd, DISPWIRE_BLACK);
    assert_status(self->lcd, dispwire_flush(self->lcd), DISPWIRE_ERROR_UNSUPPORTED);
    assert_int_equal(sim_state(self->sim, "variable", 0x0100), 0);
    rig_close(self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_photograph_gets_through_a_bad_line_in_one_call),
        cmocka_unit_test(verdicts_spare_the_reading_back),
        cmocka_unit_test(a_dropped_variable_is_written_again_or_reported),
        cmocka_unit_test(an_upload_is_an_event_and_a_reading_back_is_none),
        cmocka_unit_test(a_repaint_resumes_after_each_failure),
        cmocka_unit_test(without_a_crc_a_loss_costs_only_what_was_in_flight),
        cmocka_unit_test(a_present_notices_a_restart_with_no_poll),
        cmocka_unit_test(a_restart_on_the_heels_of_another_is_noticed),
        cmocka_unit_test(two_restarts_in_one_update_leave_nothing_stale),
        cmocka_unit_test(a_signature_that_a_damaged_write_hit_is_written_again),
        cmocka_unit_test(a_restart_into_another_project_leaves_its_ram_alone),
        cmocka_unit_test(a_dropped_brightness_is_written_again),
        cmocka_unit_test(a_tap_is_reported_once_though_its_clearing_is_dropped),
        cmocka_unit_test(a_soak_with_a_crc_heals_by_itself),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
