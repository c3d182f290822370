/*
 * What the frame planner may use on an iLCD, and moves. The scroll commands take the whole screen
 * along. With a screen memory any rectangle can be moved: the screen is saved, scrolled until the
 * rectangle is in the corner, cut to its size and painted back.
 */
#include "ilcd/driver.h"

enum {
    PIXEL_BYTES = 8,
    STROKE_BYTES = 13, /* with moving the cursor, which takes 5 bytes or 7 */
    COLOR_BYTES = 7,
    INVERSE_BYTES = 4,
    CURSOR_BYTES = 6,
    RUN_HEADER_BYTES = 6,
    SCROLL_BYTES = 6,
    MOST_SCREENS = 8,
    MEMORY_MOVE_BYTES = 45,
    /* A move keeps the panel busy with all its pixels. This many are taken to last as long as a
     * byte. */
    PIXELS_A_BYTE = 192,
};

static int block_cost(dispwire_display *display, dw_rect rect)
{
    bool mono = dw_is_mono(display);
    int bytes = mono ? rect.width : 2 * rect.width;
    int longest = display->link.window ? ILCD_PACED_RUN_BYTES : ILCD_MAX_RUN_BYTES;

    return (mono ? rect.height / ILCD_PAGE_ROWS : rect.height) *
           (CURSOR_BYTES + (bytes + longest - 1) / longest * RUN_HEADER_BYTES + bytes);
}

static bool has_memory(const dispwire_display *display)
{
    const ilcd_state *state = display->state;

    return state->may_use_memory && state->screens > 0 &&
           !(state->saved_screens >> (state->screens - 1));
}

static bool quote_move(dispwire_display *display, dw_move *move)
{
    dw_rect screen = dw_whole_screen(display);

    move->cost = screen.width * screen.height / PIXELS_A_BYTE;
    if (has_memory(display)) {
        move->cost += MEMORY_MOVE_BYTES;
        return true;
    }
    move->cost += SCROLL_BYTES;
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
    dw_ilcd_put(job, row, DW_ARGS(dw_max(dx + dy, -dx - dy)));
}

static void move_through_memory(ilcd_job *job, int slot, const dw_move *move)
{
    dw_rect from = dw_rect_shifted(move->to, -move->dx, -move->dy);

    dw_ilcd_set_mode(job, ILCD_INVERSE, false);
    dw_ilcd_set_mode(job, ILCD_TRANSPARENT, false);
    dw_ilcd_put(job, ILCD_SAVE_SCREEN, DW_ARGS(slot));
    if (from.y)
        dw_ilcd_put(job, ILCD_SCROLL_STORED_UP, DW_ARGS(slot, from.y));
    if (from.x)
        dw_ilcd_put(job, ILCD_SCROLL_STORED_LEFT, DW_ARGS(slot, from.x));
    dw_ilcd_put(job, ILCD_SET_STORED_HEIGHT, DW_ARGS(slot, from.height));
    dw_ilcd_put(job, ILCD_SET_STORED_WIDTH, DW_ARGS(slot, from.width));
    dw_ilcd_move(job, move->to.x, move->to.y);
    job->pen->x = job->pen->y = ILCD_UNKNOWN;
    dw_ilcd_put(job, ILCD_PAINT_STORED, DW_ARGS(slot));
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

static dispwire_status count_screens(dispwire_display *display)
{
    ilcd_state *state = display->state;
    dispwire_status status;
    dw_values reply;

    status = dw_ask(display, ILCD_GET_SCREEN_COUNT, NULL, &reply);
    if (status != DISPWIRE_OK && status != DISPWIRE_ERROR_REFUSED)
        return status;
    state->screens = dw_min((int)reply.number[0], MOST_SCREENS);
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_offer(dispwire_display *display, dw_rect scrap, dw_offer *offer)
{
    const ilcd_state *state = display->state;
    bool mono = dw_is_mono(display);

    (void)scrap;
    *offer = (dw_offer){
        .pixel_cost = PIXEL_BYTES,
        .run_cost = STROKE_BYTES,
        .box_cost = STROKE_BYTES,
        .color_cost = mono ? INVERSE_BYTES : COLOR_BYTES,
        .fill_cost = dw_ilcd_fill_cost,
        .block_cost = block_cost,
        .grid_x = 1,
        .grid_y = mono ? ILCD_PAGE_ROWS : 1,
        .invert_cost = STROKE_BYTES,
        .quote_move = quote_move,
    };
    if (display->presenting && state->may_use_memory && state->screens == ILCD_UNKNOWN)
        return count_screens(display);
    return DISPWIRE_OK;
}
