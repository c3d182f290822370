#include "support/rig.h"

#define ASK_VERSION "5A A5 03 81 00 01"
#define VERSION "5A A5 04 81 00 01 11"
#define ASK_SIGNATURE "5A A5 04 83 01 00 07"
#define SIGNATURE(rest) ("5A A5 12 83 01 00 07 'dispwire' " rest)
#define OPENING ASK_VERSION, VERSION, ASK_SIGNATURE, SIGNATURE("00 01 01 E0 01 10")
#define LISTENING "5A A5 03 80 0B 01 5A A5 03 80 05 00", ""
#define POLL "5A A5 03 81 05 0B"
#define TOUCH(registers) "5A A5 0E 81 05 0B " registers " FF 00 00 00 00"

static void opening_takes_the_model_from_the_signature(void **state)
{
    rig *r = rig_open_script("ogus:x", (const char *[]){OPENING, NULL}, DISPWIRE_OK);

    (void)state;
    assert_string_equal(dispwire_get_info(r->lcd)->model, "agn480272");
    assert_string_equal(dispwire_get_info(r->lcd)->firmware, "1.1");
    assert_int_equal(dispwire_get_info(r->lcd)->height, 272);
    rig_close(r);
}

static void assert_drawing_is_refused(const char *spec, const char *signature, const char *reason)
{
    rig *r = rig_open_script(spec,
                             (const char *[]){ASK_VERSION, VERSION, ASK_SIGNATURE, signature,
                                              ASK_SIGNATURE, signature, NULL},
                             DISPWIRE_OK);

    assert_status(r->lcd, dispwire_clear(r->lcd, DISPWIRE_BLACK), DISPWIRE_ERROR_UNSUPPORTED);
    assert_contains(dispwire_error_message(r->lcd), reason);
    rig_close(r);
}

static void a_canvas_of_another_layout_or_size_is_refused(void **state)
{
    (void)state;
    assert_drawing_is_refused("ogus:x", SIGNATURE("00 03 01 40 00 F0"), "layout 3");
    assert_drawing_is_refused("ogus:x,model=agn800480", SIGNATURE("00 01 01 40 00 F0"),
                              "is for 320x240");
}

static void without_the_canvas_project_nothing_is_written(void **state)
{
    rig *r = rig_open("ogus:sim,canvas=off");

    (void)state;
    assert_status(r->lcd, dispwire_fill_rect(r->lcd, 0, 0, 9, 9), DISPWIRE_ERROR_UNSUPPORTED);
    assert_contains(dispwire_error_message(r->lcd), "dispwire ogus canvas");
    assert_log(&r->sent, ASK_SIGNATURE);
    rig_close(r);
}

static void the_backlight_returns_to_its_brightness(void **state)
{
    rig *r = rig_open("ogus:sim");

    (void)state;
    assert_ok(r->lcd, dispwire_set_brightness(r->lcd, 25));
    assert_log(&r->sent, "5A A5 03 80 01 10 " ASK_VERSION);
    assert_ok(r->lcd, dispwire_set_backlight(r->lcd, false));
    assert_int_equal(sim_state(r->sim, "backlight", 0), 0);
    assert_ok(r->lcd, dispwire_set_backlight(r->lcd, true));
    assert_int_equal(sim_state(r->sim, "brightness", 0), 0x10);
    rig_close(r);
}

static void uploads_become_control_events(void **state)
{
    static const char uploads[] = "5A A5 06 83 10 00 01 01 2C  5A A5 03 82 4F 4B "
                                  "5A A5 08 83 20 00 02 FF FF FF FE " TOUCH("00 00 00 00 00 00");
    rig *r = rig_open_script("ogus:x", (const char *[]){OPENING, LISTENING, POLL, uploads, NULL},
                             DISPWIRE_OK);
    const dispwire_event *event = rig_event(r, DISPWIRE_EVENT_CONTROL);

    (void)state;
    assert_int_equal(event->code, 0x1000);
    assert_int_equal(event->value, 300);
    event = rig_event(r, DISPWIRE_EVENT_CONTROL);
    assert_int_equal(event->code, 0x2000);
    assert_true(event->value == -2);
    assert_int_equal(event->data_size, 4);
    assert_memory_equal(event->data, "\xFF\xFF\xFF\xFE", 4);
    rig_close(r);
}

static void a_tap_between_two_polls_is_a_press_and_a_release(void **state)
{
    static const char lifted[] = TOUCH("5A 02 01 2C 00 06");
    static const char cleared[] = TOUCH("00 02 01 2C 00 06");
    rig *r = rig_open_script("ogus:x",
                             (const char *[]){OPENING, LISTENING, POLL, lifted, "5A A5 03 80 05 00",
                                              "", POLL, cleared, NULL},
                             DISPWIRE_OK);

    (void)state;
    assert_int_equal(rig_event(r, DISPWIRE_EVENT_PRESS)->x, 300);
    assert_int_equal(rig_event(r, DISPWIRE_EVENT_RELEASE)->y, 6);
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    rig_close(r);
}

static void a_run_time_that_goes_back_is_a_reset(void **state)
{
    rig *r = rig_open("ogus:sim");
    const dispwire_event *event;

    (void)state;
    assert_status(r->lcd, dispwire_next_event(r->lcd, 2500, &event), DISPWIRE_ERROR_TIMEOUT);
    dispwire_sim_reboot(r->sim);
    rig_event(r, DISPWIRE_EVENT_RESET);
    rig_close(r);
}

static void wrong_options_are_named(void **state)
{
    static const char *const cases[][2] = {
        {"ogus:sim,header=5a", "header"},  {"ogus:sim,header=5g5a", "header"},
        {"ogus:sim,model=x", "agn800480"}, {"ogus:sim,max_read=0", "max_read"},
        {"ogus:sim,window=8", "window"},   {"ogus:sim,crc=maybe", "crc"},
    };

    (void)state;
    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        dispwire_display *lcd;

        assert_int_equal(dispwire_open(cases[i][0], &lcd), DISPWIRE_ERROR_ARGUMENT);
        assert_contains(dispwire_error_message(lcd), cases[i][1]);
        dispwire_close(lcd);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opening_takes_the_model_from_the_signature),
        cmocka_unit_test(a_canvas_of_another_layout_or_size_is_refused),
        cmocka_unit_test(without_the_canvas_project_nothing_is_written),
        cmocka_unit_test(the_backlight_returns_to_its_brightness),
        cmocka_unit_test(uploads_become_control_events),
        cmocka_unit_test(a_tap_between_two_polls_is_a_press_and_a_release),
        cmocka_unit_test(a_run_time_that_goes_back_is_a_reset),
        cmocka_unit_test(wrong_options_are_named),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
