/* Linux's devices, as /sys describes them. Both are parts of dispwire_list_devices(). */
#ifndef DW_TRANSPORT_SYSFS_H
#define DW_TRANSPORT_SYSFS_H

#include <dispwire/devices.h>

/* libserialport's own list opens every ttyS, which pulses its DTR and RTS. */
dispwire_status dw_sysfs_list_serial(dispwire_device_fn found, void *context);
dispwire_status dw_sysfs_list_i2c(dispwire_device_fn found, void *context);

#endif
