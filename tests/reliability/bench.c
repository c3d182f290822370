#include "reliability/bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_TESTS = 128,
    MOST_WORDS = 8,
    PATIENCE_US = 10000000,
    PICTURE_SIDE = 24,
};

/* clang-format off */
#define OGUS_ROW \
    {"get_version", "get_brightness"}, "81 00 01", {{"write_curves 1 77", "84 01 00 4D"}}, \
    "set_brightness 64", true
#define ILCD_ROW \
    {"get_backlight_intensity", "get_backlight_mode"}, "AA 'C?I'", \
    {{"invert_screen", "AA 'DI'"}, {"scroll_up 8", "AA 'DSU'"}, {"relay_one_shot 1 on 5", "AA 'Ir'"}}, \
    "set_backlight_mode on", true

static const panel PANELS[] = {
    {"glcm21", "", "", {"get_calibration", "get_touch_data"}, "10 01 1D",
     {{"scroll_list down", "10 04 50"}, {"add_chart_point 1 2 3", "10 05 55"}},
     "set_backlight on", false},
    {"segcx", ",picturebox=5", "", {"get_text_width i", "get_text_width wide"}, "3A 'i'",
     {{"textbox_invert 1", "00 02 70 01"}, {"chart_point 1 0 2 3", "86 01 00 00 02 00 03"}},
     "set_backlight on", false},
    {"ogus,model=agn320240,crc=off", "", "", OGUS_ROW},
    {"ogus,model=agn320240,crc=on", "", "", OGUS_ROW},
    {"ilcd,model=dpc3020", ",size=128x64", ",beeper=buzzer", ILCD_ROW},
    {"ilcd,model=dpc20xx", "", ",beeper=buzzer", ILCD_ROW},
    {"orbital", "", "", {"read_serial_number", "read_module_type"}, "FE 35",
     {{"shift_strip_chart 0", "FE 6B 00"}}, "backlight_on 0", false},
};
/* clang-format on */

static int count_in(const uint8_t *bytes, size_t size, const char *hex)
{
    uint8_t wanted[32];
    size_t length = parse_hex(hex, wanted, sizeof wanted);
    int count = 0;

    for (size_t at = 0; at + length <= size; at++)
        count += memcmp(bytes + at, wanted, length) == 0;
    return count;
}

static size_t portion(const bench *self, size_t size)
{
    return self->most_at_once && size > self->most_at_once ? self->most_at_once : size;
}

static dispwire_status line_write(void *context, const uint8_t *bytes, size_t size,
                                  uint32_t timeout_us, size_t *written)
{
    bench *self = context;
    dispwire_status status;

    *written = 0;
    if (self->dies_after == 0)
        return DISPWIRE_ERROR_DISCONNECTED;
    if (self->dies_after > 0 && size > (size_t)self->dies_after)
        size = (size_t)self->dies_after;
    if (self->silences && count_in(bytes, size, self->silenced)) {
        self->silences--;
        self->silent_until_timeouts = dispwire_get_stats(self->lcd)->timeouts + 1;
    }
    if (self->forged && count_in(bytes, size, self->forged)) {
        uint8_t answer[32];

        self->forged = NULL;
        *written = size;
        return dispwire_sim_inject(self->sim, DISPWIRE_RECEIVED, answer,
                                   parse_hex(self->forgery, answer, sizeof answer));
    }
    self->stalled = self->most_at_once && !self->stalled;
    status = self->line->write(self->line->context, bytes, self->stalled ? 0 : portion(self, size),
                               timeout_us, written);
    if (self->dies_after > 0)
        self->dies_after -= (long)*written;
    byte_log_add(&self->sent, bytes, *written);
    return status;
}

static dispwire_status line_read(void *context, uint8_t *bytes, size_t capacity,
                                 uint32_t timeout_us, size_t *received)
{
    bench *self = context;
    dispwire_status status =
        self->line->read(self->line->context, bytes, portion(self, capacity), timeout_us, received);

    if (self->silent_until_timeouts &&
        dispwire_get_stats(self->lcd)->timeouts < self->silent_until_timeouts)
        *received = 0;
    byte_log_add(&self->received, bytes, *received);
    return status;
}

static uint64_t line_now(void *context)
{
    const bench *self = context;

    return self->line->now(self->line->context);
}

static void line_sleep(void *context, uint32_t duration_us)
{
    const bench *self = context;

    self->line->sleep(self->line->context, duration_us);
}

static dispwire_status line_open(void *context, uint32_t baud)
{
    const bench *self = context;

    return self->line->open(self->line->context, baud);
}

static void close_handle(bench *self)
{
    dispwire_close(self->lcd);
    self->lcd = NULL;
    self->dies_after = -1;
    self->silent_until_timeouts = 0;
}

void bench_power(bench *self, const char *sim_options)
{
    char spec[128];

    close_handle(self);
    dispwire_sim_free(self->sim);
    (void)snprintf(spec, sizeof spec, "%s%s%s", self->panel->name, self->panel->sim_options,
                   sim_options);
    self->sim = sim_new(spec);
    self->line = dispwire_sim_get_transport(self->sim);
}

