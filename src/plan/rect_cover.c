/*
 * Covers pixels with rectangles. A rectangle may run over any pixel that is to have its colour,
 * whether or not that has it already, and over no other: so they can be sent in any order.
 */
#include "plan/planner.h"

#include <string.h>

enum {
    COLOR_BITS = 4096,
    IDLE_ROWS = 48, /* how far a rectangle goes on in the hope of more to cover */
};

typedef struct cover {
    dw_planner *planner;
    dw_surface *mask;
    dw_rect bounds;
    int cost;
    int together; /* how many more rectangles would wait together with those that are `seen` */
    uint32_t seen[COLOR_BITS / 32]; /* their colours, by hash */
} cover;

/* Narrows a rectangle's columns to the run of row `y` that holds `x`. */
static inline dw_rect narrowed(const dw_planner *self, dw_rect rect, int x, int y)
{
    int right = dw_mask_next(&self->edge_left, x + 1, y, dw_right(rect));

    rect.x = dw_mask_previous(&self->edge_left, x, y, rect.x);
    rect.width = right - rect.x;
    return rect;
}

/* Of the largest rectangles down from x, y, takes the one that covers the most out of the mask. */
static dw_rect take_rect(const cover *run, int x, int y)
{
    const dw_planner *self = run->planner;
    dw_rect rect = narrowed(self, (dw_rect){run->bounds.x, y, run->bounds.width, 1}, x, y);
    dw_rect best = rect;
    int most = 0; /* nothing is counted until there is a choice */

    for (int row = y + 1; row < dw_bottom(run->bounds) && row - dw_bottom(rect) < IDLE_ROWS &&
                          !dw_surface_get(&self->edge_up, x, row);
         row++) {
        dw_rect next = narrowed(self, rect, x, row);
        int covered = next.width == rect.width ? 0 : dw_mask_count(run->mask, rect);

        if (covered > most) {
            most = covered;
            best = rect;
        }
        rect = next;
        if (dw_mask_next(run->mask, rect.x, row, dw_right(rect)) < dw_right(rect))
            rect.height = row + 1 - y;
    }
    if (!most || dw_mask_count(run->mask, rect) > most)
        best = rect;
    if (best.x < x || !dw_surface_get(run->mask, dw_right(best) - 1, y))
        best = dw_mask_bounds(run->mask, best);
    dw_surface_fill(run->mask, best, 0);
    return best;
}

/*
 * Takes a run a pixel further each way into its own colour: there it meets the next, which saves
 * moving the pen.
 */
static void join_up(const cover *run, dw_rect *rect)
{
    bool level = rect->height == 1;
    const dw_surface *edges = level ? &run->planner->edge_left : &run->planner->edge_up;
    int *start = level ? &rect->x : &rect->y;
    int *length = level ? &rect->width : &rect->height;
    int x = dw_right(*rect) - !level;
    int y = dw_bottom(*rect) - level;

    *length +=
        x < dw_right(run->bounds) && y < dw_bottom(run->bounds) && !dw_surface_get(edges, x, y);
    if (*start > (level ? run->bounds.x : run->bounds.y) &&
        !dw_surface_get(edges, rect->x, rect->y)) {
        --*start;
        ++*length;
    }
}

static void add_price(cover *run, const dw_rect *piece, dw_pixel pixel)
{
    const dw_cost_model *model = run->planner->model;
    uint32_t hash = dw_hash_color(pixel, COLOR_BITS);

    if (--run->together <= 0) {
        run->together = dw_min(COLOR_BITS / 4, run->planner->order.slots);
        memset(run->seen, 0, sizeof run->seen);
    }
    run->cost += run->seen[hash / 32] >> hash % 32 & 1 ? 0 : model->color_cost;
    run->seen[hash / 32] |= 1U << hash % 32;
    run->cost += dw_fill_cost(model, *piece);
}

/* Takes the rectangles of one share of the colours: to be sent, or out of `trial` only to be
 * priced.
 */
static dispwire_status sweep(cover *run, uint32_t share, int limit)
{
    dw_planner *self = run->planner;
    int end = dw_right(run->bounds);

    for (int y = run->bounds.y; y < dw_bottom(run->bounds) && run->cost <= limit; y++) {
        for (int x = run->bounds.x; (x = dw_mask_next(run->mask, x, y, end)) < end;) {
            dw_pixel pixel = dw_surface_get(&self->want, x, y);
            dw_rect piece;

            if (dw_hash_color(pixel, self->sweeps) != share) {
                x = dw_mask_next(&self->edge_left, x + 1, y, end);
                continue;
            }
            piece = take_rect(run, x, y);
            if (run->mask == &self->trial) {
                add_price(run, &piece, pixel);
                continue;
            }
            if ((piece.width == 1) != (piece.height == 1) && self->model->fill_cost)
                join_up(run, &piece);
            DW_TRY(dw_order_add(&self->order, &piece, pixel));
        }
    }
    return DISPWIRE_OK;
}

dispwire_status dw_plan_rect_cover(dw_planner *self, dw_rect rect)
{
    cover run = {self, &self->dirty, dw_mask_bounds(&self->dirty, rect), .cost = 0};

    for (int share = 0; share < self->sweeps; share++)
        DW_TRY(sweep(&run, (uint32_t)share, 0));
    return DISPWIRE_OK;
}

int dw_plan_price_cover(dw_planner *self, dw_rect rect, int limit)
{
    cover run = {self, &self->trial, dw_mask_bounds(&self->trial, rect), .cost = 0};

    /* Dense detail is ruled out by its estimate, which is never twice the truth. */
    if (dw_plan_estimate(self, run.mask, &run.bounds, run.bounds) / DW_ESTIMATE_UNIT / 2 > limit)
        return limit + 1;
    for (int share = 0; share < self->sweeps; share++)
        (void)sweep(&run, (uint32_t)share, limit);
    return run.cost;
}
