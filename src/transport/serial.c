#include "transport/serial.h"

#include "transport/clock.h"
#include "transport/config.h"
#include "transport/serial_backend.h"
#include "transport/stream.h"
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

enum {
    DRAIN_STEP_US = 1000,
    /* Output that does not move for this long is held back by flow control, perhaps for ever. */
    DRAIN_STALL_US = 1000000,
    /* A receiver reads the middle of the tenth bit, so the two ends may be 5% apart in all. */
    SPEED_TOLERANCE_PERCENT = 3,
};

typedef enum rs485_use {
    RS485_UNTOUCHED,
    RS485_ON,
    RS485_INVERTED,
} rs485_use;

typedef struct serial_port {
    int fd; /* -1 while disconnected */
    bool pseudo;
    bool rtscts, two_stop_bits;
    rs485_use rs485;
    bool in_rs485; /* and so `rs485_before` is to be put back */
    dw_rs485_mode rs485_before;
    struct sp_port *library_port; /* null where termios sets the port up */
    dw_error error;
    char name[]; /* the user's: a link may lead to another device after a replug */
} serial_port;

static dispwire_status explain(serial_port *port, int code)
{
    dw_error *error = &port->error;

    switch (code) {
    case ENOENT:
    case ENOTDIR:
        return dw_fail(error, DISPWIRE_ERROR_DISCONNECTED,
                       "%s does not exist; check the name (dispwire list shows them), and that the "
                       "adapter is plugged in",
                       port->name);
    case EPIPE:
    case EIO:
    case ENXIO:
    case ENODEV:
        return dw_fail(error, DISPWIRE_ERROR_DISCONNECTED,
                       "%s is disconnected; check the cable and the adapter", port->name);
    case EACCES:
    case EPERM:
        return dw_fail(error, DISPWIRE_ERROR_PERMISSION,
                       "no permission to open %s; join the group that owns it (on Debian: sudo "
                       "usermod -aG dialout $USER) and log in again",
                       port->name);
    case EBUSY:
    case EWOULDBLOCK:
        return dw_fail(error, DISPWIRE_ERROR_BUSY,
                       "%s is busy; close the other program that has it open (fuser -v finds it)",
                       port->name);
    case ENOTTY:
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "%s is not a serial port; name one such as /dev/ttyUSB0", port->name);
    case ENOMEM:
        return dw_out_of_memory(error);
    default:
        return dw_fail(error, DISPWIRE_ERROR_IO, "cannot use %s: %s", port->name, strerror(code));
    }
}

static void disconnect(serial_port *port)
{
    if (port->fd < 0)
        return;
    /* Closing waits for unsent bytes. A pseudo-terminal's are the far end's unread input. */
    if (!port->pseudo)
        tcflush(port->fd, TCOFLUSH);
    if (port->in_rs485)
        dw_linux_restore_rs485(port->fd, &port->rs485_before);
    port->in_rs485 = false;
#if DISPWIRE_WITH_LIBSERIALPORT
    if (port->library_port)
        dw_libserialport_close(port->library_port);
#endif
    close(port->fd);
    port->library_port = NULL;
    port->fd = -1;
}

/* Lets go of a lost device at once: an adapter gets its old name back only if that is free. */
static dispwire_status conclude(serial_port *port, int code)
{
    dispwire_status status = code == 0 ? DISPWIRE_OK : explain(port, code);

    if (status == DISPWIRE_ERROR_DISCONNECTED)
        disconnect(port);
    return status;
}

static bool is_pseudo_terminal(const char *path)
{
    static const char folder[] = "/dev/pts/";

    return strncmp(path, folder, sizeof folder - 1) == 0;
}

/* Opens and locks the device. Nothing on it changes unless the lock is ours. */
static int claim(serial_port *port)
{
    char path[PATH_MAX];
    struct stat file;

    if (!realpath(port->name, path) || stat(path, &file) != 0)
        return errno;
    if (!S_ISCHR(file.st_mode))
        return ENOTTY;

    int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0)
        return errno;
    if (!isatty(fd) || flock(fd, LOCK_EX | LOCK_NB) != 0) {
        int code = errno == EINVAL ? ENOTTY : errno; /* some drivers answer isatty() so */
        close(fd);
        return code;
    }
    port->fd = fd;
    port->pseudo = is_pseudo_terminal(path);
#if DISPWIRE_WITH_LIBSERIALPORT
    if (!port->pseudo)
        return dw_libserialport_open(path, fd, &port->library_port);
#endif
    return 0;
}

static int try_speed(const serial_port *port, uint32_t baud)
{
#if DISPWIRE_WITH_LIBSERIALPORT
    if (port->library_port)
        return dw_libserialport_set_baud(port->library_port, baud);
#endif
    return dw_termios_set_baud(port->fd, baud);
}

/* A driver that lacks a speed takes another, and reports success. */
static bool runs_at(const serial_port *port, uint32_t baud)
{
    int64_t actual = dw_linux_get_baud(port->fd);

    return actual == 0 || llabs(actual - baud) * 100 <= (int64_t)baud * SPEED_TOLERANCE_PERCENT;
}

static dispwire_status set_speed(serial_port *port, uint32_t baud)
{
    int code = try_speed(port, baud);

    if (code == EINVAL)
        code = dw_linux_set_baud(port->fd, baud);
    if (code == 0 && !runs_at(port, baud))
        code = EINVAL;
    if (code != EINVAL)
        return conclude(port, code);
    if (port->pseudo) /* which has no speed, and so serves at any */
        return DISPWIRE_OK;
    return dw_fail(&port->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "%s cannot run at %lu baud; use another speed, or another adapter", port->name,
                   (unsigned long)baud);
}

