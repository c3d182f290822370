/* Typed calls only, with the bytes from the manual, so that every row must have one. */
#include "support/coverage.h"

#include "ilcd/driver.h"
#include <dispwire/ilcd.h>
#include <string.h>

#define DO(name, ...) assert_ok(lcd, dispwire_ilcd_##name(__VA_ARGS__))
#define SENDS(hex, name, ...)                                                                      \
    do {                                                                                           \
        rig_clear_logs(self);                                                                      \
        DO(name, __VA_ARGS__);                                                                     \
        assert_log(&self->sent, hex);                                                              \
    } while (0)
#define REJECTS(status, name, ...)                                                                 \
    do {                                                                                           \
        rig_clear_logs(self);                                                                      \
        assert_status(lcd, dispwire_ilcd_##name(__VA_ARGS__), DISPWIRE_ERROR_##status);            \
        assert_log(&self->sent, "");                                                               \
    } while (0)
#define HAS(name, index, value) assert_int_equal(sim_state(self->sim, name, index), value)
#define OPEN(options)                                                                              \
    rig *self = open_covered("ilcd:sim" options);                                                  \
    dispwire_display *lcd = self->lcd;                                                             \
    (void)state

static rig *open_covered(const char *spec)
{
    rig *self = rig_open(spec);

    rig_cover(self);
    return self;
}

static void add(rig *self, dispwire_sim_item_kind kind, int id, const char *hex)
{
    uint8_t bytes[64];
    dispwire_sim_item item = {.size = sizeof(item),
                              .kind = kind,
                              .id = id,
                              .data = bytes,
                              .data_size = parse_hex(hex, bytes, sizeof(bytes))};

    assert_int_equal(dispwire_sim_add_item(self->sim, &item), DISPWIRE_OK);
}

static void the_panel_tells_who_it_is(void **state)
{
    OPEN("");
    char text[81];

    SENDS("AA 27", no_operation, lcd);
    SENDS("AA '?I'", get_firmware_info, lcd, text, sizeof(text));
    SENDS("AA '?M'", get_identification, lcd, text, sizeof(text));
    assert_string_equal(text, "iLCD Firmware");
    SENDS("AA '?V'", get_firmware_version, lcd, text, sizeof(text));
    SENDS("AA '?S'", get_serial_number, lcd, text, sizeof(text));
    SENDS("AA '?H'", get_hardware_revision, lcd, text, sizeof(text));
    SENDS("AA '?C'", get_controller_name, lcd, text, 4);
    assert_string_equal(text, "DPC");
    rig_close(self);
}

static void settings_read_back(void **state)
{
    OPEN("");
    dispwire_ilcd_backlight mode;
    bool fixed;
    int a, b;

    SENDS("AA 'CB' 02", set_backlight_mode, lcd, DISPWIRE_ILCD_BACKLIGHT_BLINK);
    SENDS("AA 'C?B'", get_backlight_mode, lcd, &mode);
    assert_int_equal(mode, DISPWIRE_ILCD_BACKLIGHT_BLINK);
    SENDS("AA 'Cb' 19", set_backlight_blink, lcd, 250);
    SENDS("AA 'CI' 06", set_brightness, lcd, 6);
    SENDS("AA 'C?I'", get_brightness, lcd, &a);
    assert_int_equal(a, 6);
    SENDS("AA 'CN' 15", set_contrast, lcd, 21);
    SENDS("AA 'CM' 07", set_gamma, lcd, 7);
    SENDS("AA 'C?N'", get_contrast, lcd, &a);
    SENDS("AA 'C?M'", get_gamma, lcd, &b);
    assert_true(a == 21 && b == 7);
    SENDS("AA 'C?X'", get_fixed_contrast, lcd, &fixed);
    SENDS("AA 'CK' 00 AA AA 00 32", set_cursor, lcd, 170, 50);
    SENDS("AA 'MCS' 07", save_cursor, lcd, 7);
    SENDS("AA 'CC' 00 01", set_column, lcd, 1);
    SENDS("AA 'CR' 00 01", set_row, lcd, 1);
    SENDS("AA 'CP' 02", set_cursor_page, lcd, 2);
    SENDS("AA 'MCC' 07", restore_cursor, lcd, 7);
    SENDS("AA 'Cc' FF 9C", move_column, lcd, -100);
    SENDS("AA 'Cr' 00 05", move_row, lcd, 5);
    SENDS("AA 'C?K'", get_cursor, lcd, &a, &b);
    assert_true(a == 70 && b == 55);
    SENDS("AA '?E'", get_last_error, lcd, &a);
    rig_close(self);
}

static void text_is_measured_aligned_and_styled(void **state)
{
    OPEN("");
    int width, height;

    add(self, DISPWIRE_SIM_ITEM_MESSAGE, 345, "'ab' 1B '[1mc'");
    SENDS("AA 'C?t' 01 59", get_message_extent, lcd, 345, &width, &height);
    assert_true(width == 19 && height == 8);
    SENDS("AA 'CT' 8C 00 28 00 28", set_text_alignment, lcd, 40, 40, 0x8C);
    SENDS("AA 'DTHHHH HH' 00", write_text, lcd, "HHHH HH");
    assert_int_equal(sim_count(self->sim, 16, 24, 1, 8, DISPWIRE_BLACK), 7);
    assert_int_equal(sim_count(self->sim, 28, 32, 1, 8, DISPWIRE_BLACK), 7);
    assert_int_equal(sim_count(self->sim, 0, 32, 28, 8, DISPWIRE_BLACK), 0);
    HAS("alignment", 0, 0);
    SENDS("AA 'Dt' 01 59", write_message, lcd, 345);
    HAS("bold", 0, 1);
    SENDS("AA 'AB' 00", set_bold, lcd, false);
    SENDS("AA 'AF' 00 00", set_font, lcd, 0);
    SENDS("AA 'AS' 03 02", set_font_spacing, lcd, 3, 2);
    SENDS("AA 'C?Tab' 00", get_text_extent, lcd, "ab", &width, &height);
    assert_true(width == 16 && height == 9);
    SENDS("AA 'AY' 01", set_symbol_font, lcd, true);
    SENDS("AA 'AU' 01", set_underline, lcd, true);
    SENDS("AA 'Au' FF", set_underline_position, lcd, -1);
    SENDS("AA 'AT' 01", set_transparent, lcd, true);
    SENDS("AA 'CA' 00", enable_ansi, lcd, false);
    SENDS("AA 'CS' 04", set_tab_spacing, lcd, 4);
    SENDS("AA 'CF' 01", set_auto_linefeed, lcd, true);
    SENDS("AA 'CW' 01 00", set_wrap_mode, lcd, true, false);
    rig_close(self);
}

static void any_command_ends_terminal_mode(void **state)
{
    OPEN("");
    const dispwire_event *event;
    char lines[1001] = "";

    assert_status(lcd, dispwire_next_event(lcd, 0, &event), DISPWIRE_ERROR_TIMEOUT);
    SENDS("AA 'CX' 00", set_xon_xoff, lcd, false);
    SENDS("AA 'CG='", enter_terminal, lcd);
    SENDS("1B '[3;2Hx' 1B '{!a'", write_terminal, lcd, "\x1B[3;2Hx");
    HAS("cursor_x", 0, 18);
    HAS("cursor_y", 0, 8);
    dispwire_sim_key(self->sim, 1, true, 'K');
    assert_int_equal(rig_event(self, DISPWIRE_EVENT_KEY)->code, 'K');
    DO(exit_terminal, lcd);
    HAS("terminal", 0, 0);
    DO(write_terminal, lcd, memset(lines, 'x', sizeof(lines) - 1));
    HAS("terminal", 0, 1);
    assert_ok(lcd, dispwire_clear(lcd, DISPWIRE_BLACK));
    assert_ok(lcd, dispwire_flush(lcd));
    assert_int_equal(sim_count(self->sim, 0, 0, 320, 240, DISPWIRE_BLACK), 320 * 240);
    rig_close(self);
}

static void colors_are_drawn_and_read_back(void **state)
{
    OPEN("");
    dispwire_color row[320] = {0xFF0000, 0x00FF00, 0x0000FF}, back[320];

    SENDS("AA 'DNW' 00 03 F8 00 07 E0 00 1F", write_scan_line, lcd, row, 3);
    row[319] = 0xFFFF00;
    DO(set_column, lcd, 0);
    DO(write_scan_line, lcd, row, 320);
    DO(set_column, lcd, 0);
    SENDS("AA 'DNR' 00 FF AA 'DNR' 00 41", read_scan_line, lcd, back, 320);
    assert_memory_equal(row, back, sizeof(row));
    SENDS("AA 'ACF' 01 02 03", set_foreground_color, lcd, 0x010203);
    SENDS("AA 'ACB' 00 FF 00", set_background_color, lcd, 0x00FF00);
    SENDS("AA 'ACR' FF 00 00", set_border_color, lcd, 0xFF0000);
    SENDS("AA 'ACS' 00 00 FF", set_shadow_color, lcd, 0x0000FF);
    SENDS("AA 'Dp' 00 09 00 09 01", set_pixel_at, lcd, 9, 9, true);
    SENDS("AA 'DR' 0A 00 05 00 04", draw_rect, lcd, 5, 4,
          DISPWIRE_ILCD_RECT_STYLE_SHADOW | DISPWIRE_ILCD_RECT_STYLE_ERASE);
    assert_int_equal(sim_count(self->sim, 9, 9, 9, 9, 0x0000FF), 8);
    SENDS("AA 'CL' 27", set_line_style, lcd, 0x27);
    SENDS("AA 'DL' 00 14 00 15", draw_line_to, lcd, 20, 21);
    SENDS("AA 'DC' 00 03", draw_circle, lcd, 3);
    SENDS("AA 'DP' 00", set_pixel, lcd, false);
    SENDS("AA 'G' 00 01", draw_stored, lcd, 1);
    SENDS("AA 'AI' 01", set_inverse, lcd, true);
    SENDS("AA 'De' 00 02 00 03", clear_area, lcd, 2, 3);
    SENDS("AA 'Di' 00 02 00 03", invert_area, lcd, 2, 3);
    SENDS("AA 'DI'", invert_screen, lcd);
    SENDS("AA 'DE'", clear_screen, lcd);
    rig_close(self);
}

static void mono_columns_and_stored_screens(void **state)
{
    OPEN(",model=dpc20xx,size=128x64");
    uint8_t bytes[8];
    int value;

    SENDS("AA 'DWN' 06", write_byte, lcd, 6);
    SENDS("AA 'DWO' 06", or_byte, lcd, 6);
    SENDS("AA 'DWA' 06", and_byte, lcd, 6);
    SENDS("AA 'DWX' 06", xor_byte, lcd, 6);
    SENDS("AA 'DwN' 00 01 'a'", write_bytes, lcd, (const uint8_t *)"a", 1);
    SENDS("AA 'DwO' 00 01 'b'", or_bytes, lcd, (const uint8_t *)"b", 1);
    SENDS("AA 'DwA' 00 01 'c'", and_bytes, lcd, (const uint8_t *)"c", 1);
    SENDS("AA 'DwX' 00 01 'd'", xor_bytes, lcd, (const uint8_t *)"d", 1);
    SENDS("AA 'MSS' 05", save_screen, lcd, 5);
    SENDS("AA 'DSU' 00 01", scroll_up, lcd, 1);
    SENDS("AA 'DSD' 00 02", scroll_down, lcd, 2);
    SENDS("AA 'DSL' 00 03", scroll_left, lcd, 3);
    SENDS("AA 'DSR' 00 04", scroll_right, lcd, 4);
    SENDS("AA 'MSC' 05", restore_screen, lcd, 5);
    DO(set_column, lcd, 0);
    SENDS("AA 'D?R'", read_byte, lcd, &value);
    assert_log(&self->received, "06 06 06");
    SENDS("AA 'D?r' 00 07", read_bytes, lcd, bytes, 7);
    assert_memory_equal(bytes, "\6\0\6ab\0d", 7);
    SENDS("AA 'MS?'", get_screen_count, lcd, &value);
    assert_int_equal(value, 6);
    SENDS("AA 'MSI' 05", invert_saved, lcd, 5);
    SENDS("AA 'MSU' 05 00 01", scroll_saved_up, lcd, 5, 1);
    SENDS("AA 'MSD' 05 00 01", scroll_saved_down, lcd, 5, 1);
    SENDS("AA 'MSL' 05 00 01", scroll_saved_left, lcd, 5, 1);
    SENDS("AA 'MSR' 05 00 01", scroll_saved_right, lcd, 5, 1);
    SENDS("AA 'MSH' 05 00 08", set_saved_height, lcd, 5, 8);
    SENDS("AA 'MSW' 05 00 08", set_saved_width, lcd, 5, 8);
    SENDS("AA 'MSP' 05", paint_saved, lcd, 5);
    rig_close(self);
}

static void an_animation_plays_its_repetitions(void **state)
{
    OPEN("");
    const uint32_t colors[] = {0xFF0000, 0x0000FF};

    for (int frame = 0; frame < 2; frame++) {
        dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, 1, 1, 0, &colors[frame]);
        dispwire_sim_item item = {.size = sizeof(item), .id = 2, .frame = frame, .image = &image};

        assert_int_equal(dispwire_sim_add_item(self->sim, &item), DISPWIRE_OK);
    }
    SENDS("AA 'gL' 03 00 02", load_animation, lcd, 3, 2);
    SENDS("AA 'gk' 03", move_animation_to_cursor, lcd, 3);
    SENDS("AA 'gK' 03 00 05 00 06", set_animation_position, lcd, 3, 5, 6);
    SENDS("AA 'gR' 03 00 02", set_animation_repetitions, lcd, 3, 2);
    SENDS("AA 'gs'", suspend_animations, lcd);
    SENDS("AA 'gS' 03", start_animation, lcd, 3);
    dispwire_sim_advance(self->sim, 1000);
    assert_int_equal(dispwire_sim_get_pixel(self->sim, 5, 6), 0xFF0000);
    SENDS("AA 'gr'", resume_animations, lcd);
    dispwire_sim_advance(self->sim, 1000);
    assert_int_equal(dispwire_sim_get_pixel(self->sim, 5, 6), 0x0000FF);
    HAS("animation_running", 3, 0);
    SENDS("AA 'gF' 03 00 00", show_animation_frame, lcd, 3, 0);
    SENDS("AA 'gB' 03", stop_animation, lcd, 3);
    SENDS("AA 'gBA'", stop_all_animations, lcd);
    SENDS("AA 'ge' 03", erase_animation_frame, lcd, 3);
    SENDS("AA 'gE' 03", erase_animation, lcd, 3);
    assert_int_equal(dispwire_sim_get_pixel(self->sim, 5, 6), DISPWIRE_WHITE);
    rig_close(self);
}

