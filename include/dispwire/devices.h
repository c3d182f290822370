/**
 * @file
 * The ports, buses and USB devices of this computer that a panel could be on.
 *
 * What dispwire.h says of units, ownership, blocking and errors holds here.
 */
#ifndef DISPWIRE_DEVICES_H
#define DISPWIRE_DEVICES_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** One candidate. It belongs to the library, and may grow at the end. No member is null. */
typedef struct dispwire_device {
    const char *kind;        /**< "serial", "i2c" or "usb". */
    const char *target;      /**< What follows `FAMILY:` in a connection string. */
    const char *description; /**< What the system calls it, in any encoding; may be empty. */
} dispwire_device;

/** Is shown one device, which is valid only during the call. */
typedef void (*dispwire_device_fn)(void *context, const dispwire_device *device);

/**
 * Calls @p found for each device that a transport of this build could reach. It opens none of
 * them, so it disturbs nothing, and cannot tell whether a panel is there. Blocks while the system
 * is asked. After DISPWIRE_ERROR_NO_MEMORY or DISPWIRE_ERROR_IO the list may be incomplete; a null
 * @p found is DISPWIRE_ERROR_ARGUMENT.
 */
DISPWIRE_API dispwire_status dispwire_list_devices(dispwire_device_fn found, void *context);

#ifdef __cplusplus
}
#endif

#endif
