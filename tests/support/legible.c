#include "legible.h"

#include "gfx/convert.h"
#include <stdlib.h>

enum {
    TILE = 8,
    PIXELS = TILE * TILE,
    DETAIL_DEVIATION = 20,
    FARTHEST_MEAN = 40,
};

typedef struct tile {
    int sums[3];
    double luma[PIXELS]; /* less its mean */
} tile;

static tile read_tile(const dispwire_image *image, int left, int top)
{
    static const double weights[3] = {0.114, 0.587, 0.299};
    tile self = {0};
    double mean = 0;

    for (int i = 0; i < PIXELS; i++) {
        dispwire_color color = dw_image_color(image, left + i % TILE, top + i / TILE);

        for (int channel = 0; channel < 3; channel++, color >>= 8) {
            self.sums[channel] += (int)(color & 0xFF);
            self.luma[i] += weights[channel] * (color & 0xFF);
        }
        mean += self.luma[i] / PIXELS;
    }
    for (int i = 0; i < PIXELS; i++)
        self.luma[i] -= mean;
    return self;
}

static double dot(const tile *a, const tile *b)
{
    double sum = 0;

    for (int i = 0; i < PIXELS; i++)
        sum += a->luma[i] * b->luma[i];
    return sum;
}

legibility measure_legibility(const dispwire_image *rough, const dispwire_image *exact,
                              dw_rect rect)
{
    const double least = PIXELS * DETAIL_DEVIATION * DETAIL_DEVIATION;
    int tiles = 0, right = 0, detailed = 0, kept = 0;

    for (int y = rect.y; y + TILE <= dw_bottom(rect); y += TILE) {
        for (int x = rect.x; x + TILE <= dw_right(rect); x += TILE) {
            tile a = read_tile(rough, x, y), b = read_tile(exact, x, y);
            double aa = dot(&a, &a), bb = dot(&b, &b);
            int gap = 0;

            for (int channel = 0; channel < 3; channel++)
                gap = dw_max(gap, abs(a.sums[channel] - b.sums[channel]));
            tiles++;
            right += gap <= FARTHEST_MEAN * PIXELS;
            if (aa >= least || bb >= least) {
                detailed++;
                kept += 2 * dot(&a, &b) >= 0.75 * (aa + bb);
            }
        }
    }
    return (legibility){detailed ? (double)kept / detailed : 1, tiles ? (double)right / tiles : 1,
                        detailed};
}
