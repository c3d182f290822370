#include "transport/clock.h"

#include <errno.h>
#include <time.h>

enum {
    US_PER_SECOND = 1000000,
    NS_PER_US = 1000,
};

uint64_t dw_clock_now(void *context)
{
    struct timespec now;

    (void)context;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * US_PER_SECOND + (uint64_t)now.tv_nsec / NS_PER_US;
}

void dw_clock_sleep(void *context, uint32_t duration_us)
{
    struct timespec left = {.tv_sec = duration_us / US_PER_SECOND,
                            .tv_nsec = (long)(duration_us % US_PER_SECOND) * NS_PER_US};

    (void)context;
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
}
