/* What draws the pixels of shapes and bitmaps, for commands and objects alike. */
#include "segcx/sim/board.h"

enum {
    DASH_PIXELS = 4,
};

/* The manual applies the width and the type to filled shapes as well, without saying how. */
static void stroke(void *context, dw_rect rect)
{
    const board_pen *pen = context;
    int period = pen->type == TYPE_DASH ? DASH_PIXELS : 1;
    int reach = pen->width == WIDTH_THICK;

    for (int y = rect.y - reach; y < dw_bottom(rect) + reach; y++) {
        for (int x = rect.x - reach; x < dw_right(rect) + reach; x++) {
            if (dw_rect_has(pen->clip, x, y) && (pen->type == 0 || (x + y) / period % 2 == 0))
                dw_sim_plot(pen->board->sim, x, y, dw_from_rgb565(pen->color));
        }
    }
}

dw_brush dw_segcx_sim_brush(board_pen *pen)
{
    return (dw_brush){pen->clip, stroke, pen};
}

board_pen dw_segcx_sim_pen_of(segcx_board *board, const board_object *object)
{
    return (board_pen){board, object->rect, (uint16_t)object->at[AT_FORE_COLOR],
                       object->at[AT_DRAW_WIDTH], object->at[AT_DRAW_TYPE]};
}

board_pen dw_segcx_sim_pen(segcx_board *board, const board_call *call)
{
    const board_ram *ram = &board->ram;

    if (call->object)
        return dw_segcx_sim_pen_of(board, call->object);
    return (board_pen){board, board->glass, ram->fore_color, ram->draw_width, ram->draw_type};
}

void dw_segcx_sim_bevel(board_pen *pen, dw_rect rect, int radius, bool filled)
{
    int r = dw_min(radius, (dw_min(rect.width, rect.height) - 1) / 2);
    const dw_rect bands[] = {{rect.x + r, rect.y, rect.width - 2 * r, rect.height},
                             {rect.x, rect.y + r, rect.width, rect.height - 2 * r}};
    dw_brush brush = dw_segcx_sim_brush(pen);

    for (size_t i = 0; i < DW_COUNT(bands); i++) {
        brush.clip = dw_rect_intersect(pen->clip, bands[i]);
        (filled ? dw_raster_fill : dw_raster_outline)(&brush, rect);
    }
    for (int corner = 0; corner < 4 && r > 0; corner++) {
        int left = corner % 2 ? dw_right(rect) - r : rect.x;
        int top = corner / 2 ? dw_bottom(rect) - r : rect.y;

        brush.clip = dw_rect_intersect(pen->clip, (dw_rect){left, top, r, r});
        dw_raster_ellipse(&brush, corner % 2 ? left - 1 : left + r, corner / 2 ? top - 1 : top + r,
                          r, r, filled);
    }
}

void dw_segcx_sim_blit(segcx_board *board, const dispwire_sim_item *bitmap, int x, int y,
                       dw_rect clip)
{
    for (int i = 0; i < bitmap->width * bitmap->height; i++) {
        int column = i % bitmap->width;
        int row = i / bitmap->width;
        dw_pixel pixel = dw_to_rgb565(dw_sim_item_pixel(bitmap, column, row));

        if (dw_rect_has(clip, x + column, y + row) &&
            (bitmap->data_size == 0 || pixel != dw_get_be16(bitmap->data)))
            dw_sim_plot(board->sim, x + column, y + row, dw_from_rgb565(pixel));
    }
}
