#include "panel.h"

#include "gfx/convert.h"
#include <dispwire/assets.h>
#include <stdio.h>
#include <stdlib.h>

panel *panel_open(const char *spec)
{
    panel *self = calloc(1, sizeof(*self));

    assert_non_null(self);
    self->rig = rig_open(spec);
    self->lcd = self->rig->lcd;
    self->sim = self->rig->sim;

    const dispwire_info *info = dispwire_get_info(self->lcd);

    assert_true(dw_surface_init(&self->surface, (dw_rect){0, 0, info->width, info->height}, false));
    dw_surface_fill(&self->surface, self->surface.area, 0xFFFF);
    self->frame = (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, info->width, info->height,
                                                 2 * self->surface.stride, self->surface.pixels);
    return self;
}

void panel_close(panel *self)
{
    rig_close(self->rig);
    dw_surface_free(&self->surface);
    free(self);
}

bool panel_load(panel *self, const char *path)
{
    dispwire_assets *assets = dispwire_assets_new();
    dispwire_image *image = NULL;

    assert_non_null(assets);

    bool found = dispwire_assets_read_image(assets, path, DISPWIRE_WHITE, &image) == DISPWIRE_OK;

    if (found)
        dw_convert(
            &(dw_converter){.image = image},
            dw_rect_intersect(self->surface.area, (dw_rect){0, 0, image->width, image->height}),
            &self->surface);
    dispwire_assets_free_data(image);
    dispwire_assets_free(assets);
    return found;
}

bool panel_load_scene(panel *self, const char *scene, int index)
{
    char path[1024];

    (void)snprintf(path, sizeof(path), "%s/%s/%02d.png", TOOLKIT_SCENES, scene, index);

    bool found = panel_load(self, path);

    assert_true(found || index > 0);
    return found;
}

void panel_scribble(panel *self, dw_rect rect, uint32_t *seed)
{
    rect = dw_rect_intersect(self->surface.area, rect);
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x; x < dw_right(rect); x++)
            dw_surface_set(&self->surface, x, y, (dw_pixel)(next_random(seed) >> 8));
    }
}

uint64_t panel_bytes(const panel *self)
{
    return dispwire_get_stats(self->lcd)->bytes_sent;
}

uint64_t panel_show(panel *self)
{
    uint64_t before = panel_bytes(self);

    assert_ok(self->lcd, dispwire_submit(self->lcd, &self->frame));
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    return panel_bytes(self) - before;
}

bool panel_is_exact(panel *self, dw_rect rect)
{
    const dispwire_image *screen = dispwire_sim_get_screen(self->sim);

    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x; x < dw_right(rect); x++) {
            if (dw_image_color(screen, x, y) !=
                dw_from_rgb565(dw_surface_get(&self->surface, x, y)))
                return false;
        }
    }
    return true;
}

bool panel_is_legible(panel *self, dw_rect rect)
{
    return is_legible(measure_legibility(dispwire_sim_get_screen(self->sim), &self->frame, rect));
}