static void a_macro_is_answered_once_and_an_endless_one_is_ended(void **state)
{
    OPEN("");

    add(self, DISPWIRE_SIM_ITEM_MACRO, 1, "AA 'OD' 00 64 AA 'OE' 00 02 AA '?V' AA 'Cc' 00 01");
    add(self, DISPWIRE_SIM_ITEM_MACRO, 2, "AA 'Cc' 00 10");
    add(self, DISPWIRE_SIM_ITEM_MACRO, 3, "AA 'OD' 00 0A AA 'OJ' 00 03");
    SENDS("AA 'OE' 00 01", execute_macro, lcd, 1);
    assert_log(&self->received, "06");
    HAS("cursor_x", 0, 17);
    SENDS("AA 'OJ' 00 02", jump_to_macro, lcd, 2);
    assert_status(lcd, dispwire_ilcd_execute_macro(lcd, 9), DISPWIRE_ERROR_REFUSED);
    assert_contains(dispwire_error_message(lcd), "no such macro (error 1045)");
    DO(execute_macro, lcd, 2);
    assert_status(lcd, dispwire_ilcd_execute_macro(lcd, 3), DISPWIRE_ERROR_TIMEOUT);
    DO(no_operation, lcd);
    HAS("macro_depth", 0, 0);
    SENDS("AA 'OD' FF FF", delay_macro, lcd, 655350);
    SENDS("AA 'OS' 00 02", set_macro_speed, lcd, 11);
    SENDS("AA 'OK'", allow_touch_macros, lcd);
    SENDS("AA 'OT' 0A", set_macro_timer, lcd, 1000);
    assert_answer(self->sim, "AA 'OE' 00 02 AA 'OE' 00 03 AA 27", 900, "06");
    assert_answer(self->sim, "", 200, "06");
    rig_close(self);
}

