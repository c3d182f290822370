/* The reduction of a picture to a draft. */
#include "gfx/draft.h"
#include "support/legible.h"
#include "support/rig.h"

enum {
    WIDTH = 157, /* not whole tiles */
    HEIGHT = 99,
    FINE = 4, /* strokes are placed in quarters of a pixel */
    WHITE = 0xFFFF,
    NAVY = 0x10AC,
};

static const dw_rect all = {0, 0, WIDTH, HEIGHT};
static dw_pixel exact_pixels[HEIGHT * WIDTH], draft_pixels[HEIGHT * WIDTH];
static dw_surface exact = {{0, 0, WIDTH, HEIGHT}, .stride = WIDTH, .pixels = exact_pixels};
static dw_surface draft = {{0, 0, WIDTH, HEIGHT}, .stride = WIDTH, .pixels = draft_pixels};
static dw_palette palette;
static uint32_t seed;

static int random_below(int limit)
{
    seed = seed * 1664525 + 1013904223;
    return (int)(seed >> 8) % limit;
}

static dw_pixel mix(dw_pixel from, dw_pixel to, int share, int whole)
{
    dw_rgb_sum sum = {0};

    dw_rgb_add(&sum, dw_rgb_of(from), whole - share);
    dw_rgb_add(&sum, dw_rgb_of(to), share);
    return dw_rgb_to_pixel(dw_rgb_mean(&sum));
}

static void paint_gradient(dw_pixel from, dw_pixel to, int grain)
{
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        exact_pixels[i] =
            mix(from, to, i % WIDTH + i / WIDTH + random_below(grain), WIDTH + HEIGHT + grain);
}

/* An anti-aliased rectangle, given in quarters of a pixel. */
static void paint_stroke(dw_rect stroke, dw_pixel ink)
{
    for (int y = stroke.y / FINE; y * FINE < dw_bottom(stroke); y++) {
        for (int x = stroke.x / FINE; x * FINE < dw_right(stroke); x++) {
            dw_rect part = dw_rect_intersect(stroke, (dw_rect){x * FINE, y * FINE, FINE, FINE});

            dw_surface_set(
                &exact, x, y,
                mix(dw_surface_get(&exact, x, y), ink, part.width * part.height, FINE * FINE));
        }
    }
}

/* Lines of letters with a stem and two bars each, at every fraction of a pixel. */
static void paint_text(const dw_pixel *inks, int count)
{
    for (int line = 0; line < HEIGHT / 16; line++) {
        for (int x = 8, y = line * 16 * FINE + 9; x < (WIDTH - 10) * FINE;
             x += 29 + random_below(8)) {
            paint_stroke((dw_rect){x + random_below(2) * 15, y, 5, 38}, inks[line % count]);
            paint_stroke((dw_rect){x, y + random_below(8), 20, 5}, inks[line % count]);
            paint_stroke((dw_rect){x, y + 20 + random_below(14), 20, 5}, inks[line % count]);
        }
    }
}

static void paint_page(void)
{
    seed = 1;
    paint_gradient(NAVY, 0x0314, 40);
    dw_surface_fill(&exact, (dw_rect){35, 21, 70, 43}, 0x6000);
    paint_text((const dw_pixel[]){WHITE, 0xFEA8, 0x7FEF}, 3);
}

static void paint_noise(void)
{
    seed = 2;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        exact_pixels[i] = (dw_pixel)random_below(0x10000);
}

static void reduce(dw_draft_level level)
{
    dw_palette_find(&palette, &exact);
    dw_draft(&draft, &exact, all, &palette, level);
}

static void assert_legible(void)
{
    dispwire_image a = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, WIDTH, HEIGHT, 0, draft_pixels);
    dispwire_image b = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, WIDTH, HEIGHT, 0, exact_pixels);

    assert_true(is_legible(measure_legibility(&a, &b, all)));
}

