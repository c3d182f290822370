/* Options, addresses and refusals on I2C. tests/system has the transfers, under umockdev. */
#include "support/rig.h"
#include "transport/kind.h"
#include "waiting.h"

#include <dispwire/orbital.h>
#include <errno.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    UNPRIVILEGED_USER = 65534
};

#define NO_BUS "/dev/i2c-absent"
#define PANEL "orbital:" NO_BUS ",model=glc24064"

/* In place of the C library's, it makes a bus of a file, and notes each address in that file. */
static bool files_are_buses;
/* Transfers on the latest bus fail with this errno value, unless it is 0. */
static int bus_error, bus_fd = -1;

int ioctl(int fd, unsigned long request, ...);

int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;

    va_start(arguments, request);
    unsigned long address = va_arg(arguments, unsigned long);
    va_end(arguments);

    if (files_are_buses && request == I2C_SLAVE) {
        bus_fd = fd;
        return dprintf(fd, "<%lx>", address) < 0 ? -1 : 0;
    }
    errno = ENOTTY;
    return -1;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
ssize_t write(int fd, const void *bytes, size_t size)
{
    if (fd != bus_fd || !bus_error)
        return syscall(SYS_write, fd, bytes, size);
    errno = bus_error;
    return -1;
}

static void assert_refused(const char *spec, dispwire_status wanted, const char *words)
{
    dispwire_display *lcd;
    dispwire_status status = dispwire_open(spec, &lcd);

    assert_status(lcd, status, wanted);
    assert_contains(dispwire_error_message(lcd), words);
    dispwire_close(lcd);
}

static void the_manuals_address_is_refused_with_its_half(void **state)
{
    (void)state;
    assert_refused(PANEL ",addr=0x50", DISPWIRE_ERROR_ARGUMENT, "use addr=0x28");
    assert_refused(PANEL ",addr=0x50", DISPWIRE_ERROR_ARGUMENT, "write_addr=0xA0");
    assert_refused(PANEL ",addr=0x8A", DISPWIRE_ERROR_ARGUMENT, "use addr=0x45");
    assert_refused(PANEL ",write_addr=0x51", DISPWIRE_ERROR_ARGUMENT, "even");
    assert_refused(PANEL ",write_addr=0x50,addr=0x28", DISPWIRE_ERROR_ARGUMENT, "in place of addr");
}

static void the_model_is_required(void **state)
{
    (void)state;
    assert_refused("orbital:" NO_BUS, DISPWIRE_ERROR_ARGUMENT, "model=glc24064");
}

static void other_families_are_refused_with_the_reason(void **state)
{
    (void)state;
    assert_refused("ilcd:" NO_BUS, DISPWIRE_ERROR_UNSUPPORTED, "not published");
    assert_refused("glcm21:" NO_BUS, DISPWIRE_ERROR_UNSUPPORTED, "no I2C port");
    assert_refused("segcx:" NO_BUS, DISPWIRE_ERROR_UNSUPPORTED, "no I2C port");
    assert_refused("ogus:" NO_BUS, DISPWIRE_ERROR_UNSUPPORTED, "no I2C port");
}

static void a_missing_bus_names_the_driver(void **state)
{
    (void)state;
    assert_refused(PANEL, DISPWIRE_ERROR_DISCONNECTED, "modprobe i2c-dev");
}

static void a_plain_file_is_no_bus_and_a_forbidden_one_names_the_group(void **state)
{
    char path[] = "/tmp/dispwire-XXXXXX";
    char spec[64];
    uid_t user = geteuid();
    int file = mkstemp(path);

    (void)state;
    snprintf(spec, sizeof spec, "orbital:i2c:%s,model=glc24064", path);
    assert_refused(spec, DISPWIRE_ERROR_ARGUMENT, "not an I2C bus");
    assert_int_equal(fchmod(file, 0), 0);
    close(file);

    bool unprivileged = user != 0 || seteuid(UNPRIVILEGED_USER) == 0;

    if (unprivileged)
        assert_refused(spec, DISPWIRE_ERROR_PERMISSION, "usermod -aG i2c");
    assert_int_equal(seteuid(user), 0);
    unlink(path);
    if (!unprivileged)
        skip();
}

static void the_host_and_its_lock_follow_a_new_address(void **state)
{
    static const char wanted[] = "<28>\xFE\x33\x52<29>\xFE\x58";
    char path[] = "/tmp/dispwire-XXXXXX";
    char spec[96], wire[32] = "";
    int file = mkstemp(path);
    dispwire_display *lcd, *next;

    (void)state;
    files_are_buses = true;
    snprintf(spec, sizeof spec, "orbital:i2c:%s,model=glc24064", path);
    assert_int_equal(dispwire_open(spec, &lcd), DISPWIRE_OK);
    assert_ok(lcd, dispwire_orbital_set_i2c_address(lcd, 0x52));
    assert_ok(lcd, dispwire_clear(lcd, DISPWIRE_WHITE));
    assert_int_equal(read(file, wire, sizeof wire - 1), sizeof wanted - 1);
    assert_string_equal(wire, wanted);

    assert_int_equal(dispwire_open(spec, &next), DISPWIRE_OK);
    snprintf(spec, sizeof spec, "orbital:i2c:%s,model=glc24064,addr=0x29", path);
    assert_refused(spec, DISPWIRE_ERROR_BUSY, "close the other program");
    dispwire_close(next);
    dispwire_close(lcd);
    close(file);
    unlink(path);
}

