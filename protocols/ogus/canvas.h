/* The core's canvas, kept on the panel through the canvas project. */
#ifndef DW_OGUS_CANVAS_H
#define DW_OGUS_CANVAS_H

#include "ogus/driver.h"

/* What renderer.c builds on. All but `covered` and `invalidate` block. */
typedef struct ogus_canvas_calls {
    dispwire_status (*check)(dispwire_display *display);
    dispwire_status (*load)(dispwire_display *display, dw_surface *canvas);
    void (*covered)(dispwire_display *display);
    void (*invalidate)(dispwire_display *display);
    dispwire_status (*commit)(dispwire_display *display, const dw_surface *canvas,
                              const dw_surface *last);
} ogus_canvas_calls;

extern const ogus_canvas_calls dw_ogus_canvas;
extern const dw_renderer dw_ogus_renderer;

/* Ahead of a command that may hide or overwrite the canvas: sends the drawing that waits. */
dispwire_status dw_set_canvas_aside(dispwire_display *display);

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
