/* Plugs the canvas into the frame room. One unit of work sends a whole picture. */
#include "gfx/mask.h"
#include "ogus/canvas.h"
#include <stdlib.h>

typedef struct renderer {
    dw_surface shown;
    bool checked, loaded;
    bool stale; /* the panel may show something other than `shown` */
    bool due;
} renderer;

static bool create(dispwire_display *display)
{
    renderer *self = display->frame->state = calloc(1, sizeof *self);

    return self && dw_surface_init(&self->shown, dw_whole_screen(display), false);
}

static void destroy(dispwire_display *display)
{
    renderer *self = display->frame->state;

    if (self)
        dw_surface_free(&self->shown);
    free(self);
}

static bool has_work(const dispwire_display *display)
{
    const renderer *self = display->frame->state;

    return self->due || !dw_rect_is_empty(display->frame->changed);
}

static dispwire_status begin_drawing(dispwire_display *display, bool covering)
{
    dw_frame *frame = display->frame;
    renderer *self = frame->state;

    if (!self->checked)
        DW_TRY(dw_ogus_canvas.check(display));
    self->checked = true;
    if (!self->loaded) {
        self->stale = covering || dw_mask_all(&frame->valid, frame->valid.area);
        dw_surface_fill(&self->shown, self->shown.area, OGUS_PAGE_COLOR);
        if (!self->stale)
            DW_TRY(dw_ogus_canvas.load(display, &self->shown));
        dw_surface_copy_where(&frame->newest, &self->shown, self->shown.area, &frame->valid, false);
        self->loaded = true;
    }
    if (covering)
        dw_ogus_canvas.covered(display);
    return DISPWIRE_OK;
}

static dispwire_status work(dispwire_display *display, dw_task *task)
{
    dw_frame *frame = display->frame;
    renderer *self = frame->state;
    dispwire_status status;

    (void)task;
    (void)dw_frame_take(display);
    self->due = true;
    DW_TRY(begin_drawing(display, false));
    status = dw_ogus_canvas.commit(display, &frame->newest, &self->shown);
    if (status == DISPWIRE_OK)
        dw_surface_copy(&self->shown, &frame->newest, self->shown.area);
    if (status == DISPWIRE_ERROR_NO_SPACE) {
        dw_surface_copy(&frame->newest, &self->shown, self->shown.area);
        dw_surface_fill(&frame->valid, frame->valid.area, 0);
        self->loaded = !self->stale; /* the picture that stays may never have been read */
    } else {
        self->stale = status != DISPWIRE_OK;
    }
    self->due = status != DISPWIRE_OK && status != DISPWIRE_ERROR_NO_SPACE;
    frame->unconfirmed = !dw_link_is_settled(display->link);
    return status;
}

static void lost(dispwire_display *display)
{
    ((renderer *)display->frame->state)->due |= display->frame->unconfirmed;
}

static void forget(dispwire_display *display, dw_rect rect)
{
    renderer *self = display->frame->state;

    (void)rect;
    self->stale = true;
    self->checked = false;
    self->due |= display->frame->live;
    dw_ogus_canvas.invalidate(display);
}

static void submitted(dispwire_display *display, dw_rect rect)
{
    if (dw_rect_equals(rect, dw_whole_screen(display)))
        dw_ogus_canvas.covered(display);
}

static void drawn(dispwire_display *display, dw_rect rect)
{
    display->frame->changed = dw_rect_union(display->frame->changed, rect);
    display->frame->suspended = false;
}

dispwire_status dw_set_canvas_aside(dispwire_display *display)
{
    DW_TRY(dw_finish_frame(display));
    if (display->frame)
        ((renderer *)display->frame->state)->checked = false;
    return DISPWIRE_OK;
}

const dw_renderer dw_ogus_renderer = {
    .create = create,
    .destroy = destroy,
    .has_work = has_work,
    .work = work,
    .lost = lost,
    .forget = forget,
    .submitted = submitted,
    .begin_drawing = begin_drawing,
    .drawn = drawn,
    .overdrawn = drawn,
};
