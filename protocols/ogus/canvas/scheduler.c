#include "ogus/canvas/scheduler.h"

#include "ogus/canvas/priority.h"
#include <string.h>

/* The ways to find room for a job, in the order in which they are tried. */
enum {
    AS_CHOSEN,
    FITTED,  /* at the levels at which the whole picture fits */
    HALVED,  /* fewer rows */
    DRAFTED, /* a draft, until the old picture has made room */
    COVERED, /* likewise a placeholder */
    WHOLE_SCREEN,
};

bool dw_ogus_scheduler_init(ogus_scheduler *self, int width, int height)
{
    self->heap.height = height;
    self->phase = OGUS_RESTING;
    return dw_ogus_bands_init(&self->bands, width, height);
}

void dw_ogus_scheduler_free(ogus_scheduler *self)
{
    dw_ogus_bands_free(&self->bands);
}

/* Widens a job until no list on show, and with `whole_bands` no band, reaches out of it. */
static void close_rows(const ogus_scheduler *self, ogus_job_order *order, bool whole_bands)
{
    int rows;

    if (self->bands.icons.count > 0 || self->bands.grain == OGUS_BOXED) {
        order->top = 0;
        order->bottom = self->heap.height;
    }
    do {
        ogus_variables inside = dw_ogus_heap_in_rows(&self->heap, order->top, order->bottom);

        rows = order->bottom - order->top;
        for (int i = 0; i < OGUS_VARIABLES; i++) {
            if (inside >> i & 1) {
                order->top = dw_min(order->top, self->heap.shown[i].top);
                order->bottom = dw_max(order->bottom, self->heap.shown[i].bottom);
            }
        }
        for (int i = 0; whole_bands && i < self->bands.count; i++) {
            const ogus_band *band = &self->bands.at[i];

            if (band->top < order->bottom && order->top < band->bottom) {
                order->top = dw_min(order->top, band->top);
                order->bottom = dw_max(order->bottom, band->bottom);
            }
        }
    } while (rows != order->bottom - order->top);
}

static void begin_job(ogus_scheduler *self, ogus_job_order order, int attempt)
{
    order.fitted = self->fitted;
    dw_ogus_job_begin(&self->job, &self->heap, order);
    self->attempt = attempt;
    self->written = 0;
    self->phase = OGUS_PREPARING;
}

static void choose_job(ogus_scheduler *self)
{
    const ogus_band *band = dw_ogus_choose_band(self, &self->first_row);

    if (!band) {
        self->phase = OGUS_RESTING;
        self->job.draft_allowance = 0;
        return;
    }
    self->refining = !ogus_is_stale(self, self->first_row);
    /* Without drafts, what is sent has to be the last word. */
    if (!self->fitted && (self->refining || self->reduced || self->goal.drafts == OGUS_NO_DRAFTS)) {
        self->phase = OGUS_FITTING;
        return;
    }

    ogus_job_order order = {band->top, band->bottom, self->goal.drafts,
                            .changed_bands = dw_ogus_count_stale_bands(self)};

    if (self->refining || (order.drafts == OGUS_CHEAP_DRAFTS && self->bands.icons.count > 0))
        order.drafts = OGUS_NO_DRAFTS;
    self->after_press = true;
    self->near_touch = !self->refining && dw_ogus_is_touched(self, band);
    close_rows(self, &order, true);
    begin_job(self, order, self->fitted ? FITTED : AS_CHOSEN);
}

static ogus_step fit_picture(ogus_scheduler *self)
{
    ogus_fit_result result = dw_ogus_fit(
        &self->fit, &self->bands, self->goal.may_reduce,
        self->goal.drafts == OGUS_ONLY_DRAFTS ? OGUS_DRAFT : OGUS_REDUCED, &self->job.lists);

    if (result == OGUS_FIT_BUSY)
        return OGUS_STEP_BUSY;
    if (result == OGUS_FIT_REFUSED) {
        self->phase = OGUS_RESTING;
        return OGUS_STEP_REFUSED;
    }
    self->fitted = true;
    self->reduced = result == OGUS_FIT_REDUCED;
    self->crowded = self->reduced || self->fit.words > OGUS_HEAP_WORDS * 2 / 3;
    self->phase = OGUS_CHOOSING;
    return result == OGUS_FIT_REDUCED ? OGUS_STEP_REDUCED : OGUS_STEP_BUSY;
}

/* A scroll is one job, so that each list can move before its place is taken. */
static void widen_to_all_changes(ogus_scheduler *self)
{
    ogus_job_order order = self->job.order;

    for (int y = 0; y < self->heap.height; y++) {
        if (ogus_is_stale(self, y)) {
            order.top = dw_min(order.top, y);
            order.bottom = dw_max(order.bottom, y + 1);
        }
    }
    order.fixed = true;
    close_rows(self, &order, true);
    begin_job(self, order, self->attempt);
}

