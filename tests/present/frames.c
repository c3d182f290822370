#include "present/frames.h"

#include "gfx/raster.h"
#include "gfx/surface.h"
#include <stdlib.h>
#include <string.h>

static size_t frame_bytes(const stage *self)
{
    return (size_t)self->screen.width * (size_t)self->screen.height * sizeof *self->pixels;
}

stage *stage_open(const char *spec, uint32_t seed)
{
    return stage_on(rig_open(spec), seed);
}

stage *stage_on(rig *panel, uint32_t seed)
{
    stage *self = calloc(1, sizeof *self);
    const dispwire_info *info;

    if (!self)
        abort();
    self->rig = panel;
    info = dispwire_get_info(self->rig->lcd);
    self->screen = (dw_rect){0, 0, info->width, info->height};
    self->mono = !(info->capabilities & DISPWIRE_CAN_COLOR);
    self->seed = seed;
    self->pixels = malloc(frame_bytes(self));
    self->spare = malloc(frame_bytes(self));
    if (!self->pixels || !self->spare)
        abort();
    paint_fill(self, self->screen, DISPWIRE_WHITE);
    return self;
}

void stage_close(stage *self)
{
    rig_close(self->rig);
    free(self->pixels);
    free(self->spare);
    free(self);
}

int pick(stage *self, int count)
{
    return (int)(next_random(&self->seed) % (unsigned)count);
}

dispwire_color pick_color(stage *self)
{
    static const dw_pixel palette[] = {0x0000, 0xFFFF, 0xAAAA, 0x5555, 0xF800, 0x0615};

    return dw_from_rgb565(palette[pick(self, self->mono ? 2 : (int)DW_COUNT(palette))]);
}

dw_rect pick_rect(stage *self, int width, int height)
{
    dw_rect rect = {pick(self, self->screen.width + 16) - 16,
                    pick(self, self->screen.height + 16) - 16, 0, 0};

    rect.width = dw_max(1, 1 - rect.x) + pick(self, width);
    rect.height = dw_max(1, 1 - rect.y) + pick(self, height);
    return dw_rect_intersect(self->screen, rect);
}

static uint32_t *pixel_at(stage *self, int x, int y)
{
    return &self->pixels[y * self->screen.width + x];
}

void paint_fill(stage *self, dw_rect rect, dispwire_color color)
{
    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            *pixel_at(self, x, y) = color;
}

typedef struct pen {
    stage *stage;
    dispwire_color color;
} pen;

static void pen_fill(void *context, dw_rect rect)
{
    const pen *ink = context;

    paint_fill(ink->stage, rect, ink->color);
}

void paint_text(stage *self, dw_rect rect, int scale, dispwire_color color)
{
    pen ink = {self, color};
    const dw_brush brush = {rect, pen_fill, &ink};

    for (int y = rect.y; y < dw_bottom(rect); y += (DW_FONT_HEIGHT + 2) * scale) {
        uint8_t line[40];

        for (size_t i = 0; i < sizeof line; i++)
            line[i] = (uint8_t)(pick(self, 6) ? 'a' + pick(self, 26) : ' ');
        dw_raster_text(&brush, rect.x, y, line, sizeof line, scale, scale);
    }
}

void paint_noise(stage *self, dw_rect rect)
{
    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            *pixel_at(self, x, y) =
                self->mono ? pick_color(self) : dw_from_rgb565((dw_pixel)pick(self, 0x10000));
}

void paint_invert(stage *self, dw_rect rect)
{
    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            *pixel_at(self, x, y) ^= DISPWIRE_WHITE;
}

void paint_scroll(stage *self, dw_rect rect, int dx, int dy)
{
    dw_rect to = dw_rect_intersect(rect, dw_rect_shifted(rect, dx, dy));

    memcpy(self->spare, self->pixels, frame_bytes(self));
    for (int y = to.y; y < dw_bottom(to); y++)
        for (int x = to.x; x < dw_right(to); x++)
            *pixel_at(self, x, y) = self->spare[(y - dy) * self->screen.width + x - dx];
}

