/* Two Haidar panels on one line. */
#include "wires.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct pair {
    const char *family;
    wires line;
    dispwire_display *lcd[2];
} pair;

static dispwire_status open_id(pair *self, int id, dispwire_display *other, dispwire_display **lcd)
{
    char spec[64];

    snprintf(spec, sizeof spec, "%s%s,id=%d,reconnect=on", self->family, other ? "" : ":bus", id);
    return wires_open(&self->line, spec, other, lcd);
}

static int set_up(void **state)
{
    pair *self = calloc(1, sizeof *self);
    char spec[64];

    self->family = *state;
    *state = self;
    for (int i = 0; i < 2; i++) {
        snprintf(spec, sizeof spec, "%s,id=%d", self->family, 2 + i);
        self->line.panels[i] = sim_new(spec);
    }
    assert_int_equal(open_id(self, 2, NULL, &self->lcd[0]), DISPWIRE_OK);
    assert_int_equal(open_id(self, 3, self->lcd[0], &self->lcd[1]), DISPWIRE_OK);
    return 0;
}

static int tear_down(void **state)
{
    pair *self = *state;

    dispwire_close(self->lcd[1]);
    assert_int_equal(self->line.closed, self->lcd[0] ? 0 : 1);
    dispwire_close(self->lcd[0]);
    assert_int_equal(self->line.closed, 1);
    wires_free(&self->line);
    free(self);
    return 0;
}

static int dark_pixels(const pair *self, int index)
{
    return sim_count(self->line.panels[index], 0, 0, 100, 40, DISPWIRE_BLACK);
}

static void assert_draws(pair *self, int index, int width)
{
    dispwire_display *lcd = self->lcd[index];

    dispwire_clear(lcd, DISPWIRE_WHITE);
    dispwire_fill_rect(lcd, 0, 0, width, 10);
    assert_ok(lcd, dispwire_flush(lcd));
    assert_int_equal(dark_pixels(self, index), width * 10);
}

static void assert_untroubled(const pair *self, int index)
{
    const dispwire_stats *stats = dispwire_get_stats(self->lcd[index]);

    assert_int_equal(stats->bad_frames + stats->timeouts + stats->retries, 0);
    assert_string_equal(dispwire_sim_get_report(self->line.panels[index])->first_violation, "");
}

static void each_panel_shows_its_own_drawing(void **state)
{
    pair *self = *state;

    for (int i = 0; i < 2; i++)
        dispwire_clear(self->lcd[i], DISPWIRE_WHITE);
    for (int x = 0; x < 20; x++)
        dispwire_fill_rect(self->lcd[x % 2], 4 * x, 0, 2, x % 2 ? 30 : 20);
    for (int i = 0; i < 2; i++) {
        assert_ok(self->lcd[i], dispwire_flush(self->lcd[i]));
        assert_untroubled(self, i);
    }
    assert_int_equal(dark_pixels(self, 0), 10 * 2 * 20);
    assert_int_equal(dark_pixels(self, 1), 10 * 2 * 30);
    assert_int_equal(self->line.opened, 1);
    assert_string_equal(dispwire_get_info(self->lcd[1])->target, "bus");
}

static void a_touch_reaches_only_its_own_handle(void **state)
{
    pair *self = *state;
    const dispwire_event *event;

    for (int i = 0; i < 2; i++)
        assert_int_equal(dispwire_next_event(self->lcd[i], 0, &event), DISPWIRE_ERROR_TIMEOUT);
    dispwire_sim_touch(self->line.panels[1], 0, true, 50, 60);
    assert_int_equal(dispwire_next_event(self->lcd[0], 100, &event), DISPWIRE_ERROR_TIMEOUT);
    assert_ok(self->lcd[1], dispwire_next_event(self->lcd[1], 100, &event));
    assert_int_equal(event->type, DISPWIRE_EVENT_PRESS);
    assert_int_equal(event->x, 50);
}

static long long commands(const pair *self, int index)
{
    return (long long)dispwire_get_stats(self->lcd[index])->commands;
}

/* Neither has to wait for the other to finish, whichever is stepped first. */
static void both_panels_get_live_frames_side_by_side(void **state)
{
    pair *self = *state;
    uint8_t dots[40][100];
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 100, 40, 0, dots);
    int turns = 0;

    for (int i = 0; i < 40 * 100; i++)
        dots[i / 100][i % 100] = i / 100 % 4 == 0 && i % 4 == 0 ? 0 : 255;
    for (int i = 0; i < 2; i++)
        assert_ok(self->lcd[i], dispwire_submit_rect(self->lcd[i], 0, 0, &image));
    while (!dispwire_is_settled(self->lcd[0]) || !dispwire_is_settled(self->lcd[1])) {
        for (int i = 0; i < 2; i++)
            assert_ok(self->lcd[i], dispwire_step(self->lcd[i]));
        for (int i = 0; i < 2; i++)
            dispwire_sim_advance(self->line.panels[i], 1);
        assert_in_range(++turns, 0, 20000);
        assert_in_range(llabs(commands(self, 0) - commands(self, 1)), 0, 8);
    }
    for (int i = 0; i < 2; i++) {
        assert_int_equal(dark_pixels(self, i), 10 * 25);
        assert_untroubled(self, i);
    }
}

