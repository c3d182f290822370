/*
 * Setting a port up. libserialport opens real ports and sets their speed, odd rates included;
 * termios stands in on pseudo-terminals, which it cannot open. The rest is the same on both, since
 * libserialport takes a hang-up for silence, and sets CRTSCTS in c_iflag, where it does nothing.
 *
 * Functions return 0 or an errno value: EINVAL for a speed that the port does not have.
 */
#ifndef DW_TRANSPORT_SERIAL_BACKEND_H
#define DW_TRANSPORT_SERIAL_BACKEND_H

#include <stdbool.h>
#include <stdint.h>

/* Eight data bits, no parity and one stop bit, with no byte translated or swallowed. */
int dw_termios_set_raw(int fd, bool rtscts);
int dw_termios_set_baud(int fd, uint32_t baud);

struct sp_port;

/*
 * `path` is no link, and `locked_fd` is open on it and holds its flock(), which `port` may take
 * over. Success with a null `port` says that libserialport cannot handle the device.
 */
int dw_libserialport_open(const char *path, int locked_fd, struct sp_port **port);
int dw_libserialport_set_baud(struct sp_port *port, uint32_t baud);
void dw_libserialport_close(struct sp_port *port);

#endif
