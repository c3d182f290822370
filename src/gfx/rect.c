#include "gfx/rect.h"

bool dw_rect_equals(dw_rect a, dw_rect b)
{
    return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

bool dw_rect_holds(dw_rect outer, dw_rect inner)
{
    return inner.x >= outer.x && inner.y >= outer.y && dw_right(inner) <= dw_right(outer) &&
           dw_bottom(inner) <= dw_bottom(outer);
}

dw_rect dw_rect_cut(dw_rect clip, int64_t left, int64_t top, int64_t right, int64_t bottom)
{
    int x = dw_clamp(left, clip.x, dw_right(clip));
    int y = dw_clamp(top, clip.y, dw_bottom(clip));

    return (dw_rect){x, y, dw_clamp(right, x, dw_right(clip)) - x,
                     dw_clamp(bottom, y, dw_bottom(clip)) - y};
}

dw_rect dw_rect_intersect(dw_rect clip, dw_rect rect)
{
    return dw_rect_cut(clip, rect.x, rect.y, (int64_t)rect.x + rect.width,
                       (int64_t)rect.y + rect.height);
}

dw_rect dw_rect_union(dw_rect a, dw_rect b)
{
    int x = dw_min(a.x, b.x);
    int y = dw_min(a.y, b.y);

    if (dw_rect_is_empty(a) || dw_rect_is_empty(b))
        return dw_rect_is_empty(a) ? b : a;
    return (dw_rect){x, y, dw_max(dw_right(a), dw_right(b)) - x,
                     dw_max(dw_bottom(a), dw_bottom(b)) - y};
}

void dw_rect_around(const dw_rect *outer, const dw_rect *inner, dw_rect parts[4])
{
    parts[0] = parts[3] = *outer;
    parts[1] = parts[2] = *inner;
    parts[0].height = inner->y - outer->y;
    parts[1].x = outer->x;
    parts[1].width = inner->x - outer->x;
    parts[2].x = dw_right(*inner);
    parts[2].width = dw_right(*outer) - parts[2].x;
    parts[3].y = dw_bottom(*inner);
    parts[3].height = dw_bottom(*outer) - parts[3].y;
}

static int round_up(int value, int step)
{
    return (value + step - 1) / step * step;
}

dw_rect dw_rect_on_grid(dw_rect rect, dw_rect area, int cell_x, int cell_y)
{
    dw_rect inside =
        dw_rect_cut(area, round_up(area.x, cell_x), round_up(area.y, cell_y),
                    dw_right(area) / cell_x * cell_x, dw_bottom(area) / cell_y * cell_y);

    return dw_rect_cut(inside, rect.x / cell_x * cell_x, rect.y / cell_y * cell_y,
                       round_up(dw_right(rect), cell_x), round_up(dw_bottom(rect), cell_y));
}
