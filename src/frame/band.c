/* Chooses what to send next: where, how much of it, and whether as a draft. */
#include "frame/planned_state.h"

#include "gfx/draft.h"
#include "gfx/mask.h"
#include <stdlib.h>

enum {
    /* A band within these is planned in a few milliseconds. */
    MOST_RECTANGLES = 3000,
    MOST_PIXELS = 480 * 272,
    MOST_DRAFTED_PIXELS = MOST_PIXELS / 2,
    /* In smaller bands, more would be lost by cutting shapes apart than is gained. */
    FEWEST_RECTANGLES = 32,
    FEWEST_LINES = 8,
    CUT_SEARCH_LINES = 12,

    REFRESH_TURN = 4, /* a refresh gets one band in so many while frames keep coming */
    DRAFT_GAIN = 4,   /* how many times cheaper a draft is, as a rule */
};

/* When a band is drafted: if it takes so long, and its draft costs at most so much of it. */
typedef struct draft_rule {
    uint32_t least_us;
    int most_percent;
} draft_rule;

/* The first keeps draft and refinement within 1.3 times the bytes of the exact picture. */
static const draft_rule IN_TURN = {100000, 45}, NEAR_TOUCH = {30000, 75};

/* What each line of a rectangle would cost to paint. */
typedef struct line_costs {
    dw_profile profile;
    int raw; /* as part of a block */
} line_costs;

static line_costs measure(const dispwire_display *display, const dw_surface *want, dw_rect rect,
                          dw_axis axis)
{
    dw_planned *self = dw_planned_of(display);
    line_costs costs = {dw_plan_profile(self->planner, want, &self->pending, rect, axis),
                        INT32_MAX};

    if (self->model.block_cost) {
        dw_rect cells = {0, 0, rect.width + self->model.grid_x - 1,
                         rect.height + self->model.grid_y - 1};

        costs.raw = 1 + self->model.block_cost(display, cells) / dw_length_on(rect, axis);
    }
    return costs;
}

static int line_cost(const dw_planned *self, const line_costs *costs, int line)
{
    return dw_min(dw_plan_corner_cost(&self->model, costs->profile.corners[line]), costs->raw);
}

static int sum_costs(const dw_planned *self, const line_costs *costs, int lines)
{
    int sum = 0;

    while (lines--)
        sum += line_cost(self, costs, lines);
    return sum;
}

int dw_band_estimate(const dispwire_display *display, const dw_surface *want, dw_rect rect)
{
    if (dw_rect_is_empty(rect))
        return 0;

    line_costs costs = measure(display, want, rect, DW_ROWS);

    return sum_costs(dw_planned_of(display), &costs, rect.height);
}

/*
 * Leaves the band with its first lines: at most `most`, about as many as `budget` pays for, and
 * ending where that cuts the fewest shapes.
 */
static void shorten(const dispwire_display *display, dw_axis axis, int most, int budget)
{
    dw_planned *self = dw_planned_of(display);
    dw_band *band = &self->band;
    int start = dw_start_on(band->rect, axis);
    int lines = dw_min(dw_length_on(band->rect, axis), most + 1);
    line_costs costs =
        measure(display, &self->snapshot, dw_slice(band->rect, axis, start, start + lines), axis);
    const uint16_t *cuts = costs.profile.cuts;
    int paid = 0, end;

    most = dw_min(most, lines);
    for (int sum = 0; paid < most && (sum < budget || paid < FEWEST_LINES); paid++)
        sum += line_cost(self, &costs, paid);
    end = paid;
    for (int line = dw_max(FEWEST_LINES, paid / 2);
         paid < lines && line <= dw_min(paid + CUT_SEARCH_LINES, dw_min(most, lines - 1)); line++)
        if (cuts[line] < cuts[end] ||
            (cuts[line] == cuts[end] && abs(line - paid) < abs(end - paid)))
            end = line;
    band->cost = sum_costs(self, &costs, end);
    band->rect = dw_slice(band->rect, axis, start, start + end);
}

/* How many rows from the top of `rect` have their holes in the same columns. */
static int count_like_rows(const dw_surface *valid, dw_rect rect)
{
    for (int rows = 1; rows < rect.height; rows++)
        for (int word = dw_word_of(rect.x); word < dw_end_word(rect); word++)
            if ((dw_mask_row(valid, rect.y)[word] ^ dw_mask_row(valid, rect.y + rows)[word]) &
                dw_word_bits(&rect, word))
                return rows;
    return rect.height;
}

