/* The handle's life: setting up, connecting, restoring and closing. */
#include "core/internal.h"
#include "core/screen.h"

#include <stdlib.h>
#include <string.h>

enum {
    BOOT_PATIENCE_US = 3000000,
    BOOT_RETRY_US = 20000,
    DEFAULT_TIMEOUT_MS = 500,
    DEFAULT_RETRIES = 3,
};

static const dispwire_info NO_INFO = {.family = "", .model = "", .firmware = "", .target = ""};

dispwire_display *dw_display_new(void)
{
    dispwire_display *display = calloc(1, sizeof *display);

    if (display) {
        display->info = NO_INFO;
        for (size_t i = 0; i < DW_SETTING_COUNT; i++)
            display->settings[i] = -1;
    }
    return display;
}

dispwire_status dw_display_configure(dispwire_display *display, const dw_family *family,
                                     dw_spec *spec)
{
    dw_link *link = &display->link;
    size_t target_size = strlen(spec->target) + 1;

    display->target = malloc(target_size);
    display->state = calloc(1, family->state_size ? family->state_size : 1);
    if (!display->target || !display->state)
        return dw_out_of_memory(&display->error);
    display->family = family;
    display->info.family = link->family = family->name;
    display->info.target = link->target = memcpy(display->target, spec->target, target_size);
    display->info.firmware = display->firmware;
    display->info.reconnect = dw_spec_switch(spec, "reconnect", false);

    link->codec = family->codec;
    link->settings = display->state;
    link->hooks = &dw_display_hooks;
    link->owner = display;
    link->error = &display->error;
    link->baud = (uint32_t)dw_spec_int(spec, "baud", 300, 4000000, (int)family->factory_baud);
    link->timeout_ms = (uint32_t)dw_spec_int(spec, "timeout", 10, 60000, DEFAULT_TIMEOUT_MS);
    link->retries = (unsigned)dw_spec_int(spec, "retries", 0, 10, DEFAULT_RETRIES);
    family->configure(display, spec);
    return DISPWIRE_OK;
}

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

static dispwire_status restore_settings(dispwire_display *display)
{
    display->settings_in_doubt = false;
    for (size_t i = 0; i < DW_SETTING_COUNT; i++)
        if (display->settings[i] >= 0)
            DW_TRY(display->family->set(display, (dw_setting)i, display->settings[i]));
    return DISPWIRE_OK;
}

static dispwire_status restore(dispwire_display *display)
{
    DW_TRY(restore_settings(display));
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
        status = restore_settings(display);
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

void dispwire_close(dispwire_display *display)
{
    if (!display)
        return;
    if (display->opened && !display->link.disconnected && !display->link.failed_resyncs)
        (void)dispwire_flush(display);
    if (display->family && display->family->destroy)
        display->family->destroy(display);
    if (display->link.transport.close)
        display->link.transport.close(display->link.transport.context);
    dw_screen_free(display);
    free(display->state);
    free(display->target);
    free(display);
}

const char *dispwire_error_message(const dispwire_display *display)
{
    return display ? display->error.message : "no handle: out of memory, or never opened";
}

const dispwire_info *dispwire_get_info(const dispwire_display *display)
{
    return display && display->opened ? &display->info : &NO_INFO;
}

const dispwire_stats *dispwire_get_stats(const dispwire_display *display)
{
    static const dispwire_stats none;

    return display ? &display->link.stats : &none;
}
