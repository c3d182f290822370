/*
 * The line's speed, on a family whose panels can change it until their next start: the option
 * `max_baud`, and the search for a panel that is not at the speed of the host.
 */
#ifndef DW_SESSION_SPEED_H
#define DW_SESSION_SPEED_H

#include "handle/display.h"

/* What such a family gives the session. The tasks run without retries. */
typedef struct dw_speed_hooks {
    /*
     * All that comes before the change itself. DISPWIRE_ERROR_UNSUPPORTED if the panel cannot go
     * to `baud`, or could not return from there.
     */
    dispwire_status (*prepare)(dispwire_display *display, dw_task *task, uint32_t baud);
    /* Ends when the host may follow. It has to work on a panel whose answers do not arrive. */
    dispwire_status (*change)(dispwire_display *display, dw_task *task, uint32_t baud);
    /* dw_session_restarted(), or the driver's own function that calls it. */
    void (*restarted)(dispwire_display *display);
} dw_speed_hooks;

/* Part of the session's state. */
typedef struct dw_speed {
    uint32_t start;   /* the option `baud`, taken to be the speed that the panel starts with */
    uint32_t limit;   /* the option `max_baud`; 0 if the speed is not ours to change */
    uint32_t changed; /* the last speed other than `start` that the panel may have had, or 0 */
    uint32_t heard;   /* at which it last answered; 0 if that says nothing of a restart */
    bool tried;       /* to raise it, since the panel last started */
    dw_error error;   /* the failure that led to a search */
} dw_speed;

/* For drivers. */

/* Puts back the speed that `max_baud` replaced. The next call or step raises it again.
 */
dispwire_status dw_speed_lower(dispwire_display *display, dw_task *task);
/* The panel has been told to restart: moves the host to the speed that it will have. */
dispwire_status dw_speed_follow_restart(dispwire_display *display);
/* The program sets `baud` itself, which ends `max_baud`. Call it before and after the change. */
void dw_speed_hand_over(dispwire_display *display, uint32_t baud);

/* For the session. */

/* To the highest speed that works. Having to stay at the present one is no failure. */
dispwire_status dw_speed_raise(dispwire_display *display, dw_task *task);

#endif
