/* An upload or a download that is under way. */
#ifndef DW_UPLOAD_JOB_H
#define DW_UPLOAD_JOB_H

#include "core/driver.h"
#include <dispwire/upload.h>

typedef struct dw_job {
    dispwire_display *display;
    const dispwire_transfer *transfer;
    const char *name; /* for messages */
    uint8_t *buffer;  /* of a download */
    size_t done;
    size_t total; /* 0 until dw_job_start() */
    bool cancelled;
} dw_job;

/* Comes after the checks. This and the next fail once the caller has cancelled. */
dispwire_status dw_job_start(dw_job *job, size_t total);
/* For a place where the job can stop. With all done, it no longer does. */
dispwire_status dw_job_reach(dw_job *job, size_t done);
/* Ends a job, started or not, that came to `status`. */
dispwire_status dw_job_end(dw_job *job, dispwire_status status);

/* Fails, and names the first byte that differs. `first` counts from the start of the data. */
dispwire_status dw_job_verify(const dw_job *job, size_t first, const uint8_t *found, size_t size);

#endif
