/* Opening, retries, and whose reply is whose. */
#include "reliability/bench.h"

#include <dispwire/upload.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ANSWER_BYTES = 512
};

static void a_panel_that_is_deaf_at_first_opens(bench *self)
{
    bench_power(self, ",boot=1500");
    bench_open(self, "");
    assert_true(dispwire_sim_get_report(self->sim)->now_us >= 1500000);
    bench_assert_shows(self);
}

static void silence_is_a_timeout_that_names_port_family_and_speed(bench *self)
{
    char wanted[64];

    bench_power(self, ",baud=19200,lose_reply=1");
    assert_int_equal(bench_try_open(self, ",baud=19200"), DISPWIRE_ERROR_TIMEOUT);
    (void)snprintf(wanted, sizeof wanted, "%.*s on bench at 19200 baud",
                   (int)strcspn(self->panel->name, ","), self->panel->name);
    assert_contains(dispwire_error_message(self->lcd), wanted);
}

static void draw_something(bench *self)
{
    dispwire_draw_text(self->lcd, 8, 8, "Hello");
    dispwire_fill_rect(self->lcd, 3, 3, 20, 10);
    dispwire_flush(self->lcd);
}

static void upload_something(bench *self)
{
    static const uint8_t bytes[32] = {0xAA, 0x5A, 0xA5, 0xFE, 0x10, 1, 2, 3};
    const dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 8, 4, 0, bytes);
    const char *family = dispwire_get_info(self->lcd)->family;
    dispwire_transfer transfer = {
        .size = sizeof transfer, .kind = DISPWIRE_TRANSFER_BITMAP, .slot = 5, .image = &image};

    if (strcmp(family, "ogus") == 0 || strcmp(family, "ilcd") == 0)
        transfer =
            (dispwire_transfer){.size = sizeof transfer, .slot = 16, .data = bytes, .data_size = 8};
    assert_int_not_equal(dispwire_upload(self->lcd, &transfer), DISPWIRE_ERROR_ARGUMENT);
}

/* The program dies at places all through the job, and another takes over. */
static void die_during(bench *self, void (*job)(bench *self))
{
    enum {
        PLACES = 7
    };
    long size;

    bench_open(self, "");
    job(self);
    size = (long)self->sent.size;
    for (long place = 1; place <= PLACES && size; place++) {
        bench_power(self, "");
        bench_open(self, "");
        self->dies_after = size * place / (PLACES + 1);
        job(self);
        assert_int_equal(self->dies_after, 0);
        dispwire_sim_advance(self->sim, 20);
        bench_open(self, "");
        bench_assert_shows(self);
    }
}

static void a_panel_left_inside_a_command_is_opened_and_drawn_on(bench *self)
{
    die_during(self, draw_something);
}

static void a_panel_left_inside_an_upload_is_opened_and_drawn_on(bench *self)
{
    die_during(self, upload_something);
}

static void silence(bench *self, const char *bytes, int times)
{
    self->silenced = bytes;
    self->silences = times;
}

static void what_is_unsafe_to_repeat_goes_once_and_its_outcome_is_unknown(bench *self)
{
    for (size_t i = 0; i < 3 && self->panel->unsafe[i][0]; i++) {
        const char *bytes = self->panel->unsafe[i][1];
        dispwire_status status;

        bench_power(self, "");
        bench_open(self, "");
        bench_assert_shows(self);
        self->sent.size = 0;
        silence(self, bytes, 1);
        status = bench_call(self, self->panel->unsafe[i][0]);
        if (status == DISPWIRE_OK) /* the family has no acknowledgements */
            status = dispwire_flush(self->lcd);
        assert_status(self->lcd, status, DISPWIRE_ERROR_TIMEOUT);
        assert_contains(dispwire_error_message(self->lcd), "was carried out is unknown");
        assert_ok(self->lcd, bench_call(self, self->panel->queries[0]));
        assert_int_equal(bench_times_sent(self, bytes), 1);
        (void)dispwire_flush(self->lcd);
        bench_assert_shows(self);
    }
}

