/* The methods of text boxes, animations and charts. */
#include "segcx/sim/board.h"

enum {
    STYLE_STATIC = 1,
    STYLE_ANIMATION = 1,
    SPEED_FAST = 2,
    SLOW_FRAME_US = 1000000,
    LARGEST_NUMBER = 99999999,
    ARRAY_HEADER_BYTES = 4,
    ARRAY_BYTES = 1024,
};

static bool redraw(segcx_board *board, board_call *call)
{
    call->pixels += dw_segcx_sim_draw(board, call->object);
    return true;
}

static bool redraw_text(segcx_board *board, board_call *call)
{
    return board_require(board, call, call->object->at[AT_STYLE] != STYLE_STATIC,
                         "the text box is static") &&
           redraw(board, call);
}

static bool highlight(segcx_board *board, board_call *call)
{
    call->object->highlighted = true;
    return redraw_text(board, call);
}

static bool unhighlight(segcx_board *board, board_call *call)
{
    call->object->highlighted = false;
    return redraw_text(board, call);
}

static bool invert(segcx_board *board, board_call *call)
{
    int32_t *at = call->object->at;
    int32_t back = at[AT_BACK_COLOR];

    at[AT_BACK_COLOR] = at[AT_FORE_COLOR];
    at[AT_FORE_COLOR] = back;
    return redraw_text(board, call);
}

static bool clear_text(segcx_board *board, board_call *call)
{
    call->object->text[0] = '\0';
    return unhighlight(board, call);
}

static bool show_number(segcx_board *board, board_call *call)
{
    int32_t number = (int32_t)dw_get_be32(call->data + 2);

    if (!board_require(board, call,
                       call->data[0] <= 1 && call->data[1] < OBJECT_DIGITS &&
                           number >= -LARGEST_NUMBER && number <= LARGEST_NUMBER,
                       "a value is out of range"))
        return false;
    dw_segcx_sim_format(call->object->text, number, OBJECT_DIGITS, call->data[1], call->data[0]);
    return redraw_text(board, call);
}

void dw_segcx_sim_next_frame(dispwire_sim *sim)
{
    segcx_board *board = dw_sim_state(sim);
    board_object *image = board->ram.playing;

    if (!image)
        return;
    int32_t *at = image->at;
    int frames = dw_max(at[AT_COUNT], 1);

    at[AT_BYTE] = (at[AT_BYTE] + (at[AT_TYPE] ? frames - 1 : 1)) % frames;
    dw_segcx_sim_draw(board, image);
    if (at[AT_SPEED] == 0)
        board->ram.playing = NULL;
    else
        dw_sim_set_timer(sim, at[AT_SPEED] == SPEED_FAST ? SLOW_FRAME_US / 2 : SLOW_FRAME_US);
}

static bool is_animation(const board_call *call)
{
    return call->object->at[AT_STYLE] == STYLE_ANIMATION;
}

/* Under external control, each command is one frame. */
static bool play(segcx_board *board, board_call *call)
{
    if (is_animation(call) && board->ram.playing != call->object) {
        board->ram.playing = call->object;
        dw_segcx_sim_next_frame(board->sim);
    }
    return is_animation(call);
}

static bool stop(segcx_board *board, board_call *call)
{
    if (board->ram.playing == call->object)
        board->ram.playing = NULL;
    return is_animation(call);
}

static bool refresh(segcx_board *board, board_call *call)
{
    if (!is_animation(call))
        return false;
    call->object->at[AT_BYTE] = 0;
    return redraw(board, call);
}

static int signed_word(const board_call *call, size_t at)
{
    return (int16_t)board_word(call, at);
}

static int column_of(const board_object *chart, int x)
{
    const int32_t *at = chart->at;

    return chart->rect.x + at[AT_OFFSET_X] +
           (at[AT_CHART_IS_XY] ? x + at[AT_X_MAX] / 2 : x) * dw_min(at[AT_X_SPACE], UINT8_MAX);
}

static int row_of(const board_object *chart, int y)
{
    const int32_t *at = chart->at;

    return chart->rect.y + at[AT_OFFSET_Y] + at[AT_MAX] -
           (at[AT_CHART_IS_XY] ? y + at[AT_MAX] / 2 : y);
}

static bool is_in_plot(segcx_board *board, const board_call *call, int x, int y)
{
    const int32_t *at = call->object->at;
    bool inside = at[AT_CHART_IS_XY]
                      ? 2 * dw_max(x, -x) <= at[AT_X_MAX] && 2 * dw_max(y, -y) <= at[AT_MAX]
                      : x >= 0 && x <= at[AT_X_MAX] && y >= 0 && y <= at[AT_MAX];

    return board_require(board, call, inside, "the point is off the plot");
}

static void rule(segcx_board *board, const board_object *chart, int32_t color, int x1, int y1,
                 int x2, int y2)
{
    board_pen pen = {board, chart->rect, (uint16_t)color, chart->at[AT_DRAW_WIDTH], 0};
    dw_brush brush = dw_segcx_sim_brush(&pen);

    dw_raster_line(&brush, x1, y1, x2, y2);
}

