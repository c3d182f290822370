/*
 * Regions that are better moved, filled or inverted as a whole before their details are painted.
 *
 * Each row of a region gets an estimate of what would be left under each choice, and the cheapest
 * sequence of choices is found exactly (Viterbi). Each stretch of rows is then put to the same test
 * by columns, and so on. A choice that wins in both directions is carried out.
 */
#include "gfx/plan/planner.h"

enum {
    DEEPEST = 8,
    GROUND_COLORS = 2,
    COLOR_COUNTERS = 8,
    ROW_SAMPLES = 32,
    RARE_SHARE = 16,
    BAND_ROWS = 16,
    PASS_ROWS = 128,
    LEAST_WORTH = 2,        /* a region that costs less than this many fills is not looked into */
    CLEAN = DW_MAX_CHOICES, /* in `chosen`: left alone, with nothing to paint */
    SPREAD_COST = 20,       /* of eight mono pixels in a block, with a share of its waste */
};

typedef enum choice_kind {
    LEAVE,
    FILL,
    INVERT,
    MOVE,
} choice_kind;

typedef struct choice {
    choice_kind kind;
    dw_pixel pixel;
    dw_move move;
    int entry_cost, line_cost; /* estimates */
} choice;

typedef struct menu {
    choice choices[DW_MAX_CHOICES];
    int count;
} menu;

typedef struct search {
    dw_planner *planner;
    int dx, dy;
    bool moving; /* then fills and inverts only compete, since they would destroy what is moved */
    const choice *ground; /* the fill or invert that this region lies in, or null */
} search;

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

static void add_fills(const search *state, const dw_rect *rect, menu *options)
{
    const dw_planner *self = state->planner;
    bool filled = state->ground && state->ground->kind == FILL;
    int cost = (self->offer->box_cost + self->offer->color_cost) * DW_ESTIMATE_UNIT;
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
    for (int i = 0; i < (state->moving ? 1 : GROUND_COLORS) &&
                    counters[i].weight * RARE_SHARE > counters[0].weight;
         i++)
        if (!filled || state->ground->pixel != counters[i].pixel)
            options->choices[options->count++] =
                (choice){.kind = FILL, .pixel = counters[i].pixel, .entry_cost = cost};
}

/* In colour an invert seldom fits, and a few pixels tell. */
static bool may_invert(const dw_planner *self, const dw_rect *rect)
{
    const dw_surface *shown = self->job->shown;

    if (!shown || !self->offer->invert_cost)
        return false;
    for (int y = rect->y; y < dw_bottom(*rect) && !shown->mono; y++) {
        int x = dw_mask_next(&self->dirty, rect->x, y, dw_right(*rect));

        if (x < dw_right(*rect) &&
            (dw_surface_get(shown, x, y) ^ dw_surface_get(&self->want, x, y)) == UINT16_MAX)
            return true;
    }
    return shown->mono;
}

static void add_move(const search *state, const dw_rect *rect, dw_axis axis, menu *options)
{
    int lines = dw_length_on(*rect, axis);
    choice next = {.kind = MOVE};
    dw_move least;

    if (!dw_plan_quote(state->planner, *rect, state->dx, state->dy, &next.move))
        return;
    least = next.move;
    (void)dw_plan_quote(state->planner, (dw_rect){least.to.x, least.to.y, 1, 1}, state->dx,
                        state->dy, &least);
    least.cost = least.cost ? least.cost : next.move.cost;
    next.entry_cost = least.cost * DW_ESTIMATE_UNIT;
    next.line_cost = dw_max(0, next.move.cost - least.cost) * DW_ESTIMATE_UNIT / lines;
    options->choices[options->count++] = next;
}

/* The pixels of `rect` that would be wrong after the choice. */
static const dw_surface *outcome(dw_planner *self, dw_rect rect, const choice *option)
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

/* Fills in the `estimates` and `cuts` of the choice at `index`, and returns the sum of the first.
 */
