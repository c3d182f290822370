/*
 * What the frame planner may use on an iLCD, with moves and pages. The scroll commands take the
 * whole screen along. With a screen memory any rectangle can be moved: the screen is saved,
 * scrolled until the rectangle is in the corner, cut to its size and painted back.
 */
#include "ilcd/driver.h"

enum {
    PIXEL_BYTES = 8,
    PIXEL_HERE_BYTES = 4,
    SHAPE_BYTES = 7,
    RECTANGLE_BYTES = 8,
    STEP_BYTES = 5, /* to move the cursor along a row or a column */
    JUMP_BYTES = 7,
    STROKE_BYTES = SHAPE_BYTES + (STEP_BYTES + JUMP_BYTES) / 2,
    COLOR_BYTES = 7,
    INVERSE_BYTES = 4,
    CURSOR_BYTES = 6,
    RUN_HEADER_BYTES = 6,
    SCROLL_BYTES = 6,
    MOST_SCREENS = 8,
    MEMORY_BYTES = 5,
    MEMORY_MOVE_BYTES = 31, /* of whole rows */
    CUT_BYTES = 7,          /* for each side that has columns which stay */
    /* A scroll keeps the panel busy with all its pixels. The manual gives no time: a guess. */
    PIXELS_A_MICROSECOND = 9,
    MEMORY_MOVE_SCROLLS = 4, /* to save, scroll, cut and paint are each as much work */
};

static int block_cost(const dispwire_display *display, dw_rect rect)
{
    bool mono = dw_is_mono(display);
    int bytes = mono ? rect.width : 2 * rect.width;
    int longest = dw_link_window(display->link) ? ILCD_PACED_RUN_BYTES : ILCD_MAX_RUN_BYTES;

    return (mono ? rect.height / ILCD_PAGE_ROWS : rect.height) *
           (CURSOR_BYTES + (bytes + longest - 1) / longest * RUN_HEADER_BYTES + bytes);
}

static int cursor_cost(const ilcd_pen *pen, int x, int y)
{
    return pen->x != x && pen->y != y ? JUMP_BYTES : pen->x != x || pen->y != y ? STEP_BYTES : 0;
}

/* Colours aside. A pixel can bring its place along, and a line can start at either end. */
static int fill_cost(const dispwire_display *display, dw_rect rect)
{
    const ilcd_pen *pen = &((const ilcd_state *)display->state)->pen;
    int cost = cursor_cost(pen, rect.x, rect.y);

    if (rect.width == 1 && rect.height == 1)
        return cost ? PIXEL_BYTES : PIXEL_HERE_BYTES;
    if (rect.width == 1 || rect.height == 1)
        cost = dw_min(cost, cursor_cost(pen, dw_right(rect) - 1, dw_bottom(rect) - 1));
    return cost + SHAPE_BYTES;
}

static bool has_memory(const dispwire_display *display)
{
    const ilcd_state *state = display->state;

    return state->may_use_memory && state->screens > 0 &&
           !(state->saved_screens >> (state->screens - 1));
}

/* The last is for moves. A macro could use any. */
static unsigned page_memories(const dispwire_display *display)
{
    const ilcd_state *state = display->state;

    return state->may_use_memory && state->screens > 0 && !state->uses_macros
               ? ((1U << (state->screens - 1)) - 1) & ~state->saved_screens
               : 0;
}

static int screen_work(const dispwire_display *display)
{
    int scroll_us = display->info.width * display->info.height / PIXELS_A_MICROSECOND;

    return (int)dw_link_bytes_in(display->link, (uint64_t)scroll_us);
}

static bool move_cost(const dispwire_display *display, dw_move *move)
{
    dw_rect screen = dw_whole_screen(display);
    int scroll_work = screen_work(display);

    if (has_memory(display)) {
        int cuts = (move->to.x != move->dx) + (move->to.width < screen.width);

        move->cost = MEMORY_MOVE_BYTES + MEMORY_MOVE_SCROLLS * scroll_work +
                     cuts * (CUT_BYTES + scroll_work / 2);
        return true;
    }
    move->cost = SCROLL_BYTES + scroll_work;
    move->to = dw_rect_intersect(screen, dw_rect_shifted(screen, move->dx, move->dy));
    move->spoiled = screen;
    return !move->dx != !move->dy;
}

