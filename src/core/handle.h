/* Making a handle, for what opens a panel or reads a trace. */
#ifndef DW_CORE_HANDLE_H
#define DW_CORE_HANDLE_H

#include "handle/display.h"

/* A handle with no family yet, which can carry a message and be closed. Null without memory. */
dispwire_display *dw_display_new(void);
/* Gives it a family, and reads the core's and the family's options. */
dispwire_status dw_display_configure(dispwire_display *display, const dw_family *family,
                                     dw_spec *spec);

#endif
