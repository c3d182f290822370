#include "support/rig.h"

#include "ilcd/driver.h"
#include <dispwire/ilcd.h>
#include <string.h>

#define IDENTIFY(name, version, size)                                                              \
    "AA '?C'", ("06 '" name "' 06"), "AA '?V'", ("06 '" version "' 06"), "AA 'C?D'",               \
        ("06 " size " 06")
#define MONO_PANEL IDENTIFY("DPC2060", "1.19", "00 80 00 40")
#define COLOR_PANEL IDENTIFY("DPC3020", "1.19", "01 E0 01 10")
#define SCRIPT(...) ((const char *const[]){__VA_ARGS__, NULL})

#define assert_sent(self, call, hex)                                                               \
    do {                                                                                           \
        assert_ok((self)->lcd, call);                                                              \
        assert_ok((self)->lcd, dispwire_flush((self)->lcd));                                       \
        assert_log(&(self)->sent, hex);                                                            \
    } while (0)

static bool can(const rig *self, dispwire_capability capability)
{
    return (dispwire_get_info(self->lcd)->capabilities & capability) != 0;
}

static void opening_detects_the_generation_and_size(void **state)
{
    (void)state;
    rig *self = rig_open_script("ilcd:script", SCRIPT(IDENTIFY("DPC1030", "2.09", "01 06 00 40")),
                                DISPWIRE_OK);
    const dispwire_info *info = dispwire_get_info(self->lcd);

    assert_string_equal(info->model, "dpc10xx");
    assert_string_equal(info->firmware, "2.09");
    assert_int_equal(info->width, 262);
    assert_int_equal(info->height, 64);
    assert_true(can(self, DISPWIRE_CAN_TOUCH));
    assert_false(can(self, DISPWIRE_CAN_TOUCH_POSITION | DISPWIRE_CAN_COLOR | DISPWIRE_CAN_BEEP));
    rig_close(self);
}

static void a_fixed_contrast_is_no_capability(void **state)
{
    (void)state;
    rig *self =
        rig_open_script("ilcd:script", SCRIPT(COLOR_PANEL, "AA 'C?X'", "06 01 06"), DISPWIRE_OK);

    assert_true(can(self, DISPWIRE_CAN_COLOR));
    assert_false(can(self, DISPWIRE_CAN_CONTRAST));
    rig_close(self);
}

static void firmware_that_refuses_the_question_has_contrast(void **state)
{
    (void)state;
    rig *self = rig_open_script("ilcd:script",
                                SCRIPT(COLOR_PANEL, "AA 'C?X'", "15", "AA '?E'", "06 03 E9 06"),
                                DISPWIRE_OK);

    assert_true(can(self, DISPWIRE_CAN_CONTRAST));
    rig_close(self);
}

static void a_model_that_the_panel_contradicts_is_an_error(void **state)
{
    (void)state;
    rig *self = rig_open_script("ilcd:script,model=dpc3020", SCRIPT("AA '?C'", "06 'DPC2060' 06"),
                                DISPWIRE_ERROR_ARGUMENT);

    assert_contains(dispwire_error_message(self->lcd), "model=dpc3020");
    assert_contains(dispwire_error_message(self->lcd), "DPC2060");
    rig_close(self);
}

static void wrong_options_are_named(void **state)
{
    (void)state;
    const char *const specs[] = {"ilcd:sim,model=dpc9", "ilcd:sim,size=240",
                                 "ilcd:sim,size=0x64",  "ilcd:sim,size=99999999999x64",
                                 "ilcd:sim,size=8x8x8", "ilcd:sim,beeper=horn"};

    for (size_t i = 0; i < DW_COUNT(specs); i++) {
        dispwire_display *lcd;

        assert_int_equal(dispwire_open(specs[i], &lcd), DISPWIRE_ERROR_ARGUMENT);
        assert_contains(dispwire_error_message(lcd), strchr(specs[i], ',') + 1);
        dispwire_close(lcd);
    }
}

