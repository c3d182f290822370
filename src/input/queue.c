#include "input/queue.h"

#include <string.h>

static void remove_at(dw_queue *queue, size_t index)
{
    queue->count--;
    memmove(&queue->events[index], &queue->events[index + 1],
            (queue->count - index) * sizeof queue->events[0]);
}

/* Every move is followed by a later position, or is about to be, so the oldest is least missed. */
static bool merge_a_move(dw_queue *queue)
{
    for (size_t i = 0; i < queue->count; i++) {
        if (queue->events[i].type == DISPWIRE_EVENT_MOVE) {
            remove_at(queue, i);
            return true;
        }
    }
    return false;
}

static void record_loss(dw_queue *queue, uint64_t time_us)
{
    dw_queued_event *last = queue->count ? &queue->events[queue->count - 1] : NULL;

    if (!last || last->type != DISPWIRE_EVENT_LOST)
        queue->events[queue->count++] = (dw_queued_event){
            .type = DISPWIRE_EVENT_LOST, .x = -1, .y = -1, .value = 1, .time_us = time_us};
    else if (last->value < INT32_MAX)
        last->value++;
}

bool dw_queue_push(dw_queue *queue, const dispwire_event *event)
{
    /* The last place is kept for the report of a loss. */
    const size_t places = DW_QUEUE_EVENTS - 1;

    while (queue->count >= places && merge_a_move(queue))
        continue;
    if (queue->count >= places || event->data_size > sizeof queue->data - queue->data_size) {
        record_loss(queue, event->time_us);
        return false;
    }
    if (event->data_size)
        memcpy(queue->data + queue->data_size, event->data, event->data_size);
    queue->data_size += event->data_size;
    queue->events[queue->count++] = (dw_queued_event){(uint16_t)event->type,
                                                      (uint16_t)event->data_size,
                                                      event->x,
                                                      event->y,
                                                      event->code,
                                                      event->value,
                                                      event->time_us};
    return true;
}

const dispwire_event *dw_queue_pop(dw_queue *queue)
{
    const dw_queued_event *first = queue->events;

    queue->data_size -= queue->taken.data_size;
    memmove(queue->data, queue->data + queue->taken.data_size, queue->data_size);
    queue->taken.data_size = 0;
    if (queue->count == 0)
        return NULL;
    queue->taken = (dispwire_event){.type = (dispwire_event_type)first->type,
                                    .x = first->x,
                                    .y = first->y,
                                    .code = first->code,
                                    .value = first->value,
                                    .data = first->data_size ? queue->data : NULL,
                                    .data_size = first->data_size,
                                    .time_us = first->time_us};
    remove_at(queue, 0);
    return &queue->taken;
}
