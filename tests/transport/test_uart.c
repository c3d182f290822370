/*
 * What a UART's driver has and a pseudo-terminal lacks. This program's ioctl() takes the place of
 * the C library's, and plays the driver.
 */
#include "support/rig.h"
#include "transport/kind.h"
#include "waiting.h"

#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

static struct {
    uint32_t supported; /* RS-485 flags; none for a driver without the mode */
    struct serial_rs485 mode;
    bool cts_low; /* with bytes that wait for it */
    int far;
    dispwire_transport line;
} uart;

int ioctl(int fd, unsigned long request, ...);

int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;

    va_start(arguments, request);
    struct serial_rs485 *mode = va_arg(arguments, void *);
    va_end(arguments);

    if (uart.cts_low && (request == TIOCMGET || request == TIOCOUTQ)) {
        *(int *)mode = request == TIOCOUTQ;
        return 0;
    }
    if (!uart.supported || (request != TIOCGRS485 && request != TIOCSRS485))
        return (int)syscall(SYS_ioctl, fd, request, mode);
    if (request == TIOCSRS485) {
        uart.mode = *mode;
        uart.mode.flags &= uart.supported;
    }
    *mode = uart.mode;
    return 0;
}

static int set_up(void **state)
{
    (void)state;
    uart.supported = UINT32_MAX;
    uart.mode = (struct serial_rs485){.flags = SER_RS485_TERMINATE_BUS, .delay_rts_after_send = 2};
    uart.far = posix_openpt(O_RDWR | O_NOCTTY);
    return grantpt(uart.far) || unlockpt(uart.far);
}

static int tear_down(void **state)
{
    (void)state;
    uart.line.close(uart.line.context);
    assert_int_equal(uart.mode.flags, SER_RS485_TERMINATE_BUS);
    assert_int_equal(uart.mode.delay_rts_after_send, 2);
    return close(uart.far);
}

static dispwire_status open_port(const char *options)
{
    char text[128];
    dw_error error;
    dw_spec spec;

    snprintf(text, sizeof text, "ogus:%s%s", ptsname(uart.far), options);
    assert_int_equal(dw_spec_parse(&spec, text, &error), DISPWIRE_OK);
    assert_int_equal(dw_transport_create(&spec, &uart.line), DISPWIRE_OK);
    DW_TRY(dw_spec_finish(&spec));
    return uart.line.open(uart.line.context, 9600);
}

static void rs485_raises_rts_to_send_and_keeps_the_boards_settings(void **state)
{
    (void)state;
    for (int i = 0; i < 2; i++) { /* a reconnection must not take our mode for the board's */
        assert_int_equal(i ? uart.line.open(uart.line.context, 9600) : open_port(",rs485=on"),
                         DISPWIRE_OK);
        assert_int_equal(uart.mode.flags,
                         SER_RS485_ENABLED | SER_RS485_RTS_ON_SEND | SER_RS485_TERMINATE_BUS);
        assert_int_equal(uart.mode.delay_rts_after_send, 2);
    }
    assert_int_equal(uart.line.flags, DISPWIRE_TRANSPORT_HALF_DUPLEX);
}

static void inverted_rs485_lowers_rts_to_send(void **state)
{
    (void)state;
    assert_int_equal(open_port(",rs485=inverted"), DISPWIRE_OK);
    assert_int_equal(uart.mode.flags,
                     SER_RS485_ENABLED | SER_RS485_RTS_AFTER_SEND | SER_RS485_TERMINATE_BUS);
}

static void a_level_that_the_kernel_drops_is_refused(void **state)
{
    (void)state;
    uart.supported = ~(uint32_t)SER_RS485_RTS_AFTER_SEND;
    assert_int_equal(open_port(",rs485=inverted"), DISPWIRE_ERROR_UNSUPPORTED);
}

static void a_driver_without_rs485_is_refused_with_the_remedy(void **state)
{
    (void)state;
    uart.supported = 0;
    assert_int_equal(open_port(",rs485=on"), DISPWIRE_ERROR_UNSUPPORTED);
    assert_contains(uart.line.error_message(uart.line.context), "leave out rs485");
}

static void rs485_and_flow_control_cannot_both_have_rts(void **state)
{
    (void)state;
    assert_int_equal(open_port(",rs485=on,flow=rtscts"), DISPWIRE_ERROR_ARGUMENT);
}

static void odd_speeds_and_two_stop_bits_reach_the_driver(void **state)
{
    static const uint32_t speeds[] = {76800,  28800,  62500,  125000, 250000,
                                      345600, 625000, 691200, 19200};
    struct termios2 mode;

    (void)state;
    assert_int_equal(open_port(",stop_bits=2"), DISPWIRE_OK);
    assert_int_equal(uart.line.flags, DISPWIRE_TRANSPORT_TWO_STOP_BITS);
    for (size_t i = 0; i < sizeof speeds / sizeof speeds[0]; i++) {
        assert_int_equal(uart.line.set_baud(uart.line.context, speeds[i]), DISPWIRE_OK);
        if (ioctl(uart.far, TCGETS2, &mode) != 0 && errno == ENOTTY)
            skip();
        assert_int_equal(mode.c_ospeed, speeds[i]);
        assert_int_equal(mode.c_ispeed, speeds[i]);
        assert_true(mode.c_cflag & CSTOPB);
    }
}

static void a_change_of_speed_does_not_wait_for_cts(void **state)
{
    (void)state;
    assert_int_equal(open_port(",flow=rtscts"), DISPWIRE_OK);
    uart.cts_low = true;
    forbid_waiting(true);
    assert_int_equal(uart.line.set_baud(uart.line.context, 115200), DISPWIRE_ERROR_TIMEOUT);
    forbid_waiting(false);
    assert_contains(uart.line.error_message(uart.line.context), "CTS");
    uart.cts_low = false;
    assert_int_equal(uart.line.set_baud(uart.line.context, 115200), DISPWIRE_OK);
}

#define ON_UART(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_UART(rs485_raises_rts_to_send_and_keeps_the_boards_settings),
        ON_UART(inverted_rs485_lowers_rts_to_send),
        ON_UART(a_level_that_the_kernel_drops_is_refused),
        ON_UART(a_driver_without_rs485_is_refused_with_the_remedy),
        ON_UART(rs485_and_flow_control_cannot_both_have_rts),
        ON_UART(odd_speeds_and_two_stop_bits_reach_the_driver),
        ON_UART(a_change_of_speed_does_not_wait_for_cts),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