static void the_manuals_hello_world_follows_the_modes_that_text_needs(void **state)
{
    (void)state;
    rig *self = rig_open("ilcd:sim,model=dpc20xx");

    assert_sent(self, dispwire_draw_text(self->lcd, 100, 50, "Hello World!"),
                "AA 'AI' 00 AA 'AF' 00 00 AA 'AT' 01 AA 'AB' 00 AA 'AU' 00 AA 'CW' 00 00 "
                "AA 'CT' 00 00 00 00 00 AA 43 4B 00 64 00 32 "
                "AA 44 54 48 65 6C 6C 6F 20 57 6F 72 6C 64 21 00");
    assert_sent(self, dispwire_draw_text(self->lcd, 170, 50, "\x1B[2J\xC2\xAA"),
                "AA 'CK' 00 AA AA 00 32 AA 'DT?[2J' AA AA 00");
    rig_close(self);
}

static void the_manuals_scan_line_of_red_green_and_blue(void **state)
{
    (void)state;
    const uint8_t pixels[] = {255, 0, 0, 0, 255, 0, 0, 0, 255};
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB888, 3, 1, 0, pixels);
    rig *self = rig_open("ilcd:sim");

    assert_sent(self, dispwire_draw_image(self->lcd, 1, 2, &image),
                "AA 'AI' 00 AA 'CK' 00 01 00 02 AA 'DNW' 00 03 F8 00 07 E0 00 1F");
    assert_sent(self, dispwire_draw_image(self->lcd, 4, 2, &image),
                "AA 'DNW' 00 03 F8 00 07 E0 00 1F");
    rig_close(self);
}

static void each_mono_fill_takes_the_cheapest_command_and_move(void **state)
{
    (void)state;
    rig *self = rig_open("ilcd:sim,model=dpc20xx");
    dispwire_display *lcd = self->lcd;

    assert_sent(self, dispwire_clear(lcd, DISPWIRE_WHITE), "AA 'AI' 00 AA 'DE'");
    assert_sent(self, dispwire_draw_pixel(lcd, 1, 2), "AA 'Dp' 00 01 00 02 01");
    assert_sent(self, dispwire_draw_pixel(lcd, 1, 2), "AA 'DP' 01");
    assert_sent(self, dispwire_fill_rect(lcd, 1, 2, 9, 1), "AA 'CL' FF AA 'DL' 00 09 00 02");
    assert_sent(self, dispwire_fill_rect(lcd, 9, 0, 1, 3), "AA 'DL' 00 09 00 00");
    assert_sent(self, dispwire_fill_rect(lcd, 9, 8, 4, 5), "AA 'CP' 01 AA 'DR' 18 00 04 00 05");
    assert_sent(self, dispwire_draw_rect(lcd, 9, 20, 4, 5), "AA 'CR' 00 14 AA 'DR' 00 00 04 00 05");
    dispwire_set_color(lcd, DISPWIRE_WHITE);
    assert_sent(self, dispwire_fill_rect(lcd, 30, 20, 4, 5), "AA 'CC' 00 1E AA 'De' 00 04 00 05");
    rig_close(self);
}

static void two_colors_alternate_without_being_sent_again(void **state)
{
    (void)state;
    rig *self = rig_open("ilcd:sim");
    dispwire_display *lcd = self->lcd;

    assert_sent(self, dispwire_clear(lcd, 0xFF0000), "AA 'AI' 00 AA 'ACB' FF 00 00 AA 'DE'");
    dispwire_set_color(lcd, 0x0000FF);
    assert_sent(self, dispwire_draw_circle(lcd, 20, 20, 9),
                "AA 'ACF' 00 00 FF AA 'CK' 00 14 00 14 AA 'DC' 00 09");
    assert_sent(self, dispwire_clear(lcd, 0x0000FF), "AA 'AI' 01 AA 'DE'");
    assert_int_equal(sim_count(self->sim, 0, 0, 320, 240, 0x0000FF), 320 * 240);
    rig_close(self);
}

static void a_row_of_introducers_never_overruns_the_buffer(void **state)
{
    (void)state;
    uint16_t pixels[2 * 320];
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, 320, 2, 0, pixels);
    rig *self = rig_open("ilcd:sim");

    /* Three bytes in four, and no two neighbours alike, which would be sent as fills. */
    for (int i = 0; i < 2 * 320; i++)
        pixels[i] = (i + i / 320) % 2 ? (uint16_t)(0xAA00 + i % 128) : 0xAAAA;
    assert_ok(self->lcd, dispwire_clear(self->lcd, DISPWIRE_WHITE));
    assert_ok(self->lcd, dispwire_draw_image(self->lcd, 0, 0, &image));
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    assert_log_has(&self->sent, "AA 'DNW' 00 1B");
    assert_int_equal(sim_count(self->sim, 0, 0, 320, 240, 0xAD5552), 320);
    rig_close(self);
}

