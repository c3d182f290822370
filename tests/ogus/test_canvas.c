#include "support/rig.h"

#include "gfx/surface.h"
#include <dispwire/ogus.h>
#include <string.h>

#define ICON DISPWIRE_STORED(24, 1)

enum {
    ICON_PIXELS = 4 * 15 + 14, /* a 16x16 frame and its diagonal */
    ANY_COLOR = 0,
};

static uint16_t pixels[800 * 480];
static dispwire_image frame;

static rig *open_blank(const char *spec, uint16_t color)
{
    rig *r = rig_open(spec);
    const dispwire_info *info = dispwire_get_info(r->lcd);

    frame = (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, info->width, info->height, 0,
                                           pixels);
    for (int i = 0; i < frame.width * frame.height; i++)
        pixels[i] = color;
    return r;
}

/* Fills a part of the frame at random, from so many colours. */
static void scribble(dw_rect wanted, unsigned colors, uint32_t *seed)
{
    static const uint16_t palette[] = {0xF800, 0x001F, 0x07E0, 0x0000};
    dw_rect rect = dw_rect_intersect((dw_rect){0, 0, frame.width, frame.height}, wanted);
    unsigned first = next_random(seed) >> 8;

    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x; x < dw_right(rect); x++) {
            unsigned chance = next_random(seed) >> 8;

            pixels[y * frame.width + x] =
                colors == ANY_COLOR ? (uint16_t)chance : palette[(first + chance % colors) % 4];
        }
    }
}

static void scribble_somewhere(int side, unsigned colors, uint32_t *seed)
{
    int x = (int)(next_random(seed) % (unsigned)frame.width);
    int y = (int)(next_random(seed) % (unsigned)frame.height);
    int width = 1 + (int)(next_random(seed) % (unsigned)side);
    int height = 1 + (int)(next_random(seed) % (unsigned)side);

    scribble((dw_rect){x, y, width, height}, colors, seed);
}

static void assert_shows_frame(dispwire_sim *sim)
{
    const dispwire_image *screen = dispwire_sim_get_screen(sim);
    const uint32_t *shown = screen->pixels;

    for (int i = 0; i < frame.width * frame.height; i++) {
        if ((shown[i] & 0xFFFFFF) != dw_from_rgb565(pixels[i]))
            fail_msg("pixel %d,%d is wrong", i % frame.width, i / frame.width);
    }
}

static void present(rig *r)
{
    rig_clear_logs(r);
    assert_ok(r->lcd, dispwire_present(r->lcd, &frame));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_shows_frame(r->sim);
}

static dispwire_display *open_second_program(rig *r, const char *spec)
{
    dispwire_open_options options = {sizeof(options),
                                     .transport = dispwire_sim_get_transport(r->sim)};
    dispwire_display *lcd;

    assert_int_equal(dispwire_open_with(spec, &options, &lcd), DISPWIRE_OK);
    return lcd;
}

static void random_pictures_are_exact_with_every_option(void **state)
{
    static const char *const specs[] = {
        "ogus:sim,window=64,max_read=32",
        "ogus:sim,model=agn480272,crc=on,crc_ack=on,header=a55a",
        "ogus:sim,model=agn800480",
    };
    uint32_t seed = 1;

    (void)state;
    for (size_t i = 0; i < DW_COUNT(specs); i++) {
        rig *r = open_blank(specs[i], i == 0 ? 0xFFFF : 0x1234);

        for (unsigned step = 0; step < 8; step++) {
            for (unsigned colors = 0; colors < 4; colors++)
                scribble_somewhere(colors == 1 ? 150 : 40, colors, &seed);
            present(r);
        }
        assert_int_equal(sim_state(r->sim, "variable", 0xFF), 0);
        rig_close(r);
    }
}

static void a_photograph_of_nearly_all_the_ram_can_move_for_ever(void **state)
{
    rig *r = open_blank("ogus:sim,baud=921600", 0);
    uint32_t seed = 2;

    (void)state;
    for (int step = 0; step < 8; step++) {
        memset(pixels, 0, sizeof(pixels));
        scribble((dw_rect){3 + 17 * step, 11 * step, 180 - step % 3 * 30, 150}, ANY_COLOR, &seed);
        present(r);
    }
    rig_close(r);
}

static void assert_list_is_on_screen(dispwire_sim *sim, int at)
{
    int command = (int)sim_state(sim, "variable", at);
    int packets = (int)sim_state(sim, "variable", at + 1);

    assert_true(command == 0x04 || command == 0x0E || command == 0x0F);
    for (at += 2; packets > 0; packets--) {
        int word[4];

        for (int i = 0; i < 4; i++)
            word[i] = (int)sim_state(sim, "variable", at + i);
        assert_true(word[0] < 320 && word[1] < 240 && word[2] <= 320 && word[3] <= 240);
        at += command == 0x04   ? 5
              : command == 0x0E ? 6 + (word[2] + 15) / 16 * word[3]
                                : 4 + word[2] * word[3];
    }
}

