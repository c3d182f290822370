/* What the frame planner may use on a SEG-Cx, and moves through its copy buffer. */
#include "segcx/driver.h"

enum {
    COLOR_BYTES = 7,
    PIXEL_BYTES = 9,
    SHAPE_BYTES = 13,
    COPY_AND_PASTE_BYTES = 22,
    COPY_PIXELS = 1024,
    BLOCK_FRAME_BYTES = SEGCX_BLOCK_BYTES + 13,
    BLOCK_SIDE = 16, /* a block is always sent whole, and this square fills it */
    PIECE_BLOCKS = 8,
};

static int parts(int length, int part)
{
    return (length + part - 1) / part;
}

static int tile_count(dw_rect rect, dw_rect tile)
{
    return parts(rect.width, tile.width) * parts(rect.height, tile.height);
}

/* Of the shapes that the copy buffer holds, the one that covers `rect` with the fewest. */
static dw_rect best_tile(dw_rect rect)
{
    dw_rect best = {0, 0, 1, 1};

    for (int height = 1; height <= dw_min(rect.height, SEGCX_LONGEST_SIDE); height++) {
        dw_rect tile = {0, 0, dw_min(COPY_PIXELS / height, SEGCX_LONGEST_SIDE), height};

        if (tile_count(rect, tile) <= tile_count(rect, best))
            best = tile;
    }
    return best;
}

static bool move_cost(const dispwire_display *display, dw_move *move)
{
    move->cost =
        tile_count(move->to, best_tile(move->to)) * dw_cost(display, COPY_AND_PASTE_BYTES, 2);
    return true;
}

dispwire_status dw_segcx_move(dispwire_display *display, const dw_move *move)
{
    dw_rect to = move->to;
    dw_rect size = best_tile(to);
    int columns = parts(to.width, size.width);
    int rows = parts(to.height, size.height);

    DW_TRY(dw_segcx_wake(display));
    /* From the leading edge back, so that no tile is pasted on one that is still to be copied. */
    for (int i = 0; i < rows * columns; i++) {
        int row = move->dy > 0 ? rows - 1 - i / columns : i / columns;
        int column = move->dx > 0 ? columns - 1 - i % columns : i % columns;
        dw_rect tile = dw_rect_intersect(
            to, dw_rect_shifted(size, to.x + column * size.width, to.y + row * size.height));

        DW_TRY(dw_send(display, SEGCX_COPY_AREA,
                       DW_ARGS(tile.x - move->dx, tile.y - move->dy, tile.width, tile.height)));
        DW_TRY(
            dw_send(display, SEGCX_PASTE_AREA, DW_ARGS(tile.x, tile.y, tile.width, tile.height)));
    }
    return DISPWIRE_OK;
}

static int block_cost(const dispwire_display *display, dw_rect rect)
{
    return parts(2 * rect.width * rect.height, SEGCX_BLOCK_BYTES) *
           dw_cost(display, BLOCK_FRAME_BYTES, 1);
}

dw_cost_model dw_segcx_cost_model(dispwire_display *display)
{
    const segcx_state *state = display->state;

    return (dw_cost_model){
        .pixel_cost = dw_cost(display, PIXEL_BYTES, 1),
        .run_cost = dw_cost(display, SHAPE_BYTES, 1),
        .box_cost = dw_cost(display, SHAPE_BYTES, 1),
        .color_cost = dw_cost(display, COLOR_BYTES, 1),
        .block_cost = state->picturebox == SEGCX_NO_PICTUREBOX ? NULL : block_cost,
        .grid_x = 1,
        .grid_y = 1,
        .block_rows = BLOCK_SIDE,
        .block_area = state->memory.box,
        .piece_width = PIECE_BLOCKS * BLOCK_SIDE,
        .piece_pixels = PIECE_BLOCKS * BLOCK_SIDE * BLOCK_SIDE,
        .outline_cost = dw_cost(display, SHAPE_BYTES, 1),
        .move_cost = move_cost,
    };
}
