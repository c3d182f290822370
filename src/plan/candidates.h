/* The choices that backgrounds.c has for a region: cost.c prices them, and apply.c carries one out.
 */
#ifndef DW_PLAN_CANDIDATES_H
#define DW_PLAN_CANDIDATES_H

#include "plan/planner.h"

enum {
    CLEAN = DW_MAX_CHOICES /* in `chosen`: left alone, with nothing to paint */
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

typedef struct candidates {
    choice choices[DW_MAX_CHOICES];
    int count;
} candidates;

typedef struct search {
    dw_planner *planner;
    int dx, dy;
    bool moving; /* then fills and inverts only compete, since they would destroy what is moved */
    const choice *background; /* the fill or invert that this region lies in, or null */
} search;

static inline int line_estimate(const dw_planner *self, const uint16_t *counts, int index, int line)
{
    return counts[index * self->span + line];
}

/* The pixels of `rect` that would be wrong after the choice. */
const dw_surface *dw_plan_outcome(dw_planner *self, dw_rect rect, const choice *option);
/* Fills in the `estimates` and `cuts` of the choice at `index`; returns the sum of the first. */
int64_t dw_plan_cost(dw_planner *self, const dw_rect *rect, dw_axis axis, const choice *option,
                     int index);
/* Adds the fills that are worth a look, and prices them. */
void dw_plan_cost_fills(const search *state, const dw_rect *rect, dw_axis axis,
                        candidates *options);
/*
 * Writes the best choice for each line to `chosen`, if that is not null, and returns their cost.
 * All choices have been priced.
 */
int64_t dw_plan_choose(dw_planner *self, const dw_rect *rect, dw_axis axis,
                       const candidates *options, uint8_t *chosen);

/* Both may find that there is nothing worth doing. */
dispwire_status dw_plan_try_move(const search *state, dw_rect rect);
dispwire_status dw_plan_apply(const search *state, dw_rect rect, const choice *option);

#endif
