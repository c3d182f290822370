#include "gfx/palette.h"

#include <string.h>

enum {
    WAYS = 4,          /* slots in which a colour may be counted */
    LONG_RUN = 16,     /* longer than the stem of a small letter, whose tone is an accident */
    ONE_STEP = 9,      /* between neighbouring colours of RGB565 */
    AREA_AN_EDGE = 10, /* so a gradient keeps the bands that are twice this thick */
    RUNS_A_CORNER = 6, /* a solid colour has more than this; a band of a gradient has fewer */
    SHORT_RUN = 2,
    SAMPLED_ROWS = 3,
    LEAST_BACKGROUND = 96,
    FRINGE_REACH = 42,
    FRINGE_SHARE = 8,
    PATCH = 16,
    LEAST_CONTRAST = 32,
    INK_SPACING = 40,
};

static size_t first_slot(dw_pixel pixel)
{
    return (size_t)((uint32_t)(pixel * 0x9E3779B1U) >> 16) % (DW_PALETTE_SLOTS / WAYS) * WAYS;
}

static void add(uint16_t *count, int amount)
{
    *count = (uint16_t)dw_min(*count + amount, UINT16_MAX);
}

/* A colour without a slot wears down the rarest of its set, and takes its place in the end. */
static dw_color_count *slot_for(dw_palette *palette, dw_pixel pixel, int area)
{
    dw_color_count *set = palette->counts + first_slot(pixel);
    dw_color_count *rarest = set;

    for (dw_color_count *slot = set; slot < set + WAYS; slot++) {
        if (slot->pixel == pixel && slot->area)
            return slot;
        rarest = slot->area < rarest->area ? slot : rarest;
    }
    if (rarest->area > area) {
        rarest->area = (uint16_t)(rarest->area - area);
        return NULL;
    }
    *rarest = (dw_color_count){.pixel = pixel};
    return rarest;
}

static int gap(dw_pixel a, dw_pixel b)
{
    return dw_rgb_gap(dw_rgb_of(a), dw_rgb_of(b));
}

static bool is_step(dw_pixel a, dw_pixel b)
{
    return dw_pixels_are_within(a, b, 1);
}

static bool is_smooth(dw_pixel a, dw_pixel b)
{
    return dw_pixels_are_within(a, b, DW_SMOOTH_STEPS);
}

/* As a line of an anti-aliased edge or of a steep gradient does. */
static bool lies_between(dw_pixel pixel, dw_pixel a, dw_pixel b)
{
    return pixel != a && pixel != b && gap(a, b) > dw_max(gap(pixel, a), gap(pixel, b));
}

static bool ends_long_column(const dw_surface *picture, const dw_pixel *at, int y)
{
    for (int up = 1; up < LONG_RUN; up += 2)
        if (up > y || *(at - (size_t)up * picture->stride) != *at)
            return false;
    return true;
}

/*
 * Whether the run that ends at `x` has a corner towards `side`, at a step of a gradient or a
 * texture. An anti-aliased edge has such steps too, but goes on to a more distant colour.
 */
static bool has_soft_corner(const dw_surface *picture, const dw_pixel *row, const dw_pixel *above,
                            int x, int side)
{
    int beyond = x + 3 * side;

    return beyond >= 0 && beyond < picture->area.width &&
           (above[x] != row[x] || above[x + side] == row[x]) && is_step(row[x], row[x + side]) &&
           is_step(row[x], row[beyond]) && is_step(row[x], above[x]);
}

/* Counts the run of one colour from `x` up to `end`, so many `times`. */
static void count_run(dw_palette *palette, const dw_surface *picture, int x, int end, int y,
                      int times)
{
    const dw_pixel *row = picture->pixels + (size_t)y * picture->stride;
    const dw_pixel *above = y ? row - picture->stride : row;
    const dw_pixel *below = y + 1 < picture->area.height ? row + picture->stride : row;
    dw_pixel pixel = row[x];
    int length = end - x, middle = x + length / 2, area = length * times;
    dw_color_count *slot = slot_for(palette, pixel, area);
    dw_pixel up = above[middle], down = below[middle];

    if (!slot)
        return;
    add(&slot->area, area);
    if (length < LONG_RUN && !is_smooth(pixel, up))
        return;
    if (is_smooth(pixel, up) && is_smooth(pixel, down) &&
        (length > 2 || !x || is_smooth(pixel, row[x - 1])))
        add(&slot->smooth, area);
    if (length >= LONG_RUN ? !lies_between(pixel, up, down)
                           : ends_long_column(picture, row + middle, y) &&
                                 (length > 1 || !x || end == picture->area.width ||
                                  !lies_between(pixel, row[x - 1], row[end])))
        add(&slot->straight, area);
    add(&slot->runs, times);
    add(&slot->soft_edge,
        area * ((up != pixel && is_step(pixel, up)) + (down != pixel && is_step(pixel, down))));
    add(&slot->soft_corners, times * (has_soft_corner(picture, row, above, x, -1) +
                                      has_soft_corner(picture, row, above, end - 1, 1)));
}

