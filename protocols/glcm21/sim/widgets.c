/* How objects look. The manual says what each shows; the pixels here are a likeness. */
#include "glcm21/sim/module.h"

#include <string.h>

enum {
    MARGIN = 2,
    MARK_SIDE = 9,
    MARK_ROOM = 13,
    ITEM_HEIGHT = 12,
    ARROW_SIDE = 8,
    HANDLE_WIDTH = 5,
    FULL_SCALE = 255,
};

/* The data of a bitmap, an image sequence or an animation. */
enum {
    PICTURE_CODE,
    PICTURE_FIRST_ID,
    PICTURE_COUNT
};

static dw_rect inset(dw_rect area, int by)
{
    return (dw_rect){area.x + by, area.y + by, area.width - 2 * by, area.height - 2 * by};
}

static void outline(m21_call *call, dw_rect area)
{
    dw_raster_outline(dw_sim_brush(call->sim, DISPWIRE_BLACK), area);
}

/* Starts `indent` pixels in, is centred in height and cut at the edges. Returns where it ends. */
static int caption(m21_call *call, dw_rect area, int indent, const char *text, int scale)
{
    dw_brush *brush = dw_sim_brush(call->sim, DISPWIRE_BLACK);
    size_t length = strcspn(text, "\n");

    brush->clip = dw_rect_intersect(brush->clip, area);
    dw_raster_text(brush, area.x + indent, area.y + (area.height - DW_FONT_HEIGHT * scale + 1) / 2,
                   (const uint8_t *)text, length, scale, scale);
    return area.x + indent + (int)length * DW_FONT_WIDTH * scale;
}

static int text_width(const char *text)
{
    return (int)strlen(text) * DW_FONT_WIDTH;
}

static void draw_frame(m21_call *call, const m21_object *frame)
{
    dw_rect area = frame->area;
    dw_rect title = {area.x + MARK_SIDE, area.y, text_width(frame->text) + MARGIN, DW_FONT_HEIGHT};
    int drop = dw_min(DW_FONT_HEIGHT, area.height) / 2;

    title = dw_rect_intersect(area, title);
    outline(call, (dw_rect){area.x, area.y + drop, area.width, area.height - drop});
    dw_sim_fill(call->sim, title, DISPWIRE_WHITE);
    caption(call, title, MARGIN, frame->text, 1);
}

static void draw_text_box(m21_call *call, const m21_object *box)
{
    dw_rect inside = inset(box->area, MARGIN);
    int end = caption(call, inside, 1, box->text, 1);

    outline(call, box->area);
    if (box->status & M21_CURSOR)
        dw_sim_fill(call->sim,
                    dw_rect_intersect(inside, (dw_rect){end, inside.y, 1, inside.height}),
                    DISPWIRE_BLACK);
}

static void draw_choice(m21_call *call, const m21_object *choice)
{
    dw_rect mark = {choice->area.x + 1, choice->area.y + (choice->area.height - MARK_SIDE) / 2,
                    MARK_SIDE, MARK_SIDE};
    dw_brush *brush = dw_sim_brush(call->sim, DISPWIRE_BLACK);
    int half = MARK_SIDE / 2;

    brush->clip = choice->area;
    if (choice->type == M21_CHECK_BOX)
        dw_raster_outline(brush, mark);
    else
        dw_raster_ellipse(brush, mark.x + half, mark.y + half, half, half, false);
    if (choice->status & M21_ON)
        dw_raster_ellipse(brush, mark.x + half, mark.y + half, MARGIN, MARGIN, true);
    caption(call, choice->area, MARK_ROOM, choice->text, 1);
}

static void draw_button(m21_call *call, const m21_object *button)
{
    outline(call, button->area);
    if (button->status & M21_ON)
        outline(call, inset(button->area, 1));
    caption(call, button->area, (button->area.width - text_width(button->text)) / 2, button->text,
            1);
}

static dw_rect arrow(const m21_object *list, bool lower)
{
    dw_rect inside = inset(list->area, 1);

    return dw_rect_intersect(inside, (dw_rect){dw_right(inside) - ARROW_SIDE,
                                               lower ? dw_bottom(inside) - ARROW_SIDE : inside.y,
                                               ARROW_SIDE, ARROW_SIDE});
}

uint8_t dw_m21_arrow_at(const m21_object *list, int x, int y)
{
    if (dw_rect_has(arrow(list, false), x, y))
        return M21_INCREMENT_TOUCHED;
    return dw_rect_has(arrow(list, true), x, y) ? M21_DECREMENT_TOUCHED : 0;
}

static void draw_list(m21_call *call, const m21_object *list)
{
    dw_rect inside = inset(list->area, MARGIN);
    const char *item = list->text;

    outline(call, list->area);
    caption(call, arrow(list, false), 1, "^", 1);
    caption(call, arrow(list, true), 1, "v", 1);
    for (int i = 0; item; i++) {
        dw_rect row = dw_rect_intersect(inside, (dw_rect){inside.x, inside.y + i * ITEM_HEIGHT,
                                                          inside.width - ARROW_SIDE, ITEM_HEIGHT});

        caption(call, row, MARGIN, item, 1);
        if (i == list->value)
            dw_sim_invert(call->sim, row);
        item = strchr(item, '\n');
        item = item ? item + 1 : NULL;
    }
}

