/* Images, stored bitmaps and frames. */
#include "conformance/suite.h"

#include <string.h>

enum {
    SIDE = 27
};

static dispwire_image noise(station *self, uint32_t pixels[SIDE * SIDE], int x, int y,
                            uint32_t seed)
{
    for (int i = 0; i < SIDE * SIDE; i++) {
        uint32_t color = next_random(&seed) & DISPWIRE_WHITE;

        pixels[i] = can(self, DISPWIRE_CAN_COLOR) ? color : color & 1 ? DISPWIRE_WHITE : 0;
        expect_fill(self, x + i % SIDE, y + i / SIDE, 1, 1, pixels[i]);
    }
    return (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, SIDE, SIDE, 0, pixels);
}

static void put_noise(station *self, int x, int y, uint32_t seed,
                      dispwire_status (*put)(dispwire_display *, int, int, const dispwire_image *))
{
    uint32_t pixels[SIDE * SIDE];
    dispwire_image image = noise(self, pixels, x, y, seed);

    assert_ok(self->lcd, put(self->lcd, x, y, &image));
}

static void present_expected(station *self)
{
    dispwire_image frame =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, self->width, self->height, 0, self->expected);

    assert_ok(self->lcd, dispwire_present(self->lcd, &frame));
}

static void images_are_exact_at_any_place(station *self)
{
    start_with(self, DISPWIRE_BLACK);
    put_noise(self, 35, 3, 1, dispwire_draw_image);
    put_noise(self, -9, -5, 2, dispwire_draw_image);
    put_noise(self, self->width - 21, self->height - 13, 3, dispwire_draw_image);
    assert_screen(self);
}

static void a_stencil_leaves_its_light_pixels_alone(station *self)
{
    const uint8_t bits[] = {0xF0, 0x81};
    dispwire_image stencil = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 8, 2, 0, bits);

    start_with(self, DISPWIRE_BLACK);
    put_noise(self, 0, 0, 4, dispwire_draw_image);
    dispwire_set_color(self->lcd, DISPWIRE_WHITE);
    dispwire_draw_stencil(self->lcd, 5, 7, &stencil);
    expect_fill(self, 5, 7, 4, 1, DISPWIRE_WHITE);
    expect_fill(self, 5, 8, 1, 1, DISPWIRE_WHITE);
    expect_fill(self, 12, 8, 1, 1, DISPWIRE_WHITE);
    assert_screen(self);
}

static void a_stored_bitmap_appears_at_its_corner(station *self)
{
    int white = 0;

    if (!can(self, DISPWIRE_CAN_DRAW_STORED)) {
        assert_status(self->lcd, dispwire_draw_stored(self->lcd, 0, 0, 1),
                      DISPWIRE_ERROR_UNSUPPORTED);
        assert_status(self->lcd, dispwire_flush(self->lcd), DISPWIRE_ERROR_UNSUPPORTED);
        return;
    }
    start_with(self, DISPWIRE_WHITE);
    assert_ok(self->lcd, dispwire_draw_stored(self->lcd, 16, 0, self->model->stored_id));
    look(self);
    white = count_color(self, 16, 0, 32, 32, DISPWIRE_WHITE);
    assert_true(white < 32 * 32);
    assert_int_equal(count_color(self, 0, 0, self->width, self->height, DISPWIRE_WHITE) - white,
                     self->width * self->height - 32 * 32);
    present_expected(self);
    assert_screen(self);
}

static void each_presented_frame_is_exact(station *self)
{
    uint32_t pixels[SIDE * SIDE];
    uint32_t seed = 5;

    expect_fill(self, 0, 0, self->width, self->height, 0xE0E8F0);
    for (int frame = 0; frame < 4; frame++) {
        for (int i = 0; i < 6; i++)
            expect_fill(self, (int)(next_random(&seed) % (unsigned)self->width) - 10,
                        (int)(next_random(&seed) % (unsigned)self->height) - 10, 31, 17,
                        i % 2 ? 0x102040 : 0xFFE080);
        (void)noise(self, pixels, self->width - 20 - 3 * frame, self->height - 20, seed);
        present_expected(self);
        assert_screen(self);
    }
}

static void an_unchanged_frame_sends_nothing(station *self)
{
    /* After a pause in real time, OGUS is asked whether it has restarted: 6 bytes, and a CRC. */
    uint64_t question = strcmp(self->model->family, "ogus") == 0 ? 8 : 0;
    uint64_t sent;

    expect_fill(self, 0, 0, self->width, self->height, DISPWIRE_WHITE);
    expect_fill(self, 3, 3, 20, 9, DISPWIRE_BLACK);
    present_expected(self);
    assert_screen(self);
    sent = dispwire_get_stats(self->lcd)->bytes_sent;
    present_expected(self);
    assert_screen(self);
    assert_in_range(dispwire_get_stats(self->lcd)->bytes_sent, sent, sent + question);
    dispwire_invalidate(self->lcd);
    present_expected(self);
    assert_screen(self);
    assert_true(dispwire_get_stats(self->lcd)->bytes_sent > sent + question);
}

static void present_repairs_what_immediate_drawing_touched(station *self)
{
    expect_fill(self, 0, 0, self->width, self->height, DISPWIRE_WHITE);
    present_expected(self);
    dispwire_draw_text(self->lcd, 50, 4, "Hi");
    dispwire_fill_circle(self->lcd, 14, 14, 9);
    dispwire_draw_line(self->lcd, 30, 30, 40, 1);
    dispwire_draw_rect(self->lcd, 26, 2, 9, 9);
    dispwire_draw_pixel(self->lcd, 0, 0);
    present_expected(self);
    assert_screen(self);
}

static void a_presented_rectangle_leaves_the_rest(station *self)
{
    start_with(self, DISPWIRE_WHITE);
    dispwire_draw_text(self->lcd, 1, 1, "WWWWWWWWWWWW");
    look(self);
    memcpy(self->expected, self->screen,
           (size_t)self->width * (size_t)self->height * sizeof *self->screen);
    put_noise(self, 11, 3, 6, dispwire_present_rect);
    put_noise(self, 21, -2, 7, dispwire_present_rect);
    put_noise(self, self->width - 5, self->height - 5, 8, dispwire_present_rect);
    assert_screen(self);
}

static void a_second_program_draws_over_the_first_ones_picture(station *self)
{
    start_with(self, 0x203040);
    put_noise(self, 3, 2, 9, dispwire_draw_image);
    self->backend->reopen(self);
    assert_screen(self);
    dispwire_set_color(self->lcd, DISPWIRE_WHITE);
    dispwire_fill_rect(self->lcd, 20, 10, 30, 5);
    expect_fill(self, 20, 10, 30, 5, DISPWIRE_WHITE);
    assert_screen(self);
}

const test_case PICTURE_CASES[] = {
    CASE(images_are_exact_at_any_place),
    CASE(a_stencil_leaves_its_light_pixels_alone),
    CASE(a_stored_bitmap_appears_at_its_corner),
    CASE(each_presented_frame_is_exact),
    CASE(an_unchanged_frame_sends_nothing),
    CASE(present_repairs_what_immediate_drawing_touched),
    CASE(a_presented_rectangle_leaves_the_rest),
    CASE(a_second_program_draws_over_the_first_ones_picture),
    {NULL, NULL},
};
