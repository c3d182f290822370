/*
 * The order in which strokes are sent. One in the colour at hand goes into a short queue, from
 * which the nearest to the panel's pen is taken. Any other waits in a ring; when its place is
 * needed, its colour gets a turn, and all that wait in that colour go with it.
 */
#include "gfx/plan/planner.h"

enum {
    NO_SLOT = UINT16_MAX
};

static dispwire_status send_cheapest(dw_planner *self)
{
    const dw_plan_job *job = self->job;
    dw_order *order = &self->order;
    int least = INT32_MAX;
    int best = 0;
    dw_rect rect;

    for (int i = 0; i < order->queued && job->offer.fill_cost; i++) {
        int cost = job->offer.fill_cost(job->target.display, order->queue[i], order->pixel);
        bool is_pixel = order->queue[i].width * order->queue[i].height == 1;

        cost -= is_pixel ? job->offer.pixel_cost : job->offer.run_cost;
        if (cost < least) {
            least = cost;
            best = i;
        }
    }
    rect = order->queue[best];
    for (order->queued--; best < order->queued; best++)
        order->queue[best] = order->queue[best + 1];
    return job->target.fill(job->target.display, rect, order->pixel);
}

static dispwire_status enqueue(dw_planner *self, dw_rect rect)
{
    self->order.queue[self->order.queued++] = rect;
    return self->order.queued == DW_QUEUED_STROKES ? send_cheapest(self) : DISPWIRE_OK;
}

static dispwire_status send_queued(dw_planner *self)
{
    while (self->order.queued)
        DW_TRY(send_cheapest(self));
    return DISPWIRE_OK;
}

static dispwire_status give_turn(dw_planner *self, int slot)
{
    dw_waiting *ring = self->order.ring;

    if (!ring[slot].width)
        return DISPWIRE_OK;
    DW_TRY(send_queued(self));
    self->order.pixel = ring[slot].pixel;
    for (; slot != NO_SLOT; slot = ring[slot].next) {
        dw_waiting *it = &ring[slot];

        if (it->pixel == self->order.pixel && it->width) {
            DW_TRY(enqueue(self, (dw_rect){it->x, it->y, it->width, it->height}));
            it->width = 0;
        }
    }
    return DISPWIRE_OK;
}

dispwire_status dw_plan_add_stroke(dw_planner *self, dw_rect rect, dw_pixel pixel)
{
    dw_order *order = &self->order;
    uint32_t hash = dw_hash_color(pixel, order->slots);
    int slot = order->added % order->slots;
    int newest = order->newest[hash];

    if (pixel == order->pixel)
        return enqueue(self, rect);
    if (order->added > slot)
        DW_TRY(give_turn(self, slot));
    /* `newest` is never cleared, so the slot may have gone to another hash. */
    if (newest < order->added && dw_hash_color(order->ring[newest].pixel, order->slots) == hash)
        order->ring[newest].next = (uint16_t)slot;
    order->newest[hash] = (uint16_t)slot;
    order->ring[slot] = (dw_waiting){(int16_t)rect.x,      (int16_t)rect.y, (int16_t)rect.width,
                                     (int16_t)rect.height, pixel,           NO_SLOT};
    order->added++;
    return DISPWIRE_OK;
}

dispwire_status dw_plan_send_strokes(dw_planner *self)
{
    dw_order *order = &self->order;

    for (int i = dw_max(0, order->added - order->slots); i < order->added; i++)
        DW_TRY(give_turn(self, i % order->slots));
    order->added = 0;
    return send_queued(self);
}
