/* That the planner finds each of its shortcuts. The bounds are worked out from the commands' sizes.
 */
#include "present/frames.h"

#include <dispwire/ilcd.h>
#include <string.h>

static const dw_rect PAGE = {0, 12, 240, 52};

static stage *open_with_text(const char *spec)
{
    stage *self = stage_open(spec, 1);

    paint_fill(self, (dw_rect){0, 0, self->screen.width, 11}, DISPWIRE_BLACK);
    paint_text(self, (dw_rect){2, 2, 60, 8}, 1, DISPWIRE_WHITE);
    paint_text(self, PAGE, 1, DISPWIRE_BLACK);
    (void)present(self);
    return self;
}

static void a_plain_frame_is_one_command(void **state)
{
    stage *self = stage_open("glcm21:sim", 1);

    (void)state;
    assert_int_equal(present(self), 20);
    paint_fill(self, (dw_rect){5, 6, 100, 50}, DISPWIRE_BLACK);
    assert_int_equal(present(self), 20);
    stage_close(self);
}

static void a_ground_is_filled_and_painted_over(void **state)
{
    stage *self = stage_open("glcm21:sim", 1);

    (void)state;
    (void)present(self);
    paint_fill(self, (dw_rect){10, 10, 200, 40}, DISPWIRE_BLACK);
    for (int i = 0; i < 10; i++)
        paint_fill(self, (dw_rect){15 + 18 * i, 14 + 3 * i, 4, 4}, DISPWIRE_WHITE);
    assert_int_equal(present(self), 11 * 20);
    stage_close(self);
}

static void a_first_frame_with_a_title_bar_starts_from_a_clear(void **state)
{
    stage *self = stage_open("orbital:sim", 1);

    (void)state;
    paint_fill(self, (dw_rect){0, 0, 240, 11}, DISPWIRE_BLACK);
    paint_text(self, (dw_rect){2, 2, 60, 8}, 1, DISPWIRE_WHITE);
    paint_text(self, (dw_rect){2, 30, 60, 8}, 1, DISPWIRE_BLACK);
    (void)present(self);
    assert_log_has(&self->rig->sent, "FE 58 FE 78 FF 00 00 EF 0A");
    stage_close(self);
}

static void a_highlight_is_an_invert(void **state)
{
    stage *self = open_with_text("ilcd:sim,model=dpc20xx,size=240x64");

    (void)state;
    paint_invert(self, (dw_rect){0, 21, 240, 10});
    (void)present(self);
    assert_log_has(&self->rig->sent, "AA 'Di' 00 F0 00 0A");
    assert_in_range(self->rig->sent.size, 7, 5 + 7 + 7); /* with saving the page */
    stage_close(self);
}

/* Scrolls the page, leaving the title, and blanks what was vacated. */
static int scroll(const char *spec, int dx, int dy, const char *command)
{
    stage *self = open_with_text(spec);
    dw_rect kept = dw_rect_intersect(PAGE, dw_rect_shifted(PAGE, dx, dy));
    int bytes;

    paint_scroll(self, PAGE, dx, dy);
    paint_fill(self,
               dw_rect_cut(PAGE, dx < 0 ? dw_right(kept) : 0, dy < 0 ? dw_bottom(kept) : 0,
                           dx > 0 ? kept.x : 999, dy > 0 ? kept.y : 999),
               DISPWIRE_WHITE);
    bytes = present(self);
    assert_log_has(&self->rig->sent, command);
    stage_close(self);
    return bytes;
}

static void a_scroll_is_found_in_each_direction(void **state)
{
    (void)state;
    for (int sign = -1; sign <= 1; sign += 2) {
        /* The page alone is 1560 bytes as mono pixels. */
        assert_in_range(scroll("ilcd:sim,model=dpc20xx,size=240x64", 0, 10 * sign, "AA 'MSP'"), 1,
                        120);
        assert_in_range(scroll("ilcd:sim", 13 * sign, 0, "AA 'MSP'"), 1, 120);
        assert_in_range(scroll("orbital:sim", 16 * sign, 0, "FE 6B"), 1, 240);
        /* It is 13 copy buffers, at 22 bytes each. */
        assert_in_range(scroll("segcx:sim", 0, 10 * sign, "00 07 3F"), 1, 16 * 22);
    }
}

static bool scrolls_with(const char *spec, dw_rect page, int dx, const char *command, size_t size)
{
    stage *self = stage_open(spec, 1);
    bool found = false;

    paint_text(self, page, 1, DISPWIRE_BLACK);
    (void)present(self);
    paint_scroll(self, page, dx, 0);
    (void)present(self);
    for (size_t at = 0; at + size <= self->rig->sent.size; at++)
        found |= memcmp(self->rig->sent.bytes + at, command, size) == 0;
    stage_close(self);
    return found;
}

