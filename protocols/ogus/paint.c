#include "ogus/paint.h"

#include "gfx/mask.h"
#include "ogus/canvas.h"
#include "ogus/memory.h"
#include "ogus/signature.h"
#include <stdlib.h>

enum {
    FIRST_LIBRARY = 24,
    LAST_LIBRARY = 127,
    LEAST_RESTART_US = 200000, /* a shorter pause between two updates hides no restart */
    LOOK_INTERVAL_US = 1000000,
};

static bool create(dispwire_display *display)
{
    const ogus_state *state = display->state;
    ogus_canvas *self = display->frame->state = calloc(1, sizeof(*self));

    if (!self)
        return false;
    self->scheduler.heap.ram.write_words = state->write_words;
    self->scheduler.heap.ram.overhead_words = state->framing.crc ? 4 : 3;
    self->scheduler.bands.compiler.backgrounds = &state->backgrounds;
    return dw_ogus_scheduler_init(&self->scheduler, state->model->width, state->model->height) &&
           dw_surface_init(&self->accepted, dw_whole_screen(display), false);
}

static void destroy(dispwire_display *display)
{
    ogus_canvas *self = ogus_canvas_of(display);

    if (!self)
        return;
    dw_ogus_scheduler_free(&self->scheduler);
    dw_surface_free(&self->accepted);
    free(self);
}

static void forget(dispwire_display *display, dw_rect rect)
{
    ogus_canvas *self = ogus_canvas_of(display);

    (void)rect;
    dw_ogus_forget_ram(display);
    self->updating |= display->frame->live;
}

dispwire_status dw_ogus_yield_ram(dispwire_display *display, int address, int count)
{
    ogus_state *state = display->state;

    if (address >= OGUS_HEAP_END || address + count <= OGUS_SIGNATURE)
        return DISPWIRE_OK;
    DW_TRY(dw_finish_frame(display));
    if (address < OGUS_SIGNATURE + OGUS_SIGNATURE_WORDS) {
        state->signature[0] = 0;
        state->signature_yielded = true;
    }
    dw_ogus_forget_ram(display);
    return DISPWIRE_OK;
}

static void confirmed(dispwire_display *display)
{
    dw_ogus_writer_confirmed(&ogus_canvas_of(display)->writer);
}

static void lost(dispwire_display *display)
{
    ogus_canvas *self = ogus_canvas_of(display);

    dw_ogus_writer_lost(&self->writer);
    self->updating |= display->frame->unconfirmed;
    self->doubted = true;
}

/* Only what the RAM's copy is trusted with can be lost in a restart. */
static bool is_time_to_look(const dispwire_display *display)
{
    const ogus_canvas *self = ogus_canvas_of(display);

    return self && self->stage == OGUS_MAPPED &&
           (self->doubted || dw_now(display) >= self->looked_us + LOOK_INTERVAL_US);
}

dispwire_status dw_ogus_look_for_restart(dispwire_display *display, dw_task *task)
{
    ogus_canvas *self = ogus_canvas_of(display);
    uint16_t mark = 0;

    DW_BEGIN(task);
    if (!is_time_to_look(display))
        return DISPWIRE_OK;
    DW_AWAIT(task, dw_ogus_read_words(display, task + 1, OGUS_MARK, &mark, 1));
    self->doubted = false;
    self->looked_us = dw_now(display);
    if (mark != OGUS_MARKED)
        dw_ogus_restarted(display);
    DW_END(task);
}

static bool has_changes(const dispwire_display *display)
{
    return !dw_rect_is_empty(display->frame->changed);
}

static bool has_work(const dispwire_display *display)
{
    return ogus_canvas_of(display)->updating || has_changes(display);
}

static void cover(ogus_canvas *self)
{
    self->has_picture = true;
    self->icons.count = 0;
}

static void submitted(dispwire_display *display, dw_rect rect)
{
    if (dw_rect_equals(rect, dw_whole_screen(display)))
        cover(ogus_canvas_of(display));
}

static void drawn(dispwire_display *display, dw_rect rect)
{
    display->frame->changed = dw_rect_union(display->frame->changed, rect);
    display->frame->suspended = false;
}

/* The scheduler's frame is going to be shown. */
static void accept_frame(ogus_canvas *self)
{
    const ogus_bands *bands = &self->scheduler.bands;

    if (dw_rect_is_empty(self->on_trial))
        return;
    dw_surface_copy(&self->accepted, &bands->frame, self->on_trial);
    self->accepted_icons = bands->icons;
    self->has_accepted = true;
    self->on_trial = (dw_rect){0};
}