static void a_beep_whose_answer_is_lost_sounds_once(bench *self)
{
    bench_open(self, "");
    if (!bench_can(self, DISPWIRE_CAN_BEEP)) {
        assert_status(self->lcd, dispwire_beep(self->lcd, 20), DISPWIRE_ERROR_UNSUPPORTED);
        return;
    }
    silence(self, "", 1);
    assert_status(self->lcd, dispwire_beep(self->lcd, 20), DISPWIRE_ERROR_TIMEOUT);
    assert_contains(dispwire_error_message(self->lcd), "was carried out is unknown");
    assert_ok(self->lcd, bench_call(self, self->panel->queries[0]));
    assert_int_equal(sim_state(self->sim, "beeps", 0), 1);
}

static void a_safe_command_is_retried_as_often_as_allowed(bench *self)
{
    const panel *row = self->panel;

    bench_open(self, ",retries=2");
    silence(self, row->query_bytes, 2);
    assert_ok(self->lcd, bench_call(self, row->queries[0]));
    assert_int_equal(bench_times_sent(self, row->query_bytes), 3);
    assert_int_equal(dispwire_get_stats(self->lcd)->retries, 2);

    silence(self, row->query_bytes, 100);
    assert_status(self->lcd, bench_call(self, row->queries[0]), DISPWIRE_ERROR_TIMEOUT);
    assert_int_equal(bench_times_sent(self, row->query_bytes), 6);
    assert_int_equal(dispwire_get_stats(self->lcd)->timeouts, 5);
}

static void learn_answer(bench *self, int query, char answer[ANSWER_BYTES])
{
    assert_ok(self->lcd, bench_call(self, self->panel->queries[query]));
    assert_in_range(snprintf(answer, ANSWER_BYTES, "%s", self->reply), 1, ANSWER_BYTES - 1);
}

static void a_late_reply_goes_to_no_other_command(bench *self)
{
    char answer[ANSWER_BYTES];
    char faults[64];

    bench_open(self, ",retries=0");
    learn_answer(self, 1, answer);
    for (int delay_ms = 600; delay_ms < 3000; delay_ms += 170) {
        int tries = 0;

        (void)snprintf(faults, sizeof faults, "late=1,direction=to_host,delay=%d", delay_ms);
        bench_faults(self, faults);
        assert_status(self->lcd, bench_call(self, self->panel->queries[0]), DISPWIRE_ERROR_TIMEOUT);
        bench_faults(self, "");
        while (bench_call(self, self->panel->queries[1]) != DISPWIRE_OK)
            assert_true(++tries < 10);
        assert_string_equal(self->reply, answer);
    }
}

static void a_stray_reply_amid_drawing_goes_to_no_other_command(bench *self)
{
    char answer[ANSWER_BYTES];
    uint8_t stray[ANSWER_BYTES];
    size_t size;

    bench_open(self, "");
    learn_answer(self, 0, answer);
    self->received.size = 0;
    learn_answer(self, 0, answer);
    size = self->received.size;
    memcpy(stray, self->received.bytes, size);
    learn_answer(self, 1, answer);

    for (int place = 0; place < 20; place += 6) {
        for (int i = 0; i < 20; i++) {
            if (i == place)
                dispwire_sim_inject(self->sim, DISPWIRE_RECEIVED, stray, size);
            dispwire_fill_rect(self->lcd, i, i, 30, 2);
        }
        (void)dispwire_flush(self->lcd);
        assert_ok(self->lcd, bench_call(self, self->panel->queries[1]));
        assert_string_equal(self->reply, answer);
        bench_assert_shows(self);
    }
}

static void an_overflow_amid_drawing_leaves_the_link_in_step(bench *self)
{
    char answer[ANSWER_BYTES];

    bench_open(self, "");
    learn_answer(self, 1, answer);
    bench_faults(self, "overflow=30");
    for (int i = 0; i < 40; i++) {
        dispwire_fill_rect(self->lcd, i, i % 20, 30, 2);
        if (i % 10 == 9)
            (void)dispwire_flush(self->lcd);
    }
    assert_true(dispwire_sim_get_report(self->sim)->faults > 0);
    bench_faults(self, "");
    assert_ok(self->lcd, bench_call(self, self->panel->queries[1]));
    assert_string_equal(self->reply, answer);
    if (!bench_can(self, DISPWIRE_CAN_DETECT_DAMAGE))
        dispwire_invalidate(self->lcd);
    bench_assert_shows(self);
}