static void a_field_runs_its_macros_and_calibration_reports(void **state)
{
    OPEN("");
    dispwire_ilcd_touch touch = {.size = sizeof(touch)};

    add(self, DISPWIRE_SIM_ITEM_MACRO, 1, "AA 'Di' 00 04 00 04");
    add(self, DISPWIRE_SIM_ITEM_MESSAGE, 0, "'OK'");
    SENDS("AA 'TW' 00 28", set_field_width, lcd, 40);
    SENDS("AA 'TH' 00 14", set_field_height, lcd, 20);
    SENDS("AA 'TM' 00 01", set_field_make_macro, lcd, 1);
    SENDS("AA 'TB' 00 01", set_field_break_macro, lcd, 1);
    SENDS("AA 'TT' 00 00", set_field_message, lcd, 0);
    DO(set_cursor, lcd, 10, 10);
    SENDS("AA 'TA' FF 'a'", define_field, lcd, -1, 'a');
    SENDS("AA 'TG' 01", enable_fields, lcd, true);
    SENDS("AA 'TK' 01", report_coordinates, lcd, true);
    SENDS("AA 'TO' 01", report_movements, lcd, true);
    dispwire_sim_touch(self->sim, 100, true, 12, 13);
    assert_int_equal(rig_event(self, DISPWIRE_EVENT_KEY)->code, 'a');
    assert_int_equal(sim_count(self->sim, 10, 10, 4, 4, DISPWIRE_BLACK), 16);
    dispwire_sim_touch(self->sim, 0, false, 9, 13);
    rig_event(self, DISPWIRE_EVENT_KEY);
    SENDS("AA 'T?'", get_last_touch, lcd, &touch);
    assert_true(touch.action == DISPWIRE_ILCD_ACTION_RELEASE && touch.x == -1 && touch.y == 3);
    SENDS("AA 'TI' 00", set_current_field, lcd, 0);
    SENDS("AA 'TEM' FF", execute_make_macro, lcd, -1);
    SENDS("AA 'TEB' 00", execute_break_macro, lcd, 0);
    SENDS("AA 'TD' 00", draw_field_text, lcd, 0);
    DO(remove_field, lcd, -1);
    HAS("field_key", 0, -1);
    HAS("field_key", 63, 0xFF);
    SENDS("AA 'TV'", verify_calibration, lcd);
    SENDS("AA 'TC'", calibrate_touch, lcd);
    SENDS("AA 'Tc'", calibrate_touch_and_report, lcd);
    for (int step = 0; step < 4; step++)
        dispwire_sim_touch(self->sim, 10 * step, step % 2 == 0, 0, 0);
    assert_int_equal(rig_event(self, DISPWIRE_EVENT_NOTICE)->code, DISPWIRE_ILCD_NOTICE_CALIBRATED);
    DO(reset_all, lcd);
    HAS("field_key", 63, 0xFF);
    rig_close(self);
}

