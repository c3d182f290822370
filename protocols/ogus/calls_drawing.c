/* Typed calls that fill a basic-graphics variable with a list of drawing packets. */
#include "gfx/convert.h"
#include "ogus/record.h"
#include "ogus/text.h"

/* The drawing commands that the canvas does not use. */
enum {
    POLYLINE = 0x02,
    BOXES = 0x03,
    CIRCLES = 0x05,
    CUTS = 0x06,
    FLOODS = 0x08,
    SEGMENTS = 0x0A,
    ARCS = 0x0B,
    CHARACTERS = 0x0C,
    INVERSIONS = 0x0D,
};

enum {
    FULL_TURN = 720,
    FIRST_ICON_LIBRARY = 24,
    LAST_LIBRARY = 127,
    LAST_PICTURE = (OGUS_SKIP_PACKET << 8) - 1,
};

/* `count` items of `item_words` each, and `extra_words` that do not repeat. */
typedef struct list_shape {
    unsigned command;
    uint32_t item_words, extra_words;
} list_shape;

static ogus_record begin(dispwire_display *display, const char *call, int address, list_shape shape,
                         const void *items, size_t count)
{
    uint64_t words = (count < INT32_MAX ? (uint64_t)count : INT32_MAX) * shape.item_words;
    ogus_record list = dw_ogus_record_begin(display, call, address,
                                            OGUS_LIST_HEAD_WORDS + shape.extra_words + words);

    if (list.status == DISPWIRE_OK && count)
        list.status = ogus_enter_with(display, items, "the array");
    dw_ogus_record_put(&list, shape.command);
    dw_ogus_record_put(&list, (unsigned)(shape.command == POLYLINE && count ? count - 1 : count));
    return list;
}

static bool wants(const ogus_record *list, size_t index, size_t count)
{
    return list->status == DISPWIRE_OK && index < count;
}

/* The panel may draw between two frames, so a long list is empty until all of it is there. */
static dispwire_status send(ogus_record *list)
{
    if (list->status != DISPWIRE_OK ||
        list->count <= (size_t)((const ogus_state *)list->display->state)->write_words)
        return dw_ogus_record_send(list);

    const uint16_t head[OGUS_LIST_HEAD_WORDS] = {list->words[0], list->words[1]};

    list->words[1] = 0;
    DW_TRY(dw_ogus_record_send(list));
    return dispwire_ogus_write_variables(list->display, list->address, head, DW_COUNT(head));
}

static void put_corners(ogus_record *list, int x, int y, int width, int height)
{
    width = dw_ogus_record_check(list, "width", width, 1, INT16_MAX);
    height = dw_ogus_record_check(list, "height", height, 1, INT16_MAX);
    dw_ogus_record_point(list, x, y);
    dw_ogus_record_point(list, (int64_t)x + width - 1, (int64_t)y + height - 1);
}

static dispwire_status write_dots(dispwire_display *display, const char *call, int address,
                                  unsigned command, const dispwire_ogus_dot *dots, size_t count)
{
    ogus_record list = begin(display, call, address, (list_shape){command, 3, 0}, dots, count);

    for (size_t i = 0; wants(&list, i, count); i++) {
        dw_ogus_record_point(&list, dots[i].x, dots[i].y);
        dw_ogus_record_color(&list, dots[i].color);
    }
    return send(&list);
}

dispwire_status dispwire_ogus_draw_dots(dispwire_display *display, int address,
                                        const dispwire_ogus_dot *dots, size_t count)
{
    return write_dots(display, "draw_dots", address, OGUS_DOTS, dots, count);
}

dispwire_status dispwire_ogus_fill_regions(dispwire_display *display, int address,
                                           const dispwire_ogus_dot *seeds, size_t count)
{
    return write_dots(display, "fill_regions", address, FLOODS, seeds, count);
}

dispwire_status dispwire_ogus_draw_polyline(dispwire_display *display, int address,
                                            dispwire_color color, const dispwire_ogus_point *points,
                                            size_t count)
{
    ogus_record list =
        begin(display, "draw_polyline", address, (list_shape){POLYLINE, 2, 1}, points, count);

    if (count == 1)
        dw_ogus_record_check(&list, "the number of points", 1, 2, INT16_MAX);
    dw_ogus_record_color(&list, color);
    for (size_t i = 0; wants(&list, i, count); i++)
        dw_ogus_record_point(&list, points[i].x, points[i].y);
    return send(&list);
}