/* The last sweep's line of one series gives way to the new one, between two columns. */
static void erase(segcx_board *board, const board_object *chart, int32_t color, int from, int to)
{
    for (int x = dw_max(from, chart->rect.x); x <= dw_min(to, dw_right(chart->rect) - 1); x++) {
        for (int y = chart->rect.y; y < dw_bottom(chart->rect); y++) {
            if (dw_sim_peek(board->sim, x, y) == dw_from_rgb565((dw_pixel)color))
                dw_sim_plot(board->sim, x, y, dw_from_rgb565((dw_pixel)chart->at[AT_BACK_COLOR]));
        }
    }
}

static bool plot(segcx_board *board, board_call *call, int series, int x, int y)
{
    board_object *chart = call->object;
    bool xy = chart->at[AT_CHART_IS_XY];

    if (!board_require(board, call, series < OBJECT_SERIES && series <= chart->at[AT_COUNT],
                       "the chart has no such series") ||
        !is_in_plot(board, call, xy ? x : 0, y))
        return false;
    int32_t color = chart->at[AT_SERIES_COLOR + series];
    int sweep = chart->at[AT_X_MAX] + 1;
    int points = chart->series[series].points++;
    int column = column_of(chart, xy ? x : points % sweep);
    int row = row_of(chart, y);
    bool joined = (xy ? points : points % sweep) > 0;

    if (!xy && points >= sweep)
        erase(board, chart, color, joined ? chart->series[series].x + 1 : column, column);
    rule(board, chart, color, joined ? chart->series[series].x : column,
         joined ? chart->series[series].y : row, column, row);
    chart->series[series].x = column;
    chart->series[series].y = row;
    return true;
}

static bool add_point(segcx_board *board, board_call *call)
{
    return plot(board, call, call->data[0], signed_word(call, 1), signed_word(call, 3));
}

static bool add_points(segcx_board *board, board_call *call)
{
    for (int i = 0; i <= dw_min(call->object->at[AT_COUNT], OBJECT_SERIES - 1); i++) {
        if (!plot(board, call, i, signed_word(call, 4 * (size_t)i),
                  signed_word(call, 4 * (size_t)i + 2)))
            return false;
    }
    return true;
}

static bool add_array(segcx_board *board, board_call *call)
{
    size_t step = call->object->at[AT_CHART_IS_XY] ? 4 : 2;
    size_t first = ARRAY_HEADER_BYTES - 1;

    if (!board_require(board, call, call->size == first + step * (size_t)board_word(call, 1),
                       "the count does not fit the points and the chart's type"))
        return false;
    for (size_t at = first; at < call->size; at += step) {
        if (!plot(board, call, call->data[0], signed_word(call, at),
                  signed_word(call, at + step - 2)))
            return false;
    }
    return true;
}

static bool vertical_line(segcx_board *board, board_call *call)
{
    const board_object *chart = call->object;
    int x = column_of(chart, signed_word(call, 0));
    int top = chart->rect.y + chart->at[AT_OFFSET_Y];

    if (!is_in_plot(board, call, signed_word(call, 0), 0))
        return false;
    rule(board, chart, board_word(call, 2), x, top, x, top + chart->at[AT_MAX]);
    return true;
}

static bool horizontal_line(segcx_board *board, board_call *call)
{
    const board_object *chart = call->object;
    int y = row_of(chart, signed_word(call, 0));
    int margin = chart->at[AT_OFFSET_X];

    if (!is_in_plot(board, call, 0, signed_word(call, 0)))
        return false;
    rule(board, chart, board_word(call, 2), chart->rect.x + margin, y,
         dw_right(chart->rect) - margin, y);
    return true;
}

const board_command dw_segcx_sim_methods[] = {
    {"TextBox_HighLight", 110, 1, 1, true, highlight, OBJECT_TEXTBOX},
    {"TextBox_UnHighLight", 111, 1, 1, true, unhighlight, OBJECT_TEXTBOX},
    {"TextBox_Invert", 112, 1, 1, true, invert, OBJECT_TEXTBOX},
    {"TextBox_Clear", 113, 1, 1, true, clear_text, OBJECT_TEXTBOX},
    {"TextBox_Number", 114, 7, 7, true, show_number, OBJECT_TEXTBOX},
    {"Animation_Play", 131, 1, 1, true, play, OBJECT_IMAGE},
    {"Animation_Stop", 132, 1, 1, false, stop, OBJECT_IMAGE},
    {"Animation_Refresh", 133, 1, 1, true, refresh, OBJECT_IMAGE},
    {"Chart_Point", 134, 6, 6, true, add_point, OBJECT_CHART},
    {"Chart_Clear", 135, 1, 1, true, redraw, OBJECT_CHART},
    {"Chart_Array", 136, ARRAY_HEADER_BYTES + 2, ARRAY_HEADER_BYTES + ARRAY_BYTES, true, add_array,
     OBJECT_CHART},
    {"Chart_VerticalLine", 137, 5, 5, true, vertical_line, OBJECT_CHART},
    {"Chart_HorizontalLine", 138, 5, 5, true, horizontal_line, OBJECT_CHART},
    {"Chart_MultiPoint", 139, 17, 17, true, add_points, OBJECT_CHART},
    {0},
};
