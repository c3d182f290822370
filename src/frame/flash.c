/* A pixel flashes while it is far from both what the panel showed and what it is to show. */
#include "frame/planned_state.h"

#include "gfx/compare.h"
#include <stdlib.h>

enum {
    FAR = 48,              /* of 255, in any channel */
    MOST_PER_THOUSAND = 30 /* of the screen's pixels */
};

static bool is_far(dw_pixel a, dw_pixel b, bool mono)
{
    if (a == b || mono)
        return a != b;
    return abs((a >> 11) - (b >> 11)) * 8 > FAR || abs((a >> 5 & 63) - (b >> 5 & 63)) * 4 > FAR ||
           abs((a & 31) - (b & 31)) * 8 > FAR;
}

static int count_flashing(const dw_planned *self, dw_rect row)
{
    bool mono = self->shown.mono;
    dw_pixel blank = dw_to_pixel(DISPWIRE_WHITE, mono); /* the likeliest, where it is not known */
    int count = 0;

    if (!dw_surfaces_differ(&self->planned, self->band.want, row))
        return 0;
    for (int x = row.x; x < dw_right(row); x++) {
        dw_pixel planned = dw_surface_get(&self->planned, x, row.y);

        if (is_far(planned, dw_surface_get(self->band.want, x, row.y), mono) &&
            dw_surface_get(&self->planned_known, x, row.y))
            count += is_far(planned,
                            dw_surface_get(&self->known, x, row.y)
                                ? dw_surface_get(&self->shown, x, row.y)
                                : blank,
                            mono);
    }
    return count;
}

int dw_flash_free_rows(const dw_planned *self)
{
    dw_rect band = self->band.rect;
    int left = self->shown.area.width * self->shown.area.height * MOST_PER_THOUSAND / 1000;

    for (int rows = 0; rows < band.height; rows++) {
        left -= count_flashing(self, (dw_rect){band.x, band.y + rows, band.width, 1});
        if (left < 0)
            return rows;
    }
    return band.height;
}
