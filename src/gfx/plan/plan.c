/* The planner's memory, and the order of its stages. */
#include "gfx/plan/planner.h"

#include <stdlib.h>

enum {
    MASKS = 4,
    /* Clean lines that part two changes: more than any block's cell, or the space between words. */
    GAP_ROWS = 32,
    GAP_COLUMNS = 96,
    MOST_CUTS = 3, /* by rows, by columns, and by rows again */
    /* For strokes that wait. Two colours need few; for more, a frugal planner sweeps again. */
    PIXELS_A_SLOT = 16,
    FEWEST_SLOTS = 32,
    MOST_SLOTS = 16384,
    FRUGAL_SWEEPS = 32,
};

static void destroy(dw_planner *planner)
{
    free(planner->dirty.words);
    free(planner);
}

/* The planner's arrays lie behind it, those of bytes last. */
static dw_planner *create(int width, int height, bool mono, bool frugal)
{
    int longest = dw_max(width, height);
    int span = frugal ? height : longest;
    int stamps = frugal ? 0 : DW_STAMP_SLOTS;
    int slots =
        dw_min(FEWEST_SLOTS + (frugal || mono ? 0 : width * height / PIXELS_A_SLOT), MOST_SLOTS);
    int counts = slots + longest + span * (2 * DW_MAX_CHOICES + 1);
    dw_planner *self = calloc(
        1, sizeof *self + (size_t)stamps * sizeof(dw_stamp) + (size_t)slots * sizeof(dw_waiting) +
               (size_t)counts * sizeof(uint16_t) + (size_t)(span + height + width));

    if (!self || !dw_surface_init(&self->dirty, (dw_rect){0, 0, width, MASKS * height}, true)) {
        free(self);
        return NULL;
    }
    /* The masks lie one below the other. */
    self->dirty.area.height = height;
    self->trial = self->edge_left = self->edge_up = self->dirty;
    self->trial.words = dw_mask_row(&self->dirty, height);
    self->edge_left.words = dw_mask_row(&self->trial, height);
    self->edge_up.words = dw_mask_row(&self->edge_left, height);
    self->span = span;
    self->sweeps = frugal && !mono ? FRUGAL_SWEEPS : 1;
    self->order.slots = slots;
    self->order.ring = (dw_waiting *)(self + 1);
    self->order.newest = (uint16_t *)(self->order.ring + slots);
    self->corners = self->order.newest + slots;
    self->estimates = self->corners + longest;
    self->cuts = self->estimates + span * DW_MAX_CHOICES;
    self->spread = self->cuts + span * DW_MAX_CHOICES;
    self->stamps = frugal ? NULL : (dw_stamp *)(self->spread + span);
    self->history = (uint8_t *)(self->spread + span) + (size_t)stamps * sizeof(dw_stamp);
    self->chosen[DW_ROWS] = self->history + span;
    self->chosen[DW_COLUMNS] = self->chosen[DW_ROWS] + height;
    return self;
}

static void start(dw_planner *self, const dw_plan_job *job)
{
    const dw_offer *offer = &job->offer;

    self->job = job;
    self->offer = offer;
    dw_order_start(&self->order, job);
    self->want = *job->want;
    self->want.area.x = self->want.area.y = 0;
    self->area = dw_rect_shifted(job->area, -job->want->area.x, -job->want->area.y);
    /* In lettering, about a third of the strokes are single pixels. */
    self->corner_cost = (offer->pixel_cost + 2 * offer->run_cost) * DW_ESTIMATE_UNIT / 12;

    if (job->shown) {
        dw_plan_find_dirty(self, self->area);
    } else if (job->stencil) {
        dw_surface stencil = *job->stencil;

        stencil.area = self->want.area;
        dw_surface_copy(&self->dirty, &stencil, self->area);
    } else {
        dw_surface_fill(&self->dirty, self->area, 1);
    }
    self->edged = dw_mask_bounds(&self->dirty, self->area);
    dw_plan_mark_edges(self, &self->edged, job->stencil ? &self->dirty : &self->want);
}

/* The dirty lines of `rect` from `line` on, as far as the first wide gap. */
static dw_rect next_part(const dw_planner *self, const dw_rect *rect, dw_axis axis, int line)
{
    int limit = dw_end_on(rect, axis);
    int first = dw_plan_next_line(self, rect, axis, line, true);
    int end = first;

    for (line = first; line < limit && line - end < (axis == DW_ROWS ? GAP_ROWS : GAP_COLUMNS);) {
        end = dw_min(limit, dw_plan_next_line(self, rect, axis, line, false));
        line = dw_plan_next_line(self, rect, axis, end, true);
    }
    return dw_mask_bounds(&self->dirty, dw_slice(rect, axis, first, end));
}

static bool may_move(const dw_plan_job *job)
{
    return job->shown && job->offer.quote_move;
}

static dispwire_status paint(dw_planner *self)
{
    const dw_plan_job *job = self->job;

    if (!job->stencil)
        DW_TRY(dw_plan_grounds(self, 0, 0));
    if (may_move(job) && self->stamps)
        DW_TRY(dw_plan_stamps(self));
    if (!job->stencil && job->offer.block_cost)
        DW_TRY(dw_plan_blocks(self));
    return dw_plan_strokes(self, self->edged);
}

/* Changes that lie far apart are planned apart, so that what is between them costs no time. */
static dispwire_status paint_parts(dw_planner *self, int cuts)
{
    const dw_axis axis = cuts % 2 ? DW_COLUMNS : DW_ROWS;
    const dw_rect rect = self->edged;

    for (int line = dw_start_on(rect, axis);
         !dw_rect_is_empty(self->edged = next_part(self, &rect, axis, line));) {
        line = dw_end_on(&self->edged, axis);
        self->filled = 0;
        DW_TRY(cuts + 1 < MOST_CUTS ? paint_parts(self, cuts + 1) : paint(self));
    }
    return DISPWIRE_OK;
}

static dispwire_status plan(dw_planner *self, const dw_plan_job *job)
{
    start(self, job);
    if (may_move(job) && !dw_rect_is_empty(self->edged))
        DW_TRY(dw_plan_shifts(self));
    DW_TRY(paint_parts(self, 0));
    return dw_order_send(&self->order);
}

const dw_planning dw_plan_by_cost = {create, destroy, plan};