static int count_valid_columns(const dw_surface *valid, dw_rect rect)
{
    int columns = 0;

    while (columns < rect.width && dw_surface_get(valid, rect.x + columns, rect.y))
        columns++;
    return columns;
}

/* The next pending pixels from the cursor of the band's kind. False if none is left before the end.
 */
static bool take_from_cursor(const dispwire_display *display, dw_rect bounds, int budget)
{
    dw_planned *self = dw_planned_of(display);
    const dw_surface *valid = &display->frame->valid;
    dw_band *band = &self->band;
    dw_cursor cursor = self->cursors[band->kind];
    dw_rect rows = dw_mask_bounds(&self->pending, dw_rect_intersect(bounds, cursor.rest));
    bool in_rest = !dw_rect_is_empty(rows);
    int most_rows, most_columns;

    if (!in_rest)
        rows = dw_mask_bounds(&self->pending,
                              dw_rect_cut(bounds, 0, cursor.row, INT32_MAX, INT32_MAX));
    if (dw_rect_is_empty(rows))
        return false;
    most_rows = dw_min((band->may_draft ? MOST_DRAFTED_PIXELS : MOST_PIXELS) / rows.width,
                       self->most_rows ? self->most_rows : rows.height);
    if (self->has_holes)
        most_rows = dw_min(most_rows, count_like_rows(valid, rows));
    band->rect = rows;
    /* What is left of a band keeps its rows. If one would flash, it waits for the next sweep. */
    shorten(display, DW_ROWS, most_rows, in_rest ? INT32_MAX : budget);
    band->next.row = in_rest ? cursor.row : dw_bottom(band->rect);

    band->rect = rows = dw_mask_bounds(&self->pending, band->rect);
    most_columns = self->has_holes ? count_valid_columns(valid, rows) : rows.width;
    if (most_columns < rows.width || band->cost > 2 * budget)
        shorten(display, DW_COLUMNS, most_columns, budget);
    band->next.rest = dw_slice(rows, DW_COLUMNS, dw_right(band->rect), dw_right(rows));
    return true;
}

static int slice_budget(const dispwire_display *display)
{
    return dw_max((int)dw_link_bytes_in(display->link, DW_SLICE_US),
                  FEWEST_RECTANGLES * dw_planned_of(display)->model.run_cost);
}

static int band_budget(const dispwire_display *display)
{
    const dw_planned *self = dw_planned_of(display);
    int most = MOST_RECTANGLES * self->model.run_cost;

    return (self->band.may_draft ? DRAFT_GAIN : 1) *
           (self->band.small ? dw_min(most, slice_budget(display)) : most);
}

static bool has_pending_below(const dw_planned *self, dw_band_kind kind)
{
    const dw_cursor *cursor = &self->cursors[kind];

    return dw_mask_any(&self->pending, dw_rect_intersect(self->due, cursor->rest)) ||
           dw_mask_any(&self->pending,
                       dw_rect_cut(self->due, 0, cursor->row, INT32_MAX, INT32_MAX));
}

static const draft_rule *rule_for(const dw_band *band)
{
    return band->kind == DW_BAND_TOUCH ? &NEAR_TOUCH : &IN_TURN;
}

/* Any draft that lies between the changes stays a draft for now. */
static void want_exact(dw_planned *self)
{
    dw_band *band = &self->band;

    band->may_draft = false;
    if (!self->drafts || !dw_mask_any(&self->drafted, band->rect))
        return;
    dw_surface_copy(&self->wanted, &self->snapshot, band->rect);
    dw_surface_copy_where(&self->wanted, &self->shown, band->rect, &self->drafted, true);
    band->want = &self->wanted;
}

void dw_band_try_draft(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    dw_band *band = &self->band;
    int cost;

    dw_draft(&self->wanted, &self->snapshot, band->rect, &self->palette, DW_DRAFT_FLAT);
    dw_surface_copy_where(&self->wanted, &self->shown, band->rect, &self->pending, false);
    cost = dw_band_estimate(display, &self->wanted, band->rect);
    if (cost * 100LL <= (int64_t)band->cost * rule_for(band)->most_percent) {
        band->cost = cost;
        band->want = &self->wanted;
        return;
    }
    band->may_draft = false;
    if (band->kind == DW_BAND_UPDATE)
        (void)take_from_cursor(display, self->due, band_budget(display));
    want_exact(self);
}

