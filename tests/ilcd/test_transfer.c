#include "support/progress.h"
#include "support/tamper.h"

static const struct {
    const char *spec;
    int reserved, size;
} models[] = {
    {"ilcd:sim,model=dpc10xx", 3, 512},
    {"ilcd:sim,model=dpc20xx", 3, 240},
    {"ilcd:sim,model=dpc3020", 4, 496},
};

static void all_of_the_free_eeprom_goes_and_comes_back(void **state)
{
    uint8_t data[512];
    uint8_t back[512];

    (void)state;
    fill_random(data, sizeof data, 3);
    for (size_t i = 0; i < 3; i++) {
        rig *r = rig_open(models[i].spec);
        progress_log log = {.sim = r->sim};
        int size = models[i].size - models[i].reserved;
        dispwire_transfer transfer = data_transfer(models[i].reserved, data, (size_t)size, &log);

        assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
        assert_in_range(log.longest_gap_us, 1, 101000);
        for (int at = 0; at < size; at++)
            assert_int_equal(sim_state(r->sim, "eeprom", transfer.slot + at), data[at]);
        transfer.progress = NULL;
        assert_ok(r->lcd, dispwire_download(r->lcd, &transfer, back, transfer.data_size));
        assert_memory_equal(back, data, size);

        rig_clear_logs(r);
        transfer.slot++;
        assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_ARGUMENT);
        transfer = data_transfer(models[i].reserved - 1, "\1", 1, NULL);
        assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_ARGUMENT);
        assert_contains(dispwire_error_message(r->lcd), "reserved");
        assert_log(&r->sent, "");
        assert_ok(r->lcd, dispwire_download(r->lcd, &transfer, back, transfer.data_size));
        transfer.force = true;
        assert_ok(r->lcd, dispwire_upload(r->lcd, &transfer));
        assert_int_equal(sim_state(r->sim, "eeprom", transfer.slot), 1);
        rig_close(r);
    }
}

static void bytes_that_match_are_not_written_and_a_cancellation_stops_the_rest(void **state)
{
    rig *r = rig_open("ilcd:sim");
    progress_log log = {.sim = r->sim, .cancel_at_byte = 2};
    dispwire_transfer transfer = data_transfer(16, "\xFF\x12\x34", 3, &log);

    (void)state;
    assert_status(r->lcd, dispwire_upload(r->lcd, &transfer), DISPWIRE_ERROR_CANCELLED);
    assert_log(&r->sent, "AA 'ER' 00 10 AA 'ER' 00 11 AA 'EW' 00 11 12 AA 'ER' 00 11");
    assert_ok(r->lcd, dispwire_flush(r->lcd));
    rig_close(r);
}

static void a_damaged_write_is_read_back(void **state)
{
    dispwire_transfer transfer = data_transfer(16, "\x12", 1, NULL);
    tamper line;

    (void)state;
    tamper_open(&line, "ilcd", "ilcd:line");
    line.from = "00 10 12";
    line.to = "00 10 13";
    line.times = 1;
    assert_status(line.lcd, dispwire_upload(line.lcd, &transfer), DISPWIRE_ERROR_PROTOCOL);
    assert_contains(dispwire_error_message(line.lcd), "is 12, and reads back as 13");
    assert_ok(line.lcd, dispwire_upload(line.lcd, &transfer));
    tamper_close(&line);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_of_the_free_eeprom_goes_and_comes_back),
        cmocka_unit_test(bytes_that_match_are_not_written_and_a_cancellation_stops_the_rest),
        cmocka_unit_test(a_damaged_write_is_read_back),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
