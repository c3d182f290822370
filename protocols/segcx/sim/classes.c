/* The properties that each class of object has. */
#include "segcx/sim/board.h"

#include <string.h>

#define TOUCH_EVENTS AT_TZ_OFFSET, AT_BEEP, AT_NOTIFY
#define THREE_BITMAPS AT_LIST, AT_BITMAP, AT_BITMAP + 1, AT_BITMAP + 2

/* Beyond what all classes have. Each list ends with a zero. */
static const struct access {
    uint8_t read[12], write[12];
} classes[] = {
    [OBJECT_TEXTBOX] = {{0},
                        {AT_ALIGNMENT, AT_FONT, AT_FORE_COLOR, AT_BACK_COLOR, TOUCH_EVENTS,
                         AT_STRING}},
    [OBJECT_BUTTON] = {{AT_TYPE},
                       {AT_FONT, AT_FORE_COLOR, AT_STRING, THREE_BITMAPS, TOUCH_EVENTS, AT_TOGGLE,
                        AT_BYTE}},
    [OBJECT_NEEDLE] = {{AT_TYPE, AT_LENGTH, AT_FORE_COLOR, AT_OFFSET_X, AT_OFFSET_Y, AT_LIST,
                        AT_BITMAP, AT_MIN, AT_MAX},
                       {AT_WORD}},
    [OBJECT_NUMBERBOX] = {{AT_COUNT},
                          {AT_TYPE, AT_DECIMALS, AT_DELETE_ZEROS, AT_LIST, TOUCH_EVENTS, AT_DWORD}},
    [OBJECT_SLIDER] = {{AT_VERTICAL, AT_OFFSET_X, AT_OFFSET_Y, AT_LIST, AT_BITMAP, AT_BITMAP + 1,
                        AT_MIN, AT_MAX},
                       {TOUCH_EVENTS, AT_MOVE, AT_BYTE}},
    [OBJECT_CHART] = {{AT_CHART_IS_XY, AT_OFFSET_X, AT_OFFSET_Y, AT_X_SPACE, AT_DRAW_WIDTH,
                       AT_X_MAX, AT_MAX},
                      {AT_COUNT, AT_BACK_COLOR, AT_SERIES_COLOR, AT_SERIES_COLOR + 1,
                       AT_SERIES_COLOR + 2, AT_SERIES_COLOR + 3, TOUCH_EVENTS}},
    [OBJECT_BARGRAPH] = {{AT_TYPE, AT_VERTICAL, AT_COUNT, AT_SEGMENT_SPACE},
                         {AT_FORE_COLOR, AT_BACK_COLOR, THREE_BITMAPS, TOUCH_EVENTS, AT_WORD}},
    [OBJECT_PICTUREBOX] = {{0},
                           {AT_DRAW_TYPE, AT_DRAW_WIDTH, AT_FONT, AT_BACK_STYLE, AT_FORE_COLOR,
                            AT_BACK_COLOR, AT_LIST, AT_BITMAP, AT_STYLUS, TOUCH_EVENTS}},
    [OBJECT_IMAGE] = {{AT_COUNT, AT_BITMAP, AT_END_INDEX},
                      {AT_TYPE, AT_SPEED, AT_LIST, TOUCH_EVENTS, AT_BYTE}},
    [OBJECT_SHAPE] = {{0}, {AT_DRAW_TYPE, AT_DRAW_WIDTH, AT_FORE_COLOR, TOUCH_EVENTS}},
};

bool dw_segcx_sim_is_writable(int type, int index)
{
    return index > 0 && memchr(classes[type].write, index, sizeof classes[type].write);
}

static bool is_readable(int type, int index)
{
    static const uint8_t common[] = {AT_LEFT, AT_TOP, AT_WIDTH, AT_HEIGHT, AT_STYLE, AT_GROUP};

    if (index == 0 || index == AT_STRING)
        return false;
    return memchr(common, index, sizeof common) || dw_segcx_sim_is_writable(type, index) ||
           memchr(classes[type].read, index, sizeof classes[type].read) ||
           (index == AT_TOUCH_ZONE && type != OBJECT_NEEDLE);
}

bool dw_segcx_sim_has_property(int type, int index)
{
    return type >= OBJECT_TEXTBOX && type <= OBJECT_SHAPE && is_readable(type, index);
}
