/*
 * The conformance suite through a USB gadget, and what only a real kernel can show. It runs as root
 * in the virtual machine that guest_init sets up:
 *
 *     system-gadget MODEL BUS TARGET --serve DEVICE [ARGUMENT...]
 */
#include "conformance/far_end.h"

#include <limits.h>
#include <poll.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    PATIENCE_MS = 30000, /* only ever waited out by a failing test */
    STEP_MS = 20,
    NOBODY = 65534,
};

/* Each gadget has a bus to itself. */
static int bus;

static bool is_hid(const station *self)
{
    return strncmp(((const wiring *)self->backend->context)->target, "usb:", 4) == 0;
}

/* The kernel driver of the gadget's first interface, or "" while there is none. */
static const char *driver(void)
{
    static char target[PATH_MAX];
    char path[PATH_MAX];

    (void)snprintf(path, sizeof path, "/sys/bus/usb/devices/%d-1:1.0/driver", bus);
    memset(target, 0, sizeof target);
    return readlink(path, target, sizeof target - 1) > 0 ? strrchr(target, '/') + 1 : "";
}

/* Switches the port's power. A dummy controller does not recover from its soft_connect. */
static void set_plug(bool in)
{
    char path[PATH_MAX];

    (void)snprintf(path, sizeof path, "/sys/bus/usb/devices/%d-0:1.0/usb%d-port1/disable", bus,
                   bus);
    FILE *plug = fopen(path, "w");
    assert_non_null(plug);
    assert_true(fputs(in ? "0" : "1", plug) >= 0);
    assert_int_equal(fclose(plug), 0);
    for (int waited_ms = 0; (*driver() != '\0') != in; waited_ms += STEP_MS) {
        assert_true(waited_ms < PATIENCE_MS);
        (void)poll(NULL, 0, STEP_MS);
    }
}

static void assert_refused(const station *self, dispwire_status wanted, const char *remedy)
{
    dispwire_display *lcd;
    char spec[256];

    far_end_spec(self, "", spec, sizeof spec);
    dispwire_status status = dispwire_open(spec, &lcd);
    assert_status(lcd, status, wanted);
    assert_contains(dispwire_error_message(lcd), remedy);
    dispwire_close(lcd);
}

static void hang_up(station *self)
{
    dispwire_close(self->lcd);
    self->lcd = NULL;
}

static void a_second_opening_is_busy_and_harms_nothing(station *self)
{
    start_with(self, DISPWIRE_BLACK);
    assert_refused(self, DISPWIRE_ERROR_BUSY, "close the other program");
    assert_screen(self);
}

static void a_user_without_permission_is_told_the_remedy(station *self)
{
    hang_up(self);
    assert_int_equal(seteuid(NOBODY), 0);
    assert_refused(self, DISPWIRE_ERROR_PERMISSION, is_hid(self) ? "udev rule" : "dialout");
    assert_int_equal(seteuid(0), 0);
    self->backend->reopen(self);
}

static void the_kernel_has_its_driver_back_after_closing(station *self)
{
    assert_string_equal(driver(), is_hid(self) ? "usbfs" : "cdc_acm");
    hang_up(self);
    assert_string_equal(driver(), is_hid(self) ? "usbhid" : "cdc_acm");
    self->backend->reopen(self);
}

static bool is_readable(const station *self, int timeout_ms)
{
    struct pollfd watched = {dispwire_get_descriptor(self->lcd), POLLIN, 0};

    assert_true(watched.fd >= 0);
    return poll(&watched, 1, timeout_ms) == 1;
}

static void the_descriptor_is_quiet_until_a_touch(station *self)
{
    const dispwire_event *event;

    assert_status(self->lcd, dispwire_next_event(self->lcd, 100, &event), DISPWIRE_ERROR_TIMEOUT);
    if (!can(self, DISPWIRE_CAN_TOUCH) || dispwire_get_poll_timeout(self->lcd) >= 0)
        return; /* this panel has to be asked */
    assert_false(is_readable(self, 0));
    self->backend->touch(self, DISPWIRE_EVENT_PRESS, 5, 5);
    do
        assert_true(is_readable(self, PATIENCE_MS));
    while (dispwire_next_event(self->lcd, 0, &event) == DISPWIRE_ERROR_TIMEOUT);
    assert_non_null(event);
    assert_int_equal(event->type, DISPWIRE_EVENT_PRESS);
    assert_int_equal(dispwire_get_stats(self->lcd)->bad_frames, 0);
}

static void present_stripes(station *self)
{
    dispwire_image frame =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, self->width, self->height, 0, self->expected);

    expect_fill(self, 0, 0, self->width, self->height, DISPWIRE_WHITE);
    for (int x = 3; x < self->width; x += 40)
        expect_fill(self, x, 2, 9, self->height - 4, DISPWIRE_BLACK);
    assert_ok(self->lcd, dispwire_present(self->lcd, &frame));
    assert_screen(self);
}

static void a_pulled_plug_is_reported_and_a_replug_brings_the_whole_screen(station *self)
{
    const dispwire_event *event = NULL;
    char spec[256];

    hang_up(self);
    far_end_spec(self, ",reconnect=on", spec, sizeof spec);
    dispwire_status status = dispwire_open(spec, &self->lcd);
    assert_ok(self->lcd, status);
    present_stripes(self);

    set_plug(false);
    assert_status(self->lcd, dispwire_set_backlight(self->lcd, true), DISPWIRE_ERROR_DISCONNECTED);
    assert_refused(self, DISPWIRE_ERROR_DISCONNECTED, "plugged in");
    (void)dispwire_flush(self->lcd);
    far_end_reboot(self);
    set_plug(true);

    /* The device file comes a little after the driver. */
    for (int waited_ms = 0; !event || event->type != DISPWIRE_EVENT_RECONNECT;
         waited_ms += STEP_MS) {
        if (waited_ms >= PATIENCE_MS)
            fail_msg("no reconnection: %s", dispwire_error_message(self->lcd));
        if (dispwire_next_event(self->lcd, 0, &event) != DISPWIRE_OK)
            (void)poll(NULL, 0, STEP_MS);
    }
    present_stripes(self);
    assert_int_equal(dispwire_get_stats(self->lcd)->reconnects, 1);
}

/* A gadget keeps only the last SET_REPORT, so the panel must run before the host can send again. */
static void put_panel_first(void)
{
    if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = 1}) != 0)
        _exit(EXIT_FAILURE);
}

int main(int argc, char **argv)
{
    static const test_case cases[] = {
        CASE(a_second_opening_is_busy_and_harms_nothing),
        CASE(the_kernel_has_its_driver_back_after_closing),
        CASE(the_descriptor_is_quiet_until_a_touch),
        CASE(a_user_without_permission_is_told_the_remedy),
        CASE(a_pulled_plug_is_reported_and_a_replug_brings_the_whole_screen),
        {NULL, NULL},
    };

    if (argc < 6)
        return EXIT_FAILURE;
    bus = (int)strtol(argv[2], NULL, 10);

    const wiring wires = {"/bin/dispwire", argv[3], argv + 4, put_panel_first};
    backend side = far_end_backend(argv[3], &wires);

    side.own_cases = cases;
    return run_suite(&side, argv[1]) != 0;
}
