/* Pictures that the RAM cannot hold, and drafts. */
#include "panel.h"

#include <stdio.h>
#include <stdlib.h>

static uint64_t reduced_frames(const panel *self)
{
    return dispwire_get_stats(self->lcd)->frames_reduced;
}

/* The toolkit's anti-aliased lines of 14 px, all over the screen. */
static void fill_with_text(panel *self)
{
    const dw_rect lines = {22, 50, 144, 64};
    dw_surface text;

    assert_true(panel_load_scene(self, "msgbox", 0));
    assert_true(dw_surface_init(&text, lines, false));
    dw_surface_copy(&text, &self->surface, lines);
    for (int y = 0; y < self->frame.height; y++) {
        for (int x = 0; x < self->frame.width; x++)
            dw_surface_set(
                &self->surface, x, y,
                dw_surface_get(&text, lines.x + x % lines.width, lines.y + y % lines.height));
    }
    dw_surface_free(&text);
}

static void a_page_full_of_text_is_legible(void **state)
{
    static const char *const specs[] = {"ogus:sim,model=agn480272",
                                        "ogus:sim,model=agn800480,quality=exact"};

    (void)state;
    for (size_t i = 0; i < DW_COUNT(specs); i++) {
        panel *self = panel_open(specs[i]);

        fill_with_text(self);
        panel_show(self);
        assert_legible(self);
        assert_int_equal(reduced_frames(self), 1);
        panel_close(self);
    }
}

static void noise_is_shown_reduced_and_refused_by_a_present(void **state)
{
    panel *self = panel_open("ogus:sim,baud=921600");
    uint32_t seed = 1;

    (void)state;
    panel_scribble(self, self->surface.area, &seed);
    panel_show(self);
    assert_int_equal(reduced_frames(self), 1);
    assert_true(sim_count(self->sim, 0, 0, 320, 240, DISPWIRE_WHITE) < 320 * 240 / 4);

    uint64_t sent = panel_bytes(self);

    panel_scribble(self, self->surface.area, &seed);
    assert_status(self->lcd, dispwire_present(self->lcd, &self->frame), DISPWIRE_ERROR_NO_SPACE);
    assert_in_range(panel_bytes(self) - sent, 0, 16); /* it may ask whether the panel restarted */
    (void)dispwire_flush(self->lcd);

    assert_true(panel_load_scene(self, "tabs", 0));
    panel_show(self);
    assert_exact(self);
    assert_int_equal(reduced_frames(self), 1);
    panel_close(self);
}

static void a_small_change_to_a_reduced_picture_is_a_small_update(void **state)
{
    panel *self = panel_open("ogus:sim,model=agn480272");
    uint64_t first;

    (void)state;
    fill_with_text(self);
    first = panel_show(self);
    for (int i = 0; i < 4; i++) {
        dw_surface_fill(&self->surface, (dw_rect){40 + 90 * i, 20 + 60 * i, 12, 8}, 0xF800);
        assert_in_range(panel_show(self), 1, first / 5);
        assert_legible(self);
    }
    panel_close(self);
}

/* One bitmap of the whole screen, as baseline.py counts it, takes 267,354 bytes. */
static void real_pages_are_legible_soon_and_in_the_end(void **state)
{
    static const char *const pages[] = {"adjust",    "dialog", "keyboard", "keypad",
                                        "levelling", "move",   "settings", "tiles"};
    double gain = 1;
    char path[1024];

    (void)state;
    if (!getenv("DISPWIRE_SAMPLES"))
        skip();

    panel *self = panel_open("ogus:sim,model=agn480272");

    for (size_t i = 0; i < DW_COUNT(pages); i++) {
        uint64_t before = panel_bytes(self);

        (void)snprintf(path, sizeof(path), "%s/pages/%s.png", getenv("DISPWIRE_SAMPLES"), pages[i]);
        assert_true(panel_load(self, path));
        assert_ok(self->lcd, dispwire_submit(self->lcd, &self->frame));
        for (int waits = 0; !panel_is_legible(self, self->surface.area); waits++) {
            assert_true(waits < 100);
            assert_ok(self->lcd, dispwire_sleep(self->lcd, 50));
        }
        gain *= 267354.0 / (double)(panel_bytes(self) - before) / 30;
        assert_ok(self->lcd, dispwire_flush(self->lcd));
        assert_legible(self);
    }
    assert_true(gain >= 1);
    panel_close(self);
}

static void a_draft_stays_until_a_better_quality_is_asked_for(void **state)
{
    panel *self = panel_open("ogus:sim,quality=draft");

    (void)state;
    assert_true(panel_load_scene(self, "msgbox", 0));

    uint64_t draft = panel_show(self);

    assert_legible(self);
    assert_false(panel_is_exact(self, self->surface.area));
    assert_ok(self->lcd, dispwire_set_quality(self->lcd, DISPWIRE_QUALITY_EXACT));
    assert_true(panel_show(self) > 2 * draft);
    assert_exact(self);
    assert_int_equal(reduced_frames(self), 0);
    panel_close(self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_page_full_of_text_is_legible),
        cmocka_unit_test(noise_is_shown_reduced_and_refused_by_a_present),
        cmocka_unit_test(a_small_change_to_a_reduced_picture_is_a_small_update),
        cmocka_unit_test(real_pages_are_legible_soon_and_in_the_end),
        cmocka_unit_test(a_draft_stays_until_a_better_quality_is_asked_for),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
