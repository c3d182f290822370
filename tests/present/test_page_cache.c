/* Pages in an iLCD's screen memories. */
#include "present/loop.h"

#include <dispwire/ilcd.h>

static void paint_page(loop *self, int number)
{
    stage *page = self->stage;

    page->seed = 1000U + (uint32_t)number;
    paint_fill(page, page->screen, DISPWIRE_WHITE);
    paint_text(page, dw_rect_cut(page->screen, 2, 2, 200, 120), 1, DISPWIRE_BLACK);
}

/* Returns the bytes that it took. */
static int visit(loop *self, int number)
{
    int bytes;

    paint_page(self, number);
    bytes = loop_show(self);
    loop_run(self, 300);
    return bytes;
}

static void going_back_is_nearly_free(loop *self)
{
    int first;

    loop_open(self, "", 1);
    first = visit(self, 0);
    (void)visit(self, 1);
    for (int i = 0; i < 4; i++)
        assert_in_range(visit(self, i % 2), 1, first / 20);
}

static void a_page_that_has_changed_since_is_put_right(loop *self)
{
    int first;

    loop_open(self, "", 1);
    first = visit(self, 0);
    (void)visit(self, 1);
    paint_page(self, 0);
    paint_fill(self->stage, (dw_rect){10, 10, 30, 10}, DISPWIRE_BLACK);
    assert_in_range(loop_show(self), 1, first / 20);
}

static void what_a_dialog_covered_comes_back(loop *self)
{
    dw_rect dialog = {40, 16, 120, 40};

    loop_open(self, "", 1);
    (void)visit(self, 0);
    paint_fill(self->stage, dialog, DISPWIRE_BLACK);
    (void)loop_show(self);
    assert_in_range(visit(self, 0), 1, 20);
}

static void a_changing_chart_does_not_push_other_pages_out(loop *self)
{
    int first;

    loop_open(self, "", 1);
    first = visit(self, 0);
    (void)visit(self, 1);
    for (int i = 0; i < 12; i++) {
        paint_noise(self->stage, (dw_rect){200, 150, 40, 20});
        (void)loop_show(self);
        loop_run(self, 300);
    }
    assert_in_range(visit(self, 0), 1, first / 20);
}

static void more_pages_than_memories_are_all_exact(loop *self)
{
    loop_open(self, "", 1);
    for (int i = 0; i < 24; i++)
        (void)visit(self, i * i % 11);
}

static void the_programs_own_memories_are_left_alone(loop *self)
{
    int count;

    loop_open(self, "", 1);
    (void)visit(self, 0);
    (void)visit(self, 1);
    self->may_wait = true;
    assert_ok(self->lcd, dispwire_ilcd_get_screen_count(self->lcd, &count));
    for (int slot = 0; slot < count; slot++)
        assert_ok(self->lcd, dispwire_ilcd_save_screen(self->lcd, slot));
    for (int i = 0; i < 4; i++)
        (void)visit(self, i % 2 * 2);
    paint_page(self, 1);
    for (int slot = 0; slot < count; slot++) {
        assert_ok(self->lcd, dispwire_ilcd_restore_screen(self->lcd, slot));
        assert_shown(self->stage);
    }
}

static void the_option_turns_it_off(loop *self)
{
    loop_open(self, ",screen_memory=off", 1);
    for (int i = 0; i < 3; i++)
        assert_true(visit(self, i % 2) > 1000);
}

static void a_restart_empties_it(loop *self)
{
    loop_open(self, "", 1);
    (void)visit(self, 0);
    (void)visit(self, 1);
    assert_int_equal(dispwire_sim_reboot(self->sim), DISPWIRE_OK);
    assert_true(visit(self, 0) > 1000);
}

int main(void)
{
    static const loop_case cases[] = {
        ON("ilcd", going_back_is_nearly_free),
        ON("ilcd", a_page_that_has_changed_since_is_put_right),
        ON("ilcd", what_a_dialog_covered_comes_back),
        ON("ilcd,model=dpc3020", a_changing_chart_does_not_push_other_pages_out),
        ON("ilcd", more_pages_than_memories_are_all_exact),
        ON("ilcd", the_programs_own_memories_are_left_alone),
        ON("ilcd", the_option_turns_it_off),
        ON("ilcd", a_restart_empties_it),
        {0},
    };

    return loop_run_cases(cases);
}
