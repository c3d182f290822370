#include "gfx/draft.h"

enum {
    COUNTERS = 16
};

typedef struct counter {
    dw_pixel pixel;
    int count;
} counter;

/* The "space-saving" count, with the commonest first: no common colour is missed. */
static void count_pixel(counter counters[COUNTERS], dw_pixel pixel)
{
    int place = 0, count;

    while (place < COUNTERS - 1 && counters[place].count && counters[place].pixel != pixel)
        place++;
    count = counters[place].count + 1;
    for (; place > 0 && counters[place - 1].count < count; place--)
        counters[place] = counters[place - 1];
    counters[place] = (counter){pixel, count};
}

static int distance(dw_pixel a, dw_pixel b)
{
    return dw_rgb_distance(dw_rgb_of(a), dw_rgb_of(b));
}

void dw_draft_limit_colors(dw_surface *draft, dw_rect rect, int colors)
{
    counter counters[COUNTERS] = {{0}};
    dw_pixel first, second;
    int64_t most = 0;

    rect = dw_rect_intersect(draft->area, rect);
    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            count_pixel(counters, dw_surface_get(draft, x, y));
    if (!counters[colors > 1 ? 2 : 1].count)
        return;
    first = second = counters[0].pixel;
    for (int i = 1; i < COUNTERS && colors > 1; i++) {
        int64_t loss = (int64_t)counters[i].count * distance(counters[i].pixel, first);

        if (loss > most) {
            most = loss;
            second = counters[i].pixel;
        }
    }
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x; x < dw_right(rect); x++) {
            dw_pixel pixel = dw_surface_get(draft, x, y);

            dw_surface_set(draft, x, y,
                           distance(pixel, first) <= distance(pixel, second) ? first : second);
        }
    }
}
