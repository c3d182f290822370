/* The drawing packets, and how typed calls get on with the canvas. */
#include "support/rig.h"

#include <dispwire/ogus.h>

#define RED 0xFF0000U
#define OK(call) assert_ok(r->lcd, dispwire_ogus_##call)
/* The list at address 0 is `hex`, and makes so many pixels of the screen `color`. */
#define DRAWS(call, hex, color, pixels)                                                            \
    (OK(call), assert_log_has(&r->sent, "82 00 00 " hex),                                          \
     assert_ok(r->lcd, dispwire_flush(r->lcd)),                                                    \
     assert_int_equal(sim_count(r->sim, 0, 0, 320, 240, color), pixels))

static void add_object(rig *r, dispwire_ogus_object type, int id, int y, int height)
{
    dispwire_sim_item item = {sizeof(item), DISPWIRE_SIM_ITEM_OBJECT, id, type, .y = y,
                              .width = 100, .height = height};

    assert_ok(r->lcd, dispwire_sim_add_item(r->sim, &item));
}

static rig *open_board(void)
{
    rig *r = rig_open("ogus:sim");

    add_object(r, DISPWIRE_OGUS_OBJECT_DRAWING, 0, 0, 100);
    return r;
}

static void shapes_are_sent_as_the_manual_lays_them_out_and_drawn(void **state)
{
    rig *r = open_board();
    dispwire_ogus_rect rect = {1, 2, 4, 3, RED};
    dispwire_ogus_dot dot = {1, 2, RED};

    (void)state;
    DRAWS(draw_dots(r->lcd, 0, &dot, 1), "00 01 00 01 00 01 00 02 F8 00", RED, 1);
    DRAWS(draw_polyline(r->lcd, 0, RED, (dispwire_ogus_point[]){{1, 1}, {5, 1}, {5, 3}}, 3),
          "00 02 00 02 F8 00 00 01 00 01 00 05 00 01 00 05 00 03", RED, 7);
    DRAWS(draw_rects(r->lcd, 0, &rect, 1), "00 03 00 01 00 01 00 02 00 04 00 04 F8 00", RED, 10);
    DRAWS(fill_rects(r->lcd, 0, &rect, 1), "00 04 00 01 00 01 00 02 00 04 00 04 F8 00", RED, 12);
    DRAWS(fill_regions(r->lcd, 0, &dot, 1), "00 08 00 01 00 01 00 02 F8 00", RED, 320 * 240);
    DRAWS(draw_bars(r->lcd, 0, &(dispwire_ogus_bar){1, 2, 5, RED}, 1),
          "00 09 00 01 F8 00 00 01 00 02 00 06", RED, 5);
    DRAWS(draw_lines(r->lcd, 0, &(dispwire_ogus_line){1, 2, 4, 5, RED}, 1),
          "00 0A 00 01 F8 00 00 01 00 02 00 04 00 05", RED, 4);
    rect.color = DISPWIRE_WHITE;
    DRAWS(invert_rects(r->lcd, 0, &rect, 1), "00 0D 00 01 00 01 00 02 00 04 00 04 FF FF", 0, 12);
    DRAWS(draw_dots(r->lcd, 0, NULL, 0), "00 01 00 00", DISPWIRE_WHITE, 320 * 240);
    DRAWS(draw_circles(r->lcd, 0, &(dispwire_ogus_circle){32, 33, 16, RED}, 1),
          "00 05 00 01 00 20 00 21 00 10 F8 00", 0, 0);
    assert_int_equal(dispwire_sim_get_pixel(r->sim, 16, 33), RED);
    assert_int_equal(dispwire_sim_get_pixel(r->sim, 32, 33), DISPWIRE_WHITE);
    DRAWS(draw_arcs(r->lcd, 0, &(dispwire_ogus_arc){32, 33, 16, 0, 180, RED}, 1),
          "00 0B 00 01 F8 00 00 20 00 21 00 10 00 00 00 B4", 0, 0);
    assert_int_equal(dispwire_sim_get_pixel(r->sim, 48, 33), RED);
    assert_int_equal(sim_count(r->sim, 0, 0, 32, 99, RED) + sim_count(r->sim, 0, 34, 99, 99, RED),
                     0);
    rig_close(r);
}

