/* The phases of a round. */
#include "frame/planned_state.h"

#include "gfx/mask.h"
#include "gfx/recurrence.h"

enum {
    LEAST_WIPED_ROWS = 8,
    TEXT_PERCENT = 80, /* of its detail recurs in a page of text, and under 70 in other screens */
    CHEAP_COPY_RECTANGLES = 4,
    /* A phase within both of these is quick, so that the same step can go on to the next. */
    QUICK_PIXELS = 32768,
    QUICK_RECTANGLES = 400,
};

static void clear_list(dw_planned *self)
{
    self->list.count = self->list_cost = 0;
    self->list_overflowed = false;
}

void dw_round_replan(dw_planned *self)
{
    /* The mask was moved when the moves were planned. Without it, a draft is only checked again. */
    if (self->band.kind == DW_BAND_MOVES && self->list.count)
        dw_surface_fill(&self->drafted, self->drafted.area, 0);
    clear_list(self);
    self->phase = DW_PHASE_CHOOSE;
}

void dw_round_drop(dw_planned *self)
{
    dw_round_replan(self);
    self->phase = DW_PHASE_START;
}

static void finish_band(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    const dw_band *band = &self->band;
    uint64_t now_us = dw_now(display);

    /* What has been paid for in moves should be used, before a newer frame needs moves again. */
    if (band->kind == DW_BAND_MOVES)
        self->hold_until_us = now_us + 2 * (now_us - self->started_us);
    if (band->want == &self->wanted && !self->list_overflowed)
        dw_mask_compare(&self->drafted, band->rect, &self->snapshot,
                        &(dw_view){.pixels = &self->shown});
    if (band->kind < DW_BAND_TOUCH) {
        self->bands_sent++;
        if (band->small || !self->list_overflowed)
            self->cursors[band->kind] = band->next;
    }
    dw_round_replan(self);
}

void dw_round_consider_newer(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);

    if (self->phase == DW_PHASE_SEND && !self->list.count)
        finish_band(display);
    if (self->phase > DW_PHASE_SCROLL && dw_takeover_is_due(display))
        dw_round_drop(self);
}

static dispwire_status add_to_list(void *context, const dw_op *op)
{
    const dispwire_display *display = context;
    dw_planned *self = dw_planned_of(display);

    self->list_overflowed = !dw_op_list_add(&self->list, op);
    if (self->list_overflowed)
        return DISPWIRE_ERROR_NO_SPACE; /* what is left stays wrong, and so is planned again */
    self->list_cost += dw_op_cost(op, &self->model, display);
    if (self->band.kind == DW_BAND_MOVES) {
        dw_move move = dw_op_move(op);

        dw_mask_move(&self->drafted, &move);
        self->due = dw_rect_union(self->due, move.spoiled);
    }
    return DISPWIRE_OK;
}

static void plan_from_shown(dw_planned *self)
{
    dw_surface_copy(&self->planned, &self->shown, self->shown.area);
    dw_surface_copy(&self->planned_known, &self->known, self->known.area);
}

static void start_planner(dispwire_display *display, dw_rect area)
{
    dw_planned *self = dw_planned_of(display);

    self->job = (dw_plan_job){
        .model = &self->model,
        .display = display,
        .want = self->band.want,
        .part = self->band.rect,
        .area = area,
        .emit = add_to_list,
        .context = display,
    };
    if (self->band.kind != DW_BAND_REFRESH) {
        self->job.shown = &self->planned;
        self->job.known = &self->planned_known;
    }
    dw_plan_start(self->planner, &self->job);
}

/* A present keeps to its rectangle, but for the rest of the cells that a block must have. */
static void choose_area(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    const dw_frame *frame = display->frame;
    dw_rect screen = frame->valid.area;

    self->area = frame->live || self->refreshing
                     ? dw_mask_bounds(&frame->valid, screen)
                     : dw_rect_union(self->due, dw_rect_on_grid(self->due, screen,
                                                                dw_max(1, self->model.grid_x),
                                                                dw_max(1, self->model.grid_y)));
    self->has_holes = !dw_mask_all(&frame->valid, self->area);
    if (!self->has_holes || self->refreshing)
        return;
    self->area = self->due;
    self->has_holes = !dw_mask_all(&frame->valid, self->area);
}

static bool is_quick(dw_rect rect)
{
    return rect.width * rect.height <= QUICK_PIXELS;
}

