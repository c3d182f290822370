/* A pixel flashes while it is far from both what the panel showed and what it is to show. */
#include "frame/planned_state.h"

#include "gfx/rgb.h"

enum {
    FLASH_US = 200000,     /* what is put right within this is not seen as a flash */
    NEAR_STEPS = 6,        /* 48 of 255, in any channel */
    MOST_PER_THOUSAND = 30 /* of the screen's pixels */
};

bool dw_is_slow_enough_to_flash(const dispwire_display *display, int cost)
{
    return (uint64_t)cost > dw_link_bytes_in(display->link, FLASH_US);
}

static bool is_far(dw_pixel a, dw_pixel b, bool mono)
{
    return mono ? a != b : !dw_pixels_are_within(a, b, NEAR_STEPS);
}

static int count_flashing(const dw_planned *self, const dw_view *meanwhile, const dw_surface *want,
                          dw_rect row)
{
    bool mono = self->shown.mono;
    dw_pixel blank = dw_to_pixel(DISPWIRE_WHITE, mono); /* the likeliest, where it is not known */
    int count = 0;

    if (!dw_surfaces_differ(meanwhile->pixels, want, row))
        return 0;
    for (int x = row.x; x < dw_right(row); x++) {
        dw_pixel pixel = dw_surface_get(meanwhile->pixels, x, row.y);

        if (is_far(pixel, dw_surface_get(want, x, row.y), mono) &&
            (!meanwhile->known || dw_surface_get(meanwhile->known, x, row.y)))
            count += is_far(pixel,
                            dw_surface_get(&self->known, x, row.y)
                                ? dw_surface_get(&self->shown, x, row.y)
                                : blank,
                            mono);
    }
    return count;
}

int dw_flash_free_rows(const dw_planned *self, const dw_view *meanwhile, const dw_surface *want,
                       dw_rect rect)
{
    int left = self->shown.area.width * self->shown.area.height * MOST_PER_THOUSAND / 1000;

    for (int rows = 0; rows < rect.height; rows++) {
        left -=
            count_flashing(self, meanwhile, want, (dw_rect){rect.x, rect.y + rows, rect.width, 1});
        if (left < 0)
            return rows;
    }
    return rect.height;
}
