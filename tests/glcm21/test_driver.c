#include "frames.h"
#include "support/rig.h"

#define INFO "10 06 10 'PN1234SN56781.07' CF"
#define TOUCH_ON "10 02 19 E5 10"
#define AFTER_A_TOUCH(frame) (TOUCH_AT_300_6 " " frame)
#define NO_TOUCH "10 06 09 00 00 00 00 00 00 00 00 00 1F"
/* A scripted panel that has been identified, and then expects these exchanges. */
#define OPEN(...)                                                                                  \
    rig_open_script("glcm21:script", (const char *const[]){GET_INFO, INFO, __VA_ARGS__, NULL},     \
                    DISPWIRE_OK)

static void finish(rig *panel)
{
    assert_ok(panel->lcd, dispwire_flush(panel->lcd));
    rig_close(panel);
}

static void opening_only_asks_for_the_info_at_the_given_id(void **state)
{
    static const char *const script[] = {"11 01 02 14", "11 06 10 'PN1234SN56781.07' D0", NULL};
    rig *panel = rig_open_script("glcm21:script,id=17", script, DISPWIRE_OK);
    const dispwire_info *info = dispwire_get_info(panel->lcd);

    (void)state;
    assert_string_equal(info->firmware, "1.07");
    assert_int_equal(info->width, 320);
    assert_int_equal(info->height, 240);
    assert_int_equal(info->baud, 19200);
    finish(panel);
}

static void wrong_options_are_named(void **state)
{
    static const char *const cases[][2] = {{"glcm21:sim,id=256", "id=256"},
                                           {"glcm21:sim,model=qvga", "model=qvga"},
                                           {"glcm21:sim,baud=4800", "baud=4800"},
                                           {"glcm21:sim,crc=on", "crc"}};

    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        dispwire_display *lcd;

        assert_int_equal(dispwire_open(cases[i][0], &lcd), DISPWIRE_ERROR_ARGUMENT);
        assert_contains(dispwire_error_message(lcd), cases[i][1]);
        dispwire_close(lcd);
    }
}

static void hello_is_the_manuals_example(void **state)
{
    rig *panel = OPEN(HELLO, ACK);

    (void)state;
    dispwire_draw_text(panel->lcd, 0, 0, "Hello");
    finish(panel);
}

static void text_ends_with_the_last_cell_that_fits(void **state)
{
    rig *panel = OPEN("10 08 11 01 18 00 0A 05 'He' FE", ACK);

    (void)state;
    dispwire_set_font(panel->lcd, 5);
    dispwire_draw_text(panel->lcd, 280, 10, "Hello");
    finish(panel);
}

static void areas_are_rectangles(void **state)
{
    rig *panel = OPEN("10 11 0E 00 00 00 00 01 3F 00 EF 00 00 00 00 00 00 00 01 5F", ACK,
                      "10 11 0E 00 01 00 02 00 02 00 03 00 00 00 00 00 01 00 01 39", ACK,
                      "10 11 0E 00 01 00 02 00 0A 00 15 00 00 00 00 00 01 00 05 57", ACK);

    (void)state;
    dispwire_clear(panel->lcd, DISPWIRE_WHITE);
    dispwire_fill_rect(panel->lcd, 1, 2, 2, 2);
    dispwire_draw_rect(panel->lcd, 1, 2, 10, 20);
    finish(panel);
}

static void thin_shapes_are_lines_from_their_lower_end(void **state)
{
    rig *panel = OPEN("10 11 0D 00 05 00 06 00 05 00 06 00 00 00 00 00 01 00 00 45", ACK,
                      "10 11 0D 00 05 00 0F 00 05 00 06 00 00 00 00 00 01 00 00 4E", ACK,
                      "10 11 0D 01 2C 00 09 00 01 00 02 00 00 00 00 00 01 00 00 68", ACK);

    (void)state;
    dispwire_draw_pixel(panel->lcd, 5, 6);
    dispwire_fill_rect(panel->lcd, 5, 6, 1, 10);
    dispwire_draw_line(panel->lcd, 1, 2, 300, 9);
    finish(panel);
}

static void a_disc_is_padded_to_sixteen_bytes(void **state)
{
    rig *panel = OPEN("10 11 0F 00 64 00 32 14 00 00 00 00 00 00 00 00 01 00 01 DC", ACK);

    (void)state;
    dispwire_fill_circle(panel->lcd, 100, 50, 20);
    finish(panel);
}