static void the_first_handle_may_be_closed_first(void **state)
{
    pair *self = *state;

    dispwire_close(self->lcd[0]);
    self->lcd[0] = NULL;
    assert_int_equal(self->line.closed, 0);
    assert_draws(self, 1, 7);
}

/* Three seconds of resyncs, with all their filler. */
static void the_search_for_an_absent_panel_upsets_no_other(void **state)
{
    pair *self = *state;
    dispwire_display *absent;

    assert_draws(self, 0, 5);
    assert_int_equal(open_id(self, 9, self->lcd[1], &absent), DISPWIRE_ERROR_TIMEOUT);
    assert_int_equal(dark_pixels(self, 0), 50);
    for (int i = 0; i < 2; i++) {
        assert_draws(self, i, 8 + i);
        assert_untroubled(self, i);
    }
    dispwire_close(absent);
}

static void a_late_reply_does_not_answer_for_the_other_panel(void **state)
{
    static const uint8_t acks[] = {0x06, 0x02, 0x06, 0x00, 0x08}; /* a SEG-Cx's, and a GLC-M21's */
    pair *self = *state;

    assert_ok(self->lcd[1], dispwire_set_backlight(self->lcd[1], true));
    assert_int_equal(dispwire_sim_set_faults(self->line.panels[0], "drop=1"), DISPWIRE_OK);
    assert_int_equal(dispwire_set_backlight(self->lcd[0], false), DISPWIRE_ERROR_TIMEOUT);
    assert_int_equal(dispwire_sim_set_faults(self->line.panels[0], ""), DISPWIRE_OK);
    dispwire_sim_inject(self->line.panels[0], DISPWIRE_RECEIVED, acks, sizeof acks);
    assert_ok(self->lcd[1], dispwire_set_backlight(self->lcd[1], false));
    assert_int_equal(sim_state(self->line.panels[1], "backlight", 0), 0);
    assert_untroubled(self, 1);
    assert_draws(self, 0, 4);
}

static void a_replugged_line_is_opened_once_and_both_handles_are_told(void **state)
{
    pair *self = *state;

    dispwire_sim_disconnect(self->line.panels[0], 0);
    assert_int_equal(dispwire_set_backlight(self->lcd[0], true), DISPWIRE_ERROR_DISCONNECTED);
    for (int i = 0; i < 2; i++) {
        assert_ok(self->lcd[i], dispwire_set_backlight(self->lcd[i], true));
        assert_int_equal(dispwire_get_stats(self->lcd[i])->reconnects, 1);
    }
    assert_int_equal(self->line.opened, 2);
}

static void what_cannot_share_is_refused_with_the_reason(void **state)
{
    static const struct {
        const char *spec, *words;
        dispwire_status status;
    } cases[] = {
        {"segcx,id=3", "another id", DISPWIRE_ERROR_BUSY},
        {"segcx,id=4,baud=9600", "baud=115200", DISPWIRE_ERROR_ARGUMENT},
        {"segcx:elsewhere,id=4", "segcx:bus", DISPWIRE_ERROR_ARGUMENT},
        {"glcm21,id=4", "one family", DISPWIRE_ERROR_ARGUMENT},
        {"ilcd", "no id", DISPWIRE_ERROR_UNSUPPORTED},
    };
    pair *self = *state;

    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        dispwire_display *refused, *next;

        assert_int_equal(wires_open(&self->line, cases[i].spec, self->lcd[0], &refused),
                         cases[i].status);
        assert_contains(dispwire_error_message(refused), cases[i].words);
        assert_int_equal(open_id(self, 5, refused, &next), DISPWIRE_ERROR_ARGUMENT);
        dispwire_close(refused);
        dispwire_close(next);
    }
    assert_draws(self, 1, 3);
}

#define ON(family, test)                                                                           \
    {                                                                                              \
#test " on " family, test, set_up, tear_down, family                                       \
    }
#define ON_BOTH(test) ON("glcm21", test), ON("segcx", test)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_BOTH(each_panel_shows_its_own_drawing),
        ON_BOTH(a_touch_reaches_only_its_own_handle),
        ON_BOTH(both_panels_get_live_frames_side_by_side),
        ON_BOTH(the_first_handle_may_be_closed_first),
        ON_BOTH(the_search_for_an_absent_panel_upsets_no_other),
        ON_BOTH(a_late_reply_does_not_answer_for_the_other_panel),
        ON_BOTH(a_replugged_line_is_opened_once_and_both_handles_are_told),
        ON("segcx", what_cannot_share_is_refused_with_the_reason),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
