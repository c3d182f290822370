/*
 * Transfers are asynchronous and have no timeout of their own. libusb's timeouts count whole
 * milliseconds, take 0 for ever, and cancel: a report cancelled halfway has neither been sent nor
 * not been sent. Here a wait that ends leaves its transfer running for the next call.
 */
#include "transport/usb.h"

#include "base/text.h"
#include "base/util.h"
#include "transport/clock.h"
#include "transport/usb_device.h"
#include "transport/usb_poll.h"
#include <stdlib.h>
#include <string.h>

enum {
    INPUT_SLOTS = 8, /* reports that the kernel takes in while the program is elsewhere */
    OUTPUT_SLOT = INPUT_SLOTS,
    /* Twice the longest report, since a buffer is rounded up to whole packets. */
    SLOT_BYTES = 2 * DW_REPORT_MAX_BYTES,
    HID_SET_REPORT = 0x09,
    HID_OUTPUT_REPORT = 0x0200,
    ID_DIGITS = 4,
    STALE_INPUT_US = 20000,
    CLOSING_US = 1000000,
    CANCEL_US = 5000, /* after a failure, which may be within a step */
    US_PER_S = 1000000,
};

typedef struct slot {
    struct libusb_transfer *transfer;
    bool running;
    size_t taken; /* of an input report's bytes */
    _Alignas(uint16_t) uint8_t wire[SLOT_BYTES];
} slot;

typedef struct usb_port {
    dw_usb_name name;
    dw_framing framing;
    dw_usb_device device; /* without a handle while disconnected */
    dw_usb_poll poll;
    slot slots[INPUT_SLOTS + 1];
    size_t oldest;           /* input slots end in the order in which they were started */
    uint64_t stale_until_us; /* input is dropped and nothing is sent until then; 0 afterwards */
    bool opened_before;
    dw_error error;
} usb_port;

static void LIBUSB_CALL on_end(struct libusb_transfer *transfer)
{
    ((slot *)transfer->user_data)->running = false;
}

/* Returns 0, also when the time ran out, or a libusb_error. */
static int await(const usb_port *port, const slot *awaited, uint64_t until_us)
{
    while (awaited->running) {
        uint64_t now_us = dw_clock_now(NULL);
        uint64_t left_us = until_us > now_us ? until_us - now_us : 0;
        struct timeval left = {(time_t)(left_us / US_PER_S), (int)(left_us % US_PER_S)};
        int code = libusb_handle_events_timeout_completed(port->device.usb, &left, NULL);

        if (code != 0 && code != LIBUSB_ERROR_INTERRUPTED)
            return code;
        if (left_us == 0)
            break;
    }
    return 0;
}

static void disconnect(usb_port *port, uint32_t patience_us)
{
    uint64_t until_us = dw_clock_now(NULL) + patience_us;

    /* A transfer is libusb's until its callback has run, even once it is cancelled. */
    for (size_t i = 0; i < DW_COUNT(port->slots); i++)
        if (port->slots[i].running)
            (void)libusb_cancel_transfer(port->slots[i].transfer);
    for (size_t i = 0; i < DW_COUNT(port->slots); i++) {
        slot *ending = &port->slots[i];

        (void)await(port, ending, until_us);
        /* Freeing reads the context, so it comes first. One that never ends can only be left. */
        if (!ending->running)
            libusb_free_transfer(ending->transfer);
        ending->transfer = NULL;
    }
    dw_usb_poll_close(&port->poll);
    dw_usb_device_close(&port->device);
    for (size_t i = 0; i < DW_COUNT(port->slots); i++)
        port->slots[i].running = false;
}

/* A failed transfer leaves a hole in the stream, which only connecting again mends. */
static dispwire_status check(usb_port *port, int code)
{
    if (code == 0)
        return DISPWIRE_OK;
    /* Until the hub has noticed that a plug was pulled, transfers just fail. */
    (void)dw_usb_explain(&port->name, code == LIBUSB_ERROR_IO ? LIBUSB_ERROR_NO_DEVICE : code,
                         &port->error);
    disconnect(port, CANCEL_US);
    return DISPWIRE_ERROR_DISCONNECTED;
}

static int outcome(const struct libusb_transfer *transfer)
{
    switch (transfer->status) {
    case LIBUSB_TRANSFER_COMPLETED:
        return 0;
    case LIBUSB_TRANSFER_STALL:
        if (transfer->type == LIBUSB_TRANSFER_TYPE_INTERRUPT) /* or it outlasts reconnecting */
            (void)libusb_clear_halt(transfer->dev_handle, transfer->endpoint);
        return LIBUSB_ERROR_PIPE;
    case LIBUSB_TRANSFER_OVERFLOW:
        return LIBUSB_ERROR_OVERFLOW;
    default:
        return LIBUSB_ERROR_NO_DEVICE;
    }
}

