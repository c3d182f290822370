/*
 * Covers pixels with rectangles, a colour at a time. A rectangle may run over any pixel that is to
 * have its colour, whether or not that has it already.
 */
#include "gfx/plan/planner.h"

enum {
    LOOK_AHEAD_RUNS = 2048, /* for more of one colour: bounds the work on a photograph */
    IDLE_ROWS = 48,         /* how far a rectangle goes on in the hope of more to cover */
    QUEUED_STROKES = 16,
};

typedef struct cover {
    dw_planner *planner;
    dw_surface *mask;
    dw_rect bounds;
    bool dry;
    int cost;
    dw_pixel pixel;
    dw_rect queue[QUEUED_STROKES];
    int queued;
} cover;

/* Narrows a rectangle's columns to the run of row `y` that holds `x`. */
static dw_rect narrow(const dw_planner *self, dw_rect rect, int x, int y)
{
    int left = dw_mask_previous(&self->edge_left, x, y, rect.x);

    return (dw_rect){left, rect.y, dw_mask_next(&self->edge_left, x + 1, y, dw_right(rect)) - left,
                     rect.height};
}

/* Of the largest rectangles down from x, y, the one that covers the most. */
static dw_rect best_stroke(const cover *run, int x, int y)
{
    const dw_planner *self = run->planner;
    dw_rect rect = narrow(self, (dw_rect){run->bounds.x, y, run->bounds.width, 1}, x, y);
    dw_rect best = rect;
    int covered = dw_mask_count(run->mask, rect);
    int most = covered;

    for (int row = y + 1, idle = 0; row < dw_bottom(run->bounds) && idle < IDLE_ROWS &&
                                    !dw_surface_get(&self->edge_up, x, row);
         row++) {
        dw_rect next = narrow(self, rect, x, row);
        int gained = dw_mask_count(run->mask, (dw_rect){next.x, row, next.width, 1});

        covered = gained + (next.width == rect.width ? covered : dw_mask_count(run->mask, next));
        idle = gained ? 0 : idle + 1;
        rect = next;
        rect.height++;
        if (covered > most) {
            most = covered;
            best = rect;
        }
    }
    return dw_mask_bounds(run->mask, best);
}

/* Takes a run a pixel further into its own colour: there it meets the next, which saves moving the
 * pen. */
static dw_rect join_up(const cover *run, dw_rect rect)
{
    const dw_surface *edges = rect.height == 1 ? &run->planner->edge_left : &run->planner->edge_up;
    int dx = rect.height == 1;
    int dy = !dx;
    dw_rect before = {rect.x - dx, rect.y - dy, 1, 1};
    dw_rect after = {dw_right(rect) - dy, dw_bottom(rect) - dx, 1, 1};

    if (dw_rect_holds(run->bounds, before) && !dw_surface_get(edges, rect.x, rect.y))
        rect = dw_rect_union(rect, before);
    if (dw_rect_holds(run->bounds, after) && !dw_surface_get(edges, after.x, after.y))
        rect = dw_rect_union(rect, after);
    return rect;
}

/* Sends the queued stroke that is cheapest from where the panel's pen is. */
static dispwire_status send_cheapest(cover *run)
{
    const dw_plan_job *job = run->planner->job;
    int least = INT32_MAX;
    int best = 0;
    dw_rect rect;

    for (int i = 0; i < run->queued && job->offer.fill_cost; i++) {
        int cost = job->offer.fill_cost(job->target.display, run->queue[i], run->pixel);
        bool is_pixel = run->queue[i].width * run->queue[i].height == 1;

        cost -= is_pixel ? job->offer.pixel_cost : job->offer.run_cost;
        if (cost < least) {
            least = cost;
            best = i;
        }
    }
    rect = run->queue[best];
    for (run->queued--; best < run->queued; best++)
        run->queue[best] = run->queue[best + 1];
    return job->target.fill(job->target.display, rect, run->pixel);
}

static dispwire_status add_stroke(cover *run, dw_rect rect)
{
    const dw_plan_job *job = run->planner->job;
    int thin_sides = (rect.width == 1) + (rect.height == 1);

    dw_surface_fill(run->mask, rect, 0);
    run->cost += thin_sides == 2 ? job->offer.pixel_cost
                 : thin_sides    ? job->offer.run_cost
                                 : job->offer.box_cost;
    if (run->dry)
        return DISPWIRE_OK;
    if (thin_sides == 1 && job->offer.fill_cost)
        rect = join_up(run, rect);
    run->queue[run->queued++] = dw_rect_shifted(rect, job->want->area.x, job->want->area.y);
    return run->queued == QUEUED_STROKES ? send_cheapest(run) : DISPWIRE_OK;
}

/* Covers what has the colour of the pixel at x, y, from there on. */
static dispwire_status cover_color(cover *run, int x, int y)
{
    const dw_planner *self = run->planner;
    int end = dw_right(run->bounds);
    int passed = 0;

    run->pixel = dw_surface_get(&self->want, x, y);
    run->cost += self->offer->color_cost;
    for (; y < dw_bottom(run->bounds) && passed < LOOK_AHEAD_RUNS; y++, x = run->bounds.x) {
        while ((x = dw_mask_next(run->mask, x, y, end)) < end) {
            if (dw_surface_get(&self->want, x, y) == run->pixel) {
                DW_TRY(add_stroke(run, best_stroke(run, x, y)));
            } else {
                x = dw_mask_next(&self->edge_left, x + 1, y, end);
                passed++;
            }
        }
    }
    while (run->queued)
        DW_TRY(send_cheapest(run));
    return DISPWIRE_OK;
}

static dispwire_status cover_all(cover *run, int limit)
{
    int end = dw_right(run->bounds);

    for (int y = run->bounds.y; y < dw_bottom(run->bounds); y++)
        for (int x = run->bounds.x;
             run->cost <= limit && (x = dw_mask_next(run->mask, x, y, end)) < end;)
            DW_TRY(cover_color(run, x, y));
    return DISPWIRE_OK;
}

dispwire_status dw_plan_strokes(dw_planner *self, dw_rect rect)
{
    cover run = {self, &self->dirty, dw_mask_bounds(&self->dirty, rect), .dry = false};

    return cover_all(&run, INT32_MAX);
}

int dw_plan_price_strokes(dw_planner *self, dw_surface *mask, dw_rect rect, int limit)
{
    cover run = {self, mask, dw_mask_bounds(mask, rect), .dry = true};

    /* Dense detail is ruled out by its estimate, which is never twice the truth. */
    if (dw_plan_estimate(self, mask, run.bounds, run.bounds) / DW_ESTIMATE_UNIT / 2 > limit)
        return limit + 1;
    (void)cover_all(&run, limit);
    return run.cost;
}
