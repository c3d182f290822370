/* Submitted frames on a bad line. The program does nothing but submit and step. */
#include "present/loop.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int sequences = 2;

static void start(loop *self, const char *options)
{
    loop_open(self, options, 1);
    paint_text(self->stage, dw_rect_cut(self->stage->screen, 4, 2, 100, 42), 1, DISPWIRE_BLACK);
    loop_submit(self);
}

static void assert_down_within(loop *self, int duration_ms)
{
    for (int ms = 0; self->status == DISPWIRE_OK && ms < duration_ms; ms += 100)
        loop_run(self, 100);
    assert_int_equal(self->status, DISPWIRE_ERROR_DISCONNECTED);
}

static void a_silent_panel_is_reported_and_waited_out(loop *self)
{
    start(self, ",reconnect=on");
    loop_run(self, 15);
    self->silent = true;
    assert_down_within(self, 8000);
    loop_run(self, 20000);
    assert_int_equal(self->status, DISPWIRE_ERROR_DISCONNECTED);
    self->silent = false;
    (void)loop_assert_exact(self);
    assert_int_equal(self->status, DISPWIRE_OK);
}

static void a_panel_that_dies_at_rest_is_noticed(loop *self)
{
    loop_open(self, "", 1);
    loop_run(self, 3000);
    self->silent = true;
    assert_down_within(self, 8000);
}

static void a_full_buffer_is_waited_out(loop *self)
{
    start(self, "");
    loop_run(self, 15);
    self->clogged = true;
    loop_run(self, 10000);
    assert_false(dispwire_is_settled(self->lcd));
    self->clogged = false;
    (void)loop_assert_exact(self);
}

static void lost_replies_are_mended(loop *self)
{
    start(self, "");
    loop_faults(self, "lose_reply=25,seed=3");
    loop_run(self, 5000);
    (void)loop_assert_exact(self);
}

static void replugging_is_mended(loop *self)
{
    start(self, ",reconnect=on");
    loop_run(self, 15);
    assert_int_equal(dispwire_sim_disconnect(self->sim, 3000), DISPWIRE_OK);
    assert_int_equal(dispwire_sim_reboot(self->sim), DISPWIRE_OK);
    assert_down_within(self, 500);
    paint_fill(self->stage, (dw_rect){100, 40, 20, 20}, DISPWIRE_BLACK);
    (void)loop_show(self);
    assert_int_equal(self->events[DISPWIRE_EVENT_RECONNECT], 1);
}

static void restart_at_rest(loop *self, const char *options, int patience_ms)
{
    start(self, options);
    self->deaf = true;
    (void)loop_assert_exact(self);
    for (int round = 0; round < 2; round++) {
        loop_run(self, 4000);
        assert_int_equal(dispwire_sim_reboot(self->sim), DISPWIRE_OK);
        assert_true(count_wrong(self->stage, self->stage->screen) > 0);
        loop_run(self, patience_ms);
        assert_int_equal(count_wrong(self->stage, self->stage->screen), 0);
    }
}

static void a_restart_at_rest_is_noticed(loop *self)
{
    restart_at_rest(self, "", 8000);
}

static void refresh_mends_a_restart_that_nothing_tells_of(loop *self)
{
    restart_at_rest(self, ",refresh=5", 25000);
}

/* A timeout is all the sign that a GLC-M21 gives, and a Matrix Orbital may not even give that. */
static void a_restart_under_frames_that_never_stop_is_mended(loop *self)
{
    dw_rect still = {0, 0, 100, 42};

    start(self, strcmp(self->panel, "orbital") == 0 ? ",refresh=20" : "");
    (void)loop_assert_exact(self);
    for (int frame = 0; frame < 100 || count_wrong(self->stage, still); frame++) {
        paint_noise(self->stage, (dw_rect){104, 0, 16, 16});
        loop_submit(self);
        if (frame == 20)
            loop_faults(self, "reboot=1");
        loop_run(self, 33);
        if (dispwire_sim_get_report(self->sim)->faults)
            loop_faults(self, "");
        assert_in_range(frame, 0, 3000);
    }
    assert_true(dispwire_sim_get_report(self->sim)->faults > 0);
}

static void with_refresh_a_frame_is_not_settled_after_a_timeout(loop *self)
{
    start(self, ",refresh=3600");
    while (count_wrong(self->stage, self->stage->screen) > 300)
        loop_run(self, 1);
    loop_faults(self, "reboot=1");
    while (!dispwire_sim_get_report(self->sim)->faults)
        loop_run(self, 1);
    loop_faults(self, "");
    (void)loop_assert_exact(self);
}