/* Waits for a slot, which is still running afterwards if the time ran out. */
static dispwire_status finish(usb_port *port, const slot *awaited, uint64_t until_us)
{
    DW_TRY(check(port, port->device.handle ? 0 : LIBUSB_ERROR_NO_DEVICE));
    DW_TRY(check(port, await(port, awaited, until_us)));
    return awaited->running ? DISPWIRE_OK : check(port, outcome(awaited->transfer));
}

static dispwire_status start(usb_port *port, slot *idle)
{
    DW_TRY(check(port, libusb_submit_transfer(idle->transfer)));
    idle->running = true;
    idle->taken = 0;
    return DISPWIRE_OK;
}

static dispwire_status leave(usb_port *port)
{
    dw_usb_poll_flag(&port->poll, !port->slots[port->oldest].running);
    return DISPWIRE_OK;
}

/*
 * A device keeps the reports that nobody has asked for, such as an earlier program's replies. They
 * are dropped for a while after opening, in as many calls as that takes.
 */
static dispwire_status drop_stale_input(usb_port *port, uint64_t until_us)
{
    if (until_us > port->stale_until_us)
        until_us = port->stale_until_us;
    for (size_t reports = 0; port->stale_until_us; reports++) {
        slot *input = &port->slots[port->oldest];

        DW_TRY(finish(port, input, until_us));
        if (input->running || (reports >= INPUT_SLOTS && dw_clock_now(NULL) >= until_us))
            break;
        port->oldest = (port->oldest + 1) % INPUT_SLOTS;
        DW_TRY(start(port, input));
    }
    if (dw_clock_now(NULL) >= port->stale_until_us)
        port->stale_until_us = 0;
    return DISPWIRE_OK;
}

static dispwire_status usb_write(void *context, const uint8_t *bytes, size_t size,
                                 uint32_t timeout_us, size_t *written)
{
    usb_port *port = context;
    slot *output = &port->slots[OUTPUT_SLOT];
    uint64_t until_us = dw_clock_now(NULL) + timeout_us;
    size_t setup_size = port->device.hid.out_endpoint ? 0 : LIBUSB_CONTROL_SETUP_SIZE;

    *written = 0;
    DW_TRY(drop_stale_input(port, until_us));
    while (*written < size && !port->stale_until_us) {
        DW_TRY(finish(port, output, until_us));
        if (output->running)
            break;

        size_t count = dw_report_pack(port->device.output, port->framing, bytes + *written,
                                      size - *written, output->wire + setup_size);
        DW_TRY(start(port, output));
        *written += count;
    }
    return leave(port);
}

/* Takes from the oldest report, and hands its slot back once that is empty. */
static dispwire_status take(usb_port *port, uint8_t *bytes, size_t capacity, size_t *received)
{
    slot *input = &port->slots[port->oldest];
    const uint8_t *data;
    size_t count;
    bool sound = dw_report_unpack(port->device.input, port->framing, input->wire,
                                  (size_t)input->transfer->actual_length, &data, &count);

    *received = count - input->taken < capacity ? count - input->taken : capacity;
    memcpy(bytes, data + input->taken, *received);
    input->taken += *received;
    if (input->taken == count) {
        port->oldest = (port->oldest + 1) % INPUT_SLOTS;
        DW_TRY(start(port, input));
    }
    if (!sound)
        return dw_fail(&port->error, DISPWIRE_ERROR_PROTOCOL,
                       "a report from usb:%04x:%04x is shorter than its length byte says; try "
                       "framing=padded",
                       port->name.vendor, port->name.product);
    return DISPWIRE_OK;
}

static dispwire_status usb_read(void *context, uint8_t *bytes, size_t capacity, uint32_t timeout_us,
                                size_t *received)
{
    usb_port *port = context;
    const slot *output = &port->slots[OUTPUT_SLOT];
    uint64_t until_us = dw_clock_now(NULL) + timeout_us;

    *received = 0;
    DW_TRY(drop_stale_input(port, until_us));
    if (port->stale_until_us)
        return leave(port);
    /* All that has come is handed over, or a reply behind a touch report could be taken as late. */
    for (size_t reports = 0; *received < capacity; reports++) {
        const slot *input = &port->slots[port->oldest];
        size_t count;

        DW_TRY(finish(port, input, *received ? 0 : until_us));
        if (input->running || (reports >= INPUT_SLOTS && dw_clock_now(NULL) >= until_us))
            break;
        DW_TRY(take(port, bytes + *received, capacity - *received, &count));
        *received += count;
    }
    /* The last report of a write ends after the write has returned. */
    if (*received == 0 && !output->running)
        DW_TRY(finish(port, output, 0));
    return leave(port);
}

static void prepare_input(const dw_usb_device *device, slot *input)
{
    /* A buffer of whole packets cannot overflow. A longer one would join two reports. */
    size_t packet = device->hid.in_packet_size;
    size_t size = (device->input.size + packet - 1) / packet * packet;

    libusb_fill_interrupt_transfer(input->transfer, device->handle, device->hid.in_endpoint,
                                   input->wire, (int)size, on_end, input, 0);
}

