/*
 * Each tile is drafted on its own, from what lies around it: draft_layers.c finds its backgrounds
 * and inks, each pixel takes one of them, and the result is checked against the exact tile.
 */
#include "gfx/draft.h"

#include "gfx/draft_layers.h"
#include "gfx/mask.h"
#include <string.h>

enum {
    SIDE = DW_DRAFT_TILE,
    PIXELS = SIDE * SIDE,
    WIDE = SIDE + 2, /* with the pixels around it */
    QUIET_GAP = 24,  /* a tile whose colours are this close has nothing on its background */
    /* Shares of a pixel that a stroke covers, in 256ths. */
    MOSTLY = 108,
    LEAST_DOUBTFUL = 56, /* between these, a pixel may take whichever layer is cheaper */
    MOST_DOUBTFUL = 164,
    THINNEST = 64,
    THINNEST_SUM = 96,     /* over the two pixels that it is split between */
    DETAIL_DEVIATION = 18, /* of luma: a tile with less has no shape to keep */
    FLAT_PERCENT = 77,     /* of agreement in shape */
    SHADED_PERCENT = 92,
    FARTHEST_MEAN = 38,
    MOST_EXTRA_COLORS = 10,
    COARSEST_REACH = 24, /* from an added colour to the pixel that it is for */
    FINEST_REACH = 6,
};

typedef struct tile {
    dw_pixel pixels[PIXELS];
} tile;

static void fill(tile *draft, dw_pixel pixel)
{
    for (int i = 0; i < PIXELS; i++)
        draft->pixels[i] = pixel;
}

static void load(tile *exact, const dw_surface *picture, int left, int top)
{
    for (int y = 0; y < SIDE; y++) {
        const dw_pixel *row =
            picture->pixels + (size_t)dw_min(top + y, picture->area.height - 1) * picture->stride;

        if (left + SIDE <= picture->area.width)
            memcpy(exact->pixels + y * SIDE, row + left, SIDE * sizeof *row);
        else
            for (int x = 0; x < SIDE; x++)
                exact->pixels[y * SIDE + x] = row[dw_min(left + x, picture->area.width - 1)];
    }
}

/* The quick path, for a tile that is all background. */
static bool draft_plain(tile *draft, const tile *exact, const dw_window *window)
{
    dw_rgb first = dw_rgb_of(exact->pixels[0]);
    dw_rgb_sum sum = {0};
    int differences = 0, widest = 0;

    for (int i = 0; i < PIXELS; i++)
        differences |= exact->pixels[i] ^ exact->pixels[0];
    if (!differences) {
        fill(draft, dw_palette_is_solid(window->palette, exact->pixels[0])
                        ? exact->pixels[0]
                        : dw_rgb_to_pixel(dw_window_background(window, first)));
        return true;
    }
    for (int i = 0; i < PIXELS; i++) {
        dw_rgb color = dw_rgb_of(exact->pixels[i]);

        widest = dw_max(widest, dw_rgb_gap(color, first));
        dw_rgb_add(&sum, color, 1);
    }
    if (widest > QUIET_GAP)
        return false;
    /* Any row or column of a solid colour crosses the diagonal. */
    for (int i = 0; i < PIXELS; i += SIDE + 1)
        if (dw_palette_is_solid(window->palette, exact->pixels[i]))
            return false;
    fill(draft, dw_rgb_to_pixel(dw_window_background(window, dw_rgb_mean(&sum))));
    return true;
}

/* How far a pixel lies along `line` from `from`, times the line's length. */
static int along(const dw_window *window, int x, int y, dw_rgb from, dw_rgb line)
{
    return dw_rgb_dot(dw_rgb_minus(dw_window_color(window, x, y), from), line);
}

/* Whether a pixel is the middle of a stroke of `to` that is too thin to win any pixel across it. */
static bool is_thin_stroke(const dw_window *window, int x, int y, dw_rgb from, dw_rgb to)
{
    dw_rgb line = dw_rgb_minus(to, from);
    int length = dw_rgb_dot(line, line), here = along(window, x, y, from, line);

    if (here * 256 < length * THINNEST)
        return false;
    for (int dx = 0, dy = 1; dx < 2; dx++, dy--) {
        int before = along(window, x - dx, y - dy, from, line);
        int after = along(window, x + dx, y + dy, from, line);

        if (before < here && after <= here && (here - dw_min(before, after)) * 4 >= length &&
            (here + dw_max(before, after)) * 256 >= length * THINNEST_SUM)
            return true;
    }
    return false;
}

