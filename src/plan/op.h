/* The list in which a plan's operations wait to be sent, and what each does to a picture. */
#ifndef DW_PLAN_OP_H
#define DW_PLAN_OP_H

#include "gfx/cost_model.h"

typedef enum dw_op_kind {
    DW_OP_FILL,
    DW_OP_COVER, /* a fill that only makes pixels right, so neighbours in a list can swap places */
    DW_OP_BLOCK, /* raw pixels of the picture that was planned */
    DW_OP_INVERT,
    DW_OP_MOVE,
    DW_OP_OUTLINE, /* the outermost pixels of its rectangle */
} dw_op_kind;

/* A dw_rect in half the memory. */
typedef struct dw_short_rect {
    int16_t x, y, width, height;
} dw_short_rect;

typedef struct dw_op {
    uint8_t kind;
    dw_pixel pixel;
    dw_short_rect rect; /* all that it changes */
    dw_short_rect to;   /* of a move; the rest of `rect` is left undefined */
    int16_t dx, dy;
} dw_op;

static inline dw_short_rect dw_rect_to_short(dw_rect rect)
{
    return (dw_short_rect){(int16_t)rect.x, (int16_t)rect.y, (int16_t)rect.width,
                           (int16_t)rect.height};
}

static inline dw_rect dw_rect_from_short(dw_short_rect rect)
{
    return (dw_rect){rect.x, rect.y, rect.width, rect.height};
}

static inline dw_move dw_op_move(const dw_op *op)
{
    return (dw_move){dw_rect_from_short(op->to), op->dx, op->dy, dw_rect_from_short(op->rect), 0};
}

/* Does to `shown` what the panel does, and keeps the mask `known` true. */
void dw_op_apply(const dw_op *op, const dw_surface *want, dw_surface *shown, dw_surface *known);
/* The rectangle is at least 3x3. */
void dw_fill_outline(dw_surface *surface, dw_rect rect, dw_pixel pixel);
/* Moves a mask along with its pixels, and clears it where they become undefined. */
void dw_mask_move(dw_surface *mask, const dw_move *move);
/* About what it takes to send. */
int dw_op_cost(const dw_op *op, const dw_cost_model *model, const dispwire_display *display);

enum {
    DW_OP_LOOKAHEAD = 16 /* how many a list needs to hold for dw_op_list_take() to choose well */
};

/* A queue, in the caller's array. */
typedef struct dw_op_list {
    dw_op *ops;
    int capacity, first, count;
} dw_op_list;

/* False if it is full. */
bool dw_op_list_add(dw_op_list *list, const dw_op *op);
/* The next to send: the first, or one that may swap places with it and is cheaper as things stand.
 */
dw_op dw_op_list_take(dw_op_list *list, const dw_cost_model *model,
                      const dispwire_display *display);

#endif
