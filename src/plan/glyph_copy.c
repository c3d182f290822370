/*
 * Copies detail that recurs, such as letters, icons and rounded corners: LZ77 in two dimensions.
 * A hash table has the places where each small patch was last planned. Where a wrong patch is found
 * there, the match is grown to the rectangle that saves the most. Its source is either on the
 * screen already, or is about to be painted; such a copy is put off until the rest has been sent.
 *
 * Here `trial` has the dirty pixels that no copy needs as its source.
 */
#include "plan/planner.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Small enough to lie inside a letter, and large enough to tell two-coloured letters apart. */
    PATCH_WIDTH = 3,
    PATCH_HEIGHT = 5,
    WAYS = 8, /* places that are kept for one hash */
    REACH_X = 160,
    REACH_Y = 24,
    MOST_WORK = 1000000, /* in pixels compared: a millisecond or two */
    AMPLE_GAIN = 16,     /* times the cost of a copy: no better match is then looked for */
    MEASURED_SIDE = 64,
};

typedef struct match {
    dw_rect rect;
    int dx, dy;
    bool late; /* its source is in `want` */
    int gain;
} match;

typedef struct finder {
    dw_planner *planner;
    bool rescuing;
    int least_cost; /* of a copy */
    int raw_cost;   /* of MEASURED_SIDE squared pixels in a block, or 0 */
    int work;
} finder;

static const dw_pixel *row_of(const dw_surface *surface, int y)
{
    return surface->pixels + (size_t)y * surface->stride;
}

static dw_glyph_place *places_of(const dw_planner *self, const dw_rect *patch)
{
    uint64_t hash = 0;

    for (int y = patch->y; y < dw_bottom(*patch); y++) {
        const dw_pixel *row = row_of(&self->want, y) + patch->x;

        hash ^= (uint64_t)row[0] << 32 | (uint64_t)row[1] << 16 | row[2];
        hash = (hash ^ hash >> 29) * 0x9E3779B97F4A7C15U;
    }
    return self->glyphs + ((hash >> 32) * (uint64_t)(self->glyph_slots / WAYS) >> 32) * WAYS;
}

/* The top left corners of the one-coloured shapes in `trial`: about one for each rectangle. */
static int count_shapes(const dw_planner *self, const dw_rect *rect)
{
    int count = 0;

    for (int word = dw_word_of(rect->x); word < dw_end_word(*rect); word++) {
        uint32_t bits = dw_word_bits(rect, word);
        uint32_t above = rect->y > self->edged.y ? dw_mask_row(&self->trial, rect->y - 1)[word] : 0;

        for (int y = rect->y; y < dw_bottom(*rect); y++) {
            uint32_t set = dw_mask_row(&self->trial, y)[word];

            if (set & bits)
                count += dw_count_bits(set & bits &
                                       (~(set << 1 | 1) | dw_mask_row(&self->edge_left, y)[word]) &
                                       (~above | dw_mask_row(&self->edge_up, y)[word]));
            above = set;
        }
    }
    return count;
}

/*
 * From the patch's rows upwards or downwards, the rectangles that match and cannot grow without
 * getting narrower. `bounds` has the columns that match in the first row. Returns how many.
 */
static int find_steps(finder *run, const match *seed, dw_rect bounds, int step, dw_rect *steps)
{
    const dw_planner *self = run->planner;
    const dw_surface *source = seed->late ? &self->want : self->job->shown;
    int left = bounds.x, right = dw_right(bounds), count = 0;

    for (int y = seed->rect.y; y >= bounds.y && y < dw_bottom(bounds); y += step) {
        const dw_pixel *to = row_of(&self->want, y), *from = row_of(source, y - seed->dy);
        int start = seed->rect.x, end = start;

        while (end < right && to[end] == from[end - seed->dx])
            end++;
        if (end < dw_right(seed->rect))
            break;
        while (start > left && to[start - 1] == from[start - 1 - seed->dx])
            start--;
        run->work += end - start;
        count += !count || start > left || end < right;
        left = start;
        right = end;
        steps[count - 1] =
            dw_rect_cut(bounds, left, dw_min(y, seed->rect.y), right, dw_max(y, seed->rect.y) + 1);
    }
    return count;
}

static bool patch_matches(const dw_planner *self, const match *seed)
{
    const dw_surface *source = seed->late ? &self->want : self->job->shown;
    const dw_rect *patch = &seed->rect;

    for (int y = patch->y; y < dw_bottom(*patch); y++)
        if (memcmp(row_of(&self->want, y) + patch->x,
                   row_of(source, y - seed->dy) + (patch->x - seed->dx),
                   (size_t)patch->width * sizeof(dw_pixel)) != 0)
            return false;
    return true;
}

