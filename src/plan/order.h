/*
 * Groups rectangles by colour, so that a colour is seldom set twice. One in the current colour is
 * emitted at once. Any other waits in a ring; when its slot is needed, its colour becomes the
 * current one, and all that wait in that colour go with it.
 */
#ifndef DW_PLAN_ORDER_H
#define DW_PLAN_ORDER_H

#include "plan/plan.h"

/* A rectangle that waits for its colour's turn. */
typedef struct dw_waiting {
    int16_t x, y, width, height; /* no width once it has been sent */
    dw_pixel pixel;
    uint16_t next; /* the slot of the next one whose colour has the same hash */
} dw_waiting;

typedef struct dw_order {
    const dw_plan_job *job;
    dw_pixel pixel; /* the current colour */
    int added, slots;
    dw_waiting *ring;
    uint16_t *newest; /* for each of `slots` hashes, the slot that was last given to one */
} dw_order;

/* From 0 up to but without `count`, which is at most 65536. */
static inline uint32_t dw_hash_color(dw_pixel pixel, int count)
{
    return (pixel * 0x9E3779B1U >> 16) * (uint32_t)count >> 16;
}

/* Drops whatever a failed job has left. */
static inline void dw_order_start(dw_order *self, const dw_plan_job *job)
{
    self->job = job;
    self->added = 0;
}

/* `rect` is from the corner of the job's `want`. It may be held back until dw_order_flush(). */
dispwire_status dw_order_add(dw_order *self, const dw_rect *rect, dw_pixel pixel);
dispwire_status dw_order_flush(dw_order *self);

#endif