static void a_fast_line_repaints_what_the_panel_is_slow_to_move(void **state)
{
    const dw_rect label = {20, 20, 60, 20};

    (void)state;
    /* Eight shifts last 0.4 s. The page's 1560 bytes last 0.8 s, or 0.14 s. */
    assert_true(scrolls_with("orbital:sim,baud=19200", PAGE, -64, "\xFE\x6A\x06", 3));
    assert_false(scrolls_with("orbital:sim,baud=115200", PAGE, -64, "\xFE\x6A\x06", 3));
    /* A move lasts 43 ms. The label's 2400 bytes last 208 ms, or 26 ms. */
    assert_true(scrolls_with("ilcd:sim,baud=115200", label, -6, "\xAAMSS", 4));
    assert_false(scrolls_with("ilcd:sim,baud=921600", label, -6, "\xAAMSS", 4));
}

static void without_screen_memory_the_whole_screen_scrolls(void **state)
{
    (void)state;
    assert_in_range(
        scroll("ilcd:sim,model=dpc20xx,size=240x64,screen_memory=off", 0, -10, "AA 'DSU' 00 0A"), 1,
        300);
}

static void a_scroll_of_a_few_rows_is_found_anywhere_on_a_tall_screen(void **state)
{
    (void)state;
    for (int y = 0; y < 320; y += 16)
        assert_true(scrolls_with("ilcd:sim,model=dpc20xx,size=480x320", (dw_rect){0, y, 480, 16},
                                 -5,
                                 "\xAA"
                                 "DSL",
                                 4));
}

static void a_scroll_is_found_beside_a_busier_change(void **state)
{
    const dw_rect busy = {0, 0, 240, 100}, chart = {20, 150, 200, 16};
    stage *self = stage_open("ilcd:sim", 1);

    (void)state;
    paint_text(self, chart, 1, DISPWIRE_BLACK);
    (void)present(self);
    paint_noise(self, busy);
    paint_scroll(self, chart, -5, 0);
    (void)present(self);
    assert_log_has(&self->rig->sent, "AA 'MSP'");
    stage_close(self);
}

static void a_move_does_not_wait_for_what_is_in_flight(void **state)
{
    stage *self = open_with_text("ilcd:sim,model=dpc20xx,size=240x64,latency=100");
    uint64_t start_us = dispwire_sim_get_report(self->rig->sim)->now_us;

    (void)state;
    paint_scroll(self, PAGE, 0, -10);
    paint_fill(self, (dw_rect){0, 54, 240, 10}, DISPWIRE_WHITE);
    assert_in_range(present(self), 1, 128);
    assert_log_has(&self->rig->sent, "AA 'MSP'");
    /* One round trip, for the flush. */
    assert_in_range(dispwire_sim_get_report(self->rig->sim)->now_us - start_us, 100000, 150000);
    stage_close(self);
}

static void a_screen_that_the_application_saved_is_kept(void **state)
{
    stage *self = open_with_text("ilcd:sim,model=dpc20xx,size=240x64");
    dispwire_display *lcd = self->rig->lcd;
    int count;

    (void)state;
    assert_ok(lcd, dispwire_ilcd_get_screen_count(lcd, &count));
    assert_ok(lcd, dispwire_ilcd_save_screen(lcd, count - 1));
    paint_scroll(self, PAGE, 0, -10);
    (void)present(self);
    assert_log_has(&self->rig->sent, "AA 'DSU' 00 0A");
    stage_close(self);
}

static void changes_far_apart_are_each_painted_whole(void **state)
{
    stage *self = stage_open("glcm21:sim", 1);

    (void)state;
    (void)present(self);
    for (int i = 0; i < 4; i++) {
        paint_fill(self, (dw_rect){i % 2 * 290, i / 2 * 210, 30, 30}, DISPWIRE_BLACK);
        paint_fill(self, (dw_rect){i % 2 * 290 + 9, i / 2 * 210 + 9, 4, 4}, DISPWIRE_WHITE);
    }
    assert_int_equal(present(self), 4 * 2 * 20);
    stage_close(self);
}

static void a_shape_that_recurs_is_copied(void **state)
{
    stage *self = stage_open("segcx:sim", 1);
    int first;

    (void)state;
    (void)present(self);
    paint_noise(self, (dw_rect){0, 0, 8, 8});
    first = present(self);
    for (int i = 0; i < 64; i++)
        paint_fill(self, (dw_rect){50 + i % 8, 70 + i / 8, 1, 1},
                   self->pixels[i / 8 * 320 + i % 8]);
    assert_true(first > 64 * 9);
    assert_int_equal(present(self), 22);
    stage_close(self);
}

