#include "frame/refresh.h"

#include "frame/frame.h"
#include "session/session.h"

enum {
    PAUSE_US = 30000000 /* between passes that nobody waits for, so that a bad line has rests */
};

dw_refresh dw_refresh_start(const dispwire_display *display)
{
    return (dw_refresh){.ended_us = dw_now(display), .timeouts = display->stats.timeouts};
}

void dw_refresh_update(dw_refresh *self, const dispwire_display *display, bool sending)
{
    const dw_frame *frame = display->frame;

    if (self->running && !frame->renderer->is_refreshing(display)) {
        self->running = false;
        self->has_run = true;
        self->ended_us = dw_now(display);
        self->owed -= self->owed > 0;
        self->awaited -= self->awaited > 0;
    }
    if (self->timeouts != display->stats.timeouts && frame->live && frame->renderer->refresh &&
        !display->family->detect_restart) {
        self->owed = 1 + self->running;
        /* A timeout in the pass itself does not count here, or a bad line would never settle. */
        if (sending && display->refresh_s)
            self->awaited = self->owed;
    }
    self->timeouts = display->stats.timeouts;
}

uint64_t dw_refresh_due_us(const dw_refresh *self, const dispwire_display *display)
{
    if (!display->frame->renderer->refresh)
        return DW_NEVER;
    if (self->running || self->awaited || (self->owed && !self->has_run))
        return 0;
    return dw_earlier(self->owed ? self->ended_us + PAUSE_US : DW_NEVER,
                      display->refresh_s ? self->ended_us + display->refresh_s * 1000000ULL
                                         : DW_NEVER);
}

bool dw_refresh_begin(dw_refresh *self, dispwire_display *display)
{
    if (self->running || dw_now(display) < dw_refresh_due_us(self, display))
        return false;
    self->running = true;
    dw_session_doubt(display);
    display->frame->renderer->refresh(display);
    return true;
}
