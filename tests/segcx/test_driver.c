/* The driver's bytes, against the manual's formats and worked examples. */
#include "segcx/driver.h"
#include "sums.h"

#include <stdio.h>
#include <string.h>

#define IDENTIFY "10 00 01 01 12", summed("06 0F '1234567890' '01.02' CS")
#define LCD_IS_ON "10 00 01 02 13", "06 01 77 7E"
#define NO_SCREEN "10 00 01 6B 7C", "15"
#define PEN_UP "10 00 01 10 21", "06 07 00 00 00 00 00 00 00 0D"
#define ASK_KEYS "10 00 01 14 25"

/* A handle that has already set black, the normal width and the solid type. */
static rig *open_warm(void)
{
    rig *r = rig_open("segcx:sim");

    assert_ok(r->lcd, dispwire_draw_line(r->lcd, 0, 0, 5, 9));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    rig_clear_logs(r);
    return r;
}

static void assert_sent(rig *r, dispwire_status status, const char *hex)
{
    assert_ok(r->lcd, status);
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_log(&r->sent, summed(hex));
}

static void opening_only_asks_for_the_product_number(void **state)
{
    (void)state;
    const char *script[] = {"C8 00 01 01 CA", summed("06 0F '1234567890' 00 01 00 00 02 CS"), NULL};
    rig *r = rig_open_script("segcx:script,id=200,model=wqvga", script, DISPWIRE_OK);
    const dispwire_info *info = dispwire_get_info(r->lcd);

    assert_string_equal(info->firmware, "01002");
    assert_string_equal(info->model, "wqvga");
    assert_int_equal(info->width, 480);
    assert_int_equal(info->height, 272);
    rig_close(r);
}

static void wrong_options_are_named(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"segcx:sim,id=255", "id"},
                                           {"segcx:sim,id=0", "id"},
                                           {"segcx:sim,model=vga", "wqvga"},
                                           {"segcx:sim,picturebox=256", "picturebox"},
                                           {"segcx:sim,crc=on", "picturebox"}};

    for (size_t i = 0; i < DW_COUNT(cases); i++) {
        dispwire_display *lcd;

        assert_int_equal(dispwire_open(cases[i][0], &lcd), DISPWIRE_ERROR_ARGUMENT);
        assert_contains(dispwire_error_message(lcd), cases[i][1]);
        dispwire_close(lcd);
    }
}

static void modes_are_set_once_and_only_when_needed(void **state)
{
    (void)state;
    rig *r = rig_open("segcx:sim");

    assert_sent(r, dispwire_draw_pixel(r->lcd, 1, 2),
                "10 00 01 02 CS 10 00 03 1E 00 00 CS 10 00 05 25 00 01 00 02 CS");
    assert_sent(r, dispwire_fill_rect(r->lcd, 1, 2, 1, 3),
                "10 00 02 1F 00 CS 10 00 02 20 00 CS 10 00 09 21 00 01 00 02 00 01 00 04 CS");
    assert_sent(r, dispwire_fill_rect(r->lcd, 1, 2, 2, 2),
                "10 00 09 28 00 01 00 02 00 02 00 03 CS");
    dispwire_set_color(r->lcd, DISPWIRE_RGB(255, 0, 0));
    assert_sent(r, dispwire_draw_pixel(r->lcd, 1, 2),
                "10 00 03 1E F8 00 CS 10 00 05 25 00 01 00 02 CS");
    rig_close(r);
}

static void shapes_match_the_manuals_examples(void **state)
{
    (void)state;
    rig *r = open_warm();

    assert_sent(r, dispwire_clear(r->lcd, DISPWIRE_WHITE), "10 00 03 06 FF FF CS");
    assert_sent(r, dispwire_draw_line(r->lcd, 0, 0, 319, 239),
                "10 00 09 21 00 00 00 00 01 3F 00 EF CS");
    assert_sent(r, dispwire_draw_rect(r->lcd, 0, 0, 320, 240),
                "10 00 09 22 00 00 00 00 01 3F 00 EF CS");
    assert_sent(r, dispwire_draw_circle(r->lcd, 64, 64, 32),
                "10 00 09 24 00 40 00 40 00 20 00 00 CS");
    assert_sent(r, dispwire_draw_pixel(r->lcd, 64, 64), "10 00 05 25 00 40 00 40 CS");
    assert_sent(r, dispwire_fill_circle(r->lcd, 64, 64, 32),
                "10 00 09 27 00 40 00 40 00 20 00 00 CS");
    assert_sent(r, dispwire_fill_rect(r->lcd, 0, 0, 320, 240), "10 00 03 06 00 00 CS");
    dispwire_set_font(r->lcd, 7);
    assert_sent(r, dispwire_draw_text(r->lcd, 0, 0, "HELLO"),
                "10 00 02 37 07 CS 10 00 0B 39 00 00 00 00 'HELLO' 00 CS");
    rig_close(r);
}

