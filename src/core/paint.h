/* Immediate drawing: calls to the driver's painter, and what each does to the frame. */
#ifndef DW_CORE_PAINT_H
#define DW_CORE_PAINT_H

#include "core/driver.h"

/* Opens each drawing call. With `covering`, it replaces the whole picture. */
dispwire_status dw_begin_drawing(dispwire_display *display, bool covering);

/* Ends a call to the painter, in which the panel has drawn something of its own within `rect`. */
dispwire_status dw_painted(dispwire_display *display, dw_rect rect, dispwire_status status);

/* Exact pixels. The rectangle is on the screen. */
dispwire_status dw_paint_fill(dispwire_display *display, dw_rect rect, dw_pixel pixel);
dispwire_status dw_paint_block(dispwire_display *display, dw_rect rect, const dw_surface *source);

#endif
