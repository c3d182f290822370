/* Carries out a region's choice: no further than it helps, and a move only if all of it pays. */
#include "plan/candidates.h"

enum {
    BAND_ROWS = 16,
    PASS_ROWS = 128,
};

/* What a band would cost after the first choice, where the others have been priced. */
static int64_t price_band(dw_planner *self, const dw_rect *band, const candidates *options)
{
    (void)dw_plan_cost(self, band, DW_ROWS, options->choices, 0);
    return dw_plan_choose(self, band, DW_ROWS, options, NULL);
}

/*
 * For a panel that moves, or spoils, more than was asked: prices all of that. A tall screen is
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
            dw_rect band = dw_slice(*all, DW_ROWS, y, dw_min(y + BAND_ROWS, dw_bottom(*all)));
            candidates options = {.choices[0].move = *move, .count = 1};

            dw_plan_cost_fills(&(search){.planner = state->planner}, &band, DW_ROWS, &options);
            before += price_band(state->planner, &band, &options);
            options.choices[0].kind = MOVE;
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
    dw_rect rows = dw_slice(self->area, DW_ROWS, rect.y, dw_bottom(rect));
    choice wide = {.kind = MOVE};
    dw_move narrow;

    if (!dw_plan_move_cost(self, rect, state->dx, state->dy, &narrow) ||
        !dw_plan_move_cost(self, rows, state->dx, state->dy, &wide.move) ||
        wide.move.cost >= narrow.cost)
        return rect;
    (void)dw_plan_outcome(self, rows, &wide);
    dw_surface_fill(&self->trial, rect, 0);
    return dw_mask_any(&self->trial, rows) ? rect : rows;
}

dispwire_status dw_plan_try_move(const search *state, dw_rect rect)
{
    dw_move move;

    if (!dw_plan_move_cost(state->planner, rect, state->dx, state->dy, &move) ||
        ((state->planner->model->moves_all || !dw_rect_equals(move.spoiled, rect)) &&
         !still_pays(state, &move)))
        return DISPWIRE_OK;
    dw_plan_move_glyphs(state->planner, &move);
    return dw_plan_move(state->planner, &move);
}

dispwire_status dw_plan_apply(const search *state, dw_rect rect, const choice *option)
{
    dw_planner *self = state->planner;

    /* No further than the pixels that it puts right. */
    (void)dw_plan_outcome(self, rect, option);
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        const uint32_t *dirty = dw_mask_row(&self->dirty, y);
        uint32_t *trial = dw_mask_row(&self->trial, y);

        for (int word = dw_word_of(rect.x); word < dw_end_word(rect); word++)
            trial[word] = dirty[word] & ~trial[word];
    }
    rect = dw_mask_bounds(&self->trial, rect);
    if (dw_rect_is_empty(rect))
        return DISPWIRE_OK;
    if (option->kind == MOVE)
        return dw_plan_try_move(state, widen(state, rect));
    return option->kind == FILL ? dw_plan_fill(self, rect, option->pixel)
                                : dw_plan_invert(self, rect);
}
