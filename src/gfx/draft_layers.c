#include "gfx/draft_layers.h"

#include "gfx/mask.h"
#include <string.h>

enum {
    LEAST_SMOOTH = 10, /* pixels that make a background */
    /* Limits of dw_rgb_gap(). */
    CLUSTER_REACH = 44,  /* among the pixels of one background */
    FARTHEST_DRAWN = 37, /* from a background to what is drawn for it */
    NUDGE = 16,          /* what a tint adds to that */
    SHARED_REACH = 24,   /* for a background that the palette lacks */
    INK_REACH = 20,      /* and for an ink */
    CLOSE_MATCH = 11,    /* a background this near needs no second opinion */
    PREFERENCE = 4,      /* for a commoner background */
    SAMPLE_REACH = 64,
    SAMPLE_STEP = 16, /* pixels */
    SAMPLE_STEPS = 3, /* each way from a tile */
    /* The contrast that an ink needs, in levels of grey. */
    FAINTEST_ON_EVEN = 28,
    FAINTEST_ON_TEXTURE = 48,
};

/* With a table, a compiler makes vector code of the loops that gather a row's bits. */
static const uint16_t column_bits[DW_WINDOW] = {0x1,    0x2,    0x4,    0x8,   0x10,  0x20,
                                                0x40,   0x80,   0x100,  0x200, 0x400, 0x800,
                                                0x1000, 0x2000, 0x4000, 0x8000};

static void load(dw_window *window)
{
    const dw_surface *picture = window->picture;
    int left = window->x - DW_WINDOW_MARGIN;

    for (int y = 0; y < DW_WINDOW; y++) {
        int line = dw_clamp(window->y - DW_WINDOW_MARGIN + y, 0, picture->area.height - 1);
        const dw_pixel *row = picture->pixels + (size_t)line * picture->stride;

        if (left >= 0 && left + DW_WINDOW <= picture->area.width)
            memcpy(window->pixels + y * DW_WINDOW, row + left, DW_WINDOW * sizeof *row);
        else
            for (int x = 0; x < DW_WINDOW; x++)
                window->pixels[y * DW_WINDOW + x] =
                    row[dw_clamp(left + x, 0, picture->area.width - 1)];
    }
}

/* Sets the pixels that touch a set one. */
static void dilate(dw_window_mask *mask)
{
    unsigned above = 0;

    for (int y = 0; y < DW_WINDOW; y++) {
        unsigned column = above | mask->rows[y] | (y + 1 < DW_WINDOW ? mask->rows[y + 1] : 0U);

        above = mask->rows[y];
        mask->rows[y] = (uint16_t)(column | column << 1 | column >> 1);
    }
}

static dw_layer *add_layer(dw_window *window, dw_rgb seen, dw_rgb drawn)
{
    dw_layer *layer = &window->layers[window->count++];

    *layer = (dw_layer){.seen = seen, .drawn = drawn};
    return layer;
}

/* A bit for each of sixteen pixels that equals its counterpart. */
static unsigned equal(const dw_pixel *a, const dw_pixel *b)
{
    uint16_t row = 0;

    for (int x = 0; x < DW_WINDOW; x++)
        row |= (uint16_t) - (a[x] == b[x]) & column_bits[x];
    return row;
}

static dw_window_mask pixels_of(const dw_window *window, dw_pixel pixel)
{
    dw_pixel plain[DW_WINDOW];
    dw_window_mask mask;

    for (int x = 0; x < DW_WINDOW; x++)
        plain[x] = pixel;
    for (int y = 0; y < DW_WINDOW; y++)
        mask.rows[y] = (uint16_t)equal(window->pixels + y * DW_WINDOW, plain);
    return mask;
}

/* The pixels that start a run of five equal ones, to the right or down. */
static dw_window_mask find_runs(const dw_window *window)
{
    dw_window_mask runs = {0}, down = {0};

    for (int y = 0; y + 1 < DW_WINDOW; y++) {
        const dw_pixel *row = window->pixels + y * DW_WINDOW;
        unsigned right = equal(row, row + 1) & 0x7FFF;

        runs.rows[y] = (uint16_t)(right & right >> 1 & right >> 2 & right >> 3);
        down.rows[y] = (uint16_t)equal(row, row + DW_WINDOW);
    }
    for (int y = 0; y + 4 < DW_WINDOW; y++)
        runs.rows[y] |= down.rows[y] & down.rows[y + 1] & down.rows[y + 2] & down.rows[y + 3];
    return runs;
}

/* Drops the pixels with no set neighbour, which have their colour by chance. */
static void drop_lone_pixels(dw_window_mask *mask)
{
    unsigned above = 0;

    for (int y = 0; y < DW_WINDOW; y++) {
        unsigned row = mask->rows[y];

        mask->rows[y] &= above | row << 1 | row >> 1 | (y + 1 < DW_WINDOW ? mask->rows[y + 1] : 0U);
        above = row;
    }
}

