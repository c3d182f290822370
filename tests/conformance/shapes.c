/* Shapes and text. */
#include "conformance/suite.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const dispwire_color NAVY = DISPWIRE_RGB(0, 0, 128);
static const dispwire_color CREAM = DISPWIRE_RGB(255, 240, 200);

static void clear_fills_the_screen_and_keeps_the_colour(station *self)
{
    const dispwire_color colors[] = {DISPWIRE_BLACK, CREAM, NAVY, DISPWIRE_WHITE};

    for (size_t i = 0; i < 4; i++) {
        start_with(self, colors[i]);
        assert_screen(self);
    }
    dispwire_draw_pixel(self->lcd, 3, 4);
    expect_fill(self, 3, 4, 1, 1, DISPWIRE_BLACK);
    assert_screen(self);
}

static void fill(station *self, int x, int y, int width, int height, dispwire_color color)
{
    dispwire_set_color(self->lcd, color);
    assert_ok(self->lcd, dispwire_fill_rect(self->lcd, x, y, width, height));
    expect_fill(self, x, y, width, height, color);
}

static void outline(station *self, int x, int y, int width, int height, dispwire_color color)
{
    dispwire_set_color(self->lcd, color);
    assert_ok(self->lcd, dispwire_draw_rect(self->lcd, x, y, width, height));
    if (width && height) {
        expect_fill(self, x, y, width, 1, color);
        expect_fill(self, x, y + height - 1, width, 1, color);
        expect_fill(self, x, y, 1, height, color);
        expect_fill(self, x + width - 1, y, 1, height, color);
    }
}

static void small_rectangles_are_exact_in_both_colours(station *self)
{
    for (int dark = 0; dark < 2; dark++) {
        start_with(self, dark ? NAVY : CREAM);
        for (int i = 0; i < 16; i++) {
            fill(self, 1 + i * 6, 2, i % 4, i / 4, dark ? CREAM : NAVY);
            outline(self, 1 + i * 6, 10, 1 + i % 4, 1 + i / 4, dark ? CREAM : NAVY);
        }
        fill(self, self->width - 1, self->height - 1, 1, 1, dark ? CREAM : NAVY);
        assert_screen(self);
    }
}

static void random_rectangles_overlap_and_are_clipped(station *self)
{
    const dispwire_color colors[] = {NAVY, CREAM, DISPWIRE_BLACK, DISPWIRE_WHITE, 0xAA00AA};
    uint32_t seed = 1;

    start_with(self, DISPWIRE_WHITE);
    for (int i = 0; i < 120; i++) {
        int x = (int)(next_random(&seed) % (unsigned)(self->width + 20)) - 20;
        int y = (int)(next_random(&seed) % (unsigned)(self->height + 20)) - 20;
        int width = (int)(next_random(&seed) % 90);
        int height = (int)(next_random(&seed) % 50);

        (i % 2 ? outline : fill)(self, x, y, width, height, colors[next_random(&seed) % 5]);
    }
    /* AA and FE are what two of the protocols begin a command with. */
    fill(self, 0xAA, 6, 0xAA, 0xAA, 0xAA00AA);
    fill(self, 0xFE, 0x15, 0x06, 0x19, NAVY);
    assert_screen(self);
}

static void level_and_upright_lines_include_both_ends(station *self)
{
    start_with(self, DISPWIRE_WHITE);
    dispwire_draw_line(self->lcd, 40, 3, 5, 3);
    dispwire_draw_line(self->lcd, 7, 6, 7, 20);
    dispwire_draw_line(self->lcd, 9, 20, 9, -50);
    dispwire_draw_line(self->lcd, 12, 12, 12, 12);
    expect_fill(self, 5, 3, 36, 1, DISPWIRE_BLACK);
    expect_fill(self, 7, 6, 1, 15, DISPWIRE_BLACK);
    expect_fill(self, 9, 0, 1, 21, DISPWIRE_BLACK);
    expect_fill(self, 12, 12, 1, 1, DISPWIRE_BLACK);
    assert_screen(self);
}