dispwire_status bench_try_open(bench *self, const char *options)
{
    const char *name = self->panel->name;
    int family_length = (int)strcspn(name, ",");
    dispwire_transport line = {.size = sizeof line,
                               .context = self,
                               .write = line_write,
                               .read = line_read,
                               .now = line_now,
                               .sleep = line_sleep,
                               .open = line_open};
    dispwire_open_options with = {.size = sizeof with, .transport = &line};
    dispwire_status status;
    char spec[128];

    close_handle(self);
    (void)snprintf(spec, sizeof spec, "%.*s:bench%s%s%s", family_length, name, name + family_length,
                   self->panel->host_options, options);
    status = dispwire_open_with(spec, &with, &self->lcd);
    self->sent.size = self->received.size = 0;
    return status;
}

void bench_open(bench *self, const char *options)
{
    dispwire_status status = bench_try_open(self, options);

    assert_ok(self->lcd, status);
}

dispwire_status bench_call(bench *self, const char *line)
{
    const char *words[MOST_WORDS] = {""};
    size_t count = 0;
    char text[128];

    (void)snprintf(text, sizeof text, "%s", line);
    for (char *rest, *word = strtok_r(text, " ", &rest); word && count < MOST_WORDS;
         word = strtok_r(NULL, " ", &rest))
        words[count++] = word;
    return dispwire_call(self->lcd, words[0], words + 1, count - 1, DISPWIRE_NOTATION_PLAIN,
                         self->reply, sizeof self->reply);
}

void bench_faults(bench *self, const char *faults)
{
    assert_int_equal(dispwire_sim_set_faults(self->sim, faults), DISPWIRE_OK);
}

int bench_times_sent(const bench *self, const char *hex)
{
    return count_in(self->sent.bytes, self->sent.size, hex);
}

bool bench_can(const bench *self, dispwire_capability capability)
{
    return (dispwire_get_info(self->lcd)->capabilities & (uint32_t)capability) != 0;
}

static bool is_black(int x, int y)
{
    return x < PICTURE_SIDE && y < PICTURE_SIDE && (x / 3 + y / 2) % 2;
}

dispwire_status bench_show(bench *self)
{
    const dispwire_image *screen = dispwire_sim_get_screen(self->sim);
    size_t size = (size_t)screen->width * (size_t)screen->height;
    uint8_t *pixels = malloc(size);
    dispwire_image image =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, screen->width, screen->height, 0, pixels);

    if (!pixels)
        abort();
    memset(pixels, 0xFF, size);
    for (int y = 0; y < PICTURE_SIDE; y++)
        for (int x = 0; x < PICTURE_SIDE; x++)
            pixels[y * image.width + x] = is_black(x, y) ? 0 : 0xFF;
    (void)dispwire_present(self->lcd, &image);
    free(pixels);
    return dispwire_flush(self->lcd);
}

bool bench_is_shown(dispwire_sim *sim)
{
    const dispwire_image *screen = dispwire_sim_get_screen(sim);
    const uint32_t *pixel = screen->pixels;

    for (int y = 0; y < screen->height; y++)
        for (int x = 0; x < screen->width; x++)
            if (*pixel++ != (is_black(x, y) ? DISPWIRE_BLACK : DISPWIRE_WHITE))
                return false;
    return true;
}

void bench_assert_shows(bench *self)
{
    assert_ok(self->lcd, bench_show(self));
    assert_true(bench_is_shown(self->sim));
}

void bench_listen(bench *self)
{
    const dispwire_event *event;

    while (dispwire_next_event(self->lcd, 100, &event) == DISPWIRE_OK)
        continue;
}

const dispwire_event *bench_await(bench *self, dispwire_event_type type)
{
    const dispwire_event *event = NULL;

    for (uint64_t end_us = line_now(self) + PATIENCE_US; !event || event->type != type;) {
        if (line_now(self) > end_us)
            fail_msg("no %s: %s", dispwire_event_name(type), dispwire_error_message(self->lcd));
        (void)dispwire_next_event(self->lcd, 100, &event);
    }
    return event;
}

void bench_assert_taps(bench *self)
{
    if (!bench_can(self, DISPWIRE_CAN_TOUCH))
        return;
    bench_listen(self);
    dispwire_sim_touch(self->sim, 0, true, 40, 30);
    assert_int_equal(bench_await(self, DISPWIRE_EVENT_PRESS)->x, 40);
    dispwire_sim_touch(self->sim, 0, false, 40, 30);
    assert_int_equal(bench_await(self, DISPWIRE_EVENT_RELEASE)->y, 30);
}

typedef struct trial {
    bench bench;
    void (*run)(bench *self);
    char name[128];
} trial;

static void run_trial(void **state)
{
    trial *self = *state;

    bench_power(&self->bench, "");
    self->run(&self->bench);
}

static int end_trial(void **state)
{
    bench *self = &((trial *)*state)->bench;

    close_handle(self);
    dispwire_sim_free(self->sim);
    free(self->sent.bytes);
    free(self->received.bytes);
    return 0;
}

int bench_run(const bench_case *cases)
{
    static trial trials[MOST_TESTS];
    struct CMUnitTest tests[MOST_TESTS];
    size_t count = 0;

    for (; cases->name; cases++) {
        for (const panel *row = PANELS; row < PANELS + sizeof PANELS / sizeof *PANELS; row++) {
            if (cases->family && !strstr(row->name, cases->family))
                continue;
            if (count == MOST_TESTS)
                abort();

            trial *next = &trials[count];

            *next = (trial){.bench.panel = row, .run = cases->run};
            (void)snprintf(next->name, sizeof next->name, "%s %s", cases->name, row->name);
            tests[count++] = (struct CMUnitTest){next->name, run_trial, NULL, end_trial, next};
        }
    }
    return _cmocka_run_group_tests("reliability", tests, count, NULL, NULL);
}