static void copy_pixels(stage *self, dw_rect from, int x, int y)
{
    for (int row = 0; row < from.height; row++)
        memmove(self->pixels + (size_t)(y + row) * self->screen.width + x,
                self->pixels + (size_t)(from.y + row) * self->screen.width + from.x,
                (size_t)from.width * sizeof *self->pixels);
}

/* On a SEG-Cx a pixel is 9 bytes and its colour 7; a copy with its paste is 22. */
static void shapes_that_touch_are_painted_once_and_copied_in_the_same_frame(void **state)
{
    const dw_rect shapes[] = {{10, 10, 8, 8}, {18, 10, 8, 8}};
    const int sequence[] = {1, 1, 0, 0, 1, 0};
    stage *self = stage_open("segcx:sim", 1);

    (void)state;
    (void)present(self);
    paint_noise(self, dw_rect_union(shapes[0], shapes[1]));
    for (int i = 0; i < 6; i++)
        copy_pixels(self, shapes[sequence[i]], 26 + 8 * i, 10);
    assert_in_range(present(self), 1, 2 * 64 * (9 + 7) + 6 * 2 * 22); /* two copies a shape */
    stage_close(self);
}

static void a_shape_is_copied_before_its_old_place_is_erased(void **state)
{
    const dw_rect old = {60, 40, 8, 8};
    stage *self = stage_open("segcx:sim", 1);

    (void)state;
    paint_noise(self, old);
    (void)present(self);
    copy_pixels(self, old, 31, 57);
    paint_fill(self, old, DISPWIRE_WHITE);
    assert_in_range(present(self), 22, 22 + 7 + 13);
    stage_close(self);
}

static void a_dithered_area_is_copied_from_its_first_pixels(void **state)
{
    stage *self = stage_open("segcx:sim", 1);

    (void)state;
    (void)present(self);
    for (int y = 20; y < 84; y++)
        for (int x = 20 + y % 2; x < 148; x += 2)
            paint_fill(self, (dw_rect){x, y, 1, 1}, DISPWIRE_BLACK);
    /* A tenth of what its 4096 dots would cost. */
    assert_in_range(present(self), 1, 4096 * 9 / 10);
    stage_close(self);
}

static void paint_frame(stage *self, dw_rect rect, int thickness)
{
    paint_fill(self, dw_slice(rect, DW_ROWS, rect.y, rect.y + thickness), DISPWIRE_BLACK);
    paint_fill(self, dw_slice(rect, DW_COLUMNS, rect.x, rect.x + thickness), DISPWIRE_BLACK);
    paint_fill(self, dw_slice(rect, DW_ROWS, dw_bottom(rect) - thickness, dw_bottom(rect)),
               DISPWIRE_BLACK);
    paint_fill(self, dw_slice(rect, DW_COLUMNS, dw_right(rect) - thickness, dw_right(rect)),
               DISPWIRE_BLACK);
}

static void a_frame_around_text_is_an_outline_for_each_ring(void **state)
{
    /* The bytes of an outline; on an iLCD, with its cursor. */
    static const struct {
        const char *spec;
        int bytes;
    } panels[] = {{"glcm21:sim", 20}, {"orbital:sim", 7}, {"ilcd:sim,model=dpc20xx", 7 + 8}};
    const dw_rect frame = {8, 8, 100, 40};

    (void)state;
    for (size_t i = 0; i < DW_COUNT(panels); i++) {
        stage *self = stage_open(panels[i].spec, 1);
        int least = panels[i].bytes;

        paint_text(self, (dw_rect){16, 16, 80, 24}, 1, DISPWIRE_BLACK);
        (void)present(self);
        /* Two modes or queries may go with it, at 4 bytes each. */
        paint_frame(self, frame, 1);
        assert_in_range(present(self), least, least + 2 * 4);
        paint_frame(self, frame, 3);
        assert_in_range(present(self), 2 * least, 2 * least + 2 * 4);
        stage_close(self);
    }
}

static void noise_costs_at_most_a_tenth_more_than_its_pixels(void **state)
{
    const char *const panels[] = {"ilcd:sim", "segcx:sim,picturebox=0", "orbital:sim"};

    (void)state;
    for (size_t i = 0; i < DW_COUNT(panels); i++) {
        stage *self = stage_open(panels[i], 1);
        int raw = self->screen.width * self->screen.height * (self->mono ? 1 : 16) / 8;

        (void)present(self);
        paint_noise(self, self->screen);
        assert_in_range(present(self), raw * 9 / 10, raw * 11 / 10);
        stage_close(self);
    }
}

