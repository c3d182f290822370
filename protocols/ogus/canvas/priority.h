/* The scheduler's choices: which rows go next, and when a job is given up for others. */
#ifndef DW_OGUS_CANVAS_PRIORITY_H
#define DW_OGUS_CANVAS_PRIORITY_H

#include "ogus/canvas/scheduler.h"

static inline bool ogus_is_stale(const ogus_scheduler *self, int y)
{
    return ogus_row_is_stale(self->rows, &self->bands, y);
}

/* The band that has waited longest, and its first row that needs work; null if none does. */
const ogus_band *dw_ogus_choose_band(const ogus_scheduler *self, int *row);
bool dw_ogus_is_touched(const ogus_scheduler *self, const ogus_band *band);
int dw_ogus_count_stale_bands(const ogus_scheduler *self);
/* When a newer frame has been taken while a job is being written. */
bool dw_ogus_should_stop_job(ogus_scheduler *self);

#endif
