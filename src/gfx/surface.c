#include "gfx/surface.h"

#include <stdlib.h>
#include <string.h>

dw_pixel dw_to_pixel(dispwire_color color, bool mono)
{
    return mono ? dw_luma(color) < 128 : dw_to_rgb565(color);
}

bool dw_surface_init(dw_surface *surface, dw_rect area, bool mono)
{
    size_t stride = (size_t)(mono ? (area.width + 31) / 32 : area.width);

    *surface = (dw_surface){.area = area, .mono = mono, .stride = stride};
    surface->words =
        calloc(stride * (size_t)area.height, mono ? sizeof(uint32_t) : sizeof(dw_pixel));
    return surface->words != NULL;
}

void dw_surface_free(dw_surface *surface)
{
    free(surface->words);
    surface->words = NULL;
}

/* The part of `rect` that is on the surface, from the surface's own corner. */
static dw_rect local_part(const dw_surface *surface, dw_rect rect)
{
    rect = dw_rect_intersect(surface->area, rect);
    rect.x -= surface->area.x;
    rect.y -= surface->area.y;
    return dw_rect_is_empty(rect) ? (dw_rect){0} : rect;
}

/* Each pixel becomes (itself & keep) ^ flip. */
static void alter(dw_surface *surface, dw_rect rect, uint32_t keep, uint32_t flip)
{
    rect = local_part(surface, rect);
    for (int word = dw_word_of(rect.x); surface->mono && word < dw_end_word(rect); word++) {
        uint32_t bits = dw_word_bits(&rect, word);

        for (int y = rect.y; y < dw_bottom(rect); y++) {
            uint32_t *at = dw_mask_row(surface, y) + word;

            *at = (*at & (keep | ~bits)) ^ (flip ? bits : 0);
        }
    }
    for (int y = rect.y; !surface->mono && y < dw_bottom(rect); y++) {
        dw_pixel *row = surface->pixels + (size_t)y * surface->stride + rect.x;

        for (int x = 0; x < rect.width; x++)
            row[x] = (dw_pixel)((row[x] & keep) ^ flip);
    }
}

void dw_surface_fill(dw_surface *surface, dw_rect rect, dw_pixel pixel)
{
    alter(surface, rect, 0, pixel);
}

void dw_surface_invert(dw_surface *surface, dw_rect rect)
{
    alter(surface, rect, UINT32_MAX, UINT32_MAX);
}

/*
 * `rect` is in `to`'s own coordinates, and comes from `dx`, `dy` before it in `from`'s. The leading
 * edge goes first, so that each pixel is read before it is overwritten.
 */
static void copy_rows(dw_surface *to, const dw_surface *from, dw_rect rect, int dx, int dy)
{
    int words = dw_end_word(rect) - dw_word_of(rect.x);
    int top = dy > 0 ? dw_bottom(rect) - 1 : rect.y;
    int step = dy > 0 ? -1 : 1;

    for (int row = 0, y = top; !to->mono && row < rect.height; row++, y += step)
        memmove(to->pixels + (size_t)y * to->stride + rect.x,
                from->pixels + (size_t)(y - dy) * from->stride + (rect.x - dx),
                (size_t)rect.width * sizeof *to->pixels);
    for (int i = 0; to->mono && i < words; i++) {
        int word = dw_word_of(rect.x) + (dx > 0 ? words - 1 - i : i);
        uint32_t bits = dw_word_bits(&rect, word);

        for (int row = 0, y = top; row < rect.height; row++, y += step) {
            uint32_t *at = dw_mask_row(to, y) + word;

            *at = (*at & ~bits) | (dw_mask_bits(from, word * 32 - dx, y - dy) & bits);
        }
    }
}

void dw_surface_copy(dw_surface *to, const dw_surface *from, dw_rect rect)
{
    copy_rows(to, from, local_part(to, dw_rect_intersect(from->area, rect)),
              from->area.x - to->area.x, from->area.y - to->area.y);
}

void dw_surface_move(dw_surface *surface, dw_rect to, int dx, int dy)
{
    copy_rows(surface, surface, local_part(surface, to), dx, dy);
}
