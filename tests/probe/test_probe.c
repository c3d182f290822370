#include "probe/cable.h"

#include "base/util.h"
#include <dispwire/probe.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct panel {
    const char *family, *options, *found;
    uint32_t bauds[6];
} PANELS[] = {
    {"glcm21", "", ",id=16", {9600, 19200, 38400, 57600, 115200}},
    {"segcx", "", ",id=16", {19200, 38400, 57600, 115200}},
    {"ogus", ",crc=off", ",crc=off", {9600, 115200, 250000}},
    {"ogus", ",crc=on", ",crc=on", {1200, 115200, 921600}},
    {"ilcd", ",model=dpc3020", ",model=dpc3020", {9600, 19200, 57600, 115200, 460800}},
    {"ilcd", ",model=dpc10xx", ",model=dpc10xx", {2400, 38400, 115200}},
    {"orbital", "", ",model=glc24064", {9600, 19200, 57600, 76800, 115200}},
};

static const receiver UARTS[] = {{0.98, false}, {1.02, false}, {0.98, true}, {1.02, true}};

typedef struct outcome {
    dispwire_status status;
    char text[DISPWIRE_PROBE_CAPACITY];
} outcome;

static outcome probe_over(const dispwire_transport *line, const char *port)
{
    const dispwire_probe_options options = {.size = sizeof options, .transport = line};
    outcome result;

    result.status = dispwire_probe(port, &options, result.text, sizeof result.text);
    return result;
}

static outcome probe(cable *line, const char *port)
{
    const dispwire_transport transport = cable_transport(line);

    return probe_over(&transport, port);
}

static void assert_opens_unharmed(dispwire_sim *sim, const char *spec)
{
    const dispwire_open_options options = {.size = sizeof options,
                                           .transport = dispwire_sim_get_transport(sim)};
    dispwire_display *lcd;

    dispwire_sim_advance(sim, 10000); /* a slow panel may not have taken all of the noise yet */
    if (dispwire_sim_get_report(sim)->lasting_writes)
        fail_msg("the probe wrote to %s", spec);
    if (dispwire_open_with(spec, &options, &lcd) != DISPWIRE_OK)
        fail_msg("%s", dispwire_error_message(lcd));
    dispwire_close(lcd);
    assert_int_equal(dispwire_sim_get_report(sim)->lasting_writes, 0);
}

/* `wanted` is null for a search that hears nothing, and so sends all that it has. */
static void check(const char *family, const char *options, cable line, const char *port,
                  const char *wanted)
{
    char spec[128];

    snprintf(spec, sizeof spec, "%s%s", family, options);
    line.sim = sim_new(spec);
    line.mute = !wanted;

    outcome result = probe(&line, port);

    if (result.status != (wanted ? DISPWIRE_OK : DISPWIRE_ERROR_TIMEOUT))
        fail_msg("%s: %s", spec, result.text);
    if (wanted)
        assert_string_equal(result.text, wanted);
    assert_true(line.opened == 1 && line.closed == 1);
    assert_opens_unharmed(line.sim, wanted ? wanted : spec);
    dispwire_sim_free(line.sim);
}

static void check_every_panel(bool mute)
{
    for (const struct panel *panel = PANELS; panel < PANELS + DW_COUNT(PANELS); panel++) {
        for (const uint32_t *baud = panel->bauds; *baud; baud++) {
            char options[64], wanted[64];

            snprintf(options, sizeof options, ",baud=%u%s", *baud, panel->options);
            snprintf(wanted, sizeof wanted, "%s:p,baud=%u%s", panel->family, *baud, panel->found);
            for (size_t i = 0; i < DW_COUNT(UARTS); i++)
                check(panel->family, options, (cable){.panel_baud = *baud, .uart = UARTS[i]}, "p",
                      mute ? NULL : wanted);
        }
    }
}

static void every_panel_is_found_at_its_speeds_and_then_opens(void **state)
{
    (void)state;
    check_every_panel(false);
}

static void the_whole_search_stores_nothing_on_any_panel_at_any_speed(void **state)
{
    (void)state;
    check_every_panel(true);
}

