/* The receiving half of the engine: frames in, each matched with the oldest pending command. */
#ifndef DW_LINK_INPUT_H
#define DW_LINK_INPUT_H

#include "link/link.h"

static inline dw_pending *dw_oldest(dw_link *link)
{
    return link->pending_count ? &link->pending[link->first_pending] : NULL;
}

/* Reads once, waiting until `until_us` at most, and acts on every whole frame. */
dispwire_status dw_input_take(dw_link *link, uint64_t until_us);
/* Takes input until the oldest pending command has been answered. */
dispwire_status dw_input_await(dw_link *link);
/* With nothing pending: takes input until the line has gone quiet. */
dispwire_status dw_input_settle(dw_link *link);

#endif
