/* Typed calls only, so that the last test finds any row that has none. */
#include "files.h"
#include "orbital/driver.h"
#include "support/coverage.h"
#include <dispwire/orbital.h>
#include <limits.h>
#include <string.h>

static rig *open_covered(const char *spec)
{
    rig *r = rig_open(spec);

    rig_cover(r);
    return r;
}

static void text_follows_the_insertion_point_and_the_metrics(void **state)
{
    rig *r = open_covered("orbital:sim");

    (void)state;
    assert_ok(r->lcd, dispwire_orbital_set_font(r->lcd, 1));
    assert_ok(r->lcd, dispwire_orbital_set_font_metrics(r->lcd, 3, 2, 1, 2, 60));
    assert_ok(r->lcd, dispwire_orbital_set_auto_scroll(r->lcd, true));
    assert_ok(r->lcd, dispwire_orbital_set_auto_scroll(r->lcd, false));
    assert_ok(r->lcd, dispwire_orbital_set_cursor_cell(r->lcd, 2, 1));
    assert_ok(r->lcd, dispwire_orbital_set_cursor(r->lcd, 100, 20));
    assert_ok(r->lcd, dispwire_orbital_home_cursor(r->lcd));
    assert_ok(r->lcd, dispwire_orbital_write_text(r->lcd, "--\xC3\xBE"));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_log(
        &r->sent,
        "FE 31 01 FE 32 03 02 01 02 3C FE 51 FE 52 FE 47 02 01 FE 79 64 14 FE 48 '--?' FE 37");
    assert_int_equal(sim_count(r->sim, 3, 2, 5, 7, DISPWIRE_BLACK), 5);
    assert_int_equal(sim_count(r->sim, 10, 2, 5, 7, DISPWIRE_BLACK), 5);
    assert_int_equal(sim_state(r->sim, "cursor_x", 0), 3 + 3 * 7);
    assert_int_equal(sim_state(r->sim, "scroll_row", 0), 60);
    rig_close(r);
}

static void a_long_text_overflows_nothing(void **state)
{
    char text[301] = "";
    rig *r = open_covered("orbital:sim,baud=115200");

    (void)state;
    memset(text, '-', 300);
    assert_ok(r->lcd, dispwire_orbital_write_text(r->lcd, text));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_int_equal(sim_count(r->sim, 0, 0, 240, 64, DISPWIRE_BLACK), 300 * 5);
    rig_close(r);
}

static void shapes_take_corners_on_the_wire(void **state)
{
    rig *r = open_covered("orbital:sim");

    (void)state;
    assert_ok(r->lcd, dispwire_orbital_clear_screen(r->lcd));
    assert_ok(r->lcd, dispwire_orbital_set_foreground_color(r->lcd, DISPWIRE_BLACK));
    assert_ok(r->lcd, dispwire_orbital_draw_line(r->lcd, 0, 0, 9, 0));
    assert_ok(r->lcd, dispwire_orbital_draw_line_to(r->lcd, 9, 4));
    assert_ok(r->lcd, dispwire_orbital_draw_pixel(r->lcd, 239, 63));
    assert_ok(r->lcd, dispwire_orbital_draw_rect(r->lcd, 20, 10, 4, 3, DISPWIRE_BLACK));
    assert_ok(r->lcd, dispwire_orbital_fill_rect(r->lcd, 0, 0, 2, 1, DISPWIRE_WHITE));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_log(&r->sent,
               "FE 58 FE 63 FF FE 6C 00 00 09 00 FE 65 09 04 FE 70 EF 3F FE 72 FF 14 0A 17 0C "
               "FE 78 00 00 00 01 00 FE 37");
    assert_int_equal(sim_count(r->sim, 0, 0, 240, 64, DISPWIRE_BLACK), 14 + 1 + 10 - 2);
    rig_close(r);
}