/* The layer that a pixel takes, and one that would do nearly as well, or null. */
typedef struct choice {
    const dw_layer *best, *other;
} choice;

static choice choose(const dw_window *window, int x, int y)
{
    dw_blend blend;
    dw_rgb from, to, line;
    int share, whole;
    bool is_ink, is_to;

    for (int i = 0; i < window->backgrounds; i++)
        if (window->layers[i].own.rows[y] >> x & 1)
            return (choice){&window->layers[i], NULL};
    blend = dw_window_blend(window, x, y);
    if (blend.from == blend.to)
        return (choice){blend.from, NULL};
    from = blend.from->seen;
    to = blend.to->seen;
    line = dw_rgb_minus(to, from);
    is_ink = blend.to >= window->layers + window->backgrounds;
    share = along(window, x, y, from, line) * 256;
    whole = dw_rgb_dot(line, line);
    is_to = share >= whole * (is_ink ? MOSTLY : 128);
    if (!is_to && is_thin_stroke(window, x, y, from, to))
        return (choice){blend.to, NULL};
    if (is_to && !is_ink && is_thin_stroke(window, x, y, to, from))
        return (choice){blend.from, NULL};
    if (is_to)
        return (choice){blend.to, share < whole * MOST_DOUBTFUL ? blend.from : NULL};
    return (choice){blend.from, share > whole * LEAST_DOUBTFUL ? blend.to : NULL};
}

/*
 * Whether a shape has fewer corners, and so takes fewer rectangles, with a pixel than without. The
 * bits of `ring` are the pixel's neighbours in the shape, clockwise from the one above.
 */
static bool joining_saves_corners(unsigned ring)
{
    unsigned twice = ring | ring << 8;
    int saved = 0;

    /* It must not join or part strokes, nor shorten one. */
    if (dw_count_bits((twice ^ twice >> 1) & 0xFF) != 2 || dw_count_bits(ring) > 6)
        return false;
    /* Four pixels meet in a corner if an odd number of them are in the shape. */
    for (int side = 0; side < 8; side += 2)
        saved += dw_count_bits(twice >> side & 7) % 2 ? 1 : -1;
    return saved > 0;
}

static void draft_layers(tile *draft, const dw_window *window)
{
    static const int around[8] = {-WIDE, 1 - WIDE, 1, WIDE + 1, WIDE, WIDE - 1, -1, -WIDE - 1};
    dw_pixel pixels[WIDE * WIDE], others[WIDE * WIDE];

    for (int y = 0, i = 0; y < WIDE; y++) {
        for (int x = 0; x < WIDE; x++, i++) {
            choice taken = choose(window, x + DW_WINDOW_MARGIN - 1, y + DW_WINDOW_MARGIN - 1);

            pixels[i] = dw_rgb_to_pixel(taken.best->drawn);
            others[i] = taken.other ? dw_rgb_to_pixel(taken.other->drawn) : pixels[i];
        }
    }
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0, i = (y + 1) * WIDE + 1; x < SIDE; x++, i++) {
            unsigned ring = 0;

            for (int k = 0; k < 8 && others[i] != pixels[i]; k++)
                ring |= (unsigned)(pixels[i + around[k]] == others[i]) << k;
            if (ring && joining_saves_corners(ring))
                pixels[i] = others[i];
            draft->pixels[y * SIDE + x] = pixels[i];
        }
    }
}

/*
 * Whether the mean colour is about right, and the contrast and structure agree by `percent`, as in
 * the structural similarity index (SSIM).
 */
