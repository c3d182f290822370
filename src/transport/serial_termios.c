#include "transport/serial_backend.h"

#include "base/util.h"
#include <errno.h>
#include <stddef.h>
#include <termios.h>

static const struct {
    uint32_t baud;
    speed_t code;
} speeds[] = {
    {300, B300},       {600, B600},       {1200, B1200},     {2400, B2400},
    {4800, B4800},     {9600, B9600},     {19200, B19200},   {38400, B38400},
    {57600, B57600},   {115200, B115200}, {230400, B230400},
#ifdef B921600
    {460800, B460800}, {921600, B921600},
#endif
};

int dw_termios_set_raw(int fd, bool rtscts, bool two_stop_bits)
{
    tcflag_t wanted = (rtscts ? CRTSCTS : 0) | (two_stop_bits ? CSTOPB : 0);
    struct termios mode;

    if (tcgetattr(fd, &mode) != 0)
        return errno;
    mode.c_iflag = 0;
    mode.c_oflag = 0;
    mode.c_lflag = 0;
    mode.c_cflag &= ~(tcflag_t)(CSIZE | PARENB | CSTOPB | CRTSCTS);
    mode.c_cflag |= CS8 | CREAD | CLOCAL | wanted;
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    /* tcsetattr() succeeds if it made any of the changes. */
    if (tcsetattr(fd, TCSANOW, &mode) != 0 || tcgetattr(fd, &mode) != 0)
        return errno;
    return (mode.c_cflag & wanted) == wanted ? 0 : EINVAL;
}

int dw_termios_set_baud(int fd, uint32_t baud)
{
    struct termios mode;

    if (tcgetattr(fd, &mode) != 0)
        return errno;
    for (size_t i = 0; i < DW_COUNT(speeds); i++) {
        if (speeds[i].baud == baud && cfsetspeed(&mode, speeds[i].code) == 0)
            return tcsetattr(fd, TCSANOW, &mode) == 0 ? 0 : errno;
    }
    return EINVAL;
}
