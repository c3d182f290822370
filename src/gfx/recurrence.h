/* How much of a picture's detail is a repeat of other detail in it, as the letters of a text are.
 */
#ifndef DW_GFX_RECURRENCE_H
#define DW_GFX_RECURRENCE_H

#include "gfx/surface.h"

/* In percent, for `rect` of a colour surface. `scratch` is a mask of the same size, and is spoilt.
 */
int dw_recurring_share(const dw_surface *picture, dw_rect rect, dw_surface *scratch);

#endif
