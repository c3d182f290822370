/* The planner's memory, and the order of its stages. */
#include "plan/planner.h"

#include <stdlib.h>

enum {
    MASKS = 4,
    /* Clean lines that part two changes: more than any block's cell, or the space between words. */
    GAP_ROWS = 32,
    GAP_COLUMNS = 96,
    MOST_CUTS = 3, /* by rows, by columns, and by rows again */
    /* For rectangles that wait. Two colours need few; for more, a low_memory planner sweeps again.
     */
    PIXELS_A_SLOT = 16,
    FEWEST_SLOTS = 32,
    MOST_SLOTS = 16384,
    LOW_MEMORY_SWEEPS = 32,
    PIXELS_A_GLYPH_SLOT = 8,
    MOST_GLYPH_SLOTS = 65536,
};

void dw_planner_free(dw_planner *planner)
{
    if (planner)
        free(planner->dirty.words);
    free(planner);
}

/* The planner's arrays lie behind it, those of bytes last. */
dw_planner *dw_planner_new(int width, int height, bool mono, bool low_memory)
{
    int longest = dw_max(width, height);
    int span = low_memory ? height : longest;
    int glyphs = low_memory || mono ? 0
                                    : dw_clamp(width * height / PIXELS_A_GLYPH_SLOT, FEWEST_SLOTS,
                                               MOST_GLYPH_SLOTS);
    int copies = glyphs ? DW_LATE_COPIES : 0;
    int slots = dw_min(FEWEST_SLOTS + (low_memory || mono ? 0 : width * height / PIXELS_A_SLOT),
                       MOST_SLOTS);
    int counts = slots + longest + span * (2 * DW_MAX_CHOICES + 1);
    dw_planner *self =
        calloc(1, sizeof *self + (size_t)glyphs * sizeof(dw_glyph_place) +
                      (size_t)copies * sizeof(dw_late_copy) + (size_t)slots * sizeof(dw_waiting) +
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
    self->sweeps = low_memory && !mono ? LOW_MEMORY_SWEEPS : 1;
    self->order.slots = slots;
    self->order.ring = (dw_waiting *)(self + 1);
    self->order.newest = (uint16_t *)(self->order.ring + slots);
    self->corners = self->order.newest + slots;
    self->estimates = self->corners + longest;
    self->cuts = self->estimates + span * DW_MAX_CHOICES;
    self->spread = self->cuts + span * DW_MAX_CHOICES;
    self->glyph_slots = glyphs;
    self->glyphs = (dw_glyph_place *)(self->spread + span);
    self->copies = (dw_late_copy *)(self->glyphs + glyphs);
    self->history = (uint8_t *)(self->copies + copies);
    self->chosen[DW_ROWS] = self->history + span;
    self->chosen[DW_COLUMNS] = self->chosen[DW_ROWS] + height;
    return self;
}

int dw_plan_corner_cost(const dw_cost_model *model, int corners)
{
    /* In lettering, about a third of the rectangles are single pixels. */
    return (int)((int64_t)corners * (model->pixel_cost + 2 * model->run_cost) / 12);
}

dw_profile dw_plan_profile(dw_planner *self, const dw_surface *want, const dw_surface *mask,
                           dw_rect rect, dw_axis axis)
{
    dw_plan_mark_edges(self, &rect, want);
    dw_plan_tally(self, mask, &rect, &rect, axis, &(dw_tally){self->estimates, self->cuts, NULL});
    return (dw_profile){self->estimates, self->cuts};
}

void dw_plan_start(dw_planner *self, const dw_plan_job *job)
{
    const dw_cost_model *model = job->model;
    dw_rect part = dw_rect_shifted(job->part, -job->want->area.x, -job->want->area.y);

    self->job = job;
    self->model = model;
    dw_order_start(&self->order, job);
    self->want = *job->want;
    self->want.area.x = self->want.area.y = 0;
    self->area = dw_rect_shifted(job->area, -job->want->area.x, -job->want->area.y);
    self->corner_cost = dw_plan_corner_cost(model, DW_ESTIMATE_UNIT);
    if (model->spare_bytes)
        *model->spare_bytes = 0;

    if (job->shown) {
        dw_plan_find_dirty(self, part);
    } else if (job->stencil) {
        dw_surface stencil = *job->stencil;

        stencil.area = self->want.area;
        dw_surface_copy(&self->dirty, &stencil, part);
    } else {
        dw_surface_fill(&self->dirty, part, 1);
    }
    self->edged = dw_mask_bounds(&self->dirty, part);
    dw_plan_mark_edges(self, &self->edged, job->stencil ? &self->dirty : &self->want);
}

/* The dirty lines of `rect` from `line` on, as far as the first wide gap. */
static dw_rect next_part(const dw_planner *self, const dw_rect *rect, dw_axis axis, int line)
{
    int limit = dw_end_on(*rect, axis);
    int first = dw_plan_next_line(self, rect, axis, line, true);
    int end = first;

    for (line = first; line < limit && line - end < (axis == DW_ROWS ? GAP_ROWS : GAP_COLUMNS);) {
        end = dw_min(limit, dw_plan_next_line(self, rect, axis, line, false));
        line = dw_plan_next_line(self, rect, axis, end, true);
    }
    return dw_mask_bounds(&self->dirty, dw_slice(*rect, axis, first, end));
}

static bool may_move(const dw_plan_job *job)
{
    return job->shown && job->model->move_cost;
}

typedef dispwire_status (*stage)(dw_planner *self);

/* Changes that lie far apart are planned apart, so that what is between them costs no time. */
static dispwire_status for_each_part(dw_planner *self, stage plan_part, int cuts)
{
    const dw_axis axis = cuts % 2 ? DW_COLUMNS : DW_ROWS;
    const dw_rect rect = self->edged;

    for (int line = dw_start_on(rect, axis);
         !dw_rect_is_empty(self->edged = next_part(self, &rect, axis, line));) {
        line = dw_end_on(self->edged, axis);
        DW_TRY(cuts + 1 < MOST_CUTS ? for_each_part(self, plan_part, cuts + 1) : plan_part(self));
    }
    self->edged = rect;
    return DISPWIRE_OK;
}

/* A large part has had its share of the probes, and takes long to search. */
static dispwire_status find_small_scrolls(dw_planner *self)
{
    return 2 * self->edged.width * self->edged.height > self->area.width * self->area.height
               ? DISPWIRE_OK
               : dw_plan_find_scrolls(self);
}

dispwire_status dw_plan_scrolls(dw_planner *self)
{
    if (!may_move(self->job) || dw_rect_is_empty(self->edged))
        return DISPWIRE_OK;
    DW_TRY(dw_plan_find_scrolls(self));
    /* A chart that has scrolled may have had too few of the probes, beside other changes. */
    return self->model->moves_all ? DISPWIRE_OK : for_each_part(self, find_small_scrolls, 0);
}

static dispwire_status plan_backgrounds(dw_planner *self)
{
    return dw_plan_regions(self, 0, 0);
}

dispwire_status dw_plan_backgrounds(dw_planner *self)
{
    DW_TRY(dw_plan_rescue_glyphs(self));
    return for_each_part(self, plan_backgrounds, 0);
}

static dispwire_status plan_details(dw_planner *self)
{
    const dw_plan_job *job = self->job;

    if (job->shown && self->model->outline_cost)
        DW_TRY(dw_plan_outlines(self));
    if (!job->stencil && self->model->block_cost)
        DW_TRY(dw_plan_blocks(self));
    return dw_plan_rect_cover(self, self->edged);
}

dispwire_status dw_plan_details(dw_planner *self)
{
    DW_TRY(dw_plan_glyph_copy(self));
    DW_TRY(for_each_part(self, plan_details, 0));
    DW_TRY(dw_order_flush(&self->order));
    return dw_plan_late_copies(self);
}
