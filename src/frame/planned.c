/* Records the planned operations as commands, sends those, and keeps track of what is confirmed. */
#include "frame/planned.h"

#include "frame/planned_state.h"
#include "gfx/mask.h"
#include "session/exchange.h"
#include <stdlib.h>

/*
 * Where acknowledgements have no name, a lost command shows only when the last one fails to come.
 * So nothing counts as confirmed until all is, and that is waited for every so many bytes: seldom
 * on a good line, and often on one where each fault would lose them all.
 */
enum {
    FEWEST_CHECKPOINT_BYTES = 64,
    MOST_CHECKPOINT_BYTES = 8192,
    TRUSTED_OPERATIONS = 4,
};

enum {
    PICTURES = 4,
    SURFACES = 9,
};

/* The pictures come first, and then the masks. */
static dw_surface *surface_at(dw_planned *self, int index)
{
    dw_surface *surfaces[SURFACES] = {&self->shown,       &self->snapshot,      &self->planned,
                                      &self->wanted,      &self->known,         &self->drafted,
                                      &self->unconfirmed, &self->planned_known, &self->pending};

    return surfaces[index];
}

static bool create(dispwire_display *display)
{
    dw_planned *self = display->frame->state = calloc(1, sizeof *self);

    if (!self)
        return false;
    self->list = (dw_op_list){.ops = self->ops, .capacity = DW_PLAN_OPS};
    self->checkpoint_bytes = MOST_CHECKPOINT_BYTES;
    self->planner =
        dw_planner_new(display->info.width, display->info.height, dw_is_mono(display), false);
    for (int i = 0; i < SURFACES; i++)
        if (!dw_surface_init(surface_at(self, i), dw_whole_screen(display),
                             i >= PICTURES || dw_is_mono(display)))
            return false;
    return self->planner != NULL;
}

static void destroy(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);

    if (!self)
        return;
    for (int i = 0; i < SURFACES; i++)
        dw_surface_free(surface_at(self, i));
    dw_page_cache_free(&self->cache);
    dw_planner_free(self->planner);
    free(self);
}

static bool has_work(const dispwire_display *display)
{
    return !dw_rect_is_empty(dw_planned_of(display)->due) ||
           !dw_rect_is_empty(display->frame->changed);
}

static bool is_mid_operation(const dispwire_display *display)
{
    return !dw_ring_is_empty(&dw_planned_of(display)->ring);
}

static bool is_refreshing(const dispwire_display *display)
{
    return dw_planned_of(display)->refreshing;
}

static void refresh(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);

    self->refreshing = true;
    self->cursors[DW_BAND_REFRESH] = (dw_cursor){0};
}

static void mark_unconfirmed(dispwire_display *display, dw_rect rect)
{
    dw_planned *self = dw_planned_of(display);

    if (!display->frame->unconfirmed)
        self->confirmed_bytes = display->stats.bytes_sent;
    display->frame->unconfirmed = true;
    dw_surface_fill(&self->unconfirmed, rect, 1);
    self->unconfirmed_bounds = dw_rect_union(self->unconfirmed_bounds, rect);
}

static void clear_unconfirmed(dw_planned *self)
{
    dw_surface_fill(&self->unconfirmed, self->unconfirmed_bounds, 0);
    self->unconfirmed_bounds = (dw_rect){0};
}

static void lost(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    dw_rect bounds = self->unconfirmed_bounds;

    if (display->frame->unconfirmed)
        self->checkpoint_bytes = dw_later(self->checkpoint_bytes / 4, FEWEST_CHECKPOINT_BYTES);
    dw_ring_clear(&self->ring);
    dw_round_drop(self);
    self->cache.stored = 0;
    dw_mask_filter(&self->known, bounds, &self->unconfirmed, false);
    dw_mask_filter(&self->drafted, bounds, &self->unconfirmed, false);
    self->due = dw_rect_union(self->due, bounds);
    clear_unconfirmed(self);
}

static void make_unknown(dw_planned *self, dw_rect rect)
{
    dw_round_drop(self);
    /* Whatever has done that, a restart or a macro, may have reached the screen memories too. */
    if (dw_rect_equals(rect, self->known.area))
        self->cache.stored = 0;
    dw_surface_fill(&self->known, rect, 0);
    dw_surface_fill(&self->drafted, rect, 0);
}