static void later_controllers_take_the_wide_forms(void **state)
{
    OPEN("");
    dispwire_ilcd_port port;
    uint8_t keys[16];
    unsigned inputs;
    int value;

    SENDS("AA 'ILs' 80 01 80 00", set_outputs, lcd, 0x8001, 0x8000);
    SENDS("AA 'ILS' 09 01", set_output, lcd, 9, DISPWIRE_ILCD_OUTPUT_ON);
    HAS("leds", 0, 0x8201);
    SENDS("AA 'ILF' 19", set_output_blink, lcd, 250);
    SENDS("AA 'IR' 00 02", set_relay, lcd, 0, DISPWIRE_ILCD_RELAY_PWM);
    SENDS("AA 'Ir' 01 01 00 0A", pulse_relay, lcd, 1, DISPWIRE_ILCD_RELAY_ON, 100);
    HAS("relay", 1, 1);
    SENDS("AA 'IP' 00 00 0F 42 40 13 88", set_pwm0, lcd, 1000000, 5000);
    SENDS("AA 'IP' 01 27 0F", set_pwm1, lcd, 9999);
    dispwire_sim_set_state(self->sim, "inputs", 0, 0x0615);
    dispwire_sim_set_state(self->sim, "analog_input", 3, 1023);
    SENDS("AA 'I?I'", get_inputs, lcd, &inputs);
    SENDS("AA 'I?A' 03", get_analog_input, lcd, 3, &value);
    assert_true(inputs == 0x0615 && value == 1023);
    SENDS("AA 'IKE' 01", enable_keyboard, lcd, true);
    SENDS("AA 'IKR' 00", report_keys, lcd, false);
    dispwire_sim_key(self->sim, 0, true, 121);
    dispwire_sim_advance(self->sim, 100);
    HAS("relay", 1, 0);
    SENDS("AA 'IK?'", get_keyboard_state, lcd, keys, sizeof(keys));
    assert_int_equal(keys[15], 2);
    SENDS("AA 'I?C'", get_port, lcd, &port);
    SENDS("AA 'I?C' AA 'IB' 02 00 01 C2 00", set_baud, lcd, DISPWIRE_ILCD_PORT_SERIAL1, 115200);
    DO(set_baud, lcd, port, 9600);
    assert_int_equal(dispwire_get_info(lcd)->baud, 9600);
    DO(reboot, lcd);
    assert_int_equal(dispwire_get_info(lcd)->baud, 115200);
    rig_event(self, DISPWIRE_EVENT_RESET);
    rig_close(self);
}

