/*
 * Keeps pages in the panel's screen memories. The screen is saved just before a large change, and a
 * memory is recalled when the new frame is much cheaper to paint on it than on the screen. The host
 * has a copy of each, so a page that has changed a little since is simply put right.
 */
#include "frame/planned_state.h"

#include "gfx/compare.h"
#include "gfx/mask.h"

enum {
    /* Large changes closer together than this are a motion, whose frames do not come back. */
    REST_US = 200000,
    LEAST_GAIN = 8,  /* how many times its own cost a memory must be able to save */
    SIMILAR = 4,     /* a page so many times nearer than another is a version of the same */
    SAMPLED_ROWS = 2 /* one in so many */
};

void dw_page_cache_free(dw_page_cache *cache)
{
    for (int slot = 0; slot < DW_MOST_PAGES; slot++)
        dw_surface_free(&cache->pages[slot].pixels);
}

static bool holds(const dw_planned *self, int slot)
{
    return (self->cache.stored & self->model.memories) >> slot & 1;
}

/* In how many short runs two pictures differ. It is quick, and only roughly follows the cost. */
static int distance(const dw_surface *a, const dw_surface *b)
{
    int count = 0;

    for (int y = 0; y < a->area.height; y += SAMPLED_ROWS)
        if (dw_surfaces_differ(a, b, (dw_rect){0, y, a->area.width, 1}))
            for (int x = 0; x < a->area.width; x += 32)
                count += dw_surfaces_differ(a, b, dw_rect_cut(a->area, x, y, x + 32, y + 1));
    return count;
}

/* Of the stored pages but `except`, the one that is nearer to `picture` than `limit`; or -1. */
static int find_nearest(const dw_planned *self, const dw_surface *picture, int except, int limit)
{
    int nearest = -1;

    for (int slot = 0; slot < DW_MOST_PAGES; slot++) {
        int apart = holds(self, slot) && slot != except
                        ? distance(picture, &self->cache.pages[slot].pixels)
                        : limit;

        if (apart < limit) {
            limit = apart;
            nearest = slot;
        }
    }
    return nearest;
}

/* A free one from the top down, as programs count from 0; or else the one used longest ago. */
static int find_spare(const dw_planned *self, int except)
{
    const dw_page *pages = self->cache.pages;
    int oldest = -1;

    for (int slot = DW_MOST_PAGES - 1; slot >= 0; slot--) {
        if (!(self->model.memories >> slot & 1) || slot == except)
            continue;
        if (!holds(self, slot))
            return slot;
        if (oldest < 0 || pages[slot].used < pages[oldest].used)
            oldest = slot;
    }
    return oldest;
}

static int cost_between(dispwire_display *display, const dw_surface *from, const dw_surface *to)
{
    dw_planned *self = dw_planned_of(display);

    dw_mask_compare(&self->pending, to->area, to, &(dw_view){.pixels = from});
    return dw_band_estimate(display, to, dw_mask_bounds(&self->pending, to->area));
}

static bool is_worth_recalling(dispwire_display *display, const dw_surface *page)
{
    dw_planned *self = dw_planned_of(display);
    const dw_surface *want = &display->frame->newest;
    int rest = cost_between(display, page, want);

    if (2 * (rest + self->model.memory_cost) > cost_between(display, &self->shown, want))
        return false;
    return !dw_is_slow_enough_to_flash(display, rest) ||
           dw_flash_free_rows(self, &(dw_view){.pixels = page}, want, want->area) ==
               want->area.height;
}

/* Where the screen should go. With no room, a version of the same page gives way first. */
static int choose_slot(const dw_planned *self, int recalled)
{
    int same = find_nearest(self, &self->shown, recalled, 1);
    int spare = find_spare(self, recalled);
    int similar;

    if (same >= 0 || spare < 0 || !holds(self, spare))
        return same >= 0 ? same : spare;
    similar = find_nearest(self, &self->shown, recalled,
                           distance(&self->shown, &self->cache.pages[spare].pixels) / SIMILAR);
    return similar >= 0 ? similar : spare;
}

static dispwire_status save(dispwire_display *display, int slot)
{
    dw_planned *self = dw_planned_of(display);
    dw_page *page = &self->cache.pages[slot];
    dw_rect screen = self->shown.area;

    page->used = ++self->cache.uses;
    if (holds(self, slot) && !dw_surfaces_differ(&page->pixels, &self->shown, screen))
        return DISPWIRE_OK;
    /* Without the memory for a copy, the page is only dearer to come back to. */
    if (!page->pixels.words && !dw_surface_init(&page->pixels, screen, self->shown.mono))
        return DISPWIRE_OK;
    dw_surface_copy(&page->pixels, &self->shown, screen);
    self->cache.stored |= 1U << slot;
    return display->family->painter->save(display, slot);
}

static dispwire_status recall(dispwire_display *display, int slot)
{
    dw_planned *self = dw_planned_of(display);
    dw_page *page = &self->cache.pages[slot];
    dw_rect screen = self->shown.area;

    page->used = ++self->cache.uses;
    dw_surface_copy(&self->shown, &page->pixels, screen);
    dw_surface_fill(&self->drafted, screen, 0);
    self->due = screen;
    return display->family->painter->recall(display, slot);
}

dispwire_status dw_page_cache_use(dispwire_display *display, dw_rect *painted)
{
    dw_planned *self = dw_planned_of(display);
    const dw_surface *want = &display->frame->newest;
    bool rested = dw_now(display) >= self->cache.rested_us;
    int recalled, slot;

    if (!self->model.memories || dw_rect_is_empty(display->frame->changed) ||
        !dw_mask_all(&self->known, want->area) || !dw_mask_all(&display->frame->valid, want->area))
        return DISPWIRE_OK;
    recalled = find_nearest(self, want, -1, distance(want, &self->shown) / 2);
    if (recalled >= 0 && !is_worth_recalling(display, &self->cache.pages[recalled].pixels))
        recalled = -1;
    /* The cost of the way back is what a saved page is worth. */
    if (cost_between(display, want, &self->snapshot) >= LEAST_GAIN * self->model.memory_cost) {
        self->cache.rested_us = dw_now(display) + REST_US;
        slot = rested ? choose_slot(self, recalled) : -1;
        if (slot >= 0)
            DW_TRY(save(display, slot));
    }
    if (recalled < 0)
        return DISPWIRE_OK;
    *painted = want->area;
    return recall(display, recalled);
}