static void refresh_changes_no_pixel_that_is_right(loop *self)
{
    uint64_t before;

    start(self, ",refresh=1");
    (void)loop_assert_exact(self);
    before = loop_bytes(self);
    for (int i = 0; i < 100; i++) {
        loop_run(self, 60);
        assert_int_equal(count_wrong(self->stage, self->stage->screen), 0);
    }
    assert_true(loop_bytes(self) - before > 1000);
}

static void flush_repaints_what_was_lost(loop *self)
{
    loop_open(self, "", 1);
    self->may_wait = true;
    loop_faults(self, "lose_reply=40,seed=5");
    for (int frame = 0; frame < 6; frame++) {
        paint_text(self->stage, pick_rect(self->stage, 100, 30), 1, DISPWIRE_BLACK);
        assert_ok(self->lcd, present_part(self->stage, self->stage->screen));
        assert_shown(self->stage);
    }
}

static void play_at_random(loop *self)
{
    stage *page = self->stage;

    for (int frame = 0; frame < 25; frame++) {
        dw_rect changed = paint_change(page);

        if (pick(page, 6) == 0) {
            changed = page->screen;
            paint_smooth_text(page, pick_rect(page, 160, 60), DISPWIRE_WHITE, DISPWIRE_BLACK);
        }
        if (pick(page, 5) == 0 && loop_can(self, DISPWIRE_CAN_TOUCH)) {
            (void)dispwire_sim_touch(self->sim, 0, true, changed.x, changed.y);
            (void)dispwire_sim_touch(self->sim, 80, false, changed.x, changed.y);
        }
        assert_ok(self->lcd, dispwire_set_quality(self->lcd, (dispwire_quality)pick(page, 3)));
        loop_submit_rect(self, changed);
        loop_run(self, pick(page, 4) ? pick(page, 60) : pick(page, 900));
    }
    assert_ok(self->lcd, dispwire_set_quality(self->lcd, DISPWIRE_QUALITY_PROGRESSIVE));
    loop_submit_rect(self, (dw_rect){0, 0, 1, 1});
}

static void play_sequences(loop *self, const char *faults)
{
    for (int seed = 0; seed < sequences; seed++) {
        char seeded[96];

        loop_open(self, ",reconnect=on", (uint32_t)seed * 7919U + 1);
        (void)loop_show(self);
        (void)snprintf(seeded, sizeof seeded, "%sseed=%d", faults, seed + 1);
        loop_faults(self, seeded);
        play_at_random(self);
        loop_faults(self, "");
        loop_run(self, 3000);
        (void)loop_assert_exact(self);
    }
}

static void random_frames_at_random_times_end_exact(loop *self)
{
    play_sequences(self, "");
}

static void random_frames_end_exact_with_lost_replies_and_replugging(loop *self)
{
    play_sequences(self, "lose_reply=150,disconnect=4000,delay=300,");
}

static void random_frames_end_exact_with_restarts(loop *self)
{
    play_sequences(self, "reboot=3000,lose_reply=300,");
}

/* An argument sets how many random sequences there are. */
int main(int argc, char **argv)
{
    static const loop_case cases[] = {
        ON_ALL(a_silent_panel_is_reported_and_waited_out),
        ON("glcm21 segcx ogus ilcd", a_panel_that_dies_at_rest_is_noticed),
        ON_ALL(a_full_buffer_is_waited_out),
        ON_ALL(lost_replies_are_mended),
        ON_ALL(replugging_is_mended),
        ON("segcx ogus ilcd", a_restart_at_rest_is_noticed),
        ON("glcm21 orbital", refresh_mends_a_restart_that_nothing_tells_of),
        ON_ALL(a_restart_under_frames_that_never_stop_is_mended),
        ON("glcm21", with_refresh_a_frame_is_not_settled_after_a_timeout),
        ON_ALL(refresh_changes_no_pixel_that_is_right),
        ON_ALL(flush_repaints_what_was_lost),
        ON_ALL(random_frames_at_random_times_end_exact),
        ON_ALL(random_frames_end_exact_with_lost_replies_and_replugging),
        ON("segcx ogus ilcd", random_frames_end_exact_with_restarts),
        {0},
    };

    if (argc > 1)
        sequences = (int)strtol(argv[1], NULL, 10);
    return loop_run_cases(cases);
}
