/* The serial transport, on pseudo-terminals whose far end the test holds. */
#include "support/rig.h"
#include "transport/echo.h"
#include "transport/kind.h"
#include "waiting.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <termios.h>
#include <unistd.h>

enum {
    PATIENCE_MS = 10000,
    PATIENCE_US = PATIENCE_MS * 1000,
    BAUD = 115200,
    UNPRIVILEGED_USER = 65534,
};

typedef struct bench {
    char folder[32];
    char link[64];
    int far;
    dispwire_transport line;
} bench;

static void plug(bench *self)
{
    self->far = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(self->far >= 0);
    assert_int_equal(grantpt(self->far), 0);
    assert_int_equal(unlockpt(self->far), 0);
    assert_int_equal(symlink(ptsname(self->far), self->link), 0);
}

static void unplug(bench *self)
{
    unlink(self->link);
    close(self->far);
    self->far = -1;
}

static dispwire_transport create(const char *target, const char *options)
{
    char text[128];
    dw_error error;
    dw_spec spec;
    dispwire_transport line;

    snprintf(text, sizeof text, "ilcd:%s%s", target, options);
    assert_int_equal(dw_spec_parse(&spec, text, &error), DISPWIRE_OK);
    assert_int_equal(dw_transport_create(&spec, &line), DISPWIRE_OK);
    assert_int_equal(dw_spec_finish(&spec), DISPWIRE_OK);
    return line;
}

static int set_up(void **state)
{
    bench *self = malloc(sizeof *self);

    *self = (bench){.folder = "/tmp/dispwire-XXXXXX"};
    *state = self;
    assert_non_null(mkdtemp(self->folder));
    snprintf(self->link, sizeof self->link, "%s/my panel", self->folder);
    plug(self);
    self->line = create(self->link, "");
    return 0;
}

static int tear_down(void **state)
{
    bench *self = *state;

    self->line.close(self->line.context);
    unplug(self);
    rmdir(self->folder);
    free(self);
    return 0;
}

static const dispwire_transport *open_line(bench *self)
{
    assert_int_equal(self->line.open(self->line.context, BAUD), DISPWIRE_OK);
    return &self->line;
}

static struct termios get_mode(const bench *self)
{
    struct termios mode;

    assert_int_equal(tcgetattr(self->far, &mode), 0);
    return mode;
}

static void assert_speed(const bench *self, speed_t speed)
{
    struct termios mode = get_mode(self);

    assert_int_equal(cfgetospeed(&mode), speed);
}

static void await_input(int fd)
{
    assert_int_equal(poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, PATIENCE_MS), 1);
}

static void assert_far_end_gets(const bench *self, const uint8_t *wanted, size_t size)
{
    for (size_t at = 0; at < size;) {
        uint8_t bytes[256];

        await_input(self->far);
        ssize_t count = read(self->far, bytes, sizeof bytes);
        assert_in_range(count, 1, size - at);
        assert_memory_equal(bytes, wanted + at, count);
        at += count;
    }
}

static void assert_all_bytes_pass_both_ways(const bench *self)
{
    const dispwire_transport *line = &self->line;
    uint8_t all[256], got[256];
    size_t count;

    for (size_t i = 0; i < sizeof all; i++)
        all[i] = (uint8_t)i;
    assert_int_equal(write(self->far, all, sizeof all), sizeof all);
    await_input(line->descriptor(line->context));
    for (size_t at = 0; at < sizeof got; at += count) {
        assert_int_equal(line->read(line->context, got + at, sizeof got - at, PATIENCE_US, &count),
                         DISPWIRE_OK);
        assert_true(count > 0);
    }
    assert_memory_equal(got, all, sizeof all);
    assert_int_equal(line->write(line->context, all, sizeof all, PATIENCE_US, &count), DISPWIRE_OK);
    assert_int_equal(count, sizeof all);
    assert_far_end_gets(self, all, sizeof all);
}

static void assert_refused(const char *target, dispwire_status status, const char *words)
{
    dispwire_transport line = create(target, ",flow=rtscts");

    assert_int_equal(line.open(line.context, 9600), status);
    assert_contains(line.error_message(line.context), target);
    assert_contains(line.error_message(line.context), words);
    assert_int_equal(line.descriptor(line.context), -1);
    line.close(line.context);
}

