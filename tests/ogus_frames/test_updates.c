/* What an update costs, what the user sees meanwhile, and what goes first. */
#include "panel.h"

#include "gfx/convert.h"
#include "gfx/rgb.h"
#include <stdio.h>

/* With the bytes that baseline.py gives each. */
static const struct {
    const char *name;
    double baseline;
} SCENES[] = {{"dashboard", 331632},
              {"keypad", 268158},
              {"list", 668172},
              {"msgbox", 1330252},
              {"tabs", 1038082}};

static uint64_t play(const char *spec, const char *scene)
{
    panel *self = panel_open(spec);
    uint64_t bytes = 0;

    for (int i = 0; panel_load_scene(self, scene, i); i++) {
        bytes += panel_show(self);
        assert_exact(self);
    }
    panel_close(self);
    return bytes;
}

static void toolkit_scenes_take_an_eighth_of_the_baseline_and_drafts_add_little(void **state)
{
    double gain = 1;

    (void)state;
    for (size_t i = 0; i < DW_COUNT(SCENES); i++) {
        uint64_t exact = play("ogus:sim,quality=exact", SCENES[i].name);

        assert_in_range(play("ogus:sim", SCENES[i].name), 1, exact * 13 / 10);
        gain *= SCENES[i].baseline / (double)exact / 8;
    }
    assert_true(gain >= 1);
}

static void a_page_that_is_still_in_the_ram_comes_back_for_its_pointers(void **state)
{
    panel *self = panel_open("ogus:sim");

    (void)state;
    assert_true(panel_load_scene(self, "tabs", 0));

    uint64_t first = panel_show(self);

    assert_true(panel_load_scene(self, "keypad", 0));
    panel_show(self);
    assert_true(panel_load_scene(self, "tabs", 0));
    assert_in_range(panel_show(self), 1, first / 10);
    assert_exact(self);
    panel_close(self);
}

static int count_far_pixels(panel *self, const dw_surface *old)
{
    const dispwire_image *screen = dispwire_sim_get_screen(self->sim);
    int count = 0;

    for (int y = 0; y < screen->height; y++) {
        for (int x = 0; x < screen->width; x++) {
            dw_pixel shown = dw_to_rgb565(dw_image_color(screen, x, y));

            count += !dw_pixels_are_within(shown, dw_surface_get(old, x, y), 8) &&
                     !dw_pixels_are_within(shown, dw_surface_get(&self->surface, x, y), 8);
        }
    }
    return count;
}

/* Dark pages, so that the white of a hidden list counts; no two fit the RAM together. */
static void one_page_replaces_another_without_a_blank_stretch(void **state)
{
    static const char *const specs[] = {"ogus:sim", "ogus:sim,quality=exact"};
    static const int widths[] = {140, 200, 140, 195};
    uint32_t seed = 3;
    dw_surface old;

    (void)state;
    assert_true(dw_surface_init(&old, (dw_rect){0, 0, 320, 240}, false));
    for (size_t i = 0; i < DW_COUNT(specs); i++) {
        panel *self = panel_open(specs[i]);

        for (int page = 0; page < 4; page++) {
            int blank_ms = 0;

            dw_surface_copy(&old, &self->surface, old.area);
            dw_surface_fill(&self->surface, old.area, 0x0008);
            for (int y = 3 + 7 * page; y < 220; y += 23 + page)
                panel_scribble(self, (dw_rect){20 + 10 * page, y, widths[page], 13}, &seed);
            for (int at = 0; at < 320 * 240; at++)
                self->surface.pixels[at] &= 0x39E7;
            assert_ok(self->lcd, dispwire_submit(self->lcd, &self->frame));
            while (!dispwire_is_settled(self->lcd)) {
                assert_ok(self->lcd, dispwire_sleep(self->lcd, 80));
                blank_ms = count_far_pixels(self, &old) > 320 * 240 / 20 ? blank_ms + 80 : 0;
                assert_in_range(blank_ms, 0, 160);
            }
            assert_exact(self);
        }
        panel_close(self);
    }
    dw_surface_free(&old);
}

