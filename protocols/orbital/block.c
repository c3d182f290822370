/* Raw pixels, as the fewest direct writes that each fit the panel's buffer. */
#include "orbital/driver.h"

static int pieces_in_strip(int piece_bytes, int columns, int rows)
{
    int rows_in_piece = piece_bytes / columns;

    return (rows + rows_in_piece - 1) / rows_in_piece;
}

/*
 * How many byte columns to cut off as an upright strip. Whole rows of a full screen would fill
 * only 60 bytes a piece; strips of 22 and 8 columns fill all 88.
 */
static int first_strip(int piece_bytes, int columns, int rows, int *pieces_in_all)
{
    enum {
        MAX_COLUMNS = 256 / ORBITAL_COLUMN_PIXELS
    };
    int fewest[MAX_COLUMNS + 1] = {0};
    int best = 1;

    for (int total = 1; total <= columns; total++) {
        best = total;
        fewest[total] = pieces_in_strip(piece_bytes, total, rows);
        for (int strip = total - 1; strip > 0; strip--) {
            int pieces = pieces_in_strip(piece_bytes, strip, rows) + fewest[total - strip];

            if (pieces < fewest[total]) {
                fewest[total] = pieces;
                best = strip;
            }
        }
    }
    *pieces_in_all = fewest[columns];
    return best;
}

/*
 * A full piece fills the panel's buffer, so the line rests until the query behind it is answered.
 * One that is shorter by the round trip lets the next begin meanwhile, for more headers. Those are
 * paid from what the update has to spare, at 8 bytes a piece.
 */
static int choose_piece_bytes(dispwire_display *display, dw_rect rect)
{
    enum {
        SHORTEST_TRIP_BYTES = 11, /* below this, full pieces keep the line 90% busy */
        LONGEST_TRIP_BYTES = 40,
    };
    int *spare = &((dw_orbital *)display->state)->spare_bytes;
    uint64_t trip = dw_link_round_trip_bytes(display->link);
    int quoted = dw_orbital_pieces((int)dw_orbital_area_bytes(rect));

    if (trip < SHORTEST_TRIP_BYTES || trip > LONGEST_TRIP_BYTES)
        return ORBITAL_MAX_DIRECT_BYTES;
    for (int bytes = ORBITAL_MAX_DIRECT_BYTES - (int)trip;; bytes++) {
        int pieces, extra;

        (void)first_strip(bytes, rect.width / ORBITAL_COLUMN_PIXELS, rect.height, &pieces);
        extra = (pieces - quoted) * (ORBITAL_DIRECT_HEADER_BYTES + ORBITAL_QUERY_BYTES);
        if (extra <= dw_max(0, *spare) || bytes == ORBITAL_MAX_DIRECT_BYTES) {
            *spare -= extra;
            return bytes;
        }
    }
}

static dispwire_status write_piece(dispwire_display *display, dw_rect rect,
                                   const dw_surface *source)
{
    const dw_orbital *self = display->state;
    int x2 = dw_right(rect) - (self->reading & ORBITAL_X_INCLUSIVE ? ORBITAL_COLUMN_PIXELS : 0);
    int y2 = dw_bottom(rect) - (self->reading & ORBITAL_Y_INCLUSIVE ? 1 : 0);
    uint8_t data[ORBITAL_MAX_DIRECT_BYTES] = {0};
    dw_values args = {.number = {rect.x, rect.y, x2, y2}, .data = data};
    size_t bit = 0;

    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++, bit++)
            data[bit / 8] |= (uint8_t)(dw_surface_get(source, x, y) << (7 - bit % 8));
    args.size = bit / 8;
    return dw_orbital_draw(display, ORBITAL_DIRECT_SCREEN_WRITE, &args);
}

dispwire_status dw_orbital_block(dispwire_display *display, dw_rect rect, const dw_surface *source)
{
    int piece_bytes = choose_piece_bytes(display, rect);
    int pieces;

    for (int x = rect.x; x < dw_right(rect);) {
        int columns = first_strip(piece_bytes, (dw_right(rect) - x) / ORBITAL_COLUMN_PIXELS,
                                  rect.height, &pieces);
        dw_rect piece = {x, rect.y, columns * ORBITAL_COLUMN_PIXELS, piece_bytes / columns};

        for (; piece.y < dw_bottom(rect); piece.y += piece.height)
            DW_TRY(write_piece(display, dw_rect_intersect(rect, piece), source));
        x += piece.width;
    }
    return DISPWIRE_OK;
}

dispwire_status dw_orbital_prepare_block(dispwire_display *display, dw_task *task, dw_rect block,
                                         dw_rect *area)
{
    const dw_orbital *self = display->state;

    DW_TRY(dw_orbital_prepare(display, task, block));
    /* A screen of 122 ends inside a byte, and the manual does not say what a write does there. */
    *area = self->reading > ORBITAL_INCLUSIVE
                ? (dw_rect){0}
                : dw_rect_on_grid(*area, *area, ORBITAL_COLUMN_PIXELS, 1);
    return DISPWIRE_OK;
}