static void every_byte_passes_unchanged_on_a_port_left_cooked(void **state)
{
    bench *self = *state;
    struct termios mode = get_mode(self);

    mode.c_iflag |= ICRNL | INLCR | IXON | IXOFF | ISTRIP | PARMRK;
    mode.c_oflag |= OPOST | ONLCR | OCRNL;
    mode.c_lflag |= ICANON | ECHO | ISIG | IEXTEN;
    mode.c_cflag |= CRTSCTS | CSTOPB;
    assert_int_equal(tcsetattr(self->far, TCSANOW, &mode), 0);
    assert_int_equal(open_line(self)->flags, 0);
    assert_all_bytes_pass_both_ways(self);
    assert_int_equal(get_mode(self).c_cflag & (CRTSCTS | CSTOPB), 0);
}

static void input_from_before_opening_is_dropped(void **state)
{
    bench *self = *state;

    assert_int_equal(write(self->far, "stale", 5), 5);
    assert_far_end_gets(self, (const uint8_t *)"stale", 5); /* echoed, so it has arrived */
    open_line(self);
    assert_all_bytes_pass_both_ways(self);
}

static void a_second_opener_is_told_busy_and_changes_no_setting(void **state)
{
    bench *self = *state;

    open_line(self);
    assert_refused(ptsname(self->far), DISPWIRE_ERROR_BUSY, "close the other program");
    assert_speed(self, B115200);
    assert_int_equal(get_mode(self).c_cflag & CRTSCTS, 0);
    assert_all_bytes_pass_both_ways(self);
}

static void closing_frees_the_port_and_loses_no_output(void **state)
{
    static const uint8_t last[] = {0xAA, 0x44, 0x45};
    bench *self = *state;
    dispwire_transport first = create(self->link, "");
    size_t count;

    assert_int_equal(first.open(first.context, BAUD), DISPWIRE_OK);
    assert_int_equal(first.write(first.context, last, sizeof last, 0, &count), DISPWIRE_OK);
    first.close(first.context);
    open_line(self);
    assert_far_end_gets(self, last, sizeof last);
}

static void a_missing_device_is_named(void **state)
{
    bench *self = *state;

    unplug(self);
    assert_refused(self->link, DISPWIRE_ERROR_DISCONNECTED, "plugged in");
}

static void what_is_no_terminal_is_refused(void **state)
{
    bench *self = *state;

    assert_refused(self->folder, DISPWIRE_ERROR_ARGUMENT, "not a serial port");
    assert_refused("/dev/null", DISPWIRE_ERROR_ARGUMENT, "not a serial port");
}

static void a_denied_permission_names_the_group_to_join(void **state)
{
    bench *self = *state;
    uid_t user = geteuid();

    assert_int_equal(chmod(self->link, 0), 0);
    if (user == 0 && seteuid(UNPRIVILEGED_USER) != 0)
        skip();
    dispwire_status status = self->line.open(self->line.context, BAUD);
    assert_int_equal(seteuid(user), 0);
    assert_int_equal(status, DISPWIRE_ERROR_PERMISSION);
    assert_contains(self->line.error_message(self->line.context), "dialout");
}

static void a_hang_up_is_a_disconnection_for_a_writer(void **state)
{
    const dispwire_transport *line = open_line(*state);
    size_t count;

    unplug(*state);
    assert_int_equal(line->write(line->context, (const uint8_t *)"x", 1, PATIENCE_US, &count),
                     DISPWIRE_ERROR_DISCONNECTED);
    assert_int_equal(line->set_baud(line->context, 9600), DISPWIRE_ERROR_DISCONNECTED);
}

static void reconnecting_follows_the_link_to_its_new_device(void **state)
{
    bench *self = *state;
    const dispwire_transport *line = open_line(self);
    int old = open(self->link, O_RDWR | O_NOCTTY); /* keeps the old name taken */
    uint8_t byte;
    size_t count;

    unplug(self);
    for (int i = 0; i < 2; i++)
        assert_int_equal(line->read(line->context, &byte, 1, PATIENCE_US, &count),
                         DISPWIRE_ERROR_DISCONNECTED);
    assert_int_equal(line->descriptor(line->context), -1);
    assert_int_equal(line->open(line->context, BAUD), DISPWIRE_ERROR_DISCONNECTED);
    plug(self);
    close(old);
    open_line(self);
    assert_all_bytes_pass_both_ways(self);
}