static int count_colors(dw_rect rect)
{
    uint8_t seen[0x10000 / 8] = {0};
    int count = 0;

    rect = dw_rect_intersect(all, rect);
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x; x < dw_right(rect); x++) {
            dw_pixel pixel = dw_surface_get(&draft, x, y);

            count += !(seen[pixel / 8] >> pixel % 8 & 1);
            seen[pixel / 8] |= 1U << pixel % 8;
        }
    }
    return count;
}

static void a_flat_design_stays_exact(void **state)
{
    (void)state;
    dw_surface_fill(&exact, all, 0xF7BE);
    dw_surface_fill(&exact, (dw_rect){11, 13, 101, 70}, WHITE); /* one step lighter */
    dw_surface_fill(&exact, (dw_rect){20, 37, 80, 1}, 0xE71C);
    dw_surface_fill(&exact, (dw_rect){131, 5, 1, 60}, 0xE71C);
    dw_surface_fill(&exact, (dw_rect){30, 50, 45, 21}, 0x24BE);
    for (int level = DW_DRAFT_FLAT; level <= DW_DRAFT_SMOOTH; level++) {
        reduce(level);
        assert_memory_equal(draft_pixels, exact_pixels, sizeof exact_pixels);
    }
}

static void smooth_text_takes_its_own_ink_and_background(void **state)
{
    int plain = 0;

    (void)state;
    seed = 3;
    dw_surface_fill(&exact, all, WHITE);
    paint_text((const dw_pixel[]){NAVY}, 1);
    reduce(DW_DRAFT_FLAT);
    assert_legible();
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        if (exact_pixels[i] == WHITE || exact_pixels[i] == NAVY)
            assert_int_equal(draft_pixels[i], exact_pixels[i]);
        plain += draft_pixels[i] == WHITE || draft_pixels[i] == NAVY;
    }
    assert_in_range(plain, WIDTH * HEIGHT * 99 / 100, WIDTH * HEIGHT);
}

static void a_stroke_that_half_covers_two_pixels_is_not_lost(void **state)
{
    (void)state;
    dw_surface_fill(&exact, all, WHITE);
    paint_stroke((dw_rect){40, 40, 8, 40}, 0);
    paint_stroke((dw_rect){58, 40, 3, 40}, 0);
    reduce(DW_DRAFT_FLAT);
    for (int y = 10; y < 20; y++)
        assert_int_not_equal(dw_surface_get(&draft, 14, y), WHITE);
}

static void a_half_covered_pixel_goes_the_way_that_saves_corners(void **state)
{
    (void)state;
    dw_surface_fill(&exact, all, WHITE);
    dw_surface_fill(&exact, (dw_rect){10, 10, 2, 12}, 0);
    dw_surface_set(&exact, 12, 13, mix(WHITE, 0, 55, 100)); /* a bump */
    dw_surface_set(&exact, 11, 18, mix(WHITE, 0, 35, 100)); /* a notch */
    reduce(DW_DRAFT_FLAT);
    assert_int_equal(dw_surface_get(&draft, 12, 13), WHITE);
    assert_int_equal(dw_surface_get(&draft, 11, 18), 0);
}

static void a_texture_becomes_one_color(void **state)
{
    (void)state;
    seed = 4;
    paint_gradient(0x2104, 0x31A6, 1000);
    reduce(DW_DRAFT_FLAT);
    assert_legible();
    assert_int_equal(count_colors(all), 1);
}

static void text_on_a_gradient_is_legible_in_few_colors(void **state)
{
    (void)state;
    paint_page();
    reduce(DW_DRAFT_FLAT);
    assert_legible();
    assert_in_range(count_colors(all), 5, 16); /* two backgrounds, three inks, and a few tones */
}

static void each_level_is_nearer_than_the_one_before(void **state)
{
    int64_t before = INT64_MAX;

    (void)state;
    paint_page();
    for (int level = DW_DRAFT_FLAT; level <= DW_DRAFT_SMOOTH; level++) {
        int64_t error = 0;

        reduce(level);
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            error += dw_rgb_distance(dw_rgb_of(draft_pixels[i]), dw_rgb_of(exact_pixels[i]));
        assert_true(error < before);
        before = error;
    }
}

