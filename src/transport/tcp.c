#include "transport/tcp.h"

#include "base/text.h"
#include "base/util.h"
#include "transport/clock.h"
#include "transport/stream.h"
#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#ifndef SOCK_CLOEXEC
#define SOCK_CLOEXEC 0
#endif

enum {
    CONNECT_MS = 3000,
    LONGEST_HOST_BYTES = 255,
    /* The system's own keep-alive takes two hours to notice a server that lost its power. */
    IDLE_S = 10,
    PROBE_INTERVAL_S = 5,
    PROBES = 4,
    SILENCE_MS = (IDLE_S + PROBES * PROBE_INTERVAL_S) * 1000,
};

typedef struct tcp_line {
    int fd;     /* -1 while disconnected */
    bool heard; /* a byte has come over this connection */
    bool opened_before;
    uint32_t connect_ms;
    struct addrinfo *addresses;    /* kept, since a lookup cannot be made without waiting */
    const struct addrinfo *trying; /* null unless a connection is being made */
    uint64_t trying_until_us;
    char host[LONGEST_HOST_BYTES + 1];
    char port[sizeof "65535"];
    dw_error error;
    char name[];
} tcp_line;

static const struct {
    int level, name, value;
} socket_options[] = {
    {IPPROTO_TCP, TCP_NODELAY, 1}, /* or a command would wait for the last one's acknowledgement */
    {SOL_SOCKET, SO_KEEPALIVE, 1},
#ifdef TCP_KEEPIDLE
    {IPPROTO_TCP, TCP_KEEPIDLE, IDLE_S},
    {IPPROTO_TCP, TCP_KEEPINTVL, PROBE_INTERVAL_S},
    {IPPROTO_TCP, TCP_KEEPCNT, PROBES},
#endif
#ifdef TCP_USER_TIMEOUT
    {IPPROTO_TCP, TCP_USER_TIMEOUT, SILENCE_MS}, /* keep-alive rests while data is unacknowledged */
#endif
#ifdef SO_NOSIGPIPE
    {SOL_SOCKET, SO_NOSIGPIPE, 1},
#endif
};

static void disconnect(tcp_line *line)
{
    if (line->fd >= 0)
        close(line->fd);
    line->fd = -1;
    line->trying = NULL;
}

static dispwire_status explain_connecting(tcp_line *line, int code)
{
    dw_error *error = &line->error;

    switch (code) {
    case ECONNREFUSED:
        return dw_fail(error, DISPWIRE_ERROR_DISCONNECTED,
                       "%s refused the connection; check the port number, and that the server "
                       "runs and has no other client",
                       line->name);
    case ETIMEDOUT:
        return dw_fail(error,
                       line->opened_before ? DISPWIRE_ERROR_DISCONNECTED : DISPWIRE_ERROR_TIMEOUT,
                       "%s did not accept a connection in %lu ms; check the address, the network "
                       "and the server's power",
                       line->name, (unsigned long)line->connect_ms);
    case EACCES:
    case EPERM:
        return dw_fail(
            error, line->opened_before ? DISPWIRE_ERROR_DISCONNECTED : DISPWIRE_ERROR_PERMISSION,
            "no permission to connect to %s; check this computer's firewall", line->name);
    default:
        return dw_fail(error, DISPWIRE_ERROR_DISCONNECTED,
                       "cannot reach %s: %s; check the address and the network", line->name,
                       strerror(code));
    }
}

/* No error leaves a connection usable. */
static dispwire_status conclude(tcp_line *line, int code)
{
    if (code == 0)
        return DISPWIRE_OK;
    disconnect(line);
    if (code != EPIPE && code != ECONNRESET)
        return dw_fail(&line->error, DISPWIRE_ERROR_DISCONNECTED,
                       "the connection to %s was lost: %s", line->name, strerror(code));
    return dw_fail(&line->error, DISPWIRE_ERROR_DISCONNECTED, "%s closed the connection%s",
                   line->name,
                   line->heard ? ""
                               : " before any answer; its serial port may be missing, or busy "
                                 "with another client");
}

/* Returns 0 once the connection is under way, or an errno value. */
static int start_connecting(tcp_line *line, const struct addrinfo *address)
{
    line->fd = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC, address->ai_protocol);
    if (line->fd < 0 || fcntl(line->fd, F_SETFD, FD_CLOEXEC) != 0 ||
        fcntl(line->fd, F_SETFL, O_NONBLOCK) != 0)
        return errno;
    /* A system that lacks one of them still carries the bytes. */
    for (size_t i = 0; i < DW_COUNT(socket_options); i++)
        setsockopt(line->fd, socket_options[i].level, socket_options[i].name,
                   &socket_options[i].value, sizeof socket_options[i].value);
    if (connect(line->fd, address->ai_addr, address->ai_addrlen) == 0)
        return 0;
    return errno == EINPROGRESS || errno == EINTR ? 0 : errno;
}

/*
 * Starts on the first usable address from `address` on. `code` is the error if there is none. Each
 * gets its share of the time, so that a dead one does not hide the next.
 */
static dispwire_status try_from(tcp_line *line, const struct addrinfo *address, int code)
{
    unsigned count = 0;

    for (const struct addrinfo *each = line->addresses; each; each = each->ai_next)
        count++;
    for (; address && count; address = address->ai_next) {
        disconnect(line);
        code = start_connecting(line, address);
        if (code == 0) {
            line->trying = address;
            line->trying_until_us = dw_clock_now(NULL) + line->connect_ms * 1000ULL / count;
            return DISPWIRE_OK;
        }
    }
    disconnect(line);
    return explain_connecting(line, code);
}

