/* What the stages carry out, and the masks that they keep up to date. */
#include "plan/planner.h"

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
    int end = dw_end_on(*rect, axis);

    for (; axis == DW_ROWS && line < end; line++)
        if (dw_mask_any(&self->dirty, dw_slice(*rect, axis, line, line + 1)) == dirty)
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

static dispwire_status emit(const dw_plan_job *job, const dw_op *op)
{
    DW_TRY(job->emit(job->context, op));
    if (job->shown)
        dw_op_apply(op, job->want, job->shown, job->known);
    return DISPWIRE_OK;
}

dispwire_status dw_plan_emit(const dw_plan_job *job, dw_op_kind kind, dw_rect rect, dw_pixel pixel)
{
    rect = dw_rect_shifted(rect, job->want->area.x, job->want->area.y);
    return emit(job, &(dw_op){(uint8_t)kind, pixel, .rect = dw_rect_to_short(rect)});
}

dispwire_status dw_plan_fill(dw_planner *self, dw_rect rect, dw_pixel pixel)
{
    const dw_plan_job *job = self->job;

    /* An unknown screen that is being filled in bands: a clear does all the light ones at once. */
    if (self->model->clears && job->known && self->area.height == self->want.area.height &&
        rect.width == self->want.area.width && rect.height < self->area.height &&
        !dw_mask_any(job->known, self->area))
        DW_TRY(dw_plan_fill(self, self->area, 0));
    if (self->model->spare_bytes)
        *self->model->spare_bytes -= self->model->box_cost;
    dw_plan_mark_others(self, &self->dirty, &rect, pixel);
    return dw_plan_emit(job, DW_OP_FILL, rect, pixel);
}

dispwire_status dw_plan_invert(dw_planner *self, dw_rect rect)
{
    DW_TRY(dw_plan_emit(self->job, DW_OP_INVERT, rect, 0));
    dw_plan_find_dirty(self, rect);
    return DISPWIRE_OK;
}

bool dw_plan_move_cost(const dw_planner *self, dw_rect to, int dx, int dy, dw_move *move)
{
    to = dw_rect_intersect(to, dw_rect_shifted(self->want.area, dx, dy));
    *move = (dw_move){to, dx, dy, to, 0};
    return !dw_rect_is_empty(to) && self->model->move_cost(self->job->display, move) &&
           dw_rect_holds(self->area, move->spoiled);
}

dispwire_status dw_plan_move(dw_planner *self, const dw_move *move)
{
    DW_TRY(emit(self->job,
                &(dw_op){DW_OP_MOVE, 0, dw_rect_to_short(move->spoiled), dw_rect_to_short(move->to),
                         (int16_t)move->dx, (int16_t)move->dy}));
    dw_plan_find_dirty(self, move->spoiled);
    dw_plan_find_edges(self, &move->spoiled);
    return DISPWIRE_OK;
}