static void find_solids(dw_window *window, const dw_window_mask *runs)
{
    int refused = -1;

    for (int y = 0; y < DW_WINDOW; y++) {
        for (unsigned left = runs->rows[y]; left &= ~window->owned.rows[y]; left &= left - 1) {
            dw_pixel pixel = window->pixels[y * DW_WINDOW + dw_lowest_bit(left)];
            dw_layer *layer;

            if (window->count == DW_MOST_BACKGROUNDS - 1)
                return;
            if (pixel == refused || !dw_palette_is_solid(window->palette, pixel)) {
                refused = pixel;
                continue;
            }
            layer = add_layer(window, dw_rgb_of(pixel), dw_rgb_of(pixel));
            layer->solid = layer->even = true;
            layer->own = pixels_of(window, pixel);
            drop_lone_pixels(&layer->own);
            for (int row = 0; row < DW_WINDOW; row++)
                window->owned.rows[row] |= layer->own.rows[row];
        }
    }
}

/* A bit for each of sixteen pixels that is like its counterpart. */
static unsigned alike(const dw_pixel *a, const dw_pixel *b)
{
    uint16_t row = 0;

    for (int x = 0; x < DW_WINDOW; x++)
        row |= (uint16_t)-dw_pixels_are_within(a[x], b[x], DW_SMOOTH_STEPS) & column_bits[x];
    return row;
}

/* The pixels that are like all four of their neighbours. */
static dw_window_mask find_smooth(const dw_window *window)
{
    dw_window_mask smooth = {0};
    unsigned up = alike(window->pixels, window->pixels + DW_WINDOW);

    for (int y = 1; y + 1 < DW_WINDOW; y++) {
        const dw_pixel *row = window->pixels + y * DW_WINDOW;
        unsigned right = alike(row, row + 1), down = alike(row, row + DW_WINDOW);

        smooth.rows[y] = (uint16_t)(up & down & right & right << 1 & 0x7FFE);
        up = down;
    }
    return smooth;
}

typedef struct cluster {
    dw_rgb first;
    dw_rgb_sum sum;
    dw_window_mask pixels;
} cluster;

/* Groups the smooth pixels that are not solid by their colour. */
static void find_gradients(dw_window *window, const dw_window_mask *runs)
{
    cluster clusters[DW_MOST_BACKGROUNDS];
    dw_window_mask fringe = window->owned, smooth = find_smooth(window);
    int count = 0;

    /* The faintest anti-aliasing on a solid colour is smooth too, but makes no background. */
    dilate(&fringe);
    for (int y = 1; y + 1 < DW_WINDOW; y++) {
        for (unsigned left = smooth.rows[y] & ~window->owned.rows[y]; left; left &= left - 1) {
            int x = dw_lowest_bit(left), i = 0;
            dw_rgb color = dw_window_color(window, x, y);

            while (i < count && dw_rgb_gap(clusters[i].first, color) > CLUSTER_REACH)
                i++;
            if (i == DW_MOST_BACKGROUNDS)
                continue;
            if (i == count)
                clusters[count++] = (cluster){.first = color};
            dw_rgb_add(&clusters[i].sum, color, !(fringe.rows[y] >> x & 1));
            clusters[i].pixels.rows[y] |= 1U << x;
        }
    }
    for (int i = 0; i < count && window->count < DW_MOST_BACKGROUNDS; i++) {
        dw_rgb seen = dw_rgb_mean(&clusters[i].sum);
        dw_layer *layer;
        int in_runs = 0;

        if (clusters[i].sum.weight < LEAST_SMOOTH)
            continue;
        layer = add_layer(window, seen, dw_window_background(window, seen));
        layer->own = clusters[i].pixels;
        for (int y = 0; y < DW_WINDOW; y++) {
            window->owned.rows[y] |= layer->own.rows[y];
            in_runs += dw_count_bits(layer->own.rows[y] & runs->rows[y]);
        }
        layer->even = in_runs * 4 >= clusters[i].sum.weight * 3;
    }
}

/* Where nothing is smooth: the mean of the pixels on the fuller side of the mean. */
static void guess_background(dw_window *window)
{
    dw_rgb_sum all = {0}, sides[2] = {{0}, {0}};
    dw_rgb seen;
    int middle;

    for (int y = 0; y < DW_WINDOW; y++)
        for (int x = y % 2; x < DW_WINDOW; x += 2)
            dw_rgb_add(&all, dw_window_color(window, x, y), 1);
    middle = dw_rgb_luma(dw_rgb_mean(&all));
    for (int y = 0; y < DW_WINDOW; y++) {
        for (int x = y % 2; x < DW_WINDOW; x += 2) {
            dw_rgb color = dw_window_color(window, x, y);

            dw_rgb_add(&sides[dw_rgb_luma(color) > middle], color, 1);
        }
    }
    seen = dw_rgb_mean(&sides[sides[1].weight > sides[0].weight]);
    (void)add_layer(window, seen, dw_window_background(window, seen));
}

