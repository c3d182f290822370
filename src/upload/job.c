#include "upload/job.h"

static void report(dw_job *job, size_t done)
{
    const dispwire_transfer *transfer = job->transfer;

    if (transfer->progress && !job->cancelled)
        job->cancelled = transfer->progress(transfer->context, done, job->total);
}

static void on_waiting(void *context)
{
    dw_job *job = context;

    report(job, job->done);
}

dispwire_status dw_job_start(dw_job *job, size_t total)
{
    job->total = total;
    dw_link_set_wait_hook(job->display->link, on_waiting, job);
    return dw_job_reach(job, 0);
}

dispwire_status dw_job_reach(dw_job *job, size_t done)
{
    if (done >= job->total)
        return DISPWIRE_OK;
    job->done = done;
    report(job, done);
    if (job->cancelled)
        return dw_fail(&job->display->error, DISPWIRE_ERROR_CANCELLED,
                       "%s: cancelled after %lu of %lu bytes", job->name, (unsigned long)done,
                       (unsigned long)job->total);
    return DISPWIRE_OK;
}

dispwire_status dw_job_end(dw_job *job, dispwire_status status)
{
    dw_link_set_wait_hook(job->display->link, NULL, NULL);
    if (status == DISPWIRE_OK)
        report(job, job->total);
    return status;
}

dispwire_status dw_job_verify(const dw_job *job, size_t first, const uint8_t *found, size_t size)
{
    const uint8_t *wanted = (const uint8_t *)job->transfer->data + first;

    for (size_t i = 0; i < size; i++) {
        if (found[i] != wanted[i])
            return dw_fail(&job->display->error, DISPWIRE_ERROR_PROTOCOL,
                           "%s: byte %lu of the data is %02X, and reads back as %02X", job->name,
                           (unsigned long)(first + i), wanted[i], found[i]);
    }
    return DISPWIRE_OK;
}
