/* Whether the panel has the canvas project, and shows its page. */
#ifndef DW_OGUS_SIGNATURE_H
#define DW_OGUS_SIGNATURE_H

#include "ogus/driver.h"

dispwire_status dw_ogus_read_signature(dispwire_display *display, dw_task *task);
/* The model that the signature was written for; null if there is none that we know. */
const ogus_model *dw_ogus_signed_model(const ogus_state *state);
/* Fails, with the remedy, unless the panel has a canvas project that fits this handle. */
dispwire_status dw_ogus_check_signature(dispwire_display *display, dw_task *task);
dispwire_status dw_ogus_show_canvas_page(dispwire_display *display, dw_task *task);

#endif