/* A pixel with no background close by takes those that are closest. */
static void find_neighbourhoods(dw_window *window)
{
    dw_window_mask reached = {0};

    for (int i = 0; i < window->count; i++) {
        window->layers[i].near = window->layers[i].own;
        dilate(&window->layers[i].near);
    }
    for (int round = 0; round < 4; round++) {
        dw_window_mask before = reached;
        unsigned everywhere = UINT16_MAX;

        for (int i = 0; i < window->count; i++) {
            dw_window_mask wider = window->layers[i].near;

            dilate(&wider);
            for (int y = 0; y < DW_WINDOW; y++) {
                window->layers[i].near.rows[y] |=
                    (round == 3 ? UINT16_MAX : wider.rows[y]) & ~before.rows[y];
                reached.rows[y] |= window->layers[i].near.rows[y];
            }
        }
        for (int y = 0; y < DW_WINDOW; y++)
            everywhere &= reached.rows[y];
        if (everywhere == UINT16_MAX)
            return;
    }
}

dw_blend dw_window_blend(const dw_window *window, int x, int y)
{
    dw_rgb color = dw_window_color(window, x, y);
    const dw_layer *near[DW_MOST_LAYERS];
    dw_blend best = {window->layers, window->layers, INT32_MAX};
    int count = 0, backgrounds = 0, least = INT32_MAX;

    for (int i = 0; i < window->count; i++) {
        near[count] = &window->layers[i];
        count += window->layers[i].near.rows[y] >> x & 1;
        backgrounds = i < window->backgrounds ? count : backgrounds;
    }
    if (count == 1)
        return (dw_blend){near[0], near[0], dw_rgb_distance(color, near[0]->seen)};
    for (int to = 1; to < count; to++) {
        for (int from = 0; from < dw_min(to, backgrounds); from++) {
            int distance = dw_rgb_blend_distance(color, near[from]->seen, near[to]->seen);

            /* Among blends that fit about as well, the first is the simplest. */
            if (distance < least) {
                best = (dw_blend){near[from], near[to], distance};
                least = distance - dw_grey_distance(10);
            }
        }
    }
    return best;
}

/*
 * A thin stroke covers no pixel fully, so its peak lies between the background and its ink. Takes
 * the commonest ink for which that holds.
 */
static dw_rgb ink_behind(const dw_window *window, dw_rgb peak, dw_rgb background)
{
    const dw_color_list *inks = &window->palette->inks;
    int contrast = dw_rgb_distance(peak, background);
    int tolerance = dw_grey_distance(10) + contrast / 20;

    for (int i = 0; i < window->backgrounds + inks->count; i++) {
        const dw_layer *layer = i < window->backgrounds ? &window->layers[i] : NULL;
        dw_rgb ink = layer ? layer->drawn : inks->colors[i - window->backgrounds];

        if (dw_rgb_distance(ink, background) * 2 <= contrast * (layer ? 3 : 5) &&
            dw_rgb_blend_distance(peak, background, ink) <= tolerance)
            return ink;
    }
    return dw_shared_color(window->palette, peak, INK_REACH);
}

/* Adds an ink for the pixel that is least like any blend, if that is plain to see. */
static bool find_ink(dw_window *window, dw_window_mask *unexplained)
{
    dw_blend worst = {0};
    dw_rgb peak = {0}, ink;

    for (int y = 0; y < DW_WINDOW; y++) {
        for (unsigned left = unexplained->rows[y]; left; left &= left - 1) {
            int x = dw_lowest_bit(left);
            dw_blend blend = dw_window_blend(window, x, y);

            if (blend.distance < dw_grey_distance(blend.from->even && blend.to->even
                                                      ? FAINTEST_ON_EVEN
                                                      : FAINTEST_ON_TEXTURE)) {
                unexplained->rows[y] &= ~(1U << x);
            } else if (blend.distance > worst.distance) {
                worst = blend;
                peak = dw_window_color(window, x, y);
            }
        }
    }
    if (!worst.from)
        return false;
    ink = ink_behind(window, peak, worst.from->seen);
    for (int i = window->backgrounds; i < window->count; i++)
        if (dw_rgb_gap(ink, window->layers[i].drawn) == 0)
            return false;
    memset(&add_layer(window, ink, ink)->near, 0xFF, sizeof(dw_window_mask));
    return true;
}