static bool is_faithful(const tile *draft, const tile *exact, int percent)
{
    dw_rgb_sum draft_sum = {0}, exact_sum = {0};
    int a = 0, b = 0, aa = 0, bb = 0, ab = 0;

    for (int i = 0; i < PIXELS; i++) {
        dw_rgb drawn = dw_rgb_of(draft->pixels[i]), seen = dw_rgb_of(exact->pixels[i]);
        int drawn_luma = dw_rgb_luma(drawn), seen_luma = dw_rgb_luma(seen);

        dw_rgb_add(&draft_sum, drawn, 1);
        dw_rgb_add(&exact_sum, seen, 1);
        a += drawn_luma;
        b += seen_luma;
        aa += drawn_luma * drawn_luma;
        bb += seen_luma * seen_luma;
        ab += drawn_luma * seen_luma;
    }
    aa -= a * a / PIXELS;
    bb -= b * b / PIXELS;
    ab -= a * b / PIXELS;
    return dw_rgb_gap(dw_rgb_mean(&draft_sum), dw_rgb_mean(&exact_sum)) <= FARTHEST_MEAN &&
           (dw_max(aa, bb) < PIXELS * DETAIL_DEVIATION * DETAIL_DEVIATION ||
            2 * ab * 100 >= (aa + bb) * percent);
}

/* Adds the colour of the pixel that is furthest off, for all that it suits much better. */
static void add_color(tile *draft, const tile *exact, const dw_palette *palette)
{
    int errors[PIXELS], worst = 0, reach = COARSEST_REACH;
    dw_rgb color;

    for (int i = 0; i < PIXELS; i++) {
        errors[i] = dw_rgb_distance(dw_rgb_of(draft->pixels[i]), dw_rgb_of(exact->pixels[i]));
        worst = errors[i] > errors[worst] ? i : worst;
    }
    color = dw_rgb_of(exact->pixels[worst]);
    while (reach > FINEST_REACH && dw_grey_distance(2 * reach) > errors[worst])
        reach /= 2;
    color = dw_shared_color(palette, color, reach);
    for (int i = 0; i < PIXELS; i++)
        if (dw_rgb_distance(color, dw_rgb_of(exact->pixels[i])) * 3 < errors[i] * 2)
            draft->pixels[i] = dw_rgb_to_pixel(color);
}

/* Takes the exact colour of each pixel that is not close to a background. */
static void keep_edges(tile *draft, const tile *exact, const dw_window *window)
{
    for (int i = 0; i < PIXELS; i++) {
        int x = i % SIDE + DW_WINDOW_MARGIN, y = i / SIDE + DW_WINDOW_MARGIN;
        const dw_layer *layer = choose(window, x, y).best;

        if (layer >= window->layers + window->backgrounds ||
            dw_rgb_gap(dw_rgb_of(exact->pixels[i]), layer->seen) >
                (layer->solid ? 0 : FARTHEST_MEAN))
            draft->pixels[i] = exact->pixels[i];
    }
}

static void draft_tile(tile *draft, dw_window *window, dw_draft_level level)
{
    int percent = level == DW_DRAFT_FLAT ? FLAT_PERCENT : SHADED_PERCENT;
    tile exact;

    load(&exact, window->picture, window->x, window->y);
    if (draft_plain(draft, &exact, window))
        return;
    dw_window_find_layers(window);
    draft_layers(draft, window);
    if (level == DW_DRAFT_SMOOTH)
        keep_edges(draft, &exact, window);
    for (int extra = 0; extra < MOST_EXTRA_COLORS && !is_faithful(draft, &exact, percent); extra++)
        add_color(draft, &exact, window->palette);
}

void dw_draft(dw_surface *to, const dw_surface *exact, dw_rect rect, const dw_palette *palette,
              dw_draft_level level)
{
    dw_window window = {.picture = exact, .palette = palette};
    dw_rect area = dw_rect_intersect(exact->area, dw_rect_intersect(to->area, rect));
    tile draft;

    if (dw_rect_is_empty(area))
        return;
    rect = dw_rect_shifted(area, -exact->area.x, -exact->area.y);
    for (window.y = rect.y / SIDE * SIDE; window.y < dw_bottom(rect); window.y += SIDE) {
        for (window.x = rect.x / SIDE * SIDE; window.x < dw_right(rect); window.x += SIDE) {
            dw_surface drafted = {
                .area = {exact->area.x + window.x, exact->area.y + window.y, SIDE, SIDE},
                .stride = SIDE,
                .pixels = draft.pixels};

            draft_tile(&draft, &window, level);
            dw_surface_copy(to, &drafted, area);
        }
    }
}
