#include "ogus/database.h"
#include "support/progress.h"
#include "support/tamper.h"
#include <dispwire/ogus.h>

enum {
    RAM_WORDS = 0x6F00
};

static uint8_t data[5001], back[sizeof data];
static int64_t ram[RAM_WORDS];

static dispwire_transfer database(int32_t offset, size_t size, progress_log *log)
{
    dispwire_transfer transfer = data_transfer(offset, data, size, log);

    fill_random(data, sizeof data, 7);
    transfer.memory = DISPWIRE_MEMORY_DATABASE;
    return transfer;
}

static void fill_ram(dispwire_sim *sim, int end)
{
    for (int i = 0; i < end; i++)
        assert_int_equal(dispwire_sim_set_state(sim, "variable", i, i + 1), DISPWIRE_OK);
    for (int i = 0; i < RAM_WORDS; i++)
        ram[i] = sim_state(sim, "variable", i);
}

static void assert_ram_kept(dispwire_sim *sim)
{
    for (int i = 0; i < RAM_WORDS; i++)
        assert_int_equal(sim_state(sim, "variable", i), ram[i]);
}

static void assert_holds_data(dispwire_sim *sim, const char *memory, int first, int words)
{
    for (int i = 0; i < words; i++)
        assert_int_equal(sim_state(sim, memory, first + i), data[2 * i] << 8 | data[2 * i + 1]);
}

static int flash_writes(const rig *r)
{
    int count = 0;

    for (const uint8_t *at = r->sent.bytes; at < r->sent.bytes + r->sent.size; at += 3 + at[2])
        count += at[3] == 0x80 && at[4] == 0x56 && at[6] == 0x50;
    return count;
}

static void variables_go_and_come_back_and_half_a_word_is_kept(void **state)
{
    rig *r = rig_open("ogus:sim,canvas=off,crc=on,max_read=32,window=64");
    progress_log log = {.sim = r->sim};
    dispwire_transfer transfer = data_transfer(0x1000, data, sizeof data, &log);

    (void)state;
    fill_random(data, sizeof data, 1);
    fill_ram(r->sim, RAM_WORDS);
    assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
    assert_int_equal(log.done, sizeof data);
    assert_holds_data(r->sim, "variable", 0x1000, 2500);
    assert_int_equal(sim_state(r->sim, "variable", 0x19C4), data[5000] << 8 | 0xC5);
    transfer.progress = NULL;
    assert_ok(r->lcd, dispwire_download(r->lcd, &transfer, back, transfer.data_size));
    assert_memory_equal(back, data, sizeof data);
    rig_close(r);
}

