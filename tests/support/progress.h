/* A progress callback that checks the contract, and can cancel. */
#ifndef TESTS_SUPPORT_PROGRESS_H
#define TESTS_SUPPORT_PROGRESS_H

#include "support/rig.h"
#include <dispwire/upload.h>

typedef struct progress_log {
    dispwire_sim *sim;
    size_t cancel_at_byte; /* 0 for never */
    uint64_t cancel_at_us; /* on the simulator's clock; 0 for never */
    size_t calls, done, total;
    uint64_t last_us, longest_gap_us;
    bool cancelled;
} progress_log;

/* `size` bytes of data for `slot`, which report to `log` unless that is null. */
dispwire_transfer data_transfer(int32_t slot, const void *data, size_t size, progress_log *log);
void fill_random(uint8_t *bytes, size_t size, uint32_t seed);

#endif
