/* The bounded event queue. When it is full it gives up moves first, and owns up to any other loss.
 */
#ifndef DW_INPUT_QUEUE_H
#define DW_INPUT_QUEUE_H

#include <dispwire/types.h>

enum {
    DW_QUEUE_EVENTS = 64,
    DW_QUEUE_DATA_BYTES = 1024,
};

/* A dispwire_event in two thirds of its memory. */
typedef struct dw_queued_event {
    uint16_t type, data_size;
    int x, y, code;
    int32_t value;
    uint64_t time_us;
} dw_queued_event;

typedef struct dw_queue {
    dw_queued_event events[DW_QUEUE_EVENTS];
    size_t count;
    uint8_t data[DW_QUEUE_DATA_BYTES]; /* the events' data, end to end, behind that of `taken` */
    size_t data_size;
    dispwire_event taken;
} dw_queue;

/* Copies the event and its data. False if it was lost. */
bool dw_queue_push(dw_queue *queue, const dispwire_event *event);
/* Null if there is none. Valid until the next pop. */
const dispwire_event *dw_queue_pop(dw_queue *queue);

#endif