/* Replays the host's frames one by one to another panel, and looks between them. */
static void no_variable_ever_points_at_half_a_list(void **state)
{
    rig *r = open_blank("ogus:sim", 0x1234);
    dispwire_sim *witness = sim_new("ogus");
    const dispwire_transport *line = dispwire_sim_get_transport(witness);
    uint32_t seed = 7;
    size_t written;

    (void)state;
    for (unsigned step = 0; step < 16; step++) {
        if (step % 8 == 4)
            scribble((dw_rect){(int)step, (int)step, 150, 125}, ANY_COLOR, &seed);
        scribble_somewhere(50, 1 + step % 2, &seed);
        present(r);
        for (size_t at = 0; at < r->sent.size; at += 3U + r->sent.bytes[at + 2]) {
            if (r->sent.bytes[at + 3] != 0x82)
                continue;
            assert_int_equal(line->write(line->context, &r->sent.bytes[at],
                                         3U + r->sent.bytes[at + 2], UINT32_MAX, &written),
                             DISPWIRE_OK);
            dispwire_sim_advance(witness, 30);
            for (int i = 0; i < 64; i++)
                assert_list_is_on_screen(witness,
                                         (int)sim_state(witness, "variable", 0x110 + 8 * i));
        }
    }
    assert_shows_frame(witness);
    dispwire_sim_free(witness);
    rig_close(r);
}

static void any_two_color_picture_fits_the_largest_panel(void **state)
{
    rig *r = open_blank("ogus:sim,model=agn800480", 0);
    uint32_t seed = 3;

    (void)state;
    scribble((dw_rect){0, 0, 800, 480}, 2, &seed);
    present(r);
    rig_close(r);
}

static void a_small_change_is_a_small_patch(void **state)
{
    rig *r = open_blank("ogus:sim", 0);
    uint32_t seed = 4;

    (void)state;
    scribble((dw_rect){20, 20, 100, 100}, ANY_COLOR, &seed);
    present(r);
    pixels[50 * 320 + 50] ^= 1;
    present(r);
    assert_int_equal(r->sent.size, 8 + 6); /* one word, and the query that confirms it */
    rig_close(r);
}

static void fill(dw_rect rect, uint16_t color)
{
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x; x < dw_right(rect); x++)
            pixels[y * frame.width + x] = color;
    }
}

/* Line `n` of an endless text: letters of 6x8 in many colours, of which some reach up or down. */
static void write_line(int y, int width, uint32_t n)
{
    uint32_t seed = 100 + n;

    for (int x = 4; x + 7 < width; x += 7) {
        unsigned kind = (next_random(&seed) >> 8) % 6;

        if (kind > 0)
            scribble((dw_rect){x, y + 3, 6, 8}, ANY_COLOR, &seed);
        if (kind == 1 || kind == 2)
            scribble((dw_rect){x, kind == 1 ? y : y + 11, 2, 3}, ANY_COLOR, &seed);
    }
}

static void a_scroll_sends_the_new_line_and_coordinates(void **state)
{
    rig *r = open_blank("ogus:sim", 0);

    (void)state;
    for (uint32_t step = 0; step < 14; step++) {
        fill((dw_rect){0, 0, 320, 240}, 0x1234);
        for (uint32_t line = 0; line < 12; line++) {
            uint32_t seed = 1 + step + line;

            scribble((dw_rect){4, 3 + 19 * (int)line, 160 + (int)(seed % 9) * 16, 13}, 2, &seed);
        }
        present(r);
        /* A line is up to 18 words by 13; each of 12 has a bitmap and three fills to move. */
        if (step > 0)
            assert_in_range(r->sent.size, 1, 2 * 18 * 13 + 12 * (8 + 6 + 3 * 10) + 100);
    }
    rig_close(r);
}

static void a_photograph_moves_in_any_direction_without_its_pixels(void **state)
{
    static const int places[][2] = {{10, 3}, {47, 3}, {47, 90}, {180, 41}};
    rig *r = open_blank("ogus:sim", 0);

    (void)state;
    for (size_t i = 0; i < DW_COUNT(places); i++) {
        uint32_t seed = 8;

        fill((dw_rect){0, 0, 320, 240}, 0x1234);
        scribble((dw_rect){places[i][0], places[i][1], 120, 100}, ANY_COLOR, &seed);
        present(r);
        /* First within a tenth of 12 + 2wh bytes, and then less than two rows of them. */
        assert_in_range(r->sent.size, 1, i == 0 ? (12 + 2 * 120 * 100) * 11 / 10 : 2 * 2 * 120);
    }
    rig_close(r);
}

