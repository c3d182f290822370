/*
 * Raw pixels. The screen is walked in lanes one cell thick; along each, the stretches where
 * rectangles would cost more than pixels are found exactly, and joined with their neighbours where
 * one block is cheaper than two. A few variations are priced in full, against rectangles alone and
 * against one block for everything, so a picture never costs more than its raw pixels.
 */
#include "plan/planner.h"

enum {
    MOST_OPEN = 24,
    MEASURED_CELLS = 256,
};

typedef struct pass {
    dw_planner *planner;
    dw_surface *mask; /* `trial` while it is only priced */
    int cost;
    dispwire_status status;

    dw_axis axis; /* of the lines that a lane is a sequence of */
    int unit_cost, header_cost;
    dw_rect open[MOST_OPEN];
    int open_count;
} pass;

/* Where every lane has a header of its own, there is nothing to gain. */
static bool may_join(const dw_cost_model *model)
{
    return model->grid_x > 1 || model->block_rows;
}

static int block_cost(const dw_planner *self, dw_rect rect)
{
    return self->model->block_cost(self->job->display, rect);
}

static dw_rect around_dirty(const dw_planner *self, const dw_surface *mask, dw_rect rect)
{
    const dw_cost_model *model = self->model;
    const dw_rect *origin = &self->job->want->area;
    dw_rect area = self->area;

    if (!dw_rect_is_empty(model->block_area))
        area = dw_rect_intersect(area, dw_rect_shifted(model->block_area, -origin->x, -origin->y));
    rect = dw_mask_bounds(mask, dw_rect_intersect(self->edged, rect));
    if (dw_rect_is_empty(rect))
        return rect;
    return dw_rect_on_grid(rect, area, model->grid_x, model->grid_y);
}

/* In pieces, between which the plan can be dropped for a newer one. */
static dispwire_status emit_block(const dw_planner *self, dw_rect rect)
{
    const dw_cost_model *model = self->model;
    int width = model->piece_width ? dw_min(rect.width, model->piece_width) : rect.width;
    int rows = model->piece_pixels ? dw_max(1, model->piece_pixels / width) : rect.height;

    rows = (rows + model->grid_y - 1) / model->grid_y * model->grid_y;
    for (int x = rect.x; x < dw_right(rect); x += width)
        for (int y = rect.y; y < dw_bottom(rect); y += rows)
            DW_TRY(dw_plan_emit(self->job, DW_OP_BLOCK,
                                dw_rect_intersect(rect, (dw_rect){x, y, width, rows}), 0));
    return DISPWIRE_OK;
}

static void take_block(pass *run, dw_rect rect)
{
    dw_surface_fill(run->mask, rect, 0);
    run->cost += block_cost(run->planner, rect);
    if (run->mask == &run->planner->dirty && run->status == DISPWIRE_OK)
        run->status = emit_block(run->planner, rect);
}

static void close_block(pass *run, int index)
{
    dw_planner *self = run->planner;
    dw_rect rect = around_dirty(self, run->mask, run->open[index]);

    run->open[index] = run->open[--run->open_count];
    if (!dw_rect_is_empty(rect) &&
        dw_plan_estimate(self, run->mask, &self->edged, dw_rect_intersect(self->edged, rect)) >
            block_cost(self, rect) * DW_ESTIMATE_UNIT)
        take_block(run, rect);
}

/* Joins `rect` with each open block that it pays to join. */
static void add_block(pass *run, dw_rect rect)
{
    const dw_planner *self = run->planner;
    int cost = block_cost(self, rect);

    for (int i = 0; i < run->open_count && may_join(self->model); i++) {
        dw_rect both = dw_rect_union(rect, run->open[i]);
        int joined = block_cost(self, both);

        if (joined <= cost + block_cost(self, run->open[i])) {
            rect = both;
            cost = joined;
            run->open[i] = run->open[--run->open_count];
            i = -1;
        }
    }
    if (run->open_count == MOST_OPEN)
        close_block(run, 0);
    run->open[run->open_count++] = rect;
}