static void noise_arrives_exact_and_keeps_the_line_busy(void **state)
{
    (void)state;
    static uint32_t pixels[320 * 60];
    const char *const specs[] = {"ilcd:sim,size=320x60", "ilcd:sim,size=320x60,model=dpc10xx"};
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, 320, 60, 0, pixels);
    uint32_t seed = 7;

    for (size_t i = 0; i < DW_COUNT(specs); i++) {
        rig *self = rig_open(specs[i]);
        bool mono = dw_is_mono(self->lcd);
        dispwire_sim_report before = *dispwire_sim_get_report(self->sim);

        for (size_t at = 0; at < DW_COUNT(pixels); at++) {
            dw_pixel pixel = (dw_pixel)(next_random(&seed) >> 8);

            pixels[at] = mono ? (pixel & 1) * DISPWIRE_WHITE : dw_from_rgb565(pixel);
        }
        assert_ok(self->lcd, dispwire_present(self->lcd, &image));
        assert_ok(self->lcd, dispwire_flush(self->lcd));
        const dispwire_sim_report *after = dispwire_sim_get_report(self->sim);

        assert_in_range(100 * (after->line_busy_us - before.line_busy_us) /
                            (after->now_us - before.now_us),
                        90, 100);
        for (int at = 0; at < 320 * 60; at++)
            assert_int_equal(dispwire_sim_get_pixel(self->sim, at % 320, at / 320), pixels[at]);
        rig_close(self);
    }
}

static void flow_control_lets_a_scan_line_be_whole(void **state)
{
    (void)state;
    uint16_t pixels[320];
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, 320, 1, 0, pixels);
    rig *self = rig_open("ilcd:sim,flow=rtscts");

    for (uint16_t i = 0; i < 320; i++)
        pixels[i] = i;
    assert_ok(self->lcd, dispwire_draw_image(self->lcd, 0, 0, &image));
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    assert_log_has(&self->sent, "AA 'DNW' 01 40");
    rig_close(self);
}

static void modes_that_another_program_left_do_not_show(void **state)
{
    (void)state;
    rig *rigs[] = {rig_open("ilcd:sim"), rig_open("ilcd:sim")};

    assert_answer(rigs[0]->sim,
                  "AA 'AI' 01 AA 'AB' 01 AA 'AU' 01 AA 'CL' 55 AA 'AF' 00 02 "
                  "AA 'CT' 81 00 00 00 00 AA 'ACF' 10 20 30 AA 'ACB' 40 50 60 AA 'ACR' 70 80 90",
                  20, "06 06 06 06 06 06 06 06 06");
    for (size_t i = 0; i < DW_COUNT(rigs); i++) {
        dispwire_draw_stored(rigs[i]->lcd, 100, 0, 1);
        dispwire_draw_text(rigs[i]->lcd, 300, 0, "Past the edge");
        dispwire_draw_line(rigs[i]->lcd, 0, 20, 50, 30);
        dispwire_draw_rect(rigs[i]->lcd, 0, 40, 50, 30);
        assert_ok(rigs[i]->lcd, dispwire_flush(rigs[i]->lcd));
    }
    assert_memory_equal(dispwire_sim_get_screen(rigs[0]->sim)->pixels,
                        dispwire_sim_get_screen(rigs[1]->sim)->pixels, 320 * 240 * 4);
    rig_close(rigs[0]);
    rig_close(rigs[1]);
}

static void a_nack_is_explained_by_its_error_code(void **state)
{
    (void)state;
    rig *self = rig_open("ilcd:sim");

    dispwire_draw_stored(self->lcd, 0, 0, 99);
    assert_status(self->lcd, dispwire_flush(self->lcd), DISPWIRE_ERROR_REFUSED);
    assert_contains(dispwire_error_message(self->lcd), "no such graphic (error 1011)");
    rig_close(self);
}

static void a_reply_is_read_by_the_length_that_was_asked_for(void **state)
{
    (void)state;
    rig *self = rig_open_script("ilcd:script", SCRIPT(MONO_PANEL, "AA 'D?r' 00 02", "06 06 15 06"),
                                DISPWIRE_OK);
    dw_values reply;

    assert_ok(self->lcd, dw_ask(self->lcd, ILCD_READ_BYTES, DW_ARGS(2), &reply));
    assert_int_equal(reply.size, 2);
    assert_memory_equal(reply.data, "\x06\x15", 2);
    rig_close(self);
}

