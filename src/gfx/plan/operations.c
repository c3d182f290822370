/* What the stages carry out, and the masks that they keep up to date. */
#include "gfx/plan/planner.h"

void dw_plan_mark_edges(dw_planner *self, const dw_rect *rect, const dw_surface *picture)
{
    dw_mask_compare(&self->edge_left, *rect, picture, &(dw_view){.pixels = picture, .dx = 1});
    dw_mask_compare(&self->edge_up, *rect, picture, &(dw_view){.pixels = picture, .dy = 1});
}

/* Only in the strips by which `edged` grows. */
void dw_plan_find_edges(dw_planner *self, const dw_rect *rect)
{
    dw_rect grown = dw_rect_union(self->edged, *rect);
    dw_rect strips[4];

    dw_rect_around(&grown, &self->edged, strips);
    for (size_t i = 0; i < DW_COUNT(strips); i++)
        dw_plan_mark_edges(self, &strips[i], &self->want);
    self->edged = grown;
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

        for (int word = dw_word_of(rect->x); word < dw_end_word(*rect); word++) {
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
    int end = dw_end_on(rect, axis);

    for (; axis == DW_ROWS && line < end; line++)
        if (dw_mask_any(&self->dirty, dw_slice(rect, axis, line, line + 1)) == dirty)
            return line;
    for (; line < end; line = (line | 31) + 1) {
        uint32_t columns = dw_mask_columns(&self->dirty, rect, dw_word_of(line));

        columns = (dirty ? columns : ~columns) >> dw_bit_of(line);
        if (columns)
            return line + dw_lowest_bit(columns);
    }
    return end;
}

void dw_plan_find_dirty(dw_planner *self, dw_rect rect)
{
    dw_mask_compare(&self->dirty, rect, &self->want,
                    &(dw_view){.pixels = self->job->shown, .known = self->job->known});
}

dispwire_status dw_plan_fill(dw_planner *self, dw_rect rect, dw_pixel pixel)
{
    const dw_plan_job *job = self->job;

    /* An unknown screen that is being filled in bands: a clear does all the light ones at once. */
    if (job->offer.clears && job->known && self->area.height == self->want.area.height &&
        rect.width == self->want.area.width && rect.height < self->area.height &&
        !dw_mask_any(job->known, self->area))
        DW_TRY(dw_plan_fill(self, self->area, 0));
    self->filled++;
    dw_plan_mark_others(self, &self->dirty, &rect, pixel);
    return job->target.fill(job->target.display,
                            dw_rect_shifted(rect, job->want->area.x, job->want->area.y), pixel);
}

dispwire_status dw_plan_invert(dw_planner *self, dw_rect rect)
{
    DW_TRY(self->job->target.invert(self->job->target.display, rect));
    dw_plan_find_dirty(self, rect);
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
    dw_plan_find_dirty(self, move->spoiled);
    dw_plan_find_edges(self, &move->spoiled);
    return DISPWIRE_OK;
}
