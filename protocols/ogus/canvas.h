/* The core's canvas, kept on the panel through the canvas project. */
#ifndef DW_OGUS_CANVAS_H
#define DW_OGUS_CANVAS_H

#include "ogus/driver.h"

extern const dw_retainer dw_ogus_retainer;

dispwire_status dw_ogus_read_signature(dispwire_display *display);
/* The model that the signature was written for; null if there is none that we know. */
const ogus_model *dw_ogus_signed_model(const ogus_state *state);

dispwire_status dw_ogus_draw_icon(dispwire_display *display, int x, int y, int id);
/* Comes ahead of a write to the RAM that is not the canvas's own, and may land on it. */
dispwire_status dw_ogus_yield_ram(dispwire_display *display, int address, int count);
/* Reads the mark that a restart wipes: after a fault or a pause, or if a second has passed. */
dispwire_status dw_ogus_look_for_restart(dispwire_display *display, dw_task *task);
/* The panel has lost its RAM. Does not send. */
void dw_ogus_restarted(dispwire_display *display);
/* What was in flight may be lost. */
void dw_ogus_doubt_canvas(dispwire_display *display);
void dw_ogus_free_canvas(dispwire_display *display);

#endif