static void walk_lane(pass *run, dw_rect lane)
{
    dw_planner *self = run->planner;
    dw_rect part = dw_mask_bounds(run->mask, dw_rect_intersect(self->edged, lane));
    int start = dw_start_on(part, run->axis);
    int lines = dw_length_on(part, run->axis);
    int first = 0, end = 0, gain = 0, best = 0;

    if (dw_rect_is_empty(part))
        return;
    dw_plan_tally(self, run->mask, &self->edged, &part, run->axis,
                  &(dw_tally){.corners = self->corners});
    for (int i = 0; i <= lines; i++) {
        while (i == first && i < lines && !self->corners[i])
            first = ++i;
        gain += i < lines ? self->corners[i] * self->corner_cost - run->unit_cost : 0;
        if (gain > best) {
            best = gain;
            end = i + 1;
        }
        if (i < lines && gain > 0 && best - gain <= run->header_cost)
            continue;
        if (best > run->header_cost)
            add_block(run, dw_slice(lane, run->axis, start + first, start + end));
        first = i + 1;
        gain = best = 0;
    }
}

/* `share` is the part of a header, in eighths, that one lane is expected to bear. */
static void walk(pass *run, dw_rect bounds, int share)
{
    const dw_cost_model *model = run->planner->model;
    dw_axis across = model->grid_x > model->grid_y ? DW_COLUMNS : DW_ROWS;
    int thickness = across == DW_COLUMNS ? model->grid_x : dw_max(model->grid_y, model->block_rows);
    int end = dw_end_on(bounds, across);
    dw_rect sample = dw_slice(bounds, across, 0, thickness);

    run->axis = across == DW_ROWS ? DW_COLUMNS : DW_ROWS;
    run->unit_cost = block_cost(run->planner, dw_slice(sample, run->axis, 0, MEASURED_CELLS)) *
                     DW_ESTIMATE_UNIT / MEASURED_CELLS;
    run->header_cost =
        (block_cost(run->planner, dw_slice(sample, run->axis, 0, 1)) * DW_ESTIMATE_UNIT -
         run->unit_cost) *
        share / 8;
    for (int at = dw_start_on(bounds, across); at < end; at += thickness) {
        int next = dw_min(end, at + thickness);

        walk_lane(run, dw_slice(bounds, across, at, next));
        for (int i = run->open_count - 1; i >= 0; i--)
            if (next == end || dw_end_on(run->open[i], across) < next)
                close_block(run, i);
    }
}

enum {
    ONE_BLOCK = -1,
    NO_BLOCK = 0,
    SHARED_HEADER = 2, /* these two are the `share` of walk() */
    WHOLE_HEADER = 8,
};

static void run_variation(pass *run, const dw_rect *bounds, int variation)
{
    if (variation == ONE_BLOCK)
        take_block(run, *bounds);
    else if (variation != NO_BLOCK)
        walk(run, *bounds, variation);
}

dispwire_status dw_plan_blocks(dw_planner *self)
{
    const dw_cost_model *model = self->model;
    const int variations[] = {ONE_BLOCK, WHOLE_HEADER, NO_BLOCK, SHARED_HEADER};
    size_t count = DW_COUNT(variations) - !may_join(model);
    dw_rect bounds = around_dirty(self, &self->dirty, self->edged);
    pass run = {.planner = self, .mask = &self->trial};
    int least = INT32_MAX;
    int best = NO_BLOCK;
    bool priced_without = false;

    if (dw_rect_is_empty(bounds))
        return DISPWIRE_OK;
    for (size_t i = 0; i < count; i++) {
        int cost, variation;

        dw_surface_copy(&self->trial, &self->dirty, self->edged);
        run.cost = 0;
        run_variation(&run, &bounds, variations[i]);
        cost = run.cost;
        variation = cost ? variations[i] : NO_BLOCK;
        if (variation == NO_BLOCK && priced_without)
            continue;
        priced_without |= variation == NO_BLOCK;
        if (cost < least)
            cost += dw_plan_price_cover(self, self->edged, least - cost);
        if (cost < least) {
            least = cost;
            best = variation;
        }
    }
    if (model->spare_bytes) {
        int raw =
            block_cost(self, dw_slice(self->area, DW_ROWS, self->edged.y, dw_bottom(self->edged)));

        *model->spare_bytes += raw + raw / 100 - least;
    }
    run.mask = &self->dirty;
    run_variation(&run, &bounds, best);
    return run.status;
}
