/* What resynchronising and changing the speed have in common. */
#ifndef DW_SESSION_SPEED_SEARCH_H
#define DW_SESSION_SPEED_SEARCH_H

#include "session/private.h"

enum {
    DW_SPEED_COUNT = 7
};

/* The only speeds that are chosen, fastest first, so that the next program knows where to look. */
extern const uint32_t dw_speeds[DW_SPEED_COUNT];

static inline dw_speed *dw_speed_of(const dispwire_display *display)
{
    return &display->session->speed;
}

static inline bool dw_speed_can_change(const dispwire_display *display)
{
    return display->family->speed && dw_link_can_set_baud(display->link);
}

static inline bool dw_speed_is_at(const dispwire_display *display, uint32_t baud)
{
    return dw_link_baud(display->link) == baud;
}

/* A wrong speed is expected here, so the wait for each answer is short. */
void dw_speed_be_quick(dispwire_display *display, bool quick);
/* One query at `baud`. With `rescue`, the line and the panel may hold the remains of others. */
dispwire_status dw_speed_ask_at(dispwire_display *display, dw_task *task, uint32_t baud,
                                bool rescue);
/* A resync has failed with `failure`: tries other speeds, and returns `failure` if none answers. */
dispwire_status dw_speed_search(dispwire_display *display, dw_task *task, dispwire_status failure);
/* The panel has answered at the host's speed. */
void dw_speed_note_answer(dispwire_display *display);

#endif
