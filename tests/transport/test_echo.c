/* Adapters that hear what they send. */
#include "wires.h"

#include <stdio.h>

static dispwire_display *open_echoing(wires *line, const char *family)
{
    dispwire_display *lcd;
    char spec[64];

    *line = (wires){.panels = {sim_new(family)}, .echoes = true};
    snprintf(spec, sizeof spec, "%s:wires,echo=on", family);

    dispwire_status status = wires_open(line, spec, NULL, &lcd);

    assert_ok(lcd, status);
    return lcd;
}

/* Their coordinates include 06 and 15, which would pass for ACK and NAK. */
static dispwire_status draw_bars(dispwire_display *lcd)
{
    dispwire_clear(lcd, DISPWIRE_WHITE);
    for (int x = 0; x < 120; x += 3)
        dispwire_fill_rect(lcd, x, 6, 2, 16);
    return dispwire_flush(lcd);
}

static void assert_bars(const wires *line)
{
    assert_int_equal(sim_count(line->panels[0], 0, 0, 120, 32, DISPWIRE_BLACK), 40 * 2 * 16);
}

static void every_family_draws_through_an_echo(void **state)
{
    (void)state;
    for (size_t i = 0; dispwire_family_name(i); i++) {
        wires line;
        dispwire_display *lcd = open_echoing(&line, dispwire_family_name(i));

        assert_ok(lcd, draw_bars(lcd));
        dispwire_sim_advance(line.panels[0], 300);
        assert_bars(&line);
        assert_int_equal(dispwire_get_stats(lcd)->bad_frames, 0);
        assert_int_equal(dispwire_get_stats(lcd)->retries, 0);
        assert_string_equal(dispwire_sim_get_report(line.panels[0])->first_violation, "");
        dispwire_close(lcd);
        assert_int_equal(line.closed, 1);
        wires_free(&line);
    }
}

static void a_damaged_echo_costs_one_retry_wherever_it_strikes(void **state)
{
    wires line;
    dispwire_display *lcd = open_echoing(&line, "glcm21");

    (void)state;
    for (echo_fault fault = ECHO_FLIPPED; fault <= ECHO_DOUBLED; fault++) {
        for (size_t at = 0; at < 4; at++) { /* the command has five bytes */
            uint64_t retries = dispwire_get_stats(lcd)->retries;

            line.fault = fault;
            line.fault_after = at;
            assert_ok(lcd, dispwire_set_backlight(lcd, at % 2));
            assert_int_equal(line.fault, ECHO_SOUND);
            assert_int_equal(sim_state(line.panels[0], "backlight", 0), at % 2);
            assert_int_equal(dispwire_get_stats(lcd)->retries, retries + 1);
        }
    }
    dispwire_close(lcd);
    wires_free(&line);
}

static void every_family_recovers_from_a_damaged_echo(void **state)
{
    (void)state;
    for (size_t i = 0; dispwire_family_name(i); i++) {
        wires line;
        dispwire_display *lcd = open_echoing(&line, dispwire_family_name(i));

        for (echo_fault fault = ECHO_FLIPPED; fault <= ECHO_DOUBLED; fault++) {
            line.fault = fault;
            line.fault_after = 2;
            dispwire_clear(lcd, DISPWIRE_BLACK);
            dispwire_flush(lcd);
            assert_int_equal(line.fault, ECHO_SOUND);
            assert_ok(lcd, draw_bars(lcd));
            dispwire_sim_advance(line.panels[0], 300);
            assert_bars(&line);
        }
        dispwire_close(lcd);
        wires_free(&line);
    }
}

static void an_echo_that_never_comes_names_the_option(void **state)
{
    static const char *const panels[] = {"segcx", "segcx,id=99"}; /* one answers, one does not */

    (void)state;
    for (size_t i = 0; i < 2; i++) {
        wires line = {.panels = {sim_new(panels[i])}};
        dispwire_display *lcd;

        assert_int_equal(wires_open(&line, "segcx:wires,echo=on", NULL, &lcd),
                         DISPWIRE_ERROR_TIMEOUT);
        assert_contains(dispwire_error_message(lcd), "echo=on");
        dispwire_close(lcd);
        wires_free(&line);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_family_draws_through_an_echo),
        cmocka_unit_test(a_damaged_echo_costs_one_retry_wherever_it_strikes),
        cmocka_unit_test(every_family_recovers_from_a_damaged_echo),
        cmocka_unit_test(an_echo_that_never_comes_names_the_option),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
