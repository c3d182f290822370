/*
 * Each byte is a transfer of its own. The panel drops a byte that comes before it has dealt with
 * the last, and only separate transfers can be spaced. Besides, a failed write() does not say how
 * far it got, so only a transfer of one byte can be repeated without doubling any.
 */
#include "transport/i2c.h"

#include "transport/clock.h"
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    FACTORY_ADDRESS = 0x28,
    LAST_ADDRESS = 0x7F,
    BITS_PER_BYTE = 10,
    RETRY_US = 5000,
    BUSY_PATIENCE_US = 400000, /* less than the default timeout, whose message is vaguer */
    BOOT_PATIENCE_US = 3000000,
};

typedef struct i2c_bus {
    int fd; /* -1 while disconnected */
    unsigned address;
    uint32_t byte_us;
    bool opened_before;
    bool inside_command; /* the last write took only a part of its bytes */
    uint64_t next_us;    /* when the next transfer is due */
    uint64_t give_up_us; /* for a byte that is being refused; otherwise 0 */
    dw_error error;
    char path[];
} i2c_bus;

static void disconnect(i2c_bus *bus)
{
    if (bus->fd >= 0)
        close(bus->fd);
    bus->fd = -1;
}

static dispwire_status explain(i2c_bus *bus, int code)
{
    dw_error *error = &bus->error;

    switch (code) {
    case ENOENT:
    case ENOTDIR:
        return dw_fail(error, DISPWIRE_ERROR_DISCONNECTED,
                       "%s does not exist; enable the bus and load its driver (sudo modprobe "
                       "i2c-dev), and dispwire list shows it",
                       bus->path);
    case ENODEV:
    case ESHUTDOWN:
        disconnect(bus);
        return dw_fail(error, DISPWIRE_ERROR_DISCONNECTED, "%s is disconnected; check the adapter",
                       bus->path);
    case EACCES:
    case EPERM:
        return dw_fail(error, DISPWIRE_ERROR_PERMISSION,
                       "no permission to open %s; join the group that owns it (on Debian: sudo "
                       "usermod -aG i2c $USER) and log in again",
                       bus->path);
    case ENOTTY:
    case EISDIR:
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "%s is not an I2C bus; name one such as /dev/i2c-1", bus->path);
    case EOPNOTSUPP:
        return dw_fail(error, DISPWIRE_ERROR_UNSUPPORTED,
                       "%s offers SMBus transfers only; use a bus with plain I2C", bus->path);
    default:
        return dw_fail(error, DISPWIRE_ERROR_IO, "cannot use %s: %s", bus->path, strerror(code));
    }
}

/* ENXIO is meant for the address alone. Many drivers say EREMOTEIO, for address and data alike. */
static dispwire_status explain_transfer(i2c_bus *bus, int code, bool inside_command)
{
    if (code == ENXIO || (code == EREMOTEIO && !inside_command))
        return dw_fail(&bus->error, DISPWIRE_ERROR_TIMEOUT,
                       "nothing acknowledges address 0x%02X on %s; check the power, the wiring and "
                       "that the panel is set to I2C. addr is half the address in the manual",
                       bus->address, bus->path);
    if (code == EREMOTEIO || code == EIO || code == ETIMEDOUT || code == EAGAIN || code == EBUSY)
        return dw_fail(&bus->error, DISPWIRE_ERROR_PROTOCOL,
                       "a transfer to 0x%02X on %s failed (%s), and the panel may have lost a "
                       "byte; check the wiring, or slow down with a lower baud",
                       bus->address, bus->path, strerror(code));
    return explain(bus, code);
}

/* Sends one byte, or the address alone. Returns 0 or an errno value. */
static int transfer(const i2c_bus *bus, const uint8_t *byte, size_t size)
{
    ssize_t count = write(bus->fd, byte, size);

    return count == (ssize_t)size ? 0 : count < 0 ? errno : EIO;
}