static void a_panel_that_a_dead_program_left_stuck_opens(void **state)
{
    (void)state;
    const char *const leftovers[][2] = {
        {"AA 'CG='", "06"}, {"AA 'DNW' 00 20 12 AA", ""}, {"AA 'DTab' AA", ""}};

    for (size_t i = 0; i < DW_COUNT(leftovers); i++) {
        dispwire_sim *sim = sim_new("ilcd");
        dispwire_open_options options = {.size = sizeof(options),
                                         .transport = dispwire_sim_get_transport(sim)};
        dispwire_display *lcd = NULL;

        assert_answer(sim, leftovers[i][0], 10, leftovers[i][1]);
        assert_int_equal(dispwire_open_with("ilcd:stuck", &options, &lcd), DISPWIRE_OK);
        assert_ok(lcd, dispwire_set_backlight(lcd, false));
        assert_int_equal(sim_state(sim, "backlight", 0), 0);
        dispwire_close(lcd);
        dispwire_sim_free(sim);
    }
}

static void a_text_that_swallows_a_command_confirms_nothing(void **state)
{
    (void)state;
    /* Without its last AA and the 00, the text ends at the next 00: one ACK for two commands. */
    rig *self = rig_open_script("ilcd:script,retries=0",
                                SCRIPT(MONO_PANEL, "AA 'DT' AA AA 00", "", "AA 'CC' 00 01", "06"),
                                DISPWIRE_OK);

    assert_ok(self->lcd, dw_send(self->lcd, ILCD_WRITE_TEXT, &(dw_values){.text = "\xC2\xAA"}));
    assert_ok(self->lcd, dw_send(self->lcd, ILCD_SET_COLUMN, DW_ARGS(1)));
    assert_status(self->lcd, dispwire_flush(self->lcd), DISPWIRE_ERROR_TIMEOUT);
    rig_close(self);
}

static void a_panel_that_starts_as_a_terminal_opens(void **state)
{
    (void)state;
    rig *self = rig_open("ilcd:sim,terminal=on");

    assert_int_equal(sim_state(self->sim, "terminal", 0), 0);
    rig_close(self);
}

static void a_beep_pulses_relay_0_as_it_is_wired(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"ilcd:sim,beeper=buzzer", "AA 'Ir' 00 01 00 0B"},
        {"ilcd:sim,beeper=speaker", "AA 'IP' 00 00 00 03 E8 13 88 AA 'Ir' 00 02 00 0B"},
        {"ilcd:sim,beeper=speaker,model=dpc10xx", "AA 'IP' 00 00 46 7F FF 01 AA 'Ir' 00 02 00 0B"}};

    for (size_t i = 0; i < DW_COUNT(cases); i++) {
        rig *self = rig_open(cases[i][0]);

        assert_sent(self, dispwire_beep(self->lcd, 101), cases[i][1]);
        assert_int_equal(sim_state(self->sim, "beeps", 0), 1);
        rig_close(self);
    }
}

static void a_beep_without_a_beeper_names_the_option(void **state)
{
    rig *self = rig_open("ilcd:sim");

    (void)state;
    assert_status(self->lcd, dispwire_beep(self->lcd, 100), DISPWIRE_ERROR_UNSUPPORTED);
    assert_contains(dispwire_error_message(self->lcd), "option beeper");
    rig_close(self);
}

static void listening_defines_a_field_over_the_screen(void **state)
{
    (void)state;
    rig *self = rig_open("ilcd:sim,keys=off");
    const dispwire_event *event;

    assert_status(self->lcd, dispwire_next_event(self->lcd, 0, &event), DISPWIRE_ERROR_TIMEOUT);
    assert_log(&self->sent, "AA 'TK' 01 AA 'TO' 01 AA 'TW' 01 40 AA 'TH' 00 F0 AA 'TM' FF FF "
                            "AA 'TB' FF FF AA 'TG' 01 AA 'CK' 00 00 00 00 AA 'TA' 3F FF");
    dispwire_sim_touch(self->sim, 1, true, 170, 6);
    event = rig_event(self, DISPWIRE_EVENT_PRESS);
    assert_int_equal(event->x, 170);
    assert_int_equal(event->y, 6);
    rig_close(self);
}

