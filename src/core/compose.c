#include "core/compose.h"

#include "core/paint.h"
#include "gfx/raster.h"

typedef struct composer {
    dw_brush brush;
    dispwire_display *display;
    dw_pixel pixel;
    dispwire_status status;
} composer;

static void fill(void *context, dw_rect rect)
{
    composer *self = context;

    if (self->status == DISPWIRE_OK)
        self->status = dw_paint_fill(self->display, rect, self->pixel);
}

static const dw_brush *start(composer *self, dispwire_display *display, dw_pixel pixel)
{
    *self = (composer){{dw_whole_screen(display), fill, self}, display, pixel, DISPWIRE_OK};
    return &self->brush;
}

dispwire_status dw_compose_line(dispwire_display *display, int x1, int y1, int x2, int y2,
                                dw_pixel pixel)
{
    composer self;

    dw_raster_line(start(&self, display, pixel), x1, y1, x2, y2);
    return self.status;
}

dispwire_status dw_compose_outline(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    composer self;

    dw_raster_outline(start(&self, display, pixel), rect);
    return self.status;
}

dispwire_status dw_compose_circle(dispwire_display *display, int x, int y, int radius, bool filled,
                                  dw_pixel pixel)
{
    composer self;

    dw_raster_ellipse(start(&self, display, pixel), x, y, radius, radius, filled);
    return self.status;
}

dispwire_status dw_compose_text(dispwire_display *display, int x, int y, const uint8_t *text,
                                size_t length, int scale, dw_pixel pixel)
{
    composer self;

    dw_raster_text(start(&self, display, pixel), x, y, text, length, scale, scale);
    return self.status;
}
