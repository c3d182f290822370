/* The renderer: keeps the newest frame on the panel, through the canvas project. */
#ifndef DW_OGUS_PAINT_H
#define DW_OGUS_PAINT_H

#include "frame/frame.h"
#include "ogus/driver.h"

extern const dw_renderer dw_ogus_renderer;

dispwire_status dw_ogus_draw_icon(dispwire_display *display, int x, int y, int id);
/* Comes ahead of a write to the RAM that is not the canvas's own, and may land on it. */
dispwire_status dw_ogus_yield_ram(dispwire_display *display, int address, int count);
/* Reads the mark that a restart wipes: after a fault or a pause, or if a second has passed. */
dispwire_status dw_ogus_look_for_restart(dispwire_display *display, dw_task *task);

#endif
