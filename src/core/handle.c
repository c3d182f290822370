/* The handle's life: setting up and closing. */
#include "core/internal.h"
#include "core/screen.h"

#include <stdlib.h>
#include <string.h>

enum {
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
