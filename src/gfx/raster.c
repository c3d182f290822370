#include "gfx/raster.h"

static void fill_box(const dw_brush *brush, int64_t left, int64_t top, int64_t right,
                     int64_t bottom)
{
    dw_rect rect = dw_rect_cut(brush->clip, left, top, right, bottom);

    if (!dw_rect_is_empty(rect))
        brush->fill(brush->context, rect);
}

void dw_raster_fill(const dw_brush *brush, dw_rect rect)
{
    fill_box(brush, rect.x, rect.y, (int64_t)rect.x + rect.width, (int64_t)rect.y + rect.height);
}

void dw_raster_outline(const dw_brush *brush, dw_rect rect)
{
    int64_t left = rect.x;
    int64_t top = rect.y;
    int64_t right = left + rect.width;
    int64_t bottom = top + rect.height;

    if (rect.width <= 2 || rect.height <= 2) {
        dw_raster_fill(brush, rect);
        return;
    }
    fill_box(brush, left, top, right, top + 1);
    fill_box(brush, left, bottom - 1, right, bottom);
    fill_box(brush, left, top + 1, left + 1, bottom - 1);
    fill_box(brush, right - 1, top + 1, right, bottom - 1);
}

static int64_t distance(int64_t a, int64_t b)
{
    return a < b ? b - a : a - b;
}

/* A line along its longer axis: `step` of `length` steps from `from`, to the nearest pixel. */
static int64_t across(int64_t from, int64_t to, int64_t step, int64_t length)
{
    uint64_t product = (uint64_t)distance(from, to) * (uint64_t)step;
    int64_t offset = 0;

    if (length)
        offset = (int64_t)(product / (uint64_t)length +
                           (product % (uint64_t)length * 2 >= (uint64_t)length));
    return from < to ? from + offset : from - offset;
}

void dw_raster_line(const dw_brush *brush, int x1, int y1, int x2, int y2)
{
    bool steep = distance(y1, y2) > distance(x1, x2);
    bool backwards = steep ? y1 > y2 : x1 > x2;
    const int start[] = {backwards ? x2 : x1, backwards ? y2 : y1};
    const int end[] = {backwards ? x1 : x2, backwards ? y1 : y2};
    int64_t length = distance(start[steep], end[steep]);
    int first = dw_max(start[steep], steep ? brush->clip.y : brush->clip.x);
    int last = dw_min(end[steep], (steep ? dw_bottom(brush->clip) : dw_right(brush->clip)) - 1);

    for (int next = first; first <= last; first = next) {
        int64_t level = across(start[!steep], end[!steep], distance(start[steep], first), length);

        while (next <= last &&
               across(start[!steep], end[!steep], distance(start[steep], next), length) == level)
            next++;
        if (steep)
            fill_box(brush, level, first, level + 1, next);
        else
            fill_box(brush, first, level, next, level + 1);
    }
}

static int64_t square_root(uint64_t value)
{
    uint64_t root = 0;

    for (uint64_t bit = 1ULL << 31; bit; bit >>= 1)
        if ((root | bit) * (root | bit) <= value)
            root |= bit;
    return (int64_t)root;
}

/* How far the ellipse reaches from its centre, `row` rows from it; -1 beyond its end. */
static int64_t half_width(int64_t x_radius, int64_t y_radius, int64_t row)
{
    /* Adding the radius puts the edge half a pixel out, which rounds the poles. */
    uint64_t circle = (uint64_t)(y_radius * y_radius + y_radius - row * row);

    if (row > y_radius)
        return -1;
    if (y_radius == 0)
        return x_radius;
    if (x_radius == y_radius)
        return square_root(circle);
    if (x_radius > INT16_MAX || y_radius > INT16_MAX)
        return square_root(circle) * x_radius / y_radius;
    return square_root(circle * (uint64_t)(x_radius * x_radius + x_radius) /
                       (uint64_t)(y_radius * y_radius + y_radius));
}

typedef struct span {
    int64_t inner, outer; /* distances from the centre, both inked */
} span;

static span ellipse_row(int x_radius, int y_radius, int64_t row, bool filled)
{
    int64_t outer = half_width(x_radius, y_radius, row);
    int64_t inner = filled ? 0 : half_width(x_radius, y_radius, row + 1) + 1;

    return (span){inner < outer ? inner : outer, outer};
}

void dw_raster_ellipse(const dw_brush *brush, int x, int y, int x_radius, int y_radius, bool filled)
{
    dw_rect box = dw_rect_cut(brush->clip, (int64_t)x - x_radius, (int64_t)y - y_radius,
                              (int64_t)x + x_radius + 1, (int64_t)y + y_radius + 1);

    for (int top = box.y, next = top; top < dw_bottom(box); top = next) {
        span ink = ellipse_row(x_radius, y_radius, distance(top, y), filled);

        while (++next < dw_bottom(box)) {
            span below = ellipse_row(x_radius, y_radius, distance(next, y), filled);

            if (below.inner != ink.inner || below.outer != ink.outer)
                break;
        }
        if (ink.inner == 0) {
            fill_box(brush, x - ink.outer, top, x + ink.outer + 1, next);
        } else {
            fill_box(brush, x - ink.outer, top, x - ink.inner + 1, next);
            fill_box(brush, x + ink.inner, top, x + ink.outer + 1, next);
        }
    }
}