static void the_newest_frame_wins_and_what_was_sent_is_kept(void **state)
{
    panel *self = panel_open("ogus:sim,quality=exact");
    uint64_t photograph = 2 * 100 * 200;
    uint32_t seed = 4;

    (void)state;
    panel_scribble(self, (dw_rect){0, 0, 100, 200}, &seed);
    assert_ok(self->lcd, dispwire_submit(self->lcd, &self->frame));
    assert_ok(self->lcd, dispwire_sleep(self->lcd, 1500));
    /* Its upper third has gone by now. Its lower third never has to. */
    dw_surface_fill(&self->surface, (dw_rect){0, 128, 100, 72}, 0xFFFF);
    panel_show(self);
    assert_exact(self);
    assert_in_range(panel_bytes(self), photograph * 6 / 10, photograph * 8 / 10);
    panel_close(self);
}

static void a_busy_top_does_not_starve_the_bottom(void **state)
{
    static const char *const specs[] = {"ogus:sim", "ogus:sim,quality=exact,crc=on"};
    const dw_rect corner = {260, 200, 24, 16};
    uint32_t seed = 5;

    (void)state;
    for (size_t i = 0; i < DW_COUNT(specs); i++) {
        panel *self = panel_open(specs[i]);

        dispwire_sim_touch(self->sim, 0, true, 10, 10);
        for (int round = 0; round < 3; round++) {
            panel_scribble(self, corner, &seed);
            for (int frames = 0; !panel_is_exact(self, corner); frames++) {
                const dispwire_event *event;

                assert_true(frames < 10 * 30);
                panel_scribble(self, (dw_rect){0, 0, 40, 64}, &seed);
                assert_ok(self->lcd, dispwire_submit(self->lcd, &self->frame));
                (void)dispwire_next_event(self->lcd, 33, &event);
            }
        }
        assert_true(dispwire_get_stats(self->lcd)->frames_skipped > 0);
        panel_close(self);
    }
}

static void what_lies_near_a_touch_goes_first(void **state)
{
    panel *self = panel_open("ogus:sim,quality=exact");
    const dw_rect top = {10, 10, 60, 20}, bottom = {10, 200, 60, 20};
    const dispwire_event *event;
    uint32_t seed = 6;

    (void)state;
    panel_scribble(self, top, &seed);
    panel_scribble(self, bottom, &seed);
    panel_show(self);
    (void)dispwire_next_event(self->lcd, 100, &event);
    dispwire_sim_touch(self->sim, 0, true, 40, 210);
    rig_event(self->rig, DISPWIRE_EVENT_PRESS);
    panel_scribble(self, top, &seed);
    panel_scribble(self, bottom, &seed);
    assert_ok(self->lcd, dispwire_submit(self->lcd, &self->frame));
    /* Each is 2400 bytes, or 0.21 s. */
    assert_ok(self->lcd, dispwire_sleep(self->lcd, 360));
    assert_true(panel_is_exact(self, bottom));
    assert_false(panel_is_exact(self, top));
    panel_close(self);
}

static bool cancel_at_once(void *context)
{
    (void)context;
    return true;
}

static void a_present_that_is_cancelled_again_and_again_ends(void **state)
{
    panel *self = panel_open("ogus:sim");
    uint32_t seed = 7;
    int calls = 0;

    (void)state;
    panel_scribble(self, (dw_rect){30, 30, 105, 100}, &seed);
    assert_ok(self->lcd, dispwire_set_cancel(self->lcd, cancel_at_once, NULL));
    while (dispwire_present(self->lcd, &self->frame) == DISPWIRE_ERROR_CANCELLED)
        assert_true(++calls < 1000);
    assert_true(calls > 10);
    assert_ok(self->lcd, dispwire_set_cancel(self->lcd, NULL, NULL));
    (void)dispwire_flush(self->lcd);
    assert_exact(self);
    assert_in_range(panel_bytes(self), 21000, 21000 * 12 / 10);
    panel_close(self);
}

