/* The touch screen and the keypad. Only the last touch of an object is remembered. */
#include "segcx/sim/board.h"

#include <string.h>

enum {
    PRESSURE = 300,
    KEYS_DECODED = 2,
    TOUCH_BEEP_MS = 250,
    CALIBRATION_POINTS = 3,
    TARGET_RADIUS = 5,
    /* What the manual leaves undefined looks like a real place, and a real key. */
    UNDEFINED_POSITION = 0x00AB,
    UNDEFINED_KEY = 13,
};

static void show_target(segcx_board *board)
{
    int left = board->ram.calibration_touches;

    dw_sim_fill(board->sim, board->glass, DISPWIRE_WHITE);
    if (left > 0)
        dw_raster_ellipse(dw_sim_brush(board->sim, DISPWIRE_BLACK), board->glass.width * left / 4,
                          board->glass.height * (left % 2 ? 1 : 3) / 4, TARGET_RADIUS,
                          TARGET_RADIUS, true);
}

static board_object *object_at(segcx_board *board, int x, int y)
{
    for (size_t i = 0; i < board->ram.object_count; i++) {
        board_object *object = &board->ram.objects[i];
        dw_rect rect = object->rect;
        int reach = object->at[AT_TZ_OFFSET];

        if (object->at[AT_TOUCH_ZONE] &&
            !(object->type == OBJECT_BUTTON && object->at[AT_BYTE] == OBJECT_DISABLED) &&
            dw_rect_has(dw_rect_grown(rect, reach, reach), x, y))
            return object;
    }
    return NULL;
}

static int slider_value(const board_object *slider, int x, int y)
{
    dw_rect rect = slider->rect;
    bool vertical = slider->at[AT_VERTICAL];
    int travel = dw_max((vertical ? rect.height : rect.width) - 1, 1);
    int place = dw_clamp(vertical ? dw_bottom(rect) - 1 - y : x - rect.x, 0, travel);

    return (place * slider->at[AT_MAX] + travel / 2) / travel;
}

/* `board` still has the pen's last place. */
static void touch_object(segcx_board *board, board_object *object, bool down, int x, int y)
{
    int32_t *at = object->at;
    bool pressed = down && !board->pen_down;
    bool button = object->type == OBJECT_BUTTON;
    int32_t value = at[AT_BYTE];

    if (button && at[AT_TOGGLE] && value != OBJECT_DISABLED)
        value = !at[AT_TYPE] ? down : pressed ? !value : value;
    if (object->type == OBJECT_SLIDER && at[AT_MOVE] && down)
        value = slider_value(object, x, y);
    if (object->type == OBJECT_PICTUREBOX && at[AT_STYLUS] && down) {
        board_pen pen = dw_segcx_sim_pen_of(board, object);
        dw_brush brush = dw_segcx_sim_brush(&pen);

        dw_raster_line(&brush, pressed ? x : board->pen_x, pressed ? y : board->pen_y, x, y);
    }
    bool changed = value != at[AT_BYTE];

    at[AT_BYTE] = value;
    if (changed)
        dw_segcx_sim_draw(board, object);
    if (pressed && at[AT_BEEP])
        dw_segcx_sim_beep(board, TOUCH_BEEP_MS);
    if (at[AT_NOTIFY] && (button ? !down : pressed || changed))
        board->notifications++;
    if (pressed || changed) {
        board->ram.message_is_new = true;
        board->ram.message[0] = (uint8_t)object->type;
        board->ram.message[1] = (uint8_t)object->id;
        board->ram.message[2] = (uint8_t)value;
    }
}

void dw_segcx_sim_touch(dispwire_sim *sim, bool down, int x, int y)
{
    segcx_board *board = dw_sim_state(sim);
    board_ram *ram = &board->ram;

    if (ram->calibration_touches > 0) {
        ram->calibration_touches -= !down && board->pen_down;
        show_target(board);
    } else if (down && !board->pen_down && ram->shown && !ram->ui_disabled) {
        ram->touched = object_at(board, x, y);
    }
    if (ram->touched)
        touch_object(board, ram->touched, down, x, y);
    if (!down)
        ram->touched = NULL;
    board->pen_down = down;
    board->pen_x = x;
    board->pen_y = y;
}

void dw_segcx_sim_key(dispwire_sim *sim, bool down, int code)
{
    segcx_board *board = dw_sim_state(sim);

    if (code < 0 || code >= BOARD_KEYS)
        return;
    uint8_t *held = memchr(board->keys, code, board->key_count);

    if (down && !held)
        board->keys[board->key_count++] = (uint8_t)code;
    else if (!down && held)
        memmove(held, held + 1, --board->key_count - (size_t)(held - board->keys));
}

static bool get_touch_message(segcx_board *board, board_call *call)
{
    board_reply_byte(call, board->pen_down);
    board_reply_word(call, board->pen_down ? (unsigned)board->pen_x : UNDEFINED_POSITION);
    board_reply_word(call, board->pen_down ? (unsigned)board->pen_y : UNDEFINED_POSITION);
    board_reply_word(call, board->pen_down ? PRESSURE : 0);
    return true;
}

static bool get_keypad_message(segcx_board *board, board_call *call)
{
    int count = dw_min((int)board->key_count, KEYS_DECODED);

    board_reply_byte(call, count > 0);
    board_reply_byte(call, (unsigned)count);
    for (int i = 0; i < KEYS_DECODED; i++)
        board_reply_byte(call, i < count ? board->keys[i] : UNDEFINED_KEY);
    return true;
}

static bool get_ui_message(segcx_board *board, board_call *call)
{
    board_ram *ram = &board->ram;

    if (!board_has_screen(board))
        return false;
    board_reply_byte(call, ram->message_is_new);
    for (size_t i = 0; i < sizeof ram->message; i++)
        board_reply_byte(call, ram->message[i]);
    ram->message_is_new = false;
    return get_touch_message(board, call);
}

static bool enable_ui(segcx_board *board, board_call *call)
{
    int enabled;

    if (!board_take(board, call, 1, &enabled))
        return false;
    board->ram.ui_disabled = !enabled;
    return true;
}

/* The map of a 10-bit reading onto the glass, whose y runs the other way. */
static bool get_cal_coefficients(segcx_board *board, board_call *call)
{
    const int32_t k = 1024;
    const int32_t map[] = {
        k, board->glass.width, 0, 0, 0, -board->glass.height, k * board->glass.height};

    for (size_t i = 0; i < DW_COUNT(map); i++) {
        board_reply_word(call, (uint32_t)map[i] >> 16);
        board_reply_word(call, (uint32_t)map[i]);
    }
    return true;
}

static bool calibrate(segcx_board *board, board_call *call)
{
    dw_sim_count_write(board->sim);
    board->ram.calibration_touches = CALIBRATION_POINTS;
    show_target(board);
    return board_cover(board, call, board->glass);
}

const board_command dw_segcx_sim_input[] = {
    {"GetTouchMessage", 16, 0, 0, false, get_touch_message, 0},
    {"GetKeypadMessage", 20, 0, 0, false, get_keypad_message, 0},
    {"GetCALCoefficients", 17, 0, 0, false, get_cal_coefficients, 0},
    {"CalibrateTouchScreen", 18, 0, 0, true, calibrate, 0},
    {"Screen_GetUiMsg", 103, 0, 0, false, get_ui_message, 0},
    {"EnableUI", 149, 1, 1, false, enable_ui, 0},
    {0},
};