static bool stop_at_a_press(void *context, const dispwire_event *event)
{
    *(uint64_t *)context = event->time_us;
    return event->type == DISPWIRE_EVENT_PRESS;
}

static void a_touch_cuts_an_update_short_and_the_next_one_finishes_it(void **state)
{
    const char *const panels[] = {
        "glcm21:sim", "segcx:sim",           "segcx:sim,picturebox=0", "ogus:sim,model=agn320240",
        "ilcd:sim",   "ilcd:sim,flow=rtscts"};

    (void)state;
    for (size_t i = 0; i < DW_COUNT(panels) * 5; i++) {
        stage *self = stage_open(panels[i / 5], 1);
        int delay_ms = 300 + (int)(i % 5) * 23;
        uint64_t noticed_us = 0;
        uint64_t touched_us;

        assert_ok(self->rig->lcd,
                  dispwire_set_watcher(self->rig->lcd, stop_at_a_press, &noticed_us));
        (void)present(self);
        touched_us = dispwire_sim_get_report(self->rig->sim)->now_us + delay_ms * 1000ULL;
        dispwire_sim_touch(self->rig->sim, delay_ms, true, 5, 5);
        paint_noise(self, (dw_rect){0, 0, 80, 70});
        assert_status(self->rig->lcd, present_part(self, self->screen), DISPWIRE_ERROR_CANCELLED);
        assert_in_range(noticed_us, touched_us, touched_us + 100000);
        (void)rig_event(self->rig, DISPWIRE_EVENT_PRESS);
        (void)present(self);
        stage_close(self);
    }
}

static bool stop_when_asked_thrice(void *context)
{
    return ++*(int *)context == 3;
}

static void an_update_can_be_cancelled_with_no_event_from_the_panel(void **state)
{
    const char *const panels[] = {"glcm21:sim", "segcx:sim", "ogus:sim,model=agn320240", "ilcd:sim",
                                  "orbital:sim"};

    (void)state;
    for (size_t i = 0; i < DW_COUNT(panels); i++) {
        stage *self = stage_open(panels[i], 1);
        const dispwire_sim_report *report;
        uint64_t start_us;
        int asked = 0;

        (void)present(self);
        start_us = dispwire_sim_get_report(self->rig->sim)->now_us;
        assert_ok(self->rig->lcd,
                  dispwire_set_cancel(self->rig->lcd, stop_when_asked_thrice, &asked));
        paint_noise(self, (dw_rect){0, 0, 80, 60});
        assert_status(self->rig->lcd, present_part(self, self->screen), DISPWIRE_ERROR_CANCELLED);
        report = dispwire_sim_get_report(self->rig->sim);
        assert_in_range(report->now_us - start_us, 2 * 50000, 600000);
        assert_ok(self->rig->lcd, dispwire_set_cancel(self->rig->lcd, NULL, NULL));
        (void)present(self);
        assert_int_equal(asked, 3);
        stage_close(self);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plain_frame_is_one_command),
        cmocka_unit_test(a_ground_is_filled_and_painted_over),
        cmocka_unit_test(a_first_frame_with_a_title_bar_starts_from_a_clear),
        cmocka_unit_test(a_highlight_is_an_invert),
        cmocka_unit_test(a_scroll_is_found_in_each_direction),
        cmocka_unit_test(a_fast_line_repaints_what_the_panel_is_slow_to_move),
        cmocka_unit_test(without_screen_memory_the_whole_screen_scrolls),
        cmocka_unit_test(a_scroll_of_a_few_rows_is_found_anywhere_on_a_tall_screen),
        cmocka_unit_test(a_scroll_is_found_beside_a_busier_change),
        cmocka_unit_test(a_move_does_not_wait_for_what_is_in_flight),
        cmocka_unit_test(a_screen_that_the_application_saved_is_kept),
        cmocka_unit_test(changes_far_apart_are_each_painted_whole),
        cmocka_unit_test(a_shape_that_recurs_is_copied),
        cmocka_unit_test(shapes_that_touch_are_painted_once_and_copied_in_the_same_frame),
        cmocka_unit_test(a_shape_is_copied_before_its_old_place_is_erased),
        cmocka_unit_test(a_dithered_area_is_copied_from_its_first_pixels),
        cmocka_unit_test(a_frame_around_text_is_an_outline_for_each_ring),
        cmocka_unit_test(noise_costs_at_most_a_tenth_more_than_its_pixels),
        cmocka_unit_test(a_touch_cuts_an_update_short_and_the_next_one_finishes_it),
        cmocka_unit_test(an_update_can_be_cancelled_with_no_event_from_the_panel),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
