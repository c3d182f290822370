/* The planner's memory, the order of its stages, and the operations that they carry out. */
#include "gfx/plan/planner.h"

#include <stdlib.h>

enum {
    MASKS = 4,
    BAND_GAP = 32, /* clean rows; more than any block's cell is high */
};

static void destroy(dw_planner *planner)
{
    free(planner->dirty.words);
    free(planner->corners);
    free(planner->stamps);
    free(planner);
}

static dw_planner *create(int width, int height, bool frugal)
{
    size_t longest = (size_t)dw_max(width, height);
    size_t span = frugal ? (size_t)height : longest;
    size_t counts = longest + span * (2 * DW_MAX_CHOICES + 1);
    dw_planner *self = calloc(1, sizeof *self);

    if (!self)
        return NULL;
    self->corners = calloc(1, counts * sizeof(uint16_t) + span + (size_t)(height + width));
    self->stamps = frugal ? NULL : calloc(DW_STAMP_SLOTS, sizeof *self->stamps);
    if (!self->corners || (!frugal && !self->stamps) ||
        !dw_surface_init(&self->dirty, (dw_rect){0, 0, width, MASKS * height}, true)) {
        destroy(self);
        return NULL;
    }
    /* The masks lie one below the other. */
    self->dirty.area.height = height;
    self->trial = self->edge_left = self->edge_up = self->dirty;
    self->trial.words = dw_mask_row(&self->dirty, height);
    self->edge_left.words = dw_mask_row(&self->trial, height);
    self->edge_up.words = dw_mask_row(&self->edge_left, height);
    self->span = (int)span;
    self->estimates = self->corners + longest;
    self->cuts = self->estimates + span * DW_MAX_CHOICES;
    self->spread = self->cuts + span * DW_MAX_CHOICES;
    self->history = (uint8_t *)(self->corners + counts);
    self->chosen[DW_ROWS] = self->history + span;
    self->chosen[DW_COLUMNS] = self->chosen[DW_ROWS] + height;
    return self;
}

static void mark_edges(dw_planner *self, const dw_surface *picture)
{
    dw_mask_compare(&self->edge_left, self->edged, picture, &(dw_view){.pixels = picture, .dx = 1});
    dw_mask_compare(&self->edge_up, self->edged, picture, &(dw_view){.pixels = picture, .dy = 1});
}

void dw_plan_find_edges(dw_planner *self, dw_rect rect)
{
    if (dw_rect_is_empty(rect) || dw_rect_holds(self->edged, rect))
        return;
    self->edged = dw_rect_union(self->edged, rect);
    mark_edges(self, &self->want);
}

void dw_plan_mark_others(const dw_planner *self, dw_surface *mask, const dw_rect *rect,
                         dw_pixel pixel)
{
    if (self->want.mono) {
        dw_surface_copy(mask, &self->want, *rect);
        if (pixel)
            dw_surface_invert(mask, *rect);
        return;
    }
    for (int y = rect->y; y < dw_bottom(*rect); y++) {
        const dw_pixel *pixels = self->want.pixels + (size_t)y * self->want.stride;
        const uint32_t *edges = dw_mask_row(&self->edge_left, y);
        uint32_t *row = dw_mask_row(mask, y);
        uint32_t others = pixels[rect->x] == pixel ? 0 : UINT32_MAX;

        for (int word = rect->x / 32; word < dw_end_word(*rect); word++) {
            uint32_t bits = dw_word_bits(rect, word);

            for (uint32_t starts = edges[word] & bits; starts; starts &= starts - 1) {
                int bit = dw_lowest_bit(starts);
                uint32_t onward = UINT32_MAX << bit;

                others = (others & ~onward) | (pixels[word * 32 + bit] == pixel ? 0 : onward);
            }
            row[word] = (row[word] & ~bits) | (others & bits);
            others = 0U - (others >> 31);
        }
    }
}

int dw_plan_next_line(const dw_planner *self, const dw_rect *rect, dw_axis axis, int line,
                      bool dirty)
{
    int end = dw_start_on(*rect, axis) + dw_length_on(*rect, axis);

    for (; axis == DW_ROWS && line < end; line++)
        if (dw_mask_any(&self->dirty, dw_slice(rect, axis, line, line + 1)) == dirty)
            return line;
    for (; line < end; line = (line | 31) + 1) {
        uint32_t columns = dw_mask_columns(&self->dirty, rect, line / 32);

        columns = (dirty ? columns : ~columns) >> line % 32;
        if (columns)
            return line + dw_lowest_bit(columns);
    }
    return end;
}

