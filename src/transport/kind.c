#include "transport/kind.h"

#include "base/util.h"
#include "transport/config.h"
#include "transport/i2c.h"
#include "transport/serial.h"
#include "transport/serial_backend.h"
#include "transport/sysfs.h"
#include "transport/tcp.h"
#include "transport/usb.h"
#include <dispwire/devices.h>
#include <string.h>

#if DISPWIRE_WITH_TCP
#define TCP_CREATE dw_tcp_create
#else
#define TCP_CREATE NULL
#endif

#if DISPWIRE_WITH_I2C
#define I2C_CREATE dw_i2c_create
#define I2C_LIST dw_sysfs_list_i2c
#else
#define I2C_CREATE NULL
#define I2C_LIST NULL
#endif

#if DISPWIRE_WITH_SERIAL && defined(__linux__) && !defined(__ANDROID__)
#define SERIAL_FUNCTIONS dw_serial_create, dw_sysfs_list_serial
#elif DISPWIRE_WITH_LIBSERIALPORT
#define SERIAL_FUNCTIONS dw_serial_create, dw_libserialport_list
#elif DISPWIRE_WITH_SERIAL
#define SERIAL_FUNCTIONS dw_serial_create, NULL
#else
#define SERIAL_FUNCTIONS NULL, NULL
#endif

#if DISPWIRE_WITH_USB
#define USB_FUNCTIONS dw_usb_create, dw_usb_list
#else
#define USB_FUNCTIONS NULL, NULL
#endif

typedef struct transport_kind {
    const char *prefix; /* how its targets begin */
    const char *option; /* in CMake */
    /* Null if the build leaves it out. */
    dispwire_status (*create)(dw_spec *spec, dispwire_transport *transport);
    /* Its part of dispwire_list_devices(), or null. A system that has no such bus is no error. */
    dispwire_status (*list)(dispwire_device_fn found, void *context);
} transport_kind;

/* The first match wins. A port can have any name, so the last row matches every target. */
static const transport_kind kinds[] = {
    {"usb:", "DISPWIRE_WITH_USB", USB_FUNCTIONS},
    {DW_TCP_PREFIX, "DISPWIRE_WITH_TCP", TCP_CREATE, NULL},
    {DW_I2C_PREFIX, "DISPWIRE_WITH_I2C", I2C_CREATE, NULL},
    {"/dev/i2c", "DISPWIRE_WITH_I2C", I2C_CREATE, I2C_LIST},
    {"", "DISPWIRE_WITH_SERIAL", SERIAL_FUNCTIONS},
};

dispwire_status dw_transport_create(dw_spec *spec, dispwire_transport *transport)
{
    const transport_kind *kind = kinds;

    while (strncmp(spec->target, kind->prefix, strlen(kind->prefix)) != 0)
        kind++;
    if (!kind->create)
        return dw_fail(spec->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "this build has no transport that reaches %s; build with %s=ON",
                       spec->target, kind->option);
    return kind->create(spec, transport);
}

dispwire_status dispwire_list_devices(dispwire_device_fn found, void *context)
{
    dispwire_status first = DISPWIRE_OK;

    if (!found)
        return DISPWIRE_ERROR_ARGUMENT;
    /* From the last row, so that serial ports, where most panels are, come first. */
    for (size_t i = DW_COUNT(kinds); i-- > 0;) {
        dispwire_status status = kinds[i].list ? kinds[i].list(found, context) : DISPWIRE_OK;

        if (first == DISPWIRE_OK)
            first = status;
    }
    return first;
}
