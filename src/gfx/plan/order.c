#include "gfx/plan/order.h"

#include "base/error.h"

enum {
    NO_SLOT = UINT16_MAX
};

static dispwire_status send_cheapest(dw_order *self)
{
    const dw_plan_job *job = self->job;
    int least = INT32_MAX;
    int best = 0;
    dw_rect rect;

    for (int i = 0; i < self->queued && job->offer.fill_cost; i++) {
        int cost = job->offer.fill_cost(job->target.display, self->queue[i], self->pixel);
        bool is_pixel = self->queue[i].width * self->queue[i].height == 1;

        cost -= is_pixel ? job->offer.pixel_cost : job->offer.run_cost;
        if (cost < least) {
            least = cost;
            best = i;
        }
    }
    rect = self->queue[best];
    for (self->queued--; best < self->queued; best++)
        self->queue[best] = self->queue[best + 1];
    return job->target.fill(job->target.display, rect, self->pixel);
}

static dispwire_status enqueue(dw_order *self, const dw_waiting *stroke)
{
    const dw_rect *origin = &self->job->want->area;

    self->queue[self->queued++] =
        (dw_rect){origin->x + stroke->x, origin->y + stroke->y, stroke->width, stroke->height};
    return self->queued == DW_QUEUED_STROKES ? send_cheapest(self) : DISPWIRE_OK;
}

static dispwire_status send_queued(dw_order *self)
{
    while (self->queued)
        DW_TRY(send_cheapest(self));
    return DISPWIRE_OK;
}

static dispwire_status give_turn(dw_order *self, int slot)
{
    dw_waiting *ring = self->ring;

    if (!ring[slot].width)
        return DISPWIRE_OK;
    DW_TRY(send_queued(self));
    self->pixel = ring[slot].pixel;
    for (; slot != NO_SLOT; slot = ring[slot].next) {
        dw_waiting *it = &ring[slot];

        if (it->pixel == self->pixel && it->width) {
            DW_TRY(enqueue(self, it));
            it->width = 0;
        }
    }
    return DISPWIRE_OK;
}

dispwire_status dw_order_add(dw_order *self, const dw_rect *rect, dw_pixel pixel)
{
    dw_waiting stroke = {
        (int16_t)rect->x, (int16_t)rect->y, (int16_t)rect->width, (int16_t)rect->height, pixel,
        NO_SLOT};
    uint32_t hash = dw_hash_color(pixel, self->slots);
    int slot = self->added % self->slots;
    int newest;

    if (pixel == self->pixel)
        return enqueue(self, &stroke);
    if (self->added > slot)
        DW_TRY(give_turn(self, slot));
    newest = self->newest[hash];
    /* `newest` is never cleared, so the slot may have gone to another hash. */
    if (newest < self->added && dw_hash_color(self->ring[newest].pixel, self->slots) == hash)
        self->ring[newest].next = (uint16_t)slot;
    self->newest[hash] = (uint16_t)slot;
    self->ring[slot] = stroke;
    self->added++;
    return DISPWIRE_OK;
}

dispwire_status dw_order_send(dw_order *self)
{
    for (int i = dw_max(0, self->added - self->slots); i < self->added; i++)
        DW_TRY(give_turn(self, i % self->slots));
    self->added = 0;
    return send_queued(self);
}
