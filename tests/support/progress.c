#include "support/progress.h"

static bool on_progress(void *context, size_t done, size_t total)
{
    progress_log *log = context;
    uint64_t now_us = dispwire_sim_get_report(log->sim)->now_us;

    assert_false(log->cancelled);
    assert_in_range(done, log->done, log->calls ? total : 0);
    if (log->calls++) {
        assert_int_equal(total, log->total);
        assert_true(log->done < total);
        if (now_us - log->last_us > log->longest_gap_us)
            log->longest_gap_us = now_us - log->last_us;
    }
    log->done = done;
    log->total = total;
    log->last_us = now_us;
    log->cancelled = (log->cancel_at_byte && done >= log->cancel_at_byte) ||
                     (log->cancel_at_us && now_us >= log->cancel_at_us);
    return log->cancelled;
}

dispwire_transfer data_transfer(int32_t slot, const void *data, size_t size, progress_log *log)
{
    return (dispwire_transfer){.size = sizeof(dispwire_transfer),
                               .slot = slot,
                               .data = data,
                               .data_size = size,
                               .progress = log ? on_progress : NULL,
                               .context = log};
}

void fill_random(uint8_t *bytes, size_t size, uint32_t seed)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)(next_random(&seed) >> 8);
}
