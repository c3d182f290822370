#include "gfx/surface.h"

#include <stdlib.h>

bool dw_surface_init(dw_surface *surface, dw_rect area, bool mono)
{
    size_t stride = (size_t)(mono ? (area.width + 31) / 32 : area.width);

    *surface = (dw_surface){.area = area, .mono = mono, .stride = stride};
    surface->words =
        calloc(stride * (size_t)area.height, mono ? sizeof(uint32_t) : sizeof(dw_pixel));
    return surface->words != NULL;
}

void dw_surface_free(dw_surface *surface)
{
    free(surface->words);
    surface->words = NULL;
}

void dw_surface_fill(dw_surface *surface, dw_rect rect, dw_pixel pixel)
{
    rect = dw_rect_intersect(surface->area, rect);
    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            dw_surface_set(surface, x, y, pixel);
}

void dw_surface_copy(dw_surface *to, const dw_surface *from, dw_rect rect)
{
    rect = dw_rect_intersect(to->area, dw_rect_intersect(from->area, rect));
    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            dw_surface_set(to, x, y, dw_surface_get(from, x, y));
}
