/* The linker sends the library's poll(), nanosleep() and getaddrinfo() through waiting.c. */
#ifndef TESTS_TRANSPORT_WAITING_H
#define TESTS_TRANSPORT_WAITING_H

#include <stdbool.h>

/* While it is on, a sleep, a poll() with a timeout or a name lookup fails the test. */
void forbid_waiting(bool on);

#endif