static void a_dpc10xx_takes_the_narrow_forms_and_the_manuals_divisors(void **state)
{
    OPEN(",model=dpc10xx");
    const int rates[] = {150,  300,   600,   1200,  2400,  4800,  7200,
                         9600, 14400, 19200, 28800, 38400, 57600, 115200};
    uint8_t keys[4];
    unsigned inputs;

    SENDS("AA 'ILs' 3F 01", set_outputs, lcd, 0x3F, 1);
    SENDS("AA 'ILS' 05 02", set_output, lcd, 5, DISPWIRE_ILCD_OUTPUT_BLINK);
    SENDS("AA 'IP' 00 00 46 7F FF 01", set_pwm0_divider, lcd, 70, 127, 255, true);
    SENDS("AA 'IP' 00 00 46 7F FE 01", set_pwm0, lcd, 1000, 5000);
    SENDS("AA 'IP' 01 80", set_pwm1, lcd, 5000);
    SENDS("AA 'I?I'", get_inputs, lcd, &inputs);
    SENDS("AA 'IK?'", get_keyboard_state, lcd, keys, sizeof(keys));
    for (size_t i = 0; i < DW_COUNT(rates); i++) {
        rig_clear_logs(self);
        DO(set_baud, lcd, DISPWIRE_ILCD_PORT_CURRENT, rates[i]);
        assert_int_equal(dw_get_be16(self->sent.bytes + 3),
                         0x10000 - (36000 * 1250 / (4 * rates[i]) + 5) / 10);
    }
    REJECTS(ARGUMENT, set_baud, lcd, DISPWIRE_ILCD_PORT_CURRENT, 12345);
    REJECTS(ARGUMENT, set_output, lcd, 6, DISPWIRE_ILCD_OUTPUT_ON);
    REJECTS(ARGUMENT, set_pwm0_divider, lcd, 0, 9, 9, false);
    REJECTS(UNSUPPORTED, set_gamma, lcd, 1);
    rig_close(self);
}