static void a_wrong_transfer_sends_nothing(void **state)
{
    rig *r = rig_open("ogus:sim");
    dispwire_transfer wrong[10];

    (void)state;
    for (size_t i = 0; i < 10; i++)
        wrong[i] = i < 6 ? data_transfer(0, data, 4, NULL) : database(0, 4, NULL);
    wrong[0].size = 0;
    wrong[1].data = NULL;
    wrong[2].data_size = 0;
    wrong[3].data_size = SIZE_MAX;
    wrong[4].slot = 0x6EFF;
    wrong[5].slot = -1;
    wrong[6].slot = -1;
    wrong[7].slot = 0x019DFFFF;
    wrong[8].staging_words = 0x101;
    wrong[9].staging_address = 0x6EFF;
    wrong[9].staging_words = 2;
    for (size_t i = 0; i < 10; i++)
        assert_status(r->lcd, dispwire_upload(r->lcd, &wrong[i]), DISPWIRE_ERROR_ARGUMENT);
    assert_status(r->lcd, dispwire_upload(r->lcd, NULL), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(dispwire_upload(NULL, wrong), DISPWIRE_ERROR_ARGUMENT);
    assert_log(&r->sent, "");
    rig_close(r);
}

static void the_database_goes_and_comes_back_past_the_users_variables(void **state)
{
    rig *r = rig_open("ogus:sim,canvas=off,pictures=10");
    dispwire_transfer transfer = database(0xFF00, sizeof data, NULL);

    (void)state;
    fill_ram(r->sim, RAM_WORDS);
    assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
    assert_log_has(&r->sent, "80 56 5A 50 00 00 FF 00 6B 00 01 00"); /* to the page's end */
    assert_int_equal(flash_writes(r), 4);
    assert_holds_data(r->sim, "database", 0xFF00, 2500);
    assert_int_equal(sim_state(r->sim, "database", 0xFF00 + 2500), data[5000] << 8 | 0xFF);
    assert_ok(r->lcd, dispwire_download(r->lcd, &transfer, back, transfer.data_size));
    assert_memory_equal(back, data, sizeof data);
    assert_ram_kept(r->sim);

    rig_clear_logs(r);
    data[3000] ^= 1;
    assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
    assert_int_equal(flash_writes(r), 1);
    rig_close(r);
}

static void the_canvas_outlasts_staging_beside_it_and_on_it(void **state)
{
    rig *r = rig_open("ogus:sim");
    dispwire_transfer transfer = database(0, 1000, NULL);

    (void)state;
    assert_ok(r->lcd, dispwire_fill_rect(r->lcd, 10, 10, 20, 20));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    fill_ram(r->sim, 0x100);
    assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
    assert_log_has(&r->sent, "80 56 5A 50 00 00 00 00 00 80 00 80");
    assert_ram_kept(r->sim);

    assert_ok(r->lcd, dispwire_fill_rect(r->lcd, 50, 50, 10, 10));
    transfer.slot = 0x1000;
    transfer.staging_address = 0x310;
    transfer.staging_words = 0x400;
    assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
    assert_holds_data(r->sim, "database", 0x1000, 500);
    assert_int_equal(sim_count(r->sim, 0, 0, 320, 240, DISPWIRE_BLACK), 500);
    rig_close(r);
}

static void a_cancellation_gives_the_variables_back(void **state)
{
    rig *r = rig_open("ogus:sim,canvas=off,pictures=10");
    progress_log log = {.sim = r->sim, .cancel_at_byte = 1};
    dispwire_transfer transfer = database(0, sizeof data, &log);

    (void)state;
    fill_ram(r->sim, RAM_WORDS);
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_CANCELLED);
    assert_contains(dispwire_error_message(r->lcd), "cancelled after 2048 of 5001 bytes");
    assert_in_range(log.longest_gap_us, 1, 101000);
    assert_ram_kept(r->sim);
    assert_int_equal(sim_state(r->sim, "database", 0x400), 0xFFFF);
    assert_ok(r->lcd, dispwire_ogus_set_page(r->lcd, 0));
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    rig_close(r);
}

static void damage_and_lost_copies_are_found_and_cost_no_variable(void **state)
{
    static const char *const faults[][3] = {
        {"12 34 56 78", "12 34 56 79", "byte 3 of the data is 78, and reads back as 79"},
        {"80 56 5A 50", "80 56 00 50", "byte 0 of the data is 12, and reads back as FF"},
        {"80 56 5A A0", "80 56 00 A0", "copies nothing"},
    };
    dispwire_transfer transfer = database(0, 4, NULL);
    tamper line;

    (void)state;
    transfer.data = "\x12\x34\x56\x78";
    for (size_t i = 0; i < 3; i++) {
        tamper_open(&line, "ogus", "ogus:line");
        fill_ram(line.sim, 0x100);
        line.from = faults[i][0];
        line.to = faults[i][1];
        line.times = 2;
        assert_status(line.lcd, dispwire_upload(line.lcd, &transfer), DISPWIRE_ERROR_PROTOCOL);
        assert_contains(dispwire_error_message(line.lcd), faults[i][2]);
        assert_ram_kept(line.sim);
        tamper_close(&line);
    }
}