typedef struct bus {
    char path[sizeof "/tmp/dispwire-XXXXXX"];
    int file;
    dispwire_transport line;
} bus;

static int open_bus(void **state)
{
    static bus self;
    char text[64];
    dw_error error;
    dw_spec spec;

    self = (bus){.path = "/tmp/dispwire-XXXXXX"};
    self.file = mkstemp(self.path);
    *state = &self;
    files_are_buses = true;
    snprintf(text, sizeof text, "orbital:i2c:%s", self.path);
    assert_int_equal(dw_spec_parse(&spec, text, &error), DISPWIRE_OK);
    assert_int_equal(dw_transport_create(&spec, &self.line), DISPWIRE_OK);
    assert_int_equal(self.line.open(self.line.context, 9600), DISPWIRE_OK);
    forbid_waiting(true);
    return 0;
}

static int close_bus(void **state)
{
    const bus *self = *state;

    forbid_waiting(false);
    bus_error = 0;
    self->line.close(self->line.context);
    return close(self->file) || unlink(self->path);
}

/* Offers the bytes with no timeout, until one is taken or that fails. */
static dispwire_status write_first(const dispwire_transport *line, const char *bytes, size_t size)
{
    size_t written = 0;

    while (written == 0)
        DW_TRY(line->write(line->context, (const uint8_t *)bytes, size, 0, &written));
    assert_int_equal(written, 1);
    return DISPWIRE_OK;
}

static void without_a_timeout_bytes_go_one_at_a_time_and_no_faster_than_baud(void **state)
{
    const bus *self = *state;
    const dispwire_transport *line = &self->line;
    uint64_t start_us = line->now(line->context);
    char wire[16] = "";

    for (size_t i = 0; i < 5; i++)
        assert_int_equal(write_first(line, &"hello"[i], 5 - i), DISPWIRE_OK);
    assert_true(line->now(line->context) - start_us >= 4 * (10 * 1000000 / 9600));
    assert_int_equal(read(self->file, wire, sizeof wire - 1), 9);
    assert_string_equal(wire, "<28>hello");
}

static void a_refusal_is_repeated_before_a_command_and_a_loss_inside_one(void **state)
{
    const dispwire_transport *line = &((const bus *)*state)->line;
    size_t written;

    bus_error = EREMOTEIO;
    assert_int_equal(line->write(line->context, (const uint8_t *)"ab", 2, 0, &written),
                     DISPWIRE_OK);
    assert_int_equal(written, 0);
    bus_error = 0;
    assert_int_equal(write_first(line, "ab", 2), DISPWIRE_OK);
    bus_error = EREMOTEIO;
    assert_int_equal(write_first(line, "b", 1), DISPWIRE_ERROR_PROTOCOL);
    assert_contains(line->error_message(line->context), "may have lost a byte");
}

static void a_silent_panel_fails_writing_and_opening_again_without_a_wait(void **state)
{
    const dispwire_transport *line = &((const bus *)*state)->line;

    bus_error = ENXIO;
    assert_int_equal(write_first(line, "a", 1), DISPWIRE_ERROR_TIMEOUT);
    assert_int_equal(line->open(line->context, 9600), DISPWIRE_ERROR_TIMEOUT);
    assert_contains(line->error_message(line->context), "nothing acknowledges");
    bus_error = 0;
    assert_int_equal(line->open(line->context, 9600), DISPWIRE_OK);
}

#define ON_BUS(test) cmocka_unit_test_setup_teardown(test, open_bus, close_bus)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manuals_address_is_refused_with_its_half),
        cmocka_unit_test(the_model_is_required),
        cmocka_unit_test(other_families_are_refused_with_the_reason),
        cmocka_unit_test(a_missing_bus_names_the_driver),
        cmocka_unit_test(a_plain_file_is_no_bus_and_a_forbidden_one_names_the_group),
        cmocka_unit_test(the_host_and_its_lock_follow_a_new_address),
        ON_BUS(without_a_timeout_bytes_go_one_at_a_time_and_no_faster_than_baud),
        ON_BUS(a_refusal_is_repeated_before_a_command_and_a_loss_inside_one),
        ON_BUS(a_silent_panel_fails_writing_and_opening_again_without_a_wait),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
