#include "transport/usb_device.h"

#include <string.h>

enum {
    CONTROL_TIMEOUT_MS = 5000, /* what USB allows a request; to libusb, 0 would be for ever */
    DESCRIPTOR_MAX_BYTES = 4096,
    PACKET_SIZE_MASK = 0x7FF,
};

dispwire_status dw_usb_explain(const dw_usb_name *name, int code, dw_error *error)
{
    dw_error_set(error, "usb:%04x:%04x", name->vendor, name->product);
    if (*name->serial)
        dw_error_append(error, " with serial number %s", name->serial);
    switch (code) {
    case LIBUSB_ERROR_NOT_FOUND:
        dw_error_append(error, " is not plugged in; check the cable, and the ids (dispwire list)");
        return DISPWIRE_ERROR_DISCONNECTED;
    case LIBUSB_ERROR_NO_DEVICE:
        dw_error_append(error, " is disconnected; check the cable");
        return DISPWIRE_ERROR_DISCONNECTED;
    case LIBUSB_ERROR_ACCESS:
        dw_error_append(error, ": no permission to open it; install a udev rule for these ids, "
                               "such as 70-dispwire.rules in the examples, and plug it in again");
        return DISPWIRE_ERROR_PERMISSION;
    case LIBUSB_ERROR_BUSY:
        dw_error_append(error, " is busy; close the other program that has claimed it (fuser -v "
                               "/dev/bus/usb/*/* finds it)");
        return DISPWIRE_ERROR_BUSY;
    case LIBUSB_ERROR_NO_MEM:
        return dw_out_of_memory(error);
    default:
        dw_error_append(error, " failed with %s; plug it in again", libusb_error_name(code));
        return DISPWIRE_ERROR_IO;
    }
}

static bool read_interface(const struct libusb_interface_descriptor *setting, dw_usb_interface *hid)
{
    /* A protocol marks a keyboard or a mouse, which a mistyped id must not take from its user. */
    if (setting->bInterfaceClass != LIBUSB_CLASS_HID || setting->bInterfaceProtocol != 0)
        return false;
    *hid = (dw_usb_interface){.number = setting->bInterfaceNumber};
    for (int i = setting->bNumEndpoints - 1; i >= 0; i--) {
        const struct libusb_endpoint_descriptor *endpoint = &setting->endpoint[i];

        if ((endpoint->bmAttributes & LIBUSB_TRANSFER_TYPE_MASK) != LIBUSB_TRANSFER_TYPE_INTERRUPT)
            continue;
        if (endpoint->bEndpointAddress & LIBUSB_ENDPOINT_IN) {
            hid->in_endpoint = endpoint->bEndpointAddress;
            hid->in_packet_size = endpoint->wMaxPacketSize & PACKET_SIZE_MASK;
        } else {
            hid->out_endpoint = endpoint->bEndpointAddress;
        }
    }
    return hid->in_packet_size > 0 && hid->in_packet_size <= DW_REPORT_MAX_BYTES;
}

bool dw_usb_find_interface(libusb_device *candidate, dw_usb_interface *hid)
{
    struct libusb_config_descriptor *config;
    bool found = false;

    if (libusb_get_active_config_descriptor(candidate, &config) != 0)
        return false;
    for (int i = 0; i < config->bNumInterfaces && !found; i++)
        found = config->interface[i].num_altsetting > 0 &&
                read_interface(config->interface[i].altsetting, hid);
    libusb_free_config_descriptor(config);
    return found;
}

/* Opens the candidate if it is the named one, and says LIBUSB_ERROR_NOT_FOUND if it is not. */
static int open_if_named(libusb_device *candidate, const dw_usb_name *name,
                         libusb_device_handle **handle)
{
    struct libusb_device_descriptor about;
    unsigned char serial[DW_USB_STRING_BYTES];

    if (libusb_get_device_descriptor(candidate, &about) != 0 || about.idVendor != name->vendor ||
        about.idProduct != name->product)
        return LIBUSB_ERROR_NOT_FOUND;

    int code = libusb_open(candidate, handle);
    if (code != 0 || !*name->serial)
        return code;
    if (about.iSerialNumber != 0)
        code =
            libusb_get_string_descriptor_ascii(*handle, about.iSerialNumber, serial, sizeof serial);
    if (code > 0 && strcmp((const char *)serial, name->serial) == 0)
        return 0;
    libusb_close(*handle);
    return code < 0 ? code : LIBUSB_ERROR_NOT_FOUND;
}