static void a_dpc10xx_touch_has_no_position(void **state)
{
    (void)state;
    rig *self = rig_open("ilcd:sim,model=dpc10xx");

    dispwire_sim_touch(self->sim, 100, true, 10, 20);
    dispwire_sim_touch(self->sim, 110, true, 30, 20);
    dispwire_sim_touch(self->sim, 120, false, 30, 20);
    assert_int_equal(rig_event(self, DISPWIRE_EVENT_PRESS)->x, -1);
    assert_int_equal(rig_event(self, DISPWIRE_EVENT_RELEASE)->y, -1);
    rig_close(self);
}

static void old_firmware_loses_touch_and_keeps_its_other_reports(void **state)
{
    (void)state;
    const char *const *script =
        SCRIPT(IDENTIFY("DPC1020", "1.03", "00 80 00 40"), "AA 'TW' 00 80", "15", "AA '?E'",
               "06 03 E9 06", "AA 'IKE' 01", "06", "AA 'IKR' 01", "06 'k5' 06 '*' 06");
    rig *self = rig_open_script("ilcd:script", script, DISPWIRE_OK);
    const dispwire_event *event = rig_event(self, DISPWIRE_EVENT_KEY);

    assert_int_equal(event->code, '5');
    assert_int_equal(event->value, 0);
    assert_int_equal(rig_event(self, DISPWIRE_EVENT_NOTICE)->code, DISPWIRE_ILCD_NOTICE_POWER_KEY);
    assert_false(can(self, DISPWIRE_CAN_TOUCH));
    rig_close(self);
}

static void after_a_reboot_the_field_and_colors_are_set_again(void **state)
{
    (void)state;
    rig *self = rig_open("ilcd:sim");

    assert_sent(self, dispwire_clear(self->lcd, 0xFF0000), "AA 'AI' 00 AA 'ACB' FF 00 00 AA 'DE'");
    dispwire_sim_touch(self->sim, 100, true, 1, 1);
    rig_event(self, DISPWIRE_EVENT_PRESS);
    dispwire_sim_touch(self->sim, 0, false, 1, 1);
    rig_event(self, DISPWIRE_EVENT_RELEASE);
    dispwire_sim_reboot(self->sim);
    rig_event(self, DISPWIRE_EVENT_RESET);
    assert_ok(self->lcd, dispwire_clear(self->lcd, 0xFF0000));
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    assert_int_equal(dispwire_sim_get_pixel(self->sim, 5, 5), 0xFF0000);
    assert_int_equal(sim_state(self->sim, "field_key", 63), 0xFF);
    rig_close(self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opening_detects_the_generation_and_size),
        cmocka_unit_test(a_fixed_contrast_is_no_capability),
        cmocka_unit_test(firmware_that_refuses_the_question_has_contrast),
        cmocka_unit_test(a_model_that_the_panel_contradicts_is_an_error),
        cmocka_unit_test(wrong_options_are_named),
        cmocka_unit_test(the_manuals_hello_world_follows_the_modes_that_text_needs),
        cmocka_unit_test(the_manuals_scan_line_of_red_green_and_blue),
        cmocka_unit_test(each_mono_fill_takes_the_cheapest_command_and_move),
        cmocka_unit_test(two_colors_alternate_without_being_sent_again),
        cmocka_unit_test(a_row_of_introducers_never_overruns_the_buffer),
        cmocka_unit_test(noise_arrives_exact_and_keeps_the_line_busy),
        cmocka_unit_test(flow_control_lets_a_scan_line_be_whole),
        cmocka_unit_test(modes_that_another_program_left_do_not_show),
        cmocka_unit_test(a_nack_is_explained_by_its_error_code),
        cmocka_unit_test(a_reply_is_read_by_the_length_that_was_asked_for),
        cmocka_unit_test(a_panel_that_a_dead_program_left_stuck_opens),
        cmocka_unit_test(a_text_that_swallows_a_command_confirms_nothing),
        cmocka_unit_test(a_panel_that_starts_as_a_terminal_opens),
        cmocka_unit_test(a_beep_pulses_relay_0_as_it_is_wired),
        cmocka_unit_test(a_beep_without_a_beeper_names_the_option),
        cmocka_unit_test(listening_defines_a_field_over_the_screen),
        cmocka_unit_test(a_dpc10xx_touch_has_no_position),
        cmocka_unit_test(old_firmware_loses_touch_and_keeps_its_other_reports),
        cmocka_unit_test(after_a_reboot_the_field_and_colors_are_set_again),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