static void an_area_past_the_buffer_is_not_sent(void **state)
{
    (void)state;
    rig *r = rig_open("segcx:sim");

    assert_status(r->lcd,
                  dw_call(r->lcd, &dw_segcx_family, SEGCX_COPY_AREA, DW_ARGS(0, 0, 25, 41), NULL),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_contains(dispwire_error_message(r->lcd), "1024");
    assert_log(&r->sent, "");
    rig_close(r);
}

static void a_stored_id_is_a_list_and_an_index(void **state)
{
    (void)state;
    const char *script[] = {IDENTIFY, LCD_IS_ON, summed("10 00 07 30 04 14 00 40 00 40 CS"), "06",
                            NULL};
    rig *r = rig_open_script("segcx:script", script, DISPWIRE_OK);

    assert_ok(r->lcd, dispwire_draw_stored(r->lcd, 64, 64, DISPWIRE_STORED(4, 20)));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_status(r->lcd, dispwire_draw_stored(r->lcd, 0, 0, DISPWIRE_STORED(6, 0)),
                  DISPWIRE_ERROR_ARGUMENT);
    rig_close(r);
}

static void light_and_sound_match_the_manuals_examples(void **state)
{
    (void)state;
    rig *r = rig_open("segcx:sim");

    assert_sent(r, dispwire_set_brightness(r->lcd, 78), "10 00 02 07 64 CS");
    assert_sent(r, dispwire_set_backlight(r->lcd, false), "10 00 02 09 00 CS");
    assert_sent(r, dispwire_beep(r->lcd, 250), "10 00 02 0A FA CS");
    rig_close(r);
}

static void a_long_beep_outlasts_the_panels_timer(void **state)
{
    (void)state;
    rig *r = rig_open("segcx:sim");

    assert_sent(r, dispwire_beep(r->lcd, 600),
                "10 00 02 0A FF CS 10 00 02 0A FF CS 10 00 02 0A C8 CS");
    dispwire_sim_advance(r->sim, 190);
    assert_true(sim_state(r->sim, "beeping", 0));
    dispwire_sim_advance(r->sim, 20);
    assert_false(sim_state(r->sim, "beeping", 0));
    rig_close(r);
}

static void text_is_latin_1_without_controls(void **state)
{
    (void)state;
    rig *r = open_warm();

    assert_sent(r, dispwire_draw_text(r->lcd, 0, 0, "Bj\xC3\xB6rk\r\n"),
                "10 00 02 37 00 CS 10 00 0D 39 00 00 00 00 'Bj' F6 'rk' 3F 3F 00 CS");
    rig_close(r);
}

static void text_near_an_edge_is_measured_first(void **state)
{
    (void)state;
    rig *r = open_warm();

    assert_sent(r, dispwire_draw_text(r->lcd, 296, 224, "Hi"),
                "10 00 02 37 00 CS 10 00 04 3A 'Hi' 00 CS 10 00 03 3B 'H' 00 CS 10 00 08 39 01 28 "
                "00 E0 'Hi' 00 CS");
    assert_sent(r, dispwire_draw_text(r->lcd, 0, 224, "Hi"), "10 00 08 39 00 00 00 E0 'Hi' 00 CS");
    rig_close(r);
}

static void text_across_an_edge_is_clipped_by_the_host(void **state)
{
    (void)state;
    rig *r = rig_open("segcx:sim");

    assert_ok(r->lcd, dispwire_draw_text(r->lcd, 0, 0, "HH"));
    assert_ok(r->lcd, dispwire_draw_text(r->lcd, 305, 230, "HH"));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_true(sim_count(r->sim, 0, 0, 15, 10, DISPWIRE_BLACK) > 0);
    assert_int_equal(sim_count(r->sim, 305, 230, 15, 10, DISPWIRE_BLACK),
                     sim_count(r->sim, 0, 0, 15, 10, DISPWIRE_BLACK));
    rig_close(r);
}

static void modes_left_by_another_program_do_not_show(void **state)
{
    (void)state;
    rig *r = rig_open("segcx:sim");

    assert_answer(r->sim, summed("10 00 02 1F 01 CS"), 10, "06");
    assert_answer(r->sim, summed("10 00 02 20 02 CS"), 10, "06");
    assert_answer(r->sim, summed("10 00 01 1C CS"), 10, "06");
    assert_ok(r->lcd, dispwire_set_backlight(r->lcd, false));
    assert_ok(r->lcd, dispwire_fill_rect(r->lcd, 10, 10, 7, 5));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_int_equal(sim_count(r->sim, 0, 0, 320, 240, DISPWIRE_BLACK), 35);
    assert_true(sim_state(r->sim, "lcd_on", 0));
    assert_false(sim_state(r->sim, "backlight", 0));
    rig_close(r);
}

static void assert_key(rig *r, int code, int down)
{
    const dispwire_event *event = rig_event(r, DISPWIRE_EVENT_KEY);

    assert_int_equal(event->code, code);
    assert_int_equal(event->value, down);
}

static void two_keys_are_tracked_apart(void **state)
{
    (void)state;
    rig *r = rig_open("segcx:sim");

    dispwire_sim_key(r->sim, 10, true, 15);
    dispwire_sim_key(r->sim, 110, true, 0);
    dispwire_sim_key(r->sim, 210, false, 15);
    dispwire_sim_key(r->sim, 310, false, 0);
    assert_key(r, 15, 1);
    assert_key(r, 0, 1);
    assert_key(r, 15, 0);
    assert_key(r, 0, 0);
    rig_close(r);
}

static void a_keypad_reply_may_have_the_manuals_count_of_seven(void **state)
{
    (void)state;
    const char *script[] = {
        IDENTIFY, NO_SCREEN, PEN_UP, ASK_KEYS, summed("06 07 01 01 09 00 00 00 00 CS"), NULL};
    rig *r = rig_open_script("segcx:script", script, DISPWIRE_OK);

    assert_key(r, 9, 1);
    rig_close(r);
}

static void a_touch_past_the_rim_is_put_on_it(void **state)
{
    (void)state;
    const char *script[] = {IDENTIFY,
                            NO_SCREEN,
                            "10 00 01 10 21",
                            summed("06 07 01 FF FE 00 F5 01 00 CS"),
                            ASK_KEYS,
                            "06 04 00 00 00 00 0A",
                            NULL};
    rig *r = rig_open_script("segcx:script", script, DISPWIRE_OK);
    const dispwire_event *event = rig_event(r, DISPWIRE_EVENT_PRESS);

    assert_int_equal(event->x, 0);
    assert_int_equal(event->y, 239);
    rig_close(r);
}

static void open_after_cut(const uint8_t *frame, size_t cut)
{
    dispwire_sim *sim = sim_new("segcx,picturebox=5");
    dispwire_open_options options = {.size = sizeof options,
                                     .transport = dispwire_sim_get_transport(sim)};
    dispwire_display *lcd;
    char hex[64] = "";

    for (size_t i = 0; i < cut; i++)
        snprintf(hex + 3 * i, sizeof hex - 3 * i, "%02X ", frame[i]);
    assert_answer(sim, hex, 10, "");
    dispwire_status status = dispwire_open_with("segcx:left", &options, &lcd);

    assert_ok(lcd, status);
    assert_ok(lcd, dispwire_draw_pixel(lcd, 3, 3));
    assert_ok(lcd, dispwire_flush(lcd));
    assert_int_equal(dispwire_sim_get_pixel(sim, 3, 3), DISPWIRE_BLACK);
    assert_int_equal(sim_count(sim, 0, 0, 320, 240, DISPWIRE_WHITE), 320 * 240 - 1);
    assert_int_equal(sim_state(sim, "brightness", 0), 128);
    assert_true(sim_state(sim, "backlight", 0));
    dispwire_close(lcd);
    dispwire_sim_free(sim);
}

static void a_panel_left_inside_a_frame_is_freed_unharmed(void **state)
{
    (void)state;
    static const char *const frames[] = {"10 00 01 1C",
                                         "10 00 02 07 00",
                                         "10 00 03 06 00 00",
                                         "10 00 09 28 00 00 00 00 00 40 00 40",
                                         "10 02 09 78 05 00 00 00 00 10 10 00",
                                         "10 04 1C 88",
                                         "11 04 1C 88"};

    for (size_t i = 0; i < DW_COUNT(frames); i++) {
        uint8_t frame[16];

        for (size_t cut = parse_hex(frames[i], frame, sizeof frame); cut > 0; cut--)
            open_after_cut(frame, cut);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opening_only_asks_for_the_product_number),
        cmocka_unit_test(wrong_options_are_named),
        cmocka_unit_test(modes_are_set_once_and_only_when_needed),
        cmocka_unit_test(shapes_match_the_manuals_examples),
        cmocka_unit_test(an_area_past_the_buffer_is_not_sent),
        cmocka_unit_test(a_stored_id_is_a_list_and_an_index),
        cmocka_unit_test(light_and_sound_match_the_manuals_examples),
        cmocka_unit_test(a_long_beep_outlasts_the_panels_timer),
        cmocka_unit_test(text_is_latin_1_without_controls),
        cmocka_unit_test(text_near_an_edge_is_measured_first),
        cmocka_unit_test(text_across_an_edge_is_clipped_by_the_host),
        cmocka_unit_test(modes_left_by_another_program_do_not_show),
        cmocka_unit_test(two_keys_are_tracked_apart),
        cmocka_unit_test(a_keypad_reply_may_have_the_manuals_count_of_seven),
        cmocka_unit_test(a_touch_past_the_rim_is_put_on_it),
        cmocka_unit_test(a_panel_left_inside_a_frame_is_freed_unharmed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