/* Carries a connection forward until `until_us`. `trying` is still set if it is not yet made. */
static dispwire_status go_on_connecting(tcp_line *line, uint64_t until_us)
{
    while (line->trying) {
        bool expires = line->trying_until_us <= until_us;
        int waited = dw_stream_await(line->fd, POLLOUT, expires ? line->trying_until_us : until_us);
        int code = 0;
        socklen_t size = sizeof code;

        if (waited == ETIMEDOUT && !expires)
            break;
        if (getsockopt(line->fd, SOL_SOCKET, SO_ERROR, &code, &size) != 0)
            code = errno;
        if (code || waited)
            DW_TRY(try_from(line, line->trying->ai_next, code ? code : waited));
        else
            line->trying = NULL;
    }
    return DISPWIRE_OK;
}

static dispwire_status look_up(tcp_line *line)
{
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *addresses;
    int code = getaddrinfo(line->host, line->port, &hints, &addresses);

    if (code == EAI_MEMORY)
        return dw_out_of_memory(&line->error);
    if (code != 0)
        return dw_fail(&line->error, DISPWIRE_ERROR_DISCONNECTED,
                       "cannot find the host of %s: %s; check the name, or give its address",
                       line->name, code == EAI_SYSTEM ? strerror(errno) : gai_strerror(code));
    line->addresses = addresses;
    return DISPWIRE_OK;
}

static dispwire_status tcp_open(void *context, uint32_t baud)
{
    tcp_line *line = context;

    (void)baud; /* which is set on the server */
    /* A slow connection keeps its time, however often the caller tries again. */
    if (line->trying)
        return go_on_connecting(line, dw_clock_now(NULL));
    line->heard = false;
    if (!line->addresses)
        DW_TRY(look_up(line));
    DW_TRY(try_from(line, line->addresses, EHOSTUNREACH));
    DW_TRY(go_on_connecting(line, line->opened_before ? dw_clock_now(NULL) : UINT64_MAX));
    line->opened_before = true;
    return DISPWIRE_OK;
}

/* Spends a part of `timeout_us` on a connection that is being made. */
static dispwire_status await_connection(tcp_line *line, uint32_t *timeout_us)
{
    if (!line->trying)
        return line->fd < 0 ? conclude(line, EPIPE) : DISPWIRE_OK;

    uint64_t until_us = dw_clock_now(NULL) + *timeout_us;

    DW_TRY(go_on_connecting(line, until_us));

    uint64_t now_us = dw_clock_now(NULL);

    *timeout_us = now_us < until_us ? (uint32_t)(until_us - now_us) : 0;
    return DISPWIRE_OK;
}

static dispwire_status tcp_write(void *context, const uint8_t *bytes, size_t size,
                                 uint32_t timeout_us, size_t *written)
{
    tcp_line *line = context;

    *written = 0;
    DW_TRY(await_connection(line, &timeout_us));
    if (line->trying)
        return DISPWIRE_OK;
    return conclude(line, dw_stream_send(line->fd, bytes, size, timeout_us, written));
}

static dispwire_status tcp_read(void *context, uint8_t *bytes, size_t capacity, uint32_t timeout_us,
                                size_t *received)
{
    tcp_line *line = context;

    *received = 0;
    DW_TRY(await_connection(line, &timeout_us));
    if (line->trying)
        return DISPWIRE_OK;
    DW_TRY(conclude(line, dw_stream_read(line->fd, bytes, capacity, timeout_us, received)));
    line->heard |= *received > 0;
    return DISPWIRE_OK;
}

static int tcp_descriptor(void *context)
{
    return ((const tcp_line *)context)->fd;
}

static const char *tcp_error_message(void *context)
{
    return ((const tcp_line *)context)->error.message;
}

static void tcp_close(void *context)
{
    tcp_line *line = context;

    disconnect(line);
    if (line->addresses)
        freeaddrinfo(line->addresses);
    free(line);
}

static bool parse_target(tcp_line *line)
{
    const char *host = line->name + strlen(DW_TCP_PREFIX);
    bool bracketed = *host == '[';
    const char *end = strchr(host, bracketed ? ']' : ':');
    int64_t port;

    if (!end)
        return false;

    const char *colon = end + bracketed;
    size_t size = (size_t)(end - host) - bracketed;

    if (size == 0 || size > LONGEST_HOST_BYTES || *colon != ':' ||
        !dw_parse_integer(colon + 1, &port) || port < 1 || port > UINT16_MAX)
        return false;
    memcpy(line->host, host + bracketed, size);
    snprintf(line->port, sizeof line->port, "%u", (unsigned)(uint16_t)port);
    return true;
}

dispwire_status dw_tcp_create(dw_spec *spec, dispwire_transport *transport)
{
    size_t name_size = strlen(spec->target) + 1;
    tcp_line *line = calloc(1, sizeof *line + name_size);

    if (!line)
        return dw_out_of_memory(spec->error);
    memcpy(line->name, spec->target, name_size);
    if (!parse_target(line)) {
        free(line);
        return dw_fail(spec->error, DISPWIRE_ERROR_ARGUMENT,
                       "expected tcp:HOST:PORT, with a port from 1 to 65535 and an IPv6 address "
                       "in brackets, not \"%s\"",
                       spec->target);
    }
    line->fd = -1;
    line->connect_ms = (uint32_t)dw_spec_int(spec, "connect_timeout", 10, 60000, CONNECT_MS);
    *transport = (dispwire_transport){
        .size = sizeof *transport,
        .context = line,
        .write = tcp_write,
        .read = tcp_read,
        .now = dw_clock_now,
        .sleep = dw_clock_sleep,
        .open = tcp_open,
        .descriptor = tcp_descriptor,
        .error_message = tcp_error_message,
        .close = tcp_close,
    };
    return DISPWIRE_OK;
}