static void noise_is_legible_too(void **state)
{
    (void)state;
    paint_noise();
    reduce(DW_DRAFT_FLAT);
    assert_legible();
}

static void colors_can_be_limited_in_any_rectangle(void **state)
{
    const dw_rect wide = {3, 5, 64, 17};

    (void)state;
    paint_noise();
    reduce(DW_DRAFT_FLAT);
    dw_draft_limit_colors(&draft, wide, 2);
    assert_int_equal(count_colors(wide), 2);

    dw_surface_fill(&draft, all, NAVY);
    dw_surface_fill(&draft, (dw_rect){3, 5, 10, 10}, NAVY + 1);
    dw_surface_fill(&draft, (dw_rect){30, 5, 1, 10}, WHITE);
    dw_draft_limit_colors(&draft, wide, 2);
    assert_int_equal(dw_surface_get(&draft, 3, 5), NAVY);
    assert_int_equal(dw_surface_get(&draft, 30, 5), WHITE);
    dw_draft_limit_colors(&draft, wide, 1);
    assert_int_equal(count_colors(all), 1);
}

static void rectangles_join_without_seams_and_touch_nothing_else(void **state)
{
    static dw_pixel pixels[HEIGHT * WIDTH];
    dw_surface pieces = {all, .stride = WIDTH, .pixels = pixels};

    (void)state;
    paint_page();
    for (int round = 0; round < 40; round++) {
        dw_rect rect = {random_below(WIDTH) - 20, random_below(HEIGHT) - 20, random_below(70),
                        random_below(50)};

        reduce(round % 3);
        dw_surface_fill(&pieces, all, 0x1234);
        dw_draft(&pieces, &exact, rect, &palette, round % 3);
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            assert_int_equal(pixels[i],
                             dw_rect_has(rect, i % WIDTH, i / WIDTH) ? draft_pixels[i] : 0x1234);
    }
}

/* The surfaces are on the heap, where the sanitizer sees a read beyond them. */
static void small_pictures_anywhere_need_no_palette_of_their_own(void **state)
{
    static const dw_palette empty;

    (void)state;
    seed = 5;
    for (int round = 0; round < 200; round++) {
        dw_rect area = {random_below(50), random_below(50), 1 + round % 19, 1 + round / 11};
        dw_pixel color = (dw_pixel)random_below(0x10000);
        dw_surface from, to;

        assert_true(dw_surface_init(&from, area, false));
        assert_true(dw_surface_init(&to, area, false));
        dw_surface_fill(&from, area, color);
        dw_palette_find(&palette, &from);
        dw_draft(&to, &from, all, round % 2 ? &palette : &empty, DW_DRAFT_FLAT);
        assert_in_range(dw_rgb_gap(dw_rgb_of(to.pixels[0]), dw_rgb_of(color)), 0, 40);
        dw_surface_free(&from);
        dw_surface_free(&to);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_flat_design_stays_exact),
        cmocka_unit_test(smooth_text_takes_its_own_ink_and_background),
        cmocka_unit_test(a_stroke_that_half_covers_two_pixels_is_not_lost),
        cmocka_unit_test(a_half_covered_pixel_goes_the_way_that_saves_corners),
        cmocka_unit_test(a_texture_becomes_one_color),
        cmocka_unit_test(text_on_a_gradient_is_legible_in_few_colors),
        cmocka_unit_test(each_level_is_nearer_than_the_one_before),
        cmocka_unit_test(noise_is_legible_too),
        cmocka_unit_test(colors_can_be_limited_in_any_rectangle),
        cmocka_unit_test(rectangles_join_without_seams_and_touch_nothing_else),
        cmocka_unit_test(small_pictures_anywhere_need_no_palette_of_their_own),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
