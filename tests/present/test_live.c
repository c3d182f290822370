/* Submitted frames on a good line. */
#include "present/loop.h"

#include <dispwire/ilcd.h>
#include <dispwire/segcx.h>

enum {
    FRAME_MS = 33,
};

static void paint_page(loop *self)
{
    stage *page = self->stage;

    paint_fill(page, page->screen, DISPWIRE_WHITE);
    paint_text(page, dw_rect_cut(page->screen, 4, 2, 150, 62), 1, DISPWIRE_BLACK);
}

static void a_frame_arrives_with_no_wait(loop *self)
{
    const dispwire_stats *stats;

    loop_open(self, "", 1);
    paint_page(self);
    loop_submit(self);
    assert_false(dispwire_is_settled(self->lcd));
    loop_run(self, 20);
    stats = dispwire_get_stats(self->lcd);
    assert_in_range(stats->frame_lag_us, 1, 20000);
    (void)loop_assert_exact(self);
    stats = dispwire_get_stats(self->lcd);
    assert_int_equal(stats->frames_submitted, 1);
    assert_int_equal(stats->frames_shown, 1);
    assert_int_equal(stats->frame_lag_us, 0);
}

static void a_program_that_asks_for_no_events_can_rest(loop *self)
{
    loop_open(self, "", 1);
    self->deaf = true;
    paint_page(self);
    (void)loop_show(self);
    self->turns = 0;
    loop_run(self, 10000);
    assert_in_range(self->turns, 1, 500);
}

static void frames_between_two_steps_cost_nothing(loop *self)
{
    int alone;

    loop_open(self, "", 1);
    paint_page(self);
    alone = loop_show(self);

    loop_open(self, "", 2);
    for (int frame = 0; frame < 9; frame++) {
        paint_page(self);
        loop_submit(self);
    }
    self->stage->seed = 1;
    paint_page(self);
    assert_int_equal(loop_show(self), alone);
    assert_int_equal(dispwire_get_stats(self->lcd)->frames_skipped, 9);
}

static void the_same_frame_again_and_again_keeps_its_progress(loop *self)
{
    int alone;
    uint64_t before;

    loop_open(self, "", 1);
    paint_page(self);
    alone = loop_show(self);

    loop_open(self, "", 1);
    paint_page(self);
    before = loop_bytes(self);
    do {
        loop_submit(self);
        loop_run(self, FRAME_MS);
        assert_true(loop_bytes(self) - before < alone * 11U / 10 + 200);
    } while (!dispwire_is_settled(self->lcd));
    (void)loop_assert_exact(self);
}

static int scroll_in_bands(loop *self, int rows)
{
    stage *page;
    int bytes = 0;

    loop_open(self, "", 1);
    page = self->stage;
    paint_text(page, dw_rect_cut(page->screen, 0, 0, 100, 9999), 1, DISPWIRE_BLACK);
    (void)loop_show(self);
    for (int frame = 0; frame < 2; frame++) {
        paint_scroll(page, page->screen, 0, -8);
        for (int y = 0; y < page->screen.height; y += rows)
            loop_submit_rect(self, dw_rect_cut(page->screen, 0, y, 9999, y + rows));
        bytes += loop_assert_exact(self);
    }
    assert_int_equal(dispwire_get_stats(self->lcd)->frames_submitted, 3);
    return bytes;
}

static void bands_cost_no_more_than_the_whole_frame(loop *self)
{
    int whole = scroll_in_bands(self, 9999);

    assert_int_equal(scroll_in_bands(self, 12), whole);
}

static void a_rectangle_leaves_the_rest_of_the_screen_alone(loop *self)
{
    dw_rect left = {8, 8, 24, 16}, right = {88, 16, 24, 16}, between = {48, 8, 16, 24};

    loop_open(self, "", 1);
    paint_fill(self->stage, between, DISPWIRE_BLACK);
    (void)loop_show(self);
    self->may_wait = true;
    /* The library now knows nothing of the screen, as a new handle would. */
    assert_ok(self->lcd, present_part(self->stage, between));
    assert_ok(self->lcd, dispwire_invalidate(self->lcd));
    self->may_wait = false;
    paint_noise(self->stage, left);
    paint_noise(self->stage, right);
    loop_submit_rect(self, left);
    loop_submit_rect(self, right);
    (void)loop_assert_exact(self);
}