static void forget(dispwire_display *display, dw_rect rect)
{
    dw_planned *self = dw_planned_of(display);

    make_unknown(self, rect);
    self->due = dw_rect_union(self->due, dw_mask_bounds(&display->frame->valid, rect));
}

/*
 * Where one command waits for its ACK, the first byte of a late reply can pass for that. The rest
 * of it then comes as stray bytes, so those cast doubt on the operation before them too. But not
 * for a while after that, or a line that always has some would never be done with.
 */
static void doubt_after_stray_bytes(dispwire_display *display, dw_rect just_confirmed)
{
    dw_planned *self = dw_planned_of(display);
    dw_rect doubtful = dw_rect_union(self->last_confirmed, just_confirmed);
    bool strayed = self->bad_frames != display->stats.bad_frames;

    if (!strayed && self->commands == display->stats.commands)
        return;
    self->bad_frames = display->stats.bad_frames;
    self->commands = display->stats.commands;
    self->last_confirmed = just_confirmed;
    if (dw_rect_is_empty(doubtful) || !dw_link_is_lockstep(display->link))
        return;
    if (strayed && !self->trusted_operations)
        forget(display, doubtful);
    self->trusted_operations =
        strayed ? TRUSTED_OPERATIONS : dw_max(0, self->trusted_operations - 1);
}

static void confirmed(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    uint64_t bytes = display->stats.bytes_sent - self->confirmed_bytes;

    doubt_after_stray_bytes(display, self->unconfirmed_bounds);
    if (!display->frame->unconfirmed)
        return;
    self->checkpoint_bytes = dw_earlier(self->checkpoint_bytes + bytes / 4, MOST_CHECKPOINT_BYTES);
    clear_unconfirmed(self);
    dw_frame_progressed(display);
}

static void overdrawn(dispwire_display *display, dw_rect rect)
{
    make_unknown(dw_planned_of(display), rect);
    dw_surface_fill(&display->frame->valid, rect, 0);
}

static void drawn(dispwire_display *display, dw_rect rect)
{
    dw_planned *self = dw_planned_of(display);

    dw_surface_copy(&self->snapshot, &display->frame->newest, rect);
    dw_surface_copy(&self->shown, &display->frame->newest, rect);
    dw_surface_fill(&self->known, rect, 1);
    if (!dw_link_is_settled(display->link))
        mark_unconfirmed(display, rect);
}

static void submitted(dispwire_display *display, dw_rect rect)
{
    dw_planned *self = dw_planned_of(display);

    (void)rect;
    self->rate.submitted = true;
    self->due = dw_rect_union(self->due, self->left_as_draft);
    self->left_as_draft = (dw_rect){0};
    /* While it was suspended, the program may have changed what the plan relies on. */
    if (display->frame->suspended)
        dw_round_drop(self);
}

static dispwire_status paint(dispwire_display *display, const dw_op *op, const dw_surface *want)
{
    const dw_painter *painter = display->family->painter;
    dw_rect rect = dw_rect_from_short(op->rect);
    dw_move move = dw_op_move(op);

    switch (op->kind) {
    case DW_OP_BLOCK:
        return painter->block(display, rect, want);
    case DW_OP_INVERT:
        return painter->invert(display, rect);
    case DW_OP_OUTLINE:
        return painter->outline(display, rect, op->pixel);
    case DW_OP_MOVE:
        return painter->move(display, &move);
    default:
        return painter->fill(display, rect, op->pixel);
    }
}

static dispwire_status end_recording(dispwire_display *display, dispwire_status status)
{
    display->frame->recording = NULL;
    if (status != DISPWIRE_OK) {
        lost(display);
        if (display->family->forget)
            display->family->forget(display);
    }
    return status;
}

/* Puts the next operation's commands in the ring. */
static dispwire_status record(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);
    dw_op op = dw_op_list_take(&self->list, &self->model, display);
    dw_rect rect = dw_rect_from_short(op.rect);
    int cost = dw_op_cost(&op, &self->model, display);

    self->list_cost -= cost;
    self->answer_lead =
        dw_max(0, self->answer_lead + (self->band.kind == DW_BAND_TOUCH ? cost : -cost));
    display->frame->recording = &self->ring;
    DW_TRY(end_recording(display, paint(display, &op, self->band.want)));
    if (self->band.kind == DW_BAND_REFRESH)
        return DISPWIRE_OK;
    dw_op_apply(&op, self->band.want, &self->shown, &self->known);
    if (self->band.kind != DW_BAND_MOVES)
        dw_surface_fill(&self->drafted, rect, 0);
    mark_unconfirmed(display, rect);
    return DISPWIRE_OK;
}

