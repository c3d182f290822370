#include "transport/stream.h"

#include "transport/clock.h"
#include <errno.h>
#include <poll.h>
#include <stdbool.h>
#include <sys/socket.h>
#include <unistd.h>

#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0 /* such a system has SO_NOSIGPIPE */
#endif

enum {
    US_PER_MS = 1000
};

static bool is_transient(int code)
{
    return code == EINTR || code == EAGAIN;
}

int dw_stream_await(int fd, short events, uint64_t deadline)
{
    for (;;) {
        struct pollfd watch = {.fd = fd, .events = events};
        uint64_t now = dw_clock_now(NULL);
        uint64_t left = now < deadline ? deadline - now : 0;
        int ready = poll(&watch, 1, (int)(left / US_PER_MS));

        if (ready > 0)
            return watch.revents & events ? 0 : EPIPE;
        if (ready < 0 && !is_transient(errno))
            return errno;
        if (left == 0)
            return ETIMEDOUT;
        /* poll() counts whole milliseconds, and rounding up would slow every paced write. */
        if (left < US_PER_MS)
            dw_clock_sleep(NULL, (uint32_t)left);
    }
}

int dw_stream_read(int fd, uint8_t *bytes, size_t capacity, uint32_t timeout_us, size_t *received)
{
    uint64_t deadline = dw_clock_now(NULL) + timeout_us;

    *received = 0;
    if (capacity == 0)
        return 0;
    do {
        int code = dw_stream_await(fd, POLLIN, deadline);
        if (code != 0)
            return code == ETIMEDOUT ? 0 : code;

        ssize_t count = read(fd, bytes, capacity);
        if (count > 0) {
            *received = (size_t)count;
            return 0;
        }
        if (count == 0)
            return EPIPE;
        if (!is_transient(errno))
            return errno;
    } while (dw_clock_now(NULL) < deadline);
    return 0;
}

static int put_all(ssize_t (*put)(int, const void *, size_t), int fd, const uint8_t *bytes,
                   size_t size, uint32_t timeout_us, size_t *written)
{
    uint64_t deadline = dw_clock_now(NULL) + timeout_us;

    *written = 0;
    for (;;) {
        ssize_t count = put(fd, bytes + *written, size - *written);
        if (count < 0 && !is_transient(errno))
            return errno;
        if (count > 0)
            *written += (size_t)count;
        if (*written == size || dw_clock_now(NULL) >= deadline)
            return 0;

        int code = dw_stream_await(fd, POLLOUT, deadline);
        if (code != 0)
            return code == ETIMEDOUT ? 0 : code;
    }
}

int dw_stream_write(int fd, const uint8_t *bytes, size_t size, uint32_t timeout_us, size_t *written)
{
    return put_all(write, fd, bytes, size, timeout_us, written);
}

static ssize_t send_quietly(int fd, const void *bytes, size_t size)
{
    return send(fd, bytes, size, MSG_NOSIGNAL);
}

int dw_stream_send(int fd, const uint8_t *bytes, size_t size, uint32_t timeout_us, size_t *written)
{
    return put_all(send_quietly, fd, bytes, size, timeout_us, written);
}