static void assert_line_was_clean(bench *self)
{
    assert_string_equal(dispwire_sim_get_report(self->sim)->first_violation, "");
    assert_int_equal(dispwire_get_stats(self->lcd)->timeouts, 0);
    assert_int_equal(dispwire_get_stats(self->lcd)->bad_frames, 0);
}

static void a_line_that_takes_a_few_bytes_at_a_time_does_no_harm(bench *self)
{
    for (self->most_at_once = 1; self->most_at_once <= 3; self->most_at_once += 2) {
        bench_power(self, "");
        bench_open(self, "");
        bench_assert_shows(self);
        bench_assert_taps(self);
        assert_line_was_clean(self);
    }
}

static void two_hundred_rectangles_lose_no_byte(bench *self)
{
    bench_open(self, "");
    dispwire_clear(self->lcd, DISPWIRE_WHITE);
    for (int i = 0; i < 200; i++)
        dispwire_fill_rect(self->lcd, i % 20 * 6, i / 20 * 6, 5, 5);
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    assert_int_equal(sim_count(self->sim, 0, 0, 120, 60, DISPWIRE_BLACK), 200 * 5 * 5);
    assert_line_was_clean(self);
}

/* Each starts a command on some family: FE 58, AA 44 45, 5A A5, and an escape sequence. */
static void text_runs_no_command_and_takes_a_cell_a_letter(bench *self)
{
    static const char *const texts[] = {"\u00FEXabc", "\u00AADEbc", "Z\u00A5abc", "\x1B[2Jc",
                                        "Bj\u00F6rk"};

    bench_open(self, "");
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        const dispwire_info *info = dispwire_get_info(self->lcd);
        int cell = info->font_width;

        dispwire_clear(self->lcd, DISPWIRE_WHITE);
        dispwire_fill_rect(self->lcd, 0, 40, 10, 10);
        dispwire_draw_text(self->lcd, 0, 0, texts[i]);
        assert_ok(self->lcd, dispwire_flush(self->lcd));
        assert_int_equal(sim_count(self->sim, 0, 40, 10, 10, DISPWIRE_BLACK), 100);
        assert_true(sim_count(self->sim, 4 * cell, 0, cell, 32, DISPWIRE_BLACK) > 0);
        assert_int_equal(sim_count(self->sim, 5 * cell, 0, 2 * cell, 32, DISPWIRE_BLACK), 0);
    }
    assert_line_was_clean(self);
}

static void a_late_reply_that_passes_for_an_ack_costs_no_pixel(bench *self)
{
    bench_open(self, "");
    self->forged = "10 00 09 28";     /* a filled rectangle */
    self->forgery = "06 0F 30 30 30"; /* the start of the product number */
    bench_assert_shows(self);
    assert_null(self->forged);
}

int main(void)
{
    static const bench_case cases[] = {
        ON_ALL(a_panel_that_is_deaf_at_first_opens),
        ON_ALL(silence_is_a_timeout_that_names_port_family_and_speed),
        ON_ALL(a_panel_left_inside_a_command_is_opened_and_drawn_on),
        ON("segcx", a_panel_left_inside_an_upload_is_opened_and_drawn_on),
        ON("ogus", a_panel_left_inside_an_upload_is_opened_and_drawn_on),
        ON("ilcd", a_panel_left_inside_an_upload_is_opened_and_drawn_on),
        ON("orbital", a_panel_left_inside_an_upload_is_opened_and_drawn_on),
        ON_ALL(what_is_unsafe_to_repeat_goes_once_and_its_outcome_is_unknown),
        ON_ALL(a_beep_whose_answer_is_lost_sounds_once),
        ON_ALL(a_safe_command_is_retried_as_often_as_allowed),
        ON_ALL(a_late_reply_goes_to_no_other_command),
        ON_ALL(a_stray_reply_amid_drawing_goes_to_no_other_command),
        ON_ALL(an_overflow_amid_drawing_leaves_the_link_in_step),
        ON_ALL(a_line_that_takes_a_few_bytes_at_a_time_does_no_harm),
        ON_ALL(two_hundred_rectangles_lose_no_byte),
        ON_ALL(text_runs_no_command_and_takes_a_cell_a_letter),
        ON("segcx", a_late_reply_that_passes_for_an_ack_costs_no_pixel),
        {0},
    };

    return bench_run(cases);
}
