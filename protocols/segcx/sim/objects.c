/* Screens, and the properties of their objects. */
#include "segcx/sim/board.h"

#include <string.h>

enum {
    INVALID_VALUE = 0x0606, /* trails a NAK, and looks like ACKs to a careless host */
    ALL_DIGITS = 16,
    BAR_DOT = 1,
    BAR_LED = 2,
    VALUE_AT = 4,
};

static size_t size_of(int type, int index)
{
    static const uint8_t words[] = {AT_LEFT,       AT_TOP, AT_WIDTH, AT_HEIGHT, AT_BACK_COLOR,
                                    AT_FORE_COLOR, AT_MIN, AT_MAX,   AT_WORD};

    if (index == AT_DWORD || (index == AT_WORD && type == OBJECT_BARGRAPH))
        return 4;
    return index >= AT_SERIES_COLOR || memchr(words, index, sizeof words) ? 2 : 1;
}

static bool fits_value(const board_object *object, int32_t value)
{
    const int32_t *at = object->at;
    int length = at[AT_VERTICAL] ? object->rect.height : object->rect.width;

    switch (object->type) {
    case OBJECT_BUTTON:
        return value <= OBJECT_DISABLED;
    case OBJECT_NEEDLE:
        return value <= 360 - at[AT_MIN] - at[AT_MAX];
    case OBJECT_SLIDER:
        return value <= at[AT_MAX];
    case OBJECT_IMAGE:
        return value < dw_max(at[AT_COUNT], 1);
    case OBJECT_BARGRAPH:
        if (at[AT_STYLE])
            return value >= 0 && value >> 16 < length;
        return value >= 0 && value >> 16 <= at[AT_COUNT] && (value >> 8 & 0xFF) <= 2;
    default:
        if (at[AT_TYPE] == OBJECT_DISCRETE)
            return value >= 0 && (value >> 8 <= at[AT_COUNT] || value >> 8 == ALL_DIGITS) &&
                   (value & 0xFF) <= OBJECT_LAST_GLYPH;
        return at[AT_TYPE] ? value >= -9999999 && value <= 9999999
                           : value >= 0 && value <= 99999999;
    }
}

static bool fits(const board_object *object, int index, int32_t value)
{
    bool numberbox = object->type == OBJECT_NUMBERBOX;

    switch (index) {
    case AT_WORD:
    case AT_BYTE:
    case AT_DWORD:
        return fits_value(object, value);
    case AT_DRAW_WIDTH:
    case AT_BACK_STYLE:
    case AT_BEEP:
    case AT_NOTIFY:
    case AT_TOGGLE:
    case AT_MOVE:
    case AT_DELETE_ZEROS:
        return value <= 1;
    case AT_ALIGNMENT:
    case AT_DRAW_TYPE:
        return value <= 2;
    case AT_FONT:
        return value < BOARD_FONTS;
    case AT_COUNT:
        return value < OBJECT_SERIES;
    case AT_TYPE:
        return value <= (numberbox ? OBJECT_DISCRETE : 1);
    case AT_LIST:
        return value <= (numberbox ? 2 : BOARD_SCREENS_LIST);
    case AT_DECIMALS:
        return value <= (numberbox ? OBJECT_DIGITS - 1 : object->type == OBJECT_IMAGE ? 2 : 1);
    default:
        return true;
    }
}

/* Lamps and discrete digits keep what earlier values gave them. */
static void set_cells(board_object *object, int32_t value)
{
    if (object->type == OBJECT_BARGRAPH && !object->at[AT_STYLE]) {
        int mode = object->at[AT_TYPE];
        int segment = value >> 16;
        int first = mode == BAR_DOT || mode == BAR_LED ? segment : 1;

        if (mode != BAR_LED || segment == 0)
            memset(object->cells, 0, sizeof object->cells);
        for (int i = dw_max(first, 1); i <= segment; i++)
            object->cells[i - 1] = (uint8_t)(value >> 8);
    } else if (object->type == OBJECT_NUMBERBOX && object->at[AT_TYPE] == OBJECT_DISCRETE) {
        for (int i = 0; i < OBJECT_DIGITS; i++) {
            if (value >> 8 == i || value >> 8 == ALL_DIGITS)
                object->cells[i] = (uint8_t)value;
        }
    }
}

board_object *dw_segcx_sim_object(segcx_board *board, int type, int id)
{
    for (size_t i = 0; i < board->ram.object_count; i++) {
        if (board->ram.objects[i].type == type && board->ram.objects[i].id == id)
            return &board->ram.objects[i];
    }
    return NULL;
}

