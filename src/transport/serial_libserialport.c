#include "transport/serial_backend.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <sys/file.h>

static int to_errno(enum sp_return result)
{
    switch (result) {
    case SP_OK:
        return 0;
    case SP_ERR_FAIL:
        return sp_last_error_code() != 0 ? sp_last_error_code() : EIO;
    case SP_ERR_MEM:
        return ENOMEM;
    default:
        return EINVAL;
    }
}

int dw_libserialport_open(const char *path, int locked_fd, struct sp_port **port)
{
    enum sp_return found = sp_get_port_by_name(path, port);
    int fd = -1;

    if (found != SP_OK) {
        *port = NULL;
        return found == SP_ERR_MEM ? ENOMEM : 0;
    }

    int code = to_errno(sp_open(*port, SP_MODE_READ_WRITE));
    if (code == EWOULDBLOCK) {
        /* From 0.1.2 on libserialport takes the lock itself, and ours is in its way. */
        sp_close(*port);
        flock(locked_fd, LOCK_UN);
        code = to_errno(sp_open(*port, SP_MODE_READ_WRITE));
    }
    if (code != 0) {
        dw_libserialport_close(*port);
        *port = NULL;
        /* It insists on modem lines, which a port such as a USB gadget's may lack. */
        if (code == ENOTTY || code == EINVAL)
            code = flock(locked_fd, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
        return code;
    }
    /* 0.1.1 would leave the port open in every program that this one starts. */
    if (sp_get_port_handle(*port, &fd) == SP_OK)
        fcntl(fd, F_SETFD, FD_CLOEXEC);
    return 0;
}

int dw_libserialport_set_baud(struct sp_port *port, uint32_t baud)
{
    return to_errno(sp_set_baudrate(port, (int)baud));
}

void dw_libserialport_close(struct sp_port *port)
{
    sp_close(port);
    sp_free_port(port);
}

dispwire_status dw_libserialport_list(dispwire_device_fn found, void *context)
{
    struct sp_port **ports;
    enum sp_return result = sp_list_ports(&ports);

    if (result == SP_ERR_SUPP)
        return DISPWIRE_OK;
    if (result != SP_OK)
        return result == SP_ERR_MEM ? DISPWIRE_ERROR_NO_MEMORY : DISPWIRE_ERROR_IO;
    for (struct sp_port **port = ports; *port; port++) {
        const char *description = sp_get_port_description(*port);

        found(context, &(dispwire_device){"serial", sp_get_port_name(*port),
                                          description ? description : ""});
    }
    sp_free_port_list(ports);
    return DISPWIRE_OK;
}