static bool take_snapshot(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    dw_rect drafted = dw_mask_bounds(&self->drafted, self->drafted.area);
    dw_rect differing;

    self->due = dw_rect_union(self->due, dw_frame_take(display));
    choose_area(display);
    self->outdated = self->has_palette = self->drafts_lose = false;
    dw_answer_start(display);
    self->bands_sent = self->most_rows = 0;
    self->started_us = dw_now(display);
    self->streamed = self->started_us < self->contended_until_us;
    self->updating = true;
    self->band = (dw_band){DW_BAND_MOVES, self->area, &self->snapshot, .small = true};
    self->phase = DW_PHASE_SEND;

    /* Scrolling is looked for in the exact picture, of which the panel may have only a draft. */
    plan_from_shown(self);
    dw_surface_copy_where(&self->planned, &self->snapshot, drafted, &self->drafted, true);
    dw_surface_copy(&self->snapshot, &display->frame->newest, self->due);
    if (!self->has_holes && self->model.move_cost && !dw_rect_is_empty(self->due)) {
        start_planner(display, self->area);
        (void)dw_plan_scrolls(self->planner);
    }
    dw_mask_compare(&self->pending, self->due, &self->snapshot,
                    &(dw_view){.pixels = &self->planned});
    dw_mask_filter(&self->drafted, self->due, &self->pending, false);
    differing = dw_mask_bounds(&self->pending, self->due);
    return is_quick(differing);
}

static bool band_is_quick(const dw_planned *self)
{
    return is_quick(self->band.rect) && self->band.cost <= QUICK_RECTANGLES * self->model.run_cost;
}

static bool choose_band(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);

    if (dw_band_choose(display)) {
        self->phase = self->band.may_draft ? DW_PHASE_DRAFT : DW_PHASE_BACKGROUND;
        return band_is_quick(self);
    }
    self->cursors[DW_BAND_UPDATE] = self->cursors[DW_BAND_REFINE] = (dw_cursor){0};
    self->refinement_due = false;
    self->answer_lead = 0;
    if (!self->outdated)
        self->contended_until_us = 0;
    self->phase = DW_PHASE_START;
    return false;
}

/* An exact letter is then copied for less than its draft would cost to draw. */
static bool is_mostly_copies(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    dw_move letter = {.to = {0, 0, 8, 8}, .dx = -8, .spoiled = {0, 0, 8, 8}};

    return self->model.move_cost && !self->model.moves_all &&
           self->model.move_cost(display, &letter) &&
           letter.cost <= CHEAP_COPY_RECTANGLES * self->model.run_cost &&
           dw_recurring_share(&self->snapshot, self->due, &self->planned_known) >= TEXT_PERCENT;
}

static bool draft_band(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);

    if (self->has_palette) {
        dw_band_try_draft(display);
        self->phase = DW_PHASE_BACKGROUND;
        return band_is_quick(self);
    }
    if (display->frame->quality == DISPWIRE_QUALITY_PROGRESSIVE && is_mostly_copies(display)) {
        self->drafts_lose = true;
        dw_round_replan(self);
    } else {
        dw_palette_find(&self->palette, &self->snapshot);
        self->has_palette = true;
    }
    return false;
}

/* A background wipes out what is then painted on it. Too much of that for too long is a flash. */
static bool plan_backgrounds(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    dw_band *band = &self->band;
    bool confined = self->has_holes || band->small || band->want != &self->snapshot;
    int rows = band->rect.height;

    plan_from_shown(self);
    start_planner(display, confined ? band->rect : self->area);
    if (band->wipes)
        (void)dw_plan_backgrounds(self->planner);
    if (self->list.count && dw_is_slow_enough_to_flash(display, band->cost))
        rows = dw_flash_free_rows(
            self, &(dw_view){.pixels = &self->planned, .known = &self->planned_known}, band->want,
            band->rect);
    if (rows == band->rect.height) {
        self->phase = DW_PHASE_DETAIL;
    } else if (rows >= LEAST_WIPED_ROWS && band->kind == DW_BAND_UPDATE) {
        self->most_rows = rows;
        dw_round_replan(self);
    } else {
        band->wipes = false;
        clear_list(self);
    }
    return band_is_quick(self);
}

bool dw_round_advance(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);

    switch (self->phase) {
    case DW_PHASE_SCROLL:
        return take_snapshot(display);
    case DW_PHASE_CHOOSE:
        return choose_band(display);
    case DW_PHASE_DRAFT:
        return draft_band(display);
    case DW_PHASE_BACKGROUND:
        return plan_backgrounds(display);
    case DW_PHASE_DETAIL:
        if (!self->list_overflowed)
            (void)dw_plan_details(self->planner);
        self->most_rows += self->most_rows; /* the next band may wipe out less */
        self->most_rows = dw_min(self->most_rows, self->area.height);
        self->phase = DW_PHASE_SEND;
        return band_is_quick(self) && self->list.count;
    default:
        finish_band(display);
        return true;
    }
}
