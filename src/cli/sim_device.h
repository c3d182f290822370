/* An existing device as a simulated panel's port: a serial port, or a USB gadget's HID function. */
#ifndef CLI_SIM_DEVICE_H
#define CLI_SIM_DEVICE_H

#include "cli.h"

enum {
    SIM_DEVICE_MAX_REPORT_BYTES = 256,
    SIM_DEVICE_QUEUE_BYTES = 4096,
};

typedef enum sim_framing {
    SIM_STREAM,
    SIM_PADDED,
    SIM_LENGTH_FIRST,
} sim_framing;

typedef struct sim_device {
    const char *path;
    sim_framing framing;
    size_t report_size;
    int fd; /* -1 after a hang-up, until a read opens it again */
    uint8_t queue[SIM_DEVICE_QUEUE_BYTES];
    size_t queued;
} sim_device;

/* Reads --serve, --framing and --report-size. Close it after a failure too. */
cli_result sim_device_open(sim_device *device, const cli_context *cli);
void sim_device_close(sim_device *device);

/* None of these blocks. A report is read only if there is room for the whole of it. */
size_t sim_device_read(sim_device *device, uint8_t *bytes, size_t capacity);
/* What the queue has no room for is lost, as it is to a host that does not read. */
void sim_device_queue(sim_device *device, const uint8_t *bytes, size_t size);
/* Unless the panel has `finished`, a padded report waits to be full: zeros would split a reply. */
void sim_device_send(sim_device *device, bool finished);

#endif