static void bars_grow_from_their_own_side_and_stop_at_full(void **state)
{
    static const int filled[][4] = {
        {10, 27, 20, 3}, {10, 20, 3, 10}, {10, 20, 20, 3}, {27, 20, 3, 10}};
    rig *r = open_covered("orbital:sim");

    (void)state;
    for (int way = 0; way < 4; way++) {
        const int *part = filled[way];

        assert_ok(r->lcd, dispwire_orbital_define_bar_graph(r->lcd, 15, (dispwire_orbital_bar)way,
                                                            10, 20, 20, 10));
        assert_ok(r->lcd, dispwire_orbital_set_bar_graph(r->lcd, 15, 255));
        assert_ok(r->lcd, dispwire_flush(r->lcd));
        assert_int_equal(sim_count(r->sim, 0, 0, 240, 64, DISPWIRE_BLACK), 200);
        assert_ok(r->lcd, dispwire_orbital_set_bar_graph(r->lcd, 15, 3));
        assert_ok(r->lcd, dispwire_flush(r->lcd));
        assert_int_equal(sim_count(r->sim, part[0], part[1], part[2], part[3], DISPWIRE_BLACK),
                         part[2] * part[3]);
        assert_int_equal(sim_count(r->sim, 0, 0, 240, 64, DISPWIRE_BLACK), part[2] * part[3]);
    }
    assert_log_has(&r->sent, "FE 67 0F 03 0A 14 1D 1D FE 69 0F FF");
    assert_int_equal(sim_state(r->sim, "bar_graph", 15), 3);
    rig_close(r);
}

static void a_strip_chart_shifts_within_its_area(void **state)
{
    rig *r = open_covered("orbital:sim");

    (void)state;
    assert_ok(r->lcd, dispwire_orbital_define_strip_chart(r->lcd, 1, 200, 0, 40, 8));
    assert_ok(r->lcd, dispwire_orbital_shift_strip_chart(r->lcd, 1, DISPWIRE_ORBITAL_SHIFT_LEFT));
    assert_ok(r->lcd, dispwire_orbital_shift_strip_chart(r->lcd, 1, DISPWIRE_ORBITAL_SHIFT_RIGHT));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_log(&r->sent, "FE 6A 01 C8 00 E8 07 FE 6B 01 FE 6B 81 FE 37");
    assert_int_equal(sim_count(r->sim, 0, 0, 200, 64, DISPWIRE_BLACK), 0);
    rig_close(r);
}

static void the_manuals_direct_writes_are_possible_and_impossible(void **state)
{
    static const uint8_t bits[20] = {0x80, 0x01};
    const dispwire_image wide = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 16, 10, 2, bits);
    const dispwire_image narrow = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 10, 10, 2, bits);
    rig *r = open_covered("orbital:sim,direct_write=inclusive");

    (void)state;
    assert_status(r->lcd, dispwire_orbital_draw_image(r->lcd, 13, 13, &narrow),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_log(&r->sent, "");
    assert_ok(r->lcd, dispwire_orbital_draw_image(r->lcd, 24, 13, &wide));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_log_has(&r->sent, "FE 64 18 0D 20 16 80 01 00");
    assert_int_equal(sim_count(r->sim, 24, 13, 16, 1, DISPWIRE_BLACK), 2);
    rig_close(r);
}

static void files_are_stored_drawn_and_erased(void **state)
{
    rig *r = open_covered("orbital:sim");

    (void)state;
    assert_ok(r->lcd, dispwire_orbital_upload_font(r->lcd, 2, hij, sizeof hij));
    assert_ok(r->lcd, dispwire_orbital_upload_bitmap(r->lcd, 2, letter_h, sizeof letter_h));
    assert_ok(r->lcd, dispwire_orbital_set_font(r->lcd, 2));
    assert_ok(r->lcd, dispwire_orbital_write_text(r->lcd, "ghijk"));
    assert_ok(r->lcd, dispwire_orbital_draw_stored(r->lcd, 100, 0, 2));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    /* The set bits of each glyph's bytes. */
    assert_int_equal(sim_count(r->sim, 0, 0, 5, 7, DISPWIRE_BLACK), 14);
    assert_int_equal(sim_count(r->sim, 0, 0, 1, 7, DISPWIRE_BLACK), 7);
    assert_int_equal(sim_count(r->sim, 5, 0, 3, 7, DISPWIRE_BLACK), 9);
    assert_int_equal(sim_count(r->sim, 8, 0, 4, 7, DISPWIRE_BLACK), 9);
    assert_int_equal(sim_count(r->sim, 100, 0, 5, 7, DISPWIRE_BLACK), 14);
    assert_int_equal(sim_state(r->sim, "cursor_x", 0), 5 + 3 + 4);
    assert_ok(r->lcd, dispwire_orbital_erase_file(r->lcd, DISPWIRE_ORBITAL_FILE_BITMAP, 2));
    assert_log_has(&r->sent, "FE AD 05 02");
    assert_int_equal(sim_state(r->sim, "has_bitmap", 2), 0);
    assert_int_equal(sim_state(r->sim, "has_font", 2), 1);
    assert_ok(r->lcd, dispwire_orbital_purge_memory(r->lcd));
    assert_log_has(&r->sent, "FE 21 59 21");
    assert_int_equal(sim_state(r->sim, "free_bytes", 0), 16384);
    rig_close(r);
}

