#include "gfx/surface.h"
#include "support/progress.h"
#include "support/tamper.h"

static uint16_t pixels[300 * 20];

static dispwire_transfer picture(const dispwire_image *image, progress_log *log)
{
    dispwire_transfer transfer = data_transfer(5, NULL, 0, log);

    transfer.kind = DISPWIRE_TRANSFER_BITMAP;
    transfer.image = image;
    return transfer;
}

static void a_picture_of_any_width_arrives_in_the_boxs_corner(void **state)
{
    static const int widths[] = {1, 126, 127, 253, 254, 300};

    (void)state;
    for (size_t i = 0; i < sizeof widths / sizeof *widths; i++) {
        const dispwire_image image =
            DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, widths[i], 20, 0, pixels);
        rig *r = rig_open("segcx:sim,picturebox=5,margin=10");
        progress_log log = {.sim = r->sim};
        dispwire_transfer transfer = picture(&image, &log);

        fill_random((uint8_t *)pixels, sizeof pixels, (uint32_t)i + 1);
        assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
        assert_int_equal(log.done, 2 * widths[i] * 20);
        for (int at = 0; at < widths[i] * 20; at++)
            assert_int_equal(
                dispwire_sim_get_pixel(r->sim, 10 + at % widths[i], 10 + at / widths[i]),
                dw_from_rgb565(pixels[at]));
        rig_close(r);
    }
}

static void a_small_or_missing_box_and_a_cancellation_leave_the_panel_usable(void **state)
{
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, 301, 10, 0, pixels);
    rig *r = rig_open("segcx:sim,picturebox=5,margin=10");
    progress_log log = {.sim = r->sim, .cancel_at_byte = 1};
    dispwire_transfer transfer = picture(&image, &log);

    (void)state;
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_NO_SPACE);
    assert_contains(dispwire_error_message(r->lcd), "301x10 does not fit in 300x220");
    image.width = 300;
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_CANCELLED);
    transfer.slot = 6;
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_REFUSED);
    assert_contains(dispwire_error_message(r->lcd), "picture box 6");
    assert_ok(r->lcd, dispwire_clear(r->lcd, DISPWIRE_BLACK));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    rig_close(r);
}

static void damage_that_the_checksum_misses_is_read_back(void **state)
{
    static const int columns[][2] = {{100, 99}, {200, 199}, {300, 253 + 16}};
    tamper line;

    (void)state;
    tamper_open(&line, "segcx,picturebox=5", "segcx:line");
    line.from = "12 34";
    line.to = "34 12";
    for (size_t i = 0; i < 3; i++) {
        uint16_t row[300] = {0};
        const dispwire_image image =
            DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, columns[i][0], 1, 0, row);
        dispwire_transfer transfer = picture(&image, NULL);

        row[columns[i][1]] = 0x1234;
        line.times = 1;
        assert_status(line.lcd, dispwire_upload(line.lcd, &transfer), DISPWIRE_ERROR_PROTOCOL);
        assert_contains(dispwire_error_message(line.lcd), "is 1234, and reads back as 3412");
    }
    tamper_close(&line);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_picture_of_any_width_arrives_in_the_boxs_corner),
        cmocka_unit_test(a_small_or_missing_box_and_a_cancellation_leave_the_panel_usable),
        cmocka_unit_test(damage_that_the_checksum_misses_is_read_back),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
