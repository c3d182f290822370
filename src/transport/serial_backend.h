/*
 * Setting a port up. libserialport opens real ports and sets their speed, odd rates included;
 * termios stands in on pseudo-terminals, which it cannot open. The rest is the same on both, since
 * libserialport takes a hang-up for silence, and sets CRTSCTS in c_iflag, where it does nothing.
 *
 * Functions return 0 or an errno value: EINVAL for a speed or a mode that the port does not have.
 */
#ifndef DW_TRANSPORT_SERIAL_BACKEND_H
#define DW_TRANSPORT_SERIAL_BACKEND_H

#include <dispwire/devices.h>
#include <stdbool.h>
#include <stdint.h>

/* Eight data bits and no parity, with no byte translated or swallowed. */
int dw_termios_set_raw(int fd, bool rtscts, bool two_stop_bits);
int dw_termios_set_baud(int fd, uint32_t baud);

/* What is named for Linux fails, or does nothing, on other systems. This one takes any speed. */
int dw_linux_set_baud(int fd, uint32_t baud);
/* The speed that the driver settled on, or 0 if that is not known. */
uint32_t dw_linux_get_baud(int fd);

/*
 * An FTDI adapter holds a short reply back for 16 ms; Linux's driver makes that 1 ms for this flag,
 * which takes no privilege. A port that refuses it works as before.
 */
void dw_linux_ask_for_low_latency(int fd);

typedef struct dw_rs485_mode {
    uint32_t words[8];
} dw_rs485_mode;

/* Has the kernel raise RTS while it sends, or with `inverted` lower it. A failure changes nothing.
 */
int dw_linux_enter_rs485(int fd, bool inverted, dw_rs485_mode *before);
void dw_linux_restore_rs485(int fd, const dw_rs485_mode *before);

struct sp_port;

/*
 * `path` is no link, and `locked_fd` is open on it and holds its flock(), which `port` may take
 * over. Success with a null `port` says that libserialport cannot handle the device.
 */
int dw_libserialport_open(const char *path, int locked_fd, struct sp_port **port);
int dw_libserialport_set_baud(struct sp_port *port, uint32_t baud);
void dw_libserialport_close(struct sp_port *port);
/* A part of dispwire_list_devices(), for systems without /sys. */
dispwire_status dw_libserialport_list(dispwire_device_fn found, void *context);

#endif