static void prepare_job(ogus_scheduler *self)
{
    ogus_job_result result = dw_ogus_job_prepare(&self->job, &self->bands, &self->heap, self->rows);

    if (result == OGUS_JOB_SCROLLS)
        widen_to_all_changes(self);
    else if (result == OGUS_JOB_TOO_RICH)
        self->phase = OGUS_FITTING;
    else if (result == OGUS_JOB_READY)
        self->phase = OGUS_PLACING;
}

/* Refinement is not worth hiding anything for: the band settles for less. */
static bool settle_for_less(ogus_scheduler *self)
{
    ogus_band *band = self->bands.at;

    if (!self->refining || !self->reduced)
        return false;
    while (band->bottom <= self->first_row)
        band++;
    if (band->level >= self->rows[self->first_row].level)
        return false;
    band->level++;
    self->phase = OGUS_CHOOSING;
    return true;
}

static bool try_fewer_rows(ogus_scheduler *self)
{
    ogus_job_order order = self->job.order;
    int rows = order.bottom - order.top;

    order.bottom = dw_max(self->first_row + 1, order.top + rows / 2);
    order.top = self->first_row;
    order.fixed = true;
    close_rows(self, &order, false);
    if (order.bottom - order.top == rows || order.bottom - order.top < OGUS_LEAST_BAND_ROWS)
        return false;
    begin_job(self, order, dw_max(self->attempt, HALVED));
    return true;
}

/* Turns to the next way of making room that hides nothing early. False if there is none. */
static bool try_another_job(ogus_scheduler *self)
{
    ogus_job_order order = self->job.order;

    if (self->attempt == AS_CHOSEN) {
        self->phase = OGUS_FITTING;
        return true;
    }
    if (self->attempt == WHOLE_SCREEN)
        return false;
    /* A scroll would lose the lists that it moves. */
    if (!self->reduced && self->job.matched > 0 &&
        dw_ogus_heap_unmatched(&self->job.swap.placement) < self->job.lists.used / 2)
        return false;
    if (try_fewer_rows(self) || settle_for_less(self))
        return true;
    if (self->refining || self->attempt == COVERED)
        return false;
    order.drafts =
        self->attempt < DRAFTED && self->goal.may_reduce ? OGUS_ONLY_DRAFTS : OGUS_PLACEHOLDERS;
    begin_job(self, order, order.drafts == OGUS_ONLY_DRAFTS ? DRAFTED : COVERED);
    return true;
}

static bool place(ogus_scheduler *self, ogus_room room)
{
    bool placed = dw_ogus_job_place(&self->job, &self->heap, room);

    if (placed)
        self->phase = OGUS_WRITING;
    return placed;
}

/* Uses the variables that the whole picture leaves, to get lists into small holes. */
static bool place_in_parts(ogus_scheduler *self)
{
    if (!self->fitted || self->attempt == WHOLE_SCREEN ||
        dw_ogus_heap_unmatched(&self->job.swap.placement) > dw_ogus_heap_free_words(&self->heap))
        return false;
    for (int lists = self->fit.lists + 1;
         lists <= OGUS_VARIABLES && dw_ogus_job_split_list(&self->job, &self->heap); lists++) {
        if (place(self, OGUS_ROOM_FREE)) {
            self->fit.lists = lists;
            return true;
        }
    }
    return false;
}

static void place_job(ogus_scheduler *self)
{
    /* Sparing the cache scatters the lists, which a large picture cannot afford. */
    if ((!self->crowded && place(self, OGUS_ROOM_CACHE)) || place(self, OGUS_ROOM_FREE) ||
        place_in_parts(self) || try_another_job(self) || place(self, OGUS_ROOM_LEAVING) ||
        (self->attempt == WHOLE_SCREEN && place(self, OGUS_ROOM_ANYWHERE)))
        return;
    /* The levels were chosen so that this fits. */
    begin_job(self, (ogus_job_order){0, self->heap.height, OGUS_NO_DRAFTS, .fixed = true},
              WHOLE_SCREEN);
}

static void set_rows_shown(ogus_scheduler *self, int top, int bottom)
{
    for (int y = top; y < bottom; y++) {
        ogus_row_state *row = &self->rows[y];

        row->hash = self->job.hashes[y];
        row->level = self->job.levels[y];
        row->known = true;
        row->busy = ogus_is_stale(self, y) || (row->busy && row->level >= OGUS_DRAFT);
        row->urgent &= !self->after_press;
        row->since = self->jobs;
    }
}

static void set_rows_unknown(ogus_scheduler *self, int top, int bottom)
{
    for (int y = top; y < bottom; y++)
        self->rows[y].known = false;
}

static ogus_step write_job(ogus_scheduler *self, ogus_write *write)
{
    if (dw_ogus_swap_next(&self->job.swap, &self->heap, write)) {
        self->written += write->span.size + self->heap.ram.overhead_words;
        return OGUS_STEP_WRITE;
    }
    self->jobs++;
    self->wasted = 0;
    set_rows_shown(self, self->job.order.top, self->job.order.bottom);
    self->phase = OGUS_CHOOSING;
    return OGUS_STEP_BUSY;
}