static bool choose_update(const dispwire_display *display, dw_band_kind kind)
{
    dw_planned *self = dw_planned_of(display);
    dw_band *band = &self->band;

    band->kind = kind;
    band->wipes = true;
    band->may_draft = self->drafts && !self->drafts_lose;
    if (kind == DW_BAND_TOUCH) {
        band->rect = dw_answer_next_ring(self);
        if (dw_rect_is_empty(band->rect))
            return false;
        band->cost = dw_band_estimate(display, &self->snapshot, band->rect);
        band->small = true;
    } else if (!take_from_cursor(display, self->due, band_budget(display))) {
        return false;
    }
    if (!band->may_draft ||
        (uint64_t)band->cost <= dw_link_bytes_in(display->link, rule_for(band)->least_us))
        want_exact(self);
    return true;
}

static void find_pending(const dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);

    dw_mask_compare(&self->pending, self->due, &self->snapshot,
                    &(dw_view){.pixels = &self->shown, .known = &self->known});
    dw_mask_filter(&self->pending, self->due, &display->frame->valid, true);
    self->due = dw_mask_bounds(&self->pending, self->due);
}

/* It has no backgrounds, which would wipe out text that can be read already. */
static bool choose_refinement(const dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);

    self->refinement_due = false;
    find_pending(display);
    dw_mask_filter(&self->pending, self->due, &self->drafted, true);
    if (!has_pending_below(self, DW_BAND_REFINE))
        self->cursors[DW_BAND_REFINE] = (dw_cursor){0};
    self->band.kind = DW_BAND_REFINE;
    self->band.wipes = self->band.may_draft = false;
    return take_from_cursor(display, self->due, band_budget(display));
}

static bool choose_refresh(const dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);

    self->band = (dw_band){.kind = DW_BAND_REFRESH, .want = &self->shown, .small = true};
    dw_surface_copy(&self->pending, &display->frame->valid, self->area);
    self->refreshing = take_from_cursor(display, self->area, band_budget(display));
    return self->refreshing && dw_mask_all(&self->known, self->band.rect);
}

static void find_wrong(const dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);

    find_pending(display);
    if (self->drafts)
        dw_mask_filter(&self->pending, self->due, &self->drafted, false);
}

bool dw_band_choose(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    dispwire_quality quality = display->frame->quality;
    bool refines = quality == DISPWIRE_QUALITY_PROGRESSIVE && !dw_is_mono(display);
    bool contended = display->frame->live && dw_now(display) < self->contended_until_us;

    self->drafts = refines || (quality == DISPWIRE_QUALITY_DRAFT && !dw_is_mono(display));
    self->band = (dw_band){.want = &self->snapshot, .small = contended};
    find_wrong(display);
    self->updating = dw_mask_any(&self->pending, self->due);
    if (choose_update(display, DW_BAND_TOUCH))
        return true;
    if (self->refreshing && display->frame->live && ++self->turns % REFRESH_TURN == 0) {
        if (choose_refresh(display))
            return true;
        self->band = (dw_band){.want = &self->snapshot, .small = contended};
        find_wrong(display);
    }
    if (!has_pending_below(self, DW_BAND_UPDATE)) {
        self->cursors[DW_BAND_UPDATE] = (dw_cursor){0};
        dw_frame_swept(display);
        /* Once a sweep, or a frame that never rests would keep its still parts a draft for ever. */
        if (refines && contended && self->refinement_due) {
            if (choose_refinement(display))
                return true;
            find_wrong(display);
        }
    }
    if (choose_update(display, DW_BAND_UPDATE)) {
        self->refinement_due = true;
        return true;
    }
    if (refines && choose_refinement(display))
        return true;
    self->left_as_draft = dw_rect_union(self->left_as_draft, self->due);
    self->due = (dw_rect){0};
    if (self->refreshing && choose_refresh(display))
        return true;
    self->refreshing = false;
    return false;
}