static dispwire_status set_framing(serial_port *port)
{
    int code = dw_termios_set_raw(port->fd, port->rtscts, port->two_stop_bits);

    if (code != EINVAL)
        return conclude(port, code);
    return dw_fail(&port->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "%s lacks what flow or stop_bits asks for; leave the option out", port->name);
}

static dispwire_status enter_rs485(serial_port *port)
{
    int code = dw_linux_enter_rs485(port->fd, port->rs485 == RS485_INVERTED, &port->rs485_before);

    port->in_rs485 = code == 0;
    if (code != EINVAL)
        return conclude(port, code);
    return dw_fail(&port->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "the driver of %s lacks this RS-485 mode; leave out rs485 if the adapter turns "
                   "its transmitter on by itself, as most on USB do",
                   port->name);
}

static bool is_held_back(const serial_port *port)
{
    int wires;

    return port->rtscts && ioctl(port->fd, TIOCMGET, &wires) == 0 && !(wires & TIOCM_CTS);
}

/*
 * Waits until all that was written has left; with `await_cts`, also while the panel holds it back.
 * tcdrain() has no time limit, and an adapter can hold bytes that TIOCOUTQ does not count.
 */
static int drain(const serial_port *port, bool await_cts)
{
    int before = INT_MAX;
    uint64_t deadline = 0;

    if (port->fd < 0)
        return EPIPE;
    for (;;) {
        int queued;

        if (ioctl(port->fd, TIOCOUTQ, &queued) != 0)
            return errno;

        bool held = is_held_back(port);

        if (held && !await_cts)
            return queued ? ETIMEDOUT : 0;
        if (queued == 0 && !held) {
            if (tcdrain(port->fd) == 0)
                return 0;
            if (errno != EINTR)
                return errno;
        }
        if (queued < before)
            deadline = dw_clock_now(NULL) + DRAIN_STALL_US;
        else if (dw_clock_now(NULL) >= deadline)
            return ETIMEDOUT;
        before = queued;
        dw_clock_sleep(NULL, DRAIN_STEP_US);
    }
}

static dispwire_status serial_open(void *context, uint32_t baud)
{
    serial_port *port = context;

    disconnect(port);
    dispwire_status status = conclude(port, claim(port));
    if (status == DISPWIRE_OK)
        status = set_framing(port);
    if (status == DISPWIRE_OK && port->rs485 != RS485_UNTOUCHED)
        status = enter_rs485(port);
    if (status == DISPWIRE_OK)
        status = set_speed(port, baud);
    if (status != DISPWIRE_OK) {
        disconnect(port);
        return status;
    }
    dw_linux_ask_for_low_latency(port->fd);
    tcflush(port->fd, TCIFLUSH);
    return DISPWIRE_OK;
}

static dispwire_status serial_set_baud(void *context, uint32_t baud)
{
    serial_port *port = context;
    int code = drain(port, false);

    if (code == ETIMEDOUT)
        return dw_fail(&port->error, DISPWIRE_ERROR_TIMEOUT,
                       "%s has stopped sending; check the CTS wire", port->name);
    DW_TRY(conclude(port, code));
    return set_speed(port, baud);
}

static dispwire_status serial_write(void *context, const uint8_t *bytes, size_t size,
                                    uint32_t timeout_us, size_t *written)
{
    serial_port *port = context;

    *written = 0;
    if (port->fd < 0)
        return explain(port, EPIPE);
    return conclude(port, dw_stream_write(port->fd, bytes, size, timeout_us, written));
}

static dispwire_status serial_read(void *context, uint8_t *bytes, size_t capacity,
                                   uint32_t timeout_us, size_t *received)
{
    serial_port *port = context;

    *received = 0;
    if (port->fd < 0)
        return explain(port, EPIPE);
    return conclude(port, dw_stream_read(port->fd, bytes, capacity, timeout_us, received));
}

static int serial_descriptor(void *context)
{
    return ((const serial_port *)context)->fd;
}

static const char *serial_error_message(void *context)
{
    return ((const serial_port *)context)->error.message;
}

static void serial_close(void *context)
{
    drain(context, true);
    disconnect(context);
    free(context);
}

dispwire_status dw_serial_create(dw_spec *spec, dispwire_transport *transport)
{
    size_t name_size = strlen(spec->target) + 1;
    serial_port *port = calloc(1, sizeof *port + name_size);

    if (!port)
        return dw_out_of_memory(spec->error);
    memcpy(port->name, spec->target, name_size);
    port->fd = -1;
    port->rtscts = dw_spec_choice(spec, "flow", "none rtscts", 0) == 1;
    port->two_stop_bits = dw_spec_int(spec, "stop_bits", 1, 2, 1) == 2;
    port->rs485 = (rs485_use)dw_spec_choice(spec, "rs485", "off on inverted", RS485_UNTOUCHED);
    if (port->rtscts && port->rs485 != RS485_UNTOUCHED)
        dw_spec_reject(spec, "flow", "none, since rs485 takes the RTS wire");
    *transport = (dispwire_transport){
        .size = sizeof *transport,
        .context = port,
        .flags = (port->rtscts ? DISPWIRE_TRANSPORT_FLOW_CONTROL : 0U) |
                 (port->two_stop_bits ? DISPWIRE_TRANSPORT_TWO_STOP_BITS : 0U) |
                 (port->rs485 != RS485_UNTOUCHED ? DISPWIRE_TRANSPORT_HALF_DUPLEX : 0U),
        .write = serial_write,
        .read = serial_read,
        .now = dw_clock_now,
        .sleep = dw_clock_sleep,
        .open = serial_open,
        .set_baud = serial_set_baud,
        .descriptor = serial_descriptor,
        .error_message = serial_error_message,
        .close = serial_close,
    };
    return DISPWIRE_OK;
}
