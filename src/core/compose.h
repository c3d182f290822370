/* Drawing made of the painter's `fill`, in the cases that a panel has no command for. */
#ifndef DW_CORE_COMPOSE_H
#define DW_CORE_COMPOSE_H

#include "core/driver.h"

dispwire_status dw_compose_line(dispwire_display *display, int x1, int y1, int x2, int y2,
                                dw_pixel pixel);
dispwire_status dw_compose_outline(dispwire_display *display, dw_rect rect, dw_pixel pixel);
dispwire_status dw_compose_circle(dispwire_display *display, int x, int y, int radius, bool filled,
                                  dw_pixel pixel);
/* In the built-in font, enlarged `scale` times. */
dispwire_status dw_compose_text(dispwire_display *display, int x, int y, const uint8_t *text,
                                size_t length, int scale, dw_pixel pixel);

#endif
