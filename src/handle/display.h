/* The handle: what describes the panel, and a pointer to each part's private state. */
#ifndef DW_HANDLE_DISPLAY_H
#define DW_HANDLE_DISPLAY_H

#include "base/folder.h"
#include "handle/family.h"
#include "link/link.h"
#include <dispwire/dispwire.h>

struct dispwire_display {
    const dw_family *family;
    bool opened;
    dw_error error;
    dispwire_stats stats;

    /* The driver's to fill. In `info`: model, size, capabilities and the font's cell. */
    void *state;
    dispwire_info info;
    char firmware[32];
    unsigned model_bit; /* matched against a command's `models` */

    /* What the program has chosen to draw with. */
    dispwire_color color;
    int font;
    dispwire_dither dither;
    dispwire_quality quality;
    int refresh_s; /* the option */

    dw_folder_fn read_folder; /* for options that name one; null in a build without */

    dw_link *link;
    struct dw_input *input;
    struct dw_session *session;
    struct dw_frame *frame; /* null until something needs it */
    struct dw_engine *engine;
    struct dispwire_sim *sim; /* behind a `FAMILY:sim` handle */
};

/* Refuses a handle that did not open, and keeps its message. */
static inline dispwire_status dw_check_open(const dispwire_display *display)
{
    return display && display->opened ? DISPWIRE_OK : DISPWIRE_ERROR_ARGUMENT;
}

static inline uint64_t dw_now(const dispwire_display *display)
{
    return dw_link_now(display->link);
}

static inline bool dw_is_mono(const dispwire_display *display)
{
    return !(display->info.capabilities & DISPWIRE_CAN_COLOR);
}

static inline dw_rect dw_whole_screen(const dispwire_display *display)
{
    return (dw_rect){0, 0, display->info.width, display->info.height};
}

/* The statuses of a reply that was lost or damaged. */
static inline bool dw_is_line_fault(dispwire_status status)
{
    return status == DISPWIRE_ERROR_TIMEOUT || status == DISPWIRE_ERROR_PROTOCOL;
}

#endif