static void count_runs(dw_palette *palette, const dw_surface *picture)
{
    for (int y = 0; y < picture->area.height; y++) {
        const dw_pixel *row = picture->pixels + (size_t)y * picture->stride;

        for (int x = 0, end; x < picture->area.width; x = end) {
            for (end = x + 1; end < picture->area.width && row[end] == row[x];)
                end++;
            /* Photographs and textures are all short runs, of which a sample tells enough. */
            if (end - x > SHORT_RUN)
                count_run(palette, picture, x, end, y, 1);
            else if (y % SAMPLED_ROWS == 0)
                count_run(palette, picture, x, end, y, SAMPLED_ROWS);
        }
    }
}

/* Of a patch's darkest and lightest pixel, the one further from the mean is likely to be ink. */
static void count_peak(dw_palette *palette, const dw_surface *picture, dw_rect patch)
{
    uint32_t darkest = UINT32_MAX, lightest = 0, peak;
    int sum = 0, dark, light;
    dw_color_count *slot;

    for (int y = patch.y; y < dw_bottom(patch); y++) {
        const dw_pixel *row = picture->pixels + (size_t)y * picture->stride;

        for (int x = patch.x; x < dw_right(patch); x++) {
            uint32_t pixel = row[x];
            uint32_t luma = ((pixel >> 11) * 5 + (pixel >> 5 & 0x3F) * 5 + (pixel & 0x1F) * 2) / 2;
            uint32_t key = luma << 16 | pixel;

            sum += (int)luma;
            darkest = key < darkest ? key : darkest;
            lightest = key > lightest ? key : lightest;
        }
    }
    sum /= patch.width * patch.height;
    dark = sum - (int)(darkest >> 16);
    light = (int)(lightest >> 16) - sum;
    if (dw_max(dark, light) < LEAST_CONTRAST)
        return;
    peak = dark > light ? darkest : lightest;
    slot = slot_for(palette, (dw_pixel)peak, PATCH);
    if (slot) {
        add(&slot->area, 1);
        add(&slot->peaks, 1);
    }
}

static void count_peaks(dw_palette *palette, const dw_surface *picture)
{
    dw_rect all = {0, 0, picture->area.width, picture->area.height};

    for (int y = 0; y < all.height; y += PATCH)
        for (int x = 0; x < all.width; x += PATCH)
            count_peak(palette, picture, dw_rect_intersect(all, (dw_rect){x, y, PATCH, PATCH}));
}

typedef uint16_t *count_of(dw_color_count *slot);

static uint16_t *straight_of(dw_color_count *slot)
{
    return &slot->straight;
}

static uint16_t *smooth_of(dw_color_count *slot)
{
    return &slot->smooth;
}

static uint16_t *peaks_of(dw_color_count *slot)
{
    return &slot->peaks;
}

static dw_color_count *commonest(dw_palette *palette, count_of *count)
{
    dw_color_count *best = palette->counts;

    for (int i = 1; i < DW_PALETTE_SLOTS; i++)
        best = *count(&palette->counts[i]) > *count(best) ? &palette->counts[i] : best;
    return best;
}

/* Clears the counts of the colours around `centre`, and returns their sum. */
static int take_around(dw_palette *palette, count_of *count, dw_rgb centre, int reach)
{
    int sum = 0;

    for (int i = 0; i < DW_PALETTE_SLOTS; i++) {
        uint16_t *number = count(&palette->counts[i]);

        if (*number && dw_rgb_gap(dw_rgb_of(palette->counts[i].pixel), centre) <= reach) {
            sum += *number;
            *number = 0;
        }
    }
    return sum;
}