static void the_clock_and_eeprom_outlast_a_reboot(void **state)
{
    OPEN(",announce=off");
    struct tm time = {.tm_year = 124,
                      .tm_mon = 1,
                      .tm_mday = 28,
                      .tm_wday = 3,
                      .tm_hour = 23,
                      .tm_min = 59,
                      .tm_sec = 59};
    uint8_t bytes[2] = {0xAA, 3};
    int size;

    SENDS("AA 'IT' 17 3B 3B AA 'ID' 18 02 1C 03", set_clock, lcd, &time);
    SENDS("AA 'EW' 00 00 AA AA AA 'EW' 00 01 03", write_eeprom, lcd, 0, bytes, 2);
    DO(reboot, lcd);
    HAS("brightness", 0, 3);
    DO(get_clock, lcd, &time);
    assert_true(time.tm_mday == 29 && time.tm_wday == 4 && time.tm_hour == 0);
    SENDS("AA 'E?'", get_eeprom_size, lcd, &size);
    assert_int_equal(size, 496);
    SENDS("AA 'EE='", erase_eeprom, lcd);
    SENDS("AA 'ER' 01 EF", read_eeprom, lcd, 495, bytes, 1);
    assert_int_equal(bytes[0], 0xFF);
    time.tm_mday = 30;
    REJECTS(ARGUMENT, set_clock, lcd, &time);
    REJECTS(ARGUMENT, write_eeprom, lcd, 495, bytes, 2);
    REJECTS(ARGUMENT, get_eeprom_size, lcd, NULL);
    REJECTS(ARGUMENT, set_watchdog, lcd, -1);
    rig_close(self);
}

