/* What only Linux offers. Its own termios cannot be in one file with the C library's. */
#include "transport/serial_backend.h"

#include <errno.h>

#ifdef __linux__
#include <asm/termbits.h>
#include <linux/serial.h>
#include <string.h>
#include <sys/ioctl.h>
#endif

#if defined(__linux__) && defined(TCGETS2)

int dw_linux_set_baud(int fd, uint32_t baud)
{
    struct termios2 mode;

    if (ioctl(fd, TCGETS2, &mode) != 0)
        return errno == ENOTTY ? EINVAL : errno;
    mode.c_cflag = (mode.c_cflag & ~(tcflag_t)(CBAUD | CIBAUD)) | BOTHER;
    mode.c_ispeed = mode.c_ospeed = baud;
    return ioctl(fd, TCSETS2, &mode) == 0 ? 0 : errno;
}

uint32_t dw_linux_get_baud(int fd)
{
    struct termios2 mode;

    return ioctl(fd, TCGETS2, &mode) == 0 ? mode.c_ospeed : 0;
}

#else

int dw_linux_set_baud(int fd, uint32_t baud)
{
    (void)fd;
    (void)baud;
    return EINVAL;
}

uint32_t dw_linux_get_baud(int fd)
{
    (void)fd;
    return 0;
}

#endif

#ifdef __linux__

_Static_assert(sizeof(struct serial_rs485) == sizeof(dw_rs485_mode),
               "the kernel's layout is fixed");

void dw_linux_ask_for_low_latency(int fd)
{
    struct serial_struct settings = {0};

    if (ioctl(fd, TIOCGSERIAL, &settings) != 0 || settings.flags & ASYNC_LOW_LATENCY)
        return;
    settings.flags |= ASYNC_LOW_LATENCY;
    (void)ioctl(fd, TIOCSSERIAL, &settings);
}

int dw_linux_enter_rs485(int fd, bool inverted, dw_rs485_mode *before)
{
    const uint32_t levels = SER_RS485_RTS_ON_SEND | SER_RS485_RTS_AFTER_SEND;
    uint32_t wanted =
        SER_RS485_ENABLED | (inverted ? SER_RS485_RTS_AFTER_SEND : SER_RS485_RTS_ON_SEND);
    struct serial_rs485 mode;

    if (ioctl(fd, TIOCGRS485, &mode) != 0)
        return errno == ENOTTY ? EINVAL : errno;
    memcpy(before, &mode, sizeof mode);
    /* The delays and the termination are the board's business. */
    mode.flags = (mode.flags & ~levels) | wanted;
    if (ioctl(fd, TIOCSRS485, &mode) != 0)
        return errno == ENOTTY ? EINVAL : errno;
    /* The kernel changes what the driver cannot do, and hands back the result as a success. */
    if ((mode.flags & (SER_RS485_ENABLED | levels)) == wanted)
        return 0;
    dw_linux_restore_rs485(fd, before);
    return EINVAL;
}

void dw_linux_restore_rs485(int fd, const dw_rs485_mode *before)
{
    struct serial_rs485 mode;

    memcpy(&mode, before, sizeof mode);
    ioctl(fd, TIOCSRS485, &mode);
}

#else

void dw_linux_ask_for_low_latency(int fd)
{
    (void)fd;
}

int dw_linux_enter_rs485(int fd, bool inverted, dw_rs485_mode *before)
{
    (void)fd;
    (void)inverted;
    (void)before;
    return EINVAL;
}

void dw_linux_restore_rs485(int fd, const dw_rs485_mode *before)
{
    (void)fd;
    (void)before;
}

#endif