/* The simulator checks for overlaps after every write. */
static void random_frames_at_random_times_end_exact(void **state)
{
    static const char *const specs[] = {
        "ogus:sim,baud=921600", "ogus:sim,baud=921600,quality=exact,window=64",
        "ogus:sim,baud=921600,crc=on", "ogus:sim,baud=921600,crc=on,crc_ack=on,quality=exact"};

    (void)state;
    for (uint32_t seed = 1, i = 0; i < DW_COUNT(specs); i++) {
        panel *self = panel_open(specs[i]);

        for (int step = 0; step < 60; step++) {
            int dice[6];

            for (size_t j = 0; j < DW_COUNT(dice); j++)
                dice[j] = (int)(next_random(&seed) >> 8 & 0xFFFF);

            dw_rect rect = {dice[1] % 300, dice[2] % 220, 1 + dice[3] % 120, 1 + dice[4] % 90};

            if (step % 10 == 0)
                assert_true(panel_load_scene(self, SCENES[dice[0] % 5].name, dice[1] % 16));
            else if (dice[0] % 3 == 0)
                dw_surface_move(&self->surface, (dw_rect){0, 0, 320, 200}, 0, -(dice[1] % 40));
            else if (dice[0] % 3 == 1)
                panel_scribble(self, rect, &seed);
            else
                dw_surface_fill(&self->surface, rect, (dw_pixel)dice[5]);
            assert_ok(self->lcd, dispwire_submit(self->lcd, &self->frame));
            assert_ok(self->lcd, dispwire_sleep(self->lcd, dice[5] % 150));
            if (step % 20 == 10) {
                assert_ok(self->lcd, dispwire_flush(self->lcd));
                assert_exact(self);
            }
        }
        panel_close(self);
    }
}

static void lost_replies_and_restarts_mend_themselves(void **state)
{
    static const char *const specs[] = {"ogus:sim", "ogus:sim,crc=on"};

    (void)state;
    for (size_t i = 0; i < DW_COUNT(specs); i++) {
        panel *self = panel_open(specs[i]);

        assert_int_equal(dispwire_sim_set_faults(self->sim, "lose_reply=40,seed=1"), DISPWIRE_OK);
        for (int frame = 0; panel_load_scene(self, "list", frame); frame++) {
            assert_ok(self->lcd, dispwire_submit(self->lcd, &self->frame));
            (void)dispwire_sleep(self->lcd, 400);
            if (frame % 6 == 5)
                dispwire_sim_reboot(self->sim);
        }
        (void)dispwire_sleep(self->lcd, 30000);
        assert_exact(self);
        dispwire_sim_reboot(self->sim);
        (void)dispwire_sleep(self->lcd, 15000);
        assert_exact(self);
        self->rig->sim = NULL; /* a frame that a fault cuts in two counts as a violation */
        panel_close(self);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(toolkit_scenes_take_an_eighth_of_the_baseline_and_drafts_add_little),
        cmocka_unit_test(a_page_that_is_still_in_the_ram_comes_back_for_its_pointers),
        cmocka_unit_test(one_page_replaces_another_without_a_blank_stretch),
        cmocka_unit_test(the_newest_frame_wins_and_what_was_sent_is_kept),
        cmocka_unit_test(a_busy_top_does_not_starve_the_bottom),
        cmocka_unit_test(what_lies_near_a_touch_goes_first),
        cmocka_unit_test(a_present_that_is_cancelled_again_and_again_ends),
        cmocka_unit_test(random_frames_at_random_times_end_exact),
        cmocka_unit_test(lost_replies_and_restarts_mend_themselves),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