static void find_dirty(dw_planner *self, dw_rect rect)
{
    dw_mask_compare(&self->dirty, rect, &self->want,
                    &(dw_view){.pixels = self->job->shown, .known = self->job->known});
}

dispwire_status dw_plan_fill(dw_planner *self, dw_rect rect, dw_pixel pixel)
{
    const dw_plan_job *job = self->job;

    self->filled++;
    dw_plan_mark_others(self, &self->dirty, &rect, pixel);
    return job->target.fill(job->target.display,
                            dw_rect_shifted(rect, job->want->area.x, job->want->area.y), pixel);
}

dispwire_status dw_plan_invert(dw_planner *self, dw_rect rect)
{
    DW_TRY(self->job->target.invert(self->job->target.display, rect));
    find_dirty(self, rect);
    return DISPWIRE_OK;
}

bool dw_plan_quote(const dw_planner *self, dw_rect to, int dx, int dy, dw_move *move)
{
    to = dw_rect_intersect(to, dw_rect_shifted(self->want.area, dx, dy));
    *move = (dw_move){to, dx, dy, to, 0};
    return !dw_rect_is_empty(to) && self->offer->quote_move(self->job->target.display, move) &&
           dw_rect_holds(self->area, move->spoiled);
}

dispwire_status dw_plan_move(dw_planner *self, const dw_move *move)
{
    DW_TRY(self->job->target.move(self->job->target.display, move));
    find_dirty(self, move->spoiled);
    dw_plan_find_edges(self, move->spoiled);
    return DISPWIRE_OK;
}

static void start(dw_planner *self, const dw_plan_job *job)
{
    const dw_offer *offer = &job->offer;

    self->job = job;
    self->offer = offer;
    self->want = *job->want;
    self->want.area.x = self->want.area.y = 0;
    self->area = dw_rect_shifted(job->area, -job->want->area.x, -job->want->area.y);
    /* In lettering, about a third of the strokes are single pixels. */
    self->corner_cost = (offer->pixel_cost + 2 * offer->run_cost) * DW_ESTIMATE_UNIT / 12;

    if (job->shown) {
        find_dirty(self, self->area);
    } else if (job->stencil) {
        dw_surface stencil = *job->stencil;

        stencil.area = self->want.area;
        dw_surface_copy(&self->dirty, &stencil, self->area);
    } else {
        dw_surface_fill(&self->dirty, self->area, 1);
    }
    self->edged = (dw_rect){0};
    dw_plan_find_edges(self, dw_mask_bounds(&self->dirty, self->area));
    if (job->stencil)
        mark_edges(self, &self->dirty);
}

/* The dirty rows of `rect` from `y` on, as far as the first wide gap. */
static dw_rect next_band(const dw_planner *self, const dw_rect *rect, int y)
{
    int first = dw_plan_next_line(self, rect, DW_ROWS, y, true);
    int end = first;

    for (y = first; y < dw_bottom(*rect) && y - end < BAND_GAP;) {
        end = dw_plan_next_line(self, rect, DW_ROWS, y, false);
        y = dw_plan_next_line(self, rect, DW_ROWS, end, true);
    }
    return dw_mask_bounds(&self->dirty, dw_slice(rect, DW_ROWS, first, end));
}

static dispwire_status paint(dw_planner *self, bool moves)
{
    const dw_plan_job *job = self->job;

    if (!job->stencil)
        DW_TRY(dw_plan_grounds(self, 0, 0));
    if (moves && self->stamps)
        DW_TRY(dw_plan_stamps(self));
    if (!job->stencil && job->offer.block_cost)
        DW_TRY(dw_plan_blocks(self));
    return dw_plan_strokes(self, self->edged);
}

static dispwire_status plan(dw_planner *self, const dw_plan_job *job)
{
    bool moves = job->shown && job->offer.quote_move;
    dw_rect all, band = {0};

    start(self, job);
    if (moves && !dw_rect_is_empty(self->edged))
        DW_TRY(dw_plan_shifts(self));
    /* Changes that lie far apart are planned apart, so what is between them costs no time. */
    for (all = self->edged;
         !dw_rect_is_empty(band = next_band(self, &all, dw_max(all.y, dw_bottom(band))));) {
        self->edged = band;
        self->filled = 0;
        DW_TRY(paint(self, moves));
    }
    return DISPWIRE_OK;
}

const dw_planning dw_plan_by_cost = {create, destroy, plan};