static void only_saved_settings_outlast_the_power(void **state)
{
    rig *r = open_covered("orbital:sim");

    (void)state;
    assert_ok(r->lcd, dispwire_orbital_save_contrast(r->lcd, 200));
    assert_ok(r->lcd, dispwire_orbital_set_i2c_address(r->lcd, 0x8A));
    assert_log_has(&r->sent, "FE 91 C8");
    assert_log_has(&r->sent, "FE 33 8A");
    rig_clear_logs(r);
    assert_ok(r->lcd, dispwire_orbital_set_contrast(r->lcd, 10));
    assert_ok(r->lcd, dispwire_orbital_set_backlight(r->lcd, false, 0));
    assert_ok(r->lcd, dispwire_orbital_set_backlight(r->lcd, true, 60001));
    assert_ok(r->lcd, dispwire_orbital_set_output(r->lcd, false));
    assert_ok(r->lcd, dispwire_orbital_set_output(r->lcd, true));
    assert_ok(r->lcd, dispwire_orbital_enter_flow_control(r->lcd, 16, 2));
    assert_ok(r->lcd, dispwire_orbital_exit_flow_control(r->lcd));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_log(&r->sent, "FE 50 0A FE 46 FE 42 02 FE 57 FE 56 FE 3A 10 02 FE 3B FE 37");
    assert_int_equal(sim_state(r->sim, "contrast", 0), 10);
    assert_int_equal(sim_state(r->sim, "output", 0), 1);
    dispwire_sim_reboot(r->sim);
    assert_int_equal(sim_state(r->sim, "contrast", 0), 200);
    assert_int_equal(sim_state(r->sim, "output", 0), 0);
    assert_int_equal(sim_state(r->sim, "i2c_address", 0), 0x8A);
    rig_close(r);
}

static void the_host_follows_each_speed(void **state)
{
    static const struct {
        int baud;
        const char *hex;
    } speeds[] = {{9600, "FE 39 20"},
                  {57600, "FE 39 95"},
                  {76800, "FE 39 03"},
                  {115200, "FE 39 8A"},
                  {19200, "FE 39 0F"}};
    rig *r = open_covered("orbital:sim");

    (void)state;
    for (size_t i = 0; i < DW_COUNT(speeds); i++) {
        assert_ok(r->lcd, dispwire_orbital_set_baud(r->lcd, speeds[i].baud));
        assert_log_has(&r->sent, speeds[i].hex);
        assert_int_equal(sim_state(r->sim, "baud", 0), speeds[i].baud);
        assert_int_equal(dispwire_get_info(r->lcd)->baud, speeds[i].baud);
    }
    assert_int_equal(dispwire_get_stats(r->lcd)->timeouts, 0);
    rig_close(r);
}

