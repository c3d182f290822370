/* Images and stencils, sent in bands so that they take little memory. */
#include "core/paint.h"
#include "gfx/convert.h"
#include "plan/plan.h"

#include <stdlib.h>

enum {
    BAND_BYTES = 7200, /* for its pixels, the planner's masks and estimates, and dithering */
    PLANNER_BITS = 4,  /* a pixel */
    PLANNER_ROW_BYTES = 24,
    COLUMN_BYTES = 5,
    GRID_CELL = 8, /* a multiple of every panel's block grid, both ways */
};

typedef struct band {
    dispwire_display *display;
    dw_surface pixels, stencil;
    int16_t *errors;
    dw_planner *planner; /* null where drawing goes to a canvas in host memory */
    dw_cost_model model;
    dw_op_list list;
    dw_op ops[DW_OP_LOOKAHEAD];
} band;

/* A canvas costs nothing to paint on, so there is nothing to plan. */
static dispwire_status paint_canvas(dispwire_display *display, const dw_plan_job *job)
{
    dw_rect area = job->part;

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

/* With nothing known of the screen, a plan has only fills and blocks. */
static dispwire_status paint_next(band *self)
{
    dw_op op = dw_op_list_take(&self->list, &self->model, self->display);
    dw_rect rect = dw_rect_from_short(op.rect);

    return op.kind == DW_OP_BLOCK ? dw_paint_block(self->display, rect, &self->pixels)
                                  : dw_paint_fill(self->display, rect, op.pixel);
}

static dispwire_status add_op(void *context, const dw_op *op)
{
    band *self = context;

    (void)dw_op_list_add(&self->list, op);
    return self->list.count == self->list.capacity ? paint_next(self) : DISPWIRE_OK;
}

static dispwire_status paint_planned(band *self, const dw_plan_job *job)
{
    dw_plan_start(self->planner, job);
    if (!job->stencil)
        DW_TRY(dw_plan_backgrounds(self->planner));
    DW_TRY(dw_plan_details(self->planner));
    while (self->list.count)
        DW_TRY(paint_next(self));
    return DISPWIRE_OK;
}

static dispwire_status prepare(dispwire_display *display, dw_rect scratch)
{
    const dw_painter *painter = display->family->painter;

    if (!painter->prepare)
        return DISPWIRE_OK;
    DW_RETURN_RUN(display, task, painter->prepare(display, task, scratch));
}

static dispwire_status send_bands(band *self, const dw_converter *converter, dw_rect area)
{
    dispwire_display *display = self->display;
    bool is_stencil = self->stencil.words != NULL;
    int rows = self->pixels.area.height;
    dw_plan_job job = {.model = &self->model,
                       .display = display,
                       .want = &self->pixels,
                       .stencil = is_stencil ? &self->stencil : NULL,
                       .emit = add_op,
                       .context = self};

    if (self->planner) {
        DW_TRY(prepare(display, is_stencil ? (dw_rect){0} : area));
        self->model = display->family->painter->cost_model(display);
        self->model.piece_width = self->model.piece_pixels = 0;
        self->list = (dw_op_list){.ops = self->ops, .capacity = DW_OP_LOOKAHEAD};
    }
    for (int top = self->pixels.area.y; top < dw_bottom(area); top += rows) {
        job.area = job.part = dw_rect_cut(area, area.x, top, dw_right(area), top + rows);
        self->pixels.area.y = self->stencil.area.y = top;
        dw_convert(converter, job.part, is_stencil ? &self->stencil : &self->pixels);
        if (is_stencil)
            dw_surface_fill(&self->pixels, job.part,
                            dw_to_pixel(display->color, dw_is_mono(display)));
        DW_TRY(self->planner ? paint_planned(self, &job) : paint_canvas(display, &job));
    }
    return DISPWIRE_OK;
}

static bool allocate(band *buffers, dw_rect area, bool mono, bool stencil)
{
    dw_rect strip =
        dw_rect_union(area, (dw_rect){area.x - area.x % GRID_CELL,
                                      mono ? area.y - area.y % GRID_CELL : area.y, 1, 1});
    bool planned = !buffers->display->family->renderer;
    int pixel_bits = (mono ? 1 : 16) + stencil + PLANNER_BITS;
    int columns = 32 * dw_word_of(strip.width + 31); /* a mask's rows are whole words */
    int rows =
        (BAND_BYTES - columns * COLUMN_BYTES) / (columns / 8 * pixel_bits + PLANNER_ROW_BYTES);

    strip.height =
        dw_min(strip.height, mono ? dw_max(GRID_CELL, rows - rows % GRID_CELL) : dw_max(1, rows));
    buffers->errors = calloc(dw_converter_errors(mono ? area.width : 0), sizeof *buffers->errors);
    if (planned)
        buffers->planner = dw_planner_new(strip.width, strip.height, mono, true);
    return buffers->errors && (buffers->planner || !planned) &&
           dw_surface_init(&buffers->pixels, strip, mono) &&
           (!stencil || dw_surface_init(&buffers->stencil, strip, true));
}

static dispwire_status draw(dispwire_display *display, int x, int y, const dispwire_image *image,
                            bool stencil)
{
    band buffers = {.display = display};
    dispwire_status status;
    dw_rect area;

    DW_TRY(dw_check_open(display));
    DW_TRY(dw_image_check(image, &display->error));
    area =
        dw_rect_intersect(dw_whole_screen(display), (dw_rect){x, y, image->width, image->height});
    DW_TRY(dw_begin_drawing(display, !stencil && dw_rect_equals(area, dw_whole_screen(display))));
    if (dw_rect_is_empty(area))
        return DISPWIRE_OK;

    if (allocate(&buffers, area, dw_is_mono(display), stencil)) {
        dw_converter converter = {
            image, x, y, stencil ? DISPWIRE_DITHER_THRESHOLD : display->dither, buffers.errors};

        status = send_bands(&buffers, &converter, area);
    } else {
        status = dw_out_of_memory(&display->error);
    }
    dw_surface_free(&buffers.pixels);
    dw_surface_free(&buffers.stencil);
    dw_planner_free(buffers.planner);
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
