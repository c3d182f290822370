/* Images and stencils, sent in bands so that they take little memory. */
#include "core/driver.h"
#include "core/screen.h"
#include "gfx/convert.h"

#include <stdlib.h>

enum {
    BAND_BYTES = 7200, /* for its pixels, the planner's masks and estimates, and dithering */
    PLANNER_BITS = 4,  /* a pixel */
    PLANNER_ROW_BYTES = 24,
    COLUMN_BYTES = 5,
    GRID_CELL = 8, /* a multiple of every panel's block grid, both ways */
};

typedef struct band {
    dw_surface pixels, stencil;
    int16_t *errors;
    const dw_planning *planning; /* null on a retained family */
    dw_planner *planner;
} band;

/* A canvas costs nothing to paint on, so there is nothing to plan. */
static dispwire_status paint_canvas(dispwire_display *display, const dw_plan_job *job)
{
    dw_rect area = job->area;

    if (!job->stencil)
        return dw_paint_block(display, area, job->want);
    for (int y = area.y; y < dw_bottom(area); y++) {
        for (int x = area.x; x < dw_right(area); x++) {
            int start = x;

            while (x < dw_right(area) && dw_surface_get(job->stencil, x, y))
                x++;
            if (x > start)
                DW_TRY(dw_paint_fill(display, (dw_rect){start, y, x - start, 1},
                                     dw_surface_get(job->want, start, y)));
        }
    }
    return DISPWIRE_OK;
}

static dispwire_status send_bands(dispwire_display *display, const dw_converter *converter,
                                  dw_rect area, band *buffers)
{
    const dw_planning *planning = buffers->planning;
    bool is_stencil = buffers->stencil.words != NULL;
    int rows = buffers->pixels.area.height;
    dw_plan_job job = {.want = &buffers->pixels, .stencil = is_stencil ? &buffers->stencil : NULL};

    DW_TRY(dw_paint_prepare(display, is_stencil ? (dw_rect){0} : area, &job));
    for (int top = buffers->pixels.area.y; top < dw_bottom(area); top += rows) {
        job.area = dw_rect_cut(area, area.x, top, dw_right(area), top + rows);
        buffers->pixels.area.y = buffers->stencil.area.y = top;
        dw_convert(converter, job.area, is_stencil ? &buffers->stencil : &buffers->pixels);
        if (is_stencil)
            dw_surface_fill(&buffers->pixels, job.area,
                            dw_to_pixel(display->color, dw_is_mono(display)));
        DW_TRY(dw_is_retained(display) ? paint_canvas(display, &job)
                                       : planning->plan(buffers->planner, &job));
    }
    return DISPWIRE_OK;
}

static bool allocate(band *buffers, dw_rect area, bool mono, bool stencil)
{
    dw_rect strip =
        dw_rect_union(area, (dw_rect){area.x - area.x % GRID_CELL,
                                      mono ? area.y - area.y % GRID_CELL : area.y, 1, 1});
    int pixel_bits = (mono ? 1 : 16) + stencil + PLANNER_BITS;
    int columns = 32 * dw_word_of(strip.width + 31); /* a mask's rows are whole words */
    int rows =
        (BAND_BYTES - columns * COLUMN_BYTES) / (columns / 8 * pixel_bits + PLANNER_ROW_BYTES);

    strip.height =
        dw_min(strip.height, mono ? dw_max(GRID_CELL, rows - rows % GRID_CELL) : dw_max(1, rows));
    buffers->errors = calloc(dw_converter_errors(mono ? area.width : 0), sizeof *buffers->errors);
    if (buffers->planning)
        buffers->planner = buffers->planning->create(strip.width, strip.height, mono, true);
    return buffers->errors && (buffers->planner || !buffers->planning) &&
           dw_surface_init(&buffers->pixels, strip, mono) &&
           (!stencil || dw_surface_init(&buffers->stencil, strip, true));
}

static dispwire_status draw(dispwire_display *display, int x, int y, const dispwire_image *image,
                            bool stencil)
{
    band buffers = {0};
    dispwire_status status;
    dw_rect area;

    DW_TRY(dw_check_open(display));
    DW_TRY(dw_image_check(image, &display->error));
    area =
        dw_rect_intersect(dw_whole_screen(display), (dw_rect){x, y, image->width, image->height});
    DW_TRY(dw_begin_drawing(display, !stencil && dw_rect_equals(area, dw_whole_screen(display))));
    if (dw_rect_is_empty(area))
        return DISPWIRE_OK;

    buffers.planning = display->family->painter->planning;
    if (allocate(&buffers, area, dw_is_mono(display), stencil)) {
        dw_converter converter = {
            image, x, y, stencil ? DISPWIRE_DITHER_THRESHOLD : display->dither, buffers.errors};

        status = send_bands(display, &converter, area, &buffers);
    } else {
        status = dw_out_of_memory(&display->error);
    }
    dw_surface_free(&buffers.pixels);
    dw_surface_free(&buffers.stencil);
    if (buffers.planner)
        buffers.planning->destroy(buffers.planner);
    free(buffers.errors);
    return status;
}

dispwire_status dispwire_draw_image(dispwire_display *display, int x, int y,
                                    const dispwire_image *image)
{
    return dw_session_keep_failure(display, draw(display, x, y, image, false));
}

dispwire_status dispwire_draw_stencil(dispwire_display *display, int x, int y,
                                      const dispwire_image *image)
{
    return dw_session_keep_failure(display, draw(display, x, y, image, true));
}
