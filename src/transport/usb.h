/* USB HID devices, through libusb. */
#ifndef DW_TRANSPORT_USB_H
#define DW_TRANSPORT_USB_H

#include "base/spec.h"
#include <dispwire/devices.h>
#include <dispwire/transport.h>

/* As dw_transport_create(). */
dispwire_status dw_usb_create(dw_spec *spec, dispwire_transport *transport);
/* Its part of dispwire_list_devices(). */
dispwire_status dw_usb_list(dispwire_device_fn found, void *context);

#endif