/* The top never rests and is too dear to keep up with. A counter runs in each other corner. */
static void nothing_starves_under_frames_that_never_stop(loop *self)
{
    stage *page;
    dw_rect counters[3];

    loop_open(self, "", 1);
    page = self->stage;
    counters[0] = (dw_rect){page->screen.width - 12, 0, 12, 8};
    counters[1] = (dw_rect){0, page->screen.height - 8, 12, 8};
    counters[2] = dw_rect_shifted(counters[1], counters[0].x, 0);
    (void)loop_show(self);
    for (int round = 0; round < 3; round++) {
        uint64_t start_ms = loop_now_ms(self);
        int wrong;

        for (size_t i = 0; i < DW_COUNT(counters); i++)
            paint_fill(page, counters[i], round % 2 ? DISPWIRE_WHITE : DISPWIRE_BLACK);
        do {
            paint_noise(page, (dw_rect){0, 0, 40, 24});
            loop_submit(self);
            loop_run(self, FRAME_MS);
            assert_in_range(loop_now_ms(self) - start_ms, 0, 15000);
            wrong = 0;
            for (size_t i = 0; i < DW_COUNT(counters); i++)
                wrong += count_wrong(page, counters[i]);
        } while (wrong);
    }
    (void)loop_assert_exact(self);
}

static void paint_noise_of_frame(loop *self, int frame)
{
    self->stage->seed = 100U + (uint32_t)frame;
    paint_noise(self->stage, (dw_rect){0, 0, 96, 96});
}

/* Its upper half takes several bands, so it is whole only if they are all of one frame. */
static void a_stream_shows_whole_frames_and_ends_promptly(loop *self)
{
    dw_rect upper = {0, 0, 96, 48};
    int frame = 0, whole = 0, alone;

    loop_open(self, ",quality=exact", 1);
    (void)loop_show(self);
    paint_noise_of_frame(self, -1);
    alone = loop_show(self);
    for (; frame < 150; frame++) {
        paint_noise_of_frame(self, frame);
        loop_submit(self);
        loop_run(self, FRAME_MS);
        for (int earlier = 0; frame % 10 == 0 && earlier < frame; earlier++) {
            paint_noise_of_frame(self, earlier);
            whole += count_wrong(self->stage, upper) == 0;
        }
    }
    assert_true(whole >= 2);
    paint_noise_of_frame(self, frame - 1);
    assert_in_range(loop_assert_exact(self), 1, alone * 13 / 10);
}

static void a_busy_finger_does_not_starve_the_rest(loop *self)
{
    dw_rect far = {0, 0, 64, 48};
    stage *page;
    int frame = 0;

    loop_open(self, ",quality=exact", 1);
    page = self->stage;
    (void)loop_show(self);
    do {
        if (frame % 10 == 0)
            assert_int_equal(dispwire_sim_touch(self->sim, 0, frame % 20 == 0, 200, 180),
                             DISPWIRE_OK);
        if (frame == 60)
            paint_text(page, far, 1, DISPWIRE_BLACK);
        paint_noise(page, (dw_rect){180, 172, 40, 16});
        loop_submit(self);
        loop_run(self, FRAME_MS);
        assert_in_range(frame, 0, 1500);
    } while (++frame <= 60 || count_wrong(page, far));
}

static void taps_arrive_while_a_frame_is_sent(loop *self)
{
    loop_open(self, "", 1);
    loop_run(self, 500);
    for (int tap = 1; tap <= 5; tap++) {
        paint_noise(self->stage, (dw_rect){0, 0, 64, 48});
        loop_submit(self);
        assert_int_equal(dispwire_sim_touch(self->sim, 50, true, 5, 5), DISPWIRE_OK);
        assert_int_equal(dispwire_sim_touch(self->sim, 150, false, 5, 5), DISPWIRE_OK);
        loop_run(self, 200);
        assert_int_equal(self->events[DISPWIRE_EVENT_PRESS], tap);
        loop_run(self, 100);
        assert_int_equal(self->events[DISPWIRE_EVENT_RELEASE], tap);
    }
}

