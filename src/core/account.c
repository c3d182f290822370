/* What a failure on the link means for the handle: what is forgotten, and what is kept for flush.
 */
#include "core/internal.h"
#include "core/screen.h"

#include <string.h>

enum {
    LONG_SILENCE_ATTEMPTS = 2,
    REST_US = 1000000,
};

dispwire_status dw_drawn(dispwire_display *display, dispwire_status status)
{
    if (status == DISPWIRE_OK || status == DISPWIRE_ERROR_CANCELLED ||
        dw_check_open(display) != DISPWIRE_OK)
        return status;
    if (display->first_failure == DISPWIRE_OK) {
        display->first_failure = status;
        display->first_error = display->error;
    }
    if (display->link.failed_resyncs && !display->rest_until_us)
        display->rest_until_us = dw_link_now(&display->link) + REST_US;
    return status;
}

void dw_forget(dispwire_display *display, bool screen)
{
    if (display->family->forget)
        display->family->forget(display);
    if (screen)
        dw_mark_unknown(display, dw_whole_screen(display));
}

static void on_event(void *owner, const dw_scan *scan)
{
    dispwire_display *display = owner;

    if (display->family->event)
        display->family->event(display, scan);
}

static void settle_account(dispwire_display *display)
{
    display->unconfirmed = (dw_rect){0};
    display->unconfirmed_change = false;
}

static void on_lost(void *owner)
{
    dispwire_display *display = owner;

    dw_forget(display, false);
    if (!dw_is_retained(display))
        dw_mark_unknown(display, display->unconfirmed);
    display->drawing_lost |= !dw_rect_is_empty(display->unconfirmed) || display->unconfirmed_change;
    settle_account(display);
}

static dispwire_status on_resync(void *owner, unsigned attempt)
{
    dispwire_display *display = owner;

    /* On most families, a long silence is the only sign of a restart. */
    if (attempt == LONG_SILENCE_ATTEMPTS && display->opened) {
        dw_forget(display, true);
        display->needs_restoring = true;
    }
    return display->family->resync(display, attempt);
}

const dw_link_hooks dw_display_hooks = {on_event, on_lost, on_resync};

static void explain_refusal(dispwire_display *display)
{
    dw_error refusal = display->error;

    display->explaining = true;
    display->family->explain(display);
    display->explaining = false;
    /* A question that failed must not take the place of the refusal. */
    if (strncmp(display->error.message, refusal.message, strlen(refusal.message)) != 0)
        display->error = refusal;
}

dispwire_status dw_after_link(dispwire_display *display, dispwire_status status)
{
    bool drawing_lost = display->drawing_lost;

    if (display->link.recovering)
        return status;
    display->drawing_lost = false;
    if (dw_link_is_settled(&display->link))
        settle_account(display);
    if (status == DISPWIRE_ERROR_REFUSED && display->family->explain && !display->explaining &&
        !display->link.out_of_step)
        explain_refusal(display);
    return drawing_lost ? dw_drawn(display, status) : status;
}
