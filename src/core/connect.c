/* Connecting to the panel, and restoring it after a restart or a reconnection. */
#include "core/internal.h"
#include "core/screen.h"

enum {
    BOOT_PATIENCE_US = 3000000,
    BOOT_RETRY_US = 20000,
};

static bool may_be_booting(const dispwire_display *display, dispwire_status status)
{
    return display->link.out_of_step &&
           (status == DISPWIRE_ERROR_TIMEOUT || status == DISPWIRE_ERROR_PROTOCOL);
}

static dispwire_status identify_patiently(dispwire_display *display)
{
    dw_link *link = &display->link;
    uint64_t until_us = dw_link_now(link) + BOOT_PATIENCE_US;
    dispwire_status status = display->family->identify(display);

    /* A refusal may only be the end of a command that an earlier program left half sent. */
    if (status == DISPWIRE_ERROR_REFUSED) {
        link->out_of_step = true;
        status = display->family->identify(display);
    }
    while (may_be_booting(display, status) && dw_link_now(link) < until_us) {
        link->transport.sleep(link->transport.context, BOOT_RETRY_US);
        status = display->family->identify(display);
    }
    if (!may_be_booting(display, status))
        return status;
    return dw_fail(&display->error, DISPWIRE_ERROR_TIMEOUT,
                   "%s; gave up after 3 s: check the power, wiring, family and baud rate",
                   display->error.message);
}

dispwire_status dw_display_start(dispwire_display *display)
{
    dw_link *link = &display->link;
    unsigned retries = link->retries;
    dispwire_status status;

    DW_TRY(dw_link_connect(link));
    link->retries = 0; /* the patience is the bound here */
    status = identify_patiently(display);
    link->retries = retries;
    display->info.baud = link->baud;
    return status;
}

static dispwire_status reconnect(dispwire_display *display)
{
    dw_rect screen = dw_whole_screen(display);
    bool mono = dw_is_mono(display);
    dispwire_status status;

    dw_forget(display, true);
    status = dw_display_start(display);
    if (!dw_rect_equals(screen, dw_whole_screen(display)) || mono != dw_is_mono(display))
        dw_screen_free(display); /* it is another panel */
    if (status != DISPWIRE_OK) {
        display->link.disconnected = true;
        return status;
    }
    display->link.stats.reconnects++;
    display->needs_restoring = true;
    dw_post_release(display);
    dw_post_event(display, (dispwire_event){.type = DISPWIRE_EVENT_RECONNECT, .x = -1, .y = -1});
    return DISPWIRE_OK;
}

static dispwire_status restore_settings(dispwire_display *display, bool with_levels)
{
    display->settings_in_doubt = false;
    for (size_t i = 0; i < DW_SETTING_COUNT; i++)
        if (display->settings[i] >= 0 && (with_levels || i == DW_BACKLIGHT))
            DW_TRY(display->family->set(display, (dw_setting)i, display->settings[i]));
    return DISPWIRE_OK;
}

static dispwire_status restore(dispwire_display *display)
{
    DW_TRY(restore_settings(display, true));
    if (display->listening && display->family->listen)
        DW_TRY(display->family->listen(display));
    display->reports_in_doubt = display->reports_taken_over = false;
    return dw_after_link(display, dw_link_drain(&display->link));
}

dispwire_status dw_enter(dispwire_display *display)
{
    dispwire_status status = DISPWIRE_OK;

    DW_TRY(dw_check_open(display));
    if (display->link.disconnected && display->info.reconnect)
        DW_TRY(reconnect(display));
    if (display->needs_restoring) {
        display->needs_restoring = false;
        status = restore(display);
        /* The panel has taken all of this before, so a refusal is most likely damage. */
        for (unsigned i = 0; status == DISPWIRE_ERROR_REFUSED && i < display->link.retries; i++)
            status = restore(display);
        if (display->link.out_of_step)
            display->needs_restoring = true;
    } else if (display->settings_in_doubt) {
        status = restore_settings(display, !display->family->saves_levels);
    }
    return status;
}

dispwire_status dw_enter_family(dispwire_display *display, const dw_family *family)
{
    DW_TRY(dw_check_open(display));
    if (display->family != family)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "this call is for the %s family, but the handle is %s", family->name,
                       display->family->name);
    return dw_enter(display);
}