static void drawing_comes_after_the_frames_before_it(loop *self)
{
    dw_rect box = {10, 10, 30, 20};

    loop_open(self, "", 1);
    paint_page(self);
    loop_submit(self);
    loop_run(self, 10);
    self->may_wait = true;
    assert_ok(self->lcd, dispwire_fill_rect(self->lcd, box.x, box.y, box.width, box.height));
    self->may_wait = false;
    paint_fill(self->stage, box, DISPWIRE_BLACK);
    (void)loop_assert_exact(self);

    self->stage->seed = 1;
    paint_page(self);
    (void)loop_show(self);
}

static void a_setting_goes_ahead_of_the_frame(loop *self)
{
    uint64_t start_ms;

    loop_open(self, "", 1);
    paint_noise(self->stage, (dw_rect){0, 0, 96, 64});
    loop_submit(self);
    loop_run(self, 100);
    start_ms = loop_now_ms(self);
    self->may_wait = true;
    assert_ok(self->lcd, dispwire_set_backlight(self->lcd, false));
    self->may_wait = false;
    assert_in_range(loop_now_ms(self) - start_ms, 0, 500);
    assert_false(dispwire_is_settled(self->lcd));
    (void)loop_assert_exact(self);
    assert_int_equal(sim_state(self->sim, "backlight", 0), 0);
}

static void the_watchdog_can_be_fed_during_a_long_frame(loop *self)
{
    uint64_t start_ms;

    loop_open(self, "", 1);
    self->may_wait = true;
    assert_ok(self->lcd, dispwire_ilcd_set_watchdog(self->lcd, 5000));
    paint_noise(self->stage, self->stage->screen);
    loop_submit(self);
    start_ms = loop_now_ms(self);
    while (!dispwire_is_settled(self->lcd)) {
        assert_ok(self->lcd, dispwire_ilcd_trigger_watchdog(self->lcd));
        loop_run(self, 1000);
    }
    assert_true(loop_now_ms(self) - start_ms > 10000);
    assert_int_equal(sim_state(self->sim, "pc_resets", 0), 0);
}

static int text_width(loop *self)
{
    int width = 0;

    self->may_wait = true;
    assert_ok(self->lcd, dispwire_segcx_get_text_width(self->lcd, "text", &width));
    return width;
}

/* The simulator's fonts 0 and 4 are 12 and 18 pixels wide. */
static void the_check_for_a_restart_leaves_the_programs_font(loop *self)
{
    loop_open(self, "", 1);
    (void)loop_show(self);
    loop_run(self, 3000);
    assert_int_equal(text_width(self), 4 * 12);
    assert_ok(self->lcd, dispwire_segcx_set_font(self->lcd, 4));
    loop_run(self, 3000);
    assert_int_equal(text_width(self), 4 * 18);
    assert_int_equal(self->events[DISPWIRE_EVENT_RESET], 0);
    assert_int_equal(dispwire_sim_reboot(self->sim), DISPWIRE_OK);
    loop_run(self, 3000);
    assert_int_equal(self->events[DISPWIRE_EVENT_RESET], 1);
}

static void a_suspended_frame_goes_on_with_the_next(loop *self)
{
    dw_rect first = {0, 0, 64, 48}, second = {80, 0, 8, 8};

    loop_open(self, "", 1);
    (void)loop_show(self);
    paint_noise(self->stage, first);
    loop_submit_rect(self, first);
    loop_run(self, 20);
    assert_ok(self->lcd, dispwire_suspend(self->lcd));
    (void)loop_settle(self);
    assert_true(count_wrong(self->stage, first) > 0);
    paint_fill(self->stage, second, DISPWIRE_BLACK);
    loop_submit_rect(self, second);
    (void)loop_assert_exact(self);
}

static bool stop_the_second_time(void *context)
{
    return ++*(int *)context % 2 == 0;
}