static void a_circle_keeps_its_inside_and_white_text_shows(void **state)
{
    rig *panel = rig_open("glcm21:sim");

    (void)state;
    dispwire_fill_rect(panel->lcd, 0, 0, 60, 60);
    dispwire_draw_circle(panel->lcd, 30, 30, 10);
    dispwire_set_color(panel->lcd, DISPWIRE_WHITE);
    dispwire_draw_text(panel->lcd, 0, 0, "H");
    assert_ok(panel->lcd, dispwire_flush(panel->lcd));
    assert_int_equal(sim_count(panel->sim, 20, 20, 21, 21, DISPWIRE_WHITE), 0);
    assert_true(sim_count(panel->sim, 0, 0, 8, 8, DISPWIRE_WHITE) > 0);
    rig_close(panel);
}

static void a_stored_id_is_checked_against_its_code(void **state)
{
    static const int wrong[] = {1,
                                -1,
                                DISPWIRE_STORED(1, 3),
                                DISPWIRE_STORED(4, 32),
                                DISPWIRE_STORED(0x0D, 0),
                                DISPWIRE_STORED(0x14, 24)};
    rig *panel = OPEN("10 07 12 00 03 00 04 0C 3F 7B", ACK);

    (void)state;
    assert_ok(panel->lcd, dispwire_draw_stored(panel->lcd, 3, 4, DISPWIRE_STORED(0x0C, 63)));
    for (size_t i = 0; i < sizeof wrong / sizeof wrong[0]; i++)
        assert_status(panel->lcd, dispwire_draw_stored(panel->lcd, 0, 0, wrong[i]),
                      DISPWIRE_ERROR_ARGUMENT);
    rig_close(panel);
}

static void light_and_sound_take_one_byte_each(void **state)
{
    rig *panel = OPEN("10 02 1C 00 2E", ACK, "10 02 16 FF 27", ACK, "10 02 15 33 5A", ACK,
                      "10 02 18 01 2B", ACK, "10 02 18 00 2A", ACK);

    (void)state;
    assert_ok(panel->lcd, dispwire_set_backlight(panel->lcd, false));
    assert_ok(panel->lcd, dispwire_set_brightness(panel->lcd, 100));
    assert_ok(panel->lcd, dispwire_set_contrast(panel->lcd, 20));
    assert_ok(panel->lcd, dispwire_beep(panel->lcd, 50));
    finish(panel);
}

static void a_nak_is_a_refusal_that_names_the_command(void **state)
{
    rig *panel = OPEN("10 02 1C 01 2F", NAK);

    (void)state;
    assert_status(panel->lcd, dispwire_set_backlight(panel->lcd, true), DISPWIRE_ERROR_REFUSED);
    assert_contains(dispwire_error_message(panel->lcd), "backlight");
    rig_close(panel);
}

static void polls_become_a_press_and_a_release_at_the_last_position(void **state)
{
    rig *panel = OPEN(TOUCH_ON, ACK, GET_TOUCH, TOUCH_AT_300_6, GET_TOUCH, TOUCH_AT_300_6,
                      GET_TOUCH, NO_TOUCH);

    (void)state;
    assert_int_equal(rig_event(panel, DISPWIRE_EVENT_PRESS)->y, 6);
    assert_int_equal(rig_event(panel, DISPWIRE_EVENT_RELEASE)->x, 300);
    finish(panel);
}

static void a_touch_past_the_edge_is_brought_onto_the_screen(void **state)
{
    rig *panel = OPEN(TOUCH_ON, ACK, GET_TOUCH, "10 06 09 FF FE 00 F3 00 00 00 00 02 11");
    const dispwire_event *press = rig_event(panel, DISPWIRE_EVENT_PRESS);

    (void)state;
    assert_int_equal(press->x, 0);
    assert_int_equal(press->y, 239);
    finish(panel);
}

static void unasked_touch_data_ahead_of_an_ack_is_an_event(void **state)
{
    rig *panel = OPEN(TOUCH_ON, AFTER_A_TOUCH(ACK));

    (void)state;
    assert_int_equal(rig_event(panel, DISPWIRE_EVENT_PRESS)->x, 300);
    finish(panel);
}