static void the_watchdog_and_the_power_key_reach_the_pc(void **state)
{
    OPEN("");
    unsigned power;

    SENDS("AA 'PW' 00 64", set_watchdog, lcd, 1000);
    dispwire_sim_advance(self->sim, 900);
    SENDS("AA 'Pw'", trigger_watchdog, lcd);
    dispwire_sim_advance(self->sim, 900);
    HAS("pc_resets", 0, 0);
    dispwire_sim_advance(self->sim, 200);
    HAS("pc_resets", 0, 1);
    SENDS("AA 'PS' 01", set_smart_power, lcd, true);
    SENDS("AA 'PN' 01", report_power_key, lcd, true);
    dispwire_sim_set_state(self->sim, "power_key", 0, 1);
    assert_int_equal(rig_event(self, DISPWIRE_EVENT_NOTICE)->code, DISPWIRE_ILCD_NOTICE_POWER_KEY);
    SENDS("AA 'P?'", get_power_state, lcd, &power);
    assert_int_equal(power, 0x81);
    SENDS("AA 'PUC'", cancel_shutdown, lcd);
    SENDS("AA 'PU='", shut_down, lcd);
    SENDS("AA 'Pu='", shut_down_hard, lcd);
    SENDS("AA 'P!='", reset_motherboard, lcd);
    HAS("hard_shutdowns", 0, 1);
    rig_close(self);
}

static void turning_the_screen_swaps_its_sides_until_a_reset(void **state)
{
    OPEN(",size=16x8");
    static const uint8_t black[16 * 8];
    int width, height;

    assert_ok(lcd, dispwire_present(lcd, &(dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 16,
                                                                         8, 0, black)));
    DO(set_orientation, lcd, DISPWIRE_ILCD_ORIENTATION_PORTRAIT);
    assert_ok(lcd, dispwire_present(lcd, &(dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 8,
                                                                         16, 0, black)));
    SENDS("AA 'C?D'", get_display_size, lcd, &width, &height);
    assert_int_equal(sim_count(self->sim, 0, 0, width, height, DISPWIRE_BLACK), 16 * 8);
    assert_int_equal(height, 16);
    SENDS("AA '$' AA 'C?D'", reset_and_show_startup, lcd);
    assert_int_equal(dispwire_get_info(lcd)->width, 16);
    rig_close(self);
}

static void every_row_has_a_typed_call_that_the_simulator_accepts(void **state)
{
    (void)state;
    assert_every_row_covered(&dw_ilcd_family);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_panel_tells_who_it_is),
        cmocka_unit_test(settings_read_back),
        cmocka_unit_test(text_is_measured_aligned_and_styled),
        cmocka_unit_test(any_command_ends_terminal_mode),
        cmocka_unit_test(colors_are_drawn_and_read_back),
        cmocka_unit_test(mono_columns_and_stored_screens),
        cmocka_unit_test(an_animation_plays_its_repetitions),
        cmocka_unit_test(a_macro_is_answered_once_and_an_endless_one_is_ended),
        cmocka_unit_test(a_field_runs_its_macros_and_calibration_reports),
        cmocka_unit_test(later_controllers_take_the_wide_forms),
        cmocka_unit_test(a_dpc10xx_takes_the_narrow_forms_and_the_manuals_divisors),
        cmocka_unit_test(the_clock_and_eeprom_outlast_a_reboot),
        cmocka_unit_test(the_watchdog_and_the_power_key_reach_the_pc),
        cmocka_unit_test(turning_the_screen_swaps_its_sides_until_a_reset),
        cmocka_unit_test(every_row_has_a_typed_call_that_the_simulator_accepts),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
