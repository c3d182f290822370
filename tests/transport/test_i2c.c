/* Options, addresses and refusals on I2C. tests/system has the transfers, under umockdev. */
#include "support/rig.h"

#include <dispwire/orbital.h>
#include <errno.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    UNPRIVILEGED_USER = 65534
};

#define NO_BUS "/dev/i2c-absent"
#define PANEL "orbital:" NO_BUS ",model=glc24064"

/* In place of the C library's, it makes a bus of a file, and notes each address in that file. */
static bool files_are_buses;

int ioctl(int fd, unsigned long request, ...);

int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;

    va_start(arguments, request);
    unsigned long address = va_arg(arguments, unsigned long);
    va_end(arguments);

    if (files_are_buses && request == I2C_SLAVE)
        return dprintf(fd, "<%lx>", address) < 0 ? -1 : 0;
    errno = ENOTTY;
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manuals_address_is_refused_with_its_half),
        cmocka_unit_test(the_model_is_required),
        cmocka_unit_test(other_families_are_refused_with_the_reason),
        cmocka_unit_test(a_missing_bus_names_the_driver),
        cmocka_unit_test(a_plain_file_is_no_bus_and_a_forbidden_one_names_the_group),
        cmocka_unit_test(the_host_and_its_lock_follow_a_new_address),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
