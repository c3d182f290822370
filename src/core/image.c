/* Images and stencils, sent in bands so that they take little memory. */
#include "core/internal.h"
#include "core/screen.h"
#include "gfx/convert.h"

#include <stdlib.h>

enum {
    BAND_BYTES = 4096,
    MONO_BAND_ROWS = 32, /* a multiple of every panel's block grid */
};

typedef struct band {
    dw_surface pixels, mask;
    int16_t *errors;
} band;

static dispwire_status send_bands(dispwire_display *display, dw_converter *converter, dw_rect area,
                                  bool stencil, band *buffers)
{
    dw_plan_target target = dw_paint_target(display);
    int rows = buffers->pixels.area.height;

    converter->errors = buffers->errors;
    if (stencil)
        target.grid_x = target.grid_y = 0;
    for (int top = area.y - area.y % rows; top < dw_bottom(area); top += rows) {
        dw_rect part = dw_rect_cut(area, area.x, top, dw_right(area), top + rows);

        buffers->pixels.area.y = buffers->mask.area.y = top;
        dw_convert(converter, part, stencil ? &buffers->mask : &buffers->pixels);
        if (stencil)
            dw_surface_fill(&buffers->pixels, part,
                            dw_to_pixel(display->color, dw_is_mono(display)));
        else
            dw_surface_fill(&buffers->mask, part, 1);
        DW_TRY(dw_plan(&target, &buffers->pixels, &buffers->mask, part));
    }
    return DISPWIRE_OK;
}

static dispwire_status draw(dispwire_display *display, int x, int y, const dispwire_image *image,
                            bool stencil)
{
    band buffers = {0};
    dw_converter converter;
    dispwire_status status;
    dw_rect area;
    dw_rect strip;

    DW_TRY(dw_check_open(display));
    DW_TRY(dw_image_check(image, &display->error));
    area =
        dw_rect_intersect(dw_whole_screen(display), (dw_rect){x, y, image->width, image->height});
    DW_TRY(dw_begin_drawing(display, !stencil && dw_rect_equals(area, dw_whole_screen(display))));
    if (dw_rect_is_empty(area))
        return DISPWIRE_OK;

    converter =
        (dw_converter){image, x, y, stencil ? DISPWIRE_DITHER_THRESHOLD : display->dither, NULL};
    strip =
        (dw_rect){area.x, 0, area.width,
                  dw_is_mono(display) ? MONO_BAND_ROWS
                                      : dw_clamp(BAND_BYTES / 2 / area.width, 1, MONO_BAND_ROWS)};
    buffers.errors = calloc(dw_converter_errors(area.width), sizeof *buffers.errors);
    if (buffers.errors && dw_surface_init(&buffers.pixels, strip, dw_is_mono(display)) &&
        dw_surface_init(&buffers.mask, strip, true))
        status = send_bands(display, &converter, area, stencil, &buffers);
    else
        status = dw_out_of_memory(&display->error);
    dw_surface_free(&buffers.pixels);
    dw_surface_free(&buffers.mask);
    free(buffers.errors);
    return status;
}

dispwire_status dispwire_draw_image(dispwire_display *display, int x, int y,
                                    const dispwire_image *image)
{
    return dw_drawn(display, draw(display, x, y, image, false));
}

dispwire_status dispwire_draw_stencil(dispwire_display *display, int x, int y,
                                      const dispwire_image *image)
{
    return dw_drawn(display, draw(display, x, y, image, true));
}