static ogus_goal goal_of(dispwire_quality quality)
{
    return (ogus_goal){quality == DISPWIRE_QUALITY_PROGRESSIVE ? OGUS_CHEAP_DRAFTS
                       : quality == DISPWIRE_QUALITY_DRAFT     ? OGUS_ONLY_DRAFTS
                                                               : OGUS_NO_DRAFTS,
                       quality != DISPWIRE_QUALITY_STRICT};
}

static void take_frame(dispwire_display *display, ogus_canvas *self)
{
    dw_frame *frame = display->frame;
    dw_rect changed = dw_frame_take(display);

    if (!self->has_accepted)
        changed = frame->newest.area;
    dw_ogus_scheduler_take(&self->scheduler, &frame->newest, changed, &self->icons,
                           goal_of(frame->quality));
    self->on_trial = dw_rect_union(self->on_trial, changed);
    self->uncounted = self->scheduler.goal.may_reduce;
    if (self->scheduler.goal.may_reduce)
        accept_frame(self);
}

static dispwire_status refuse_frame(dispwire_display *display, ogus_canvas *self)
{
    dw_frame *frame = display->frame;
    int words = self->scheduler.fit.least_words;

    dw_surface_copy(&frame->newest, &self->accepted, self->on_trial);
    self->icons = self->accepted_icons;
    /* The picture that stays may never have been read. */
    if (!self->has_accepted) {
        self->has_picture = false;
        dw_surface_fill(&frame->valid, frame->valid.area, 0);
        dw_ogus_forget_ram(display);
    } else {
        dw_ogus_scheduler_take(&self->scheduler, &self->accepted, self->on_trial, &self->icons,
                               (ogus_goal){OGUS_NO_DRAFTS, true});
    }
    self->on_trial = (dw_rect){0};
    self->updating = false;
    return dw_fail(&display->error, DISPWIRE_ERROR_NO_SPACE,
                   "the picture needs at least %d words of the panel's RAM, and the canvas has %d: "
                   "use smaller photographs or fewer colours, or submit it to get the nearest "
                   "picture that fits",
                   words, OGUS_HEAP_WORDS);
}

static void follow_touch(dispwire_display *display, ogus_canvas *self)
{
    dw_touch touch = dw_input_touch(display);

    if (touch.edges != self->touch.edges || touch.y != self->touch.y)
        dw_ogus_scheduler_touch(&self->scheduler, touch.y,
                                touch.down && touch.edges != self->touch.edges);
    self->touch = touch;
}

/* With a CRC, writes whose order does not matter are proved together. */
static void gather_writes(const ogus_state *state, ogus_canvas *self, ogus_write write)
{
    int room = state->framing.crc && !write.ordered ? state->receipts.capacity - 1 : 0;

    dw_ogus_writer_add(&self->writer, write.span);
    while (room-- > 0 && dw_ogus_scheduler_next(&self->scheduler, &write) == OGUS_STEP_WRITE) {
        if (write.ordered) {
            self->held = write;
            break;
        }
        dw_ogus_writer_add(&self->writer, write.span);
    }
}

/* One step of the scheduler, which may leave words for the writer. */
static dispwire_status schedule(dispwire_display *display, ogus_canvas *self)
{
    ogus_scheduler *scheduler = &self->scheduler;
    ogus_write write;

    follow_touch(display, self);
    if (has_changes(display) && dw_ogus_scheduler_can_take(scheduler))
        take_frame(display, self);

    ogus_step step = dw_ogus_scheduler_next(scheduler, &write);

    if (step == OGUS_STEP_REFUSED)
        return refuse_frame(display, self);
    if (scheduler->fitted || step == OGUS_STEP_DONE)
        accept_frame(self);
    if (step == OGUS_STEP_WRITE)
        gather_writes(display->state, self, write);
    else if (dw_ogus_scheduler_has_swept(scheduler, &self->sweep))
        dw_frame_swept(display);
    if (step == OGUS_STEP_REDUCED && self->uncounted) {
        display->stats.frames_reduced++;
        self->uncounted = false;
    }
    if (step == OGUS_STEP_DONE) {
        self->updating = false;
        self->updated_us = dw_now(display);
    }
    return DISPWIRE_OK;
}

static void refresh(dispwire_display *display)
{
    ogus_canvas *self = ogus_canvas_of(display);

    /* Not the mark, which would hide a restart. */
    if (self->stage == OGUS_MAPPED)
        self->refresh_from = OGUS_EMPTY_LIST;
}