/* A bitmap for each line would take 12 x 280 x 14 words; cut finely, they fill over 90% of the
 * heap. */
static void a_screen_of_shaded_text_fits_and_scrolls_without_repainting(void **state)
{
    rig *r = open_blank("ogus:sim,baud=921600", 0);
    size_t sent = 0;

    (void)state;
    for (uint32_t step = 0; step < 13; step++) {
        fill((dw_rect){0, 0, 320, 240}, 0x1234);
        for (uint32_t line = 0; line < 12; line++)
            write_line(2 + 20 * (int)line, 290, step + line);
        present(r);
        sent += step > 0 ? r->sent.size : 0;
    }
    assert_in_range(sent / 12, 1, 2 * 27632 / 3);
    rig_close(r);
}

static void more_lines_than_variables_are_shown(void **state)
{
    rig *r = open_blank("ogus:sim,model=agn800480", 0x1234);
    uint32_t seed = 9;

    (void)state;
    for (int y = 1; y < 480; y += 8) {
        scribble((dw_rect){10, y, 64, 6}, 2, &seed);
        scribble((dw_rect){400, y, 9, 6}, ANY_COLOR, &seed);
    }
    present(r);
    rig_close(r);
}

/* 2 + 4 + 227 x 121 = 27473 and 2 + 4 + 727 x 38 = 27632 words, which is the whole heap. */
static void whatever_one_bitmap_would_hold_fits(void **state)
{
    static const dw_rect boxes[] = {{0, 0, 227, 121}, {31, 7, 727, 38}, {700, 20, 60, 460}};
    rig *r = open_blank("ogus:sim,model=agn800480,baud=921600", 0);
    uint32_t seed = 10;

    (void)state;
    for (size_t i = 0; i < DW_COUNT(boxes); i++) {
        fill((dw_rect){0, 0, 800, 480}, 0xFFFF);
        scribble(boxes[i], ANY_COLOR, &seed);
        present(r);
    }
    rig_close(r);
}

static void a_new_program_leaves_the_old_picture_up_while_it_sends(void **state)
{
    rig *r = open_blank("ogus:sim", 0x1234);
    dispwire_sim *witness = sim_new("ogus");
    uint32_t seed = 11;

    (void)state;
    for (int program = 0; program < 2; program++) {
        const dispwire_transport *line = dispwire_sim_get_transport(witness);
        size_t blank_bytes = 0;
        size_t written;

        scribble((dw_rect){0, 0, 320, 240}, 2, &seed);
        /* A write to the heap's last word makes the driver forget all that it knew. */
        assert_ok(r->lcd, dispwire_ogus_write_variables(r->lcd, 0x6EFF, (uint16_t[]){0}, 1));
        present(r);
        for (size_t at = 0; at < r->sent.size; at += 3U + r->sent.bytes[at + 2]) {
            assert_int_equal(line->write(line->context, &r->sent.bytes[at],
                                         3U + r->sent.bytes[at + 2], UINT32_MAX, &written),
                             DISPWIRE_OK);
            dispwire_sim_advance(witness, 30);
            if (sim_count(witness, 0, 0, 320, 240, DISPWIRE_WHITE) > 0)
                blank_bytes += 3U + r->sent.bytes[at + 2];
        }
        /* Each of 8 bands is hidden and shown by a pointer of 8 bytes. */
        if (program > 0)
            assert_in_range(blank_bytes, 0, 8 * 2 * 8 + 6);
    }
    assert_shows_frame(witness);
    dispwire_sim_free(witness);
    rig_close(r);
}

static void a_picture_that_cannot_fit_is_refused_and_the_old_one_stays(void **state)
{
    rig *r = open_blank("ogus:sim", 0x001F);
    uint32_t seed = 5;

    (void)state;
    present(r);
    rig_clear_logs(r);
    scribble((dw_rect){0, 0, 320, 240}, ANY_COLOR, &seed);
    assert_status(r->lcd, dispwire_present(r->lcd, &frame), DISPWIRE_ERROR_NO_SPACE);
    assert_contains(dispwire_error_message(r->lcd), "27632");
    assert_int_equal(r->sent.size, 0);
    assert_int_equal(sim_count(r->sim, 0, 0, 320, 240, 0x0000FF), 320 * 240);
    (void)dispwire_flush(r->lcd);
    scribble((dw_rect){0, 0, 320, 240}, 2, &seed);
    present(r);
    rig_close(r);
}