static void a_full_line_takes_a_part_and_says_how_much(void **state)
{
    static uint8_t flood[1 << 20];
    const dispwire_transport *line = open_line(*state);
    uint32_t seed = 1;
    size_t count;

    for (size_t i = 0; i < sizeof flood; i++)
        flood[i] = (uint8_t)next_random(&seed);
    assert_int_equal(line->write(line->context, flood, sizeof flood, 5000, &count), DISPWIRE_OK);
    assert_in_range(count, 1, sizeof flood - 1);
    assert_far_end_gets(*state, flood, count);
}

static void ignore_signal(int number)
{
    (void)number;
}

static void signals_do_not_cut_a_wait_short(void **state)
{
    const uint32_t wait_us = 20500;
    const dispwire_transport *line = open_line(*state);
    uint64_t start = line->now(line->context);
    uint8_t byte;
    size_t count;

    sigaction(SIGALRM, &(struct sigaction){.sa_handler = ignore_signal}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
    dispwire_status status = line->read(line->context, &byte, 1, wait_us, &count);
    line->sleep(line->context, wait_us);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);
    assert_int_equal(status, DISPWIRE_OK);
    assert_int_equal(count, 0);
    assert_true(line->now(line->context) - start >= 2 * wait_us);
}

static void the_speed_changes_and_a_pseudo_terminal_takes_odd_ones(void **state)
{
    const dispwire_transport *line = open_line(*state);

    assert_int_equal(line->set_baud(line->context, 19200), DISPWIRE_OK);
    assert_speed(*state, B19200);
    assert_int_equal(line->set_baud(line->context, 76800), DISPWIRE_OK);
    assert_all_bytes_pass_both_ways(*state);
}

static void flow_control_is_set_and_declared(void **state)
{
    bench *self = *state;

    self->line.close(self->line.context);
    self->line = create(self->link, ",flow=rtscts");
    assert_int_equal(open_line(self)->flags, DISPWIRE_TRANSPORT_FLOW_CONTROL);
    assert_true(get_mode(self).c_cflag & CRTSCTS);
}

static void nothing_waits_on_a_silent_full_or_replugged_line(void **state)
{
    static const uint8_t block[512];
    bench *self = *state;
    const dispwire_transport *line = open_line(self);
    uint8_t byte;
    size_t count;

    forbid_waiting(true);
    do
        assert_int_equal(line->write(line->context, block, sizeof block, 0, &count), DISPWIRE_OK);
    while (count > 0);
    assert_int_equal(line->read(line->context, &byte, 1, 0, &count), DISPWIRE_OK);
    assert_int_equal(count, 0);
    unplug(self);
    assert_int_equal(line->read(line->context, &byte, 1, 0, &count), DISPWIRE_ERROR_DISCONNECTED);
    assert_int_equal(line->open(line->context, BAUD), DISPWIRE_ERROR_DISCONNECTED);
    plug(self);
    open_line(self);
    assert_int_equal(line->set_baud(line->context, 4 * BAUD), DISPWIRE_OK);
    forbid_waiting(false);
}

static void nor_does_the_echo_filter_wait(void **state)
{
    dw_error error;

    assert_int_equal(dw_echo_filter(&((bench *)*state)->line, PATIENCE_US, &error), DISPWIRE_OK);
    nothing_waits_on_a_silent_full_or_replugged_line(state);
}

#define ON_BENCH(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_BENCH(every_byte_passes_unchanged_on_a_port_left_cooked),
        ON_BENCH(input_from_before_opening_is_dropped),
        ON_BENCH(a_second_opener_is_told_busy_and_changes_no_setting),
        ON_BENCH(closing_frees_the_port_and_loses_no_output),
        ON_BENCH(a_missing_device_is_named),
        ON_BENCH(what_is_no_terminal_is_refused),
        ON_BENCH(a_denied_permission_names_the_group_to_join),
        ON_BENCH(a_hang_up_is_a_disconnection_for_a_writer),
        ON_BENCH(reconnecting_follows_the_link_to_its_new_device),
        ON_BENCH(a_full_line_takes_a_part_and_says_how_much),
        ON_BENCH(signals_do_not_cut_a_wait_short),
        ON_BENCH(the_speed_changes_and_a_pseudo_terminal_takes_odd_ones),
        ON_BENCH(flow_control_is_set_and_declared),
        ON_BENCH(nothing_waits_on_a_silent_full_or_replugged_line),
        ON_BENCH(nor_does_the_echo_filter_wait),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
