/* Finding a HID device, and taking its interface from the kernel for a while. */
#ifndef DW_TRANSPORT_USB_DEVICE_H
#define DW_TRANSPORT_USB_DEVICE_H

#include "base/error.h"
#include "transport/usb_report.h"
#include <libusb.h>

enum {
    DW_USB_STRING_BYTES = 128 /* a string descriptor holds 126 characters */
};

typedef struct dw_usb_name {
    uint16_t vendor, product;
    char serial[DW_USB_STRING_BYTES]; /* empty for any */
} dw_usb_name;

typedef struct dw_usb_interface {
    uint8_t number;
    uint8_t in_endpoint, out_endpoint; /* the second is 0 if there is none */
    size_t in_packet_size;
} dw_usb_interface;

typedef struct dw_usb_device {
    libusb_context *usb;
    libusb_device_handle *handle;
    bool claimed;
    dw_usb_interface hid;
    bool described; /* the two reports are known; they outlast closing */
    dw_report input, output;
} dw_usb_device;

/* `device` is zeroed, or has been closed. Close it after a failure too. */
dispwire_status dw_usb_device_open(dw_usb_device *device, const dw_usb_name *name, dw_error *error);
void dw_usb_device_close(dw_usb_device *device);

/* The first HID interface that could be a panel's. Does not open the device. */
bool dw_usb_find_interface(libusb_device *candidate, dw_usb_interface *hid);

/* The status and the sentence for a libusb_error. */
dispwire_status dw_usb_explain(const dw_usb_name *name, int code, dw_error *error);

#endif