static void a_second_program_draws_over_the_first_ones_picture(void **state)
{
    rig *r = open_blank("ogus:sim,max_read=32", 0x1234);
    uint32_t seed = 6;

    (void)state;
    for (unsigned i = 0; i < 16; i++)
        scribble_somewhere(60, i % 4, &seed);
    present(r);

    dispwire_display *second = open_second_program(r, "ogus:x,max_read=32");

    assert_ok(second, dispwire_draw_pixel(second, 7, 9));
    assert_ok(second, dispwire_flush(second));
    pixels[9 * 320 + 7] = 0;
    assert_shows_frame(r->sim);
    dispwire_close(second);
    rig_close(r);
}

static void all_that_the_layout_allows_is_read_back(void **state)
{
    rig *r = open_blank("ogus:sim", 0xFFFF);

    (void)state;
    assert_answer(r->sim,
                  "5A A5 1F 82 20 00  00 01 00 09  00 01 00 02 F8 00  FE 02 00 02 F8 00 "
                  "00 03 00 02 00 1F  FF 00 00 00 00 00  5A A5 05 82 03 08 20 00 "
                  "5A A5 0F 82 30 00  00 09 00 01  07 E0 00 05 00 00 00 01 "
                  "5A A5 05 82 03 00 30 00",
                  20, "");
    assert_ok(r->lcd, dispwire_draw_pixel(r->lcd, 0, 0));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    pixels[0] = 0;
    pixels[2 * 320 + 1] = 0xF800;
    pixels[2 * 320 + 3] = 0x001F;
    pixels[5] = pixels[320 + 5] = 0x07E0;
    assert_shows_frame(r->sim);
    rig_close(r);
}

static void an_overwritten_canvas_is_reported_and_a_present_mends_it(void **state)
{
    rig *r = open_blank("ogus:sim", 0x1234);

    (void)state;
    assert_answer(r->sim, "5A A5 09 82 01 10 6E FF 00 09 00 09", 10, "");
    assert_status(r->lcd, dispwire_draw_pixel(r->lcd, 0, 0), DISPWIRE_ERROR_PROTOCOL);
    assert_contains(dispwire_error_message(r->lcd), "overwritten");
    (void)dispwire_flush(r->lcd);
    present(r);
    rig_close(r);
}

static void icons_outlive_later_drawing_and_programs_until_a_clear(void **state)
{
    rig *r = rig_open("ogus:sim");

    (void)state;
    for (int i = 0; i < 200; i++)
        assert_ok(r->lcd, dispwire_draw_stored(r->lcd, 40, 20, ICON));
    assert_ok(r->lcd, dispwire_draw_text(r->lcd, 4, 22, "left        right"));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_int_equal(sim_count(r->sim, 40, 20, 16, 16, DISPWIRE_BLACK), ICON_PIXELS);
    assert_status(r->lcd, dispwire_draw_stored(r->lcd, 0, 0, 1), DISPWIRE_ERROR_ARGUMENT);

    dispwire_display *second = open_second_program(r, "ogus:x");

    assert_ok(second, dispwire_draw_stored(second, 40, 100, ICON));
    assert_ok(second, dispwire_flush(second));
    assert_int_equal(sim_count(r->sim, 40, 0, 16, 240, DISPWIRE_BLACK), 2 * ICON_PIXELS);
    assert_ok(second, dispwire_clear(second, DISPWIRE_WHITE));
    assert_ok(second, dispwire_flush(second));
    assert_int_equal(sim_count(r->sim, 0, 0, 320, 240, DISPWIRE_WHITE), 320 * 240);
    dispwire_close(second);
    rig_close(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_pictures_are_exact_with_every_option),
        cmocka_unit_test(a_photograph_of_nearly_all_the_ram_can_move_for_ever),
        cmocka_unit_test(no_variable_ever_points_at_half_a_list),
        cmocka_unit_test(any_two_color_picture_fits_the_largest_panel),
        cmocka_unit_test(a_small_change_is_a_small_patch),
        cmocka_unit_test(a_scroll_sends_the_new_line_and_coordinates),
        cmocka_unit_test(a_photograph_moves_in_any_direction_without_its_pixels),
        cmocka_unit_test(a_screen_of_shaded_text_fits_and_scrolls_without_repainting),
        cmocka_unit_test(more_lines_than_variables_are_shown),
        cmocka_unit_test(whatever_one_bitmap_would_hold_fits),
        cmocka_unit_test(a_new_program_leaves_the_old_picture_up_while_it_sends),
        cmocka_unit_test(a_picture_that_cannot_fit_is_refused_and_the_old_one_stays),
        cmocka_unit_test(a_second_program_draws_over_the_first_ones_picture),
        cmocka_unit_test(all_that_the_layout_allows_is_read_back),
        cmocka_unit_test(an_overwritten_canvas_is_reported_and_a_present_mends_it),
        cmocka_unit_test(icons_outlive_later_drawing_and_programs_until_a_clear),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