static dispwire_status prepare(dispwire_display *display, dw_task *task, dw_rect scratch)
{
    const dw_painter *painter = display->family->painter;

    return painter->prepare ? painter->prepare(display, task, scratch) : DISPWIRE_OK;
}

/* A block that turns out to be impossible has its band planned again, without such blocks. */
static dispwire_status prepare_block(dispwire_display *display, dw_task *task, dw_rect block)
{
    dw_planned *self = dw_planned_of(display);
    dw_rect area = dw_whole_screen(display);

    DW_TRY(display->family->painter->prepare_block(display, task, block, &area));
    if (self->phase != DW_PHASE_SEND || dw_rect_holds(area, block))
        return DISPWIRE_OK;
    self->model.block_area = area;
    if (dw_rect_is_empty(area))
        self->model.block_cost = NULL;
    dw_round_replan(self);
    return DISPWIRE_OK;
}

/* Asking the panel can cost the plan, and the list is then empty. */
static dispwire_status record_next(dispwire_display *display, dw_task *task)
{
    dw_planned *self = dw_planned_of(display);

    DW_BEGIN(task);
    self->next = self->ops[self->list.first];
    if (self->next.kind == DW_OP_BLOCK && display->family->painter->prepare_block)
        DW_AWAIT(task, prepare_block(display, task + 1, dw_rect_from_short(self->next.rect)));
    else
        DW_AWAIT(task, prepare(display, task + 1, (dw_rect){0}));
    if (self->list.count)
        DW_TRY(record(display));
    DW_END(task);
}

/* What the round is about to paint whole, if it knows none of it. */
static dw_rect find_scratch(const dispwire_display *display)
{
    const dw_planned *self = dw_planned_of(display);
    dw_rect rect = dw_rect_union(self->due, display->frame->changed);

    return !dw_mask_any(&self->known, rect) && dw_mask_all(&display->frame->valid, rect)
               ? rect
               : (dw_rect){0};
}

static dispwire_status record_pages(dispwire_display *display)
{
    dw_rect painted = {0};

    display->frame->recording = &dw_planned_of(display)->ring;
    DW_TRY(end_recording(display, dw_page_cache_use(display, &painted)));
    if (is_mid_operation(display))
        mark_unconfirmed(display, painted);
    return DISPWIRE_OK;
}

static dispwire_status start_round(dispwire_display *display, dw_task *task)
{
    dw_planned *self = dw_planned_of(display);

    DW_BEGIN(task);
    self->scratch = find_scratch(display);
    DW_AWAIT(task, prepare(display, task + 1, self->scratch));
    self->model = display->family->painter->cost_model(display);
    self->phase = DW_PHASE_SCROLL;
    DW_TRY(record_pages(display));
    DW_END(task);
}

static dispwire_status work(dispwire_display *display, dw_task *task)
{
    dw_planned *self = dw_planned_of(display);

    DW_BEGIN(task);
    if (!is_mid_operation(display)) {
        if (display->frame->unconfirmed &&
            display->stats.bytes_sent - self->confirmed_bytes >= self->checkpoint_bytes)
            DW_AWAIT(task, dw_task_drain(display, task + 1));
        dw_round_consider_newer(display);
        if (self->phase == DW_PHASE_START)
            DW_AWAIT(task, start_round(display, task + 1));
    }
    if (!is_mid_operation(display)) {
        while (self->phase != DW_PHASE_SEND || !self->list.count)
            if (!dw_round_advance(display))
                return DISPWIRE_OK;
        DW_AWAIT(task, record_next(display, task + 1));
    }
    if (is_mid_operation(display)) {
        self->request = dw_ring_front(&self->ring);
        dw_ring_pop(&self->ring);
        DW_AWAIT(task, dw_task_queue(display, task + 1, &self->request));
    }
    DW_END(task);
}

const dw_renderer dw_planned_renderer = {
    .create = create,
    .destroy = destroy,
    .has_work = has_work,
    .work = work,
    .is_mid_operation = is_mid_operation,
    .refresh = refresh,
    .is_refreshing = is_refreshing,
    .confirmed = confirmed,
    .lost = lost,
    .forget = forget,
    .submitted = submitted,
    .drawn = drawn,
    .overdrawn = overdrawn,
};