static void stop_job(ogus_scheduler *self)
{
    const ogus_swap *swap = &self->job.swap;
    const ogus_job_order *order = &self->job.order;

    dw_ogus_swap_stop(swap, &self->heap);
    if (swap->visible) {
        set_rows_unknown(self, order->top, order->bottom);
        if (swap->shown > 0)
            set_rows_shown(self, order->top, swap->placement.bottoms[swap->shown - 1]);
        for (int i = 0; i < OGUS_VARIABLES; i++) {
            if (swap->placement.leaving >> i & 1)
                set_rows_unknown(self, self->heap.shown[i].top, self->heap.shown[i].bottom);
        }
    }
    /* It has had its turn, or it would keep the changes waiting that it gives way to. */
    for (int y = order->top; self->refining && y < order->bottom; y++) {
        if (!ogus_is_stale(self, y))
            self->rows[y].since = self->jobs;
    }
    self->wasted += self->written;
    self->phase = OGUS_CHOOSING;
}

bool dw_ogus_scheduler_can_take(const ogus_scheduler *self)
{
    /* A frame that may still be refused has to give way, or its refusal would hit the next. */
    bool on_trial = !self->goal.may_reduce && !self->fitted && self->phase != OGUS_WRITING;

    return on_trial || self->phase == OGUS_RESTING ||
           (self->phase == OGUS_WRITING && self->written > 0 &&
            dw_ogus_swap_can_stop(&self->job.swap)) ||
           (self->phase == OGUS_CHOOSING && self->has_written);
}

void dw_ogus_scheduler_take(ogus_scheduler *self, const dw_surface *frame, dw_rect changed,
                            const ogus_icons *icons, ogus_goal goal)
{
    bool was_stale[OGUS_MAX_HEIGHT] = {false};
    uint64_t before[OGUS_MAX_HEIGHT] = {0};

    for (int y = 0; y < self->heap.height; y++) {
        was_stale[y] = ogus_is_stale(self, y) && self->bands.count > 0;
        before[y] = self->bands.row_hashes[y];
    }
    dw_ogus_bands_take(&self->bands, frame, changed, icons);
    for (int y = 0; y < self->heap.height; y++) {
        if (before[y] == self->bands.row_hashes[y])
            continue;
        self->rows[y].busy =
            self->phase != OGUS_RESTING && (was_stale[y] || self->rows[y].level >= OGUS_DRAFT);
        if (!was_stale[y])
            self->rows[y].since = self->jobs;
    }
    self->goal = goal;
    self->fit = (ogus_fit){0};
    self->fitted = false;
    self->has_written = false;
    if (self->phase != OGUS_WRITING)
        self->phase = OGUS_CHOOSING;
    else if (dw_ogus_should_stop_job(self))
        stop_job(self);
}

ogus_step dw_ogus_scheduler_next(ogus_scheduler *self, ogus_write *write)
{
    switch (self->phase) {
    case OGUS_CHOOSING:
        choose_job(self);
        break;
    case OGUS_FITTING:
        return fit_picture(self);
    case OGUS_PREPARING:
        prepare_job(self);
        break;
    case OGUS_PLACING:
        place_job(self);
        break;
    case OGUS_WRITING:
        self->has_written = true;
        return write_job(self, write);
    case OGUS_RESTING:
        break;
    }
    return self->phase == OGUS_RESTING ? OGUS_STEP_DONE : OGUS_STEP_BUSY;
}

bool dw_ogus_scheduler_has_swept(const ogus_scheduler *self, unsigned *sweep)
{
    for (int y = 0; y < self->heap.height; y++) {
        if (ogus_is_stale(self, y) && self->jobs - self->rows[y].since >= self->jobs - *sweep)
            return false;
    }
    *sweep = self->jobs;
    return true;
}

void dw_ogus_scheduler_forget(ogus_scheduler *self)
{
    memset(&self->heap.ram.known, 0, sizeof(self->heap.ram.known));
    memset(self->heap.shown, 0, sizeof(self->heap.shown));
    self->heap.cached_count = 0;
    for (int y = 0; y < self->heap.height; y++)
        self->rows[y] = (ogus_row_state){.since = self->jobs};
    self->has_written = true; /* so that a newer frame can be taken first */
    self->phase = self->bands.count > 0 ? OGUS_CHOOSING : OGUS_RESTING;
}

void dw_ogus_scheduler_adopt(ogus_scheduler *self, const dw_surface *picture,
                             const ogus_icons *icons)
{
    dw_ogus_bands_take(&self->bands, picture, picture->area, icons);
    for (int y = 0; y < self->heap.height; y++)
        self->rows[y] =
            (ogus_row_state){self->bands.row_hashes[y], OGUS_LOOSE, true, .since = self->jobs};
    self->phase = OGUS_RESTING;
}
