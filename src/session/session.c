/* The session's state, what moves it, and the failure that is kept for dispwire_flush(). */
#include "session/private.h"

#include "input/input.h"
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_TIMEOUT_MS = 500,
    DEFAULT_RETRIES = 3,
    SILENCE_US = 1000000,
};

dw_session *dw_session_new(void)
{
    dw_session *session = calloc(1, sizeof *session);

    for (size_t i = 0; session && i < DW_SETTING_COUNT; i++)
        session->settings[i] = -1;
    return session;
}

void dw_session_free(dw_session *session)
{
    if (session)
        free(session->target);
    free(session);
}

static void on_event(void *owner, const dw_scan *scan)
{
    dispwire_display *display = owner;

    if (display->family->event)
        display->family->event(display, scan);
}

static void on_out_of_step(void *owner)
{
    dw_session_lose_step(owner);
}

bool dw_session_configure(dispwire_display *display, dw_spec *spec)
{
    static const dw_link_hooks hooks = {on_event, on_out_of_step};
    const dw_family *family = display->family;
    dw_session *session = display->session;
    size_t target_size = strlen(spec->target) + 1;
    dw_link_config config = {family->codec, display->state, &hooks, display,
                             .family = family->name};

    session->target = malloc(target_size);
    if (!session->target)
        return false;
    display->info.target = config.target = memcpy(session->target, spec->target, target_size);
    display->info.reconnect = dw_spec_switch(spec, "reconnect", false);
    config.baud = (uint32_t)dw_spec_int(spec, "baud", 300, 4000000, (int)family->factory_baud);
    config.timeout_ms = (uint32_t)dw_spec_int(spec, "timeout", 10, 60000, DEFAULT_TIMEOUT_MS);
    session->retries = (unsigned)dw_spec_int(spec, "retries", 0, 10, DEFAULT_RETRIES);
    session->timeout_ms = config.timeout_ms;
    dw_link_configure(display->link, &config);
    session->speed.start = dw_link_baud(display->link);
    session->speed.limit = (uint32_t)dw_spec_int(spec, "max_baud", 300, 4000000, 0);
    return true;
}

void dw_session_set_picture_hooks(dispwire_display *display, const dw_picture_hooks *hooks)
{
    display->session->picture = hooks;
}

dw_session_state dw_session_get_state(const dispwire_display *display)
{
    const dw_session *session = display->session;

    if (!dw_link_is_connected(display->link))
        return DW_RECONNECTING;
    if (session->restoration == DW_RESTORE_ALL)
        return DW_RESTORING;
    return session->in_step ? DW_READY : DW_RESYNCHRONISING;
}

bool dw_session_is_in_step(const dispwire_display *display)
{
    return display->session->in_step;
}

unsigned dw_session_failed_resyncs(const dispwire_display *display)
{
    return display->session->failed_resyncs;
}

unsigned dw_session_retries(const dispwire_display *display)
{
    return display->session->retries;
}

void dw_session_lose_step(dispwire_display *display)
{
    display->session->in_step = false;
}

void dw_session_keep_step(dispwire_display *display)
{
    display->session->in_step = true;
}

static void forget_modes(dispwire_display *display)
{
    if (display->family->forget)
        display->family->forget(display);
}

void dw_session_start_over(dispwire_display *display)
{
    dw_session *session = display->session;

    forget_modes(display);
    if (session->picture)
        session->picture->blanked(display);
    session->restoration = DW_RESTORE_ALL;
    session->speed.tried = false;
    session->restart_check_us = 0;
}

void dw_session_restarted(dispwire_display *display)
{
    dw_link_fault(display->link, "the panel restarted");
    if (!display->opened)
        return; /* it has only finished booting */
    dw_session_start_over(display);
    dw_post_release(display);
    dw_post_event(display, (dispwire_event){.type = DISPWIRE_EVENT_RESET, .x = -1, .y = -1});
}

void dw_session_resized(dispwire_display *display)
{
    if (display->session->picture)
        display->session->picture->resized(display);
}

void dw_session_remember(dispwire_display *display, dw_setting setting, int value)
{
    display->session->settings[setting] = value;
}

void dw_session_doubt(dispwire_display *display)
{
    forget_modes(display);
    dw_input_doubt(display);
    if (display->session->restoration == DW_RESTORE_NOTHING)
        display->session->restoration = DW_RESTORE_VOLATILE;
}

void dw_session_note_unconfirmed(dispwire_display *display, bool changes_panel)
{
    dw_session *session = display->session;

    if (session->unconfirmed != DW_UNCONFIRMED_CHANGES)
        session->unconfirmed = changes_panel ? DW_UNCONFIRMED_CHANGES : DW_UNCONFIRMED_COMMANDS;
}

bool dw_session_has_unconfirmed(const dispwire_display *display)
{
    return display->session->unconfirmed != DW_UNCONFIRMED_NOTHING;
}

dispwire_status dw_session_keep_failure(dispwire_display *display, dispwire_status status)
{
    if (status == DISPWIRE_OK || status == DISPWIRE_ERROR_CANCELLED ||
        dw_check_open(display) != DISPWIRE_OK)
        return status;

    dw_session *session = display->session;

    if (session->first_failure == DISPWIRE_OK) {
        session->first_failure = status;
        session->first_error = display->error;
    }
    if (session->failed_resyncs && !session->silence_until_us)
        session->silence_until_us = dw_now(display) + SILENCE_US;
    return status;
}

dispwire_status dw_session_take_failure(dispwire_display *display)
{
    dw_session *session = display->session;
    dispwire_status status = session->first_failure;

    if (status != DISPWIRE_OK)
        display->error = session->first_error;
    session->first_failure = DISPWIRE_OK;
    session->silence_until_us = 0;
    return status;
}

/* Or a thousand shapes for a silent panel would each wait for their own timeouts. */
dispwire_status dw_session_check_silence(dispwire_display *display)
{
    dw_session *session = display->session;

    if (session->failed_resyncs && dw_now(display) < session->silence_until_us) {
        display->error = session->first_error;
        return session->first_failure;
    }
    session->silence_until_us = 0;
    return DISPWIRE_OK;
}
