/*
 * When the whole frame is painted again although nothing is known to be wrong with it: as the
 * option `refresh` asks, and after a timeout, which on some panels is the only sign of a restart.
 */
#ifndef DW_FRAME_REFRESH_H
#define DW_FRAME_REFRESH_H

#include "handle/display.h"

typedef struct dw_refresh {
    bool running;
    uint64_t ended_us, timeouts;
    bool has_run;
    int owed;    /* passes, counting one that is running */
    int awaited; /* those of them that the frame is not settled without */
} dw_refresh;

dw_refresh dw_refresh_start(const dispwire_display *display);
/* Takes note of timeouts, and of the end of a pass. */
void dw_refresh_update(dw_refresh *self, const dispwire_display *display, bool sending);
uint64_t dw_refresh_due_us(const dw_refresh *self, const dispwire_display *display);
/* Begins a pass, if one is due. */
bool dw_refresh_begin(dw_refresh *self, dispwire_display *display);

#endif