static void pictures_and_text_are_sent_and_drawn(void **state)
{
    static const uint8_t two_dots[320 / 8 * 240] = {0xC0};
    rig *r = open_board();
    dispwire_image page = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 320, 240, 0, two_dots);
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 3, 1, 0, "\xA0");
    dispwire_sim_item picture = {sizeof(picture), DISPWIRE_SIM_ITEM_BITMAP, 7, .image = &page};

    (void)state;
    assert_ok(r->lcd, dispwire_sim_add_item(r->sim, &picture));
    DRAWS(draw_cutouts(r->lcd, 0, &(dispwire_ogus_cutout){7, 0, 0, 4, 2, 9, 8}, 1),
          "00 06 00 01 00 07 00 00 00 00 00 03 00 01 00 09 00 08", 0, 2);
    assert_int_equal(dispwire_sim_get_pixel(r->sim, 10, 8), 0);
    DRAWS(draw_icons(r->lcd, 0, 24, &(dispwire_ogus_icon){3, 4, 1}, 1),
          "18 07 00 01 00 03 00 04 00 01", 0, 4 * 15 + 14);
    DRAWS(draw_mono_image(r->lcd, 0, 1, 2, RED, 0x0000FF, &image),
          "00 0E 00 01 00 01 00 02 00 03 00 01 00 1F F8 00 A0 00", RED, 2);
    DRAWS(draw_image(r->lcd, 0, 1, 2, &image),
          "00 0F 00 01 00 01 00 02 00 03 00 01 00 00 FF FF 00 00", 0, 2);
    DRAWS(draw_text(r->lcd, 0, 1, 2, 0, 6, 8, RED, DISPWIRE_OGUS_ENCODING_8BIT, "--"),
          "00 0C 00 02 F8 00 00 01 00 02 00 00 06 08 2D 00 F8 00 00 07 00 02 00 00 06 08 2D 00",
          RED, 10);
    rig_close(r);
}

static void a_long_list_gets_its_count_last(void **state)
{
    rig *r = open_board();
    dispwire_ogus_dot dots[50];

    (void)state;
    for (int i = 0; i < 50; i++)
        dots[i] = (dispwire_ogus_dot){i, i, RED};
    DRAWS(draw_dots(r->lcd, 0, dots, 50), "00 01 00 00 00 00 00 00 F8 00", RED, 50);
    assert_log_has(&r->sent, "5A A5 07 82 00 00 00 01 00 32");
    rig_close(r);
}

static void the_simulator_shows_numbers_text_and_curves(void **state)
{
    rig *r = rig_open("ogus:sim");

    (void)state;
    add_object(r, DISPWIRE_OGUS_OBJECT_NUMBER, 0, 0, 8);
    add_object(r, DISPWIRE_OGUS_OBJECT_TEXT, 1, 10, 8);
    add_object(r, DISPWIRE_OGUS_OBJECT_CURVE, 3, 20, 10);
    OK(write_integer(r->lcd, 0, DISPWIRE_OGUS_NUMBER_INT16, -12));
    OK(write_text(r->lcd, 1, DISPWIRE_OGUS_ENCODING_8BIT, "-12"));
    OK(write_curves(r->lcd, 1 << 3, (uint16_t[]){4, 4, 4}, 3));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_true(sim_count(r->sim, 0, 0, 100, 8, 0) > 10);
    assert_int_equal(sim_count(r->sim, 0, 0, 100, 8, 0), sim_count(r->sim, 0, 10, 100, 8, 0));
    assert_int_equal(sim_count(r->sim, 0, 25, 100, 1, 0), 3);
    rig_close(r);
}

/* The bytes that one more pixel costs. */
static size_t add_pixel(rig *r, int x)
{
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    rig_clear_logs(r);
    assert_ok(r->lcd, dispwire_draw_pixel(r->lcd, x, 1));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    return r->sent.size;
}

static void only_a_write_that_overlaps_the_canvas_costs_a_repaint(void **state)
{
    rig *r = rig_open("ogus:sim");
    uint16_t zeros[64] = {0};

    (void)state;
    assert_ok(r->lcd, dispwire_fill_circle(r->lcd, 100, 130, 90));
    OK(write_variables(r->lcd, 0x40, zeros, 64));
    add_pixel(r, 0);

    int ink = sim_count(r->sim, 0, 0, 320, 240, 0);

    OK(write_variables(r->lcd, 0x40, zeros, 64));
    OK(set_volume(r->lcd, 1));
    assert_in_range(add_pixel(r, 2), 1, 100);
    OK(write_variables(r->lcd, 0x0310, zeros, 64));
    assert_true(add_pixel(r, 4) > 500);
    assert_int_equal(sim_count(r->sim, 0, 0, 320, 240, 0), ink + 2);
    rig_close(r);
}

static void drawing_comes_back_to_the_canvas_page(void **state)
{
    rig *r = rig_open("ogus:sim");

    (void)state;
    assert_ok(r->lcd, dispwire_fill_circle(r->lcd, 100, 130, 90));
    OK(set_page(r->lcd, 3));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_int_equal(sim_state(r->sim, "page", 0), 3);
    assert_in_range(add_pixel(r, 0), 1, 100);
    assert_int_equal(sim_state(r->sim, "page", 0), 0);
    assert_int_equal(dispwire_sim_get_pixel(r->sim, 100, 130), 0);
    OK(reboot(r->lcd));
    add_pixel(r, 2);
    assert_int_equal(dispwire_sim_get_pixel(r->sim, 100, 130), 0);
    rig_close(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shapes_are_sent_as_the_manual_lays_them_out_and_drawn),
        cmocka_unit_test(pictures_and_text_are_sent_and_drawn),
        cmocka_unit_test(a_long_list_gets_its_count_last),
        cmocka_unit_test(the_simulator_shows_numbers_text_and_curves),
        cmocka_unit_test(only_a_write_that_overlaps_the_canvas_costs_a_repaint),
        cmocka_unit_test(drawing_comes_back_to_the_canvas_page),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