static void touch_data_from_before_the_opening_is_dropped(void **state)
{
    static const char *const script[] = {
        GET_INFO, AFTER_A_TOUCH(INFO), TOUCH_ON, ACK, GET_TOUCH, NO_TOUCH, NULL};
    rig *panel = rig_open_script("glcm21:script", script, DISPWIRE_OK);
    const dispwire_event *event;

    (void)state;
    assert_status(panel->lcd, dispwire_next_event(panel->lcd, 0, &event), DISPWIRE_ERROR_TIMEOUT);
    finish(panel);
}

static void a_tap_during_a_beep_is_noticed(void **state)
{
    rig *panel = rig_open("glcm21:sim");
    const dispwire_event *event;

    (void)state;
    assert_status(panel->lcd, dispwire_next_event(panel->lcd, 0, &event), DISPWIRE_ERROR_TIMEOUT);
    dispwire_sim_touch(panel->sim, 200, true, 7, 8);
    dispwire_sim_touch(panel->sim, 300, false, 7, 8);
    assert_ok(panel->lcd, dispwire_beep(panel->lcd, 1000));
    assert_int_equal(sim_state(panel->sim, "buzzer", 0), 0);
    assert_int_equal(rig_event(panel, DISPWIRE_EVENT_PRESS)->x, 7);
    finish(panel);
}

static void open_after(const uint8_t *bytes, size_t size)
{
    dispwire_sim *sim = sim_new("glcm21");
    const dispwire_transport *line = dispwire_sim_get_transport(sim);
    dispwire_open_options options = {.size = sizeof options, .transport = line};
    dispwire_display *lcd;
    size_t written;

    line->write(line->context, bytes, size, 1000000, &written);
    assert_int_equal(written, size);
    dispwire_sim_advance(sim, 100);

    dispwire_status status = dispwire_open_with("glcm21:line", &options, &lcd);

    assert_ok(lcd, status);
    assert_int_equal(sim_count(sim, 0, 0, 320, 240, DISPWIRE_BLACK), 0);
    assert_int_equal(sim_state(sim, "contrast", 0), 128);
    dispwire_close(lcd);
    dispwire_sim_free(sim);
}

static void a_panel_left_inside_a_frame_is_freed_unharmed(void **state)
{
    static const char *const frames[] = {"10 11 0E 00 00 00 00 00 20 00 20 00 00 00 00 00 01 00",
                                         "10 02 15", "10 FF 11", "11 FF 11", "11 07 11 00 00 00"};

    (void)state;
    for (size_t i = 0; i < sizeof frames / sizeof frames[0]; i++) {
        uint8_t bytes[32];
        size_t size = parse_hex(frames[i], bytes, sizeof bytes);

        for (size_t part = 1; part <= size; part++)
            open_after(bytes, part);
    }
}

/* As x takes every value, so does the sum of what was sent: one of them fits the filler. */
static void filler_that_fits_the_sum_is_still_refused(void **state)
{
    (void)state;
    for (int x = 0; x <= 255; x++)
        open_after((const uint8_t[]){0x10, 0x2E, 0x11, 0, (uint8_t)x, 0, 0, 1, 'A'}, 9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opening_only_asks_for_the_info_at_the_given_id),
        cmocka_unit_test(wrong_options_are_named),
        cmocka_unit_test(hello_is_the_manuals_example),
        cmocka_unit_test(text_ends_with_the_last_cell_that_fits),
        cmocka_unit_test(areas_are_rectangles),
        cmocka_unit_test(thin_shapes_are_lines_from_their_lower_end),
        cmocka_unit_test(a_disc_is_padded_to_sixteen_bytes),
        cmocka_unit_test(a_circle_keeps_its_inside_and_white_text_shows),
        cmocka_unit_test(a_stored_id_is_checked_against_its_code),
        cmocka_unit_test(light_and_sound_take_one_byte_each),
        cmocka_unit_test(a_nak_is_a_refusal_that_names_the_command),
        cmocka_unit_test(polls_become_a_press_and_a_release_at_the_last_position),
        cmocka_unit_test(a_touch_past_the_edge_is_brought_onto_the_screen),
        cmocka_unit_test(unasked_touch_data_ahead_of_an_ack_is_an_event),
        cmocka_unit_test(touch_data_from_before_the_opening_is_dropped),
        cmocka_unit_test(a_tap_during_a_beep_is_noticed),
        cmocka_unit_test(a_panel_left_inside_a_frame_is_freed_unharmed),
        cmocka_unit_test(filler_that_fits_the_sum_is_still_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