static void sloping_lines_join_their_ends_in_every_direction(station *self)
{
    const int ends[][4] = {{2, 2, 60, 25}, {60, 25, 2, 2}, {2, 25, 60, 2}, {20, 1, 14, 30}};

    for (size_t i = 0; i < 8; i++) {
        const int *end = ends[i % 4];
        dispwire_color color = i < 4 ? DISPWIRE_BLACK : DISPWIRE_WHITE;
        int dx = abs(end[2] - end[0]);
        int dy = abs(end[3] - end[1]);

        start_with(self, color ^ DISPWIRE_WHITE);
        dispwire_set_color(self->lcd, color);
        dispwire_draw_line(self->lcd, end[0], end[1], end[2], end[3]);
        look(self);
        assert_int_equal(count_color(self, end[0], end[1], 1, 1, color), 1);
        assert_int_equal(count_color(self, end[2], end[3], 1, 1, color), 1);
        assert_int_equal(count_color(self, 0, 0, self->width, self->height, color),
                         (dx > dy ? dx : dy) + 1);
    }
}

/* Within a pixel of the rim, panels may round as they like. */
static void assert_circle(station *self, int cx, int cy, int radius, bool filled,
                          dispwire_color ink)
{
    int rim = 0;

    look(self);
    for (int i = 0; i < self->width * self->height; i++) {
        int dx = i % self->width - cx;
        int dy = i / self->width - cy;
        int square = dx * dx + dy * dy;

        if (square > (radius + 1) * (radius + 1) ||
            (!filled && square < (radius - 1) * (radius - 1)))
            assert_int_equal(self->screen[i], self->expected[i]);
        else if (square < (radius - 1) * (radius - 1))
            assert_int_equal(self->screen[i], ink);
        else
            rim += self->screen[i] == ink;
    }
    assert_true(rim >= radius * 2);
}

static void circles_are_round_and_outlines_leave_the_inside(station *self)
{
    for (int i = 0; i < 8; i++) {
        dispwire_color ink = i & 1 ? DISPWIRE_WHITE : DISPWIRE_BLACK;
        int x = i & 4 ? 2 : 40;

        start_with(self, ink ^ DISPWIRE_WHITE);
        fill(self, x - 1, 14, 3, 3, ink);
        (i & 2 ? dispwire_fill_circle : dispwire_draw_circle)(self->lcd, x, 15, 12);
        assert_circle(self, x, 15, 12, i & 2, ink);
    }
}

static void extreme_coordinates_are_clipped(station *self)
{
    start_with(self, DISPWIRE_WHITE);
    dispwire_fill_rect(self->lcd, INT_MAX, INT_MAX, INT_MAX, INT_MAX);
    dispwire_draw_rect(self->lcd, INT_MIN, INT_MIN, INT_MAX, INT_MAX);
    dispwire_draw_rect(self->lcd, -1, -1, INT_MAX, INT_MAX);
    dispwire_draw_circle(self->lcd, 0, 0, INT_MAX);
    dispwire_fill_circle(self->lcd, INT_MIN, INT_MAX, 1000);
    dispwire_draw_text(self->lcd, INT_MAX, INT_MIN, "far");
    dispwire_draw_text(self->lcd, INT_MIN, INT_MAX, "away");
    dispwire_draw_pixel(self->lcd, self->width, 0);
    dispwire_draw_line(self->lcd, INT_MIN, 5, INT_MAX, 5);
    dispwire_draw_line(self->lcd, INT_MIN, INT_MIN, INT_MAX, INT_MAX);
    expect_fill(self, 0, 5, self->width, 1, DISPWIRE_BLACK);
    for (int i = 0; i < self->height; i++)
        expect_fill(self, i, i, 1, 1, DISPWIRE_BLACK);
    assert_screen(self);
}

static void show_text(station *self, int x, int y, const char *text, dispwire_color ink)
{
    start_with(self, ink ^ DISPWIRE_WHITE);
    dispwire_set_color(self->lcd, ink);
    assert_ok(self->lcd, dispwire_draw_text(self->lcd, x, y, text));
    look(self);
}

