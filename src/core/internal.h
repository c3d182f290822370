/* What the core's files, and the one that opens a display, share among themselves. */
#ifndef DW_CORE_INTERNAL_H
#define DW_CORE_INTERNAL_H

#include "core/display.h"

/* A handle with no family yet, which can carry a message and be closed. Null without memory. */
dispwire_display *dw_display_new(void);
/* Gives it a family, and reads the core's and the family's options. */
dispwire_status dw_display_configure(dispwire_display *display, const dw_family *family,
                                     dw_spec *spec);
/* Connects the transport, and identifies the panel. */
dispwire_status dw_display_start(dispwire_display *display);

/* For a call that sends nothing: refuses a handle that did not open, and keeps its message. */
static inline dispwire_status dw_check_open(const dispwire_display *display)
{
    return display && display->opened ? DISPWIRE_OK : DISPWIRE_ERROR_ARGUMENT;
}

static inline bool dw_is_polled(const dispwire_display *display)
{
    return display->listening && display->family->poll;
}

extern const dw_link_hooks dw_display_hooks;

/* Follows each call to the link: has a refusal explained, and keeps a failure of drawing for flush.
 */
dispwire_status dw_after_link(dispwire_display *display, dispwire_status status);
/* Opens each immediate drawing call. With `covering`, it replaces the whole picture. */
dispwire_status dw_begin_drawing(dispwire_display *display, bool covering);
/* Ends each drawing call: keeps its failure for flush. */
dispwire_status dw_drawn(dispwire_display *display, dispwire_status status);
/* Drops all that is remembered of the panel's modes, and with `screen` of its picture. */
void dw_forget(dispwire_display *display, bool screen);
/* On a line with no checksum: has events set up again when they are next waited for. */
void dw_doubt_reports(dispwire_display *display);
dispwire_status dw_poll_if_due(dispwire_display *display);

#endif