static dw_rect source_of(const match *found)
{
    return dw_rect_shifted(found->rect, -found->dx, -found->dy);
}

/*
 * A match that overlaps its source is a pattern, which cannot be its own source before it is
 * painted. Along a row or column, the whole periods before the patch are copied to it, so the
 * pattern doubles with each copy. Any other is cut to one period.
 */
static void end_overlap(match *found, const dw_rect *patch)
{
    dw_axis axis = abs(found->dx) * found->rect.height >= abs(found->dy) * found->rect.width
                       ? DW_COLUMNS
                       : DW_ROWS;
    int *offset = axis == DW_COLUMNS ? &found->dx : &found->dy;
    int start = dw_start_on(found->rect, axis), end = dw_end_on(found->rect, axis);

    if (*offset > 0 && (!found->dx || !found->dy)) {
        int first = dw_start_on(*patch, axis);

        *offset *= 1 + (first - start) / *offset;
        start = first;
    }
    found->rect = dw_slice(found->rect, axis, start, dw_min(end, start + abs(*offset)));
}

static bool overlaps_source(const match *found)
{
    return found->rect.width > abs(found->dx) && found->rect.height > abs(found->dy);
}

/* Trims `next` to what it puts right, and makes it the `best` if it saves more. */
static void consider(finder *run, const dw_rect *patch, match next, match *best)
{
    const dw_planner *self = run->planner;
    dw_move move;
    int saved;

    if (next.late && overlaps_source(&next)) {
        dw_rect wrong = dw_mask_bounds(&self->trial, next.rect);

        if (overlaps_source(&(match){.rect = wrong, .dx = next.dx, .dy = next.dy}))
            end_overlap(&next, patch);
        else
            next.rect = wrong;
    }
    saved = count_shapes(self, &next.rect) * self->model->pixel_cost;
    run->work += (8 + next.rect.width / 8) * next.rect.height;
    if (saved - run->least_cost <= best->gain)
        return;
    next.rect = dw_mask_bounds(&self->trial, next.rect);
    if (run->raw_cost)
        saved = dw_min(saved, next.rect.width * next.rect.height * run->raw_cost /
                                  (MEASURED_SIDE * MEASURED_SIDE));
    run->work += 32 * next.rect.height;
    if (!dw_plan_move_cost(self, next.rect, next.dx, next.dy, &move) ||
        !dw_rect_equals(move.spoiled, next.rect) || !dw_rect_equals(move.to, next.rect))
        return;
    next.gain = saved - move.cost;
    if (next.gain > best->gain && (next.late || dw_mask_all(self->job->known, source_of(&next))))
        *best = next;
}

/* Considers each of the largest matches that hold the patch. */
static void grow(finder *run, const match *seed, match *best)
{
    const dw_planner *self = run->planner;
    const dw_rect *patch = &seed->rect;
    dw_rect sources = seed->late ? self->edged : self->want.area;
    dw_rect bounds, ups[REACH_Y + 1], downs[REACH_Y + 1];
    int up_count, down_count;

    if (!dw_rect_holds(sources, source_of(seed)) || !patch_matches(self, seed))
        return;
    bounds = dw_rect_intersect(dw_rect_shifted(sources, seed->dx, seed->dy),
                               dw_rect_cut(self->edged, patch->x - REACH_X, patch->y - REACH_Y,
                                           patch->x + REACH_X, patch->y + REACH_Y));
    up_count = find_steps(run, seed, bounds, -1, ups);
    down_count = find_steps(run, seed, bounds, 1, downs);
    for (const dw_rect *up = ups; up < ups + up_count && run->work < MOST_WORK; up++) {
        for (const dw_rect *down = downs; down < downs + down_count; down++) {
            match next = *seed;

            next.rect = dw_rect_cut(bounds, dw_max(up->x, down->x), up->y,
                                    dw_min(dw_right(*up), dw_right(*down)), dw_bottom(*down));
            consider(run, patch, next, best);
        }
    }
}

static match find_best(finder *run, const dw_rect *patch, const dw_glyph_place *places)
{
    const dw_planner *self = run->planner;
    match best = {.gain = self->model->pixel_cost / 2}; /* the count of shapes is rough */

    for (const dw_glyph_place *it = places; it < places + WAYS && it->x; it++) {
        match seed = {*patch, patch->x + 1 - it->x, patch->y + 1 - it->y, false, 0};
        bool inside = dw_rect_has(self->edged, it->x, it->y);

        if (best.gain > AMPLE_GAIN * run->least_cost)
            break;
        if (!seed.dx && !seed.dy)
            continue;
        if (!run->rescuing || (inside && dw_surface_get(&self->dirty, it->x, it->y)))
            grow(run, &seed, &best);
        seed.late = true;
        if (!run->rescuing && inside && self->copy_count < DW_LATE_COPIES)
            grow(run, &seed, &best);
    }
    return best;
}

