/*
 * Frames around buttons and fields. An outline is one command where its sides would be four, and a
 * thick frame is an outline for each ring. Like a cover, it runs only over pixels of its colour.
 */
#include "plan/planner.h"

enum {
    LEAST_SIDE = 4,
    MOST_RINGS = 3,
    MARGIN = 4,         /* around the sides, in which covers are priced */
    MOST_WORK = 100000, /* in rows looked at: about a millisecond */
};

static dw_rect inset(dw_rect rect, int dx, int dy)
{
    return (dw_rect){rect.x + dx, rect.y + dy, rect.width - 2 * dx, rect.height - 2 * dy};
}

static bool is_plain_row(const dw_planner *self, const dw_rect *rect, int y)
{
    return dw_mask_next(&self->edge_left, rect->x + 1, y, dw_right(*rect)) >= dw_right(*rect);
}

static bool sides_reach(const dw_planner *self, const dw_rect *rect, int y)
{
    return !dw_surface_get(&self->edge_up, rect->x, y) &&
           !dw_surface_get(&self->edge_up, dw_right(*rect) - 1, y);
}

/* The nearest hollow frame whose top is this one-coloured row, to its outer edge; or empty. */
static dw_rect find_frame(const dw_planner *self, dw_rect top, int *work)
{
    bool hollow = false;
    int bottom = 0;

    for (int y = top.y + 1; y < dw_bottom(self->edged) && sides_reach(self, &top, y); y++) {
        bool plain = is_plain_row(self, &top, y);

        ++*work;
        if (bottom && !(plain && dw_mask_any(&self->dirty, dw_slice(top, DW_ROWS, y, y + 1))))
            break;
        hollow |= !plain;
        bottom = hollow && plain ? y + 1 : 0;
    }
    return bottom ? dw_slice(top, DW_ROWS, top.y, bottom) : (dw_rect){0};
}

static bool is_ring(const dw_planner *self, dw_rect ring, dw_pixel pixel)
{
    if (ring.width < LEAST_SIDE || ring.height < LEAST_SIDE || !dw_rect_holds(self->edged, ring) ||
        dw_surface_get(&self->want, ring.x, ring.y) != pixel)
        return false;
    for (int y = ring.y + 1; y < dw_bottom(ring); y++)
        if (!sides_reach(self, &ring, y))
            return false;
    return is_plain_row(self, &ring, ring.y) && is_plain_row(self, &ring, dw_bottom(ring) - 1);
}

/* Each ring is lower than the one before, and narrower; or wider, where the corners are cut. */
typedef struct rings {
    dw_rect first;
    int count, narrowing;
} rings;

static dw_rect ring_at(const rings *set, int index)
{
    return inset(set->first, index * set->narrowing, index);
}

/* What the outlines would cost, with the covers that are left in and near the frame's sides. */
static int price(dw_planner *self, const rings *set)
{
    dw_rect near = dw_rect_intersect(self->edged, inset(set->first, -MARGIN, -MARGIN));
    dw_rect inside = inset(set->first, MARGIN + 1, MARGIN + 1);

    dw_surface_copy(&self->trial, &self->dirty, near);
    if (inside.width > 0 && inside.height > 0)
        dw_surface_fill(&self->trial, inside, 0);
    for (int i = 0; i < set->count; i++)
        dw_fill_outline(&self->trial, ring_at(set, i), 0);
    return set->count * self->model->outline_cost + dw_plan_price_cover(self, near, INT32_MAX - 1);
}

static rings choose_rings(dw_planner *self, dw_rect frame, dw_pixel pixel)
{
    rings best = {frame, 0, 0};
    int least = price(self, &best);

    for (int narrowing = 1; narrowing >= -1; narrowing -= 2) {
        for (rings set = {frame, narrowing > 0 ? 1 : 2, narrowing};
             set.count <= MOST_RINGS && is_ring(self, ring_at(&set, set.count - 1), pixel);
             set.count++) {
            int cost = price(self, &set);

            if (cost < least) {
                least = cost;
                best = set;
            }
        }
    }
    return best;
}

/* Dense detail, in which any rectangle may be a frame, goes cheaper as a block. */
static bool beats_block(const dw_planner *self, dw_rect frame)
{
    const dw_cost_model *model = self->model;

    return !model->block_cost || model->block_cost(self->job->display, frame) > 4 * model->run_cost;
}

static dispwire_status try_top(dw_planner *self, dw_rect top, int *work)
{
    dw_pixel pixel = dw_surface_get(&self->want, top.x, top.y);
    dw_rect frame = find_frame(self, top, work);
    rings set;

    if (frame.height < LEAST_SIDE || !beats_block(self, frame))
        return DISPWIRE_OK;
    *work += 16 * (frame.width + frame.height);
    set = choose_rings(self, frame, pixel);
    for (int i = 0; i < set.count; i++) {
        dw_fill_outline(&self->dirty, ring_at(&set, i), 0);
        DW_TRY(dw_plan_emit(self->job, DW_OP_OUTLINE, ring_at(&set, i), pixel));
    }
    return DISPWIRE_OK;
}

dispwire_status dw_plan_outlines(dw_planner *self)
{
    const dw_rect all = self->edged;
    int work = 0;

    for (int y = all.y; y <= dw_bottom(all) - LEAST_SIDE; y++) {
        for (int x = all.x; (x = dw_mask_next(&self->dirty, x, y, dw_right(all))) < dw_right(all) &&
                            work < MOST_WORK;) {
            int start = dw_mask_previous(&self->edge_left, x, y, all.x);
            int end = dw_mask_next(&self->edge_left, x + 1, y, dw_right(all));
            dw_rect run = {start, y, end - start, 1};
            dw_rect wrong;

            x = end;
            if (run.width < LEAST_SIDE)
                continue;
            /* A frame that grows thicker has its corners inside the one that is there. */
            wrong = dw_mask_bounds(&self->dirty, run);
            if (wrong.width >= LEAST_SIDE && wrong.width < run.width)
                DW_TRY(try_top(self, wrong, &work));
            if (dw_mask_any(&self->dirty, run))
                DW_TRY(try_top(self, run, &work));
        }
    }
    return DISPWIRE_OK;
}
