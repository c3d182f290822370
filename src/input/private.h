/* What the input's own files share. */
#ifndef DW_INPUT_PRIVATE_H
#define DW_INPUT_PRIVATE_H

#include "input/input.h"
#include "input/queue.h"

typedef enum dw_reports {
    DW_REPORTS_OFF, /* no event has been asked for */
    DW_REPORTS_WANTED,
    DW_REPORTS_LOST, /* by a restart, or by a fault while they were set up */
    DW_REPORTS_ON,
    DW_REPORTS_DOUBTED,
    DW_REPORTS_HANDED_OVER,
} dw_reports;

struct dw_input {
    dw_queue queue;
    dw_touch touch;
    dispwire_watcher_fn watcher;
    void *watcher_context;
    bool interrupted;

    dw_reports reports;
    uint64_t next_poll_us;
    uint64_t faults_told; /* of which a `lost` event has warned the program */
    uint64_t recheck_us;  /* when to warn and set the reports up once more; 0 for never */
};

#endif
