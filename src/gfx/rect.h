/* Rectangles. One with no width or no height is empty, wherever it lies. */
#ifndef DW_GFX_RECT_H
#define DW_GFX_RECT_H

#include "base/util.h"
#include <stdbool.h>

typedef struct dw_rect {
    int x, y, width, height;
} dw_rect;

/* The first column, and the first row, past the rectangle. */
static inline int dw_right(dw_rect rect)
{
    return rect.x + rect.width;
}

static inline int dw_bottom(dw_rect rect)
{
    return rect.y + rect.height;
}

static inline bool dw_rect_is_empty(dw_rect rect)
{
    return rect.width <= 0 || rect.height <= 0;
}

static inline bool dw_rect_has(dw_rect rect, int x, int y)
{
    return x >= rect.x && y >= rect.y && x < dw_right(rect) && y < dw_bottom(rect);
}

static inline dw_rect dw_rect_grown(dw_rect rect, int dx, int dy)
{
    return (dw_rect){rect.x - dx, rect.y - dy, rect.width + 2 * dx, rect.height + 2 * dy};
}

static inline dw_rect dw_rect_shifted(dw_rect rect, int dx, int dy)
{
    return (dw_rect){rect.x + dx, rect.y + dy, rect.width, rect.height};
}

typedef enum dw_axis {
    DW_ROWS,
    DW_COLUMNS,
} dw_axis;

static inline int dw_start_on(dw_rect rect, dw_axis axis)
{
    return axis == DW_ROWS ? rect.y : rect.x;
}

static inline int dw_length_on(dw_rect rect, dw_axis axis)
{
    return axis == DW_ROWS ? rect.height : rect.width;
}

static inline int dw_end_on(dw_rect rect, dw_axis axis)
{
    return axis == DW_ROWS ? dw_bottom(rect) : dw_right(rect);
}

/* The rows or columns of `rect` from `start` up to but without `end`. */
static inline dw_rect dw_slice(dw_rect rect, dw_axis axis, int start, int end)
{
    return axis == DW_ROWS ? (dw_rect){rect.x, start, rect.width, end - start}
                           : (dw_rect){start, rect.y, end - start, rect.height};
}

bool dw_rect_equals(dw_rect a, dw_rect b);
bool dw_rect_holds(dw_rect outer, dw_rect inner);
/* The cells of a grid that `rect` touches, as far as they lie wholly in `area`. Neither is
 * negative. */
dw_rect dw_rect_on_grid(dw_rect rect, dw_rect area, int cell_x, int cell_y);
/* The part of `clip` from left, top up to but without right, bottom; these may be far outside. */
dw_rect dw_rect_cut(dw_rect clip, int64_t left, int64_t top, int64_t right, int64_t bottom);
/* `rect` may reach past the range of an int. */
dw_rect dw_rect_intersect(dw_rect clip, dw_rect rect);
/* The parts of `outer` above, beside and below `inner`, which it holds. Some may be empty. */
void dw_rect_around(const dw_rect *outer, const dw_rect *inner, dw_rect parts[4]);
dw_rect dw_rect_union(dw_rect a, dw_rect b);

#endif
