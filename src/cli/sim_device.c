#include "sim_device.h"

#include "arguments.h"
#include "terminal.h"
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    USUAL_REPORT_BYTES = 64,
    MIN_REPORT_BYTES = 2,
};

static bool attach(sim_device *device)
{
    device->fd = open(device->path, O_RDWR | O_NOCTTY | O_NONBLOCK);
    return device->fd >= 0 && (!isatty(device->fd) || terminal_make_raw(device->fd));
}

static cli_result read_options(sim_device *device, const cli_context *cli)
{
    const char *framing = cli_value(cli, "--framing");
    int size = USUAL_REPORT_BYTES;

    CLI_TRY(cli_number_value(cli, "--report-size", MIN_REPORT_BYTES, &size));
    if (size > SIM_DEVICE_MAX_REPORT_BYTES)
        return cli_fail(CLI_MISUSED, "--report-size is %d; expected at most %d", size,
                        SIM_DEVICE_MAX_REPORT_BYTES);
    device->report_size = (size_t)size;
    if (!framing)
        return cli_value(cli, "--report-size")
                   ? cli_fail(CLI_MISUSED, "--report-size needs --framing")
                   : CLI_OK;
    if (strcmp(framing, "padded") != 0 && strcmp(framing, "length") != 0)
        return cli_fail(CLI_MISUSED, "--framing is \"%s\"; expected padded or length", framing);
    device->framing = strcmp(framing, "padded") == 0 ? SIM_PADDED : SIM_LENGTH_FIRST;
    return CLI_OK;
}

cli_result sim_device_open(sim_device *device, const cli_context *cli)
{
    struct stat about;

    *device = (sim_device){.path = cli_value(cli, "--serve"), .fd = -1};
    CLI_TRY(read_options(device, cli));
    if (stat(device->path, &about) == 0 && !S_ISCHR(about.st_mode))
        return cli_fail(CLI_FAILED, "%s is no device; name one such as /dev/ttyGS0", device->path);
    if (!attach(device))
        return cli_fail(CLI_FAILED, "cannot open %s: %s", device->path, strerror(errno));
    return CLI_OK;
}

void sim_device_close(sim_device *device)
{
    if (device->fd >= 0)
        close(device->fd);
    device->fd = -1;
    device->queued = 0;
}

size_t sim_device_read(sim_device *device, uint8_t *bytes, size_t capacity)
{
    size_t wanted = device->framing == SIM_STREAM ? capacity : device->report_size;

    if (wanted == 0 || wanted > capacity)
        return 0;

    ssize_t count = device->fd >= 0 || attach(device) ? read(device->fd, bytes, wanted) : 0;
    if (count == 0 || (count < 0 && errno != EAGAIN))
        sim_device_close(device);
    if (count <= 0)
        return 0;
    if (device->framing != SIM_LENGTH_FIRST)
        return (size_t)count; /* with the padding, which the panel has to put up with */

    size_t length = bytes[0] < count ? bytes[0] : 0;
    memmove(bytes, bytes + 1, length);
    return length;
}

void sim_device_queue(sim_device *device, const uint8_t *bytes, size_t size)
{
    size_t room = sizeof device->queue - device->queued;
    size_t count = size < room ? size : room;

    memcpy(device->queue + device->queued, bytes, count);
    device->queued += count;
}

/* Returns how many queued bytes went, or -1 with errno. */
static ssize_t send_report(const sim_device *device, bool finished)
{
    uint8_t report[SIM_DEVICE_MAX_REPORT_BYTES] = {0};
    size_t header = device->framing == SIM_LENGTH_FIRST;
    size_t room = device->report_size - header;
    size_t count = device->queued < room ? device->queued : room;

    if (device->framing == SIM_PADDED && count < room && !finished)
        return 0;
    report[0] = (uint8_t)count;
    memcpy(report + header, device->queue, count);
    return write(device->fd, report, device->report_size) < 0 ? -1 : (ssize_t)count;
}

void sim_device_send(sim_device *device, bool finished)
{
    while (device->queued > 0) {
        ssize_t sent = device->framing == SIM_STREAM
                           ? write(device->fd, device->queue, device->queued)
                           : send_report(device, finished);

        if (sent < 0 && errno != EAGAIN)
            device->queued = 0; /* the cable is out */
        if (sent <= 0)
            return;
        device->queued -= (size_t)sent;
        memmove(device->queue, device->queue + sent, device->queued);
    }
}
