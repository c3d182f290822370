#include "files.h"
#include "support/rig.h"
#include <dispwire/orbital.h>

#define SCRIPT(...)                                                                                \
    ((const char *const[]){"FE 37", "13", "FE 36", "20", "FE 3B FE 37", "13", __VA_ARGS__, NULL})

/* 255x255 takes 8133 bytes, about half of the simulator's flash. */
static const uint8_t large[8133] = {0xFF, 0xFF, 255, 255};

static void add_large_bitmap(rig *r, int id)
{
    const dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 255, 254, 32, large);
    const dispwire_sim_item item = {
        .size = sizeof item, .kind = DISPWIRE_SIM_ITEM_BITMAP, .id = id, .image = &image};

    assert_int_equal(dispwire_sim_add_item(r->sim, &item), DISPWIRE_OK);
}

static void the_manuals_font_goes_by_the_manuals_handshake(void **state)
{
    rig *r = rig_open("orbital:sim");

    (void)state;
    assert_ok(r->lcd, dispwire_orbital_upload_font(r->lcd, 2, hij, sizeof hij));
    assert_log(
        &r->sent,
        "FE 3B FE 37 FE 24 02 01 1B 01 00 "
        "FF 01 FF 01 05 01 07 01 68 01 6A 01 00 01 0F 01 05 01 00 01 14 01 03 01 00 01 17 01 "
        "04 01 7F 01 04 01 81 01 80 01 07 01 C4 01 3E 01 10 01 02 01 20 01 B1 01 07 01 FE 37");
    rig_close(r);
}

static void the_manuals_exchange_ends_with_08_on_a_wrong_echo(void **state)
{
    static const uint8_t font[0x5E] = {0xFF, 0xFF, 0x20, 8, 'a', 'a', 0, 9, 0x20};
    rig *r = rig_open_script("orbital:script",
                             SCRIPT("FE 24 02", "02", "01 5E", "5E", "01 00", "00 01", "FF", "FF",
                                    "01 FF", "FF", "01 20", "21", "08 08 08 08", "", "FE 36", "20",
                                    "FE 58 FE 37", "13"),
                             DISPWIRE_OK);

    (void)state;
    assert_status(r->lcd, dispwire_orbital_upload_font(r->lcd, 2, font, sizeof font),
                  DISPWIRE_ERROR_PROTOCOL);
    assert_contains(dispwire_error_message(r->lcd), "21 in place of 20 after 2 of 94");
    assert_ok(r->lcd, dispwire_orbital_clear_screen(r->lcd));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    rig_close(r);
}

static void a_missing_echo_ends_the_upload_with_08(void **state)
{
    rig *r = rig_open_script("orbital:script",
                             SCRIPT("FE 5E 03", "03", "01 09", "09", "01 00", "00 01", "FF", "FF",
                                    "01 FF", "", "08 08 08 08", ""),
                             DISPWIRE_OK);

    (void)state;
    assert_status(r->lcd, dispwire_orbital_upload_bitmap(r->lcd, 3, letter_h, sizeof letter_h),
                  DISPWIRE_ERROR_TIMEOUT);
    rig_close(r);
}

static void a_file_that_does_not_fit_leaves_the_panel_ready(void **state)
{
    rig *r = rig_open("orbital:sim");

    (void)state;
    add_large_bitmap(r, 2);
    assert_status(r->lcd, dispwire_orbital_upload_bitmap(r->lcd, 3, large, sizeof large),
                  DISPWIRE_ERROR_NO_SPACE);
    assert_log(&r->sent, "FE 3B FE 37 FE 5E 03 01 C5 01 1F");
    assert_ok(r->lcd, dispwire_orbital_upload_bitmap(r->lcd, 3, letter_h, sizeof letter_h));
    assert_int_equal(sim_state(r->sim, "has_bitmap", 3), 1);
    rig_close(r);
}

static void the_host_waits_while_the_panel_moves_files(void **state)
{
    rig *r = rig_open("orbital:sim");

    (void)state;
    add_large_bitmap(r, 2);
    assert_ok(r->lcd, dispwire_orbital_upload_bitmap(r->lcd, 1, letter_h, sizeof letter_h));
    assert_in_range(dispwire_sim_get_report(r->sim)->now_us, 25000000, 30000000);
    assert_ok(r->lcd, dispwire_orbital_erase_file(r->lcd, DISPWIRE_ORBITAL_FILE_FONT, 1));
    assert_in_range(dispwire_sim_get_report(r->sim)->now_us, 50000000, 60000000);
    rig_close(r);
}

static void flow_control_is_off_only_meanwhile(void **state)
{
    rig *r = rig_open("orbital:sim");

    (void)state;
    assert_ok(r->lcd, dispwire_orbital_enter_flow_control(r->lcd, 16, 2));
    assert_ok(r->lcd, dispwire_orbital_upload_bitmap(r->lcd, 2, letter_h, sizeof letter_h));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    assert_log_has(&r->sent, "07 01 FE 37 FE 3A 10 02");
    assert_int_equal(sim_state(r->sim, "flow_control", 0), 1);
    rig_close(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manuals_font_goes_by_the_manuals_handshake),
        cmocka_unit_test(the_manuals_exchange_ends_with_08_on_a_wrong_echo),
        cmocka_unit_test(a_missing_echo_ends_the_upload_with_08),
        cmocka_unit_test(a_file_that_does_not_fit_leaves_the_panel_ready),
        cmocka_unit_test(the_host_waits_while_the_panel_moves_files),
        cmocka_unit_test(flow_control_is_off_only_meanwhile),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
