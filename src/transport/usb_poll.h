/*
 * One descriptor to poll for reading. libusb has several, and wants the device's polled for
 * writing, so they are gathered with epoll. Where there is none, the descriptor is -1.
 */
#ifndef DW_TRANSPORT_USB_POLL_H
#define DW_TRANSPORT_USB_POLL_H

#include <libusb.h>
#include <stdbool.h>

typedef struct dw_usb_poll {
    int fd;
    int flag_fd;
    bool flagged;
} dw_usb_poll;

#define DW_USB_NO_POLL ((dw_usb_poll){.fd = -1, .flag_fd = -1})

/* Call it once the device is open: libusb's descriptors then stay as they are. */
void dw_usb_poll_open(dw_usb_poll *set, libusb_context *usb);
/* Keeps the descriptor readable, for input that libusb has already handed over. */
void dw_usb_poll_flag(dw_usb_poll *set, bool readable);
void dw_usb_poll_close(dw_usb_poll *set);

#endif
