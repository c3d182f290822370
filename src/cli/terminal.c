#include "terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

/* This comes before the new terminal, which may take the name that a stale link points to. */
static cli_result remove_stale_link(const char *link)
{
    struct stat about;

    if (lstat(link, &about) != 0)
        return CLI_OK;
    if (!S_ISLNK(about.st_mode) || stat(link, &about) == 0 || errno != ENOENT)
        return cli_fail(CLI_FAILED, "%s exists and is not a stale link; choose another --link",
                        link);
    if (unlink(link) != 0)
        return cli_fail(CLI_FAILED, "cannot remove %s: %s", link, strerror(errno));
    return CLI_OK;
}

bool terminal_make_raw(int fd)
{
    struct termios settings;

    if (tcgetattr(fd, &settings) != 0)
        return false;
    settings.c_iflag = settings.c_oflag = settings.c_lflag = 0;
    settings.c_cflag = (settings.c_cflag & ~(tcflag_t)(CSIZE | PARENB)) | CS8 | CREAD | CLOCAL;
    settings.c_cc[VMIN] = 1;
    settings.c_cc[VTIME] = 0;
    return tcsetattr(fd, TCSANOW, &settings) == 0;
}

static bool make_raw(const char *device)
{
    int client = open(device, O_RDWR | O_NOCTTY);

    if (client < 0)
        return false;
    bool done = terminal_make_raw(client);
    close(client);
    return done;
}

cli_result terminal_open(terminal *port, const char *link)
{
    const char *device = NULL;

    *port = (terminal){.master = -1};
    CLI_TRY(remove_stale_link(link));
    port->master = posix_openpt(O_RDWR | O_NOCTTY);
    if (port->master >= 0 && grantpt(port->master) == 0 && unlockpt(port->master) == 0)
        device = ptsname(port->master);
    if (!device || !make_raw(device) || fcntl(port->master, F_SETFL, O_NONBLOCK) != 0)
        return cli_fail(CLI_FAILED, "cannot make a pseudo-terminal: %s", strerror(errno));
    snprintf(port->device, sizeof port->device, "%s", device);
    if (symlink(port->device, link) != 0)
        return cli_fail(CLI_FAILED, "cannot create %s: %s", link, strerror(errno));
    port->link = link;
    return CLI_OK;
}

void terminal_close(terminal *port)
{
    char target[sizeof port->device] = "";

    /* Someone may have put something else in the link's place. */
    if (port->link && readlink(port->link, target, sizeof target - 1) > 0 &&
        strcmp(target, port->device) == 0)
        unlink(port->link);
    if (port->master >= 0)
        close(port->master);
    *port = (terminal){.master = -1};
}

/* The kernel would keep one client's unread replies for the next. */
static void drop_unread_output(const terminal *port)
{
    int client = open(port->device, O_RDWR | O_NOCTTY | O_NONBLOCK);

    if (client >= 0) {
        tcflush(client, TCIFLUSH);
        close(client);
    }
}

size_t terminal_read(terminal *port, uint8_t *bytes, size_t capacity)
{
    ssize_t count = capacity > 0 ? read(port->master, bytes, capacity) : 0;
    struct pollfd state = {port->master, POLLIN, 0};
    bool had_client = port->has_client;

    if (port->master >= 0 && poll(&state, 1, 0) >= 0)
        port->has_client = !(state.revents & POLLHUP);
    if (had_client && !port->has_client)
        drop_unread_output(port);
    return count > 0 ? (size_t)count : 0;
}

void terminal_write(const terminal *port, const uint8_t *bytes, size_t size)
{
    if (port->has_client) {
        ssize_t written = write(port->master, bytes, size);
        (void)written; /* a client that does not read overruns */
    }
}