/* The part of `area` from `from` for `length` along its longer side, which runs right or up. */
static dw_rect along(dw_rect area, int from, int length)
{
    if (area.width >= area.height)
        return dw_rect_intersect(area, (dw_rect){area.x + from, area.y, length, area.height});
    return dw_rect_intersect(
        area, (dw_rect){area.x, dw_bottom(area) - from - length, area.width, length});
}

static void draw_meter(m21_call *call, const m21_object *meter)
{
    dw_rect inside = inset(meter->area, MARGIN);
    int span = dw_max(inside.width, inside.height);
    int width = meter->type == M21_SLIDER ? HANDLE_WIDTH : 1;

    outline(call, meter->area);
    dw_sim_fill(call->sim,
                meter->type == M21_BAR_GRAPH
                    ? along(inside, 0, span * meter->value / FULL_SCALE)
                    : along(inside, (span - width) * meter->value / FULL_SCALE, width),
                DISPWIRE_BLACK);
}

static void draw_shape(m21_call *call, const m21_object *shape, dispwire_color color)
{
    m21_pen pen = {.call = call, .color = color, .style = shape->draw_style};
    dw_rect area = shape->area;
    int x_radius = (area.width - 1) / 2;
    int y_radius = (area.height - 1) / 2;

    if (shape->type == M21_CIRCLE)
        x_radius = y_radius = dw_min(x_radius, y_radius);
    if (shape->type == M21_LINE)
        dw_m21_line(pen, area.x, area.y, dw_right(area) - 1, dw_bottom(area) - 1);
    else if (shape->type == M21_RECTANGLE)
        dw_m21_rectangle(pen, area, shape->fill_style);
    else
        dw_m21_ellipse(pen, area.x + x_radius, area.y + y_radius, x_radius, y_radius,
                       shape->fill_style == M21_SOLID);
}

static void draw_content(m21_call *call, const m21_object *object)
{
    const uint8_t *picture = (const uint8_t *)object->text;

    switch (object->type) {
    case M21_TEXT_BOX:
        draw_text_box(call, object);
        break;
    case M21_CHECK_BOX:
    case M21_RADIO_BUTTON:
        draw_choice(call, object);
        break;
    case M21_BUTTON:
        draw_button(call, object);
        break;
    case M21_LIST_BOX:
        draw_list(call, object);
        break;
    case M21_BITMAP:
    case M21_IMAGE_SEQUENCE:
    case M21_ANIMATION:
        dw_m21_bitmap(call, object->area.x, object->area.y, picture[PICTURE_CODE],
                      picture[PICTURE_FIRST_ID] + object->value);
        break;
    case M21_BAR_GRAPH:
    case M21_LINEAR_GAGE:
    case M21_SLIDER:
        draw_meter(call, object);
        break;
    case M21_CHART:
        outline(call, object->area);
        break;
    case M21_NUMBER_BOX:
        caption(call, object->area, 0, object->text,
                dw_max(1, object->area.height / DW_FONT_HEIGHT));
        break;
    default:
        caption(call, object->area, MARGIN, object->text, 1);
    }
}

void dw_m21_draw_object(m21_call *call, const m21_object *object)
{
    bool visible = object->status & M21_VISIBLE;

    if (object->type >= M21_LINE && object->type <= M21_RECTANGLE) {
        draw_shape(call, object, visible ? DISPWIRE_BLACK : DISPWIRE_WHITE);
    } else if (object->type == M21_FRAME) {
        /* What it holds is not its to erase. */
        dw_rect area = object->area;

        draw_frame(call, object);
        if (visible)
            return;
        dw_raster_outline(dw_sim_brush(call->sim, DISPWIRE_WHITE), area);
        area.height = dw_min(area.height, DW_FONT_HEIGHT);
        dw_sim_fill(call->sim, area, DISPWIRE_WHITE);
    } else {
        dw_sim_fill(call->sim, object->area, DISPWIRE_WHITE);
        if (visible)
            draw_content(call, object);
        if (visible && (object->status & M21_HIGHLIGHTED))
            dw_sim_invert(call->sim, object->area);
    }
}

int dw_m21_last_value(const m21_object *object)
{
    int breaks = 0;

    switch (object->type) {
    case M21_LIST_BOX:
        for (const char *next = object->text; *next; next++)
            breaks += *next == '\n';
        return breaks;
    case M21_IMAGE_SEQUENCE:
    case M21_ANIMATION:
        return (uint8_t)object->text[PICTURE_COUNT] - 1;
    case M21_CHART:
        return strstr(object->text, "xy") ? 0 : object->area.width - 2;
    case M21_BAR_GRAPH:
    case M21_LINEAR_GAGE:
    case M21_SLIDER:
        return FULL_SCALE;
    default:
        return 0;
    }
}

bool dw_m21_plot(m21_call *call, m21_object *chart, int x, int y)
{
    dw_rect inside = inset(chart->area, 1);
    int room = dw_m21_last_value(chart);
    m21_pen pen = {.call = call, .color = DISPWIRE_BLACK};

    if (room && chart->value == room)
        return false;
    x = inside.x + dw_min(room ? chart->value : x, inside.width - 1);
    y = dw_bottom(inside) - 1 - dw_min(y, inside.height - 1);

    bool joined = chart->value > 0 && strstr(chart->text, "vector");

    if (chart->status & M21_VISIBLE)
        dw_m21_line(pen, joined ? chart->last_x : x, joined ? chart->last_y : y, x, y);
    chart->last_x = x;
    chart->last_y = y;
    chart->value += chart->value < INT32_MAX;
    return true;
}
