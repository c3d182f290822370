#include "ogus/sim/pen.h"

#include "gfx/surface.h"
#include <string.h>

/* The manual leaves in doubt which of two variables is on top, so the canvas may not rely on it. */
void dw_agn_paint(const agn_pen *self, dw_rect clip, dw_rect wanted, uint16_t color)
{
    dw_rect rect = dw_rect_intersect(clip, wanted);

    dw_sim_fill(self->sim, rect, dw_from_rgb565(color));
    for (int y = rect.y; self->painter && y < dw_bottom(rect); y++) {
        uint8_t *row = &self->painter[y * self->screen.width];

        for (int x = rect.x; x < dw_right(rect); x++) {
            row[x] =
                row[x] == AGN_NOBODY || row[x] == self->variable ? self->variable : AGN_CONTESTED;
            if (row[x] == AGN_CONTESTED)
                dw_sim_spoil(self->sim, (dw_rect){x, y, 1, 1});
        }
    }
}

void dw_agn_spoil(const agn_pen *self, dw_rect wanted)
{
    dw_rect rect = dw_rect_intersect(self->screen, wanted);

    dw_sim_spoil(self->sim, rect);
    for (int y = rect.y; self->painter && y < dw_bottom(rect); y++)
        memset(&self->painter[y * self->screen.width + rect.x], AGN_CONTESTED, (size_t)rect.width);
}

static void fill(void *context, dw_rect rect)
{
    const agn_pen *self = context;

    dw_agn_paint(self, rect, rect, self->color);
}

dw_brush dw_agn_brush(agn_pen *self, uint16_t color)
{
    self->color = color;
    return (dw_brush){self->area, fill, self};
}