void dw_window_find_layers(dw_window *window)
{
    dw_window_mask runs, unexplained;

    load(window);
    window->count = 0;
    window->owned = (dw_window_mask){0};
    runs = find_runs(window);
    find_solids(window, &runs);
    find_gradients(window, &runs);
    if (!window->count)
        guess_background(window);
    window->backgrounds = window->count;
    find_neighbourhoods(window);
    /* A pixel at the window's rim may be a blend with a background that lies outside. */
    for (int y = 0; y < DW_WINDOW; y++)
        unexplained.rows[y] = y < 2 || y >= DW_WINDOW - 2 ? 0 : ~window->owned.rows[y] & 0x3FFC;
    while (window->count < DW_MOST_LAYERS && find_ink(window, &unexplained))
        continue;
}

dw_rgb dw_shared_color(const dw_palette *palette, dw_rgb color, int reach)
{
    const dw_rgb *found = dw_color_list_find(&palette->inks, color, reach);
    int steps = (255 + 2 * reach - 1) / (2 * reach); /* of a colour cube that is fine enough */

    found = found ? found : dw_color_list_find(&palette->backgrounds, color, reach);
    found = found ? found : dw_color_list_find(&palette->solids, color, reach);
    if (found)
        return *found;
    color.red = (int16_t)((color.red * steps + 127) / 255 * 255 / steps);
    color.green = (int16_t)((color.green * steps + 127) / 255 * 255 / steps);
    color.blue = (int16_t)((color.blue * steps + 127) / 255 * 255 / steps);
    return dw_rgb_of(dw_rgb_to_pixel(color));
}

/*
 * The mean of the smooth pixels like `seen` around the tile. They are sampled on a grid that
 * neighbouring tiles share, so that those agree.
 */
static dw_rgb mean_around(const dw_window *window, dw_rgb seen)
{
    const dw_surface *picture = window->picture;
    int left = window->x - window->x % SAMPLE_STEP + SAMPLE_STEP / 2;
    int top = window->y - window->y % SAMPLE_STEP + SAMPLE_STEP / 2;
    dw_rgb_sum sum = {0};

    dw_rgb_add(&sum, seen, 1);
    for (int row = -SAMPLE_STEPS; row <= SAMPLE_STEPS; row++) {
        int y = dw_clamp(top + row * SAMPLE_STEP, 0, picture->area.height - 1);
        const dw_pixel *pixels = picture->pixels + (size_t)y * picture->stride;

        for (int column = -SAMPLE_STEPS; column <= SAMPLE_STEPS; column++) {
            int x = dw_clamp(left + column * SAMPLE_STEP, 0, picture->area.width - 1);
            dw_rgb color;

            /* A sample that falls on a letter moves aside. */
            for (int end = dw_min(x + SAMPLE_STEP / 2, picture->area.width - 2);
                 x < end && !(dw_pixels_are_within(pixels[x], pixels[x + 1], 1) &&
                              dw_pixels_are_within(pixels[x], pixels[x + 2], 1));)
                x++;
            color = dw_rgb_of(pixels[x]);
            dw_rgb_add(&sum, color,
                       dw_clamp(SAMPLE_REACH - dw_rgb_gap(color, seen), 0, SAMPLE_REACH / 4));
        }
    }
    return dw_rgb_mean(&sum);
}

static int16_t nudged(int drawn, int seen)
{
    int step = seen > drawn + FARTHEST_DRAWN ? NUDGE : seen < drawn - FARTHEST_DRAWN ? -NUDGE : 0;

    return (int16_t)(drawn + step);
}

/*
 * The wider surroundings choose, so that the bands of a gradient have no islands. A spot that is
 * too far from their colour gets a slight tint of it.
 */
dw_rgb dw_window_background(const dw_window *window, dw_rgb seen)
{
    const dw_color_list *list = &window->palette->backgrounds;
    const dw_rgb *found = dw_color_list_find(list, seen, CLOSE_MATCH);
    int within = 0;

    if (found)
        return *found;
    for (int i = 0; i < list->count; i++) {
        if (dw_rgb_gap(list->colors[i], seen) <= FARTHEST_DRAWN + NUDGE) {
            found = &list->colors[i];
            within++;
        }
    }
    if (within > 1) {
        dw_rgb around = mean_around(window, seen);
        int least = INT32_MAX;

        for (int i = 0; i < list->count; i++) {
            /* A commoner colour is preferred, which leaves fewer and larger bands. */
            int apart = dw_rgb_gap(list->colors[i], around) + PREFERENCE * dw_min(i, 2);

            if (apart < least && dw_rgb_gap(list->colors[i], seen) <= FARTHEST_DRAWN + NUDGE) {
                least = apart;
                found = &list->colors[i];
            }
        }
    }
    if (!found)
        return dw_shared_color(window->palette, seen, SHARED_REACH);
    return dw_rgb_of(
        dw_rgb_to_pixel((dw_rgb){nudged(found->red, seen.red), nudged(found->green, seen.green),
                                 nudged(found->blue, seen.blue)}));
}
