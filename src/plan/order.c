#include "plan/order.h"

#include "plan/planner.h"

enum {
    NO_SLOT = UINT16_MAX
};

static dispwire_status emit(const dw_order *self, const dw_waiting *piece)
{
    return dw_plan_emit(self->job, DW_OP_COVER,
                        (dw_rect){piece->x, piece->y, piece->width, piece->height}, self->pixel);
}

static dispwire_status emit_color(dw_order *self, int slot)
{
    dw_waiting *ring = self->ring;

    if (!ring[slot].width)
        return DISPWIRE_OK;
    self->pixel = ring[slot].pixel;
    for (; slot != NO_SLOT; slot = ring[slot].next) {
        dw_waiting *it = &ring[slot];

        if (it->pixel == self->pixel && it->width) {
            DW_TRY(emit(self, it));
            it->width = 0;
        }
    }
    return DISPWIRE_OK;
}

dispwire_status dw_order_add(dw_order *self, const dw_rect *rect, dw_pixel pixel)
{
    dw_waiting piece = {
        (int16_t)rect->x, (int16_t)rect->y, (int16_t)rect->width, (int16_t)rect->height, pixel,
        NO_SLOT};
    uint32_t hash = dw_hash_color(pixel, self->slots);
    int slot = self->added % self->slots;
    int newest;

    if (pixel == self->pixel)
        return emit(self, &piece);
    if (self->added > slot)
        DW_TRY(emit_color(self, slot));
    newest = self->newest[hash];
    /* `newest` is never cleared, so the slot may have gone to another hash. */
    if (newest < self->added && dw_hash_color(self->ring[newest].pixel, self->slots) == hash)
        self->ring[newest].next = (uint16_t)slot;
    self->newest[hash] = (uint16_t)slot;
    self->ring[slot] = piece;
    self->added++;
    return DISPWIRE_OK;
}

dispwire_status dw_order_flush(dw_order *self)
{
    for (int i = dw_max(0, self->added - self->slots); i < self->added; i++)
        DW_TRY(emit_color(self, i % self->slots));
    self->added = 0;
    return DISPWIRE_OK;
}