dw_rect paint_change(stage *self)
{
    dw_rect rect = pick_rect(self, 200, 90);
    int distance = pick(self, 2) ? 8 * (pick(self, 5) - 2) : pick(self, 41) - 20;

    switch (pick(self, 9)) {
    case 0:
        paint_fill(self, rect, pick_color(self));
        return rect;
    case 1:
        paint_fill(self, rect, pick_color(self));
        paint_text(self, rect, 1, pick_color(self));
        return rect;
    case 2:
        paint_text(self, rect, 1 + pick(self, 3), pick_color(self));
        return rect;
    case 3:
        paint_noise(self, rect = pick_rect(self, 24, 24));
        return rect;
    case 4:
        paint_invert(self, rect);
        return rect;
    default:
        rect = pick(self, 2) ? rect : dw_rect_cut(self->screen, 0, pick(self, 16), 9999, 9999);
        if (pick(self, 2))
            paint_scroll(self, rect, distance, 0);
        else
            paint_scroll(self, rect, 0, distance);
        return rect;
    }
}

static dispwire_color mix(dispwire_color a, dispwire_color b, int quarters)
{
    dispwire_color mixed = 0;

    for (int shift = 0; shift < 24; shift += 8)
        mixed |= ((a >> shift & 255) * (4U - (unsigned)quarters) +
                  (b >> shift & 255) * (unsigned)quarters) /
                     4
                 << shift;
    return dw_from_rgb565(dw_to_pixel(mixed, false));
}

void paint_smooth_text(stage *self, dw_rect rect, dispwire_color ground, dispwire_color ink)
{
    paint_fill(self, rect, ground);
    paint_text(self, rect, 3, ink);
    memcpy(self->spare, self->pixels, frame_bytes(self));
    for (int y = rect.y + 1; y < dw_bottom(rect) && !self->mono; y++) {
        for (int x = rect.x + 1; x < dw_right(rect); x++) {
            const uint32_t *sharp = &self->spare[y * self->screen.width + x];

            if (sharp[0] == ground && (sharp[-1] == ink || sharp[-self->screen.width] == ink))
                *pixel_at(self, x, y) = mix(mix(ground, ink, 1), ground, pick(self, 4));
        }
    }
}

dispwire_image stage_image(stage *self, dw_rect rect)
{
    return (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, rect.width, rect.height,
                                          (size_t)self->screen.width * sizeof *self->pixels,
                                          pixel_at(self, rect.x, rect.y));
}

dispwire_status present_part(stage *self, dw_rect rect)
{
    dispwire_image part = stage_image(self, rect);

    return dispwire_present_rect(self->rig->lcd, rect.x, rect.y, &part);
}

int count_wrong(stage *self, dw_rect rect)
{
    const uint32_t *shown = dispwire_sim_get_screen(self->rig->sim)->pixels;
    int count = 0;

    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            count += shown[y * self->screen.width + x] != *pixel_at(self, x, y);
    return count;
}

void assert_shown(stage *self)
{
    const uint32_t *shown;

    assert_ok(self->rig->lcd, dispwire_flush(self->rig->lcd));
    shown = dispwire_sim_get_screen(self->rig->sim)->pixels;
    if (memcmp(shown, self->pixels, frame_bytes(self)) == 0)
        return;
    for (int i = 0; i < self->screen.width * self->screen.height; i++)
        if (shown[i] != self->pixels[i])
            fail_msg("pixel %d,%d is %06X, not %06X", i % self->screen.width,
                     i / self->screen.width, shown[i], self->pixels[i]);
}

int present(stage *self)
{
    rig_clear_logs(self->rig);
    assert_ok(self->rig->lcd, present_part(self, self->screen));
    assert_shown(self);
    return (int)self->rig->sent.size;
}