/*
 * Only a byte that was surely not taken may be sent again. The panel refuses the byte after one
 * that it lost, so what may be such a refusal ends the command. EAGAIN is a lost arbitration.
 */
static bool may_repeat(int code, bool inside_command)
{
    return code == ENXIO || code == EAGAIN || (code == EREMOTEIO && !inside_command);
}

/* An address is locked as that byte of the file, which leaves the rest of the bus to others. */
static int lock_address(const i2c_bus *bus, unsigned address, short type)
{
    struct flock lock = {.l_type = type, .l_whence = SEEK_SET, .l_start = address, .l_len = 1};

    return fcntl(bus->fd, F_OFD_SETLK, &lock) == 0 ? 0 : errno;
}

static dispwire_status claim_address(i2c_bus *bus)
{
    if (ioctl(bus->fd, I2C_SLAVE, (unsigned long)bus->address) != 0)
        return errno != EBUSY ? explain(bus, errno)
                              : dw_fail(&bus->error, DISPWIRE_ERROR_BUSY,
                                        "address 0x%02X on %s is busy: a kernel driver has it; "
                                        "check addr, or unbind the driver",
                                        bus->address, bus->path);

    int code = lock_address(bus, bus->address, F_WRLCK);

    if (code == EAGAIN || code == EACCES)
        return dw_fail(&bus->error, DISPWIRE_ERROR_BUSY,
                       "address 0x%02X on %s is busy; close the other program that has it open "
                       "(fuser -v finds it)",
                       bus->address, bus->path);
    return DISPWIRE_OK;
}

static dispwire_status find_panel(i2c_bus *bus)
{
    unsigned long functions = 0;

    DW_TRY(claim_address(bus));
    if (ioctl(bus->fd, I2C_FUNCS, &functions) == 0 && !(functions & I2C_FUNC_I2C))
        return explain(bus, EOPNOTSUPP);

    uint64_t deadline = dw_clock_now(NULL) + (bus->opened_before ? 0 : BOOT_PATIENCE_US);
    int code;

    while (may_repeat(code = transfer(bus, (const uint8_t *)"", 0), false) &&
           dw_clock_now(NULL) < deadline)
        dw_clock_sleep(NULL, RETRY_US);
    /* Not every adapter can send an address alone. There, the first command will tell. */
    if (code == 0 || code == EOPNOTSUPP || code == EINVAL)
        return DISPWIRE_OK;
    return explain_transfer(bus, code, false);
}

