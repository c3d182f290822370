#include "ogus/canvas/bands.h"

#include <string.h>

bool dw_ogus_bands_init(ogus_bands *bands, int width, int height)
{
    dw_rect area = {0, 0, width, height};

    bands->compiler.icons = &bands->icons;
    bands->compiler.frame = &bands->frame;
    return dw_surface_init(&bands->frame, area, false) &&
           dw_surface_init(&bands->reduced, area, false);
}

void dw_ogus_bands_free(ogus_bands *bands)
{
    dw_surface_free(&bands->frame);
    dw_surface_free(&bands->reduced);
}

/* The finalizer of SplitMix64, a bijection in which each bit affects all others. */
static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) + 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 30) * 0xBF58476D1CE4E5B9U;
    hash = (hash ^ hash >> 27) * 0x94D049BB133111EBU;
    return hash ^ hash >> 31;
}

/* Every model's width is a multiple of 4. */
static uint64_t hash_row(const dw_surface *frame, int y)
{
    uint64_t hash = 0;

    for (int x = 0; x < frame->area.width; x += 4) {
        uint64_t pixels;

        memcpy(&pixels, ogus_pixels(frame, y) + x, sizeof(pixels));
        hash = mix(hash, pixels);
    }
    return hash;
}

/* What may hold an icon depends on the pixels of other rows, so any change is a change to all. */
static void mix_icons_into_rows(ogus_bands *bands)
{
    int height = bands->frame.area.height;
    uint64_t all = 0;

    for (int i = 0; i < bands->icons.count; i++) {
        const ogus_icon *icon = &bands->icons.at[i];

        all = mix(mix(all, (uint64_t)icon->x << 16 | icon->y),
                  (uint64_t)icon->library << 16 | icon->index);
    }
    for (int y = 0; y < height; y++)
        all = mix(all, bands->row_hashes[y]);
    for (int y = 0; y < height; y++)
        bands->row_hashes[y] = mix(bands->row_hashes[y], all);
}

static ogus_band *find_band(ogus_band *bands, int count, uint64_t hash)
{
    for (int i = 0; i < count; i++) {
        if (bands[i].hash == hash)
            return &bands[i];
    }
    return NULL;
}

/* Returns how many of the new bands were there before. */
static int cut(ogus_bands *bands, ogus_grain grain)
{
    int height = bands->frame.area.height;
    int least_rows =
        grain == OGUS_FINE ? OGUS_LEAST_BAND_ROWS : height / (OGUS_COARSE_BANDS - 1) + 1;
    ogus_band old[OGUS_MAX_BANDS];
    int old_count = bands->count;
    int kept = 0;

    memcpy(old, bands->at, sizeof(old));
    bands->grain = grain;
    bands->count = 0;
    for (int top = 0, above = 0; top < height;) {
        ogus_band band = {.top = top, .bottom = height, .hash = grain == OGUS_BOXED};

        if (grain != OGUS_BOXED)
            band.bottom = dw_ogus_band_end(&bands->frame, top, least_rows);
        /* What can be cut from the card's pictures depends on the place. */
        if (bands->compiler.backgrounds && bands->compiler.backgrounds->count > 0)
            band.hash = mix(band.hash, (uint64_t)top);
        for (int y = top; y < band.bottom; y++)
            band.hash = mix(band.hash, bands->row_hashes[y]);
        while (above + 1 < old_count && old[above].bottom <= top)
            above++;

        const ogus_band *same = find_band(old, old_count, band.hash);

        if (same) {
            band.level = same->level;
            band.measured = same->measured;
            memcpy(band.sizes, same->sizes, sizeof(band.sizes));
            kept++;
        } else if (old_count > 0 && old[above].level >= OGUS_REDUCED) {
            band.level = old[above].level;
        }
        bands->at[bands->count++] = band;
        top = band.bottom;
    }
    return kept;
}

void dw_ogus_bands_cut(ogus_bands *bands, ogus_grain grain)
{
    (void)cut(bands, grain);
}

void dw_ogus_bands_take(ogus_bands *bands, const dw_surface *frame, dw_rect changed,
                        const ogus_icons *icons)
{
    dw_rect area = bands->frame.area;
    bool has_icons = icons->count > 0 || bands->icons.count > 0;
    int changed_rows = 0;

    if (bands->count == 0 || has_icons)
        changed = area;
    dw_surface_copy(&bands->frame, frame, changed);
    for (int y = changed.y; y < dw_bottom(changed); y++) {
        uint64_t hash = hash_row(&bands->frame, y);

        changed_rows += hash != bands->row_hashes[y];
        bands->row_hashes[y] = hash;
    }
    bands->reduced_rect = (dw_rect){0};
    bands->icons = *icons;
    if (icons->count > 0)
        mix_icons_into_rows(bands);
    /* Another palette would give another draft of what has not changed. */
    if (changed_rows > area.height / 2) {
        bands->has_palette = false;
        for (int i = 0; i < bands->count; i++)
            bands->at[i].measured &= (1U << OGUS_REDUCED) - 1;
    }
    /* A change of grain rewrites much, so a coarse one stays until the picture is a new one. */
    if (bands->grain != OGUS_COARSE || cut(bands, OGUS_COARSE) == 0)
        (void)cut(bands, OGUS_FINE);
}

/* Does a part of the work, or else returns true. */
static bool has_reduced(ogus_bands *bands, dw_rect rect, ogus_level level)
{
    dw_rect *done = &bands->reduced_rect;

    if (!bands->has_palette) {
        dw_palette_find(&bands->palette, &bands->frame);
        bands->has_palette = true;
        return false;
    }
    if (done->y != rect.y || done->height != rect.height || bands->reduced_level != level)
        *done = (dw_rect){0, rect.y, 0, rect.height};
    if (done->width >= rect.width)
        return true;
    dw_ogus_reduce(&bands->reduced, &bands->frame, rect, done->width, &bands->palette, level);
    done->width += OGUS_REDUCE_COLUMNS;
    bands->reduced_level = level;
    return false;
}

bool dw_ogus_bands_compile(ogus_bands *bands, int top, int bottom, ogus_level level,
                           ogus_lists *out, ogus_size *size)
{
    dw_rect rect = {0, top, bands->frame.area.width, bottom - top};
    ogus_size before = {out->used, out->count};

    if (level >= OGUS_REDUCED && !has_reduced(bands, rect, level))
        return false;
    bands->compiler.canvas = level >= OGUS_REDUCED ? &bands->reduced : &bands->frame;
    if (bands->grain == OGUS_BOXED)
        dw_ogus_compile_boxed(&bands->compiler, out);
    else
        dw_ogus_compile_band(&bands->compiler, rect, level == OGUS_LOOSE, out);
    *size = (ogus_size){out->used - before.words, out->count - before.lists};
    return true;
}