static void assert_ink_only_in(station *self, int x, int y, int width, dispwire_color ink)
{
    int inside = count_color(self, x, y, width, dispwire_get_info(self->lcd)->font_height, ink);

    assert_true(inside > 5);
    assert_int_equal(inside, count_color(self, 0, 0, self->width, self->height, ink));
}

static void text_stays_in_its_cells_in_both_colours(station *self)
{
    int width = 5 * dispwire_get_info(self->lcd)->font_width;

    show_text(self, 9, 5, "Hello", DISPWIRE_BLACK);
    assert_ink_only_in(self, 9, 5, width, DISPWIRE_BLACK);
    show_text(self, 9, 5, "Hello", DISPWIRE_WHITE);
    assert_ink_only_in(self, 9, 5, width, DISPWIRE_WHITE);
}

static void text_is_cut_at_the_edges_and_never_wraps(station *self)
{
    char text[400];

    memset(text, 'M', sizeof text - 1);
    text[sizeof text - 1] = '\0';
    show_text(self, 30, 3, text, DISPWIRE_BLACK);
    assert_ink_only_in(self, 30, 3, self->width, DISPWIRE_BLACK);
    assert_true(count_color(self, self->width - 24, 0, 24, 30, DISPWIRE_BLACK) > 0);
    show_text(self, -4, 3, "MM", DISPWIRE_BLACK);
    assert_ink_only_in(self, 0, 3, 20, DISPWIRE_BLACK);
    show_text(self, 8, self->height - 4, "MMMM", DISPWIRE_BLACK);
    assert_ink_only_in(self, 8, self->height - 4, self->width, DISPWIRE_BLACK);
}

static void text_never_acts_as_a_command(station *self)
{
    size_t size = (size_t)self->width * (size_t)self->height * sizeof *self->screen;

    show_text(self, 2, 2, "a?[2J??b??", DISPWIRE_BLACK);
    memcpy(self->expected, self->screen, size);
    dispwire_clear(self->lcd, DISPWIRE_WHITE);
    dispwire_draw_text(self->lcd, 2, 2, "a\x1B[2J\r\nb\xE2\x82\xAC\xFF");
    assert_screen(self);

    /* In Latin-1 these are FE 58 and AA 44 45, two families' ways to clear the screen. */
    dispwire_draw_text(self->lcd, 2, 20,
                       "\xC3\xBEX\xC2\xAA"
                       "DE");
    look(self);
    assert_memory_equal(self->screen, self->expected,
                        (size_t)self->width * 20 * sizeof *self->screen);
    assert_true(count_color(self, 0, 20, self->width, 12, DISPWIRE_BLACK) > 20);
}

static void the_built_in_font_is_the_same_everywhere(station *self)
{
    start_with(self, DISPWIRE_WHITE);
    dispwire_set_font(self->lcd, DISPWIRE_FONT_BUILTIN(2));
    dispwire_draw_text(self->lcd, 4, 4, "TL");
    expect_fill(self, 4, 4, 10, 2, DISPWIRE_BLACK);
    expect_fill(self, 8, 4, 2, 14, DISPWIRE_BLACK);
    expect_fill(self, 16, 4, 2, 14, DISPWIRE_BLACK);
    expect_fill(self, 16, 16, 10, 2, DISPWIRE_BLACK);
    assert_screen(self);
}

const test_case SHAPE_CASES[] = {
    CASE(clear_fills_the_screen_and_keeps_the_colour),
    CASE(small_rectangles_are_exact_in_both_colours),
    CASE(random_rectangles_overlap_and_are_clipped),
    CASE(level_and_upright_lines_include_both_ends),
    CASE(sloping_lines_join_their_ends_in_every_direction),
    CASE(circles_are_round_and_outlines_leave_the_inside),
    CASE(extreme_coordinates_are_clipped),
    CASE(text_stays_in_its_cells_in_both_colours),
    CASE(text_is_cut_at_the_edges_and_never_wraps),
    CASE(text_never_acts_as_a_command),
    CASE(the_built_in_font_is_the_same_everywhere),
    {NULL, NULL},
};
