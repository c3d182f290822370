/* What is on the glass while a frame is on its way. */
#include "present/loop.h"
#include "support/legible.h"

#include <string.h>

#define COLOR_PANELS "segcx ilcd,model=dpc3020"

static const dw_rect TEXT = {8, 8, 240, 120};

static void start(loop *self, const char *options)
{
    loop_open(self, options, 1);
    (void)loop_show(self);
    paint_smooth_text(self->stage, TEXT, DISPWIRE_WHITE, DISPWIRE_BLACK);
}

static bool shows_legibly(loop *self, dw_rect rect)
{
    dispwire_image frame = stage_image(self->stage, self->stage->screen);

    return is_legible(measure_legibility(dispwire_sim_get_screen(self->sim), &frame, rect));
}

/* Returns the bytes that this took. */
static int run_until_legible(loop *self, dw_rect rect)
{
    uint64_t before = loop_bytes(self), start_ms = loop_now_ms(self);

    while (!shows_legibly(self, rect)) {
        loop_run(self, 20);
        assert_in_range(loop_now_ms(self) - start_ms, 0, 60000);
    }
    return (int)(loop_bytes(self) - before);
}

static void a_draft_is_legible_early_and_ends_exact(loop *self)
{
    int exact, legible;

    start(self, ",quality=exact");
    exact = loop_show(self);

    start(self, "");
    loop_submit(self);
    legible = run_until_legible(self, TEXT);
    assert_in_range(legible, 1, exact / 2);
    assert_true(count_wrong(self->stage, TEXT) > 0);
    assert_in_range(legible + loop_assert_exact(self), 1, exact * 13 / 10);
}

static int show_repeated_words(loop *self, const char *options)
{
    dw_rect word = {0, 0, 60, 30};
    stage *page;

    loop_open(self, options, 1);
    page = self->stage;
    paint_smooth_text(page, word, DISPWIRE_WHITE, DISPWIRE_BLACK);
    for (int y = 0; y < page->screen.height; y++)
        for (int x = 0; x < 5 * word.width; x++)
            page->pixels[y * page->screen.width + x] =
                page->pixels[y % word.height * page->screen.width + x % word.width];
    return loop_show(self);
}

static void text_that_is_cheaper_to_copy_gets_no_draft(loop *self)
{
    int exact = show_repeated_words(self, ",quality=exact");

    assert_in_range(show_repeated_words(self, ""), 1, exact * 11 / 10);
}

static void refinement_never_spoils_what_can_be_read(loop *self)
{
    start(self, "");
    loop_submit(self);
    (void)run_until_legible(self, TEXT);
    while (!dispwire_is_settled(self->lcd)) {
        loop_run(self, 250);
        assert_true(shows_legibly(self, TEXT));
    }
}

static void the_draft_quality_stops_at_the_draft(loop *self)
{
    start(self, ",quality=draft");
    loop_submit(self);
    (void)loop_settle(self);
    assert_true(shows_legibly(self, TEXT));
    assert_true(count_wrong(self->stage, TEXT) > 0);
    assert_ok(self->lcd, dispwire_set_quality(self->lcd, DISPWIRE_QUALITY_PROGRESSIVE));
    (void)loop_show(self);
}

static void a_small_change_is_exact_at_once(loop *self)
{
    loop_open(self, ",quality=draft", 1);
    (void)loop_show(self);
    paint_smooth_text(self->stage, (dw_rect){8, 8, 12, 12}, DISPWIRE_WHITE, DISPWIRE_BLACK);
    (void)loop_show(self);
}

static void the_answer_to_a_touch_goes_ahead_of_the_rest(loop *self)
{
    dw_rect answer = {200, 200, 48, 24};

    start(self, "");
    loop_submit(self);
    assert_int_equal(dispwire_sim_touch(self->sim, 100, true, 224, 212), DISPWIRE_OK);
    while (!self->events[DISPWIRE_EVENT_PRESS])
        loop_run(self, 10);
    paint_smooth_text(self->stage, answer, DISPWIRE_WHITE, DISPWIRE_BLACK);
    loop_submit(self);
    (void)run_until_legible(self, answer);
    assert_false(shows_legibly(self, dw_rect_cut(TEXT, 0, TEXT.height / 2, 9999, 9999)));
    (void)loop_assert_exact(self);
}

static void paint_hatching(stage *page, int first)
{
    paint_fill(page, page->screen, DISPWIRE_WHITE);
    for (int y = 0; y < 200; y += 4)
        for (int x = first + y / 4 % 2 * 20; x < 280; x += 40)
            paint_fill(page, (dw_rect){x, y, 36, 4}, DISPWIRE_BLACK);
}

/* The cheapest way from one to the other is to paint all of it black, and then the gaps. */
static void no_large_area_flashes(loop *self)
{
    stage *page;
    size_t count;

    loop_open(self, "", 1);
    page = self->stage;
    count = (size_t)page->screen.width * (size_t)page->screen.height;
    paint_hatching(page, 0);
    (void)loop_show(self);
    memcpy(page->spare, page->pixels, count * sizeof *page->pixels);
    paint_hatching(page, 2);
    loop_submit(self);
    while (!dispwire_is_settled(self->lcd)) {
        const uint32_t *shown;
        size_t flashing = 0;

        loop_run(self, 250);
        shown = dispwire_sim_get_screen(self->sim)->pixels;
        for (size_t i = 0; i < count; i++)
            flashing += shown[i] != page->spare[i] && shown[i] != page->pixels[i];
        assert_in_range(flashing, 0, count / 20);
    }
    (void)loop_assert_exact(self);
}

int main(void)
{
    static const loop_case cases[] = {
        ON(COLOR_PANELS, a_draft_is_legible_early_and_ends_exact),
        ON("segcx", text_that_is_cheaper_to_copy_gets_no_draft),
        ON(COLOR_PANELS, refinement_never_spoils_what_can_be_read),
        ON(COLOR_PANELS, the_draft_quality_stops_at_the_draft),
        ON(COLOR_PANELS, a_small_change_is_exact_at_once),
        ON(COLOR_PANELS, the_answer_to_a_touch_goes_ahead_of_the_rest),
        ON("glcm21 segcx", no_large_area_flashes),
        {0},
    };

    return loop_run_cases(cases);
}
