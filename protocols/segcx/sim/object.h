/* An object of the loaded screen, in the board's RAM. */
#ifndef DW_SEGCX_SIM_OBJECT_H
#define DW_SEGCX_SIM_OBJECT_H

#include "gfx/rect.h"

enum {
    OBJECT_TEXTBOX = 1,
    OBJECT_BUTTON,
    OBJECT_NEEDLE,
    OBJECT_NUMBERBOX,
    OBJECT_SLIDER,
    OBJECT_CHART,
    OBJECT_BARGRAPH,
    OBJECT_PICTUREBOX,
    OBJECT_IMAGE,
    OBJECT_SHAPE,
};

/* Property indexes. Where classes differ, the names share a number. */
enum {
    AT_LEFT = 2,
    AT_TOP = 4,
    AT_WIDTH = 6,
    AT_HEIGHT = 8,
    AT_STYLE = 10,
    AT_TYPE = 11,
    AT_GROUP = 13,
    AT_VERTICAL = 14,
    AT_CHART_IS_XY = 14,
    AT_ALIGNMENT = 15,
    AT_DRAW_TYPE = 16,
    AT_DRAW_WIDTH = 17,
    AT_FONT = 18,
    AT_OFFSET_X = 19,
    AT_SEGMENT_SPACE = 19,
    AT_OFFSET_Y = 20,
    AT_BACK_COLOR = 21,
    AT_FORE_COLOR = 23,
    AT_TZ_OFFSET = 25,
    AT_BACK_STYLE = 26,
    AT_LIST = 27,
    AT_BITMAP = 28, /* and the next two */
    AT_MIN = 31,
    AT_X_MAX = 31,
    AT_MAX = 33,
    AT_COUNT = 35,
    AT_TOUCH_ZONE = 36,
    AT_BEEP = 37,
    AT_NOTIFY = 38,
    AT_TOGGLE = 39,
    AT_MOVE = 40,
    AT_X_SPACE = 40,
    AT_LENGTH = 41,
    AT_DECIMALS = 41,
    AT_STYLUS = 41,
    AT_SPEED = 41,
    AT_DELETE_ZEROS = 42,
    AT_END_INDEX = 42,
    AT_WORD = 44,
    AT_BYTE = 45,
    AT_DWORD = 46,
    AT_STRING = 64,
    AT_SERIES_COLOR = 65, /* and the next three */
    OBJECT_INDEXES = 69,
};

enum {
    OBJECT_TEXT_BYTES = 64,
    OBJECT_SERIES = 4,
    OBJECT_DIGITS = 8,
    OBJECT_SEGMENTS = 256,
    OBJECT_DISCRETE = 3,    /* a number box's type */
    OBJECT_DISABLED = 2,    /* a button's state */
    OBJECT_LAST_GLYPH = 23, /* of a number box: the blank */
};

typedef struct board_object {
    int type, id;
    dw_rect rect;
    int32_t at[OBJECT_INDEXES];
    char text[OBJECT_TEXT_BYTES];
    bool stale, highlighted;
    uint8_t cells[OBJECT_SEGMENTS]; /* a bar graph's segments, or a number box's glyphs */
    struct {
        int points, x, y; /* how many, and the last one's place on the screen */
    } series[OBJECT_SERIES];
} board_object;

#endif
