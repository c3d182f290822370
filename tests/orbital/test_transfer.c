#include "files.h"
#include "support/progress.h"
#include <dispwire/orbital.h>
#include <string.h>

static uint8_t pixels[240 * 64];

static dispwire_transfer bitmap(int id, const dispwire_image *image, progress_log *log)
{
    dispwire_transfer transfer = data_transfer(id, NULL, 0, log);

    transfer.kind = DISPWIRE_TRANSFER_BITMAP;
    transfer.image = image;
    return transfer;
}

static int black_after_drawing(rig *r, int id)
{
    assert_ok(r->lcd, dispwire_clear(r->lcd, DISPWIRE_WHITE));
    assert_ok(r->lcd, dispwire_draw_stored(r->lcd, 0, 0, id));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    return sim_count(r->sim, 0, 0, 240, 64, DISPWIRE_BLACK);
}

static void an_image_is_packed_as_the_manual_packs_its_h(void **state)
{
    static const uint8_t rows[] = {0x80, 0x80, 0xB0, 0xC8, 0x88, 0x88, 0x88};
    const dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 5, 7, 0, rows);
    rig *r = rig_open("orbital:sim");
    progress_log log = {.sim = r->sim};
    dispwire_transfer transfer = bitmap(3, &image, &log);

    (void)state;
    assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
    assert_log_has(&r->sent, "FE 5E 03 01 09 01 00 FF 01 FF 01 05 01 07 01 "
                             "7F 01 04 01 81 01 80 01 07 01");
    assert_int_equal(log.done, 9);
    rig_close(r);
}

static void grey_is_dithered_by_the_handles_setting(void **state)
{
    const dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 16, 16, 0, pixels);
    rig *r = rig_open("orbital:sim");
    dispwire_transfer transfer = bitmap(3, &image, NULL);

    (void)state;
    memset(pixels, 192, sizeof pixels);
    assert_ok(r->lcd, dispwire_set_dither(r->lcd, DISPWIRE_DITHER_THRESHOLD));
    assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
    assert_int_equal(black_after_drawing(r, 3), 0);
    assert_ok(r->lcd, dispwire_set_dither(r->lcd, DISPWIRE_DITHER_DIFFUSION));
    assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
    assert_in_range(black_after_drawing(r, 3), 52, 72);
    rig_close(r);
}

static void a_cancellation_at_any_byte_leaves_no_file_and_a_usable_panel(void **state)
{
    rig *r = rig_open("orbital:sim");

    (void)state;
    for (size_t at = 1; at <= sizeof hij; at++) {
        progress_log log = {.sim = r->sim, .cancel_at_byte = at};
        dispwire_transfer transfer = data_transfer(2, hij, sizeof hij, &log);
        bool too_late = at == sizeof hij;

        transfer.kind = DISPWIRE_TRANSFER_FONT;
        assert_status(r->lcd, dispwire_upload(r->lcd, &transfer),
                      too_late ? DISPWIRE_OK : DISPWIRE_ERROR_CANCELLED);
        assert_int_equal(sim_state(r->sim, "has_font", 2), too_late);
        assert_int_equal(black_after_drawing(r, 1), 28);
    }
    rig_close(r);
}

static void moving_files_is_reported_and_can_be_cancelled_and_a_full_flash_is_told(void **state)
{
    const dispwire_image screen = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 240, 64, 0, pixels);
    rig *r = rig_open("orbital:sim");
    progress_log log = {.sim = r->sim};
    dispwire_transfer transfer = bitmap(2, &screen, NULL);
    dispwire_status status;

    (void)state;
    memset(pixels, 0, sizeof pixels);
    while ((status = dispwire_upload(r->lcd, &transfer)) == DISPWIRE_OK)
        transfer.slot++;
    assert_status(r->lcd, status, DISPWIRE_ERROR_NO_SPACE);
    assert_contains(dispwire_error_message(r->lcd), "does not fit");

    transfer = bitmap(2, &screen, &log);
    log.cancel_at_us = dispwire_sim_get_report(r->sim)->now_us + 10000000;
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_CANCELLED);
    assert_contains(dispwire_error_message(r->lcd), "moving files");
    assert_in_range(log.longest_gap_us, 1, 101000);
    assert_in_range(dispwire_sim_get_report(r->sim)->now_us - log.cancel_at_us, 0, 500000);
    assert_int_equal(black_after_drawing(r, 3), 240 * 64);
    rig_close(r);
}

static void what_the_panel_cannot_take_sends_nothing(void **state)
{
    const dispwire_image wide = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 241, 8, 0, pixels);
    rig *r = rig_open("orbital:sim");
    progress_log log = {.sim = r->sim};
    dispwire_transfer transfer = bitmap(2, &wide, &log);

    (void)state;
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_NO_SPACE);
    transfer = data_transfer(256, hij, sizeof hij, &log);
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_UNSUPPORTED);
    assert_status(r->lcd, dispwire_download(r->lcd, &transfer, pixels, transfer.data_size),
                  DISPWIRE_ERROR_UNSUPPORTED);
    transfer.kind = DISPWIRE_TRANSFER_FONT;
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_ARGUMENT);
    transfer.slot = 2;
    transfer.data_size = 10;
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(log.calls, 0);
    assert_log(&r->sent, "");
    rig_close(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_image_is_packed_as_the_manual_packs_its_h),
        cmocka_unit_test(grey_is_dithered_by_the_handles_setting),
        cmocka_unit_test(a_cancellation_at_any_byte_leaves_no_file_and_a_usable_panel),
        cmocka_unit_test(moving_files_is_reported_and_can_be_cancelled_and_a_full_flash_is_told),
        cmocka_unit_test(what_the_panel_cannot_take_sends_nothing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