/* A common colour near the middle of the smooth ones around `seed`. */
static dw_rgb middle_around(const dw_palette *palette, dw_rgb seed)
{
    const dw_color_count *end = palette->counts + DW_PALETTE_SLOTS;
    dw_rgb_sum sum = {0};
    dw_rgb mean, best = seed;
    int most = 0;

    for (const dw_color_count *slot = palette->counts; slot < end; slot++)
        if (slot->smooth && dw_rgb_gap(dw_rgb_of(slot->pixel), seed) <= DW_PALETTE_REACH)
            dw_rgb_add(&sum, dw_rgb_of(slot->pixel), slot->smooth / 8 + 1);
    mean = dw_rgb_mean(&sum);
    for (const dw_color_count *slot = palette->counts; slot < end; slot++) {
        if (slot->smooth > most && dw_rgb_gap(dw_rgb_of(slot->pixel), mean) <= ONE_STEP) {
            most = slot->smooth;
            best = dw_rgb_of(slot->pixel);
        }
    }
    return best;
}

static void choose_solids(dw_palette *palette)
{
    dw_color_list *list = &palette->solids;

    for (int i = 0; i < DW_PALETTE_SLOTS; i++) {
        dw_color_count *slot = &palette->counts[i];

        slot->solid = slot->straight >= LONG_RUN && slot->straight * 8 >= slot->area &&
                      slot->soft_edge * AREA_AN_EDGE <= slot->area &&
                      slot->soft_corners * RUNS_A_CORNER <= slot->runs;
        *(slot->solid ? &slot->smooth : &slot->straight) = 0;
    }
    while (list->count < DW_PALETTE_COLORS) {
        dw_color_count *slot = commonest(palette, straight_of);

        if (!slot->straight)
            break;
        list->colors[list->count++] = dw_rgb_of(slot->pixel);
        slot->straight = 0;
    }
}

static void choose_backgrounds(dw_palette *palette)
{
    dw_color_list *list = &palette->backgrounds;
    int areas[DW_PALETTE_COLORS] = {0};

    for (int round = 0; round < DW_PALETTE_COLORS; round++) {
        dw_color_count *seed = commonest(palette, smooth_of);
        const dw_rgb *near;
        dw_rgb color;
        int area;

        if (seed->smooth < LONG_RUN / 2)
            break;
        color = middle_around(palette, dw_rgb_of(seed->pixel));
        area = take_around(palette, smooth_of, color, DW_PALETTE_REACH);
        /* The fringe of a larger background would only make patches on it. */
        near = dw_color_list_find(list, color, FRINGE_REACH);
        if (area < LEAST_BACKGROUND || (near && area * FRINGE_SHARE < areas[near - list->colors]))
            continue;
        /* And a colour that can hardly be told from a solid one would only add edges. */
        near = dw_color_list_find(&palette->solids, color, ONE_STEP);
        areas[list->count] = area;
        list->colors[list->count++] = near ? *near : color;
    }
}

static void choose_inks(dw_palette *palette)
{
    dw_color_list *list = &palette->inks;

    while (list->count < DW_PALETTE_COLORS) {
        dw_color_count *seed = commonest(palette, peaks_of);

        if (!seed->peaks)
            break;
        list->colors[list->count++] = dw_rgb_of(seed->pixel);
        (void)take_around(palette, peaks_of, dw_rgb_of(seed->pixel), INK_SPACING);
    }
}

void dw_palette_find(dw_palette *palette, const dw_surface *picture)
{
    memset(palette, 0, sizeof *palette);
    count_runs(palette, picture);
    count_peaks(palette, picture);
    choose_solids(palette);
    choose_backgrounds(palette);
    choose_inks(palette);
}

bool dw_palette_is_solid(const dw_palette *palette, dw_pixel pixel)
{
    const dw_color_count *set = palette->counts + first_slot(pixel);

    for (int way = 0; way < WAYS; way++)
        if (set[way].pixel == pixel && set[way].solid)
            return true;
    return false;
}

const dw_rgb *dw_color_list_find(const dw_color_list *list, dw_rgb color, int reach)
{
    const dw_rgb *nearest = NULL;

    for (int i = 0; i < list->count; i++) {
        int apart = dw_rgb_gap(list->colors[i], color);

        if (apart <= reach) {
            nearest = &list->colors[i];
            reach = apart - 1;
        }
    }
    return nearest;
}