static dispwire_status write_rects(dispwire_display *display, const char *call, int address,
                                   unsigned command, const dispwire_ogus_rect *rects, size_t count)
{
    ogus_record list = begin(display, call, address, (list_shape){command, 5, 0}, rects, count);

    for (size_t i = 0; wants(&list, i, count); i++) {
        put_corners(&list, rects[i].x, rects[i].y, rects[i].width, rects[i].height);
        dw_ogus_record_color(&list, rects[i].color);
    }
    return send(&list);
}

dispwire_status dispwire_ogus_draw_rects(dispwire_display *display, int address,
                                         const dispwire_ogus_rect *rects, size_t count)
{
    return write_rects(display, "draw_rects", address, BOXES, rects, count);
}

dispwire_status dispwire_ogus_fill_rects(dispwire_display *display, int address,
                                         const dispwire_ogus_rect *rects, size_t count)
{
    return write_rects(display, "fill_rects", address, OGUS_FILLS, rects, count);
}

dispwire_status dispwire_ogus_invert_rects(dispwire_display *display, int address,
                                           const dispwire_ogus_rect *rects, size_t count)
{
    return write_rects(display, "invert_rects", address, INVERSIONS, rects, count);
}

dispwire_status dispwire_ogus_draw_circles(dispwire_display *display, int address,
                                           const dispwire_ogus_circle *circles, size_t count)
{
    ogus_record list =
        begin(display, "draw_circles", address, (list_shape){CIRCLES, 4, 0}, circles, count);

    for (size_t i = 0; wants(&list, i, count); i++) {
        dw_ogus_record_point(&list, circles[i].x, circles[i].y);
        dw_ogus_record_number(&list, "radius", circles[i].radius, 0, INT16_MAX);
        dw_ogus_record_color(&list, circles[i].color);
    }
    return send(&list);
}

dispwire_status dispwire_ogus_draw_cutouts(dispwire_display *display, int address,
                                           const dispwire_ogus_cutout *cutouts, size_t count)
{
    ogus_record list =
        begin(display, "draw_cutouts", address, (list_shape){CUTS, 7, 0}, cutouts, count);

    for (size_t i = 0; wants(&list, i, count); i++) {
        const dispwire_ogus_cutout *cut = &cutouts[i];

        dw_ogus_record_number(&list, "page", cut->page, 0, LAST_PICTURE);
        put_corners(&list, cut->x, cut->y, cut->width, cut->height);
        dw_ogus_record_point(&list, cut->to_x, cut->to_y);
    }
    return send(&list);
}

dispwire_status dispwire_ogus_draw_icons(dispwire_display *display, int address, int library,
                                         const dispwire_ogus_icon *icons, size_t count)
{
    ogus_record list = begin(display, "draw_icons", address,
                             (list_shape){(unsigned)library << 8 | OGUS_ICONS, 3, 0}, icons, count);

    dw_ogus_record_check(&list, "library", library, FIRST_ICON_LIBRARY, LAST_LIBRARY);
    for (size_t i = 0; wants(&list, i, count); i++) {
        dw_ogus_record_point(&list, icons[i].x, icons[i].y);
        dw_ogus_record_number(&list, "index", icons[i].index, 0, UINT16_MAX);
    }
    return send(&list);
}

dispwire_status dispwire_ogus_draw_bars(dispwire_display *display, int address,
                                        const dispwire_ogus_bar *bars, size_t count)
{
    ogus_record list =
        begin(display, "draw_bars", address, (list_shape){OGUS_UPRIGHTS, 4, 0}, bars, count);

    for (size_t i = 0; wants(&list, i, count); i++) {
        int height = dw_ogus_record_check(&list, "height", bars[i].height, 1, INT16_MAX);

        dw_ogus_record_color(&list, bars[i].color);
        dw_ogus_record_point(&list, bars[i].x, bars[i].y);
        dw_ogus_record_number(&list, "y", (int64_t)bars[i].y + height - 1, 0, UINT16_MAX);
    }
    return send(&list);
}

dispwire_status dispwire_ogus_draw_lines(dispwire_display *display, int address,
                                         const dispwire_ogus_line *lines, size_t count)
{
    ogus_record list =
        begin(display, "draw_lines", address, (list_shape){SEGMENTS, 5, 0}, lines, count);

    for (size_t i = 0; wants(&list, i, count); i++) {
        dw_ogus_record_color(&list, lines[i].color);
        dw_ogus_record_point(&list, lines[i].x1, lines[i].y1);
        dw_ogus_record_point(&list, lines[i].x2, lines[i].y2);
    }
    return send(&list);
}