static void restoring_is_tried_again_and_its_failure_is_told(void **state)
{
    dispwire_transfer transfer = database(0, 4, NULL);
    tamper line;

    (void)state;
    tamper_open(&line, "ogus", "ogus:line");
    fill_ram(line.sim, 0x100);
    line.from = "00 81 00 82";
    line.to = "00 81 00 83";
    line.times = 2;
    assert_ok(line.lcd, dispwire_upload(line.lcd, &transfer));
    assert_ram_kept(line.sim);
    line.times = 3;
    assert_status(line.lcd, dispwire_upload(line.lcd, &transfer), DISPWIRE_ERROR_PROTOCOL);
    assert_contains(dispwire_error_message(line.lcd), "0x0080 to 0x0081 were not restored");
    tamper_close(&line);
}

static void data_that_starts_like_the_mark_is_still_read(void **state)
{
    rig *r = rig_open("ogus:sim");
    dispwire_transfer transfer = database(0, 2, NULL);

    (void)state;
    transfer.data = "\xD1\x5B";
    assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
    assert_log_has(&r->sent, "82 00 80 2E A4");
    assert_int_equal(sim_state(r->sim, "database", 0), 0xD15B);
    rig_close(r);
}

static void the_database_starts_where_the_manuals_examples_say(void **state)
{
    (void)state;
    assert_int_equal(dw_ogus_database_start(OGUS_FLASH_A, 800 * 480, 100), 0x015C0000);
    assert_int_equal(dw_ogus_database_start(OGUS_FLASH_B, 800 * 600, 200), 0x05480000);
    assert_int_equal(dw_ogus_database_start(OGUS_FLASH_A, 480 * 272, 126), 0);
    assert_int_equal(dw_ogus_database_start(OGUS_FLASH_A, 480 * 272, 127), 0x20000);
    assert_int_equal(dw_ogus_database_start(OGUS_FLASH_B, 320 * 240, 124), 0);
    assert_int_equal(dw_ogus_database_start(OGUS_EITHER_FLASH, 320 * 240, 125), 0x20000);
}

static void no_write_lands_on_a_picture(void **state)
{
    rig *r = rig_open("ogus:sim,canvas=off,model=agn800480,flash=a,pictures=100");
    dispwire_transfer transfer = database(0x015BFFFF, 4, NULL);

    (void)state;
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_ARGUMENT);
    assert_contains(dispwire_error_message(r->lcd), "starts at 0x015C0000");
    assert_status(r->lcd, dispwire_ogus_copy_to_database(r->lcd, 0x015BFFFF, 0, 1),
                  DISPWIRE_ERROR_ARGUMENT);
    assert_log(&r->sent, "");
    assert_ok(r->lcd, dispwire_download(r->lcd, &transfer, back, transfer.data_size));
    transfer.slot++;
    assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
    rig_close(r);

    r = rig_open("ogus:sim,canvas=off");
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_ARGUMENT);
    assert_contains(dispwire_error_message(r->lcd), "pictures=N");
    assert_int_equal(flash_writes(r), 0);
    rig_close(r);

    r = rig_open("ogus:sim,flash=b");
    transfer.slot = 0x05480000;
    assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
    rig_close(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(variables_go_and_come_back_and_half_a_word_is_kept),
        cmocka_unit_test(a_wrong_transfer_sends_nothing),
        cmocka_unit_test(the_database_goes_and_comes_back_past_the_users_variables),
        cmocka_unit_test(the_canvas_outlasts_staging_beside_it_and_on_it),
        cmocka_unit_test(a_cancellation_gives_the_variables_back),
        cmocka_unit_test(damage_and_lost_copies_are_found_and_cost_no_variable),
        cmocka_unit_test(restoring_is_tried_again_and_its_failure_is_told),
        cmocka_unit_test(data_that_starts_like_the_mark_is_still_read),
        cmocka_unit_test(the_database_starts_where_the_manuals_examples_say),
        cmocka_unit_test(no_write_lands_on_a_picture),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