/* To ask after an object that is not there is no violation: the manual gives it a NAK. */
static bool get_property(segcx_board *board, board_call *call)
{
    const board_object *object = dw_segcx_sim_object(board, call->data[0], call->data[1]);
    int index = call->data[2];
    bool found = object && dw_segcx_sim_has_property(object->type, index);
    uint32_t value = found ? (uint32_t)object->at[index] << 8 * (4 - size_of(object->type, index))
                           : (uint32_t)INVALID_VALUE << 16 | INVALID_VALUE;

    board_reply_word(call, value >> 16);
    board_reply_word(call, value);
    return found;
}

static bool take_value(segcx_board *board, board_call *call, board_object *object, int index)
{
    if (index == AT_STRING) {
        const char *text = dw_segcx_sim_take_string(board, call, VALUE_AT);

        if (text)
            memcpy(object->text, text, strlen(text) + 1);
        return text != NULL;
    }
    if (!board_require(board, call, call->size == VALUE_AT + 4, "the count is wrong"))
        return false;
    uint32_t bytes = dw_get_be32(call->data + VALUE_AT);
    size_t spare_bits = 8 * (4 - size_of(object->type, index));
    int32_t value = (int32_t)(bytes >> spare_bits);

    if (!board_require(board, call, (uint32_t)value << spare_bits == bytes,
                       "the unused bytes are not 0") ||
        !board_require(board, call, fits(object, index, value), "the value is out of range"))
        return false;
    object->at[index] = value;
    if (index == AT_WORD || index == AT_DWORD)
        set_cells(object, value);
    return true;
}

static bool set_property(segcx_board *board, board_call *call)
{
    board_object *object = dw_segcx_sim_object(board, call->data[0], call->data[1]);
    int redraw = call->data[3];

    if (!object || !dw_segcx_sim_is_writable(object->type, call->data[2]) ||
        !board_require(board, call, redraw <= 1, "the draw mode is out of range") ||
        !board_require(board, call, !redraw || board->ram.lcd_on, "the LCD is off") ||
        !take_value(board, call, object, call->data[2]))
        return false;
    object->stale = true;
    if (redraw)
        call->pixels += dw_segcx_sim_draw(board, object);
    return true;
}

static bool redraw_object(segcx_board *board, board_call *call)
{
    board_object *object = dw_segcx_sim_object(board, call->data[0], call->data[1]);

    if (object)
        call->pixels += dw_segcx_sim_draw(board, object);
    return object != NULL;
}

static uint32_t draw_objects(segcx_board *board, bool all)
{
    static const uint8_t order[] = {
        OBJECT_SHAPE,   OBJECT_PICTUREBOX, OBJECT_IMAGE,  OBJECT_BUTTON, OBJECT_BARGRAPH,
        OBJECT_TEXTBOX, OBJECT_NUMBERBOX,  OBJECT_SLIDER, OBJECT_CHART,  OBJECT_NEEDLE};
    uint32_t pixels = 0;

    for (size_t layer = 0; layer < sizeof order; layer++) {
        for (size_t i = 0; i < board->ram.object_count; i++) {
            board_object *object = &board->ram.objects[i];

            if (object->type == order[layer] && (all || object->stale))
                pixels += dw_segcx_sim_draw(board, object);
        }
    }
    return pixels;
}

uint32_t dw_segcx_sim_show(segcx_board *board)
{
    dw_rect screen = dw_sim_screen(board->sim);

    board->ram.shown = true;
    dw_sim_fill(board->sim, screen, DISPWIRE_WHITE);
    return (uint32_t)(screen.width * screen.height) + draw_objects(board, true);
}

static bool load_screen(segcx_board *board, board_call *call)
{
    return dw_segcx_sim_load(board, call->data[0]);
}

static bool show_screen(segcx_board *board, board_call *call)
{
    if (board_has_screen(board))
        call->pixels += dw_segcx_sim_show(board);
    return board_has_screen(board);
}

static bool redraw_screen(segcx_board *board, board_call *call)
{
    call->pixels += draw_objects(board, false);
    return board_has_screen(board);
}

static bool get_active_id(segcx_board *board, board_call *call)
{
    if (board_has_screen(board))
        board_reply_byte(call, (unsigned)board->ram.screen);
    return board_has_screen(board);
}

const board_command dw_segcx_sim_objects[] = {
    {"Screen_Load", 100, 1, 1, false, load_screen, 0},
    {"Screen_Show", 102, 0, 0, true, show_screen, 0},
    {"Object_GetProperty", 104, 3, 3, false, get_property, 0},
    {"Object_SetProperty", 105, VALUE_AT + 1, VALUE_AT + OBJECT_TEXT_BYTES, false, set_property, 0},
    {"Screen_Redraw", 106, 0, 0, true, redraw_screen, 0},
    {"Screen_GetActiveID", 107, 0, 0, false, get_active_id, 0},
    {"Object_Redraw", 108, 2, 2, true, redraw_object, 0},
    {0},
};