static void the_serial_number_is_set_once(void **state)
{
    int number;
    rig *r = open_covered("orbital:sim");

    (void)state;
    assert_ok(r->lcd, dispwire_orbital_set_serial_number(r->lcd, 0xFEFF));
    assert_log_has(&r->sent, "FE 34 FE FF");
    assert_status(r->lcd, dispwire_orbital_set_serial_number(r->lcd, 7), DISPWIRE_ERROR_REFUSED);
    assert_contains(dispwire_error_message(r->lcd), "0xFEFF");
    assert_ok(r->lcd, dispwire_orbital_get_serial_number(r->lcd, &number));
    assert_int_equal(number, 0xFEFF);
    assert_ok(r->lcd, dispwire_orbital_get_module_type(r->lcd, &number));
    assert_int_equal(number, 0x13);
    assert_ok(r->lcd, dispwire_orbital_get_firmware_version(r->lcd, &number));
    assert_int_equal(number, 0x20);
    rig_close(r);
}

static void bad_arguments_send_nothing(void **state)
{
    rig *r = open_covered("orbital:sim");

    (void)state;
    assert_status(r->lcd, dispwire_orbital_write_text(r->lcd, NULL), DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_orbital_draw_pixel(r->lcd, 240, 0), DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd,
                  dispwire_orbital_fill_rect(r->lcd, INT_MAX, 0, INT_MAX, 1, DISPWIRE_BLACK),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_status(
        r->lcd, dispwire_orbital_define_bar_graph(r->lcd, 16, DISPWIRE_ORBITAL_BAR_UP, 0, 0, 8, 8),
        DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd,
                  dispwire_orbital_define_bar_graph(r->lcd, 0, DISPWIRE_ORBITAL_BAR_UP, 0, 0, 1, 8),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_orbital_define_strip_chart(r->lcd, 0, 4, 0, 16, 8),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd,
                  dispwire_orbital_shift_strip_chart(r->lcd, 128, DISPWIRE_ORBITAL_SHIFT_LEFT),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_orbital_set_backlight(r->lcd, true, -1),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_orbital_set_i2c_address(r->lcd, 0x51), DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_orbital_set_baud(r->lcd, 38400), DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_orbital_get_firmware_version(r->lcd, NULL),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_orbital_erase_file(r->lcd, (dispwire_orbital_file)2, 1),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_orbital_upload_font(r->lcd, 256, hij, sizeof hij),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_orbital_upload_font(r->lcd, 2, hij, 12),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_orbital_upload_bitmap(r->lcd, 2, letter_h, sizeof letter_h - 1),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_orbital_upload_bitmap(r->lcd, 2, NULL, 9),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_log(&r->sent, "");
    assert_int_equal(dispwire_orbital_home_cursor(NULL), DISPWIRE_ERROR_ARGUMENT);
    rig_close(r);
}

static void later_firmware_is_spared_the_commands_that_changed(void **state)
{
    rig *r = open_covered("orbital:sim,reading=later");

    (void)state;
    assert_status(r->lcd, dispwire_orbital_set_baud(r->lcd, 9600), DISPWIRE_ERROR_UNSUPPORTED);
    assert_status(r->lcd, dispwire_orbital_upload_font(r->lcd, 2, hij, sizeof hij),
                  DISPWIRE_ERROR_UNSUPPORTED);
    assert_contains(dispwire_error_message(r->lcd), "firmware 5.0");
    assert_log(&r->sent, "");
    rig_close(r);
}

static void every_row_was_called_and_accepted(void **state)
{
    (void)state;
    assert_every_row_covered(&dw_orbital_family);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_follows_the_insertion_point_and_the_metrics),
        cmocka_unit_test(a_long_text_overflows_nothing),
        cmocka_unit_test(shapes_take_corners_on_the_wire),
        cmocka_unit_test(bars_grow_from_their_own_side_and_stop_at_full),
        cmocka_unit_test(a_strip_chart_shifts_within_its_area),
        cmocka_unit_test(the_manuals_direct_writes_are_possible_and_impossible),
        cmocka_unit_test(files_are_stored_drawn_and_erased),
        cmocka_unit_test(only_saved_settings_outlast_the_power),
        cmocka_unit_test(the_host_follows_each_speed),
        cmocka_unit_test(the_serial_number_is_set_once),
        cmocka_unit_test(bad_arguments_send_nothing),
        cmocka_unit_test(later_firmware_is_spared_the_commands_that_changed),
        cmocka_unit_test(every_row_was_called_and_accepted),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
