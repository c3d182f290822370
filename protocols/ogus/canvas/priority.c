#include "ogus/canvas/priority.h"

#include <limits.h>
#include <string.h>

/* Waiting is counted in jobs. */
enum {
    REFINEMENT_DELAY = 12, /* how much longer a draft waits than a change */
    TOUCH_ADVANCE = 8,     /* how much less the touched rows wait */
    URGENT_FACTOR = 4,     /* and how many times that, until they have had a turn since the press */
    TOUCH_JOBS = 24,       /* how long a touch counts at all */
    TOUCH_REACH = 64,      /* rows */
    TOUCH_STOPS = 2,
    /* A job with less than this left to write is finished even if it is out of date. */
    SHORT_JOB_WORDS = 512,
    ANSWER_WORDS = 2048,
};

/* The first row of a band that has changed, or its bottom. */
static int first_stale_row(const ogus_scheduler *self, const ogus_band *band)
{
    int y = band->top;

    while (y < band->bottom && !ogus_is_stale(self, y))
        y++;
    return y;
}

/* The first row of a band that is not at its last level, as far as that is known; or its bottom. */
static int first_rough_row(const ogus_scheduler *self, const ogus_band *band)
{
    int least = self->goal.drafts == OGUS_ONLY_DRAFTS ? OGUS_LEVELS - 1 : OGUS_REDUCED;

    for (int y = band->top; y < band->bottom; y++) {
        int level = self->rows[y].level;

        if (level >= least && (!self->fitted || level > (int)band->level))
            return y;
    }
    return band->bottom;
}

/* Whether a band is shown better than its share of a reduced picture allows, by much. */
static bool takes_too_much(const ogus_scheduler *self, const ogus_band *band)
{
    int level = self->rows[band->top].level;

    return self->fitted && self->reduced && level < (int)band->level &&
           (band->measured >> level & 1) && (band->measured >> band->level & 1) &&
           band->sizes[level].words > band->sizes[band->level].words + SHORT_JOB_WORDS;
}

static int touch_advance(const ogus_scheduler *self, const ogus_band *band)
{
    int distance = dw_max(0, dw_max(band->top - self->touch_row, self->touch_row - band->bottom));

    if (self->touch_until - self->jobs > TOUCH_JOBS || self->touch_until == self->jobs)
        return 0;
    return dw_max(0, TOUCH_ADVANCE - distance * TOUCH_ADVANCE / TOUCH_REACH);
}

bool dw_ogus_is_touched(const ogus_scheduler *self, const ogus_band *band)
{
    return touch_advance(self, band) == TOUCH_ADVANCE;
}

/* Of row `first`, or of a changed row after it that has waited longer. */
static int waiting_time(const ogus_scheduler *self, int first, int bottom)
{
    unsigned longest = 0;

    for (int y = first; y < bottom; y++) {
        if ((y == first || ogus_is_stale(self, y)) && self->jobs - self->rows[y].since > longest)
            longest = self->jobs - self->rows[y].since;
    }
    return dw_clamp(longest, 0, INT_MAX / 2);
}

const ogus_band *dw_ogus_choose_band(const ogus_scheduler *self, int *row)
{
    const ogus_band *chosen = NULL;
    int longest = INT_MIN;

    for (const ogus_band *band = self->bands.at; band < &self->bands.at[self->bands.count];
         band++) {
        int y = first_stale_row(self, band);
        bool stale = y < band->bottom;

        bool shrinks = !stale && takes_too_much(self, band);

        if (!stale)
            y = shrinks ? band->top : first_rough_row(self, band);
        if (y == band->bottom)
            continue;

        int wait = waiting_time(self, y, band->bottom) +
                   touch_advance(self, band) * (stale && self->rows[y].urgent ? URGENT_FACTOR : 1) -
                   (stale || shrinks ? 0 : REFINEMENT_DELAY + self->bands.count);

        if (wait > longest) {
            longest = wait;
            chosen = band;
            *row = y;
        }
    }
    return chosen;
}

int dw_ogus_count_stale_bands(const ogus_scheduler *self)
{
    int count = 0;

    for (int i = 0; i < self->bands.count; i++)
        count += first_stale_row(self, &self->bands.at[i]) < self->bands.at[i].bottom;
    return count;
}

static bool is_outdated(const ogus_scheduler *self)
{
    int top = self->job.order.top;

    return memcmp(&self->job.hashes[top], &self->bands.row_hashes[top],
                  (size_t)(self->job.order.bottom - top) * sizeof(uint64_t)) != 0;
}

/* Whether rows near the touch wait for the job to end. */
static bool keeps_touch_waiting(const ogus_scheduler *self)
{
    const ogus_job *job = &self->job;

    for (const ogus_band *band = self->bands.at; band < &self->bands.at[self->bands.count];
         band++) {
        for (int y = band->top; y < band->bottom && dw_ogus_is_touched(self, band); y++) {
            if (y >= job->order.top && y < job->order.bottom
                    ? job->hashes[y] != self->bands.row_hashes[y]
                    : ogus_is_stale(self, y))
                return true;
        }
    }
    return false;
}

/* The waste is bounded, so that jobs still end when every one of them is out of date at once. */
bool dw_ogus_should_stop_job(ogus_scheduler *self)
{
    int remaining = dw_ogus_swap_remaining(&self->job.swap);

    /* It probably holds the answer to the touch, which the user is waiting for. */
    if (self->near_touch && remaining < ANSWER_WORDS)
        return false;
    if (self->touch_stops > 0 && remaining > SHORT_JOB_WORDS / 4 && keeps_touch_waiting(self)) {
        self->touch_stops--;
        return true;
    }
    if (remaining < SHORT_JOB_WORDS)
        return false;
    if (self->refining)
        return is_outdated(self) || (dw_ogus_count_stale_bands(self) > 0 && self->wasted == 0);
    return is_outdated(self) && self->wasted + self->written < remaining / 2;
}

void dw_ogus_scheduler_touch(ogus_scheduler *self, int row, bool pressed)
{
    for (int y = 0; pressed && y < self->heap.height; y++)
        self->rows[y].urgent = true;
    self->after_press &= !pressed;
    self->near_touch &= !pressed;
    self->touch_row = row;
    self->touch_until = self->jobs + TOUCH_JOBS;
    self->touch_stops = TOUCH_STOPS;
}
