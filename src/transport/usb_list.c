#include "transport/usb.h"

#include "transport/usb_device.h"
#include <stdio.h>
#include <string.h>

enum {
    DEEPEST_PORT = 7, /* USB allows no more tiers */
    PATH_BYTES = 96,
};

/* Asking the device would mean opening it. Linux keeps a copy; elsewhere the text stays empty. */
static void read_string(libusb_device *device, const char *name, char text[DW_USB_STRING_BYTES])
{
    uint8_t ports[DEEPEST_PORT];
    int depth = libusb_get_port_numbers(device, ports, DEEPEST_PORT);
    char path[PATH_BYTES];
    int length =
        snprintf(path, sizeof path, "/sys/bus/usb/devices/%d", libusb_get_bus_number(device));

    for (int i = 0; i < depth; i++)
        length +=
            snprintf(path + length, sizeof path - (size_t)length, "%c%d", i ? '.' : '-', ports[i]);
    (void)snprintf(path + length, sizeof path - (size_t)length, "/%s", name);

    FILE *file = fopen(path, "r");
    if (!file || !fgets(text, DW_USB_STRING_BYTES, file))
        *text = '\0';
    text[strcspn(text, "\n")] = '\0';
    if (file)
        (void)fclose(file);
}

static void show(libusb_device *device, dispwire_device_fn found, void *context)
{
    char target[sizeof "usb:0000:0000,serial=" + DW_USB_STRING_BYTES];
    char serial[DW_USB_STRING_BYTES];
    char product[DW_USB_STRING_BYTES];
    struct libusb_device_descriptor about;
    dw_usb_interface hid;

    if (libusb_get_device_descriptor(device, &about) != 0 || !dw_usb_find_interface(device, &hid))
        return;
    read_string(device, "serial", serial);
    read_string(device, "product", product);
    if (strchr(serial, ',')) /* which would end the option */
        *serial = '\0';
    (void)snprintf(target, sizeof target, "usb:%04x:%04x%s%s", about.idVendor, about.idProduct,
                   *serial ? ",serial=" : "", serial);
    found(context, &(dispwire_device){.kind = "usb", .target = target, .description = product});
}

dispwire_status dw_usb_list(dispwire_device_fn found, void *context)
{
    libusb_context *usb;
    libusb_device **list;
    ssize_t count = libusb_init(&usb);

    if (count != 0) /* as on a system without USB */
        return count == LIBUSB_ERROR_NO_MEM ? DISPWIRE_ERROR_NO_MEMORY : DISPWIRE_OK;
    count = libusb_get_device_list(usb, &list);
    for (ssize_t i = 0; i < count; i++)
        show(list[i], found, context);
    if (count >= 0)
        libusb_free_device_list(list, 1);
    libusb_exit(usb);
    if (count == LIBUSB_ERROR_NO_MEM)
        return DISPWIRE_ERROR_NO_MEMORY;
    return count < 0 ? DISPWIRE_ERROR_IO : DISPWIRE_OK;
}
