/* Separate handles on separate threads. `make test-threads` runs this under ThreadSanitizer. */
#include "support/rig.h"

#include <dispwire/command.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

/* Threads share the frame, which the library only reads. */
static const uint8_t BITS[] = {0x81, 0x42, 0x24, 0x18, 0xFF, 0x00, 0xF0, 0x0F};
static const dispwire_image PICTURE = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 8, 8, 0, BITS);

enum {
    MOST_THREADS = 32,
    THREADS_A_FAMILY = 2,
};

/* cmocka's assertions are for one thread, so a worker only takes notes. */
typedef struct worker {
    pthread_t thread;
    char spec[64];
    char trouble[600];
    dispwire_decoder *decoder;
    uint64_t decoded, exchanged;
    int wrong_pixels;
} worker;

static void count_frame(void *context, const dispwire_frame *frame)
{
    ((worker *)context)->decoded += frame->size;
}

static void decode(void *context, dispwire_direction direction, const uint8_t *bytes, size_t size)
{
    worker *self = context;

    self->exchanged += size;
    (void)dispwire_decoder_feed(self->decoder, direction, bytes, size);
}

static bool exercise(worker *self, dispwire_display *lcd)
{
    dispwire_sim *sim = dispwire_get_sim(lcd);
    const dispwire_event *event;

    dispwire_draw_line(lcd, 0, 20, 30, 31);
    dispwire_fill_circle(lcd, 50, 20, 6);
    dispwire_draw_text(lcd, 60, 10, "thread");
    dispwire_draw_image(lcd, 20, 0, &PICTURE);
    dispwire_present_rect(lcd, 0, 0, &PICTURE);
    if (dispwire_flush(lcd) != DISPWIRE_OK)
        return false;
    for (int y = 0; y < PICTURE.height; y++)
        for (int x = 0; x < PICTURE.width; x++)
            self->wrong_pixels += dispwire_sim_get_pixel(sim, x, y) !=
                                  (BITS[y] & 0x80 >> x ? DISPWIRE_BLACK : DISPWIRE_WHITE);
    if (dispwire_sim_touch(sim, 300, true, 50, 30) == DISPWIRE_OK &&
        dispwire_next_event(lcd, 1000, &event) != DISPWIRE_OK)
        return false;
    /* The message is the handle's own. */
    return dispwire_call(lcd, "no_such_command", NULL, 0, DISPWIRE_NOTATION_PLAIN, NULL, 0) !=
               DISPWIRE_OK &&
           strstr(dispwire_error_message(lcd), "no_such_command");
}

static void *work(void *context)
{
    worker *self = context;
    dispwire_open_options options = {
        .size = sizeof options, .trace = decode, .trace_context = self};
    dispwire_display *lcd;

    (void)dispwire_decoder_new(self->spec, count_frame, self, &self->decoder);
    if (dispwire_open_with(self->spec, &options, &lcd) != DISPWIRE_OK || !exercise(self, lcd))
        (void)snprintf(self->trouble, sizeof self->trouble, "%s: %s", self->spec,
                       dispwire_error_message(lcd));
    dispwire_close(lcd);
    (void)dispwire_decoder_flush(self->decoder);
    dispwire_decoder_free(self->decoder);
    return NULL;
}

static void two_handles_of_each_family_work_at_once(void **state)
{
    static worker workers[MOST_THREADS];
    size_t count = 0;

    (void)state;
    for (; count < MOST_THREADS && dispwire_family_name(count / THREADS_A_FAMILY); count++) {
        worker *self = &workers[count];

        (void)snprintf(self->spec, sizeof self->spec, "%s:sim",
                       dispwire_family_name(count / THREADS_A_FAMILY));
        assert_int_equal(pthread_create(&self->thread, NULL, work, self), 0);
    }
    for (size_t i = 0; i < count; i++)
        assert_int_equal(pthread_join(workers[i].thread, NULL), 0);
    for (size_t i = 0; i < count; i++) {
        assert_string_equal(workers[i].trouble, "");
        assert_int_equal(workers[i].wrong_pixels, 0);
        assert_true(workers[i].exchanged > 0);
        assert_int_equal(workers[i].decoded, workers[i].exchanged);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(two_handles_of_each_family_work_at_once)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
