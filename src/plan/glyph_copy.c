/*
 * Small shapes that recur, such as letters. Each is painted once and its place is noted; after that
 * it is copied, for as long as the panel still shows it there.
 */
#include "plan/planner.h"

enum {
    LARGEST_GLYPH_PIXELS = 64 * 64,
    DEEPEST_CUT = 4,
    WAYS = 4, /* places that are kept for one hash, as any one may be painted over */
};

static dw_glyph_place *places_of(const dw_planner *self, const dw_rect *rect)
{
    uint32_t hash = (uint32_t)rect->width;

    for (int y = rect->y; y < dw_bottom(*rect); y++)
        for (int x = rect->x; x < dw_right(*rect); x++)
            hash = (hash ^ dw_surface_get(&self->want, x, y)) * 0x9E3779B1U + 1;
    return self->glyphs + (hash >> 16) % (DW_GLYPH_SLOTS / WAYS) * WAYS;
}

static bool is_shown_at(dw_planner *self, const dw_rect *rect, dw_glyph_place place)
{
    dw_mask_compare(&self->trial, *rect, &self->want,
                    &(dw_view){self->job->shown, self->job->known, rect->x - place.x,
                               rect->y - place.y, false});
    return !dw_mask_any(&self->trial, *rect);
}

static dispwire_status copy_or_paint(dw_planner *self, const dw_rect *rect)
{
    int cost = dw_plan_estimate(self, &self->dirty, rect, *rect) / DW_ESTIMATE_UNIT;
    dw_glyph_place *places;
    dw_move move;
    int way = 0;

    if (self->model->block_cost)
        cost = dw_min(cost, self->model->block_cost(self->job->display, *rect));
    if (!dw_plan_move_cost(self, *rect, 0, 0, &move) || move.cost >= cost)
        return DISPWIRE_OK;
    places = places_of(self, rect);
    while (way < WAYS && !is_shown_at(self, rect, places[way]))
        way++;
    if (way < WAYS &&
        dw_plan_move_cost(self, *rect, rect->x - places[way].x, rect->y - places[way].y, &move) &&
        dw_rect_equals(move.spoiled, *rect))
        DW_TRY(dw_plan_move(self, &move));
    else if (!self->model->block_cost || cost < self->model->block_cost(self->job->display, *rect))
        DW_TRY(dw_plan_rect_cover(self, *rect));
    DW_TRY(dw_order_flush(&self->order));
    for (way = WAYS - 1; way > 0; way--)
        places[way] = places[way - 1];
    places[0] = (dw_glyph_place){(int16_t)rect->x, (int16_t)rect->y};
    return DISPWIRE_OK;
}

/* Cuts at clean rows, then at clean columns: lines of text, then letters. */
static dispwire_status cut(dw_planner *self, dw_rect rect, dw_axis axis, int depth, int price)
{
    int end = dw_end_on(rect, axis);

    if (self->model->block_cost && self->model->block_cost(self->job->display, rect) <= price)
        return DISPWIRE_OK;
    if (axis == DW_ROWS && depth && rect.width * rect.height <= LARGEST_GLYPH_PIXELS)
        return copy_or_paint(self, &rect);
    for (int first, next = dw_start_on(rect, axis);
         depth < DEEPEST_CUT && (first = dw_plan_next_line(self, &rect, axis, next, true)) < end;) {
        next = dw_plan_next_line(self, &rect, axis, first, false);
        DW_TRY(cut(self, dw_mask_bounds(&self->dirty, dw_slice(rect, axis, first, next)),
                   axis == DW_ROWS ? DW_COLUMNS : DW_ROWS, depth + 1, price));
    }
    return DISPWIRE_OK;
}

dispwire_status dw_plan_glyph_copy(dw_planner *self)
{
    dw_move least;

    /* A move by no distance has the price of a copy of that size. */
    if (!dw_plan_move_cost(self, (dw_rect){self->area.x, self->area.y, 1, 1}, 0, 0, &least))
        return DISPWIRE_OK;
    return cut(self, dw_mask_bounds(&self->dirty, self->edged), DW_ROWS, 0, least.cost);
}

void dw_plan_move_glyphs(dw_planner *self, const dw_move *move)
{
    for (int i = 0; self->glyphs && i < DW_GLYPH_SLOTS; i++) {
        dw_glyph_place moved = {(int16_t)(self->glyphs[i].x + move->dx),
                                (int16_t)(self->glyphs[i].y + move->dy)};

        if (dw_rect_has(move->to, moved.x, moved.y))
            self->glyphs[i] = moved;
    }
}
