/* What each choice for a region would leave to paint, line by line, and the cheapest sequence. */
#include "plan/candidates.h"

enum {
    BACKGROUND_COLORS = 2,
    COLOR_COUNTERS = 8,
    ROW_SAMPLES = 32,
    RARE_SHARE = 16,
    SPREAD_COST = 20, /* of eight mono pixels in a block, with a share of its waste */
};

typedef struct counter {
    dw_pixel pixel;
    int weight;
} counter;

/* The "space-saving" count: a colour that covers an eighth of the region is never missed. */
static void count_color(counter counters[COLOR_COUNTERS], dw_pixel pixel, int weight)
{
    int place = 0;

    while (place < COLOR_COUNTERS - 1 && counters[place].weight && counters[place].pixel != pixel)
        place++;
    weight += counters[place].weight;
    for (; place > 0 && counters[place - 1].weight < weight; place--)
        counters[place] = counters[place - 1];
    counters[place] = (counter){pixel, weight};
}

static void add_fills(const search *state, const dw_rect *rect, candidates *options)
{
    const dw_planner *self = state->planner;
    bool filled = state->background && state->background->kind == FILL;
    /* It takes its colour out of turn, so the one before has to be set again as well. */
    int cost = (self->model->box_cost + 2 * self->model->color_cost) * DW_ESTIMATE_UNIT;
    counter counters[COLOR_COUNTERS] = {{0, self->want.mono}, {1, self->want.mono}};

    for (int y = rect->y; !self->want.mono && y < dw_bottom(*rect);
         y += 1 + rect->height / ROW_SAMPLES) {
        for (int x = rect->x, end; x < dw_right(*rect); x = end) {
            end = dw_mask_next(&self->edge_left, x + 1, y, dw_right(*rect));
            count_color(counters, dw_surface_get(&self->want, x, y), end - x);
        }
    }
    if (self->want.mono && state->moving)
        count_color(counters, 1,
                    2 * dw_mask_count(&self->want, *rect) > rect->width * rect->height);
    /* A colour that is rare here gets its turn in the smaller regions, where it is not. */
    for (int i = 0; i < (state->moving ? 1 : BACKGROUND_COLORS) &&
                    counters[i].weight * RARE_SHARE > counters[0].weight;
         i++)
        if (!filled || state->background->pixel != counters[i].pixel)
            options->choices[options->count++] =
                (choice){.kind = FILL, .pixel = counters[i].pixel, .entry_cost = cost};
}

const dw_surface *dw_plan_outcome(dw_planner *self, dw_rect rect, const choice *option)
{
    dw_view view = {self->job->shown, self->job->known, option->move.dx, option->move.dy,
                    option->kind == INVERT};

    if (option->kind == LEAVE)
        return &self->dirty;
    if (option->kind == FILL) {
        dw_plan_mark_others(self, &self->trial, &rect, option->pixel);
        return &self->trial;
    }
    if (option->kind == MOVE) {
        dw_surface_fill(&self->trial, rect, 1);
        rect = dw_rect_intersect(rect, option->move.to);
    }
    dw_mask_compare(&self->trial, rect, &self->want, &view);
    return &self->trial;
}

int64_t dw_plan_cost(dw_planner *self, const dw_rect *rect, dw_axis axis, const choice *option,
                     int index)
{
    /* On a mono panel, raw pixels are so cheap that they bound what any detail costs. */
    bool bounded = self->want.mono && self->model->block_cost;
    dw_tally tally = {self->estimates + index * self->span, self->cuts + index * self->span,
                      bounded ? self->spread : NULL};
    int64_t sum = 0;

    dw_plan_tally(self, dw_plan_outcome(self, *rect, option), rect, rect, axis, &tally);
    for (int i = 0, lines = dw_length_on(*rect, axis), spare = 0; i < lines; i++) {
        int most = bounded ? dw_min(self->spread[i] * SPREAD_COST + spare, UINT16_MAX) : UINT16_MAX;

        tally.corners[i] = (uint16_t)dw_min(tally.corners[i] * self->corner_cost, most);
        tally.cuts[i] = (uint16_t)dw_min(tally.cuts[i] * self->corner_cost, most);
        /* A tall shape has its corners in few lines, and its pixels in the lines before them too.
         */
        spare = (most - tally.corners[i]) * 7 / 8;
        sum += tally.corners[i];
    }
    return sum;
}

int64_t dw_plan_choose(dw_planner *self, const dw_rect *rect, dw_axis axis,
                       const candidates *options, uint8_t *chosen)
{
    int lines = dw_length_on(*rect, axis);
    int64_t costs[DW_MAX_CHOICES] = {0};
    int64_t total;
    int best = 0;

    for (int k = 0; k < options->count; k++)
        costs[k] = options->choices[k].entry_cost;
    /* A line's history is the best choice to come from, and above it a bit for each that did so. */
    for (int i = 0; i < lines; i++) {
        int64_t leaving = INT64_MAX;

        for (int k = 0; k < options->count; k++) {
            if (costs[k] + line_estimate(self, self->cuts, k, i) < leaving) {
                leaving = costs[k] + line_estimate(self, self->cuts, k, i);
                self->history[i] = (uint8_t)k;
            }
        }
        for (int k = 0; k < options->count; k++) {
            const choice *option = &options->choices[k];
            int64_t entering = leaving + option->entry_cost + line_estimate(self, self->cuts, k, i);

            if (entering < costs[k]) {
                costs[k] = entering;
                self->history[i] |= (uint8_t)(8 << k);
            }
            costs[k] += line_estimate(self, self->estimates, k, i) + option->line_cost;
        }
    }
    for (int k = 1; k < options->count; k++)
        best = costs[k] < costs[best] ? k : best;
    total = costs[best];
    for (int i = lines - 1; chosen && i >= 0; i--) {
        bool clean = !best && !self->estimates[i] && !self->cuts[i];

        chosen[i] = (uint8_t)(clean ? CLEAN : best);
        best = self->history[i] & 8 << best ? self->history[i] & 7 : best;
    }
    return total;
}

void dw_plan_cost_fills(const search *state, const dw_rect *rect, dw_axis axis, candidates *options)
{
    int first = options->count;

    add_fills(state, rect, options);
    for (int k = first; k < options->count; k++)
        (void)dw_plan_cost(state->planner, rect, axis, &options->choices[k], k);
}