static int64_t weigh(dw_planner *self, const dw_rect *rect, dw_axis axis, const choice *option,
                     int index)
{
    /* On a mono panel, raw pixels are so cheap that they bound what any detail costs. */
    bool bounded = self->want.mono && self->offer->block_cost;
    dw_tally tally = {self->estimates + index * self->span, self->cuts + index * self->span,
                      bounded ? self->spread : NULL};
    int64_t sum = 0;

    dw_plan_tally(self, outcome(self, *rect, option), rect, rect, axis, &tally);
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

static int line_estimate(const dw_planner *self, const uint16_t *counts, int index, int line)
{
    return counts[index * self->span + line];
}

/*
 * Writes the best choice for each line to `chosen`, if that is not null, and returns their cost.
 * All choices have been weighed.
 */
static int64_t choose(dw_planner *self, const dw_rect *rect, dw_axis axis, const menu *options,
                      uint8_t *chosen)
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

/* Whether a line has something to paint under both of the first two choices. */
static bool leaves_some(const dw_planner *self, int lines)
{
    while (lines--)
        if (self->estimates[lines] && line_estimate(self, self->estimates, 1, lines))
            return true;
    return false;
}

static void weigh_fills(const search *state, const dw_rect *rect, dw_axis axis, menu *options)
{
    int first = options->count;

    add_fills(state, rect, options);
    for (int k = first; k < options->count; k++)
        (void)weigh(state->planner, rect, axis, &options->choices[k], k);
}

/* What a band would cost after the first choice, where the others have been weighed. */
static int64_t price_band(dw_planner *self, const dw_rect *band, const menu *options)
{
    (void)weigh(self, band, DW_ROWS, options->choices, 0);
    return choose(self, band, DW_ROWS, options, NULL);
}

/*
 * For a panel that moves, or spoils, more than was asked: weighs all of that. A tall screen is
 * taken in passes of bands from all over it, until they have met the change and leave no doubt.
 */
static bool still_pays(const search *state, const dw_move *move)
{
    const dw_rect *all = &move->spoiled;
    int stride = (1 + all->height / PASS_ROWS) * BAND_ROWS;
    int price = move->cost * DW_ESTIMATE_UNIT;
    int64_t before = 0, after = 0;

    dw_plan_find_edges(state->planner, all);
    for (int first = all->y; first < all->y + stride; first += BAND_ROWS) {
        for (int y = first; y < dw_bottom(*all); y += stride) {
            dw_rect band = dw_slice(all, DW_ROWS, y, dw_min(y + BAND_ROWS, dw_bottom(*all)));
            menu options = {.count = 1};

            weigh_fills(&(search){.planner = state->planner}, &band, DW_ROWS, &options);
            before += price_band(state->planner, &band, &options);
            options.choices[0] = (choice){.kind = MOVE, .move = *move, .entry_cost = 0};
            after += price_band(state->planner, &band, &options);
        }
        if (after + price < before ? 3 * after < 2 * before : before && after > 2 * before + price)
            break;
    }
    return after + price < before;
}

/* Takes the columns on either side along, if that is cheaper and leaves them right. */
static dw_rect widen(const search *state, dw_rect rect)
{
    dw_planner *self = state->planner;
    dw_rect rows = dw_slice(&self->area, DW_ROWS, rect.y, dw_bottom(rect));
    choice wide = {.kind = MOVE};
    dw_move narrow;

    if (!dw_plan_quote(self, rect, state->dx, state->dy, &narrow) ||
        !dw_plan_quote(self, rows, state->dx, state->dy, &wide.move) ||
        wide.move.cost >= narrow.cost)
        return rect;
    (void)outcome(self, rows, &wide);
    dw_surface_fill(&self->trial, rect, 0);
    return dw_mask_any(&self->trial, rows) ? rect : rows;
}

static dispwire_status try_move(const search *state, dw_rect rect)
{
    dw_move move;

    if (!dw_plan_quote(state->planner, rect, state->dx, state->dy, &move) ||
        ((state->planner->offer->moves_all || !dw_rect_equals(move.spoiled, rect)) &&
         !still_pays(state, &move)))
        return DISPWIRE_OK;
    dw_plan_move_stamps(state->planner, &move);
    return dw_plan_move(state->planner, &move);
}

static dispwire_status carry_out(const search *state, dw_rect rect, const choice *option)
{
    dw_planner *self = state->planner;

    /* No further than the pixels that it puts right. */
    (void)outcome(self, rect, option);
    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int word = dw_word_of(rect.x); word < dw_end_word(rect); word++)
            dw_mask_row(&self->trial, y)[word] =
                dw_mask_row(&self->dirty, y)[word] & ~dw_mask_row(&self->trial, y)[word];
    rect = dw_mask_bounds(&self->trial, rect);
    if (dw_rect_is_empty(rect))
        return DISPWIRE_OK;
    if (option->kind == MOVE)
        return try_move(state, widen(state, rect));
    return option->kind == FILL ? dw_plan_fill(self, rect, option->pixel)
                                : dw_plan_invert(self, rect);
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
    return option->kind == INVERT && !dw_mask_any(outcome(self, *rect, option), *rect);
}

static dispwire_status take_stretch(const search *state, dw_rect part, dw_axis axis,
                                    verdict earlier, int depth, const choice *option, bool whole)
{
    dw_axis other = axis == DW_ROWS ? DW_COLUMNS : DW_ROWS;
    bool acts = state->moving ? option->kind == MOVE : option->kind != LEAVE;

    if (acts && (earlier == PROMISING || puts_right(state->planner, &part, option) ||
                 dw_length_on(part, other) > state->planner->span)) {
        const search inside = {.planner = state->planner, .ground = option};

        DW_TRY(carry_out(state, part, option));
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
    menu options = {.count = 1};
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
    if (weigh(self, &rect, axis, options.choices, 0) <
        (self->offer->box_cost + self->offer->color_cost) * DW_ESTIMATE_UNIT * LEAST_WORTH)
        return DISPWIRE_OK;
    if (!state->ground && !state->moving && may_invert(self, &rect))
        options.choices[options.count++] =
            (choice){.kind = INVERT, .entry_cost = self->offer->invert_cost * DW_ESTIMATE_UNIT};
    if (options.count > 1)
        (void)weigh(self, &rect, axis, &options.choices[1], 1);
    if (options.count == 1 || leaves_some(self, lines))
        weigh_fills(state, &rect, axis, &options);
    (void)choose(self, &rect, axis, &options, chosen + start);

    /* What lies deeper writes to `chosen` only within its own stretch, which has been read by then.
     */
    for (int done = 0, count; done < lines; done += count) {
        int first = step > 0 ? start + done : start + lines - 1 - done;
        int index = chosen[first];

        for (count = 1; done + count < lines && chosen[first + step * count] == index;)
            count++;
        first = step > 0 ? first : first - count + 1;
        if (index != CLEAN)
            DW_TRY(take_stretch(state, dw_slice(&rect, axis, first, first + count), axis, earlier,
                                depth, &options.choices[index], count == lines));
    }
    return DISPWIRE_OK;
}

dispwire_status dw_plan_grounds(dw_planner *self, int dx, int dy)
{
    const search state = {self, dx, dy, dx || dy, NULL};

    /* A panel that can only move everything leaves no region to look for. */
    if (state.moving && self->offer->moves_all)
        return try_move(&state, self->edged);
    return divide(&state, self->edged, DW_ROWS, UNTRIED, state.moving ? DEEPEST / 2 : 0);
}