static dispwire_status take(dw_planner *self, const match *found)
{
    if (found->late) {
        dw_surface_fill(&self->trial, source_of(found), 0);
        dw_mask_filter(&self->dirty, found->rect, &self->trial, false);
        self->copies[self->copy_count++] =
            (dw_late_copy){dw_rect_to_short(found->rect), (int16_t)found->dx, (int16_t)found->dy};
    } else {
        DW_TRY(dw_plan_move(self, &(dw_move){found->rect, found->dx, found->dy, found->rect, 0}));
    }
    dw_surface_fill(&self->trial, found->rect, 0);
    return DISPWIRE_OK;
}

/* The newest place comes first. */
static void remember(dw_glyph_place *places, int x, int y)
{
    int way = 0;

    while (way < WAYS - 1 && (places[way].x != x || places[way].y != y))
        way++;
    memmove(places + 1, places, (size_t)way * sizeof *places);
    places[0] = (dw_glyph_place){(int16_t)x, (int16_t)y};
}

/* The pixel differs from those to its left and above, so its patch is not plain. */
static dispwire_status visit(finder *run, int x, int y)
{
    dw_planner *self = run->planner;
    dw_rect patch = {x - 1, y - 1, PATCH_WIDTH, PATCH_HEIGHT};
    dw_glyph_place *places = places_of(self, &patch);
    match best = {.gain = 0};

    if (run->work < MOST_WORK && dw_surface_get(&self->trial, x, y))
        best = find_best(run, &patch, places);
    if (!run->rescuing)
        remember(places, x, y);
    return dw_rect_is_empty(best.rect) ? DISPWIRE_OK : take(self, &best);
}

/* From the left, as charts move that way: a source is then copied before it is pasted on. */
static dispwire_status find_copies(dw_planner *self, bool rescuing)
{
    const dw_cost_model *model = self->model;
    const dw_rect all = self->edged;
    const dw_rect places = {all.x + 1, all.y + 1, all.width - PATCH_WIDTH + 1,
                            all.height - PATCH_HEIGHT + 1};
    finder run = {.planner = self, .rescuing = rescuing};
    dw_move least;

    /* A move by no distance has the price of a copy of that size. */
    if (!self->glyph_slots || !self->job->shown || !model->move_cost || model->moves_all ||
        places.width <= 0 || places.height <= 0 ||
        !dw_plan_move_cost(self, (dw_rect){all.x, all.y, 1, 1}, 0, 0, &least))
        return DISPWIRE_OK;
    run.least_cost = least.cost;
    if (model->block_cost)
        run.raw_cost =
            model->block_cost(self->job->display, (dw_rect){0, 0, MEASURED_SIDE, MEASURED_SIDE});
    dw_surface_copy(&self->trial, &self->dirty, all);
    for (int word = dw_word_of(places.x); word < dw_end_word(places); word++)
        for (int y = places.y; y < dw_bottom(places); y++)
            for (uint32_t bits = dw_mask_row(&self->edge_left, y)[word] &
                                 dw_mask_row(&self->edge_up, y)[word] & dw_word_bits(&places, word);
                 bits; bits &= bits - 1)
                DW_TRY(visit(&run, word * 32 + dw_lowest_bit(bits), y));
    return DISPWIRE_OK;
}

dispwire_status dw_plan_rescue_glyphs(dw_planner *self)
{
    return self->job->known && dw_mask_any(self->job->known, self->edged) ? find_copies(self, true)
                                                                          : DISPWIRE_OK;
}

dispwire_status dw_plan_glyph_copy(dw_planner *self)
{
    self->copy_count = 0;
    return find_copies(self, false);
}

dispwire_status dw_plan_late_copies(dw_planner *self)
{
    for (int i = 0; i < self->copy_count; i++) {
        const dw_late_copy *copy = &self->copies[i];
        dw_rect to = dw_rect_from_short(copy->to);

        DW_TRY(dw_plan_move(self, &(dw_move){to, copy->dx, copy->dy, to, 0}));
    }
    return DISPWIRE_OK;
}

void dw_plan_move_glyphs(dw_planner *self, const dw_move *move)
{
    for (int i = 0; i < self->glyph_slots; i++) {
        dw_glyph_place moved = {(int16_t)(self->glyphs[i].x + move->dx),
                                (int16_t)(self->glyphs[i].y + move->dy)};

        if (self->glyphs[i].x && dw_rect_has(move->to, moved.x, moved.y))
            self->glyphs[i] = moved;
    }
}