dispwire_status dispwire_ogus_draw_arcs(dispwire_display *display, int address,
                                        const dispwire_ogus_arc *arcs, size_t count)
{
    ogus_record list = begin(display, "draw_arcs", address, (list_shape){ARCS, 6, 0}, arcs, count);

    for (size_t i = 0; wants(&list, i, count); i++) {
        dw_ogus_record_color(&list, arcs[i].color);
        dw_ogus_record_point(&list, arcs[i].x, arcs[i].y);
        dw_ogus_record_number(&list, "radius", arcs[i].radius, 0, INT16_MAX);
        dw_ogus_record_number(&list, "start", arcs[i].start, 0, FULL_TURN);
        dw_ogus_record_number(&list, "end", arcs[i].end, 0, FULL_TURN);
    }
    return send(&list);
}

typedef struct typesetter {
    ogus_record list;
    int64_t x;
    int y, font, width, height;
    dispwire_ogus_encoding encoding;
    dispwire_color color;
} typesetter;

static void count_character(void *count, unsigned code, bool wide)
{
    (void)code;
    (void)wide;
    ++*(size_t *)count;
}

static void set_character(void *context, unsigned code, bool wide)
{
    typesetter *self = context;

    dw_ogus_record_color(&self->list, self->color);
    dw_ogus_record_point(&self->list, self->x, self->y);
    dw_ogus_record_put(&self->list, (unsigned)self->font << 8 | self->encoding);
    dw_ogus_record_cell(&self->list, self->width, self->height);
    dw_ogus_record_put(&self->list, wide ? code : code << 8);
    self->x +=
        wide || self->encoding == DISPWIRE_OGUS_ENCODING_8BIT ? self->width : self->width / 2;
}

dispwire_status dispwire_ogus_draw_text(dispwire_display *display, int address, int x, int y,
                                        int font, int width, int height, dispwire_color color,
                                        dispwire_ogus_encoding encoding, const char *text)
{
    size_t count = 0;

    DW_TRY(dw_ogus_encode_text(display, encoding, text, false, count_character, &count));

    ogus_record list =
        begin(display, "draw_text", address, (list_shape){CHARACTERS, 6, 0}, text, count);
    typesetter self = {list, x, y, font, width, height, encoding, color};

    dw_ogus_record_check(&self.list, "font", font, 0, LAST_LIBRARY);

    dispwire_status status =
        dw_ogus_encode_text(display, encoding, text, false, set_character, &self);

    if (status != DISPWIRE_OK)
        self.list.status = status;
    return send(&self.list);
}

static dispwire_status check_image(dispwire_display *display, const dispwire_image *image)
{
    DW_TRY(ogus_enter(display));
    return dw_image_check(image, &display->error);
}

static void put_place(ogus_record *list, int x, int y, const dispwire_image *image)
{
    dw_ogus_record_point(list, x, y);
    dw_ogus_record_put(list, (unsigned)image->width);
    dw_ogus_record_put(list, (unsigned)image->height);
}

dispwire_status dispwire_ogus_draw_mono_image(dispwire_display *display, int address, int x, int y,
                                              dispwire_color dark, dispwire_color light,
                                              const dispwire_image *image)
{
    DW_TRY(check_image(display, image));

    uint32_t words = (uint32_t)ogus_two_color_row_words(image->width) * (uint32_t)image->height;
    ogus_record list =
        begin(display, "draw_mono_image", address,
              (list_shape){OGUS_TWO_COLOR_BITMAPS, OGUS_TWO_COLOR_HEAD_WORDS, words}, image, 1);

    put_place(&list, x, y, image);
    dw_ogus_record_color(&list, light);
    dw_ogus_record_color(&list, dark);
    for (int row = 0; row < image->height && list.status == DISPWIRE_OK; row++) {
        for (int left = 0; left < image->width; left += 16) {
            unsigned word = 0;

            for (int i = 0; i < 16 && left + i < image->width; i++)
                word |= (unsigned)dw_to_pixel(dw_image_color(image, left + i, row), true)
                        << (15 - i);
            dw_ogus_record_put(&list, word);
        }
    }
    return send(&list);
}

dispwire_status dispwire_ogus_draw_image(dispwire_display *display, int address, int x, int y,
                                         const dispwire_image *image)
{
    DW_TRY(check_image(display, image));

    uint32_t words = (uint32_t)image->width * (uint32_t)image->height;
    ogus_record list = begin(display, "draw_image", address,
                             (list_shape){OGUS_BITMAPS, OGUS_BITMAP_HEAD_WORDS, words}, image, 1);

    put_place(&list, x, y, image);
    for (int row = 0; row < image->height && list.status == DISPWIRE_OK; row++) {
        for (int column = 0; column < image->width; column++)
            dw_ogus_record_color(&list, dw_image_color(image, column, row));
    }
    return send(&list);
}
