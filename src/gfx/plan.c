#include "gfx/plan.h"

#include "base/error.h"

static dw_rect dirty_bounds(const dw_surface *dirty, dw_rect area)
{
    dw_rect bounds = {0};

    for (int y = area.y; y < dw_bottom(area); y++)
        for (int x = area.x; x < dw_right(area); x++)
            if (dw_surface_get(dirty, x, y))
                bounds = dw_rect_union(bounds, (dw_rect){x, y, 1, 1});
    return bounds;
}

static bool is_all(const dw_surface *surface, dw_rect rect, dw_pixel pixel)
{
    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            if (dw_surface_get(surface, x, y) != pixel)
                return false;
    return true;
}

static bool joins(const dw_surface *want, const dw_surface *dirty, dw_rect rect, dw_pixel pixel)
{
    return is_all(dirty, rect, 1) && is_all(want, rect, pixel);
}

static dispwire_status fill_from(const dw_plan_target *target, const dw_surface *want,
                                 dw_surface *dirty, dw_rect area, int x, int y)
{
    dw_pixel pixel = dw_surface_get(want, x, y);
    dw_rect rect = {x, y, 1, 1};

    while (dw_right(rect) < dw_right(area) &&
           joins(want, dirty, (dw_rect){dw_right(rect), y, 1, 1}, pixel))
        rect.width++;
    while (dw_bottom(rect) < dw_bottom(area) &&
           joins(want, dirty, (dw_rect){x, dw_bottom(rect), rect.width, 1}, pixel))
        rect.height++;
    dw_surface_fill(dirty, rect, 0);
    return target->fill(target->context, rect, pixel);
}

/* The cells that `rect` touches, as far as they lie wholly in `area`. */
static dw_rect on_grid(dw_rect rect, dw_rect area, int x, int y)
{
    dw_rect inside = dw_rect_cut(area, (area.x + x - 1) / x * x, (area.y + y - 1) / y * y,
                                 dw_right(area) / x * x, dw_bottom(area) / y * y);

    return dw_rect_cut(inside, rect.x / x * x, rect.y / y * y, (dw_right(rect) + x - 1) / x * x,
                       (dw_bottom(rect) + y - 1) / y * y);
}

dispwire_status dw_plan(const dw_plan_target *target, const dw_surface *want, dw_surface *dirty,
                        dw_rect area)
{
    dw_rect bounds = dirty_bounds(dirty, area);

    if (target->grid_x && !dw_rect_is_empty(bounds) &&
        !is_all(want, bounds, dw_surface_get(want, bounds.x, bounds.y))) {
        dw_rect block = on_grid(bounds, area, target->grid_x, target->grid_y);

        if (!dw_rect_is_empty(block))
            DW_TRY(target->block(target->context, block, want));
        dw_surface_fill(dirty, block, 0);
    }
    for (int y = bounds.y; y < dw_bottom(bounds); y++)
        for (int x = bounds.x; x < dw_right(bounds); x++)
            if (dw_surface_get(dirty, x, y))
                DW_TRY(fill_from(target, want, dirty, bounds, x, y));
    return DISPWIRE_OK;
}
