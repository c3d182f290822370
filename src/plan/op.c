#include "plan/op.h"

void dw_fill_outline(dw_surface *surface, dw_rect rect, dw_pixel pixel)
{
    dw_rect inside = {rect.x + 1, rect.y + 1, rect.width - 2, rect.height - 2};
    dw_rect sides[4];

    dw_rect_around(&rect, &inside, sides);
    for (size_t i = 0; i < DW_COUNT(sides); i++)
        dw_surface_fill(surface, sides[i], pixel);
}

void dw_op_apply(const dw_op *op, const dw_surface *want, dw_surface *shown, dw_surface *known)
{
    dw_rect rect = dw_rect_from_short(op->rect);

    if (op->kind == DW_OP_INVERT) {
        dw_surface_invert(shown, rect);
    } else if (op->kind == DW_OP_MOVE) {
        dw_move move = dw_op_move(op);

        dw_surface_move(shown, move.to, move.dx, move.dy);
        dw_mask_move(known, &move);
    } else if (op->kind == DW_OP_OUTLINE) {
        dw_fill_outline(shown, rect, op->pixel);
        dw_fill_outline(known, rect, 1);
    } else {
        if (op->kind == DW_OP_BLOCK)
            dw_surface_copy(shown, want, rect);
        else
            dw_surface_fill(shown, rect, op->pixel);
        dw_surface_fill(known, rect, 1);
    }
}

void dw_mask_move(dw_surface *mask, const dw_move *move)
{
    dw_rect around[4];

    dw_surface_move(mask, move->to, move->dx, move->dy);
    dw_rect_around(&move->spoiled, &move->to, around);
    for (size_t i = 0; i < DW_COUNT(around); i++)
        dw_surface_fill(mask, around[i], 0);
}

int dw_op_cost(const dw_op *op, const dw_cost_model *model, const dispwire_display *display)
{
    dw_move move = dw_op_move(op);

    switch (op->kind) {
    case DW_OP_BLOCK:
        return model->block_cost(display, dw_rect_from_short(op->rect));
    case DW_OP_INVERT:
        return model->invert_cost;
    case DW_OP_OUTLINE:
        return model->outline_cost;
    case DW_OP_MOVE:
        (void)model->move_cost(display, &move);
        return move.cost;
    default:
        return dw_fill_cost(model, dw_rect_from_short(op->rect));
    }
}

static dw_op *at(const dw_op_list *list, int index)
{
    return &list->ops[(list->first + index) % list->capacity];
}

bool dw_op_list_add(dw_op_list *list, const dw_op *op)
{
    if (list->count == list->capacity)
        return false;
    *at(list, list->count++) = *op;
    return true;
}

/* Of the rectangles in one colour at the front, the nearest to the panel's pen. */
static int find_cheapest(const dw_op_list *list, const dw_cost_model *model,
                         const dispwire_display *display)
{
    int least = INT32_MAX;
    int best = 0;

    for (int i = 0; model->fill_cost && i < dw_min(list->count, DW_OP_LOOKAHEAD); i++) {
        const dw_op *op = at(list, i);
        dw_rect rect = dw_rect_from_short(op->rect);
        int cost;

        if (op->kind != DW_OP_COVER || op->pixel != at(list, 0)->pixel)
            break;
        cost = model->fill_cost(display, rect) -
               (rect.width * rect.height == 1 ? model->pixel_cost : model->run_cost);
        if (cost < least) {
            least = cost;
            best = i;
        }
    }
    return best;
}

dw_op dw_op_list_take(dw_op_list *list, const dw_cost_model *model, const dispwire_display *display)
{
    int index = find_cheapest(list, model, display);
    dw_op op = *at(list, index);

    for (; index > 0; index--)
        *at(list, index) = *at(list, index - 1);
    list->first = (list->first + 1) % list->capacity;
    list->count--;
    return op;
}