static void no_query_stores_anything_when_it_is_heard_clearly(void **state)
{
    static const char *const ports[] = {"p",
                                        "p,id=0-255",
                                        "p,family=glcm21",
                                        "p,family=segcx",
                                        "p,family=ogus",
                                        "p,family=ilcd",
                                        "p,family=orbital"};

    (void)state;
    for (size_t i = 0; i < DW_COUNT(PANELS); i++)
        for (size_t k = 0; k < DW_COUNT(ports); k++)
            check(PANELS[i].family, PANELS[i].options, (cable){0}, ports[k], NULL);
    check("ogus", ",header=a55a", (cable){0}, "p", NULL);
    check("ogus", ",header=1001", (cable){0}, "p", NULL);
}

static void a_panel_in_terminal_mode_is_neither_found_nor_harmed(void **state)
{
    cable line = {.sim = sim_new("ilcd,terminal=on")};

    (void)state;
    assert_int_equal(probe(&line, "p").status, DISPWIRE_ERROR_TIMEOUT);
    assert_opens_unharmed(line.sim, "ilcd");
    dispwire_sim_free(line.sim);
}

static void an_id_that_is_a_byte_of_some_query_does_no_harm(void **state)
{
    static const int ids[] = {1,    2,    3,    5,    0x12, 0x13, 0x37,
                              0x3F, 0x43, 0x5A, 0x81, 0xA5, 0xAA, 0xFE};

    (void)state;
    for (size_t i = 0; i < DW_COUNT(ids); i++) {
        char options[16];

        snprintf(options, sizeof options, ",id=%d", ids[i]);
        check("glcm21", options, (cable){0}, "p", NULL);
        check("segcx", options, (cable){0}, "p", NULL);
    }
}

static void each_simulator_counts_a_lasting_write(void **state)
{
    static const char *const writes[][2] = {
        {"glcm21", "10 02 15 40 67"},  /* contrast */
        {"segcx", "10 00 01 12 23"},   /* touch calibration */
        {"ogus", "5A A5 03 80 1D 5A"}, /* save the configuration */
        {"ilcd", "AA 'EW' 00 10 55"},  /* EEPROM */
        {"orbital", "FE 91 40"},       /* contrast */
        {"orbital", "FE AD 05 01"},    /* erase a bitmap */
    };

    (void)state;
    for (size_t i = 0; i < DW_COUNT(writes); i++) {
        dispwire_sim *sim = sim_new(writes[i][0]);
        uint8_t bytes[8];

        dispwire_sim_inject(sim, DISPWIRE_SENT, bytes,
                            parse_hex(writes[i][1], bytes, sizeof bytes));
        dispwire_sim_advance(sim, 100);
        assert_int_equal(dispwire_sim_get_report(sim)->lasting_writes, 1);
        dispwire_sim_free(sim);
    }
}

static void a_wrong_speed_can_make_an_introducer(void **state)
{
    uint8_t heard[4];

    (void)state;
    /* At twice the speed, a start bit covers the receiver's start bit and its bit 0. */
    assert_int_equal(uart_hear((receiver){1, false}, 19200, 9600, (const uint8_t[]){0xFF}, 1, heard,
                               sizeof heard),
                     1);
    assert_int_equal(heard[0], 0xFE);
}

static void options_widen_the_search(void **state)
{
    const cable at_9600 = {.panel_baud = 9600, .uart = UARTS[0]};

    (void)state;
    check("glcm21", ",id=17,baud=9600", at_9600, "p,id=17", "glcm21:p,baud=9600,id=17");
    check("glcm21", ",id=200", (cable){0}, "p,id=0-255", "glcm21:p,baud=19200,id=200");
    check("segcx", ",id=17", (cable){0}, "p,id=1-32", "segcx:p,baud=115200,id=17");
    check("segcx", ",id=254", (cable){0}, "p,family=segcx,id=254", "segcx:p,baud=115200,id=254");
    check("ogus", ",header=a55a", (cable){0}, "p", "ogus:p,baud=115200,crc=off,header=a55a");
    check("ogus", ",header=1234,crc=on,baud=10000", (cable){.panel_baud = 10000, .uart = UARTS[0]},
          "p,baud=10000,header=1234", "ogus:p,baud=10000,crc=on,header=1234");
}

