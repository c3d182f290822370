/*
 * A newer frame takes over at once, as a rule. But if every one of a stream did, no word or number
 * would ever be whole on the screen. So a round that began in a stream is finished, unless that
 * takes too long, the stream ends, or the frame changes under the finger.
 */
#include "frame/planned_state.h"

enum {
    CONTENTION_US = 500000, /* for how long a frame that came too early keeps the bands small */
    LONGEST_ROUND_US = 3000000,
    JITTER_US = 50000,
};

/* A frame that changes nothing, as toolkits send many, is taken without disturbing the round. */
static bool is_outdated(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    const dw_frame *frame = display->frame;

    if (self->outdated || dw_rect_is_empty(frame->changed))
        return self->outdated;
    self->outdated = !dw_rect_holds(self->area, frame->changed) ||
                     dw_surfaces_differ(&frame->newest, &self->snapshot, frame->changed);
    if (!self->outdated)
        self->due = dw_rect_union(self->due, dw_frame_take(display));
    return self->outdated;
}

/* Whether the frame that the stream's rate promises is overdue. */
static bool has_stream_ended(dispwire_display *display)
{
    dw_frame_rate *rate = &dw_planned_of(display)->rate;
    uint64_t now_us = dw_now(display);
    uint64_t hash = rate->submitted ? dw_surface_hash(&display->frame->newest) : rate->hash;

    if (hash != rate->hash)
        *rate = (dw_frame_rate){false, hash, now_us, now_us - rate->changed_us};
    rate->submitted = false;
    return now_us > rate->changed_us + rate->interval_us * 3 / 2 + JITTER_US;
}

static bool is_to_be_finished(dispwire_display *display)
{
    const dw_planned *self = dw_planned_of(display);

    return !has_stream_ended(display) && self->streamed && self->updating &&
           dw_now(display) < self->started_us + LONGEST_ROUND_US;
}

bool dw_takeover_is_due(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    bool only_refreshing = self->band.kind == DW_BAND_REFRESH && dw_rect_is_empty(self->due);
    bool finishes;

    if (!is_outdated(display))
        return false;
    if (!display->frame->live)
        return true;
    if (!only_refreshing)
        self->contended_until_us = dw_now(display) + CONTENTION_US;
    finishes = is_to_be_finished(display);
    if (dw_answer_is_outdated(display))
        return true;
    if (self->phase == DW_PHASE_CHOOSE)
        return self->bands_sent && dw_now(display) >= self->hold_until_us &&
               (!finishes || (!self->answer_lead && dw_answer_is_waiting(display)));
    return self->phase == DW_PHASE_SEND && !self->band.small &&
           (uint64_t)self->list_cost > dw_link_bytes_in(display->link, DW_SLICE_US);
}
