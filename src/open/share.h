/* Several handles on one line, each to a panel with an id of its own. */
#ifndef DW_OPEN_SHARE_H
#define DW_OPEN_SHARE_H

#include "handle/display.h"

/*
 * Gives `display`, which is configured from `spec` and has no transport, the line of `other`, which
 * is open. The line closes with the last handle on it.
 */
dispwire_status dw_share_line(dispwire_display *display, dispwire_display *other, dw_spec *spec);

#endif
