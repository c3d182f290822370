/* The handle's life: setting up and closing. */
#include "core/handle.h"

#include "core/driver.h"
#include "core/engine.h"
#include <stdlib.h>

enum {
    LONGEST_REFRESH_S = 86400
};

static const dispwire_info NO_INFO = {.family = "", .model = "", .firmware = "", .target = ""};

dispwire_display *dw_display_new(void)
{
    dispwire_display *display = calloc(1, sizeof *display);

    if (!display)
        return NULL;
    display->info = NO_INFO;
    display->link = dw_link_new(&display->error, &display->stats);
    display->input = dw_input_new();
    display->session = dw_session_new();
    display->engine = dw_engine_new();
    if (display->link && display->input && display->session && display->engine)
        return display;
    dispwire_close(display);
    return NULL;
}

dispwire_status dw_display_configure(dispwire_display *display, const dw_family *family,
                                     dw_spec *spec)
{
    display->state = calloc(1, family->state_size);
    if (!display->state)
        return dw_out_of_memory(&display->error);
    display->family = family;
    display->info.family = family->name;
    display->info.firmware = display->firmware;
    if (!dw_session_configure(display, spec))
        return dw_out_of_memory(&display->error);
    display->quality = (dispwire_quality)dw_spec_choice(spec, "quality", "progressive exact draft",
                                                        DISPWIRE_QUALITY_PROGRESSIVE);
    display->refresh_s = dw_spec_int(spec, "refresh", 0, LONGEST_REFRESH_S, 0);
    family->configure(display, spec);
    return DISPWIRE_OK;
}

void dispwire_close(dispwire_display *display)
{
    if (!display)
        return;
    if (display->opened && dw_session_get_state(display) != DW_RECONNECTING &&
        !dw_session_failed_resyncs(display)) {
        (void)dispwire_flush(display);
        /* Half a command, or a reply that is still to come, would confuse the next program. */
        dw_engine_finish_job(display);
        (void)dw_run(display, dw_speed_lower);
    }
    dw_frame_close(display);
    if (display->family && display->family->destroy)
        display->family->destroy(display);
    dw_link_free(display->link);
    dw_session_free(display->session);
    free(display->input);
    free(display->engine);
    free(display->state);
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

    return display ? &display->stats : &none;
}