static void log_sent(void *log, dispwire_direction direction, const uint8_t *bytes, size_t size)
{
    if (direction == DISPWIRE_SENT)
        byte_log_add(log, bytes, size);
}

static bool stop_at_the_seventh(void *context, const char *guess, size_t done, size_t total)
{
    (void)context;
    assert_true(done < total);
    if (done == 0)
        assert_string_equal(guess, "glcm21,baud=19200,id=16");
    return done == 6;
}

static void factory_settings_come_first_and_the_search_can_be_stopped(void **state)
{
    cable line = {.sim = sim_new("ilcd"), .mute = true};
    const dispwire_transport transport = cable_transport(&line);
    byte_log sent = {0};
    const dispwire_probe_options options = {sizeof options, &transport, log_sent,
                                            stop_at_the_seventh, &sent};
    char text[64];

    (void)state;
    assert_int_equal(dispwire_probe("p", &options, text, sizeof text), DISPWIRE_ERROR_CANCELLED);
    assert_log(&sent, "10 01 02 13 FE 37 AA '?C' 10 00 01 01 12 5A A5 03 81 00 01 "
                      "5A A5 05 81 00 01 E0 28");
    assert_int_equal(line.closed, 1);
    free(sent.bytes);
    dispwire_sim_free(line.sim);
}

static void silence_ends_within_twenty_seconds(void **state)
{
    cable line = {.sim = sim_new("ilcd"), .mute = true};

    (void)state;
    assert_contains(probe(&line, "p").text, "no panel answered on p;");
    assert_in_range(dispwire_sim_get_report(line.sim)->now_us, 10000000, 20000000);
    dispwire_sim_free(line.sim);
}

static void one_stray_byte_is_no_orbital_panel(void **state)
{
    cable line = {.sim = sim_new("ogus")};

    (void)state;
    dispwire_sim_inject(line.sim, DISPWIRE_RECEIVED, (const uint8_t[]){0x15}, 1);
    assert_contains(probe(&line, "p,family=orbital").text, "though some bytes came");
    dispwire_sim_free(line.sim);
}

static void a_panel_that_is_still_starting_is_found(void **state)
{
    dispwire_sim *sim = sim_new("ilcd,boot=1500");

    (void)state;
    assert_string_equal(probe_over(dispwire_sim_get_transport(sim), "p").text,
                        "ilcd:p,baud=115200,model=dpc3020");
    dispwire_sim_free(sim);
}

static void bad_options_are_refused_before_the_port_is_opened(void **state)
{
    static const char *const cases[][2] = {
        {"", "no port is named"},
        {"p,family=nextion", "glcm21"},
        {"p,id=9-3", "such as 17"},
        {"p,id=256", "0 to 255"},
        {"p,header=5a", "four hex"},
        {"p,family=ilcd,id=3", "unknown option"},
        {"p,id=0xFE", "command on orbital"},
        {"p,header=aa55", "command on ilcd"},
    };

    (void)state;
    for (size_t i = 0; i < DW_COUNT(cases); i++) {
        cable line = {0};
        outcome result = probe(&line, cases[i][0]);

        assert_int_equal(result.status, DISPWIRE_ERROR_ARGUMENT);
        assert_contains(result.text, cases[i][1]);
        assert_int_equal(line.opened, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_panel_is_found_at_its_speeds_and_then_opens),
        cmocka_unit_test(the_whole_search_stores_nothing_on_any_panel_at_any_speed),
        cmocka_unit_test(no_query_stores_anything_when_it_is_heard_clearly),
        cmocka_unit_test(a_panel_in_terminal_mode_is_neither_found_nor_harmed),
        cmocka_unit_test(an_id_that_is_a_byte_of_some_query_does_no_harm),
        cmocka_unit_test(each_simulator_counts_a_lasting_write),
        cmocka_unit_test(a_wrong_speed_can_make_an_introducer),
        cmocka_unit_test(options_widen_the_search),
        cmocka_unit_test(factory_settings_come_first_and_the_search_can_be_stopped),
        cmocka_unit_test(silence_ends_within_twenty_seconds),
        cmocka_unit_test(one_stray_byte_is_no_orbital_panel),
        cmocka_unit_test(a_panel_that_is_still_starting_is_found),
        cmocka_unit_test(bad_options_are_refused_before_the_port_is_opened),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