static dispwire_status i2c_open(void *context, uint32_t baud)
{
    i2c_bus *bus = context;

    disconnect(bus);
    bus->byte_us = BITS_PER_BYTE * 1000000U / baud;
    bus->inside_command = false;
    bus->next_us = bus->give_up_us = 0;
    bus->fd = open(bus->path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (bus->fd < 0)
        return explain(bus, errno);

    dispwire_status status = find_panel(bus);

    if (status != DISPWIRE_OK)
        disconnect(bus);
    bus->opened_before |= status == DISPWIRE_OK;
    return status;
}

/* One attempt. A byte that is refused for now is not counted in `written`, and is no error. */
static dispwire_status offer_byte(i2c_bus *bus, uint8_t byte, size_t *written)
{
    uint64_t now_us = dw_clock_now(NULL);
    int code = transfer(bus, &byte, 1);
    bool inside_command = bus->inside_command;

    /* After a long pause, this is another byte than the one that was refused. */
    if (!bus->give_up_us || now_us > bus->next_us + BUSY_PATIENCE_US)
        bus->give_up_us = now_us + BUSY_PATIENCE_US;
    if (may_repeat(code, inside_command) && now_us < bus->give_up_us) {
        bus->next_us = now_us + RETRY_US;
        return DISPWIRE_OK;
    }
    bus->give_up_us = 0;
    bus->next_us = now_us + bus->byte_us;
    bus->inside_command = code == 0;
    if (code != 0)
        return explain_transfer(bus, code, inside_command);
    ++*written;
    return DISPWIRE_OK;
}

/* Takes the bytes that fall due within the timeout, so with none at most one. */
static dispwire_status i2c_write(void *context, const uint8_t *bytes, size_t size,
                                 uint32_t timeout_us, size_t *written)
{
    i2c_bus *bus = context;
    uint64_t until_us = dw_clock_now(NULL) + timeout_us;

    *written = 0;
    if (bus->fd < 0)
        return explain(bus, ENODEV);
    while (*written < size) {
        uint64_t now_us = dw_clock_now(NULL);
        uint64_t wake_us = bus->next_us < until_us ? bus->next_us : until_us;

        if (now_us < wake_us)
            dw_clock_sleep(NULL, (uint32_t)(wake_us - now_us));
        if (bus->next_us > until_us)
            return DISPWIRE_OK;
        DW_TRY(offer_byte(bus, bytes[*written], written));
        if (*written < size && dw_clock_now(NULL) >= until_us)
            return DISPWIRE_OK;
    }
    bus->inside_command = false;
    return DISPWIRE_OK;
}

static dispwire_status i2c_set_address(void *context, unsigned address)
{
    i2c_bus *bus = context;
    unsigned before = bus->address;

    bus->address = address; /* the panel has moved, so a reconnection must look there */
    if (bus->fd < 0)
        return explain(bus, ENODEV);
    lock_address(bus, before, F_UNLCK);

    dispwire_status status = claim_address(bus);

    if (status != DISPWIRE_OK)
        disconnect(bus);
    return status;
}

static const char *i2c_error_message(void *context)
{
    return ((const i2c_bus *)context)->error.message;
}

static void i2c_close(void *context)
{
    disconnect(context);
    free(context);
}

/* 0x50 is not simply tried: memory chips live there, and would store what was drawn. */
static unsigned read_address(dw_spec *spec)
{
    int address = dw_spec_int(spec, "addr", 1, UINT8_MAX, 0);
    int doubled = dw_spec_int(spec, "write_addr", 2, 2 * LAST_ADDRESS, 0);
    char wanted[160];

    if (doubled % 2 || (doubled && address))
        dw_spec_reject(spec, "write_addr", "an even 8-bit address, in place of addr");
    if (address == 2 * FACTORY_ADDRESS || address > LAST_ADDRESS) {
        snprintf(wanted, sizeof wanted,
                 "a 7-bit address, half of the manual's 8-bit one: use addr=0x%02X%s",
                 (unsigned)address / 2,
                 address > LAST_ADDRESS ? "" : " (for a panel really at 0x50, write_addr=0xA0)");
        dw_spec_reject(spec, "addr", wanted);
    }
    return (unsigned)(doubled ? doubled / 2 : address ? address : FACTORY_ADDRESS);
}

dispwire_status dw_i2c_create(dw_spec *spec, dispwire_transport *transport)
{
    size_t prefix_size = strlen(DW_I2C_PREFIX);
    const char *path =
        spec->target + (strncmp(spec->target, DW_I2C_PREFIX, prefix_size) == 0 ? prefix_size : 0);
    size_t path_size = strlen(path) + 1;
    i2c_bus *bus = calloc(1, sizeof *bus + path_size);

    if (!bus)
        return dw_out_of_memory(spec->error);
    memcpy(bus->path, path, path_size);
    bus->fd = -1;
    bus->address = read_address(spec);
    *transport = (dispwire_transport){
        .size = sizeof *transport,
        .context = bus,
        .flags = DISPWIRE_TRANSPORT_WRITE_ONLY,
        .write = i2c_write,
        .now = dw_clock_now,
        .sleep = dw_clock_sleep,
        .open = i2c_open,
        .set_address = i2c_set_address,
        .error_message = i2c_error_message,
        .close = i2c_close,
    };
    return DISPWIRE_OK;
}
