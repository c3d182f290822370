#include "waiting.h"

#include "support/rig.h"
#include <netdb.h>
#include <poll.h>
#include <time.h>

static bool forbidden;

void forbid_waiting(bool on)
{
    forbidden = on;
}

static void note_wait(const char *function)
{
    if (!forbidden)
        return;
    forbidden = false;
    fail_msg("%s was called to wait", function);
}

int real_poll(struct pollfd *set, nfds_t count, int timeout_ms) __asm__("__real_poll");
int watched_poll(struct pollfd *set, nfds_t count, int timeout_ms) __asm__("__wrap_poll");
int real_sleep(const struct timespec *time, struct timespec *left) __asm__("__real_nanosleep");
int watched_sleep(const struct timespec *time, struct timespec *left) __asm__("__wrap_nanosleep");
int real_lookup(const char *host, const char *port, const struct addrinfo *hints,
                struct addrinfo **found) __asm__("__real_getaddrinfo");
int watched_lookup(const char *host, const char *port, const struct addrinfo *hints,
                   struct addrinfo **found) __asm__("__wrap_getaddrinfo");

int watched_poll(struct pollfd *set, nfds_t count, int timeout_ms)
{
    if (timeout_ms != 0)
        note_wait("poll()");
    return real_poll(set, count, timeout_ms);
}

int watched_sleep(const struct timespec *time, struct timespec *left)
{
    note_wait("nanosleep()");
    return real_sleep(time, left);
}

int watched_lookup(const char *host, const char *port, const struct addrinfo *hints,
                   struct addrinfo **found)
{
    note_wait("getaddrinfo()");
    return real_lookup(host, port, hints, found);
}