static bool is_refreshing(const dispwire_display *display)
{
    return ogus_canvas_of(display)->refresh_from > 0;
}

static void refresh_some(ogus_canvas *self)
{
    const ogus_ram *ram = &self->scheduler.heap.ram;
    ogus_span span = dw_ogus_set_find(&ram->known, self->refresh_from, ram->write_words);

    dw_ogus_writer_add(&self->writer, span);
    self->refresh_from = span.size > 0 ? ogus_end(span) : 0;
}

static void begin_update(dispwire_display *display, ogus_canvas *self)
{
    const dw_surface *valid = &display->frame->valid;

    if (!self->updating)
        self->doubted |= dw_now(display) > self->updated_us + LEAST_RESTART_US;
    self->updating = true;
    if (!self->has_picture && dw_mask_all(valid, valid->area))
        cover(self);
}

static dispwire_status work(dispwire_display *display, dw_task *task)
{
    const ogus_state *state = display->state;
    ogus_canvas *self = ogus_canvas_of(display);

    DW_BEGIN(task);
    if (has_work(display))
        begin_update(display, self);
    if (is_time_to_look(display))
        DW_AWAIT(task, dw_ogus_look_for_restart(display, task + 1));
    if (self->writer.has_unsent) {
        /* It goes before anything else. */
    } else if (!self->updating) {
        refresh_some(self);
    } else if (self->stage != OGUS_UNKNOWN && !state->on_canvas_page) {
        DW_AWAIT(task, dw_ogus_show_canvas_page(display, task + 1));
        display->frame->unconfirmed |= !state->framing.crc;
    } else if (self->stage != OGUS_MAPPED) {
        DW_AWAIT(task, dw_ogus_take_over(display, task + 1));
    } else if (self->held.span.size > 0) {
        dw_ogus_writer_add(&self->writer, self->held.span);
        self->held = (ogus_write){0};
    } else {
        DW_TRY(schedule(display, self));
    }
    if (self->writer.has_unsent)
        DW_AWAIT(task,
                 dw_ogus_writer_send(display, task + 1, &self->writer, &self->scheduler.heap.ram));
    DW_END(task);
}

/* Checks the project, and reads the picture if the canvas has none. */
static dispwire_status prepare(dispwire_display *display, dw_task *task, bool covering)
{
    ogus_canvas *self = ogus_canvas_of(display);
    dispwire_status status;

    DW_BEGIN(task);
    while (self->stage == OGUS_UNKNOWN || !(covering || self->has_picture)) {
        if (self->writer.has_unsent)
            DW_CATCH(
                task, status,
                dw_ogus_writer_send(display, task + 1, &self->writer, &self->scheduler.heap.ram));
        else
            DW_CATCH(task, status, dw_ogus_take_over(display, task + 1));
        if (status != DISPWIRE_OK && !dw_ogus_try_again(display, status, (unsigned)++task->count))
            return status;
    }
    if (covering)
        cover(self);
    DW_END(task);
}

static dispwire_status begin_drawing(dispwire_display *display, bool covering)
{
    DW_RETURN_RUN(display, task, prepare(display, task, covering));
}

dispwire_status dw_ogus_draw_icon(dispwire_display *display, int x, int y, int id)
{
    ogus_icon icon = {(uint16_t)x, (uint16_t)y, id & 0xFF, (uint8_t)(id >> 8)};

    if (id < DISPWIRE_STORED(FIRST_LIBRARY, 0) || id > DISPWIRE_STORED(LAST_LIBRARY, 0xFF))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "stored bitmap %d is no icon: its id is 256 times a library, %d to %d, plus "
                       "an index",
                       id, FIRST_LIBRARY, LAST_LIBRARY);
    if (!dw_ogus_icons_add(&ogus_canvas_of(display)->icons, icon))
        return dw_fail(&display->error, DISPWIRE_ERROR_NO_SPACE,
                       "the canvas holds at most %d icons from %d libraries: clear the screen",
                       OGUS_MAX_ICONS, OGUS_MAX_LIBRARIES);
    return DISPWIRE_OK;
}

const dw_renderer dw_ogus_renderer = {
    .create = create,
    .destroy = destroy,
    .has_work = has_work,
    .work = work,
    .refresh = refresh,
    .is_refreshing = is_refreshing,
    .confirmed = confirmed,
    .lost = lost,
    .forget = forget,
    .submitted = submitted,
    .begin_drawing = begin_drawing,
    .drawn = drawn,
    .overdrawn = drawn,
};