static void scroll_screen(ilcd_job *job, int dx, int dy)
{
    ilcd_row row = dx < 0   ? ILCD_SCROLL_LEFT
                   : dx > 0 ? ILCD_SCROLL_RIGHT
                   : dy < 0 ? ILCD_SCROLL_UP
                            : ILCD_SCROLL_DOWN;

    job->pen->x = job->pen->y = ILCD_UNKNOWN;
    dw_ilcd_put(job, row, dw_max(dx + dy, -dx - dy), 0);
}

static void move_through_memory(ilcd_job *job, int slot, const dw_move *move)
{
    dw_rect from = dw_rect_shifted(move->to, -move->dx, -move->dy);

    dw_ilcd_set_mode(job, ILCD_INVERSE, false);
    dw_ilcd_set_mode(job, ILCD_TRANSPARENT, false);
    dw_ilcd_put(job, ILCD_SAVE_SCREEN, slot, 0);
    if (from.y)
        dw_ilcd_put(job, ILCD_SCROLL_STORED_UP, slot, from.y);
    /* Cut early, so that there is less to scroll. */
    if (from.height < job->display->info.height)
        dw_ilcd_put(job, ILCD_SET_STORED_HEIGHT, slot, from.height);
    if (from.x)
        dw_ilcd_put(job, ILCD_SCROLL_STORED_LEFT, slot, from.x);
    if (from.width < job->display->info.width)
        dw_ilcd_put(job, ILCD_SET_STORED_WIDTH, slot, from.width);
    dw_ilcd_move(job, move->to.x, move->to.y);
    job->pen->x = job->pen->y = ILCD_UNKNOWN;
    dw_ilcd_put(job, ILCD_PAINT_STORED, slot, 0);
}

dispwire_status dw_ilcd_move_pixels(dispwire_display *display, const dw_move *move)
{
    const ilcd_state *state = display->state;
    ilcd_job job = ilcd_begin(display);

    if (has_memory(display))
        move_through_memory(&job, state->screens - 1, move);
    else
        scroll_screen(&job, move->dx, move->dy);
    return dw_ilcd_finish(&job);
}

dispwire_status dw_ilcd_save(dispwire_display *display, int memory)
{
    return dw_send(display, ILCD_SAVE_SCREEN, DW_ARGS(memory));
}

dispwire_status dw_ilcd_recall(dispwire_display *display, int memory)
{
    ilcd_job job = ilcd_begin(display);

    job.pen->x = job.pen->y = ILCD_UNKNOWN;
    dw_ilcd_put(&job, ILCD_RECALL_SCREEN, memory, 0);
    return dw_ilcd_finish(&job);
}

/* Only frames use the screen memories. */
dispwire_status dw_ilcd_prepare(dispwire_display *display, dw_task *task, dw_rect scratch)
{
    ilcd_state *state = display->state;
    dispwire_status status;
    dw_values reply;

    (void)scratch;
    if (!display->frame || !state->may_use_memory || state->screens != ILCD_UNKNOWN)
        return DISPWIRE_OK;
    status = dw_task_ask(display, task, ILCD_GET_SCREEN_COUNT, NULL, &reply);
    if (status != DISPWIRE_OK && status != DISPWIRE_ERROR_REFUSED)
        return status;
    state->screens = dw_min((int)reply.number[0], MOST_SCREENS);
    return DISPWIRE_OK;
}

dw_cost_model dw_ilcd_cost_model(dispwire_display *display)
{
    bool mono = dw_is_mono(display);

    return (dw_cost_model){
        .pixel_cost = PIXEL_BYTES,
        .run_cost = STROKE_BYTES,
        .box_cost = STROKE_BYTES,
        .color_cost = mono ? INVERSE_BYTES : COLOR_BYTES,
        .fill_cost = fill_cost,
        .block_cost = block_cost,
        .grid_x = 1,
        .grid_y = mono ? ILCD_PAGE_ROWS : 1,
        .piece_pixels = 1, /* each row has its own header anyway */
        .invert_cost = STROKE_BYTES,
        .outline_cost = JUMP_BYTES + RECTANGLE_BYTES + (mono ? 0 : COLOR_BYTES),
        .move_cost = move_cost,
        .moves_all = !has_memory(display),
        .memories = page_memories(display),
        .memory_cost = MEMORY_BYTES + screen_work(display),
    };
}