static void a_present_that_is_cancelled_again_and_again_ends(loop *self)
{
    dw_rect rect = {0, 0, 64, 48};
    int alone, asked = 0;
    uint64_t before;

    loop_open(self, "", 1);
    (void)loop_show(self);
    paint_noise(self->stage, rect);
    alone = loop_show(self);

    self->may_wait = true;
    paint_noise(self->stage, rect);
    before = loop_bytes(self);
    assert_ok(self->lcd, dispwire_set_cancel(self->lcd, stop_the_second_time, &asked));
    while (present_part(self->stage, rect) == DISPWIRE_ERROR_CANCELLED)
        assert_true(loop_bytes(self) - before < 2U * (unsigned)alone);
    assert_true(asked > 2);
    (void)dispwire_flush(self->lcd);
    assert_shown(self->stage);
}

static void a_cancelled_rectangle_is_finished_by_the_next(loop *self)
{
    dw_rect first = {0, 0, 64, 48}, second = {80, 0, 8, 8};
    int asked = 0;

    loop_open(self, "", 1);
    (void)loop_show(self);
    self->may_wait = true;
    paint_noise(self->stage, first);
    assert_ok(self->lcd, dispwire_set_cancel(self->lcd, stop_the_second_time, &asked));
    assert_status(self->lcd, present_part(self->stage, first), DISPWIRE_ERROR_CANCELLED);
    assert_ok(self->lcd, dispwire_set_cancel(self->lcd, NULL, NULL));
    paint_fill(self->stage, second, DISPWIRE_BLACK);
    assert_ok(self->lcd, present_part(self->stage, second));
    assert_shown(self->stage);
}

static void wrong_arguments_are_named(loop *self)
{
    dispwire_image small;

    loop_open(self, "", 1);
    small = stage_image(self->stage, (dw_rect){0, 0, 8, 9});
    assert_status(self->lcd, dispwire_submit(self->lcd, &small), DISPWIRE_ERROR_ARGUMENT);
    assert_contains(dispwire_error_message(self->lcd), "the frame is 8x9");
    assert_status(self->lcd, dispwire_submit(self->lcd, NULL), DISPWIRE_ERROR_ARGUMENT);
    assert_status(self->lcd, dispwire_set_quality(self->lcd, (dispwire_quality)9),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_ok(self->lcd, dispwire_submit_rect(self->lcd, INT32_MAX, INT32_MIN, &small));
    assert_int_equal(dispwire_step(NULL), DISPWIRE_ERROR_ARGUMENT);
    assert_false(dispwire_is_settled(NULL));
    (void)loop_show(self);
}

int main(void)
{
    static const loop_case cases[] = {
        ON_ALL(a_frame_arrives_with_no_wait),
        ON_ALL(a_program_that_asks_for_no_events_can_rest),
        ON_ALL(frames_between_two_steps_cost_nothing),
        ON_ALL(the_same_frame_again_and_again_keeps_its_progress),
        ON_ALL(bands_cost_no_more_than_the_whole_frame),
        ON("glcm21 segcx ilcd orbital", a_rectangle_leaves_the_rest_of_the_screen_alone),
        ON_ALL(nothing_starves_under_frames_that_never_stop),
        ON("ilcd,model=dpc3020", a_stream_shows_whole_frames_and_ends_promptly),
        ON("glcm21 segcx ogus ilcd,model=dpc3020", a_busy_finger_does_not_starve_the_rest),
        ON("glcm21 segcx ogus ilcd", taps_arrive_while_a_frame_is_sent),
        ON_ALL(drawing_comes_after_the_frames_before_it),
        ON("glcm21 segcx ogus ilcd,model=dpc3020 orbital", a_setting_goes_ahead_of_the_frame),
        ON("ilcd,model=dpc3020", the_watchdog_can_be_fed_during_a_long_frame),
        ON("segcx", the_check_for_a_restart_leaves_the_programs_font),
        ON("glcm21 segcx ogus ilcd", a_suspended_frame_goes_on_with_the_next),
        ON("glcm21 segcx ogus ilcd,model=dpc3020",
           a_present_that_is_cancelled_again_and_again_ends),
        ON("glcm21 segcx ogus ilcd,model=dpc3020", a_cancelled_rectangle_is_finished_by_the_next),
        ON("ilcd,model=dpc3020", wrong_arguments_are_named),
        {0},
    };

    return loop_run_cases(cases);
}
