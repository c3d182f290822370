/*
 * Regions that are better moved, filled or inverted as a whole before their details are painted.
 *
 * Each row of a region gets an estimate of what would be left under each choice, and the cheapest
 * sequence of choices is found exactly (Viterbi). Each stretch of rows is then put to the same test
 * by columns, and so on. A choice that wins in both directions is carried out.
 */
#include "plan/candidates.h"

enum {
    DEEPEST = 8,
    LEAST_WORTH = 2, /* a region that costs less than this many fills is not looked into */
};

/* In colour an invert seldom fits, and a few pixels tell. */
static bool may_invert(const dw_planner *self, const dw_rect *rect)
{
    const dw_surface *shown = self->job->shown;

    if (!shown || !self->model->invert_cost)
        return false;
    for (int y = rect->y; y < dw_bottom(*rect) && !shown->mono; y++) {
        int x = dw_mask_next(&self->dirty, rect->x, y, dw_right(*rect));

        if (x < dw_right(*rect) &&
            (dw_surface_get(shown, x, y) ^ dw_surface_get(&self->want, x, y)) == UINT16_MAX)
            return true;
    }
    return shown->mono;
}

static void add_move(const search *state, const dw_rect *rect, dw_axis axis, candidates *options)
{
    int lines = dw_length_on(*rect, axis);
    choice next = {.kind = MOVE};
    dw_move least;

    if (!dw_plan_move_cost(state->planner, *rect, state->dx, state->dy, &next.move))
        return;
    least = next.move;
    (void)dw_plan_move_cost(state->planner, (dw_rect){least.to.x, least.to.y, 1, 1}, state->dx,
                            state->dy, &least);
    least.cost = least.cost ? least.cost : next.move.cost;
    next.entry_cost = least.cost * DW_ESTIMATE_UNIT;
    next.line_cost = dw_max(0, next.move.cost - least.cost) * DW_ESTIMATE_UNIT / lines;
    options->choices[options->count++] = next;
}

/* Whether a line has something to paint under both of the first two choices. */
static bool leaves_some(const dw_planner *self, int lines)
{
    while (lines--)
        if (self->estimates[lines] && line_estimate(self, self->estimates, 1, lines))
            return true;
    return false;
}

/* What the other direction made of this region. */
typedef enum verdict {
    UNTRIED,
    UNDIVIDED, /* to be left alone, all of it */
    PROMISING,
} verdict;

static dispwire_status divide(const search *state, dw_rect rect, dw_axis axis, verdict earlier,
                              int depth);

/* An invert that leaves nothing to paint needs no second opinion. */
static bool puts_right(dw_planner *self, const dw_rect *rect, const choice *option)
{
    return option->kind == INVERT && !dw_mask_any(dw_plan_outcome(self, *rect, option), *rect);
}

static dispwire_status take_stretch(const search *state, dw_rect part, dw_axis axis,
                                    verdict earlier, int depth, const choice *option, bool whole)
{
    dw_axis other = axis == DW_ROWS ? DW_COLUMNS : DW_ROWS;
    bool acts = state->moving ? option->kind == MOVE : option->kind != LEAVE;

    if (acts && (earlier == PROMISING || puts_right(state->planner, &part, option) ||
                 dw_length_on(part, other) > state->planner->span)) {
        const search inside = {.planner = state->planner, .background = option};

        DW_TRY(dw_plan_apply(state, part, option));
        return state->moving ? DISPWIRE_OK : divide(&inside, part, DW_ROWS, UNTRIED, depth + 1);
    }
    if (!acts && whole && earlier != UNTRIED)
        return DISPWIRE_OK;
    return divide(state, part, other, acts ? PROMISING : whole ? UNDIVIDED : UNTRIED, depth + 1);
}

static dispwire_status divide(const search *state, dw_rect rect, dw_axis axis, verdict earlier,
                              int depth)
{
    dw_planner *self = state->planner;
    /* Against the direction of a move, so that nothing is covered before it has been moved. */
    int step = (axis == DW_ROWS ? state->dy : state->dx) > 0 ? -1 : 1;
    uint8_t *chosen = self->chosen[axis];
    candidates options = {.count = 1};
    int start, lines;

    rect = dw_mask_bounds(&self->dirty, rect);
    start = dw_start_on(rect, axis);
    lines = dw_length_on(rect, axis);
    if (rect.width * rect.height < 4 || depth >= DEEPEST || lines > self->span)
        return DISPWIRE_OK;
    if (state->moving)
        add_move(state, &rect, axis, &options);
    if (state->moving && options.count == 1)
        return DISPWIRE_OK;
    if (dw_plan_cost(self, &rect, axis, options.choices, 0) <
        (self->model->box_cost + self->model->color_cost) * DW_ESTIMATE_UNIT * LEAST_WORTH)
        return DISPWIRE_OK;
    if (!state->background && !state->moving && may_invert(self, &rect))
        options.choices[options.count++] =
            (choice){.kind = INVERT, .entry_cost = self->model->invert_cost * DW_ESTIMATE_UNIT};
    if (options.count > 1)
        (void)dw_plan_cost(self, &rect, axis, &options.choices[1], 1);
    if (options.count == 1 || leaves_some(self, lines))
        dw_plan_cost_fills(state, &rect, axis, &options);
    (void)dw_plan_choose(self, &rect, axis, &options, chosen + start);

    /* What lies deeper writes to `chosen` only within its own stretch, which has been read by then.
     */
    for (int done = 0, count; done < lines; done += count) {
        int first = step > 0 ? start + done : start + lines - 1 - done;
        int index = chosen[first];

        for (count = 1; done + count < lines && chosen[first + step * count] == index;)
            count++;
        first = step > 0 ? first : first - count + 1;
        if (index != CLEAN)
            DW_TRY(take_stretch(state, dw_slice(rect, axis, first, first + count), axis, earlier,
                                depth, &options.choices[index], count == lines));
    }
    return DISPWIRE_OK;
}

dispwire_status dw_plan_regions(dw_planner *self, int dx, int dy)
{
    const search state = {self, dx, dy, dx || dy, NULL};

    /* A panel that can only move everything leaves no region to look for. */
    if (state.moving && self->model->moves_all)
        return dw_plan_try_move(&state, self->edged);
    return divide(&state, self->edged, DW_ROWS, UNTRIED, state.moving ? DEEPEST / 2 : 0);
}