static void prepare_output(const dw_usb_device *device, slot *output)
{
    if (device->hid.out_endpoint) {
        libusb_fill_interrupt_transfer(output->transfer, device->handle, device->hid.out_endpoint,
                                       output->wire, (int)device->output.size, on_end, output, 0);
        return;
    }
    libusb_fill_control_setup(output->wire, LIBUSB_REQUEST_TYPE_CLASS | LIBUSB_RECIPIENT_INTERFACE,
                              HID_SET_REPORT, HID_OUTPUT_REPORT | device->output.id,
                              device->hid.number, (uint16_t)device->output.size);
    libusb_fill_control_transfer(output->transfer, device->handle, output->wire, on_end, output, 0);
}

static dispwire_status connect_port(usb_port *port)
{
    DW_TRY(dw_usb_device_open(&port->device, &port->name, &port->error));
    for (size_t i = 0; i < DW_COUNT(port->slots); i++) {
        port->slots[i].transfer = libusb_alloc_transfer(0);
        if (!port->slots[i].transfer)
            return dw_out_of_memory(&port->error);
    }
    prepare_output(&port->device, &port->slots[OUTPUT_SLOT]);
    port->oldest = 0;
    for (size_t i = 0; i < INPUT_SLOTS; i++) {
        prepare_input(&port->device, &port->slots[i]);
        DW_TRY(start(port, &port->slots[i]));
    }
    dw_usb_poll_open(&port->poll, port->device.usb);
    port->stale_until_us = dw_clock_now(NULL) + STALE_INPUT_US;
    if (!port->opened_before)
        DW_TRY(drop_stale_input(port, port->stale_until_us));
    port->opened_before = true;
    return DISPWIRE_OK;
}

static dispwire_status usb_open(void *context, uint32_t baud)
{
    (void)baud;
    disconnect(context, CANCEL_US);

    dispwire_status status = connect_port(context);
    if (status != DISPWIRE_OK)
        disconnect(context, CANCEL_US);
    return status;
}

static int usb_descriptor(void *context)
{
    return ((const usb_port *)context)->poll.fd;
}

static const char *usb_error_message(void *context)
{
    return ((const usb_port *)context)->error.message;
}

static void usb_close(void *context)
{
    usb_port *port = context;

    (void)await(port, &port->slots[OUTPUT_SLOT], dw_clock_now(NULL) + CLOSING_US);
    disconnect(port, CLOSING_US);
    free(port);
}

/* Steps over a colon and a hexadecimal id, with or without 0x. */
static bool read_id(const char **text, uint16_t *id)
{
    if (**text != ':')
        return false;
    *text += (*text)[1] == '0' && dw_fold((*text)[2]) == 'x' ? sizeof ":0x" - 1 : 1;

    size_t digits = strspn(*text, "0123456789abcdefABCDEF");
    *id = (uint16_t)strtoul(*text, NULL, 16);
    *text += digits;
    return digits > 0 && digits <= ID_DIGITS;
}

static dispwire_status read_name(dw_spec *spec, dw_usb_name *name)
{
    const char *text = spec->target + strlen("usb");
    const char *serial = dw_spec_text(spec, "serial", "");
    size_t serial_size = strlen(serial) + 1;

    if (!dw_same_word(spec->family, "ilcd"))
        return dw_fail(spec->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "only ilcd panels speak USB HID; name a USB adapter by its serial port, as "
                       "in %s:/dev/ttyUSB0",
                       spec->family);
    if (!read_id(&text, &name->vendor) || !read_id(&text, &name->product) || *text)
        return dw_fail(spec->error, DISPWIRE_ERROR_ARGUMENT,
                       "\"%s\" names no USB device; expected usb:VENDOR:PRODUCT in hexadecimal, as "
                       "in usb:1234:abcd",
                       spec->target);
    if (serial_size <= sizeof name->serial)
        memcpy(name->serial, serial, serial_size);
    else
        dw_spec_reject(spec, "serial", "no more characters than USB allows, 126");
    return DISPWIRE_OK;
}

dispwire_status dw_usb_create(dw_spec *spec, dispwire_transport *transport)
{
    dw_usb_name name = {0};

    DW_TRY(read_name(spec, &name));

    usb_port *port = calloc(1, sizeof *port);
    if (!port)
        return dw_out_of_memory(spec->error);
    port->name = name;
    port->poll = DW_USB_NO_POLL;
    port->framing = (dw_framing)dw_spec_choice(spec, "framing", "padded length", DW_FRAMING_PADDED);
    *transport = (dispwire_transport){
        .size = sizeof *transport,
        .context = port,
        .flags = port->framing == DW_FRAMING_PADDED ? DISPWIRE_TRANSPORT_PADDED : 0,
        .write = usb_write,
        .read = usb_read,
        .now = dw_clock_now,
        .sleep = dw_clock_sleep,
        .open = usb_open,
        .descriptor = usb_descriptor,
        .error_message = usb_error_message,
        .close = usb_close,
    };
    return DISPWIRE_OK;
}