static dispwire_status choose(dw_usb_device *device, const dw_usb_name *name, dw_error *error)
{
    libusb_device **list;
    ssize_t count = libusb_get_device_list(device->usb, &list);
    int failure = LIBUSB_ERROR_NOT_FOUND;
    int matches = 0;

    if (count < 0)
        return dw_usb_explain(name, (int)count, error);
    for (ssize_t i = 0; i < count; i++) {
        libusb_device_handle *handle;
        int code = open_if_named(list[i], name, &handle);

        if (code == 0 && matches++ == 0)
            device->handle = handle;
        else if (code == 0)
            libusb_close(handle);
        else if (code != LIBUSB_ERROR_NOT_FOUND)
            failure = code;
    }
    libusb_free_device_list(list, 1);
    if (matches > 1)
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "%d devices are usb:%04x:%04x; choose one with serial= (dispwire list)",
                       matches, name->vendor, name->product);
    return matches ? DISPWIRE_OK : dw_usb_explain(name, failure, error);
}

static dispwire_status refuse(const dw_usb_name *name, const char *lack, dw_error *error)
{
    return dw_fail(error, DISPWIRE_ERROR_UNSUPPORTED,
                   "usb:%04x:%04x has no %s; check the ids. A colour iLCD is a serial port, such "
                   "as /dev/ttyUSB0",
                   name->vendor, name->product, lack);
}

dispwire_status dw_usb_device_open(dw_usb_device *device, const dw_usb_name *name, dw_error *error)
{
    uint8_t descriptor[DESCRIPTOR_MAX_BYTES];

    /* Only a new context scans the bus. An old one learns of a replug from udev, if that runs. */
    int code = libusb_init(&device->usb);
    if (code != 0) {
        device->usb = NULL; /* it is "other" on a system that has no USB at all */
        return dw_usb_explain(name, code == LIBUSB_ERROR_OTHER ? LIBUSB_ERROR_NOT_FOUND : code,
                              error);
    }
    DW_TRY(choose(device, name, error));
    if (!dw_usb_find_interface(libusb_get_device(device->handle), &device->hid))
        return refuse(name, "HID interface that could be a panel's", error);

    /* This detaches any driver but another program's claim, and fails where there are none. */
    (void)libusb_set_auto_detach_kernel_driver(device->handle, 1);
    code = libusb_claim_interface(device->handle, device->hid.number);
    if (code != 0)
        return dw_usb_explain(name, code, error);
    device->claimed = true;
    /* The request below waits for the device, so a reconnection goes by the first answer. */
    if (device->described)
        return DISPWIRE_OK;

    code = libusb_control_transfer(device->handle, LIBUSB_ENDPOINT_IN | LIBUSB_RECIPIENT_INTERFACE,
                                   LIBUSB_REQUEST_GET_DESCRIPTOR, LIBUSB_DT_REPORT << 8,
                                   device->hid.number, descriptor, sizeof descriptor,
                                   CONTROL_TIMEOUT_MS);
    if (code < 0)
        return dw_usb_explain(name, code, error);
    if (!dw_report_parse(descriptor, (size_t)code, &device->input, &device->output))
        return refuse(name, "input and output reports of 2 to 1024 bytes", error);
    device->described = true;
    return DISPWIRE_OK;
}

void dw_usb_device_close(dw_usb_device *device)
{
    /* Releasing gives the kernel its driver back. Closing alone would not. */
    if (device->claimed)
        (void)libusb_release_interface(device->handle, device->hid.number);
    if (device->handle)
        libusb_close(device->handle);
    if (device->usb)
        libusb_exit(device->usb);
    device->usb = NULL;
    device->handle = NULL;
    device->claimed = false;
}
